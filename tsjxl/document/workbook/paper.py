"""A worksheet of the document that flows: headings, paragraphs and tables, broken into pages as they come."""

import functools
from collections.abc import Iterable, Sequence
from itertools import accumulate
from typing import NamedTuple

from tsjxl.sheets import Page, section_title, styles, text_height, typeset
from tsjxl.sheets.equations import Place
from tsjxl.sheets.model import Sheet
from tsjxl.sheets.page import Cell, Content
from tsjxl.sheets.styles import Style
from tsjxl.workbook.stamp import DOCUMENT

COLUMNS = 20
TEXT: Style = styles.TABLE_TEXT
WORD: Style = styles.TABLE_WORD
RATIO: Style = styles.with_digits(styles.TABLE_VALUE, 3)
VERDICT: Style = {**styles.VERDICT, "font_size": 9}
NONE = "–"

_COLUMN, _WIDEST_UPRIGHT = 43, 930
_RUNNING_HEAD: Style = {**styles.ENGLISH, "bottom": 1, "bottom_color": styles.RULE, "shrink": True}
_SUBHEADING: Style = {**styles.BASE, "bold": True, "font_color": styles.NAVY, "valign": "bottom", "shrink": True}
_ROW = 22
_TALLEST_ROW = 540  # Excel's limit


class Styled(NamedTuple):
    content: Content
    style: Style


class Column(NamedTuple):
    heading: str
    span: int
    style: Style = TEXT


class Anchor(NamedTuple):
    """Where a chapter or a design sheet begins."""

    title: str
    page: Page
    row: int = 0
    level: int = 0


class PageOf(NamedTuple):
    """A cell that shows an anchor's page, once the pages are counted."""

    anchor: Anchor


Item = Content | Styled | PageOf


def blank_page(name: str, widths: Sequence[int], *, plain: bool, landscape: bool = False) -> Page:
    sheet = Sheet(name, name, "", "", (), kind="evaluation", landscape=landscape)
    return Page(sheet, widths, plain=plain, template=DOCUMENT)


def with_subscripts(text: str) -> Content:
    """For a template's own text, which may name a symbol."""
    return typeset(text, TEXT) if "_" in text else text


@functools.cache
def with_unit(unit: str) -> Style:
    return {**styles.TABLE_VALUE, "num_format": f'#,##0.{"0" if unit == "kN" else "00"}" {unit}"_ '}


class Paper:
    def __init__(self, name: str, head: str, *, plain: bool, widths: Sequence[int] = (_COLUMN,) * COLUMNS) -> None:
        """`head` is repeated at the top of each page. Wide `widths` turn the paper on its side."""
        self.page = blank_page(name, widths, plain=plain, landscape=sum(widths) > _WIDEST_UPRIGHT)
        self.anchors: list[Anchor] = []
        self.page_numbers: list[tuple[Place, Anchor]] = []
        self._counted, self._used = 0, 0.0
        if head:
            self.page.put(0, head, _RUNNING_HEAD, len(widths))
            self.page.next_row()
            self.page.repeated = 0, 0

    def make_room(self, height: float) -> bool:
        """Begin a new page unless so much still fits on this one. True if it did."""
        page = self.page
        self._used += page.height(range(self._counted, page.row))
        self._counted = page.row
        if self._used + height <= page.room:
            return False
        page.breaks.append(page.row)
        self._used = page.height(range(page.repeated[0], page.repeated[1] + 1)) if page.repeated else 0
        return True

    def chapter(self, title: str, en: str, keep: float = 160) -> None:
        if not self.make_room(keep) and self.anchors:
            self.page.next_row(8)
        self.anchors.append(Anchor(title, self.page, self.page.row))
        section_title(self.page, title, en)
        self.page.next_row(4)

    def subheading(self, text: str, keep: float = 120) -> None:
        self.make_room(keep)
        self.page.put(0, text, _SUBHEADING, self.page.printed_columns)
        self.page.next_row(30)

    def paragraph(self, text: str, style: Style = styles.NOTE) -> None:
        self.row([Column("", self.page.printed_columns, style)], [text])

    def headings(self, columns: Sequence[Column]) -> None:
        if any(column.heading for column in columns):
            self._put(columns, [Styled(column.heading, styles.LABEL) for column in columns])

    def table(self, columns: Sequence[Column], rows: Iterable[Sequence[Item]]) -> list[list[Place]]:
        self.make_room(4 * _ROW)
        self.headings(columns)
        return [self.row(columns, row) for row in rows]

    def row(self, columns: Sequence[Column], items: Sequence[Item]) -> list[Place]:
        """Text that runs over a page's end moves to the next, under the table's headings."""
        starts = [0, *accumulate(column.span for column in columns)]
        heights: list[float] = [_ROW]
        for column, item, start in zip(columns, items, starts, strict=False):
            content, style = item if isinstance(item, Styled) else (item, column.style)
            if isinstance(content, str | list):
                runs = [(style, content)] if isinstance(content, str) else content
                heights.append(text_height(runs, style, sum(self.page.widths[start : start + column.span])))
        if self.make_room(min(max(heights), _TALLEST_ROW)):
            self.headings(columns)
        return self._put(columns, items)

    def listing(self, columns: Sequence[Column], rows: Iterable[Sequence[Item]]) -> None:
        """Thousands of rows, each of one line. Its headings must be among the rows that head every page."""
        cells, heights = self.page.cells, self.page.heights
        alike = functools.cache(lambda number, content: Cell(content, columns[number].style))
        for row in rows:
            self.make_room(_ROW)
            at = self.page.row
            for number, item in enumerate(row):
                cells[at, number] = Cell(*item) if isinstance(item, Styled) else alike(number, item)  # type: ignore[arg-type]
            heights[at], self.page.row = _ROW, at + 1

    def _put(self, columns: Sequence[Column], items: Sequence[Item]) -> list[Place]:
        places, start = [], 0
        for column, item in zip(columns, items, strict=True):
            if isinstance(item, PageOf):
                places.append(self.page.put(start, 0, column.style, column.span))
                self.page_numbers.append((places[-1], item.anchor))
            else:
                content, style = item if isinstance(item, Styled) else (item, column.style)
                places.append(self.page.put(start, content, style, column.span))
            start += column.span
        self.page.heights[self.page.row] = min(self.page.heights.get(self.page.row, 0), _TALLEST_ROW)
        self.page.next_row(_ROW)
        return places

    def end(self) -> "Paper":
        self.page.printed_rows = self.page.row
        return self
