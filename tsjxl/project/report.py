"""What `tsjxl design` prints."""

import json
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from tsjxl import __version__
from tsjxl._language import either, language, tr
from tsjxl.methods import Limit
from tsjxl.project.assessment import Assessment, MarkResult, Share, finite
from tsjxl.project.coverage import listed
from tsjxl.project.document.cautions import not_checked
from tsjxl.project.job import Design
from tsjxl.project.rating import shown
from tsjxl.project.revision import Revision
from tsjxl.workbook.stamp import EARLIER_FILE, FORCE_FILE, PROJECT_FILE

_MOST_LINES = 30
_SOURCES = {PROJECT_FILE: "project", FORCE_FILE: "forces", EARLIER_FILE: "since"}


def exit_status(design: Design) -> int:
    return 0 if design.assessment.passed else 1


def _names(shares: Sequence[Share]) -> tuple[str, str]:
    return " + ".join(share.term.en for share in shares), "＋".join(share.term.ja for share in shares)


def _warnings(assessment: Assessment) -> Iterator[str]:
    yield from assessment.warnings
    for name, result in assessment.types.items():
        for rating, block, marks in result.notices:
            if isinstance(block, Limit):
                where = f"{name} ({listed(marks, 5)})" if marks else name
                yield f"{where}, {rating.kind.title}: {either(block.en, block.ja)}: {block.warning}"


def _joint(result: MarkResult) -> dict[str, Any]:
    mark, action, remedy = result.mark, result.action, result.remedy

    def check(shares: Sequence[Share]) -> str | None:
        return either(*_names(shares)) if shares else None

    return {
        "mark": mark.name,
        "type": mark.type,
        "check": check(result.governing),
        "case": result.case,
        "ratio": result.ratio,
        "verdict": result.verdict,
        "storey": mark.storey,
        "place": mark.place,
        "load": action and {
            "check": check(result.shares),
            "case": action.case,
            "duration": action.duration,
            "forces": action.forces,
            "ratio": result.load_ratio,
        },
        "of_type": result.of_type and {"check": check([result.of_type]), "ratio": finite(result.of_type.ratio)},
        "least": remedy and {"input": remedy.entry.symbol, "now": remedy.now, "passes": remedy.least},
        "problems": [problem.message for problem in result.problems],
    }  # fmt: skip


def as_json(design: Design) -> str:
    assessment, revision = design.assessment, design.revision
    found: dict[str, Any] = {
        "version": __version__,
        "status": "pass" if assessment.passed else "fail",
        "inputs": {_SOURCES[label]: source._asdict() for label, source in design.sources.items()},
        "joints": [_joint(result) for result in assessment.marks.values()],
        "problems": [problem._asdict() for problem in assessment.problems],
        "warnings": list(_warnings(assessment)),
        "not_checked": [caution._asdict() for caution in not_checked(assessment)],
    }
    if revision:
        tables: dict[str, Sequence[Any]] = {
            "inputs": revision.inputs,
            "forces": revision.forces,
            "ratios": revision.outcomes,
        }
        found["changes"] = {
            "added": revision.added,
            "removed": revision.removed,
            "forces_changed": revision.forces_changed,
        }
        found["changes"] |= {name: [row._asdict() for row in rows] for name, rows in tables.items()}
    return json.dumps(found, indent=2, allow_nan=False)


def _ratio(ratio: float | None) -> str:
    return "-" if ratio is None else f"{ratio:.3f}"


def _aligned(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    def width(text: str) -> int:
        return sum(1 + (unicodedata.east_asian_width(character) in "WF") for character in text)

    widths = [max(map(width, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        yield "  ".join(text + " " * (room - width(text)) for text, room in zip(row, widths, strict=True)).rstrip()


def _some(lines: Sequence[str]) -> Iterator[str]:
    yield from lines[:_MOST_LINES]
    if len(lines) > _MOST_LINES:
        yield tr("and {count} more, which the document lists", count=len(lines) - _MOST_LINES)


def lines(design: Design) -> Iterator[str]:
    """Every mark that fails, and the governing mark of each other type; then all that needs attention."""
    assessment = design.assessment
    if design.revision:
        yield from _changes(design.revision)
        yield ""
    order = ("NG", "UNCHECKED", "OK")
    ranked = sorted(assessment.marks.values(), key=lambda each: (order.index(each.verdict), -(each.ratio or 0)))
    leading = {result.mark.type: result for result in reversed(ranked)}
    rows = [(tr("Verdict"), tr("Ratio"), tr("Mark"), tr("Type"), tr("Case"), tr("Governing check"), "")]
    for result in ranked:
        if result.verdict != "OK" or leading[result.mark.type] is result:
            check = _names(result.governing)[language() == "ja"]
            remedy = tr("passes with {change}", change=result.remedy.change) if result.remedy else ""
            rows.append(
                (
                    result.verdict,
                    _ratio(result.ratio),
                    result.mark.name,
                    result.mark.type,
                    result.case or "-",
                    check,
                    remedy,
                )
            )
    yield from _some(list(_aligned(rows)))
    yield ""
    yield from _some([tr("warning: {text}", text=text) for text in _warnings(assessment)])
    yield from _some([tr("problem: {text}", text=problem.message) for problem in assessment.problems])
    counts = Counter(result.verdict for result in ranked)
    yield tr(
        "{marks:,} marks under {cases:,} cases: {ok:,} OK, {ng:,} NG, {unchecked:,} unchecked. "
        "The document lists {omitted} items that are left to the engineer.",
        marks=len(ranked),
        cases=len(assessment.combinations),
        ok=counts["OK"],
        ng=counts["NG"],
        unchecked=counts["UNCHECKED"],
        omitted=len(not_checked(assessment)),
    )
    if assessment.problems:
        yield tr("The project does not pass until every problem is mended.")


def _changes(revision: Revision) -> Iterator[str]:
    changed = [outcome for outcome in revision.outcomes if outcome.changed]
    if not (revision.added or revision.removed or revision.inputs or revision.forces or changed):
        yield tr("Nothing has changed since the earlier document.")
    if revision.added:
        yield tr("Marks added: {marks}", marks=listed(revision.added))
    if revision.removed:
        yield tr("Marks removed: {marks}", marks=listed(revision.removed))
    inputs = (f"{subject} {item}: {before or '-'} → {after or '-'}" for subject, item, before, after in revision.inputs)
    yield from _some([tr("Input changed: {change}", change=text) for text in inputs])
    forces = (
        f"{c.mark} {c.case} {c.force}: {shown(c.before) or '-'} → {shown(c.after) or '-'}" for c in revision.forces
    )
    if len(revision.forces) > _MOST_LINES:
        yield tr("Forces changed for: {marks}", marks=listed(list(revision.forces_changed)))
    else:
        yield from (tr("Force changed: {change}", change=text) for text in forces)
    changed.sort(key=lambda outcome: outcome.verdict_before == outcome.verdict_after)
    rows = [
        (mark, f"{_ratio(before)} {was}", "→", f"{_ratio(after)} {now}") for mark, before, after, was, now in changed
    ]
    yield from _some(list(_aligned(rows)))
