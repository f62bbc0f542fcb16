"""From a saved workbook to its values: reading, conversion, the formula engine, and the templates' marks.

The names below load when they are first used, since a command that starts quickly needs few of them. These modules
are offered whole:

- `recalculate`: `recalculate(file)`, which gives a `Recalculation`
- `engine`: formulas as trees and as shapes, and `evaluate_formula`
- `cells`: addresses and values
- `dependence`: which cells rest on which
- `stamp`: the templates' marks
- `digest`: the digests in the workbook that `run` writes
- `limits`: how much one workbook may take
"""

from typing import TYPE_CHECKING

from tsjxl._lazy import fetched_late

if TYPE_CHECKING:
    from tsjxl.workbook.converted import restore
    from tsjxl.workbook.older_formats import COMPOUND_FILE, Converter, needs_conversion
    from tsjxl.workbook.recalculate import Cell, Recalculation
    from tsjxl.workbook.sheet_names import free_name
    from tsjxl.workbook.unreadable import Unreadable
    from tsjxl.workbook.xlsx import read_book
    from tsjxl.workbook.xlsx.model import Book, Entry, Formula, Sheet

__all__ = [
    "COMPOUND_FILE",
    "Book",
    "Cell",
    "Converter",
    "Entry",
    "Formula",
    "Recalculation",
    "Sheet",
    "Unreadable",
    "free_name",
    "needs_conversion",
    "read_book",
    "restore",
]

_MODULES = {
    "converted": ("restore",),
    "older_formats": ("COMPOUND_FILE", "Converter", "needs_conversion"),
    "recalculate": ("Cell", "Recalculation"),
    "sheet_names": ("free_name",),
    "unreadable": ("Unreadable",),
    "xlsx": ("read_book",),
    "xlsx.model": ("Book", "Entry", "Formula", "Sheet"),
}

if not TYPE_CHECKING:  # so that a misspelt name is still a type error
    __getattr__ = fetched_late(__name__, _MODULES)
