"""A cell that cannot be calculated here, where something rests on it or the file shows it failing.

Bad: =IF(MYMACRO(A1)<=EYT_PY(25,150,19,325),"OK","NG").
Good: =MYMACRO(A1) in a title, on which no call or verdict rests.
"""

from collections.abc import Iterator

from tsjxl._language import tr
from tsjxl.check.analysis.trees import UNREADABLE
from tsjxl.check.evidence import Evidence, saved_value
from tsjxl.check.findings import Finding, shown
from tsjxl.check.words import says_ok
from tsjxl.workbook import Cell, ErrorValue, downstream, upstream


def not_calculated(evidence: Evidence) -> Iterator[Finding]:
    recalculation, uncalculated = evidence.recalculation, evidence.uncalculated
    if not uncalculated:
        return
    calls = (cell for cell in recalculation.cells if cell.shape.calls)
    after_calls = downstream(calls, recalculation.cells, recalculation.reads)

    # What a formula that cannot be read rests on is not known.
    unread = (
        cell for cell in evidence.obstacles if not cell.shape.reads and evidence.analyser.tree(cell) is UNREADABLE
    )
    after_unread = downstream(unread, uncalculated, recalculation.reads)

    def matters(cell: Cell) -> bool:
        saved = saved_value(recalculation, cell)
        if cell.shape.calls or evidence.offers_verdict(cell):
            return True
        if type(saved) is ErrorValue:
            return not (saved == "#N/A" and {"IF", "NA"} <= cell.shape.functions)
        if any(type(value) is str and says_ok(value) is not None for value in (saved, cell.value)):
            return True
        if cell in after_unread and len(cell.shape.comparisons) > cell.shape.blank_tests:
            return True
        # What a macro makes of a capacity may be a verdict in any words, or a flag.
        tests = len(cell.shape.comparisons) > cell.shape.blank_tests or bool(cell.shape.obstacle)
        return tests and cell in after_calls and (type(saved) is not float or saved in (0, 1))

    needed = upstream(filter(matters, uncalculated), uncalculated, recalculation.reads)
    for cell, reason in evidence.obstacles.items():
        if reason and cell in needed:
            saved = saved_value(recalculation, cell)
            if type(saved) is ErrorValue or (type(saved) is str and says_ok(saved) is False):
                reason = tr("{reason}; the file shows {value} here", reason=reason, value=shown(saved))
            yield evidence.finding(cell, "unsupported", reason)
