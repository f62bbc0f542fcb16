"""A joint on a format-1 sheet that may fail in a way which only today's sheets check.

Bad: pins 1 mm from the panel's edge, where the sheet says OK.
Good: the same sheet with inputs that none of those checks would doubt.
"""

from collections import defaultdict
from collections.abc import Iterator

from tsjxl._language import tr
from tsjxl.calc import InputError
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding
from tsjxl.check.rules.templates._gaps import GAPS, Joint, NoValue
from tsjxl.workbook import Form, Value, cell_name


def format_1_gap(evidence: Evidence) -> Iterator[Finding]:
    for form in evidence.forms:
        gaps = GAPS.get((form.template, form.about.name), ()) if form.version == 1 else ()
        for place, joint in _joints(form) if gaps else ():
            for gap in gaps:
                try:
                    what = gap(joint)
                except (NoValue, InputError, ArithmeticError):  # the sheet itself refuses such input
                    continue
                if what:
                    remedy = tr("{what}. Format 1 does not check this: tsjxl new {template} --from FILE")
                    yield Finding(form.sheet.name, place, "range", remedy.format(what=what, template=form.template))


def _joints(form: Form) -> Iterator[tuple[str | None, Joint]]:
    """A design sheet's one joint, or each row of a schedule with what is common to all."""
    rows = dict(form.cells("joint"))
    common = _values(form, [row for row in form.roles if row not in rows])
    if not rows:
        yield None, Joint(common)
    for row, column in rows.items():
        if any(form.value(row, at) is not None for at, role in form.roles[row] if role.kind == "input"):
            yield cell_name(row, column), Joint(common | _values(form, [row]))


def _values(form: Form, rows: list[int]) -> dict[tuple[str, str], list[Value]]:
    values: dict[tuple[str, str], list[Value]] = defaultdict(list)
    for row in rows:
        for column, role in form.roles[row]:
            values[role.kind, role.name].append(form.value(row, column))
    return values
