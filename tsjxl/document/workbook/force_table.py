"""The forces as they were given, so that a combination can be followed by hand."""

from tsjxl.design import Assessment
from tsjxl.document.basis import forces_as_given
from tsjxl.document.workbook.paper import WORD, Column, Paper
from tsjxl.methods import FORCES
from tsjxl.project import labels
from tsjxl.sheets import styles

SHEET = "応力一覧"
_WIDTH = 900


def force_table(assessment: Assessment, title: str, head: str, *, plain: bool) -> Paper | None:
    cases, given = forces_as_given(assessment)
    if not given:
        return None
    each = min(120, (_WIDTH - 240) // len(cases))
    paper = Paper(SHEET, head, plain=plain, widths=[_WIDTH - 100 - each * len(cases), 100, *[each] * len(cases)])
    paper.chapter(title, "The forces as given")
    sign = labels.SIGN.word(assessment.building.basis.tension_sign)
    paper.paragraph(f"応力表の値をそのまま示す。軸力は{sign}である。すべてのケースで 0 の応力は省く。")
    number = styles.with_digits(styles.TABLE_VALUE, 2)
    columns = [Column("符号", 1, WORD), Column("応力", 1, WORD), *(Column(case, 1, number) for case in cases)]
    paper.page.repeated = 0, paper.page.row
    paper.headings(columns)
    rows = (
        [mark, f"{labels.FORCE_COLUMNS[name].ja} [{FORCES[name]}]", *("なし" if v is None else v for v in values)]
        for mark, name, values in given
    )
    paper.listing(columns, rows)
    return paper.end()
