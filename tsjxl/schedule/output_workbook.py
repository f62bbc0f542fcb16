"""Writing the answers as a workbook, with a second sheet that records how they were reached.

`check` knows such a workbook by that sheet's name and first row, so neither follows the language.

openpyxl writes it because XlsxWriter can write an error value only as a formula.
"""

import re
from collections.abc import Iterator, Sequence
from math import ceil
from pathlib import Path
from typing import Any
from unicodedata import east_asian_width

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.utils import get_column_letter

from tsjxl import __version__
from tsjxl._language import tr
from tsjxl.calc import NO_UNIT
from tsjxl.functions import is_error
from tsjxl.schedule import account
from tsjxl.schedule.answers import FAILED, Answer, Answers
from tsjxl.schedule.output import Column
from tsjxl.schedule.schedule import Schedule
from tsjxl.tables import Cell, TableError, quoted
from tsjxl.workbook import digest

_MOST_ROWS, _LONGEST_TEXT = 1_048_575, 32_767
_WIDEST = 70  # digits
_LINE, _HIGHEST = 16.5, 409  # points
_NOT_XML = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_SHOWN_AS_WRITTEN = re.compile(r"(?=.{0,10}$)(0|-?[1-9]\d*|-?(0|[1-9]\d*)\.\d{0,3}[1-9]|)", re.ASCII)
_LOOKS = {  # fill, text colour, bold
    "plain": (None, "000000", False),
    "heading": ("E7ECF2", "000000", True),
    "added": ("1F3A5F", "FFFFFF", True),
    "OK": (None, "1B6B34", False),
    "NG": ("FBD9D9", "9C0006", True),
    "bad": ("FBD9D9", "9C0006", True),
    "warning": ("FFF2CC", "000000", False),
}


def _add_styles(book: Any) -> None:
    line = Side("thin", color="C8CED6")
    for name, (fill, colour, bold) in _LOOKS.items():
        style = NamedStyle(f"tsjxl {name}", Font("Yu Gothic", 10, b=bold, color=colour, charset=128))
        style.fill = PatternFill("solid", fgColor=fill) if fill else PatternFill()
        style.border = Border(line, line, line, line)
        style.alignment = Alignment("center" if name in ("OK", "NG") else None, "center", wrap_text=True)
        book.add_named_style(style)


def _written(sheet: Any, cell: Cell, look: str) -> Any:
    written = WriteOnlyCell(sheet)
    written.style = f"tsjxl {look}"
    if cell.value is not None:
        written.value = cell.value
        if cell.number_format != "General":
            written.number_format = cell.number_format
    elif cell.text:
        text = _NOT_XML.sub(lambda found: f"_x{ord(found[0]):04X}_", cell.text.replace("\r\n", "\n"))
        written.value = text
        written.data_type = "e" if cell.problem and is_error(text) else "s"
        if text[0] in "=+-@":
            written.quotePrefix = True  # it stays text when the cell is edited
    return written


def _result_format(cells: Sequence[Cell], unit: str) -> str:
    numbers = [abs(cell.value) for cell in cells if cell.value]
    form = "#,##0" if all(n % 1 == 0 for n in numbers) else "0.000E+00" if min(numbers) < 0.01 else "#,##0.000"
    return form if unit == NO_UNIT else f'{form}" {unit}"'


def _typed(schedule: Schedule, column: Column) -> list[Cell]:
    """Our numbers get their format. A column of plain numbers from a CSV file becomes numbers that look the same."""
    cells = column.cells
    if column.added:
        form = _result_format(cells, schedule.function.unit) if column.heading == "result" else "0.000"
        return [cell if cell.value is None else Cell(cell.text, cell.value, form) for cell in cells]
    if schedule.headed.table.separator and all(_SHOWN_AS_WRITTEN.fullmatch(cell.text) for cell in cells):
        return [Cell(cell.text, float(cell.text)) if cell.text else cell for cell in cells]
    return cells


def _width(line: str) -> float:
    """In the digits by which Excel measures a column, with some room for a wider font."""
    return 1.1 * (len(line) if line.isascii() else sum(1 + (east_asian_width(c) in "WFA") for c in line))


def _shown(column: Column, cell: Cell) -> str:
    """A text at least as wide as the cell shows: a number in too narrow a column shows as ###."""
    if cell.value is None or cell.number_format == "General":
        return cell.text
    if column.added:
        return f"{cell.value:9,.3f}" + cell.number_format.partition('"')[2]
    return cell.text + " " * 4


def _column_width(column: Column, cells: Sequence[Cell]) -> float:
    lines = {line for cell in cells for line in _shown(column, cell).split("\n")}
    return min(_WIDEST, max(max(map(_width, column.heading.split("\n"))) + 3, max(map(_width, lines)) + 2))


def _look(column: Column, answer: Answer) -> str:
    if not column.added:
        return "plain"
    if column.heading == "message":
        return "warning" if answer.message and not answer.failed else "plain"
    if column.heading == "verdict" or answer.verdict == answer.result:
        return "OK" if answer.verdict == "OK" else "NG"
    return "bad" if answer.verdict in ("NG", FAILED) else "plain"


def _append(sheet: Any, number: int, cells: Sequence[Cell], looks: Sequence[str], widths: Sequence[float]) -> None:
    """Add a row as high as its wrapped text, which not every spreadsheet program works out on opening."""
    lines = max(
        sum(ceil(_width(line) / width) or 1 for line in cell.text.split("\n")) if cell.value is None else 1
        for cell, width in zip(cells, widths, strict=True)
    )
    if lines > 1:
        sheet.row_dimensions[number].height = min(_HIGHEST, _LINE * lines)
    sheet.append([_written(sheet, cell, look) for cell, look in zip(cells, looks, strict=True)])


def _new_sheet(book: Any, title: str, widths: Sequence[float]) -> Any:
    sheet = book.create_sheet(title)
    for index, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(index)].width = width
    sheet.page_setup.paperSize, sheet.page_setup.orientation, sheet.page_setup.fitToHeight = 9, "landscape", 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.oddFooter.center.text = "&A  &P / &N"
    return sheet


def _record(schedule: Schedule, answers: Answers) -> Iterator[tuple[str, str]]:
    function = schedule.function
    yield "関数 Function", f"{function.name}: {function.help('ja')}\n{function.help('en')}"
    if function.source:
        yield "式 Equation", function.source
    if schedule.judged:
        yield "検定比 Ratio", account.ratio(schedule)
    yield "集計 Tally", account.tally(answers)
    for argument, source in account.sources(schedule):
        yield f"引数 Argument {argument.name}", f"{argument.quantity.ja}: {source}"
    for warning in answers.warnings:
        yield "警告 Warning", warning
    yield "入力 Table", f"{schedule.path.name}: {account.reading(schedule)}"
    yield "SHA-256", schedule.sha256
    for row in schedule.headed.titles:
        yield f"表題 Title, row {row.number}", "  ".join(filter(None, row.texts))
    for row in schedule.asides:
        yield f"注記 Remark, row {row.number}", row.line
    for note in account.notes(schedule, answers):
        yield "注 Note", note
    yield "tsjxl", __version__


def write_workbook(schedule: Schedule, answers: Answers, columns: Sequence[Column], path: Path) -> None:
    if len(answers.rows) > _MOST_ROWS:
        raise TableError(tr("a sheet holds at most {rows:,} rows; write a CSV file", rows=_MOST_ROWS))
    for text in (cell.text for column in columns for cell in column.cells if len(cell.text) > _LONGEST_TEXT):
        raise TableError(tr("{text} is too long for a cell of a workbook; write a CSV file", text=quoted(text)))
    book = Workbook(write_only=True)
    book.properties.creator = f"tsjxl {__version__}"
    _add_styles(book)
    typed = [_typed(schedule, column) for column in columns]
    widths = list(map(_column_width, columns, typed))
    sheet = _new_sheet(book, schedule.function.name, widths)
    sheet.freeze_panes, sheet.print_title_rows = "A2", "1:1"
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(columns))}{len(answers.rows) + 1}"
    looks = ["added" if column.added else "heading" for column in columns]
    _append(sheet, 1, [Cell(column.heading) for column in columns], looks, widths)
    for number, (answer, *cells) in enumerate(zip(answers.rows, *typed, strict=True), 2):
        _append(sheet, number, cells, [_look(column, answer) for column in columns], widths)
    record = _new_sheet(book, "条件 Record", widths := [30, 100])
    inputs = (cells for column, cells in zip(columns, typed, strict=True) if column.fed)
    digests = " ".join(digest.digest_of(c.text if c.value is None else c.value for c in cells) for cells in inputs)
    for number, entry in enumerate([*_record(schedule, answers), (digest.HEADING, digests)], 1):
        _append(
            record,
            number,
            list(map(Cell, entry)),
            ("heading", "warning" if entry[1] in answers.warnings else "plain"),
            widths,
        )
    book.save(path)
