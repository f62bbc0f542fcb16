"""A missing $, by which the copies of a formula slide off a factor or a limit and read empty cells as 0.

Bad: =C2*K2/D2 copied down, where only K2 holds the factor.
Good: =(C2+G2)/D2, where only the first joint has a second load in G.
"""

from collections.abc import Iterator

from tsjxl._language import tr
from tsjxl.check.analysis.trees import ORDERINGS, children, fixed, head, is_relative, replaced
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding
from tsjxl.check.repairs import Repair, findings_for
from tsjxl.check.tables import Pattern, patterns_in
from tsjxl.check.words import is_filler
from tsjxl.workbook import cell_name, cell_number
from tsjxl.workbook.engine import Node, Reference, nodes_in


def slid_reference(evidence: Evidence) -> list[Finding]:
    repairs = [
        repair
        for pattern in (patterns_in(evidence) if evidence.deciding else ())
        if pattern.down and len(pattern.cells) > 1
        for node in dict.fromkeys(_factors_and_limits(evidence.analyser.tree(pattern.model)))
        for repair in _repairs(evidence, pattern, node)
    ]
    return findings_for(evidence, repairs)


def _factors_and_limits(tree: Node) -> Iterator[Reference]:
    operands = (part for node in nodes_in(tree) if head(node) in ("*", *ORDERINGS) for part in children(node))
    return (part for part in operands if isinstance(part, Reference) and is_relative(part))


def _repairs(evidence: Evidence, pattern: Pattern, node: Reference) -> Iterator[Repair]:
    values, top = evidence.recalculation.runtime, min(pattern.cells)
    areas = evidence.analyser.areas(node, pattern.cells[top])
    if len(areas) != 1 or areas[0][1:3] != areas[0][3:]:
        return
    sheet, row, column = areas[0][:3]
    first, below = cell_number(sheet, row, column), [step for step in pattern.cells if step != top]
    if type(values.get(first)) is not float or any(values.get(first + step - top) is not None for step in below):
        return
    if (sheet, row) == (pattern.model.sheet, top) and not pattern.has_beside_it(column):
        return  # a column of the table, filled in for one joint only
    meant = fixed(areas[0], evidence.recalculation.scope)
    for step in below:
        cell = pattern.cells[step]
        if type(cell.value) is not str or not is_filler(cell.value) or cell in evidence.decisions:
            flaw = tr(
                "for want of a $, the formula reads the empty {cell} where the first row reads {first}",
                cell=cell_name(row + step - top, column),
                first=cell_name(row, column),
            )
            yield Repair(cell.number, flaw, {cell.number: replaced(evidence.analyser.tree(cell), {node: meant})})
