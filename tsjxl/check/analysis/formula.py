"""What one formula does with the capacities: what kind of quantity it gives, its tests, and its demands."""

import re
from collections.abc import Callable
from typing import NamedTuple, Protocol

from tsjxl.check.analysis import quantities
from tsjxl.check.analysis.quantities import Certainty, Quantity, joined
from tsjxl.check.analysis.trees import EMPTY, ORDERINGS, ZERO, children, head, number_in, references
from tsjxl.functions import CATALOGUE
from tsjxl.workbook import Value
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
    """What a formula's references hold, at the cell that is being analysed."""

    def quantity(self, reference: Reference, column: int | None = None, row: int | None = None) -> Quantity | None: ...
    def quantity_of_indirect_references(self) -> Quantity | None: ...
    def value(self, node: Node) -> Value: ...
    def is_force(self, node: Node) -> bool: ...


class Test(NamedTuple):
    """A comparison that is safe when `lesser` is the lesser side. `quantity` is that of the side that moves."""

    lesser: Node
    greater: Node
    true_is_safe: bool
    equal_is_safe: bool
    quantity: Quantity


class Analysis:
    """Nodes are known by their `id`, which holds as long as `tree` does."""

    def __init__(self, tree: Node, surroundings: Surroundings) -> None:
        self.tree, self._around = tree, surroundings
        self.quantities: dict[int, Quantity] = {}
        self.tests: dict[int, Test] = {}
        # The comparisons with no known safe side, since a greater capacity raises one term and lowers another.
        self.unclear_tests: set[int] = set()
        # The nodes that turn a ratio or a margin into one of a few values without comparing: a look-up, say.
        self.bandings: set[int] = set()
        # The IFs that choose between words or flags, and those that choose between other typed numbers.
        self.verdict_ifs: set[int] = set()
        self.number_ifs: set[int] = set()
        # The nodes that hold a test of any of these three kinds.
        self.deciding: set[int] = set()
        self.demands: list[Node] = []
        self.makes_a_ratio = False
        self.quantity = self._analyse(tree)

    @property
    def decides(self) -> bool:
        return bool(self.deciding)

    @property
    def judges(self) -> bool:
        """Whether its tests lead to a verdict, and not only to one quantity or another."""
        return bool(self.verdict_ifs) or any(
            id(end) in self.deciding and id(end) not in self.quantities for end in leaves(self.tree)
        )

    def is_test(self, node: Node) -> bool:
        return id(node) in self.tests or id(node) in self.unclear_tests or id(node) in self.bandings

    def _analyse(self, node: Node) -> Quantity | None:
        if isinstance(node, Reference):
            quantity = self._around.quantity(node)
        elif parts := children(node):
            given = [self._analyse(part) for part in parts]
            quantity = self._combined(node, head(node), parts, given)
            if self.is_test(node) or any(id(part) in self.deciding for part in parts):
                self.deciding.add(id(node))
        else:
            return None
        if quantity and quantity.role == "table" and self._around.is_force(node):
            quantity = quantities.FORCE_FROM_A_TABLE
        if quantity:
            self.quantities[id(node)] = quantity
        return quantity

    def _combined(
        self, node: Node, name: str, parts: tuple[Node, ...], given: list[Quantity | None]
    ) -> Quantity | None:
        if name in CATALOGUE:
            self.makes_a_ratio |= CATALOGUE[name].role == "ratio"
            return given[0] if name == "TSJ_VALUE" else quantities.quantity_of(CATALOGUE[name])
        if name in ("INDIRECT", "OFFSET"):
            return self._around.quantity_of_indirect_references()
        if name == "IF":
            self._note_banding(parts[0], given[0], "count")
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
        return joined(given) if name in _FOLLOW_ALL else quantities.unknown(given)

    def _rounded(self, node: Node, parts: tuple[Node, ...], quantity: Quantity | None) -> Quantity | None:
        name, places = head(node), number_in(parts[1]) if parts[1:] else None
        if name == "TEXT" and re.fullmatch(r"[^#]*;[^0#]*", str(self._around.value(parts[-1]))):
            self._note_banding(node, quantity)
            return None
        if name == "ABS" and quantity and quantity.role == "margin":
            return None  # how near two values are
        by_places = name.startswith("ROUND") or name == "TRUNC"
        whole = (name in ROUNDS_UP or name in ROUNDS_DOWN or name == "ROUND") and (
            len(parts) == 1 or (places is not None and (places <= 0 if by_places else places >= 1))
        )
        return quantity._replace(role="count") if whole and quantity and quantity.role == "ratio" else quantity

    def _note_demand(self, node: Node, quantity: Quantity | None, against: Quantity | None) -> None:
        if not quantity and against and against.sign > 0:
            self.demands.append(node)

    def _note_banding(self, node: Node, key: Quantity | None, *more_roles: str) -> None:
        if key and key.certainty and key.role in ("ratio", "factor", "margin", *more_roles):
            self.bandings.add(id(node))

    def _note_choice(self, node: Node, parts: tuple[Node, ...]) -> None:
        if id(parts[0]) in self.bandings:
            self.deciding.add(id(parts[0]))
        if id(parts[0]) not in self.deciding:
            return
        numbers = {number for leaf in leaves(node) if (number := number_in(leaf)) is not None}
        if any(map(self._is_words, leaves(node))):
            self.verdict_ifs.add(id(node))
        elif all(number_in(leaf) is not None for leaf in leaves(node)):
            (self.verdict_ifs if numbers <= {-1, 0, 1} else self.number_ifs).add(id(node))

    def _is_words(self, node: Node) -> bool:
        if head(node) in ("&", "TEXT", "CONCAT", "CONCATENATE", *ORDERINGS, "AND", "OR", "NOT"):
            return True
        return id(node) not in self.quantities and type(self._around.value(node)) in (str, bool)

    def _subtraction(self, node: Node, parts: tuple[Node, ...], given: list[Quantity | None]) -> Quantity | None:
        if len(parts) == 1:
            return quantities.negated(given[0])
        self._note_demand(parts[0], given[0], given[1])
        self._note_demand(parts[1], given[1], given[0])
        return quantities.difference(*given)

    def _product(self, node: Node, parts: tuple[Node, ...], given: list[Quantity | None]) -> Quantity | None:
        quantity = quantities.product(*given)
        return quantities.negated(quantity) if any((number_in(part) or 0) < 0 for part in parts) else quantity

    def _quotient(self, node: Node, parts: tuple[Node, ...], given: list[Quantity | None]) -> Quantity | None:
        self._note_demand(parts[0], given[0], given[1])
        quantity = quantities.quotient(*given)
        if quantity and quantity.role == "ratio" and given[1] and given[1].certainty == Certainty.CAPACITY:
            self.makes_a_ratio = True
        if quantity and quantity.role == "resistance" and not given[1] and any(references(parts[1])):
            self.demands.append(parts[1])
            return quantity._replace(role="factor")
        return quantity

    def _power(self, node: Node, parts: tuple[Node, ...], given: list[Quantity | None]) -> Quantity | None:
        if any(given[1:]):
            return quantities.unknown(given)
        if given[0] and given[0].certainty == Certainty.PROPERTY:
            return None  # as in the limit 9.5·√(235/F)
        exponent = (number_in(parts[1]) or 1) if parts[1:] else 0.5
        if given[0] and given[0].role == "margin" and exponent % 2 == 0:
            return None  # how near two values are
        quantity = given[0] and given[0]._replace(degree=given[0].degree * abs(exponent))
        return quantities.quotient(None, quantity) if exponent < 0 else quantity

    def _ordering(self, node: Node, parts: tuple[Node, ...], given: list[Quantity | None]) -> None:
        self._note_test(node, head(node), parts, given)

    def _note_test(self, node: Node, operator: str, parts: tuple[Node, ...], given: list[Quantity | None]) -> None:
        whole = quantities.difference(*given)
        moving = max((quantity for quantity in given if quantity), key=lambda quantity: quantity.certainty)
        next_to_nothing = moving[1:3] == ("resistance", Certainty.CAPACITY) and any(
            0 < (number_in(p) or 0) <= _TRACE for p in parts
        )
        if not whole or ((ZERO in parts or next_to_nothing) and moving.role != "margin"):
            return  # whether there is a value at all
        if not whole.sign:
            if whole.role == "unknown":
                self.unclear_tests.add(id(node))
            return
        typed = any(number_in(part) is not None for part in parts)
        if typed and (moving.role, moving.certainty) == ("resistance", Certainty.PROPERTY):
            return  # sorting materials into classes
        lesser, greater = (1, 0) if whole.sign > 0 else (0, 1)
        true_is_safe = operator.startswith(">") == (whole.sign > 0)
        self.tests[id(node)] = Test(
            parts[lesser], parts[greater], true_is_safe, ("=" in operator) == true_is_safe, moving
        )
        if moving.role == "resistance" or (moving.role in ("factor", "margin") and not typed):
            self._note_demand(parts[lesser], given[lesser], given[greater])

    def _equality(self, node: Node, parts: tuple[Node, ...], given: list[Quantity | None]) -> None:
        moving, other = (0, 1) if given[0] else (1, 0)
        quantity, asks_for_text = given[moving], isinstance(parts[other], Constant) and number_in(parts[other]) is None
        if all(given) or asks_for_text or not quantity:
            return
        if head(parts[moving]) in ("MIN", "MAX") and parts[other] in children(parts[moving]):
            self._note_banding(node, quantity, "resistance")
        elif quantity.role == "margin" or head(parts[moving]) in ROUNDS_DOWN:
            self._note_banding(node, quantity, "count")

    def _counting(self, node: Node, parts: tuple[Node, ...], given: list[Quantity | None]) -> None:
        """COUNTIF(ratios,">1") tests each of them."""
        for cells, quantity, criterion in zip(parts[::2], given[::2], parts[1::2], strict=False):
            opening, *rest = children(criterion) if head(criterion) == "&" else (criterion,)
            match = _CRITERION.fullmatch(str(self._around.value(opening)).strip())
            if match and bool(match[2]) != bool(rest):
                limit = rest[0] if rest else Constant(float(match[2]) / (100 if match[3] else 1))
                if quantity or id(limit) in self.quantities:
                    self._note_test(node, match[1], (cells, limit), [quantity, self.quantities.get(id(limit))])

    def _search(self, node: Node, parts: tuple[Node, ...], given: list[Quantity | None]) -> Quantity | None:
        name = head(node)
        if len(parts) < 2:
            return None
        if not given[1]:
            self._note_banding(node, given[0])
        if name in ("VLOOKUP", "HLOOKUP") and len(parts) > 2:
            return self._picked(parts[1], given[1], *((parts[2], None) if name == "VLOOKUP" else (None, parts[2])))
        return None if name.endswith("MATCH") else given[min(2, len(parts) - 1)]

    def _index(self, node: Node, parts: tuple[Node, ...], given: list[Quantity | None]) -> Quantity | None:
        if not given[0]:
            self._note_banding(node, joined(given[1:]), "count")
        return self._picked(parts[0], given[0], parts[2], None) if len(parts) > 2 else given[0]

    def _picked(self, table: Node, quantity: Quantity | None, column: Node | None, row: Node | None) -> Quantity | None:
        index = self._around.value(column or row or ZERO)
        if quantity and isinstance(table, Reference) and type(index) is float and index >= 1:
            return self._around.quantity(table, column and int(index), row and int(index))
        return quantity

    def _choose(self, node: Node, parts: tuple[Node, ...], given: list[Quantity | None]) -> Quantity | None:
        self._note_banding(node, given[0], "count")
        return joined(given[1:])

    def _sign(self, node: Node, parts: tuple[Node, ...], given: list[Quantity | None]) -> None:
        self._note_banding(node, joined(given), "resistance" if head(node) == "GESTEP" else "")

    def _last(self, node: Node, parts: tuple[Node, ...], given: list[Quantity | None]) -> Quantity | None:
        return given[-1] if len(parts) > 2 else given[0]

    def _rest(self, node: Node, parts: tuple[Node, ...], given: list[Quantity | None]) -> Quantity | None:
        return joined(given[1:])


_METHODS: dict[str, Callable[[Analysis, Node, tuple[Node, ...], list[Quantity | None]], Quantity | None]] = {
    "-": Analysis._subtraction,
    "*": Analysis._product,
    "/": Analysis._quotient,
    "QUOTIENT": Analysis._quotient,
    "INDEX": Analysis._index,
    **dict.fromkeys(("^", "POWER", "SQRT"), Analysis._power),
    **dict.fromkeys(ORDERINGS, Analysis._ordering),
    **dict.fromkeys(("=", "<>"), Analysis._equality),
    **dict.fromkeys(("COUNTIF", "COUNTIFS"), Analysis._counting),
    **dict.fromkeys(SEARCHES, Analysis._search),
    **dict.fromkeys(("CHOOSE", "SWITCH"), Analysis._choose),
    **dict.fromkeys(("SIGN", "GESTEP"), Analysis._sign),
    **dict.fromkeys(("SUMIF", "AVERAGEIF"), Analysis._last),
    **dict.fromkeys(("SUBTOTAL", "AGGREGATE"), Analysis._rest),
}


def leaves(node: Node) -> list[Node]:
    """What a nest of IFs may give."""
    return [leaf for branch in children(node)[1:] for leaf in leaves(branch)] if head(node) == "IF" else [node]


def compares_sizes(condition: Node) -> bool:
    """Whether a condition compares sizes, as a design check does and a test for an unused row does not."""
    if isinstance(condition, Operation) and condition.operator in ORDERINGS:
        return ZERO not in condition.operands or any(head(side) == "-" for side in condition.operands)
    return any(map(compares_sizes, children(condition)))
