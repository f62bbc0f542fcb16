"""Reading an .xlsx or .xlsm file: constants, formulas and saved values in one pass, and nothing else.

openpyxl would need two passes, each slower than the whole check. No macro is read and no link is followed.
"""

import zipfile
import zlib
from xml.etree.ElementTree import Element, ParseError

from tsjxl._language import tr
from tsjxl.workbook.cells import Area, cell_position
from tsjxl.workbook.engine.scope import Name, Table
from tsjxl.workbook.unreadable import Unreadable
from tsjxl.workbook.xlsx.model import Book, Sheet
from tsjxl.workbook.xlsx.outline import Outline
from tsjxl.workbook.xlsx.package import Package, local_name
from tsjxl.workbook.xlsx.rich_values import rich_values
from tsjxl.workbook.xlsx.worksheet import Shared, read_sheet, unescaped

_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, ParseError, ValueError, LookupError, RuntimeError)


def read_book(data: bytes) -> Book:
    try:
        return _book(Outline(Package(data)))
    except _DAMAGE as error:
        raise Unreadable(
            tr(
                "the file is damaged or was cut short ({error}); copy it again, or open it in Excel and save it",
                error=error,
            )
        ) from None


def _book(outline: Outline) -> Book:
    package = outline.package
    package.refuse_too_many_cells([sheet.part for sheet in outline.sheets if sheet.part])
    shared = Shared(outline.strings(), rich_values(package, outline.parts), outline.day_zero)
    sheets, tables = [], []
    for number, (name, part, _) in enumerate(outline.sheets):
        if not part:  # it keeps its place, since names count sheets
            sheets.append(Sheet(name))
            continue
        sheets.append(read_sheet(package, part, name, shared))
        tables += [_table(package.root(t), number) for kind, t in package.related(part).values() if kind == "table"]
    return Book(
        sheets,
        tuple(map(_name, outline.sections.get("definedNames", ()))),
        tuple(tables),
        outline.date1904,
        rounds_as_displayed=not outline.is_set("calcPr", "fullPrecision", by_default=True),
        calculates_on_load=outline.is_set("calcPr", "fullCalcOnLoad"),
    )


def _name(item: Element) -> Name:
    sheet = item.get("localSheetId")
    return Name(item.attrib["name"], None if sheet is None else int(sheet), item.text or "")


def _table(root: Element, sheet: int) -> Table:
    ends = root.attrib["ref"].replace("$", "").split(":")
    return Table(
        root.get("displayName") or root.attrib["name"],
        Area(sheet, *cell_position(ends[0]), *cell_position(ends[-1])),
        tuple(unescaped(item.attrib["name"]) for item in root.iter() if local_name(item.tag) == "tableColumn"),
        int(root.get("headerRowCount", "1")),
        int(root.get("totalsRowCount", "0")),
    )
