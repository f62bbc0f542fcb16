"""One part of a type, calculated for each load duration, and then for any forces."""

import functools
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from tsjxl._language import either, tr
from tsjxl.design.acting import Acting
from tsjxl.design.inputs import shown
from tsjxl.design.model import Part
from tsjxl.equations import NOT_APPLICABLE, failed, symbols_in
from tsjxl.methods import DURATION, Calculation, Input, Limit


class CalculatedPart:
    def __init__(self, part: Part, durations: Sequence[str], first: Calculation | None = None) -> None:
        """`first` is its calculation for the first duration, where there is one already."""
        self.part, self.method, self.durations = part, part.method, durations
        if first is None:
            loads = dict.fromkeys(part.method.loads, 0.0)
            first = Calculation(part.method, {**part.values, **loads, DURATION: durations[0]})
        self._at = {durations[0]: first}

    def changed(self, values: Mapping[str, Any]) -> "CalculatedPart":
        part = Part(self.part.type, self.method, {**self.part.values, **values})
        return CalculatedPart(part, self.durations, self.at().changed(values))

    def for_another(self, part: Part) -> "CalculatedPart":
        """Another part of the same method. What rests only on inputs that the two share is not worked out again."""
        mine = self.part.values
        theirs = dict.fromkeys(mine) | dict(part.values)
        differing = {symbol: value for symbol, value in theirs.items() if repr(value) != repr(mine.get(symbol))}
        own = {symbol: value for symbol, value in differing.items() if symbol not in (DURATION, *self.method.loads)}
        return CalculatedPart(part, self.durations, self.at().changed(own))

    def at(self, duration: str = "") -> Calculation:
        """With no force."""
        first = self._at[self.durations[0]]
        if duration and duration not in self._at:
            self._at[duration] = first.changed({DURATION: duration})
        return self._at[duration] if duration else first

    def under(self, acting: Acting, duration: str) -> Calculation:
        return self.at(duration).changed(acting.loads(self.method))

    def takes(self, symbol: str) -> bool:
        """Whether this type uses the load input, under any duration."""
        entry = self.method.inputs[symbol]
        return not entry.used_if or any(self.at(duration).holds(entry.used_if) for duration in self.durations)

    @functools.cached_property
    def needed_directions(self) -> set[str]:
        """Those that it is there to check, so that the table must give them."""
        method = self.method
        loads = (s for s in method.loads if s not in method.harmless and not method.inputs[s].formerly)
        return {direction for symbol in loads if self.takes(symbol) for direction in method.directions[symbol]}

    def _failed(self, symbol: str) -> bool:
        durations = self.durations if symbol in self.method.by_duration else self.durations[:1]
        return any(failed(self.at(duration)[symbol]) for duration in durations)

    @functools.cached_property
    def faults(self) -> list[str]:
        """Each input that the method refuses; or else the first step that it cannot calculate."""
        method, names = self.method, {"type": self.part.type, "sheet": self.method.title}
        wrong = (e for e in method.typed.values() if self._failed(e.symbol) and not self._follows_another_fault(e))
        refused = [self._refusal(entry, names) for entry in wrong]
        steps = (method.lines[s] for s in method.in_order if s in method.lines and s not in method.by_force)
        if refused or (step := next((step for step in steps if self._failed(step.symbol)), None)) is None:
            return refused
        return [
            tr(
                "type {type}, sheet {sheet}: {symbol} ({name}) cannot be calculated from these inputs",
                **names,
                symbol=step.symbol,
                name=either(step.en, step.ja),
            )
        ]

    def _refusal(self, entry: Input, names: Mapping[str, str]) -> str:
        about = {"symbol": entry.symbol, "name": either(entry.en, entry.ja), **names}
        allowed, value = either(entry.allowed, entry.allowed_ja), shown(self.part.values.get(entry.symbol))
        if not value:
            return tr(
                "type {type}, sheet {sheet}: {symbol} ({name}) is blank, and must be {allowed}",
                **about,
                allowed=allowed,
            )
        return tr(
            'type {type}, sheet {sheet}: {symbol} ({name}) must be {allowed}; got "{value}"',
            **about,
            allowed=allowed,
            value=value,
        )

    def _follows_another_fault(self, entry: Input) -> bool:
        """A steel's name is sound, though it gives no strength while the thickness is refused."""
        thickness = symbols_in(entry.names.thickness) if entry.names and entry.names.thickness else ()
        return isinstance(self.part.values.get(entry.symbol), str) and any(map(self._failed, thickness))

    def limits(self) -> Iterator[Limit]:
        """The limits of the source that apply to this type."""
        for block in (block for block in self.method.blocks if isinstance(block, Limit)):
            by_force = not self.method.by_force.isdisjoint(symbols_in(block.used_if))
            if by_force or any(self.at(duration).holds(block.used_if) for duration in self.durations):
                yield block

    def examples_left(self) -> list[str]:
        """The inputs in use that still hold a value which is only an example, and on which a check rests."""
        checked = self.method.checked
        return [
            symbol
            for symbol, entry in self.method.typed.items()
            if entry.is_only_an_example and symbol in checked and self.part.values.get(symbol) == entry.example
            if any(self.at(duration)[symbol] != NOT_APPLICABLE for duration in self.durations)
        ]


def disagreements(parts: Sequence[CalculatedPart]) -> Iterator[str]:
    """Inputs that two methods of one template share, and that the type gives differently."""
    first: dict[tuple[str, str], tuple[CalculatedPart, str]] = {}
    for part in parts:
        for own, name in part.method.shared.items():
            other, symbol = first.setdefault((part.method.template, name), (part, own))
            if other is not part and len({part.at()[own], other.at()[symbol]} - {NOT_APPLICABLE}) > 1:
                entry = part.method.inputs[own]
                yield tr(
                    "type {type}: {name} is {one} on sheet {sheet}, but {other} on sheet {other_sheet}",
                    type=part.part.type,
                    name=either(entry.en, entry.ja),
                    one=shown(other.part.values.get(symbol)),
                    sheet=other.method.title,
                    other=shown(part.part.values.get(own)),
                    other_sheet=part.method.title,
                )
