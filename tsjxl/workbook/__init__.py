"""From a saved workbook to its values: reading, conversion, the formula engine, and the templates' marks.

The names below load when they are first used, since a command that starts quickly needs few of them. These modules
are offered whole:

- `recalculate`: `recalculate(file)`, which gives a `Recalculation`
- `engine`: formulas as trees and as shapes, and `evaluate_formula`
- `cells`: addresses and values
- `dependence`: which cells rest on which
- `stamp`: the templates' marks
- `seal`: the seal of a calculation document
- `digest`: the digests in the workbook that `run` writes
- `limits`: how much one workbook may take
"""

from typing import TYPE_CHECKING

from tsjxl._lazy import fetched_late

if TYPE_CHECKING:
    from tsjxl.workbook.cells import (
        LAST_COLUMN,
        LAST_ROW,
        Area,
        Call,
        ErrorValue,
        Value,
        cell_name,
        cell_number,
        cell_position,
        column_letters,
        numbered_cell,
    )
    from tsjxl.workbook.converted import restore
    from tsjxl.workbook.dependence import CellIndex, downstream, first_causes, upstream
    from tsjxl.workbook.forms import CheckRatio, Difference, Form, forms_in, marks_in
    from tsjxl.workbook.limits import SECONDS_A_FILE
    from tsjxl.workbook.older_formats import COMPOUND_FILE, Converter, needs_conversion
    from tsjxl.workbook.recalculate import Cell, Recalculation, uncollected
    from tsjxl.workbook.sheet_names import free_name
    from tsjxl.workbook.unreadable import Unreadable
    from tsjxl.workbook.xlsx import read_book
    from tsjxl.workbook.xlsx.editing import EditedCopy
    from tsjxl.workbook.xlsx.model import Book, Entry, Formula, Sheet
    from tsjxl.workbook.xlsx.outline import Outline
    from tsjxl.workbook.xlsx.package import Package
    from tsjxl.workbook.xlsx.worksheet import unescaped

__all__ = [
    "COMPOUND_FILE",
    "LAST_COLUMN",
    "LAST_ROW",
    "SECONDS_A_FILE",
    "Area",
    "Book",
    "Call",
    "Cell",
    "CellIndex",
    "CheckRatio",
    "Converter",
    "Difference",
    "EditedCopy",
    "Entry",
    "ErrorValue",
    "Form",
    "Formula",
    "Outline",
    "Package",
    "Recalculation",
    "Sheet",
    "Unreadable",
    "Value",
    "cell_name",
    "cell_number",
    "cell_position",
    "column_letters",
    "downstream",
    "first_causes",
    "forms_in",
    "free_name",
    "marks_in",
    "needs_conversion",
    "numbered_cell",
    "read_book",
    "restore",
    "uncollected",
    "unescaped",
    "upstream",
]

_MODULES = {
    "xlsx.outline": ("Outline",),
    "xlsx.package": ("Package",),
    "xlsx.worksheet": ("unescaped",),
    "xlsx.editing": ("EditedCopy",),
    "cells": (
        "LAST_COLUMN",
        "LAST_ROW",
        "Area",
        "Call",
        "ErrorValue",
        "Value",
        "cell_name",
        "cell_number",
        "cell_position",
        "column_letters",
        "numbered_cell",
    ),
    "converted": ("restore",),
    "dependence": ("CellIndex", "downstream", "first_causes", "upstream"),
    "forms": ("CheckRatio", "Difference", "Form", "forms_in", "marks_in"),
    "limits": ("SECONDS_A_FILE",),
    "older_formats": ("COMPOUND_FILE", "Converter", "needs_conversion"),
    "recalculate": ("Cell", "Recalculation", "uncollected"),
    "sheet_names": ("free_name",),
    "unreadable": ("Unreadable",),
    "xlsx": ("read_book",),
    "xlsx.model": ("Book", "Entry", "Formula", "Sheet"),
}

if not TYPE_CHECKING:  # so that a misspelt name is still a type error
    __getattr__ = fetched_late(__name__, _MODULES)
