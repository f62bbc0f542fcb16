"""Telling the formulas that a template wrote from those that an engineer added to its sheets."""

from collections import Counter

from tsjxl.workbook import Cell, Form, Recalculation


def template_cells(recalculation: Recalculation, forms: list[Form]) -> set[Cell]:
    found: set[Cell] = set()
    for form in forms:
        columns = (cells for (sheet, _), cells in recalculation.columns.items() if sheet == form.number)
        cells = [cell for column in columns for cell in column.values()]
        written = {(row, expected.column) for row, mark in form.marks.items() for expected in mark.formulas}
        if any(mark.column != form.column for mark in form.marks.values()):
            # Columns were inserted, so a row is the template's as long as it has no more formulas than it had.
            counts = Counter(cell.row for cell in cells if not cell.anchor)
            kept = {row for row, mark in form.marks.items() if counts[row] <= len(mark.formulas)}
            written = {(cell.row, cell.column) for cell in cells if cell.row in kept}
        shapes = {cell.shape for cell in cells if (cell.row, cell.column) in written}
        found.update(cell for cell in cells if cell.shape in shapes or cell.row in form.damaged)  # with their copies
    return found
