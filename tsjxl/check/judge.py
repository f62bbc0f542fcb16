"""From a recalculated workbook to its findings and its status."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from tsjxl._language import tr
from tsjxl.check.analysis.trees import outline_of
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import (
    WARNINGS,
    WORST_KIND_FIRST,
    Finding,
    Label,
    Result,
    Verdict,
    exceeds_one,
    not_checked,
    status_of,
)
from tsjxl.check.input_files import input_files
from tsjxl.check.labels import Labels
from tsjxl.check.rules import FAULTS, HIDDEN_FAILURES, templates
from tsjxl.check.run_output import judge_run_output
from tsjxl.check.waivers import waive
from tsjxl.workbook import Cell, Recalculation, Unreadable, cell_number, cell_position, read_book, stamp, uncollected
from tsjxl.workbook.engine import FormulaError, Shape, seems_ours

_NO_NUMBERS = str.maketrans("", "", "0123456789.,-")


def check_workbook(
    data: bytes, original: bytes | None = None, *, strict: bool = False, everything: bool = False
) -> Result:
    """Check an .xlsx or .xlsm file, in this process. `original` is the file that it was converted from, if any."""
    try:
        with uncollected():
            book = read_book(data)
            if original is not None:
                from tsjxl.workbook import restore

                restore(book, original)
            evidence = Evidence(Recalculation(book))
            if everything or _is_ours(evidence) or judge_run_output(book):
                evidence.recalculation.calculate()
            return _judge(evidence, strict, everything)
    except Unreadable as error:
        return not_checked("unreadable", str(error))
    except FormulaError as error:
        return not_checked("unsupported", str(error))


def judge(recalculation: Recalculation, *, strict: bool = False, everything: bool = False) -> Result:
    """With `strict` a warning fails, and with `everything` a workbook is judged though it holds nothing of ours."""
    return _judge(Evidence(recalculation), strict, everything)


def _is_ours(evidence: Evidence) -> bool:
    in_names = (seems_ours(name.formula) for name in evidence.book.names)
    return (
        bool(evidence.template_sheets)
        or any(cell.shape.calls for cell in evidence.recalculation.cells)
        or any(in_names)
    )


def _is_project(evidence: Evidence) -> bool:
    """Whatever formulas it has been given, its joints are checked only by `tsjxl design`, so it never passes here."""
    columns = (
        held for sheet in evidence.book.sheets if sheet.name == stamp.PROJECT_SHEET for held in sheet.constants.values()
    )
    return any(str(value).startswith(stamp.PROJECT_SIGN) for held in columns for value in held.values())


def _judge(evidence: Evidence, strict: bool, everything: bool) -> Result:
    early = [finding for rule in templates.BEFORE_CALCULATING for finding in rule(evidence)]
    ours, written = _is_ours(evidence), judge_run_output(evidence.book)
    if not (ours or everything or written):
        return Result("unchecked" if early else "skipped", early)
    if newer := list(templates.newer_format(evidence)):
        return Result("unchecked", newer)
    if evidence.book.rounds_as_displayed:
        message = tr(
            '"Set precision as displayed" (表示桁数で計算する) is on, so Excel rounds values that this check does not; '
            "turn it off under Options > Advanced, and round with ROUND"
        )
        return not_checked("unsupported", message)
    evidence.unmarked.update(evidence.recalculation.scope.sheet_number(finding.sheet or "") for finding in early)
    evidence.set_aside += templates.misled_summaries(evidence)
    found: dict[Finding, object] = {f: rule for rule in (*FAULTS, *HIDDEN_FAILURES) for f in rule(evidence)}
    written = written or Result("pass")
    # An error value in a row of run's is that row's own finding.
    answered = {_row(finding) for finding in written.findings}
    found = {finding: rule for finding, rule in found.items() if _row(finding) not in answered} if answered else found
    findings, waivers = waive(evidence, [*early, *found])
    findings = _without_echoes(evidence, findings, found) + list(written.findings)
    labels = Labels(evidence)
    waived = {finding[:2] for waiver in waivers for finding in waiver.findings if finding.kind == "ng"}
    verdicts = [labels.verdict(decision) for decision in evidence.decisions.values() if decision.outcome != "unclear"]
    verdicts = [verdict for verdict in verdicts if verdict[:2] not in waived] if waived else verdicts
    verdicts = _as_repaired(evidence, verdicts, findings) if evidence.unearned else verdicts
    if status_of(findings) == "pass":  # whatever the rules have made of them
        found |= dict.fromkeys(late := _passes_above_one(evidence, verdicts), _passes_above_one)
        findings += late
    calculated = evidence.recalculation.outcomes or (evidence.template_sheets and verdicts)
    if ours and not calculated and status_of(findings) == "pass":
        message = tr("nothing was calculated: no call of a tsjxl function is reached, as in a form that is still empty")
        findings.append(Finding(None, None, "unsupported", message))
    if status_of(findings, strict) == "pass" and _is_project(evidence):
        return Result("skipped")
    result = Result(
        status_of(findings, strict),
        _in_order(evidence, findings),
        evidence.recalculation.calls,
        [*verdicts, *written.verdicts],
        waivers=[waiver._replace(findings=_in_order(evidence, waiver.findings)) for waiver in waivers],
        labels={**_labelled(evidence, labels, found), **written.labels},
        home_made=any(run.first.shape.calls for run in evidence.runs)
        or bool(evidence.runs and evidence.home_made.made),
        made_from=tuple(input_files(evidence)),
    )
    return replace(result, status="fail") if strict and result.unjudged else result


def _as_repaired(evidence: Evidence, verdicts: list[Verdict], findings: list[Finding]) -> list[Verdict]:
    """An OK that was not earned must not stand in a report with its comfortable ratio."""
    failures = filter(None, map(evidence.unearned.get, findings))
    ratios: dict[object, float | None] = {evidence.recalculation.place(each.cell): each.ratio for each in failures}
    return [
        each._replace(text=f"{each.text} → NG", ok=False, ratio=ratios[each[:2]])
        if each.ok and each[:2] in ratios
        else each
        for each in verdicts
    ]


def _passes_above_one(evidence: Evidence, verdicts: list[Verdict]) -> list[Finding]:
    sheets, message = _sheet_numbers(evidence), tr("the verdict passes a ratio above 1")
    return [
        evidence.finding(cell_number(sheets[each.sheet], *cell_position(each.cell)), "unsupported", message, each.ratio)
        for each in verdicts
        if exceeds_one(each.ratio)
    ]


def _without_echoes(evidence: Evidence, findings: list[Finding], found: Mapping[Finding, object]) -> list[Finding]:
    """A suspicion about a row that already has a graver finding, or about a ratio that has one, adds nothing."""
    kept, grave, warned = list[Finding](), set[object](), set[object]()
    for rule, group in groupby(findings, found.get):
        new = list(group)
        if rule in HIDDEN_FAILURES:
            new = [
                finding
                for finding in new
                if finding.kind == "ng"
                or not (_subject(evidence, finding) in grave or (finding.kind in WARNINGS and _row(finding) in warned))
            ]
            warned.update(map(_row, new))
        for finding in (finding for finding in new if finding.kind not in WARNINGS):
            grave.update((_row(finding), _subject(evidence, finding)))
        kept += new
    return kept


def _subject(evidence: Evidence, finding: Finding) -> object:
    ratio = evidence.ratios.get(finding)
    return (finding.sheet, f"{ratio:.2f}") if exceeds_one(ratio) else _row(finding)


def _row(finding: Finding) -> tuple[str | None, int]:
    return finding.sheet, cell_position(finding.cell or "A0")[0]


def _labelled(evidence: Evidence, labels: Labels, found: Mapping[Finding, object]) -> dict[Finding, Label]:
    groups: dict[object, int] = {}
    outlines: dict[object, int] = {}
    formulas: dict[Shape, int] = {}
    labelled, sheets, template_cells = {}, _sheet_numbers(evidence), evidence.template_cells
    for finding, rule in found.items():
        sheet = sheets.get(finding.sheet)
        if sheet is None or not finding.cell:
            continue
        row, column = cell_position(finding.cell)
        cell = evidence.recalculation.cell(sheet, row, column)
        if cell and cell.shape not in formulas:
            formulas[cell.shape] = outlines.setdefault(_formula(evidence, cell), len(outlines))
        formula = formulas[cell.shape] if cell else (column, row if sheet in evidence.template_sheets else 0)
        # A template's notice says something else in each row, and a call may warn of several things.
        said = finding.message if cell in template_cells and finding.kind != "ng" else None
        said = said or (finding.kind in ("range", "input") and finding.message.translate(_NO_NUMBERS)) or None
        group = groups.setdefault((rule, finding.kind, sheet, formula, said), len(groups) + 1)
        labelled[finding] = Label(*labels.names(sheet, row, column), group, evidence.ratios.get(finding))
    return labelled


def _sheet_numbers(evidence: Evidence) -> dict[str | None, int]:
    return {sheet.name: number for number, sheet in enumerate(evidence.book.sheets)}


def _formula(evidence: Evidence, cell: Cell) -> object:
    """The same for all copies, also where they differ in their typed numbers."""
    return outline_of(evidence.analyser.tree(evidence.copies.run_of(cell).first))


def _in_order(evidence: Evidence, findings: Sequence[Finding]) -> list[Finding]:
    """By sheet and cell, after any ratios above 1 that nothing judges."""
    sheets = _sheet_numbers(evidence)

    def position(finding: Finding) -> tuple[object, ...]:
        sheet, cell, kind, _ = finding
        unjudged = kind == "unsupported" and exceeds_one(ratio := evidence.ratios.get(finding)) and ratio
        return -(unjudged or 0), sheets.get(sheet, 0), *cell_position(cell or "A0"), WORST_KIND_FIRST.index(kind)

    return sorted(dict.fromkeys(findings), key=position)
