"""A parsed formula, in terms that do not change with the engine's version."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from tsjxl.workbook.cells import LAST_COLUMN, LAST_ROW, Value, column_number


class FormulaError(ValueError):
    """A formula that cannot be calculated here: bad syntax, an unknown function or a link to another workbook."""


class Constant(NamedTuple):
    """A number, text, TRUE or FALSE, or an error value. None is a skipped argument."""

    value: Value


class Array(NamedTuple):
    rows: "tuple[tuple[Node, ...], ...]"


class Reference(NamedTuple):
    """Cells, a defined name or a part of a table, as it is written."""

    text: str


class Application(NamedTuple):
    name: str
    arguments: "tuple[Node, ...]"


class Operation(NamedTuple):
    operator: str
    operands: "tuple[Node, ...]"


Node = Constant | Array | Reference | Application | Operation


def nodes_in(node: Node) -> Iterator[Node]:
    """The node and all that it holds, in the order written."""
    yield node
    if isinstance(node, Application | Operation):
        for child in node[1]:
            yield from nodes_in(child)
    elif isinstance(node, Array):
        for row in node.rows:
            for child in row:
                yield from nodes_in(child)


def with_parts_shared(node: Node, seen: dict[object, Node]) -> Node:
    """An equal tree, made of the parts `seen` so far wherever it can be. Only for `Scope.values_only`."""
    key: object
    if isinstance(node, Application | Operation):
        children = tuple([with_parts_shared(child, seen) for child in node[1]])
        key, node = (type(node), node[0], *map(id, children)), type(node)(node[0], children)
    else:
        key = id(node) if isinstance(node, Array) else (type(node), type(node[0]), node[0])  # as TRUE equals 1
    return seen.setdefault(key, node)


class Corner(NamedTuple):
    """One end of a reference. A row or column that is fixed has a $, or is left out, as in A:A."""

    row: int
    column: int
    row_fixed: bool
    column_fixed: bool


_QUALIFIED = re.compile(r"(?:'((?:[^']|'')+)'|((?:\[[^\]]*\])?[^'!\[\]]*))!(.+)", re.DOTALL)
_USUAL_CELL = re.compile(r"(\$?)([A-Z]{1,2})(\$?)([1-9][0-9]{0,5})")
_CORNER = re.compile(r"(?:(\$?)([A-Za-z]{1,3}))?(?:(\$?)0*([1-9][0-9]{0,6}))?")


def split_qualifier(text: str) -> tuple[str | None, str]:
    """The sheet or workbook before the "!", if any, and the rest.

    >>> split_qualifier("'Tom''s'!A1")
    ("Tom's", 'A1')
    """
    match = _QUALIFIED.fullmatch(text) if "!" in text else None
    if match is None:
        return None, text
    return match[1].replace("''", "'") if match[1] else match[2], match[3]


@lru_cache(maxsize=50_000)
def corners(text: str) -> tuple[Corner, Corner] | None:
    """The two ends of A1, A1:B2, A:B or 1:2. None for anything else, such as a name."""
    if usual := _USUAL_CELL.fullmatch(text):
        column_fixed, letters, row_fixed, digits = usual.groups()
        corner = Corner(int(digits), column_number(letters), row_fixed != "", column_fixed != "")
        return corner, corner
    first, colon, last = text.partition(":")
    start = _corner(first, 1, 1, lone=not colon)
    end = _corner(last, LAST_ROW, LAST_COLUMN, lone=False) if colon else start
    return (start, end) if start and end else None


def _corner(text: str, edge_row: int, edge_column: int, *, lone: bool) -> Corner | None:
    match = _CORNER.fullmatch(text)
    if not text or match is None:
        return None
    column_fixed, letters, row_fixed, digits = match.groups()
    if lone and not (letters and digits):
        return None
    row, column = int(digits) if digits else edge_row, column_number(letters) if letters else edge_column
    if row > LAST_ROW or column > LAST_COLUMN:
        return None
    return Corner(row, column, row_fixed != "", column_fixed != "")
