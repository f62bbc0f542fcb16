"""A value that is saved in the file, and differs from its recalculation.

Bad: an input changed while calculation was manual, and the workbook then saved.
Good: a formula without a saved value, as openpyxl writes it, though its array's other cells keep their old ones.
"""

from collections.abc import Iterator, Set

from tsjxl._language import tr
from tsjxl.check.evidence import Evidence, saved_value
from tsjxl.check.findings import Finding, shown
from tsjxl.workbook import Cell, Entry, ErrorValue, Recalculation, Value, downstream

_TOLERANCE = 1e-9
# A difference of nearly equal numbers is rounding noise, which Excel and LibreOffice may save as 0.
_NOISE = 1e-12


def stale_value(evidence: Evidence) -> Iterator[Finding]:
    """One finding for each formula whose saved value differs. An error value is left to its own finding."""
    recalculation, uncalculated = evidence.recalculation, evidence.uncalculated
    cells = recalculation.cells
    saved = [saved_value(recalculation, cell) if cell.anchor else cell.formula.saved for cell in cells]
    # A program that cannot calculate writes 0 for every value that it was not given.
    placeholders = recalculation.book.calculates_on_load
    if placeholders and not any(saved):
        return
    filled = {cell.formula for cell, value in zip(cells, saved, strict=True) if cell.anchor and value}
    differing: list[tuple[Cell, Value]] = [
        (cell, value)
        for cell, value in zip(cells, saved, strict=True)
        if value is not None
        and value != cell.value
        and type(cell.value) is not ErrorValue
        and cell not in uncalculated
        and not (placeholders and cell.anchor and cell.formula not in filled)
        and not _agrees(recalculation, cell, value, cell.value)
    ]
    differing = _without_rounding_noise(recalculation, differing, saved) if differing else []
    differing += _shrunken(recalculation, uncalculated)
    if not differing:
        return
    unsteady = downstream((cell for cell in cells if cell.shape.unsteady), cells, recalculation.reads)
    reported = set()
    for cell, value in differing:
        # A template rounds only to print, and LibreOffice and Excel part on a tie. Its operands show what is stale.
        printed = "ROUND" in cell.shape.functions and cell in evidence.template_cells
        if not printed and cell not in unsteady and cell.formula not in reported:
            reported.add(cell.formula)
            message = tr(
                "the file holds {saved}, but the formula gives {value}; recalculate and save",
                saved=shown(value),
                value=shown(cell.value),
            )
            yield Finding(*recalculation.place(cell), "stale", message)


def _without_rounding_noise(
    recalculation: Recalculation, differing: list[tuple[Cell, Value]], saved: list[Value]
) -> list[tuple[Cell, Value]]:
    """A sheet can magnify a last digit. Then each saved value still follows from the saved values that it reads."""
    cells = recalculation.cells
    unlike = {
        cell: value for cell, value in zip(cells, saved, strict=True) if value is not None and value != cell.value
    }
    following = recalculation.from_saved_values(unlike)
    causes = [cell for cell, value in unlike.items() if not _agrees(recalculation, cell, value, following[cell])]
    affected = downstream(causes, cells, recalculation.reads)
    # Words that differ are reported all the same: the file shows another verdict.
    return [(cell, value) for cell, value in differing if cell in affected or type(value) is not float]


def _agrees(recalculation: Recalculation, cell: Cell, saved: Value, now: Value) -> bool:
    if type(saved) is bool:
        return saved is now
    if isinstance(saved, str) and isinstance(now, str):
        return saved.splitlines() == now.splitlines()
    if not (isinstance(saved, float) and isinstance(now, float)):
        return False
    if abs(saved - now) <= max(_TOLERANCE * abs(now), _NOISE):
        return True
    if not cell.shape.subtracts:
        return False
    operands = recalculation.values_read(cell.anchor or cell)
    scale = max((abs(operand) for operand in operands if isinstance(operand, float)), default=0)
    return abs(saved - now) <= 1e-14 * scale


def _shrunken(recalculation: Recalculation, uncalculated: Set[Cell]) -> Iterator[tuple[Cell, Value]]:
    """The cells that still show a spill's saved values, though it no longer reaches them."""
    for anchor in recalculation.anchors:
        formula = anchor.formula
        if formula.entry is Entry.DYNAMIC_ARRAY and anchor not in uncalculated and type(anchor.value) is not ErrorValue:
            row, column = formula.row + formula.size[0] - 1, formula.column + formula.size[1] - 1
            saved = recalculation.book.sheets[anchor.sheet].spilled.get((row, column))
            if (
                saved
                and formula.saved is not None
                and not anchor.shape.unsteady
                and not recalculation.cell(anchor.sheet, row, column)
            ):
                yield Cell(anchor.number, anchor.sheet, row, column, formula, anchor.shape), saved
