"""What has changed since an earlier document, and the forces as they were given."""

from collections.abc import Iterator
from itertools import groupby

from tsjxl.design import shown
from tsjxl.document import basis
from tsjxl.document.contents import Contents
from tsjxl.document.pdf.markup import Content, call
from tsjxl.document.pdf.tables import Row, listing, table
from tsjxl.document.pdf.working import figure
from tsjxl.document.ratio_maps import ratio_text
from tsjxl.document.revision import ForceChange
from tsjxl.document.statements import force_name
from tsjxl.document.wording import Wording
from tsjxl.methods import FORCES
from tsjxl.workbook.stamp import EARLIER_FILE


def changes(contents: Contents) -> Iterator[Content]:
    if not (revision := contents.revision):
        return
    say, changed = contents.say, [outcome for outcome in revision.outcomes if outcome.changed]
    earlier = contents.sources[EARLIER_FILE].name
    yield call(
        "lead",
        say(
            f"前回の計算書：{earlier}。影響の大きいものから示す。", f"Against {earlier}. What matters most comes first."
        ),
    )
    yield call(
        "subheading",
        say("検定比と判定が変わった符号", "Marks whose ratio or verdict has changed") + f" ({len(changed)})",
    )
    if changed:
        words: dict[str, Content] = {
            "OK": "OK",
            "NG": call("failed", "NG"),
            "UNCHECKED": call("doubtful", say("未検定", "unchecked")),
        }
        rows: list[list[Row]] = [
            [[mark, ratio_text(a), words[was], ratio_text(b), words[now]]] for mark, a, b, was, now in changed
        ]
        yield listing(
            say("符号 前回の検定比 前回の判定 今回の検定比 今回の判定", "Mark Before Was Now Is").split(), "<>^>^", rows
        )
    for heading, marks in (
        (say("追加した符号", "Marks added"), revision.added),
        (say("削除した符号", "Marks removed"), revision.removed),
    ):
        yield from (call("subheading", f"{heading} ({len(marks)})"), say.listed(marks))
    yield call("subheading", say("変更した入力", "Inputs changed") + f" ({len(revision.inputs)})")
    if revision.inputs:
        yield table(
            say("対象 項目 前回 今回", "Of Item Before Now").split(),
            "<<<<",
            [[text or "–" for text in row] for row in revision.inputs],
        )
    yield call(
        "subheading",
        say("応力が変わった符号", "Marks whose forces have changed") + f" ({len(revision.forces_changed)})",
    )
    if revision.forces:
        yield call("lead", say("符号ごとに、変化の大きい値を示す。", "Each mark's largest changes."))
        forces = [
            [
                [*(("", "") if n else (mark, str(revision.forces_changed[mark]))), *_change(each, say)]
                for n, each in enumerate(own)
            ]
            for mark, own in groupby(revision.forces, lambda each: each.mark)
        ]
        yield listing(
            say("符号 変わった値の数 ケース 応力 前回 今回", "Mark Changed Case Force Before Now").split(),
            "<><<>>",
            forces,
        )


def _change(change: ForceChange, say: Wording) -> Row:
    return change.case, force_name(change.force, say), shown(change.before) or "–", shown(change.after) or "–"


def _force(value: float | None) -> str:
    return "–" if value is None else figure(value, 2).replace("-", "−") if value else "0"


def forces(contents: Contents) -> Iterator[Content]:
    say = contents.say
    cases, given = basis.forces_as_given(contents.assessment)
    rows = [
        [
            ["" if n else mark, f"{force_name(force, say)} [{FORCES[force]}]", *map(_force, values)]
            for n, (_, force, values) in enumerate(own)
        ]
        for mark, own in groupby(given, lambda row: row[0])
    ]
    if rows:
        yield call(
            "lead",
            say(
                "応力表の値をそのまま示す。すべてのケースで 0 の応力は省く。",
                "A force that is 0 in every case is left out.",
            ),
        )
        yield listing([say("符号", "Mark"), say("応力", "Force"), *cases], f"<<{'>' * len(cases)}", rows)
