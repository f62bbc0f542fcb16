"""The file that the writer makes, as openpyxl reads it."""

import datetime
import io
import re
import zipfile
from dataclasses import replace

import openpyxl
import pytest
from openpyxl.utils.escape import unescape

from tsjxl.sheets import Page, calculate, sheets_of, styles, workbook, write
from tsjxl.sheets.build import pages_of


def opened(data, **options):
    return openpyxl.load_workbook(io.BytesIO(data), **options)


def part(data, name):
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        return package.read(name).decode()


def page_of(*contents, widths=(100,)):
    page = Page(replace(sheets_of("band-plate")[0], name="S"), widths, plain=True)
    for content in contents:
        page.put(0, content, styles.BASE)
        page.next_row()
    page.paginate()
    return page


@pytest.fixture(scope="module")
def band_plate():
    pages = pages_of("band-plate")
    pages.append(pages[0].copy("copy"))
    return pages, workbook("", pages)


def test_every_cell_has_its_formula_its_value_and_its_look(band_plate):
    pages, data = band_plate
    book, saved, values = opened(data), opened(data, data_only=True), calculate(pages)
    for page in pages:
        name = page.sheet.name
        for (row, column), planned in page.cells.items():
            cell, value = book[name].cell(row + 1, column + 1), values.value(name, row + 1, column + 1)
            assert saved[name][cell.coordinate].value == (None if value == "" else value)
            assert (getattr(cell.value, "text", cell.value) if cell.data_type == "f" else None) == page.formulas.get(
                (row, column)
            )
            assert cell.number_format == planned.style.get("num_format", "General")
            assert cell.fill.fgColor.rgb[2:] == planned.style.get("bg_color", "#000000")[1:]
        merged = {(a.min_row - 1, a.min_col - 1, *a.size.values()) for a in book[name].merged_cells.ranges}
        assert merged == {(*at, c.span, c.rows) for at, c in page.cells.items() if c.span * c.rows > 1}
        assert all((book[name].row_dimensions[row + 1].height or 15) == 0.75 * h for row, h in page.heights.items())


def test_a_chart_saves_the_values_that_it_shows(band_plate):
    pages, data = band_plate
    saved = opened(data, data_only=True)
    charts = "".join(part(data, f"xl/charts/chart{n + 1}.xml") for n in range(sum(len(p.charts) for p in pages)))
    series = re.findall(r"<c:f>'?([^<]*?)'?!([^<]*)</c:f>(.*?)</c:(?:num|str)Ref>", charts)
    assert len(series) > 20
    for sheet, area, cache in series:
        cells = saved[sheet][area if ":" in area else f"{area}:{area}"]
        for number, text in re.findall(r'<c:pt idx="(\d+)"><c:v>([^<]+)<', cache):
            value = cells[int(number)][0].value
            assert text == value if isinstance(value, str) else float(text) == pytest.approx(value)
        assert "<c:pt " in cache


@pytest.mark.parametrize("text", ["=1+1", "#N/A", "a & <b>", " a\n", "bell\x07\r", "𠮷\uffff", "<r>a</r>"])
def test_any_text_stays_that_text(text):
    data = workbook("", [page_of(text, [(styles.BASE, text), (styles.ENGLISH, "")], [(styles.TITLE, text)])])
    assert [(cell.data_type, unescape(cell.value)) for cell in opened(data)["S"]["A"]] == [("s", text)] * 3


def test_text_that_reads_like_an_escape_is_escaped():
    assert "<t>_x005F_x0041_</t>" in part(workbook("", [page_of("_x0041_")]), "xl/sharedStrings.xml")


def test_constants_keep_their_kind_and_every_digit():
    data = workbook("", [page_of(0.1 + 0.2, 3, True, datetime.date(2026, 5, 7), 1e-300)])
    assert [cell.value for cell in opened(data)["S"]["A"]] == [0.1 + 0.2, 3, True, 46149, 1e-300]


@pytest.mark.parametrize(
    ("value", "xml"),
    [
        ("", ' t="str"><f>B1</f><v></v>'),
        ("#DIV/0!", ' t="e"><f>B1</f><v>#DIV/0!</v>'),
        ("#1 & 2", ' t="str"><f>B1</f><v>#1 &amp; 2</v>'),
        (False, ' t="b"><f>B1</f><v>0</v>'),
        (float("nan"), ' t="e"><f>B1</f><v>#NUM!</v>'),
    ],
)
def test_a_result_is_saved_as_its_kind(value, xml):
    assert xml in part(write("", [page_of(lambda: "B1")], lambda *_: value), "xl/worksheets/sheet1.xml")


def test_each_run_of_a_text_has_its_font():
    runs = [(styles.TITLE, "P"), ({**styles.SYMBOL, "font_script": 2}, "y")]
    first, second = opened(workbook("", [page_of(runs)]), rich_text=True)["S"]["A1"].value
    assert (first.text, first.font.b, first.font.sz, first.font.color.rgb) == ("P", True, 16, "FF1F3A5F")
    assert (second.text, second.font.vertAlign, second.font.rFont) == ("y", "subscript", "Times New Roman")


def test_one_rule_names_all_the_errors_to_ignore(band_plate):
    rules = re.findall("<ignoredError [^>]*>", part(band_plate[1], "xl/worksheets/sheet1.xml"))
    assert rules == ['<ignoredError sqref="A1:XFD1048576" numberStoredAsText="1" formula="1"/>']


@pytest.mark.parametrize("width", [300, 1000, 1400])
def test_a_sheet_has_either_page_breaks_and_a_scale_or_is_fitted_to_the_page(width):
    fitted = page_of("a", "b", widths=[width])
    broken = fitted.copy("broken")
    broken.breaks.append(1)
    book = opened(workbook("", [fitted, broken]))
    assert (book["S"].sheet_properties.pageSetUpPr.fitToPage, book["S"].page_setup.fitToHeight) == (True, 0)
    assert [each.id for each in book["broken"].row_breaks.brk] == [1]
    assert not getattr(book["broken"].sheet_properties.pageSetUpPr, "fitToPage", False)
    scale = book["broken"].page_setup.scale or 100
    printed_mm = width * (7.2 / 7) * 25.4 / 96 * scale / 100  # a digit of Verdana is 0.636 em, or 7.2 pixels
    assert printed_mm < 185
    assert scale == 100 or printed_mm > 175
