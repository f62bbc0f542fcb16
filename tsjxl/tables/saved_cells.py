"""A workbook's cells as the user sees them, with whatever makes one unfit for a calculation."""

import datetime
import functools
import re
from collections.abc import Callable
from decimal import Decimal
from typing import NamedTuple

from tsjxl._language import tr
from tsjxl.tables.table import EMPTY, Cell
from tsjxl.tables.text import quoted
from tsjxl.tables.units import unit_of
from tsjxl.workbook import unescaped

_LITERAL = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]|([^\x00-\x7f%]|%)')
_OF_A_DATE = re.compile("[dmhys]", re.IGNORECASE)


class _Format(NamedTuple):
    zeros: int  # the width to which 007 is filled
    is_percentage: bool
    in_thousands: bool
    suffix: str  # the text shown after the number
    is_date: bool


@functools.lru_cache(maxsize=1024)
def _format(number_format: str) -> _Format:
    section = number_format.split(";")[0]
    digits = _LITERAL.sub(lambda literal: " " * len(literal[0]), section)
    end = max((place.end() for place in re.finditer("[0#?]|General", digits, re.IGNORECASE)), default=len(section))
    literals = [literal for literal in _LITERAL.finditer(section) if literal.start() >= end]
    return _Format(
        len(section) if re.fullmatch("00+", section) else 0,
        any(literal[3] == "%" for literal in literals),
        digits[end:].startswith(","),
        "".join(literal[1] or literal[2] or literal[3] or "" for literal in literals).strip(),
        bool(_OF_A_DATE.search(digits) or re.match(r"\[(h+|m+|s+)\]", section, re.IGNORECASE)),
    )


def is_plain_format(number_format: str) -> bool:
    """Whether it leaves a number's meaning as it is."""
    return not any(_format(number_format))


def _number(value: float, number_format: str) -> Cell:
    """A number, with the percent sign or the unit that its format shows after it."""
    form, problem = _format(number_format), ""
    text = str(value) if isinstance(value, int) else f"{value:.15g}"
    if form.zeros and value % 1 == 0 and value >= 0:
        text = f"{value:0{form.zeros}.0f}"
    elif form.is_percentage:
        text = f"{Decimal(text).scaleb(2):f}%"
    elif form.in_thousands:
        problem = tr("holds {number}, which its format shows in thousands; use a plain format", number=text)
    elif form.suffix and unit_of(form.suffix):
        text = f"{text} {form.suffix}"
    elif form.suffix and re.search(r"\w", form.suffix):
        problem = tr("is shown in {unit}, which is not a unit that tsjxl knows", unit=quoted(form.suffix))
    return Cell(text, value, number_format, problem)


def _error(text: str) -> Cell:
    return Cell(text, problem=tr("holds the error {error}", error=text))


class SavedCells(NamedTuple):
    """What one workbook's cells are read with."""

    strings: list[str]
    number_format: Callable[[str | None], str]  # of a style
    epoch: datetime.datetime
    provisional: bool  # it asks Excel to calculate on opening
    outdated: bool  # it was saved without being calculated

    def constant(self, kind: str | None, text: str | None, style: str | None) -> Cell:
        """From the type, value and style that the file gives a cell."""
        if not text:
            return EMPTY
        if kind in (None, "n"):
            value, number_format = int(text) if text.lstrip("-").isdigit() else float(text), self.number_format(style)
            return (self._date if _format(number_format).is_date else _number)(value, number_format)
        if kind == "b":
            return Cell("TRUE", True) if text in ("1", "true") else Cell("FALSE", False)
        if kind == "d":
            return self._date(text, self.number_format(style))
        if kind == "e":
            return _error(text)
        return Cell(self.strings[int(text)] if kind == "s" else unescaped(text))

    def _date(self, saved: float | str, number_format: str) -> Cell:
        from openpyxl.styles.numbers import is_timedelta_format  # slow to import
        from openpyxl.utils.datetime import from_excel, from_ISO8601

        try:
            is_iso = isinstance(saved, str)
            value = from_ISO8601(saved) if is_iso else from_excel(saved, self.epoch, is_timedelta_format(number_format))
        except (OverflowError, ValueError):
            return _error("#VALUE!")
        at_midnight = isinstance(value, datetime.datetime) and value.time() == datetime.time()
        text = str(value.date() if at_midnight else value)
        problem = tr("holds the date or time {date}; format the cell as text and retype it", date=text)
        return Cell(text, value, number_format, problem)

    def formula(self, kind: str | None, text: str | None, style: str | None) -> Cell:
        cell = self.constant(kind, text, style)
        # A program that cannot calculate saves nothing, or 0 with a request that Excel calculate on opening.
        if (not text and kind != "str") or (self.provisional and cell.value == 0):
            return Cell(
                "#N/A", problem=tr("holds a formula with no saved value; open the workbook in Excel and save it")
            )
        if self.outdated and text:
            return cell._replace(
                problem=tr("holds a formula that was saved without being calculated; turn calculation on")
            )
        return cell
