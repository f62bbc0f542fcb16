"""A hidden mark that cannot be read.

Bad: a search and replace that also changed the hidden column.
Good: a mark that moved with its row.
"""

from collections.abc import Iterator

from tsjxl._language import tr
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding
from tsjxl.workbook import cell_name


def damaged_mark(evidence: Evidence) -> Iterator[Finding]:
    for form in evidence.forms:
        for row in form.damaged:
            message = tr(
                "this row's hidden mark was changed, so its formulas cannot be verified; start from a new template"
            )
            yield Finding(form.sheet.name, cell_name(row, form.column), "unsupported", message)
