"""The calculation-sheet templates, and the one writer that lays them out.

    pages = [lay_out("gj-joint", sheets_of("gj-joint")[0], plain=True, filling=Filling({"T": 120}, name="J1"))]
    data = workbook("計算書", pages)

The names below load when they are first used. These modules are offered whole:

- `model`: what a template says
- `equations`: its equations, as trees and as formulas
- `formulas`: the guards and verdicts
- `page` and `styles`: a worksheet filled cell by cell, for pages that are no template's
- `build`: the shipped workbooks
- `filling` and `carry`: typing into a template, and taking an older workbook's inputs over
"""

from typing import TYPE_CHECKING

from tsjxl._lazy import fetched_late

if TYPE_CHECKING:
    from tsjxl.sheets.as_shipped import is_replica, is_untouched_example
    from tsjxl.sheets.build import TEMPLATES, book_of, calculate, sheets_of, workbook
    from tsjxl.sheets.filling import MARK, TITLE_FIELDS, Computed, Filling
    from tsjxl.sheets.layout import chart_data, lay_out, place_charts, section_title
    from tsjxl.sheets.lines import cell_at
    from tsjxl.sheets.page import Page
    from tsjxl.sheets.title import stamp_text
    from tsjxl.sheets.typography import text_height, typeset
    from tsjxl.sheets.writer import marks_of, validation, write

__all__ = [
    "MARK",
    "TEMPLATES",
    "TITLE_FIELDS",
    "Computed",
    "Filling",
    "Page",
    "book_of",
    "calculate",
    "cell_at",
    "chart_data",
    "is_replica",
    "is_untouched_example",
    "lay_out",
    "marks_of",
    "place_charts",
    "section_title",
    "sheets_of",
    "stamp_text",
    "text_height",
    "typeset",
    "validation",
    "workbook",
    "write",
]

_MODULES = {
    "as_shipped": ("is_replica", "is_untouched_example"),
    "build": ("TEMPLATES", "book_of", "calculate", "sheets_of", "workbook"),
    "filling": ("MARK", "TITLE_FIELDS", "Computed", "Filling"),
    "layout": ("chart_data", "lay_out", "place_charts", "section_title"),
    "lines": ("cell_at",),
    "page": ("Page",),
    "title": ("stamp_text",),
    "typography": ("text_height", "typeset"),
    "writer": ("marks_of", "validation", "write"),
}

if not TYPE_CHECKING:  # so that a misspelt name is still a type error
    __getattr__ = fetched_late(__name__, _MODULES)
