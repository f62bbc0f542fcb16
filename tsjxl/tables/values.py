"""From a cell to the value of an argument: decimal marks, units, and lists of plies."""

import functools
import re
from collections.abc import Iterable
from fractions import Fraction
from math import isfinite
from typing import Any, NamedTuple

from tsjxl._language import tr
from tsjxl.calc import NO_UNIT, Choice, Number, Points, Quantity, Several
from tsjxl.functions import HALF_WIDTH
from tsjxl.tables.table import Cell, CellError
from tsjxl.tables.text import quoted
from tsjxl.tables.units import conversion, is_no_unit, unit_of

POINT, COMMA = ".", ","
_GAPS = " \u00a0\u2009\u202f'’"
_NUMBERS = {
    mark: re.compile(
        rf"[+-]?((\d+|[1-9]\d{{0,2}}(([{group}]\d{{3}})+|([{_GAPS}]\d{{3}})+))([{mark}]\d*)?|[{mark}]\d+)([eE][+-]?\d+)?",
        re.ASCII,
    )
    for mark, group in ((POINT, COMMA), (COMMA, POINT))
}
_PLAINLY = re.compile(r"-?\d+(\.\d+)?", re.ASCII)
_PLAIN = {POINT: str.maketrans("", "", COMMA + _GAPS), COMMA: str.maketrans(COMMA, POINT, POINT + _GAPS)}
_WITH_UNIT = re.compile(rf"([-+\d.,{_GAPS}/;|、]*\d(?:[eE][+-]?\d+)?\.?)\s*([^-+\d.,/;|、\s].*)", re.ASCII)
_BETWEEN_ITEMS = re.compile(r"\s*[/;|、]\s*|(?<=\d)(?:[-+]| [-+] )(?=\d)|,?\s+", re.ASCII)
# As sizes are written on drawings. Each sign is read only for the kind of size that it stands for.
_SIGNS = {
    "径": re.compile(r"^(?:[φΦϕøØ⌀∅фФ]|d ?=)[ =]*(?=\d)|(?<=\d) ?[φΦϕøØ⌀∅фФ]$"),
    "厚": re.compile(r"^(?:PL[ -]?|t[ =]*)(?=\d)"),
    "長": re.compile(r"^[Llℓ] ?=? ?(?=\d)|(?<=\d)L$"),
    "間隔": re.compile(r"^@ ?(?=\d)"),
}
_GRAIN = re.compile(r"(?:繊維(?:方向)?[にと]?)?(?:(?P<across>直交|直角|[⊥⟂])|平行|[∥‖])(?:方向)?")


class OtherMark(CellError):
    """The number has the decimal mark that the table does not use."""


class Marks(NamedTuple):
    """The decimal marks that a file's numbers may have, and whether it settles a number that reads both ways."""

    allowed: str = POINT
    settled: bool = True


_USUAL = Marks()


def _narrow(text: str) -> str:
    return (text if text.isascii() else text.translate(HALF_WIDTH).replace("\u3000", " ")).strip()


def _split_unit(text: str) -> tuple[str, str]:
    match = None if _PLAINLY.fullmatch(text) else _WITH_UNIT.fullmatch(text)
    return (match[1], match[2]) if match and unit_of(match[2]) else (text, "")


def written_unit(text: str) -> str:
    """The unit after a number, as in "2.5 tf"."""
    return _split_unit(_narrow(text))[1]


def _readings(text: str) -> dict[str, float]:
    return {mark: float(text.translate(_PLAIN[mark])) for mark, form in _NUMBERS.items() if form.fullmatch(text)}


@functools.lru_cache(maxsize=4096)
def is_number(text: str) -> bool:
    return bool(_PLAINLY.fullmatch(text) or _readings(_split_unit(_SIGNS["径"].sub("", _narrow(text)))[0]))


def decimal_marks(texts: Iterable[str], separator: str) -> Marks:
    """What the numbers that read only one way, such as 19,5 or 0.309, say about those like 1,200."""
    readings = (_readings(_split_unit(_narrow(text))[0]) for text in set(texts))
    seen = "".join(sorted({mark for reading in readings if len(reading) == 1 for mark in reading}))
    if seen == POINT or (not seen and separator != ";"):
        return Marks(POINT)
    if separator in (";", "\t"):
        return Marks(COMMA) if seen == COMMA else Marks(POINT + COMMA, settled=False)
    # Among commas or in a workbook, 19,5 may as well be a slip or two values.
    return Marks(POINT, settled=seen != COMMA)


def _number(text: str, marks: Marks) -> float | None:
    readings = _readings(text)
    if not marks.settled and len(set(readings.values())) > 1:
        low, high = sorted(readings.values())
        raise CellError(
            tr(
                "holds {text}, which may be {low:.15g} or {high:.15g}; add --decimal point or --decimal comma",
                text=quoted(text),
                low=low,
                high=high,
            )
        )
    for mark in marks.allowed:
        if mark in readings:
            return readings[mark]
    if COMMA in readings:
        raise OtherMark(tr("holds {text}; if that is a decimal comma, add --decimal comma", text=quoted(text)))
    if readings:
        raise OtherMark(tr("holds {text}; if that is a decimal point, add --decimal point", text=quoted(text)))
    return None


def _items(text: str, marks: Marks) -> list[str]:
    items = _BETWEEN_ITEMS.split(text)
    if len(items) > 1 or COMMA not in text:
        return items
    readings = _readings(text)
    if not marks.settled and COMMA in readings:
        raise CellError(
            tr(
                "holds {text}, which may be one number or two; write plies as 30/30, or add --decimal",
                text=quoted(text),
            )
        )
    return items if any(mark in readings for mark in marks.allowed) else text.split(COMMA)


def unit_name(quantity: Quantity) -> str:
    return tr("a plain number") if quantity.unit == NO_UNIT else quantity.unit


def _factor(written: str, column_unit: str, quantity: Quantity) -> Fraction:
    factor = conversion(written or column_unit, quantity.unit)
    if factor is None:
        raise CellError(
            tr("is in {unit}, which cannot be converted to {ours}", unit=quoted(written), ours=unit_name(quantity))
        )
    if written and not is_no_unit(column_unit) and factor != conversion(column_unit, quantity.unit):
        raise CellError(
            tr("is in {unit}, but its column is in {other}", unit=quoted(written), other=quoted(column_unit))
        )
    return factor


def _scaled(number: float, factor: Fraction) -> float:
    """To Excel's 15 digits, so that 0.07 m is 70 mm and not a hair more."""
    return number if factor == 1 or not isfinite(number) else float(f"{number * factor:.15g}")


def _single(text: str, quantity: Quantity, unit: str, marks: Marks) -> Any:
    if marks == _USUAL and _PLAINLY.fullmatch(text):
        return _scaled(float(text), _factor("", unit, quantity))
    sign = next((sign for kind, sign in _SIGNS.items() if kind in quantity.ja), None) if quantity.unit == "mm" else None
    digits, written = _split_unit(sign.sub("", text) if sign else text)
    number = _number(digits, marks)
    if number is None:
        if isinstance(quantity, Choice) and quantity.unit == "°" and (word := _GRAIN.fullmatch(text)):
            return 90.0 if word["across"] else 0.0
        return text  # a word for a choice, or something that the function will refuse
    return _scaled(number, _factor(written, unit, quantity))


def value_of(cell: Cell, quantity: Quantity, unit: str, marks: Marks) -> Any:
    """What to give the function for a cell of a column in `unit`. The function itself judges the value."""
    if cell.problem:
        raise CellError(cell.problem)
    if isinstance(cell.value, bool):
        return cell.value
    if cell.value is not None:
        marks = Marks()  # its text is ours, with any unit that its format shows
    text = _narrow(cell.text)
    if not text:
        return None
    if isinstance(quantity, Points):
        points = text.strip("{}[]").split(";")
        return [[_single(item, quantity, "", Marks()) for item in re.split(r"[,\s]+", p.strip())] for p in points]
    if isinstance(quantity, Several):
        digits, written = _split_unit(text.strip("{}[]()").strip())
        items = _items(digits, marks)
        if isinstance(quantity.item, Number) and not any(map(is_number, items)):
            return text  # "n/a" is not two plies
        if not all(items):
            raise CellError(tr("has a gap in the list {text}", text=quoted(text)))
        values = [_single(item + written, quantity, unit, marks) for item in items]
        return values if len(values) > 1 else values[0]
    return _single(text, quantity, unit, marks)


def tidied(cell: Cell, quantity: Quantity, marks: Marks) -> Cell:
    """A number as Japanese Excel reads it, still in its column's unit: "1.200,5" becomes 1200.5."""
    if cell.value is not None or cell.problem or isinstance(quantity, Points):
        return cell
    text = _narrow(cell.text)
    try:
        items = _items(text, marks) if isinstance(quantity, Several) else [text]
        numbers = [_number(item, marks) for item in items]
    except CellError:
        return cell
    if not all(number is not None and isfinite(number) for number in numbers):
        return cell
    plain = [f"{number:.15g}" for number in numbers]
    if len(numbers) > 1:
        return Cell("/".join(plain)) if COMMA in marks.allowed else cell
    keeps_its_text = marks.allowed == POINT and re.fullmatch(r"-?[\d.]+", cell.text, re.ASCII)
    is_amount = isinstance(quantity, Number | Several) or plain[0] == text
    return Cell(cell.text if keeps_its_text else plain[0], numbers[0] if is_amount else None)
