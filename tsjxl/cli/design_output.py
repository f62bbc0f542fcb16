"""What `tsjxl design` prints."""

import json
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from tsjxl import __version__
from tsjxl._language import language, tr
from tsjxl.cli.building import aligned
from tsjxl.design import OUTCOMES, Assessment, MarkResult, Remedy, described, finite, listed, named, shown
from tsjxl.document import Contents, Revision, Wording, statements
from tsjxl.workbook.stamp import EARLIER_FILE, FORCE_FILE, PROJECT_FILE

_MOST_LINES = 30
_SOURCES = {PROJECT_FILE: "project", FORCE_FILE: "forces", EARLIER_FILE: "since"}


def _joint(result: MarkResult, remedy: Remedy | None) -> dict[str, Any]:
    mark, action = result.mark, result.action
    return {
        "mark": mark.name,
        "type": mark.type,
        "check": named(result.governing),
        "case": result.case,
        "ratio": result.ratio,
        "verdict": result.verdict,
        "storey": mark.storey,
        "place": mark.place,
        "load": action and {
            "check": named(result.shares),
            "case": action.case,
            "duration": action.duration,
            "forces": action.forces,
            "ratio": result.load_ratio,
        },
        "of_type": result.of_type and {"check": named([result.of_type]), "ratio": finite(result.of_type.ratio)},
        "least": remedy and {"input": remedy.symbol, "now": remedy.now, "passes": remedy.least},
        "problems": [problem.message for problem in result.problems],
        "checks": [described(outcome, result) for outcome in result.checks],
    }  # fmt: skip


def as_json(contents: Contents) -> str:
    assessment, revision = contents.assessment, contents.revision
    found: dict[str, Any] = {
        "version": __version__,
        "status": "pass" if assessment.passed else "fail",
        "outcome": assessment.outcome,
        "verdict": OUTCOMES[assessment.outcome],
        "conditions": list(statements.conditions(assessment, _wording())),
        "set_aside": [each._asdict() for each in assessment.set_aside],
        "unconfirmed": [{"grade": grade.name, "axis": grade.axis} for grade in assessment.unconfirmed],
        "outdated": [spring._asdict() for spring in assessment.outdated],
        "inputs": {_SOURCES[label]: {"name": s.name, "sha256": s.sha256} for label, s in contents.sources.items()},
        "joints": [_joint(result, assessment.remedies.get(name)) for name, result in assessment.marks.items()],
        "problems": [problem._asdict() for problem in assessment.problems],
        "warnings": assessment.every_warning(),
        "not_checked": [caution._asdict() for caution in statements.not_checked(assessment, contents.say)],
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


def _wording() -> Wording:
    return Wording(english=language() != "ja")


def _some(lines: Sequence[str]) -> Iterator[str]:
    yield from lines[:_MOST_LINES]
    if len(lines) > _MOST_LINES:
        yield tr("and {count} more, which the document lists", count=len(lines) - _MOST_LINES)


def _by_type(assessment: Assessment) -> Iterator[Sequence[str]]:
    """The worst mark of each type, with how many more have its verdict if that is no OK."""
    say, order = _wording(), ("NG", "UNCHECKED", "OK")
    ranked = sorted(assessment.marks.values(), key=lambda each: (order.index(each.verdict), -(each.ratio or 0)))
    counts = Counter((result.mark.type, result.verdict) for result in ranked)
    worst = {result.mark.type: result for result in reversed(ranked)}
    yield tr("Verdict"), tr("Ratio"), tr("Mark"), tr("Type"), tr("Case"), tr("Governing check"), ""
    for result in (result for result in ranked if worst[result.mark.type] is result):
        parts = {each.check: f" [{say.of(each.governing)}]" for each in result.governing_parts if each.governing}
        check = say("＋", " + ").join(say.of(each) + parts.get(each, "") for each, _ in result.governing)
        more, remedy = counts[result.mark.type, result.verdict] - 1, assessment.remedies.get(result.mark.name)
        remarks = [tr("passes with {change}", change=remedy.change)] if remedy else []
        remarks += [tr("and {count} more likewise", count=more)] if more and result.verdict != "OK" else []
        names = result.mark.name, result.mark.type, result.case or "-"
        yield (
            tr("UNCHECKED") if result.verdict == "UNCHECKED" else result.verdict,
            _ratio(result.ratio),
            *names,
            check,
            "; ".join(remarks),
        )


def lines(contents: Contents) -> Iterator[str]:
    """A line for each type, then all that needs attention, and last the verdict."""
    assessment, say = contents.assessment, _wording()
    if contents.revision:
        yield from _changes(contents.revision)
        yield ""
    yield from _some(list(aligned(list(_by_type(assessment)))))
    yield ""
    yield from _some([tr("warning: {text}", text=text) for text in assessment.every_warning()])
    yield from _some([tr("problem: {text}", text=problem.message) for problem in assessment.problems])
    counts = Counter(result.verdict for result in assessment.marks.values())
    yield tr(
        "{marks:,} marks under {cases:,} cases: {ok:,} OK, {ng:,} NG, {unchecked:,} unchecked. "
        "The document lists {omitted} items that are left to the engineer.",
        marks=len(assessment.marks),
        cases=len(assessment.combinations),
        ok=counts["OK"],
        ng=counts["NG"],
        unchecked=counts["UNCHECKED"],
        omitted=len(statements.not_checked(assessment, say)),
    )
    if assessment.problems:
        yield tr("The project does not pass until every problem is mended.")
    verdict = OUTCOMES[assessment.outcome] + say("", f" ({statements.outcome(assessment, say)})")
    yield tr("Verdict: {verdict}", verdict=verdict)
    yield from (f"  - {condition}" for condition in statements.conditions(assessment, say))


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
    rows = [
        (mark, f"{_ratio(before)} {was}", "→", f"{_ratio(after)} {now}") for mark, before, after, was, now in changed
    ]
    yield from _some(list(aligned(rows)))
