"""The values of a workbook's cells, each calculated when it is first asked for, and the record of what happened."""

from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from tsjxl._language import tr
from tsjxl.functions import CATALOGUE, ERROR_CODES, Outcome
from tsjxl.workbook import limits
from tsjxl.workbook.cells import CELLS_A_SHEET, Area, ErrorValue, Value, cell_number
from tsjxl.workbook.engine.host import HOST, Host
from tsjxl.workbook.engine.operators import compare
from tsjxl.workbook.engine.ranges import Line, Range
from tsjxl.workbook.engine.shape import Shape
from tsjxl.workbook.engine.values import CIRCULAR, ERRORS, NOT_IMPLEMENTED, SPILL, Grid, Uncertain, item

if TYPE_CHECKING:
    from tsjxl.workbook.recalculate import Cell


__all__ = ["Frame", "Layout", "Runtime", "compare"]

# A list is no key, and TRUE would pass for 1.
_KEY_KINDS = frozenset([float, str, type(None)])
# How many cells may wait for one another on Python's stack.
_DEEPEST = 24


class Layout(NamedTuple):
    """A workbook as the engine needs it. Cells go by their numbers."""

    cells: Mapping[int, "Cell"]
    # By sheet and column, the last row that holds anything.
    last_rows: Mapping[tuple[int, int], int]
    # One row and one column more than any sheet uses.
    extent: tuple[int, int] = (1, 1)
    # By sheet.
    hidden_rows: tuple[set[int], ...] = ()
    # The spills that something is in the way of.
    blocked: frozenset[int] = frozenset()
    host: Host = Host()


class Frame:
    """One formula while it is calculated."""

    __slots__ = ("number", "origin", "row", "runtime", "shape", "variables")

    def __init__(self, runtime: "Runtime", number: int, row: int, shape: Shape) -> None:
        self.runtime, self.number, self.row, self.shape = runtime, number, row, shape
        # What the numbers of the cells on its sheet are counted from.
        self.origin = number - 1 - (number - 1) % CELLS_A_SHEET
        self.variables: dict[str, Any] | None = None


class _TooDeep(Exception):
    pass


class Runtime(dict[int, Value]):
    """From outside a formula, ask `value` and not the dictionary."""

    def __init__(self, layout: Layout) -> None:
        self.layout, self.cells, self.extent = layout, layout.cells, layout.extent
        # Each call that was reached, by its position in its formula and then by turn.
        self.calls: dict[int, dict[tuple[int, int], tuple[str, Outcome]]] = {}
        self.arrays: dict[int, Grid] = {}
        # What OFFSET and INDIRECT were found to read.
        self.reads: dict[int, list[Area]] = {}
        self.obstacles: dict[int, str] = {}
        # The cells in which an IFERROR gave its fallback.
        self.fallbacks: set[int] = set()
        self.outcomes: dict[tuple[Any, ...], Outcome] = {}
        # The cells that are being calculated, each waiting for the next. Those before `_floor` are off the stack.
        self._waiting: dict[int, None] = {}
        self._floor = 0
        self._blocked = layout.blocked
        self._circular: set[int] = set()
        self._ranges: dict[Area, Range] = {}
        self._lines: dict[int, Line] = {}
        self._kept = 0

    def forget(self) -> None:
        """It and its ranges refer to each other, and would stay in memory while the cycle collector is paused."""
        self.clear()
        vars(self).clear()

    def value(self, number: int) -> Value:
        return self.settle(self.__getitem__, number)  # type: ignore[no-any-return]

    def settle(self, work: Callable[[Any], Any], argument: Any) -> Any:
        """Do work that reads cells. Where a chain of them is too long for the stack, its far end is done first."""
        token = HOST.set(self.layout.host)
        try:
            while True:
                try:
                    while self._waiting:
                        number, _ = self._waiting.popitem()
                        self._floor = len(self._waiting)
                        for record in (self.calls, self.reads):
                            record.pop(number, None)
                        self[number]
                    return work(argument)
                except _TooDeep:
                    continue
        finally:
            HOST.reset(token)

    def __missing__(self, number: int) -> Value:
        cell = self.cells.get(number)
        if cell is None:
            return None
        waiting = self._waiting
        if number in waiting:
            ring = list(waiting)
            self._circular.update(ring[ring.index(number) :])
            return CIRCULAR
        waiting[number] = None
        if len(waiting) - self._floor > _DEEPEST:
            raise _TooDeep
        value: Value
        if cell.anchor is None:
            value = self.run(cell.shape.run, Frame(self, number, cell.row, cell.shape))
        else:
            value = self._part_of_array(cell, cell.anchor)
        del waiting[number]
        if self._circular and number in self._circular:
            value = CIRCULAR
            self.arrays.pop(number, None)
        elif self._blocked and number in self._blocked:
            value = SPILL
        elif not value and (value is None or type(value) is float):  # nor is there a negative zero
            value = 0.0
        self[number] = value
        return value

    def _part_of_array(self, cell: "Cell", anchor: "Cell") -> Value:
        first = self[anchor.number]
        if (rows := self.array(anchor.number)) and anchor.number not in self._blocked:
            return item(rows, cell.row - anchor.row, cell.column - anchor.column)
        return first

    def run(self, formula: Callable[[Frame], Any], frame: Frame) -> Any:
        try:
            return formula(frame)
        except Uncertain as reason:
            self.obstacles[frame.number] = str(reason)
        except RecursionError:
            self.obstacles[frame.number] = tr("the formula is nested too deeply")
            while frame.number in self._waiting and next(reversed(self._waiting)) != frame.number:
                self._waiting.popitem()
        except (_TooDeep, MemoryError):
            raise
        except Exception as error:  # a fault of ours in one formula must not keep the others from being checked
            self.obstacles[frame.number] = tr("tsjxl failed on this formula ({error!r}); please report it", error=error)
        return NOT_IMPLEMENTED

    def array(self, number: int) -> Grid | None:
        """The whole result of an array formula that has been calculated."""
        return self.arrays.get(number)

    def call(self, number: int, site: int, name: str, given: list[Any]) -> Any:
        """Call one of our functions."""
        key = name, *given
        if not _KEY_KINDS.issuperset(map(type, given)):
            outcome = CATALOGUE[name].evaluate(*given)
        elif (known := self.outcomes.get(key)) is None:
            outcome = self.outcomes[key] = CATALOGUE[name].evaluate(*given)
        else:
            outcome = known
        if made := self.calls.get(number):
            made[site, len(made)] = name, outcome
        else:
            self.calls[number] = {(site, 0): (name, outcome)}
        return outcome.value if type(outcome.value) is float else _with_real_errors(outcome.value)

    def range(self, area: Area) -> Range:
        found = self._ranges.get(area)
        if found is None:
            found = Range(self, area)
            height, width = found.used
            self._keep(height * width + 50)
            self._ranges[area] = found
        return found

    def line(self, sheet: int, top: int, column: int, length: int) -> Line:
        """At least so many cells of a column."""
        first = cell_number(sheet, top, column)
        line = self._lines.get(first) or self._lines.setdefault(first, Line([]))
        start = len(line.values)
        if start < length:
            filled = min(length, self.layout.last_rows.get((sheet, column), 0) - top + 1)
            more = self._values_of(range(first + start, first + filled))
            # Calculating those cells may have lengthened the line.
            line.values[start:length] = more + [None] * (length - start - len(more))
            self._keep(length - start)
        return line

    def _values_of(self, numbers: Iterable[int]) -> list[Value]:
        """Many are empty, which it is slow to ask `__missing__`."""
        cells, held = self.cells, self.get
        return [self[number] if number in cells else held(number) for number in numbers]

    def _keep(self, cells: int) -> None:
        self._kept += cells
        if self._kept > limits.MOST_CELLS:
            self._kept = 0
            self._ranges.clear()
            self._lines.clear()


def _with_real_errors(value: Any) -> Any:
    if type(value) is list:
        return [[_with_real_errors(item) for item in row] for row in value]
    return ERRORS.get(value) or ErrorValue(value) if value in ERROR_CODES else value
