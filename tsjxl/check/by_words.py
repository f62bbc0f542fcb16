"""What a formula's words say, apart from any capacity."""

from collections.abc import Iterator
from math import isfinite
from typing import Literal

from tsjxl.check.analysis.analyser import Analyser
from tsjxl.check.analysis.evaluator import Evaluator
from tsjxl.check.analysis.formula import SEARCHES, compares_sizes
from tsjxl.check.analysis.trees import ORDERINGS, ZERO, children, head
from tsjxl.check.neighbours import left_of
from tsjxl.check.words import branch_says_ok, has_an_ok, is_bare_verdict, is_filler, is_plain_ng, says_ok
from tsjxl.workbook import Cell
from tsjxl.workbook.engine import Constant, Node, Reference

Said = Literal["ok", "ng", "unclear"]
_GUARDS = {"IF", "ISBLANK", "AND", "OR", "NOT"}
_OPENING = 8  # letters, within which a verdict has said NG


def said_by(text: str, tree: Node, at: Cell, evaluator: Evaluator, analyser: Analyser) -> Said | None:
    """None for text that is no verdict, such as a looked-up remark or a mark for an unused row."""
    ok = says_ok(text)
    nodes = list(evaluator.reached(tree, at))
    in_place_of_ok = list(_in_place_of_ok(nodes, at, evaluator))
    if _only_asks_if_filled(at) and not is_plain_ng(text[:_OPENING]) and (text[_OPENING:] or _is_unused(at, analyser)):
        return "ok" if ok else None
    if any(branch_says_ok(word) is False and word in text for word, _ in in_place_of_ok):
        return "ng"
    if ok is False:
        return "ng" if _is_meant(text, nodes, at, evaluator) else None
    if any(word == text and compares_sizes(condition) for word, condition in in_place_of_ok):
        return "unclear"
    return "ok" if ok else None


def _only_asks_if_filled(at: Cell) -> bool:
    """Then × marks an unused row, and an NG inside a sentence is a note."""
    shape = at.shape
    asks = shape.blank_tests or "ISBLANK" in shape.functions
    own_words = at.value in shape.texts
    return bool(asks) and own_words and shape.blank_tests == len(shape.comparisons) and shape.functions <= _GUARDS


def _is_unused(at: Cell, analyser: Analyser) -> bool:
    """A number in the first column only counts the rows."""
    held = left_of(analyser, at.sheet, at.row, at.column)
    return not any(type(value) is float and value and column > 1 for column, value in held.items())


def _in_place_of_ok(nodes: list[Node], at: Cell, evaluator: Evaluator) -> Iterator[tuple[str, Node]]:
    """The words that an IF took where its other branch is an OK, each with the condition."""
    for node in nodes:
        if head(node) == "IF" and len(children(node)) == 3:
            condition, *branches = children(node)
            words = [evaluator.own_part(each, at) for each in branches if isinstance(each, Constant | Reference)]
            if [type(word) for word in words] == [str, str]:
                taken, other = words if evaluator.own_part(condition, at) else words[::-1]
                if branch_says_ok(other) and not branch_says_ok(taken):
                    yield taken, condition


def _is_meant(text: str, nodes: list[Node], at: Cell, evaluator: Evaluator) -> bool:
    """Whether words of failure were chosen as a verdict is."""
    if any(map(compares_sizes, (node for node in nodes if head(node) in ORDERINGS))):
        return True
    searches = [node for node in nodes if head(node) in SEARCHES or head(node) in ("INDEX", "OFFSET", "INDIRECT")]
    if is_plain_ng(text):
        return not searches or is_bare_verdict(text) or text in at.shape.texts
    if searches:
        return is_bare_verdict(text) and any(_by_size(search, at, evaluator) for search in searches)
    return "IF" not in at.shape.functions and has_an_ok(at.shape)


def _by_size(search: Node, at: Cell, evaluator: Evaluator) -> bool:
    """A look-up of the band that a number falls in."""
    parts = children(search)
    exact = parts[-1:] in ((ZERO,), (Constant(None),)) or (head(search).startswith("X") and len(parts) < 5)
    return head(search) in SEARCHES and not exact and type(evaluator.own_part(parts[0], at)) is float


def ratio_shown(tree: Node, at: Cell, evaluator: Evaluator, ok: bool) -> float | None:
    """Where a verdict compares something with 1, or makes one comparison of two numbers."""
    nodes = list(evaluator.reached(tree, at))
    sides = [[evaluator.own_part(side, at) for side in children(node)] for node in nodes if head(node) in ORDERINGS]
    numbers = [(a, b) for a, b in sides if type(a) is float and type(b) is float and min(a, b) >= 0]
    ratio = max([a if b == 1 else b for a, b in numbers if 1 in (a, b)], default=None)
    if ratio is not None and (ratio <= 1 + 1e-14 if ok else ratio >= 1):
        return ratio
    if len(sides) == len(numbers) == 1 and at.shape.functions.isdisjoint({"AND", "OR"}):
        low, high = sorted(numbers[0])
        if not is_filler(low) and isfinite(high / low):
            return low / high if ok else high / low
    return None
