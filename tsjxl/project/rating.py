"""One design sheet of one type, calculated for every load duration, and then for any forces."""

import functools
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tsjxl._language import either, tr
from tsjxl.calc import Number
from tsjxl.equations import NOT_APPLICABLE, symbols_in
from tsjxl.methods import DURATION, Input, Limit, Plies
from tsjxl.project.arrays import SET_ASIDE, evaluate
from tsjxl.project.kinds import FORCES
from tsjxl.project.master import master_of
from tsjxl.project.model import Part
from tsjxl.project.working import working_of
from tsjxl.workbook.cells import ErrorValue, Value

Floats = NDArray[np.float64]


def _as_number(value: Value) -> float:
    return float(value) if isinstance(value, float | bool) else SET_ASIDE if value == NOT_APPLICABLE else np.nan


class Rating:
    def __init__(self, part: Part, durations: tuple[str, ...], *, plain: bool) -> None:
        self.part, self.kind, self.working, self.durations = part, part.kind, working_of(part.kind), durations
        self.master = master_of(part.kind, durations, plain)
        self._cell = self.master.tried(self.inputs(dict.fromkeys(FORCES, 0), durations[0]))

    def inputs(self, forces: Mapping[str, float], duration: str) -> dict[str, Any]:
        """The type's inputs with a case's. A force that is not given leaves its cell empty."""
        loads = {symbol: forces.get(force) for symbol, force in self.kind.loads.items()}
        return {**self.part.values, **loads, **({DURATION: duration} if DURATION in self.kind.lines else {})}

    def value(self, symbol: str, duration: str = "", ply: int = 0) -> Value:
        """What a symbol that the forces do not reach stands for."""
        place = self.master.places[duration or self.durations[0]][symbol]
        return self._cell(place.row + ply, place.column)

    def by_duration(self, symbol: str) -> Floats:
        return np.array([_as_number(self.value(symbol, duration)) for duration in self.durations])

    def _failed(self, symbol: str, plies: int = 1) -> bool:
        durations = self.durations if symbol in self.kind.by_duration else self.durations[:1]
        values = (self.value(symbol, duration, ply) for duration in durations for ply in range(plies))
        return any(type(value) is ErrorValue for value in values)

    @functools.cached_property
    def faults(self) -> list[str]:
        """Each input that the sheet refuses; or else the first step that it cannot calculate."""
        names = {"type": self.part.type, "sheet": self.kind.title}
        refused = [
            tr(
                'type {type}, sheet {sheet}: {symbol} ({name}) must be {allowed}; got "{value}"',
                **names,
                symbol=entry.symbol,
                name=either(entry.en, entry.ja),
                allowed=_allowed(entry),
                value=shown(self.part.values.get(entry.symbol)),
            )
            for entry, plies in self._inputs()
            if self._failed(entry.symbol, plies) and not self._follows_another_fault(entry)
        ]
        steps = (self.kind.lines.get(s) for s in self.kind.in_order if s not in self.kind.by_force)
        failed = next((step for step in steps if step and self._failed(step.symbol)), None)
        if refused or failed is None:
            return refused
        name = either(failed.en, failed.ja)
        return [
            tr(
                "type {type}, sheet {sheet}: {symbol} ({name}) cannot be calculated from these inputs",
                **names,
                symbol=failed.symbol,
                name=name,
            )
        ]

    def _follows_another_fault(self, entry: Input) -> bool:
        """A steel's name is sound, though it gives no strength while the thickness is refused."""
        thickness = symbols_in(entry.names.thickness) if entry.names and entry.names.thickness else ()
        return isinstance(self.part.values.get(entry.symbol), str) and any(map(self._failed, thickness))

    def _inputs(self) -> Iterator[tuple[Input, int]]:
        for block in self.kind.sheet.blocks:
            if isinstance(block, Input) and self.kind.is_typed(block):
                yield block, 1
            elif isinstance(block, Plies):
                yield from ((column, block.rows) for column in block.columns)

    def limits(self) -> Iterator[Limit]:
        """The limits of the source that apply to this type."""
        for block, when, _ in self.working.notices:
            if isinstance(block, Limit) and (when in self.working.steps or self.by_duration(when).any()):
                yield block

    def under(self, forces: Mapping[str, Floats], durations: NDArray[np.intp]) -> dict[str, Any]:
        """The value of each load, constant and step of the working, for rows of forces and of durations by number."""
        values: dict[str, Any] = {}
        for step in self.working.constants.values():
            each = self.by_duration(step.symbol)
            values[step.symbol] = each[0] if (each == each[0]).all() else each[durations]
        for symbol, force in self.kind.loads.items():
            entry = self.kind.lines[symbol]
            assert isinstance(entry, Input) and isinstance(entry.quantity, Number)
            load = np.where(forces[force] <= entry.quantity.high, forces[force], np.nan)
            values[symbol] = np.where(values[self.working.loads_used[symbol]] == 1, load, SET_ASIDE)
        for symbol, step in self.working.steps.items():
            values[symbol] = evaluate(step.equation, values)
            if step.only_if:
                values[symbol] = np.where(evaluate(step.only_if, values) == 1, values[symbol], np.nan)
            if step.used_if:
                used = evaluate(step.used_if, values)
                values[symbol] = np.where(used == 1, values[symbol], np.where(used == 0, SET_ASIDE, np.nan))
        for condition in self.working.loads_allowed:
            for check in self.working.load_checks:
                values[check.symbol] = np.where(values[condition] == 0, np.nan, values[check.symbol])
        return values


def disagreements(ratings: Sequence[Rating]) -> Iterator[str]:
    """Inputs that two sheets of one method ask for under the same label, and that the type gives differently."""
    first: dict[tuple[str, str], tuple[Rating, str]] = {}
    for rating in ratings:
        for entry in rating.kind.lines.values():
            if isinstance(entry, Input) and rating.kind.is_typed(entry):
                other, symbol = first.setdefault((rating.kind.template, entry.ja), (rating, entry.symbol))
                values = {rating.value(entry.symbol), other.value(symbol)}
                if other is not rating and len(values - {NOT_APPLICABLE}) > 1:
                    yield tr(
                        "type {type}: {name} is {one} on sheet {sheet}, but {other} on sheet {other_sheet}",
                        type=rating.part.type,
                        name=either(entry.en, entry.ja),
                        one=shown(other.part.values[symbol]),
                        sheet=other.kind.title,
                        other=shown(rating.part.values[entry.symbol]),
                        other_sheet=rating.kind.title,
                    )


def _allowed(entry: Input) -> str:
    english = entry.quantity.allowed + (", or a name from the list" if entry.names else "")
    english = f"one of {', '.join(entry.words)}" if entry.words else english
    return either(english + (f", with {entry.only_if}" if entry.only_if else ""), entry.allowed_ja)


def shown(value: object) -> str:
    """An input as it was typed.

    >>> shown((30.0, 12.5, None)), shown(None)
    ('30, 12.5', '')
    """
    if isinstance(value, Sequence) and not isinstance(value, str):
        return ", ".join(map(shown, value)).rstrip(", ")
    return "" if value is None else f"{value:.10g}" if isinstance(value, float) else str(value)
