"""A sheet for each tested specimen, with its record below the printed page, and their lower limits on a summary."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from math import ceil, floor, log10

from tsjxl.functions import CATALOGUE
from tsjxl.sheets import styles
from tsjxl.sheets.carry.typed import Older
from tsjxl.sheets.equations import Place
from tsjxl.sheets.filling import Filling, Typed
from tsjxl.sheets.layout import lay_out
from tsjxl.sheets.page import Page
from tsjxl.sheets.templates import test_curve
from tsjxl.sheets.templates._test_summary import SUMMARY, summary
from tsjxl.workbook import free_name

_TEMPLATE = "test-curve"
_ELASTIC_SHARE = 0.4  # of Pmax, where the construction's first line ends


@dataclass(frozen=True)
class Specimen:
    """`inputs` and `title` are as in a `Filling`. The units may be empty."""

    name: str
    displacements: Sequence[Typed]
    loads: Sequence[Typed]
    source: str
    units: tuple[str, str] = ("", "")
    inputs: Mapping[str, Typed] = field(default_factory=dict)
    title: Mapping[str, Typed] = field(default_factory=dict)


def specimen_in(older: Older) -> Specimen | None:
    """The record that an older sheet evaluates, wherever that lies. A summary has none."""
    form, book = older.form, older.form.recalculation.book
    calls = (
        cell
        for cell, function, _ in form.recalculation.outcomes
        if cell.sheet == form.number and function == "TEST_DETAIL"
    )
    columns = [area for cell in islice(calls, 1) for area in form.recalculation.reads(cell) if area.bottom > area.top]
    if len(columns) != 2:
        return None
    displacements, loads = (
        [
            form.recalculation.value(book.sheets[area.sheet].name, row, area.left)
            for row in range(area.top, area.bottom + 1)
        ]
        for area in columns
    )
    length = max(
        (n for n, point in enumerate(zip(displacements, loads, strict=False), 1) if point != (None, None)), default=2
    )
    inputs = {symbol: values[0] for symbol, values in older.inputs.items()}
    source = f"シート「{form.sheet.name}」から引き継いだ記録"
    return Specimen(form.sheet.name, displacements[:length], loads[:length], source, inputs=inputs, title=older.title)


def specimen_pages(specimens: Sequence[Specimen]) -> list[Page]:
    pages: list[Page] = []
    for specimen in specimens:
        pages.append(_page(specimen, free_name(specimen.name, [SUMMARY, *(p.sheet.name for p in pages)])))
    results = {page.sheet.name: page.places for page in pages}
    sheet = summary(results, specimens[0].units)
    title = {label: value for label, value in specimens[0].title.items() if label != "部位・符号"}
    return [lay_out(_TEMPLATE, sheet, plain=False, filling=Filling(title=title)), *pages]


def _page(specimen: Specimen, tab: str) -> Page:
    filling = Filling(_starting_inputs(specimen), {"部位・符号": specimen.name, **specimen.title}, tab)

    def laid_out(top: int) -> Page:
        record = {symbol: Place(top, n, len(specimen.loads)) for n, symbol in enumerate(("δ", "P"))}
        return lay_out(
            _TEMPLATE, test_curve.evaluation(specimen.source, specimen.units, record), plain=False, filling=filling
        )

    page = laid_out(laid_out(0).row + 2)  # the first time only to see where the page ends
    page.next_row()
    for column, (heading, unit) in enumerate(zip(("変位 δ", "荷重 P"), specimen.units, strict=True)):
        page.put(column, f"{heading} {unit}", styles.LABEL)
    page.next_row()
    for point in zip(specimen.displacements, specimen.loads, strict=True):
        for column, value in enumerate(point):
            page.put(column, value, styles.INPUT)
        page.row += 1
    return page


def _starting_inputs(specimen: Specimen) -> dict[str, Typed]:
    """In the record's own units: no limit on the displacement, and a secant within the elastic part."""
    reach = max((abs(x) for x in specimen.displacements if isinstance(x, float | int)), default=0) or 1
    record = list(specimen.displacements), list(specimen.loads)
    side = -1 if specimen.inputs.get("側") in ("負側", -1) else 1
    peak = CATALOGUE["TEST_PMAX"].evaluate(*record, side).value
    elastic = (
        CATALOGUE["TEST_DISPLACEMENT_AT"].evaluate(*record, _ELASTIC_SHARE * peak, side).value
        if isinstance(peak, float)
        else None
    )
    secant = elastic if isinstance(elastic, float) and elastic > 0 else reach / 100
    digit = 10.0 ** floor(log10(reach))
    return {"δ_lim": float(f"{ceil(reach / digit) * digit:.1g}"), "δ_k": float(f"{secant:.1g}"), **specimen.inputs}
