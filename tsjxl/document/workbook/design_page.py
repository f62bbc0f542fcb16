"""A design sheet, laid out and translated once, however many types and cases it is filled with."""

import functools
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from tsjxl.document.workbook.row_formulas import row_formulas
from tsjxl.equations import symbols_in
from tsjxl.methods import DURATION, Check, Input, Method, Step
from tsjxl.sheets import Filling, Page, book_of, formulas, lay_out, styles
from tsjxl.sheets.equations import Scope
from tsjxl.sheets.model import sheet_of
from tsjxl.workbook import Book, Recalculation, Value

_FIRST_DURATION = 4  # the column


class DesignPage:
    """Under the printed page, the constants of the summary's rows are worked out for each load duration."""

    def __init__(self, method: Method, durations: tuple[str, ...], plain: bool) -> None:
        self.page = page = lay_out(method.template, sheet_of(method), plain=plain, filling=Filling(own_loads=True))
        page.next_row()
        page.put(0, "荷重継続期間ごとの値（印刷範囲外）By load duration", styles.ASIDE, page.printed_columns)
        page.next_row()
        self._heads = {each: page.put(n, each, styles.ASIDE) for n, each in enumerate(durations, _FIRST_DURATION)}
        page.next_row()
        self.places = {duration: dict(page.places) for duration in durations}  # of every symbol
        constants = row_formulas(method).constants.values()
        read = [
            *(s for step in constants for s in sorted(symbols_in(step.equation))),
            *(c.symbol for c in method.type_checks),
        ]
        by_duration = (method.lines[symbol] for symbol in method.upstream(read) if symbol in method.by_duration)
        for line in (*by_duration, *(step for step in constants if step.symbol != step.equation)):
            page.put(0, line.ja, styles.ASIDE)
            page.put(_FIRST_DURATION - 1, line.symbol, styles.ASIDE)
            for duration, head in self._heads.items():
                place = page.put(head.column, partial(self._formula, line, duration), styles.ASIDE)
                first = page.places.get(line.symbol, place)
                self.places[duration][line.symbol] = first._replace(row=place.row, column=place.column)
            page.next_row(16)
        self._sheet = book_of([page]).sheets[0]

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
        """An input that is not given is blank."""
        for symbol, place in self.page.typed.items():
            given = values.get(symbol)
            items = [*(given or ()), *[None] * place.rows][: place.rows] if place.rows else [given]
            yield from ((row, place.column, value) for row, value in enumerate(items, place.row))

    def calculated(self, values: Mapping[str, Any]) -> Recalculation:
        """`values` are by an input's symbol or by a label of the title block."""
        constants = {column: dict(held) for column, held in self._sheet.constants.items()}
        for row, column, value in self._cells(values):
            constants.setdefault(column + 1, {}).pop(row + 1, None)
            if _as_typed(value) is not None:
                constants[column + 1][row + 1] = _as_typed(value)
        return Recalculation(Book([replace(self._sheet, constants=constants)])).calculate()

    def filled(self, values: Mapping[str, Any], name: str) -> Page:
        page = self.page.copy(name)
        for row, column, value in self._cells(values):
            page.cells[row, column] = replace(page.cells[row, column], content=value)
        return page


def _as_typed(value: Any) -> Value:
    return float(value) if type(value) is int else None if value == "" else value


design_page = functools.lru_cache(maxsize=64)(DesignPage)
