"""TSJ_WHY: the message behind an error value, or a result's warnings."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

from tsjxl._language import either, tr
from tsjxl.calc import Argument, Quantity, shown
from tsjxl.functions._cells import WRONG_KIND, is_error, unwrapped
from tsjxl.functions._declaration import Function, Outcome, inherited_error

MOST_ARGUMENTS = 32
_LONGEST_CELL_TEXT = 32_767


class _Anything(Quantity):
    @property
    def allowed(self) -> str:
        return "as in the call to be explained"

    @property
    def allowed_ja(self) -> str:
        return "調べる数式と同じもの"


class Why(Function):
    def __init__(self, functions: Mapping[str, Function]) -> None:
        super().__init__(
            "TSJ_WHY",
            self.evaluate,
            "Why a function gives an error with these arguments, or its warnings",
            "指定した関数がエラーになる理由、または警告を返します",
            ("EYT_FE", 30, 0.309),
            kind="text",
        )
        self._functions = functions

    @cached_property
    def arguments(self) -> tuple[Argument, ...]:
        # Optional arguments and not a ParamArray, which every host would have to treat apart.
        numbers = range(1, MOST_ARGUMENTS + 1)
        rest = (Argument(f"arg{n}", _Anything(f"Argument {n}", f"第{n}引数"), None) for n in numbers)
        return (Argument("function_name", _Anything("Name of the function, in quotes", "関数名")), *rest)

    def evaluate(self, *cells: Any) -> Outcome:
        name, *given = map(unwrapped, cells or (None,))
        named = self.arguments[0].quantity.named(self.arguments[0].name)
        if is_error(name):
            return inherited_error(named, name)
        function = self._functions.get(name.strip().upper()) if isinstance(name, str) else None
        if function is None:
            problem = tr("{name} must name a tsjxl function; got {value}", name=named, value=shown(name))
            return Outcome(WRONG_KIND, (problem,))
        while given and given[-1] is None:
            given.pop()
        outcome = function.evaluate(*given)
        return Outcome(
            "; ".join(outcome.problems + outcome.warnings)[:_LONGEST_CELL_TEXT] or either("No warnings", "警告なし")
        )
