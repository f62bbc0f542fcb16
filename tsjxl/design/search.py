"""The lightest of all a type's candidates that passes. None is ruled out for being near one that fails.

The candidates that differ only in numbers are screened together, as arrays, under a few rows of forces. The lightest
that is left is then checked in full. If it fails, the row under which it fails joins those few.
"""

import functools
import itertools
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from tsjxl.calc import Number
from tsjxl.design.choices import Choice, amount_of, with_changes
from tsjxl.design.loading import Floats, Indices, Loading
from tsjxl.design.parts import CalculatedPart
from tsjxl.design.ratios import PartCheck, Ratios, ranked, type_ratios
from tsjxl.equations import as_floats
from tsjxl.methods import Limit

Candidate = tuple[Any, ...]  # a value for each choice
_SMALLEST_FAMILY = 2000
_ROUNDING = 1 + 1e-12
_RULED_OUT = 1e9  # by an input that is refused. A new warning is half as bad, and so is named first.
NOT_CALCULATED = _RULED_OUT / 4  # the ratio of a check that has no value, as beyond a buckling load


def _totals(ratios: Ratios) -> Floats:
    failed = np.any([~(each >= 0) for each in ratios.ratios.values()], axis=0)
    return np.where(failed, NOT_CALCULATED, ratios.total)


class Marks(NamedTuple):
    """Those of a type that have the same dimensions."""

    parts: Sequence[CalculatedPart]
    loading: Loading


class Trial(NamedTuple):
    """One candidate in full. `excess` is its worst ratio over that ratio's limit."""

    excess: float
    ratio: float = 0
    checks: Sequence[PartCheck] = ()
    witness: tuple[int, int] | None = None  # which `Marks`, and which row of their forces
    reason: str | Limit = ""  # a refused input, or a new warning

    @property
    def passes(self) -> bool:
        return self.excess <= _ROUNDING


def _beyond(part: CalculatedPart, limit: Limit) -> Any:
    varies = not part.method.by_duration.isdisjoint(part.method.read_by(limit))
    each = (part.at(duration) for duration in part.durations[: None if varies else 1])
    tests = ((as_floats(c.of(limit.used_if or "1")) != 0) & (as_floats(c.of(limit.holds or "0")) != 1) for c in each)
    return np.any(np.broadcast_arrays(*tests), axis=0)


class Search:
    """`limit` holds for the checks that take a force. The others are rules, and hold to 1."""

    def __init__(self, groups: Sequence[Marks], choices: Sequence[Choice], limit: float) -> None:
        self.groups, self.choices, self.limit = groups, choices, limit
        self.numeric = [n for n, choice in enumerate(choices) if self._is_a_plain_number(choice)]
        self.others = [n for n in range(len(choices)) if n not in self.numeric]
        # A candidate may not leave a source's range where the type is now within it.
        self.limits = [
            [
                (n, limit)
                for n, part in enumerate(group.parts)
                for limit in self._moving(n, part)
                if not _beyond(part, limit)
            ]
            for group in groups
        ]

    def _is_a_plain_number(self, choice: Choice) -> bool:
        """Plies and words are worked out for one value at a time."""
        for number, symbol in choice.symbols.items():
            method = self.groups[0].parts[number].method
            reached = method.downstream(frozenset({symbol})).intersection(method.columns)
            if choice.grades or not isinstance(method.inputs[symbol].quantity, Number) or reached & method.checked:
                return False
        return True

    def _moving(self, number: int, part: CalculatedPart) -> Iterator[Limit]:
        reached = self.reached(number, part)
        for block in (block for block in part.method.blocks if isinstance(block, Limit)):
            yield from [block] * (not reached.isdisjoint(part.method.read_by(block)))

    def reached(self, number: int, part: CalculatedPart) -> frozenset[str]:
        own = [choice for choice in self.choices if number in choice.symbols]
        symbols = {s for c in own for s in (c.symbols[number], *(part.method.graded if c.grades else ()))}
        return part.method.downstream(frozenset(symbols))

    def changes(self, values: Sequence[Any], which: Sequence[int] | None = None) -> dict[int, dict[str, Any]]:
        found: dict[int, dict[str, Any]] = {}
        for n, value in zip(range(len(self.choices)) if which is None else which, values, strict=True):
            for number, own in self.choices[n].changes(value, [part.part for part in self.groups[0].parts]).items():
                found.setdefault(number, {}).update(own)
        return found

    def weight(self, candidate: Candidate, group: Marks) -> float:
        """Of one of its marks."""
        return float(amount_of(with_changes(group.parts, self.changes(candidate))).weight)

    def tried(self, candidate: Candidate) -> Trial:
        worst, changes = Trial(0), self.changes(candidate)
        for number, group in enumerate(self.groups):
            parts = with_changes(group.parts, changes)
            ratios = Ratios(parts, group.loading)
            row = np.array([(totals := _totals(ratios)).argmax()])
            checks = [each for added in ratios.added_in(row) for each, _ in added]
            total = totals.item(row.item())
            found = [Trial(total / self.limit, total, checks, (number, row.item()))]
            found += [Trial(float(ranked(ratio)), ratio, [each]) for each, (ratio, _) in type_ratios(parts).items()]
            if max(found, key=lambda trial: trial.excess).passes:
                found += [Trial(_RULED_OUT, reason=fault) for part in parts for fault in part.faults]
                found += [
                    Trial(_RULED_OUT / 2, reason=each) for n, each in self.limits[number] if _beyond(parts[n], each)
                ]
            worst = max(worst, *found, key=lambda trial: trial.excess)
        return worst

    def with_candidates(self, others: Sequence[Any], at: Indices) -> list[list[CalculatedPart]]:
        """Each group's parts, with an array in each numeric choice. `at` has a row of places in each one's list."""
        found = []
        for group in self.groups:
            parts = with_changes(group.parts, self.changes(others, self.others))
            arrays = [_numbers(parts, self.choices[n])[own] for n, own in zip(self.numeric, at, strict=True)]
            found.append(with_changes(parts, self.changes(arrays, self.numeric)))
        return found

    def _families(self, others: Sequence[Any]) -> Iterator["_Family"]:
        """From the lightest up and ever larger, so that the heavy ones need seldom be screened."""
        sizes = [len(self.choices[n].values) for n in self.numeric]
        at = np.indices(sizes).reshape(len(sizes), -1 if sizes else 1)
        each = zip(self.groups, self.with_candidates(others, at), strict=True)
        total = sum(len(group.loading.starts) * amount_of(parts).weight for group, parts in each)
        weights = np.broadcast_to(np.round(total, 6), at.shape[1])
        order, start = np.argsort(weights, kind="stable"), 0
        while len(chosen := order[start : start + max(_SMALLEST_FAMILY, start)]):
            yield _Family(self, others, at[:, chosen], weights[chosen])
            start += len(chosen)

    def lightest(self) -> tuple[Candidate, Trial]:
        """If none passes, it is the one that comes nearest."""
        others = itertools.product(*(self.choices[n].values for n in self.others))
        families = [family for values in others for family in self._families(values)]
        witnesses = [(n, int(Ratios(*group).total.argmax())) for n, group in enumerate(self.groups)]
        while True:
            family = min(families, key=lambda each: each.best)
            if family.screen(witnesses):
                continue
            candidate = family.candidate
            trial = self.tried(candidate)
            if trial.passes or (family.best[0] > _ROUNDING and trial.excess <= family.best[0] * _ROUNDING):
                return candidate, trial
            family.fail(trial.excess)
            witnesses += [trial.witness] if trial.witness and trial.witness not in witnesses else []


class _Family:
    """Some candidates that differ only in plain numbers."""

    def __init__(self, search: Search, others: Sequence[Any], at: Indices, weights: Floats) -> None:
        self._search, self._others, self._at, self._weights = search, others, at, weights
        self._count, self._screened = len(weights), -1
        self._excess: Floats = np.where(np.isfinite(weights), 0.0, _RULED_OUT)
        self._choose()

    @functools.cached_property
    def _parts(self) -> list[list[CalculatedPart]]:
        return self._search.with_candidates(self._others, self._at)

    def _choose(self) -> None:
        """`best` orders it among the families: what may still pass by its weight, and then what comes nearest."""
        failing = np.where(self._excess <= _ROUNDING, 0, self._excess)
        self._first = int(np.lexsort((self._weights, failing))[0])
        self.best = failing.item(self._first), np.nan_to_num(self._weights).item(self._first)

    @property
    def candidate(self) -> Candidate:
        search = self._search
        values = dict(zip(search.others, self._others, strict=True))
        values |= {n: search.choices[n].values[at[self._first]] for n, at in zip(search.numeric, self._at, strict=True)}
        return tuple(values[n] for n in sorted(values))

    def fail(self, excess: float) -> None:
        self._excess[self._first] = excess
        self._choose()

    def screen(self, witnesses: Sequence[tuple[int, int]]) -> bool:
        """One stage more, if there is any that it has not been through."""
        if self._screened == len(witnesses):
            return False
        for excess in self._by_rules() if self._screened < 0 else [self._under(*witnesses[self._screened])]:
            self._excess = np.maximum(self._excess, excess)
        self._screened += 1
        self._choose()
        return True

    def _under(self, number: int, row: int) -> Any:
        loading = self._search.groups[number].loading.rows(np.full(self._count, row))
        return _totals(Ratios(self._parts[number], loading)) / self._search.limit

    def _by_rules(self) -> Iterator[Any]:
        for parts, limits in zip(self._parts, self._search.limits, strict=True):
            yield from (_beyond(parts[n], limit) * _RULED_OUT / 2 for n, limit in limits)
            for number, part in enumerate(parts):
                method, reached = part.method, self._search.reached(number, part)
                inputs = (part.at()[symbol] for symbol in reached.intersection(method.typed, method.lines))
                yield from (np.isnan(value) * _RULED_OUT for value in inputs if not isinstance(value, str))
                for check in method.type_checks:
                    for duration in part.durations if check.symbol in method.by_duration else part.durations[:1]:
                        yield ranked(as_floats(part.at(duration)[check.symbol]))


def _numbers(parts: Sequence[CalculatedPart], choice: Choice) -> Floats:
    """A name, such as M24, as the number that it stands for."""
    number, symbol = next(iter(choice.symbols.items()))
    named = (
        parts[number].at().changed({symbol: value})[symbol] if type(value) is str else value for value in choice.values
    )
    return np.array([as_floats(float(value) if type(value) is int else value) for value in named], float)
