"""Text that a verdict weighs against a number. Excel ranks any text above every number.

Bad: =IF(D2>=C2,"OK","NG"), where the capacity D2 is "".
Good: =IF(OR(D2="-",D2>=C2),"OK","NG"), which means it.
"""

from collections.abc import Iterator

from tsjxl._language import tr
from tsjxl.check.analysis.trees import ORDERINGS, children, head
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding, shown
from tsjxl.check.words import is_filler
from tsjxl.functions import single_value
from tsjxl.workbook import Cell


def text_compared(evidence: Evidence) -> Iterator[Finding]:
    for run in evidence.runs:
        if set(run.first.shape.comparisons).isdisjoint(ORDERINGS):
            continue
        for cell in (cell for cell in run.cells if cell not in evidence.home_made.plain):
            decision = evidence.decisions.get(cell)
            passes = bool(decision and decision.outcome == "ok" and not decision.of_capacity)
            if (decision and decision.fails) or cell in evidence.uncalculated:
                continue
            helps = type(cell.value) is bool and run not in evidence.deciding and cell in evidence.basis
            if (passes or helps or run in evidence.deciding) and (
                text := _misranked(evidence, cell, passes or helps)
            ) is not None:
                message = tr(
                    "the text {text} is compared with a number, and Excel ranks it above every number", text=shown(text)
                )
                yield evidence.finding(cell, "error", message)


def _misranked(evidence: Evidence, cell: Cell, any_side: bool) -> str | None:
    """The "" of an unused row does no harm as the lesser side of a test, which it never passes."""
    evaluator, analysis = evidence.analyser.evaluator, evidence.home_made.analysis(cell)
    for node in evaluator.reached(analysis.tree if analysis else evidence.analyser.tree(cell), cell):
        test = analysis.tests.get(id(node)) if analysis else None
        if head(node) not in ORDERINGS or not (test or any_side):
            continue
        lesser, greater = (evaluator.own_part(side, cell) for side in (test[:2] if test else children(node)))
        for text, other, harmless in ((lesser, greater, not any_side and is_filler(lesser)), (greater, lesser, False)):
            meant = (
                not cell.shape.functions.isdisjoint({"OR", "AND"}) and text in cell.shape.texts
                if type(text) is str
                else True
            )
            if harmless or meant:
                continue
            if (other is None or type(other) is float) and other != 0 and (other or not is_filler(text)):
                return str(text)
            if type(other) is str and all(type(single_value(side)) is float for side in (text, other)):
                return str(text)  # "19.1" >= "100", by the alphabet
    return None
