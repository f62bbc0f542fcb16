"""An error value, reported once, where it begins.

Bad: =C2/D2 where D2 is empty.
Good: the #N/A of =IF(A2="",NA(),A2) in a chart's data, on which no call or verdict rests.
"""

from collections.abc import Iterator

from tsjxl._language import later, tr
from tsjxl.check.evidence import TYPED, Evidence
from tsjxl.check.findings import Finding
from tsjxl.workbook import Cell, CellIndex, Recalculation, upstream

_TOTALS = frozenset(["SUM", "SUMIF", "SUMIFS", "SUMPRODUCT", "MAX", "MAXIFS", "MIN", "MINIFS", "AVERAGE", "AVERAGEIF"])
_MEANINGS = {
    "#DIV/0!": later("a division by zero or by an empty cell"),
    "#VALUE!": later("a value of the wrong kind, such as text for a number"),
    "#REF!": later("a reference to cells or a sheet that no longer exist"),
    "#NAME?": later("a name that is not defined"),
    "#NUM!": later("a number that has no answer, such as the root of a negative"),
    "#N/A": later("a value that was not found or is not available"),
    "#SPILL!": later("other cells are in the way of its result"),
}


def error_value(evidence: Evidence) -> Iterator[Finding]:
    recalculation, causes, reads = evidence.recalculation, evidence.error_causes, evidence.reads
    if not causes:
        return
    # A call that refuses its input, and a template's notice, have said why.
    explained = {cell.formula for cell, _, outcome in recalculation.outcomes if outcome.problems}
    unexplained = CellIndex(causes)
    for notice in evidence.first_notices:
        explained.update(cell.formula for area in reads(notice) for cell in unexplained.take(area))
    gaps = {cell for cell in causes if _is_gap(recalculation, cell)}
    if gaps:  # one that a verdict rests on counts, even if IFERROR or COUNTIF passes over it
        ours = (cell for cell in recalculation.cells if cell.shape.calls or evidence.offers_verdict(cell))
        gaps -= upstream((cell for cell in ours if not _is_padding(recalculation, cell)), recalculation.cells, reads)
        # So does one that spoils a total.
        totals = (cell for cell in evidence.errors if cell.shape.functions & _TOTALS)
        gaps -= upstream(totals, evidence.errors, reads)
    for cell in causes:
        if cell.formula not in explained and cell not in gaps:
            explained.add(cell.formula)
            if cell.shape is TYPED:
                message = tr("the cell holds {error}", error=cell.value)
            else:
                message = tr("the formula gives {error}", error=cell.value)
            meaning = _MEANINGS.get(str(cell.value))
            yield evidence.finding(cell, "error", f"{message}: {tr(meaning)}" if meaning else message)


def _is_padding(recalculation: Recalculation, cell: Cell) -> bool:
    """Whether a cell of an array formula lies beyond its result, where Excel shows #N/A."""
    anchor = cell.anchor
    rows = recalculation.runtime.arrays.get(anchor.number) if anchor else None
    if not (anchor and rows):
        return False
    return 1 < len(rows) <= cell.row - anchor.row or 1 < len(rows[0]) <= cell.column - anchor.column


def _is_gap(recalculation: Recalculation, cell: Cell) -> bool:
    """An #N/A that stands for "no value here", as IF(…, NA()) does in a chart's data."""
    chosen = "NA" in cell.shape.functions and "IF" in cell.shape.functions
    return cell.value == "#N/A" and (chosen or _is_padding(recalculation, cell))
