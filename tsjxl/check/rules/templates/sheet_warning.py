"""A template's own cell that says 警告, and the warnings of its calls that no such cell shows.

Bad: a dowel thicker than the source tested.
Good: the same in a replica of the source's table, which designs nothing.
"""

from collections import defaultdict
from collections.abc import Iterator

from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding
from tsjxl.workbook import Area, Cell


def sheet_warning(evidence: Evidence) -> Iterator[Finding]:
    sheets = {form.number for form in evidence.forms if form.about.kind != "table"}
    remarks = [cell for cell in evidence.cautions if cell.sheet in sheets]
    yield from (evidence.finding(cell, "range", str(cell.value)) for cell in remarks)
    dependents: dict[Area, set[Cell]] = defaultdict(set)
    for remark in remarks:
        for area in evidence.reads(remark):
            dependents[area].add(remark)
    given = set()
    for cell, function, outcome in evidence.recalculation.outcomes if sheets else ():
        if outcome.warnings and cell.sheet in sheets and cell not in evidence.uncalculated:
            own = Area(cell.sheet, cell.row, cell.column, cell.row, cell.column)
            # The sheet's warnings about this call's arguments or result stand for as many of the call's own.
            shown = {remark for area in (own, *evidence.reads(cell)) for remark in dependents.get(area, ())}
            for warning in outcome.warnings:
                if len(shown) < len(outcome.warnings) and (cell.sheet, warning) not in given:
                    yield evidence.finding(cell, "range", f"{function}: {warning}")
                given.add((cell.sheet, warning))  # many calls share one input
