"""Beams and columns of glulam and sawn timber: AIJ's chapters 4 and 5, and the notices' char depths."""

from math import pi, sqrt
from typing import Annotated

from tsjxl._language import tr
from tsjxl.calc._inputs import Choice, Number, checked, refusal
from tsjxl.calc._problems import caution
from tsjxl.calc._shared import KN_M2, reaches, timber_modulus
from tsjxl.calc.standards.law import TimberStrength
from tsjxl.calc.standards.timber import MIXED, SAWN, UNIFORM
from tsjxl.calc.standards.wood import Angle

MOST_SLENDER = 150  # a column, by 施行令第43条第6項
MOST_LATERAL_SLENDERNESS = 50
# Eq. 402.2: the exponent, the standard depth, and the depth beyond which the factor falls no more.
SIZE_EFFECT = {SAWN: (0.4, 150, 300), MIXED: (1 / 9, 300, 1800), UNIFORM: (1 / 9, 100, 300)}
# Table 5.4: le/l0, and the case's other name.
LATERAL_LENGTHS = {
    "any": (1.9, "任意の荷重"),
    "equal end moments": (1.85, "両端等曲げ"),
    "central point": (1.6, "中央集中荷重"),
    "cantilever, tip": (1.7, "片持ち先端集中"),
    "cantilever, uniform": (1.25, "片持ち等分布"),
}
# mm, of glulam and of JAS sawn timber: 昭62建告1901 and 1902, 平12建告1358, 令元国交告195.
CHAR_DEPTHS = {"令115条の2": (25, 30), "45分": (35, 45), "60分": (45, 60)}
END_BEARING = 0.8  # softwood, with less than 100 mm of timber beyond the load

Slenderness = Annotated[float, Number("Slenderness", "細長比", low=0, high=100_000)]
LowerModulus = Annotated[float, timber_modulus("5% lower Young's modulus", "ヤング係数の5%下限値")]
Width = Annotated[float, Number("Width of the section", "材の幅", "mm", 10, 3000)]
Depth = Annotated[float, Number("Depth of the section", "材のせい", "mm", 10, 5000)]
LateralLength = Annotated[float, Number("Effective length for lateral buckling", "有効横座屈長さ", "mm", 0, 200_000)]
Unbraced = Annotated[float, Number("Distance between lateral restraints", "横補剛の間隔", "mm", 0, 100_000)]
Length = Annotated[float, Number("Length of the member", "材長", "mm", 50, 100_000)]
Years = Annotated[float, Number("Years under load", "載荷期間の年数", low=0, high=1000)]
Notch = Annotated[float, Number("Depth of the notch", "切欠きの深さ", "mm", 0, 5000)]
Hole = Annotated[float, Number("Diameter of a central hole", "中央の孔の径", "mm", 0, 5000)]
Greater = Annotated[float, Number("The greater compression", "大きい方の圧縮力", "kN", 0.01, 50_000)]
Lesser = Annotated[float, Number("The lesser compression", "小さい方の圧縮力", "kN", 0, 50_000)]
Stiffness = Annotated[float, Number("Bending stiffness", "曲げ剛性", "kN·m²", 0.01, 1e9)]
Weight = Annotated[float, Number("Weight that vibrates", "振動する重量", "kN/m", 0.001, 1000)]
BearingStrength = Annotated[float, Number("Bearing strength across the grain", "めり込みの基準強度", "N/mm²", 0.5, 100)]
KIND = Choice(
    "Kind of timber",
    "材の種類",
    options=((SAWN, ("製材",)), (MIXED, ("異等級集成材", "glulam", "集成材")), (UNIFORM, ("同一等級集成材",))),
)
Kind = Annotated[str, KIND]
Side = Annotated[
    str, Choice("Side of the notch", "切欠きの側", options=(("tension", ("引張側",)), ("compression", ("圧縮側",))))
]
Place = Annotated[str, Choice("Place of the load", "加力位置", options=(("end", ("材端",)), ("middle", ("材中間",))))]
Loading = Annotated[
    str,
    Choice("Span and load", "支持と荷重", options=tuple((name, (ja,)) for name, (_, ja) in LATERAL_LENGTHS.items())),
]
FireRating = Annotated[
    str,
    Choice(
        "Fire rating",
        "燃えしろの区分",
        options=(("令115条の2", ("30", "30分")), ("45分", ("45",)), ("60分", ("60", "1時間"))),
    ),
]


def reduction_for_buckling(slenderness: float) -> float:
    """η at any slenderness, which the CLT report's eq. 5.3.4 uses too."""
    if slenderness <= 30:
        return 1.0
    return 1.3 - 0.01 * slenderness if slenderness <= 100 else 3000 / slenderness**2


def _caution_if_too_slender(slenderness: float) -> None:
    if slenderness > MOST_SLENDER:
        caution(
            f"A column's slenderness may not pass {MOST_SLENDER} (施行令第43条第6項)",
            f"柱の有効細長比は {MOST_SLENDER} 以下とします（施行令第43条第6項）",
        )


@checked
def eta(slenderness: Slenderness) -> float:
    """The buckling factor: 1 to λ = 30, 1.3 − 0.01λ to 100, and 3000/λ² beyond (eq. 5.4).

    >>> round(eta(70), 2), round(eta(120), 2)
    (0.6, 0.21)
    """
    _caution_if_too_slender(slenderness)
    return reduction_for_buckling(slenderness)


@checked
def glulam_buckling(slenderness: Slenderness, fc: TimberStrength, e05: LowerModulus) -> float:
    """Fk, N/mm²: Fc to λ = 30, Euler's π²·E0.05/λ² from 100, and a straight line between (eq. 5.5).

    >>> round(glulam_buckling(65, 23.2, 9000), 2)
    16.04
    """
    _caution_if_too_slender(slenderness)
    euler = pi**2 * e05 / max(slenderness, 100) ** 2
    return min(fc, euler if slenderness > 100 else ((slenderness - 30) * euler + (100 - slenderness) * fc) / 70)


@checked
def stepped_length(length: Length, n1: Greater, n2: Lesser) -> float:
    """lk = l·(0.75 + 0.25·N2/N1) of a member whose halves carry N1 and N2, to be checked with N1 (eq. 5.9)."""
    if n2 > n1:
        raise refusal(stepped_length, "n2", n2, tr("at most {bound}", bound=f"n1 = {n1:g}"))
    return length * (0.75 + 0.25 * n2 / n1)


@checked
def lateral_length(l0: Unbraced, loading: Loading = "any") -> float:
    """le, mm (Table 5.4). A simple beam's uniform load counts as any load.

    >>> lateral_length(4000, "中央集中荷重")
    6400.0
    """
    return LATERAL_LENGTHS[loading][0] * l0


@checked
def lateral_factor(le: LateralLength, b: Width, h: Depth) -> float:
    """Cb from Cs = √(le·h/b²): 1 to Cs = 10, 1.27 − 0.027·Cs to 22.2, and 330/Cs² to 50 (eq. 5.15, 5.16, Table 5.3).

    >>> round(lateral_factor(8000, 100, 500), 2)
    0.73
    """
    cs = sqrt(le * h) / b
    if not reaches(MOST_LATERAL_SLENDERNESS, cs):
        allowed = tr("at most {most:.0f}, where Cs reaches 50", most=(MOST_LATERAL_SLENDERNESS * b) ** 2 / h)
        raise refusal(lateral_factor, "le", le, allowed)
    return 1.0 if cs <= 10 else 1.27 - 0.027 * cs if cs <= 22.2 else 330 / cs**2


@checked
def creep(years: Years) -> float:
    """Ccp = 1 + 0.2·t^0.2, with t in days, under a constant load (404).

    >>> round(creep(50), 2)
    2.42
    """
    return float(1 + 0.2 * (365 * years) ** 0.2)


@checked
def size_factor(h: Depth, kind: Kind) -> float:
    """Kz = (h0/h)^k in bending, at most 1 (eq. 402.2). The law has a stepped table in its place, which was not found.

    >>> round(size_factor(600, "集成材"), 3)
    0.926
    """
    exponent, standard, greatest = SIZE_EFFECT[kind]
    return min(1.0, float((standard / min(h, greatest)) ** exponent))


def _net_depth(h: float, notch: float, share: int) -> float:
    """What a notch leaves, if it is at most h/share deep."""
    if notch >= h or not reaches(h / share, notch):
        allowed = tr("at most {bound}", bound=f"h/{share} = {h / share:g}")
        raise refusal(shear_area, "notch", notch, allowed if share > 1 else tr("less than {bound}", bound=f"h = {h:g}"))
    return h - notch


@checked
def bending_modulus(b: Width, h: Depth, notch: Notch, kind: Kind, side: Side = "tension") -> float:
    """Ze, mm³ (eq. 5.12). With a notch on the tension side it is 0.45·Z0, or 0.6·Z0 for glulam of ten plies or more.

    >>> bending_modulus(120, 300, 60, "製材")
    518400.0
    """
    if side == "compression" or not notch:
        return b * _net_depth(h, notch, 1) ** 2 / 6
    factor, share = (0.45, 3) if kind == SAWN else (0.6, 4)
    return factor * (b * _net_depth(h, notch, share) ** 2 / 6)


@checked
def shear_area(b: Width, h: Depth, notch: Notch, side: Side = "tension") -> float:
    """Ae at a support, mm²: the net area A0, or A0²/A with the notch on the tension side (eq. 5.14).

    >>> shear_area(120, 300, 60)
    23040.0
    """
    return b * _net_depth(h, notch, 1) if side == "compression" else b * _net_depth(h, notch, 3) ** 2 / h


@checked
def tension_area(b: Width, h: Depth, notch: Notch = 0, hole: Hole = 0) -> float:
    """Ae, mm²: the lesser of 0.5·b·(h − h′) at a notch in an edge, and (1 − √(φ/h))·b·h at a central hole (502).

    Neither may take more than a quarter of the section.

    >>> tension_area(120, 240, hole=60)
    14400.0
    """
    if not reaches(h / 4, hole):
        raise refusal(tension_area, "hole", hole, tr("at most {bound}", bound=f"h/4 = {h / 4:g}"))
    return b * min(0.5 * _net_depth(h, notch, 4) if notch else h, (1 - sqrt(hole / h)) * h)


@checked
def bearing_strength(fc: TimberStrength, fcv: BearingStrength, angle: Angle = 90, place: Place = "end") -> float:
    """Fc to 10° from the grain, Fcv from 70°, and a straight line between, N/mm² (402.3).

    At a softwood member's end Fcv is × 0.8. With 100 mm of timber beyond the load, it is the middle.

    >>> bearing_strength(18, 6, 40, "材中間")
    12.0
    """
    across = fcv * (END_BEARING if place == "end" else 1)
    return fc + (across - fc) * min(max((angle - 10) / 60, 0), 1)


@checked
def frequency(span: Length, ei: Stiffness, w: Weight) -> float:
    """n = (π/2l²)·√(EI·g/w) of a simple beam, Hz. People dislike less than about 10 (commentary on 504.2)."""
    return pi / (2 * span**2) * sqrt(ei * KN_M2 * 9806.65 / w)


@checked
def char_depth(rating: FireRating, kind: Kind) -> float:
    """燃えしろ of a column or beam, mm, on every exposed face. Sawn timber must be JAS timber.

    >>> char_depth(45, "集成材"), char_depth("60分", "製材")
    (35, 60)
    """
    return CHAR_DEPTHS[rating][kind == SAWN]
