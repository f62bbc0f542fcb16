"""A $ that holds every row of a table to the first row's cell, so that the other rows' cells are never read.

Bad: =$C$2/D2 copied down beside a demand in each row of C.
Good: =C2*$K$2/D2, where K2 is a factor for the whole table.
"""

from tsjxl._language import tr
from tsjxl.check.analysis.trees import is_relative, reference, references, replaced
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding
from tsjxl.check.repairs import Repair, findings_for
from tsjxl.check.tables import Pattern, patterns_in
from tsjxl.check.words import is_filler
from tsjxl.workbook import Area, cell_name, cell_number
from tsjxl.workbook.engine import Corner, Reference


def pinned_reference(evidence: Evidence) -> list[Finding]:
    repairs = []
    pinned = (
        span for run in evidence.runs for span in run.first.shape.reads if span.top_fixed and span.top == span.bottom
    )
    for pattern in patterns_in(evidence) if any(pinned) else ():
        if pattern.down and len(pattern.cells) > 1:
            for node in dict.fromkeys(references(evidence.analyser.tree(pattern.model))):
                repairs += _repairs(evidence, pattern, node) if not is_relative(node) else []
    return findings_for(evidence, repairs, warn=True)


def _repairs(evidence: Evidence, pattern: Pattern, node: Reference) -> list[Repair]:
    values, areas, top = (
        evidence.recalculation.runtime,
        evidence.analyser.areas(node, pattern.model),
        min(pattern.cells),
    )
    if len(areas) != 1 or areas[0] != Area(pattern.model.sheet, top, areas[0].left, top, areas[0].left):
        return []
    sheet, column = areas[0].sheet, areas[0].left
    # The column is filled exactly as far as the table is, and nothing else uses it.
    used = [row for row, cell in pattern.cells.items() if not is_filler(cell.value)]
    filled = [type(values.get(cell_number(sheet, row, column))) is float for row in (*used, max(used, default=top) + 1)]
    if not all(filled[:-1]) or filled[-1] or any(evidence.basis.holds(sheet, row, column) for row in used[1:]):
        return []
    if pattern.has_beside_it(column):
        return []
    own_row = Corner(1, column, False, True)
    repairs = []
    for cell in (pattern.cells[row] for row in used[1:]):
        tree = replaced(evidence.analyser.tree(cell), {node: reference(None, own_row, own_row)})
        flaw = tr(
            "the formula reads {cell}, where its copies would read {due}",
            cell=cell_name(top, column),
            due=cell_name(cell.row, column),
        )
        repairs.append(Repair(cell.number, flaw, {cell.number: tree}))
    return repairs
