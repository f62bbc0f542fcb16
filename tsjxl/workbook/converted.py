"""Undoing what LibreOffice's conversion does to an .xls, .xlsb or .ods file.

It cuts every number to 15 digits, saves #NAME? for each call that it does not know, and may mangle the add-in's path
before the name.
"""

import io
import re
import zipfile
from math import isclose

from python_calamine import CalamineError, CalamineWorkbook, PasswordError

from tsjxl._language import tr
from tsjxl.functions import CATALOGUE
from tsjxl.workbook.cells import Value
from tsjxl.workbook.engine.vocabulary import function_name, seems_ours
from tsjxl.workbook.older_formats import COMPOUND_FILE
from tsjxl.workbook.sheet_names import cut_name
from tsjxl.workbook.unreadable import Unreadable
from tsjxl.workbook.xlsx.model import Book, Entry, Sheet
from tsjxl.workbook.xlsx.package import refuse_cells

# The Lbl and ExternName records of [MS-XLS], up to their names: the groups are its length, and whether it is UTF-16.
_XLS_NAMES = (
    re.compile(rb"\x18\x00.[\x00-\x20]...([\x04-\x40]).{10}([\x00\x01])", re.DOTALL),
    re.compile(rb"\x23\x00.\x00.{6}([\x04-\x40])([\x00\x01])", re.DOTALL),
)
_MANGLED_PATH = re.compile(r"(?:#REF!|'[^']*') (?=(\w+)\()")


def restore(book: Book, original: bytes) -> None:
    """Give the converted workbook the numbers and saved values of the original, and its calls their bare names."""
    formulas = [formula for sheet in book.sheets for formula in sheet.formulas]
    for formula in formulas:
        formula.text = _MANGLED_PATH.sub(lambda path: "" if path[1].upper() in CATALOGUE else path[0], formula.text)
    texts = [*(formula.text for formula in formulas), *(name.formula for name in book.names)]
    if not any(map(seems_ours, texts)) and _names_our_functions(original):
        raise Unreadable(
            tr("it names a tsjxl function, but LibreOffice's conversion holds no call; save it from Excel as .xlsx")
        )
    try:
        source = CalamineWorkbook.from_filelike(io.BytesIO(original))
        for sheet in book.sheets:
            if sheet.formulas or sheet.constants:
                _restore_values(sheet, source)
    except PasswordError:
        raise Unreadable(
            tr("the file is encrypted with a password; save it from Excel as .xlsx, without one")
        ) from None
    except CalamineError as error:
        raise Unreadable(
            tr(
                "the file is damaged or was cut short ({error}); copy it again, or save it from Excel as .xlsx",
                error=error,
            )
        ) from None
    book.calculates_on_load = True  # so that a file with 0 for every value is known to have none


def _restore_values(sheet: Sheet, source: CalamineWorkbook) -> None:
    name = next((name for name in source.sheet_names if cut_name(name) == sheet.name), sheet.name)
    cells = source.get_sheet_by_name(name)
    refuse_cells(cells.height * cells.width)
    rows, (top, left) = cells.to_python(), cells.start or (0, 0)

    def saved(row: int, column: int, in_array: bool) -> Value:
        i, j = row - 1 - top, column - 1 - left
        value = rows[i][j] if 0 <= i < len(rows) and 0 <= j < len(rows[i]) else ""
        # An error is read as "", a date loses digits, and LibreOffice saves text in an array as 0.
        if value == "" or not isinstance(value, int | float | str) or (in_array and value == 0):
            return None
        return value if isinstance(value, bool | str) else float(value)

    for column, values in sheet.constants.items():
        for row, value in values.items():
            if type(value) is float and type(exact := saved(row, column, False)) is float:
                values[row] = exact if isclose(exact, value, rel_tol=1e-13) else value
    for formula in sheet.formulas:
        formula.saved = saved(formula.row, formula.column, formula.entry is not Entry.ORDINARY)
    sheet.spilled = {position: saved(*position, True) for position in sheet.spilled}


def _name_after(record: re.Match[bytes]) -> str:
    length, wide = record[1][0], record[2][0]
    name = record.string[record.end() : record.end() + (length << wide)]
    return name.decode("utf-16-le" if wide else "latin-1", "replace")


def _names_our_functions(original: bytes) -> bool:
    """Whether a binary workbook lists one of our functions among its names, as it does each that is not Excel's own."""
    if original.startswith(COMPOUND_FILE):
        names = [_name_after(record) for pattern in _XLS_NAMES for record in pattern.finditer(original)]
        return any(function_name(name) in CATALOGUE for name in names)
    with zipfile.ZipFile(io.BytesIO(original)) as package:
        lists = [name for name in package.namelist() if name.startswith(("xl/workbook.", "xl/externalLinks/"))]
        listed = b"".join(map(package.read, lists)).upper()
    return any(len(name).to_bytes(4, "little").upper() + name.encode("utf-16-le") in listed for name in CATALOGUE)
