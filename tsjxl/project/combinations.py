"""The load cases that are checked: those given combined, and G, P, S, W and K combined by 施行令第82条第二号."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from tsjxl._language import tr
from tsjxl.calc.standards.conditions import LONG, MEDIUM_LONG, MEDIUM_SHORT, SHORT, ULTIMATE
from tsjxl.methods import OWN_NUMBERS
from tsjxl.project.model import Basis, Case, ProjectError

if TYPE_CHECKING:
    import pandas as pd

DURATIONS = (LONG, MEDIUM_LONG, MEDIUM_SHORT, SHORT, ULTIMATE, OWN_NUMBERS)
LOADS = {"G": "固定荷重", "P": "積載荷重", "S": "積雪荷重", "W": "風圧力", "K": "地震力"}
LASTING_SNOW, ACCOMPANYING_SNOW = 0.7, 0.35
MOST_COMBINED_ROWS = 10_000_000

Terms = tuple[tuple[float, str], ...]
Indices = NDArray[np.intp]


class Combination(NamedTuple):
    terms: Terms  # a factor and a case
    duration: str
    state: str = ""  # in the article's words; none for a case that came combined

    @property
    def name(self) -> str:
        """
        >>> Combination(((1, "G"), (0.35, "S"), (-1, "KX")), SHORT).name
        'G+0.35S-KX'
        """
        signed = (f"{'-+'[factor > 0]}{f'{abs(factor):g}' * (abs(factor) != 1)}{case}" for factor, case in self.terms)
        return "".join(signed)[1:]


def combinations(cases: Sequence[Case], basis: Basis) -> list[Combination]:
    given = [Combination(((1, case.name),), case.nature) for case in cases if case.nature in DURATIONS]
    return [*_by_the_order(cases, basis), *given]


def _by_the_order(cases: Sequence[Case], basis: Basis) -> Iterator[Combination]:
    """Several G, or several P, act together. Several S, W or K are alternatives."""
    named = {load: [case.name for case in cases if case.nature == load] for load in LOADS}
    if not named["G"]:
        return
    dead, live = (tuple((1.0, case) for case in named[load]) for load in "GP")
    yield Combination(dead + live, LONG, "常時")
    for snow in named["S"]:
        if basis.heavy_snow:
            yield Combination((*dead, *live, (LASTING_SNOW, snow)), MEDIUM_LONG, "積雪時（長期）")
        yield Combination((*dead, *live, (1, snow)), MEDIUM_SHORT, "積雪時（短期）")
    lying: list[Terms] = [((ACCOMPANYING_SNOW, snow),) for snow in named["S"] if basis.heavy_snow]
    storm = [(dead + live + snow, "暴風時") for snow in [(), *lying]]
    if live and basis.live_in_storm < 1:
        lowered = tuple((basis.live_in_storm, case) for _, case in live if basis.live_in_storm)
        storm.append((dead + lowered, "暴風時（転倒・引抜き）"))
    earthquake = [(dead + live + snow, "地震時") for snow in lying or [()]]
    for load, states in (("W", storm), ("K", earthquake)):
        for standing, state in states:
            for case in named[load]:
                yield from (Combination((*standing, (sign, case)), SHORT, state) for sign in (1, -1))


class Combined(NamedTuple):
    """A row for each set of forces that act together."""

    source: Indices  # a row of the table of forces: it gives the mark, the point and the step
    combination: Indices
    forces: NDArray[np.float64]  # N, Q and M, with the table's signs


def combine(frame: "pd.DataFrame", wanted: Sequence[Combination]) -> Combined:
    """A point that lacks a sound row of one of a combination's cases has no row for that combination."""
    forces = frame[["N", "Q", "M"]].to_numpy(float)
    marks, points, cases = (frame[name].cat.codes.to_numpy(np.int64) for name in ("mark", "point", "case"))
    points = marks * len(frame["point"].cat.categories) + points
    stepped = (frame["step"] != "").to_numpy()
    sound = np.flatnonzero(np.isfinite(forces).all(axis=1))
    order = sound[np.lexsort((points[sound], cases[sound]))]
    names = frame["case"].cat.categories
    rows_of = dict(zip(names, np.split(order, np.searchsorted(cases[order], range(1, len(names)))), strict=False))
    sources, totals, count = [], [], 0
    for combination in wanted:
        (factor, case), *others = combination.terms
        source = rows_of.get(case, order[:0])
        total = factor * forces[source]
        for factor, case in others:
            added = rows_of.get(case, order[:0])
            left, right = _pairs(points[source], points[added])
            total = total[left] + factor * forces[added[right]]
            source = np.where(stepped[added[right]], added[right], source[left])
        _refuse_too_many(count := count + len(source))
        sources.append(source)
        totals.append(total)
    numbers = np.repeat(np.arange(len(wanted)), [len(source) for source in sources])
    return Combined(np.concatenate(sources), numbers, np.concatenate(totals))


def _pairs(left: NDArray[np.int64], right: NDArray[np.int64]) -> tuple[Indices, Indices]:
    """The positions of every pair of equal keys. `right` is sorted.

    >>> [each.tolist() for each in _pairs(np.array([3, 4, 7]), np.array([3, 7, 7]))]
    [[0, 2, 2], [0, 1, 2]]
    """
    first = np.searchsorted(right, left)
    counts = np.searchsorted(right, left, side="right") - first
    _refuse_too_many(int(counts.sum()))
    lefts = np.repeat(np.arange(len(left)), counts)
    return lefts, np.arange(len(lefts)) + (first - counts.cumsum() + counts)[lefts]


def _refuse_too_many(rows: int) -> None:
    if rows > MOST_COMBINED_ROWS:
        raise ProjectError(
            tr("the combinations make more than {most:,} rows of forces; split the project", most=MOST_COMBINED_ROWS)
        )
