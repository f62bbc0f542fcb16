"""Every check of every mark, each in its own worst case."""

from collections.abc import Iterator

from tsjxl.design import Assessment, CheckOutcome, finite
from tsjxl.document.workbook.paper import NONE, RATIO, VERDICT, WORD, Column, Item, Paper, Styled, with_unit
from tsjxl.document.workbook.summary import UNCHECKED, by_storey

SHEET = "全検定"
_COLUMNS = (
    ("符号", 90), ("タイプ", 130), ("検定項目", 200), ("ケース", 170), ("期間", 54), ("応力", 96), ("耐力", 96),
    ("決定する部位", 220), ("検定比", 60), ("判定", 74),
)  # fmt: skip


def every_check(assessment: Assessment, title: str, head: str, *, plain: bool) -> Paper:
    paper = Paper(SHEET, head, plain=plain, widths=[width for _, width in _COLUMNS])
    paper.chapter(title, "Every check of every mark")
    paper.paragraph(
        "検定ごとに、その検定比が最大のケースを示す（計算時の値）。応力が作用しない検定は省く。"
        "応力によらない検定は全符号で同じであり、タイプ別の表に示す。複数の応力の組合せ式には、単独の耐力はない。"
    )
    looks = {"検定比": RATIO, "判定": VERDICT}
    columns = [Column(heading, 1, looks.get(heading, WORD)) for heading, _ in _COLUMNS]
    paper.page.repeated = 0, paper.page.row
    paper.headings(columns)
    paper.page.frozen = paper.page.row, 1
    paper.listing(columns, _rows(assessment))
    return paper.end()


def _rows(assessment: Assessment) -> Iterator[list[Item]]:
    for result in (result for results in by_storey(assessment).values() for result in results):
        for outcome in result.checks:
            if (action := outcome.action) and outcome.ratio:
                verdict = UNCHECKED if result.problems and outcome.verdict == "OK" else outcome.verdict
                part = outcome.governing.ja if outcome.governing else NONE
                start = [result.mark.name, outcome.check.part.part.type, outcome.check.ja, action.case, action.duration]
                yield [*start, *_amounts(outcome), part, finite(outcome.ratio) or NONE, verdict]


def _amounts(outcome: CheckOutcome) -> Iterator[Item]:
    return (NONE if v is None else Styled(v, with_unit(outcome.unit)) for v in (outcome.demand, outcome.capacity))
