"""The design sheets that a type can be made of, and which of their lines a load case reaches."""

import functools
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from tsjxl.equations import symbols_in
from tsjxl.methods import DURATION, Check, Input, Plies, PlySteps, Step
from tsjxl.sheets import TEMPLATES, sheets_of
from tsjxl.sheets.model import Schedule, Sheet

# Each force that a sheet can take: its column in a table of forces, and its Japanese.
FORCES = {"tension": ("N", "引張"), "compression": ("N", "圧縮"), "shear": ("Q", "せん断"), "moment": ("M", "曲げ")}
UNITS = {"N": "kN", "Q": "kN", "M": "kN·m"}

_OF_NO_METHOD = ("joint-schedule", "test-curve")  # which are slow to load

Line = Input | Step | Check


@dataclass(frozen=True, eq=False)
class Kind:
    template: str
    sheet: Sheet

    @property
    def key(self) -> str:
        return f"{self.template}/{self.sheet.name}"

    @property
    def title(self) -> str:
        return f"{self.template.partition('-')[0].upper()} {self.sheet.name}"

    @functools.cached_property
    def lines(self) -> Mapping[str, Line]:
        return {block.symbol: block for block in self.sheet.blocks if isinstance(block, Line)}

    @functools.cached_property
    def loads(self) -> Mapping[str, str]:
        """The force that each load input takes."""
        inputs = (line for line in self.lines.values() if isinstance(line, Input))
        return {entry.symbol: str(entry.load) for entry in inputs if entry.load in FORCES}

    @functools.cached_property
    def checks(self) -> Sequence[Check]:
        return [line for line in self.lines.values() if isinstance(line, Check)]

    def is_typed(self, entry: Input) -> bool:
        """Whether the input belongs to a type, as against a load case."""
        return entry.symbol != DURATION and entry.symbol not in self.loads

    @functools.cached_property
    def examples(self) -> Mapping[str, Any]:
        """The sheet's own example of a type. A column of plies has a value for each ply."""
        plies = (column for block in self.sheet.blocks if isinstance(block, Plies) for column in block.columns)
        inputs = (line for line in self.lines.values() if isinstance(line, Input) and self.is_typed(line))
        return {entry.symbol: entry.example for entry in (*inputs, *plies)}

    @functools.cached_property
    def _reads(self) -> Mapping[str, set[str]]:
        in_plies = (step for block in self.sheet.blocks if isinstance(block, PlySteps) for step in block.steps)
        return {line.symbol: _read_by(line) - {line.symbol} for line in (*self.lines.values(), *in_plies)}

    def upstream(self, symbols: Iterable[str]) -> list[str]:
        """These symbols and all that they rest on, each after those that it reads."""
        found: dict[str, None] = {}

        def visit(symbol: str) -> None:
            if symbol not in found:
                for other in sorted(self._reads.get(symbol, ())):
                    visit(other)
                found[symbol] = None

        for symbol in symbols:
            visit(symbol)
        return list(found)

    @functools.cached_property
    def in_order(self) -> list[str]:
        return self.upstream(self._reads)

    def _downstream(self, sources: Iterable[str]) -> frozenset[str]:
        reached = set(sources)
        for symbol in self.in_order:
            if reached & self._reads.get(symbol, set()):
                reached.add(symbol)
        return frozenset(reached)

    @functools.cached_property
    def by_force(self) -> frozenset[str]:
        """The symbols whose value changes with the forces."""
        return self._downstream(self.loads)

    @functools.cached_property
    def by_duration(self) -> frozenset[str]:
        """The symbols whose value changes with the load's duration, but not with the forces."""
        return self._downstream([DURATION] if DURATION in self.lines else []) - self.by_force

    @functools.cached_property
    def loads_of(self) -> Mapping[str, list[str]]:
        """The load inputs on which each check rests."""
        return {c.symbol: [s for s in self.upstream([c.symbol]) if s in self.loads] for c in self.checks}


def _read_by(line: Line) -> set[str]:
    if isinstance(line, Input):
        texts = [line.only_if, line.names.thickness if line.names else ""]
    else:
        texts = [line.equation, *((line.call, line.only_if) if isinstance(line, Step) else ())]
    return {symbol for text in (line.used_if, *texts) if text for symbol in symbols_in(text)}


def brief(name: str) -> str:
    """A check's name without what qualifies it.

    >>> brief("引張（終局耐力に対して）"), brief("Tension, against the ultimate strength")
    ('引張', 'Tension')
    """
    return re.split("（.*に対して）|, against ", name)[0]


@functools.cache
def kinds() -> Mapping[str, Kind]:
    """Every design sheet of one joint or member, by its key."""
    methods = (template for template in TEMPLATES if template not in _OF_NO_METHOD)
    found = (Kind(template, sheet) for template in methods for sheet in sheets_of(template) if sheet.kind == "design")
    return {kind.key: kind for kind in found if not any(isinstance(block, Schedule) for block in kind.sheet.blocks)}
