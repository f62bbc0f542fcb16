"""The summary: a row for each mark, live from its forces and its type's design sheets."""

from collections.abc import Mapping, Sequence
from functools import partial

from tsjxl.methods import Input
from tsjxl.project.assessment import Action, Assessment, MarkResult
from tsjxl.project.document.design_sheets import DesignSheets
from tsjxl.project.document.paper import NONE, RATIO, VERDICT, WORD, Column, Paper, with_unit
from tsjxl.project.judging import NEGLIGIBLE, Term
from tsjxl.project.kinds import FORCES
from tsjxl.project.model import Problem
from tsjxl.sheets import formulas, styles
from tsjxl.sheets.equations import Place, Scope, formula, literal
from tsjxl.sheets.lines import cell_at
from tsjxl.workbook.stamp import Role

SHEET = "検定一覧"
UNCHECKED = "NG 未検定"
NO_STOREY = "階の指定なし"
_NAMES = (("符号", 74), ("階", 44), ("位置", 140), ("タイプ", 80), ("決定ケース", 104), ("期間", 54), ("検定項目", 140))
_LEFT = {**WORD, "align": "left", "indent": 1}
_ROW = 22
_MOST_ARGUMENTS = 100
_KEY = (
    "検定比は応力 ÷ 耐力であり、同時に作用する応力はそれぞれの比の和とする（本計算書の仮定）。"
    "斜体の耐力は、応力に比例しない検定の換算値（応力 ÷ 検定比）であり、許容できる応力の上限ではない。\n"
    "「タイプの検定比」は、靱性・縁距離・たわみなど応力表によらない検定の最大値である。判定は両方の検定比による。"
)
_ON_PROBLEMS = "「不備」のある符号の検定比は、読めた応力だけによる参考値である。"
_KEY_STYLE = {**styles.NOTE, "font_size": 8}


def by_storey(assessment: Assessment) -> dict[str, list[MarkResult]]:
    storeys: dict[str, list[MarkResult]] = {}
    for result in assessment.marks.values():
        storeys.setdefault(result.mark.storey or NO_STOREY, []).append(result)
    return storeys


def remark(result: MarkResult, numbers: Mapping[Problem, int]) -> str:
    parts = [f"不備 {numbers[problem]}" for problem in result.problems]
    if result.fails_by_type and result.of_type:
        parts.append(f"{result.of_type.term.ja}が NG")
    if result.remedy:
        least = result.remedy.least
        parts.append(f"{least} で可" if isinstance(least, str) else f"{result.remedy.entry.symbol} = {least} で可")
    if result.mark.elsewhere:
        parts.append("・".join(FORCES[force][1] for force in result.mark.elsewhere) + "は別途")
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
                paper.make_room(_ROW)
                self.rows[result.mark.name] = page.row
                self._row(result)
                page.put(self._ratio + 3, remark(result, numbers), _LEFT)
                page.next_row(_ROW)
        paper.end()

    def ratio(self, mark: str) -> Place:
        return Place(self.rows[mark], self._ratio)

    def verdict(self, mark: str) -> Place:
        return Place(self.rows[mark], self._ratio + 2)

    def governing(self, result: MarkResult) -> str:
        """The cell of a mark's governing ratio, as another sheet names it."""
        return self.page.reference(Place(self.rows[result.mark.name], self._ratio + result.type_governs))

    def greatest(self, results: Sequence[MarkResult]) -> str:
        """The formula of the greatest governing ratio among marks that are in consecutive rows."""
        failing = {result.mark.type: self.governing(result) for result in results if result.type_governs}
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
        name = "＋".join(share.term.ja for share in result.shares)
        case = (action.case, action.duration) if action else (NONE, NONE)
        for column, text in enumerate((mark.name, mark.storey, mark.place, mark.type, *case, name or NONE)):
            page.put(column, text, _LEFT if column == 2 else WORD)
        page.mark(Place(page.row, 0), Role("mark"))
        self._aside = page.aside
        ratios = []
        for n in range(self._terms):
            column = len(_NAMES) + 2 * n
            if action and n < len(result.shares):
                ratios.append(self._term(result.shares[n].term, action, column))
            else:
                page.put(column, None, WORD)
                page.put(column + 1, None, WORD)
        ratio = page.put(self._ratio, partial("+".join, ratios) if ratios else NONE, RATIO if ratios else WORD)
        page.mark(ratio, Role("load", name))
        of_type = self._of_types.get(mark.type)
        other = page.put(self._ratio + 1, partial(str, of_type) if of_type else NONE, RATIO if of_type else WORD)
        cells = [cell_at(ratio), *[cell_at(other)] * bool(of_type)]
        otherwise = UNCHECKED if result.problems or not ratios else formulas.NOT_CALCULATED
        passed = "OK" if result.load_ratio is not None and not result.problems else otherwise
        page.put(self._ratio + 2, partial(_verdict, cells, passed, otherwise), VERDICT)

    def _term(self, term: Term, action: Action, column: int) -> str:
        """Put a check's demand and capacity in the row, with its working beside the page. It gives the ratio."""
        page, kind, working = self.page, term.rating.kind, term.rating.working
        fraction = working.fractions[term.check.symbol]
        equation = fraction.demand if fraction else term.check.symbol
        loads = kind.loads_of[term.check.symbol]
        load = kind.lines[max(loads, key=lambda symbol: action.forces[kind.loads[symbol]])]
        assert isinstance(load, Input)
        style = with_unit(fraction.unit if fraction else load.unit)
        demand, capacity = Place(page.row, column), Place(page.row, column + 1)
        places = {load.symbol: demand} if not fraction or equation == load.symbol else {}
        if places:
            page.put(column, action.forces[kind.loads[load.symbol]], style)
        if equation != load.symbol:
            self._working(term, action, working.needed_by(equation), places)
        if not fraction:
            ratio = cell_at(places[equation])
            implied = f"IF({ratio}>{literal(NEGLIGIBLE)},{cell_at(demand)}/{ratio},{literal(NONE)})"
            page.put(column + 1, partial(str, implied), {**style, "italic": True})
            return ratio
        if equation != load.symbol:
            page.put(column, partial(formula, equation, Scope(places)), style)
        page.put(column + 1, partial(self._sheets.reference, term.rating, fraction.capacity, action.duration), style)
        return f"{cell_at(demand)}/{cell_at(capacity)}"

    def _working(self, term: Term, action: Action, symbols: Sequence[str], places: dict[str, Place]) -> None:
        page, kind, steps = self.page, term.rating.kind, term.rating.working.steps
        for symbol in (symbol for symbol in symbols if symbol not in places):
            page.put(self._aside, f"{symbol} =", {**styles.ASIDE, "align": "right"})
            if symbol in kind.loads:
                places[symbol] = page.put(self._aside + 1, action.forces[kind.loads[symbol]], styles.ASIDE)
            else:
                value = partial(self._sheets.reference, term.rating, symbol, action.duration)
                if symbol in steps:
                    value = partial(formulas.calculated, steps[symbol], Scope(places), plain=True)
                places[symbol] = page.put(self._aside + 1, value, styles.ASIDE)
            self._aside += 2


def _greatest(cells: str) -> str:
    return f'IF(COUNT({cells})=0,"{NONE}",MAX({cells}))'


def _verdict(ratios: Sequence[str], passed: str, uncalculated: str) -> str:
    """No edit of the document can bring a mark with a problem to OK: the project is mended, and checked again."""
    cells = ",".join(ratios)
    within = f"AND(MIN({cells})>=0,ROUND(MAX({cells}),12)<=1)"
    numbers = ",".join(f"ISNUMBER({cell})" for cell in ratios)
    return f'IF(AND({numbers}),IF({within},"{passed}","NG"),"{uncalculated}")'
