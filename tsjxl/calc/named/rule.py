"""A calculation under the name by which equations and worksheets call it."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from math import isfinite
from operator import attrgetter
from typing import Any, Literal

from tsjxl.calc._inputs import NO_UNIT, Argument, arguments_of
from tsjxl.calc._terms import terms_of, worked_terms

Grid = list[list[Any]]
# A capacity is a number that a demand may be divided by. A curve is a table that is a joint's spring.
Kind = Literal["capacity", "number", "text", "verdict", "table", "curve"]
# A number's safe side: more of a resistance, less of a demand, and a ratio of at most 1.
Role = Literal["resistance", "demand", "ratio"]

DOES_NOT_EXIST = "n/a"
DETAIL_HEADINGS = ("記号 Symbol", "値 Value", "単位 Unit", "式 Equation", "名称 Name")


def detail(result: Any) -> Grid:
    """Every intermediate value of a result, with its symbol, unit and equation number."""
    return [
        list(DETAIL_HEADINGS),
        *(
            [term.symbol, DOES_NOT_EXIST if value is None else value, term.unit, term.equation, f"{term.ja} {term.en}"]
            for term, value in worked_terms(result)
        ),
    ]


def headed(*headings: str) -> Callable[[Iterable[Sequence[Any]]], Grid]:
    """Lay rows out under a row of headings."""
    return lambda rows: [list(headings), *map(list, rows)]


def column(values: Iterable[Any]) -> Grid:
    """A column with no heading, which another function can take as it is."""
    return [[value] for value in values]


curve_table = headed("変位 δ [mm]", "荷重 P [kN]")


class Rule:
    """One named calculation, which is also a worksheet function.

    Its arguments, with their units, limits and labels, are those in the signature of `calculation`. `take` names the
    field of the result to return, whose unit and equation are then the function's, or is a function of the result.

    A capacity may be one of several. `capped_by` names the functions, taking some of the same arguments, whose values
    a demand must not exceed either. `unchecked` says, in English and Japanese, which ways of failing are left out.
    """

    def __init__(
        self,
        name: str,
        calculation: Callable[..., Any],
        en: str,
        ja: str,
        example: Sequence[Any],
        *,
        take: str | Callable[[Any], Any] | None = None,
        kind: Kind = "number",
        unit: str = NO_UNIT,
        source: str = "",
        capped_by: tuple[str, ...] = (),
        unchecked: tuple[str, str] | None = None,
        role: Role | None = None,
    ) -> None:
        if isinstance(take, str):
            term = terms_of(calculation.__annotations__["return"])[take]
            take, unit, source = attrgetter(take), term.unit, source or term.equation
        self.name, self.en, self.ja, self.example = name, en, ja, tuple(example)
        self.kind, self.unit, self.source = kind, unit, source
        self.capped_by, self.unchecked = capped_by, unchecked
        self.role: Role | None = "resistance" if kind == "capacity" else role
        self._calculation, self._take = calculation, take

    @cached_property
    def arguments(self) -> tuple[Argument, ...]:
        return arguments_of(self._calculation)

    @property
    def spills(self) -> bool:
        """Whether one call gives a table."""
        return self.kind in ("table", "curve")

    @property
    def is_ratio(self) -> bool:
        """Whether the value is a demand over a capacity already."""
        return self.role == "ratio"

    def value(self, *arguments: Any) -> Any:
        """A number, a word or rows of those. It raises `InputError` for arguments that have no answer."""
        result = self._calculation(*arguments)
        return _sound(self._take(result) if self._take else result)


def _sound(value: Any) -> Any:
    """The value, if it is an answer: no NaN, infinity, complex number, None or empty text."""
    if isinstance(value, (float, int)) and isfinite(value):
        return float(value)
    if isinstance(value, str) and value:
        return value
    if isinstance(value, list | tuple) and value:
        return [_sound(item) for item in value]
    raise ArithmeticError(f"the result is {value!r}")
