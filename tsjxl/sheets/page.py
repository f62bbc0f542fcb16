"""A worksheet in the making: cells, row heights, and where the printed pages break."""

import datetime
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import accumulate
from math import ceil, floor
from typing import Any, Literal, NamedTuple

from tsjxl.equations import symbols_in
from tsjxl.methods import Chart, Check, Input, Spill, Step
from tsjxl.methods.drawing import Drawing
from tsjxl.sheets.equations import Place, Scope, qualifier
from tsjxl.sheets.filling import Computed
from tsjxl.sheets.model import Sheet
from tsjxl.sheets.styles import LABEL, NAME, Style
from tsjxl.sheets.typography import Runs, in_whole_words, room_in, text_height, typeset
from tsjxl.workbook.stamp import Role

__all__ = ["MARGINS_MM", "RUNNING_HEAD", "Cell", "Content", "Formula", "Page", "PlacedChart", "Runs", "typeset"]

# A formula is made last, because it may refer to rows below its own.
Formula = Callable[[], str]
Content = Formula | Runs | Computed | datetime.date | str | float | None

MARGINS_MM = {"left": 15, "right": 10, "top": 12, "bottom": 15}
_A4_MM = (210, 297)
_PIXELS_A_MM = 96 / 25.4
_PRINTS_WIDER = 1.05  # columns print about 3% wider than they show, and printers differ
_WELL_FILLED = 0.85  # a page this full may end before a section, so as not to split it
_ROOM_FOR_A_TABLE = 0.65  # on a page less full than this a schedule begins, though it does not end there
RUNNING_HEAD = 22  # for the building's name, on a page that the repeated rows do not reach
DEFAULT_ROW = 20
_USUAL_COLUMN = 84
_IN_WHOLE_WORDS = (LABEL, NAME)


@dataclass(slots=True)
class Cell:
    content: Content
    style: Style
    span: int = 1
    entry: Input | None = None  # the input that is typed here
    array: tuple[int, int] | None = None  # the rows and columns that an array formula fills
    rows: int = 1


@dataclass
class PlacedChart:
    chart: Chart | Drawing
    row: int
    left: int
    width: int
    height: int
    series: list[tuple[Place, Place]] = field(default_factory=list)
    limit: Place | None = None


class Opening(NamedTuple):
    """A row with which a printed page may begin."""

    row: int
    kind: Literal["section", "line", "forced"]
    headings: float = 0  # the height of what is put before the row, if a page does begin there


class Page:
    """Rows are added from the top; `row` is the one being filled. Only a page with a `template` carries marks."""

    def __init__(
        self, sheet: Sheet, widths: Sequence[int], *, plain: bool, template: str = "", own_loads: bool = False
    ) -> None:
        self.sheet, self.plain, self.template, self.own_loads = sheet, plain, template, own_loads
        self.name_in_template = sheet.name
        self.lines = sheet.lines
        self.words = {
            symbol: line.words for symbol, line in self.lines.items() if isinstance(line, Input) and line.words
        }
        self.widths = list(widths)
        self.printed_columns = len(widths)
        self.printed_rows = 0
        self.row = 0
        self.cells: dict[tuple[int, int], Cell] = {}
        self.heights: dict[int, float] = {}
        self.places: dict[str, Place] = dict(sheet.elsewhere)  # the value of each symbol
        self.typed: dict[str, Place] = {}  # where each input, and each field of the title block, is typed
        self.lists: dict[str, Place] = {}  # the entries of each long drop-down
        self.checks: list[Check] = []
        self.ratios: list[Place] = []
        self.verdicts: dict[str, Place] = {}  # by the symbol of the check
        self.figures: dict[str, Place] = {}  # under the title: "verdict", "ratio", "warnings" and "not checked"
        self.spills: dict[str, tuple[Spill, Mapping[str, Place]]] = {k: (v, {}) for k, v in sheet.spills.items()}
        self.column_styles: dict[int, Style] = {}
        self.charts: list[PlacedChart] = []
        self.roles: dict[tuple[int, int], Role] = {}
        self.links: dict[tuple[int, int], Callable[[], Place]] = {}  # a click on the cell goes to that place
        self.marks: Mapping[tuple[int, int], str] = {}  # worked out beforehand, for a page that has many copies
        self.hidden = False
        self.frozen: tuple[int, int] | None = None  # how many rows and columns
        self.repeated: tuple[int, int] | None = None  # the first and last row that head every later page
        self.openings: list[Opening] = []
        self.chosen_openings: Sequence[int] = ()
        self.breaks: list[int] = []  # the rows that begin a printed page

    def copy(self, name: str, *, only_to_type_in: bool = False) -> "Page":
        """Under another name, to be added to or typed in. The two share each `Cell`."""
        page, changing = object.__new__(Page), {"cells": self.cells} if only_to_type_in else vars(self)
        vars(page).update(vars(self))
        vars(page).update({key: held.copy() for key, held in changing.items() if isinstance(held, dict | list)})
        page.sheet = replace(self.sheet, name=name)
        return page

    def __getstate__(self) -> dict[str, Any]:
        """A complete page can be kept in a file, to be typed in and written later."""
        cells = self.cells | {at: replace(self.cells[at], content=Computed(f[1:])) for at, f in self.formulas.items()}
        return vars(self) | {"cells": cells, "sheet": replace(self.sheet, sections=()), "lines": {}}

    @property
    def scope(self) -> Scope:
        return Scope(self.places)

    @property
    def width(self) -> int:
        return sum(self.widths[: self.printed_columns])

    @property
    def aside(self) -> int:
        """The first column for working that is not printed."""
        return self.printed_columns + 1

    @property
    def page_count(self) -> int:
        """A schedule that is longer than a page is broken by the spreadsheet, and its pages are estimated."""
        last = self.height(range(self.breaks[-1] if self.breaks else 0, self.printed_rows))
        return 0 if self.hidden else len(self.breaks) + max(1, ceil(last / self.room))

    @cached_property
    def mentioned(self) -> set[str]:
        """The symbols that the printed equations and conditions name."""
        lines = [line for line in (*self.lines.values(), *self.sheet.blocks) if not getattr(line, "words", "")]
        texts = (getattr(line, part, "") for line in lines for part in ("equation", "holds"))
        return {symbol for text in texts if text for symbol in symbols_in(text)}

    def in_prose(self, text: str) -> str:
        """A formula's result has no subscripts, so in remarks the symbol `k_d` is written kd."""
        return re.sub(
            r"[A-Za-zΑ-ω]+_[0-9A-Za-z]+", lambda s: s[0].replace("_", "") if s[0] in self.lines else s[0], text
        )

    def shown_symbol(self, line: Input | Step | Check) -> str:
        """A result in words needs no symbol, unless an equation takes it."""
        return (
            "" if isinstance(line, Step) and line.digits is None and line.symbol not in self.mentioned else line.symbol
        )

    @cached_property
    def formulas(self) -> dict[tuple[int, int], str]:
        """The text of each formula, once the page is complete."""
        return {
            at: f"={content.formula if isinstance(content, Computed) else content()}"
            for at, cell in self.cells.items()
            if isinstance(content := cell.content, Computed) or callable(content)
        }

    def reference(self, place: Place) -> str:
        """A cell of this page, as a formula on another sheet names it."""
        return qualifier(self.sheet.name) + Scope({"": place}, 0).reference("")

    def name(self, symbol: str, place: Place) -> None:
        assert symbol not in self.places, f"{self.sheet.name} defines {symbol} twice"
        self.places[symbol] = place

    def mark(self, place: Place, role: Role) -> None:
        """Say in the hidden marks what a cell, or each cell of a column, is for."""
        self.roles |= {(place.row + n, place.column): role for n in range(place.rows or 1)}

    def put(
        self,
        column: int,
        content: Content,
        style: Style,
        span: int = 1,
        *,
        entry: Input | None = None,
        fit: str = "",
        rows: int = 1,
    ) -> Place:
        """Fill a cell of the current row, and make the row high enough for its text, or for the text `fit`.

        A cell of several `rows` is put last: it makes up in its last row for what the others lack.
        """
        if column + span > len(self.widths):
            self.widths += [_USUAL_COLUMN] * (column + span - len(self.widths))
        row, width = self.row, self.widths[column] if span == 1 else sum(self.widths[column : column + span])
        runs = content if type(content) is list else None
        text = content if isinstance(content, str) else fit
        if content and (runs or text is content) and style in _IN_WHOLE_WORDS:
            room = room_in(style, width)
            content = runs = [in_whole_words(words, run, room) for run, words in runs or [(style, text)]]
        self.cells[row, column] = Cell(content, style, span, entry, None, rows)
        if column < self.printed_columns:
            height = text_height([(style, text)] if runs is None else runs, style, width)
            if rows > 1:
                height -= sum(self.heights.get(above, 0) for above in range(row, row + rows - 1))
            if height > self.heights.setdefault(row + rows - 1, 0):
                self.heights[row + rows - 1] = height
        return Place(row, column)

    def put_in_one_line(self, column: int, content: Content, style: Style) -> Place:
        """As `put`, but the row's height is left to the caller. It is for the thousands of rows of a list."""
        if column >= len(self.widths):
            self.widths += [_USUAL_COLUMN] * (column + 1 - len(self.widths))
        self.cells[self.row, column] = Cell(content, style)
        return Place(self.row, column)

    def put_array(self, column: int, content: Formula, style: Style, size: tuple[int, int]) -> Place:
        place = self.put(column, content, style)
        self.cells[self.row, column].array = size
        return place

    def at_least(self, height: float) -> None:
        self.heights[self.row] = max(self.heights.get(self.row, 0), height)

    def next_row(self, height: float = 20) -> None:
        self.at_least(height)
        self.row += 1

    def may_break(self, kind: Literal["section", "line", "forced"] = "line", headings: float = 0) -> bool:
        """Offer the current row as the first of a page. True if it is one of the `chosen_openings`."""
        chosen = len(self.openings) in self.chosen_openings
        self.openings.append(Opening(self.row, kind, headings))
        if chosen:
            self.breaks.append(self.row)
        return chosen

    @property
    def _within_margins(self) -> tuple[float, float]:
        """Across and down, in mm."""
        width, height = reversed(_A4_MM) if self.sheet.landscape else _A4_MM
        return width - MARGINS_MM["left"] - MARGINS_MM["right"], height - MARGINS_MM["top"] - MARGINS_MM["bottom"]

    @property
    def room(self) -> float:
        """The pixels that a printed page holds. It is shrunk a little more than this supposes, which is to spare."""
        across, down = self._within_margins
        return down * max(self.width / across, _PIXELS_A_MM)  # shrunk to fit, never enlarged

    @property
    def scale(self) -> int:
        """The percentage at which it prints one page wide."""
        return min(100, floor(100 * self._within_margins[0] * _PIXELS_A_MM / (_PRINTS_WIDER * self.width)))

    def height(self, rows: Iterable[int]) -> float:
        return sum(self.heights.get(row, DEFAULT_ROW) for row in rows)

    def best_openings(self) -> list[int]:
        """Which openings to take, by number."""
        tops = [0.0, *accumulate(self.heights.get(row, DEFAULT_ROW) for row in range(self.printed_rows))]
        first, last = self.repeated or (self.printed_rows, self.printed_rows - 1)
        stops = [*self.openings, Opening(self.printed_rows, "forced")]

        def filled(start: Opening, end: Opening) -> float:
            above = tops[last + 1] - tops[first] if start.row > last else RUNNING_HEAD * (start.row > 0)
            return (above + start.headings + tops[end.row] - tops[start.row]) / room

        def taken(well_filled: float) -> list[int]:
            chosen: list[int] = []
            start, end = Opening(0, "section"), -1
            while end < len(self.openings):
                begin = end = end + 1
                while stops[end].kind != "forced" and filled(start, stops[end + 1]) <= 1:
                    end += 1
                tidy = (n for n in range(end, begin - 1, -1) if stops[n].kind != "line")
                end = next((n for n in tidy if filled(start, stops[n]) >= well_filled), end)
                chosen.append(end)
                start = stops[end]
            before = stops[chosen[-3]] if len(chosen) > 2 else Opening(0, "section")
            if self.sheet.schedule and len(chosen) > 1 and stops[chosen[-2]].row == first:
                return chosen[: -2 if filled(before, stops[chosen[-2]]) < _ROOM_FOR_A_TABLE else -1]
            return chosen[:-1]

        room = self.room
        return min(taken(_WELL_FILLED), taken(1), key=len)

    def paginate(self) -> None:
        """End the printed part here, and break it at the best of the openings that `may_break` offered."""
        self.printed_rows = self.printed_rows or self.row
        self.breaks = [self.openings[n].row for n in self.best_openings()]
