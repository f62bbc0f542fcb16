"""What one formula does with the capacities: its own sense, its tests, and the demands that it weighs."""

import re
from collections.abc import Callable
from typing import NamedTuple, Protocol

from tsjxl.check.mechanics import senses
from tsjxl.check.mechanics.senses import Grade, Sense, joined
from tsjxl.check.mechanics.trees import EMPTY, ORDERINGS, ZERO, children, head, number_in, references
from tsjxl.functions import CATALOGUE
from tsjxl.workbook.cells import Value
from tsjxl.workbook.engine import Constant, Node, Operation, Reference


def _names(text: str) -> frozenset[str]:
    return frozenset(text.split())


ROUNDS_DOWN = _names("ROUNDDOWN INT TRUNC FLOOR FLOOR.MATH FLOOR.PRECISE")
# LEFT(1.07,3) cuts the digits off a number too.
CUTS = ROUNDS_DOWN | {"LEFT"}
ROUNDS_UP = _names("ROUNDUP CEILING CEILING.MATH CEILING.PRECISE EVEN ODD")
ROUNDS_TO_NEAREST = _names("ROUND MROUND TEXT FIXED")
SEARCHES = _names("LOOKUP VLOOKUP HLOOKUP XLOOKUP MATCH XMATCH")
# These make one number of a range, and pass over its text.
GATHERING = _names("MAX MIN SUM LARGE SMALL COUNTIF COUNTIFS SUMIF SUMIFS MAXIFS MINIFS SUMPRODUCT SUBTOTAL AGGREGATE")
# These grow with their first argument, or pick from it.
_FOLLOW_THE_FIRST = (CUTS | ROUNDS_UP | ROUNDS_TO_NEAREST) | _names(
    """ABS VALUE NUMBERVALUE N SINGLE @ % CONVERT EXP LN LOG LOG10 LARGE SMALL PERCENTILE PERCENTILE.INC MAXIFS MINIFS
    SUMIFS AVERAGEIFS FILTER SORT SORTBY UNIQUE TAKE DROP TRANSPOSE TOCOL TOROW"""
)
_FOLLOW_ALL = _names("+ : , MAX MIN MAXA MINA SUM SUMSQ AVERAGE MEDIAN PRODUCT SUMPRODUCT IFERROR IFNA VSTACK HSTACK")
# What these give is no quantity.
_DESCRIBE = _names(
    """& AND OR NOT XOR COUNT COUNTA COUNTBLANK ROW ROWS COLUMN COLUMNS RANK RANK.EQ LEN REPT CONCAT CONCATENATE
    TEXTJOIN ISNUMBER ISBLANK ISTEXT ISERROR ISERR ISNA ISNONTEXT TYPE"""
)
_TRACE = 0.01
_CRITERION = re.compile(r"(<=|>=|<|>)(?!>)\s*(?:(-?[0-9]*\.?[0-9]+)(%?))?")


class Surroundings(Protocol):
    """What a formula's references hold, at the cell that is being read."""

    def sense(self, reference: Reference, column: int | None = None, row: int | None = None) -> Sense | None: ...
    def sense_of_worked_out_references(self) -> Sense | None: ...
    def value(self, node: Node) -> Value: ...
    def is_force(self, node: Node) -> bool: ...


class Test(NamedTuple):
    """A comparison that is safe when `lesser` is the lesser side. `sense` is that of the side that moves."""

    lesser: Node
    greater: Node
    true_is_safe: bool
    equal_is_safe: bool
    sense: Sense


class Reading:
    """Nodes are known by their `id`, which holds as long as `tree` does."""

    def __init__(self, tree: Node, surroundings: Surroundings) -> None:
        self.tree, self._around = tree, surroundings
        self.senses: dict[int, Sense] = {}
        self.tests: dict[int, Test] = {}
        # The comparisons in which the capacities pull both ways.
        self.tangles: set[int] = set()
        # The nodes that turn a ratio or a margin into one of a few values without comparing: a look-up, say.
        self.steps: set[int] = set()
        # The IFs that choose between words or flags, and those that choose between other typed numbers.
        self.wordy: set[int] = set()
        self.coded: set[int] = set()
        # The nodes that hold a test, a tangle or a step.
        self.deciding: set[int] = set()
        self.demands: list[Node] = []
        self.makes_a_ratio = False
        self.sense = self._read(tree)

    @property
    def decides(self) -> bool:
        return bool(self.deciding)

    @property
    def judges(self) -> bool:
        """Whether its tests lead to a verdict, and not only to one quantity or another."""
        return bool(self.wordy) or any(
            id(end) in self.deciding and id(end) not in self.senses for end in leaves(self.tree)
        )

    def is_test(self, node: Node) -> bool:
        return id(node) in self.tests or id(node) in self.tangles or id(node) in self.steps

    def _read(self, node: Node) -> Sense | None:
        if isinstance(node, Reference):
            sense = self._around.sense(node)
        elif parts := children(node):
            given = [self._read(part) for part in parts]
            sense = self._combined(node, head(node), parts, given)
            if self.is_test(node) or any(id(part) in self.deciding for part in parts):
                self.deciding.add(id(node))
        else:
            return None
        if sense and sense.role == "table" and self._around.is_force(node):
            sense = senses.FORCE_FROM_A_TABLE
        if sense:
            self.senses[id(node)] = sense
        return sense

    def _combined(self, node: Node, name: str, parts: tuple[Node, ...], given: list[Sense | None]) -> Sense | None:
        if name in CATALOGUE:
            self.makes_a_ratio |= CATALOGUE[name].role == "ratio"
            return given[0] if name == "TSJ_VALUE" else senses.sense_of(CATALOGUE[name])
        if name in ("INDIRECT", "OFFSET"):
            return self._around.sense_of_worked_out_references()
        if name == "IF":
            self._note_step(parts[0], given[0], "count")
            self._note_choice(node, parts)
            return joined(given[1:])
        if name == "&" and EMPTY in parts:
            return joined(given)  # VLOOKUP(…)&"" is still that number to arithmetic
        if not (any(given) or name.startswith("COUNTIF")) or name in _DESCRIBE:
            return None
        if method := _METHODS.get(name):
            return method(self, node, parts, given)
        if name in _FOLLOW_THE_FIRST:
            return self._rounded(node, parts, given[0])
        return joined(given) if name in _FOLLOW_ALL else senses.tangled(given)

    def _rounded(self, node: Node, parts: tuple[Node, ...], sense: Sense | None) -> Sense | None:
        name, places = head(node), number_in(parts[1]) if parts[1:] else None
        if name == "TEXT" and re.fullmatch(r"[^#]*;[^0#]*", str(self._around.value(parts[-1]))):
            self._note_step(node, sense)
            return None
        if name == "ABS" and sense and sense.role == "margin":
            return None  # how near two values are
        by_places = name.startswith("ROUND") or name == "TRUNC"
        whole = (name in ROUNDS_UP or name in ROUNDS_DOWN or name == "ROUND") and (
            len(parts) == 1 or (places is not None and (places <= 0 if by_places else places >= 1))
        )
        return sense._replace(role="count") if whole and sense and sense.role == "ratio" else sense

    def _note_demand(self, node: Node, sense: Sense | None, against: Sense | None) -> None:
        if not sense and against and against.sign > 0:
            self.demands.append(node)

    def _note_step(self, node: Node, key: Sense | None, *more_roles: str) -> None:
        if key and key.grade and key.role in ("ratio", "factor", "margin", *more_roles):
            self.steps.add(id(node))

    def _note_choice(self, node: Node, parts: tuple[Node, ...]) -> None:
        if id(parts[0]) in self.steps:
            self.deciding.add(id(parts[0]))
        if id(parts[0]) not in self.deciding:
            return
        numbers = {number for leaf in leaves(node) if (number := number_in(leaf)) is not None}
        if any(map(self._is_words, leaves(node))):
            self.wordy.add(id(node))
        elif all(number_in(leaf) is not None for leaf in leaves(node)):
            (self.wordy if numbers <= {-1, 0, 1} else self.coded).add(id(node))

    def _is_words(self, node: Node) -> bool:
        if head(node) in ("&", "TEXT", "CONCAT", "CONCATENATE", *ORDERINGS, "AND", "OR", "NOT"):
            return True
        return id(node) not in self.senses and type(self._around.value(node)) in (str, bool)

    def _subtraction(self, node: Node, parts: tuple[Node, ...], given: list[Sense | None]) -> Sense | None:
        if len(parts) == 1:
            return senses.negated(given[0])
        self._note_demand(parts[0], given[0], given[1])
        self._note_demand(parts[1], given[1], given[0])
        return senses.difference(*given)

    def _product(self, node: Node, parts: tuple[Node, ...], given: list[Sense | None]) -> Sense | None:
        sense = senses.product(*given)
        return senses.negated(sense) if any((number_in(part) or 0) < 0 for part in parts) else sense

    def _quotient(self, node: Node, parts: tuple[Node, ...], given: list[Sense | None]) -> Sense | None:
        self._note_demand(parts[0], given[0], given[1])
        sense = senses.quotient(*given)
        if sense and sense.role == "ratio" and given[1] and given[1].grade == Grade.CAPACITY:
            self.makes_a_ratio = True
        if sense and sense.role == "resistance" and not given[1] and any(references(parts[1])):
            self.demands.append(parts[1])
            return sense._replace(role="factor")
        return sense

    def _power(self, node: Node, parts: tuple[Node, ...], given: list[Sense | None]) -> Sense | None:
        if any(given[1:]):
            return senses.tangled(given)
        if given[0] and given[0].grade == Grade.PROPERTY:
            return None  # as in the limit 9.5·√(235/F)
        exponent = (number_in(parts[1]) or 1) if parts[1:] else 0.5
        if given[0] and given[0].role == "margin" and exponent % 2 == 0:
            return None  # how near two values are
        sense = given[0] and given[0]._replace(degree=given[0].degree * abs(exponent))
        return senses.quotient(None, sense) if exponent < 0 else sense

    def _ordering(self, node: Node, parts: tuple[Node, ...], given: list[Sense | None]) -> None:
        self._note_test(node, head(node), parts, given)

    def _note_test(self, node: Node, operator: str, parts: tuple[Node, ...], given: list[Sense | None]) -> None:
        whole = senses.difference(*given)
        moving = max((sense for sense in given if sense), key=lambda sense: sense.grade)
        next_to_nothing = moving[1:3] == ("resistance", Grade.CAPACITY) and any(
            0 < (number_in(p) or 0) <= _TRACE for p in parts
        )
        if not whole or ((ZERO in parts or next_to_nothing) and moving.role != "margin"):
            return  # whether there is a value at all
        if not whole.sign:
            if whole.role == "tangle":
                self.tangles.add(id(node))
            return
        typed = any(number_in(part) is not None for part in parts)
        if typed and (moving.role, moving.grade) == ("resistance", Grade.PROPERTY):
            return  # sorting materials into classes
        lesser, greater = (1, 0) if whole.sign > 0 else (0, 1)
        true_is_safe = operator.startswith(">") == (whole.sign > 0)
        self.tests[id(node)] = Test(
            parts[lesser], parts[greater], true_is_safe, ("=" in operator) == true_is_safe, moving
        )
        if moving.role == "resistance" or (moving.role in ("factor", "margin") and not typed):
            self._note_demand(parts[lesser], given[lesser], given[greater])

    def _equality(self, node: Node, parts: tuple[Node, ...], given: list[Sense | None]) -> None:
        moving, other = (0, 1) if given[0] else (1, 0)
        sense, asks_for_text = given[moving], isinstance(parts[other], Constant) and number_in(parts[other]) is None
        if all(given) or asks_for_text or not sense:
            return
        if head(parts[moving]) in ("MIN", "MAX") and parts[other] in children(parts[moving]):
            self._note_step(node, sense, "resistance")
        elif sense.role == "margin" or head(parts[moving]) in ROUNDS_DOWN:
            self._note_step(node, sense, "count")

    def _counting(self, node: Node, parts: tuple[Node, ...], given: list[Sense | None]) -> None:
        """COUNTIF(ratios,">1") tests each of them."""
        for cells, sense, criterion in zip(parts[::2], given[::2], parts[1::2], strict=False):
            opening, *rest = children(criterion) if head(criterion) == "&" else (criterion,)
            match = _CRITERION.fullmatch(str(self._around.value(opening)).strip())
            if match and bool(match[2]) != bool(rest):
                limit = rest[0] if rest else Constant(float(match[2]) / (100 if match[3] else 1))
                if sense or id(limit) in self.senses:
                    self._note_test(node, match[1], (cells, limit), [sense, self.senses.get(id(limit))])

    def _search(self, node: Node, parts: tuple[Node, ...], given: list[Sense | None]) -> Sense | None:
        name = head(node)
        if len(parts) < 2:
            return None
        if not given[1]:
            self._note_step(node, given[0])
        if name in ("VLOOKUP", "HLOOKUP") and len(parts) > 2:
            return self._picked(parts[1], given[1], *((parts[2], None) if name == "VLOOKUP" else (None, parts[2])))
        return None if name.endswith("MATCH") else given[min(2, len(parts) - 1)]

    def _index(self, node: Node, parts: tuple[Node, ...], given: list[Sense | None]) -> Sense | None:
        if not given[0]:
            self._note_step(node, joined(given[1:]), "count")
        return self._picked(parts[0], given[0], parts[2], None) if len(parts) > 2 else given[0]

    def _picked(self, table: Node, sense: Sense | None, column: Node | None, row: Node | None) -> Sense | None:
        index = self._around.value(column or row or ZERO)
        if sense and isinstance(table, Reference) and type(index) is float and index >= 1:
            return self._around.sense(table, column and int(index), row and int(index))
        return sense

    def _choose(self, node: Node, parts: tuple[Node, ...], given: list[Sense | None]) -> Sense | None:
        self._note_step(node, given[0], "count")
        return joined(given[1:])

    def _sign(self, node: Node, parts: tuple[Node, ...], given: list[Sense | None]) -> None:
        self._note_step(node, joined(given), "resistance" if head(node) == "GESTEP" else "")

    def _last(self, node: Node, parts: tuple[Node, ...], given: list[Sense | None]) -> Sense | None:
        return given[-1] if len(parts) > 2 else given[0]

    def _rest(self, node: Node, parts: tuple[Node, ...], given: list[Sense | None]) -> Sense | None:
        return joined(given[1:])


_METHODS: dict[str, Callable[[Reading, Node, tuple[Node, ...], list[Sense | None]], Sense | None]] = {
    "-": Reading._subtraction,
    "*": Reading._product,
    "/": Reading._quotient,
    "QUOTIENT": Reading._quotient,
    "INDEX": Reading._index,
    **dict.fromkeys(("^", "POWER", "SQRT"), Reading._power),
    **dict.fromkeys(ORDERINGS, Reading._ordering),
    **dict.fromkeys(("=", "<>"), Reading._equality),
    **dict.fromkeys(("COUNTIF", "COUNTIFS"), Reading._counting),
    **dict.fromkeys(SEARCHES, Reading._search),
    **dict.fromkeys(("CHOOSE", "SWITCH"), Reading._choose),
    **dict.fromkeys(("SIGN", "GESTEP"), Reading._sign),
    **dict.fromkeys(("SUMIF", "AVERAGEIF"), Reading._last),
    **dict.fromkeys(("SUBTOTAL", "AGGREGATE"), Reading._rest),
}


def leaves(node: Node) -> list[Node]:
    """What a nest of IFs may give."""
    return [leaf for branch in children(node)[1:] for leaf in leaves(branch)] if head(node) == "IF" else [node]


def weighs(condition: Node) -> bool:
    """Whether a condition compares sizes, as a design check does and a test for an unused row does not."""
    if isinstance(condition, Operation) and condition.operator in ORDERINGS:
        return ZERO not in condition.operands or any(head(side) == "-" for side in condition.operands)
    return any(map(weighs, children(condition)))
