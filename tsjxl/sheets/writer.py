"""The one writer: laid-out pages become an .xlsx file."""

import datetime
import io
import re
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import Any

from tsjxl.calc import Choice, Text
from tsjxl.equations import NOT_APPLICABLE
from tsjxl.methods import Condition, Input, NotChecked
from tsjxl.methods.drawing import Drawing
from tsjxl.sheets import charts, formulas, styles
from tsjxl.sheets.drawing import chart as drawn
from tsjxl.sheets.equations import Place, Scope
from tsjxl.sheets.lines import cell_at
from tsjxl.sheets.notes import TAGS
from tsjxl.sheets.page import DEFAULT_ROW, MARGINS_MM, Page
from tsjxl.sheets.parts import UnpackedWorkbook
from tsjxl.sheets.worksheet import DEFAULT_FONT, Cells, SavedValue, with_cells
from tsjxl.workbook import column_letters
from tsjxl.workbook.recalculate import uncollected
from tsjxl.workbook.stamp import marks

_A4 = 9
_TEXTS = "xl/sharedStrings.xml"
_CHART_TOP = 4  # pixels below the top of its row
_CREATED = datetime.datetime(2000, 1, 1)  # fixed, so that a build is reproducible
# XlsxWriter writes a rule for each kind of error to ignore, and of those on one range Excel honours only the last.
_BOTH_IGNORED = 'numberStoredAsText="1"', 'numberStoredAsText="1" formula="1"'


class _Frame:
    """All but the cells, through XlsxWriter. The few cells that it is given are replaced afterwards."""

    def __init__(self, title: str, pages: Sequence[Page], saved: SavedValue) -> None:
        self.book = UnpackedWorkbook({"default_format_properties": DEFAULT_FONT})
        self.book.set_properties({"title": title, "author": "tsjxl", "created": _CREATED})
        self.title = title
        self._formats: dict[tuple[Any, ...], Any] = {}
        self._sheets = [(self.book.sheet(page.sheet.name, partial(_value, page, saved)), page) for page in pages]
        for sheet, page in self._sheets:
            self._page(sheet, page)

    def format(self, style: styles.Style) -> Any:
        key = tuple(style.items())
        if (known := self._formats.get(key)) is None:
            known = self._formats[key] = self.book.add_format(dict(style))
        return known

    def closed(self, used: Sequence[styles.Style]) -> tuple[dict[str, bytes], list[int]]:
        """The file's parts, and its number for each style. XlsxWriter tells that only in a cell that has the style."""
        sheet, page = self._sheets[0]
        formats = [self.format(style) if style else None for style in used]
        rows = {look: row for row, look in enumerate(dict.fromkeys(formats))}
        column = _marks_column(page) + 1
        for look, row in rows.items():
            sheet.write_string(row, column, "-", look)
        self.book.close()
        parts = self.book.parts
        sample = rf'<c r="{column_letters(column + 1)}\d+"(?: s="(\d+)")?'
        numbers = re.findall(sample, parts[_part(0)].decode())
        return parts, [int(numbers[rows[look]] or 0) for look in formats]

    def _page(self, sheet: Any, page: Page) -> None:
        for column, width in enumerate(page.widths):
            style = page.column_styles.get(column)
            sheet.set_column_pixels(column, column, width, style and self.format(style))
        for at, link in page.links.items():  # without a sheet's name, so that it holds in a copy
            sheet.write_url(*at, f"internal:{cell_at(link()).replace('$', '')}")
        for at, cell in page.cells.items():
            if cell.entry:
                listed = Scope(page.lists).whole(cell.entry.symbol) if cell.entry.symbol in page.lists else ""
                sheet.data_validation(*at, *at, validation(cell.entry, cell_at(Place(*at)), listed))
        if page.template:
            sheet.set_column(_marks_column(page), _marks_column(page), None, None, {"hidden": True})
        if page.hidden:  # LibreOffice would print it if it had a print area
            sheet.hide()
            return
        if page.frozen:
            sheet.freeze_panes(*page.frozen)
        self._colour_verdicts(sheet, page)
        self._charts(sheet, page)
        _set_up_printing(sheet, page, page.template or self.title)

    def _colour_verdicts(self, sheet: Any, page: Page) -> None:
        if page.sheet.kind == "table" and page.template:
            return
        rules = {
            f'OR(A1="NG",LEFT(A1,3)="NG ",LEFT(A1,5)="{formulas.INPUT_ERROR}")': styles.FAILED,
            "ISERROR(A1)": styles.FAILED,
            'OR(A1="OK",A1="合格")': styles.PASSED,
            'A1="条件付き合格"': styles.WARNED,
            f'LEFT(A1,3)="{formulas.WARNING} "': styles.WARNED,
            f'A1="{TAGS[NotChecked]}"': styles.WARNED,
            f'A1="{NOT_APPLICABLE}"': styles.SET_ASIDE,
            f'A1="{TAGS[Condition]}"': styles.TAKEN,
        }
        for test, style in rules.items():
            rule = {"type": "formula", "criteria": f"={test}", "format": self.format(style)}
            sheet.conditional_format(0, 0, page.printed_rows - 1, page.printed_columns - 1, rule)

    def _charts(self, sheet: Any, page: Page) -> None:
        for placed in page.charts:
            row, covered = placed.row, 0.0
            while covered <= placed.height + _CHART_TOP:  # the rows that it lies on decide where it is anchored
                sheet.set_row_pixels(row, height := page.heights.get(row, DEFAULT_ROW))
                row, covered = row + 1, covered + height
            if isinstance(placed.chart, Drawing):
                native = drawn.drawing_chart(self.book, sheet.name, placed.chart, placed.series)
                description = drawn.description(placed.chart)
            else:
                native = charts.data_chart(self.book, sheet.name, placed.chart, placed.series, placed.limit)
                description = placed.chart.title
            native.set_size({"width": placed.width - 2, "height": placed.height - 2})
            where = {"x_offset": placed.left, "y_offset": _CHART_TOP, "object_position": 2, "description": description}
            sheet.insert_chart(placed.row, 0, native, where)


def _value(page: Page, saved: SavedValue, row: int, column: int) -> Any:
    cell = page.cells.get((row, column))
    if cell and isinstance(cell.content, str | float | int):
        return cell.content
    return saved(page.sheet.name, row + 1, column + 1)


def _part(number: int) -> str:
    return f"xl/worksheets/sheet{number + 1}.xml"


def _marks_column(page: Page) -> int:
    return len(page.widths) + 1


def marks_of(page: Page) -> Mapping[tuple[int, int], str]:
    if not page.template:
        return {}
    own = {(r + 1, c + 1): text for (r, c), text in page.formulas.items() if callable(page.cells[r, c].content)}
    roles = {(r + 1, c + 1): role for (r, c), role in page.roles.items()}
    name, kind = page.name_in_template, page.sheet.kind
    return marks(page.template, page.plain, own, _marks_column(page) + 1, name=name, kind=kind, roles=roles)


def validation(entry: Input, cell: str, listed: str = "") -> dict[str, Any]:
    """`listed` is the range that holds the entries of a long list."""
    quantity = entry.quantity
    help_text = {
        "input_title": quantity.ja[:32],
        "input_message": f"{entry.allowed_ja}\n{entry.hint}".strip()[:255],
    }
    refusal = {"error_title": formulas.INPUT_ERROR, "error_message": f"{quantity.ja}：{entry.allowed_ja}"[:255]}
    if listed:
        return {"validate": "list", "source": f"={listed}", **help_text, **refusal}
    if isinstance(quantity, Text) or entry.has_a_long_list:
        return {"validate": "any", **help_text}  # the guard beside the cell judges it
    if isinstance(quantity, Choice):
        return {"validate": "list", "source": list(entry.choices), **help_text, **refusal}
    if entry.names:  # a number may be typed too; the guard beside the cell judges it
        return {"validate": "list", "source": list(entry.names.listed), "show_error": False, **help_text}
    if quantity.or_zero:
        test = f"=AND(ISNUMBER({cell}),{formulas.within_limits(quantity, cell)})"
        return {"validate": "custom", "value": test, **help_text, **refusal}
    limits = {"criteria": "between", "minimum": quantity.low, "maximum": quantity.high}
    return {"validate": "integer" if quantity.whole else "decimal", **limits, **help_text, **refusal}


def _set_up_printing(sheet: Any, page: Page, template: str) -> None:
    sheet.hide_gridlines(2)
    sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    sheet.set_paper(_A4)
    if page.sheet.landscape:
        sheet.set_landscape()
    sheet.set_margins(**{side: mm / 25.4 for side, mm in MARGINS_MM.items()})
    sheet.print_area(0, 0, page.printed_rows - 1, page.printed_columns - 1)
    if page.breaks:  # Microsoft: "Excel ignores manual page breaks when you use the Fit To option."
        sheet.set_print_scale(page.scale)
        sheet.set_h_pagebreaks(page.breaks)
    else:
        sheet.fit_to_pages(1, 0)
    if page.repeated:
        sheet.repeat_rows(*page.repeated)
    font = f'&"{styles.TEXT_FONT},Regular"&8'
    sheet.set_footer(f"&L{font}tsjxl {template}&C{font}&A&R{font}&P / &N", {"margin": 0.25})


def write(title: str, pages: Sequence[Page], saved: SavedValue) -> bytes:
    """The workbook, with `saved` as the result of each formula."""
    result = io.BytesIO()
    with uncollected(), zipfile.ZipFile(result, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as package:
        cells, sheets = Cells(pages, saved), {_part(n): page for n, page in enumerate(pages)}
        parts, formats = _Frame(title, pages, saved).closed(cells.styles)
        cells.number_styles(formats)
        # One sheet at a time, to spare memory. Their shared texts are known only at the end.
        for name in sorted(parts, key=_TEXTS.__eq__):
            content = drawn.finished(name, parts.pop(name)).decode()
            pieces: Iterable[str] = cells.shared_strings() if name == _TEXTS else [content]
            if page := sheets.get(name):
                rows = cells.rows_of(page, page.marks or marks_of(page))
                pieces = with_cells(content.replace(*_BOTH_IGNORED), page, rows)
            with package.open(name, "w") as part:  # which dates it 1980, so that a build is reproducible
                part.writelines(piece.encode() for piece in pieces)
    return result.getvalue()
