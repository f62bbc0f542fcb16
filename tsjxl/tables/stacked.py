"""From headings stacked in several rows (groups, labels, symbols, units) to one heading a column."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

from tsjxl._language import tr
from tsjxl.tables.asides import is_aside, is_ruled_line
from tsjxl.tables.headings import name_and_unit
from tsjxl.tables.table import Row, Table, TableError
from tsjxl.tables.text import folded
from tsjxl.tables.units import is_no_unit, is_unit, parts_of, speaks_of_units, unbracketed, unit_of
from tsjxl.tables.values import is_number

Names = Callable[[str], Collection[str]]  # what a text names, if anything
_UNITS = re.compile(r"\W*(単位|units?)\W*")
_OVER_MARKS = ("mark", "id", "no", "no.", "name", "joint", "member", "symbol", "記号", "符号")
_MOST_ABOVE, _MOST_BELOW = 2, 4


class Headed(NamedTuple):
    """A table with one heading a column."""

    table: Table
    headings: list[str]  # each with its unit
    stacks: list[list[str]]  # every label over each column, from the top, without the row of units
    titles: list[Row]
    block: list[Row]  # the rows that hold the headings
    body: list[Row]

    @property
    def reading(self) -> str:
        first, last = self.block[0].number, self.block[-1].number
        if first == last:
            return tr("headings in row {row}", row=first)
        return tr("headings in rows {first} to {last}", first=first, last=last)


def _is_bracketed(text: str) -> bool:
    return unbracketed(text).casefold() != folded(text)


def _own_texts(row: Row, over: Row, columns: Collection[int]) -> list[str]:
    """What a row holds in these columns, less what is merged down from the row over it."""
    return [text for column in columns if (text := row.at(column)) and text != over.at(column)]


def is_row_of_units(row: Row, over: Row, named: Collection[int]) -> bool:
    texts = _own_texts(row, over, named)
    if any(map(is_number, texts)):
        return False
    return any(is_unit(text) or (_is_bracketed(text) and unbracketed(text)[:1].isalpha()) for text in texts)


def _rows_above(table: Table, names: Names) -> list[Row]:
    """Those that belong to the headings: they name a column, head one that has no heading, or are as wide."""
    heading, found = table.heading, list[Row]()
    for row in reversed(table.above[-_MOST_ABOVE:]):
        filled = [column for column in range(len(heading.cells)) if row.at(column)]
        if row.number != heading.number - len(found) - 1 or filled in ([], [0]) or any(map(is_number, row.texts)):
            break
        if speaks_of_units(row.at(filled[0])) or all(is_unit(row.at(c)) and not names(row.at(c)) for c in filled):
            break
        heads = any(
            names(row.at(c)) or not heading.at(c) or is_unit(heading.at(c)) or heading.texts.count(heading.at(c)) > 1
            for c in filled
        )
        if not heads and len(filled) < max(3, len(heading.cells) / 2):
            break
        found.insert(0, row)
    return found


def _is_row_of_labels(row: Row, over: Row, following: Sequence[Row], named: Collection[int], names: Names) -> bool:
    texts = _own_texts(row, over, range(len(over.cells)))
    under_names = _own_texts(row, over, named)
    if under_names and all(is_unit(text) or is_no_unit(text) for text in under_names):
        return False
    naming = [c for c in range(len(over.cells)) if names(row.at(c)) and row.at(c) != over.at(c)]
    if len(naming) > 1 or any(not over.at(c) or (c in named and len(texts) > 1) for c in naming):
        return True
    if is_row_of_units(row, over, named) or len(set(texts)) < 2:
        return False
    # Labels that name nothing: units follow, or the row has no mark where those that follow have marks and numbers.
    if following and not any(map(is_number, following[0].texts)) and is_row_of_units(following[0], row, named):
        return True
    has_no_mark = row.at(0) in ("", over.at(0)) or folded(row.at(0)) in _OVER_MARKS
    return has_no_mark and any(below.at(0) and any(is_number(below.at(c)) for c in named) for below in following)


def _numbers_the_columns(row: Row) -> bool:
    """①, ②, ③ … or (1), (2), (3) … Bare numbers must begin in the first column, where an entry has its mark."""
    texts = [unbracketed(text) for text in row.texts if text.strip()]
    is_counted = len(texts) > 2 and texts == [str(number + 1) for number in range(len(texts))]
    return is_counted and (not any(map(is_number, row.texts)) or (len(texts) > 3 and row.at(0) == "1"))


def _stacks(rows: Sequence[Row], width: int) -> list[list[str]]:
    """A label also stands over the columns to its right that have labels only further down, as if merged."""
    stacks: list[list[str]] = [[] for _ in range(width)]
    for level, row in enumerate(rows):
        spanning = ""
        for column in range(width):
            text = row.at(column)
            has_lower = any(lower.at(column) not in ("", text) for lower in rows[level + 1 :])
            starts_group = any(upper.at(column) for upper in rows[:level])
            spanning = (text or ("" if starts_group else spanning)) if has_lower else ""
            if (label := text or spanning) and label not in stacks[column]:
                stacks[column].append(label)
    return stacks


def _with_unit(heading: str, unit: str) -> str:
    repeated = unit == heading.strip() or folded(heading).endswith(tuple(folded(unbracketed(unit)) + c for c in ")]"))
    if is_no_unit(unit) or repeated or speaks_of_units(unit):
        return heading
    return f"{heading.strip()} ({unbracketed(unit)})".strip()


def _has_newtons(row: Row, over: Row, column: int) -> bool:
    """An N under an N may be the symbol merged down. It is the unit where the forces beside it are in newtons too."""
    beside = [part for text in _own_texts(row, over, range(len(over.cells))) for part in parts_of(text)]
    return row.at(column) == "N" and {part for part in beside if part.dimension[0]} == {unit_of("N")}


def _heading(stack: Sequence[str], own: str, names: Names, asked: Callable[[str], bool]) -> tuple[str, list[str]]:
    """The label that says what a column is, and the units in its other labels."""
    units = [text for text in stack if is_unit(text) and not names(text) and text != "N"]
    labels = [text for text in stack if text not in units]
    if len(stack) < 2 or not labels:
        return own if own.strip() else "".join(stack), []
    naming = [text for text in labels if asked(text)] or [text for text in labels if names(text)]
    if not naming or len({frozenset(names(text)) for text in naming}) > 1:
        return " ".join(labels), units
    main = own if own.strip() in naming else naming[0]
    return main, units + [name_and_unit(text)[1] for text in labels if text != main.strip()]


def with_headings(table: Table, names: Names, asked: Callable[[str], bool] = lambda text: False) -> Headed:
    """`asked` tells the labels by which the user has chosen a column."""
    for cell in table.heading.cells:
        if cell.text and cell.problem and cell.value is None:
            raise TableError(tr("a heading {problem}", problem=cell.problem))
    width, upper = len(table.heading.cells), _rows_above(table, names)
    labels, units = [*upper, table.heading], list[Row]()
    body = [row for row in table.body if not is_ruled_line(row)]
    body = [row for row in body[:_MOST_BELOW] if not _numbers_the_columns(row)] + body[_MOST_BELOW:]
    for index, row in enumerate(body[:_MOST_BELOW]):
        named = [column for column in range(width) if any(names(each.at(column)) for each in labels)]
        named = named or list(range(width))
        if any(map(is_number, row.texts)):
            break
        if is_aside(row, named) and not (_UNITS.fullmatch(folded(row.at(0))) and _own_texts(row, labels[-1], named)):
            break
        if _is_row_of_labels(row, labels[-1], body[index + 1 : index + 3], named, names):
            labels.append(row)
        elif not units and is_row_of_units(row, labels[-1], named):
            units.append(row)
        else:
            break
    stacks = _stacks(labels, width)
    found = [_heading(stack, own, names, asked) for stack, own in zip(stacks, table.heading.texts, strict=True)]
    counts = Counter(main for main, _ in found)
    headings = []
    for column, (heading, stated) in enumerate(found):
        if counts[heading] > 1 and len(stacks[column]) > 1:
            heading = " ".join(name_and_unit(text)[0] for text in stacks[column] if text not in stated)
            stated = [name_and_unit(found[column][0])[1], *stated]
        for unit in (*stated, *(row.at(column) for row in units if row.at(column) not in stacks[column][-1:])):
            heading = _with_unit(heading, unit)
        if heading == "N" and any(_has_newtons(row, labels[-1], column) for row in units):
            heading = "N (N)"
        headings.append(heading)
    block = sorted([*labels, *units], key=lambda row: row.number)
    titles = table.above[: len(table.above) - len(upper)]
    return Headed(table, headings, stacks, titles, block, body[len(block) - len(upper) - 1 :])
