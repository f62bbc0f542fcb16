"""A design sheet, laid out and translated once, however many types, cases and trials it is filled with."""

import functools
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from tsjxl.equations import symbols_in
from tsjxl.methods import DURATION, Check, Input, Step
from tsjxl.project.kinds import Kind
from tsjxl.project.working import working_of
from tsjxl.sheets import Filling, Page, book_of, formulas, lay_out, styles
from tsjxl.sheets.equations import Scope
from tsjxl.workbook import Book, Recalculation
from tsjxl.workbook.cells import Value, cell_number

_FIRST_DURATION = 4  # the column


class Master:
    """Under the printed page, all that the forces do not reach is worked out for each load duration."""

    def __init__(self, kind: Kind, durations: tuple[str, ...], plain: bool) -> None:
        self.kind, self.working = kind, working_of(kind)
        self.page = page = lay_out(kind.template, kind.sheet, plain=plain, filling=Filling(own_loads=True))
        page.next_row()
        page.put(0, "荷重継続期間ごとの値（印刷範囲外）By load duration", styles.ASIDE, page.printed_columns)
        page.next_row()
        self._heads = {each: page.put(n, each, styles.ASIDE) for n, each in enumerate(durations, _FIRST_DURATION)}
        page.next_row()
        self.places = {duration: dict(page.places) for duration in durations}  # of every symbol
        self._added: set[str] = set()
        self._add(self.working.for_checks)
        self._document_rows = page.row  # the rest serves only to find faults and warnings
        self._add([*(step.symbol for step in self.working.constants.values()), *sorted(kind.by_duration)])
        self._sheet = book_of([page]).sheets[0]

    def _add(self, wanted: Iterable[str]) -> None:
        kind, page, wanted = self.kind, self.page, list(wanted)
        compound = [c for c in self.working.constants.values() if c.symbol in wanted and c.symbol != c.equation]
        read = [*wanted, *(symbol for step in compound for symbol in sorted(symbols_in(step.equation)))]
        by_duration = (kind.lines[symbol] for symbol in kind.upstream(read) if symbol in kind.by_duration)
        for line in (*by_duration, *compound):
            if line.symbol not in self._added:
                self._added.add(line.symbol)
                page.put(0, line.ja, styles.ASIDE)
                page.put(_FIRST_DURATION - 1, line.symbol, styles.ASIDE)
                for duration, head in self._heads.items():
                    place = page.put(head.column, partial(self._formula, line, duration), styles.ASIDE)
                    first = page.places.get(line.symbol, place)
                    self.places[duration][line.symbol] = first._replace(row=place.row, column=place.column)
                page.next_row(16)

    def _formula(self, line: Input | Step | Check, duration: str) -> str:
        scope, plain = Scope(self.places[duration]), self.page.plain
        if isinstance(line, Input):
            typed = self._heads[duration] if line.symbol == DURATION else self.page.typed[line.symbol]
            return formulas.guarded(line, typed, scope, plain=plain)
        return (
            formulas.ratio(line, scope, plain=plain)
            if isinstance(line, Check)
            else formulas.calculated(line, scope, plain=plain)
        )

    def _cells(self, values: Mapping[str, Any]) -> Iterator[tuple[int, int, Any]]:
        for symbol, given in values.items():
            place = self.page.typed[symbol]
            items = [*given, *[None] * (place.rows - len(given))] if place.rows else [given]
            yield from ((row, place.column, value) for row, value in enumerate(items, place.row))

    def calculated(self, values: Mapping[str, Any]) -> Recalculation:
        """`values` are by an input's symbol or by a label of the title block."""
        constants = {column: dict(held) for column, held in self._sheet.constants.items()}
        for row, column, value in self._cells(values):
            constants.setdefault(column + 1, {}).pop(row + 1, None)
            if _as_typed(value) is not None:
                constants[column + 1][row + 1] = _as_typed(value)
        return Recalculation(Book([replace(self._sheet, constants=constants)])).calculate()

    @functools.cached_property
    def _example(self) -> Recalculation:
        return Recalculation(Book([self._sheet])).ready_for_trials()

    def tried(self, values: Mapping[str, Any]) -> Callable[[int, int], Value]:
        """Like `calculated`, but a cell is worked out only when it is asked for, by its row and column from 0."""
        typed = {cell_number(0, row + 1, column + 1): _as_typed(value) for row, column, value in self._cells(values)}
        trial = self._example.trial(values=typed)
        return lambda row, column: trial.value(cell_number(0, row + 1, column + 1))

    def filled(self, values: Mapping[str, Any], name: str) -> Page:
        page = self.page.copy(name)
        page.cells = {at: cell for at, cell in page.cells.items() if at[0] < self._document_rows}
        page.formulas = {at: text for at, text in page.formulas.items() if at in page.cells}
        for row, column, value in self._cells(values):
            page.cells[row, column] = replace(page.cells[row, column], content=value)
        return page


def _as_typed(value: Any) -> Value:
    return float(value) if type(value) is int else None if value == "" else value


@functools.lru_cache(maxsize=64)
def master_of(kind: Kind, durations: tuple[str, ...], plain: bool) -> Master:
    return Master(kind, durations, plain)
