"""A range that stops short of the end of its table.

Bad: =MAX(E2:E3), =MAX(OFFSET(E2,0,0,2)) or =MAX(E2:INDEX(E:E,3)), where a joint was added in row 4.
Good: =MAX(E2:E3) and =MAX(E4:E6) for two storeys.
"""

from collections.abc import Iterator
from itertools import pairwise
from math import inf

from tsjxl._language import tr
from tsjxl.check.analysis.copies import Precedents, Run, positions
from tsjxl.check.analysis.formula import GATHERING, SEARCHES
from tsjxl.check.analysis.trees import children, ends_of, head, is_relative, moved, reference, replaced
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding
from tsjxl.check.neighbours import left_of, stride_of
from tsjxl.check.plain_ranges import adds_up, names_more_than_it_takes, taken_in, with_plain_ranges
from tsjxl.check.repairs import Repair, findings_for
from tsjxl.check.words import is_total, units_in
from tsjxl.functions import CATALOGUE
from tsjxl.workbook import Area, Cell, cell_name, cell_number
from tsjxl.workbook.engine import Node, Reference, nodes_in

_GATHERING = GATHERING | {"AND", "OR"}
_WIDEST_GAP = 2
# A number so many times the greatest in the range, and so many times the capacity, is a length or the like.
_UNLIKELY_SIZE, _UNLIKELY_RATIO = 10, 5
_WIDEST_UNIT = 9
_FURTHEST_HEADING = 200


def short_range(evidence: Evidence) -> list[Finding]:
    gathering = [
        run
        for run in evidence.runs
        if (not run.first.shape.functions.isdisjoint(_GATHERING) or adds_up(evidence, run.first))
        and evidence.basis.share_of(run)
    ]
    if not gathering:
        return []
    ranges = {run: list(dict.fromkeys(_ranges(with_plain_ranges(evidence, run.first)))) for run in gathering}
    tables = _Tables(evidence, gathering)
    repairs = []
    for run, nodes in ranges.items():
        for cell in run.cells if any(map(is_relative, nodes)) else run.cells[:1]:
            if not cell.anchor and cell in evidence.basis:
                repairs += _repair(evidence, tables, cell, nodes)
    findings = findings_for(evidence, (repair for repair in repairs if repair.if_ok))
    outsized = findings_for(evidence, (repair for repair in repairs if not repair.if_ok))
    return findings + [finding for finding in outsized if evidence.ratios.get(finding, inf) < _UNLIKELY_RATIO]


def _ranges(tree: Node) -> Iterator[Reference]:
    gathered = (each for node in nodes_in(tree) if head(node) in _GATHERING for each in _outside_searches(node))
    return (each for each in gathered if (ends := ends_of(each.text)[1]) and ends[0] != ends[1])


def _outside_searches(node: Node) -> Iterator[Reference]:
    if isinstance(node, Reference):
        yield node
    elif head(node) not in SEARCHES and head(node) not in ("INDEX", "OFFSET") and head(node) not in CATALOGUE:
        yield from (each for part in children(node) for each in _outside_searches(part))


def _repair(evidence: Evidence, tables: "_Tables", cell: Cell, nodes: list[Reference]) -> list[Repair]:
    areas = {node: found[0] for node in nodes if (found := evidence.analyser.areas(node, cell))}
    for area in areas.values():
        whole = tables.whole(area, cell)
        if whole != area:
            growth = [now - before for now, before in zip(whole[1:], area[1:], strict=True)]
            size = area.bottom - area.top, area.right - area.left
            # Ranges that are paired with it must grow with it.
            grown: dict[Node, Node] = {
                node: _grown(node, *growth) for node, a in areas.items() if (a.bottom - a.top, a.right - a.left) == size
            }
            tree = replaced(with_plain_ranges(evidence, cell), grown)
            flaw = tr("the range {range} stops short: its table is {whole}", range=_name(area), whole=_name(whole))
            is_outsized = _greatest(evidence, whole) > _UNLIKELY_SIZE * _greatest(evidence, area)
            return [Repair(cell.number, flaw, {cell.number: tree}, if_ok=None if is_outsized else "warning")]
    return []


def _greatest(evidence: Evidence, area: Area) -> float:
    held = (evidence.analyser.evaluator.held(*at) for at in positions(evidence.recalculation, [area]))
    return max((abs(value) for value in held if type(value) is float), default=0)


def _name(area: Area) -> str:
    return f"{cell_name(area.top, area.left)}:{cell_name(area.bottom, area.right)}"


def _grown(node: Reference, top: int, left: int, bottom: int, right: int) -> Reference:
    qualifier, ends = ends_of(node.text)
    assert ends
    shifted = (
        moved(end._replace(row_fixed=False, column_fixed=False), down, across)._replace(
            row_fixed=end.row_fixed, column_fixed=end.column_fixed
        )
        for end, down, across in ((ends[0], top, left), (ends[1], bottom, right))
    )
    return reference(qualifier, *shifted)


class _Tables:
    """How far the table goes on beyond a range, short of what any MAX, SUM or the like already takes in."""

    def __init__(self, evidence: Evidence, gathering: list[Run]) -> None:
        self._evidence = evidence
        self._partial = {run.first for run in gathering if names_more_than_it_takes(evidence, run)}
        taken = [
            area for run in gathering if run.first not in self._partial for area in evidence.copies.areas_read(run)
        ]
        taken += [area for cell in self._partial for area in taken_in(evidence, cell)]
        self._gathered = Precedents(evidence.copies, taken, direct=True)
        self._values, self._cell = evidence.recalculation.runtime, evidence.recalculation.cell

    def whole(self, area: Area, dependent: Cell) -> Area:
        _, top, left, bottom, right = area
        if bottom >= self._values.extent[0] or right >= self._values.extent[1]:
            return area
        if top == bottom:
            before, after = (
                self._beyond(area, top, edge, 0, step, dependent) for edge, step in ((left, -1), (right, 1))
            )
            return area._replace(left=left - before, right=right + after)
        before, after = (
            max(self._beyond(area, edge, column, step, 0, dependent) for column in range(left, right + 1))
            for edge, step in ((top, -1), (bottom, 1))
        )
        return area._replace(top=top - before, bottom=bottom + after)

    def _beyond(self, area: Area, row: int, column: int, down: int, across: int, dependent: Cell) -> int:
        """How many cells on from an end the last one lies that is like that end, is filled, and is left out."""
        sheet, length = area.sheet, (area.bottom - area.top if down else area.right - area.left) + 1
        inside = (cell_number(sheet, row - down * n, column - across * n) for n in range(length))
        stride = stride_of(map(self._values.get, inside))
        found = distance = 0
        while distance - found < _WIDEST_GAP + stride:
            distance += 1
            at = row + down * distance, column + across * distance
            if min(at) < 1 or (sheet, *at) == (dependent.sheet, dependent.row, dependent.column):
                break
            value = self._values.get(cell_number(sheet, *at))
            if value is None or (value == "" and self._cell(sheet, *at)):
                continue
            if self._gathered.holds(sheet, *at) or not self._are_alike(
                sheet, (row, column), at, distance - found <= stride
            ):
                break
            found = distance
        return found

    def _are_alike(self, sheet: int, end: tuple[int, int], other: tuple[int, int], adjacent: bool) -> bool:
        evidence, first, second = self._evidence, self._cell(sheet, *end), self._cell(sheet, *other)
        if first and second and evidence.analyser.tree(first) == evidence.analyser.tree(second):
            return second not in evidence.decisions and not self._is_used(sheet, other)
        if self._is_used(sheet, other) or not all(map(self._may_be_a_case, filter(None, (first, second)))):
            return False
        if any(type(self._values.get(cell_number(sheet, *at))) is not float for at in (end, other)):
            return False
        return self._are_of_one_kind(sheet, end, other, adjacent)

    def _may_be_a_case(self, cell: Cell) -> bool:
        """Load cases are often each a sum of their own. A total, a conversion or a capacity is none."""
        evidence = self._evidence
        if not cell.shape.functions.isdisjoint(_GATHERING | {"AVERAGE", "COUNT"}) or evidence.analyser.of_cell(cell):
            return False
        in_line = [a for a in evidence.reads(cell) if (a.sheet, a.left) == (cell.sheet, cell.column)]
        return not in_line or (len(in_line) == 1 and head(evidence.analyser.tree(cell)) == "+")

    def _is_used(self, sheet: int, at: tuple[int, int]) -> bool:
        """A row that is judged on its own is left out of a partial summary at no risk."""
        dependents = self._evidence.dependents.of(cell_number(sheet, *at))
        return any(dependent in self._evidence.basis and dependent not in self._partial for dependent in dependents)

    def _are_of_one_kind(self, sheet: int, end: tuple[int, int], other: tuple[int, int], adjacent: bool) -> bool:
        """Of two numbers. What their labels call them does not matter, but a unit or a total tells them apart."""
        down = end[1] == other[1]
        labels = [self._labels(sheet, *at, down) for at in (end, other)]
        if down and not labels[0] and other > end:  # a row that goes on under the label above it
            labels[0] = self._labels(sheet, end[0] - 1, end[1], down)
        units = [{unit for text in texts for unit in units_in(text)} for texts in labels]
        if not (adjacent or (down and all(labels))) or (bool(labels[0]) != bool(labels[1]) and (labels[1] or not down)):
            return False
        if any(map(is_total, labels[1])) > any(map(is_total, labels[0])) or units[1] - (units[0] or {"kn"}):
            return False
        # The first column of a table, or one that counts its rows, names them.
        ahead = [self._values.get(cell_number(sheet, *other) + step) for step in (-1, 0, 1)]
        numbers = [value for value in ahead if type(value) is float]
        counts = len(numbers) > 1 and all(b == a + 1 for a, b in pairwise(numbers))
        return down or other[1] > end[1] or (bool(left_of(self._evidence.analyser, sheet, *other)) and not counts)

    def _labels(self, sheet: int, row: int, column: int, down: bool) -> list[str]:
        """The texts that name a number: those before it in its row and the unit after it, or those over its column."""
        if down:
            after = (self._values.get(cell_number(sheet, row, column + step)) for step in range(1, _WIDEST_UNIT))
            unit = next((f"({value})" for value in after if value is not None), "")
            before = left_of(self._evidence.analyser, sheet, row, column).values()
            return [text for text in before if type(text) is str] + [unit] * bool(units_in(unit))
        above = (self._values.get(cell_number(sheet, row - up, column)) for up in range(1, min(row, _FURTHEST_HEADING)))
        return [text for text in above if type(text) is str][:2]
