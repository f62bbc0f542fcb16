"""The checks of one type, over every set of forces that acts on its marks."""

import functools
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from tsjxl.design.loading import Floats, Indices, Loading
from tsjxl.design.parts import CalculatedPart
from tsjxl.equations import as_floats, symbols_in
from tsjxl.methods import DIRECTIONS, Calculation, Check

NOT_APPLYING = np.inf
# A ratio that cannot be calculated ranks as the least failure, so that a failure with a number is shown before it.
_NOT_CALCULATED = 1 + 1e-9


def passes(ratio: float, limit: float = 1) -> bool:
    return 0 <= ratio <= limit or 0 <= round(ratio, 12) <= limit


def ranked(ratio: Any) -> Any:
    return np.where(ratio == NOT_APPLYING, 0, np.where(ratio >= 0, ratio, _NOT_CALCULATED))


class PartCheck(NamedTuple):
    """One check of one part."""

    part: CalculatedPart
    check: Check

    @property
    def ja(self) -> str:
        return self.check.names[0]

    @property
    def en(self) -> str:
        return self.check.names[1]

    @property
    def directions(self) -> frozenset[str]:
        """The forces that it has a rule for: those that it rests on, and those that its method calls harmless."""
        method = self.part.method
        loads = (*method.loads_of[self.check.symbol], *method.harmless)
        return frozenset().union(*(method.directions[symbol] for symbol in loads if self.part.takes(symbol)))


Group = list[list[PartCheck]]  # the worst of each list counts, and those are added


def groups_added(checks: Sequence[PartCheck]) -> list[Group]:
    """Within a part, the method says how forces combine. Between parts no source gives a rule: where one part checks
    some forces and another checks others, their ratios are added. Parts that take the same force are links of a chain.
    """
    alike: dict[tuple[CalculatedPart, frozenset[str]], list[PartCheck]] = {}
    for each in (each for each in checks if not each.check.alone):
        alike.setdefault((each.part, each.directions), []).append(each)
    order = list(DIRECTIONS)
    sets: list[list[tuple[CalculatedPart, frozenset[str]]]] = [[]]
    for part, forces in sorted(alike, key=lambda key: min(map(order.index, key[1]), default=0)):
        apart = (own for own in sets if all(other is not part and forces.isdisjoint(f) for other, f in own))
        sets += [[*own, (part, forces)] for own in apart]
    fullest = [own for own in sets if own and not any(set(own) < set(other) for other in sets)]
    return [*([alike[key] for key in own] for own in fullest), *([[each]] for each in checks if each.check.alone)]


class Ratios:
    def __init__(self, parts: Sequence[CalculatedPart], loading: Loading) -> None:
        self.parts, self.loading, self._count = parts, loading, len(loading.marks)
        self._by_duration: dict[CalculatedPart, list[tuple[Indices, Calculation]]] = {part: [] for part in parts}
        for number, duration in enumerate(parts[0].durations):
            if len(rows := np.flatnonzero(loading.durations == number)):
                acting = loading.acting.rows(rows)
                for part in parts:
                    self._by_duration[part].append((rows, part.under(acting, duration)))
        every = (PartCheck(part, check) for part in parts for check in part.method.load_checks)
        found = ((each, self.of(each.part, each.check.symbol)) for each in every)
        self.ratios = {each: ratios for each, ratios in found if (ratios != NOT_APPLYING).any()}
        self.ranks = {each: ranked(ratios) for each, ratios in self.ratios.items()}
        self._groups = groups_added(list(self.ratios))
        self._sums: list[Any] = [sum(self._worst(checks) for checks in group) for group in self._groups]
        self.total: Floats = functools.reduce(np.maximum, self._sums, np.zeros(self._count))

    def _worst(self, checks: Sequence[PartCheck]) -> Any:
        return functools.reduce(np.maximum, (self.ranks[each] for each in checks))

    def of(self, part: CalculatedPart, equation: str) -> Floats:
        """An equation's value in every row: infinite where it does not apply, and NaN where it has failed."""
        values = np.empty(self._count)
        for rows, calculation in self._by_duration[part]:
            values[rows] = as_floats(calculation.of(equation))
        return values

    def may_hold(self, part: CalculatedPart, when: str, unless: str) -> NDArray[np.bool_] | bool:
        """Where `when` holds and `unless` does not, or either cannot be calculated. One answer if it is so of all."""
        if part.method.by_force.isdisjoint(symbols_in(when) | symbols_in(unless)):
            answers = {c.of(when) != 0 and c.of(unless) != 1 for _, c in self._by_duration[part]}
            if len(answers) < 2:
                return any(answers)
        rows: NDArray[np.bool_] = (self.of(part, when) != 0) & (self.of(part, unless) != 1)
        return rows

    def unchecked(self, direction: str) -> NDArray[np.bool_]:
        """The rows in which this force acts, and nothing answers for it."""
        left: NDArray[np.bool_] = self.loading.acting.size(direction) > 0
        for part in self.parts:
            method = part.method
            for load in (load for load, own in method.directions.items() if direction in own and left.any()):
                resting = (r for c, r in self.ratios.items() if c.part is part and load in method.loads_of[c[1].symbol])
                is_checked = np.any([ratios != NOT_APPLYING for ratios in resting], axis=0) | (load in method.harmless)
                left = left & ~(is_checked & (self.of(part, load) != NOT_APPLYING))
        return left

    def added_in(self, rows: Indices) -> Iterator[list[tuple[PartCheck, float]]]:
        """For each row, the checks whose ratios add up to its total. With no force, it is the first that applies."""
        ratios = {each: values[rows].tolist() for each, values in self.ratios.items()}
        picked = [
            [(checks, np.argmax([self.ranks[each][rows] for each in checks], axis=0).tolist()) for checks in group]
            for group in self._groups
        ]
        greatest = np.argmax([each[rows] for each in self._sums], axis=0).tolist() if self._sums else []
        for n, group in enumerate(greatest):
            worst = [(each := checks[which[n]], ratios[each][n]) for checks, which in picked[group]]
            acting = [pair for pair in worst if pair[1] not in (0, NOT_APPLYING)]
            yield acting or [(each, own[n]) for each, own in ratios.items() if own[n] != NOT_APPLYING][:1]


def type_ratios(parts: Sequence[CalculatedPart]) -> dict[PartCheck, tuple[float, str]]:
    """The checks that take no force, such as ductility and distances, each with its worst duration."""
    found = {}
    for part in parts:
        for check in part.method.type_checks:
            durations = part.durations if check.symbol in part.method.by_duration else part.durations[:1]
            ratios = [(as_floats(part.at(duration)[check.symbol]), duration) for duration in durations]
            if applying := [each for each in ratios if each[0] != NOT_APPLYING]:
                found[PartCheck(part, check)] = max(applying, key=lambda each: float(ranked(each[0])))
    return found
