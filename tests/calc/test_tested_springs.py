"""Springs that come from the LSB paper's and the grout-joint report's tests."""

from itertools import pairwise

import pytest
from pytest import approx

from tsjxl.calc import RangeWarning, curves, lsb
from tsjxl.calc.gj import bearing, rebar, tension


@pytest.mark.parametrize(
    ("direction", "lubricant", "load", "slips"),
    [
        (0, "無", 118, (1.29, 1.72)),
        (0, "有", 118, (0.66, 0.87)),
        (90, "無", 77, (1.27, 1.6)),
        (90, "有", 77, (0.67, 0.7)),
    ],
)
def test_the_lsb_reaches_table_3s_load_within_its_range_of_slips(direction, lubricant, load, slips):
    curve = lsb.slip_curve(load / 4, 25, 150, direction, lubricant)
    assert slips[0] < curve[1][0] < slips[1]
    assert curve[-1] == (20, load / 4)


def test_another_lsb_is_a_warning():
    with pytest.warns(RangeWarning, match="measured only"):
        lsb.slip_stiffness(30, 150)


def test_the_pin_group_of_fig_5_3_5_breaks_before_it_yields():
    assert tension.pin_curve(139.72, 265.99, 272)[1:] == ((approx(1.90, abs=0.005), 265.99),)


@pytest.mark.parametrize("py", [60, 100, 125, 200])
@pytest.mark.parametrize("t1", [110, 176.9])
def test_the_joint_with_yielding_pins_is_its_parts_in_series(py, t1):
    anchor = (18.2, 800, 325, 490)
    parts = tension.pin_curve(83.83, t1, py), curves.elastic_plastic(927.4, 407.2), tension.anchor_curve(*anchor)
    points = tension.tension_curve(83.83, 927.4, t1, 407.2, *anchor, py=py).points
    assert [each for point in points for each in point] == approx([x for xy in curves.in_series(*parts) for x in xy])


def test_a_rebar_anchor_softens_at_260_and_ends_at_a_tenth_of_its_length():
    curve = rebar.anchor_curve(25.4, 625, 345, 0.5)
    assert [load / 0.5067 for _, load in curve] == approx([0, 260, 345, 345], rel=1e-4)
    slopes = [(y1 - y0) / (x1 - x0) for (x0, y0), (x1, y1) in pairwise(curve)]
    assert slopes == approx([166.2, 83.1, 0], abs=0.05)
    assert curve[-1][0] == 62.5
    assert len(rebar.anchor_curve(25.4, 625, 235)) == 3
    with pytest.warns(RangeWarning, match="less deeply"):
        rebar.anchor_curve(25.4, 400, 345, 0.5)


def test_the_knob_joints_shear_curve_stays_under_the_load_to_which_it_fell():
    curve = bearing.tested_shear_curve("knob")
    assert curves.load_at(curve, 87.0 / 36.89) == approx(87.0)  # the two labels of Fig. 5.3-20
    assert curve[-1] == (40, 120)
