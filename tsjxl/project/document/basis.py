"""The chapters that 告示612 asks for before any result: the basis, the materials, and the research relied on."""

from collections.abc import Callable, Iterator, Sequence

from tsjxl.equations import NOT_APPLICABLE
from tsjxl.methods import Condition, Input, Limit, Plies
from tsjxl.project.assessment import Assessment
from tsjxl.project.document.paper import NONE, TEXT, WORD, Column, Item, Paper, with_subscripts
from tsjxl.project.form import labels
from tsjxl.project.kinds import Kind
from tsjxl.project.rating import Rating, shown
from tsjxl.sheets import styles

SHEET = "設計条件"
_LABELLED = (Column("", 5, styles.LABEL), Column("", 15))
_RULES = (
    "各符号を、すべての組合せについて、同時に作用する応力とその組合せの荷重継続期間で検定する。"
    "検定比が最大の組合せを決定ケースとする。",
    "軸力はその正負により引張または圧縮の検定に用いる。せん断力と曲げモーメントは絶対値を用いる。",
    "別々の計算書で検定する応力が同時に作用するとき（引張とせん断、圧縮と曲げなど）は、"
    "それぞれの検定比の和を 1 以下とする。"
    "出典に組合せの規定がないため、これは本計算書の仮定である。",
    "応力、ケースまたは検定が欠けている符号は、合格としない。",
)


def basis(paper: Paper, assessment: Assessment, title: str, japanese: Callable[[str], str]) -> None:
    project = assessment.project
    paper.chapter(title, "Design basis")
    stated = [(field.ja, project.title[field.ja]) for field in labels.STATEMENTS if project.title[field.ja]]
    if any(case.state for case in assessment.combinations):
        stated.append((labels.REGION.ja, labels.REGION.word(project.basis.heavy_snow)))
    stated.append(("応力の正負と単位", f"軸力は{labels.SIGN.word(project.basis.tension_sign)}。N、Q は kN、M は kN·m"))
    if assessment.forces.notes:
        stated.append(("応力表の読み方", "\n".join(map(japanese, assessment.forces.notes))))
    paper.table(_LABELLED, stated)
    paper.subheading("荷重ケース")
    cases = ((case.name, labels.NATURE.word(case.nature), case.remark) for case in project.cases)
    paper.table([Column("ケース", 5, WORD), Column("種類", 4, WORD), Column("説明", 11)], cases)
    if combined := [case for case in assessment.combinations if case.state]:
        paper.subheading("荷重の組合せ（建築基準法施行令 第82条第二号）")
        columns = [Column("想定する状態", 7, WORD), Column("組合せ", 9, WORD), Column("荷重継続期間", 4, WORD)]
        paper.table(columns, ((case.state, case.name, case.duration) for case in combined))
    paper.subheading("検定の方法")
    for number, rule in enumerate(_RULES, 1):
        paper.paragraph(f"({number}) {rule}")


def materials(paper: Paper, assessment: Assessment, title: str) -> None:
    paper.chapter(title, "Materials and their strengths")
    if assessment.project.materials:
        headings = zip(labels.MATERIALS.columns, (6, 8, 6), strict=True)
        paper.table([Column(field.ja, span) for field, span in headings], assessment.project.materials)
    paper.subheading("計算に用いた材料と強度")
    used: dict[tuple[str, ...], list[str]] = {}
    for name, result in assessment.types.items():
        for row in (row for rating in result.ratings for row in _materials(rating)):
            used.setdefault(row, []).append(name)
    columns = [Column("計算書", 3, WORD), Column("項目", 7), Column("材料", 3, WORD), Column("値", 3, WORD)]
    rows = ((*row, "、".join(types)) for row, types in used.items())
    paper.table([*columns, Column("使用するタイプ", 4)], rows)


def _materials(rating: Rating) -> Iterator[tuple[str, ...]]:
    layups = {block.choice for block in rating.kind.sheet.blocks if isinstance(block, Plies)}
    for entry in rating.kind.lines.values():
        if isinstance(entry, Input) and (entry.unit == "N/mm²" or entry.symbol in layups or entry.symbol == "樹種"):
            typed, value = rating.part.values.get(entry.symbol), rating.value(entry.symbol)
            if typed is not None and value != NOT_APPLICABLE:
                strength = f"{value:,.6g} {entry.unit}" if isinstance(value, float) else NONE
                yield rating.kind.title, entry.ja, shown(typed) if isinstance(typed, str) else NONE, strength


def research(paper: Paper, assessment: Assessment, title: str, warnings: str) -> None:
    """`warnings` is the title of the chapter that lists them."""
    paper.chapter(title, "The research relied on, and its conditions of use")
    paper.paragraph(
        "各タイプの耐力は、次の調査・研究の結果に基づいて算定した（平成28年国土交通省告示第612号にいう特別な調査又は研究）。"
        "式と、その出典での箇所は各計算書に示す。適用範囲は入力値で確かめた。適用条件は、設計と施工で満たすことを前提とする。"
    )
    sources: dict[str, dict[Kind, list[str]]] = {}
    for name, result in assessment.types.items():
        for rating in result.ratings:
            sources.setdefault(rating.kind.sheet.source, {}).setdefault(rating.kind, []).append(name)
    for number, (source, kinds) in enumerate(sources.items(), 1):
        paper.make_room(200)
        paper.page.next_row(8)
        paper.paragraph(f"[{number}] {source}", styles.TABLE_BAND)
        for kind, types in kinds.items():
            paper.make_room(130)
            paper.paragraph(f"{kind.sheet.ja}（{'、'.join(types)}）", {**TEXT, "bold": True, "font_color": styles.NAVY})
            for row in _use(assessment, kind, types, warnings):
                paper.row([Column("", 3, styles.LABEL), Column("", 17)], row)


def _use(assessment: Assessment, kind: Kind, types: Sequence[str], warnings: str) -> Iterator[Sequence[Item]]:
    found = [(name, block) for name in types for r, block, _ in assessment.types[name].notices if r.kind is kind]
    ratings = (rating for name in types for rating in assessment.types[name].ratings if rating.kind is kind)
    if limits := dict.fromkeys(limit.ja for rating in ratings for limit in rating.limits()):
        beyond = dict.fromkeys(name for name, block in found if isinstance(block, Limit))
        unknown = [name for name in types if not assessment.types[name].governing]
        outcome = [f"{'、'.join(beyond)} は警告がある（「{warnings}」）"] * bool(beyond)
        outcome += [f"{'、'.join(unknown)} は確かめていない"] * bool(unknown)
        yield "適用範囲", f"{'。'.join(outcome) or 'すべて範囲内である'}。確かめた項目：{'、'.join(limits)}"
    conditions: dict[str, list[str]] = {}
    for name, block in found:
        if isinstance(block, Condition):
            conditions.setdefault(block.ja.removesuffix("。"), []).append(name)
    for number, (text, names) in enumerate(conditions.items(), 1):
        yield f"適用条件 {number}", with_subscripts(f"{'、'.join(names)}：" * (len(names) < len(types)) + text)
