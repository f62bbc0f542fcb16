"""CLT grades, walls, ties and connectors."""

import random

import numpy as np
import pytest
from pytest import approx

from tsjxl.calc import InputError, RangeWarning, connector
from tsjxl.calc.clt import buckling, grades, wall
from tsjxl.calc.standards import ties


def test_the_proposals_give_the_grout_joint_reports_strengths():
    panel = grades.proposal("S90-5-5")
    assert (panel.fc, panel.ft) == approx((12.42, 9.22), abs=0.0051)


@pytest.mark.parametrize(
    ("grade", "axis", "moduli", "lamina", "working"),
    [
        ("Mx60-5-5", "強軸", (6, 0, 3, 0, 6), (6, 21.6, 16, 27), 5),
        ("Mx60-5-5", "弱軸", (0, 3, 0, 3, 0), (3, 15.6, 11.5, 19.5), 3),
        ("Mx120-5-7", "強軸", (12, 12, 0, 3, 0, 12, 12), (12, 33.6, 25, 42), 7),
        ("Mx90-5-7", "弱軸", (0, 0, 3, 0, 3, 0, 0), (3, 15.6, 11.5, 19.5), 3),
        ("S60-3-3", "弱軸", (0, 6, 0), (6, 21.6, 16, 27), 1),
        ("S90-3-4", "強軸", (9, 0, 0, 9), (9, 27.6, 20.5, 34.5), 4),
    ],
)
def test_a_proposal_against_thin_fibres(grade, axis, moduli, lamina, working):
    e0, compression, tension, bending = lamina
    e = np.repeat(moduli, 1000) / e0
    z = np.arange(len(e)) - (len(e) - 1) / 2
    area, inertia = e.mean(), (e * z**2).sum() / (z**2).sum()
    strengths = 0.75 * compression * area, 0.75 * tension * area, 0.4875 * bending * inertia, 0.6 * bending * area
    expected = (len(moduli), working, area, inertia, 1000 * e0 * area, 1000 * e0 * inertia, *strengths)
    assert grades.proposal(grade, axis) == approx(expected, rel=1e-5)


def test_a_proposal_says_that_it_is_unconfirmed_and_there_is_none_for_shear():
    with pytest.warns(RangeWarning, match="unconfirmed"):
        assert grades.proposed_strength("ｍｘ６０－５－５", "圧縮") == approx(8.1)
    with pytest.raises(InputError, match="strength"):
        grades.proposed_strength("Mx60-5-5", "Fs")


def test_a_strength_that_is_another_axiss_or_directions_is_named():
    assert grades.mistaken_for("Mx60-5-5", 0, "fb_in", 10.37) == (0, "fb_out")
    assert grades.mistaken_for("Mx60-5-5", 90, "fc", 8.1) == (0, "fc")
    assert grades.mistaken_for("Mx60-5-5", 0, "fb_out", 10.4) is None


def test_the_magnifier_is_that_of_the_eccentric_column():
    panel = (30, 6000, (0, 90, 0, 90, 0), 3000)
    moment = buckling.bowing(*panel, 400, 25).moment
    assert wall.magnifier(400, buckling.column(*panel).euler) == approx(moment / 10)
    with pytest.raises(InputError, match="below the Euler load"):
        wall.magnifier(100, 100)


def test_a_narrow_wall_buckles_in_its_plane():
    assert wall.slenderness(150, 120, 3000) == approx(3000 / (120 / 12**0.5))
    assert wall.slenderness(150, 120, 3000, 1500) == approx(3000 / (150 / 12**0.5))


def test_the_tie_force_is_in_equilibrium_with_a_push_or_with_the_other_tie():
    generator, seen = random.Random(611), set()
    for _ in range(200):
        n, m, j = generator.uniform(-200, 200), generator.uniform(-150, 150), generator.uniform(600, 2000)
        offset = j * generator.uniform(0.4, 0.7)
        tie = wall.tie_force(n, m, j, offset)
        other = n - tie  # a pull at −offset, or a push at offset − j
        seen.add("none" if not tie else "lifted" if other > 0 else "bearing")
        if tie:
            assert tie * offset + other * (-offset if other > 0 else offset - j) == approx(abs(m) * 1000)
        else:
            assert abs(m) * 1000 <= -n * (j - offset)
    assert len(seen) == 3


def test_the_contact_spring_yields_at_the_timbers_strain():
    assert wall.contact_curve(37_500, 200, 150, 6, 15) == ((0, 0), (6 / 200 * 150, 225), (15, 225))


@pytest.mark.parametrize(
    ("grade", "printed"),
    [
        ("ABR400", (36.9, 45.1, 57.6, 71.2, 83.0, 108, 132, 163, 192, 229, 263, 282, 316)),
        ("ABR490", (51.0, 62.4, 79.6, 98.5, 115, 149, 182, 226, 266, 317, 364, 386, 434)),
    ],
)
def test_the_catalogues_yield_loads(grade, printed):
    assert tuple(float(f"{ties.yield_load(size, grade):.3g}") for size in ties.BOLTS) == printed


def test_a_bolt_in_tension_is_the_lesser_of_its_thread_and_its_washer():
    assert ties.allowable_tension(245, 325, 10_000, 6, "長期", 0.7) == approx((245 * 325 / 1500, 15.4, 15.4, "washer"))
    assert ties.allowable_tension(245, 325, 30_000, 6, "短期")[2:] == approx((79.625, "bolt"))


def test_washers_and_stretch():
    assert [ties.least_washer(20, each) for each in ("厚さ", "角", "丸")] == [9, 105, 120]
    assert ties.least_washer(18, "side", "shear") == 60
    with pytest.raises(InputError, match="7 ends"):
        ties.least_washer(27, "side")
    ratios = [ties.stretch_ratio(*tie) for tie in ((400, "基礎"), (100, "上下階"), (900, "基礎", 8), (200, "基礎", 16))]
    assert ratios == approx([1, 2, 1.25, 1.25])


def test_the_interaction_is_in_proportion_to_the_forces():
    assert connector.interaction(1, 0.3, 0.4, 0.1) == approx(0.8)
    assert connector.interaction(2, 0.6, 0.8) == approx(1)
    assert connector.interaction(2, 1.2, 0, 1.6) == approx(2)
