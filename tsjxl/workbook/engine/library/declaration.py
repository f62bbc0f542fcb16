"""How one of Excel's functions is declared, and how it is given its arguments.

Each argument has a role. Given an array for a single value, a function gives a result for each item.

    n  a number                 t  text               v  any single value but an error
    i  a number, truncated      b  TRUE or FALSE      e  any single value
    N  a number, where TRUE, FALSE and a skipped argument are refused
    l  a list: the ranges, arrays and single values that SUM takes
    r  a range or an array
    a  the same, calculated as an array even in an ordinary formula, as SUMPRODUCT's are
    @  no argument: the function is given the formula's `Frame`

Those after a / may be left out, and those after a * may be repeated.
"""

import operator
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any, NamedTuple, TypeVar

from tsjxl.workbook.engine.operators import LONGEST_TEXT, for_each
from tsjxl.workbook.engine.values import (
    DIV0,
    NA,
    NUM,
    VALUE,
    Fault,
    Spread,
    integer,
    number,
    scalar,
    text,
    truth,
    uncertain,
)

Work = TypeVar("Work", bound=Callable[..., Any])
Caller = Callable[[Sequence[Any]], Any]


def _whole(value: Any) -> Any:
    return value


def _anything(value: Any) -> Any:
    if type(value) is list:
        raise Spread
    return value


def _strict_number(value: Any) -> float:
    if type(value) is bool:
        raise Fault(VALUE)
    return number(value)


_SINGLE: dict[str, Callable[[Any], Any]] = {
    "n": number,
    "N": _strict_number,
    "i": integer,
    "t": text,
    "b": truth,
    "v": scalar,
    "e": _anything,
}


class Builtin(NamedTuple):
    name: str
    work: Callable[..., Any]
    pattern: str
    # It may give a reference.
    refers: bool
    # A skipped argument takes its default, as in Excel's newer functions. In the others it is an empty value.
    skips: bool
    # Whether it is calculated for each item of an array.
    spreads: bool

    @cache  # noqa: B019
    def roles(self, count: int) -> str | None:
        """None if it does not take so many arguments.

        >>> Builtin("SUMIFS", sum, "rre*re", False, False, True).roles(5)
        'rrere'
        """
        listed, _, repeated = self.pattern.partition("*")
        required, _, optional = listed.partition("/")
        beyond = count - len(required + optional)
        if count < len(required) or (beyond > 0 and (not repeated or beyond % len(repeated))):
            return None
        return (required + optional + repeated * count)[:count]

    @cache  # noqa: B019 (a declaration lasts as long as the program)
    def caller(self, roles: str, skipped: tuple[int, ...] = ()) -> Caller:
        """What gives the function's result for a list of arguments, with any failure as an error value."""
        work = self.work
        readers = [_SINGLE.get(role, _whole) for role in roles]
        singles = [position for position, role in enumerate(roles) if role in _SINGLE]
        for position in skipped if self.skips else ():
            defaults = work.__defaults__ or ()
            if (place := position - work.__code__.co_argcount + len(defaults)) in range(len(defaults)):
                readers[position] = lambda _, default=defaults[place]: default  # type: ignore[misc]

        if any(roles[position] == "N" and position < len(self.pattern.partition("/")[0]) for position in skipped):
            return lambda values: NA

        def call(values: Sequence[Any]) -> Any:
            try:
                result = work(*map(operator.call, readers, values)) if singles else work(*values)
            except (Fault, Spread) as stop:
                arrays = [values[position] for position in singles if type(values[position]) is list]
                if not arrays:
                    return stop.error if isinstance(stop, Fault) else VALUE
                if not self.spreads and any(len(grid) * len(grid[0]) > 1 for grid in arrays):
                    raise uncertain(self.name) from None
                if not self.spreads:
                    return call([v[0][0] if i in singles and type(v) is list else v for i, v in enumerate(values)])
                # A test such as ISERROR cannot fail, and every template asks it of its whole page.
                return for_each(
                    work if roles == "e" and self.name[:2] == "IS" else lambda *each: call(each), values, singles
                )
            except ZeroDivisionError:
                return DIV0
            except (OverflowError, ValueError):
                return NUM
            kind = type(result)
            if kind is float:
                return NUM if result - result else result
            if kind is str:
                return result if len(result) <= LONGEST_TEXT else VALUE
            return float(result) if kind is int else result

        return call


BUILTINS: dict[str, Builtin] = {}


def builtin(
    names: str, pattern: str, *, refers: bool = False, skips: bool = False, spreads: bool = True
) -> Callable[[Work], Work]:
    """Declare a function under each of these names. A ValueError in it is #NUM!, and a division by zero #DIV/0!."""

    def declare(work: Work) -> Work:
        BUILTINS.update({name: Builtin(name, work, pattern, refers, skips, spreads) for name in names.split()})
        return work

    return declare
