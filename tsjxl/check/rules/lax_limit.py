"""A pass of a demand above its capacity, because the limit of their ratio is not 1.

Bad: =IF(E2<=100,"OK","NG"), where E2 is 1.3 and only shown as 130%. A limit of 1.05 or 1.5 may be meant, and warns.
Good: =IF(E2*100<=100,"OK","NG"); or =IF(E2<=4,"OK","NG"), where there are four bolts.
"""

from collections.abc import Iterator

from tsjxl._language import tr
from tsjxl.check.analysis.formula import ROUNDS_DOWN, ROUNDS_TO_NEAREST, ROUNDS_UP, Test, leaves
from tsjxl.check.analysis.quantities import Certainty
from tsjxl.check.analysis.trees import children, head, number_in
from tsjxl.check.decisions import Decision
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding, shown, with_ratio
from tsjxl.workbook import Cell
from tsjxl.workbook.engine import Node, Reference, nodes_in

_KEEP_THE_SCALE = ROUNDS_DOWN | ROUNDS_UP | ROUNDS_TO_NEAREST | {"ABS", "IFERROR", "MAX", "MIN"}
_PER_CENT = 100
_FEWEST_NAILS = 5  # that may be needed where there are a hundred
_FURTHEST = 8


def lax_limit(evidence: Evidence) -> Iterator[Finding]:
    evaluator = evidence.analyser.evaluator
    for run, analysis in evidence.deciding.items():
        tests = [test for test in analysis.tests.values() if _may_be_lax(test)]
        for cell in run.cells if tests and not run.first.anchor else ():
            decision, own = evidence.decisions.get(cell), evidence.home_made.analysis(cell, run)
            if not (decision and own and decision.outcome == "ok"):
                continue
            for node in evaluator.reached(own.tree, cell):
                if (test := own.tests.get(id(node))) and _may_be_lax(test):
                    yield from _finding(evidence, cell, test)


def _may_be_lax(test: Test) -> bool:
    is_a_quotient = test.quantity.role in ("ratio", "factor") and test.quantity.certainty == Certainty.CAPACITY
    return is_a_quotient and 1 not in map(number_in, test[:2])


def _finding(evidence: Evidence, cell: Cell, test: Test) -> Iterator[Finding]:
    is_ratio = test.quantity.role == "ratio"
    measure, bound = test[:2] if is_ratio else test[1::-1]
    value, limit = (evidence.analyser.evaluator.evaluate(side, cell) for side in (measure, bound))
    if type(value) is not float or value <= 0 or not (limit is None or type(limit) is float):
        return
    ratio = value if is_ratio else 1 / value
    if round(ratio, 12) <= 1 or not _is_unscaled(evidence, cell, measure, _FURTHEST):
        return
    # Per cent against a fraction; a safety factor against nothing; a ratio against the very capacity.
    analysis = evidence.home_made.analysis(cell)
    if not limit or (limit == _PER_CENT and ratio < _FEWEST_NAILS) or (analysis and id(bound) in analysis.quantities):
        message = tr(
            "the demand exceeds the capacity, and the limit {limit} is none for such a ratio", limit=shown(limit)
        )
        yield (finding := evidence.finding(cell, "ng", with_ratio(message, ratio)))
        evidence.unearned[finding] = Decision(cell, "ng", ratio, True)
    elif limit % 1 and limit < 2 and head(bound) != "*":  # a whole number, or one times a factor, counts fasteners
        message = tr(
            "the demand exceeds the capacity, and passes only because the limit is {limit}", limit=shown(limit)
        )
        yield evidence.finding(cell, "warning", with_ratio(message, ratio))


def _is_unscaled(evidence: Evidence, cell: Cell, node: Node, depth: int) -> bool:
    """Whether a measure is one cell or call over another, with no factor such as 100."""
    if isinstance(node, Reference):
        runs = [run for area in evidence.analyser.areas(node, cell) for run in evidence.copies.within(area)]
        trees = ((run.first, evidence.analyser.tree(run.first)) for run in runs)
        return bool(runs and depth) and all(_is_unscaled(evidence, *each, depth - 1) for each in trees)
    if head(node) == "IF":
        return any(_is_unscaled(evidence, cell, leaf, depth) for leaf in leaves(node))
    if head(node) in _KEEP_THE_SCALE:
        return _is_unscaled(evidence, cell, children(node)[0], depth)
    if head(node) != "/" or any(head(part) in ("*", "/") for part in children(node)):
        return False
    sources = (run for area in evidence.analyser.areas(node, cell) for run in evidence.copies.within(area))
    formulas = (evidence.analyser.tree(run.first) for run in sources if not run.first.shape.calls)
    return not any(number_in(part) in (_PER_CENT, 1 / _PER_CENT) for tree in formulas for part in nodes_in(tree))
