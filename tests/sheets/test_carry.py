"""`tsjxl new TEMPLATE --from OLD.xlsx`."""

import datetime
from pathlib import Path

import pytest
from typer.testing import CliRunner

from tests.older import STORED, typed
from tsjxl.check.judge import check_workbook
from tsjxl.cli.app import app
from tsjxl.workbook import Recalculation, read_book
from tsjxl.workbook.forms import forms_in
from tsjxl.workbook.stamp import FORMAT_VERSION


class Made:
    def __init__(self, run, path):
        self.exit_code, self.said = run.exit_code, run.output
        self.data = path.read_bytes() if path.exists() else None
        forms = forms_in(Recalculation(read_book(self.data))) if self.data else []
        self.forms = {form.sheet.name: form for form in forms}

    def inputs(self, sheet, symbol):
        form = self.forms[sheet]
        return [form.value(*cell) for cell in form.cells("input", symbol)]

    def result(self):
        return check_workbook(self.data)


@pytest.fixture
def carried(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def carry(template, data, *options):
        Path("旧.xlsx").write_bytes(data)
        run = CliRunner().invoke(app, ["new", template, "--from", "旧.xlsx", "-o", "新.xlsx", "--force", *options])
        assert Path("旧.xlsx").read_bytes() == data
        return Made(run, Path("新.xlsx"))

    return carry


@pytest.mark.parametrize(
    "path", sorted(STORED.glob("format-*/*-plain.xlsx")), ids=lambda path: f"{path.parent.name}/{path.stem}"
)
def test_every_input_of_every_stored_sheet_arrives(carried, path):
    made = carried(path.stem.removesuffix("-plain"), path.read_bytes(), "--plain")
    assert "not carried" not in made.said
    for old in forms_in(Recalculation(read_book(path.read_bytes()))):
        assert made.forms[old.sheet.name].version == FORMAT_VERSION
        for symbol in {role.name for roles in old.roles.values() for _, role in roles if role.kind == "input"}:
            before = {old.value(*cell) for cell in old.cells("input", symbol)} - {None}
            assert set(made.inputs(old.sheet.name, symbol)) - {None} == before, symbol


def test_a_new_input_takes_the_tested_value_and_gives_the_same_ratio(carried):
    old = typed("band-plate", "計算書", {"N": 150, "k_d": 0.6})
    made = carried("band-plate", old)
    assert made.result().worst_ratio == pytest.approx(150 / (0.6 * 120 * 9 * 270 / 1000))
    assert made.inputs("計算書", "t_w") == [4.5]
    assert [finding.message for finding in made.result().findings] == ["警告 旧い計算書になかった入力が未確認である"]


def test_copies_keep_their_names_inputs_and_title_blocks(carried):
    def copy(book):
        twin = book.copy_worksheet(book["計算書"])
        twin.title = "2階 C2"
        next(cell for row in twin for cell in row if cell.value == 150).value = 120
        book.create_sheet("メモ")["A1"] = "要確認"

    title = {"物件名": "山田邸", "部位・符号": "C1", "日付": datetime.date(2026, 4, 1)}
    old = typed("band-plate-plain", "計算書", {"N": 150, **title}, finish=copy)
    made = carried("band-plate", old, "--plain")
    assert (made.inputs("計算書", "N"), made.inputs("2階 C2", "N")) == ([150], [120])
    assert made.forms["2階 C2"].fields == {"物件名": "山田邸", "設計者": None, "部位・符号": "C1", "日付": 46113}
    assert "メモ: not carried" in made.said


def test_what_cannot_be_carried_is_named(carried):
    def scribble(book):
        sheet = book["計算書"]
        next(cell for row in sheet for cell in row if str(cell.value).startswith("=IF(")).value = 1
        sheet["AZ3"] = "控え"

    made = carried("band-plate", typed("band-plate-plain", "計算書", {"N": "=100+20", "t": "=1/0"}, finish=scribble))
    assert (made.inputs("計算書", "N"), made.inputs("計算書", "t")) == ([120], [None])
    for remark in ("as their values", "left empty", "formulas were not carried", "not carried: AZ3", "does not pass"):
        assert remark in made.said


def test_new_inputs_are_listed_and_warn_until_confirmed(carried):
    made = carried("lsb-joint", typed("lsb-joint-plain", "計算書", {}), "--plain")
    assert "e1 = 300" in made.said
    assert [finding.kind for finding in made.result().findings] == ["range"]
    again = carried("lsb-joint", made.data, "--plain")
    assert [finding.kind for finding in again.result().findings] == ["range"]


def test_a_new_load_is_never_the_examples(carried):
    made = carried("hybrid-member", typed("hybrid-member-plain", "曲げ", {}), "--plain")
    assert (made.inputs("曲げ", "Q"), made.result().status) == ([None], "fail")


def test_a_joint_in_a_gap_fails_once_it_is_carried(carried):
    old = typed("gj-joint-plain", "引張", {"c": 73, "F_t": 30, "F_s": 6})
    made = carried("gj-joint", old, "--plain")
    assert check_workbook(old).status == "pass"
    assert (made.inputs("引張", "算定"), made.inputs("引張", "期間")) == (["実験値"], ["直接入力"])
    assert "does not pass" in made.said


@pytest.mark.parametrize(("strength", "grade"), [("SD295", "SD295"), (440, None)])
def test_a_knob_bars_yield_strength_follows_its_grade(carried, strength, grade):
    made = carried("gj-joint", typed("gj-joint-plain", "コブ定着", {"σ_u": strength}), "--plain")
    assert made.inputs("コブ定着", "σ_y") == [grade]


@pytest.mark.parametrize(("joint", "loads"), [("腰壁-壁 圧縮", [None, 9, None]), ("壁床-壁 せん断", [None, None, 9])])
def test_a_panel_joints_load_goes_to_its_kind(carried, joint, loads):
    made = carried("clt-panel", typed("clt-panel-plain", "接合部", {"No": joint, "P": 9}), "--plain")
    assert [made.inputs("接合部", symbol)[0] for symbol in "PCQ"] == loads


def test_a_schedule_keeps_each_row_in_its_place(carried):
    row = {"B": 150, "t": 12, "σ_yf": 235, "d": 40, "H": 50, "t_b": 6, "N": 99}
    old = typed("joint-schedule-plain", "バンドプレート", {(name, 7): value for name, value in row.items()})
    made = carried("joint-schedule", old, "--plain")
    assert made.inputs("バンドプレート", "N")[6:9] == [None, 99, None]


@pytest.mark.parametrize(
    ("template", "data", "cause"),
    [
        ("gj-joint", (STORED / "format-1/band-plate-plain.xlsx").read_bytes(), "made from band-plate"),
        ("gj-joint", b"a,b\n1,2\n", "旧.xlsx"),
        ("gj-joint", b"", "旧.xlsx"),
    ],
    ids=["another template", "text", "empty"],
)
def test_a_wrong_file_is_refused_and_nothing_is_written(carried, template, data, cause):
    made = carried(template, data)
    assert (made.exit_code, made.data) == (2, None)
    assert cause in made.said


def test_the_old_workbook_is_never_replaced(carried):
    made = carried("band-plate", (STORED / "format-1/band-plate-plain.xlsx").read_bytes(), "-o", "旧.xlsx")
    assert made.exit_code == 2
    assert "never replaced" in made.said
