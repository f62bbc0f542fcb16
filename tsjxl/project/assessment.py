"""Every mark of a project under every load case: what governs, and what could not be checked."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from math import isfinite
from typing import Literal, NamedTuple

import numpy as np

from tsjxl._language import either, tr
from tsjxl.methods import Limit, Note
from tsjxl.project import coverage
from tsjxl.project.arrays import SET_ASIDE
from tsjxl.project.combinations import Combination, combinations, combine
from tsjxl.project.forces import Forces
from tsjxl.project.judging import NEGLIGIBLE, Judgement, Loading, Term, passes, ranked, type_ratios
from tsjxl.project.kinds import FORCES
from tsjxl.project.model import Mark, Problem, Project, ProjectError
from tsjxl.project.rating import Rating, disagreements
from tsjxl.project.sizing import Remedy, remedies

Verdict = Literal["OK", "NG", "UNCHECKED"]


class Action(NamedTuple):
    """The forces that act together on a mark in one case."""

    mark: Mark
    case: str  # with the member's point and the step, where the table has them
    duration: str
    forces: Mapping[str, float]


class Share(NamedTuple):
    term: Term
    ratio: float  # NaN where the sheet cannot calculate it


def finite(ratio: float) -> float | None:
    return ratio if isfinite(ratio) else None


def _total(shares: Sequence[Share]) -> float | None:
    return finite(sum(share.ratio for share in shares)) if shares else None


@dataclass
class TypeResult:
    ratings: Sequence[Rating]
    ratios: Mapping[Term, float] = field(default_factory=dict)  # of the checks that take no force
    governing: dict[Term, tuple[Action, float]] = field(default_factory=dict)  # of each check that takes one
    # What applies of each sheet's warnings, conditions and omissions; with the marks, if not to all.
    notices: list[tuple[Rating, Limit | Note, list[str]]] = field(default_factory=list)

    @property
    def worst(self) -> Share | None:
        shares = (Share(term, ratio) for term, ratio in self.ratios.items())
        return max(shares, key=lambda share: float(ranked(share.ratio)), default=None)


@dataclass
class MarkResult:
    mark: Mark
    action: Action | None = None
    shares: Sequence[Share] = ()  # their ratios add up
    of_type: Share | None = None
    problems: list[Problem] = field(default_factory=list)
    remedy: Remedy | None = None

    @property
    def load_ratio(self) -> float | None:
        return _total(self.shares)

    @property
    def type_governs(self) -> bool:
        """A check that all marks of a type share governs only when it fails, and by more than the loads do."""
        if self.of_type is None or not self.fails_by_type:
            return False
        return bool(ranked(self.of_type.ratio) > ranked(sum(share.ratio for share in self.shares)))

    @property
    def governing(self) -> Sequence[Share]:
        return [self.of_type] if self.of_type and self.type_governs else self.shares

    @property
    def case(self) -> str | None:
        return self.action.case if self.action and not self.type_governs else None

    @property
    def ratio(self) -> float | None:
        return _total(self.governing)

    @property
    def fails_by_load(self) -> bool:
        return not passes(sum(share.ratio for share in self.shares))

    @property
    def fails_by_type(self) -> bool:
        return self.of_type is not None and not passes(self.of_type.ratio)

    @property
    def verdict(self) -> Verdict:
        if self.fails_by_load or self.fails_by_type:
            return "NG"
        return "OK" if self.shares and not self.problems else "UNCHECKED"


@dataclass
class Assessment:
    project: Project
    forces: Forces
    combinations: Sequence[Combination]
    durations: tuple[str, ...]
    types: dict[str, TypeResult]
    marks: dict[str, MarkResult]
    problems: list[Problem] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)  # about the project, as against a sheet's own

    @property
    def passed(self) -> bool:
        return not self.problems and all(result.verdict == "OK" for result in self.marks.values())

    def add(self, problem: Problem) -> None:
        self.problems.append(problem)
        for name in problem.marks:
            self.marks[name].problems.append(problem)


def assess(project: Project, forces: Forces, *, plain: bool, advance: Callable[[float], object] = str) -> Assessment:
    """`advance` is told what share of the types is done."""
    types = project.types
    lacking = [part.type for parts in types.values() for part in parts if not part.kind.sheet.has_plain_edition]
    if plain and lacking:
        raise ProjectError(
            tr("these types need the worksheet functions; leave out --plain: {types}", types=", ".join(lacking))
        )
    cases = combinations(project.cases, project.basis)
    durations = tuple(dict.fromkeys(case.duration for case in cases))
    result = Assessment(project, forces, cases, durations, {}, {m.name: MarkResult(m) for m in project.marks})
    for problem in (*project.problems, *coverage.problems(project, forces)):
        result.add(problem)
    result.warnings += coverage.warnings(project, forces)
    loads = _Loads(result)
    for name, parts in types.items():
        ratings = [Rating(part, durations, plain=plain) for part in parts]
        _assess_type(result, name, ratings, loads, plain)
        advance(len(result.types) / len(types))
    idle = [name for name, each in result.marks.items() if each.load_ratio == 0 and not each.problems]
    if idle:
        result.warnings.append(tr("every force that is checked is 0 for: {marks}", marks=coverage.listed(idle)))
    if silent := [name for name, each in result.marks.items() if not each.shares and not each.problems]:
        result.add(
            Problem("no check", tr("no check was made of: {marks}", marks=coverage.listed(silent)), tuple(silent))
        )
    return result


class _Loads:
    """The combined forces, by mark."""

    def __init__(self, result: Assessment) -> None:
        self.marks, self.cases, self.frame = result.project.marks, result.combinations, result.forces.frame
        self.durations, self.sign = result.durations, result.project.basis.tension_sign
        self.combined = combine(self.frame, self.cases)
        numbers = {mark.name: n for n, mark in enumerate(self.marks)}
        known = np.array([numbers.get(name, -1) for name in self.frame["mark"].cat.categories], np.intp)
        self.owners = known[self.frame["mark"].cat.codes.to_numpy()[self.combined.source]]
        self._duration_of = np.array([self.durations.index(case.duration) for case in self.cases], np.intp)
        self._checked = {force: np.array([force not in mark.elsewhere for mark in self.marks]) for force in FORCES}
        self._labels = [self.frame[name].to_numpy() for name in ("point", "step")]

    def on(self, marks: Sequence[str]) -> Loading:
        wanted = set(marks)
        rows = np.flatnonzero(np.array([*(mark.name in wanted for mark in self.marks), False])[self.owners])
        rows = rows[np.argsort(self.owners[rows], kind="stable")]
        axial, shear, moment = self.combined.forces[rows].T
        acting = {
            "tension": self.sign * axial,
            "compression": -self.sign * axial,
            "shear": abs(shear),
            "moment": abs(moment),
        }
        for force, size in acting.items():
            checked = self._checked[force][self.owners[rows]]
            acting[force] = np.where(checked & (size > NEGLIGIBLE), size.round(9), 0)
        return Loading(rows, self.owners[rows], self._duration_of[self.combined.combination[rows]], acting)

    def action(self, loading: Loading, index: int) -> Action:
        row = loading.rows[index]
        case = self.cases[self.combined.combination[row]]
        where = " ".join(filter(None, (labels[self.combined.source[row]] for labels in self._labels)))
        forces = {force: float(sizes[index]) for force, sizes in loading.forces.items()}
        return Action(
            self.marks[loading.marks[index]], f"{case.name} ({where})" if where else case.name, case.duration, forces
        )

    def names(self, loading: Loading, chosen: np.ndarray) -> list[str]:
        return [self.marks[number].name for number in np.unique(loading.marks[chosen])]


def _assess_type(result: Assessment, name: str, ratings: Sequence[Rating], loads: _Loads, plain: bool) -> None:
    marks = tuple(mark.name for mark in result.project.marks if mark.type == name)
    faults = [fault for rating in ratings for fault in rating.faults]
    for fault in faults:
        result.add(Problem("input", fault, marks))
    if faults:
        result.types[name] = TypeResult(ratings)
        return
    result.warnings += disagreements(ratings)
    loading = loads.on(marks)
    judgement = Judgement(ratings, loading)
    of_type = result.types[name] = TypeResult(ratings, type_ratios(ratings))
    worst = of_type.worst
    for mark in marks:
        result.marks[mark].of_type = worst
    for number, row in judgement.worst_rows().items():
        own = result.marks[loads.marks[number].name]
        own.action = loads.action(loading, row)
        own.shares = [Share(term, float(judgement.ratios[term][row])) for term in judgement.terms_at(row)]
    for term, ratios in judgement.ratios.items():
        if (ratios != SET_ASIDE).any():
            row = int(np.where(ratios == SET_ASIDE, -1, judgement.ranks[term]).argmax())
            of_type.governing[term] = loads.action(loading, row), float(ratios[row])
    for force, (_, ja) in FORCES.items():
        if concerned := loads.names(loading, judgement.unchecked(force)):
            message = tr(
                "type {type} has no check for {force}, which acts on {marks}; "
                "add one, or set the force aside under 別途検討",
                type=name,
                force=either(force, ja),
                marks=coverage.listed(concerned),
            )
            result.add(Problem("no check", message, tuple(concerned)))
    of_type.notices += _notices(judgement, loads)
    if failing := [mark for mark in marks if result.marks[mark].verdict == "NG"]:
        for number, remedy in remedies(ratings, loads.on(failing), plain=plain).items():
            result.marks[loads.marks[number].name].remedy = remedy


def _notices(judgement: Judgement, loads: _Loads) -> Iterator[tuple[Rating, Limit | Note, list[str]]]:
    count = len(np.unique(judgement.loading.marks))
    for rating, values in judgement.values.items():
        for block, when, unless in rating.working.notices:
            applies = (values[when] != 0) & (values[unless] != 1)  # so also when either cannot be calculated
            applies = np.broadcast_to(applies, len(judgement.total))
            if marks := loads.names(judgement.loading, applies):
                yield rating, block, marks if len(marks) < count else []
