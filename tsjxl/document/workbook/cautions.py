"""Every problem, every warning, and everything that was not checked."""

from tsjxl.document import statements
from tsjxl.document.contents import Contents
from tsjxl.document.workbook.paper import WORD, Column, Paper, with_subscripts

SHEET = "警告と未検定"
_MARKS_A_ROW = 60  # a row can be only so high
_COLUMNS = (Column("No.", 1, WORD), Column("タイプ・符号", 5), Column("内容", 14))


def cautions(paper: Paper, contents: Contents, title: str) -> None:
    paper.chapter(title, "Problems, warnings, and what is not checked")
    problems = statements.problems(contents)
    for heading, lead, found in (
        ("入力の不備", "次の不備がある間は、計算書も該当する符号も合格としない。", problems),
        ("警告", "次の項目は出典の範囲の外にあるか、設計者の判断を要する。", statements.warnings(contents)),
        (
            "未検定の項目",
            "次の項目は検定していない。総合判定はこれらを含まず、設計者が別に検討する。"
            "\nただし、同じタイプの計算書どうしの応力の組合せは、検定比の和で検定している。",
            statements.not_checked(contents.assessment, contents.say),
        ),
    ):
        paper.subheading(f"{heading}（{len(found)} 件）")
        paper.paragraph(lead if found else "なし。")
        rows = [
            (n, marks, "（続き）" if piece else text if found is problems else with_subscripts(text))
            for n, (subject, text) in enumerate(found, 1)
            for piece, marks in enumerate(statements.in_pieces(subject.split(", "), _MARKS_A_ROW))
        ]
        if rows:
            paper.table(_COLUMNS, rows)
