"""A look-up function as ordinary formulas: its table is worked out when the plain edition is written."""

import functools
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from tsjxl.calc import Choice
from tsjxl.calc.named import RULES
from tsjxl.equations import Symbols, calls_in, evaluate, failed, symbols_in
from tsjxl.sheets.equations import Scope, literal

Value = float | str
_MISSING = "–"  # times 1, it is an error


class _Table(NamedTuple):
    """Equal rows are held once, and so are equal columns, since a formula has at most 8,192 characters."""

    cells: Sequence[Sequence[Value]]
    axes: Sequence[tuple[str, Sequence[Value], Sequence[int]]]  # a symbol, its values, and the row or column of each


def array(*rows: Iterable[Value]) -> str:
    """
    >>> array([1, "a"], [2.5, "b"])
    '{1,"a";2.5,"b"}'
    """
    return "{" + ";".join(",".join(map(literal, row)) for row in rows) + "}"


def tabulated(call: str, scope: Scope) -> str:
    """The formula of a call that reads only one or two choices. It is empty for any other."""
    if (table := _table(call)) is None:
        return ""
    places = [f"INDEX({array(at)},MATCH({scope.reference(symbol)},{array(keys)},0))" for symbol, keys, at in table.axes]
    has_gaps = any(_MISSING in row for row in table.cells)
    return f"INDEX({array(*table.cells)},{','.join([*places, '1'][:2])})" + "*1" * has_gaps


@functools.cache
def _table(call: str) -> _Table | None:
    choices = {
        symbol: [value if isinstance(value, str) else float(value) for value in argument.quantity.values]
        for name, symbols in calls_in(call)
        if name in RULES
        for argument, symbol in zip(RULES[name].arguments, symbols, strict=False)
        if symbol and isinstance(argument.quantity, Choice)
    }
    if len(choices) not in (1, 2) or choices.keys() != symbols_in(call):
        return None

    def value(*given: Value) -> Value:
        found: Value = evaluate(call, Symbols(zip(choices, given, strict=False)))
        return _MISSING if failed(found) else found

    down, across, *_ = *choices.values(), [""]
    rows, row_numbers = _distinct(tuple(value(first, second) for second in across) for first in down)
    columns, column_numbers = _distinct(zip(*rows, strict=True))
    axes = zip(choices, choices.values(), (row_numbers, column_numbers), strict=False)
    return _Table(list(zip(*columns, strict=True)), list(axes))


def _distinct(lines: Iterable[tuple[Value, ...]]) -> tuple[list[tuple[Value, ...]], list[int]]:
    numbers: dict[tuple[Value, ...], int] = {}
    places = [numbers.setdefault(line, len(numbers) + 1) for line in lines]
    return list(numbers), places
