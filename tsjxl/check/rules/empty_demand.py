"""A pass against a demand that is empty or negative, or against none but zeros.

Bad: =IF(C3/D3<=1,"OK","NG"), where C3 was left empty.
Good: a shear of 0 beside a tension that is checked.
"""

from collections.abc import Iterator

from tsjxl._language import tr
from tsjxl.check.analysis.trees import ORDERINGS, ZERO, children, head
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding, shown
from tsjxl.workbook import Cell
from tsjxl.workbook.engine import nodes_in


def empty_demand(evidence: Evidence) -> Iterator[Finding]:
    passed = [d for d in evidence.decisions.values() if d.outcome == "ok" and d.of_capacity and d.ratio is not None]
    idle = [decision for decision in passed if (decision.ratio or 0) <= 0]
    loaded = {(d.cell.sheet, d.cell.row) for d in passed if (d.ratio or 0) > 0}
    told: set[Cell] = set()
    for cell, _, ratio, _ in idle:
        if _is_in_an_unused_row(evidence, cell) or ((ratio or 0) < 0 and _is_bounded_both_ways(evidence, cell)):
            told.update(_sources(evidence, cell))
            continue
        empty = any(_is_from_empty_cells(evidence, each) for each in _sources(evidence, cell))
        if empty or ((cell.sheet, cell.row) not in loaded and not _is_cut_off_at_zero(evidence, cell, ratio)):
            message = tr(
                "the verdict is {text} against a demand that is empty, 0 or negative",
                text=shown(cell.value).strip('"') or '""',
            )
            yield evidence.finding(cell, "warning", message)
            told.update(_sources(evidence, cell))
    for cell in _against_nothing(evidence):
        if cell not in told and (cell.sheet, cell.row) not in loaded:
            yield evidence.finding(cell, "warning", tr("the demand is empty, and is taken for 0"))


def _sources(evidence: Evidence, cell: Cell) -> list[Cell]:
    cells = (evidence.recalculation.cell(a.sheet, a.top, a.left) for a in evidence.reads(cell) if a[1:3] == a[3:])
    return [cell, *filter(None, cells)]


def _is_in_an_unused_row(evidence: Evidence, cell: Cell) -> bool:
    """It shows nothing, and its ratio is only the 0 of an IFERROR."""
    fallbacks = evidence.recalculation.runtime.fallbacks
    return cell.value == "" and any(each.number in fallbacks for each in _sources(evidence, cell))


def _is_bounded_both_ways(evidence: Evidence, cell: Cell) -> bool:
    """As in AND(Q<=P, Q>=-P)."""
    nodes = [node for node in nodes_in(evidence.analyser.tree(cell)) if head(node) in ORDERINGS]
    return len(nodes) > 1 and any(
        head(side) == "-" and len(children(side)) == 1 for node in nodes for side in children(node)
    )


def _against_nothing(evidence: Evidence) -> Iterator[Cell]:
    """The ratios and margins that are worked out from empty cells alone, and that a test reads."""
    for run in evidence.runs if evidence.deciding else ():
        analysis = evidence.analyser.of_run(run)
        if analysis and analysis.demands and analysis.quantity and evidence.home_made.tested.share_of(run):
            is_ratio = analysis.quantity.role == "ratio"
            cells = (cell for cell in run.cells if (cell.value == 0 if is_ratio else type(cell.value) is float))
            yield from (cell for cell in cells if _is_from_empty_cells(evidence, cell))


def _is_from_empty_cells(evidence: Evidence, cell: Cell) -> bool:
    analysis, evaluator = evidence.analyser.of_cell(cell), evidence.analyser.evaluator
    if not (analysis and analysis.demands) or any(
        evaluator.evaluate(node, cell) is not None for node in analysis.demands
    ):
        return False
    return any(node is analysis.demands[0] for node in evaluator.reached(analysis.tree, cell))


def _is_cut_off_at_zero(evidence: Evidence, cell: Cell, ratio: float | None) -> bool:
    """MAX(0,…) or a guard makes the 0 on purpose."""
    trees = (evidence.analyser.tree(each) for each in _sources(evidence, cell))
    return ratio == 0 and any(
        head(node) in ("MAX", "IF") and ZERO in children(node) for tree in trees for node in nodes_in(tree)
    )
