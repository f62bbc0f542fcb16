"""Evaluating parts of formulas, in the workbook as it is or in a trial of it."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

from tsjxl.check.analysis.trees import children, head
from tsjxl.workbook import LAST_ROW, Cell, Entry, ErrorValue, Recalculation, Value, cell_number
from tsjxl.workbook.engine import Constant, Node, Place, Shape, Trial, item


@cache
def _for_a1(sheet: int, column: int) -> Shape:
    """Read halfway down the sheet, no relative row wraps around its edge."""
    return Shape(place=Place(sheet, LAST_ROW // 2, column, 1, 1))


class Evaluator:
    def __init__(self, recalculation: Recalculation, trial: Trial | None = None) -> None:
        self._engine = trial if trial is not None else recalculation.trial(among=())
        self._arrays: dict[tuple[int, Cell], Any] = {}

    def held(self, sheet: int, row: int, column: int) -> Value:
        return self._engine.value(cell_number(sheet, row, column))

    def evaluate(self, node: Node, at: Cell, array: bool = False) -> Any:
        """A single value, None for an empty cell, or rows."""
        return node.value if isinstance(node, Constant) else self.evaluate_down(node, (at,), array)[0]

    def evaluate_down(self, node: Node, cells: Sequence[Cell], array: bool = False) -> list[Any]:
        """The same for some cells of one column."""
        if isinstance(node, Constant):
            return [node.value] * len(cells)
        shape = _for_a1(cells[0].sheet, cells[0].column)
        places = [Cell(cell.number, cell.sheet, cell.row, cell.column, cell.formula, shape) for cell in cells]
        return self._engine.evaluate_all(node, places, array=array)

    def own_part(self, node: Node, at: Cell, array: bool = False) -> Any:
        """In a formula that fills many cells, the item that belongs to this one."""
        if at.formula.entry is Entry.ORDINARY or not (at.anchor or at.formula.size != (1, 1)):
            return self.evaluate(node, at, array)
        anchor = at.anchor or at
        if (id(node), anchor) not in self._arrays:
            self._arrays[id(node), anchor] = self.evaluate(node, anchor, True), node
        value = self._arrays[id(node), anchor][0]
        return item(value, at.row - anchor.row, at.column - anchor.column) if type(value) is list else value

    def reached(self, node: Node, at: Cell) -> Iterator[Node]:
        """The node and all that it holds, but for the branches that are not taken."""
        yield node
        parts = children(node)
        if head(node) == "IF" and len(parts) == 3 and type(answer := self.own_part(parts[0], at)) is not list:
            parts = parts[:1] if type(answer) in (str, ErrorValue) else (parts[0], parts[1 if answer else 2])
        for part in parts:
            yield from self.reached(part, at)


def items(value: Any) -> Iterator[Value]:
    return (each for row in value for each in row) if type(value) is list else iter((value,))


def pairs(left: Any, right: Any) -> Iterator[tuple[Value, Value]]:
    """The items that an operator would take together."""
    grids = [side if type(side) is list else [[side]] for side in (left, right)]
    rows, columns = range(max(map(len, grids))), range(max(len(grid[0]) for grid in grids))
    return ((item(grids[0], row, column), item(grids[1], row, column)) for row in rows for column in columns)
