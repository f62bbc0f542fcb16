"""The order and the words that every report shares."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import datetime
from math import ceil

from tsjxl._language import language, later, tr
from tsjxl.check.findings import (
    FAILING,
    NOT_CHECKING,
    WARNINGS,
    WORST_KIND_FIRST,
    WORST_STATUS_FIRST,
    Finding,
    Kind,
    Result,
    Status,
    Verdict,
    Waiver,
    exit_status,
    with_ratio,
)

STATUS_NAMES: dict[Status, str] = {"fail": "不合格", "unchecked": "未検査", "pass": "合格", "skipped": "対象外"}
KIND_NAMES: dict[Kind, str] = {
    "input": "入力エラー",
    "error": "エラー値",
    "overwritten": "数式の上書き",
    "ng": "NG",
    "stale": "保存値の不一致",
    "unreadable": "読込不能",
    "unsupported": "検査不能",
    "warning": "警告",
    "range": "適用範囲外",
}
# A finding takes the colour of the status that it leads to.
TONES = dict.fromkeys(WARNINGS, "range") | dict.fromkeys(FAILING, "fail") | dict.fromkeys(NOT_CHECKING, "unchecked")
NONE_CHECKED = later("no workbook was checked")
NOTHING_JUDGED = later("nothing was judged")
NOT_OURS = later("nothing of tsjxl is in this workbook")
_MEANING_OF_A_PASS = later(
    "A pass of a home-made workbook means that its own verdicts are OK when recalculated, and that no ratio to a "
    "tsjxl capacity was found above 1. A wrong formula, a wrong unit or a check that was never written is not found. "
    "For a joint's full set of checks, use the function TSJ_CHECKS or a template from tsjxl new."
)
_TALLIES: dict[Status, str] = {
    "fail": later("{count} failed"),
    "unchecked": later("{count} unchecked"),
    "pass": later("{count} passed"),
    "skipped": later("{count} skipped"),
}

# Control characters steer a terminal and are illegal in XML; a lone surrogate is a file name in another encoding.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    return _UNPRINTABLE.sub(lambda match: " " if match[0] in "\t\r\n" else "?", text)


def worst_first(results: Iterable[Result]) -> list[Result]:
    def rank(result: Result) -> tuple[int, bool, float]:
        is_clean = result.status == "pass" and not result.has_warnings
        return WORST_STATUS_FIRST.index(result.status), is_clean, -(result.worst_ratio or 0)

    return sorted(results, key=rank)


def gravest_first(result: Result) -> list[Finding]:
    """Failures, then what leaves it unchecked, then warnings; of each kind, the highest ratio first."""

    def rank(finding: Finding) -> tuple[int, float]:
        return WORST_KIND_FIRST.index(finding.kind), -(result.label(finding).ratio or 0)

    return sorted(result.findings, key=rank)


def meaning_of_a_pass(results: Iterable[Result]) -> str:
    """Nothing unless a home-made workbook passed."""
    return tr(_MEANING_OF_A_PASS) if any(result.passes_home_made for result in results) else ""


def overall(results: Sequence[Result]) -> Status:
    statuses: tuple[Status, ...] = ("pass", "fail", "unchecked")
    return statuses[exit_status(results)]


def tally(results: Sequence[Result]) -> str:
    counts = Counter(result.status for result in results)
    parts = listed(tr(_TALLIES[status], count=counts[status]) for status in WORST_STATUS_FIRST if counts[status])
    text = tr("1 workbook") if len(results) == 1 else tr("{count} workbooks", count=len(results))
    text += f": {parts}" if parts else ""
    if not (counts["pass"] or counts["fail"]):
        return tr("{tally}; no workbook was checked", tally=text)
    if idle := sum(result.only_calculates for result in results):
        return tr("{tally}; nothing was judged in {count}", tally=text, count=idle)
    return text


def kinds_in(result: Result) -> str:
    counts = Counter(finding.kind for finding in result.findings)
    parts = [
        tr("{count} {kind}", count=counts[kind], kind=kind_name(kind)) for kind in WORST_KIND_FIRST if counts[kind]
    ]
    if waived := sum(len(waiver.findings) for waiver in result.waivers):
        parts.append(tr("{count} waived", count=waived))
    return listed([*parts, tr(NOTHING_JUDGED)] if result.only_calculates else parts)


def both(en: str, ja: str) -> str:
    """A heading: in both languages, unless one has been chosen."""
    return {"en": en, "ja": ja, None: f"{ja} {en}"}[language()]


def listed(items: Iterable[str]) -> str:
    return ("、" if language() == "ja" else ", ").join(items)


def status_name(status: Status) -> str:
    return STATUS_NAMES[status] if language() == "ja" else status


def kind_name(kind: Kind) -> str:
    return KIND_NAMES[kind] if language() == "ja" else kind


def title(verdict: Verdict | None) -> str:
    """The joint and the check, as far as the sheet names them."""
    return f"{verdict.mark} {verdict.check}".strip() if verdict else ""


def ranked(result: Result) -> list[Verdict]:
    """NG and unjudged ratios first, then by the ratio of a load, so that a ductility ratio of all joints hides none."""
    unjudged = (each._replace(text=tr("not judged")) for each in result.unjudged)
    return sorted([*result.verdicts, *unjudged], key=lambda each: (each.ok, not each.of_load, -(each.ratio or 0)))


def waiver_text(result: Result, waiver: Waiver) -> str:
    places = listed(finding.place for finding in waiver.findings[:10]) + " …" * (len(waiver.findings) > 10)
    if not places:
        return tr("{name} ({cells}) waives nothing", name=waiver.name, cells=waiver.cells)
    text = tr("{name} ({cells}) waives the findings in {places}", name=waiver.name, cells=waiver.cells, places=places)
    return with_ratio(text, max(filter(None, (result.label(each).ratio for each in waiver.findings)), default=None))


def rounded_up(ratio: float) -> float:
    """A ratio to two places, upward as on a calculation sheet, so that 1.001 never reads as 1.00.

    >>> rounded_up(1.001), rounded_up(0.07)
    (1.01, 0.07)
    """
    return ceil(round(min(ratio, 1e15) * 100, 11)) / 100


def ratio_text(ratio: float | None) -> str:
    return "" if ratio is None else f"{rounded_up(ratio):.2f}"


def now() -> str:
    return datetime.now().astimezone().isoformat(timespec="seconds")
