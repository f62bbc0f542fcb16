"""A template's workbook, with the saved value of every formula."""

import datetime
from collections import defaultdict
from collections.abc import Sequence
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from tsjxl.methods import KEYS, method_of
from tsjxl.sheets.layout import lay_out
from tsjxl.sheets.model import Sheet, sheet_of
from tsjxl.sheets.page import Page
from tsjxl.sheets.worksheet import day_number
from tsjxl.sheets.writer import write
from tsjxl.workbook import Book, Entry, Formula, Recalculation
from tsjxl.workbook import Sheet as Worksheet
from tsjxl.workbook.recalculate import uncollected

TEMPLATES = (*dict.fromkeys(key.partition("/")[0] for key in KEYS), "joint-schedule", "test-curve")


class NoPlainEdition(ValueError):
    """None of the template's sheets can do without the worksheet functions."""


def sheets_of(template: str, *, plain: bool = False) -> Sequence[Sheet]:
    """The sheet of each of the template's methods, and then any that its module in `templates` adds."""
    sheets = [sheet_of(method_of(key)) for key in KEYS if key.partition("/")[0] == template]
    module = f"tsjxl.sheets.templates.{template.replace('-', '_')}"
    if not sheets or find_spec(module):
        sheets += import_module(module).SHEETS
    return [sheet for sheet in sheets if sheet.has_plain_edition or not plain]


def file_name(template: str, *, plain: bool) -> str:
    return f"{template}{'-plain' * plain}.xlsx"


def editions() -> dict[str, tuple[str, bool]]:
    """The template of each workbook that can be built, and whether it is the plain edition, by file name."""
    wanted = ((template, plain) for template in TEMPLATES for plain in (False, True))
    return {file_name(name, plain=plain): (name, plain) for name, plain in wanted if sheets_of(name, plain=plain)}


def pages_of(template: str, *, plain: bool = False) -> list[Page]:
    return [lay_out(template, sheet, plain=plain) for sheet in sheets_of(template, plain=plain)]


def build(template: str, *, plain: bool = False) -> bytes:
    pages = pages_of(template, plain=plain)
    if not pages:
        raise NoPlainEdition(f"{template} has no plain edition: ordinary formulas cannot do its calculation")
    return workbook(template, pages)


def workbook(title: str, pages: Sequence[Page]) -> bytes:
    """Any pages as one workbook, with the value of every formula saved."""
    return write(title, pages, calculate(pages).value)


def calculate(pages: Sequence[Page]) -> Recalculation:
    with uncollected():
        return Recalculation(book_of(pages)).calculate()


def book_of(pages: Sequence[Page]) -> Book:
    """The pages as if they had been written and read again, but for their marks."""
    return Book([_read(page) for page in pages])


def _read(page: Page) -> Worksheet:
    sheet, formulas = Worksheet(page.sheet.name), page.formulas
    for (row, column), text in sorted(formulas.items()):
        size = page.cells[row, column].array
        entry = Entry.FIXED_ARRAY if size else Entry.ORDINARY
        sheet.formulas.append(Formula(row + 1, column + 1, text[1:], None, entry, None, size or (1, 1)))
    columns: dict[int, dict[int, Any]] = defaultdict(dict)
    for at, cell in page.cells.items():
        if (value := cell.content) is not None and at not in formulas:
            value = value if type(value) is str or type(value) is float else _constant(value)
            if value != "":
                columns[at[1] + 1][at[0] + 1] = value
    sheet.constants.update(columns)
    return sheet


def _constant(content: Any) -> Any:
    if isinstance(content, list):
        return "".join(text for _, text in content)
    if isinstance(content, datetime.date):
        return float(day_number(content))
    return float(content) if type(content) is int else content
