"""An independent check: the workbook's own formulas, in the formula engine, against the assessment's arrays."""

from collections.abc import Iterator
from math import isclose

from tsjxl._language import tr
from tsjxl.design import Assessment, Problem
from tsjxl.document.workbook.assembly import DocumentWorkbook


def unconfirmed_ratios(assessment: Assessment, document: DocumentWorkbook) -> Iterator[Problem]:
    """A mark passes only if both give it the same ratios and the same verdict."""
    summary = document.summary
    passing = {name: result for name, result in assessment.marks.items() if result.verdict == "OK"}
    for name, result in passing.items():
        ours = [(summary.ratio(name), result.load_ratio or 0)]
        ours += [(summary.type_ratio(name), result.of_type.ratio)] if result.of_type else []
        pairs = ((document.value(summary.page, place), ratio) for place, ratio in ours)
        agree = all(isinstance(theirs, float) and isclose(theirs, ratio, abs_tol=1e-9) for theirs, ratio in pairs)
        if not agree or document.value(summary.page, summary.verdict(name)) != "OK":
            yield Problem("error", tr("the document's formulas do not confirm the ratio of {mark}", mark=name), (name,))
    for sheet in document.sheets.all:
        verdict = document.value(sheet.page, sheet.page.figures["verdict"])
        if sheet.action and sheet.action.mark.name in passing and verdict != "OK":
            marks = tuple(mark.name for mark in assessment.types[sheet.part.part.type].variant.marks)
            message = tr("sheet {sheet} of the document gives {verdict}", sheet=sheet.page.sheet.name, verdict=verdict)
            yield Problem("error", message, marks)
