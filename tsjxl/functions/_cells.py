"""From what a cell holds to what a calculation takes."""

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from tsjxl._language import tr
from tsjxl.calc import Argument, Points, Quantity, Several

WRONG_KIND = "#VALUE!"
WRONG_SIZE = "#NUM!"
# Excel's error values, with the number that VBA's CVErr and COM use for each.
ERROR_CODES = {
    "#NULL!": 2000,
    "#DIV/0!": 2007,
    "#VALUE!": 2015,
    "#REF!": 2023,
    "#NAME?": 2029,
    "#NUM!": 2036,
    "#N/A": 2042,
    "#GETTING_DATA": 2043,
    "#SPILL!": 2045,
    "#CONNECT!": 2046,
    "#BLOCKED!": 2047,
    "#UNKNOWN!": 2048,
    "#FIELD!": 2049,
    "#CALC!": 2050,
}

# Not NFKC, which would read "10²" as 102.
HALF_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | {ord("−"): ord("-")}
_NUMBER = re.compile(r"[+-]?((\d+|[1-9]\d{0,2}(,\d{3})+)(\.\d*)?|\.\d+)([eE][+-]?\d+)?", re.ASCII)

Grid = list[list[Any]]


class Table(Quantity):
    """A whole range of two or more columns, as it stands."""

    @property
    def allowed(self) -> str:
        return "a range of at least two columns"

    @property
    def allowed_ja(self) -> str:
        return "2列以上の範囲"

    def check(self, name: str, value: Any) -> Grid:
        if not isinstance(value, list) or len(value[0]) < 2:
            raise self.refuse(name, value, wrong_kind=True)
        return value


def takes_range(argument: Argument) -> bool:
    """Whether a range is one value to this argument, and not a value for each of its cells."""
    return isinstance(argument.quantity, Several | Points | Table)


def is_error(cell: object) -> bool:
    return isinstance(cell, str) and cell in ERROR_CODES


def is_empty(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def single_value(cell: Any) -> Any:
    """A number stored as text becomes a number, and blank text becomes None. The rest is left to be judged."""
    if isinstance(cell, str):
        text = cell.translate(HALF_WIDTH).strip()
        if _NUMBER.fullmatch(text):
            return float(text.replace(",", ""))
        return cell if text else None
    return float(cell) if isinstance(cell, Decimal) else cell


def unwrapped(cell: Any) -> Any:
    """A range as a list of rows, and a range of one cell as that cell. A flat sequence is a column."""
    if hasattr(cell, "tolist"):
        cell = cell.tolist()
    if not isinstance(cell, list | tuple):
        return cell
    grid = [list(row) if isinstance(row, list | tuple) else [row] for row in cell]
    width = max(map(len, grid), default=0)
    if width == 0:
        return None
    if len(grid) == width == 1:
        return unwrapped(grid[0][0])
    return [row if len(row) == width else row + [None] * (width - len(row)) for row in grid]


def cells_in(cell: Any) -> Iterator[Any]:
    if isinstance(cell, list):
        for row in cell:
            yield from row if isinstance(row, list) else [row]
    else:
        yield cell


def range_value(argument: Argument, grid: Grid) -> Any:
    """A range for an argument that takes one whole, less the empty cells at its end."""
    quantity = argument.quantity
    if isinstance(quantity, Table):
        return grid
    if isinstance(quantity, Points):
        return _points(grid)
    if not isinstance(quantity, Several) or (len(grid) > 1 and len(grid[0]) > 1):
        size = tr("{height} × {width} cells", height=len(grid), width=len(grid[0]))
        raise quantity.refuse(argument.name, size, wrong_kind=True)
    cells = list(cells_in(grid))
    while cells and is_empty(cells[-1]):
        cells.pop()
    # A range stays a sequence even with one cell left, so that blanked plies never take the first ply's value.
    return tuple(map(single_value, cells)) or None


def _points(grid: Grid) -> tuple[tuple[Any, ...], ...] | None:
    end = len(grid)
    while end and all(map(is_empty, grid[end - 1])):
        end -= 1
    rows = [tuple(map(single_value, row)) for row in grid[:end]]
    if rows and all(isinstance(cell, str) and not is_error(cell) for cell in rows[0]):
        del rows[0]  # the headings
    return tuple(rows) or None
