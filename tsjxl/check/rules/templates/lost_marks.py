"""A template sheet without its hidden column.

Bad: the printed cells pasted into a new sheet.
Good: the whole sheet copied.
"""

from tsjxl._language import tr
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding
from tsjxl.workbook import cell_name, stamp


def lost_marks(evidence: Evidence) -> list[Finding]:
    """The sheets that still show a template's name under their title, but have lost their hidden column."""
    message = tr(
        "this template sheet has lost its hidden column of marks, so a formula that was typed over cannot be found; "
        "copy whole sheets, or start again with tsjxl new"
    )
    return [
        Finding(sheet.name, cell_name(row, column), "unsupported", message)
        for number, sheet in enumerate(evidence.book.sheets)
        if number not in evidence.template_sheets
        for column, values in sheet.constants.items()
        for row, value in values.items()
        if type(value) is str and stamp.CAPTION_SIGN in value
    ]
