"""A force that is looked up by a mark which has several rows: only the first is found, and another gives NG.

Bad: =VLOOKUP(A3,K:L,2,0), where J2 has a row for each load case.
Good: =MAXIFS(L:L,K:K,A3); or the same VLOOKUP for the first case, where other formulas take the others.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from tsjxl._language import tr
from tsjxl.check.analysis.copies import Precedents, positions
from tsjxl.check.analysis.trees import ZERO, children, head, number_in, rewritten
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding, shown
from tsjxl.check.repairs import Repair, findings_for
from tsjxl.workbook import Area, Cell, Value, cell_name
from tsjxl.workbook.engine import Constant, Node, Reference, nodes_in

_EXACT = (ZERO, Constant(False), Constant(None))
# By mark, the row and the size of each of its forces.
_Forces = dict[Value, list[tuple[int, float]]]


class _LookUp(NamedTuple):
    cell: Cell
    node: Node
    key: Node
    keys: Area
    forces_column: int


def doubled_key(evidence: Evidence) -> list[Finding]:
    look_ups = list(_look_ups(evidence))
    if not look_ups:
        return []
    tables = {table: _forces(evidence, *table) for table in {(each.keys, each.forces_column) for each in look_ups}}
    takers = {each.cell for each in look_ups}
    others = (run for run in evidence.runs if run.first not in takers and evidence.basis.share_of(run))
    taken_otherwise = Precedents(
        evidence.copies, (a for run in others for a in evidence.copies.areas_read(run)), direct=True
    )
    repairs = []
    for cell, node, key, keys, column in look_ups:
        mark = evidence.analyser.evaluator.evaluate(key, cell)
        rows = [] if type(mark) is list else tables[keys, column].get(mark, [])
        row, force = max(rows, key=lambda each: each[1], default=(0, 0.0))
        if rows and row != rows[0][0] and not taken_otherwise.holds(keys.sheet, row, column):
            flaw = tr(
                "{key} has several rows, and only the first is looked up, not the greater force in {cell}",
                key=shown(mark),
                cell=cell_name(row, column),
            )
            repairs.append(
                Repair(cell.number, flaw, {cell.number: _giving(evidence, cell, node, force)}).may_be_meant()
            )
    return findings_for(evidence, repairs)


def _giving(evidence: Evidence, cell: Cell, look_up: Node, force: float) -> Node:
    return rewritten(evidence.analyser.tree(cell), lambda old, new: Constant(force) if old == look_up else new)


def _look_ups(evidence: Evidence) -> Iterator[_LookUp]:
    """Those that give a demand."""
    analyser = evidence.analyser
    runs = [run for run in evidence.runs if not run.first.shape.functions.isdisjoint(("VLOOKUP", "XLOOKUP", "MATCH"))]
    if not (runs and evidence.deciding):
        return
    weighing = ((run, analysis) for run in evidence.runs if (analysis := analyser.of_run(run)))
    areas = (area for run, analysis in weighing for node in analysis.demands for area in analyser.areas_read(node, run))
    demands = Precedents(evidence.copies, areas, direct=True)
    for run in runs:
        analysis = analyser.of_run(run)
        within = analysis.demands if analysis else [analyser.tree(run.first)] * bool(demands.share_of(run))
        found = ((node, parts) for tree in within for node in nodes_in(tree) if (parts := _parts(node)))
        for node, (key, keys, forces, offset) in found:
            for cell in run.cells if isinstance(keys, Reference) and isinstance(forces, Reference) else ():
                for searched, given in zip(analyser.areas(keys, cell), analyser.areas(forces, cell), strict=False):
                    if (searched.sheet, searched.top) == (given.sheet, given.top):
                        yield _LookUp(cell, node, key, searched._replace(right=searched.left), given.left + offset)


def _parts(node: Node) -> tuple[Node, Node, Node, int] | None:
    """Of an exact look-up: the key, the keys, the range of results and how far into that they are."""
    name, parts = head(node), children(node)
    if name == "VLOOKUP" and len(parts) == 4 and parts[3] in _EXACT and (column := number_in(parts[2])):
        return parts[0], parts[1], parts[1], int(column) - 1
    if name == "XLOOKUP" and len(parts) in (3, 4):
        return parts[0], parts[1], parts[2], 0
    if name == "INDEX" and len(parts) == 2 and head(parts[1]) == "MATCH" and children(parts[1])[2:] == (ZERO,):
        return children(parts[1])[0], children(parts[1])[1], parts[0], 0
    return None


def _forces(evidence: Evidence, keys: Area, column: int) -> _Forces:
    held, found = evidence.analyser.evaluator.held, defaultdict[Value, list[tuple[int, float]]](list)
    for sheet, row, left in positions(evidence.recalculation, [keys]):
        if type(force := held(sheet, row, column)) is float:
            found[held(sheet, row, left)].append((row, abs(force)))
    found.pop(None, None)
    return found
