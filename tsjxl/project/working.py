"""A design sheet's calculation, split by what it changes with.

The formula engine works out all that the forces do not reach, once for each load duration.
The few steps that are left take those values as named constants, so that the same equations serve for
arrays of forces and for a row of the summary.
"""

import functools
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from tsjxl.equations import symbols_in
from tsjxl.methods import Check, Condition, Input, Limit, NotChecked, Note, Step
from tsjxl.project.arrays import quotient, with_constants_named
from tsjxl.project.kinds import Kind


class Fraction(NamedTuple):
    """A check that is a demand over a capacity that the forces do not change."""

    demand: str  # an equation
    capacity: str  # a constant
    unit: str


class Notice(NamedTuple):
    """A warning, a condition of use or something not checked, with the symbols of its two conditions."""

    block: Limit | Note
    when: str
    unless: str


class Working:
    def __init__(self, kind: Kind) -> None:
        self.kind = kind
        self.constants: dict[str, Step] = {}  # by equation; a constant that is one symbol keeps its name
        self.steps: dict[str, Step] = {}  # those that the forces reach, each after those that it reads
        self.load_checks = [check for check in kind.checks if check.symbol in kind.by_force]
        self.type_checks = [check for check in kind.checks if check.symbol not in kind.by_force]
        self._add_steps(check.symbol for check in self.load_checks)
        self.fractions = {check.symbol: self._fraction(check) for check in self.load_checks}
        self.for_checks = [*(step.symbol for step in self.constants.values()), *(c.symbol for c in self.type_checks)]
        loads = (kind.lines[symbol] for symbol in kind.loads)
        self.loads_allowed = [self._condition(e.only_if) for e in loads if isinstance(e, Input) and e.only_if]
        self.loads_used = {symbol: self._condition(kind.lines[symbol].used_if or "1") for symbol in kind.loads}
        blocks = (b for b in kind.sheet.blocks if isinstance(b, Limit | NotChecked | Condition))
        self.notices = [self._notice(block) for block in blocks]

    def _constant(self, equation: str) -> str:
        if equation not in self.constants:
            symbol = equation if symbols_in(equation) == {equation} else f"値{len(self.constants) + 1}"
            self.constants[equation] = Step(symbol, "計算の途中の値", "", equation)
        return self.constants[equation].symbol

    def _named(self, equation: str) -> str:
        return equation and with_constants_named(equation, self.kind.by_force, self._constant)

    def _add_steps(self, symbols: Iterable[str]) -> None:
        for symbol in self.kind.upstream(symbols):
            if symbol in self.kind.by_force and symbol not in self.kind.loads and symbol not in self.steps:
                line = self.kind.lines[symbol]
                if isinstance(line, Input):  # the forces only limit it
                    self.steps[symbol] = Step(symbol, line.ja, line.en, self._constant(f"{symbol}·1"))
                    continue
                step = line if isinstance(line, Step) else Step(symbol, line.ja, line.en, line.equation)
                texts = (self._named(text) for text in (step.equation, step.only_if, line.used_if))
                self.steps[symbol] = replace(
                    step, equation=next(texts), only_if=next(texts), used_if=next(texts), call=""
                )

    def _fraction(self, check: Check) -> Fraction | None:
        above, below = quotient(check.equation) or ("", "")
        sides = (self.kind.lines.get(side) for side in (above, below))
        unit = next((line.unit for line in sides if isinstance(line, Input | Step)), "")
        if unit and self.kind.by_force.isdisjoint(symbols_in(below)):
            return Fraction(self._named(above), self._constant(below), unit)
        return None

    def _condition(self, equation: str) -> str:
        if self.kind.by_force.isdisjoint(symbols_in(equation)):
            return self._constant(equation)
        self._add_steps(sorted(symbols_in(equation)))
        symbol = f"条件{len(self.steps) + 1}"
        self.steps[symbol] = Step(symbol, "", "", self._named(equation))
        return symbol

    def _notice(self, block: Limit | Note) -> Notice:
        when, unless = (block.used_if, block.holds) if isinstance(block, Limit) else (block.when, "")
        return Notice(block, self._condition(when or "1"), self._condition(unless or "0"))

    def needed_by(self, equation: str, own: str = "") -> list[str]:
        """The loads, constants and steps that an equation rests on, each after those that it reads."""
        found: list[str] = []
        for symbol in sorted(symbols_in(equation) - {own}):
            if step := self.steps.get(symbol):
                texts = filter(None, (step.equation, step.only_if, step.used_if))
                found += [each for text in texts for each in self.needed_by(text, symbol)]
            found.append(symbol)
        return list(dict.fromkeys(found))


@functools.cache
def working_of(kind: Kind) -> Working:
    return Working(kind)
