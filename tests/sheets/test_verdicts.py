"""A calculation that failed, or was not done, never looks like a pass."""

import pytest

from tests.sheets.forms import DESIGN_SHEETS, ERROR, IN_BOTH_EDITIONS, form
from tsjxl.calc import Text
from tsjxl.functions import CATALOGUE
from tsjxl.sheets.formulas import NOT_CALCULATED
from tsjxl.workbook.cells import ErrorValue

EVERY_SHEET = [(*sheet, False) for sheet in DESIGN_SHEETS] + [(*sheet, True) for sheet in IN_BOTH_EDITIONS]
SPOILT = ("abc", -1.5, True, ErrorValue("#N/A"), " ", 1e19)


@pytest.mark.parametrize(("template", "name", "plain"), [s for s in EVERY_SHEET if s[0] != "joint-schedule"])
def test_a_blank_or_spoilt_input_leaves_no_ok_that_depends_on_it(template, name, plain):
    sheet = form(template, name, plain)
    usual = sheet.filled()
    assert usual.verdict == "OK"
    ratios = [(place.row + 1, place.column + 1) for place in sheet.page.ratios]
    ratios = [cell for cell in ratios if isinstance(usual.values[cell], float)]
    in_use = (symbol for symbol in sheet.entries if sheet.example(symbol) is not None and usual[symbol] != "対象外")
    for number, symbol in enumerate(in_use):
        nudged = sheet.filled({symbol: usual[symbol] * 0.99} if isinstance(usual[symbol], float) else {})
        moved = [cell for cell in ratios if nudged.values[cell] != pytest.approx(usual.values[cell], rel=1e-12)]
        is_text = isinstance(sheet.entries[symbol].quantity, Text)
        for bad in (None, " \u3000" if is_text else SPOILT[number % len(SPOILT)]):
            spoilt = sheet.filled({symbol: bad})
            assert spoilt.verdict == NOT_CALCULATED, (symbol, bad)
            assert spoilt.texts(f"入力エラー {symbol.replace('_', '')}："), (symbol, bad)
            assert all(spoilt.values[row, column + 2] == NOT_CALCULATED for row, column in moved), (symbol, bad)


@pytest.mark.parametrize("plain", [False, True])
@pytest.mark.parametrize("bad", [None, "40", *SPOILT])
@pytest.mark.parametrize("symbol", ["Q", "k_d", "α", "θ"])
def test_no_kind_of_bad_demand_factor_or_optional_argument_passes(symbol, bad, plain):
    sheet = form("lsb-joint", "計算書", plain).filled({"期間": "直接入力", "k_d": 0.6, symbol: bad})
    assert (sheet.verdict, sheet["R"]) == (NOT_CALCULATED, ERROR)


@pytest.mark.parametrize("plain", [False, True])
def test_the_verdict_turns_at_a_ratio_of_1(plain):
    sheet = form("lsb-joint", "計算書", plain)
    allowed = 2 / 3 * sheet.filled()["P_y"]
    assert [sheet.filled({"Q": load}).verdict for load in (0, allowed, allowed * (1 + 1e-9))] == ["OK", "OK", "NG"]


OWN_PLIES = {"構成": "直接入力", "θ": None} | {
    (symbol, ply): value
    for ply, grain in enumerate((0, 90, 0, 90, 0))
    for symbol, value in (("h_i", 30), ("E_pi", 7250 if ply in (0, 4) else 4750), ("θ_i", grain))
}


@pytest.mark.parametrize("plain", [False, True])
def test_own_plies_must_be_whole(plain):
    sheet = form("clt-panel", "面外", plain)
    assert sheet.filled(OWN_PLIES)["EI_eff"] == pytest.approx(1609.3, abs=0.05)
    gap = {(symbol, 2): None for symbol in ("h_i", "E_pi", "θ_i")}
    for change in ({("h_i", 4): None}, {("θ_i", 0): None}, {("E_pi", 1): "L75"}, {("h_i", 7): 30}, gap):
        spoilt = sheet.filled(OWN_PLIES | change)
        assert spoilt.texts("入力エラー"), change
        assert not spoilt.texts("OK"), change


def test_own_plies_that_are_not_in_use_are_pointed_out():
    assert form("clt-panel", "面外").filled({("h_i", 0): 30}).texts("警告")


def test_the_any_layup_sheet_takes_each_kind_of_joint():
    sheet = form("lsb-joint", "任意の層構成")
    clamped = sheet.filled()
    assert (clamped["p_y"], clamped["mode"]) == (pytest.approx(25.67, abs=0.02), "3e")
    half = {("h_i", n): 30 for n in range(5)} | {("θ_i", n): grain for n, grain in enumerate((90, 90, 0, 90, 0))}
    assert sheet.filled({"形式": "鋼板挿入", "構成": "直接入力"} | half)["P_y"] == pytest.approx(2 * clamped["P_y"])
    timber = sheet.filled({"形式": "側材", "t_si": 40, "f_si": 20, "l": 70, "θ": 0})
    fe = timber["F_e"]
    assert timber["p_y"] == pytest.approx(
        CATALOGUE["EYT_LAYERED_PY"].evaluate(25, 325, [60, 10], [fe, fe / 2], 40, 20).value
    )
    for inputs in ({"形式": "側材"}, {"形式": "側材", "t_si": 40}, {"l": 211}):
        assert sheet.filled(inputs).verdict == NOT_CALCULATED, inputs


@pytest.mark.parametrize(("template", "name", "plain"), [s for s in EVERY_SHEET if s[0] == "joint-schedule"])
def test_a_schedule_is_silent_about_empty_rows_only(template, name, plain):
    sheet = form(template, name, plain)
    own = [entry.symbol for entry in sheet.page.sheet.schedule.inputs]
    usual = sheet.filled()
    assert [usual.verdict, *(usual["verdict", row] for row in range(4))] == ["OK", "OK", "OK", "OK", ""]
    # Rows 4 and on have one input each, and the three examples each lose one.
    lone = {(symbol, row): sheet.example(symbol) for row, symbol in enumerate(own, 3)}
    spoilt = sheet.filled(lone | {(own[0], 0): None, (own[-1], 1): None, (own[-1], 2): "abc"})
    assert [spoilt["verdict", row] for row in range(len(own) + 4)] == [NOT_CALCULATED] * (len(own) + 3) + [""]
    assert spoilt.verdict == "NG"
    assert len(spoilt.texts("入力エラー")) == len(own) + 3
    assert not sheet.filled({"期間" if "期間" in sheet.entries else "k_d": None}).texts("OK")
    assert sheet.filled(cells={(sheet.cells[own[0], 5][0], 1): "only a mark"})["verdict", 5] == NOT_CALCULATED


def test_a_schedule_row_is_the_design_sheet():
    design, schedule = form("gj-joint", "引張", True).filled(), form("joint-schedule", "GJ引張").filled()
    assert schedule["mode_a"] == design["mode_a"]
    for symbol in ("T_a", "K_j", "R_1", "R_2", "R_3"):
        assert schedule[symbol] == pytest.approx(design[symbol], rel=1e-12)


def test_a_schedule_row_without_formulas_fails_the_sheet(monkeypatch):
    sheet = form("joint-schedule", "LSB", True)
    row = sheet.cells["d", 1][0]
    monkeypatch.setattr(sheet.book.sheets[0], "formulas", [f for f in sheet.book.sheets[0].formulas if f.row != row])
    assert sheet.filled().verdict == NOT_CALCULATED


def test_a_test_record_is_evaluated_whole_or_not_at_all(monkeypatch):
    sheet = form("test-curve", "評価")
    record = sheet.book.sheets[1].constants
    loads = [value for value in record[2].values() if isinstance(value, float)]
    assert [sheet.filled({"側": side})["P_max"] for side in ("正側", "負側")] == [max(loads), -min(loads)]
    monkeypatch.setitem(record[1], sheet.page.places["beyond"].row + 1, 1.0)
    assert sheet.filled()["P_max"] == ERROR


def test_a_number_under_a_schedule_fails_it_and_a_heading_in_it_does_not(monkeypatch):
    sheet = form("joint-schedule", "LSB", True)
    assert sheet.filled(cells={(sheet.page.printed_rows + 5, 3): 150}).verdict == NOT_CALCULATED
    row = sheet.cells["d", 5][0]
    monkeypatch.setattr(sheet.book.sheets[0], "formulas", [f for f in sheet.book.sheets[0].formulas if f.row != row])
    assert sheet.filled(cells={(row, 1): "2階"}).verdict == "OK"
