"""The four grout-joint sheets: each way of failing, the allowable capacities, and what they print."""

import random
from math import pi

import pytest

from tests.sheets.forms import form
from tsjxl.calc.clt.layups import LAYUPS
from tsjxl.functions import CATALOGUE
from tsjxl.methods import DURATION, OWN_NUMBERS

DURATIONS = ["長期", "中長期", "中短期", "短期", "終局"]
TYPED = {"算定": "実験値", "p_y": 27.2, "k": 37.6}
# The first column of the report's Fig. 5.4-4.
REPORT = TYPED | {"p": 64, "e_L": 25, "e_R": 25, "d_h": 0, "F_p": 258.5, "d_3": "M27"}
M27_IN_KNOBS = {"d": "M27", "σ_y": "ABR490", "σ_u": "ABR490", "σ_max": "ABR490"}
both_editions = pytest.mark.parametrize("plain", [False, True], ids=["add-in", "plain"])


def sheet(name, inputs=None, plain=True):
    return form("gj-joint", name, plain).filled(inputs)


def value(name, *cells):
    return CATALOGUE[name].evaluate(*cells).value


def says(filled, words):
    return any(words in text for text in filled.texts(""))


def warns(filled, words):
    return any(words in text for text in filled.texts("警告"))


@both_editions
@pytest.mark.parametrize("name", ["引張", "圧縮", "せん断", "コブ定着"])
def test_the_example_passes_with_no_warning_and_so_does_no_load(name, plain):
    example = sheet(name, plain=plain)
    assert (example.verdict, example.texts("警告")) == ("OK", [])
    assert not any(outcome.warnings for outcome in example.outcomes)
    (load,) = (s for s, entry in form("gj-joint", name, plain).entries.items() if entry.load and entry.example)
    assert sheet(name, {load: 0}, plain).verdict == "OK"


@both_editions
def test_the_reports_own_joint_gives_its_printed_values_beside_aijs(plain):
    joint = sheet("引張", REPORT, plain)
    printed = {"P_ug": 246.7, "P_ru": 326.4, "P_us": 282.8, "k_1": 139.7, "T_2": 407.2, "T_3y": 157.6, "T_3": 237.7}
    assert {symbol: round(joint[symbol], 1) for symbol in printed} == printed
    assert (joint["K_j"], joint["R_3"]) == pytest.approx((61.418, 295.9 / 246.7), rel=1e-3)
    assert sheet("引張", REPORT | {"d_h": 17}, plain)["R_2"] == pytest.approx(237.7 / 203.7, rel=1e-3)
    assert joint["P_uj"] == pytest.approx(2 * 0.85 * 5 * 27.2)
    assert joint["R_2"] < 1 < sheet("引張", REPORT | {"根拠": "規準"}, plain)["R_2"]
    assert says(joint, "報告書の M27 の例")
    assert not says(sheet("引張", plain=plain), "報告書の M27 の例")


@pytest.mark.parametrize(
    ("inputs", "check"), [({"c": 73}, "R_4"), ({"e": 111}, "R_5"), ({"g": 47}, "R_6"), ({"p": 63}, "R_7")]
)
def test_a_distance_below_the_least_is_ng(inputs, check):
    joint = sheet("引張", {"d_3": "M16", "T": 10} | inputs)
    assert (joint.verdict, joint[check] > 1, joint["R_3"] < 1) == ("NG", True, True)


@pytest.mark.parametrize(
    ("inputs", "words"),
    [({"A_e": 400}, "軸部より"), ({"t_s": 20}, "2 mm"), ({"d_3": "M30"}, "M27・D25"), ({"d_3": "D22"}, "ボルトとして")],
)
def test_an_anchor_or_a_slit_unlike_the_tested_is_a_warning(inputs, words):
    assert warns(sheet("引張", inputs), words)


def test_the_tested_pitch_is_a_warning():
    joint = sheet("引張", {"p": 64})
    assert (joint.verdict, warns(joint, "7d")) == ("OK", True)


@pytest.mark.parametrize("layup", [name for name in LAYUPS if name.startswith("JAS")])
def test_a_pin_is_that_of_the_limit_analysis(layup):
    """The sheet has closed forms, and the function searches for the equilibrium."""
    generator, grains, modes = random.Random(layup), LAYUPS[layup].directions, set()
    for thickness, d in ((36, 26), (90, 16), (150, 16), (generator.uniform(200, 300), generator.uniform(10, 16))):
        group, slit = generator.choice(["J1", "ひのき", "すぎ"]), generator.choice([9, 11, 14])
        joint = sheet("引張", {"構成": layup, "t_c": thickness, "d": d, "d_h": d, "樹種": group, "t_s": slit})
        panel = (thickness / len(grains), grains, slit)
        assert joint["p_0"] == pytest.approx(value("AIJ_PIN_PY", d, 235, group, *panel), rel=1e-9)
        assert joint["N_y"] == value("AIJ_PIN_MODE", d, 235, group, *panel)
        if not warns(joint, "下限厚さ"):
            assert joint["k_0"] == pytest.approx(value("AIJ_PIN_K", d, 9000, *panel), rel=1e-9)
        modes.add(joint["N_y"])
    assert modes == {1, 3, 4}


def test_a_taper_and_own_plies_leave_the_pin_what_it_bears_on():
    plies = {("h_i", 0): 40, ("θ_i", 0): 0, ("h_i", 1): 35, ("θ_i", 1): 90}
    joint = sheet("引張", {"構成": OWN_NUMBERS, "l_t": 8, **plies})
    strengths = [value("AIJ_FE", 16, "J1", angle) for angle in (90, 0)]
    assert joint["p_0"] == pytest.approx(value("EYT_SLOTTED_PY", 16, 235, [29.5, 32], strengths), rel=1e-9)
    assert warns(sheet("引張", {"構成": OWN_NUMBERS, ("h_i", 0): 40, ("θ_i", 0): 0}), "届かない")


def test_a_typed_py_of_another_panel_does_not_pass_in_silence():
    typed = TYPED | {"d_3": "M16", "T": 10}
    assert not sheet("引張", typed).texts("警告")
    for other in ({"t_c": 90}, {"樹種": "すぎ"}, {"d": 12}):
        assert warns(sheet("引張", typed | other), "このパネルの計算値")
    assert sheet("引張", typed | {"t_c": 90, "構成": "JAS 3-3", "樹種": "すぎ"}).verdict == "NG"


@pytest.mark.parametrize("basis", [{}, {DURATION: OWN_NUMBERS, "k_d": 0.6}])
def test_no_factor_takes_the_anchor_past_its_yield_load(basis):
    joint = sheet("引張", {"σ_y": "ABR400", "σ_u": "ABR400", "T": 89.5} | basis)
    assert (joint.verdict, round(joint["T_a"], 1), joint["mode_a"]) == ("NG", 88.1, "アンカー")


@pytest.mark.parametrize(
    ("name", "allowable", "ultimate"),
    [("引張", "T_a", "T_j"), ("圧縮", "N_a", "N_u"), ("せん断", "Q_a", "Q_u"), ("コブ定着", "T_a", "T_u")],
)
def test_the_engineers_own_factor_multiplies_the_ultimate_strength(name, allowable, ultimate):
    joint = sheet(name, {DURATION: OWN_NUMBERS, "k_d": 0.6})
    assert joint[allowable] == pytest.approx(0.6 * joint[ultimate])
    assert sheet(name, {DURATION: OWN_NUMBERS}).verdict != "OK"


@pytest.mark.parametrize("moisture", ["通常", "常時湿潤"])
@pytest.mark.parametrize("duration", DURATIONS)
def test_each_part_takes_its_own_rule(duration, moisture):
    basis = {DURATION: duration, "K_m": moisture}
    joint = sheet("引張", basis | {"A_w": 2000, "A_e": 353})

    def timber(p0):
        return value("AIJ_KM", moisture) * p0 if duration == "終局" else value("AIJ_PA", p0, duration, moisture)

    expected = {
        "T_a1": timber(min(joint["P_ug"], joint["P_ru"])),
        "T_ap": value("BSL_STEEL", 235, duration) * 9 * (40 + 40 + 64 - 17) / 1000,
        "T_aw": value("BSL_WELD", 235, duration) * 2,
        "T_a2": value("BSL_BOLT", 420, duration) * pi * 144 / 1000,
        "T_a3": (490 if duration == "終局" else value("BSL_BOLT", 325, duration)) * 0.353,
    }
    assert {part: joint[part] for part in expected} == pytest.approx(expected)
    assert joint["T_a"] == pytest.approx(min(expected.values()))
    assert sheet("圧縮", basis)["N_a"] == pytest.approx(value("BSL_TIMBER", 12.42, duration, moisture) * 30)
    for bar, d in (("D25", 25.4), ("D29", 28.6)):
        knobs = sheet("コブ定着", basis | {"d": bar})
        assert (knobs["f_t"], knobs["T_ak"]) == pytest.approx((value("BSL_REBAR", 345, duration, d), timber(320)))


@pytest.mark.parametrize(
    ("inputs", "part"),
    [({"r_p": 0.4}, "木部"), ({"t_p": 3}, "挿入鋼板"), ({"A_w": 500}, "溶接部"), ({"d_2": 16}, "羽子板ボルト")],
)
def test_the_least_part_is_named(inputs, part):
    assert sheet("引張", inputs)["mode_a"] == part


def test_what_is_not_checked_is_printed_until_it_is():
    example, given = sheet("引張"), sheet("引張", {"A_w": 2000, "A_e": 353})
    for words in ("羽子板ボルトと挿入鋼板の溶接", "アンカーのねじ部（軸部"):
        assert (says(example, words), says(given, words)) == (True, False)


def test_the_pins_needed_keep_the_anchor_ductile_and_two_fewer_do_not():
    generator, answers = random.Random(3), set()
    for _ in range(24):
        inputs = {"t_p": 11, "F_p": 900, "d_2": 40, "根拠": generator.choice(["報告書", "規準"])}
        inputs |= {"d_3": generator.uniform(10, 28), "t_c": generator.choice([60, 120, 150, 240])}
        inputs |= {
            "c": generator.choice([107, 250, 500]),
            "g": generator.choice([64, 96]),
            "F_s": generator.uniform(1, 3),
        }
        inputs |= {"K_m": generator.choice(["通常", "常時湿潤"]), "面": generator.choice(["破断面1", "最小"])}
        needed = sheet("引張", inputs)["n_req"]
        answers.add(needed)
        if needed == "該当なし":
            assert sheet("引張", inputs | {"n": 200})["R_3"] > 1
        else:
            assert sheet("引張", inputs | {"n": needed})["R_3"] <= 1
            assert needed == 2 or sheet("引張", inputs | {"n": needed - 2})["R_3"] > 1
    assert len(answers) > 5


@both_editions
@pytest.mark.parametrize("grade", [M27_IN_KNOBS, {"d": "M27"}])
def test_the_knob_joint_that_failed_in_the_tests_fails_and_only_it_says_so(grade, plain):
    failed = sheet("コブ定着", grade | {"n": 6, "P_k": 50, "T": 50}, plain)
    assert (failed.verdict, warns(failed, "実験で破壊した")) == ("NG", True)
    held = sheet("コブ定着", {"n": 6, "P_k": 52}, plain)
    assert (held.verdict, says(held, "M27"), round(held["K_j"])) == ("OK", False, 166)
    assert warns(sheet("コブ定着", grade | {"n": 14}, plain), "確認されていない")


@pytest.mark.parametrize("less", [{"形式": "コブ定着"}, {"F_c": 60}, {"b_k": 40}, {"l_k": 100}, {"d": "M20"}])
def test_the_tested_shear_is_for_the_tested_joint_only(less):
    tested, other = sheet("せん断", {"根拠": "実験値"}), sheet("せん断", {"根拠": "実験値"} | less)
    assert (tested["Q_u"], says(tested, "スペーサー"), tested.texts("警告")) == (200, True, [])
    assert (other["Q_u"], warns(other, "満たない")) == (other["Q_k"], True)
    assert says(other, "スペーサー") == (other["Q_t"] == 200)


def test_a_joint_as_stiff_as_the_panel_is_rigid():
    assert [sheet("圧縮", {"K_TST": 400}, plain)["K_JNT"] for plain in (False, True)] == ["剛", "剛"]


# By sheet: the load, its check, and the inputs of which less is weaker.
WEAKER = {
    "引張": ("T", "R_1", "t_c F_t F_s F_d p_y e c t_p e_L F_p A_w d_2 σ_y2 F_2 d_3 A_e σ_y r_p k_d"),
    "圧縮": ("N", "R", "F_c A_1 A_2 A_3 k_d"),
    "せん断": ("Q", "R", "F_c b_k l_k k_gL k_d"),
    "コブ定着": ("T", "R_1", "σ_y P_k k_d"),
}
GIVEN = {"p_y": 25, "F_d": 235, "F_p": 235, "A_w": 1500, "A_e": 353, "d_3": 21.85, "σ_y": 325, "k_d": 0.6}


@pytest.mark.parametrize("name", WEAKER)
def test_less_of_anything_or_more_load_never_lowers_the_load_ratio(name):
    """But for Table 6.9 of AIJ, whose factor for a row rises with the number of the yield mode."""
    generator, blank, (load, check, symbols) = random.Random(name), form("gj-joint", name, True), WEAKER[name]
    for _ in range(6):
        inputs = {each: GIVEN.get(each) or blank.example(each) for each in symbols.split()}
        inputs = {each: min(usual * generator.uniform(0.9, 1.2), max(usual, 1) * 1.2) for each, usual in inputs.items()}
        inputs |= {"r_p": 1, "k": 37.6} if "r_p" in inputs else {}
        inputs |= {load: 60, DURATION: generator.choice([*DURATIONS, OWN_NUMBERS])}
        for choice in sorted({"根拠", "算定", "形式"} & blank.entries.keys()):
            inputs[choice] = generator.choice(list(blank.entries[choice].words))
        before = blank.filled(inputs)
        changes = [{each: inputs[each] * generator.uniform(0.75, 1)} for each in symbols.split()]
        changes += [{load: 70}, {"K_m": "断続的に湿潤"}, *[{"n": 6}] * ("n" in blank.entries)]
        for change in changes:
            after = blank.filled(inputs | change)
            if after[check] != "error" and not (name == "引張" and after["K_n"] > before["K_n"] and "n" not in change):
                assert after[check] >= before[check] * (1 - 1e-12), (inputs, change)
