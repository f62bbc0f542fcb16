"""Where a row's own table or block ends. A calculation beside it shares the row, and says nothing of it."""

from collections.abc import Iterable
from itertools import pairwise

from tsjxl.check.analysis.analyser import Analyser
from tsjxl.check.analysis.copies import Precedents
from tsjxl.check.analysis.formula import GATHERING
from tsjxl.check.analysis.trees import head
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


def last_column(analyser: Analyser, basis: Precedents, sheet: int, rows: tuple[int, int], column: int) -> int:
    """Of two rows that share no formula: whatever else a verdict rests on to their right is another calculation."""
    recalculation, gap = analyser.recalculation, 0
    for each in range(column + 1, recalculation.runtime.extent[1]):
        places = [(sheet, row, each) for row in rows]
        if all(recalculation.runtime.get(cell_number(*at)) is None for at in places):
            gap = each
        elif any(basis.holds(*at) and (gap or recalculation.cell(*at)) for at in places):
            return (gap or each) - 1
    return recalculation.runtime.extent[1]
