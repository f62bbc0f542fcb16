"""Every problem, every warning, and everything that was not checked."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from tsjxl.methods import Limit, NotChecked
from tsjxl.project.assessment import Assessment
from tsjxl.project.combinations import LOADS
from tsjxl.project.document.paper import WORD, Column, Paper, with_subscripts
from tsjxl.project.form import labels
from tsjxl.project.kinds import FORCES

SHEET = "警告と未検定"
_MOST_MARKS = 30
_WHOLE = "全体"


class Caution(NamedTuple):
    subject: str
    text: str


def _marks(names: list[str]) -> str:
    return ", ".join(names[:_MOST_MARKS]) + f" ほか {len(names) - _MOST_MARKS} 箇所" * (len(names) > _MOST_MARKS)


def _of_sheets(assessment: Assessment, kind: type) -> Iterator[Caution]:
    """Each text once, with the types that it concerns."""
    found: dict[str, dict[str, None]] = {}
    for name, result in assessment.types.items():
        for _, block, marks in result.notices:
            if isinstance(block, kind):
                text = f"{block.ja}：{block.warning}" if isinstance(block, Limit) else block.ja
                found.setdefault(text.removesuffix("。"), {})[f"{name} の {_marks(marks)}" if marks else name] = None
    return (Caution(", ".join(types), text) for text, types in found.items())


def warnings(assessment: Assessment, japanese: Callable[[str], str]) -> list[Caution]:
    return [*(Caution(_WHOLE, japanese(text)) for text in assessment.warnings), *_of_sheets(assessment, Limit)]


def not_checked(assessment: Assessment) -> list[Caution]:
    return [*_left_by_the_project(assessment), *_of_sheets(assessment, NotChecked)]


def _left_by_the_project(assessment: Assessment) -> Iterator[Caution]:
    project = assessment.project
    yield Caution(_WHOLE, "荷重の算定、応力解析、層間変形角、保有水平耐力、基礎、および符号のない部材と接合部")
    natures = {case.nature for case in project.cases}
    if "G" in natures and (lacking := [f"{name} {load}" for load, name in LOADS.items() if load not in natures]):
        yield Caution(_WHOLE, f"{'、'.join(lacking)} を含む組合せ（荷重ケースにない）")
    if {"P", "W"} <= natures and project.basis.live_in_storm == 1:
        yield Caution(_WHOLE, "暴風時の転倒・引抜きで、積載荷重を実況に応じて減らした場合")
    if aside := [case.name for case in project.cases if not case.nature]:
        yield Caution(_WHOLE, f"設計者が{labels.SET_ASIDE}としたケース：{_marks(aside)}")
    if project.basis.ignored:
        yield Caution(_WHOLE, f"設計者が読まないとした応力表の列・シート：{'、'.join(project.basis.ignored)}")
    if members := [member.member for member in project.members if member.mark == "-"]:
        yield Caution(_WHOLE, f"設計者が{labels.SET_ASIDE}とした部材：{_marks(members)}")
    if unused := list(dict.fromkeys(part.type for part in project.parts if part.type not in assessment.types)):
        yield Caution(_WHOLE, f"物件ブックにあり、どの符号にも使われていないタイプ：{_marks(unused)}")
    for force, (_, ja) in FORCES.items():
        if marks := [mark.name for mark in project.marks if force in mark.elsewhere]:
            yield Caution(_marks(marks), f"{ja}（設計者が別途検討するとした応力）")


def cautions(paper: Paper, assessment: Assessment, title: str, japanese: Callable[[str], str]) -> None:
    paper.chapter(title, "Problems, warnings, and what is not checked")
    problems = [
        Caution(
            _marks(list(problem.marks)) if 0 < len(problem.marks) < len(assessment.marks) else _WHOLE,
            japanese(problem.message),
        )
        for problem in assessment.problems
    ]
    for heading, lead, found in (
        ("入力の不備", "次の不備がある間は、計算書も該当する符号も合格としない。", problems),
        ("警告", "次の項目は出典の範囲の外にあるか、設計者の判断を要する。", warnings(assessment, japanese)),
        (
            "未検定の項目",
            "次の項目は検定していない。総合判定はこれらを含まず、設計者が別に検討する。"
            "\nただし、同じタイプの計算書どうしの応力の組合せは、検定比の和で検定している。",
            not_checked(assessment),
        ),
    ):
        paper.subheading(f"{heading}（{len(found)} 件）")
        paper.paragraph(lead if found else "なし。")
        if found:
            rows = (
                (n, subject, text if found is problems else with_subscripts(text))
                for n, (subject, text) in enumerate(found, 1)
            )
            paper.table([Column("No.", 1, WORD), Column("タイプ・符号", 5), Column("内容", 14)], rows)
