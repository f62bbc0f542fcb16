"""An OK that is worked out from a capacity which nothing tests, and that stays OK whatever that capacity is.

Bad: =IF(ABS(D2-C2)>=0,"OK","NG"); or =IF(D2>0,"OK","NG"), where nothing holds D2 against a demand.
Good: =IF(ABS(D2-19.1)<0.1,"OK","NG"), which compares it with a calculation by hand.
"""

from collections.abc import Iterator

from tsjxl._language import tr
from tsjxl.check.analysis.copies import Run
from tsjxl.check.analysis.formula import Analysis
from tsjxl.check.analysis.quantities import Certainty
from tsjxl.check.analysis.trees import ORDERINGS, head, rewritten
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding, shown
from tsjxl.check.repairs import Repair, Repaired
from tsjxl.functions import CATALOGUE
from tsjxl.workbook import Cell
from tsjxl.workbook.engine import Constant, Node, Operation, nodes_in

_FAR = (1e-6, 1e6)


def cannot_fail(evidence: Evidence) -> Iterator[Finding]:
    by_words = {d.cell for d in evidence.decisions.values() if d.outcome == "ok" and not d.of_capacity}
    by_words -= evidence.template_cells
    tried: set[Cell] = set()
    moved: set[Cell] = set()
    for run, position in _untested_calls(evidence) if by_words else ():
        cells = [cell for cell in run.cells if cell not in evidence.home_made.tested and not cell.anchor]
        resting = evidence.dependents.resting_on(cell.number for cell in cells).union(cells)
        passes = {cell for cell in by_words & resting if _asks_only_about(evidence, cell, resting)}
        tried |= passes
        for factor in _FAR if passes - moved else ():
            trees = {cell.number: _scaled(evidence, cell, position, factor) for cell in cells}
            evaluator = Repaired(evidence, [Repair(run.first.number, "", trees)]).evaluator
            moved |= {cell for cell in passes if evaluator.held(cell.sheet, cell.row, cell.column) != cell.value}
    for cell in tried - moved:
        message = tr("this gives {text} however weak the joint is: it is no check", text=shown(cell.value))
        yield evidence.finding(cell, "unsupported", message)


def _capacity_calls(analysis: Analysis | None) -> list[Node]:
    calls = (node for node in nodes_in(analysis.tree) if head(node) in CATALOGUE) if analysis else ()
    return [
        n
        for n in calls
        if analysis and (quantity := analysis.quantities.get(id(n))) and quantity.certainty == Certainty.CAPACITY
    ]


def _untested_calls(evidence: Evidence) -> Iterator[tuple[Run, int]]:
    """Each is varied on its own, or one capacity that is held against another would move with it."""
    for run in evidence.runs:
        if run.first.shape.calls and evidence.home_made.tested.share_of(run) < len(run.cells):
            yield from ((run, position) for position in range(len(_capacity_calls(evidence.analyser.of_run(run)))))


def _scaled(evidence: Evidence, cell: Cell, position: int, factor: float) -> Node:
    analysis = evidence.analyser.of_cell(cell)
    assert analysis
    varied = _capacity_calls(analysis)[position]
    return rewritten(analysis.tree, lambda old, new: Operation("*", (new, Constant(factor))) if old is varied else new)


def _asks_only_about(evidence: Evidence, cell: Cell, resting: set[Cell]) -> bool:
    """Unlike a check of a distance that is shown only in rows with a capacity, or a summary of such checks."""
    analyser = evidence.analyser

    def rests_on_it(node: Node) -> bool:
        single = (area for area in analyser.areas(node, cell) if area[1:3] == area[3:])
        sources = (evidence.recalculation.cell(*area[:3]) for area in single)
        return any(head(each) in CATALOGUE for each in nodes_in(node)) or any(
            source in resting and type(source.value) is float for source in sources if source
        )

    tree = analyser.tree(cell)
    asked = [node for node in analyser.evaluator.reached(tree, cell) if head(node) in ORDERINGS]
    return all(map(rests_on_it, asked or [tree]))
