"""A number typed where a like block, further up or on another sheet, has the formula of a capacity or a ratio.

Bad: 30 typed in B9, where the block above has =EYT_PY(B1,150,19,325,90) in B3 and this one has its own d in B7.
Good: a catalogue's capacity in a block that has no d.
"""

from collections import defaultdict
from collections.abc import Iterator

from tsjxl._language import tr
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding, shown
from tsjxl.check.repairs import Repair, findings_for
from tsjxl.check.tables import labels_of, single_cells
from tsjxl.workbook import Area, Cell, cell_number


def typed_in_block(evidence: Evidence) -> list[Finding]:
    places: dict[object, list[Area]] = defaultdict(list)
    for cell in (run.first for run in evidence.runs if len(run.cells) == 1) if evidence.deciding else ():
        for node, area in single_cells(evidence, cell) if cell in evidence.basis else ():
            if area.sheet == cell.sheet and area.top != cell.row:
                places[cell.column, evidence.analyser.tree(cell), node].append(area)
    repairs = {repair.blamed: repair for areas in places.values() for repair in _repairs(evidence, areas)}
    return findings_for(evidence, list(repairs.values()), warn=True)


def _repairs(evidence: Evidence, areas: list[Area]) -> Iterator[Repair]:
    """`areas` are what like formulas read in the same place."""
    cells = {area: evidence.recalculation.cell(*area[:3]) for area in areas}
    home = next((area for area, cell in cells.items() if cell and evidence.analyser.of_cell(cell)), None)
    model = cells[home] if home else None
    for area in (area for area, cell in cells.items() if cell is None):
        number = cell_number(*area[:3])
        value = evidence.recalculation.runtime.get(number)
        is_like = home and type(value) is float and labels_of(evidence, area) == labels_of(evidence, home)
        if model and is_like and _has_the_inputs(evidence, model, area):
            flaw = tr("{value} is typed where the rest of the table has a formula", value=shown(value))
            yield Repair(number, flaw, {number: evidence.analyser.tree(model)}, {number: model})


def _has_the_inputs(evidence: Evidence, model: Cell, area: Area) -> bool:
    moved = Cell(-1, area.sheet, area.top, area.left, model.formula, model.shape)
    read = [
        (cell_number(*own[:3]), cell_number(*other[:3]))
        for node, own in single_cells(evidence, model)
        for other in evidence.analyser.areas(node, moved)
    ]
    values = evidence.recalculation.runtime
    return any(a != b for a, b in read) and all(type(values.get(a)) is type(values.get(b)) for a, b in read)
