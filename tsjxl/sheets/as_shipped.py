"""Which sheets of a saved workbook say nothing about the user's building."""

from collections.abc import Iterable

from tsjxl.sheets import TEMPLATES
from tsjxl.sheets.build import sheets_of
from tsjxl.sheets.layout import lay_out
from tsjxl.workbook import Form
from tsjxl.workbook.stamp import Role


def is_replica(form: Form) -> bool:
    """Whether it reproduces a source's table. A test record is a table too, but stands beside no design sheet."""
    if form.about.kind != "table" or form.template not in TEMPLATES:
        return False
    return any(sheet.kind == "design" for sheet in sheets_of(form.template))


def is_untouched_example(form: Form) -> bool:
    """Whether it is a design sheet with an empty title block, and every input and formula as it came."""
    if form.template not in TEMPLATES or any(form.fields.values()) or form.damaged or form.differences:
        return False
    sheet = next((each for each in sheets_of(form.template) if each.name == form.about.name), None)
    if sheet is None or sheet.kind != "design":
        return False
    page = lay_out(form.template, sheet, plain=form.plain)
    example = ((role, page.cells[at].content) for at, role in sorted(page.roles.items()))
    now = ((role, form.value(row, column)) for row, roles in form.roles.items() for column, role in roles)
    return _typed(now) == _typed(example)


def _typed(cells: Iterable[tuple[Role, object]]) -> list[tuple[Role, object]]:
    return [(role, value) for role, value in cells if role.kind in ("input", "joint")]
