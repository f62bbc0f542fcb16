"""Every mark of a building under every load case: what governs, and what could not be checked."""

import functools
from collections.abc import Callable, Iterator
from typing import Literal

from tsjxl._language import either, tr
from tsjxl.design import coverage, doubts
from tsjxl.design.completeness import missing_types, refusals
from tsjxl.design.force_table import Forces, SetAside
from tsjxl.design.grades import Grade
from tsjxl.design.loading import Loads
from tsjxl.design.model import Building, MovedSpring, Problem, ProjectError, listed
from tsjxl.design.parts import CalculatedPart, disagreements
from tsjxl.design.remedies import Remedy, remedies
from tsjxl.design.results import MarkResult, Share, TypeResult
from tsjxl.design.variants import variants
from tsjxl.methods import DIRECTIONS, FORCES, Limit, Method

Outcome = Literal["pass", "conditional", "fail"]
OUTCOMES = {"pass": "合格", "conditional": "条件付き合格", "fail": "不合格"}


class Assessment:
    def __init__(self, building: Building, forces: Forces, advance: Callable[[float], object] = str) -> None:
        """`advance` is told what share of the types is done. It raises `ProjectError` if nothing can be checked."""
        if refused := list(refusals(building)):
            raise ProjectError(*refused)
        self.building, self.forces = building, forces
        self.loads = loads = Loads(building, forces)
        self.combinations, self.durations = loads.combinations, loads.durations
        self.marks = {mark.name: MarkResult(mark) for mark in building.marks}
        self.types: dict[str, TypeResult] = {}  # by the names of their variants
        self.problems: list[Problem] = []
        every = list(variants(building))
        latest: dict[Method, CalculatedPart] = {}
        for variant in every:
            self.types[variant.name] = result = TypeResult(variant, loads, latest)
            latest |= {part.method: part for part in result.parts}
            advance(len(self.types) / len(every))
        needed = {
            mark.name: directions
            for result in self.types.values()
            for directions in [set().union(*(part.needed_directions for part in result.parts))]
            for mark in result.variant.marks
        }
        for problem in (*building.problems, *missing_types(building), *coverage.problems(building, forces, needed)):
            self.add(problem)
        self.not_given = coverage.not_given(building, forces, needed)  # the marks, for each force that has no column
        # About the building, as against a method's own.
        self.warnings = [*forces.warnings, *doubts.of_the_forces(building, forces, needed)]
        self.warnings += doubts.of_the_types(building, self.types.values())
        for result in self.types.values():
            self._add_type(result)
        unloaded = [name for name, each in self.marks.items() if each.load_ratio == 0 and not each.problems]
        bypassed = set(self._bypassed()) if unloaded else ()
        if idle := [name for name in unloaded if name not in bypassed]:
            self.warnings.append(tr("every force that is checked is 0 for: {marks}", marks=listed(idle)))
        if silent := [name for name, each in self.marks.items() if not each.shares and not each.problems]:
            self.add(Problem("no check", tr("no check was made of: {marks}", marks=listed(silent)), tuple(silent)))
        self.warnings = list(dict.fromkeys(self.warnings))

    def add(self, problem: Problem) -> None:
        self.problems.append(problem)
        for name in problem.marks:
            self.marks[name].problems.append(problem)

    def _bypassed(self) -> Iterator[str]:
        """The marks that have a force which goes by another way, as a tie's compression does."""
        for ratios in (result.ratios for result in self.types.values() if result.ratios):
            harmless = (p.method.directions[s] for p in ratios.parts for s in p.method.harmless if p.takes(s))
            for direction in frozenset().union(*harmless):
                yield from self.loads.names(ratios.loading, ratios.loading.acting.size(direction) > 0)

    def _add_type(self, result: TypeResult) -> None:
        for mark in result.variant.marks:
            self.marks[mark.name].type = result
        for problem in result.problems:
            self.add(problem)
        if not (ratios := result.ratios):
            return
        self.warnings += disagreements(result.parts)
        rows = ratios.loading.greatest(ratios.total)
        for action, added in zip(self.loads.actions(ratios.loading, rows), ratios.added_in(rows), strict=False):
            own = self.marks[action.mark.name]
            own.action, own.shares = action, [Share(*pair) for pair in added]
        for direction, words in DIRECTIONS.items():
            if (rows_left := ratios.unchecked(direction)).any():
                concerned = self.loads.names(ratios.loading, rows_left)
                message = tr(
                    "type {type} has no check for {force}, which acts on {marks}, up to {size:.3g} {unit}; "
                    "add one, or set the force aside under 別途検討",
                    type=result.name,
                    force=either(words.en, words.ja),
                    marks=listed(concerned),
                    size=float(ratios.loading.acting.size(direction)[rows_left].max()),
                    unit=FORCES[words.force],
                )
                self.add(Problem("no check", message, tuple(concerned)))

    def every_warning(self) -> list[str]:
        """The building's own, and then each method's."""
        found = list(self.warnings)
        for name, result in self.types.items():
            for part, block, marks in result.notices:
                if isinstance(block, Limit):
                    where = f"{name} ({listed(marks, 5)})" if marks else name
                    found.append(f"{where}, {part.method.title}: {either(block.en, block.ja)}: {block.warning}")
        return found

    @property
    def passed(self) -> bool:
        return not self.problems and all(result.verdict == "OK" for result in self.marks.values())

    @property
    def outcome(self) -> Outcome:
        """A plain pass has nothing set aside, no grade unconfirmed, and forces that are those of its own springs."""
        if not self.passed:
            return "fail"
        return "conditional" if self.set_aside or self.unconfirmed or self.outdated else "pass"

    @functools.cached_property
    def set_aside(self) -> list[SetAside]:
        return [*_set_aside(self.building), *self.forces.set_aside]

    @functools.cached_property
    def grades(self) -> list[Grade]:
        """Those that a mark's type names."""
        return list({grade.title: grade for each in self.types.values() for grade in each.variant.grades}.values())

    @property
    def unconfirmed(self) -> list[Grade]:
        return [grade for grade in self.grades if not grade.checked]

    @functools.cached_property
    def outdated(self) -> tuple[MovedSpring, ...]:
        """The stiffnesses that sizing has changed since these forces were calculated."""
        sized = self.building.outdated
        return sized.springs if sized and sized.forces == self.forces.digest else ()

    @functools.cached_property
    def remedies(self) -> dict[str, Remedy]:
        """For each mark that fails, and that one change of one input would bring through."""
        found: dict[str, Remedy] = {}
        for result in self.types.values():
            if failing := [mark for mark in result.variant.marks if self.marks[mark.name].verdict == "NG"]:
                found |= remedies(self.building, result.parts, self.loads.on(failing))
        return found


def _set_aside(building: Building) -> Iterator[SetAside]:
    for direction in DIRECTIONS:
        if marks := tuple(mark.name for mark in building.marks if direction in mark.elsewhere):
            yield SetAside("force", direction, marks)
    yield from (SetAside("case", case.name) for case in building.cases if not case.nature)
