"""What a frame analysis needs of each type: its curves, its section's stiffnesses and its capacities."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from tsjxl._language import tr
from tsjxl.calc import Curve
from tsjxl.calc.curves import in_series
from tsjxl.calc.standards.conditions import DURATION_FACTORS, SHORT, ULTIMATE
from tsjxl.design.acting import in_order
from tsjxl.design.completeness import missing_types
from tsjxl.design.model import Building, ProjectError
from tsjxl.design.outcomes import capacity_of, finite
from tsjxl.design.parts import CalculatedPart
from tsjxl.design.ratios import PartCheck
from tsjxl.design.variants import Variant, variants
from tsjxl.equations import NOT_APPLICABLE
from tsjxl.methods import DIRECTIONS, FORCES, Spring

DURATIONS = (*DURATION_FACTORS, ULTIMATE)


class TypeSpring(NamedTuple):
    direction: str
    points: Curve  # from the origin, in mm and kN
    hysteretic: bool = False

    @property
    def stiffness(self) -> float:
        return self.points[1][1] / self.points[1][0]

    @property
    def yield_load(self) -> float:
        return self.points[1][1]


class Allowable(NamedTuple):
    method: str
    ja: str
    en: str
    unit: str
    by_duration: dict[str, float | None]


class TypeSprings(NamedTuple):
    variant: Variant
    springs: list[TypeSpring]
    stiffnesses: dict[str, tuple[float, str]]  # the value and unit of EA, EI and the like
    allowables: list[Allowable]


def _curve(part: CalculatedPart, spring: Spring) -> Curve | None:
    rows = part.at().of(spring.curve) if part.at().holds(spring.used_if) else None
    if not isinstance(rows, list):
        return None
    points = tuple(dict.fromkeys((x, y) for x, y in rows if finite(x) is not None and finite(y) is not None))
    return points if len(points) > 1 else None


def curves_of(parts: Sequence[CalculatedPart]) -> list[TypeSpring]:
    """Joints of one type that take the same force stand in series."""
    found: dict[str, list[tuple[Curve, bool]]] = {}
    for part in parts:
        for spring in part.method.springs:
            if curve := _curve(part, spring):
                found.setdefault(spring.direction, []).append((curve, spring.hysteretic))
    springs = []
    for direction in in_order(found):
        (points, hysteretic), *others = found[direction]
        for curve, _ in others:
            points, hysteretic = in_series(points, curve), False
        springs.append(TypeSpring(direction, points, hysteretic))
    return springs


def stiffnesses_of(parts: Sequence[CalculatedPart]) -> dict[str, tuple[float, str]]:
    values = ((each, part.at().of(each.equation)) for part in reversed(parts) for each in part.method.stiffnesses)
    return {each.name: (value, each.unit) for each, value in values if finite(value)}


def _allowables(part: CalculatedPart) -> Iterator[Allowable]:
    for check in part.method.load_checks:
        each, fraction = PartCheck(part, check), part.method.fractions.get(check.symbol)
        if fraction and fraction.unit in FORCES.values() and each.directions & DIRECTIONS.keys():
            applies = any(part.at(duration)[check.symbol] != NOT_APPLICABLE for duration in DURATIONS)
            values = {duration: capacity_of(each, part.at(duration)).value for duration in DURATIONS}
            if applies and any(values.values()):
                yield Allowable(part.method.title, each.ja, each.en, fraction.unit, values)


def springs_of(building: Building) -> list[TypeSprings]:
    """It needs no forces. It raises `ProjectError` if any mark's type is missing, or has an input that is refused."""
    found, faults = [], [problem.message for problem in (*building.problems, *missing_types(building))]
    faults += [] if building.marks else [tr("the project has no marks; list them on the sheet 符号")]
    for variant in variants(building):
        parts = [CalculatedPart(part, [SHORT]) for part in variant.parts]
        faults += [problem.message for problem in variant.problems] or [f for part in parts for f in part.faults]
        allowables = [each for part in parts for each in _allowables(part)]
        found.append(TypeSprings(variant, curves_of(parts), stiffnesses_of(parts), allowables))
    if faults:
        raise ProjectError(*faults)
    return found
