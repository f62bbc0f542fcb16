"""A number that is stored as text, which MAX, SUM, COUNTIF and ISNUMBER pass over.

Bad: =MAX(C2:C4), where C3 holds the text 25 or 25kN.
Good: =C3/D3, where C3 holds the text 25: arithmetic reads it as a number.
"""

import re
from collections.abc import Iterator
from functools import lru_cache

from tsjxl._language import tr
from tsjxl.check.analysis.formula import GATHERING
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding, shown
from tsjxl.check.repairs import Repair, failures_after, hidden_failure
from tsjxl.check.words import folded
from tsjxl.workbook import cell_number, numbered_cell
from tsjxl.workbook.engine import Constant

_NUMBER = re.compile(
    r"(?:約|~)?\s*([-+−▲]?)(\d[\d,]*\.?\d*|\.\d+)\s*(?:k?n(?:\s*[·・.*]?\s*m)?|k?n/m+2?|[cm]?m|tf?|kgf?)?\s*(?:[*※]|\(.*\)|程度|以上|以下)?"
)
_FIGURE = re.compile(r"\d+(?:\.\d+)?")
_TONNES = re.compile(r"\d ?tf?$")
_LOOSE = re.compile(r"(?:[a-z]{1,2} ?=)?\W*\d[\d\W]*(?:kn)?\W*|未[定確算入].*|不明|.{2}中|保留|tb[dc]|\?+")
_TAKE_SIZES = ("MAX", "MAXIFS", "LARGE", "SUM", "SUMIF", "SUMIFS")
_SKIP_TEXT = GATHERING | {"AVERAGE", "MEDIAN", "COUNT", "SUMSQ", "ISNUMBER", "ISTEXT", "N", "TYPE"}


def number_as_text(evidence: Evidence) -> Iterator[Finding]:
    if not evidence.runs or not (evidence.decisions or evidence.deciding):
        return
    repairs, larger = [], []
    for number, text in [item for item in evidence.recalculation.runtime.items() if type(item[1]) is str]:
        value = _number(str(text))
        if value is None and _stands_for_a_number(evidence, number, str(text)):
            value = max(map(float, _FIGURE.findall(folded(str(text)))), default=0.0)
        if value is not None and _is_passed_over(evidence, number):
            flaw = tr("{text} is text, and is passed over where a number is taken", text=shown(text))
            repairs.append(Repair(number, flaw, {number: Constant(value)}))
            if value < 0 or _TONNES.search(folded(str(text))):
                larger.append(Repair(number, flaw, {number: Constant(-value if value < 0 else value * 9.80665)}))
    failures = failures_after(evidence, larger) | failures_after(evidence, repairs)
    for repair in repairs:
        if repair.blamed in failures:
            yield hidden_failure(evidence, repair, failures[repair.blamed])
        elif _is_among_numbers(evidence, repair.blamed):
            yield evidence.finding(repair.blamed, "warning", repair.flaw)


@lru_cache(maxsize=4096)
def _number(text: str) -> float | None:
    match = _NUMBER.fullmatch(folded(text))
    return float(match[2].replace(",", "")) * (1 if match[1] in "+" else -1) if match else None


def _stands_for_a_number(evidence: Evidence, number: int, text: str) -> bool:
    """Such as 20～25 or 未定, typed under a number in a row with a label, where the greatest or the sum is taken."""
    values = evidence.recalculation.runtime
    if type(values.get(number - 1)) is not float or number in values.cells or not _LOOSE.fullmatch(folded(text)):
        return False
    sheet, row, column = numbered_cell(number)
    is_labelled = any(values.get(cell_number(sheet, row, other)) is not None for other in range(1, column))
    dependents = (each for each in evidence.dependents.of(number) if not each.shape.functions.isdisjoint(_TAKE_SIZES))
    return is_labelled and any(dependents)


def _is_passed_over(evidence: Evidence, number: int) -> bool:
    if not evidence.basis.holds(*numbered_cell(number)):
        return False
    dependents = (dependent for dependent in evidence.dependents.of(number) if dependent not in evidence.template_cells)
    return any(
        dependent in evidence.basis and not dependent.shape.functions.isdisjoint(_SKIP_TEXT) for dependent in dependents
    )


def _is_among_numbers(evidence: Evidence, number: int) -> bool:
    beside = [type(evidence.recalculation.runtime.get(number + step)) for step in (-1, 1)]
    return float in beside
