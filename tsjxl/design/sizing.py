"""A building with the least of each type that passes, and the stiffnesses that this has changed."""

import itertools
import math
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from tsjxl._language import either, tr
from tsjxl.design.assessment import Assessment
from tsjxl.design.choices import Amount, Choice, amount_of, choices_of, with_changes
from tsjxl.design.inputs import as_typed, folded, shown
from tsjxl.design.model import Building, MovedSpring, Outdated, Part, ProjectError
from tsjxl.design.parts import CalculatedPart
from tsjxl.design.ratios import Ratios
from tsjxl.design.results import TypeResult
from tsjxl.design.search import NOT_CALCULATED, Candidate, Marks, Search, Trial
from tsjxl.design.springs import curves_of, stiffnesses_of
from tsjxl.design.variants import own_dimensions
from tsjxl.methods import DIRECTIONS, Limit, Method

EVERY = "*"
_MOST_CANDIDATES = 2_000_000
_MOST_SETS = 20_000  # of sizes that are compared when a type is split

Fixed = Collection[tuple[str, Method, str]]  # by type, method and symbol


class SizedType(NamedTuple):
    name: str
    was: str  # its name before it was split
    marks: list[str]
    changes: list[tuple[str, Any, Any]]  # a symbol, its value before and its value now
    before: Amount  # of all its marks
    after: Amount
    ratio: float | None  # its greatest, of the checks that take a force
    obstacle: str = ""  # why nothing passes. It is then left as it was.


@dataclass
class Sizing:
    building: Building
    types: list[SizedType] = field(default_factory=list)
    moved: list[MovedSpring] = field(default_factory=list)

    @property
    def totals(self) -> tuple[Amount, Amount]:
        return _total([each.before for each in self.types]), _total([each.after for each in self.types])


def _total(amounts: Sequence[Amount]) -> Amount:
    return Amount(*(float(np.nansum([amount[n] for amount in amounts])) for n in (0, 1)))


def size(
    assessment: Assessment,
    limit: float = 1,
    split: Mapping[str, int] | None = None,
    fixed: Fixed = (),
    advance: Callable[[float], object] = str,
) -> Sizing:
    """`split` gives the number of sizes of some types, or with * of all. `advance` is told what share is done."""
    building, split = assessment.building, split or {}
    by_type: dict[str, list[TypeResult]] = {}
    for result in assessment.types.values():
        by_type.setdefault(result.variant.type, []).append(result)
    _refuse_bad_requests(building, limit, split)
    sizing = Sizing(building)
    for done, (name, results) in enumerate(by_type.items(), 1):
        _TypeSizer(assessment, sizing, name, results).size(limit, split.get(name, split.get(EVERY, 1)), fixed)
        advance(done / len(by_type))
    # Sized again for the same forces, a spring is still compared with the one that those forces were calculated for.
    since = {spring[:2]: spring for spring in assessment.outdated}
    since |= {s[:2]: s._replace(before=since.get(s[:2], s).before) for s in sizing.moved}
    moved = tuple(spring for spring in since.values() if not math.isclose(spring.before, spring.after, rel_tol=1e-6))
    sizing.building = replace(sizing.building, outdated=Outdated(assessment.forces.digest, moved) if moved else None)
    return sizing


def _refuse_bad_requests(building: Building, limit: float, split: Mapping[str, int]) -> None:
    if not 0 < limit <= 1:
        raise ProjectError(tr("the limit of the ratios must be above 0 and at most 1; got {limit:g}", limit=limit))
    known = {EVERY, *(part.type for part in building.parts)}
    if unknown := [name for name in (*split, *(name for name, _ in building.choices)) if name not in known]:
        raise ProjectError(tr('sizing is asked of "{type}", which is no type of the project', type=unknown[0]))
    for name, symbol in building.choices:
        parts = (part for part in building.parts if name in (part.type, EVERY))
        if symbol != EVERY and not any(symbol in part.values or symbol in part.method.typed for part in parts):
            raise ProjectError(tr('サイズ候補: type {type} has no input "{symbol}"', type=name, symbol=symbol))


class _TypeSizer:
    def __init__(self, assessment: Assessment, sizing: Sizing, name: str, results: Sequence[TypeResult]) -> None:
        self._assessment, self._sizing, self._name, self._results = assessment, sizing, name, results
        self._marks = [mark.name for result in results for mark in result.variant.marks]
        self._typed = assessment.building.types[name]

    def size(self, limit: float, sizes: int, fixed: Fixed) -> None:
        if any(self._assessment.marks[mark].problems for mark in self._marks):
            self._leave(tr("some of its marks are not checked in full; mend their problems first"))
            return
        self._groups = [Marks(each.parts, each.ratios.loading) for each in self._results if each.ratios]
        search = Search(self._groups, list(self._choices(fixed)), limit)
        if math.prod(len(choice.values) for choice in search.choices) > _MOST_CANDIDATES:
            self._leave(
                tr("it has more than {most:,} candidates; narrow them on the sheet サイズ候補", most=_MOST_CANDIDATES)
            )
            return
        candidate, trial = search.lightest()
        if not trial.passes:
            self._leave(self._obstacle(search, candidate, trial))
            return
        every = np.concatenate([group.loading.marks[group.loading.starts] for group in self._groups])
        shares = _split(search, candidate, every, sizes) if sizes > 1 else [(candidate, every)]
        taken = {part.type for part in self._sizing.building.parts}
        names = (f"{self._name}-{n}" for n in itertools.count(2) if f"{self._name}-{n}" not in taken)
        for name, (own, marks) in zip(itertools.chain([self._name], names), shares, strict=False):
            self._adopt(name, _only(search, marks), own)

    def _choices(self, fixed: Fixed) -> Iterator[Choice]:
        """The method's own lists with the value as it is, or else the engineer's."""
        building, parts = self._assessment.building, self._results[0].parts
        marks = (result.variant.marks[0] for result in self._results)
        on_marks = {
            (n, s) for mark in marks for n, p in enumerate(self._typed) for s, _ in own_dimensions(p, mark).values()
        }
        for choice in choices_of(parts, building.grades):
            keys = itertools.product((self._name, EVERY), (*choice.symbols.values(), EVERY))
            asked = next((building.choices[key] for key in keys if key in building.choices), None)
            number, symbol = next(iter(choice.symbols.items()))
            values = [as_typed(parts[number].method.typed.get(symbol), value) for value in asked or choice.values]
            if choice.grades and (lacking := [str(value) for value in values if value not in choice.values]):
                raise ProjectError(tr("サイズ候補: the sheet CLT等級 has no row for {grade}", grade=lacking[0]))
            values += [choice.now] * (asked is None and folded(choice.now) not in map(folded, values))
            own = choice.symbols.items()
            if asked != () and not any((n, s) in on_marks or (self._name, parts[n].method, s) in fixed for n, s in own):
                yield choice._replace(values=values)

    def _obstacle(self, search: Search, candidate: Candidate, trial: Trial) -> str:
        nearest = ", ".join(
            f"{choice.symbol} = {shown(v)}" for choice, v in zip(search.choices, candidate, strict=True)
        )
        if isinstance(trial.reason, Limit):
            cause = tr("what passes leaves the source's range: {name}", name=either(trial.reason.en, trial.reason.ja))
        else:
            check = either(" + ".join(each.en for each in trial.checks), "＋".join(each.ja for each in trial.checks))
            cause = trial.reason or tr("{check} has a ratio of {ratio:.3f}", check=check, ratio=trial.ratio)
            cause = tr("{check} cannot be calculated", check=check) if trial.ratio == NOT_CALCULATED else cause
        if trial.witness:
            loading = search.groups[trial.witness[0]].loading
            action = next(self._assessment.loads.actions(loading, np.array(trial.witness[1:])))
            cause = tr("{cause} in {mark} under {case}", cause=cause, mark=action.mark.name, case=action.case)
        return tr("{cause}, even with {nearest}", cause=cause, nearest=nearest) if nearest else cause

    def _leave(self, obstacle: str) -> None:
        amount = _total([Amount(*(len(r.variant.marks) * each for each in amount_of(r.parts))) for r in self._results])
        self._sizing.types.append(SizedType(self._name, self._name, self._marks, [], amount, amount, None, obstacle))

    def _adopt(self, name: str, search: Search, candidate: Candidate) -> None:
        building, changes = self._sizing.building, search.changes(candidate)
        chosen = list(zip(search.choices, candidate, strict=True))
        parts = [
            Part(name, part.method, {**part.values, **{c.symbols[n]: value for c, value in chosen if n in c.symbols}})
            for n, part in enumerate(self._typed)
        ]
        marks, amounts, ratio = list[str](), (list[Amount](), list[Amount]()), 0.0
        for group in search.groups:
            now, count = with_changes(group.parts, changes), len(group.loading.starts)
            marks += [building.marks[number].name for number in group.loading.marks[group.loading.starts]]
            for found, each in zip(amounts, (group.parts, now), strict=True):
                found.append(Amount(*(count * value for value in amount_of(each))))
            ratio = max(ratio, float(Ratios(now, group.loading).total.max()))
            self._sizing.moved += _moved(name + group.parts[0].part.type.removeprefix(self._name), group.parts, now)
        replaced, own = dict(zip(self._typed, parts, strict=True)), set(marks)
        factor = building.seismic_factors.get(self._name)
        self._sizing.building = replace(
            building,
            parts=[replaced.get(part, part) for part in building.parts]
            if name == self._name
            else [*building.parts, *parts],
            marks=[mark._replace(type=name) if mark.name in own else mark for mark in building.marks],
            seismic_factors={**building.seismic_factors, **({name: factor} if factor else {})},
            choices={**building.choices, **{(name, s): v for (t, s), v in building.choices.items() if t == self._name}},
        )
        changed = [
            (choice.symbol, choice.now, value) for choice, value in chosen if folded(value) != folded(choice.now)
        ]
        self._sizing.types.append(
            SizedType(name, self._name, marks, changed, _total(amounts[0]), _total(amounts[1]), ratio)
        )


def _moved(name: str, before: Sequence[CalculatedPart], after: Sequence[CalculatedPart]) -> Iterator[MovedSpring]:
    old, new = (
        {DIRECTIONS[each.direction].ja: (each.stiffness, "kN/mm") for each in curves_of(parts)} | stiffnesses_of(parts)
        for parts in (before, after)
    )
    for key in (key for key in new if key in old and not math.isclose(old[key][0], new[key][0], rel_tol=1e-6)):
        yield MovedSpring(name, key, old[key][0], *new[key])


def _only(search: Search, marks: Any) -> Search:
    """For some of its marks, by their places in the building's list."""
    groups = (Marks(g.parts, g.loading.rows(np.flatnonzero(np.isin(g.loading.marks, marks)))) for g in search.groups)
    return Search([group for group in groups if len(group.loading.marks)], search.choices, search.limit)


def _weights(search: Search, candidate: Candidate) -> Any:
    """For each mark: what it would weigh, or infinity where the candidate does not serve it."""
    found = []
    for group in search.groups:
        total = Ratios(with_changes(group.parts, search.changes(candidate)), group.loading).total
        serves = total[group.loading.greatest(total)] <= search.limit
        if serves.any():  # the rules that take no force hold for all of a group or for none
            serves &= _only(search, group.loading.marks[group.loading.starts][serves]).tried(candidate).passes
        found.append(np.where(serves, search.weight(candidate, group), np.inf))
    return np.concatenate(found)


def _split(search: Search, for_all: Candidate, marks: Any, sizes: int) -> list[tuple[Candidate, Any]]:
    """The heaviest first. The sizes are chosen among those that are the lightest for some one mark."""
    weights = {for_all: _weights(search, for_all)}
    totals = [Ratios(*group).total for group in search.groups]
    loaded = np.concatenate([total[g.loading.greatest(total)] for g, total in zip(search.groups, totals, strict=True)])
    served = np.zeros(len(marks), bool)
    for number in np.argsort(loaded):
        if not served[number]:
            candidate, _ = _only(search, marks[number]).lightest()
            weights.setdefault(candidate, _weights(search, candidate))
            served |= np.isfinite(weights[candidate])

    def total(chosen: Sequence[Candidate]) -> float:
        return float(np.min([weights[each] for each in chosen], axis=0).sum())

    best: Sequence[Candidate] = [for_all]
    for count in range(2, min(sizes, len(weights)) + 1):
        exact = math.comb(len(weights), count) <= _MOST_SETS
        best = min(
            [best, *(itertools.combinations(weights, count) if exact else ([*best, each] for each in weights))],
            key=total,
        )
    given = np.argmin([weights[each] for each in best], axis=0)
    lighter = list(dict.fromkeys(_only(search, marks[given == n]).lightest()[0] for n in np.unique(given)))
    table = np.array([_weights(search, each) for each in lighter])
    order = sorted(np.unique(given := table.argmin(axis=0)), key=lambda n: -table[n][given == n].mean())
    return [(lighter[n], marks[given == n]) for n in order]
