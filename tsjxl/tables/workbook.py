"""Reading a table from a workbook's saved values."""

import functools
import io
import re
import zipfile
from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING
from xml.etree.ElementTree import Element, iterparse

from tsjxl._language import tr
from tsjxl.tables.grids import grid_of, grid_of_values, sections, tables_of
from tsjxl.tables.saved_cells import SavedCells, is_plain_format
from tsjxl.tables.table import EMPTY, Cell, Fit, Grid, Row, Table, TableError, heading_among
from tsjxl.tables.text import quoted
from tsjxl.workbook import Outline, Package, cell_position
from tsjxl.workbook.cells import column_number

if TYPE_CHECKING:
    from python_calamine import CalamineWorkbook

LARGEST_UNPACKED = 200 * 2**20
LARGEST_LONG_UNPACKED = 1000 * 2**20
_MOST_COLUMNS = 1000
_MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
_STRICT = b"http://purl.oclc.org/ooxml/spreadsheetml/main"  # the same tags, in a Strict Open XML file
_ROW, _VALUE, _FORMULA, _MERGED = (_MAIN + tag for tag in ("row", "v", "f", "mergeCell"))
_INLINE, _TEXT, _RUN = (_MAIN + tag for tag in ("is", "t", "r"))

Cells = dict[int, dict[int, Cell]]


def _inline_text(cell: Element) -> str | None:
    """Without the reading (ふりがな) that Japanese Excel stores with it."""
    item = cell.find(_INLINE)
    return None if item is None else "".join(part.findtext(_TEXT, "") for part in (item, *item.findall(_RUN)))


def _cells(xml: bytes, saved: SavedCells) -> tuple[Cells, list[str]]:
    """The cells that are not empty, and the merged ranges."""
    grid: Cells = defaultdict(dict)
    merged, row, constant = [], 0, functools.lru_cache(maxsize=2**14)(saved.constant)
    with io.BytesIO(xml.replace(_STRICT, _MAIN[1:-1].encode(), 1)) as source:
        for _, element in iterparse(source):
            if element.tag == _MERGED:
                merged.append(element.attrib["ref"])
            if element.tag != _ROW:
                continue
            row, column = int(element.get("r") or row + 1), 0
            for each in element:
                address, kind = each.get("r"), each.get("t")
                column = column_number(address.rstrip("0123456789")) if address else column + 1
                text = _inline_text(each) if kind == "inlineStr" else each.findtext(_VALUE)
                cell = (constant if each.find(_FORMULA) is None else saved.formula)(kind, text, each.get("s"))
                if not cell.empty:
                    grid[row][column] = cell
            element.clear()
    return grid, merged


def _rows(name: str, xml: bytes, saved: SavedCells) -> list[Row]:
    grid, merged = _cells(xml, saved)
    for cells in merged:
        (top, left), (bottom, right) = (cell_position(cells.split(":")[end]) for end in (0, -1))
        first = grid.get(top, {}).get(left)
        beside = Cell("", problem=tr("is merged with the cell to its left ({cells})", cells=cells))
        for row in filter(grid.__contains__, range(top, bottom + 1) if first else ()):
            grid[row] |= dict.fromkeys(range(left + 1, right + 1), beside) | {left: first or EMPTY}
    columns = sorted({column for cells in grid.values() for column, cell in cells.items() if cell.text})
    if len(columns) > _MOST_COLUMNS:
        raise TableError(tr("sheet {name} has more than {most:,} columns", name=quoted(name), most=_MOST_COLUMNS))
    rows = ((row, grid.pop(row)) for row in sorted(grid))
    return [Row(row, [cells.get(column, EMPTY) for column in columns]) for row, cells in rows]


def _is_plain(xml: bytes, telling_styles: list[int]) -> bool:
    """Whether a sheet's values are all there is to know of it, so that calamine, which gives no more, may read it."""
    root = re.search(rb"<(\w+:|)sheetData>", xml[: 2**20])
    end = xml.rfind(b"sheetData>")
    if root is None or any(xml.find(sign, 0, end) >= 0 for sign in (b"<%sf" % root[1], b't="e"', b"t='", b"s='")):
        return False
    if not all(re.fullmatch(rb"[A-Z]+1:[A-Z]+1", cells) for cells in re.findall(rb'mergeCell ref="(.*?)"', xml[end:])):
        return False
    # calamine takes memory for every cell up to the furthest, filled or not.
    digits = len(str(xml.count(b"<%srow" % root[1]))) + 1
    unusual = [rb' r="(?:[B-Z][A-Z]|[A-Z]{3}|[A-Z]*\d{%d})' % (max(digits, 3) + 1)]
    unusual += [rb' s="(?:%s)"' % b"|".join(b"%d" % style for style in telling_styles)] if telling_styles else []
    return not any(re.compile(form).search(xml, root.end(), end) for form in unusual)


class _Book:
    def __init__(self, data: bytes, largest: int) -> None:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(part.file_size for part in archive.infolist()) > largest:
                raise TableError(
                    tr("it unpacks to more than {size} MB; save the table alone, or as CSV", size=largest >> 20)
                )
        self._data, self.package = data, Package(data, largest)
        self._outline = Outline(self.package)
        self.sheets = sorted((sheet for sheet in self._outline.sheets if sheet.part), key=lambda sheet: sheet.is_hidden)
        self._formats = self._outline.number_formats()

    @functools.cached_property
    def saved(self) -> SavedCells:
        outline = self._outline
        is_manual = outline.setting("calcPr", "calcMode") == "manual"
        return SavedCells(
            outline.strings(),
            lambda style: self._formats[int(style or 0)],
            outline.day_zero,
            provisional=outline.is_set("calcPr", "fullCalcOnLoad"),
            outdated=is_manual and not outline.is_set("calcPr", "calcOnSave", by_default=True),
        )

    @functools.cached_property
    def _values(self) -> "CalamineWorkbook":
        from python_calamine import CalamineWorkbook

        return CalamineWorkbook.from_filelike(io.BytesIO(self._data))

    def grid(self, name: str, xml: bytes) -> Grid:
        telling = [style for style, form in enumerate(self._formats) if not is_plain_format(form)]
        if 0 not in telling and _is_plain(xml, telling):
            sheet = self._values.get_sheet_by_name(name)
            return grid_of_values((sheet.start or (0, 0))[0] + 1, sheet.to_python() if sheet.start else [])
        rows = _rows(name, xml, self.saved)
        return grid_of([row.number for row in rows], [["" if c is EMPTY else c for c in row.cells] for row in rows])


def _tables(data: bytes, fit: Callable[[Row], Fit], *, whole: bool) -> Iterator[Table]:
    book = _Book(data, LARGEST_UNPACKED if whole else LARGEST_LONG_UNPACKED)
    for name, part, is_hidden in book.sheets:
        form = tr("hidden sheet {name}", name=quoted(name)) if is_hidden else tr("sheet {name}", name=quoted(name))
        if not whole:
            yield from tables_of(sections(book.grid(name, book.package.read(part))), fit, form, name)
        elif rows := _rows(name, book.package.read(part), book.saved):
            index, how_well = heading_among(rows, fit)
            yield Table(form, "", rows[:index], rows[index], rows[index + 1 :], how_well, sheet=name)


def read_workbook(data: bytes, fit: Callable[[Row], Fit], *, whole: bool) -> list[Table]:
    """A table for each sheet that is not empty, with the hidden sheets last."""
    try:
        tables = list(_tables(data, fit, whole=whole))
    except (TableError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a damaged file fails in many ways, and calamine may panic
        raise TableError(
            tr(
                "it is damaged, cut short or not an .xlsx workbook ({error}); open the workbook in Excel and save it "
                "as .xlsx",
                error=error,
            )
        ) from None
    if not tables:
        raise TableError(tr("the workbook is empty"))
    return tables
