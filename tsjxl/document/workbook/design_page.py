"""A design sheet, laid out once, however many types and cases it is filled with."""

import functools
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from itertools import chain, product
from typing import Any

from tsjxl._cache import kept
from tsjxl.document.workbook.kept_values import KeptValues
from tsjxl.document.workbook.row_formulas import row_formulas
from tsjxl.equations import NOT_APPLICABLE, symbols_in
from tsjxl.methods import DURATION, Charts, Check, Input, Method, Step
from tsjxl.sheets import Filling, Page, book_of, formulas, lay_out, marks_of, styles
from tsjxl.sheets.equations import Scope
from tsjxl.sheets.model import sheet_of
from tsjxl.workbook import Book, Recalculation, Value, cell_number
from tsjxl.workbook.engine import Node, parse, with_parts_shared
from tsjxl.workbook.stamp import fingerprint

_FIRST_DURATION = 4  # the column

Held = dict[int, dict[int, Value]]  # by column and row


class DesignPage:
    """Under the printed page, the constants of the summary's rows are worked out for each load duration."""

    def __init__(self, method: Method, durations: tuple[str, ...], plain: bool) -> None:
        sheet, keeps_values = sheet_of(method), plain and not method.has_plain_edition
        if keeps_values:  # its charts may call functions
            uncharted = [each for each in sheet.sections if not any(isinstance(b, Charts) for b in each.blocks)]
            sheet = replace(sheet, sections=uncharted)
        self.page = page = lay_out(method.template, sheet, plain=plain, filling=Filling(own_loads=True))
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
                place = page.put(head.column, partial(self._formula, method, line, duration), styles.ASIDE)
                first = page.places.get(line.symbol, place)
                self.places[duration][line.symbol] = first._replace(row=place.row, column=place.column)
            page.next_row(16)
        named = (place for places in (page.places, page.figures, *self.places.values()) for place in places.values())
        self.named_cells = {(place.row + 1, place.column + 1) for place in named}
        self._kept = KeptValues(page, method) if keeps_values else None
        page.marks = marks_of(page)
        self._example = book_of([page]).sheets[0]
        self._readers = _readers(page, (_number(row, column) for row, column, _ in self._cells(method.examples)))
        self._trees: dict[str, Node] = {}

    def __getstate__(self) -> dict[str, Any]:
        """Its formulas are quicker to load than to parse again."""
        seen: dict[object, Node] = {}
        trees = {text[1:]: with_parts_shared(parse(text[1:]), seen) for text in self.page.formulas.values()}
        return vars(self) | {"_trees": trees}

    def _formula(self, method: Method, line: Input | Step | Check, duration: str) -> str:
        scope, plain = Scope(self.places[duration]), self.page.plain
        if isinstance(line, Input):
            typed = self._heads[duration] if line.symbol == DURATION else self.page.typed[line.symbol]
            return formulas.guarded(line, typed, scope, plain=plain)
        if isinstance(line, Check):
            return formulas.ratio(line, scope, plain=plain)
        value, lines = formulas.calculated(line, scope, plain=plain), method.lines
        optional = [s for s in sorted(symbols_in(line.equation)) if getattr(lines.get(s), "used_if", "")]
        if line.symbol in lines or not optional:
            return value
        # A constant may come from a case that does not apply, and must then be no error.
        unused = ",".join(f"NOT({formulas.in_use(scope.reference(symbol))})" for symbol in optional)
        return f'IF(AND(ISERROR({value}),OR({unused})),"{NOT_APPLICABLE}",{value})'

    def _cells(self, values: Mapping[str, Any]) -> Iterator[tuple[int, int, Any]]:
        """An input that is not given is blank."""
        for symbol, place in self.page.typed.items():
            given = values.get(symbol)
            items = [*(given or ()), *[None] * place.rows][: place.rows] if place.rows else [given]
            for row, value in enumerate(items, place.row):
                yield row, place.column, value
                yield from self._kept.copy_of(row, place.column, value) if self._kept else ()
        yield from self._kept.results(values) if self._kept else ()

    def typed(self, values: Mapping[str, Any]) -> Held:
        """All that is no formula. `values` are by symbol, or by a label of the title block."""
        constants = {column: dict(held) for column, held in self._example.constants.items()}
        for row, column, value in self._cells(values):
            constants.setdefault(column + 1, {}).pop(row + 1, None)
            if _as_typed(value) is not None:
                constants[column + 1][row + 1] = _as_typed(value)
        return constants

    def results(self, sheets: Iterable[Mapping[str, Any]]) -> Iterator[Held]:
        """The value of every formula, in each of several sheets.

        After the first, only those are calculated that rest on an input that differs from the first's.
        """
        first, *others = sheets
        book = Book([replace(self._example, constants=self.typed(first))])
        calculation = Recalculation(book, values_only=True, trees=self._trees).calculate()
        columns = calculation.columns.items()
        found = {column: {row: cell.value for row, cell in cells.items()} for (_, column), cells in columns}
        yield found
        for values in others:
            typed = {_number(row, column): _as_typed(value) for row, column, value in self._cells(values)}
            before = calculation.runtime.get
            changed = {n: value for n, value in typed.items() if (value, type(value)) != (before(n), type(before(n)))}
            cells = {calculation.numbered(number) for number in self._resting_on(changed)}
            trial = calculation.trial(among=cells, values=changed)
            own = {column: dict(held) for column, held in found.items()}
            for cell in cells:
                own[cell.column][cell.row] = trial.value(cell.number)
            trial.forget()
            yield own
        calculation.runtime.forget()

    def _resting_on(self, cells: Iterable[int]) -> set[int]:
        found, newest = set[int](), set(cells)
        while newest := {reader for cell in newest for reader in self._readers[cell]} - found:
            found |= newest
        return found

    def filled(self, values: Mapping[str, Any], name: str) -> Page:
        page = self.page.copy(name, only_to_type_in=True)
        for row, column, value in self._cells(values):
            page.cells[row, column] = replace(page.cells[row, column], content=value)
        return page


def _number(row: int, column: int) -> int:
    return cell_number(0, row + 1, column + 1)


def _readers(page: Page, typed: Iterable[int]) -> dict[int, list[int]]:
    """For each input and formula, the formulas that refer to it. A design sheet has no names, OFFSET or INDIRECT.

    `workbook.downstream` cannot tell, since with `values_only` the engine does not know what a branch reads.
    """
    filled = {}
    for row, column in page.formulas:
        height, width = page.cells[row, column].array or (1, 1)
        filled[row, column] = [_number(*at) for at in product(range(row, row + height), range(column, column + width))]
    found: dict[int, list[int]] = {number: [] for number in chain(typed, *filled.values())}
    for at, text in page.formulas.items():
        for first, last in set(fingerprint(text)[1]):
            for column in range(first.column, last.column + 1):
                top, bottom = cell_number(0, first.row, column), cell_number(0, last.row, column)
                for read in filter(found.__contains__, range(top, bottom + 1)):
                    found[read] += filled[at]
    return found


def _as_typed(value: Any) -> Value:
    return float(value) if type(value) is int else None if value == "" else value


@functools.lru_cache(maxsize=64)
def design_page(method: Method, durations: tuple[str, ...], plain: bool) -> DesignPage:
    return kept(f"design page {method.key} {durations} {plain}", lambda: DesignPage(method, durations, plain))
