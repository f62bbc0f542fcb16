"""A worksheet's cells as SpreadsheetML (ECMA-376 part 1, 18.3 and 18.4).

XlsxWriter writes all else in the file. With the cells too, it would take over twice as long.
"""

import datetime
import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, lru_cache
from itertools import islice, product
from math import isfinite
from typing import Any

from tsjxl.sheets.page import DEFAULT_ROW, Cell, Page, Runs
from tsjxl.sheets.styles import Style
from tsjxl.workbook import column_letters

SavedValue = Callable[[str, int, int], Any]  # of a sheet's name, a row and a column, counted from 1
# Column widths are counted in digits of the default font. These are 7 pixels wide, and so are those of DejaVu Sans,
# which stands in where Verdana is missing.
DEFAULT_FONT: Style = {"font_name": "Verdana", "font_size": 8.5}

_Rows = dict[int, dict[int, str]]  # the XML of each cell, by row and column

_ROW = "\0"  # stands for the row's number in that XML. No text holds it, since `_escaped` takes it out.
_EMPTY = "/>"
_DAY_ZERO = datetime.date(1899, 12, 30)
_ROWS_A_PIECE, _TEXTS_A_PIECE = 100, 1000
_LONGEST_TEXT = 32_767
_ERRORS = frozenset(("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"))
_NOT_XML = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)|[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_SCRIPTS = {1: '<vertAlign val="superscript"/>', 2: '<vertAlign val="subscript"/>'}
_DIMENSION = re.compile(r"<dimension [^>]*/>")
_SHEET_DATA = re.compile(r"<sheetData(?:/>|>.*</sheetData>)", re.DOTALL)


class Cells:
    """The cells of one workbook, whose sheets share their `styles` and their texts."""

    def __init__(self, pages: Sequence[Page], saved: SavedValue) -> None:
        self._saved = saved
        self._texts: dict[str, int] = {}
        # By identity, which is quick: the pages keep these alive, and the copies of a page share them.
        cells = {id(cell): cell for page in pages for cell in page.cells.values()}.values()
        self._restyled = {id(cell): style for cell in cells if type(cell.content) is list and (style := _of_run(cell))}
        used = {id(style): style for style in (*(cell.style for cell in cells), *self._restyled.values())}
        self.styles: list[Style] = [{}, *used.values()]
        self._looks: dict[int, str] = {}
        self._fonts: dict[int, str] = {}
        self._constants: dict[int, str] = {}
        self._escaped = cache(lambda formula: _escaped(formula[1:]))
        self._plain = cache(lambda text: self._shared(text and _text(text)))

    def number_styles(self, formats: Sequence[int]) -> None:
        """Take the file's number for each of `styles`."""
        self._looks = {id(style): f' s="{number}"' for style, number in zip(self.styles, formats, strict=True)}

    def rows_of(self, page: Page, marks: Mapping[tuple[int, int], str]) -> _Rows:
        """`marks` are texts without a style, by row and column from 1."""
        rows: _Rows = defaultdict(dict)
        name, formulas, saved = page.sheet.name, page.formulas, self._saved
        looks, constants, escaped = self._looks, self._constants, self._escaped
        for at, cell in page.cells.items():
            row, column = at
            if cell.span > 1 or cell.rows > 1:
                for covered in range(row, row + cell.rows):
                    rows[covered].update(_blanks(column, cell.span, looks[id(cell.style)]))
            if at not in formulas:
                rows[row][column] = _start(column) + (constants.get(id(cell)) or self._constant(cell))
                continue
            opening, look = "<f>", looks[id(cell.style)]
            if cell.array:
                for down, across in product(range(row, row + cell.array[0]), range(column, column + cell.array[1])):
                    rows[down][across] = _start(across) + look + self._value(saved(name, down + 1, across + 1))
                opening = f'<f t="array" ref="{_area(row, column, *cell.array)}">'
            kind, result = _result(saved(name, row + 1, column + 1))
            rows[row][column] = f"{_start(column)}{look}{kind}>{opening}{escaped(formulas[at])}</f><v>{result}</v></c>"
        for (row, column), text in marks.items():
            rows[row - 1][column - 1] = _start(column - 1) + looks[id(self.styles[0])] + self._plain(text)
        return rows

    def shared_strings(self) -> Iterator[str]:
        yield '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
        yield '<sst xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
        yield f' uniqueCount="{len(self._texts)}">'
        texts = iter(self._texts)
        while some := list(islice(texts, _TEXTS_A_PIECE)):
            yield f"<si>{'</si><si>'.join(some)}</si>"
        yield "</sst>"

    def _constant(self, cell: Cell) -> str:
        """Its XML after its place."""
        content, style = cell.content, cell.style
        if type(content) is float:  # a number is seldom in a shared cell
            return "{}{}><v>{}</v></c>".format(self._looks[id(style)], *_result(content))
        if not isinstance(content, list):
            xml = self._value(content)
        elif len(content) == 1:
            xml, style = self._plain(content[0][1]), self._restyled.get(id(cell), style)
        else:
            xml = self._shared(self._rich(content))
        written = self._constants[id(cell)] = self._looks[id(style)] + xml
        return written

    def _value(self, value: Any) -> str:
        """Text stays text, even if it reads like a formula, a link or an error."""
        if isinstance(value, str):
            return self._plain(value)
        if value is None:
            return _EMPTY
        kind, result = _result(day_number(value) if isinstance(value, datetime.date) else value)
        return f"{kind}><v>{result}</v></c>"

    def _shared(self, xml: str) -> str:
        return f' t="s"><v>{self._texts.setdefault(xml, len(self._texts))}</v></c>' if xml else _EMPTY

    def _rich(self, runs: Runs) -> str:
        for style, _ in runs:
            if id(style) not in self._fonts:
                self._fonts[id(style)] = _run_font({**DEFAULT_FONT, **style})
        return "".join([f"<r>{self._fonts[id(style)]}{_text(text)}</r>" for style, text in runs if text])


def _of_run(cell: Cell) -> Style | None:
    """A text of one run is written as plain text, and its cell takes the run's font."""
    assert isinstance(cell.content, list)
    if len(cell.content) != 1 or (run := cell.content[0][0]) is cell.style:
        return None
    return {**cell.style, **{name: value for name, value in run.items() if name.startswith("font_") or name == "bold"}}


def day_number(date: datetime.date) -> int:
    return date.toordinal() - _DAY_ZERO.toordinal()


@cache
def _start(column: int) -> str:
    return f'<c r="{column_letters(column + 1)}{_ROW}"'


@lru_cache(maxsize=2_000)
def _blanks(first: int, span: int, look: str) -> dict[int, str]:
    """The cells under a merged one, which carry its borders."""
    return {column: _start(column) + look + _EMPTY for column in range(first, first + span)}


def with_cells(frame: str, page: Page, rows: _Rows) -> Iterator[str]:
    """A worksheet's XML, piece by piece, with `rows` in place of its own. They are used up."""
    width = 1 + max(map(max, rows.values()), default=0)
    before, after = _SHEET_DATA.split(frame)
    xml = [_DIMENSION.sub(f'<dimension ref="{_area(0, 0, 1 + max(rows, default=0), width)}"/>', before), "<sheetData>"]
    for row in sorted(rows.keys() | page.heights.keys()):
        number, height, cells = str(row + 1), page.heights.get(row, DEFAULT_ROW), rows.pop(row, {})
        own_height = "" if height == DEFAULT_ROW else f' ht="{0.75 * height:.16g}" customHeight="1"'
        in_order = "".join(map(cells.__getitem__, sorted(cells)))
        xml.append(f'<row r="{number}"{own_height}>{in_order.replace(_ROW, number)}</row>')
        if len(xml) > _ROWS_A_PIECE:
            yield "".join(xml)
            xml.clear()
    xml.append("</sheetData>")
    merged = [_area(*at, cell.rows, cell.span) for at, cell in page.cells.items() if cell.span > 1 or cell.rows > 1]
    if merged:  # these come next, as long as a sheet has no protection and no filter
        xml += [f'<mergeCells count="{len(merged)}">', *[f'<mergeCell ref="{a}"/>' for a in merged], "</mergeCells>"]
    yield "".join([*xml, after])


@lru_cache(maxsize=10_000)  # the copies of a page have the same merged cells
def _area(row: int, column: int, rows: int, columns: int) -> str:
    first = f"{column_letters(column + 1)}{row + 1}"
    return first if rows == columns == 1 else f"{first}:{column_letters(column + columns)}{row + rows}"


def _result(value: Any) -> tuple[str, str]:
    """The attribute that tells a value's kind, and the value as it is saved."""
    if type(value) is float and isfinite(value):
        return "", repr(value or 0.0).removesuffix(".0")
    if isinstance(value, str):
        return ' t="e"' if value in _ERRORS else ' t="str"', _escaped(value)
    if isinstance(value, bool):
        return ' t="b"', str(int(value))
    number = float(value or 0)
    return ("", repr(number).removesuffix(".0")) if isfinite(number) else (' t="e"', "#NUM!")


def _escaped(text: str) -> str:
    if "_x" in text or not text.isprintable():
        text = _NOT_XML.sub(lambda sign: f"_x{ord(sign[0]):04X}_", text)
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def _text(text: str) -> str:
    start = "<t>" if text == text.strip() else '<t xml:space="preserve">'
    return f"{start}{_escaped(text[:_LONGEST_TEXT])}</t>"


def _run_font(style: Style) -> str:
    colour = f'rgb="FF{style["font_color"][1:].upper()}"' if "font_color" in style else 'theme="1"'
    return (
        f"<rPr>{'<b/>' * bool(style.get('bold'))}{_SCRIPTS.get(style.get('font_script', 0), '')}"
        f'<sz val="{style["font_size"]}"/><color {colour}/><rFont val="{style["font_name"]}"/><family val="2"/></rPr>'
    )
