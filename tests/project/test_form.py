"""The project workbook, as people edit it."""

import datetime
import io
from dataclasses import replace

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
        return {(p.type, p.method.key, symbol): shown(value) for p in project.parts for symbol, value in p.values.items()}

    data = example_workbook()
    if saved_by == "libreoffice":
        request.getfixturevalue(saved_by)
        data = print_workbook(data, "project.xlsx").recalculated
    written, read = example_project(), read_project(data)
    assert (read.marks, read.cases, read.basis, read.problems) == (written.marks, [*written.cases], written.basis, [])
    assert inputs(read) == inputs(written)


def test_the_example_has_a_type_of_every_kind_and_marks_of_all_five_methods():
    project = example_project()
    assert {part.method.key for part in project.parts} == set(KEYS)
    assert len({part.method.template for parts in project.types.values() for part in parts}) == 5
    assert len(project.marks) >= 60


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
    result = run(tmp_path, write_project(project, list(example_forces())[:5]), None)
    assert (result.status, result.json["warnings"]) == (0, ["the forces are still those of the example"])


def test_a_date_is_read_as_one():
    assert read_project(stating("日付", datetime.date(2026, 4, 1))).title["日付"] == "2026/04/01"


@pytest.mark.parametrize(
    ("label", "value", "cause"),
    [
        ("軸力の符号", None, "軸力の符号 must be one of 引張が正, 圧縮が正"),
        ("暴風時の積載荷重の割合", 40, "must be from 0 to 1"),
        ("書式", "tsjxl project 2", "from a newer tsjxl"),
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
        (["X", "K"], "no load case is a G"),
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
