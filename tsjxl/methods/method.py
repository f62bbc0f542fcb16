"""A method: all that is known of one kind of joint or member, and how its lines rest on each other."""

import functools
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from tsjxl.calc import Number
from tsjxl.calc.named import RULES
from tsjxl.equations import EquationError, quotient, require_evaluable, require_ratio, symbols_in
from tsjxl.methods.forces import DEFORMATION, DIRECTIONS, FORCES, Load
from tsjxl.methods.model import (
    DURATION,
    Block,
    Check,
    Grid,
    Input,
    Limit,
    Live,
    Note,
    Plies,
    PlySteps,
    Section,
    Step,
)

Line = Input | Step | Check
GRADE = "等級"  # the key under which a type names a row of the project's CLT grades


class Spring(NamedTuple):
    """A load–displacement curve in mm and kN, or in rad and kN·m.

    `curve` is an equation: a call that gives a curve, or points from the origin, as in `[[0, 0], [δ_1, P_1]]`.
    """

    direction: Load
    curve: str
    used_if: str = ""
    hysteretic: bool = False  # its tested loops had no slip


class Stiffness(NamedTuple):
    """A stiffness of a member's section, for a frame analysis."""

    name: str  # such as EA or EI
    equation: str
    unit: str


class Size(NamedTuple):
    """What sizing may put in an input. `when` keeps it from one that typed values, such as a test's, belong to."""

    symbol: str
    values: Sequence[float | str]  # of two that weigh the same, the first is taken
    when: str = ""


class Fraction(NamedTuple):
    """A check that is a demand over a capacity that the forces do not change. Both are equations."""

    demand: str
    capacity: str
    unit: str


def title_of(key: str) -> str:
    """
    >>> title_of("gj-joint/引張")
    'GJ 引張'
    """
    template, _, name = key.partition("/")
    return f"{template.partition('-')[0].upper()} {name}"


@dataclass(frozen=True, eq=False)
class Method:
    """Its sheet, its column in a project, its pages in the document, its sizing and its springs are made from this.

    It takes the forces that its inputs name as their `load`, and its checks say how those combine.
    """

    key: str  # its template and the name of its sheet: gj-joint/引張
    ja: str
    en: str
    source: str
    sections: Sequence[Section]
    summary: Sequence[str] = ()  # the symbols repeated under the title
    caveat: Note | None = None  # printed under the verdict, which must not be read without it
    has_plain_edition: bool = True
    springs: Sequence[Spring] = ()
    stiffnesses: Sequence[Stiffness] = ()
    sizes: Sequence[Size] = ()
    steel_weight: str = "0"  # an equation, in kg
    timber_volume: str = "0"  # in m³
    # The inputs that the template's other methods ask for too, with a name that they all give to each.
    shared: Mapping[str, str] = field(default_factory=dict)
    dimensions: Mapping[str, str] = field(default_factory=dict)  # the input that a mark's 長さ or 高さ replaces
    # When the forces that it takes are a wall's, and not its own. Its 長さ is then that wall's too.
    of_a_wall: str = ""
    is_a_wall: str = ""  # when it is one, so that a tie may take its forces and its 長さ
    graded: Mapping[str, str] = field(default_factory=dict)  # the inputs that a CLT grade fills, and with which value

    def __post_init__(self) -> None:
        try:
            self._validate()
        except EquationError as error:
            raise EquationError(f"{self.key}: {error}") from None

    @property
    def template(self) -> str:
        return self.key.partition("/")[0]

    @property
    def name(self) -> str:
        return self.key.partition("/")[2]

    @property
    def title(self) -> str:
        return title_of(self.key)

    @functools.cached_property
    def blocks(self) -> Sequence[Block]:
        return [block for section in self.sections for block in section.blocks]

    @functools.cached_property
    def lines(self) -> Mapping[str, Line]:
        """Those that have one value, as against a column of a table."""
        return {block.symbol: block for block in self.blocks if isinstance(block, Line)}

    @functools.cached_property
    def columns(self) -> Mapping[str, Plies | PlySteps | Grid]:
        """The table that each column belongs to."""
        found: dict[str, Plies | PlySteps | Grid] = {}
        for block in self.blocks:
            if isinstance(block, Plies | PlySteps):
                found |= {line.symbol: block for line in (block.columns if isinstance(block, Plies) else block.steps)}
            elif isinstance(block, Grid):
                found |= dict.fromkeys(block.columns, block)
        return found

    @functools.cached_property
    def inputs(self) -> Mapping[str, Input]:
        """Every input in the sheet's order, the columns of plies included."""
        entries = (e for block in self.blocks for e in (block.columns if isinstance(block, Plies) else [block]))
        return {entry.symbol: entry for entry in entries if isinstance(entry, Input)}

    @functools.cached_property
    def loads(self) -> Mapping[str, str]:
        """The direction of the force, or the deformation, that each load input takes."""
        taken = (*DIRECTIONS, DEFORMATION)
        return {symbol: str(entry.load) for symbol, entry in self.inputs.items() if entry.load in taken}

    @functools.cached_property
    def directions(self) -> Mapping[str, frozenset[str]]:
        """Those in which each load input answers for a force. With its sign, N is both tension and compression."""
        axial, found = frozenset({"tension", "compression"}), {}
        for symbol, load in self.loads.items():
            taken = self.inputs[symbol].taken
            own = frozenset({load} & DIRECTIONS.keys() if taken in ("size", "signed") else ())
            found[symbol] = axial if taken == "signed" and load in axial else own
        return found

    @functools.cached_property
    def harmless(self) -> list[str]:
        """The load inputs on which no check rests: forces that go by another way, as a tie's compression does."""
        return [symbol for symbol in self.loads if not any(symbol in own for own in self.loads_of.values())]

    @functools.cached_property
    def typed(self) -> Mapping[str, Input]:
        """The inputs that belong to a type, as against a load case."""
        return {s: entry for s, entry in self.inputs.items() if s != DURATION and s not in self.loads}

    @functools.cached_property
    def examples(self) -> Mapping[str, Any]:
        """The sheet's own example of a type. A column of plies has a value for each ply."""
        return {symbol: entry.example for symbol, entry in self.typed.items()}

    @functools.cached_property
    def checks(self) -> Sequence[Check]:
        return [line for line in self.lines.values() if isinstance(line, Check)]

    @functools.cached_property
    def checked(self) -> frozenset[str]:
        """The symbols on which some check rests."""
        return frozenset(self.upstream(check.symbol for check in self.checks))

    @functools.cached_property
    def load_checks(self) -> Sequence[Check]:
        return [check for check in self.checks if check.symbol in self.by_force]

    @functools.cached_property
    def type_checks(self) -> Sequence[Check]:
        """Those that take no force, such as ductility and distances."""
        return [check for check in self.checks if check.symbol not in self.by_force]

    @functools.cached_property
    def by_force(self) -> frozenset[str]:
        """The symbols whose value changes with the forces."""
        return self.downstream(frozenset(self.loads))

    @functools.cached_property
    def by_duration(self) -> frozenset[str]:
        """The symbols whose value changes with the load's duration, but not with the forces."""
        return self.downstream(frozenset({DURATION} & self.lines.keys())) - self.by_force

    @functools.cached_property
    def loads_of(self) -> Mapping[str, list[str]]:
        """The load inputs on which each check rests."""
        return {c.symbol: [s for s in self.upstream([c.symbol]) if s in self.loads] for c in self.checks}

    @functools.cached_property
    def fractions(self) -> Mapping[str, Fraction]:
        """The checks that have a capacity of their own."""
        found = {}
        for check in self.checks:
            above, below = quotient(check.equation) or ("", "")
            sides = (self.lines.get(side) for side in (above, below))
            unit = next((line.unit for line in sides if isinstance(line, Input | Step)), "")
            if unit and self.by_force.isdisjoint(symbols_in(below)):
                found[check.symbol] = Fraction(above, below, unit)
        return found

    @functools.cached_property
    def in_order(self) -> list[str]:
        return self.upstream(self._reads)

    def read_by(self, limit: Limit) -> frozenset[str]:
        return symbols_in(limit.holds) | symbols_in(limit.used_if)

    def upstream(self, symbols: Iterable[str]) -> list[str]:
        """These symbols and all that they rest on, each after those that it reads."""
        found: dict[str, None] = {}

        def visit(symbol: str, path: tuple[str, ...]) -> None:
            if symbol in path:
                raise EquationError(f"{symbol} rests on itself, through {', '.join(path[path.index(symbol) + 1 :])}")
            if symbol not in found:
                for other in self._reads[symbol]:
                    visit(other, (*path, symbol))
                found[symbol] = None

        for symbol in symbols:
            visit(symbol, ())
        return list(found)

    @functools.cache  # noqa: B019 (a method lives as long as the program)
    def downstream(self, sources: frozenset[str]) -> frozenset[str]:
        """These symbols and all that rest on them."""
        tables = (table for table in map(self.columns.get, sources) if isinstance(table, Plies))
        reached = {*sources, *(c.symbol for table in tables for c in table.columns)}  # any may lengthen the others
        for symbol in self.in_order:
            if not reached.isdisjoint(self._reads[symbol]):
                reached.add(symbol)
        return frozenset(reached)

    @functools.cached_property
    def _reads(self) -> Mapping[str, list[str]]:
        found = {}
        for symbol in (*self.lines, *self.columns):
            texts, own_limit = list(self._equations_of(symbol)), getattr(self._line(symbol), "only_if", "")
            found[symbol] = sorted(set().union(*map(symbols_in, texts), symbols_in(own_limit) - {symbol}))
        return found

    def _line(self, symbol: str) -> Line | None:
        table = self.columns.get(symbol)
        if isinstance(table, PlySteps):
            return next(step for step in table.steps if step.symbol == symbol)
        return self.lines.get(symbol) or self.inputs.get(symbol)

    def _equations_of(self, symbol: str) -> Iterator[str]:
        line, table = self._line(symbol), self.columns.get(symbol)
        if isinstance(line, Input):
            yield from (line.used_if, line.names.thickness if line.names else "")
        elif line:
            yield from (line.used_if, line.equation, line.call)
        if isinstance(table, Plies):
            number = [column.symbol for column in table.columns].index(symbol)
            yield from (table.own_if, table.choice, *{ply[number] for each in table.listed.values() for ply in each})
        elif isinstance(table, PlySteps):
            yield from table.used
        elif isinstance(table, Grid):
            cells = (row[table.columns[symbol]] for row in table.rows)
            yield from (cell.equation for cell in cells if isinstance(cell, Live))

    def _validate(self) -> None:
        defined = [block.symbol for block in self.blocks if isinstance(block, Line)] + list(self.columns)
        if doubled := {symbol for symbol in defined if defined.count(symbol) > 1}:
            raise EquationError(f"{', '.join(sorted(doubled))} is defined twice")
        texts = [*self.summary, *self.shared, *self.dimensions.values(), *self.graded]
        texts += [
            self.of_a_wall,
            self.is_a_wall,
            self.steel_weight,
            self.timber_volume,
            *(text for s in self.sizes for text in (s.symbol, s.when)),
        ]
        texts += [text for spring in self.springs for text in (spring.curve, spring.used_if)]
        texts += [stiffness.equation for stiffness in self.stiffnesses]
        for symbol in defined:
            texts += [*self._equations_of(symbol), getattr(self._line(symbol), "only_if", "")]
        for block in (*self.blocks, self.caveat):
            texts += [block.holds, block.used_if] if isinstance(block, Limit) else [getattr(block, "when", "")]
        for text in filter(None, dict.fromkeys(texts)):
            if unknown := symbols_in(text).difference(defined):
                raise EquationError(f"{text} has the unknown symbol {', '.join(sorted(unknown))}")
            require_evaluable(text)
        units = {symbol: getattr(self._line(symbol), "unit", "") for symbol in defined}
        for check in self.checks:
            require_ratio(check.equation, units | {name: rule.unit for name, rule in RULES.items()})
        for symbol, load in self.loads.items():
            if not (isinstance(self.inputs[symbol].quantity, Number) and self.by_force.isdisjoint(self._reads[symbol])):
                raise EquationError(f"the load {symbol} must be a number whose use rests on no other force")
            if units[symbol] != ("mm" if load == DEFORMATION else FORCES[DIRECTIONS[load].force]):
                raise EquationError(f"the load {symbol} cannot be in {units[symbol]}")
        for symbol in self.by_force.intersection(self.upstream(check.symbol for check in self.checks)):
            if symbol in self.columns or getattr(self.lines[symbol], "equation", None) == "":
                raise EquationError(f"{symbol} lies between a force and a check, so it must be a step with an equation")
