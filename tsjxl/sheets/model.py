"""What a sheet says. It knows nothing of cells: `layout` places it, and `writer` writes it."""

import functools
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from tsjxl.equations import symbols_in
from tsjxl.methods import Block, Check, Input, Limit, Method, Note, Plies, PlySteps, Section, Spill, Step
from tsjxl.sheets.equations import Place


@dataclass(frozen=True)
class Message(Block):
    """Text that a formula gives."""

    call: str
    lines: int = 1


@dataclass(frozen=True)
class Schedule(Block):
    """A design sheet's calculation, once a row. Only the steps in `shown` and the checks are printed."""

    inputs: Sequence[Input]
    steps: Sequence[Step]
    checks: Sequence[Check]
    limits: Sequence[Limit]
    shown: Sequence[str]
    examples: Sequence[Sequence[float | str]]  # a mark, then a value for each input
    rows: int = 20


@dataclass(frozen=True)
class Record(Block):
    """Long columns into which a test record is pasted. They come last on their sheet."""

    headings: Sequence[str]
    example: Sequence[Sequence[float]]
    first_row: int  # for other sheets to refer to


@dataclass(frozen=True)
class Legend(Block):
    """The equations of steps whose values are in a table: a schedule, or one `of_plies`."""

    steps: Sequence[Step]
    of_plies: bool = False


@dataclass(frozen=True)
class Sheet:
    """A `design` sheet has a title block and verdicts, an `evaluation` only the title block, and a `table` neither."""

    name: str
    ja: str
    en: str
    source: str
    sections: Sequence[Section]
    kind: Literal["design", "evaluation", "table"] = "design"
    summary: Sequence[str] = ()  # the symbols repeated under the title
    caveat: Note | None = None  # printed under the verdict, which must not be read without it
    title_block_on: str = ""  # the upright sheet whose building and part a table names
    has_plain_edition: bool = True
    widths: Sequence[int] = ()  # in pixels, where the usual columns do not suit
    landscape: bool = False
    spills: Mapping[str, Spill] = field(default_factory=dict)
    elsewhere: Mapping[str, Place] = field(default_factory=dict)  # symbols for cells of other sheets

    @property
    def blocks(self) -> list[Block]:
        return [block for section in self.sections for block in section.blocks]

    @property
    def schedule(self) -> Schedule | None:
        return next((block for block in self.blocks if isinstance(block, Schedule)), None)

    @property
    def lines(self) -> dict[str, Input | Step | Check]:
        """Every line that has a symbol, the columns of tables included."""
        found: list[Any] = []
        for block in self.blocks:
            match block:
                case Input() | Step() | Check():
                    found.append(block)
                case Plies():
                    found += block.columns
                case PlySteps():
                    found += block.steps
                case Schedule():
                    found += [*block.inputs, *block.steps, *block.checks]
        return {line.symbol: line for line in found}


@functools.cache
def sheet_of(method: Method) -> Sheet:
    return Sheet(
        method.name,
        method.ja,
        method.en,
        method.source,
        method.sections,
        summary=method.summary,
        caveat=method.caveat,
        has_plain_edition=method.has_plain_edition,
    )


def resting_on(lines: Mapping[str, Input | Step | Check], symbols: Iterable[str]) -> set[str]:
    """Those symbols, and all that their equations read in turn."""
    found: set[str] = set()
    waiting = list(symbols)
    while waiting:
        if (symbol := waiting.pop()) not in found:
            found.add(symbol)
            texts = (getattr(lines.get(symbol), part, "") for part in ("equation", "call"))
            waiting += [each for text in texts if text for each in symbols_in(text)]
    return found
