"""A ratio to a capacity that no verdict judges. Above 1 it leaves the workbook unchecked, and otherwise it warns.

Bad: =C2/D2 with nothing after it but a colour; or the rejected one of three options, until it is waived.
Good: the same with =IF(E2<=1,"OK","NG") or =IF(C2<=D2,"OK","NG") beside it; or rounded up to a number of bolts.
"""

from collections.abc import Iterator
from math import isclose

from tsjxl._language import tr
from tsjxl.check.analysis.copies import Precedents, areas_around
from tsjxl.check.analysis.formula import Analysis
from tsjxl.check.analysis.quantities import Certainty
from tsjxl.check.analysis.trees import head, number_in
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding, exceeds_one
from tsjxl.check.repairs import Repair, Repaired
from tsjxl.workbook import Cell, cell_number
from tsjxl.workbook.engine import Constant, Node, nodes_in

_HUGE = Constant(1e9)


def unjudged_ratio(evidence: Evidence) -> Iterator[Finding]:
    high, unread = {}, {}
    for run in evidence.runs:
        analysis = evidence.analyser.of_run(run)
        node = _ratio_in(analysis) if analysis and not analysis.judges else None
        if analysis is None or node is None:
            continue
        tested, whole = evidence.home_made.tested, evidence.analyser.unit_of_ratio(node, run.first)
        may_warn = analysis.makes_a_ratio and node is analysis.tree and tested.share_of(run) < len(run.cells)
        for cell in run.cells:
            value = cell.value if node is analysis.tree and type(cell.value) is float else _part(evidence, cell)
            if value > whole and exceeds_one(value / whole) and cell not in evidence.uncalculated:
                high[cell] = value / whole
            elif may_warn and value and cell not in tested and cell not in evidence.uncalculated:
                unread[cell] = value / whole
    for cell in _left_unjudged(evidence, high) if high else ():
        message = tr(
            "no verdict fails this ratio above 1; judge it or, if the option was rejected, name the cell TSJXL_WAIVE"
        )
        yield evidence.finding(cell, "unsupported", message, high[cell], waivable=True)
    for cell, ratio in unread.items():
        if not _inputs_are_tested(evidence, cell) and not _is_carried_on(evidence, cell):
            yield evidence.finding(cell, "warning", tr("no verdict reads this ratio to a capacity"), ratio)


def _ratio_in(analysis: Analysis) -> Node | None:
    """The whole formula, or the ratio that it writes into a text. A sum of several joints' ratios is none."""
    for node in nodes_in(analysis.tree) if analysis.quantity is None else [analysis.tree]:
        quantity = analysis.quantities.get(id(node))
        if quantity and quantity.role == "ratio" and quantity.certainty > Certainty.PROPERTY:
            return node if node is analysis.tree or (analysis.makes_a_ratio and not analysis.decides) else None
    return None


def _part(evidence: Evidence, cell: Cell) -> float:
    """The ratio that a text shows."""
    analysis, evaluator = evidence.analyser.of_cell(cell), evidence.analyser.evaluator
    if analysis is None or type(cell.value) is not str or not any(map(str.isdigit, cell.value)):
        return 0
    nodes = (node for node in evaluator.reached(analysis.tree, cell) if id(node) in analysis.quantities)
    values = (evaluator.own_part(node, cell) for node in nodes if analysis.quantities[id(node)].role == "ratio")
    return next((value for value in values if type(value) is float), 0)


def _left_unjudged(evidence: Evidence, ratios: dict[Cell, float]) -> list[Cell]:
    """A verdict judges a ratio if it fails, or would were the ratio far higher: bolts needed against four, say."""
    failing = [d for d in evidence.decisions.values() if d.fails and not evidence.is_remark(d.cell)]
    tested = {cell.number: _HUGE for cell in ratios if cell in evidence.home_made.tested}
    failing += (d for d in Repaired(evidence, [Repair(0, "", tested)]).decisions() if d.fails) if tested else ()
    judged = Precedents(evidence.copies, areas_around(decision.cell for decision in failing))
    cells = [c for c in ratios if c not in judged and not _is_carried_on(evidence, c) and not _sums_joints(evidence, c)]
    cells = [cell for cell in cells if not _is_judged_by_its_inputs(evidence, cell, ratios[cell])]
    echoes = evidence.dependents.resting_on(cell.number for cell in {*cells, *filter(judged.__contains__, ratios)})
    sources = {cell: max((ratios.get(each, 0) for each in _sources(evidence, cell)), default=0) for cell in cells}
    return [cell for cell in cells if cell not in echoes or ratios[cell] > sources[cell] + 0.1]


def _sources(evidence: Evidence, cell: Cell) -> Iterator[Cell]:
    runs = ((area, run) for area in evidence.reads(cell) for run in evidence.copies.within(area))
    return (each for a, run in runs for each in run.cells[max(a.top - run.top, 0) : a.bottom - run.top + 1])


def _sums_joints(evidence: Evidence, cell: Cell) -> bool:
    """A total under a column of ratios, unlike the sum of one joint's ratios in shear and in tension."""
    analysis, trees = evidence.analyser.of_cell(cell), list(map(evidence.analyser.tree, _sources(evidence, cell)))
    is_a_total = len(trees) > 1 and len(set(trees)) == 1 and all(a.left == cell.column for a in evidence.reads(cell))
    return is_a_total and not (analysis and analysis.makes_a_ratio)


def _is_carried_on(evidence: Evidence, cell: Cell) -> bool:
    """Whether it is a step on the way: to a number of fasteners, or to the ratio of each of them."""
    for dependent in evidence.dependents.of(cell.number):
        analysis = evidence.analyser.of_cell(dependent)
        role = analysis.quantity.role if analysis and analysis.quantity else None
        is_less = type(dependent.value) is type(cell.value) is float and dependent.value < cell.value
        nodes = nodes_in(analysis.tree) if analysis and not analysis.makes_a_ratio else ()
        if role == "count" or (role == "ratio" and is_less and any(head(node) in ("*", "/") for node in nodes)):
            return True
    return False


def _is_judged_by_its_inputs(evidence: Evidence, cell: Cell, ratio: float) -> bool:
    """As Q/P is by Q<=P, which then fails; or by Q<=n*P, for which it is the number of fasteners needed."""
    areas = evidence.reads(cell)
    if not areas or not _inputs_are_tested(evidence, cell):
        return False
    near = [area for area in areas if area.top == cell.row or area.left == cell.column] or areas
    resting = set.intersection(*(evidence.dependents.resting_on([cell_number(*area[:3])]) for area in near))
    verdicts = filter(None, map(evidence.decisions.get, resting))
    times = ((d.fails, ratio / d.ratio) for d in verdicts if d.ratio and d.of_capacity)
    return any(fails or (n > 1.5 and isclose(n, round(n), rel_tol=0.01)) for fails, n in times)


def _inputs_are_tested(evidence: Evidence, cell: Cell) -> bool:
    areas, analysis = evidence.reads(cell), evidence.analyser.of_cell(cell)
    typed = {node for node in (analysis.demands if analysis else ()) if number_in(node) is not None}
    if typed and typed.isdisjoint(node for each in evidence.deciding.values() for node in each.demands):
        return False
    return bool(areas) and all(evidence.home_made.tested.holds(a.sheet, a.top, a.left) for a in areas)
