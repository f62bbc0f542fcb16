"""A column that feeds an argument, and the cell that it gives in each row."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from tsjxl._language import tr
from tsjxl.calc import Argument
from tsjxl.tables import (
    Cell,
    Row,
    conversion,
    is_no_unit,
    is_number,
    is_unit,
    speaks_of_units,
)


class Feed(NamedTuple):
    argument: Argument
    column: int
    unit: str
    beside: int | None = None  # the column that holds each row's unit

    def cell(self, row: Row) -> Cell:
        cell = row.cells[self.column]
        if self.beside is None or cell.problem or not is_number(cell.text):
            return cell
        unit = row.at(self.beside)
        if is_no_unit(unit) and not self.unit:
            return cell._replace(problem=tr("has no unit beside it, though other rows have"))
        return cell if is_no_unit(unit) else cell._replace(text=f"{cell.text} {unit}")


def with_units_beside(feed: Feed, headings: Sequence[str], rows: Sequence[Row], free: Collection[int]) -> Feed:
    """The next column holds the units if it has no heading or is headed "unit", and holds units of the right kind."""
    beside, ours = feed.column + 1, feed.argument.quantity.unit
    if beside not in free or (headings[beside].strip() and not speaks_of_units(headings[beside])):
        return feed
    units = {text for row in rows if not is_no_unit(text := row.at(beside))}
    if not any(is_unit(unit) and conversion(unit, ours) for unit in units):
        return feed
    if all(conversion(unit, ours) == 1 for unit in units):
        feed = feed._replace(unit=feed.unit or ours)  # then a row with no unit leaves no doubt
    return feed._replace(beside=beside)


def magnitude(cell: Cell) -> Cell:
    """Without its sign, in whichever way that is written."""
    text = cell.text.strip()
    signed = re.fullmatch(r"[-‐‑–−－ー▲△±]\s*([^-+−－].*)|[(（]([^-+−－].*)[)）]", text)
    return cell._replace(text=signed[1] or signed[2]) if signed and is_number(signed[1] or signed[2]) else cell
