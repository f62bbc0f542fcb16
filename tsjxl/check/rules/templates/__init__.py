"""The rules for the sheets that `tsjxl new` makes."""

from tsjxl.check.rules.templates.broken_seal import broken_seal
from tsjxl.check.rules.templates.damaged_mark import damaged_mark
from tsjxl.check.rules.templates.deleted_row import deleted_row
from tsjxl.check.rules.templates.format_1_gap import format_1_gap
from tsjxl.check.rules.templates.input_notice import input_notice
from tsjxl.check.rules.templates.lost_marks import lost_marks
from tsjxl.check.rules.templates.miscounted_heading import miscounted_heading, misled_summaries
from tsjxl.check.rules.templates.newer_format import newer_format
from tsjxl.check.rules.templates.overwritten import overwritten
from tsjxl.check.rules.templates.sheet_warning import sheet_warning

__all__ = ["BEFORE_CALCULATING", "RULES", "misled_summaries", "newer_format"]

# These need no values. They also run on a workbook that holds nothing else of ours.
BEFORE_CALCULATING = (newer_format, lost_marks)
RULES = (
    input_notice,
    sheet_warning,
    overwritten,
    broken_seal,
    damaged_mark,
    deleted_row,
    miscounted_heading,
    format_1_gap,
)
