"""A type at the dimensions that some of its marks give it."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from tsjxl._language import tr
from tsjxl.design.grades import Grade
from tsjxl.design.inputs import as_typed, completed, grade_faults, grade_of, shown
from tsjxl.design.model import Building, Mark, Part, Problem, listed
from tsjxl.design.wall_ties import WallTies


class Variant(NamedTuple):
    """Its parts have every input: the type's, its grade's and the marks' own. Most types have only one."""

    name: str  # the type's, and then the dimensions: W1（長さ 1200）
    type: str
    parts: list[Part]
    marks: list[Mark]
    grades: list[Grade]
    problems: list[Problem]


def own_dimensions(part: Part, mark: Mark) -> dict[str, tuple[str, Any]]:
    """Each of the mark's dimensions that the part takes, as the symbol of an input and its value."""
    method = part.method
    symbols = ((name, method.dimensions.get(name, name), value) for name, value in mark.dimensions)
    return {name: (s, as_typed(method.typed[s], value)) for name, s, value in symbols if s in method.typed}


def variant_of(parts: Sequence[Part], marks: list[Mark], grades: Sequence[Grade]) -> Variant:
    """`marks` have one type, and the same dimensions."""
    first, names = marks[0], tuple(mark.name for mark in marks)
    dimensions = "、".join(f"{name} {shown(value)}" for name, value in first.dimensions)
    name = f"{first.type}（{dimensions}）" if dimensions else first.type
    variant, taken = Variant(name, first.type, [], marks, [], []), set[str]()
    for part in parts:
        grade, own = grade_of(part, grades), own_dimensions(part, first)
        variant.parts.append(Part(name, part.method, completed(part, grade) | dict(own.values())))
        variant.grades.extend([grade] if grade else [])
        variant.problems.extend(Problem("input", fault, names) for fault in grade_faults(part, grade))
        taken |= own.keys()
    if left := [name for name, _ in first.dimensions if name not in taken]:
        message = tr(
            "type {type} has no input for {dimensions}, which the sheet 符号 gives for {marks}",
            type=first.type,
            dimensions=", ".join(left),
            marks=listed(names),
        )
        variant.problems.append(Problem("input", message, names))
    return variant


def by_dimensions(marks: Sequence[Mark]) -> list[list[Mark]]:
    alike: dict[tuple[str, object], list[Mark]] = {}
    for mark in marks:
        alike.setdefault((mark.type, mark.dimensions), []).append(mark)
    return list(alike.values())


def variants(building: Building) -> Iterator[Variant]:
    """Type by type, for the marks whose type exists."""
    types = building.types
    order = {name: number for number, name in enumerate(types)}
    ties = WallTies(building)
    faults = dict(ties.with_its_wall(mark) for mark in building.marks if mark.type in types)
    for marks in sorted(by_dimensions(list(faults)), key=lambda marks: order[marks[0].type]):
        variant = variant_of(types[marks[0].type], marks, building.grades)
        variant.problems.extend(Problem("input", faults[mark], (mark.name,)) for mark in marks if faults[mark])
        yield variant
