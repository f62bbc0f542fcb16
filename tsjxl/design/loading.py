"""Every combination of the table's forces, mark by mark."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tsjxl._language import tr
from tsjxl.design.acting import Acting, without
from tsjxl.design.combinations import Combination, combinations, opposites
from tsjxl.design.force_table import NEGLIGIBLE, Forces
from tsjxl.design.model import Building, Mark, ProjectError
from tsjxl.methods import DEFORMATION, DIRECTIONS, FORCES

MOST_COMBINED_ROWS = 10_000_000

Indices = NDArray[np.intp]
Floats = NDArray[np.float64]


class Action(NamedTuple):
    """The forces that act together on a mark in one case."""

    mark: Mark
    case: str  # with the member's point and the step, where the table has them
    duration: str
    acting: Acting

    @property
    def forces(self) -> dict[str, float]:
        """As magnitudes, by direction."""
        return {direction: self.acting.size(direction) for direction in DIRECTIONS}


class Loading(NamedTuple):
    """Rows of forces that act together, sorted by mark."""

    marks: Indices  # by their place in the building's list
    durations: Indices  # likewise among the durations
    acting: Acting
    sources: Indices  # rows of the table, which give the point and the step
    combinations: Indices

    def rows(self, chosen: Indices) -> "Loading":
        others = (each[chosen] for each in (self.marks, self.durations, self.sources, self.combinations))
        return Loading(next(others), next(others), self.acting.rows(chosen), *others)

    @property
    def starts(self) -> Indices:
        """The first row of each mark."""
        return np.flatnonzero(np.diff(self.marks, prepend=-1))

    def greatest(self, values: Floats) -> Indices:
        """For each mark, the first of its rows in which `values` is greatest."""
        starts = self.starts
        if not len(starts):
            return starts
        peaks = np.repeat(np.maximum.reduceat(values, starts), np.diff(starts, append=len(values)))
        reached = np.flatnonzero(values == peaks)
        return reached[np.searchsorted(reached, starts)]


class Loads:
    """A point that lacks a sound row of one of a combination's cases has no row for that combination."""

    def __init__(self, building: Building, forces: Forces) -> None:
        self.building, frame = building, forces.frame
        self._numbers = {mark.name: number for number, mark in enumerate(building.marks)}
        marks, points, cases = (frame[name].cat.codes.to_numpy(np.intp) for name in ("mark", "point", "case"))
        self._points = marks * len(frame["point"].cat.categories) + points
        self._labels = [(list(frame[n].cat.categories), frame[n].cat.codes.to_numpy()) for n in ("point", "step")]
        self._is_a_step = np.array([step != "" for step in self._labels[1][0]], bool)[self._labels[1][1]]
        # Only the columns that hold something are combined.
        every = {name: frame[name].to_numpy(float) for name in FORCES}
        every |= {DEFORMATION: np.nan_to_num(frame[DEFORMATION].to_numpy(float))} if DEFORMATION in frame else {}
        self._columns = [name for name, values in every.items() if name == "N" or values.any()]
        self._values = np.column_stack([every[name] for name in self._columns])
        sound = np.flatnonzero(np.isfinite(self._values).all(axis=1))
        order = sound[np.argsort(cases[sound] * (self._points.max(initial=0) + 1) + self._points[sound], kind="stable")]
        names = frame["case"].cat.categories
        bounds = np.searchsorted(cases[order], range(1, len(names)))
        self._rows_of = dict(zip(names, np.split(order, bounds), strict=False))
        self.directed = [name for pair in opposites(building.cases) if self._oppose(*pair) for name in pair]
        self.combinations = combinations(building.cases, building.basis, self.directed)
        self.durations = tuple(dict.fromkeys(case.duration for case in self.combinations))
        self._duration_of = np.array([self.durations.index(case.duration) for case in self.combinations], np.intp)
        self._sources, self._cases, self._totals, self._seismic = self._combined()
        self._order = np.argsort(self._points[self._sources], kind="stable")
        ends = np.searchsorted(marks[self._sources[self._order]], range(len(frame["mark"].cat.categories) + 1)).tolist()
        self._spans = {name: ends[code : code + 2] for code, name in enumerate(frame["mark"].cat.categories)}

    def _oppose(self, one: str, other: str) -> bool:
        """KX+ and KX− may also be one direction with two eccentricities. Then each is still taken both ways."""
        first, second = (self._rows_of.get(case, np.zeros(0, np.intp)) for case in (one, other))
        left, right = _pairs(self._points[first], self._points[second])
        a, b = self._values[first[left]], self._values[second[right]]
        return bool(np.linalg.norm(a - b) > 0.5 * max(np.linalg.norm(a), np.linalg.norm(b)))

    def _combined(self) -> tuple[Indices, Indices, Floats, Floats]:
        """For each set of forces: its row of the table, its combination, their sum, and the earthquake's part of it."""
        none, count = np.zeros(0, np.intp), 0
        sources, totals, seismic = [none], [self._values[none]], [self._values[none]]
        for combination in self.combinations:
            (factor, case), *others = combination.terms
            source = self._rows_of.get(case, none)
            last = total = factor * self._values[source]
            for factor, case in others:
                added = self._rows_of.get(case, none)
                left, right = _pairs(self._points[source], self._points[added])
                total = total[left] + (last := factor * self._values[added[right]])
                source = np.where(self._is_a_step[added[right]], added[right], source[left])
            _refuse_too_many(count := count + len(source))
            sources.append(source)
            totals.append(total)
            if self.building.seismic_factors:
                seismic.append(last * (combination.with_seismic_factor(2) != combination))
        numbers = np.repeat(np.arange(len(self.combinations)), [len(source) for source in sources[1:]])
        return np.concatenate(sources), numbers, np.concatenate(totals), np.concatenate(seismic)

    def on(self, marks: Sequence[Mark]) -> Loading:
        """`marks` are of one type, in the building's order."""
        spans = np.array([self._spans.get(mark.forces_of or mark.name, (0, 0)) for mark in marks], np.intp)
        counts = spans[:, 1] - spans[:, 0]
        own = np.repeat(np.arange(len(marks)), counts)
        rows = self._order[np.arange(len(own)) + (spans[:, 0] - counts.cumsum() + counts)[own]]
        totals, factor = self._totals[rows], self.building.seismic_factors.get(marks[0].type, 1)
        if factor != 1:
            totals = totals + (factor - 1) * self._seismic[rows]
        totals = np.where(abs(totals) > NEGLIGIBLE, totals.round(9), 0.0)
        signed = dict.fromkeys((*FORCES, DEFORMATION), np.zeros(len(rows)))
        signed |= zip(self._columns, totals.T.copy(), strict=True)
        signed["N"] = signed["N"] * self.building.basis.tension_sign + 0.0
        for direction in {direction for mark in marks for direction in mark.elsewhere}:
            force, is_aside = DIRECTIONS[direction].force, np.array([direction in mark.elsewhere for mark in marks])
            signed[force] = without(direction, signed[force], is_aside[own])
        sources, cases = self._sources[rows], self._cases[rows]
        firsts = np.flatnonzero(np.diff(self._points[sources], prepend=-1) | np.diff(own, prepend=-1))
        both_ways = dict.fromkeys(FORCES, np.zeros(len(rows), bool))
        for force in both_ways.keys() & self._columns if len(rows) else ():
            low, high = (extreme.reduceat(signed[force], firsts) for extreme in (np.minimum, np.maximum))
            both_ways[force] = np.repeat((low < 0) & (high > 0), np.diff(firsts, append=len(rows)))
        numbers = np.array([self._numbers[mark.name] for mark in marks], np.intp)
        return Loading(numbers[own], self._duration_of[cases], Acting(signed, both_ways), sources, cases)

    def actions(self, loading: Loading, rows: Indices) -> Iterator[Action]:
        chosen = loading.rows(rows)
        names: dict[tuple[int, str], str] = {}
        points, steps = ([labels[code] for code in codes[chosen.sources].tolist()] for labels, codes in self._labels)
        signed, both_ways = (zip(*(each.tolist() for each in part.values()), strict=True) for part in chosen.acting)
        keys = [list(part) for part in chosen.acting]
        every = chosen.marks.tolist(), chosen.combinations.tolist(), points, steps, signed, both_ways
        for number, case, point, step, forces, ways in zip(*every, strict=True):
            mark, combination = self.building.marks[number], self.combinations[case]
            if (case, mark.type) not in names:
                names[case, mark.type] = self.of_type(combination, mark.type).name
            name, where = names[case, mark.type], f"{point} {step}".strip()
            acting = Acting(dict(zip(keys[0], forces, strict=True)), dict(zip(keys[1], ways, strict=True)))
            yield Action(mark, f"{name} ({where})" if where else name, combination.duration, acting)

    def of_type(self, combination: Combination, type_name: str) -> Combination:
        return combination.with_seismic_factor(self.building.seismic_factors.get(type_name, 1))

    def names(self, loading: Loading, chosen: NDArray[np.bool_]) -> list[str]:
        """Of the marks that have one of the chosen rows."""
        return [self.building.marks[number].name for number in np.unique(loading.marks[chosen]).tolist()]


def _pairs(left: Indices, right: Indices) -> tuple[Indices, Indices]:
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
