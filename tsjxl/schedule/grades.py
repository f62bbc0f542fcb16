"""Names in place of numbers, as the sheets take them: steel grades, lamina grades and the sizes of bars."""

import re
from collections.abc import Mapping
from typing import Any

from tsjxl.calc import Argument, Number, Several, steel_strength
from tsjxl.functions import CATALOGUE, Function

_STEEL = steel_strength("", "")
_LAMINAE = {
    "e": "CLT_LAMINA_E",
    "outer_e": "CLT_LAMINA_E",
    "inner_e": "CLT_LAMINA_E",
    "fb": "CLT_LAMINA_FB",
    "fc": "CLT_LAMINA_FT",  # the report takes the tensile strength for it
}
# The size that decides whether F is that of steel over 40 mm: the first of these that the function has.
_SIZES = {"fy": ("ts", "d", "t"), "f": ("d",), "plate_f": ("plate_t",), "band_fy": ("band_t",)}


def look_up_of(function: Function, argument: Argument) -> Function | None:
    """The function that turns a name into this argument's number, if it takes names."""
    quantity = argument.quantity.item if isinstance(argument.quantity, Several) else argument.quantity
    if not isinstance(quantity, Number):
        return None
    if (quantity.unit, quantity.high) == (_STEEL.unit, _STEEL.high) and quantity.low <= _STEEL.low:
        return CATALOGUE["STEEL_FU" if argument.name == "fu" else "STEEL_F"]
    if function.name.startswith("CLT_") and argument.name in _LAMINAE:
        return CATALOGUE[_LAMINAE[argument.name]]
    return CATALOGUE["STEEL_BAR_D"] if quantity.ja.endswith("軸径") else None


def _is_name(look_up: Function, value: Any) -> bool:
    return isinstance(value, str | float) and not look_up.evaluate(value).problems


def _items(value: Any) -> list[Any]:
    return (
        value
        if isinstance(value, list)
        else re.split(r"\s*[/;|、,+\s-]\s*", value)
        if isinstance(value, str)
        else [value]
    )


def holds_names(function: Function, argument: Argument, value: Any) -> bool:
    look_up = look_up_of(function, argument)
    return look_up is not None and any(_is_name(look_up, item) for item in _items(value))


class Grades:
    """Looks names up for one function, and remembers what each stood for."""

    def __init__(self, function: Function) -> None:
        found = ((argument, look_up_of(function, argument)) for argument in function.arguments)
        # A bar's size comes before its grade, whose strength depends on it.
        self._look_ups = sorted(((a, f) for a, f in found if f), key=lambda pair: pair[1].name != "STEEL_BAR_D")
        self._sizes = [a.name for a in function.arguments if re.search("(径|厚さ?)$", a.quantity.ja)]
        self.met: dict[tuple[str, str, float], Function] = {}

    def looked_up(self, values: Mapping[str, Any]) -> dict[str, Any]:
        found = dict(values)
        for argument, look_up in self._look_ups:
            value = found.get(argument.name)
            if isinstance(value, str | list) or value == 10.9:  # a cell turns this grade into a number
                items = _items(value) if isinstance(argument.quantity, Several) else [value]
                numbers = [self._number(argument.name, look_up, item, found) for item in items]
                if numbers != items:
                    found[argument.name] = numbers if len(numbers) > 1 else numbers[0]
        return found

    def _number(self, name: str, look_up: Function, item: Any, values: Mapping[str, Any]) -> Any:
        sizes = [values.get(size) for size in _SIZES.get(name, ()) if size in self._sizes]
        thickness = [size for size in sizes[:1] if look_up.name == "STEEL_F" and isinstance(size, float) and size >= 1]
        outcome = look_up.evaluate(item, *thickness)
        if outcome.problems:
            return item  # for the function to refuse
        self.met[name, str(item), outcome.value] = look_up
        return outcome.value
