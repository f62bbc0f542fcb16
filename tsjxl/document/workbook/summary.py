"""The summary: a row for each mark, live from its forces and its type's design sheets."""

from collections.abc import Mapping, Sequence
from functools import cache, partial

from tsjxl.design import Action, Assessment, MarkResult, PartCheck, Problem, Remedy, outcome_of, shown
from tsjxl.document.workbook.design_sheets import DesignSheets
from tsjxl.document.workbook.paper import NONE, RATIO, TEXT, VERDICT, WORD, Column, Paper, with_unit
from tsjxl.document.workbook.row_formulas import row_formulas
from tsjxl.equations import NOT_APPLICABLE
from tsjxl.methods import DIRECTIONS
from tsjxl.sheets import cell_at, formulas, styles, text_height
from tsjxl.sheets.equations import Place, Scope, formula
from tsjxl.sheets.page import Content
from tsjxl.workbook.stamp import Role

SHEET = "検定一覧"
UNCHECKED = "NG 未検定"
NO_STOREY = "階の指定なし"
_NAMES = (
    ("符号", 74),
    ("階", 44),
    ("位置", 140),
    ("タイプ", 100),
    ("決定ケース", 104),
    ("期間", 54),
    ("検定項目", 140),
)
_LEFT = {**WORD, "align": "left", "indent": 1}
_ASIDE_LABEL = {**styles.ASIDE, "align": "right"}
_ROW = 22
_MOST_ARGUMENTS = 100
_KEY = (
    "検定比は応力 ÷ 耐力であり、同時に作用する応力はそれぞれの比の和とする（本計算書の仮定）。"
    "斜体の耐力は、応力に比例しない検定で検定比が 1 になる応力（計算時の値）である。"
    "複数の応力の組合せ式には耐力がない。\n"
    "「タイプの検定比」は、靱性・縁距離・たわみなど応力表によらない検定の最大値である。判定は両方の検定比による。"
)
_ON_PROBLEMS = "「不備」のある符号の検定比は、読めた応力だけによる参考値である。"
_KEY_STYLE = {**styles.NOTE, "font_size": 8}


def by_storey(assessment: Assessment) -> dict[str, list[MarkResult]]:
    storeys: dict[str, list[MarkResult]] = {}
    for result in assessment.marks.values():
        storeys.setdefault(result.mark.storey or NO_STOREY, []).append(result)
    return storeys


def remark(result: MarkResult, remedy: Remedy | None, numbers: Mapping[Problem, int]) -> str:
    parts = [f"不備 {numbers[problem]}" for problem in result.problems]
    if result.fails_by_type and result.of_type:
        parts.append(f"{result.of_type.check.ja}が NG")
    if remedy:
        parts.append(f"{remedy.symbol} = " * (not isinstance(remedy.least, str)) + f"{shown(remedy.least)} で可")
    if result.mark.elsewhere:
        parts.append("・".join(DIRECTIONS[force].ja for force in result.mark.elsewhere) + "は別途")
    return "、".join(parts)


class Summary:
    def __init__(
        self,
        assessment: Assessment,
        sheets: DesignSheets,
        of_types: Mapping[str, str],
        title: str,
        head: str,
        *,
        plain: bool,
    ) -> None:
        self._sheets, self._of_types = sheets, of_types
        self._terms = max(1, *(len(result.shares) for result in assessment.marks.values()))
        numbered = [f" {n + 1}" * (self._terms > 1) for n in range(self._terms)]
        columns = [
            *_NAMES,
            *((f"{name}{number}", 84) for number in numbered for name in ("応力", "耐力")),
            *(("検定比", 56), ("タイプの\n検定比", 60), ("判定", 74), ("備考", 140)),
        ]
        self._ratio = len(columns) - 4
        self.paper = paper = Paper(SHEET, head, plain=plain, widths=[width for _, width in columns])
        self.page = page = paper.page
        paper.chapter(title, "Every mark, in its governing case")
        paper.paragraph(_KEY + _ON_PROBLEMS * bool(assessment.problems), _KEY_STYLE)
        page.repeated = 0, page.row
        paper.headings([Column(heading, 1) for heading, _ in columns])
        page.frozen = page.row, 1
        self.rows: dict[str, int] = {}
        numbers = {problem: number for number, problem in enumerate(assessment.problems, 1)}
        for results in by_storey(assessment).values():
            if page.room / 2 < len(results) * _ROW < page.room - page.height(range(page.frozen[0])):
                paper.make_room(len(results) * _ROW)  # a storey that fills most of a page is not split
            for result in results:
                note = remark(result, assessment.remedies.get(result.mark.name), numbers)
                height = max(_ROW, text_height([(TEXT, note)], TEXT, columns[-1][1])) if note else _ROW
                paper.make_room(height)
                self.rows[result.mark.name] = page.row
                self._row(result)
                page.put_in_one_line(self._ratio + 3, note, TEXT)
                page.next_row(height)
        paper.end()

    def ratio(self, mark: str) -> Place:
        return Place(self.rows[mark], self._ratio)

    def type_ratio(self, mark: str) -> Place:
        return Place(self.rows[mark], self._ratio + 1)

    def verdict(self, mark: str) -> Place:
        return Place(self.rows[mark], self._ratio + 2)

    def governing(self, result: MarkResult) -> str:
        """The cell of a mark's governing ratio, as another sheet names it."""
        return self.page.reference(Place(self.rows[result.mark.name], self._ratio + result.type_governs))

    def greatest(self, results: Sequence[MarkResult]) -> str:
        """The formula of the greatest governing ratio among marks that are in consecutive rows."""
        failing = {result.type: self.governing(result) for result in results if result.type_governs}
        return _greatest(",".join([self._area(results, self._ratio), *list(failing.values())[:_MOST_ARGUMENTS]]))

    def greatest_of_types(self, results: Sequence[MarkResult]) -> str:
        return _greatest(self._area(results, self._ratio + 1))

    def count(self, results: Sequence[MarkResult], verdict: str) -> str:
        return f'COUNTIF({self._area(results, self._ratio + 2)},"{verdict}")'

    def _area(self, results: Sequence[MarkResult], column: int) -> str:
        top = min(self.rows[result.mark.name] for result in results)
        return Scope({"": Place(top, column, len(results), sheet=SHEET)}).whole("")

    def _row(self, result: MarkResult) -> None:
        page, mark, action = self.page, result.mark, result.action
        name = "＋".join(share.check.ja for share in result.shares)
        case = (action.case, action.duration) if action else (NONE, NONE)
        for column, text in enumerate(
            (mark.name, mark.storey, mark.place, result.type.name if result.type else mark.type, *case, name or NONE)
        ):
            page.put_in_one_line(column, text, _LEFT if column == 2 else WORD)
        page.mark(Place(page.row, 0), Role("mark"))
        self._aside = page.aside
        ratios = []
        for n in range(self._terms):
            column = len(_NAMES) + 2 * n
            if action and n < len(result.shares):
                ratios.append(self._term(result.shares[n].check, action, column))
            else:
                page.put_in_one_line(column, None, WORD)
                page.put_in_one_line(column + 1, None, WORD)
        ratio = page.put_in_one_line(
            self._ratio, partial("+".join, ratios) if ratios else NONE, RATIO if ratios else WORD
        )
        page.mark(ratio, Role("load", name))
        of_type = self._of_types.get(result.type.name) if result.type else None
        other = page.put_in_one_line(
            self._ratio + 1, partial(str, of_type) if of_type else NONE, RATIO if of_type else WORD
        )
        if of_type and result.of_type and result.fails_by_type:
            page.mark(other, Role("ratio", result.of_type.check.ja))  # so that `check` names what fails
        cells = [cell_at(ratio), *[cell_at(other)] * bool(of_type)]
        otherwise = UNCHECKED if result.problems or not ratios else formulas.NOT_CALCULATED
        passed = "OK" if result.load_ratio is not None and not result.problems else otherwise
        page.put_in_one_line(self._ratio + 2, partial(_verdict, cells, passed, otherwise), VERDICT)

    def _term(self, each: PartCheck, action: Action, column: int) -> str:
        """Put a check's demand and capacity in the row, with its working beside the page. It gives the ratio."""
        page, method, symbol = self.page, each.part.method, each.check.symbol
        fraction = row_formulas(method).fractions.get(symbol)
        demand, capacity = Place(page.row, column), Place(page.row, column + 1)
        if fraction:
            style = with_unit(fraction.unit)
            if fraction.demand in method.loads:
                page.put_in_one_line(column, action.acting.taken_by(method.inputs[fraction.demand]), style)
            else:
                page.put_in_one_line(
                    column, partial(formula, fraction.demand, self._working(each, action, fraction.demand)), style
                )
            page.put_in_one_line(
                column + 1, partial(self._sheets.reference, each.part, fraction.capacity, action.duration), style
            )
            return f"{cell_at(demand)}/{cell_at(capacity)}"
        outcome = outcome_of(each, each.part.at(action.duration), 0, action)
        style = with_unit(outcome.unit) if outcome.unit else WORD
        page.put_in_one_line(column, "組合せ式" if outcome.demand is None else outcome.demand, style)
        page.put_in_one_line(
            column + 1, outcome.capacity or NONE, _in_italics(outcome.unit) if outcome.capacity else WORD
        )
        return cell_at(self._working(each, action, symbol).places[symbol])

    def _working(self, each: PartCheck, action: Action, equation: str) -> Scope:
        page, method, row = self.page, each.part.method, row_formulas(each.part.method)
        scope = Scope(places := dict[str, Place]())
        for symbol in row.needed_by(equation):
            page.put_in_one_line(self._aside, f"{symbol} =", _ASIDE_LABEL)
            value: Content = partial(self._sheets.reference, each.part, symbol, action.duration)
            if symbol in method.loads:
                is_used = each.part.at(action.duration)[symbol] != NOT_APPLICABLE
                value = action.acting.taken_by(method.inputs[symbol]) if is_used else NOT_APPLICABLE
            elif symbol in row.steps:
                value = partial(formulas.calculated, row.steps[symbol], scope, plain=True)
            places[symbol] = page.put_in_one_line(self._aside + 1, value, styles.ASIDE)
            self._aside += 2
        return scope


@cache
def _in_italics(unit: str) -> styles.Style:
    return {**with_unit(unit), "italic": True}


def _greatest(cells: str) -> str:
    return f'IF(COUNT({cells})=0,"{NONE}",MAX({cells}))'


def _verdict(ratios: Sequence[str], passed: str, uncalculated: str) -> str:
    """No edit of the document can bring a mark with a problem to OK: the project is mended, and checked again."""
    cells = ",".join(ratios)
    within = f"AND(MIN({cells})>=0,ROUND(MAX({cells}),12)<=1)"
    numbers = ",".join(f"ISNUMBER({cell})" for cell in ratios)
    return f'IF(AND({numbers}),IF({within},"{passed}","NG"),"{uncalculated}")'
