"""Tables in workbooks."""

import datetime
import io
import zipfile

import openpyxl
import pytest
import xlsxwriter

from tsjxl.tables import workbook

HEADINGS = ["id", "d", "l", "fe", "fy", "direction", "alpha", "demand"]
JOINT = ["J1", 25, 150, 19, 325, 90, 0.5, 15]
ACROSS = pytest.approx(19.1, abs=0.05)  # Kuratomi et al. (2021)


def book(*rows, **cells):
    """A workbook in which `B2=(value, number format)` changes a cell."""
    made = openpyxl.Workbook()
    for row in rows or (HEADINGS, JOINT):
        made.active.append(row)
    for address, (value, number_format) in cells.items():
        made.active[address].value, made.active[address].number_format = value, number_format
    return made


def with_formula(address, formula, saved):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as made:
        sheet = made.add_worksheet()
        sheet.write_row(0, 0, HEADINGS)
        sheet.write_row(1, 0, JOINT)
        sheet.write_formula(address, formula, None, saved)
    return file.getvalue()


def test_an_offset_table_under_a_title_with_a_lone_formatted_cell(run):
    done = run(book(["接合部一覧"], [], [None, *HEADINGS], [], [None, *JOINT], XFD1048576=(None, "0.0")))
    assert (done.status, done.numbers()) == (0, [ACROSS])
    assert "headings in row 3" in done.said


def test_a_formula_gives_its_saved_value(run):
    assert run(with_formula("H2", "=10*2", 20)).column("verdict") == ["NG"]


@pytest.mark.parametrize(
    "table",
    [book(F2=("=45*2", "General")), book(H2=("=10*2", "General")), with_formula("H2", "=10*2", 0)],
    ids=["optional", "demand", "a placeholder of 0"],
)
def test_a_formula_that_was_never_calculated_is_neither_empty_nor_zero(run, table):
    done = run(table)
    assert done.column("verdict") == ["ERROR"]
    assert "formula with no saved value" in done.column("message")[0]


def test_a_formula_saved_without_calculating_is_not_trusted(run):
    made = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(with_formula("H2", "=10*2", 1))) as old, zipfile.ZipFile(made, "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b'fullCalcOnLoad="1"', b'calcMode="manual" calcOnSave="0"'))
    assert "saved without being calculated" in run(made.getvalue()).column("message")[0]


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ({"F2": ("#REF!", "General")}, "holds the error #REF!"),
        ({"H2": (datetime.date(2024, 1, 2), "m/d")}, "holds the date or time 2024-01-02"),
        ({"H2": (True, "General")}, "got TRUE"),
        ({"H2": (0.8, "0%")}, 'is in "%"'),
        ({"H2": (15, '0"貫"')}, 'is shown in "貫"'),
        ({"H2": (15000, "#,##0,")}, "shows in thousands"),
    ],
)
def test_a_cell_that_is_not_the_number_it_seems_is_an_error(run, cells, cause):
    done = run(book(**cells))
    assert done.column("verdict") == ["ERROR"]
    assert cause in done.column("message")[0]


@pytest.mark.parametrize(
    "cells",
    [
        {"G2": (0.5, "0%")},
        {"B2": (2.5, '0.0" cm"')},
        {"B2": (25, '"M"0')},
        {"C2": (150, "#,##0_);[Red]\\(#,##0\\)")},
        {"F2": (90, "0°")},
        {"C2": ("１５０", "@")},
    ],
)
def test_a_format_is_read_as_the_user_sees_it(run, cells):
    assert run(book(**cells)).numbers() == [ACROSS]


def test_cells_merged_down_share_their_value_and_cells_merged_across_do_not(run):
    made = book(HEADINGS, JOINT, JOINT, JOINT)
    made.active.merge_cells("F2:F3")
    made.active.merge_cells("E4:F4")
    done = run(made)
    assert [float(result) for result in done.column("result")[:2]] == [ACROSS, ACROSS]
    assert "merged with the cell to its left (E4:F4)" in done.column("message")[2]


def test_headings_merged_beside_a_row_of_units(run):
    made = book(HEADINGS, [None, "cm"], ["J1", 2.5, *JOINT[2:]])
    for letter in "ACDEFGH":
        made.active.merge_cells(f"{letter}1:{letter}2")
    assert run(made).numbers() == [ACROSS]


def test_of_several_sheets_only_one_may_hold_the_table(run, refusal):
    made = book()
    made.create_sheet("表紙", 0).append(["A棟"])
    assert 'Sheets not read: "表紙"' in run(made).said
    made.copy_worksheet(made["Sheet"]).title = "2F"
    made["2F"]["H2"] = 30
    assert 'the sheets "Sheet", "2F" each hold such a table' in refusal(made)
    assert run(made, "--sheet", "2f").column("verdict") == ["NG"]
    assert 'no sheet "3F"' in refusal(made, "--sheet", "3F")


def test_other_columns_keep_their_values_and_formats(run):
    extras = {"I2": (datetime.datetime(2024, 4, 1), "yyyy/m/d"), "J2": (7, "000"), "K2": (0.07, "0%")}
    made = book([*HEADINGS, "date", "no", "share"], JOINT, **extras)
    assert [run(made).rows[0][name] for name in ("date", "no", "share")] == ["2024-04-01", "007", "7%"]
    sheet = openpyxl.load_workbook(run(made, suffix=".xlsx").output).active
    assert {address: (sheet[address].value, sheet[address].number_format) for address in extras} == extras


def test_a_workbook_that_cannot_be_read_is_refused_with_the_cause(refusal, monkeypatch):
    whole = with_formula("H2", "=1", 1)
    assert "damaged, cut short" in refusal(whole[:2000])
    assert "has a password or is an .xls" in refusal(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(512))
    assert "a heading holds a formula" in refusal(book(F1=('="direction"', "General")))
    assert "the workbook is empty" in refusal(openpyxl.Workbook())
    monkeypatch.setattr(workbook, "LARGEST_UNPACKED", 1000)
    assert "unpacks to more than" in refusal(whole)


@pytest.mark.parametrize("number", [14, 31, 56, 57])
def test_a_date_is_known_by_the_number_of_its_format(run, number):
    """Japanese Excel turns a typed 1-2 into a date of format 56, and does not write out what that format is."""
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as made:
        sheet = made.add_worksheet()
        sheet.write_row(0, 0, HEADINGS)
        sheet.write_row(1, 0, JOINT)
        sheet.write_number("H2", 45293, made.add_format({"num_format": number}))
    assert "holds the date or time 2024-01-02" in run(file.getvalue()).column("message")[0]


def test_a_strict_file_is_read_like_any_other(run):
    made, strict = io.BytesIO(), io.BytesIO()
    book(G2=(0.5, "0%")).save(made)
    usual, other = (
        b"http://schemas.openxmlformats.org/spreadsheetml/2006/",
        b"http://purl.oclc.org/ooxml/spreadsheetml/",
    )
    with zipfile.ZipFile(made) as old, zipfile.ZipFile(strict, "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(usual, other))
    assert run(strict.getvalue()).rows == run(made.getvalue()).rows != []
