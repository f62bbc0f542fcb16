"""Long tables held column by column, so that only their first rows become cells."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import islice, pairwise, tee
from typing import Any

import numpy as np

from tsjxl._language import tr
from tsjxl.tables.table import EMPTY, ROWS_SEARCHED, Cell, Fit, Grid, Row, Table, heading_among
from tsjxl.tables.text import quoted

# As analysis programs begin each table. One that is too wide for the paper is printed in parts.
TITLE = re.compile(r'\s*"?TABLE:\s+"*(.*?)(?:, Part (\d+) of \d+)?[\s",;]*', re.IGNORECASE)
_ROWS_KEPT = 30  # below the headings


def cell_of(value: Any) -> Cell:
    if isinstance(value, Cell):
        return value
    if isinstance(value, str):
        return Cell(value)
    if isinstance(value, bool | np.bool_):
        return Cell(str(value).upper(), bool(value))
    if isinstance(value, int | np.integer):
        return Cell(str(value), int(value))
    if isinstance(value, float | np.floating):
        return EMPTY if value != value else Cell(f"{value:.15g}", float(value))
    return Cell(str(value))


def row_at(grid: Grid, position: int) -> Row:
    return Row(int(grid.numbers[position]), [cell_of(column[position]) for column in grid.columns])


def _grid(numbers: Any, cells: Any, broken: dict[int, str]) -> Grid:
    """Less the rows and the columns that are empty."""
    is_filled = cells != ""
    rows = is_filled.any(axis=1)
    return Grid(numbers[rows], list(cells[rows][:, is_filled.any(axis=0)].T), broken)


def grid_of(numbers: Sequence[int], rows: Sequence[Sequence[Any]], broken: dict[int, str] | None = None) -> Grid:
    cells = np.full((len(rows), max(map(len, rows), default=0)), "", object)
    for position, row in enumerate(rows):
        cells[position, : len(row)] = np.fromiter(row, object, len(row))
    return _grid(np.array(numbers, np.int64), cells, broken or {})


def grid_of_values(first: int, rows: list[list[Any]]) -> Grid:
    """Of rows of one width that hold texts and numbers alone."""
    return _grid(np.arange(first, first + len(rows)), np.array(rows, object, ndmin=2), {}) if rows else grid_of([], [])


def _rows_of(grid: Grid, chosen: Any) -> Grid:
    return _grid(grid.numbers[chosen], np.column_stack([column[chosen] for column in grid.columns]), grid.broken)


def title_in(text: str) -> re.Match[str] | None:
    return TITLE.fullmatch(text) if len(text) < 500 else None


def sections(grid: Grid) -> list[Grid]:
    """Each title begins a table of its own."""
    first = grid.columns[0].tolist() if grid.columns else []
    titles = {each for each in set(first) if isinstance(each, str | Cell) and title_in(cell_of(each).text)}
    starts = [position for position, each in enumerate(first) if position and each in titles] if titles else []
    if not starts:
        return [grid] if first else []
    return [_rows_of(grid, slice(*ends)) for ends in pairwise([0, *starts, len(first)])]


def with_parts_joined(grids: Sequence[Grid]) -> list[Grid]:
    """A table that was printed in parts, each with the same leading columns, as one table again."""
    found: list[Grid] = []
    begun: dict[str, list[int]] = {}  # by title: the pages of part 1
    pages: dict[tuple[str, str], int] = {}
    for grid in grids:
        title = title_in(cell_of(grid.columns[0][0]).text)
        if title and title[2] == "1":
            begun.setdefault(title[1], []).append(len(found))
        elif title and title[2]:
            page = pages[title[1], title[2]] = pages.get((title[1], title[2]), -1) + 1
            index = begun[title[1]][page] if page < len(begun.get(title[1], ())) else None
            if index is not None and (whole := _beside(found[index], grid)):
                found[index] = whole
                continue
        found.append(grid)
    return found


def _beside(left: Grid, right: Grid) -> Grid | None:
    if len(left.numbers) != len(right.numbers) or len(left.numbers) < 2:
        return None
    ours = {column[1]: column for column in left.columns}
    shared = [column for column in right.columns if column[1] in ours]
    if not shared or any((column[1:] != ours[column[1]][1:]).any() for column in shared):
        return None
    broken = {int(a): right.broken[b] for a, b in zip(left.numbers, right.numbers, strict=True) if b in right.broken}
    more = [column for column in right.columns if column[1] not in ours]
    return Grid(left.numbers, left.columns + more, left.broken | broken)


def table_of(grid: Grid, fit: Callable[[Row], Fit], form: str, sheet: str = "", separator: str = "") -> Table:
    title = title_in(cell_of(grid.columns[0][0]).text)
    searched, rows = tee(row_at(grid, position) for position in range(len(grid.numbers)))
    # A program's headings follow its title at once.
    index, how_well = heading_among(islice(searched, 4 if title else ROWS_SEARCHED), fit)
    if title and not how_well.complete:
        index = min(1, len(grid.numbers) - 1)
    head = list(islice(rows, index + 1 + _ROWS_KEPT))
    name = title[1] if title else ""
    return Table(form, separator, head[:index], head[index], head[index + 1 :], how_well, (), sheet, grid, name)


def tables_of(
    grids: Sequence[Grid], fit: Callable[[Row], Fit], form: str, sheet: str = "", separator: str = ""
) -> Iterator[Table]:
    """Where a sheet or a text file holds several tables, each goes by its title."""
    for grid in grids:
        table = table_of(grid, fit, form, sheet, separator)
        if len(grids) > 1 and table.title:
            named = tr("{place}, table {title}", place=form, title=quoted(table.title))
            table = table._replace(form=named, sheet=sheet or table.title)
        yield table


def all_rows(table: Table) -> Iterator[Row]:
    if isinstance(grid := table.rest, Grid):
        return (row_at(grid, position) for position in range(len(grid.numbers)))
    return iter([*table.above, table.heading, *table.body])
