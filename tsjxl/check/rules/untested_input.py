"""An input beyond what a function's source tested.

Bad: =EYT_PY(30,150,19,325), thicker than any fastener in the paper.
Good: =EYT_PY(25,150,19,325).
"""

from collections.abc import Iterator

from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding


def untested_input(evidence: Evidence) -> Iterator[Finding]:
    for cell, function, outcome in evidence.recalculation.outcomes:
        if outcome.warnings and cell.sheet not in evidence.template_sheets and cell not in evidence.uncalculated:
            yield from (evidence.finding(cell, "range", f"{function}: {warning}") for warning in outcome.warnings)
