"""Reading the sheets of types: a row an input, a column a type."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from tsjxl._language import tr
from tsjxl.design import Part, ProjectError, as_typed, folded
from tsjxl.methods import GRADE, KEYS, Method, method_of, title_of
from tsjxl.project.form import labels
from tsjxl.project.form.cells import ProjectBook, Sheet, name_of, text_of
from tsjxl.tables import is_no_unit, unbracketed

_KEY = labels.Field(labels.KEY, "")


class TypeSheet(NamedTuple):
    sheet: Sheet
    key: str
    top: int
    ours: dict[str, int]  # the columns of our own headings
    rows: dict[str, list[int]]  # by symbol

    @property
    def method(self) -> Method:
        """It is loaded only now, since most projects leave most of these sheets empty."""
        return method_of(self.key)

    @property
    def names(self) -> dict[int, str]:
        """The types, by column."""
        return {at: name_of(value) for at, value in self.sheet.cells[self.top].items() if at not in self.ours.values()}


def type_sheets(book: ProjectBook) -> list[TypeSheet]:
    """Any other sheet is the engineer's own. Of two sheets of one method, that with the usual tab comes first."""
    found = []
    for tab, sheet in book.sheets.items():
        beside = (sheet.beside(*at, _KEY) for at in sheet.labelled(_KEY))
        key = text_of(next(iter(next(beside, {}).values()), None))
        known = key if key in KEYS else next((each for each in KEYS if name_of(title_of(each)) == tab), None)
        if known is None:
            if re.fullmatch(r"[a-z-]+/\S+", key):
                raise ProjectError(tr("sheet {sheet}: there is no design sheet {key}", sheet=tab, key=key))
            continue
        if not (headings := sheet.type_headings()):
            lacking = ", ".join(labels.TYPE_HEADINGS)
            raise ProjectError(tr("sheet {sheet} lacks the headings {headings}", sheet=tab, headings=lacking))
        rows: dict[str, list[int]] = {}
        for row in (row for row in sheet.cells if row > headings[0]):
            rows.setdefault(text_of(sheet.cells[row].get(headings[1][labels.SYMBOL])), []).append(row)
        found.append(TypeSheet(sheet, known, *headings, rows))
    return sorted(found, key=lambda each: name_of(each.sheet.name) != name_of(title_of(each.key)))


class TypesRead:
    """`faults` are by type, and hold its marks back. Those under no type hold the project back."""

    def __init__(self, book: ProjectBook) -> None:
        self.faults: list[tuple[str | None, str]] = []
        first: dict[tuple[str, Method], tuple[Part, str]] = {}
        for each in type_sheets(book):
            for column, part in self._parts(each):
                place = each.sheet.place(each.top, column)
                other, other_place = first.setdefault((part.type, part.method), (part, place))
                # A copy of a whole sheet does no harm until the two differ.
                if other is not part and (other.values != part.values or other_place.startswith(f"{each.sheet.name}!")):
                    message = tr(
                        "the project has the type {type} twice, in {one} and in {other}; keep one, or rename the other",
                        type=part.type,
                        one=other_place,
                        other=place,
                    )
                    self.faults.append((part.type, message))
        self.parts = [part for part, _ in first.values()]

    def _parts(self, each: TypeSheet) -> Iterator[tuple[int, Part]]:
        sheet, names = each.sheet, each.names
        if not names and all(
            max(sheet.cells[row]) <= max(each.ours.values()) for rows in each.rows.values() for row in rows
        ):
            return
        used = {
            at
            for symbol in labels.every_row(each.method)
            for row in each.rows.get(symbol, ())
            for at in sheet.cells[row]
        }
        for column in sorted(at for at in used - names.keys() if at > max(each.ours.values())):
            message = tr("{cell} lacks the name of its type", cell=sheet.place(each.top, column))
            self.faults.append((None, message))
        yield from ((at, Part(name, each.method, self._values(each, name, at))) for at, name in names.items())

    def _values(self, each: TypeSheet, name: str, column: int) -> dict[str, Any]:
        """Every input of the type. One that is blank stays blank, and never takes the example's value."""
        sheet, lines, typed = each.sheet, labels.every_row(each.method), dict[str, Any]()
        for symbol, rows in each.rows.items():
            for row in (row for row in rows if column in sheet.cells[row]):
                place, unit = sheet.place(row, column), name_of(sheet.cells[row].get(each.ours[labels.UNIT]))
                if symbol in typed or symbol not in lines:
                    message = tr(
                        'type {type}, {cell}: the row "{symbol}" is doubled, or is no input of this design sheet',
                        type=name,
                        cell=place,
                        symbol=symbol,
                    )
                    self.faults.append((name, message))
                elif not is_no_unit(unit) and folded(unbracketed(unit)) != folded(lines[symbol].entry.unit):
                    message = tr(
                        "type {type}: {cell} gives the unit of {symbol} as {unit}, but it is read in {ours}; "
                        "put the unit back, and convert the values",
                        type=name,
                        cell=sheet.place(row, each.ours[labels.UNIT]),
                        symbol=symbol,
                        unit=unit,
                        ours=lines[symbol].entry.unit,
                    )
                    self.faults.append((name, message))
                typed.setdefault(symbol, sheet.cells[row][column])
        values: dict[str, Any] = {}
        for symbol, line in lines.items():
            value = as_typed(line.entry, typed[symbol]) if symbol in typed else None
            if symbol in typed or not (symbol == GRADE or (line.entry.formerly and symbol not in each.rows)):
                values[line.entry.symbol] = value if line.ply is None else (*values.get(line.entry.symbol, ()), value)
        return values
