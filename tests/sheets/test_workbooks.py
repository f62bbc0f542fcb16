"""The workbooks as they are shipped."""

import functools
import io
import re
import subprocess
import zipfile
from itertools import accumulate, pairwise
from pathlib import Path

import openpyxl
import pytest

from tests.sheets.forms import differences
from tsjxl.check.judge import check_workbook
from tsjxl.functions import CATALOGUE
from tsjxl.hosts import office
from tsjxl.methods import Grid, Live, Printed
from tsjxl.sheets.build import build, editions, pages_of
from tsjxl.workbook.recalculate import recalculate
from tsjxl.workbook.xlsx import read_book

FOLDER = Path(__file__).parents[2] / "workbooks"
SHIPPED = editions()
PLAIN = [name for name, (_, plain) in SHIPPED.items() if plain]
# All are in Excel 2007 and in LibreOffice 7.4.
ORDINARY = set(
    """ABS AND ATAN CHOOSE CONCATENATE COS COUNT COUNTA COUNTIF COUNTIFS EXP IF IFERROR INDEX INT ISERROR ISLOGICAL
    ISNUMBER LEFT LN LOG10 MATCH MAX MID MIN MOD N NA NOT OR PI ROUND ROUNDDOWN ROUNDUP SIN SQRT SUBSTITUTE SUM
    SUMPRODUCT TAN TANH TRIM""".split()  # noqa: SIM905
)


@functools.cache
def opened(name):
    return openpyxl.load_workbook(FOLDER / name)


def pages(name):
    template, plain = SHIPPED[name]
    return pages_of(template, plain=plain)


def saved_values(data):
    return {
        (sheet.name, *cell): value
        for sheet in read_book(data).sheets
        for cell, value in ({(f.row, f.column): f.saved for f in sheet.formulas} | sheet.spilled).items()
    }


def content(data):
    """What a user sees, without what differs between versions of the libraries."""
    found = {}
    for sheet in openpyxl.load_workbook(io.BytesIO(data)):
        for cell in (cell for row in sheet.iter_rows() for cell in row if cell.value is not None or cell.has_style):
            look = cell.number_format, cell.font.sz, cell.fill.fgColor.rgb, cell.protection.locked
            found[sheet.title, cell.coordinate] = getattr(cell.value, "text", cell.value)
            found[sheet.title, cell.coordinate, "look"] = look
        found[sheet.title] = (
            sheet.print_area,
            [each.id for each in sheet.row_breaks.brk],
            {row: each.height for row, each in sheet.row_dimensions.items()},
            sorted(map(str, sheet.merged_cells.ranges)),
            sorted((str(each.sqref), each.formula1, each.formula2) for each in sheet.data_validations.dataValidation),
        )
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        for part in (part for part in package.namelist() if part.startswith("xl/charts/")):
            found[part] = re.findall(r"<(?:c:f|a:t)>([^<]*)", package.read(part).decode())
    return found


def test_the_folder_holds_every_template():
    assert {path.name for path in FOLDER.glob("[!~]*.xlsx")} == {*SHIPPED, "project.xlsx"}


@pytest.mark.parametrize("name", SHIPPED)
def test_it_is_current(name):
    template, plain = SHIPPED[name]
    built, shipped = build(template, plain=plain), (FOLDER / name).read_bytes()
    advice = "run: python -m tsjxl.sheets workbooks"
    assert not differences(content(shipped), content(built)), advice
    assert not differences(saved_values(shipped), saved_values(built)), advice


@pytest.mark.parametrize("name", SHIPPED)
def test_it_passes_its_check_and_has_every_value_saved(name):
    data = (FOLDER / name).read_bytes()
    result = check_workbook(data)
    assert (result.status, [finding for finding in result.findings if finding.kind != "range"]) == ("pass", [])
    assert not [cell for cell, value in saved_values(data).items() if value is None or str(value).startswith("#")]


@pytest.mark.parametrize("name", SHIPPED)
def test_its_formulas_are_within_what_excel_2016_takes(name):
    functions = ORDINARY if name in PLAIN else ORDINARY | set(CATALOGUE)
    for sheet in read_book((FOLDER / name).read_bytes()).sheets:
        for formula in sheet.formulas:
            pieces = formula.text.split('"')
            assert set(re.findall(r"([\w.]+)\(", "".join(pieces[::2]))) <= functions
            assert max(accumulate((sign == "(") - (sign == ")") for sign in "".join(pieces[::2])), default=0) <= 64
            assert max(map(len, pieces[1::2]), default=0) <= 255
            assert len(formula.text) <= (8192 if formula.size == (1, 1) else 255)


@pytest.mark.parametrize("name", SHIPPED)
def test_every_input_is_unlocked_and_validated_and_no_formula_is_unlocked(name):
    for page in pages(name):
        sheet = opened(name)[page.sheet.name]
        areas = (area for each in sheet.data_validations.dataValidation for area in each.sqref.ranges)
        validated = {cell for area in areas for cell in area.cells}
        for (row, column), planned in page.cells.items():
            cell = sheet.cell(row + 1, column + 1)
            if planned.entry:
                assert not cell.protection.locked
                assert (row + 1, column + 1) in validated
            elif callable(planned.content):
                assert cell.protection.locked
                assert not planned.array or row >= page.printed_rows, "an array would block inserting a row"


@pytest.mark.parametrize("template", ["lsb-joint", "hybrid-member", "gj-joint", "clt-panel", "band-plate"])
def test_a_comparison_gives_each_printed_value_or_marks_it(template):
    values, compared = saved_values((FOLDER / f"{template}.xlsx").read_bytes()), 0
    for page in (page for page in pages_of(template) if page.sheet.kind == "table"):
        assert not {"OK", "NG"} & {value for (sheet, _, _), value in values.items() if sheet == page.sheet.name}
        grids = [block for block in page.sheet.blocks if isinstance(block, Grid)]
        items = [item for grid in grids for row in grid.rows for item in row if isinstance(item, Live)]
        cells = [cell for cell, planned in page.cells.items() if callable(planned.content) and not planned.array]
        ours = {
            id(item): values[page.sheet.name, row + 1, column + 1]
            for item, (row, column) in zip(items, cells, strict=False)
        }
        for row in (row for grid in grids for row in grid.rows):
            for item, printed in pairwise(row):
                if (
                    isinstance(printed, Printed)
                    and isinstance(item, Live)
                    and (item.digits is None) == (printed.digits is None)
                ):
                    half = 0.5 * 10 ** -(printed.digits or 0) + 1e-9
                    assert (ours[id(item)] != pytest.approx(printed.value, abs=half)) == printed.differs, row
                    compared += 1
    assert compared >= 14


def test_libreoffice_recalculates_the_plain_editions_to_the_checks_values(libreoffice, tmp_path):
    """Every number that is typed in is changed first, so that no saved value is left to agree by itself."""
    office.make_profile(tmp_path / "profile", recalculate=True)
    for name in PLAIN:
        book = openpyxl.load_workbook(FOLDER / name)
        for cell in (cell for sheet in book for row in sheet.iter_rows() for cell in row):
            if not cell.protection.locked and isinstance(cell.value, int | float) and cell.value > 11:
                cell.value *= 1.03
        book.save(tmp_path / name)
    spoilt = openpyxl.load_workbook(FOLDER / "gj-joint-plain.xlsx")
    for sheet, bad in zip(spoilt, (None, "abc", True, -1), strict=False):
        [cell for cell in sheet["I"] if not cell.protection.locked and cell.value is not None][
            -2
        ].value = bad  # the demand
    spoilt.save(tmp_path / "spoilt.xlsx")
    files = [tmp_path / name for name in (*PLAIN, "spoilt.xlsx")]
    for file, converted in zip(
        files, office.convert(files, "xlsx", tmp_path / "out", tmp_path / "profile"), strict=True
    ):
        check, theirs = recalculate(file), saved_values(converted.read_bytes())
        ours = {(check.place(cell)[0], cell.row, cell.column): cell.value for cell in check.cells}
        ours, theirs = ({k: "#" if str(v).startswith("#") else v for k, v in each.items()} for each in (ours, theirs))
        # LibreOffice saves a typed TRUE as a formula.
        assert not differences(ours, {cell: theirs.get(cell) for cell in ours}), file.name
        assert ("#" in ours.values()) == (file.name == "spoilt.xlsx")


def test_it_prints_on_the_planned_pages_with_no_value_lost(libreoffice, pdftotext, tmp_path):
    """From the saved values and without the add-in, as a reviewer would."""
    office.make_profile(tmp_path / "profile", recalculate=False)
    files = [FOLDER / name for name in SHIPPED]
    for name, pdf in zip(SHIPPED, office.convert(files, "pdf", tmp_path, tmp_path / "profile"), strict=True):
        text = subprocess.run([pdftotext, "-enc", "UTF-8", pdf, "-"], capture_output=True, check=True).stdout.decode()
        assert text.count("\f") == sum(page.page_count for page in pages(name)), name
        assert not re.search(r"#|Err:|tsjxl/|印刷範囲外", text), name
