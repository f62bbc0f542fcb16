"""What an argument may be. A calculation states it in its signature, and `@checked` enforces it.

The worksheet functions, their help and the sheets' validation all read the same objects.
"""

import functools
import inspect
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from numbers import Real
from typing import Any, ParamSpec, TypeVar

from tsjxl._language import language, tr
from tsjxl.calc._problems import InputError, caution

P = ParamSpec("P")
R = TypeVar("R")

REQUIRED: Any = inspect.Parameter.empty
NO_UNIT = "–"
_FEW = 5
_PLAIN = (float, int)


def shown(value: object) -> str:
    """A value as a message quotes it."""
    if value is None:
        return tr("nothing")
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        return f"{value:.10g}"
    text = repr(value) if isinstance(value, str) else str(value)
    return text if len(text) <= 40 else f"{text[:37]}..."


def _is_number(value: object) -> bool:
    return type(value) in _PLAIN or (isinstance(value, Real) and not isinstance(value, bool))


@dataclass(frozen=True)
class Quantity:
    """An argument's labels and unit. `omitted` says, in English and Japanese, what a default of None stands for."""

    en: str
    ja: str
    unit: str = NO_UNIT
    omitted: tuple[str, str] | None = field(default=None, kw_only=True)

    @property
    def allowed(self) -> str:
        raise NotImplementedError

    @property
    def allowed_ja(self) -> str:
        raise NotImplementedError

    def check(self, name: str, value: Any) -> Any:
        """Return the value in the form that the calculation takes, or raise `InputError`."""
        raise NotImplementedError

    def named(self, name: str) -> str:
        """The argument as a message names it."""
        chosen = language()
        if chosen == "ja":
            return f"{self.ja} {name}" if self.unit == NO_UNIT else f"{self.ja} {name} [{self.unit}]"
        label = self.en if chosen == "en" else self.ja
        return f"{name} ({label})" if self.unit == NO_UNIT else f"{name} ({label}, {self.unit})"

    def refuse(self, name: str, value: object, allowed: str | None = None, *, wrong_kind: bool = False) -> InputError:
        """`allowed` is translated already. Its Japanese follows 条件：."""
        allowed = allowed or (self.allowed_ja if language() == "ja" else self.allowed)
        message = tr(
            "{name} must be {allowed}; got {value}", name=self.named(name), allowed=allowed, value=shown(value)
        )
        return InputError(message, wrong_kind=wrong_kind)


@dataclass(frozen=True)
class Number(Quantity):
    """A number from `low` to `high`. The limits catch impossible values and unit slips; they are no design rule."""

    low: float = 0
    high: float = 1e9
    whole: bool = False
    or_zero: bool = False
    tested: tuple[float, float] | None = None

    @property
    def allowed(self) -> str:
        span = f"a {'whole ' if self.whole else ''}number from {self.low:,.10g} to {self.high:,.10g}"
        return f"0 or {span}" if self.or_zero else span

    @property
    def allowed_ja(self) -> str:
        return f"{'0 または ' if self.or_zero else ''}{self.low:,.10g}～{self.high:,.10g}{' の整数' * self.whole}"

    def check(self, name: str, value: Any) -> float:
        if type(value) not in _PLAIN and not _is_number(value):
            raise self.refuse(name, value, wrong_kind=True)
        if not (self.low <= value <= self.high or (self.or_zero and value == 0)) or (self.whole and value % 1):
            raise self.refuse(name, value)
        if self.tested and not self.tested[0] <= value <= self.tested[1]:
            low, high = self.tested
            span = f"{low:g}" if low == high else f"{low:g}–{high:g}"
            caution(
                f"{name} = {value:g} is outside the source's range ({span})",
                f"{self.ja}が出典の範囲（{span}）の外です",
            )
        return int(value) if self.whole else float(value)

    def all_plainly_good(self, values: tuple[Any, ...]) -> tuple[float, ...] | None:
        """The values, if one quick pass shows that `check` has nothing to say about any of them."""
        low, high = self.low, self.high
        for value in values:
            if not (type(value) in _PLAIN and low <= value <= high):
                return None
        return None if self.whole or self.tested else tuple(map(float, values))


@dataclass(frozen=True)
class Choice(Quantity):
    """One of a few values, each with the other words that stand for it."""

    options: tuple[tuple[float | str, tuple[str, ...]], ...] = ()

    @functools.cached_property
    def _by_spelling(self) -> Mapping[object, float | str]:
        spellings = {_folded(word): value for value, words in self.options for word in (value, *words)}
        # A cell turns a name such as "10.9" into a number.
        numeric = {float(word): v for word, v in spellings.items() if isinstance(word, str) and _is_decimal(word)}
        return dict([*numeric.items(), *spellings.items()])

    @property
    def values(self) -> tuple[float | str, ...]:
        return tuple(value for value, _ in self.options)

    @property
    def allowed(self) -> str:
        return f"one of {self.allowed_ja if len(self.options) <= _FEW else ', '.join(map(str, self.values))}"

    @property
    def allowed_ja(self) -> str:
        if len(self.options) > _FEW:  # one spelling each, to stay within the 255 characters that Excel shows
            return ", ".join(words[0] if words and not words[0].isascii() else str(v) for v, words in self.options)
        return ", ".join(f"{value} ({words[0]})" if words else str(value) for value, words in self.options)

    def check(self, name: str, value: Any) -> float | str:
        is_number = _is_number(value)
        if not (is_number or isinstance(value, str)):
            raise self.refuse(name, value, wrong_kind=True)
        try:
            return self._by_spelling[_folded(value)]
        except KeyError:
            raise self.refuse(name, value, wrong_kind=not is_number) from None

    def all_plainly_good(self, values: tuple[Any, ...]) -> tuple[float | str, ...] | None:
        known = self._by_spelling
        for value in values:
            if not (type(value) in _PLAIN and value in known):
                return None
        return tuple(map(known.__getitem__, values))


@dataclass(frozen=True)
class Text(Quantity):
    """The user's own words, which are printed and never calculated with."""

    @property
    def allowed(self) -> str:
        return "text that is not blank"

    @property
    def allowed_ja(self) -> str:
        return "空欄でない文字列"

    def check(self, name: str, value: Any) -> str:
        text = f"{value:.15g}" if _is_number(value) else value
        if not isinstance(text, str) or not text.strip(" \u3000"):
            raise self.refuse(name, value, wrong_kind=True)
        return text


def _is_decimal(word: str) -> bool:
    return word.replace(".", "", 1).isdecimal()


def _folded(word: object) -> object:
    return unicodedata.normalize("NFKC", word).strip().casefold() if isinstance(word, str) else word


class Several(Quantity):
    """A row or column of one quantity. A lone value stays a lone value, so that it can stand for every item."""

    item: Number | Choice

    def __init__(self, item: Number | Choice) -> None:
        super().__init__(item.en, item.ja, item.unit, omitted=item.omitted)
        self.item = item

    @property
    def allowed(self) -> str:
        return f"a row or column, each {self.item.allowed}"

    @property
    def allowed_ja(self) -> str:
        return f"1行または1列、各 {self.item.allowed_ja}"

    def check(self, name: str, value: Any) -> Any:
        if type(value) is not tuple and (isinstance(value, str) or not hasattr(value, "__iter__")):
            return self.item.check(name, value)
        items = tuple(value)
        if not items:
            raise self.refuse(name, None, wrong_kind=True)
        return self.item.all_plainly_good(items) or tuple(
            self.item.check(f"{name}[{position}]", item) for position, item in enumerate(items, 1)
        )


class Points(Quantity):
    """Two columns: a row for each point of a curve."""

    x: Number
    y: Number

    def __init__(self, en: str, ja: str, x: Number, y: Number) -> None:
        super().__init__(en, ja, NO_UNIT if x.unit == y.unit == NO_UNIT else f"{x.unit}, {y.unit}")
        self.x, self.y = x, y

    @property
    def allowed(self) -> str:
        return f"two columns, {self.x.en.lower()} then {self.y.en.lower()}, of at least two rows"

    @property
    def allowed_ja(self) -> str:
        return f"{self.x.ja}と{self.y.ja}の2列、2行以上"

    def check(self, name: str, value: Any) -> tuple[tuple[float, float], ...]:
        try:
            pairs = [(x, y) for x, y in value]
        except (TypeError, ValueError):
            pairs = []
        if len(pairs) < 2:
            raise self.refuse(name, value, wrong_kind=True)
        return tuple(
            (self.x.check(f"{name}[{row}]", x), self.y.check(f"{name}[{row}]", y))
            for row, (x, y) in enumerate(pairs, 1)
        )


@dataclass(frozen=True)
class Argument:
    """One argument of a calculation. A default of None means that the calculation does without it."""

    name: str
    quantity: Quantity
    default: Any = REQUIRED

    @property
    def required(self) -> bool:
        return self.default is REQUIRED


@functools.cache
def arguments_of(calculation: Callable[..., object]) -> tuple[Argument, ...]:
    """The arguments of a calculation whose parameters are each `Annotated` with a `Quantity`."""
    parameters = inspect.signature(calculation).parameters.values()
    return tuple(Argument(p.name, _quantity_in(p.annotation), p.default) for p in parameters)


def _quantity_in(annotation: Any) -> Quantity:
    if not hasattr(annotation, "__metadata__"):  # `Length | None`
        annotation = annotation.__args__[0]
    quantity: Quantity = annotation.__metadata__[-1]
    return quantity


def _held(argument: Argument, value: object) -> object:
    return value if value is argument.default else argument.quantity.check(argument.name, value)


def checked(calculation: Callable[P, R]) -> Callable[P, R]:
    """Hold every argument to the `Quantity` in its annotation before calculating."""
    call: Callable[..., R] = calculation

    @functools.wraps(calculation)
    def guarded(*args: P.args, **kwargs: P.kwargs) -> R:
        arguments = arguments_of(calculation)
        if kwargs or len(args) > len(arguments):
            bound = inspect.signature(calculation).bind(*args, **kwargs)
            bound.apply_defaults()
            args = bound.args  # type: ignore[assignment]
        return call(*map(_held, arguments, args))

    return guarded


def refusal(calculation: Callable[..., object], name: str, value: object, allowed: str) -> InputError:
    """The error for an argument that is within its own limits but impossible beside the others."""
    quantity = next(argument.quantity for argument in arguments_of(calculation) if argument.name == name)
    return quantity.refuse(name, value, allowed, wrong_kind=value is None)


def aligned(*columns: tuple[str, Quantity, Any]) -> list[tuple[Any, ...]]:
    """Rows from `(name, quantity, values)` columns of one length; a lone value stands for every row."""
    first, count = None, 1
    for name, quantity, values in columns:
        if isinstance(values, tuple) and first is None:
            first, count = name, len(values)
        elif isinstance(values, tuple) and len(values) != count:
            allowed = tr("one value, or {count} values like {first}", count=count, first=first)
            raise quantity.refuse(name, len(values), allowed, wrong_kind=True)
    return list(zip(*[v if isinstance(v, tuple) else (v,) * count for _, _, v in columns], strict=True))
