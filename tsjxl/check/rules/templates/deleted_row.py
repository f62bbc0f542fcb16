"""A row that a template sheet cannot do without, and no longer has.

Bad: the row of a check deleted, with the summary that read it; a row that says what is not checked, deleted.
Good: a schedule's spare rows deleted; a whole sheet deleted.
"""

from collections.abc import Callable, Iterator

from tsjxl._language import tr
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding
from tsjxl.workbook import Form, stamp


def deleted_row(evidence: Evidence) -> Iterator[Finding]:
    for form in evidence.forms:
        if form.damaged:
            continue
        if (lost := form.about.checks - _rows_left(form, stamp.holds_check)) > 0:
            message = tr(
                "{lost} of this sheet's {count} checks had the whole row deleted or emptied; "
                "restore it, or delete the sheet if it is not used",
                lost=lost,
                count=form.about.checks,
            )
            yield Finding(form.sheet.name, None, "overwritten", message)
        if (lost := form.about.notices - _rows_left(form, stamp.holds_notice)) > 0:
            message = tr(
                "{lost} of the rows that state this sheet's limits and what it does not check had been deleted",
                lost=lost,
            )
            yield Finding(form.sheet.name, None, "range", message)


def _rows_left(form: Form, holds: Callable[[stamp.Roles], bool]) -> int:
    rows = (row for row in form.marks if holds(form.roles.get(row, ())) and not form.is_empty(row))
    return len({form.marks[row].row_id for row in rows})
