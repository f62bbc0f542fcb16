"""One check under one set of forces, with its demand, its capacity and the part that governs."""

import functools
import math
from typing import Any, NamedTuple

import numpy as np

from tsjxl.calc import Number
from tsjxl.design.force_table import NEGLIGIBLE
from tsjxl.design.loading import Action
from tsjxl.design.ratios import PartCheck, passes
from tsjxl.equations import NOT_APPLICABLE, as_floats, symbols_in
from tsjxl.methods import Calculation, Check, Method, Step

_TRIED, _ROUNDS = 500, 5  # each round narrows the search so many times


class CheckOutcome(NamedTuple):
    """An interaction of several forces has no demand and no capacity of its own."""

    check: PartCheck
    action: Action | None  # None for a check that takes no force
    ratio: float  # NaN where it cannot be calculated
    demand: float | None
    capacity: float | None
    unit: str
    governing: Step | None  # the weakest of several parts, where the capacity is the least of them
    clause: str

    @property
    def verdict(self) -> str:
        return "OK" if passes(self.ratio) else "NG"


def finite(value: Any) -> float | None:
    return value if type(value) is float and math.isfinite(value) else None


class Capacity(NamedTuple):
    """What a check's outcomes share under one duration."""

    value: float | None
    unit: str
    governing: Step | None
    clause: str


def capacity_of(each: PartCheck, calculation: Calculation) -> Capacity:
    method, check = each.part.method, each.check
    fraction = method.fractions.get(check.symbol)
    least = calculation.governing(fraction.capacity if fraction else check.equation)
    is_a_choice = least is not None and least.symbol != (fraction.capacity if fraction else check.equation)
    clause = _clause(method, check.symbol, least.symbol if least else "")
    value = finite(calculation.of(fraction.capacity)) if fraction else None
    return Capacity(value, fraction.unit if fraction else "", least if is_a_choice else None, clause)


@functools.cache
def _clause(method: Method, symbol: str, least: str) -> str:
    """A check cites what it says itself, or else the step that sets it, or the nearest on which that rests."""
    check = method.lines[symbol]
    assert isinstance(check, Check)
    start = [least] if least else sorted(symbols_in(check.equation))
    steps = (method.lines.get(each) for each in reversed(method.upstream(start)))
    sources = (step.source for step in steps if isinstance(step, Step) and step.source)
    return " ".join((check.source or next(sources, method.source)).split())


def only_load(each: PartCheck, action: Action) -> tuple[str, float] | None:
    """The one force that acts of those on which a check rests, as its input and its value."""
    method = each.part.method
    loads = ((s, action.acting.taken_by(method.inputs[s])) for s in method.loads_of[each.check.symbol])
    acting = [(s, value) for s, value in loads if value and each.part.at(action.duration)[s] != NOT_APPLICABLE]
    return acting[0] if len(acting) == 1 else None


@functools.lru_cache(maxsize=4096)
def greatest_load(each: PartCheck, duration: str, symbol: str, sign: float) -> float | None:
    """The true capacity of a check that is not in proportion to its force: where its ratio reaches 1."""
    quantity = each.part.method.inputs[symbol].quantity
    assert isinstance(quantity, Number)
    sizes = np.geomspace(NEGLIGIBLE, quantity.high, _TRIED)
    for _ in range(_ROUNDS):
        ratios = as_floats(each.part.at(duration).changed({symbol: sign * sizes})[each.check.symbol])
        first = int(np.argmin(np.broadcast_to((ratios <= 1) | (ratios == math.inf), _TRIED)))
        if not first:
            return None
        sizes = np.linspace(sizes[first - 1], sizes[first], _TRIED)
    return float(sizes[0])


def with_true_capacity(outcome: CheckOutcome) -> CheckOutcome:
    """Of a check that has no capacity of its own, if only one force acts."""
    each, action = outcome.check, outcome.action
    if outcome.unit or not action or not (load := only_load(each, action)):
        return outcome
    halved = as_floats(each.part.at(action.duration).changed({load[0]: load[1] / 2})[each.check.symbol])
    capacity = greatest_load(each, action.duration, load[0], math.copysign(1, load[1]))
    if capacity is None or halved == outcome.ratio:  # then something other than this force sets the ratio
        return outcome
    return outcome._replace(demand=abs(load[1]), capacity=capacity, unit=each.part.method.inputs[load[0]].unit)


def outcome_of(each: PartCheck, calculation: Calculation, ratio: float, action: Action | None = None) -> CheckOutcome:
    fraction = each.part.method.fractions.get(each.check.symbol)
    demand = finite(calculation.of(fraction.demand)) if fraction else None
    return with_true_capacity(CheckOutcome(each, action, ratio, demand, *capacity_of(each, calculation)))
