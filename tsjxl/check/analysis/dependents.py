"""Which formulas refer to a cell."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from tsjxl.check.analysis.copies import Copies, Run
from tsjxl.workbook import Area, Cell, cell_number, numbered_cell
from tsjxl.workbook.engine import Span


class Dependents:
    def __init__(self, copies: Copies) -> None:
        recalculation = copies.recalculation
        self._of_cells: dict[int, list[Cell]] = defaultdict(list)
        # By sheet and column: a span and the run that holds it, or an area and the cells that read it.
        self._spans: dict[tuple[int, int], list[tuple[Span, Run]]] = defaultdict(list)
        self._ranges: dict[tuple[int, int], dict[Area, list[Cell]]] = defaultdict(dict)
        self._columns = recalculation.runtime.extent[1]
        for run in copies.runs:
            first = run.first
            if len(run.cells) == 1 or first.anchor or first.formula.size != (1, 1):
                for area in copies.areas_read(run):
                    self._add(area, run.cells)
                continue
            for span in first.shape.reads:
                for column in range(span.left, min(span.right, self._columns) + 1):
                    self._spans[span.sheet, column].append((span, run))
        for number, areas in recalculation.runtime.reads.items():
            for area in areas:
                self._add(area, [recalculation.numbered(number)])

    def _add(self, area: Area, cells: list[Cell]) -> None:
        if (area.top, area.left) == (area.bottom, area.right):
            self._of_cells[cell_number(area.sheet, area.top, area.left)] += cells
        else:
            for column in range(area.left, min(area.right, self._columns) + 1):
                self._ranges[area.sheet, column].setdefault(area, []).extend(cells)

    def of(self, number: int, *, spent: set[object] | None = None) -> Iterator[Cell]:
        """A range that is in `spent` is passed over, and each that is found is put there."""
        sheet, row, column = numbered_cell(number)
        spent = set() if spent is None else spent
        yield from self._of_cells.get(number, ())
        for area, cells in self._ranges.get((sheet, column), {}).items():
            if area.top <= row <= area.bottom and area not in spent:
                spent.add(area)
                yield from cells
        for span, run in self._spans.get((sheet, column), ()):
            if not (span.top_fixed or span.bottom_fixed):
                first, last = sorted((row - span.top - run.top, row - span.bottom - run.top))
                yield from run.cells[max(first, 0) : max(last + 1, 0)]
            elif (span, run) not in spent:
                ends = span.seen_from(run.top), span.seen_from(run.bottom)
                if min(end.top for end in ends) <= row <= max(end.bottom for end in ends):
                    spent.add((span, run))
                    yield from run.cells

    def resting_on(self, numbers: Iterable[int]) -> set[Cell]:
        waiting, found, spent = list(numbers), set[Cell](), set[object]()
        while waiting:
            new = set(self.of(waiting.pop(), spent=spent)) - found
            found |= new
            waiting += [cell.number for cell in new]
        return found
