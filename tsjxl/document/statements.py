"""What both the workbook and the PDF say in words: the conditions of a pass, the warnings and what is not checked."""

from collections.abc import Iterator, Sequence
from math import inf
from typing import NamedTuple

from tsjxl.design import LOADS, OUTCOMES, Assessment, MarkResult, SetAside, TypeResult
from tsjxl.document.contents import Contents
from tsjxl.document.wording import Wording
from tsjxl.methods import DIRECTIONS, Limit, NotChecked

_OUTCOMES = {"pass": "Pass", "conditional": "Conditional pass", "fail": "Fail"}
_COLUMNS = {"Q_minor": "弱軸Q", "M_minor": "弱軸M"}
RULES = (
    (
        "各符号を、すべての組合せについて、同時に作用する応力とその組合せの荷重継続期間で検定する。"
        "検定比が最大の組合せを決定ケースとする。",
        "Each mark is checked under every combination, with the forces that act together and that combination's "
        "load duration. The combination with the greatest ratio governs.",
    ),
    (
        "軸力はその正負により引張または圧縮として扱う。せん断力や曲げモーメントが正負の両方に作用する符号は、"
        "どちらの向きも不利な側で検定する。",
        "An axial force is tension or compression by its sign. Where a shear or a moment acts both ways on a mark, "
        "both ways are checked against the weaker side.",
    ),
    (
        "1つの計算法の中では、応力の組合せはその計算法による。別々の計算法で検定する応力が同時に作用するとき"
        "（引張とせん断など）は、検定比の和を 1 以下とする。出典に規定がないため、これは本計算書の仮定である。",
        "Within a method, forces combine as that method says. Where different methods check forces that act together, "
        "such as tension and shear, their ratios are added. No source gives a rule, so this is an assumption.",
    ),
    (
        "応力、ケースまたは検定が欠けている符号は、合格としない。",
        "A mark that lacks a force, a case or a check does not pass.",
    ),
)


class Caution(NamedTuple):
    subject: str
    text: str


def outcome(assessment: Assessment, say: Wording) -> str:
    return say(OUTCOMES[assessment.outcome], _OUTCOMES[assessment.outcome])


def force_name(name: str, say: Wording) -> str:
    """Of a direction, or of a column of forces."""
    return say.of(DIRECTIONS[name]) if name in DIRECTIONS else say(_COLUMNS.get(name, name), name)


def conditions(assessment: Assessment, say: Wording) -> Iterator[str]:
    """Why a pass is not a plain one, in a line for each reason."""
    by_kind: dict[str, list[SetAside]] = {}
    for each in assessment.set_aside:
        by_kind.setdefault(each.kind, []).append(each)
    for kind, found in by_kind.items():
        count = len({mark for each in found for mark in each.marks})
        forces = say.listed([f"{force_name(each.name, say)} {len(each.marks)}" for each in found])
        names = say.listed([each.name for each in found])
        yield {
            "force": say(
                f"{count} 符号の応力を別途検討とした（{forces}）",
                f"{count} marks have forces checked elsewhere ({forces})",
            ),
            "mapped force": say(
                f"{count} 符号の応力を部材対応で 0 とした（{forces}）",
                f"{count} marks have forces mapped to 0 ({forces})",
            ),
            "case": say(f"{len(found)} ケースを対象外とした", f"{len(found)} load cases are set aside"),
            "column": say(f"応力表の列を読まないとした（{names}）", f"Columns of the table are set aside ({names})"),
            "sheet": say(
                f"応力表の {len(found)} シートを読まないとした", f"{len(found)} sheets of the table are set aside"
            ),
            "member": say(f"{len(found)} 部材を対象外とした", f"{len(found)} members are set aside"),
        }[kind]
    if grades := say.listed([f"{grade.name} {say.term(grade.axis)}" for grade in assessment.unconfirmed]):
        yield say(
            f"CLT の強度が未確認である（{grades}）", f"The strengths of these CLT grades are unconfirmed: {grades}"
        )
    if types := say.listed(list(dict.fromkeys(spring.type for spring in assessment.outdated))):
        yield say(
            f"応力は、サイズを変える前の剛性による。再解析が必要である（{types}）",
            f"The forces are outdated: sizing has since changed the stiffness of {types}. Analyse again",
        )


def caveats(assessment: Assessment, say: Wording) -> Iterator[str]:
    """What a method prints under its own verdict must not wait for a later page."""
    found: dict[str, dict[str, None]] = {}
    for result in assessment.types.values():
        for part in result.parts:
            if (caveat := part.method.caveat) and part.at().of(caveat.when or "1") != 0:
                found.setdefault(say.of(caveat), {})[result.variant.type] = None
    for text, types in found.items():
        yield say(f"タイプ {'、'.join(types)} の{' ' * text[0].isascii()}{text}", f"Types {', '.join(types)}: {text}")


def greatest_sums(assessment: Assessment) -> dict[TypeResult | None, MarkResult]:
    """Of each type, the first mark whose ratios add up to most. No one method's calculation shows that."""
    added = (each for each in reversed(assessment.marks.values()) if len(each.shares) > 1)
    return {each.type: each for each in sorted(added, key=lambda each: each.load_ratio or inf)}


def _whole(say: Wording) -> str:
    return say("全体", "All")


def _of_methods(assessment: Assessment, kind: type, say: Wording) -> Iterator[Caution]:
    """Each text once, with the types that it concerns."""
    found: dict[str, dict[str, None]] = {}
    for result in assessment.types.values():
        for _, block, marks in result.notices:
            if isinstance(block, kind):
                text = say.of(block) + (say("：", ": ") + say.term(block.warning) if isinstance(block, Limit) else "")
                name = result.name if marks or isinstance(block, Limit) else result.variant.type
                subject = f"{name}{say(' の ', ': ')}{', '.join(marks)}" if marks else name
                found.setdefault(text.removesuffix("。"), {})[subject] = None
    return (Caution(", ".join(types), text) for text, types in found.items())


def problems(contents: Contents) -> list[Caution]:
    every, whole = len(contents.assessment.marks), _whole(contents.say)
    return [
        Caution(", ".join(each.marks) if 0 < len(each.marks) < every else whole, contents.message(each.message))
        for each in contents.assessment.problems
    ]


def warnings(contents: Contents) -> list[Caution]:
    own = (
        Caution(str(contents.messages.value(text, "type") or _whole(contents.say)), contents.message(text))
        for text in contents.assessment.warnings
    )
    return [*own, *_of_methods(contents.assessment, Limit, contents.say)]


def not_checked(assessment: Assessment, say: Wording) -> list[Caution]:
    return [
        *_left_by_the_project(assessment, say),
        *_set_aside(assessment, say),
        *_of_methods(assessment, NotChecked, say),
    ]


def _left_by_the_project(assessment: Assessment, say: Wording) -> Iterator[Caution]:
    building, whole = assessment.building, _whole(say)
    yield Caution(
        whole,
        say(
            "荷重の算定、応力解析、層間変形角、保有水平耐力、基礎、および符号のない部材と接合部",
            "The loads, the frame analysis, storey drift, the storeys' ultimate strength, the foundations, and any "
            "member or joint that has no mark",
        ),
    )
    natures = {case.nature for case in building.cases}
    if "G" in natures and (lacking := [load for load in LOADS if load not in natures]):
        ja = "、".join(f"{LOADS[load]} {load}" for load in lacking)
        en = f"Combinations with {', '.join(lacking)}, for which there is no load case"
        yield Caution(whole, say(f"{ja} を含む組合せ（荷重ケースにない）", en))
    if {"P", "W"} <= natures and building.basis.live_in_storm == 1:
        ja = "暴風時の転倒・引抜きで、積載荷重を実況に応じて減らした場合"
        yield Caution(whole, say(ja, "Overturning and uplift in a storm, with the live load lowered"))
    types = building.types
    if unused := ", ".join(dict.fromkeys(part.type for part in building.parts if part.type not in types)):
        ja = f"物件ブックにあり、どの符号にも使われていないタイプ：{unused}"
        yield Caution(whole, say(ja, f"Types of the project that no mark has: {unused}"))
    alike: dict[tuple[str, ...], list[str]] = {}
    for column, marks in assessment.not_given.items():
        alike.setdefault(tuple(dict.fromkeys(assessment.marks[m].mark.type for m in marks)), []).append(column)
    for own, columns in alike.items():
        names = say.listed([force_name(column, say) for column in columns])
        yield Caution(
            ", ".join(own), say(f"{names}（応力表に列がない）", f"{names}, for which the table has no column")
        )


def _set_aside(assessment: Assessment, say: Wording) -> Iterator[Caution]:
    lists = {
        "case": say("設計者が対象外としたケース：", "Cases that the engineer has set aside: "),
        "column": say("設計者が読まないとした応力表の列：", "Columns of the table that the engineer has set aside: "),
        "sheet": say("設計者が読まないとした応力表のシート：", "Sheets of the table that the engineer has set aside: "),
        "member": say("設計者が対象外とした部材：", "Members that the engineer has set aside: "),
    }
    for kind, lead in lists.items():
        if names := [each.name for each in assessment.set_aside if each.kind == kind]:
            yield Caution(_whole(say), lead + ", ".join(names))
    reasons = {
        "force": say("（設計者が別途検討するとした応力）", " (which the engineer checks elsewhere)"),
        "mapped force": say("（設計者が部材対応で 0 とした応力）", " (which the engineer has mapped to 0)"),
    }
    for kind, name, marks in assessment.set_aside:
        if kind in reasons:
            yield Caution(", ".join(marks), force_name(name, say) + reasons[kind])


def in_pieces(names: Sequence[str], most: int) -> list[str]:
    return [", ".join(names[start : start + most]) for start in range(0, len(names), most)]
