"""A pass that holds only because a demand is negative.

Bad: =C2/D2, where C2 is -25; or =MAX(C2:C9), which passes over it.
Good: =ABS(C2)/D2; or =MAX(0,C2)/D2, where only tension is to be checked.
"""

from tsjxl._language import tr
from tsjxl.check.analysis.copies import Precedents, positions
from tsjxl.check.analysis.evaluator import items
from tsjxl.check.analysis.trees import ORDERINGS, ZERO, call, children, head, number_in, rewritten
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding, shown
from tsjxl.check.repairs import Repair, findings_for
from tsjxl.workbook import Area, Cell, cell_number
from tsjxl.workbook.engine import Node, Operation, Reference, nodes_in


def lost_sign(evidence: Evidence) -> list[Finding]:
    if not evidence.deciding or not _holds_a_negative(evidence):
        return []
    repairs, heeded = [], _sign_heeded(evidence)
    for run in evidence.runs:
        if not (evidence.home_made.tested.share_of(run) or run in evidence.deciding):
            continue
        signed = _signed_parts(evidence, run.first)
        for position, part in enumerate(signed):
            lowest = _lowest(part) or part
            values = evidence.analyser.evaluator.evaluate_down(lowest, run.cells)
            for cell, value in zip(run.cells, values, strict=True):
                negative = min((each for each in items(value) if type(each) is float), default=0)
                if negative < 0 and not cell.anchor:
                    repairs += _repair(evidence, cell, _signed_parts(evidence, cell)[position], negative, heeded)
    return findings_for(evidence, repairs)


def _lowest(node: Node) -> Node | None:
    """For a formula that picks the greatest, the one that picks the least."""
    name = {"MAX": "MIN", "MAXIFS": "MINIFS", "LARGE": "SMALL"}.get(head(node))
    return call(name, *children(node)) if name else None


def _holds_a_negative(evidence: Evidence) -> bool:
    if any((decision.ratio or 0) < 0 for decision in evidence.decisions.values()):
        return True
    return any(type(value) is float and value < 0 for value in evidence.recalculation.runtime.values())


def _signed_parts(evidence: Evidence, cell: Cell) -> list[Node]:
    """The demands, and each MAX that picks one."""
    analysis = evidence.analyser.of_cell(cell)
    tree = analysis.tree if analysis else evidence.analyser.tree(cell)
    picks = [node for node in nodes_in(tree) if _lowest(node) and not (analysis and id(node) in analysis.quantities)]
    return picks + (analysis.demands if analysis else [])


def _repair(evidence: Evidence, cell: Cell, part: Node, value: float, heeded: Precedents) -> list[Repair]:
    analyser = evidence.analyser
    analysis = analyser.of_cell(cell)
    tree = analysis.tree if analysis else analyser.tree(cell)
    sources = _negative_sources(evidence, analyser.areas(part, cell))
    if cell in heeded or any(heeded.holds(*source) for source in sources):
        return []
    if not sources and number_in(part) is None:
        return []  # a difference that is truly below zero, as where the weight outdoes the uplift
    lowest = _lowest(part)
    size = call("MAX", part, Operation("-", (lowest,))) if lowest else call("ABS", part)
    flaw = tr("the demand {value} is negative, and its sign is not heeded", value=shown(value))
    return [Repair(cell.number, flaw, {cell.number: rewritten(tree, lambda old, new: size if old is part else new)})]


def _negative_sources(evidence: Evidence, areas: list[Area]) -> list[tuple[int, int, int]]:
    """The negative cells among these, but for any that is only a difference of positive ones."""
    recalculation, found = evidence.recalculation, []
    for sheet, row, column in positions(recalculation, areas):
        value, cell = recalculation.runtime.get(cell_number(sheet, row, column)), recalculation.cell(sheet, row, column)
        if type(value) is float and value < 0:
            read = recalculation.values_read(cell) if cell and cell.shape.subtracts else [value]
            found += [(sheet, row, column)] * any(type(each) is float and each < 0 for each in read)
    return found


def _is_the_greatest(evidence: Evidence, node: Node, at: Cell) -> bool:
    areas = evidence.analyser.areas(node, at) if isinstance(node, Reference) else []
    source = evidence.recalculation.cell(*areas[0][:3]) if areas else None
    return bool(_lowest(evidence.analyser.tree(source) if source else node))


def _sign_heeded(evidence: Evidence) -> Precedents:
    """The cells that some check takes with care for their sign: by ABS, MIN, a minus, MAX(0,…) or a test against 0."""
    areas = []
    for run in evidence.runs:
        if evidence.basis.share_of(run):
            analysis = evidence.analyser.of_run(run)
            for node in nodes_in(analysis.tree if analysis else evidence.analyser.tree(run.first)):
                name, parts = head(node), children(node)
                quantity = analysis.quantities.get(id(node)) if analysis else None
                if (analysis and id(node) in analysis.tests) or (name == "MIN" and quantity and quantity.sign > 0):
                    continue
                if name == "ABS" and parts and _is_the_greatest(evidence, parts[0], run.first):
                    continue  # too late: the negative ones were passed over
                if (
                    name in ("ABS", "MIN", "MINIFS", "SMALL", "SIGN", "^", "POWER", "SUMSQ")
                    or (name == "-" and len(parts) == 1)
                    or (name in ("MAX", *ORDERINGS) and ZERO in parts)
                    or (name == "*" and any((number_in(part) or 0) < 0 for part in parts))
                ):
                    areas += evidence.analyser.areas_read(node, run)
    return Precedents(evidence.copies, areas, direct=True)
