"""How a quantity moves when the capacities grow, and how that carries through arithmetic.

A quantity that does not rest on a capacity has the sense None. Quantities are taken to be positive.
"""

from collections.abc import Iterable
from enum import IntEnum
from functools import reduce
from typing import Literal, NamedTuple

from tsjxl.functions import Function

FORCES = ("kN", "kN·m")

# A factor is a resistance over a demand, and a margin their difference. A count is a ratio made whole.
# A rival weighs one capacity against another, a table holds many quantities, and of a tangle nothing can be said.
Role = Literal["resistance", "factor", "margin", "ratio", "demand", "count", "rival", "table", "tangle"]


class Grade(IntEnum):
    """How sure the safe side is. A strong steel is not always the safer one: it tightens a limit of slenderness."""

    PROPERTY = 0
    FORCE = 1
    CAPACITY = 2


class Sense(NamedTuple):
    """`sign` is 1 if the quantity grows with the capacities, -1 if it falls, and 0 if it has no one direction.

    `degree` is the power to which capacities are raised in it: P₀·P₉₀ has 2, and is still one over their sum.
    """

    sign: int
    role: Role
    grade: Grade
    degree: float = 1


TABLE = Sense(0, "table", Grade.PROPERTY)
FORCE_FROM_A_TABLE = Sense(1, "resistance", Grade.FORCE)


def sense_of(function: Function) -> Sense | None:
    if function.kind == "table":
        return TABLE
    if function.role == "resistance":
        grade = Grade.FORCE if function.unit in (*FORCES, "–") else Grade.PROPERTY
        return Sense(1, "resistance", Grade.CAPACITY if function.kind == "capacity" else grade)
    if function.role == "demand":
        return Sense(-1, "count" if function.unit == "–" else "demand", Grade.CAPACITY)
    return Sense(-1, "ratio", Grade.CAPACITY) if function.role == "ratio" else None


def _both(first: Sense | None, second: Sense | None, conflict: Role = "tangle") -> Sense | None:
    if not first or not second:
        return first or second
    if first.grade != second.grade and (first.sign != second.sign or min(first.grade, second.grade) == Grade.PROPERTY):
        return max(first, second, key=lambda sense: sense.grade)
    grade = max(first.grade, second.grade)
    if first.sign == second.sign and (first.sign or first.role == second.role):
        return Sense(first.sign, second.role if first.role == "count" else first.role, grade, first.degree)
    return None if grade == Grade.PROPERTY else Sense(0, conflict, grade)


def joined(senses: Iterable[Sense | None]) -> Sense | None:
    """The sense of a sum, of the least or the greatest, or of one that is picked."""
    return reduce(_both, senses, None)


def negated(sense: Sense | None) -> Sense | None:
    return sense and sense._replace(sign=-sense.sign)


def difference(first: Sense | None, second: Sense | None) -> Sense | None:
    sense = _both(first, negated(second), "rival" if first and second and first.sign and second.sign else "tangle")
    return sense._replace(role="margin") if sense and sense.sign else sense


def product(first: Sense | None, second: Sense | None) -> Sense | None:
    if first and second and first.sign != second.sign and "count" in (first.role, second.role):
        return first if second.role == "count" else second  # a number of fasteners, once chosen, is a given
    if first and second and _are_alike(first, second):
        return first._replace(degree=first.degree + second.degree)
    return _both(first, second)


def _are_alike(first: Sense, second: Sense) -> bool:
    return first[:3] == second[:3] and first.role == "resistance"


def quotient(first: Sense | None, second: Sense | None) -> Sense | None:
    if not second or second.role == "count":
        return first
    if first and _are_alike(first, second) and first.degree > second.degree:
        return first._replace(degree=first.degree - second.degree)  # as in Hankinson's formula
    if first and (first.role, second.role) == ("margin", "resistance") and first.grade == second.grade:
        return first  # (P − Q)/P
    inverse = Sense(-second.sign, "ratio" if second.sign > 0 else "factor", second.grade) if second.sign else second
    return _both(inverse, first, "rival" if first and first.sign and second.sign else "tangle")


def tangled(senses: Iterable[Sense | None]) -> Sense | None:
    grade = max((sense.grade for sense in senses if sense), default=Grade.PROPERTY)
    return Sense(0, "tangle", grade) if grade else None
