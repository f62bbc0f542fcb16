"""A tie whose force is worked out from its wall's N and M, and so from that wall's length."""

from collections.abc import Iterator
from typing import Any

from tsjxl._language import tr
from tsjxl.design.inputs import as_number, shown
from tsjxl.design.model import Building, Mark, Part, listed
from tsjxl.methods import Calculation

_LENGTH = "長さ"


def _holds(part: Part, condition: str) -> bool:
    return bool(condition) and Calculation(part.method, part.values).holds(condition)


def _own_length(mark: Mark, part: Part) -> Any:
    own = dict(mark.dimensions)
    return own.get(part.method.dimensions[_LENGTH], own.get(_LENGTH))


class WallTies:
    def __init__(self, building: Building) -> None:
        self._types = types = building.types
        self._marks = {mark.name: mark for mark in building.marks}
        self._ties = {name: part for name, parts in types.items() for part in parts if part.method.of_a_wall}
        self._led_by_a_wall = {name for name, tie in self._ties.items() if _holds(tie, tie.method.of_a_wall)}
        self._walls = {
            name: part for name, parts in types.items() for part in parts if _holds(part, part.method.is_a_wall)
        }
        self._members = {each.mark: (each.member, each.storey) for each in building.members}
        walls = (mark for mark in building.marks if mark.type in self._walls and mark.name in self._members)
        self._wall_at = {self._members[mark.name]: mark for mark in walls}

    def _source(self, mark: Mark) -> Mark | None:
        """The mark that it names, or the wall that the analysis has for the same member."""
        if mark.forces_of in self._marks:
            return self._marks[mark.forces_of]
        member = self._members.get(mark.forces_of or mark.name)
        return self._wall_at.get(member) if member and mark.type in self._led_by_a_wall else None

    def with_its_wall(self, mark: Mark) -> tuple[Mark, str]:
        """The mark with the length of the wall whose forces it takes; or as it is, with what is wrong."""
        tie, source = self._ties.get(mark.type), self._source(mark)
        if source is None or tie is None:
            return mark, ""
        names, length = {"mark": mark.name, "source": source.name}, None
        if wall := self._walls.get(source.type):
            own = _own_length(source, wall)
            length = as_number(wall.values.get(wall.method.dimensions[_LENGTH]) if own is None else own)
        if mark.type not in self._led_by_a_wall:
            message = tr(
                "mark {mark} takes the forces of the wall {source}; its type needs {condition}",
                **names,
                condition=tie.method.of_a_wall.partition("= ")[2],
            )
            return mark, message * (length is not None)
        if length is None:
            return mark, tr("mark {mark} needs the forces of a wall, and {source} is none, or has no length", **names)
        if (typed := _own_length(mark, tie)) is None:
            return mark._replace(dimensions=((_LENGTH, length), *mark.dimensions)), ""
        message = tr("mark {mark} has another length than its wall {source}, {length}", **names, length=shown(length))
        return mark, message * (typed != length)

    def doubts(self) -> Iterator[str]:
        """About the ties whose lever arm rests on nothing but their type's length."""
        for name in (name for name in self._ties if name in self._led_by_a_wall):
            tie, marks = self._ties[name], (mark for mark in self._marks.values() if mark.type == name)
            if alone := [mark.name for mark in marks if not self._source(mark) and _own_length(mark, tie) is None]:
                yield tr(
                    "the walls of these ties are not among the marks, so each is taken to be {length} mm long, "
                    "as in the type {type}; give each its wall's 長さ on the sheet 符号: {marks}",
                    length=shown(tie.values.get(tie.method.dimensions[_LENGTH])),
                    type=name,
                    marks=listed(alone),
                )
