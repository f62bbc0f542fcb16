"""What the engineer typed into an older sheet, and what else is on it that a new sheet cannot take."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from tsjxl._language import tr
from tsjxl.sheets.filling import MARK, Typed
from tsjxl.sheets.schedule import HOW_TO_FILL
from tsjxl.workbook import Form
from tsjxl.workbook.cells import ErrorValue, cell_name

_MOST_NAMED = 8


@dataclass
class Older:
    """`inputs` has a value for each row in which a symbol is typed."""

    form: Form
    inputs: dict[str, list[Typed]] = field(default_factory=lambda: defaultdict(list))
    title: dict[str, Typed] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)


def typed_into(form: Form) -> Older:
    older = Older(form)
    linked, failed = [], []
    for row, roles in form.roles.items():
        for column, role in roles:
            if role.kind not in ("field", "input", "joint"):
                continue
            value, cell = form.value(row, column), form.recalculation.cell(form.number, row, column)
            if cell and cell.shape.obstacle:  # a link to another workbook, say
                value = cell.formula.saved
            if isinstance(value, ErrorValue) or (cell and value is None):
                value = None
                failed.append(cell_name(row, column))
            elif cell:
                linked.append(cell_name(row, column))
            value = str(value).upper() if isinstance(value, bool) else value  # still refused
            if role.kind == "field":
                older.title[role.name] = value
            else:
                older.inputs[MARK if role.kind == "joint" else role.name].append(value)
    joints = dict(form.cells("joint"))
    changed = [
        cell_name(row, column) for row, column, _ in form.differences if form.has_working(row) or row not in joints
    ]
    for cells, remark in (
        (linked, tr("formulas in input cells were carried as their values: {cells}")),
        (failed, tr("inputs that hold an error were left empty: {cells}")),
        (changed, tr("changes to the template's formulas were not carried: {cells}")),
        (list(_additions(form)), tr("what was added to the sheet was not carried: {cells}")),
    ):
        if cells:
            older.remarks.append(
                remark.format(cells=", ".join(cells[:_MOST_NAMED]) + ", …" * (len(cells) > _MOST_NAMED))
            )
    return older


def _additions(form: Form) -> Iterator[str]:
    """The cells in rows that were inserted, and those beyond the marks. A pasted record is carried apart."""
    if form.about.kind != "design":
        return
    constants = form.sheet.constants.items()
    filled = {(row, column) for column, values in constants for row in values if values[row] not in HOW_TO_FILL}
    filled |= {(formula.row, formula.column) for formula in form.sheet.formulas}
    last = max(form.marks, default=0)
    for row, column in sorted(filled):
        # The template's own constants may run on below its last mark, as the end of a drawing's coordinates.
        if column > form.column or (row <= last and row not in form.marks and row not in form.roles):
            yield cell_name(row, column)
