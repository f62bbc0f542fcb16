"""A building: its types, its marks and its load cases."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from tsjxl._language import abridged, tr
from tsjxl.design.force_table import Member
from tsjxl.design.grades import Grade
from tsjxl.methods import DIRECTIONS, Method

NAME = "物件名"  # in the title block
_MOST_LISTED = 20


class ProjectError(Exception):
    """Nothing can be checked. Each argument is one cause, with its fix."""

    def __str__(self) -> str:
        return "\n".join(self.args)


class Problem(NamedTuple):
    """Something that was not checked. Neither its `marks` nor the building can pass."""

    kind: str
    message: str
    marks: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Part:
    """One method of a type, with its inputs. A type is all the parts that share its name."""

    type: str
    method: Method
    values: Mapping[str, Any]


class Mark(NamedTuple):
    name: str
    storey: str
    place: str
    type: str
    elsewhere: tuple[str, ...] = ()  # the directions of force that the engineer checks by other means
    dimensions: tuple[tuple[str, Any], ...] = ()  # 長さ, 高さ or an input's symbol, and what replaces the type's value
    forces_of: str = ""  # the mark whose forces it takes, as a tie may take its wall's


class Case(NamedTuple):
    """`nature` is one of G, P, S, W and K, the duration of a case that is already combined, or "" if set aside."""

    name: str
    nature: str
    remark: str = ""
    spectrum: bool = False  # its forces have no sign
    proposed: bool = False  # its nature was guessed from its name, and is not confirmed


class Basis(NamedTuple):
    tension_sign: int  # 0 where it is not stated
    heavy_snow: bool | None
    live_in_storm: float = 1  # the share of P that holds the building down in a storm
    ignored: tuple[str, ...] = ()  # columns and sheets of the table of forces
    units: str = ""  # of the table of forces, such as "tf, m"


class MovedSpring(NamedTuple):
    """A stiffness that sizing has changed."""

    type: str
    name: str  # a direction, or a section's stiffness such as EI
    before: float
    after: float
    unit: str


class Outdated(NamedTuple):
    """The forces for which a building was sized. They are those of the stiffnesses that it had before."""

    forces: str  # their digest
    springs: tuple[MovedSpring, ...]


@dataclass(frozen=True)
class Building:
    title: Mapping[str, str]  # by the labels of the title block
    basis: Basis
    parts: Sequence[Part]
    marks: Sequence[Mark]
    cases: Sequence[Case]
    materials: Sequence[Sequence[str]] = ()
    members: Sequence[Member] = ()
    problems: Sequence[Problem] = ()  # found in reading it
    grades: Sequence[Grade] = ()
    seismic_factors: Mapping[str, float] = field(default_factory=dict)  # by type
    choices: Mapping[tuple[str, str], Sequence[Any]] = field(default_factory=dict)  # for sizing, by type and symbol
    grid: Mapping[str, float] = field(default_factory=dict)  # each grid line's coordinate, mm
    source_titles: Mapping[str, str] = field(default_factory=dict)  # by template, where the engineer has typed one
    outdated: Outdated | None = None

    @property
    def types(self) -> dict[str, list[Part]]:
        """The parts of each type that a mark has, in the order of the marks and then of the forces."""
        found: dict[str, list[Part]] = {mark.type: [] for mark in self.marks}
        for part in sorted(self.parts, key=lambda part: first_direction(part.method)):
            found.get(part.type, []).append(part)
        return {name: parts for name, parts in found.items() if parts}


def first_direction(method: Method) -> int:
    order = list(DIRECTIONS)
    return min((order.index(each) for own in method.directions.values() for each in own), default=len(order))


def listed(names: Sequence[str], most: int = _MOST_LISTED) -> str:
    text = ", ".join(names[:most])
    if len(names) <= most:
        return text
    return abridged(tr("{names} and {count} more", names=text, count=len(names) - most), ", ".join(names))
