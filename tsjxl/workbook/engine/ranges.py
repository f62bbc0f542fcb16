"""A reference while a formula is calculated. Its cells are read only when they are asked for, and only once."""

from bisect import bisect_left
from functools import cached_property
from itertools import chain, islice
from typing import TYPE_CHECKING, Any

from tsjxl._language import tr
from tsjxl.workbook import limits
from tsjxl.workbook.cells import LAST_COLUMN, Area, ErrorValue, Value, cell_number
from tsjxl.workbook.engine.values import VALUE, Fault, Grid, Uncertain, number_in

if TYPE_CHECKING:
    from tsjxl.workbook.engine.runtime import Runtime

# A range as tall as this, the height of an .xls sheet, means "the whole column".
_WHOLE_COLUMN = 65_000


def key_of(value: Value) -> object:
    """What an exact look-up goes by: text in any case, and TRUE apart from 1."""
    return value.lower() if type(value) is str else value if type(value) is float or value is None else (value,)


class Line:
    """Values in a row. All the ranges that start at one cell of a column share one, and so its index."""

    def __init__(self, values: list[Value]) -> None:
        self.values = values
        self._positions: dict[object, list[int]] = {}
        self._spellings: dict[float, list[str]] = {}
        self._indexed = self._spelt = 0

    def index(self) -> dict[object, list[int]]:
        for position, value in enumerate(self.values[self._indexed :], self._indexed):
            key = None if value is None else key_of(value)
            if key in self._positions:
                self._positions[key].append(position)
            else:
                self._positions[key] = [position]
        self._indexed = len(self.values)
        return self._positions

    def spellings(self) -> dict[float, list[str]]:
        """For each number, the keys that are that number as text."""
        if len(self.index()) > self._spelt:
            for key in islice(reversed(self._positions), len(self._positions) - self._spelt):
                if type(key) is str and (amount := number_in(key)) is not None:
                    self._spellings.setdefault(amount, []).append(key)
            self._spelt = len(self._positions)
        return self._spellings

    def positions(self, key: object, end: int) -> list[int]:
        found = self.index().get(key, [])
        return found[: bisect_left(found, end)]


class Range:
    def __init__(self, runtime: "Runtime", area: Area) -> None:
        self.runtime, self.area = runtime, area
        self.height, self.width = area.bottom - area.top + 1, area.right - area.left + 1

    def at(self, row: int, column: int) -> Value:
        """Counted from 0."""
        sheet, top, left, _, _ = self.area
        return self.runtime[cell_number(sheet, top + row, left + column)]

    def part(self, row: int, column: int, height: int, width: int) -> "Range":
        sheet, top, left, _, _ = self.area
        top, left = top + row, left + column
        return self.runtime.range(Area(sheet, top, left, top + height - 1, left + width - 1))

    def in_line_with(self, row: int, column: int) -> Value:
        """Outside an array formula, Excel takes only the cell in line with the formula."""
        down = row - self.area.top if self.height > 1 else 0
        across = column - self.area.left if self.width > 1 else 0
        return self.at(down, across) if 0 <= down < self.height and 0 <= across < self.width else VALUE

    @property
    def used(self) -> tuple[int, int]:
        """A height and a width beyond which all is empty. Ranges of one size have the same, so they can be paired."""
        rows, columns = self.runtime.extent
        return min(self.height, rows), min(self.width, columns)

    @property
    def array_size(self) -> tuple[int, int]:
        """As an array, whole columns and rows end with what is used."""
        height, width = self.used
        return self.height if self.height < _WHOLE_COLUMN else height, self.width if self.width < LAST_COLUMN else width

    def _columns(self, height: int, width: int) -> list[list[Value]]:
        refuse_array(height * width)
        sheet, top, left, _, _ = self.area
        return [self.runtime.line(sheet, top, left + column, height).values[:height] for column in range(width)]

    @cached_property
    def items(self) -> list[Value]:
        """The used part, row by row."""
        columns = self._columns(*self.used)
        return columns[0] if len(columns) == 1 else list(chain.from_iterable(zip(*columns, strict=True)))

    @cached_property
    def line(self) -> Line:
        """It begins with `items`, and may go on."""
        if self.width > 1:
            return Line(self.items)
        return self.runtime.line(*self.area[:3], self.used[0])

    @cached_property
    def grid(self) -> Grid:
        return list(map(list, zip(*self._columns(*self.array_size), strict=True)))

    @cached_property
    def numbers(self) -> list[float]:
        return numbers_among(self.items)

    @cached_property
    def ranked(self) -> list[float]:
        return sorted(self.numbers)


def refuse_array(size: float) -> None:
    if size > 4 * limits.MOST_CELLS:
        raise Uncertain(tr("the formula works on an array that is too large"))


def numbers_among(items: list[Any]) -> list[float]:
    """Text, TRUE and FALSE are passed over, but an error is not."""
    numbers = [value for value in items if type(value) is float]
    if len(numbers) < len(items) and ErrorValue in map(type, items):
        raise Fault(next(value for value in items if type(value) is ErrorValue))
    return numbers


def grid_of(value: Any) -> Grid:
    return value if type(value) is list else value.grid if type(value) is Range else [[value]]


def items_of(value: Any) -> list[Any]:
    if type(value) is list:
        return value[0] if len(value) == 1 else list(chain.from_iterable(value))
    return value.items if type(value) is Range else [value]


def size_of(value: Any) -> tuple[int, int]:
    if type(value) is list:
        return len(value), len(value[0])
    return (value.height, value.width) if type(value) is Range else (1, 1)


def contents(value: Any) -> Any:
    """A range as an array, or as the value of its only cell."""
    if type(value) is not Range:
        return value
    return value.at(0, 0) if value.height == value.width == 1 else value.grid


def part_of(value: Any, row: int, column: int, height: int, width: int) -> Any:
    """A part of a range is a range, and of an array an array or a single value."""
    if type(value) is Range:
        return value.part(row, column, height, width)
    rows = [cells[column : column + width] for cells in grid_of(value)[row : row + height]]
    return rows[0][0] if height == width == 1 else rows


def first_of(value: Any) -> Any:
    return value[0][0] if type(value) is list else value.at(0, 0) if type(value) is Range else value
