"""The chapters that 告示612 asks for before any result: the basis, the materials, and the research relied on."""

from collections.abc import Iterator, Sequence

from tsjxl.design import STRENGTHS
from tsjxl.document import basis as rows
from tsjxl.document.contents import Contents
from tsjxl.document.statements import RULES
from tsjxl.document.workbook.paper import TEXT, WORD, Column, Item, Paper, with_subscripts
from tsjxl.project import labels
from tsjxl.sheets import styles

SHEET = "設計条件"


def basis(paper: Paper, contents: Contents, title: str) -> None:
    assessment, say = contents.assessment, contents.say
    paper.chapter(title, "Design basis")
    paper.table([Column("", 5, styles.LABEL), Column("", 15)], rows.stated(contents))
    paper.subheading("荷重ケース")
    paper.table([Column("ケース", 5, WORD), Column("種類", 4, WORD), Column("説明", 11)], rows.cases(assessment, say))
    if combined := list(rows.combinations(assessment, say)):
        paper.subheading("荷重の組合せ（建築基準法施行令 第82条第二号）")
        columns = [Column("想定する状態", 5, WORD), Column("組合せ", 5, WORD), Column("荷重継続期間", 3, WORD)]
        paper.table([*columns, Column("タイプ", 7)], combined)
    paper.subheading("検定の方法")
    for number, (rule, _) in enumerate(RULES, 1):
        paper.paragraph(f"({number}) {rule}")


def materials(paper: Paper, contents: Contents, title: str) -> None:
    assessment, say = contents.assessment, contents.say
    paper.chapter(title, "Materials and their strengths")
    if assessment.building.materials:
        headings = zip(labels.MATERIALS.columns, (6, 8, 6), strict=True)
        paper.table([Column(field.ja, span) for field, span in headings], assessment.building.materials)
    if grades := list(rows.grades(assessment, say)):
        paper.subheading("CLT の基準強度（N/mm²、全断面に対して）")
        strengths = (Column(ja, 2, WORD) for ja, _ in STRENGTHS.values())
        paper.table([Column("等級", 3, WORD), Column("軸", 1, WORD), *strengths, Column("確認先", 4)], grades)
    paper.subheading("計算に用いた材料と強度")
    columns = [Column("計算書", 3, WORD), Column("項目", 7), Column("材料", 3, WORD), Column("値", 3, WORD)]
    paper.table([*columns, Column("使用するタイプ", 4)], rows.materials(assessment, say))


def research(paper: Paper, contents: Contents, title: str, warnings: str) -> None:
    """`warnings` is the title of the chapter that lists them."""
    paper.chapter(title, "The sources relied on, and their conditions of use")
    paper.paragraph(
        "各タイプの耐力は、次の規準と調査・研究の結果に基づいて算定した（研究は、平成28年国土交通省告示第612号にいう特別な調査又は研究）。"
        "式と、その出典での箇所は各計算書に示す。適用範囲は入力値で確かめた。適用条件は、設計と施工で満たすことを前提とする。"
    )
    for number, (source, methods) in enumerate(rows.sources(contents.assessment).items(), 1):
        paper.make_room(200)
        paper.page.next_row(8)
        paper.paragraph(f"[{number}] {source}", styles.TABLE_BAND)
        for method, use in methods.items():
            paper.make_room(130)
            paper.paragraph(f"{method.ja}（{'、'.join(use.types)}）", {**TEXT, "bold": True, "font_color": styles.NAVY})
            for row in _use(use, warnings):
                paper.row([Column("", 3, styles.LABEL), Column("", 17)], row)


def _use(use: rows.Use, warnings: str) -> Iterator[Sequence[Item]]:
    if limits := dict.fromkeys(limit.ja for limit in use.limits):
        outcome = [f"{'、'.join(use.beyond)} は警告がある（「{warnings}」）"] * bool(use.beyond)
        outcome += [f"{'、'.join(use.unknown)} は確かめていない"] * bool(use.unknown)
        yield "適用範囲", f"{'。'.join(outcome) or 'すべて範囲内である'}。確かめた項目：{'、'.join(limits)}"
    for number, (condition, names) in enumerate(use.conditions.items(), 1):
        whose = f"{'、'.join(names)}：" * (len(names) < len(use.types))
        yield f"適用条件 {number}", with_subscripts(whose + condition.ja.removesuffix("。"))
