"""The cells of a project workbook, and where its fields and tables stand among them."""

import datetime
import functools
import re
from collections.abc import Iterator
from typing import NamedTuple

from tsjxl.design import folded
from tsjxl.project.form import labels
from tsjxl.project.form.labels import Field, Table
from tsjxl.tables import DITTO, name_and_unit, normalised
from tsjxl.workbook import EditedCopy, Recalculation, Value, cell_name, read_book

Cells = dict[int, dict[int, Value]]  # by row and column; none is empty

_NOTE_SIGNS = re.compile(r"[※*†]+\d*|\(注\d*\)|[:【】]")


def text_of(value: object) -> str:
    return "" if value is None else f"{value:.15g}" if isinstance(value, float) else str(value).strip()


def name_of(value: object) -> str:
    return normalised(text_of(value))


@functools.lru_cache(maxsize=4096, typed=True)
def label_of(value: Value) -> str:
    """A label without the sign of a footnote, or a unit.

    >>> label_of("積雪の区域 ※1"), label_of("長さ [mm]")
    ('積雪の区域', '長さ')
    """
    text = name_of(value)
    return _NOTE_SIGNS.sub("", folded(name_and_unit(text)[0] if "(" in text or "[" in text else text))


class FoundTable(NamedTuple):
    top: int  # the row of its headings
    columns: dict[Field, int]
    doubled: list[int]  # columns whose heading an earlier one has
    rows: dict[int, dict[int, Value]]  # under the headings


class Sheet:
    def __init__(self, name: str, cells: Cells, formulas: set[tuple[int, int]], copy: EditedCopy) -> None:
        self.name, self.cells, self.formulas, self._copy = name, cells, formulas, copy

    def place(self, row: int, column: int) -> str:
        return f"{self.name}!{cell_name(row, column)}"

    def labelled(self, field: Field) -> Iterator[tuple[int, int]]:
        """Each cell that is the field's label. It comes first in its row, but for a number or a sign."""
        for row, held in self.cells.items():
            words = (column for column, value in held.items() if len(label_of(value)) > 1 and type(value) is str)
            first = next(words, None)
            found = [c for c, value in held.items() if type(value) is str and label_of(value) == label_of(field.ja)]
            yield from ((row, c) for c in found if c == first or field.words or field in labels.BASIS)

    def beside(self, row: int, column: int, field: Field) -> dict[int, Value]:
        """What stands to the right of a label, as far as its hint."""
        found: dict[int, Value] = {}
        for at, value in self.cells[row].items():
            if at > column and field.en and text_of(value).endswith(field.en):
                break
            found |= {at: value} if at > column else {}
        return found

    def table(self, table: Table) -> FoundTable | None:
        """Under the first row that has the most of its headings, so that a title above it does no harm."""
        wanted = {label_of(field.ja): field for field in table.columns}
        firsts = list(self.cells.items())[:100]
        counts = {row: len(wanted.keys() & map(label_of, held.values())) for row, held in firsts}
        top = max(counts, key=counts.__getitem__, default=0)
        if not counts.get(top):
            return None
        columns, doubled = dict[Field, int](), list[int]()
        for column, value in self.cells[top].items():
            if (field := wanted.get(label_of(value))) and columns.setdefault(field, column) != column:
                doubled.append(column)
        rows = {row: dict(held) for row, held in self.cells.items() if row > top and held != self.cells[top]}
        for (first, left), (last, right) in self._copy.merged(self.name):
            for row in range(first + 1, last + 1) if left == right and left in rows.get(first, ()) else ():
                rows.get(row, {})[left] = rows[first][left]
        above: dict[int, Value] = {}
        for held in rows.values():
            held |= {at: above.get(at) for at, value in held.items() if type(value) is str and value.strip() in DITTO}
            above = held
        return FoundTable(top, columns, doubled, rows)

    def type_headings(self) -> tuple[int, dict[str, int]] | None:
        """The row that heads a sheet of types, and the columns of our own headings."""
        for row, held in self.cells.items():
            ours = {label_of(value): column for column, value in reversed(held.items())}
            if ours.keys() >= {*labels.TYPE_HEADINGS}:
                return row, {heading: ours[heading] for heading in labels.TYPE_HEADINGS}
        return None


class ProjectBook:
    """Every sheet but that of the forces, by its tab. A formula is calculated, as its saved value may be old."""

    def __init__(self, data: bytes) -> None:
        self.book = book = read_book(data)
        self.copy = EditedCopy(data)
        self.day_zero = datetime.date(1904, 1, 1) if book.date1904 else datetime.date(1899, 12, 30)
        ours = [sheet for sheet in book.sheets if name_of(sheet.name) != labels.FORCE_TABLE.name]
        calculated = Recalculation(book).calculate() if any(sheet.formulas for sheet in ours) else None
        self.sheets: dict[str, Sheet] = {}
        for sheet in ours:
            values = {(row, column): v for column, held in sheet.constants.items() for row, v in held.items()}
            formulas = {*((each.row, each.column) for each in sheet.formulas), *sheet.spilled}
            values |= {at: calculated.value(sheet.name, *at) for at in formulas if calculated}
            cells: Cells = {}
            for (row, column), value in sorted(values.items()):
                if text_of(value):
                    cells.setdefault(row, {})[column] = value
            self.sheets[name_of(sheet.name)] = Sheet(sheet.name, cells, formulas, self.copy)
