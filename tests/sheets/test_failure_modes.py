"""The LSB, hybrid, CLT and band-plate sheets say OK only where no way of failing that they can see comes first."""

import random
from math import pi, sqrt

import pytest

from tests.sheets.forms import form
from tsjxl.calc.clt.layups import LAYUPS
from tsjxl.functions import CATALOGUE
from tsjxl.sheets.formulas import NOT_CALCULATED

LSB, ANY_LAYUP = ("lsb-joint", "計算書"), ("lsb-joint", "任意の層構成")
COLUMN, BEAM = ("hybrid-member", "圧縮"), ("hybrid-member", "曲げ")
FLOOR, WALL, JOINT = (("clt-panel", name) for name in ("面外", "座屈", "接合部"))
BAND = ("band-plate", "計算書")
LEGAL = {"根拠": "告示の基準強度"}
both_editions = pytest.mark.parametrize("plain", [False, True])


def call(name, *cells):
    return CATALOGUE[name].evaluate(*cells).value


def own(factor):
    return {"期間": "直接入力", "k_d": factor}


def filled(sheet, inputs=None, plain=False):
    return form(*sheet, plain).filled(inputs)


@both_editions
def test_a_short_lsb_bears_on_the_panels_real_plies(plain):
    short, tested = (filled(LSB, {"l": length}, plain) for length in (60, 150))
    assert (short["算定法"], short["p_y"]) == ("層ごとの釣合い", pytest.approx(0.5 * short["F_e"] * 25 * 60 / 1e3))
    assert (tested["算定法"], tested["p_y"]) == ("表-2", pytest.approx(19.1, abs=0.05))
    assert filled(LSB, {"l": 100, "h_0": 20}, plain)["算定法"] == "表-2"
    assert filled(LSB, {"構成": "JAS 5-5"}, plain)["算定法"] == "層ごとの釣合い"
    assert filled(LSB, {"l": 211}, plain).verdict == NOT_CALCULATED


def test_the_closed_form_ply_by_ply_is_the_limit_analysis():
    generator, modes = random.Random(0), set()
    for _ in range(25):
        inputs = {"構成": generator.choice(["JAS 5-5", "JAS 5-7", "JAS 9-9"]), "θ": generator.choice([0, 90])}
        inputs |= {"l": generator.randint(30, 149), "d": generator.uniform(8, 26), "α": generator.uniform(0.3, 1)}
        ours, exact = filled(LSB, inputs, True), filled(ANY_LAYUP, inputs)
        assert (ours["p_y"], ours["mode"]) == (pytest.approx(exact["p_y"], rel=1e-9), exact["mode"][0])
        modes.add(ours["mode"])
    assert modes == {"1", "3", "4"}


def test_a_slotted_plates_plies_count_from_the_slit():
    pin = {"形式": "鋼板挿入", "種類": "ドリフトピン", "構成": "JAS 5-5", "θ": 0, "d": 16, "F": 235, "l": 69.5, "n": 1}
    assert filled(ANY_LAYUP, pin)["P_y"] == pytest.approx(20.15, abs=0.005)
    by_species = filled(ANY_LAYUP, pin | {"支圧": "樹種（規準）", "樹種": "ひのき"})
    plies = (30, [0, 90, 0, 90, 0], 11)
    assert by_species["P_y"] == pytest.approx(call("AIJ_PIN_PY", 16, 235, "J2", *plies))
    assert by_species["K_js"] == pytest.approx(call("AIJ_PIN_K", 16, 6000, *plies))
    for impossible in ({"l": 75}, {"構成": "L70-180-6"}, {"集合型": "面積を入力"}):
        assert filled(ANY_LAYUP, pin | impossible).verdict == NOT_CALCULATED


@pytest.mark.parametrize("kind", ["ドリフトピン", "ボルト", "ラグスクリュー"])
@pytest.mark.parametrize("length", [40, 130, 210])
def test_a_row_of_dowels_is_aijs(kind, length):
    side = {"形式": "側材", "t_si": 12, "f_si": 400} if kind == "ドリフトピン" else {}
    sheet = filled(ANY_LAYUP, {"種類": kind, "d": 16, "l": length, "n": 10, "n_r": 5, "θ": 0, "Q": 1} | side)
    fastener = kind.replace("スクリュー", "スクリュー鋼板")
    assert sheet["P_uj"] == pytest.approx(call("AIJ_PUJ", sheet["p_y"], 5, 2, sheet["mode"], fastener))
    assert (sheet.verdict == "NG") == (kind == "ラグスクリュー" and length < 8 * 16)


@both_editions
@pytest.mark.parametrize(
    ("inputs", "part"),
    [
        ({"e_1": 100, "s_1": 100}, "木材の脆性破壊"),
        ({"F_s": 0.6}, "木材の脆性破壊"),
        ({"集合型": "面積を入力", "A_er": 30_000}, "木材の脆性破壊"),
        ({"A_b": 36.6}, "鋼材のせん断"),
        ({"期間": "長期"}, "接合具の降伏"),
        ({"K_m": "常時湿潤"}, "接合具の降伏"),
        ({"e_2": 174}, "接合具の降伏"),
        ({"h": 637}, "接合具の降伏"),  # 1.5d is 37.5 mm, beyond the farthest dowel at 600
        ({"θ": 0, "s_1": 174}, "接合具の降伏"),
    ],
)
def test_each_way_in_which_an_lsb_joint_fails_is_ng(inputs, part, plain):
    sheet = filled(LSB, inputs, plain)
    assert (sheet.verdict, sheet["mode_a"]) == ("NG", part)


def test_the_lsb_sheets_brittle_strengths_are_the_functions():
    across = filled(LSB, {"r": (8 + 4.44) / 39.6, "期間": "中長期", "K_m": "断続的に湿潤"}, True)
    assert across["P_uw1"] == pytest.approx(call("AIJ_SPLITTING", "J3", 25, 150, 600, 800))
    assert across["P_uw2"] == pytest.approx(call("AIJ_CROSS_SHEAR", 150, 600, 1.8))
    assert across["Q_a"] == pytest.approx(call("AIJ_PA", across["P_y"], "中長期", 0.8))
    areas = {"A_et1": 9000, "A_er1": 60_000, "A_et2": 5000, "A_es2": 20_000, "A_er2": 40_000}
    along = filled(LSB, {"θ": 0, "集合型": "面積を入力", "F_t": 12, **areas}, True)
    assert along["P_0"] == pytest.approx(call("AIJ_CLT_BLOCK_SHEAR", *areas.values(), 12, 1.8))
    assert along["種別"] == "JC"


def test_a_drift_pin_in_a_side_plate_is_refused():
    """It has no head for the plate to clamp, and AIJ's 602.3(2) does not list that joint."""
    assert [filled(ANY_LAYUP, {"種類": kind}).verdict for kind in ("ドリフトピン", "ボルト")] == ["NG 計算不能", "OK"]


def test_the_fewest_dowels_across_the_grain_do_not_split_the_timber():
    near_the_edge = {"e_1": 100, "Q": 12.5}
    assert filled(LSB, near_the_edge | {"n": 1}, True).verdict == "NG"
    assert filled(LSB, near_the_edge, True)["n_req"] == 2
    assert filled(LSB, near_the_edge | {"n": 2}, True).verdict == "OK"


@both_editions
def test_a_hybrid_member_buckles_in_its_plates_plane(plain):
    narrow = {"t_s": 12, "b_s": 75, "h_w": 105, "b_w": 105, "E_w": 6500, "L": 4500, "N": 100}
    free, braced = (filled(COLUMN, narrow | more, plain) for more in ({}, {"補剛": "あり", "L_r": 2250}))
    assert (free.verdict, free["mode_a"], free["P_cr"]) == ("NG", "鋼板面内の座屈", pytest.approx(106.3, abs=0.05))
    assert (braced.verdict, braced["mode_a"]) == ("OK", "全体座屈")


def test_a_hybrid_beams_plate_stays_elastic_until_ultimate():
    stocky = {"h_w": 60, "σ_y": 235}
    moments = [filled(BEAM, stocky | {"期間": term})["M_a"] for term in ("長期", "短期", "終局")]
    assert moments == pytest.approx([235 / 1.5 * 6 * 125**2 / 6e6, 235 * 6 * 125**2 / 6e6, 235 * 6 * 125**2 / 4e6])
    assert filled(BEAM, stocky | {"Q": 1.01 * 235 / sqrt(3) * 750 / 1.5e3}).verdict == "NG"


@both_editions
def test_the_weak_axis_works_on_the_inner_laminae(plain):
    floor = filled(FLOOR, {"θ": "弱軸", "M": 11, "L": 1500, **own(0.35)}, plain)
    assert (floor.verdict, floor["R_1"]) == ("NG", pytest.approx(11 / (0.35 * 18 * 1.3)))
    wall = filled(WALL, {"θ": "弱軸"}, plain)
    assert (wall["F_cu"], wall["F_be"]) == (10.5, 18)
    assert filled(FLOOR, {"構成": "Mix-150-5"}, plain)["F_be"] == 20.5


@both_editions
def test_the_moment_and_shear_are_at_least_those_of_the_uniform_load(plain):
    sheet = filled(FLOOR, {"w": 150, "L": 2000, "b": 500}, plain)
    assert (sheet["M_d"], sheet["Q_d"]) == pytest.approx((75 * 2**2 / 8, 75))
    assert min(sheet["R_1"], sheet["R_2"]) > 1


@both_editions
def test_legal_strengths_act_on_the_gross_section(plain):
    floor = filled(FLOOR, LEGAL | {"F_bk": 10, "F_sk": 0.9, "期間": "終局"}, plain)
    assert (floor["M_a"], floor["Q_a"]) == pytest.approx((10 * 1000 * 150**2 / 6e6, 0.9 * 150 / 1.5))
    wall = filled(WALL, LEGAL | {"F_ck": 8, "F_bk": 10, "期間": "終局"}, plain)
    assert wall["N_a"] == pytest.approx((1.3 - 0.01 * 3000 * sqrt(12) / 150) * 8 * 150)
    assert not floor.texts("警告") + wall.texts("警告")
    assert filled(FLOOR, LEGAL | {"F_bk": 10, "F_sk": 0.9, "θ": "弱軸"}, plain).texts("警告")
    assert filled(FLOOR, LEGAL, plain).verdict == NOT_CALCULATED
    assert [len(sheet.texts("※ 強度は研究値")) for sheet in (floor, wall, filled(FLOOR, {}, plain))] == [0, 0, 1]


@both_editions
def test_a_wall_past_its_euler_load_is_ng_by_a_rising_ratio(plain):
    euler = pi**2 * 0.85 * 1609.3e6 / 3000**2
    sheets = [filled(WALL, {"P": share * euler, "期間": "終局"}, plain) for share in (0.9, 1, 1.1, 5)]
    assert {sheet.verdict for sheet in sheets} == {"NG"}
    assert [sheet["R_2"] for sheet in sheets] == sorted(sheet["R_2"] for sheet in sheets)


@both_editions
def test_a_clt_joint_takes_aijs_share_of_its_tested_curve(plain):
    sheet = filled(JOINT, {"No": "壁床-壁 せん断", "Q": 50, "期間": "長期"}, plain)
    assert (sheet.verdict, sheet["P_a"]) == ("NG", pytest.approx(1.1 / 3 * 1.5 * 90))
    assert filled(JOINT, {"No": "壁床-壁 せん断"}, plain).verdict == NOT_CALCULATED


@pytest.mark.parametrize(("term", "share"), [("長期", 1 / 1.5), ("中長期", 1 / 1.5), ("中短期", 1), ("短期", 1)])
def test_the_band_plate_takes_the_laws_stresses(term, share):
    assert filled(BAND, {"期間": term}, True)["N_a"] == pytest.approx(share * 120 * 9 * 235 / 1e3)


@pytest.mark.parametrize(
    ("sheet", "count", "load", "loads"),
    [
        (LSB, "n", "Q", (5, 30, 55, 70)),
        (COLUMN, "m", "N", (80, 90, 100, 108)),
        (BEAM, "m", "M", (3, 3.6, 4, 4.2)),
    ],
)
def test_the_count_beside_the_input_is_the_least_that_passes(sheet, count, load, loads):
    answers = [filled(sheet, {load: value}, True)[f"{count}_req"] for value in loads]
    for value, answer in zip(loads, answers, strict=True):
        assert filled(sheet, {load: value, count: answer}, True).verdict == "OK"
        if answer > answers[0]:
            assert filled(sheet, {load: value, count: answer - 1}, True).verdict == "NG"
    assert len(set(answers)) == len(loads)
    assert "不足" in filled(sheet, {load: 10 * loads[-1]}, True)[f"{count}_req"]


@pytest.mark.parametrize(
    ("sheet", "loads"), [(FLOOR, {}), (FLOOR, {"M": 14}), (FLOOR, {"Q": 70}), (WALL, {}), (WALL, {"l": 6000})]
)
def test_each_pattern_in_the_sizing_table_has_the_ratio_of_its_own_sheet(sheet, loads):
    laminae = loads | {"h_0": 27, "E_out": 8000, "E_in": 3500}
    table = filled(sheet, laminae | {"構成": "JAS 7-7"}, True)
    names = ["JAS 3-3", "JAS 5-5", "JAS 5-7", "JAS 9-9"]
    sheets = [filled(sheet, laminae | {"構成": name}, True) for name in names]
    for row, each in enumerate(sheets):
        ratios = [each.values[place.row + 1, place.column + 1] for place in each.page.ratios]
        assert table["ratio", row] == pytest.approx(max(ratios), rel=1e-9)
    first = next(name for name, each in zip(names, sheets, strict=True) if each.verdict == "OK")
    assert table["最薄"].endswith(f"層{len(LAYUPS[first].directions)}プライ")


@both_editions
def test_a_row_of_the_lsb_schedule_is_the_design_sheet(plain):
    rows = [(25, 60, 90, 1, 5), (16, 180, 0, 3, 30), (25, 150, 0, 4, 95), (20, 95, 90, 6, 50)]
    joints = [dict(zip(("d", "l", "θ", "n", "Q"), row, strict=True)) | {"r": 0.33, "F": 235} for row in rows]
    typed = {(symbol, n): value for n, joint in enumerate(joints) for symbol, value in joint.items()}
    schedule = filled(("joint-schedule", "LSB"), typed, plain)
    for n, joint in enumerate(joints):
        design = filled(LSB, joint, plain)
        assert (schedule["mode_a", n], schedule["n_req", n]) == (design["mode_a"], design["n_req"])
        for symbol in ("p_y", "Q_a", "R", "R_2"):
            assert schedule[symbol, n] == pytest.approx(design[symbol], rel=1e-12)
        assert schedule["verdict", n] == design.verdict
