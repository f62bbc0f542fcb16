"""An optional input that is empty where the rows around it are filled, so that a stronger default is taken.

Bad: =EYT_PY(B3,150,19,325,G3), where G3 is empty under a 90: the load is then taken along the grain.
Good: a column G that is empty throughout.
"""

from collections.abc import Iterator

from tsjxl._language import tr
from tsjxl.check.analysis.trees import children, head, is_relative
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding, shown
from tsjxl.check.repairs import Repair, Repaired
from tsjxl.functions import CATALOGUE
from tsjxl.workbook import Cell, ErrorValue, Value, cell_number
from tsjxl.workbook.engine import Constant, Node, Reference, nodes_in

_FURTHEST = 50


def blank_input(evidence: Evidence) -> Iterator[Finding]:
    values, analyser = evidence.recalculation.runtime, evidence.analyser if evidence.runs else None
    for run in evidence.runs:
        if analyser is None or not run.first.shape.calls or run.first.formula.size != (1, 1):
            continue
        for node in _optional_inputs(analyser.tree(run.first)):
            for area in analyser.areas_read(node, run):
                if area.left != area.right or area.bottom - area.top != run.bottom - run.top:
                    continue
                for number, cell in enumerate(run.cells, cell_number(area.sheet, area.top, area.left)):
                    if values.get(number) in (None, "") and (given := _nearest(evidence, cell, number)) is not None:
                        yield from _if_stronger(evidence, cell, number, given)


def _optional_inputs(tree: Node) -> Iterator[Node]:
    for node in (node for node in nodes_in(tree) if head(node) in CATALOGUE):
        for argument, part in zip(CATALOGUE[head(node)].arguments, children(node), strict=False):
            if not argument.required and isinstance(part, Reference) and is_relative(part):
                yield part


def _nearest(evidence: Evidence, cell: Cell, number: int) -> Value:
    """What the input holds in the nearest copy that has it, above if there is one."""
    tree = evidence.analyser.tree
    for up in (*range(1, min(cell.row, _FURTHEST)), -1):
        other = evidence.recalculation.cell(cell.sheet, cell.row - up, cell.column)
        if (
            other
            and tree(other) == tree(cell)
            and (value := evidence.recalculation.runtime.get(number - up)) not in (None, "")
        ):
            return value
    return None


def _if_stronger(evidence: Evidence, cell: Cell, number: int, given: Value) -> Iterator[Finding]:
    analysis, now = evidence.analyser.of_cell(cell), cell.value
    then = Repaired(evidence, [Repair(number, "", {number: Constant(given)})]).evaluator.held(
        cell.sheet, cell.row, cell.column
    )
    sign = analysis.quantity.sign if analysis and analysis.quantity else 0
    safer_as_it_is = type(now) is float and type(then) is float and (now - then) * sign < 0
    if type(then) is not ErrorValue and then != now and not safer_as_it_is:
        message = tr(
            "this input is empty, so the default is taken and not the {value} of its neighbour", value=shown(given)
        )
        yield evidence.finding_at(number, "warning", message)
