"""A look-up whose range stops short of the row that it seeks, and that takes another row's value or a fallback.

Bad: =IFERROR(VLOOKUP(A4,$K$1:$L$2,2,0),0), where A4's mark was added in K3.
Good: the same with the range $K$1:$L$3.
"""

from collections.abc import Iterator

from tsjxl._language import tr
from tsjxl.check.analysis.trees import children, fixed, head, references, replaced
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding
from tsjxl.check.repairs import Repair, findings_for
from tsjxl.workbook import Area, Cell, Value, cell_name, cell_number
from tsjxl.workbook.engine import Node, Reference, nodes_in

_DOWNWARDS = frozenset(["VLOOKUP", "LOOKUP", "XLOOKUP", "MATCH", "XMATCH"])


def short_look_up(evidence: Evidence) -> list[Finding]:
    repairs: list[Repair] = []
    beyond: dict[Area, list[Value]] = {}
    for run in evidence.runs if evidence.deciding else ():
        if not run.first.shape.functions.isdisjoint(_DOWNWARDS) and evidence.basis.share_of(run):
            searches = [node for node in nodes_in(evidence.analyser.tree(run.first)) if head(node) in _DOWNWARDS]
            for key, table, *_ in (children(node) for node in searches if len(children(node)) > 1):
                for cell in run.cells if isinstance(table, Reference) else ():
                    repairs += _repair(evidence, cell, key, table, beyond)
    return findings_for(evidence, repairs)


def _keys_below(evidence: Evidence, area: Area) -> Iterator[Value]:
    values, number = evidence.recalculation.runtime, cell_number(area.sheet, area.bottom, area.left)
    kind = type(values.get(number))
    while kind in (str, float) and type(value := values.get(number := number + 1)) is kind:
        yield value


def _repair(evidence: Evidence, cell: Cell, key: Node, table: Node, beyond: dict[Area, list[Value]]) -> list[Repair]:
    analyser, values = evidence.analyser, evidence.recalculation.runtime
    area = next(iter(analyser.areas(table, cell)), None)
    if area is None or area.top == area.bottom or area.bottom >= values.extent[0] or cell.anchor:
        return []
    if area not in beyond:
        beyond[area] = list(_keys_below(evidence, area))
    if not beyond[area] or (sought := analyser.evaluator.evaluate(key, cell)) not in beyond[area]:
        return []
    if any(values.get(cell_number(area.sheet, row, area.left)) == sought for row in range(area.top, area.bottom + 1)):
        return []
    bottom, tree = area.bottom + len(beyond[area]), analyser.tree(cell)
    # The ranges that are paired with it grow with it.
    paired = ((node, each) for node in references(tree) for each in analyser.areas(node, cell))
    grown: dict[Node, Node] = {
        node: fixed(each._replace(bottom=bottom), evidence.recalculation.scope)
        for node, each in paired
        if (each.sheet, each.top, each.bottom) == (area.sheet, area.top, area.bottom)
    }
    short, whole = (f"{cell_name(area.top, area.left)}:{cell_name(row, area.right)}" for row in (area.bottom, bottom))
    flaw = tr("the range {range} stops short: its table is {whole}", range=short, whole=whole)
    return [Repair(cell.number, flaw, {cell.number: replaced(tree, grown)})]
