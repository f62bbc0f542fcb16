"""The runs of one formula's copies down each column. A long run is analysed once, and a short one cell by cell."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from operator import attrgetter

from tsjxl.workbook import Area, Cell, Recalculation

_SHORTEST_RUN = 12
# A run that reads more runs than this in one column may mean something else in each of its rows.
_MOST_UNLIKE = 4


@dataclass(slots=True, eq=False)
class Run:
    cells: list[Cell]
    first: Cell
    top: int
    bottom: int


def _run(cells: list[Cell]) -> Run:
    return Run(cells, cells[0], cells[0].row, cells[-1].row)


def area_at(cell: Cell) -> Area:
    return Area(cell.sheet, cell.row, cell.column, cell.row, cell.column)


class Copies:
    def __init__(self, recalculation: Recalculation) -> None:
        self.recalculation = recalculation
        self._sheets: dict[int, dict[int, list[Run]]] = defaultdict(dict)
        for (sheet, column), cells in sorted(recalculation.columns.items()):
            self._sheets[sheet][column] = list(_runs_among(cells))
        for columns in self._sheets.values():
            for column, runs in columns.items():
                columns[column] = [part for run in runs for part in self._alike_parts(run)]
        self.runs = [run for columns in self._sheets.values() for runs in columns.values() for run in runs]

    def _alike_parts(self, run: Run) -> list[Run]:
        if len(run.cells) >= _SHORTEST_RUN:
            lines = (area for area in self.areas_read(run) if area.left == area.right and area.bottom > area.top)
            if run.first.formula.size != (1, 1) or all(len(list(self.within(a))) <= _MOST_UNLIKE for a in lines):
                return [run]
        return [_run([cell]) for cell in run.cells] if len(run.cells) > 1 else [run]

    def within(self, area: Area) -> Iterator[Run]:
        columns = self._sheets.get(area.sheet, {})
        for column in (area.left,) if area.left == area.right else columns:
            if area.left <= column <= area.right and (runs := columns.get(column)):
                for index in range(bisect_left(runs, area.top, key=attrgetter("bottom")), len(runs)):
                    if runs[index].top > area.bottom:
                        break
                    yield runs[index]

    def run_of(self, cell: Cell) -> Run:
        return next(self.within(area_at(cell)))

    def areas_read(self, run: Run, top: int = 0, bottom: int = 0) -> list[Area]:
        """All that a run reads, or those of its rows do."""
        top, bottom, first = top or run.top, bottom or run.bottom, run.first
        if first.formula.size != (1, 1) or first.anchor or top == bottom:
            cell = run.cells[top - run.top]
            return self.recalculation.reads(cell.anchor or cell)
        areas = []
        for span in first.shape.reads:
            upper, lower = span.seen_from(top), span.seen_from(bottom)
            areas.append(upper._replace(top=min(upper.top, lower.top), bottom=max(upper.bottom, lower.bottom)))
        if worked_out := self.recalculation.runtime.reads:
            cells = run.cells[top - run.top : bottom - run.top + 1]
            areas += [area for cell in cells for area in worked_out.get(cell.number, ())]
        return areas


def _runs_among(cells: dict[int, Cell]) -> Iterator[Run]:
    run: list[Cell] = []
    reads, following = None, 0
    for row in sorted(cells):
        cell = cells[row]
        if run and (row != following or cell.shape.reads is not reads):  # copies share that list
            yield _run(run)
            run = []
        run.append(cell)
        reads, following = cell.shape.reads, row + 1
    if run:
        yield _run(run)


class Precedents:
    """Some areas and, unless `direct`, every cell that they rest on: typed, empty or calculated."""

    def __init__(self, copies: Copies, areas: Iterable[Area], *, direct: bool = False) -> None:
        self._rows = copies.recalculation.runtime.extent[0] + 1
        self._marks: dict[tuple[int, int], bytearray] = {}
        waiting = list(areas)
        while waiting:
            sheet, top, left, bottom, right = waiting.pop()
            for column in range(left, min(right, max(left, copies.recalculation.runtime.extent[1])) + 1):
                for start, end in self._mark(sheet, column, max(top, 1), bottom):
                    for run in () if direct else copies.within(Area(sheet, start, column, end, column)):
                        waiting += copies.areas_read(run, max(start, run.top), min(end, run.bottom))

    def _mark(self, sheet: int, column: int, top: int, bottom: int) -> Iterator[tuple[int, int]]:
        """The stretches of these rows that are new."""
        marks = self._marks.setdefault((sheet, column), bytearray())
        stop = min(bottom + 1, self._rows)
        marks.extend(bytes(max(0, stop - len(marks))))
        while (top := marks.find(0, top, stop)) >= 0:
            end = marks.find(1, top, stop)
            end = stop if end < 0 else end
            marks[top:end] = b"\1" * (end - top)
            yield top, end - 1

    def holds(self, sheet: int, row: int, column: int) -> bool:
        marks = self._marks.get((sheet, column), b"")
        return 0 < row < len(marks) and bool(marks[row])

    def __contains__(self, cell: Cell) -> bool:
        return self.holds(cell.sheet, cell.row, cell.column)

    def share_of(self, run: Run) -> int:
        """How many of a run's cells are reached."""
        return self._marks.get((run.first.sheet, run.first.column), b"").count(1, run.top, run.bottom + 1)


def areas_around(cells: Iterable[Cell]) -> Iterator[Area]:
    """These cells, as few areas where they follow one another down a column."""
    first = last = None
    for cell in cells:
        if not (last and cell.number == last.number + 1):
            if first and last:
                yield area_at(first)._replace(bottom=last.row)
            first = cell
        last = cell
    if first and last:
        yield area_at(first)._replace(bottom=last.row)


def positions(recalculation: Recalculation, areas: Iterable[Area]) -> Iterator[tuple[int, int, int]]:
    """The sheet, row and column of each cell of some areas, as far as the workbook is filled."""
    rows, columns = recalculation.runtime.extent
    for sheet, top, left, bottom, right in areas:
        for column in range(left, min(right, max(left, columns)) + 1):
            yield from ((sheet, row, column) for row in range(top, min(bottom, max(top, rows)) + 1))
