"""Recalculating a workbook with the formula engine and our functions. The file is never changed."""

import gc
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from tsjxl._language import tr
from tsjxl.functions import Outcome
from tsjxl.workbook.cells import (
    LAST_COLUMN,
    LAST_ROW,
    Area,
    Call,
    ErrorValue,
    Value,
    cell_name,
    cell_number,
    column_letters,
    numbered_cell,
)
from tsjxl.workbook.engine import FormulaError, Node
from tsjxl.workbook.engine.copies import Translations, translations_in
from tsjxl.workbook.engine.host import Host
from tsjxl.workbook.engine.references import Place
from tsjxl.workbook.engine.runtime import Layout, Runtime
from tsjxl.workbook.engine.scope import Scope
from tsjxl.workbook.engine.shape import Shape
from tsjxl.workbook.engine.translate import Extent
from tsjxl.workbook.engine.trial import Parts, Results, Trial
from tsjxl.workbook.xlsx import read_book
from tsjxl.workbook.xlsx.model import Book, Entry, Formula
from tsjxl.workbook.xlsx.package import refuse_cells

_MOST_PASSES = 12


@dataclass(slots=True, eq=False)
class Cell:
    """A calculated cell: a formula, or a cell that an array formula fills, whose `anchor` is that formula's cell."""

    number: int
    sheet: int
    row: int
    column: int
    formula: Formula
    shape: Shape
    anchor: "Cell | None" = None
    value: Value = None


def recalculate(source: Path | bytes) -> "Recalculation":
    """Read and recalculate an .xlsx or .xlsm file, in this process.

    It raises `Unreadable` for a file that is no workbook, and `engine.FormulaError` if the engine gives up.
    Only `check`'s findings say whether the values can be trusted.
    """
    with uncollected():
        return Recalculation(read_book(source if isinstance(source, bytes) else source.read_bytes())).calculate()


@contextmanager
def uncollected() -> Iterator[None]:
    """Pause the cycle collector, which would spend more time on a large workbook's cells than the work does."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            if not gc.get_freeze_count():  # make them all old, or the next collection comes at once and is long
                gc.freeze()
                gc.unfreeze()
            gc.enable()


class Recalculation:
    def __init__(self, book: Book, *, values_only: bool = False, trees: Mapping[str, Node] | None = None) -> None:
        """See `Scope` for the options."""
        self.book, self._options = book, (values_only, trees or {})
        ordinary = Entry.ORDINARY
        self._arrays = [
            (n, f) for n, sheet in enumerate(book.sheets) for f in sheet.formulas if f.entry is not ordinary
        ]
        # None is a spill that something is in the way of.
        self._sizes: dict[Formula, tuple[int, int] | None] = {formula: formula.size for _, formula in self._arrays}
        self._lay_out()

    def _lay_out(self) -> None:
        book = self.book
        arrays = tuple(self._area(sheet, formula, self._sizes[formula]) for sheet, formula in self._arrays)
        names = tuple(name for name in book.names if not name.name.startswith("_xlnm._"))
        self.scope = Scope(tuple(sheet.name for sheet in book.sheets), names, book.tables, arrays, *self._options)
        self._parts = Parts(self.scope)
        translations = translations_in(self.scope)
        self.cells: list[Cell] = []
        # By sheet and column, then by row.
        self.columns: dict[tuple[int, int], dict[int, Cell]] = {}
        for sheet, content in enumerate(book.sheets):
            self._lay_out_formulas(sheet, content.formulas, translations)
        self.anchors = [cell for cell in self.cells if cell.formula in self._sizes] if self._sizes else []
        for anchor in (anchor for anchor in self.anchors if self._sizes[anchor.formula] != (1, 1)):
            for row, column in _positions(self._area(anchor.sheet, anchor.formula, self._sizes[anchor.formula])):
                if not self.cell(anchor.sheet, row, column):
                    number = cell_number(anchor.sheet, row, column)
                    self.cells.append(Cell(number, anchor.sheet, row, column, anchor.formula, anchor.shape, anchor))
                    self.columns.setdefault((anchor.sheet, column), {})[row] = self.cells[-1]

    def _lay_out_formulas(self, sheet: int, formulas: list[Formula], translations: Translations) -> None:
        columns: dict[int, tuple[dict[int, Cell], int]] = {}
        for formula in formulas:
            row, column, master = formula.row, formula.column, formula.master
            if master:
                shape = translations.shared(formula.text, Place(sheet, row, column, master.row, master.column))
            elif formula not in self._sizes:
                shape = translations.own(formula.text, sheet, row, column, "ordinary")
            elif formula.entry is Entry.DATA_TABLE:
                shape = Shape(obstacle=tr("a what-if data table is not supported"))
            else:
                shape = translations.own(formula.text, sheet, row, column, self._extent(formula))
            if column not in columns:
                columns[column] = self.columns.setdefault((sheet, column), {}), cell_number(sheet, 0, column)
            cells, origin = columns[column]
            cell = cells[row] = Cell(origin + row, sheet, row, column, formula, shape)
            self.cells.append(cell)

    def _extent(self, formula: Formula) -> Extent:
        if formula.entry is Entry.ORDINARY:
            return "ordinary"
        if self._sizes[formula] == (1, 1):
            return "array of one cell"
        return "spill" if formula.entry is Entry.DYNAMIC_ARRAY else "array"

    @staticmethod
    def _area(sheet: int, formula: Formula, size: tuple[int, int] | None) -> Area:
        height, width = size or (1, 1)
        return Area(sheet, formula.row, formula.column, formula.row + height - 1, formula.column + width - 1)

    def calculate(self) -> "Recalculation":
        """Calculate every cell. A spill is taken to be as large as it was saved; if it is not, all is done again."""
        for _ in range(_MOST_PASSES):
            self._calculate_once()
            sizes = {a.formula: self._size_now(a) for a in self.anchors if a.formula.entry is Entry.DYNAMIC_ARRAY}
            if sizes.items() <= self._sizes.items():
                return self
            self._sizes.update(sizes)
            refuse_cells(sum(size[0] * size[1] for size in sizes.values() if size))
            self._lay_out()
        raise FormulaError(tr("the sizes of its spilled ranges do not settle"))

    def ready_for_trials(self) -> "Recalculation":
        """Without calculating anything. Only for a workbook with no spills, and trials that recalculate every cell."""
        runtime = self.runtime = Runtime(self._layout())
        for sheet, content in enumerate(self.book.sheets):
            for column, values in content.constants.items():
                runtime.update(zip(map(cell_number(sheet, 0, column).__add__, values), values.values(), strict=True))
        for number in runtime.keys() & runtime.cells.keys():
            del runtime[number]
        return self

    def _calculate_once(self) -> None:
        runtime, done = self.ready_for_trials().runtime, 0

        def calculate_the_rest(cells: list[Cell]) -> None:
            nonlocal done
            for position in range(done, len(cells)):
                done, cell = position, cells[position]
                cell.value = runtime[cell.number]

        runtime.settle(calculate_the_rest, self.cells)

    def _layout(self) -> Layout:
        book = self.book
        last_rows = {key: max(cells) for key, cells in self.columns.items()}
        for sheet, content in enumerate(book.sheets):
            for column, values in content.constants.items():
                last_rows[sheet, column] = max(last_rows.get((sheet, column), 0), max(values, default=0))
        return Layout(
            {cell.number: cell for cell in self.cells},
            last_rows,
            (max(last_rows.values(), default=0) + 1, max((column for _, column in last_rows), default=0) + 1),
            tuple(sheet.hidden_rows for sheet in book.sheets),
            frozenset(anchor.number for anchor in self.anchors if self._sizes[anchor.formula] is None),
            Host(book.date1904, cache(book.holds_japanese)),
        )

    def trial(
        self,
        *,
        among: Collection[Cell] | None = None,
        values: Mapping[int, Value] | None = None,
        formulas: Mapping[int, Cell | tuple[Node, Place]] | None = None,
        results: Results | None = None,
    ) -> Trial:
        """The workbook as it would be with some changes. Ask it for `value(number)` or `evaluate(node, cell)`.

        Only the cells `among` are recalculated, or all if that is None. By cell number, `values` are typed in and
        `formulas` are copied in: another cell's, or a tree with the place that it is written for. The cells that they
        make are in the trial's `cells`. `results` alters what each call of ours gives.
        """
        copies = {number: self._copy(number, source) for number, source in (formulas or {}).items()}
        return Trial(self.runtime, self._parts, among, values or {}, copies, results)

    def _copy(self, number: int, source: Cell | tuple[Node, Place]) -> Cell:
        sheet, row, column = numbered_cell(number)
        if isinstance(source, Cell):
            model: Cell | None = source
            tree, written = source.shape.tree, source.shape.place
        else:
            (tree, written), model = source, self.cell(sheet, row, column)
        formula = model.formula if model else Formula(row, column, "", None)
        series = model.shape if model and model.shape.numbers and model.shape.place == written else None
        place = Place(sheet, row, column, written.written_row, written.written_column)
        shape = self._parts.shape(tree, place, self._extent(formula), series)
        return Cell(number, sheet, row, column, formula, shape)

    def from_saved_values(self, saved: Mapping[Cell, Value]) -> dict[Cell, Value]:
        """What the formula of each of these cells gives if all of them hold these values."""
        trial = self.trial(among=(), values={cell.number: value for cell, value in saved.items()})
        return {cell: trial.afresh(cell) for cell in saved}

    def evaluate(self, node: Node, cell: Cell, *, array: bool = False) -> Any:
        """As `Trial.evaluate`, with nothing changed."""
        return self._as_it_is.evaluate(node, cell, array=array)

    def evaluate_all(self, node: Node, cells: Sequence[Cell], *, array: bool = False) -> list[Any]:
        return self._as_it_is.evaluate_all(node, cells, array=array)

    @cached_property
    def _as_it_is(self) -> Trial:
        return self.trial(among=())

    def _size_now(self, anchor: Cell) -> tuple[int, int] | None:
        rows = self.runtime.arrays.get(anchor.number)
        if rows is None or anchor.shape.obstacle or anchor.number in self.runtime.obstacles:
            return self._sizes[anchor.formula]  # what read its cells still depends on it
        size = len(rows), len(rows[0])
        if size == self._sizes[anchor.formula] or (size == (1, 1) and type(rows[0][0]) is ErrorValue):
            return self._sizes[anchor.formula] or size  # an error fills the old range, so that its readers inherit it
        area = self._area(anchor.sheet, anchor.formula, size)
        if area.bottom > LAST_ROW or area.right > LAST_COLUMN:
            return None
        for row, column in _positions(area):
            cell = self.cell(anchor.sheet, row, column)
            taken = cell and cell.formula is not anchor.formula
            if taken or self.book.sheets[anchor.sheet].constant(row, column) is not None:
                return None
        return size

    def cell(self, sheet: int, row: int, column: int) -> Cell | None:
        cells = self.columns.get((sheet, column))
        return cells.get(row) if cells else None

    def numbered(self, number: int) -> Cell:
        return self.runtime.cells[number]

    def reads(self, cell: Cell) -> list[Area]:
        """The cells that a formula refers to, in any of its branches."""
        if anchor := cell.anchor:
            return [Area(anchor.sheet, anchor.row, anchor.column, anchor.row, anchor.column)]
        return [span.seen_from(cell.row) for span in cell.shape.reads] + self.runtime.reads.get(cell.number, [])

    def values_read(self, cell: Cell) -> list[Value]:
        """The first value of each range that a formula refers to."""
        return [self._held(area.sheet, area.top, area.left) for area in self.reads(cell)]

    def _held(self, sheet: int, row: int, column: int) -> Value:
        cell = self.cell(sheet, row, column)
        return cell.value if cell else self.book.sheets[sheet].constant(row, column)

    def place(self, cell: Cell) -> tuple[str, str]:
        return self.book.sheets[cell.sheet].name, cell_name(cell.row, cell.column)

    def value(self, sheet: str, row: int, column: int) -> Value:
        """What a cell holds now: None if it is empty, and an error as its text. Rows and columns count from 1."""
        number = self.scope.sheet_number(sheet)
        if number is None:
            raise KeyError(f"there is no sheet named {sheet}")
        value = self._held(number, row, column)
        return str(value) if type(value) is ErrorValue else value

    @cached_property
    def outcomes(self) -> list[tuple[Cell, str, Outcome]]:
        """Each call of ours that was reached, in the order of the cells."""
        made = self.runtime.calls
        return [
            (cell, name, outcome)
            for cell in self.cells
            if (calls := made.get(cell.number))
            for name, outcome in (calls.values() if len(calls) == 1 else map(calls.__getitem__, sorted(calls)))
        ]

    @cached_property
    def calls(self) -> list[Call]:
        sheets = self.scope.sheets
        return [
            Call(sheets[cell.sheet], f"{column_letters(cell.column)}{cell.row}", function, outcome.value)
            for cell, function, outcome in self.outcomes
        ]


def _positions(area: Area) -> Iterator[tuple[int, int]]:
    return ((row, column) for row in range(area.top, area.bottom + 1) for column in range(area.left, area.right + 1))
