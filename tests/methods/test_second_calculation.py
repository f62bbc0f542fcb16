"""The checks of other directions and of second order on seeded inputs, worked again from the rules as published."""

import random
from math import ceil, cos, cosh, hypot, pi, sqrt

import pytest

from tests.methods.marks import BAND, BEAM, COLUMN, DOWEL, FLOOR, LSB, PLATE, TENSION, WALL, calculated

KD = {"長期": 1.1 / 3, "中長期": 1.43 / 3, "中短期": 1.6 / 3, "短期": 2 / 3, "終局": 1}
KS = {"長期": 1 / 1.5, "中長期": 1 / 1.5, "中短期": 1, "短期": 1, "終局": 1}
KT = {"長期": 0.366, "中長期": 1.3 * 0.366, "中短期": 0.8 * 0.666, "短期": 0.666, "終局": 1}


def trials(key, **spans):
    """A span is a list to choose from, or the two ends of a range."""
    chance = random.Random(key)
    for _ in range(40):
        given = {s: chance.choice(v) if isinstance(v, list) else chance.uniform(*v) for s, v in spans.items()}
        term = chance.choice([*KD])
        yield calculated(key, given, term), term, *given.values()


def same(found, **expected):
    for symbol, value in expected.items():
        assert found[symbol] == (value if isinstance(value, str) else pytest.approx(value, rel=1e-9)), symbol


@pytest.mark.parametrize("key", [LSB, DOWEL])
def test_dowels_under_reversed_and_second_shears(key):
    spans = {
        "θ": [0, 90], "n": [2, 4, 7], "d": (12, 26), "r": (0.3, 0.5), "s_1": (60, 200), "s_2": (50, 200),
        "e_1": (60, 400), "e_2": (30, 300), "e_3": (60, 400), "h": (650, 1200), "Q": (1, 60), "Q_m": (1, 40),
    }  # fmt: skip
    for joint, term, angle, n, d, r, s1, s2, e1, e2, e3, h, q, minor in trials(key, **spans):
        joint = joint.changed({"Q_r": q})

        def brittle(he, depth, d=d, r=r):
            splitting = 2 * (39.6 * min(r, 0.42) - 4.44) * min(150, 10 * d) * sqrt(he / (1 - he / depth))
            return min(splitting, 2 / 3 * he * 150 * 1.8) / 1000

        def allowed(timber, term=term, n=n):
            return min(KD[term] * timber, KS[term] * n * 0.75 * 240 * 157 / 1000)

        ductile = n * joint["p_y"]
        if angle:
            forward, back = (allowed(min(ductile, brittle(he, h))) for he in (e1 + s1, h - e1))
            sideways, distances = forward, [4 * d / (h - e1 - s1), 7 * d / s2 * (n > 2)]
        else:
            forward = back = allowed(ductile)
            sideways = allowed(min(ductile / 2, brittle(e2 + (ceil(n / 2) - 1) * s2, float("inf"))))
            distances = [7 * d / e3, 4 * d / e2, 4 * d / s2 * (n > 2)]
        same(joint, R_r=q / back, R_m=hypot(q / min(forward, back), minor / sideways), R_d=max(distances))


def five_plies(ply, outer, inner, width):
    """EI in N·mm² and GA in N, by the shear analogy."""
    stiffness = width * ply**3 * (2 * outer * (1 / 12 + 4) + inner / 12)
    return stiffness, (4 * ply) ** 2 * width / (13 * ply * (1 / outer + 1 / inner + 8 / inner))


PANEL = {"構成": ["JAS 5-5"], "h_0": (20, 40), "E_out": (7000, 7900), "E_in": (3000, 7000)}


def test_a_wall_in_both_planes_under_a_moment():
    spans = PANEL | {"b": (80, 400), "l": (1500, 4500), "P": (1, 15), "M": (0, 3), "e": (1, 40)}
    for wall, term, _, ply, outer, inner, b, length, p, m, e in trials(WALL, **spans):
        stiffness, area, mean = five_plies(ply, outer, inner, b)[0], 3 * ply * b, (2 * outer + inner) / 3
        ratio = max(length / sqrt(0.85 * stiffness / mean / area), length * sqrt(12) / b)
        reduction = 1 if ratio <= 30 else 1.3 - 0.01 * ratio if ratio <= 100 else 3000 / ratio**2
        strength, load = min(15 * reduction, pi**2 * mean / ratio**2) * area, p * 1000 / KT[term]
        secant = 1 / cos(pi / 2 * sqrt(min(load * length**2 / (pi**2 * 0.85 * stiffness), 0.999)))
        bending = (load * e + m * 1e6 / KT[term]) * secant / (25 * stiffness / (outer * 2.5 * ply))
        same(wall, R_1=load / strength, R_2=load / strength + bending)


def test_a_floor_under_its_long_term_moment():
    spans = PANEL | {"b": (500, 2000), "L": (2000, 6000), "w": [0.1], "M": (2, 30)}
    for floor, term, _, ply, outer, inner, b, span, _, m in trials(FLOOR, **spans):
        ei, ga = five_plies(ply, outer, inner, b)
        deflection = 2 * m * 1e6 * (5 * span**2 / (48 * ei) + 1 / ga)
        same(floor, R_4=deflection / (span / 250) if "長期" in term else "対象外")


def test_a_plate_that_changes_side():
    for plate, term, _, scatter, q in trials(PLATE, No=["壁-基礎 せん断 圧縮側"], k_v=(0.5, 1), Q_r=(1, 200)):
        same(plate, R_r=q / (KD[term] * scatter * (140 if term == "終局" else 1.5 * 75)))


MEMBER = {"t_s": (6, 12), "b_s": (100, 150), "h_w": (30, 90), "L": (2000, 5000)}


def stiffness_factor(ts, bs, hw, length, k):
    """Eq. 15 with its cosh, and EI_d in N·mm²."""
    apart = (2 * 6000 * 150 * hw**3 + 205_000 * bs * ts**3) / 12
    whole = apart + 6000 * 150 * hw * (hw + ts) ** 2 / 2
    x = sqrt(k * whole / (apart * 6000 * 150 * hw)) * length / 2
    return whole / (apart + 2 * (whole - apart) * (1 - 1 / cosh(x)) / x**2), apart


def test_a_hybrid_brace():
    spans = MEMBER | {"d_h": (0, 40), "T": (1, 300), "m": [3]}
    for brace, term, ts, bs, hw, length, hole, t, _ in trials(COLUMN, **spans):
        mu, apart = stiffness_factor(ts, bs, hw, length, 3 * 36_000 / length)
        is_stocky = length * sqrt(12) / (ts + 2 * hw) < 65
        between = 0.81 * KT[term] * 9.6 * mu * apart / length**2 / 1000 if is_stocky else "対象外"
        same(brace, R_2=t * 1000 / (KS[term] * 325 * ts * (bs - hole)), N_a4=between)


def test_a_braced_hybrid_beam_in_compression():
    spans = MEMBER | {"L_b": (1000, 3000), "M": (0.1, 5), "N": (0, 30)}
    for beam, term, ts, bs, hw, length, bay, m, n in trials(BEAM, **spans):
        mu, _ = stiffness_factor(ts, bs, hw, min(length, 1.1 * bay), 4 * 36_000 / length)
        euler = pi**2 * (205_000 * ts * bs**3 + 2 * 6000 * hw * 150**3) / 12 / length**2 / 1000
        same(beam, μ=mu, M_d=m / (1 - n / (KT[term] * euler)))


def test_the_thread_the_welds_and_the_net_plate():
    spans = {"d_3": (16, 27), "A_e": (100, 200), "A_w": (800, 4000), "e_L": (20, 60), "p": (64, 130), "d_h": [0]}
    for joint, _, d, thread, throat, edge, pitch, _ in trials(TENSION, **spans):
        shank, net = pi * d**2 / 4, 9 * (edge + 40 + min(hypot(64, pitch / 2) - 32, 48))
        upper = 610 * shank
        same(joint, R_e=325 * shank / (490 * thread), R_w=upper * sqrt(3) / (235 * throat), R_n=upper / (235 * net))


def test_the_lesser_of_a_columns_web_and_its_welds():
    for joint, _, weld, web, length in trials(BAND, S=(3, 9), t_w=(3, 9), L=(50, 100)):
        same(joint, P_w=min(1.4 * weld * length * 235 / sqrt(3), web * length * 235) / 1000)
