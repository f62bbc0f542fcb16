"""Eq. 7–13 against a member built of elements, with its rings as springs."""

import random

import numpy as np
import pytest
from pytest import approx

from tsjxl.calc import hybrid, hybrid_slip

ES = 205_000


def by_springs(ts, bs, hw, bw, ew, length, springs, moment):
    """Springs in N/mm at even steps. It finds the glulam's force in each step by the least complementary energy."""
    step, e = length / (len(springs) - 1), hw + ts
    ei = 2 * ew * bw * hw**3 / 12 + ES * bs * ts**3 / 12
    x = (np.arange(len(springs) - 1) + 0.5) * step
    m = 4e6 * moment * (x * (length - x) - step**2 / 12) / length**2  # the mean over the step
    to_springs = np.eye(len(springs), len(x)) - np.eye(len(springs), len(x), -1)
    matrix = 2 * to_springs.T @ (to_springs / springs[:, None]) + step * (e**2 / ei + 2 / (ew * hw * bw)) * np.eye(
        len(x)
    )
    q = np.linalg.solve(matrix, step * e * m / ei)
    return x, q, to_springs @ q, (m - q * e) / ei


def members():
    generator = random.Random(584)
    for _ in range(8):
        sizes = [(4, 16), (80, 150), (30, 90), (150, 200), (5000, 12_000), (1500, 5000)]
        yield [generator.uniform(*span) for span in sizes], 10 ** generator.uniform(0, 3)


@pytest.mark.parametrize(("member", "k"), list(members()))
def test_slip_shares_and_kh_against_many_small_springs(member, k):
    ts, bs, hw, bw, ew, length = member
    step = length / 301
    springs = k * step * np.r_[0.5, np.ones(300), 0.5]
    x, q, forces, curvature = by_springs(*member, springs, 2)
    for index in (0, 40, 120):
        here = hybrid_slip.shares(*member, k, 2, index * step)
        assert (here.slip, here.shear_flow) == approx(forces[index] / springs[index] * np.array([1, k]), rel=2e-3)
    here = hybrid_slip.shares(*member, k, 2, x[90])
    assert (here.q * 1e3, here.curvature) == approx((q[90], curvature[90]), rel=2e-3)
    assert 2 * here.m_w + here.m_s + here.q * (hw + ts) / 1e3 == approx(here.moment)
    assert here.m_s / here.m_w == approx(ES * bs * ts**3 / (ew * bw * hw**3))
    assert here.stress_w == approx(here.q * 1e3 / (hw * bw) + here.m_w * 1e6 / (bw * hw**2 / 6))
    slips = forces / springs
    assert here.strain_w - here.strain_s == approx((slips[91] - slips[90]) / step, rel=2e-3)  # eq. 8
    assert hybrid_slip.shares(*member, k, 2).mu == approx(hybrid.composite(*member, k).mu)
    # §5.2: P·δ = wL²/8 with δ = wL/Kh.
    assert hybrid_slip.restraint_stiffness(*member, k) * length / 8 == approx(hybrid.overall_buckling(*member, k))


@pytest.mark.parametrize("rings", range(3, 8))
def test_the_force_on_a_ring_is_not_below_that_of_the_real_rings(rings):
    member = (6, 125, 45, 150, 6000, 2400)
    real = max(by_springs(*member, np.full(rings, 36e3), 1)[2]) / 1e3
    assert real <= hybrid_slip.ring_force(*member, hybrid.slip_modulus(2400, rings, 36), 1, 36) <= 1.6 * real


def test_no_rings_and_rigid_ones():
    member = (6, 125, 45, 150, 6000, 2400)
    section = hybrid.section(*member[:5])
    rotation = 1e6 * 2400 / (3 * section.ei_d * 1e9)
    for k in (0, 1e-8, 1e-6):
        assert hybrid_slip.shares(*member, k, 1, 0).slip == approx(rotation * section.e / 2, rel=1e-6)
    rigid = hybrid_slip.shares(*member, 1e16, 1, 0)
    assert rigid.shear_flow == approx(4e6 / 2400 * 6000 * section.aw * section.e / 2 / (section.ei_i * 1e9), rel=1e-5)
    assert rigid.mu is None
