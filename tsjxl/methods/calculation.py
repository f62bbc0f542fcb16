"""A method worked out for one set of inputs."""

import functools
import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from tsjxl.calc import Choice, InputError, Number, Text
from tsjxl.equations import (
    FAILED,
    NOT_APPLICABLE,
    Column,
    Symbols,
    as_floats,
    compared_symbols,
    evaluate,
    failed,
    only_where,
    symbols_in,
)
from tsjxl.equations.notation import branches
from tsjxl.methods.method import Method
from tsjxl.methods.model import Check, Grid, Input, Live, Plies, PlySteps, Step


class Calculation(Symbols):
    """The value of each symbol, worked out when it is first asked for, as the sheet with the functions gives it.

    `given` has what is typed in each input; one that is missing is blank. A load may be an array.

    >>> from tsjxl.methods import method_of
    >>> method = method_of("gj-joint/圧縮")
    >>> joint = Calculation(method, {**method.examples, "N": 124.2, "期間": "短期"})
    >>> round(joint["N_a"], 1), round(joint["R"], 3), round(joint.changed({"期間": "終局"})["R"], 3)
    (248.4, 0.5, 0.333)
    """

    def __init__(self, method: Method, given: Mapping[str, Any]) -> None:
        self.method, self.given, self.words = method, given, _words(method)

    def changed(self, given: Mapping[str, Any]) -> "Calculation":
        """With some inputs changed. What they do not reach is not worked out again."""
        other = Calculation(self.method, {**self.given, **given})
        other.update(self)
        for symbol in self.method.downstream(frozenset(given)):
            other.pop(symbol, None)
        return other

    def of(self, equation: str, row: int | None = None) -> Any:
        """The value of any equation over the method's symbols. In a `row`, a column stands for its value there."""
        return evaluate(equation, self, row)

    def holds(self, condition: str) -> bool:
        """Whether a condition is known to hold. An empty one does."""
        return not condition or self.of(condition) == 1

    def governing(self, equation: str) -> Step | None:
        """The step that sets a value, found by following each least or greatest of several steps."""
        line = self.method.lines.get(equation)
        cases = branches(line.equation if isinstance(line, Step) and line.equation else equation)
        among = compared_symbols(next(value for test, value in cases if self.holds(test)))
        value = self.of(equation)
        for symbol in among:
            if type(self[symbol]) is float and math.isclose(self[symbol], value, rel_tol=1e-9):
                return self.governing(symbol)
        return line if isinstance(line, Step) else None

    def __missing__(self, symbol: str) -> Any:
        line, table = self.method.lines.get(symbol), self.method.columns.get(symbol)
        if isinstance(line, Input):
            value = self._input(line, self.given.get(symbol))
        elif line is not None:
            value = self._step(line)
        elif isinstance(table, Plies):
            value = self._plies(table, symbol)
        elif isinstance(table, PlySteps):
            step = next(step for step in table.steps if step.symbol == symbol)
            plies = enumerate(zip(*map(self.__getitem__, table.used), strict=True))
            value = Column(FAILED if any(map(failed, used)) else self._step(step, row) for row, used in plies)
        elif isinstance(table, Grid):
            cells = enumerate(row[table.columns[symbol]] for row in table.rows)
            value = Column(self.of(c.equation, row) if isinstance(c, Live) else _plain(c) for row, c in cells)
        else:
            raise KeyError(symbol)
        self[symbol] = value
        return value

    def _step(self, step: Step | Check, row: int | None = None) -> Any:
        def value() -> Any:
            if isinstance(step, Check):  # times 1, so that it is not set aside because a step that it takes was
                ratio = self._by_rule(step, None) if step.call else self.of(step.equation)
                return evaluate("R·1", Symbols(R=ratio))
            if step.call:
                return self._by_rule(step, row)
            result = evaluate(step.equation, self, row, may_not_exist=step.may_not_exist)
            return only_where(self._about(step, result, row), lambda: result, FAILED) if step.only_if else result

        return only_where(self.of(step.used_if, row), value, NOT_APPLICABLE) if step.used_if else value()

    def _by_rule(self, step: Step | Check, row: int | None) -> Any:
        """A rule takes one row of forces at a time. So its equation serves arrays, if the two agree at the extremes."""
        arrays = [symbol for symbol in symbols_in(step.call) if type(self[symbol]) is np.ndarray]
        if arrays and step.equation and type(values := self.of(step.equation)) is np.ndarray and values.dtype == float:
            one = Symbols({symbol: self[symbol] for symbol in symbols_in(step.call)})
            one.words = self.words
            for at in {int(values.argmin()), int(values.argmax())}:
                one.update({symbol: self[symbol].item(at) for symbol in arrays})
                by_rule = as_floats(evaluate(step.call, one))
                if not (math.isclose(by_rule, values[at], rel_tol=1e-11) or math.isnan(by_rule + values[at])):
                    break
            else:
                return values
        return self.of(step.call, row)

    def _about(self, line: Input | Step, value: Any, row: int | None) -> Any:
        """A line's `only_if`, which may name the line itself."""
        self[line.symbol] = value
        try:
            return self.of(line.only_if, row)
        finally:
            del self[line.symbol]

    def _input(self, entry: Input, given: Any, row: int | None = None) -> Any:
        is_used = self.of(entry.used_if, row) == 1 if entry.used_if else True
        if type(is_used) is np.ndarray:  # of many candidates, some use it
            return np.where(is_used, as_floats(self._guarded(entry, given, row)), math.inf)
        return self._guarded(entry, given, row) if is_used else NOT_APPLICABLE

    def _guarded(self, entry: Input, given: Any, row: int | None) -> Any:
        given = _plain(given)
        if isinstance(entry.quantity, Choice):
            value = _plain(entry.spellings.get((f"{given:.15g}" if type(given) is float else str(given)).casefold()))
            value = FAILED if value is None else value
        elif isinstance(entry.quantity, Text):
            value = _text(entry.quantity, given)
        elif type(given) is str and entry.names and given in entry.names.listed:
            value = self.of(f'{entry.names.function}("{given}", {entry.names.thickness})', row)
        else:
            value = _within(entry.quantity, given)
        # Another input's failure is told of that input, and spreads from there.
        refused = self._about(entry, value, row) == 0 if entry.only_if else False
        return np.where(refused, FAILED, value) if type(refused) is np.ndarray else FAILED if refused else value

    def _plies(self, table: Plies, symbol: str) -> Column:
        own, entry = self.of(table.own_if), self.method.inputs[symbol]
        if own == 1:  # down to the last ply of which anything is typed, so that a gap is refused
            typed = {column.symbol: _trimmed(self.given.get(column.symbol)) for column in table.columns}
            count = max(1, *map(len, typed.values()))
            given = [*typed[symbol], *[None] * (count - len(typed[symbol]))]
            return Column(self._input(entry, each if count <= table.rows else None, n) for n, each in enumerate(given))
        if own == 0 and not table.listed:
            return Column()
        layup = table.listed.get(self[table.choice]) if own == 0 else None
        return Column(self.of(ply[table.columns.index(entry)]) for ply in layup) if layup else Column([FAILED])


@functools.cache
def _words(method: Method) -> Mapping[str, Mapping[str, float | str]]:
    entries = (entry for entry in method.inputs.values() if entry.words)
    return {entry.symbol: {word: _plain(value) for word, value in entry.choices.items()} for entry in entries}


def _plain(value: Any) -> Any:
    return float(value) if isinstance(value, int | float | np.number) and not isinstance(value, bool) else value


def _trimmed(column: Sequence[Any] | None) -> list[Any]:
    items = list(column) if isinstance(column, list | tuple) else [column]
    while items and items[-1] in (None, ""):
        items.pop()
    return items


def _text(quantity: Text, value: Any) -> Any:
    try:
        return quantity.check("", value)
    except InputError:
        return FAILED


def _within(quantity: Number, value: Any) -> Any:
    if type(value) is not float and type(value) is not np.ndarray:
        return FAILED
    allowed = (quantity.low <= value) & (value <= quantity.high) & (value % 1 == 0 if quantity.whole else True)
    allowed |= quantity.or_zero and value == 0
    return np.where(allowed, value, FAILED) if type(value) is np.ndarray else value if allowed else FAILED
