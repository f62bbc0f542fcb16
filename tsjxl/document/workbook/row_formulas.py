"""A method's checks as a row of the summary holds them: the steps that the forces reach, over named constants.

The constants are all that the forces do not reach. The type's design sheet works them out, for each load duration.
"""

import functools
from dataclasses import replace

from tsjxl.equations import symbols_in, with_constants_named
from tsjxl.methods import Fraction, Input, Method, Step


class RowFormulas:
    def __init__(self, method: Method) -> None:
        self._method = method
        self.constants: dict[str, Step] = {}  # by equation; a constant that is one symbol keeps its name
        self.steps: dict[str, Step] = {}
        for symbol in method.upstream(check.symbol for check in method.load_checks):
            if symbol in method.by_force and symbol not in method.loads:
                self.steps[symbol] = self._step(symbol)
        self.fractions = {
            check.symbol: Fraction(self._named(own.demand), self._constant(own.capacity), own.unit)
            for check in method.load_checks
            if (own := method.fractions.get(check.symbol))
        }

    def _constant(self, equation: str) -> str:
        if equation not in self.constants:
            symbol = equation if symbols_in(equation) == {equation} else f"値{len(self.constants) + 1}"
            self.constants[equation] = Step(symbol, "計算の途中の値", "", equation)
        return self.constants[equation].symbol

    def _named(self, equation: str) -> str:
        return equation and with_constants_named(equation, self._method.by_force, self._constant)

    def _step(self, symbol: str) -> Step:
        line = self._method.lines[symbol]
        if isinstance(line, Input):  # the forces only limit it
            return Step(symbol, line.ja, line.en, self._constant(f"{symbol}·1"))
        step = line if isinstance(line, Step) else Step(symbol, line.ja, line.en, line.equation)
        equation, only_if, used_if = map(self._named, (step.equation, step.only_if, line.used_if))
        return replace(step, equation=equation, only_if=only_if, used_if=used_if, call="")

    @functools.cache  # noqa: B019 (it lives as long as its method)
    def needed_by(self, equation: str, own: str = "") -> list[str]:
        """The loads, constants and steps that an equation rests on, each after those that it reads."""
        found: list[str] = []
        for symbol in sorted(symbols_in(equation) - {own}):
            if step := self.steps.get(symbol):
                texts = filter(None, (step.equation, step.only_if, step.used_if))
                found += [each for text in texts for each in self.needed_by(text, symbol)]
            found.append(symbol)
        return list(dict.fromkeys(found))


row_formulas = functools.cache(RowFormulas)
