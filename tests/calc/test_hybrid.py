from math import pi, sqrt

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.linalg import solve_banded

from tsjxl.calc import RangeWarning, hybrid

members = st.tuples(
    st.floats(3, 25),
    st.floats(60, 400),
    st.floats(20, 200),
    st.floats(80, 450),
    st.floats(4000, 14_000),
    st.floats(800, 9000),
)
stiffnesses = st.floats(-2, 4).map(lambda power: 10**power)
SPECIMEN = (6, 125, 45, 150, 6000, 2400)


def by_finite_differences(ts, bs, hw, bw, ew, length, k, steps=4000):
    """Eq. 7–9 and 12 as they stand: Q″/K = Q/(Ew·Aw) − (e/2)·(M − Q·e)/EI_d, under a uniform load."""
    ei_d, e = 2 * ew * bw * hw**3 / 12 + 205_000 * bs * ts**3 / 12, hw + ts
    x = np.linspace(0, length, steps + 1)[1:-1]
    moment, beside = x * (length - x) / 2, np.full(steps - 1, (steps / length) ** 2 / k)
    diagonal = -2 * beside - 1 / (ew * hw * bw) - e**2 / (2 * ei_d)
    q = solve_banded((1, 1), np.array([beside, diagonal, beside]), -e * moment / (2 * ei_d))
    middle = steps // 2 - 1
    return moment[middle] / (moment[middle] - q[middle] * e), x, q / moment[middle] * 1e3


@given(members, stiffnesses)
def test_mu_solves_the_slip_equation(member, k):
    assert hybrid.composite(*member, k).mu == pytest.approx(by_finite_differences(*member, k)[0], rel=1e-6)


@given(members, stiffnesses, st.integers(200, 3800))
def test_the_glulams_force_solves_the_slip_equation(member, k, step):
    _, x, force = by_finite_differences(*member, k)
    assert hybrid.glulam_force(*member, k, 1, x[step]) == pytest.approx(force[step], rel=1e-5)


def test_the_glulams_force_runs_from_nothing_to_that_of_a_solid_section():
    solid = 1e6 * 6000 * 45 * 150 * 25.5 / (hybrid.section(*SPECIMEN[:5]).ei_i * 1e9) / 1e3  # M·E·A·y/EI
    assert hybrid.glulam_force(*SPECIMEN, 1e18, 1) == pytest.approx(solid)
    assert hybrid.glulam_force(*SPECIMEN, 0, 1) == hybrid.glulam_force(*SPECIMEN, 45, 1, 0) == 0


def test_a_narrow_member_buckles_in_the_plates_plane_unless_braced():
    narrow = (12, 75, 105, 105, 6500, 4500, 56, 325, 127)
    as_steel = 12 * 75**3 / 12 + 6500 / 205_000 * 210 * 105**3 / 12  # the transformed section
    free, braced = hybrid.compression(*narrow), hybrid.compression(*narrow, braced_length=2250)
    assert (free.pcr, free.mode) == (pytest.approx(pi**2 * 205 * as_steel / 4500**2), "in plane")
    assert (braced.pcr, braced.mode) == (braced.pcr2, "overall")


@given(members, st.floats(0, 1e18), st.floats(0, 1))
def test_the_stiffness_rises_with_k_between_its_bounds(member, k, share):
    stiffer, softer = hybrid.composite(*member, k), hybrid.composite(*member, k * share)
    assert stiffer.section.ei_d <= softer.ei_c <= stiffer.ei_c * (1 + 1e-14) <= stiffer.section.ei_i * (1 + 1e-13)


@given(members)
def test_mu_reaches_both_limits(member):
    section = hybrid.section(*member[:5])
    assert hybrid.composite(*member, 0).mu == 1
    assert hybrid.composite(*member, 1e18).mu == pytest.approx(section.ei_i / section.ei_d, rel=1e-9)


@pytest.mark.parametrize("k", [1e-3, 1e-5, 1e-7])
def test_mu_follows_its_series_for_a_very_soft_joint(k):
    member = hybrid.composite(*SPECIMEN, k)
    first_order = (1 - member.section.ei_d / member.section.ei_i) * 5 / 48 * k * member.alpha * 2400**2
    assert member.mu - 1 == pytest.approx(first_order, rel=1e-4)


@given(st.floats(3, 25), st.floats(200, 700))
def test_johnson_meets_euler_at_the_limiting_slenderness(ts, fy):
    length = pi * sqrt(205_000 / (0.6 * fy)) * ts / sqrt(12)
    for side in (1 - 1e-9, 1 + 1e-9):
        assert hybrid.plate_end(ts, 100, fy, length * side).stress == pytest.approx(0.6 * fy)
    assert hybrid.plate_end(ts, 100, fy, 2 * length).stress == pytest.approx(0.6 * fy / 4)


@given(members, stiffnesses, st.sampled_from([1, 2]))
def test_the_mode_is_that_of_the_capacity(member, k, glulams):
    column, beam = hybrid.compression(*member, k, 325, 120), hybrid.bending(*member, k, 325, glulams=glulams)
    loads = {"overall": column.pcr2, "end of plate": column.end.pcr1, "in plane": column.in_plane.pcr3}
    assert column.pcr == loads[column.mode] == min(loads.values()) <= column.bounds.pcr_i
    assert beam.mcr == {"lateral": beam.mcr2, "plastic moment": beam.mcr1}[beam.mode] <= beam.bounds.mcr_i


def test_the_moment_is_held_to_that_of_a_solid_section():
    beam = hybrid.bending(6, 125, 28, 150, 6000, 2400, 1e9, 433, glulams=2)
    assert beam.composite.mu * beam.bounds.mcr_d > beam.mcr2 == beam.bounds.mcr_i


@pytest.mark.parametrize(("hw", "coefficient"), [(100, 0.141), (50, 0.229), (200, 0.229), (10, 0.312)])
def test_the_torsion_constant_is_saint_venants(hw, coefficient):
    long, short = max(100, hw), min(100, hw)
    assert hybrid.lateral_bounds(6, 100, hw, 100, 6000, 2400).j_d / (long * short**3) == pytest.approx(
        coefficient, abs=5e-4
    )


def test_end_rings_and_bolts_in_eq_21():
    assert hybrid.slip_modulus(2000, 4, 40, 20, 3, 5) == (30 + 40 + 40 + 30 + 15) / 2
    assert hybrid.slip_modulus(2000, 0, 40, bolts=4, k_b=5) == 10


def test_more_bays_of_one_length_make_a_braced_beam_no_stronger():
    one, two, five = (hybrid.bending(6, 125, 28, 150, 6000, bays * 2464, 60, 433, 2240).mcr for bays in (1, 2, 5))
    assert two == five == pytest.approx(one)


def test_other_proportions_give_a_value_and_a_warning():
    with pytest.warns(RangeWarning, match="Pcr-i/Pys"):
        assert hybrid.compression(6, 125, 120, 150, 6000, 2400, 45, 407, 127).pcr > 0
