"""A table as it was read, before any column has a meaning."""

from collections.abc import Callable, Iterable
from itertools import islice
from typing import Any, NamedTuple

ROWS_SEARCHED = 100  # for the headings


class TableError(Exception):
    """The table cannot be used. The message gives the cause and the fix."""


class CellError(ValueError):
    """One cell cannot be used. The message continues a sentence that starts with the column's name."""


class Cell(NamedTuple):
    """`text` is what a CSV file holds. The rest comes only from a workbook."""

    text: str
    value: Any = None  # a number, date or boolean
    number_format: str = "General"
    problem: str = ""  # why no calculation may use it

    @property
    def empty(self) -> bool:
        return not (self.text.strip() or self.problem)


EMPTY = Cell("")


class Row(NamedTuple):
    number: int  # as Excel or a text editor counts
    cells: list[Cell]
    problem: str = ""
    group: str = ""  # the caption that it stands under, such as a storey

    @property
    def texts(self) -> list[str]:
        return [cell.text for cell in self.cells]

    @property
    def line(self) -> str:
        return " ".join(filter(None, map(str.strip, self.texts)))

    def at(self, column: int) -> str:
        return self.cells[column].text.strip() if column < len(self.cells) else ""


class Fit(NamedTuple):
    """How well a row serves as the headings."""

    complete: bool
    named: int


class Rest(NamedTuple):
    """A text file of which only the first rows have been parsed."""

    data: bytes  # all of it, as UTF-8 with LF line ends
    spaced: bool  # whether spaces follow the separators
    encoding: str  # that of the file


class Grid(NamedTuple):
    """All the rows of a table, column by column. A value is a text ("" if empty), a number or a `Cell`."""

    numbers: Any  # an array of the rows' numbers
    columns: list[Any]  # arrays
    broken: dict[int, str]  # by row number: why none of its cells can be trusted


class Table(NamedTuple):
    """The rows of a text file or a sheet that are not empty. `above` are those over the row of headings."""

    form: str  # how the file was read, for the user to see
    separator: str  # empty for a workbook
    above: list[Row]
    heading: Row
    body: list[Row]
    fit: Fit
    notes: tuple[str, ...] = ()
    sheet: str = ""
    rest: Rest | Grid | None = None  # the whole of a long table, of which `body` is then only the beginning
    title: str = ""  # as an analysis program gives it


def heading_among(rows: Iterable[Row], fit: Callable[[Row], Fit]) -> tuple[int, Fit]:
    """The first row that names every column that is needed, or else the row that comes nearest."""
    index, best = 0, Fit(False, -1)
    for number, row in enumerate(islice(rows, ROWS_SEARCHED)):
        each = fit(row)
        if best.complete and each < best:
            break
        # Of two rows of headings, such as labels over names, the lower is the one to read.
        if best.complete or each > best:
            index, best = number, each
    return index, best
