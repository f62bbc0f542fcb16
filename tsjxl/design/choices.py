"""What sizing may change in a type, and what each choice weighs."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from tsjxl.design.grades import Grade
from tsjxl.design.inputs import axis_of
from tsjxl.design.model import Part
from tsjxl.design.parts import CalculatedPart
from tsjxl.equations import as_floats
from tsjxl.methods import GRADE

TIMBER_DENSITY = 500  # kg/m³, our own: only to weigh timber against steel where a choice changes both


class Choice(NamedTuple):
    """One input of a type. The parts that share it change together."""

    symbol: str  # as the first of those parts has it
    ja: str
    en: str
    now: Any
    values: Sequence[Any]
    symbols: Mapping[int, str]  # by the part's place in the type
    grades: Sequence[Grade] = ()  # if it is the CLT grade: the rows from which it fills other inputs

    def changes(self, value: Any, parts: Sequence[Part]) -> dict[int, dict[str, Any]]:
        """The inputs that this value sets, in each part that it reaches."""
        found = {number: {symbol: value} for number, symbol in self.symbols.items()}
        for number, changes in found.items() if self.grades else ():
            given = next(g for g in self.grades if (g.name, g.axis) == (value, axis_of(parts[number]))).values
            changes |= {symbol: given[key] for symbol, key in parts[number].method.graded.items()}
        return found


def choices_of(parts: Sequence[CalculatedPart], grades: Sequence[Grade]) -> list[Choice]:
    """In the order of the methods' own lists. A type that names a CLT grade may take any other of `grades`."""
    found: dict[object, Choice] = {}
    graded = {n: GRADE for n, part in enumerate(parts) if part.method.graded and part.part.values.get(GRADE)}
    if graded and grades:
        rows = {(grade.name, grade.axis) for grade in grades}
        axes = [axis_of(parts[number].part) for number in graded]
        names = [name for name in dict.fromkeys(g.name for g in grades) if all((name, axis) in rows for axis in axes)]
        named = parts[min(graded)].part.values[GRADE]
        found[GRADE] = Choice(GRADE, "CLT の等級", "CLT grade", named, names, graded, grades)
    for number, part in enumerate(parts):
        method = part.method
        for size in (size for size in method.sizes if part.at().holds(size.when)):
            name = method.shared.get(size.symbol)
            symbols = {number: size.symbol} | {
                n: symbol
                for n, other in enumerate(parts)
                for symbol, own in other.method.shared.items()
                if own == name and other.method.template == method.template
            }
            entry, now = method.inputs[size.symbol], part.part.values.get(size.symbol)
            choice = Choice(size.symbol, entry.ja, entry.en, now, size.values, symbols)
            found.setdefault((method.template, name) if name else (number, size.symbol), choice)
    return list(found.values())


def with_changes(parts: Sequence[CalculatedPart], changes: Mapping[int, Mapping[str, Any]]) -> list[CalculatedPart]:
    return [part.changed(changes[number]) if number in changes else part for number, part in enumerate(parts)]


class Amount(NamedTuple):
    """Each is one number, or an array of them for many candidates."""

    steel: Any = 0.0  # kg
    timber: Any = 0.0  # m³

    @property
    def weight(self) -> Any:
        return np.round(self.steel + TIMBER_DENSITY * self.timber, 9)


def amount_of(parts: Sequence[CalculatedPart]) -> Amount:
    """Of one mark. The methods of one template describe one thing, so it counts once."""
    greatest: dict[str, tuple[Any, Any]] = {}
    for part in parts:
        method, before = part.method, greatest.get(part.method.template, (0.0, 0.0))
        steel, timber = (as_floats(part.at().of(each)) for each in (method.steel_weight, method.timber_volume))
        greatest[method.template] = np.maximum(steel, before[0]), np.maximum(timber, before[1])
    return Amount(*map(sum, zip(*greatest.values(), strict=True)))
