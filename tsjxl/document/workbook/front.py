"""The cover, with the verdict and whatever fails, and the contents."""

from collections.abc import Mapping, Sequence
from functools import partial

from tsjxl.design import OUTCOMES, Action, MarkResult, Remedy
from tsjxl.document import statements
from tsjxl.document.contents import Contents
from tsjxl.document.workbook.by_type import Sum
from tsjxl.document.workbook.design_sheets import DesignSheet
from tsjxl.document.workbook.paper import (
    COLUMNS,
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
)
from tsjxl.document.workbook.summary import UNCHECKED, Summary
from tsjxl.project import labels
from tsjxl.sheets import section_title, stamp_text, styles
from tsjxl.sheets.equations import Place, Scope
from tsjxl.workbook import seal
from tsjxl.workbook.stamp import DOCUMENT, Role

COVER, CONTENTS = "表紙", "目次"
_MOST_FAILURES, _MOST_PROBLEMS, _LONGEST_PROBLEM = 12, 4, 110
_TITLE = {**styles.TITLE, "font_size": 26, "align": "center"}
_BELOW_TITLE = {**styles.SUBTITLE, "font_size": 12, "align": "center", "valign": "top"}
_LINE = {**styles.NAME, "text_wrap": False, "shrink": True}
_CENTRED = {**_LINE, "align": "center", "font_size": 9}
_SMALL = {**TEXT, "font_size": 8}


def table_of_contents(
    anchors: Sequence[Anchor], sheets: Sequence[DesignSheet], sums: Mapping[str, Sum], head: str, *, plain: bool
) -> tuple[Paper, str]:
    """The page, and the cells on it that hold the verdict of each design sheet and of each type's sum."""
    paper = Paper(CONTENTS, head, plain=plain)
    paper.chapter(CONTENTS, "Contents")
    of_anchor = {sheet.anchor: sheet for sheet in sheets}
    last = {sheet.part.part.type: sheet.anchor for sheet in sheets}
    after = {last[name]: each for name, each in sums.items()}
    page_number = Column("", 2, {**_LINE, "align": "right", "indent": 1})
    columns = [Column("", 10, {**_LINE, "font_size": 9, "indent": 2}), *(Column("", n, _CENTRED) for n in (3, 3, 2))]

    def judged(anchor: Anchor, action: Action | None, verdict: Place) -> None:
        where = (action.mark.name, action.case) if action else (NONE, NONE)
        items = anchor.title, *where, partial(anchor.page.reference, verdict), PageOf(anchor)
        paper.row([*columns, page_number], items)

    top = paper.page.row
    for anchor in anchors:
        if sheet := of_anchor.get(anchor):
            judged(anchor, sheet.action, sheet.page.figures["verdict"])
        else:
            paper.page.at_least(28)
            paper.row([Column("", 18, {**_LINE, "bold": True}), page_number], [anchor.title, PageOf(anchor)])
        if anchor in after:
            judged(*after[anchor])
    return paper.end(), Scope({"": Place(top, 16, paper.page.row - top, sheet=CONTENTS)}).whole("")


class Cover:
    def __init__(self, contents: Contents, *, plain: bool) -> None:
        self._contents, self._assessment = contents, (assessment := contents.assessment)
        self._roomy = roomy = assessment.outcome == "pass"  # or else the failures need the room
        self.paper = paper = Paper(COVER, "", plain=plain)
        page = paper.page
        paper.anchors.append(Anchor(COVER, page))
        page.next_row(170 if roomy else 50)
        page.put(0, "構 造 計 算 書", _TITLE, COLUMNS)
        page.next_row(60)
        page.put(0, "接合部・部材の検定　Checks of joints and members", _BELOW_TITLE, COLUMNS)
        page.next_row(34)
        page.next_row(60 if roomy else 20)
        for field in labels.TITLE_BLOCK:
            page.at_least(38 if roomy else 28)
            style = {**TEXT, "indent": 1, "font_size": 13 if field is labels.NAME else 10, "bold": field is labels.NAME}
            _, place = paper.row(
                [Column("", 4, styles.LABEL), Column("", 16, style)],
                [field.ja, assessment.building.title.get(field.ja)],
            )
            page.mark(place, Role("field", field.ja))
        page.next_row(60 if roomy else 10)

    def results(self, summary: Summary, sheet_verdicts: str, sheet_count: int, chapter: str) -> None:
        """`chapter` is the one on warnings."""
        assessment, paper = self._assessment, self.paper
        marks = list(assessment.marks.values())
        count, passing = len(marks), summary.count(marks, "OK")
        sound = f'AND({passing}={count},COUNTIF({sheet_verdicts},"OK")={sheet_count})'
        conditions = list(statements.conditions(assessment, say := self._contents.say))
        passed = OUTCOMES["conditional" if conditions else "pass"]
        failed = f'IF({summary.count(marks, "NG")}>0,"NG","{UNCHECKED}")' if assessment.problems else '"NG"'
        verdict = f'IF({sound},"{UNCHECKED if assessment.problems else passed}",{failed})'
        warnings, omitted = statements.warnings(self._contents), statements.not_checked(assessment, say)
        section_title(paper.page, "検定の結果", "Result")
        ratio = styles.with_digits(styles.FIGURE, 3)
        figures: dict[str, Item] = {
            "総合判定": partial(str, verdict),
            "最大検定比": Styled(partial(str, summary.greatest(marks)), ratio),
            "タイプの検定比": Styled(partial(str, summary.greatest_of_types(marks)), ratio),
            "符号の数": count,
            "合格でない符号": partial(str, f"{count}-{passing}"),
            "警告の数": len(warnings),
        }
        paper.page.next_row(4)
        spans = zip(figures, (4, 3, 3, 3, 4, 3), strict=True)
        paper.headings(columns := [Column(name, span, styles.FIGURE) for name, span in spans])
        paper.page.at_least(40)
        self.verdict = paper.row(columns, list(figures.values()))[0]
        paper.page.mark(self.verdict, Role("overall"))
        for condition in conditions:
            paper.paragraph(f"条件：{condition}", {**TEXT, **styles.WARNED, "bold": True})
        paper.paragraph(f"※ 総合判定は、未検定の {len(omitted)} 項目を含まない（「{chapter}」を参照）。")
        paper.paragraph("※ タイプの検定比は、靱性・縁距離・たわみなど応力表によらない検定の最大値である。")
        for caveat in statements.caveats(assessment, say):
            paper.paragraph(f"※ {caveat}")
        self._failures(summary)
        self._problems(chapter)

    def _failures(self, summary: Summary) -> None:
        failing = [result for result in self._assessment.marks.values() if result.verdict == "NG"]
        if not failing:
            return
        failing.sort(key=lambda result: -(result.ratio or float("inf")))
        worst_of_type = {result.mark.type: result for result in reversed(failing)}
        # A type's own failure is the same for all its marks, so its repeats come last.
        failing.sort(key=lambda each: worst_of_type[each.mark.type] is not each and 1 + each.type_governs)
        remedies = self._assessment.remedies
        shown = failing[:_MOST_FAILURES]
        more = f"のうち {len(shown)} 箇所。各タイプの最大のものから示す" * (len(shown) < len(failing))
        self.paper.subheading(f"不合格の符号（{len(failing)} 箇所{more}）", keep=0)
        columns = [
            Column("符号", 2, WORD),
            Column("タイプ", 2, WORD),
            Column("ケース", 3, WORD),
            Column("検定項目", 4, WORD),
        ]
        columns += [Column("検定比", 2, RATIO), Column("判定", 2, VERDICT), Column("合格する最小の仕様", 5, WORD)]
        self.paper.table(columns, (_failure(each, remedies.get(each.mark.name), summary) for each in shown))
        if remedies:
            self.paper.paragraph("※ 最小の仕様は、強度などほかの入力と応力を変えないときの値である。")

    def _problems(self, chapter: str) -> None:
        if problems := self._assessment.problems:
            self.paper.subheading(f"入力の不備（{len(problems)} 件。すべて「{chapter}」に示す）", keep=0)
        for problem in problems[:_MOST_PROBLEMS]:
            text = self._contents.message(problem.message)
            self.paper.paragraph(
                text[:_LONGEST_PROBLEM] + "…" * (len(text) > _LONGEST_PROBLEM), {**TEXT, **styles.FAILED}
            )

    def sources(self) -> Paper:
        paper = self.paper
        paper.page.next_row(60 if self._roomy else 4)
        paper.subheading("入力ファイルと SHA-256", keep=0)
        columns = [Column("", 3, styles.LABEL), Column("", 5, _SMALL), Column("", 12, {**WORD, "font_size": 8})]
        for label, source in self._contents.sources.items():
            paper.row(columns, [label, source.name, source.sha256])
        *_, self.seal = paper.row(columns, [seal.LABEL, "この計算書の入力値", "0"])
        paper.page.mark(self.seal, Role("field", seal.LABEL))
        paper.paragraph(stamp_text(DOCUMENT, plain=paper.page.plain), {**styles.ENGLISH, "align": "right"})
        return paper.end()


def _failure(result: MarkResult, remedy: Remedy | None, summary: Summary) -> list[Item]:
    name = result.mark.name
    cells = partial(summary.governing, result), partial(summary.page.reference, summary.verdict(name))
    checks = "＋".join(share.check.ja for share in result.governing)
    return [name, result.mark.type, result.case or NONE, checks, *cells, remedy.ja if remedy else NONE]
