"""What a method is written with: inputs, steps, checks, limits, notes, tables and charts.

Equations are text as `equations` reads it. A `call` is written in the same way, and names the rule in `calc` that the
equation spells out. It takes the equation's place everywhere but in print and in the plain edition.
A line whose `used_if` does not hold shows 対象外: `min`, `max`, `Σ` and `argmin` pass over it, and arithmetic on it
is an error.
"""

import functools
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from tsjxl.calc import NO_UNIT, Choice, Number, Several, Text
from tsjxl.calc.named import RULES
from tsjxl.equations import notation
from tsjxl.methods.forces import Load, Taken

OWN_NUMBERS = "直接入力"
DURATION = "期間"  # the symbol of every design sheet's choice of load duration
_LONGEST_LIST = 255  # characters, in a drop-down that holds its own entries

Look = Literal[
    "line", "curve", "accent", "faint", "guide", "bound", "other bound", "dot", "ring",
    "bar", "marked bar", "failing bar", "left bar", "right bar",
]  # fmt: skip
Headings = Sequence[Sequence[str | tuple[str, int]]]  # a heading may span several columns


class Block:
    """Something that a section holds."""


@dataclass(frozen=True)
class Names:
    """Names that an input takes in place of a number, and the look-up function that knows their values."""

    function: str
    listed: Sequence[str]
    thickness: str = ""  # the equation of the thickness on which a steel's strength depends


@dataclass(frozen=True)
class Formerly:
    """The value of an input in a project made before it was asked for. `ja` and `en` say what that assumes, if any."""

    value: float | str
    ja: str = ""
    en: str = ""


@dataclass(frozen=True)
class Input(Block):
    """What the engineer types. It is refused unless `only_if` holds, and is not read at all unless `used_if` does.

    `note` is true of any value. `source` and `example_note` are printed only while it holds the example, and
    `hint`, on how to fill it in, is never printed.
    """

    symbol: str
    quantity: Number | Choice | Text
    example: Any
    source: str = ""
    note: str = ""
    names: Names | None = None
    only_if: str = ""
    used_if: str = ""
    words: Mapping[str, float | str] | None = None  # the drop-down of a choice, and the value of each entry
    load: Load | None = None  # the force of the table that it takes; "other" for a type's own load
    taken: Taken = "size"
    example_note: str = ""
    hint: str = ""
    formerly: Formerly | None = None  # for one that older projects, or their tables of forces, do not have

    @property
    def ja(self) -> str:
        return self.quantity.ja

    @property
    def en(self) -> str:
        return self.quantity.en

    @property
    def unit(self) -> str:
        return self.quantity.unit

    @property
    def is_only_an_example(self) -> bool:
        """Whether its example is made up, as against taken from the source."""
        return self.example is not None and "例示" in self.source + self.example_note

    @property
    def choices(self) -> Mapping[str, float | str]:
        """What a choice's drop-down lists, and the value of each entry."""
        assert isinstance(self.quantity, Choice)
        return self.words or {str(value): value for value in self.quantity.values}

    @property
    def has_a_long_list(self) -> bool:
        """Whether its drop-down must read its entries from cells."""
        return isinstance(self.quantity, Choice) and len(",".join(self.choices)) > _LONGEST_LIST

    @property
    def allowed(self) -> str:
        """What it may be."""
        text = self.quantity.allowed + (", or a name from the list" if self.names else "")
        text = f"one of {', '.join(self.words)}" if self.words else text
        return f"{text}, with {self.only_if}" if self.only_if else text

    @property
    def allowed_ja(self) -> str:
        if isinstance(self.quantity, Choice):
            return "リストから選択"
        text = self.quantity.allowed_ja + ("、またはリストの名称" if self.names else "")
        return f"{text}、{notation.condition(self.only_if, {}).replace('_', '')}" if self.only_if else text

    @functools.cached_property
    def spellings(self) -> Mapping[str, float | str]:
        """Every word that a choice takes, in lower case, and its value."""
        assert isinstance(self.quantity, Choice)
        options = ((value, words) for value, words in self.quantity.options if value in self.choices.values())
        others = {word: value for value, words in options for word in (str(value), *words)}
        return {word.casefold(): value for word, value in (others | dict(self.choices)).items()}


def argument(function: str, name: str, **changes: Any) -> Number | Choice:
    """The limits, unit and labels of a worksheet function's argument."""
    quantity = next(each.quantity for each in RULES[function].arguments if each.name == name)
    item = quantity.item if isinstance(quantity, Several) else quantity
    assert isinstance(item, Number | Choice)
    return replace(item, **changes)


@dataclass(frozen=True)
class Step(Block):
    """One line of a calculation. `digits` is None for text. `only_if` may name the step's own symbol."""

    symbol: str
    ja: str
    en: str
    equation: str
    unit: str = NO_UNIT
    source: str = ""
    digits: int | None = 2
    call: str = ""
    only_if: str = ""
    may_not_exist: bool = False
    result: bool = False  # set in bold
    words: str = ""  # printed in the equation's place, as where a function has no closed form
    used_if: str = ""


@dataclass(frozen=True)
class Check(Block):
    """A ratio of demand to capacity, and its verdict."""

    symbol: str
    ja: str
    en: str
    equation: str
    used_if: str = ""
    call: str = ""
    source: str = ""  # where the steps that it takes do not give it
    short: tuple[str, str] | None = None  # its Japanese and English in a list of results
    alone: bool = False  # its ratio is no share of a strength, as a deflection's is not, so none is added to it

    @property
    def names(self) -> tuple[str, str]:
        return self.short or (self.ja, self.en)


@dataclass(frozen=True)
class Limit(Block):
    """A condition of the source's range, and the warning when it does not hold. Without one it always warns."""

    ja: str
    en: str
    holds: str
    warning: str
    used_if: str = ""
    words: str = ""  # printed in the condition's place


@dataclass(frozen=True)
class Note(Block):
    """A remark, printed only while `when` holds."""

    ja: str
    en: str
    when: str = ""


@dataclass(frozen=True)
class NotChecked(Note):
    """A way of failing that the sheet does not check, and that is left to the engineer."""


@dataclass(frozen=True)
class Condition(Note):
    """A condition of use that the sheet takes to be met, such as a detail of the tested joint."""


@dataclass(frozen=True)
class Hint(Block):
    """How to fill the sheet in. It is shown beside the page, and never printed."""

    ja: str
    en: str


@dataclass(frozen=True)
class Plies(Block):
    """A member's plies: the user's own while `own_if` holds, and otherwise those `listed` under the input `choice`."""

    columns: Sequence[Input]
    rows: int
    own_if: str
    choice: str = ""
    listed: Mapping[str, Sequence[Sequence[str]]] = field(default_factory=dict)  # an equation a column, for each ply


@dataclass(frozen=True)
class PlySteps(Block):
    """Steps that are taken for each ply. `used` are the columns of the table of plies."""

    used: Sequence[str]
    steps: Sequence[Step]


@dataclass(frozen=True)
class Points:
    """The values behind a chart. A column is one equation for every row, or a value or equation for each."""

    columns: Mapping[str, str | Sequence[float | str]] = field(default_factory=dict)
    spilled: Mapping[str, str] = field(default_factory=dict)  # columns that one call fills


@dataclass(frozen=True)
class Series:
    """`x` and `y` are columns of `points`, or else of a table on the sheet."""

    name: str
    x: str
    y: str
    points: Points | None = None
    look: Look = "line"


@dataclass(frozen=True)
class Chart:
    title: str
    x_title: str
    y_title: str
    series: Sequence[Series]
    limit: float | None = None  # a line across a bar chart


@dataclass(frozen=True)
class Charts(Block):
    """Charts side by side."""

    charts: Sequence[Chart]
    height: int = 290


@dataclass(frozen=True)
class Spill:
    """A function's table, calculated once below the printed page for the formulas that pick from it."""

    call: str
    rows: int
    columns: int


@dataclass(frozen=True)
class Live:
    """A formula in a `Grid`. `cells` names others of its cells by row and column from 0, and a range's height."""

    equation: str
    digits: int | None = 2
    cells: Mapping[str, tuple[int, int, int | None]] = field(default_factory=dict)
    spills: Mapping[str, Spill] = field(default_factory=dict)


@dataclass(frozen=True)
class Printed:
    """A value as the source prints it."""

    value: float | str
    digits: int | None = None
    differs: bool = False


@dataclass(frozen=True)
class Grid(Block):
    """A table in the source's own rows and columns. A short row's last cell runs to the table's edge."""

    headings: Headings
    rows: Sequence[Sequence[Live | Printed | float | str | None]]
    spans: Sequence[int] = ()  # how many of the sheet's columns each takes
    columns: Mapping[str, int] = field(default_factory=dict)  # symbols for whole columns


def only_when(condition: str, lines: Iterable[Input | Step | Check | Limit | Note]) -> list[Any]:
    """The lines, applying only while `condition` holds as well."""

    def narrowed(own: str) -> str:
        return " かつ ".join(f"({each})" if "または" in each else each for each in (condition, own) if each)

    return [
        replace(line, when=narrowed(line.when))
        if isinstance(line, Note)
        else replace(line, used_if=narrowed(line.used_if))
        for line in lines
    ]


@dataclass(frozen=True)
class Section:
    ja: str
    en: str
    blocks: Sequence[Block]
