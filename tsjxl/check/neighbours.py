"""Where a row's own table or block ends. A calculation beside it shares the row, and says nothing of it."""

from collections.abc import Iterable
from itertools import pairwise

from tsjxl.check.analysis.analyser import Analyser
from tsjxl.check.analysis.formula import GATHERING
from tsjxl.check.analysis.trees import head
from tsjxl.check.words import is_filler
from tsjxl.workbook import Area, Cell, Value, cell_number

_SUMMING = GATHERING | {"+", "AVERAGE", "COUNT", "COUNTA"}


def stride_of(values: Iterable[Value]) -> int:
    """The longest step between neighbours where all stand apart, as merged cells do. Otherwise 1.

    >>> stride_of(["J1", None, 25.0, None, None, 10.0]), stride_of(["J1", 25.0, None, 10.0])
    (3, 1)
    """
    longest = 1
    for before, after in pairwise(at for at, value in enumerate(values) if value is not None):
        if after - before == 1:
            return 1
        longest = max(longest, after - before)
    return longest


def left_of(analyser: Analyser, sheet: int, row: int, column: int) -> dict[int, Value]:
    """The filled cells before this one, by column, back to an empty one that sets another calculation apart."""
    found: dict[int, Value] = {}
    gap = 0
    for each in range(column - 1, 0, -1):
        value = analyser.recalculation.runtime.get(cell_number(sheet, row, each))
        if value is None:
            gap = each
        elif gap and _is_in_a_form(analyser, sheet, row, each):
            return {at: held for at, held in found.items() if at > gap}
        else:
            found[each] = value
    return found


def _sums_up_its_column(analyser: Analyser, cell: Cell) -> bool:
    above = ((area.sheet, area.left, area.right, area.bottom < cell.row) for area in analyser.recalculation.reads(cell))
    return head(analyser.tree(cell)) in _SUMMING and set(above) == {(cell.sheet, cell.column, cell.column, True)}


def _is_in_a_form(analyser: Analyser, sheet: int, row: int, column: int) -> bool:
    """A form's formulas name single cells above or below them. A table's name their own row, or sum a column up."""
    recalculation, own = analyser.recalculation, Area(sheet, row, column, row, column)
    cell = recalculation.cell(sheet, row, column)
    if cell and _sums_up_its_column(analyser, cell):
        return False
    if cell and any(
        area.top != row and area == own._replace(top=area.top, bottom=area.top) for area in recalculation.reads(cell)
    ):
        return True
    dependents = analyser.dependents.of(cell_number(sheet, row, column))
    return any((each.sheet, each.column) == (sheet, column) and own in recalculation.reads(each) for each in dependents)


def labels_of(analyser: Analyser, area: Area) -> list[Value]:
    """The texts that are typed to the left of a cell."""
    sheet, columns = analyser.recalculation.book.sheets[area.sheet], sorted(left_of(analyser, *area[:3]))
    return [text for column in columns if type(text := sheet.constant(area.top, column)) is str]


def is_in_a_side_list(analyser: Analyser, area: Area, own_column: int) -> bool:
    """Whether a cell in a table's first row is a constant beside it: beyond an empty column, or with its own label."""
    values, (sheet, row, column, *_) = analyser.recalculation.runtime, area
    held = {each: values.get(cell_number(sheet, row, each)) for each in range(1, max(column, own_column) + 1)}
    stride = stride_of(held[each] for each in range(1, own_column + 1))
    filled = [each for each, value in held.items() if value is not None]
    is_headed = column < own_column and type(values.get(cell_number(sheet, row - 1, column))) is str
    label = max((each for each in filled if column - stride <= each < column), default=0)
    labelled = not is_headed and type(held.get(label)) is str and cell_number(sheet, row, label) not in values.cells
    between = (each for each in filled if each >= min(column, own_column))
    return labelled or any(after - before > stride for before, after in pairwise(between))


def label_column(analyser: Analyser, cell: Cell) -> int:
    """Of the nearest typed text to its left. Along a row, each new label begins another calculation."""
    sheet = analyser.recalculation.book.sheets[cell.sheet]
    before = range(cell.column - 1, 0, -1)
    return next((at for at in before if type(text := sheet.constant(cell.row, at)) is str and not is_filler(text)), 0)
