"""Asking what a workbook would give if something in it were different."""

from collections import ChainMap
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

from tsjxl.workbook.cells import Value, numbered_cell
from tsjxl.workbook.engine.expressions import Part
from tsjxl.workbook.engine.ranges import Line
from tsjxl.workbook.engine.references import Place
from tsjxl.workbook.engine.runtime import Frame, Runtime
from tsjxl.workbook.engine.scope import Scope
from tsjxl.workbook.engine.shape import Shape
from tsjxl.workbook.engine.syntax import Node
from tsjxl.workbook.engine.translate import Extent, translate_part, translate_tree
from tsjxl.workbook.engine.values import Grid, item
from tsjxl.workbook.xlsx.model import Entry

if TYPE_CHECKING:
    from tsjxl.workbook.recalculate import Cell

# It is given the cell, the name of our function and its result, and gives the result to be used.
Results = Callable[["Cell", str, Any], Any]


class Trial(Runtime):
    """It calculates only what it is asked for, and changes nothing in `base`. See `Recalculation.trial`."""

    def __init__(
        self,
        base: Runtime,
        parts: "Parts",
        among: Collection["Cell"] | None,
        values: Mapping[int, Value],
        cells: dict[int, "Cell"],
        results: Results | None,
    ) -> None:
        layout, (rows, columns) = base.layout, base.extent
        places = [numbered_cell(number) for number in (*values, *cells)]
        lower = {(s, c): r for s, r, c in sorted(places) if r > layout.last_rows.get((s, c), 0)}
        if lower:
            extent = max(rows, max(lower.values()) + 1), max(columns, max(c for _, c in lower) + 1)
            layout = layout._replace(last_rows=ChainMap(lower, layout.last_rows), extent=extent)  # type: ignore[arg-type]
        if cells:
            layout = layout._replace(cells=ChainMap(cells, layout.cells))  # type: ignore[arg-type]
        super().__init__(layout)
        self.update(values)
        self.outcomes, self._parts = base.outcomes, parts
        self._base, self._among, self._own, self._results = base, among, cells, results
        self._places = places
        self._changes_formulas = among is None or bool(among or cells)
        self._columns: set[tuple[int, int]] | None = None

    def evaluate(self, node: Node, cell: "Cell", *, array: bool = False) -> Any:
        """What a tree gives in a cell: a single value, None for an empty cell, or rows.

        The tree is written for `cell.shape.place`, as `cell.shape.tree` is. It is translated once for all the copies.
        """
        return self.evaluate_all(node, (cell,), array=array)[0]

    def evaluate_all(self, node: Node, cells: Sequence["Cell"], *, array: bool = False) -> list[Any]:
        results: list[Any] = []

        def evaluate_the_rest(_: None) -> list[Any]:
            last = part = None
            for cell in cells[len(results) :]:
                if part is None or cell.shape.place is not last:
                    last, part = cell.shape.place, self._parts.part(node, cell, array)
                results.append(self.run(part, Frame(self, cell.number, cell.row, cell.shape)))
            return results

        return self.settle(evaluate_the_rest, None)  # type: ignore[no-any-return]

    def _values_of(self, numbers: Iterable[int]) -> list[Value]:
        return list(map(self.__getitem__, numbers))

    def afresh(self, cell: "Cell") -> Value:
        """What a cell's own formula gives from the other cells, whatever has been typed into it."""
        anchor = cell.anchor or cell
        if anchor.number not in self.arrays:
            frame = Frame(self, anchor.number, anchor.row, anchor.shape)
            value = self.settle(partial(self.run, anchor.shape.run), frame)
        if rows := self.arrays.get(anchor.number):
            value = item(rows, cell.row - anchor.row, cell.column - anchor.column)
        return 0.0 if value is None else value

    def _is_recalculated(self, number: int) -> bool:
        cell = self.cells.get(number)
        return cell is not None and (self._among is None or cell in self._among or number in self._own)

    def __missing__(self, number: int) -> Value:
        if self._changes_formulas and self._is_recalculated(number):
            return super().__missing__(number)
        return self._base.get(number)

    def array(self, number: int) -> Grid | None:
        return (self if self._is_recalculated(number) else self._base).arrays.get(number)

    def call(self, number: int, site: int, name: str, given: list[Any]) -> Any:
        result = super().call(number, site, name, given)
        return self._results(self.cells[number], name, result) if self._results else result

    def line(self, sheet: int, top: int, column: int, length: int) -> Line:
        """A column in which nothing differs has been read before."""
        if self._columns is None and self._among is not None:
            self._columns = {(cell.sheet, cell.column) for cell in self._among} | {(s, c) for s, _, c in self._places}
        if self._columns is None or (sheet, column) in self._columns:
            return super().line(sheet, top, column, length)
        return self._base.line(sheet, top, column, length)


class Parts:
    """The trees that trials ask about, each translated once for a column."""

    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        # Each is kept with the objects that its key knows by their identity.
        self._known: dict[tuple[object, ...], tuple[Any, ...]] = {}

    def part(self, node: Node, cell: "Cell", array: bool) -> Part:
        shape = cell.shape
        array = array or cell.formula.entry is not Entry.ORDINARY
        key = id(node), id(shape.place), array
        if key not in self._known:
            part = translate_part(node, shape.place, self._scope, shape.tree if shape.numbers else None, array=array)
            self._known[key] = part, node, shape
        return self._known[key][0]  # type: ignore[no-any-return]

    def shape(self, tree: Node, place: Place, extent: Extent, series: Shape | None) -> Shape:
        """`series` is the shape that the tree was made from, whose typed numbers it then takes."""
        key = id(tree), place.sheet, *place[2:], extent, series and id(series.tree)
        if key not in self._known:
            self._known[key] = translate_tree(tree, place, self._scope, extent, series.tree if series else None), series
        shape: Shape = self._known[key][0]
        return shape.with_numbers(series.numbers) if series else shape
