"""An IFERROR that gives its fallback in a verdict, or in what one rests on.

Bad: =IFERROR(C2/D2,0), where C2 holds the text 30kN.
Good: =IFERROR(C2/D2,"") in a row that is still empty.
"""

import re
from collections.abc import Iterator

from tsjxl._language import tr
from tsjxl.check.analysis.trees import children, head, is_relative, references
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding, shown
from tsjxl.check.words import is_filler
from tsjxl.workbook import Cell, ErrorValue
from tsjxl.workbook.engine import Reference, nodes_in

_ARITHMETIC = frozenset(["IF", "IFERROR", "AND", "OR", "ABS", "MAX", "MIN", "ROUND", "ROUNDUP", "ROUNDDOWN", "SQRT"])


def hidden_error(evidence: Evidence) -> Iterator[Finding]:
    recalculation = evidence.recalculation
    hiding = [
        cell
        for cell in map(recalculation.numbered, sorted(recalculation.runtime.fallbacks))
        if cell not in evidence.template_cells
    ]
    if not hiding:
        return
    refused = {cell for cell, _, outcome in recalculation.outcomes if outcome.problems}
    passed = {cell for cell, decision in evidence.decisions.items() if decision.outcome == "ok"}
    for cell in hiding:
        read = recalculation.values_read(cell)
        if (
            cell not in evidence.basis
            or cell in evidence.uncalculated
            or cell in refused
            or ErrorValue in map(type, read)
        ):
            continue  # nothing rests on it, or the cause has its own finding
        sums = cell.shape.functions <= _ARITHMETIC and not cell.shape.calls
        spoilt = next((text for text in read if sums and type(text) is str and re.search(r"\d", text)), None)
        analysis = evidence.analyser.of_cell(cell)
        judges = evidence.offers_verdict(cell) or bool(analysis and analysis.makes_a_ratio)
        if cell.shape.broken:
            yield evidence.finding(cell, "error", tr("IFERROR hides a reference or a name that does not exist"))
        elif spoilt and _is_calculated_with(evidence, cell, spoilt):
            yield evidence.finding(
                cell, "error", tr("IFERROR hides the text {text} where a number belongs", text=shown(spoilt))
            )
        elif sums and judges and all(type(value) is float for value in read) and any(read):
            yield evidence.finding(
                cell, "error", tr("IFERROR hides an error, although every cell that it reads is filled in")
            )
        elif cell in passed or _has_something_to_go_on(evidence, cell):
            message = tr("IFERROR hides an error, and a verdict rests on its fallback")
            yield evidence.finding(cell, "error" if cell in passed else "warning", message)


def _is_calculated_with(evidence: Evidence, cell: Cell, text: str) -> bool:
    """Unlike a joint's mark, which a guard may read."""
    operations = (node for node in nodes_in(evidence.analyser.tree(cell)) if head(node) not in ("=", "<>", "&"))
    operands = (part for node in operations for part in children(node) if isinstance(part, Reference))
    return any(evidence.analyser.evaluator.evaluate(operand, cell) == text for operand in operands)


def _has_something_to_go_on(evidence: Evidence, cell: Cell) -> bool:
    """A look-up of a joint that was not found has; that of an unused row has not."""
    tree, evaluator = evidence.analyser.tree(cell), evidence.analyser.evaluator
    own = [evaluator.evaluate(each, cell) for each in references(tree) if is_relative(each) or not is_relative(tree)]
    return not any(is_filler(value) for value in own if type(value) is not list)
