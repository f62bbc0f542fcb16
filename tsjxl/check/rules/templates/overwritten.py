"""A template's formula that is no longer there.

Bad: 19.1 typed over the yield load; a joint's inputs in a schedule's row that has no formulas.
Good: a formula in an input cell; a whole row copied; a storey's heading in a row of its own.
"""

from collections.abc import Iterator
from itertools import groupby

from tsjxl._language import tr
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding
from tsjxl.workbook import Difference, Form, cell_name


def overwritten(evidence: Evidence) -> Iterator[Finding]:
    for form in evidence.forms:
        joints = dict(form.cells("joint")) if form.differences else {}
        for row, differences in groupby(form.differences, key=lambda difference: difference.row):
            if row in joints and not form.has_working(row):
                message = tr(
                    "this joint has inputs but none of the schedule's formulas, so it is not calculated; "
                    "copy a whole row of the table over it, and type its inputs again"
                )
                yield Finding(form.sheet.name, cell_name(row, joints[row]), "overwritten", message)
            else:
                for difference in differences:
                    cell = cell_name(row, difference.column)
                    yield Finding(form.sheet.name, cell, "overwritten", _message(form, difference))


def _message(form: Form, difference: Difference) -> str:
    value = form.value(difference.row, difference.column)
    if difference.replaced:
        what = tr("the template's formula was replaced by another")
    elif value is None:
        what = tr("the template's formula was deleted")
    else:
        typed = f"{value:.10g}" if isinstance(value, float) else f'"{value}"'
        what = tr("the template's formula was typed over with {typed}", typed=typed)
    if form.template == "project":
        return tr("{what}; change the project, and run tsjxl design again", what=what)
    if form.version == 1:  # a new workbook's formulas are no longer this one's
        return tr("{what}; tsjxl new {template} --from this file gives a sound copy", what=what, template=form.template)
    template = f"{form.template}{'-plain' * form.plain}"
    return tr("{what}; copy it back from a new {template} workbook", what=what, template=template)
