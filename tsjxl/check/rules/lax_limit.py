"""A pass of a demand above its capacity, because the limit of their ratio is not 1.

Bad: =IF(E2<=100,"OK","NG"), where E2 is 1.3 and only shown as 130%. Under a limit such as 1.05 it is unchecked.
Good: =IF(E2*100<=100,"OK","NG"); or =IF(E2<=4,"OK","NG"), where there are four bolts.
"""

from collections.abc import Iterator

from tsjxl._language import tr
from tsjxl.check.analysis.formula import Test
from tsjxl.check.analysis.quantities import Certainty
from tsjxl.check.analysis.trees import head, number_in
from tsjxl.check.decisions import Decision
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding, exceeds_one, shown
from tsjxl.workbook import Cell

_FEWEST_NAILS = 5  # that may be needed where there are a hundred


def lax_limit(evidence: Evidence) -> Iterator[Finding]:
    for run, analysis in evidence.deciding.items():
        is_lax = any(map(_may_be_lax, analysis.tests.values()))
        for cell in (cell for cell in run.cells if is_lax or cell.shape is not run.first.shape):
            decision, own = evidence.decisions.get(cell), evidence.home_made.analysis(cell, run)
            if decision and own and decision.outcome == "ok" and not cell.anchor:
                tests = (own.tests.get(id(node)) for node in evidence.analyser.evaluator.reached(own.tree, cell))
                yield from (f for test in tests if test and _may_be_lax(test) for f in _finding(evidence, cell, test))


def _may_be_lax(test: Test) -> bool:
    is_a_quotient = test.quantity.role in ("ratio", "factor") and test.quantity.certainty > Certainty.PROPERTY
    return is_a_quotient and 1 not in map(number_in, test[:2])


def _finding(evidence: Evidence, cell: Cell, test: Test) -> Iterator[Finding]:
    is_ratio = test.quantity.role == "ratio"
    measure, bound = test[:2] if is_ratio else test[1::-1]
    value, limit = (evidence.analyser.evaluator.evaluate(side, cell) for side in (measure, bound))
    if type(value) is not float or value <= 0 or not (limit is None or type(limit) is float):
        return
    whole = evidence.analyser.unit_of_ratio(measure, cell) if value > 1 else 1
    ratio = value / whole if is_ratio else whole / value
    if not exceeds_one(ratio):
        return
    # Per cent against a fraction; a safety factor against nothing; a ratio against the very capacity.
    analysis = evidence.home_made.analysis(cell)
    if not limit or (limit == 100 and ratio < _FEWEST_NAILS) or (analysis and id(bound) in analysis.quantities):
        message = tr(
            "the demand exceeds the capacity, and the limit {limit} is none for such a ratio", limit=shown(limit)
        )
        yield (finding := evidence.finding(cell, "ng", message, ratio))
        evidence.unearned[finding] = Decision(cell, "ng", ratio, True)
    elif limit != whole and limit < 2 * whole and head(bound) != "*":  # 2 or more, or n times a factor, counts bolts
        message = tr(
            "the demand exceeds the capacity, and passes only because the limit is {limit}", limit=shown(limit)
        )
        yield evidence.finding(cell, "unsupported", message, ratio)
