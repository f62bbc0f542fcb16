"""Walls, ties, connectors and timber members, against calculations that use none of tsjxl's mechanics."""

import random
from math import cos, hypot, pi, sqrt

import pytest

from tsjxl.equations import NOT_APPLICABLE, failed
from tsjxl.methods import Calculation, method_of

WALL, TIE, CONNECTOR, MEMBER = "clt-wall/壁", "tie-bolt/引張", "connector/金物", "timber-member/梁・柱"
KD = {"長期": 1.1, "中長期": 1.43, "中短期": 1.6, "短期": 2, "終局": 3}
WET = {"通常": 1, "断続的に湿潤": 0.8, "常時湿潤": 0.7}


def calculated(key, inputs):
    method = method_of(key)
    return Calculation(method, {symbol: entry.example for symbol, entry in method.inputs.items()} | inputs)


def ratios(key, inputs):
    found = calculated(key, inputs)
    return {c.symbol: found[c.symbol] for c in method_of(key).checks if found[c.symbol] != NOT_APPLICABLE}


def drawn(generator, **spans):
    """A list is chosen from, and a pair is a range. A range from 0 often gives 0."""
    return {
        symbol: generator.choice(span)
        if isinstance(span, list)
        else generator.uniform(*span) * (span[0] != 0 or generator.random() < 0.7)
        for symbol, span in {"期間": list(KD), "K_m": list(WET), **spans}.items()
    }


def eta(slenderness):
    return min(1, 1.3 - slenderness / 100) if slenderness <= 100 else 3000 / slenderness**2


def wall_inputs(generator):
    return drawn(
        generator, 部材=["壁", "まぐさ"], 等級=list(LAYUPS), θ=["強軸", "弱軸"], h_0=(24, 40), L=(600, 3000),
        H=(600, 4000), k_o=(0.7, 2), k_i=(1, 2.4), φ=(0.6, 1), κ=(1, 2), F_c=(4, 12), F_t=(3, 9), F_bi=(4, 12),
        F_bo=(2, 14), F_si=(1, 3), F_so=(0.6, 1.5), 支持=["床・土台", "基礎・鋼材"], F_cv=(4, 9), ξ=(0.1, 0.5),
        a=(50, 250), N_c=(0, 400), N_t=(0, 100), Q=(0, 100), M=(0, 150), Q_o=(0, 10), M_o=(0, 5), e=(1, 40),
        c_L=(0.3, 0.4), c_S=(0.6, 0.7),
    )  # fmt: skip


# Each ply's modulus, and whether it runs along the strong axis.
LAYUPS = {
    "S60-3-3": [(6000, True), (6000, False), (6000, True)],
    "S90-3-4": [(9000, True), (9000, False), (9000, False), (9000, True)],
    "Mx60-5-5": [(6000, True), (3000, False), (3000, True), (3000, False), (6000, True)],
    "Mx90-5-7": [(9000, True)] * 2 + [(3000, False), (3000, True), (3000, False)] + [(9000, True)] * 2,
}


def wall(v):
    moduli = [e * (along == (v["θ"] == "強軸")) for e, along in LAYUPS[v["等級"]]]
    ply, working = v["h_0"], [n for n, e in enumerate(moduli) if e]
    t, core = ply * len(moduli), ply * (working[-1] - working[0] + 1)
    depth, length = (v["L"], v["H"]) if v["部材"] == "壁" else (v["H"], v["L"])
    out = sum(e * depth * (ply**3 / 12 + ply * ((n + 0.5) * ply - t / 2) ** 2) for n, e in enumerate(moduli))
    within = sum(moduli) * ply * depth**3 / 12
    euler = [pi**2 * v["φ"] * ei / (k * length) ** 2 for ei, k in ((within, v["k_i"]), (out, v["k_o"]))]
    long, short, wet = v["c_L"], v["c_S"], WET[v["K_m"]]
    k = wet * dict(zip(KD, (long, min(1.3 * long, short), 0.8 * short, short, 1), strict=True))[v["期間"]]
    push, pull, area = v["N_c"] * 1e3, v["N_t"] * 1e3, t * depth
    slenderness = max(v["k_o"] * length / (core / sqrt(12)), v["k_i"] * length / (depth / sqrt(12)))
    grown = [1 / cos(pi / 2 * sqrt(min(push / k / load, 0.999))) for load in euler]
    r = {
        "R_1": v["κ"] * v["Q"] * 1e3 / area / (k * v["F_si"]),
        "R_3": push / k / min(eta(slenderness) * v["F_c"] * area, *euler),
        "R_4": pull / area / (k * v["F_t"]),
        "R_5": grown[0] * v["M"] * 1e6 / (area * depth / 6) / (k * v["F_bi"]),
    }
    r["R_2"] = r["R_1"] + 1.5 * v["Q_o"] * 1e3 / (core * depth) / (k * v["F_so"])
    minor = grown[1] * (v["M_o"] * 1e6 + max(push, pull) * v["e"]) / (area * t / 6) / (k * v["F_bo"])
    r["R_6"] = max(r["R_3"], r["R_4"]) + r["R_5"] + minor
    if v["部材"] == "壁" and v["支持"] == "床・土台":
        block = v["ξ"] * depth
        stress = push / area + v["M"] * 1e6 / (depth - v["a"] - block / 2) / (block * t)
        r["R_7"] = stress / (KD[v["期間"]] / 3 * wet * v["F_cv"])
    return r


# The diameter, the shank's area and the thread's (JIS B 1220).
BOLTS = {"M16": (16, 166, 157), "M24": (24, 375, 353), "M33": (33, 731, 694), "M45": (45, 1370, 1310)}


def tie_inputs(generator):
    return drawn(
        generator, 応力=["引張力", "壁のNとM"], T=(0, 200), C=(0, 300), δ=(0, 60), N=(-150, 150), M=(0, 120),
        L=(800, 2000), a=(50, 200), a_c=(50, 300), 呼び=list(BOLTS), 鋼種=["ABR400", "ABR490"], L_y=(150, 700),
        ε=(10, 16), 伸び=["基礎", "上下階", "床", "検定しない"], B_w=(80, 250), D_w=(80, 150), t_p=(9, 36),
        c_h=(1, 5), F_p=[235, 325], t=(150, 210), l_e=(200, 600), b_e=(100, 400), F_cv=(6, 14), F_s=(1, 3),
        F_t=(4, 10), E_w=(200, 6000),
    )  # fmt: skip


def tie(v):
    (d, shank, thread), wet = BOLTS[v["呼び"]], WET[v["K_m"]]
    f, fu = {"ABR400": (215 if d > 42 else 235, 400), "ABR490": (295 if d > 42 else 325, 490)}[v["鋼種"]]
    force = v["T"] * 1e3
    if v["応力"] != "引張力":  # it turns about the compressed end, unless that end lifts too
        n, m, half = v["N"] * 1e3, v["M"] * 1e6, v["L"] / 2
        force = (m + n * (half - v["a_c"])) / (v["L"] - v["a"] - v["a_c"])
        force = max(force, 0) if force >= n else (m + n * (half - v["a"])) / (v["L"] - 2 * v["a"])
    hole, (short, long) = d + v["c_h"], sorted((v["B_w"], v["D_w"]))
    seat = short * long - pi * hole**2 / 4
    plate = v["F_p"] * (short - hole) * v["t_p"] ** 2 / 4 / ((long - hole) / 8)
    wood = wet * min(v["F_cv"] * seat, v["F_s"] * 2 * v["D_w"] * v["l_e"] / 1.5, v["F_t"] * v["t"] * v["b_e"])
    steel = 1.5 if v["期間"] in ("長期", "中長期") else 1
    bolt = thread * (fu if v["期間"] == "終局" else f / steel)
    r = {"R_1": force / min(bolt, plate / steel, wood * KD[v["期間"]] / 3)}
    others, stretch = min(plate, wood), v["L_y"] * v["ε"] / 100
    if v["期間"] == "終局" and v["応力"] == "引張力" and v["δ"]:
        first = min(thread * f, others)
        elastic, crushed = first * v["L_y"] / (205_000 * shank), first * v["l_e"] / (v["E_w"] * seat)
        hardened = min(max((others / thread - f) / (fu - f), 0), 1)
        r["R_2"] = v["δ"] / (crushed + elastic + hardened * (stretch - elastic))
    if v["伸び"] != "検定しない":
        r |= {"R_3": (40 if v["伸び"] == "基礎" else 20) / stretch, "R_4": thread * fu / others}
    return r


WAYS = {"引張": ("T", "t"), "圧縮": ("C", "c"), "せん断": ("Q", "s"), "面外せん断": ("Q_o", "o")}


def connector_inputs(generator):
    spans = {}
    for name, (force, m) in WAYS.items():
        spans |= {name: ["負担する"] + ["負担しない"] * (m != "s"), force: (0, 80), f"K_{m}": (10, 40)}
        spans |= {f"P_L{m}": (5, 20), f"P_S{m}": (20, 50), f"P_y{m}": (25, 70), f"P_u{m}": (50, 90), f"δ_u{m}": (9, 40)}
    bases = ["許容耐力", "許容耐力と剛性", "許容耐力と曲線", "試験値"]
    return drawn(generator, 根拠=bases, n=[1, 2, 5], p=(1, 2), δ=(0, 40), **spans)


def connector(v):
    term, r, limits = v["期間"], {}, []
    to_the_peak = term == "終局" and v["根拠"] in ("試験値", "許容耐力と曲線")
    for number, (name, (force, m)) in enumerate(WAYS.items(), 1):
        if v[name] == "負担する":
            long, short, peak = v[f"P_L{m}"], v[f"P_S{m}"], v[f"P_u{m}"]
            one = dict(zip(KD, (long, long, 0.8 * short, short, short), strict=True))[term]
            one = KD[term] / 3 * min(peak, 1.5 * v[f"P_y{m}"]) if v["根拠"] == "試験値" else one
            r[f"R_{number}"] = v[force] / v["n"] / WET[v["K_m"]] / (peak if to_the_peak else one)
            limits.append((not v[force], v[f"δ_u{m}"]))
    pull, push, *shears = (r.get(f"R_{number}", 0) for number in range(1, 5))
    r["R_5"] = sum(each ** v["p"] for each in (max(pull, push), *shears)) ** (1 / v["p"])
    return r | ({"R_6": v["δ"] / min(limits)[1]} if to_the_peak and v["δ"] else {})


# Fc, Ft, Fb, Fb 幅, Fs, Fs 幅, Fcv and E; then the size factor's exponent, standard depth and greatest depth.
TIMBERS = {
    ("E105-F300", "べいまつ"): (23.2, 20.2, 30, 21.6, 3.6, 3, 9, 10_500, 1 / 9, 300, 1800),
    ("E65-F225", "すぎ"): (16.7, 14.6, 22.5, 15, 2.7, 2.1, 6, 6500, 1 / 9, 300, 1800),
    ("E95-F315", "ひのき"): (26, 22.7, 31.5, 31.5, 3.6, 3, 7.8, 9500, 1 / 9, 100, 300),
    ("E70", "すぎ"): (23.4, 17.4, 29.4, 29.4, 1.8, 1.8, 6, None, 0.4, 150, 300),
    ("甲2", "からまつ"): (20.4, 15.6, 25.8, 25.8, 2.1, 2.1, 7.8, None, 0.4, 150, 300),
    ("無等級", "べいまつ"): (22.2, 17.7, 28.2, 28.2, 2.4, 2.4, 9, 10_000, 0.4, 150, 300),
}
LATERAL = {"任意の荷重": 1.9, "両端等曲げ": 1.85, "中央集中荷重": 1.6, "片持ち先端集中": 1.7, "片持ち等分布": 1.25}
CHAR = {"なし": None, "令115条の2": (25, 30), "45分": (35, 45), "60分": (45, 60)}


def member_inputs(generator):
    grade, species = generator.choice(list(TIMBERS))
    sides = ["なし", "引張側", "圧縮側"]
    v = drawn(
        generator, 強度等級=[grade], 樹種=[species],
        ヤング係数=["等級の値" if TIMBERS[grade, species][7] else "直接入力"],
        E_d=(5000, 9000), b=(130, 240), h=(240, 700), L=(1000, 9000), k_x=(0.5, 2), k_y=(0.1, 1), k_b=(0, 1),
        荷重=list(LATERAL), 切欠き=sides, h_1=(10, 60), t_l=(25, 45), 支点切欠き=sides, h_2=(10, 80), d_h=(0, 40),
        たわみ=["単純梁", "片持ち梁", "検定しない"], w=(0, 6), ψ=(2, 2.5), n_d=(200, 400), l_v=(60, 200), F_v=(6, 9),
        めり込み=["端部支点", "中間支点", "柱の下", "検定しない"], 位置=["材端", "材中間"], A_m=(0, 4000),
        燃えしろ=["なし"] if grade == "無等級" else list(CHAR), 加熱面=["3面", "4面"], N_c=(0, 200), N_t=(0, 100),
        Q=(0, 50), M=(0, 80), Q_y=(0, 10), M_y=(0, 5),
    )  # fmt: skip
    return v | {f"{force}_r": v[force] * generator.choice([0, 1]) for force in "QM"}


def member(v):
    fc, ft, fb, fby, fs, fsy, fcv, e, power, standard, greatest = TIMBERS[v["強度等級"], v["樹種"]]
    b, h, span, wet, sawn = v["b"], v["h"], v["L"], WET[v["K_m"]], power == 0.4
    cut, end = v["h_1"] * (v["切欠き"] != "なし"), v["h_2"] * (v["支点切欠き"] != "なし")
    notched = 1 if not cut else 0.6 if not sawn and h / v["t_l"] >= 10 else 0.45
    own = {"単純梁": (1 / 8, 1 / 2), "片持ち梁": (1 / 2, 1), "検定しない": (0, 0)}[v["たわみ"]]
    moment, shear = max(v["M"] * 1e6, own[0] * v["w"] * span**2), max(v["Q"] * 1e3, own[1] * v["w"] * span)
    kz, kzy = (min(1, (standard / min(side, greatest)) ** power) for side in (h, b))
    pulled = min((h - cut) / 2 if cut else h, h - sqrt(v["d_h"] * h))

    def section(b, depth, k, moment, shear, pulled):
        """`moment` and `shear` are over any loss at a notch on the tension side."""
        cs = sqrt(LATERAL[v["荷重"]] * v["k_b"] * span * depth / b**2)
        cb = 1 if cs <= 10 else 1.27 - 0.027 * cs if cs <= 22.2 else 330 / cs**2
        slenderness, net = span * sqrt(12) * max(v["k_x"] / depth, v["k_y"] / b), depth - cut
        bent, sheared = moment / (b * net**2 / 6) / (k * kz * cb * fb), 1.5 * shear / (b * (depth - end)) / (k * fs)
        push, pull = v["N_c"] * 1e3 / (b * net) / (k * eta(slenderness) * fc), v["N_t"] * 1e3 / (b * pulled) / (k * ft)
        both = hypot(sheared, 1.5 * v["Q_y"] * 1e3 / (b * (depth - end)) / (k * fsy))
        total = max(push, pull) + bent + v["M_y"] * 1e6 / (net * b**2 / 6) / (k * kzy * fby)
        return bent, sheared, both, push, pull, total, slenderness / 150

    k = KD[v["期間"]] / 3 * wet
    worst_m = max(moment, (v["M_r"] * 1e6 if v["切欠き"] == "圧縮側" else moment) / notched)
    worst_q = max(shear, (v["Q_r"] * 1e3 if v["支点切欠き"] == "圧縮側" else shear) * h / (h - end))
    r = {f"R_{n}": each for n, each in enumerate(section(b, h, k, worst_m, worst_q, pulled), 1) if n < 7 or v["N_c"]}
    if v["めり込み"] != "検定しない":
        seat = shear * (2 if v["めり込み"] == "中間支点" else 1) / (b * v["l_v"] * fcv)
        share = v["N_c"] * 1e3 / ((b * h - v["A_m"]) * v["F_v"]) if v["めり込み"] == "柱の下" else seat
        r["R_8"] = share / k / (0.8 if v["位置"] == "材端" else 1)
    if v["たわみ"] != "検定しない":
        e = (e or v["E_d"]) * (0.85 if wet == 0.7 else 1)
        ei, given = e * b * h**3 / 12, v["M"] * 1e6 * (v["期間"] == "長期")
        simple = 5 * max(v["w"], 8 * given / span**2) * span**4 / 384 / ei
        overhang = max(v["w"] * span**4 / 8, given / span * span**3 / 3) / ei
        by_shear = 1.2 * max(given, own[0] * v["w"] * span**2) / (e / 15 * b * h)
        r["R_9"] = v["ψ"] * ((simple if v["たわみ"] == "単純梁" else overhang) + by_shear) * v["n_d"] / span
    if CHAR[v["燃えしろ"]] and v["期間"] in ("長期", "中長期"):
        c = CHAR[v["燃えしろ"]][sawn]
        lost = c * (int(v["加熱面"][0]) - 2)
        left = h - lost
        burnt = section(
            b - 2 * c, left, 2 / 3 * wet, moment / notched, shear * left / (left - end), max(pulled - lost, 1)
        )
        r |= {"R_10": burnt[5], "R_11": burnt[2]}
    return r


# The inputs, the calculation, the inputs of which less is worse, and those of which more is.
METHODS = {
    WALL: (wall_inputs, wall, "h_0 F_c F_t F_bi F_bo F_si F_so F_cv φ", "N_c N_t Q M Q_o M_o e k_o k_i"),
    TIE: (tie_inputs, tie, "F_p t_p F_cv F_s F_t b_e", "T M δ"),
    CONNECTOR: (connector_inputs, connector, "P_Lt P_Ls P_yt P_ys P_yo", "T C Q Q_o δ"),
    MEMBER: (member_inputs, member, "b l_v F_v E_d", "N_c N_t Q M Q_y M_y Q_r M_r w L k_x k_y"),
}


@pytest.mark.parametrize("key", METHODS)
def test_an_independent_calculation_gives_every_check(key):
    generator, (inputs, expected, _, _) = random.Random(key), METHODS[key]
    outcomes = set()
    for _ in range(400):
        values = inputs(generator)
        found = ratios(key, values)
        assert found == pytest.approx(expected(values), rel=1e-9, abs=1e-12), values
        outcomes |= {(symbol, ratio > 1) for symbol, ratio in found.items()}
    assert {symbol for symbol, _ in outcomes} == {check.symbol for check in method_of(key).checks}
    assert {fails for _, fails in outcomes} == {True, False}


@pytest.mark.parametrize("key", METHODS)
def test_a_greater_force_or_a_weaker_part_lowers_no_ratio(key):
    generator, (inputs, _, less, more) = random.Random(key), METHODS[key]
    for _ in range(40):
        values = inputs(generator)
        before = ratios(key, values)
        for symbol, factor in (dict.fromkeys(less.split(), 0.9) | dict.fromkeys(more.split(), 1.2)).items():
            after = ratios(key, values | {symbol: values[symbol] * factor})
            assert all(after[check] >= ratio * (1 - 1e-12) for check, ratio in before.items()), (symbol, values)


def test_the_floor_beam_of_aijs_commentary():
    """504.2(2), example 1: EI = 772 kN·m² over 3 m. It prints 5.2 mm under 3.8 kN/m, and 3.3 mm under 2.4 kN/m."""
    beam = {"b": 120, "h": 210, "ヤング係数": "直接入力", "E_d": 772e9 / (120 * 210**3 / 12), "L": 3000, "M": 0}
    assert [round(calculated(MEMBER, beam | {"w": w})["δ_b"], 1) for w in (3.8, 2.4)] == [5.2, 3.3]
    sustained = calculated(MEMBER, beam | {"w": 0, "M": 2.4 * 3**2 / 8})
    assert (round(sustained["ψ"] * sustained["δ_b"], 1), sustained["δ_a"]) == (6.6, 12)


@pytest.mark.parametrize(
    ("slenderness", "printed"),
    {30: 1, 45: 0.85, 70: 0.6, 99: 0.31, 100: 0.3, 105: 0.27, 110: 0.25, 120: 0.21, 130: 0.18, 150: 0.13}.items(),
)
def test_the_buckling_factors_of_table_503_1(slenderness, printed):
    length = slenderness / sqrt(12)
    assert round(calculated(MEMBER, {"L": 120 * length})["η"], 2) == printed
    assert round(calculated(WALL, {"H": 150 * length})["η"], 2) == printed


def test_the_lateral_factor_where_the_commentary_joins_its_two_curves():
    assert calculated(MEMBER, {"L": (22.2001 * 120) ** 2 / 360 / 1.9})["C_b"] == pytest.approx(0.6696, abs=5e-5)


@pytest.mark.parametrize(
    ("key", "inputs", "symbol"),
    [
        (WALL, {"等級": "Mx*"}, "R_1"),
        (TIE, {"ε": 8}, "R_3"),
        (TIE, {"D_w": 160}, "R_1"),  # wider than the timber
        (CONNECTOR, {"認定": " "}, "認定"),
        (CONNECTOR, {"期間": "長期", "P_Lt": 0}, "R_1"),
        (MEMBER, {"強度等級": "甲1"}, "R_1"),  # not of this species
        (MEMBER, {"強度等級": "E70", "樹種": "すぎ"}, "R_9"),  # it has no listed modulus
        (MEMBER, {"強度等級": "無等級", "樹種": "すぎ", "燃えしろ": "45分"}, "R_10"),
        (MEMBER, {"b": 30, "h": 900}, "R_1"),  # Cs is over 50
    ],
)
def test_what_is_refused(key, inputs, symbol):
    assert failed(calculated(key, inputs)[symbol])


def test_no_force_on_no_capacity_passes():
    assert ratios(CONNECTOR, {"期間": "長期", "P_Lt": 0, "T": 0, "Q": 22}) == {"R_3": 0.5, "R_5": 0.5}


def test_a_section_that_burns_away_fails():
    assert ratios(MEMBER, {"b": 80, "燃えしろ": "60分"})["R_10"] > 1000
