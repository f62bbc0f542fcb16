"""The ratios by storey, as a table and as pictures."""

from collections.abc import Sequence
from functools import partial

from tsjxl.design import Assessment, MarkResult
from tsjxl.document.ratio_maps import place_in
from tsjxl.document.workbook.paper import NONE, RATIO, WORD, Column, Paper
from tsjxl.document.workbook.summary import Summary, by_storey
from tsjxl.methods import Chart, Charts, Series
from tsjxl.sheets import chart_data, place_charts, styles
from tsjxl.sheets.equations import Place

SHEET = "階別"
_MOST_BARS = 24
_MOST_PICTURES = 12
_HEIGHT = 250


def storeys(assessment: Assessment, summary: Summary, title: str, head: str, *, plain: bool) -> Paper:
    paper = Paper(SHEET, head, plain=plain)
    page, groups = paper.page, by_storey(assessment)
    paper.chapter(title, "Ratios by storey")
    columns = [
        Column("階", 4, WORD),
        *(Column(name, 4, WORD) for name in ("符号の数", "合格でない符号", "最大の符号")),
    ]
    columns.append(Column("最大検定比", 4, RATIO))
    paper.headings(columns)
    greatest, bars = [], {}
    placed = {name for name, result in assessment.marks.items() if place_in(result.mark.place)}
    for storey, results in groups.items():
        worst, most = _worst(results), summary.greatest(results)
        failing = partial(str, f"{len(results)}-{summary.count(results, 'OK')}")
        paper.row(columns, [storey, len(results), failing, worst[0].mark.name if worst else NONE, partial(str, most)])
        greatest += [(storey, most)] * bool(worst)
        results = [each for each in results if each.mark.name not in placed]
        names = {each.mark.name for each in _worst(results)}
        shown = [each for each in results if each.mark.name in names]
        unchecked = sum(each.verdict == "UNCHECKED" for each in results)
        among = f"（{len(results)} 箇所のうち大きい {len(shown)} 箇所）" * (len(shown) + unchecked < len(results))
        among += f"（未検定の {unchecked} 箇所を除く）" * bool(unchecked)
        bars[f"{storey}の{'通りの分からない符号の' * bool(placed)}検定比{among}"] = [
            (each.mark.name, summary.governing(each)) for each in shown
        ]
    page.next_row(8)
    pictures = {"各階の最大検定比": greatest} | (bars if len(bars) <= _MOST_PICTURES else {})
    pictures = {name: values for name, values in pictures.items() if values}
    for number, name in enumerate(pictures):
        height = _HEIGHT if number else _HEIGHT - 40
        paper.make_room(height + 20)
        series = Series("検定比", f"name {number}", f"ratio {number}", look="bar")
        above_one = Series("NG", f"name {number}", f"failing {number}", look="failing bar")
        place_charts(page, Charts([Chart(name, "", "検定比（切上げ）", [series, above_one], limit=1)], height))
    paper.end()
    for number, values in enumerate(pictures.values()):
        page.next_row()
        page.name(f"name {number}", Place(page.row, 0, len(values)))
        page.name(f"ratio {number}", Place(page.row, 1, len(values)))
        page.name(f"failing {number}", Place(page.row, 2, len(values)))
        for label, ratio in values:
            page.put(0, label, styles.ASIDE)
            page.put(1, partial(str, f"ROUNDUP({ratio},2)"), styles.ASIDE)  # or 1.004 would be labelled 1.00
            page.put(2, partial(str, f"IF({ratio}>1,ROUNDUP({ratio},2),0)"), styles.ASIDE)
            page.next_row(16)
    chart_data(page)
    return paper


def _worst(results: Sequence[MarkResult]) -> list[MarkResult]:
    """A mark that was checked only in part gets no bar, which would look like a pass."""
    rated = [result for result in results if result.ratio is not None and result.verdict != "UNCHECKED"]
    return sorted(rated, key=lambda result: -(result.ratio or 0))[:_MOST_BARS]
