"""Each type's capacities for every duration, and the mark that governs each of its checks."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from tsjxl.design import Action, Assessment, PartCheck, TypeResult, outcome_of
from tsjxl.document.statements import greatest_sums
from tsjxl.document.workbook.design_sheets import DesignSheets
from tsjxl.document.workbook.paper import (
    NONE,
    RATIO,
    TEXT,
    VERDICT,
    WORD,
    Anchor,
    Column,
    Item,
    PageOf,
    Paper,
    Styled,
    with_unit,
)
from tsjxl.document.workbook.row_formulas import row_formulas
from tsjxl.equations import NOT_APPLICABLE
from tsjxl.sheets import cell_at, formulas, styles
from tsjxl.sheets.equations import Place

SHEET = "タイプ別"
_CAPACITY = 100


class Sum(NamedTuple):
    """The row of a type's greatest sum of ratios, which no design sheet shows."""

    anchor: Anchor
    action: Action
    verdict: Place


class ByType:
    def __init__(
        self,
        assessment: Assessment,
        sheets: DesignSheets,
        ratio_of: Callable[[str], str],
        title: str,
        head: str,
        *,
        plain: bool,
    ) -> None:
        """`ratio_of` gives a mark's cell in the summary, and is not asked until the document is complete."""
        self._sheets, durations = sheets, assessment.durations
        widths = (110, 100, 210, *[_CAPACITY] * len(durations), 80, 120, 60, 64, 190, 40)
        self.paper = paper = Paper(SHEET, head, plain=plain, widths=widths)
        self.worst: dict[str, str] = {}  # the cell of each type's greatest ratio that takes no force
        paper.chapter(title, "Capacities and governing marks, by type")
        paper.paragraph(
            "耐力は荷重継続期間ごとの値であり、決定ケースについての算定を「頁」の計算書に示す。"
            "検定比はその検定だけの値である。\n"
            "「和」は、同時に作用する応力の検定比の和が最大の符号である。「応力による」は、耐力が応力とともに変わる検定である。"
            + "\n入力に不備があるため、読めた応力だけによる参考値を含む。"
            * bool(assessment.problems)
        )
        columns = [
            Column("タイプ", 1, WORD),
            Column("計算書", 1, WORD),
            Column("検定項目", 1, {**TEXT, "text_wrap": False, "shrink": True}),
            *(Column(f"耐力（{duration}）", 1, WORD) for duration in durations),
            *(Column(heading, 1, WORD) for heading in ("決定符号", "ケース")),
            Column("検定比", 1, RATIO),
            Column("判定", 1, VERDICT),
            Column("決定する部位", 1, WORD),
            Column("頁", 1, WORD),
        ]
        paper.headings(columns)
        sums = greatest_sums(assessment)
        self.sums: dict[str, Sum] = {}
        for name, result in assessment.types.items():
            checks = (PartCheck(part, check) for part in result.parts for check in part.method.checks)
            ratios = []
            for each in (each for each in checks if each in result.governing or each in result.of_type):
                ratio = self._judged(columns, self._row(each, result, durations), each)
                ratios += [cell_at(ratio)] * (each in result.of_type)
            if (worst := sums.get(result)) and worst.action:
                check = "＋".join(share.check.ja for share in worst.shares)
                row: list[Item] = [name, "和", check, *[NONE] * len(durations), worst.mark.name, worst.action.case]
                row += [partial(ratio_of, worst.mark.name), None, NONE, NONE]
                ratio = self._judged(columns, row, worst.shares[0].check)
                anchor = Anchor(f"{name}　検定比の和（{check}）", paper.page, ratio.row)
                self.sums[name] = Sum(anchor, worst.action, ratio._replace(column=ratio.column + 1))
            if ratios:
                paper.page.row -= 1
                place = paper.page.put(paper.page.aside, partial("MAX({})".format, ",".join(ratios)), styles.ASIDE)
                paper.page.row += 1
                self.worst[name] = paper.page.reference(place)
        paper.end()

    def _judged(self, columns: Sequence[Column], items: Sequence[Item], each: PartCheck) -> Place:
        """Add a row with the verdict on its ratio, and give that ratio's cell."""
        *_, ratio, verdict, _, _ = self.paper.row(columns, items)
        self.paper.page.cells[verdict[:2]].content = partial(formulas.verdict, each.check, cell_at(ratio))
        return ratio

    def _row(self, each: PartCheck, result: TypeResult, durations: Sequence[str]) -> list[Item]:
        part, symbol, sheet = each.part, each.check.symbol, self._sheets.of_check(each, result)
        capacities: list[Item] = [NONE] * len(durations)
        where: list[Item] = ["全符号", "応力によらない"]
        if outcome := result.of_type.get(each):
            applying = (duration for duration in durations if part.at(duration)[symbol] != NOT_APPLICABLE)
            cells = dict.fromkeys(self._sheets.reference(part, symbol, duration) for duration in applying)
            ratio = f"MAX({','.join(cells)})" if len(cells) > 1 else next(iter(cells))
        else:
            action, size = result.governing[each]
            outcome = outcome_of(each, part.at(action.duration), size)
            where = [action.mark.name, action.case] if size else [NONE, "作用しない"]
            # A check that only a force brings into use may not apply on the sheet of another.
            ratio = sheet.page.reference(sheet.page.places[symbol]) if size else "0"
            capacities = ["応力による"] * len(durations)
            if fraction := row_formulas(part.method).fractions.get(symbol):
                references = (self._sheets.reference(part, fraction.capacity, duration) for duration in durations)
                capacities = [Styled(partial(str, cell), with_unit(fraction.unit)) for cell in references]
        start, weakest = [part.part.type, part.method.title, each.check.ja], outcome.governing
        end: list[Item] = [weakest.ja if weakest else NONE, PageOf(sheet.anchor)]
        return [*start, *capacities, *where, partial(str, ratio), None, *end]
