"""A decision that falls on its unsafe side, or that cannot be understood.

Bad: =IF(30<=EYT_PY(25,150,19,325,90),"Safe","Not safe"), where the capacity is 19.1 kN.
Good: the same for 10 kN; or =IF(P1<=P2,"bolt","timber"), which only chooses between two capacities.
"""

from collections.abc import Iterator

from tsjxl._language import tr
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding, shown
from tsjxl.check.labels import Labels
from tsjxl.check.words import is_filler, says_ok


def failed_verdict(evidence: Evidence) -> Iterator[Finding]:
    labels = Labels(evidence)
    for decision in evidence.decisions.values():
        if decision.outcome == "ok":
            continue
        cell, ratio = decision.cell, decision.ratio
        text = cell.value if type(cell.value) is str and not is_filler(cell.value) else shown(cell.value)
        if cell in evidence.template_cells:
            ratio = labels.verdict(decision).ratio
        if decision.outcome == "unclear":
            message = tr(
                "the formula gives {value}, and its safe side is not known; write OK and NG in it",
                value=shown(cell.value),
            )
            yield evidence.finding(cell, "unsupported", message)
            continue
        if says_ok(str(cell.value)) is False or not decision.of_capacity:
            message = tr("the verdict is {text}", text=text)
        elif "TSJ_CHECKS" in cell.shape.functions:
            message = tr("one of the method's checks is NG")
        elif decision.outcome == "reversed":
            message = tr(
                "the verdict is {text}, but its test is on the unsafe side; is it the wrong way round?", text=text
            )
        else:
            message = tr("the test is on its unsafe side, and gives {value}", value=shown(cell.value))
        yield evidence.finding(cell, "ng", message, ratio)
