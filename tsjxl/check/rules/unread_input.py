"""A copied formula that reads another joint's input, while its own is read by nothing.

Bad: =B3/B10 in a copied block or sheet whose own Q is in B9; or =C1/D2 copied down a table, a row out throughout.
Good: the same block with no Q of its own; or =C3-C2, the difference between two storeys.
"""

from collections import defaultdict
from collections.abc import Iterator

from tsjxl._language import tr
from tsjxl.check.analysis.trees import fixed, replaced
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding
from tsjxl.check.repairs import Repair, findings_for
from tsjxl.check.tables import copies_in, labels_of, single_cells, skeleton_of
from tsjxl.workbook import Area, Cell, cell_name, cell_number
from tsjxl.workbook.engine import Node, Reference


def unread_input(evidence: Evidence) -> list[Finding]:
    repairs = [*_in_copied_blocks(evidence), *_a_row_out(evidence)] if evidence.deciding else []
    return findings_for(evidence, list({repair.blamed: repair for repair in repairs}.values()), warn=True)


def _is_unread(evidence: Evidence, area: Area) -> bool:
    number = cell_number(*area[:3])
    return type(evidence.recalculation.runtime.get(number)) is float and not any(evidence.dependents.of(number))


def _repair(evidence: Evidence, cell: Cell, node: Reference, read: Area, due: Area) -> Repair:
    sheet = f"{evidence.book.sheets[read.sheet].name}!" * (read.sheet != due.sheet)
    flaw = tr(
        "the formula reads {cell}, and nothing reads {due}, which seems to be its own",
        cell=sheet + cell_name(read.top, read.left),
        due=cell_name(due.top, due.left),
    )
    tree = replaced(evidence.analyser.tree(cell), {node: fixed(due, evidence.recalculation.scope)})
    return Repair(cell.number, flaw, {cell.number: tree})


def _in_copied_blocks(evidence: Evidence) -> Iterator[Repair]:
    """Two like formulas read one cell, and the second has a cell with the same label in the same place."""
    dependents: dict[tuple[int, Node, Area], list[tuple[Cell, Reference]]] = defaultdict(list)
    for cell in (run.first for run in evidence.runs if len(run.cells) == 1 and run.first in evidence.basis):
        skeleton = skeleton_of(evidence.analyser.tree(cell))
        for node, area in single_cells(evidence, cell):
            dependents[cell.column, skeleton, area].append((cell, node))
    for (_, _, read), cells in dependents.items():
        labels = labels_of(evidence, read) if len(cells) > 1 else []
        at_home = (cell for cell, _ in cells if cell.sheet == read.sheet and cell.row >= read.top)
        owner = min(at_home, key=lambda cell: cell.row, default=None)
        for cell, node in cells if labels and owner else ():
            row = read.top + cell.row - (owner.row if owner else 0)
            due = Area(cell.sheet, row, read.left, row, read.left)
            held = [evidence.recalculation.runtime.get(cell_number(*area[:3])) for area in (read, due) if row > 0]
            if len(set(held)) == 2 and _is_unread(evidence, due) and labels_of(evidence, due) == labels:
                yield _repair(evidence, cell, node, read, due)


def _a_row_out(evidence: Evidence) -> Iterator[Repair]:
    """Every copy reads the row above or below, which leaves out the last or the first joint."""
    for pattern in copies_in(evidence):
        rows = pattern.cells
        if not pattern.down or pattern.is_own_joints or not 1 < len(rows) == max(rows) - min(rows) + 1:
            continue
        for node, read in single_cells(evidence, pattern.model):
            offset = read.top - pattern.model.row
            if abs(offset) == 1 and read.sheet == pattern.model.sheet and read in pattern.moving(pattern.model):
                row, beyond = (min(rows), max(rows) + 1) if offset > 0 else (max(rows), min(rows) - 1)
                due = read._replace(top=row, bottom=row)
                ran_off = type(evidence.recalculation.runtime.get(pattern.number(beyond, read.left))) is not float
                if ran_off and _is_unread(evidence, due):
                    yield _repair(evidence, rows[row], node, due._replace(top=row + offset), due)
