"""A ratio to a capacity that no verdict reads. It fails if it is above 1 and its fellows in the column are judged.
Above 1 it is unchecked if words are chosen from it, or an OK stands in its row: a verdict was meant, and misses it.

Bad: =C2/D2 with nothing after it but a colour.
Good: the same with =IF(E2<=1,"OK","NG") or =IF(C2<=D2,"OK","NG") beside it.
"""

from collections.abc import Iterator, Mapping

from tsjxl._language import tr
from tsjxl.check.analysis.trees import number_in
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding, with_ratio
from tsjxl.check.words import has_an_ok
from tsjxl.workbook import Cell


def unjudged_ratio(evidence: Evidence) -> Iterator[Finding]:
    cells = list(_unjudged(evidence))
    tested = evidence.home_made.tested if cells else None
    judged = {
        (run.first.sheet, run.first.column, analysis.tree)
        for run in (evidence.runs if tested else ())
        if (analysis := evidence.analyser.of_run(run)) and analysis.makes_a_ratio and tested and tested.share_of(run)
    }
    by_words = (d.cell for d in evidence.decisions.values() if d.outcome == "ok" and not d.of_capacity) if cells else ()
    passes = {(cell.sheet, cell.row): cell for cell in by_words}
    for cell in cells:
        ratio = float(cell.value or 0)
        if round(ratio, 12) > 1 and (cell.sheet, cell.column, evidence.analyser.tree(cell)) in judged:
            message = tr("no verdict reads this ratio, as one does in the other rows, and it is above 1")
            yield evidence.finding(cell, "ng", with_ratio(message, ratio))
        elif round(ratio, 12) > 1 and (meant := _meant_as_verdict(evidence, cell, passes)):
            message = tr(
                "this ratio is above 1, and {place} seems meant to judge it but may not; compare it with 1 there",
                place=evidence.recalculation.place(meant)[1],
            )
            yield evidence.finding(cell, "unsupported", with_ratio(message, ratio))
        else:
            yield evidence.finding(cell, "warning", with_ratio(tr("no verdict reads this ratio to a capacity"), ratio))


def _meant_as_verdict(evidence: Evidence, cell: Cell, passes: Mapping[tuple[int, int], Cell]) -> Cell | None:
    choices = (
        dependent
        for dependent in evidence.dependents.resting_on([cell.number])
        if type(dependent.value) in (str, bool)
        and (len(dependent.shape.comparisons) > dependent.shape.blank_tests or has_an_ok(dependent.shape))
    )
    return passes.get((cell.sheet, cell.row)) or min(choices, key=lambda dependent: dependent.number, default=None)


def _unjudged(evidence: Evidence) -> Iterator[Cell]:
    for run in evidence.runs:
        analysis = evidence.analyser.of_run(run)
        if not (analysis and analysis.makes_a_ratio and analysis.quantity and analysis.quantity.role == "ratio"):
            continue
        tested = evidence.home_made.tested
        for cell in run.cells if tested.share_of(run) < len(run.cells) else ():
            unread = (
                type(cell.value) is float and cell.value and cell not in tested and cell not in evidence.uncalculated
            )
            if unread and not _inputs_are_tested(evidence, cell) and not _becomes_a_count(evidence, cell):
                yield cell


def _inputs_are_tested(evidence: Evidence, cell: Cell) -> bool:
    areas, analysis = evidence.reads(cell), evidence.analyser.of_cell(cell)
    typed = {node for node in (analysis.demands if analysis else ()) if number_in(node) is not None}
    if typed and typed.isdisjoint(node for each in evidence.deciding.values() for node in each.demands):
        return False
    return bool(areas) and all(evidence.home_made.tested.holds(a.sheet, a.top, a.left) for a in areas)


def _becomes_a_count(evidence: Evidence, cell: Cell) -> bool:
    analyser = (evidence.analyser.of_cell(dependent) for dependent in evidence.dependents.of(cell.number))
    return any(analysis and analysis.quantity and analysis.quantity.role == "count" for analysis in analyser)
