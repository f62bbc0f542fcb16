"""A defined name that begins with TSJXL_WAIVE sets aside the findings in its range, where nothing rests on them."""

from tsjxl._language import tr
from tsjxl.check.analysis.trees import ends_of, references
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding, Waiver
from tsjxl.workbook import Area, cell_position
from tsjxl.workbook.engine import FormulaError, Name, parse

PREFIX = "TSJXL_WAIVE"


def waive(evidence: Evidence, findings: list[Finding]) -> tuple[list[Finding], list[Waiver]]:
    """The findings that stand, and the waivers."""
    waivers, refusals = [], []
    for name in evidence.book.names:
        if name.name.upper().startswith(PREFIX):
            areas = _areas(evidence, name)
            inside = [finding for finding in findings if _is_inside(evidence, finding, areas)]
            waived = dict.fromkeys(finding for finding in inside if _may_be_waived(evidence, finding))
            waivers.append(Waiver(name.name, name.formula.removeprefix("="), list(waived)))
            findings = [finding for finding in findings if finding not in waived]
            if refused := next((finding for finding in inside if finding not in waived), None):
                message = tr("{name} cannot waive a call, a check, or what a verdict rests on", name=name.name)
                refusals.append(refused._replace(kind="warning", message=message))
    return findings + refusals, waivers


def _areas(evidence: Evidence, name: Name) -> list[Area]:
    try:
        named = [ends_of(each.text) for each in references(parse(name.formula.removeprefix("=")))]
    except FormulaError:
        return []
    areas = []
    for qualifier, ends in named:
        sheet = evidence.recalculation.scope.sheet_number(qualifier) if qualifier else name.sheet
        if ends and sheet is not None:
            (top, bottom), (left, right) = sorted(end.row for end in ends), sorted(end.column for end in ends)
            areas.append(Area(sheet, top, left, bottom, right))
    return areas


def _is_inside(evidence: Evidence, finding: Finding, areas: list[Area]) -> bool:
    if not (finding.sheet and finding.cell):
        return False
    sheet, (row, column) = evidence.recalculation.scope.sheet_number(finding.sheet), cell_position(finding.cell)
    return any(a.sheet == sheet and a.top <= row <= a.bottom and a.left <= column <= a.right for a in areas)


def _may_be_waived(evidence: Evidence, finding: Finding) -> bool:
    """An option that was rejected, a special case, a leftover error, a stale value, a warning or a remark."""
    if finding in evidence.waivable:
        return True
    sheet = evidence.recalculation.scope.sheet_number(finding.sheet or "") or 0
    row, column = cell_position(finding.cell or "")
    cell = evidence.recalculation.cell(sheet, row, column)
    if evidence.basis.holds(sheet, row, column) or cell in evidence.template_cells:
        return False
    if finding.kind == "ng":
        return cell is not None and evidence.is_remark(cell)
    return finding.kind in ("error", "stale", "warning")
