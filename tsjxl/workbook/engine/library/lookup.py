"""Finding a value in a table, and references that are worked out."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from tsjxl._language import tr
from tsjxl.workbook.cells import LAST_COLUMN, LAST_ROW, ErrorValue, column_letters
from tsjxl.workbook.engine.library.declaration import builtin
from tsjxl.workbook.engine.library.wildcards import has_wildcards, pattern_of
from tsjxl.workbook.engine.operators import order
from tsjxl.workbook.engine.ranges import Range, items_of, key_of, part_of, size_of
from tsjxl.workbook.engine.runtime import Frame
from tsjxl.workbook.engine.values import NA, REF, VALUE, Fault, Uncertain, uncertain

_NOT_GIVEN: Any = object()


def _table(value: Any) -> tuple[int, int]:
    if type(value) is ErrorValue:
        raise Fault(value)
    return size_of(value)


def _searched(table: Any) -> tuple[int, int]:
    if type(table) is str:
        raise Fault(VALUE)
    return _table(table)


def _equal(wanted: Any, line: Any, *, wildcards: bool) -> Sequence[int]:
    """The positions in a row or a column that hold the value."""
    if wildcards and type(wanted) is str and has_wildcards(wanted):
        fits = pattern_of(wanted).fullmatch
        return [position for position, value in enumerate(items_of(line)) if type(value) is str and fits(value)]
    key = key_of(wanted)
    if type(line) is Range:
        return line.line.positions(key, line.used[0] * line.used[1])
    return [position for position, value in enumerate(items_of(line)) if key_of(value) == key]


def _halving(wanted: Any, items: Sequence[Any], length: int, direction: int) -> int | None:
    """Excel's search of what it takes to be sorted. It passes over values of another kind."""
    kind, low, high, found = type(wanted), 0, length - 1, None
    while low <= high:
        middle = (low + high) // 2
        probe = next((i for i in range(middle, min(high + 1, len(items))) if type(items[i]) is kind), None)
        if probe is None or (side := order(items[probe], wanted) * direction) > 0:
            high = middle - 1
        elif side < 0:
            found, low = probe, probe + 1
        else:
            key = key_of(wanted)
            while 0 <= probe + direction < len(items) and key_of(items[probe + direction]) == key:
                probe += direction
            return probe
    return found


def _position(wanted: Any, line: Any, direction: int) -> int:
    """Counted from 0. The direction is MATCH's: 0 for an exact match, and 1 or -1 for the nearest in sorted data."""
    if wanted is None:
        raise Fault(NA)
    if direction:
        items, length = items_of(line), max(size_of(line))
        found = _halving(wanted, items, length, direction)
        if length > 60_000 and items[-1] is None:  # whether Excel halves all of a whole column is not known
            filled = next((end for end in range(len(items), 0, -1) if items[end - 1] is not None), 0)
            if found != _halving(wanted, items, filled, direction):
                raise Uncertain(tr("an approximate look-up in a whole column that is not sorted is not supported"))
    else:
        found = next(iter(_equal(wanted, line, wildcards=True)), None)
    if found is None:
        raise Fault(NA)
    return found


@builtin("MATCH", "vr/n")
def match(wanted: Any, line: Any, direction: float = 1) -> Any:
    if min(_table(line)) > 1:
        return NA
    return _position(wanted, line, (direction > 0) - (direction < 0)) + 1


def _cell(table: Any, row: int, column: int) -> Any:
    return table.at(row, column) if type(table) is Range else part_of(table, row, column, 1, 1)


@builtin("VLOOKUP", "vri/b")
def vlookup(wanted: Any, table: Any, column: int, nearest: bool = True) -> Any:
    height, width = _searched(table)
    row = _position(wanted, part_of(table, 0, 0, height, 1), nearest)
    return VALUE if column < 1 else REF if column > width else _cell(table, row, column - 1)


@builtin("HLOOKUP", "vri/b")
def hlookup(wanted: Any, table: Any, row: int, nearest: bool = True) -> Any:
    height, width = _searched(table)
    column = _position(wanted, part_of(table, 0, 0, 1, width), nearest)
    return VALUE if row < 1 else REF if row > height else _cell(table, row - 1, column)


@builtin("LOOKUP", "va/a")
def lookup(wanted: Any, table: Any, results: Any = None) -> Any:
    height, width = _table(table)
    across = width > height
    found = _position(wanted, part_of(table, 0, 0, *((1, width) if across else (height, 1))), 1)
    if results is None:
        return _cell(table, *((height - 1, found) if across else (found, width - 1)))
    height, width = _table(results)
    if min(height, width) > 1:
        return NA
    if found >= max(height, width):  # Excel reads on beyond the range
        raise uncertain("LOOKUP")
    return _cell(results, *((0, found) if width > 1 else (found, 0)))


def _sought(function: str, wanted: Any, line: Any, mode: int, search: int) -> int | None:
    """XLOOKUP's and XMATCH's search, which needs no sorted data and ranks one kind of value against another."""
    if min(_table(line)) > 1 or mode not in (-1, 0, 1, 2, 3) or search not in (-2, -1, 1, 2):
        raise Fault(VALUE)
    if mode == 2 and abs(search) == 2:
        raise Fault(VALUE)
    if mode == 3 or (wanted is None and (mode or search != 1)):
        raise uncertain(function)
    if abs(search) == 2:
        if search < 0 and None in items_of(line):
            raise uncertain(function)
        _refuse_unless_sorted(function, items_of(line), search // 2)
    if found := _equal(wanted, line, wildcards=mode == 2):
        return found[-1 if search == -1 else 0]
    if abs(mode) != 1:
        return None
    best, items = None, items_of(line)
    for position in range(len(items))[:: -1 if search == -1 else 1]:
        value = items[position]
        beyond = value is not None and type(value) is not ErrorValue and order(value, wanted) * mode > 0
        if beyond and (best is None or order(value, items[best]) * mode < 0):
            best = position
    if best is None and mode == 1 and None in items:  # an empty cell may rank above all
        raise uncertain(function)
    return best


def _refuse_unless_sorted(function: str, items: list[Any], direction: int) -> None:
    """On other data, the answer hangs on how Excel halves it."""
    items = items[: next((end for end in range(len(items), 0, -1) if items[end - 1] is not None), 0)]
    if any(value is None or type(value) is ErrorValue for value in items) or any(
        order(before, after) * direction >= 0 for before, after in pairwise(items)
    ):
        raise uncertain(function)


@builtin("XMATCH", "va/ii", skips=True)
def xmatch(wanted: Any, line: Any, mode: int = 0, search: int = 1) -> Any:
    found = _sought("XMATCH", wanted, line, mode, search)
    return NA if found is None else found + 1


@builtin("XLOOKUP", "vaa/aii", refers=True, skips=True)
def xlookup(wanted: Any, line: Any, results: Any, otherwise: Any = NA, mode: int = 0, search: int = 1) -> Any:
    (rows, columns), (height, width) = _table(line), _table(results)
    if (type(line) is Range) != (type(results) is Range):  # as an array, a whole column ends with what is used
        (rows, columns), (height, width) = (t.array_size if type(t) is Range else size_of(t) for t in (line, results))
    down = columns == 1 and rows == height
    if not down and not (rows == 1 and columns == width):
        return VALUE
    found = _sought("XLOOKUP", wanted, line, mode, search)
    if found is None:
        return otherwise
    height, width = size_of(results)
    return part_of(results, found, 0, 1, width) if down else part_of(results, 0, found, height, 1)


@builtin("INDEX", "ai/ii", refers=True)
def index(table: Any, row: int, column: int | None = None, area: int = 1) -> Any:
    height, width = _table(table)
    if column is None:
        if min(height, width) > 1 and row and type(table) is Range:
            return REF
        row, column = (0, row) if height == 1 else (row, 0)
    if min(row, column, area) < 0:
        return VALUE
    if row > height or column > width or area > 1:
        return REF
    return part_of(table, max(row - 1, 0), max(column - 1, 0), 1 if row else height, 1 if column else width)


@builtin("OFFSET", "@rii/nn", refers=True, skips=True, spreads=False)
def offset(
    at: Frame, base: Any, down: int, across: int, rows: float | None = None, columns: float | None = None
) -> Any:
    if type(base) is not Range:
        return base if type(base) is ErrorValue else VALUE
    if any(size and size % 1 and size < 1 for size in (rows, columns)):
        raise uncertain("OFFSET")
    height, width = base.height if rows is None else int(rows), base.width if columns is None else int(columns)
    down, across = down + min(height + 1, 0), across + min(width + 1, 0)
    top, left = base.area.top + down, base.area.left + across
    if not (height and width and 1 <= top <= LAST_ROW + 1 - abs(height) and 1 <= left <= LAST_COLUMN + 1 - abs(width)):
        return REF
    moved = base.part(down, across, abs(height), abs(width))
    at.runtime.reads.setdefault(at.number, []).append(moved.area)
    return moved


builtin("ROWS", "a")(lambda cells: _table(cells)[0])
builtin("COLUMNS", "a")(lambda cells: _table(cells)[1])


@builtin("ADDRESS", "ii/ibt", skips=True)
def address(row: int, column: int, fixed: int = 1, a1: bool = True, sheet: str | None = None) -> Any:
    if not a1 or (sheet is not None and not (sheet.isidentifier() and not sheet[-1].isdigit() and len(sheet) > 1)):
        if not a1 or not (sheet and (" " in sheet or sheet.startswith("Sheet"))):  # when Excel quotes a name
            raise uncertain("ADDRESS")
        sheet = "'" + sheet.replace("'", "''") + "'" if " " in sheet else sheet
    if not (1 <= row <= LAST_ROW and 1 <= column <= LAST_COLUMN and 1 <= fixed <= 4):
        return VALUE
    return f"{sheet + '!' if sheet else ''}{'$' * (fixed % 2)}{column_letters(column)}{'$' * (fixed < 3)}{row}"


builtin("HYPERLINK", "v/v")(lambda link, label=_NOT_GIVEN: link if label is _NOT_GIVEN else label)
