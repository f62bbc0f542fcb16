"""A tie whose force is worked out from its wall's N and M, and so from that wall's length."""

from collections.abc import Mapping, Sequence
from typing import Any

from tsjxl._language import tr
from tsjxl.design.inputs import as_number, shown
from tsjxl.design.model import Mark, Part
from tsjxl.methods import Calculation

_LENGTH, _HEIGHT = "長さ", "高さ"


def _wall_length(mark: Mark, parts: Sequence[Part]) -> Any:
    """None unless it is a wall: something with a length and a height."""
    for part in (part for part in parts if {_LENGTH, _HEIGHT} <= part.method.dimensions.keys()):
        own, symbol = dict(mark.dimensions), part.method.dimensions[_LENGTH]
        return as_number(own.get(_LENGTH, own.get(symbol, part.values.get(symbol))))
    return None


def with_its_wall(mark: Mark, marks: Mapping[str, Mark], types: Mapping[str, Sequence[Part]]) -> tuple[Mark, str]:
    """The mark with the length of the wall whose forces it takes; or as it is, with what is wrong."""
    source = marks.get(mark.forces_of)
    tie = next((part for part in types[mark.type] if part.method.of_a_wall), None) if source else None
    if source is None or tie is None:
        return mark, ""
    length, names = _wall_length(source, types.get(source.type, ())), {"mark": mark.name, "source": source.name}
    if not Calculation(tie.method, tie.values).holds(tie.method.of_a_wall):
        message = tr(
            "mark {mark} takes the forces of the wall {source}; its type needs {condition}",
            **names,
            condition=tie.method.of_a_wall.partition("= ")[2],
        )
        return mark, message * (length is not None)
    if length is None:
        return mark, tr("mark {mark} needs the forces of a wall, and {source} is none, or has no length", **names)
    own = dict(mark.dimensions)
    if (typed := own.get(tie.method.dimensions[_LENGTH], own.get(_LENGTH))) is None:
        return mark._replace(dimensions=((_LENGTH, length), *mark.dimensions)), ""
    message = tr("mark {mark} has another length than its wall {source}, {length}", **names, length=shown(length))
    return mark, message * (typed != length)
