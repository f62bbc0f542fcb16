"""The chapter on what has changed since an earlier document."""

from tsjxl.document.revision import Revision
from tsjxl.document.workbook.paper import NONE, RATIO, WORD, Column, Item, Paper, Styled
from tsjxl.sheets import styles

SHEET = "変更点"
_VERDICTS = {"OK": "合格", "NG": "不合格", "UNCHECKED": "未検定"}
_MARKS_A_ROW = 60


def changes(paper: Paper, revision: Revision, title: str, earlier: str) -> None:
    paper.chapter(title, "Changes since the earlier document")
    paper.paragraph(f"前回の計算書：{earlier}")
    for heading, marks in (("追加した符号", revision.added), ("削除した符号", revision.removed)):
        paper.subheading(f"{heading}（{len(marks)} 箇所）", keep=60)
        for start in range(0, len(marks), _MARKS_A_ROW):
            paper.paragraph("、".join(marks[start : start + _MARKS_A_ROW]))
    paper.subheading(f"変更した入力（{len(revision.inputs)} 件）")
    if revision.inputs:
        paper.table([Column("対象", 6), Column("項目", 4), Column("前回", 5), Column("今回", 5)], revision.inputs)
    changed = [outcome for outcome in revision.outcomes if outcome.changed]
    paper.subheading(
        f"検定比と判定（変わった符号 {len(changed)} 箇所、変わらない符号 {len(revision.outcomes) - len(changed)} 箇所）"
    )
    if changed:
        columns = [Column("符号", 4, WORD), *(Column(f"{when}の検定比", 4, RATIO) for when in ("前回", "今回"))]
        columns += [Column(f"{when}の判定", 4, WORD) for when in ("前回", "今回")]
        rows = (
            [mark, _number(before), _number(after), _VERDICTS[was], _verdict(now, was)]
            for mark, before, after, was, now in changed
        )
        paper.table(columns, rows)
    total = sum(revision.forces_changed.values())
    paper.subheading(f"変更した応力（{len(revision.forces_changed)} 箇所、{total:,} 個の値）")
    if total > len(revision.forces):
        paper.paragraph("符号ごとに、変化の大きい値だけを示す。")
    if revision.forces:
        force = styles.with_digits(styles.TABLE_VALUE, 2)
        columns = [
            Column("符号", 4, WORD),
            Column("変わった値の数", 3, WORD),
            Column("ケース", 5, WORD),
            Column("応力", 2, WORD),
        ]
        columns += [Column("前回", 3, force), Column("今回", 3, force)]
        paper.table(
            columns,
            (
                [c.mark, revision.forces_changed[c.mark], c.case, c.force, _number(c.before), _number(c.after)]
                for c in revision.forces
            ),
        )


def _number(value: float | None) -> Item:
    return Styled(NONE, WORD) if value is None else value


def _verdict(now: str, was: str) -> Item:
    return Styled(_VERDICTS[now], {**WORD, "bold": now != was, **({} if now == "OK" else styles.FAILED)})
