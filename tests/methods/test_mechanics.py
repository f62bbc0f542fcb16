"""Joints and members that pass a simpler check and fail, each against a calculation by hand."""

from math import cos, hypot, pi, sqrt

import pytest

from tests.methods.marks import BAND, BEAM, COLUMN, FLOOR, KNOBS, LSB, PLATE, TENSION, WALL, assessed, calculated
from tsjxl.calc import hybrid

M24 = pi * 21.85**2 / 4
EI, GA, Z = 1609.3e9, 18165e3, 2959.7e3  # L70-150-5, as the report's Table 5.2.1 prints them


def fails_at(result, ratio, word):
    (mark,) = result.marks.itertuples()
    assert (mark.verdict, result.problems) == ("NG", [])
    assert mark.ratio == pytest.approx(ratio, rel=1e-3) and word in mark.check


def test_a_reversed_shear_loads_the_other_edge():
    near_the_edge = {LSB: {"s_1": 100, "e_1": 200, "h": 340}}
    assert assessed(near_the_edge, 短期={"Q": 34}).passed
    fails_at(assessed(near_the_edge, K={"Q": 34}), 4 * 25 / 40, "Distances")
    fails_at(assessed({LSB: {"s_1": 100, "e_1": 200, "h": 400}}, K={"Q": 34}), 34 / (2 / 3 * 36), "reversed")


def test_a_reversed_shear_loads_the_other_end():
    short_end = {LSB: {"θ": "繊維方向", "e_3": 100}}
    assert assessed(short_end, 短期={"Q": 30}).passed
    fails_at(assessed(short_end, K={"Q": 30}), 7 * 25 / 100, "Distances")


def test_two_shears_act_together():
    fails_at(assessed({LSB: {}}, 短期={"Q": 50, "Q_minor": 50}), hypot(50, 50) / (2 / 3 * 4 * 19.147), "Two shears")


def test_a_narrow_panel_buckles_in_its_own_plane():
    post = {"構成": "JAS 7-7", "h_0": 30, "E_out": 6000, "E_in": 6000, "b": 150, "l": 4500, "e": 0}
    buckling = 3000 / (4500 * sqrt(12) / 150) ** 2 * 13.5 * 150 * 120 / 1000
    fails_at(assessed({WALL: post}, 長期={"N": -50}), 50 / (0.366 * buckling), "")


def test_the_tables_moment_on_a_wall_is_magnified():
    area, load, moment = 90_000, 300 / 0.666, 25 / 0.666
    slenderness = 3000 / sqrt(0.85 * EI / ((2 * 7250 + 4750) / 3) / area)
    buckling, euler = (1.3 - 0.01 * slenderness) * 15 * area / 1000, pi**2 * 0.85 * EI / 3000**2 / 1000
    ratio = load / buckling + moment / cos(pi / 2 * sqrt(load / euler)) / (25 * Z / 1e6)
    fails_at(assessed({WALL: {"e": 0}}, 短期={"N": -300, "M": 25}), ratio, "5.3.12")


def test_adjacent_cross_plies_count_at_the_tested_phi():
    typed, tested = (calculated(WALL, {"構成": "L70-120-4", "φ": phi}) for phi in (0.85, 0.8))
    assert typed["N_a"] == tested["N_a"]


def test_a_floor_deflects_under_the_tables_long_term_moment():
    load = 8 * 18e6 / 3600**2
    deflection = 2 * (5 * load * 3600**4 / (384 * EI) + load * 3600**2 / (8 * GA))
    fails_at(assessed({FLOOR: {"w": 3}}, 長期={"M": 18, "Q": 20}), deflection / 14.4, "Deflection")
    assert assessed({FLOOR: {"w": 3}}, 短期={"M": 18, "Q": 20}).passed


def test_the_legal_route_asks_for_no_research_strength():
    legal = {"根拠": "告示の基準強度", "F_b": None, "F_bk": 10}
    floor = legal | {"F_s": None, "F_sk": 0.9}
    assert assessed({FLOOR: floor, WALL: legal | {"F_c": None, "F_ck": 8}}, 短期={"N": -9, "M": 3, "Q": 3}).passed
    for strength, is_suspect in ((0.9, False), (2.7, True)):
        warnings = assessed({FLOOR: floor | {"F_sk": strength}}, 短期={"M": 3, "Q": 3}).warnings
        assert any("面内せん断" in str(warning) for warning in warnings) == is_suspect


def test_a_plate_on_the_compression_side_changes_side():
    pressed = {PLATE: {"No": "壁-基礎 せん断 圧縮側"}}
    assert assessed(pressed, 短期={"Q": 200}).passed
    fails_at(assessed(pressed, K={"Q": 200}), 200 / (2 / 3 * 1.5 * 75), "tension side")


@pytest.mark.filterwarnings("ignore::tsjxl.calc.RangeWarning")
def test_mu_belongs_to_one_bay():
    bay = hybrid.bending(6, 125, 28, 150, 6000, 1.1 * 2240, 7 * 36_000 / 6720, 325, 2240).mcr
    fails_at(assessed({BEAM: {"L": 6720, "m": 7}}, 長期={"M": 2.4}), 2.4 / (0.366 * bay), "Bending")


def test_compression_magnifies_a_hybrid_beams_moment_and_is_still_to_be_checked():
    euler = pi**2 * (205_000 * 6 * 125**3 + 2 * 6000 * 28 * 150**3) / 12 / 2400**2 / 1000
    assert calculated(BEAM, {"M": 1, "N": 0.666 * euler / 2})["M_d"] == pytest.approx(2)
    assert not assessed({BEAM: {}}, 短期={"N": -1, "M": 1}).passed


def test_the_column_that_buckled_between_its_rings_counts_at_about_its_tested_load():
    assert calculated(COLUMN, {"h_w": 76, "σ_y": 407, "m": 3}, "終局")["N_a"] == pytest.approx(180, rel=0.02)


def test_a_brace_yields_at_its_holes():
    fails_at(assessed({COLUMN: {}}, 長期={"N": 150}), 150 / (325 / 1.5 * 6 * 108 / 1000), "Tension")


def test_a_thread_may_not_break_before_its_shank_yields():
    fails_at(assessed({TENSION: {"A_e": 200}}, 短期={"N": 60}), 325 * M24 / (490 * 200), "thread")


def test_weak_welds_are_named():
    fails_at(assessed({TENSION: {"A_w": 1200}}, 短期={"N": 60}), 610 * M24 / (235 / sqrt(3) * 1200), "welds")


def test_holes_that_were_not_deducted_are_checked():
    net = 235 * 9 * (50 + min(hypot(64, 56) - 32, 64 - 16))
    fails_at(assessed({TENSION: {"d_h": 0, "e_L": 25, "e_R": 25}}, 短期={"N": 60}), 610 * M24 / net, "net plate")


def test_the_columns_web_yields_before_large_welds():
    capacity = sqrt(2) * 50 * 6 * 235 + 4.5 * 100 * 235
    fails_at(assessed({BAND: {"d": 0, "S": 9}}, 短期={"N": 100}), 120 * 9 * 235 / capacity, "flange")


def test_solver_noise_is_no_force():
    assert assessed({COLUMN: {}}, 短期={"N": -50, "M": 0.0001}).passed


@pytest.mark.parametrize(
    ("key", "force", "peak", "end"),
    [
        (TENSION, "N", 490 * M24 / 1000, 0.16 * 800 + 1.843),  # the pins and the tie bolt add the last
        (KNOBS, "N", 490 * pi * 25.4**2 / 4000, 62.5),
        (PLATE, "N", 179, 62.1),
        (LSB, "Q", 4 * 19.147, 20),
    ],
)
def test_a_ductile_joint_is_held_to_the_peak_and_the_end_of_its_curve(key, force, peak, end):
    assert assessed({key: {}}, 終局={force: 0.99 * peak, "deformation": 0.99 * end}).passed
    fails_at(assessed({key: {}}, 終局={force: 1.01 * peak}), 1.01, "")
    fails_at(assessed({key: {}}, 終局={force: 0.5 * peak, "deformation": 1.1 * end}), 1.1, "deformation")


def test_an_anchor_whose_thread_is_given_stops_at_the_threads_rupture():
    assert calculated(TENSION, {"A_e": 353}, "終局")["T_a"] == pytest.approx(490 * 0.353)
