"""A printed value, and the call that it is compared with."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from tsjxl.functions import CATALOGUE, literal


@dataclass(frozen=True)
class Call:
    """A worksheet function's result × `times` ÷ `over`. An argument may be a call.

    `pick` takes one value from a table: by symbol, or by (row, column) as INDEX counts them.
    """

    function: str
    arguments: tuple[Any, ...]
    pick: str | tuple[int, int] | None = None
    times: float = 1
    over: "Call | None" = None

    @property
    def value(self) -> Any:
        cells = (argument.value if isinstance(argument, Call) else argument for argument in self.arguments)
        value = CATALOGUE[self.function].evaluate(*cells).value
        if isinstance(self.pick, str):
            value = CATALOGUE["TSJ_VALUE"].evaluate(value, self.pick).value
        elif self.pick:
            value = value[self.pick[0] - 1][self.pick[1] - 1]
        return value * self.times / (self.over.value if self.over else 1) if isinstance(value, float) else value

    @property
    def formula(self) -> str:
        """The same as a formula, without the equals sign."""
        cells = (argument.formula if isinstance(argument, Call) else literal(argument) for argument in self.arguments)
        text = f"{self.function}({','.join(cells)})"
        if isinstance(self.pick, str):
            text = f"TSJ_VALUE({text},{literal(self.pick)})"
        elif self.pick:
            text = f"INDEX({text},{self.pick[0]},{self.pick[1]})"
        if self.times != 1:
            text += f"*{literal(self.times)}"
        return f"{text}/({self.over.formula})" if self.over else text


class Cause(NamedTuple):
    en: str
    ja: str


class Printed(NamedTuple):
    """One cell of a source's table. `cause` says why the method does not give it."""

    case: str
    quantity: str
    printed: str
    call: Call
    cause: Cause | None = None

    @property
    def decimals(self) -> int:
        return len(self.printed.partition(".")[2])

    @property
    def agrees(self) -> bool:
        """Whether our value rounds to the printed digits."""
        ours = self.call.value
        if isinstance(ours, str):
            return ours == self.printed
        return bool(abs(ours - float(self.printed)) * 10**self.decimals <= 0.5 + 1e-9)


class Table(NamedTuple):
    method: str
    title: str
    entries: tuple[Printed, ...]
