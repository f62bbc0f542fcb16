"""The checks of one type, over every set of forces that acts on its marks."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from tsjxl.methods import Check
from tsjxl.project.arrays import SET_ASIDE
from tsjxl.project.kinds import FORCES, brief
from tsjxl.project.rating import Floats, Rating

Indices = NDArray[np.intp]

NEGLIGIBLE = 1e-6  # kN or kN·m: what an analysis leaves of a force that is nil
# A ratio that cannot be calculated ranks as the least failure, so that a failure with a number is shown before it.
_NOT_CALCULATED = 1 + 1e-9


def passes(ratio: float) -> bool:
    return ratio <= 1 or round(ratio, 12) <= 1


def ranked(ratio: Any) -> Any:
    return np.where(ratio == SET_ASIDE, 0, np.where(ratio >= 0, ratio, _NOT_CALCULATED))


class Loading(NamedTuple):
    """Rows of forces that act together, sorted by mark."""

    rows: Indices  # among the combined forces
    marks: Indices
    durations: Indices
    forces: Mapping[str, Floats]  # tension, compression, shear and moment, as magnitudes


class Term(NamedTuple):
    """One check of one design sheet."""

    rating: Rating
    check: Check

    @property
    def ja(self) -> str:
        return brief(self.check.ja)

    @property
    def en(self) -> str:
        return brief(self.check.en)


class Judgement:
    """Sheets that take the same force are links of one chain, so the worst of them counts. A sheet's own checks are as
    its source has them. Beyond that no source gives a rule, and the ratios of forces that act together are added.
    """

    def __init__(self, ratings: Sequence[Rating], loading: Loading) -> None:
        self.ratings, self.loading = ratings, loading
        count = len(loading.rows)
        self.values = {rating: rating.under(loading.forces, loading.durations) for rating in ratings}
        self.ratios: dict[Term, Floats] = {
            Term(rating, check): np.broadcast_to(self.values[rating][check.symbol], count)
            for rating in ratings
            for check in rating.working.load_checks
        }
        self.ranks = {term: ranked(ratio) for term, ratio in self.ratios.items()}
        self.chains = _chains(ratings)
        self.total = sum((np.max([self.ranks[t] for t in chain], axis=0) for chain in self.chains), np.zeros(count))

    def unchecked(self, force: str) -> NDArray[np.bool_]:
        """The rows in which this force acts, and no check takes it."""
        left = self.loading.forces[force] > NEGLIGIBLE
        for term, ratio in self.ratios.items():
            for load in term.rating.kind.loads_of[term.check.symbol]:
                if term.rating.kind.loads[load] == force:
                    left = left & ((ratio == SET_ASIDE) | (self.values[term.rating][load] == SET_ASIDE))
        return left

    def terms_at(self, row: int) -> list[Term]:
        """The checks whose ratios add up to a row's total. With no force at all, it is the first that applies."""
        worst = [max(chain, key=lambda term: float(self.ranks[term][row])) for chain in self.chains]
        applying = [term for term, ratio in self.ratios.items() if ratio[row] != SET_ASIDE]
        return [term for term in worst if self.ranks[term][row] > 0] or applying[:1]

    def worst_rows(self) -> dict[int, int]:
        """The governing row of each mark."""
        marks = self.loading.marks
        starts = np.flatnonzero(np.diff(marks, prepend=-1))
        ends = [*starts[1:], len(marks)]
        return {int(marks[a]): int(a + self.total[a:b].argmax()) for a, b in zip(starts, ends, strict=False)}


def type_ratios(ratings: Sequence[Rating]) -> dict[Term, float]:
    """The checks that take no force, such as ductility and distances, each at its worst duration."""
    found = {}
    for rating in ratings:
        for check in rating.working.type_checks:
            ratios = rating.by_duration(check.symbol)
            if (ratios != SET_ASIDE).any():
                found[Term(rating, check)] = float(ratios[ratios != SET_ASIDE].max())
    return found


def _forces_taken(rating: Rating) -> set[str]:
    used = rating.working.loads_used
    return {force for load, force in rating.kind.loads.items() if rating.by_duration(used[load]).any()}


def _chains(ratings: Sequence[Rating]) -> list[list[Term]]:
    chains: list[tuple[set[str], list[Term]]] = []
    for rating in ratings:
        forces = _forces_taken(rating)
        terms = [Term(rating, check) for check in rating.working.load_checks]
        for linked in [chain for chain in chains if chain[0] & forces]:
            chains.remove(linked)
            forces, terms = forces | linked[0], linked[1] + terms
        chains.append((forces, terms))
    order = list(FORCES)
    return [terms for forces, terms in sorted(chains, key=lambda chain: sorted(map(order.index, chain[0]))) if terms]
