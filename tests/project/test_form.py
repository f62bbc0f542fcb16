"""The project workbook, as people edit it."""

import datetime
import io
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest

from tests.project.jobs import FORCES, SHORT_CAPACITY, run, small
from tsjxl.design import ProjectError, shown
from tsjxl.hosts.libreoffice.printing import print_workbook
from tsjxl.methods import KEYS
from tsjxl.project import example_workbook
from tsjxl.project.example import example_forces, example_project
from tsjxl.project.form.reading import read_project
from tsjxl.project.form.writing import write_project

BLANK = write_project(small(), FORCES, every_kind=False)


def edited(change):
    book = openpyxl.load_workbook(io.BytesIO(BLANK))
    change(book)
    book.save(target := io.BytesIO())
    return target.getvalue()


def row_of(sheet, text):
    return next(row for row in sheet.iter_rows() if text in [cell.value for cell in row[:2]])


def stating(label, value):
    return edited(lambda book: setattr(row_of(book["物件"], label)[1], "value", value))


@pytest.mark.parametrize("saved_by", ["tsjxl", "libreoffice"])
def test_the_example_reads_back_as_it_was_written(request, saved_by):
    def inputs(project):
        return {
            (p.type, p.method.key, symbol): shown(value) for p in project.parts for symbol, value in p.values.items()
        }

    data = example_workbook()
    if saved_by == "libreoffice":
        request.getfixturevalue(saved_by)
        data = print_workbook(data, "project.xlsx").recalculated
    written, read = example_project(), read_project(data)
    assert (read.marks, read.cases, read.basis, read.problems) == (written.marks, [*written.cases], written.basis, [])
    assert inputs(read) == inputs(written)


def test_the_example_uses_every_method_and_sets_nothing_aside():
    project = example_project()
    assert {part.method.key for parts in project.types.values() for part in parts} == set(KEYS)
    assert not any(mark.elsewhere for mark in project.marks)


def test_the_sheet_of_forces_is_a_plain_table_and_types_have_their_drop_downs():
    book = openpyxl.load_workbook(io.BytesIO(BLANK))
    assert [cell.value for cell in book["応力"][1]] == ["符号", "ケース", "N", "Q", "M"]
    cell = row_of(book["GJ 圧縮"], "形式")[4]
    rule = next(rule for rule in book["GJ 圧縮"].data_validations.dataValidation if cell.coordinate in rule.sqref)
    assert rule.formula1 == '"スリーブ,コブ定着"'


def test_a_type_a_mark_and_a_case_can_be_added_loosely(tmp_path):
    def change(book):
        types = book["GJ 圧縮"]
        for row in range(3, types.max_row + 1):
            types.cell(row, 12, types.cell(row, 5).value)
        types.cell(3, 12, "ｂ２ ")
        row_of(types, "A_3")[11].value = "=30000/2"
        row_of(types, "F_c")[11].value = "１２．４２"
        types.insert_rows(6)
        types.title = "壁脚の圧縮"
        book["符号"].insert_rows(1)
        book["符号"].append([101, 3, None, "b2"])
        book["荷重ケース"].delete_rows(2)
        book["応力"].delete_rows(2, 4)
        for mark in ("J1", "J2", 101):
            book["応力"].append([mark, "E", -100, 0, 0])
        book.create_sheet("メモ")["A1"] = "=1/0"

    result = run(tmp_path, edited(change), None)
    assert result.status == 0
    assert result.joints["101"]["ratio"] == pytest.approx(200 / SHORT_CAPACITY)


def test_the_example_forces_under_another_name_are_a_warning(tmp_path):
    example = example_project()
    project = replace(example, title={"物件名": "本番"}, marks=example.marks[:1])
    result = run(tmp_path, write_project(project, example_forces()[:1]), None)
    assert "the forces are still those of the example" in result.json["warnings"]


def test_so_are_those_of_the_first_format_s_example(tmp_path):
    book = openpyxl.load_workbook(Path(__file__).parents[1] / "stored" / "project-1" / "project.xlsx")
    next(cell for row in book["物件"] for cell in row if str(cell.value).startswith("（例）CLT")).value = "本番"
    book.save(renamed := io.BytesIO())
    assert "the forces are still those of the example" in run(tmp_path, renamed.getvalue(), None).json["warnings"]


def test_a_date_is_read_as_one():
    assert read_project(stating("日付", datetime.date(2026, 4, 1))).title["日付"] == "2026/04/01"


@pytest.mark.parametrize(
    ("label", "value", "cause"),
    [
        ("軸力の符号", "正", "軸力の符号 must be one of 引張が正, 圧縮が正"),
        ("暴風時の積載荷重の割合", 40, "must be from 0 to 1"),
        ("書式", "tsjxl project 3", "from a newer tsjxl"),
        ("書式", None, "not a project workbook"),
    ],
)
def test_a_basis_that_is_not_stated_is_refused(label, value, cause):
    with pytest.raises(ProjectError, match=cause):
        read_project(stating(label, value))


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (["X", "いつも"], "種類 must be one of"),
        (["L", "短期"], "a name of its own"),
    ],
)
def test_a_case_that_cannot_be_used_is_refused(row, cause):
    with pytest.raises(ProjectError, match=cause):
        read_project(edited(lambda book: book["荷重ケース"].append(row)))


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda sheet: sheet.delete_rows(row_of(sheet, "F_c")[0].row), "F_c"),
        (lambda sheet: sheet.append([None, "F_c", None, None, 99]), "is doubled"),
        (lambda sheet: sheet.cell(3, 6, "A"), "the type A twice"),
        (lambda sheet: sheet.cell(6, 6, 1), "F3 lacks the name"),
        (lambda sheet: setattr(row_of(sheet, "F_c")[4], "value", "=1/0"), "#DIV/0!"),
    ],
)
def test_a_spoilt_sheet_of_types_never_falls_back_on_the_example(tmp_path, change, cause):
    result = run(tmp_path, edited(lambda book: change(book["GJ 圧縮"])))
    assert result.status == 1
    assert cause in result.problems


def without_a_row(label):
    return lambda book: book["物件"].delete_rows(row_of(book["物件"], label)[0].row)


def typing(sheet, **cells):
    return lambda book: [setattr(book[sheet][at], "value", value) for at, value in cells.items()]


NAMED = {
    "a blank sign": (lambda book: setattr(row_of(book["物件"], "軸力の符号")[1], "value", None), "軸力の符号"),
    "an earthquake with no dead load": (lambda book: book["荷重ケース"].append(["X", "K"]), "no load case is a G"),
    "a field that is gone": (without_a_row("暴風時の積載荷重の割合"), "lacks the row 暴風時の積載荷重の割合"),
    "a field given twice": (typing("物件", A40="軸力の符号", B40="圧縮が正"), "物件!B40"),
    "a unit that was changed": (lambda book: setattr(row_of(book["GJ 圧縮"], "L_1")[2], "value", "cm"), "as cm"),
    "a dimension in metres": (typing("符号", F1="長さ [m]"), "符号!F1"),
    "a second table beside the first": (typing("符号", L1="符号", M1="タイプ", L2="J9", M2="A"), "符号!L1"),
    "a mark beside the table": (typing("符号", L2="J9", M2="A"), "符号!M2"),
    "a case that is only proposed": (typing("荷重ケース", B2="長期（案）"), "only proposed: L"),
}


@pytest.mark.parametrize("fault", NAMED)
def test_what_cannot_be_read_rightly_is_named(tmp_path, fault):
    change, cause = NAMED[fault]
    result = run(tmp_path, edited(change))
    assert result.status
    assert cause in (result.stderr if result.status == 2 else result.problems)


def test_a_footnote_a_title_a_column_and_merged_storeys_are_ordinary():
    def change(book):
        row_of(book["物件"], "暴風時の積載荷重の割合")[0].value += " ※1"
        row_of(book["物件"], "暴風時の積載荷重の割合 ※1")[1].value = 0.4
        for area in list(book["物件"].merged_cells.ranges):
            book["物件"].unmerge_cells(str(area))
        book["物件"].insert_cols(2)
        marks = book["符号"]
        marks.insert_cols(1)
        marks.insert_rows(1)
        marks["A1"], marks["A2"], marks["A3"], marks["E4"] = "符号", "No.", 1, "〃"
        marks.merge_cells("C3:C4")

    read = read_project(edited(change))
    assert (read.basis.live_in_storm, read.basis.tension_sign, read.problems) == (0.4, 1, [])
    assert [(mark.storey, mark.type) for mark in read.marks] == [("1F", "A")] * 2


def test_a_backup_sheet_is_named_by_its_tab_once_it_differs(tmp_path):
    def copied(area):
        def change(book):
            book.copy_worksheet(book["GJ 圧縮"]).title = "控え"
            row_of(book["GJ 圧縮"], "A_3")[4].value = area

        return run(tmp_path, edited(change), FORCES, "--force")

    assert copied(30_000).status == 0
    result = copied(29_000)
    assert (result.status, "控え!E3" in result.problems) == (1, True)
