"""Whether a formula's tests come out on their safe side."""

from collections.abc import Iterator
from math import isfinite
from typing import Any, Literal, NamedTuple

from tsjxl.check.analysis.evaluator import Evaluator, items, pairs
from tsjxl.check.analysis.formula import SEARCHES, Analysis, Test
from tsjxl.check.analysis.quantities import Certainty, Quantity
from tsjxl.check.analysis.trees import EMPTY, children, head, number_in, rewritten
from tsjxl.functions import CATALOGUE
from tsjxl.workbook import Cell, Entry, ErrorValue
from tsjxl.workbook.engine import Constant, Node, Reference, compare, nodes_in

# "caution" is past a limit that is stricter than the capacity itself, as in a warning at 0.9.
# "number" is unsafe, but gives a number that may be no verdict.
Side = Literal["safe", "caution", "number", "unclear", "unsafe"]
WORST_LAST: tuple[Side, ...] = ("safe", "caution", "number", "unclear", "unsafe")

# A test of many candidates in these picks one of them.
_PICKING = SEARCHES | {"FILTER", "SMALL", "LARGE"}
_HUGE = 1e9
# A lower factor on a capacity, such as 2/3, makes it an allowable load and not an early warning.
_LEAST_ADVISORY = 0.7


class TestResult(NamedTuple):
    """The side on which a test came out."""

    side: Side
    ratio: float | None = None
    certainty: Certainty = Certainty.CAPACITY
    test: Test | None = None


def worst(results: list[TestResult]) -> TestResult:
    return max(results, key=lambda result: (WORST_LAST.index(result.side), result.ratio is not None, result.ratio))


def is_safe(test: Test, lesser: float, greater: float) -> bool:
    return compare(lesser, "<=" if test.equal_is_safe else "<", greater) is True


def ratio_of(test: Test, lesser: float, greater: float) -> float | None:
    if (test.quantity.role, test.quantity.certainty) == ("ratio", Certainty.CAPACITY) and 0 < greater <= 1:
        return lesser  # the ratio itself, though its limit be 0.9
    return lesser / greater if greater > 0 and test.quantity.role != "margin" and isfinite(lesser / greater) else None


def is_at_the_capacity(test: Test) -> bool:
    """Whether a test's limit is the capacity itself, with nothing to make it stricter or laxer."""
    limits = {number_in(side) for side in test[:2]}
    if test.quantity.role in ("ratio", "factor", "margin"):
        return limits == {None, 0 if test.quantity.role == "margin" else 1}
    return all(head(side) not in ("*", "/") for side in test[:2])


class SideFinder:
    """One formula at one cell."""

    def __init__(self, analysis: Analysis, at: Cell, evaluator: Evaluator) -> None:
        self._analysis, self._at, self._evaluator = analysis, at, evaluator
        self._array = at.formula.entry is not Entry.ORDINARY

    def result(self) -> TestResult | None:
        """The worst of the decisions that the formula reaches; None if it reaches none."""
        results = self._within(self._analysis.tree, self._array)
        if len(results) > 1 and any(result.side == "safe" for result in results):
            passed = {
                _capacities(self._analysis, result.test) for result in results if result.side == "safe" and result.test
            }
            results = [
                f
                for f in results
                if f.side != "caution" or not any(_capacities(self._analysis, f.test) & p for p in passed)
            ]
        return worst(results) if results else None

    def _value(self, node: Node, array: bool) -> Any:
        return self._evaluator.own_part(node, self._at, array)

    def _within(self, node: Node, array: bool) -> list[TestResult]:
        analysis, name, parts = self._analysis, head(node), children(node)
        if id(node) not in analysis.deciding:
            return []
        if name == "IF":
            return self._choice(node, array)
        if id(node) in analysis.tests or id(node) in analysis.unclear_tests or name in ("AND", "OR", "NOT"):
            return self._condition(node, array)
        if id(node) in analysis.bandings:
            return self._banding(node, array)
        if name in ("IFERROR", "IFNA"):
            return self._within(parts[type(self._value(parts[0], array)) is ErrorValue and len(parts) > 1], array)
        if name in _PICKING and name not in ("VLOOKUP", "HLOOKUP"):
            listed = [
                result for part in parts[1:] if self._finds_failures(part) for result in self._condition(part, True)
            ]
            return listed + (self._within(parts[0], array) if name in SEARCHES else [])
        if name in CATALOGUE or id(node) in analysis.quantities:
            return []  # the test only switches a term of a quantity on or off
        return [result for part in parts for result in self._within(part, array or name == "SUMPRODUCT")]

    def _finds_failures(self, condition: Node) -> bool:
        """FILTER(marks, ratios>1) lists the joints that fail, and is no search for a size that holds."""
        test = self._analysis.tests.get(id(condition))
        return bool(test and not test.true_is_safe and test.quantity.role != "resistance")

    def _choice(self, node: Node, array: bool) -> list[TestResult]:
        condition, *branches = children(node)
        answer = self._value(condition, array)
        if type(answer) is list:
            inner = [result for branch in branches for result in self._within(branch, array)]
        elif type(answer) in (str, ErrorValue) or len(branches) != 2:
            return []
        else:
            inner = self._within(branches[not answer], array)
        if id(node) not in self._analysis.verdict_ifs and id(node) not in self._analysis.number_ifs:
            return inner
        results = self._condition(condition, array)
        if results and results[0].side != "safe" and type(answer) is not list:
            if inner and self._tries_another(results[0], worst(inner), branches[bool(answer)]):
                return inner
            if results[0].test is None and results[0].side == "unsafe" and branches[not answer] == EMPTY:
                return inner
        if id(node) in self._analysis.number_ifs:
            return [result._replace(side="number") for result in results if result.side == "unsafe"]
        return results + inner

    def _tries_another(self, failed: TestResult, then: TestResult, safe_branch: Node) -> bool:
        """IF(Q<=P16,"M16",IF(Q<=P20,"M20","NG")) goes on to a stronger choice, on which all then hangs."""
        if failed.test is None:
            return True
        tried, next_one = (_capacities(self._analysis, result.test) for result in (failed, then))
        return not tried & next_one and id(safe_branch) not in self._analysis.deciding

    def _condition(self, node: Node, array: bool) -> list[TestResult]:
        """One result or none. It has no `test` if something other than a capacity made it unsafe."""
        analysis, name, parts = self._analysis, head(node), children(node)
        if test := analysis.tests.get(id(node)):
            return self._test(test, array or name.startswith("COUNT"))
        if id(node) in analysis.unclear_tests:
            return [] if type(self._value(node, array)) is ErrorValue else [TestResult("unclear")]
        if name not in ("AND", "OR", "NOT"):
            results = self._within(node, array)
            return [worst(results)] if results else []
        results = [result for part in parts for result in self._condition(part, array)]
        ways = set(self._safe_answers(node))
        if len(ways) > 1 and len({_capacities(analysis, result.test) for result in results}) == 1:
            # Two tests of one quantity that pull both ways mark out a band. Only a ratio's has a known safe end.
            results = [f for f in results if f.side != "caution" and f.test and f.test.quantity.role == "ratio"]
        if not results or len(ways) != 1 or name == "NOT":
            return [worst(results)] if results else []
        answer, needs_all = self._value(node, array), (name == "AND") in ways
        if type(answer) is not bool:
            return []
        result = worst(results) if needs_all else min(results, key=lambda f: (WORST_LAST.index(f.side), f.ratio or 0))
        if answer not in ways:
            return [result if result.side != "safe" else TestResult("unsafe")]
        others = (part for part in parts if id(part) not in analysis.deciding)
        return [] if result.side != "safe" and any(map(names_a_case, others)) else [result]

    def _safe_answers(self, node: Node) -> Iterator[bool]:
        if test := self._analysis.tests.get(id(node)):
            yield test.true_is_safe
        elif head(node) in ("AND", "OR", "NOT"):
            yield from (way != (head(node) == "NOT") for part in children(node) for way in self._safe_answers(part))

    def _test(self, test: Test, array: bool) -> list[TestResult]:
        results = []
        sides = self._value(test.lesser, array), self._value(test.greater, array)
        for lesser, greater in pairs(*sides):
            if list not in map(type, sides):
                lesser, greater = (0.0 if side is None else side for side in (lesser, greater))
            if type(lesser) is float and type(greater) is float:
                unused = lesser == greater == 0 and test.quantity.role == "resistance"
                side: Side = "safe" if unused or is_safe(test, lesser, greater) else "unsafe"
                side = "caution" if side == "unsafe" and self._is_within_capacity(test, lesser, greater) else side
                results.append(TestResult(side, ratio_of(test, lesser, greater), test.quantity.certainty, test))
        return [worst(results)] if results else []

    def _is_within_capacity(self, test: Test, lesser: float, greater: float) -> bool:
        """Whether a test would be safe but for a limit or a factor that makes it stricter."""
        quantity = test.quantity
        moving = greater if quantity.sign > 0 else lesser
        if quantity.role in ("ratio", "margin") or (quantity.role == "factor" and number_in(test.lesser) is not None):
            in_percent = quantity.role == "ratio" and 50 <= (number_in(test.greater) or 0) <= 100
            return not _is_beyond(quantity, moving / 100 if in_percent else moving)
        factor = _typed_factor(test.greater)
        return _LEAST_ADVISORY <= factor < 1 and lesser <= greater / factor

    def _banding(self, node: Node, array: bool) -> list[TestResult]:
        """It is evaluated with the capacities far stronger, and far weaker."""
        now = self._value(node, array)
        strong, weak = (self._value(self._with_capacities(node, sign), array) for sign in (1, -1))
        if (
            head(node) not in ("CHOOSE", "INDEX") and id(node) in self._analysis.quantities
        ):  # a number taken as a condition
            now, strong, weak = (value if type(value) is not float else bool(value) for value in (now, strong, weak))
        flags = {value for value in (strong, weak) if type(value) is not ErrorValue} if type(now) is not list else {2}
        speaks = type(now) in (str, bool) or head(node).endswith("MATCH") or flags <= {-1, 0, 1}
        key = next((part for part in nodes_in(node) if id(part) in self._analysis.quantities), None)
        if key is None or type(now) in (list, ErrorValue) or strong == weak or not speaks:
            return []
        quantity, value = self._analysis.quantities[id(key)], next(items(self._value(key, array)))
        if type(value) is not float:
            return []
        ratio = value if quantity.role == "ratio" else None
        within = quantity.role in ("ratio", "factor", "margin") and not _is_beyond(quantity, value)
        if now == strong or (within and now != weak):
            return [TestResult("safe", ratio)]
        at_limit = within and value == (0 if quantity.role == "margin" else 1)
        return [TestResult("caution" if within and not at_limit else "unsafe" if now == weak else "unclear", ratio)]

    def _with_capacities(self, node: Node, sign: int) -> Node:
        def extreme(old: Node, new: Node) -> Node:
            quantity = self._analysis.quantities.get(id(old))
            if not quantity or not (isinstance(old, Reference) or head(old) in CATALOGUE):
                return new
            return Constant(_HUGE if quantity.sign == sign else -_HUGE if quantity.role == "margin" else 1 / _HUGE)

        return rewritten(node, extreme)


def names_a_case(condition: Node) -> bool:
    """Whether a condition asks for certain words, as in OR(A2="対象外", …)."""
    sides = (side for node in nodes_in(condition) if head(node) in ("=", "<>") for side in children(node))
    return any(isinstance(side, Constant) and type(side.value) is str and side.value for side in sides)


def _is_beyond(quantity: Quantity, value: float) -> bool:
    return value * quantity.sign < 0 if quantity.role == "margin" else (value - 1) * quantity.sign < 0


def _typed_factor(node: Node) -> float:
    return next(filter(None, map(number_in, children(node))), 1) if head(node) == "*" else 1


def _capacities(analysis: Analysis, test: Test | None) -> frozenset[Node]:
    """The cells and calls by which a test rests on capacities."""
    nodes = (node for side in (test[:2] if test else ()) for node in nodes_in(side) if id(node) in analysis.quantities)
    return frozenset(node for node in nodes if isinstance(node, Reference) or head(node) in CATALOGUE)
