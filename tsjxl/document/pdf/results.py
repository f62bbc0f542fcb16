"""The ratios: on the plans, by type, and mark by mark. Each leads to its calculation."""

import functools
from collections.abc import Iterator, Sequence
from itertools import groupby

from tsjxl.calc import NO_UNIT
from tsjxl.design import (
    Assessment,
    CalculatedPart,
    CheckOutcome,
    MarkResult,
    PartCheck,
    Share,
    finite,
    outcome_of,
    passes,
)
from tsjxl.document import statements
from tsjxl.document.contents import Contents
from tsjxl.document.pdf import figures
from tsjxl.document.pdf.markup import Content, call, joined, linked, prose
from tsjxl.document.pdf.method_pages import judged
from tsjxl.document.pdf.tables import PAGE_WIDTH, Row, listing
from tsjxl.document.pdf.working import figure
from tsjxl.document.ratio_maps import Spot, ratio_maps, ratio_text
from tsjxl.document.wording import Wording
from tsjxl.equations import NOT_APPLICABLE, symbols_in
from tsjxl.methods import DURATION

NONE = "–"
_BARS_A_FIGURE = 36
_MOST_LINKED = 800  # marks. Their links double the memory that Typst takes; beyond this, only the types have them.


@functools.lru_cache(maxsize=1)
def anchors(assessment: Assessment) -> dict[CalculatedPart, str]:
    every = (part for result in assessment.types.values() for part in result.parts)
    return {part: f"part{number}" for number, part in enumerate(every)}


def _from_a_mark(assessment: Assessment, part: CalculatedPart) -> str:
    return anchors(assessment)[part] if len(assessment.marks) <= _MOST_LINKED else ""


def _anchor(assessment: Assessment, result: MarkResult) -> str:
    return _from_a_mark(assessment, result.governing[0].check.part) if result.governing else ""


def linked_ratio(assessment: Assessment, result: MarkResult) -> Content:
    return linked(_anchor(assessment, result), ratio_text(result.ratio))


def _named(each: PartCheck, outcome: CheckOutcome | None, say: Wording) -> str:
    weakest = outcome and outcome.governing
    return say.of(each) + (say(f"［{weakest.ja}］", f" [{say.of(weakest)}]") if weakest else "")


def checks_named(result: MarkResult, say: Wording) -> Content:
    """The governing checks, each with its weakest part."""
    parts = {outcome.check: outcome for outcome in result.governing_parts}
    return prose(say("＋", " + ").join(_named(each, parts.get(each), say) for each, _ in result.governing) or NONE)


def _terms(shares: Sequence[Share], say: Wording) -> str:
    return " + ".join(say.of(each) + f" {ratio_text(ratio)}" * (len(shares) > 1) for each, ratio in shares)


def _amount(value: float | None, unit: str) -> str:
    return (
        NONE
        if value is None
        else f"{figure(value, 1 if unit == 'kN' or value >= 1000 else 2)} {unit}".removesuffix(" –")
    )


def maps(contents: Contents) -> Iterator[Content]:
    assessment, say = contents.assessment, contents.say
    spots = [Spot(*each.mark[:3], each.ratio, each.verdict) for each in assessment.marks.values()]
    found = ratio_maps(spots, assessment.building.grid)
    yield call(
        "lead",
        say(
            "各符号の最大の検定比を示す。不合格は白抜きで NG と記し、検定を終えていない符号は ? とする。",
            "Each mark's greatest ratio. One that fails is white on dark and says NG. "
            "One that was not checked in full has a question mark.",
        ),
    )
    drawn: list[tuple[object, Content]] = []  # each with its sort: figures of two sorts share no line
    for each in found.maps:
        kind = say("伏図", "plan") if each.kind == "plan" else say("通り 軸組図", "elevation")
        title = f"{each.name} {kind}" + f" ({each.sheet})" * (each.sheet > 1)
        title += say("（縮尺によらない）", " (not to scale)") * (each.kind == "plan" and not each.to_scale)
        picture = figures.ratio_map(each, lambda spot: _anchor(assessment, assessment.marks[spot.mark]))
        drawn.append((each.height, figures.titled(title.strip(), picture)))
    storeys: dict[str, list[Spot]] = {}
    for spot in found.unplaced:
        storeys.setdefault(spot.storey, []).append(spot)
    for storey, own in storeys.items():
        for start in range(0, len(own), _BARS_A_FIGURE):
            bars = [_bar(assessment, spot) for spot in own[start : start + _BARS_A_FIGURE]]
            title = storey + say("（通りの分からない符号）", " (marks with no place on the grid)") * bool(found.maps)
            drawn.append(("bars", figures.titled(title or NONE, figures.bars(bars, (PAGE_WIDTH - 16) / 3, 1))))
    for _, alike in groupby(drawn, lambda each: each[0]):
        yield call("side-by-side", *(picture for _, picture in alike))


def _bar(assessment: Assessment, spot: Spot) -> figures.Bar:
    """A mark that was checked only in part gets no length, which would look like a pass."""
    if spot.verdict == "UNCHECKED":
        return figures.Bar(spot.mark, 0, "?")
    ratio = linked_ratio(assessment, assessment.marks[spot.mark])
    if spot.verdict == "OK":
        return figures.Bar(spot.mark, spot.ratio or 0, ratio)
    return figures.Bar(spot.mark, spot.ratio or 2, joined([ratio, judged(False)], " "), "failing bar")


def by_type(contents: Contents) -> Iterator[Content]:
    assessment, say = contents.assessment, contents.say
    durations, groups, sums = assessment.durations, [], statements.greatest_sums(assessment)
    for result in assessment.types.values():
        rows: list[Row] = []
        for each in (PartCheck(part, check) for part in result.parts for check in part.method.checks):
            capacities, where = [""] * len(durations), [say("全符号", "all"), NONE]
            if not (outcome := result.of_type.get(each)):
                if each not in result.governing:
                    continue
                action, ratio = result.governing[each]
                outcome = outcome_of(each, each.part.at(action.duration), ratio)
                capacities = list(_capacities(each, durations))
                where = [action.mark.name, action.case] if ratio else [NONE, say("作用しない", "no force")]
            name = _named(each, outcome, say) + f" ({outcome.unit})" * (any(capacities) and outcome.unit != NO_UNIT)
            ratio_cell = linked(anchors(assessment)[each.part], ratio_text(finite(outcome.ratio)))
            rows.append(
                [
                    "" if rows else result.name,
                    prose(name),
                    *capacities,
                    *where,
                    ratio_cell,
                    judged(passes(outcome.ratio)),
                ]
            )
        if worst := sums.get(result):
            where, blank = [worst.mark.name, worst.action.case if worst.action else NONE], [""] * len(durations)
            name = say("検定比の和：", "Sum: ") + _terms(worst.shares, say)
            total = ratio_text(worst.load_ratio)
            rows.append(["", prose(name), *blank, *where, total, judged(not worst.fails_by_load)])
        groups.append(rows or [[result.name, say("計算していない", "not calculated"), *[""] * (len(durations) + 4)]])
    yield call(
        "lead",
        say(
            "耐力は荷重継続期間ごとの値、［ ］は決定する部位である。"
            "「和」は、同時に作用する応力の検定比の和が最大の符号である。",
            "Capacities are by load duration, with the weakest part in brackets. A sum is of forces that act together.",
        ),
    )
    headings = [say("タイプ", "Type"), say("検定項目", "Check"), *map(say.term, durations)]
    headings += say("決定符号 ケース 検定比 判定", "Mark Case Ratio Verdict").split()
    if groups:
        yield listing(headings, f"<<{'>' * len(durations)}<<>^", groups)


def _capacities(each: PartCheck, durations: Sequence[str]) -> Iterator[str]:
    fraction = each.part.method.fractions.get(each.check.symbol)
    for calculation in map(each.part.at, durations):
        applies = fraction and (
            calculation[each.check.symbol] != NOT_APPLICABLE or DURATION not in symbols_in(each.check.used_if)
        )
        value = finite(calculation.of(fraction.capacity)) if fraction and applies else None
        yield "" if value is None else figure(value, 1 if value >= 20 else 2)


def every_mark(contents: Contents) -> Iterator[Content]:
    assessment, say = contents.assessment, contents.say
    has_points = any(any(assessment.forces.frame[key].cat.categories) for key in ("point", "step"))
    yield call(
        "lead",
        say(
            "太字は符号の最大の検定比であり、その下にほかの検定をそれぞれの決定ケースで示す。応力が作用しない検定は省く。"
            "応力によらない検定は前の章による。検定比が応力に比例しない検定の耐力は、検定比が 1 になる応力である。"
            + "ケースの（ ）は応力表での部材、位置（@ は I 端からの距離）、ステップである。" * has_points
            + "複数の応力の組合せ式には、単独の耐力はない。",
            "A mark's greatest ratio is in bold. Under it is each check, in its own worst case, but for those on which "
            "no force acts. Checks that take no force are in the chapter before. Where a ratio is not in proportion "
            "to its force, the capacity is the force at which it reaches 1. "
            + "After a case stand the member, the place on it (@ from end I) and the step. " * has_points
            + "An interaction has no capacity.",
        ),
    )
    numbers = {problem: number for number, problem in enumerate(assessment.problems, 1)}
    groups: list[list[Row]] = []
    for result in assessment.marks.values():
        verdict = judged(result.verdict == "OK")
        if result.verdict == "UNCHECKED":
            verdict = call("doubtful", say("未検定", "unchecked"))
        remarks = [say("不備 ", "problem ") + str(numbers[problem]) for problem in result.problems]
        remarks += [
            statements.force_name(each, say) + say("は別途検討", " checked elsewhere") for each in result.mark.elsewhere
        ]
        if source := result.mark.forces_of:
            remarks.append(say(f"応力は {source} の値", f"the forces are those of {source}"))
        place = " ".join(filter(None, (result.mark.storey, result.mark.place)))
        head: list[Content] = [result.mark.name, place, result.type.name if result.type else result.mark.type]
        end: list[Content] = [call("bold", linked_ratio(assessment, result)), verdict]
        acting = [outcome for outcome in result.checks if outcome.action and outcome.ratio]
        rows = [_check(assessment, outcome, say, doubted=bool(result.problems)) for outcome in acting]
        own = [(each.check, each.action) for each in acting]
        if len(result.governing) == 1 and (alone := (result.governing[0].check, result.action)) in own:
            first = [*head, *rows.pop(own.index(alone))[3:-2], *end]
        else:
            checks = _terms(result.governing, say)
            first = [*head, prose(checks or NONE), result.case or NONE, "", "", *end]
        if remarks:
            rows.append(["", "", "", say("※ ", "* ") + say.listed(remarks), "", "", "", "", ""])
        groups.append([first, *rows])
    headings = say(
        "符号 階・位置 タイプ 検定項目 ケース 応力 耐力 検定比 判定",
        "Mark Place Type Check Case Demand Capacity Ratio Verdict",
    )
    yield listing(headings.split(), "<<<<<>>>^", groups)


def _check(assessment: Assessment, outcome: CheckOutcome, say: Wording, *, doubted: bool) -> Row:
    amounts = (_amount(value, outcome.unit) for value in (outcome.demand, outcome.capacity))
    ratio = linked(_from_a_mark(assessment, outcome.check.part), ratio_text(finite(outcome.ratio)))
    verdict = "?" if doubted and outcome.verdict == "OK" else judged(outcome.verdict == "OK")
    case = outcome.action.case if outcome.action else NONE
    return ["", "", "", prose(_named(outcome.check, outcome, say)), case, *amounts, ratio, verdict]
