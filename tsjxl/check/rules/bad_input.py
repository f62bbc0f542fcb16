"""A call that refuses its input, even where IFERROR hides that.

Bad: =IFERROR(EYT_PY(0.025,150,19,325),99), with the diameter in metres.
Good: =IFERROR(EYT_PY(B4,150,19,325),"") in a row that has no diameter and no demand.
"""

from collections.abc import Iterator

from tsjxl.check.analysis.analyser import own_demands
from tsjxl.check.analysis.evaluator import pairs
from tsjxl.check.analysis.trees import head, is_relative, number_in, references
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding
from tsjxl.check.words import is_filler, says_ok
from tsjxl.functions import CATALOGUE
from tsjxl.workbook import Cell, CellIndex, ErrorValue
from tsjxl.workbook.engine import nodes_in


def bad_input(evidence: Evidence) -> Iterator[Finding]:
    failed = [
        call for call in evidence.recalculation.outcomes if call[2].problems and call[0] not in evidence.uncalculated
    ]
    if not failed:
        return
    spoilt = CellIndex(evidence.errors)
    at_fault = {cell for cell, _, outcome in failed if not outcome.inherited}
    for cell, function, outcome in failed:
        if outcome.inherited and (cell in at_fault or spoilt.first_in(evidence.reads(cell))):
            continue
        if not _is_unused_row(evidence, cell):
            for problem in _in_used_rows(evidence, cell, outcome.problems, outcome.value):
                yield evidence.finding(cell, "input", f"{function}: {problem}")


def _is_unused_row(evidence: Evidence, cell: Cell) -> bool:
    """An input is empty, the formula shows nothing, and no demand waits for it."""
    if not (is_filler(cell.value) or type(cell.value) is str) or cell in evidence.template_cells:
        return False
    if cell.formula.size != (1, 1) or type(cell.value) is ErrorValue or says_ok(str(cell.value)):
        return False
    analyser, evaluator = evidence.analyser, evidence.analyser.evaluator
    calls = [node for node in nodes_in(analyser.tree(cell)) if head(node) in CATALOGUE]
    inputs = [evaluator.evaluate(each, cell) for node in calls for each in references(node) if is_relative(each)]
    users = [cell, *(each for each in evidence.dependents.resting_on([cell.number]) if each.formula.size == (1, 1))]
    near = [each for each in users if each.row == cell.row or each.column == cell.column]
    demands = [evaluator.evaluate(node, user) for user in near for node in own_demands(analyser, user)]
    literal = any(number_in(node) for user in near if (analysis := analyser.of_cell(user)) for node in analysis.demands)
    if any(not is_filler(demand) for demand in demands if type(demand) is not list) or (literal and not demands):
        return False
    return bool(inputs) and (any if demands else all)(value in (None, "") for value in inputs)


def _in_used_rows(evidence: Evidence, cell: Cell, problems: tuple[str, ...], results: object) -> list[str]:
    """In IF(A1:A99="","",EYT_PY(A1:A99,…)) the call is given the empty rows too, and IF throws those answers away."""
    shown_rows = evidence.recalculation.runtime.arrays.get(cell.number)
    if (
        not shown_rows
        or not cell.shape.blank_tests
        or cell.shape.functions & {"IFERROR", "ISERROR", "ISERR", "ISNUMBER"}
    ):
        return list(problems)
    failed = [shown_item for result, shown_item in pairs(results, shown_rows) if str(result).startswith("#")]
    if len(failed) != len(problems):
        return list(problems)
    return [problem for problem, shown_item in zip(problems, failed, strict=True) if shown_item != ""]
