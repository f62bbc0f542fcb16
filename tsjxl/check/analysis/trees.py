"""A formula as a tree that is written for A1, so that its copies, down or across, have equal trees.

Names, tables, LET, LAMBDA and IFS are written out, and each function has its plain name.
"""

from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache

from tsjxl.workbook import LAST_COLUMN, LAST_ROW, Area, Cell, ErrorValue, column_letters
from tsjxl.workbook.engine import (
    Application,
    Constant,
    Corner,
    Defined,
    FormulaError,
    Node,
    Operation,
    Place,
    Reference,
    Scope,
    corners,
    function_name,
    nodes_in,
    parse,
    resolve,
    split_qualifier,
)

ORDERINGS = ("<", "<=", ">", ">=")
UNREADABLE = Constant(ErrorValue("#NAME?"))
ZERO, EMPTY = Constant(0.0), Constant("")
_MOST_EXPANSIONS = 500
_DEEPEST = 120
# By name, each variable's tree and how many expansions went into it.
_Variables = dict[str, tuple[Node, int]]


def tree_of(cell: Cell, scope: Scope) -> Node:
    written = cell.formula.master or cell.formula
    place = Place(cell.sheet, written.row, written.column, written.row, written.column)
    try:
        tree = _Writer(scope).write(parse(written.text), place, {})
        return tree if _depth(tree) <= _DEEPEST else UNREADABLE
    except (FormulaError, RecursionError):
        return UNREADABLE


def _depth(node: Node) -> int:
    return 1 + max(map(_depth, children(node)), default=0)


class _Writer:
    def __init__(self, scope: Scope) -> None:
        self._scope, self._expansions = scope, 0

    def write(self, node: Node, place: Place, variables: _Variables) -> Node:
        if isinstance(node, Reference):
            if node.text.upper() not in variables:
                return self._reference(node, place)
            tree, size = variables[node.text.upper()]
            self._expand(size)
            return tree
        if head(node).upper().endswith(("#", "ANCHORARRAY")) and children(node):
            return self._spill(children(node)[0], place)
        if applied := self._applied(node, place, variables):
            return applied
        if isinstance(node, Operation):
            operands = tuple(self.write(operand, place, variables) for operand in node.operands)
            return _plain_operation(node.operator, operands)
        if not isinstance(node, Application):
            return node
        name = function_name(node.name)
        if name == "LET" and node.arguments:
            for variable, meaning in zip(node.arguments[:-1:2], node.arguments[1::2], strict=False):
                variables = variables | {str(variable[0]).upper(): self._sized(meaning, place, variables)}
            return self.write(node.arguments[-1], place, variables)
        return _plain(name, tuple(self.write(argument, place, variables) for argument in node.arguments))

    def _sized(self, node: Node, place: Place, variables: _Variables) -> tuple[Node, int]:
        before = self._expansions
        return self.write(node, place, variables), self._expansions - before

    def _applied(self, node: Node, place: Place, variables: _Variables) -> Node | None:
        """The body of a LAMBDA that is called, on the spot or by its name, with the arguments put in."""
        if head(node) == "(":
            (function, *arguments), home, outer = children(node), place, variables
        elif isinstance(node, Application) and (definition := self._scope.definition(node.name, place.sheet)):
            function, arguments = parse(definition.removeprefix("=")), list(node.arguments)
            home, outer = place._replace(written_row=1, written_column=1), {}
        else:
            return None
        if function_name(head(function)) != "LAMBDA" or len(children(function)) != len(arguments) + 1:
            return None
        self._expand(0)
        *names, body = children(function)
        pairs = zip(names, arguments, strict=True)
        given = {str(name[0]).upper(): self._sized(argument, place, variables) for name, argument in pairs}
        return self.write(body, home, outer | given)

    def _spill(self, anchor: Node, place: Place) -> Node:
        target = resolve(anchor.text, place, self._scope) if isinstance(anchor, Reference) else None
        first = target[0].seen_from(place.row) if isinstance(target, list) else None
        area = self._scope.array_at(first.sheet, first.top, first.left) if first else None
        if area is None:
            raise FormulaError
        return fixed(area, self._scope)

    def _expand(self, more: int) -> None:
        self._expansions += 1 + more
        if self._expansions > _MOST_EXPANSIONS:
            raise FormulaError

    def _reference(self, node: Reference, place: Place) -> Node:
        qualifier, ends = ends_of(node.text)
        if ends:
            moves = 1 - place.written_row, 1 - place.written_column
            return reference(qualifier, moved(ends[0], *moves), moved(ends[1], *moves))
        try:
            target = resolve(node.text, place, self._scope)
        except FormulaError:
            return node
        if isinstance(target, Defined):
            self._expand(0)
            return self.write(target.node, place._replace(written_row=1, written_column=1), {})
        if isinstance(target, Constant):  # perhaps a LAMBDA's variable
            return node
        sheet, top, is_fixed, left, bottom, _, right = target[0]
        top, bottom = (top, bottom) if is_fixed else (1, 1)
        ends = Corner(top, left, is_fixed, True), Corner(bottom, right, is_fixed, True)
        return reference(self._scope.sheets[sheet], *ends)


def _plain_operation(operator: str, operands: tuple[Node, ...]) -> Node:
    if (operator, len(operands)) == ("+", 1):
        return operands[0]
    if operator == "-" and head(operands[-1]) == "MOD" and children(operands[-1])[:1] == operands[:-1]:
        return call("FLOOR", *children(operands[-1]))  # x-MOD(x,0.1)
    return Operation(operator, operands)


def _plain(name: str, arguments: tuple[Node, ...]) -> Node:
    if name in ("TRUE", "FALSE") and not arguments:
        return Constant(name == "TRUE")
    if name == "SWITCH" and arguments and arguments[0][0] is True:
        name, arguments = "IFS", arguments[1:]
    if name == "IFS":
        if len(arguments) < 2:
            return arguments[0] if arguments else Application("NA", ())
        return arguments[1] if arguments[0][0] is True else call("IF", *arguments[:2], _plain(name, arguments[2:]))
    return call(name, *arguments, Constant(False)) if (name, len(arguments)) == ("IF", 2) else call(name, *arguments)


def call(name: str, *arguments: Node) -> Application:
    return Application(name, arguments)


@lru_cache(maxsize=20_000)
def ends_of(text: str) -> tuple[str | None, tuple[Corner, Corner] | None]:
    qualifier, rest = split_qualifier(text)
    return qualifier, corners(rest)


def moved(corner: Corner, down: int, across: int) -> Corner:
    row, column, row_fixed, column_fixed = corner
    row = row if row_fixed else (row + down - 1) % LAST_ROW + 1
    return Corner(row, column if column_fixed else (column + across - 1) % LAST_COLUMN + 1, row_fixed, column_fixed)


def reference(qualifier: str | None, start: Corner, end: Corner) -> Reference:
    whole = (start.row, end.row) == (1, LAST_ROW) and start.row_fixed and end.row_fixed
    ends = [
        "$" * corner.column_fixed
        + column_letters(corner.column)
        + f"{'$' * corner.row_fixed}{corner.row}" * (not whole)
        for corner in ((start,) if start == end else (start, end))
    ]
    return Reference(("'{}'!".format(qualifier.replace("'", "''")) if qualifier else "") + ":".join(ends))


def areas_of(node: Reference, at: Cell, scope: Scope) -> list[Area]:
    """The cells that a reference means at a cell: an area on each of its sheets."""
    qualifier, ends = ends_of(node.text)
    first, last = (scope.sheet_number(qualifier.split(":")[end]) if qualifier else at.sheet for end in (0, -1))
    if not ends or first is None or last is None:
        return []
    start, end = (moved(corner, at.row - 1, at.column - 1) for corner in ends)
    (top, bottom), (left, right) = sorted((start.row, end.row)), sorted((start.column, end.column))
    return [Area(sheet, top, left, bottom, right) for sheet in range(min(first, last), max(first, last) + 1)]


def children(node: Node) -> tuple[Node, ...]:
    return node[1] if isinstance(node, Application | Operation) else ()


def head(node: Node) -> str:
    """A node's function or operator."""
    return node[0] if isinstance(node, Application | Operation) else ""


def references(node: Node) -> Iterator[Reference]:
    return (each for each in nodes_in(node) if isinstance(each, Reference))


def number_in(node: Node) -> float | None:
    """The number that is typed here, if that is all."""
    if head(node) in ("-", "%") and len(children(node)) == 1 and (inner := number_in(children(node)[0])) is not None:
        return -inner if head(node) == "-" else inner / 100
    return node.value if isinstance(node, Constant) and type(node.value) is float else None


def rewritten(node: Node, change: Callable[[Node, Node], Node]) -> Node:
    """The tree with `change` applied from its leaves up. That is given each node as it was, and as it is by now."""
    if isinstance(node, Application | Operation):
        return change(node, type(node)(node[0], tuple(rewritten(child, change) for child in node[1])))
    return change(node, node)


def fixed(area: Area, scope: Scope) -> Reference:
    """A reference that means this area wherever it stands."""
    ends = Corner(area.top, area.left, True, True), Corner(area.bottom, area.right, True, True)
    return reference(scope.sheets[area.sheet], *ends)


def is_relative(node: Node) -> bool:
    """Whether a node reads other cells in each row that it is copied to."""
    ends = (end for each in references(node) for end in ends_of(each.text)[1] or ())
    return any(not end.row_fixed for end in ends)


def replaced(node: Node, others: Mapping[Node, Node]) -> Node:
    """The tree with some of its references exchanged."""
    return rewritten(node, lambda old, new: others.get(old, new) if isinstance(old, Reference) else new)


def outline_of(tree: Node) -> Node:
    """The formula without the numbers that are typed into it."""
    return rewritten(tree, lambda old, new: ZERO if isinstance(old, Constant) and type(old.value) is float else new)


def skeleton_of(tree: Node) -> Node:
    """The formula without its numbers and references."""
    return rewritten(outline_of(tree), lambda old, new: ZERO if isinstance(old, Reference) else new)
