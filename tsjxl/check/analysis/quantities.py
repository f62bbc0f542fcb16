"""How a quantity moves when the capacities grow, and how that carries through arithmetic.

None stands for a value that rests on no capacity. Quantities are taken to be positive.
"""

from collections.abc import Iterable
from enum import IntEnum
from functools import reduce
from typing import Literal, NamedTuple

from tsjxl.functions import Function

FORCES = ("kN", "kN·m")

# A factor (of safety) is a resistance over a demand, and a margin their difference. A count is a ratio rounded to a
# whole number of fasteners. "two capacities" compares one with another, and a table holds many quantities.
Role = Literal["resistance", "factor", "margin", "ratio", "demand", "count", "two capacities", "table", "unknown"]


class Certainty(IntEnum):
    """How sure the safe side is. A strong steel is not always the safer one: it tightens a limit of slenderness."""

    PROPERTY = 0
    FORCE = 1
    CAPACITY = 2


class Quantity(NamedTuple):
    """`sign` is 1 if the quantity grows with the capacities, -1 if it falls, and 0 if it has no one direction.

    `degree` is the power to which capacities are raised in it: P₀·P₉₀ has 2, and is still one over their sum.
    """

    sign: int
    role: Role
    certainty: Certainty
    degree: float = 1


TABLE = Quantity(0, "table", Certainty.PROPERTY)
FORCE_FROM_A_TABLE = Quantity(1, "resistance", Certainty.FORCE)


def quantity_of(function: Function) -> Quantity | None:
    if function.kind == "table":
        return TABLE
    if function.role == "resistance":
        certainty = Certainty.FORCE if function.unit in (*FORCES, "–") else Certainty.PROPERTY
        return Quantity(1, "resistance", Certainty.CAPACITY if function.kind == "capacity" else certainty)
    if function.role == "demand":
        return Quantity(-1, "count" if function.unit == "–" else "demand", Certainty.CAPACITY)
    return Quantity(-1, "ratio", Certainty.CAPACITY) if function.role == "ratio" else None


def _both(first: Quantity | None, second: Quantity | None, conflict: Role = "unknown") -> Quantity | None:
    if not first or not second:
        return first or second
    if first.certainty != second.certainty and (
        first.sign != second.sign or min(first.certainty, second.certainty) == Certainty.PROPERTY
    ):
        return max(first, second, key=lambda quantity: quantity.certainty)
    certainty = max(first.certainty, second.certainty)
    if first.sign == second.sign and (first.sign or first.role == second.role):
        return Quantity(first.sign, second.role if first.role == "count" else first.role, certainty, first.degree)
    return None if certainty == Certainty.PROPERTY else Quantity(0, conflict, certainty)


def joined(quantities: Iterable[Quantity | None]) -> Quantity | None:
    """The quantity of a sum, of the least or the greatest, or of one that is picked."""
    return reduce(_both, quantities, None)


def negated(quantity: Quantity | None) -> Quantity | None:
    return quantity and quantity._replace(sign=-quantity.sign)


def difference(first: Quantity | None, second: Quantity | None) -> Quantity | None:
    quantity = _both(
        first, negated(second), "two capacities" if first and second and first.sign and second.sign else "unknown"
    )
    return quantity._replace(role="margin") if quantity and quantity.sign else quantity


def product(first: Quantity | None, second: Quantity | None) -> Quantity | None:
    if first and second and first.sign != second.sign and "count" in (first.role, second.role):
        return first if second.role == "count" else second  # a number of fasteners, once chosen, is a given
    if first and second and _are_alike(first, second):
        return first._replace(degree=first.degree + second.degree)
    return _both(first, second)


def _are_alike(first: Quantity, second: Quantity) -> bool:
    return first[:3] == second[:3] and first.role == "resistance"


def quotient(first: Quantity | None, second: Quantity | None) -> Quantity | None:
    if not second or second.role == "count":
        return first
    if first and _are_alike(first, second) and first.degree > second.degree:
        return first._replace(degree=first.degree - second.degree)  # as in Hankinson's formula
    if first and (first.role, second.role) == ("margin", "resistance") and first.certainty == second.certainty:
        return first  # (P − Q)/P
    inverse = (
        Quantity(-second.sign, "ratio" if second.sign > 0 else "factor", second.certainty) if second.sign else second
    )
    return _both(inverse, first, "two capacities" if first and first.sign and second.sign else "unknown")


def unknown(quantities: Iterable[Quantity | None]) -> Quantity | None:
    certainty = max((quantity.certainty for quantity in quantities if quantity), default=Certainty.PROPERTY)
    return Quantity(0, "unknown", certainty) if certainty else None
