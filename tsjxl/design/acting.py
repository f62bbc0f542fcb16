"""The forces that act together, as a method's load inputs take them. Each is one number, or an array of them."""

from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

import numpy as np

from tsjxl.methods import DEFORMATION, DIRECTIONS, Input, Method


class Acting(NamedTuple):
    signed: Mapping[str, Any]  # the six forces, with tension positive, and the deformation
    both_ways: Mapping[str, Any]  # for each force, whether it takes both signs at this point of the mark

    def size(self, direction: str) -> Any:
        if direction == DEFORMATION:
            return abs(self.signed[DEFORMATION])
        force, sign, *_ = DIRECTIONS[direction]
        value = self.signed[force]
        return (abs(value) + sign * value) / 2 if sign else abs(value)

    def taken_by(self, entry: Input) -> Any:
        if entry.taken == "signed":
            return self.signed[DIRECTIONS[str(entry.load)].force]
        size = self.size(str(entry.load))
        return size * self.both_ways[DIRECTIONS[str(entry.load)].force] if entry.taken == "reversed" else size

    def loads(self, method: Method) -> dict[str, Any]:
        return {symbol: self.taken_by(method.inputs[symbol]) for symbol in method.loads}

    def rows(self, chosen: Any) -> "Acting":
        return Acting(*({name: values[chosen] for name, values in each.items()} for each in self))

    def row(self, index: int) -> "Acting":
        return Acting(*({name: values.item(index) for name, values in each.items()} for each in self))


def without(direction: str, values: Any, chosen: Any) -> Any:
    """A force's values, less those of the `chosen` rows that act in this direction."""
    return np.where(chosen & (values * DIRECTIONS[direction].sign >= 0), 0.0, values)


def in_order(directions: Collection[str]) -> list[str]:
    return [direction for direction in DIRECTIONS if direction in directions]
