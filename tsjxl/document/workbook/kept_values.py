"""The steps that only a worksheet function can work out, in a document that must do without them."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from tsjxl.equations import NOT_APPLICABLE
from tsjxl.methods import Calculation, Method, Step, method_of
from tsjxl.sheets import Page, cell_at, styles
from tsjxl.sheets.equations import Place

_NOTE = "関数なしで計算できない値と、その入力。入力を変えると #N/A になる Values kept for these inputs only"

Entry = tuple[int, int, Any]  # a row, a column and what is typed there


class KeptValues:
    """Each keeps its value while the inputs that it rests on are unchanged, and is then an error."""

    def __init__(self, page: Page, method: Method) -> None:
        self._key = method.key
        steps = (line for line in method.lines.values() if isinstance(line, Step) and not line.equation)
        symbols = [step.symbol for step in steps if step.symbol in method.checked]
        inputs = (page.typed[symbol] for symbol in method.upstream(symbols) if symbol in method.typed)
        cells = [(place.row + n, place.column) for place in inputs for n in range(place.rows or 1)]
        page.put(0, _NOTE, styles.ASIDE, page.printed_columns)
        page.next_row()
        self._copies = {cell: _blank(page) for cell in cells}
        self._results = {symbol: _blank(page) for symbol in symbols}
        same = ",".join(f'{cell_at(Place(*cell))}&""={cell_at(copy)}&""' for cell, copy in self._copies.items())
        for symbol, kept in self._results.items():
            cell = page.places[symbol][:2]
            page.cells[cell] = replace(page.cells[cell], content=partial(str, f"IF(AND({same}),{cell_at(kept)},NA())"))

    def copy_of(self, row: int, column: int, value: Any) -> Iterator[Entry]:
        if copy := self._copies.get((row, column)):
            yield copy.row, copy.column, value

    def results(self, values: Mapping[str, Any]) -> Iterator[Entry]:
        """One that cannot be calculated becomes a word, on which no arithmetic succeeds."""
        calculation = Calculation(method_of(self._key), values)
        for symbol, place in self._results.items():
            value = calculation[symbol]
            is_sound = isinstance(value, str | float) and value == value
            yield place.row, place.column, value if is_sound else NOT_APPLICABLE


def _blank(page: Page) -> Place:
    place = page.put(0, None, styles.ASIDE)
    page.next_row(16)
    return place
