"""Pins, tie bolt and anchor in series (§5.4.1)."""

from math import isclose, pi
from typing import Annotated, NamedTuple

from tsjxl._language import tr
from tsjxl._lazy import fetched_late
from tsjxl.calc import curves
from tsjxl.calc._inputs import Choice, Number, checked, refusal
from tsjxl.calc._problems import caution
from tsjxl.calc._shared import KN, STEEL_E, Curve, Verdict, force, least, reaches, steel_strength, verdict
from tsjxl.calc._terms import Term

STRAIN_AT_STRENGTH = 0.08
ULTIMATE_STRAIN = 0.16
AFTER_YIELD = 0.08  # K2/K1 of the pin group (Fig. 5.3-5)
HIGHEST_ANCHOR_YIELD = 445  # N/mm², the upper bound of ABR490 (§5.2.2)

BoltDiameter = Annotated[float, Number("Shank diameter", "ボルト軸径", "mm", 2, 150)]
BoltLength = Annotated[float, Number("Effective length", "有効長さ", "mm", 10, 20_000)]
BoltStress = Annotated[float, steel_strength("Yield or tensile strength", "ボルトの強度")]
AnchorYield = Annotated[float, steel_strength("Yield stress of the anchor", "アンカーの降伏強度")]
AnchorStrength = Annotated[float, steel_strength("Tensile strength of the anchor", "アンカーの引張強さ")]
YieldFactor = Annotated[
    float, Number("Factor on F at the first break (1.1 in §5.2.1)", "第一折れ点の割増係数", "–", 1, 1.5)
]
ANCHOR = Choice(
    "Kind of anchor",
    "アンカーの種類",
    options=(("bolt", ("ボルト", "アンカーボルト")), ("rebar", ("異形鉄筋", "鉄筋"))),
)
Anchor = Annotated[str, ANCHOR]
K1 = Annotated[float, Number("Stiffness of the pin joint", "DP接合部剛性", "kN/mm", 0.001, 1e15)]
K2 = Annotated[float, Number("Stiffness of the tie bolt", "羽子板ボルトの軸剛性", "kN/mm", 0.001, 1e15)]
K3 = Annotated[float, Number("Stiffness of the anchor", "アンカーボルトの軸剛性", "kN/mm", 0.001, 1e15)]
T1 = Annotated[float, force("Strength of the pin joint", "DP接合部耐力")]
T2 = Annotated[float, force("Yield load of the tie bolt", "羽子板ボルトの降伏耐力")]
T3 = Annotated[float, force("Rupture load of the anchor", "アンカーボルトの引張耐力")]
GroupYield = Annotated[
    float,
    Number(
        "Yield load of the pin group", "DP接合部の降伏耐力", "kN", 0.01, 50_000, omitted=("elastic pins", "弾性とする")
    ),
]


class JointStrength(NamedTuple):
    tj: Annotated[float, Term("Tj", "kN", "§5.4.1", "Ultimate tensile strength", "終局引張耐力")]
    mode: Annotated[str, Term("Tj mode", "–", "§5.4.1", "The part that limits Tj", "Tj を決める部位")]


class Ductility(NamedTuple):
    ratio: Annotated[float, Term("T3/min(T1,T2)", "–", "§5.4.1", "Ductility ratio", "靱性確保の検定比")]
    verdict: Annotated[Verdict, Term("ductile", "–", "§5.4.1", "The anchor is the part that yields", "靱性確保の判定")]


class TensionCurve(NamedTuple):
    points: Curve
    mode: Annotated[str, Term("failure", "–", "§5.4.1", "Ductile or brittle", "破壊性状")]


@checked
def bolt_area(d: BoltDiameter) -> float:
    """πd²/4, mm²."""
    return pi * d**2 / 4


@checked
def bolt_load(d: BoltDiameter, f: BoltStress) -> float:
    """F·A, kN: the yield load or the rupture load, according to F.

    >>> round(bolt_load(24.85, 490), 1)
    237.7
    """
    return f * bolt_area(d) / KN


@checked
def bolt_stiffness(d: BoltDiameter, length: BoltLength, anchor: Anchor = "bolt") -> float:
    """EA/L, kN/mm. For a rebar, L is the whole embedded length.

    >>> round(bolt_stiffness(24, 100), 1)
    927.4
    """
    if anchor == "rebar":
        caution(
            "A rebar anchor loses bond, and so stiffness, above 260 N/mm²",
            "異形鉄筋は 260 N/mm² を超えると付着が切れ、剛性が低下します",
        )
    return STEEL_E * bolt_area(d) / length / KN


@checked
def joint_stiffness(k1: K1, k2: K2, k3: K3) -> float:
    """Kj of the three springs in series, kN/mm.

    >>> round(joint_stiffness(139.72, 927.4, 124.28), 1)
    61.4
    """
    return 1 / (1 / k1 + 1 / k2 + 1 / k3)


@checked
def joint_strength(t1: T1, t2: T2, t3: T3) -> JointStrength:
    """Tj = min(T1, T2, T3), kN."""
    return JointStrength(*least((t3, "anchor"), (t1, "pin joint"), (t2, "tie bolt")))


@checked
def ductility(t1: T1, t2: T2, t3: T3) -> Ductility:
    """Whether T1 and T2 reach the anchor's rupture load. Give T3 at the upper-bound strength for the stricter check.

    >>> ductility(246.7, 407.2, 237.7).verdict, ductility(246.7, 407.2, 295.9).verdict
    ('OK', 'NG')
    """
    return Ductility(t3 / min(t1, t2), verdict(reaches(min(t1, t2), t3)))


@checked
def anchor_curve(
    d: BoltDiameter,
    length: BoltLength,
    fy: AnchorYield,
    fu: AnchorStrength,
    factor: YieldFactor = 1,
    anchor: Anchor = "bolt",
) -> Curve:
    """The anchor alone: σy at σy/E, σu at 8%, and level (inferred) to 16%."""
    if fu < factor * fy:
        raise refusal(
            anchor_curve, "fu", fu, tr("at least the stress at the first break, {least:g}", least=factor * fy)
        )
    if anchor == "rebar":
        caution(
            "The 8% and 16% strains are from ABR bolts; the tested rebar pulled out at about 10%, before it broke",
            "ひずみ 8%・16% は ABR ボルトの値です。実験の異形鉄筋は破断前に約 10% で抜け出しました",
        )
    if fy > HIGHEST_ANCHOR_YIELD:
        caution(
            "The 8% and 16% strains are those of ABR490; a stronger steel may break far sooner",
            "ひずみ 8%・16% は ABR490 の値です。より高強度の鋼材には適用できません",
        )
    yielding, rupture = factor * bolt_load(d, fy), bolt_load(d, fu)
    return (
        (0.0, 0.0),
        (yielding / bolt_stiffness(d, length, anchor), min(yielding, rupture)),
        (STRAIN_AT_STRENGTH * length, rupture),
        (ULTIMATE_STRAIN * length, rupture),
    )


def _pin_slip(load: float, k1: float, py: float | None) -> float:
    beyond = 0 if py is None else max(0, load - py)
    return (load - beyond) / k1 + beyond / (AFTER_YIELD * k1)


@checked
def pin_curve(k1: K1, t1: T1, py: GroupYield | None = None) -> Curve:
    """The pin group alone: K1 up to Py, then K2 = 0.08·K1, ending at its strength (Fig. 5.3-5).

    >>> pin_curve(100, 240, 200)
    ((0.0, 0.0), (2.0, 200.0), (7.0, 240.0))
    """
    return tuple((_pin_slip(load, k1, py), load) for load in sorted({0.0, min(py or t1, t1), t1}))


@checked
def tension_curve(
    k1: K1,
    k2: K2,
    t1: T1,
    t2: T2,
    d: BoltDiameter,
    length: BoltLength,
    fy: AnchorYield,
    fu: AnchorStrength,
    factor: YieldFactor = 1,
    anchor: Anchor = "bolt",
    py: GroupYield | None = None,
) -> TensionCurve:
    """The joint: δ = ε·L3 + P/k1 + P/k2. If T1 or T2 comes before the anchor's rupture, it ends there, brittle.

    With `py`, the pins soften to K2 beyond that load.
    """
    stretch = anchor_curve(d, length, fy, fu, factor, anchor)
    if py is not None and py < stretch[-1][1] and not any(isclose(py, load) for _, load in stretch):
        stretch = tuple(sorted([*stretch, (curves.displacement_at(stretch, py), py)]))
    points = tuple((elongation + _pin_slip(load, k1, py) + load / k2, load) for elongation, load in stretch)
    limit, rupture = min(t1, t2), points[-1][1]
    if reaches(limit, rupture):
        return TensionCurve(points, "ductile")
    caution(
        f"Brittle: the curve ends at {limit:.1f} kN, before the anchor reaches {rupture:.1f} kN",
        "脆性的です。アンカーが引張耐力に達する前に他の部位が破壊します",
    )
    before = tuple(point for point in points if point[1] < limit)
    return TensionCurve((*before, (curves.displacement_at(points, limit), limit)), "brittle")


# These two are public here too, and `knobs` imports this module.
__getattr__ = fetched_late("tsjxl.calc.gj", {"knobs": ("knobs_needed", "knob_stiffness")})
