"""Writing a project workbook. It holds values only: every calculation is in the document."""

import datetime
import io
from collections.abc import Iterable, Sequence
from typing import Any

import xlsxwriter

from tsjxl.calc import Text
from tsjxl.design import Building, Part
from tsjxl.equations import symbols_in
from tsjxl.methods import DURATION, Method, every_method
from tsjxl.project.form import labels
from tsjxl.project.form.labels import Field, Row, Table
from tsjxl.project.form.rows import fields_of, tables_of
from tsjxl.sheets import styles, text_height, validation

_COLUMN_FONT = {"font_name": "Verdana", "font_size": 8.5}  # widths are counted in its digits
_SPARE_TYPES = 4
_WIDE = 300
_LAST_ROW = 20_000  # to which drop-downs reach
_FIRST_TYPE = len(labels.TYPE_HEADINGS)
_HEADING = {**styles.LABEL, "bold": True, "font_color": "#FFFFFF", "bg_color": styles.NAVY}
_TEXT = {**styles.FIELD, "num_format": "@"}  # or Excel would take the mark 1-2 for a date
_MAIN_TABLES = [table.name for table in (labels.MARKS, labels.CASES, labels.FORCE_TABLE, labels.GRADES)]
_STEPS = (
    "このシートに表題と設計条件を記入する。黄色のセルが入力欄である。",
    "緑のタブの各シートにタイプを1列ずつ記入する。同じ名前を複数のシートに書くと、1つのタイプになる（引張・圧縮・せん断など）。",
    "「符号」に接合部と部材を、「荷重ケース」にケースを、「CLT等級」に CLT の強度を記入する。灰色のタブは任意。",
    "「応力」に応力を貼り付ける。解析プログラムの表を --forces で渡してもよい。",
    "tsjxl design 物件.xlsx -o 計算書.xlsx --pdf 計算書.pdf を実行する。",
)


class _Form:
    def __init__(self, target: io.BytesIO) -> None:
        self.book = xlsxwriter.Workbook(target, {"in_memory": True, "default_format_properties": _COLUMN_FONT})
        self.book.set_properties({"title": "project", "author": "tsjxl", "created": datetime.datetime(2000, 1, 1)})
        self._formats: dict[tuple[Any, ...], Any] = {}

    def format(self, style: styles.Style) -> Any:
        key = tuple(sorted(style.items()))
        if key not in self._formats:
            self._formats[key] = self.book.add_format(dict(style))
        return self._formats[key]

    def sheet(self, name: str, colour: str, widths: Sequence[int]) -> Any:
        sheet = self.book.add_worksheet(name)
        sheet.set_tab_color(colour)
        sheet.hide_gridlines(2)
        sheet.set_paper(9)
        sheet.fit_to_pages(1, 0)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        for column, width in enumerate(widths):
            sheet.set_column_pixels(column, column, width)
        return sheet

    def put(self, sheet: Any, row: int, column: int, value: Any, style: styles.Style) -> None:
        write = sheet.write_string if isinstance(value, str) and value else sheet.write
        write(row, column, value, self.format(style))

    def front(self, building: Building) -> None:
        sheet = self.sheet(labels.FRONT, styles.NAVY, (190, 430, 380))
        self.put(sheet, 0, 0, "物件ブック Project workbook", styles.TITLE)
        sheet.set_row_pixels(0, 40)
        values = fields_of(building)
        row = 1
        for title, fields in (("表題 Title block", labels.TITLE_BLOCK), ("設計条件 Design basis", labels.BASIS)):
            sheet.merge_range(row, 0, row, 2, title, self.format(styles.SECTION))
            for field in fields:
                row += 1
                self._field(sheet, row, field, values[field])
            row += 2
        sheet.merge_range(row, 0, row, 2, "使い方 How to use it", self.format(styles.SECTION))
        for number, step in enumerate(_STEPS, 1):
            sheet.merge_range(row + number, 0, row + number, 2, f"{number}. {step}", self.format(styles.NOTE))
            sheet.set_row_pixels(row + number, 24)
        row += len(_STEPS) + 2
        for column, text in enumerate((labels.VERSION.ja, values[labels.VERSION])):
            self.put(sheet, row, column, text, styles.ENGLISH)

    def _field(self, sheet: Any, row: int, field: Field, value: Any) -> None:
        sheet.set_row_pixels(row, 48 if field in labels.STATEMENTS else 32)
        self.put(sheet, row, 0, field.ja, styles.TABLE_BAND)
        style = styles.DATE if field is labels.DATE else {**styles.FIELD, "shrink": False, "text_wrap": True}
        self.put(sheet, row, 1, value, style)
        self.put(sheet, row, 2, f"{field.hint}\n{field.en}".strip(), {**styles.REMARK, "indent": 1})
        if field.words:
            sheet.data_validation(row, 1, row, 1, {"validate": "list", "source": list(field.words)})

    def table(self, table: Table, rows: Iterable[Sequence[Any]]) -> None:
        """The headings are in the first row and nothing else is on the sheet, so that any program can read it."""
        sheet = self.sheet(table.name, styles.ORANGE if table.name in _MAIN_TABLES else styles.GREY, ())
        looks = [_TEXT if field.unit is None else styles.INPUT for field in table.columns]
        for column, field in enumerate(table.columns):
            sheet.set_column_pixels(column, column, field.width, self.format(looks[column]))
            self.put(sheet, 0, column, field.heading, _HEADING)
            hint = {"input_title": f"{field.ja} {field.en}"[:32], "input_message": field.hint}
            source = list(field.words) if field.words else None
            # Several forces may be set aside in one cell, so a list only suggests.
            rule = {"validate": "list", "source": source, "show_error": False} if source else {"validate": "any"}
            if source or field.hint:
                sheet.data_validation(0, column, _LAST_ROW, column, rule | hint)
        for number, row in enumerate(rows, 1):
            for column, value in enumerate(row[: len(looks)]):
                self.put(sheet, number, column, value, looks[column])
        sheet.set_row_pixels(0, 26)
        sheet.freeze_panes(1, 0)
        sheet.repeat_rows(0)

    def types(self, method: Method, parts: Sequence[Part]) -> None:
        count = len(parts) + _SPARE_TYPES
        sheet = self.sheet(method.title, styles.GREEN, (_WIDE, 70, 64, _WIDE, *[124] * count))
        sheet.set_landscape()
        self.put(sheet, 0, 0, method.ja, {**styles.TITLE, "font_size": 13})
        sheet.set_row_pixels(0, 30)
        taken = "、".join(method.inputs[s].ja for s in method.loads if s not in method.harmless)
        for column, text in (
            (0, labels.KEY),
            (1, method.key),
            (_FIRST_TYPE, f"1列が1タイプ。応力表から読む値：{taken}"),
        ):
            self.put(sheet, 1, column, text, styles.ENGLISH)
        for column, text in enumerate(labels.TYPE_HEADINGS):
            self.put(sheet, 2, column, text, _HEADING)
        for n in range(count):
            name = parts[n].type if n < len(parts) else None
            self.put(sheet, 2, _FIRST_TYPE + n, name, {**styles.INPUT, "bold": True, "num_format": "@"})
        sheet.set_row_pixels(2, 28)
        sheet.freeze_panes(3, 2)
        sheet.repeat_rows(2)
        row, lists = 3, self._long_lists(sheet, method)
        for section in method.sections:
            if lines := list(labels.rows_of(method, section)):
                for column in range(_FIRST_TYPE + count):
                    self.put(sheet, row, column, None if column else section.ja, {**styles.HEADING, "align": "left"})
                for line in lines:
                    row += 1
                    self._input(sheet, row, line, parts, count, lists.get(line.symbol, ""))
                row += 1

    def _long_lists(self, sheet: Any, method: Method) -> dict[str, str]:
        """The range of each drop-down that is too long to hold its entries: hidden rows below the inputs."""
        lines = labels.every_row(method)
        row, ranges = len(lines) + 2 * len(method.sections) + 3, {}
        for symbol, line in ((symbol, line) for symbol, line in lines.items() if line.entry.has_a_long_list):
            ranges[symbol] = f"$A${row + 1}:$A${row + len(line.entry.choices)}"
            for word in line.entry.choices:
                sheet.write_string(row, 0, word)
                sheet.set_row(row, None, None, {"hidden": True})
                row += 1
        return ranges

    def _input(self, sheet: Any, row: int, line: Row, parts: Sequence[Part], count: int, listed: str) -> None:
        entry = line.entry
        name, note = line.name, _note(line)
        runs = styles.bilingual(name, entry.en) if line.ply is None else [(styles.NOTE, name)]
        if line.ply is None:
            sheet.write_rich_string(row, 0, name, self.format(styles.ENGLISH), runs[1][1], self.format(styles.NAME))
        else:
            self.put(sheet, row, 0, name, {**styles.NAME, "font_size": 9})
        for column, text, style in ((1, line.symbol, styles.SYMBOL), (2, entry.unit, styles.UNIT)):
            self.put(sheet, row, column, text, {**style, "shrink": True})
        self.put(sheet, row, 3, note, styles.REMARK)
        heights = text_height(runs, styles.NAME, _WIDE), text_height([(styles.REMARK, note)], styles.REMARK, _WIDE)
        sheet.set_row_pixels(row, max(heights))
        style = styles.TEXT_INPUT if isinstance(entry.quantity, Text) else styles.INPUT
        for n in range(count):
            value = line.value_in(parts[n].values) if n < len(parts) else None
            self.put(sheet, row, _FIRST_TYPE + n, value, style)
        rule = validation(entry, xlsxwriter.utility.xl_rowcol_to_cell(row, _FIRST_TYPE), listed)
        sheet.data_validation(row, _FIRST_TYPE, row, _FIRST_TYPE + count + 50, rule)


def _note(line: Row) -> str:
    entry = line.entry
    if line.ply is not None:
        return "層ごとの欄は、層を直接入力するときに使う" * (line.ply == 0)
    notes = [entry.note, entry.hint, entry.example_note and f"例：{entry.example_note}".replace("例：例", "例")]
    if entry.is_only_an_example:
        notes.append("例示値。設計に合わせて改める" * (not entry.example_note))
    if entry.example is None and entry.used_if and DURATION in symbols_in(entry.used_if):
        notes.append("荷重継続期間は、荷重ケースの種類で決まる")
    return "\n".join(filter(None, notes))


def write_project(building: Building, forces: Iterable[Sequence[Any]] = (), *, every_kind: bool = True) -> bytes:
    """`forces` are the rows of the sheet 応力. With `every_kind`, what is not used gets an empty sheet."""
    target, forces = io.BytesIO(), list(forces)
    form = _Form(target)
    form.front(building)
    given = labels.FORCE_TABLE.columns[: max(5, *map(len, forces), 0)]
    marks, cases, *others = tables_of(building)
    for table, rows in (marks, cases, (labels.FORCE_TABLE._replace(columns=given), forces)):
        form.table(table, rows)
    for method in every_method() if every_kind else dict.fromkeys(part.method for part in building.parts):
        form.types(method, [part for part in building.parts if part.method is method])
    for table, rows in others:
        if rows or (every_kind and table is not labels.MOVED):
            form.table(table, rows)
    form.book.close()
    return target.getvalue()
