"""A verdict on several joints that takes the best of them, or their mean, and so hides the worst.

Bad: =IF(MIN(E2:E9)<=1,"OK","NG") over a column of ratios; or =OR(E2<=1,E3<=1).
Good: the same over the ratios of several sizes to one demand, of which the best is to be chosen.
"""

from tsjxl._language import tr
from tsjxl.check.analysis.analyser import own_demands
from tsjxl.check.analysis.copies import positions
from tsjxl.check.analysis.formula import Analysis
from tsjxl.check.analysis.quantities import Quantity
from tsjxl.check.analysis.trees import call, children, head, rewritten
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding
from tsjxl.check.repairs import Repair, findings_for
from tsjxl.workbook import Cell
from tsjxl.workbook.engine import Node

_GATHERING = frozenset(["MIN", "MAX", "AVERAGE", "MEDIAN", "AND", "OR"])
_MEASURES = ("ratio", "factor", "margin")


def best_for_worst(evidence: Evidence) -> list[Finding]:
    repairs = []
    for run in evidence.runs if evidence.deciding else ():
        if len(run.cells) == 1 and not run.first.shape.functions.isdisjoint(_GATHERING) and not run.first.anchor:
            analysis = evidence.analyser.of_run(run)
            if analysis and run.first in evidence.basis:
                repairs += _repair(evidence, run.first, analysis)
    return findings_for(evidence, repairs)


def _repair(evidence: Evidence, cell: Cell, analysis: Analysis) -> list[Repair]:
    changed = []

    def worst(old: Node, new: Node) -> Node:
        due = _due(old, analysis) if head(old) in _GATHERING else None
        if due is None or due == head(old) or not _spans_joints(evidence, cell, old):
            return new
        changed.append(head(old))
        return call(due, *children(new))

    tree = rewritten(analysis.tree, worst)
    if not changed:
        return []
    flaw = tr("{function} lets a joint pass on the strength of the others", function=changed[0])
    return [Repair(cell.number, flaw, {cell.number: tree})]


def _due(node: Node, analysis: Analysis) -> str | None:
    """The function that would give the worst of these measures, or of these tests of them."""
    if head(node) not in ("AND", "OR"):
        quantity = analysis.quantities.get(id(node))
        return ("MIN" if quantity.sign > 0 else "MAX") if quantity and _is_a_measure(quantity) else None
    tests = (analysis.tests.get(id(part)) for part in children(node))
    ways = {test.true_is_safe if test and _is_a_measure(test.quantity) else None for test in tests}
    return "AND" if ways == {True} else "OR" if ways == {False} else None


def _is_a_measure(quantity: Quantity) -> bool:
    return bool(quantity.sign) and quantity.role in _MEASURES


def _spans_joints(evidence: Evidence, cell: Cell, node: Node) -> bool:
    """Whether it reads copies of one formula, each with a demand of its own."""
    analyser, recalculation = evidence.analyser, evidence.recalculation
    read = (recalculation.cell(*at) for at in positions(recalculation, analyser.areas(node, cell)))
    cells = [each for each in read if each and type(each.value) is float]
    if len(cells) < 2 or len({analyser.tree(each) for each in cells}) > 1:
        return False
    demands = own_demands(analyser, cells[0])
    return any(analyser.areas(demand, cells[0]) != analyser.areas(demand, cells[-1]) for demand in demands)
