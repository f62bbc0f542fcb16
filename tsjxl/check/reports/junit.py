"""The results as JUnit XML, for a CI server: a suite for each workbook."""

from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from tsjxl import __version__
from tsjxl._language import tr
from tsjxl.check.findings import Result, not_checked
from tsjxl.check.reports.common import (
    NONE_CHECKED,
    NOT_OURS,
    NOTHING_JUDGED,
    gravest_first,
    meaning_of_a_pass,
    now,
    overall,
    printable,
    waiver_text,
    worst_first,
)

# For each status: its element, and the attribute that counts it.
_OUTCOMES = {"fail": ("failure", "failures"), "unchecked": ("error", "errors"), "skipped": ("skipped", "skipped")}


def render(results: Sequence[Result]) -> bytes:
    if overall(results) == "unchecked" and all(result.status == "skipped" for result in results):
        results = [*results, not_checked("unreadable", tr(NONE_CHECKED))]  # a server would show skips alone as green
    root = Element("testsuites", {"name": f"tsjxl {__version__} check", **_counts(results)})
    root.extend([_suite(result) for result in worst_first(results)])
    indent(root)
    document: bytes = tostring(root, encoding="utf-8", xml_declaration=True)
    return document


def _counts(results: Sequence[Result]) -> dict[str, str]:
    counts = {name: sum(result.status == status for result in results) for status, (_, name) in _OUTCOMES.items()}
    return {name: str(count) for name, count in {"tests": len(results), **counts}.items()}


def _suite(result: Result) -> Element:
    name = printable(result.path) or "tsjxl check"
    suite = Element("testsuite", {"name": name, "timestamp": now(), **_counts([result])})
    properties = SubElement(suite, "properties")
    SubElement(properties, "property", name="tsjxl.version", value=__version__)
    if result.sha256:
        SubElement(properties, "property", name="sha256", value=result.sha256)
    case = SubElement(suite, "testcase", classname="tsjxl.check", name=name)
    findings = gravest_first(result)
    lines = [
        ": ".join(filter(None, (" ".join(result.label(f)[:2]).strip(), f.place, f.kind, f.message))) for f in findings
    ]
    lines += [
        *(waiver_text(result, waiver) for waiver in result.waivers),
        *[tr(NOTHING_JUDGED)] * result.only_calculates,
    ]
    lines = list(map(printable, lines))
    if result.status == "skipped":
        SubElement(case, "skipped", message=tr(NOT_OURS))
    elif result.status != "pass":
        SubElement(case, _OUTCOMES[result.status][0], message=lines[0], type=findings[0].kind).text = "\n".join(lines)
    elif lines:
        SubElement(case, "system-out").text = "\n".join(lines)
    if meaning := meaning_of_a_pass([result]):
        SubElement(suite, "system-out").text = meaning
    return suite
