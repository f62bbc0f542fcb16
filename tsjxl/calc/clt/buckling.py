"""Compression in plane, central and eccentric (§5.3)."""

from math import cos, pi, sqrt
from typing import Annotated, NamedTuple

from tsjxl._language import tr
from tsjxl.calc._inputs import Number, checked, refusal
from tsjxl.calc._problems import caution
from tsjxl.calc._shared import KN, KN_M, KN_M2, PlyDirections, PlyThicknesses, last_true
from tsjxl.calc._terms import Term
from tsjxl.calc.clt import laminae
from tsjxl.calc.clt._layup import Layup, PlyModuli, Width
from tsjxl.calc.clt.bending import BendingStrength, bending_strength
from tsjxl.calc.standards.members import reduction_for_buckling

PHI_WITH_ADJACENT_CROSS_PLIES = 0.8  # what the 120 mm, 4-ply panel needed (Table 5.3.1)

Slenderness = Annotated[float, Number("Effective slenderness", "有効細長比", "–", 0, 100_000)]
CompressiveStrength = Annotated[float, Number("Design compressive strength", "設計用圧縮強度", "N/mm²", 1, 100)]
Length = Annotated[float, Number("Buckling length", "座屈長さ", "mm", 50, 50_000)]
Phi = Annotated[float, Number("Reduction of EI for shear", "面外剛性の低下率", "–", 0.1, 1)]
AxialLoad = Annotated[float, Number("Axial load", "軸力", "kN", 0, 50_000)]
Eccentricity = Annotated[float, Number("Eccentricity from the neutral axis", "偏心距離", "mm", 0.1, 5000, or_zero=True)]
Position = Annotated[
    float, Number("Distance from an end", "材端からの距離", "mm", 0, 50_000, omitted=("mid-height", "中央"))
]


class Column(NamedTuple):
    ei: Annotated[float, Term("EI_eff", "kN·m²", "eq. 5.2.1", "Bending stiffness", "有効曲げ剛性")]
    e_mean: Annotated[
        float, Term("E_mean", "N/mm²", "eq. 5.3.3", "Mean modulus of the parallel plies", "平行層の平均ヤング係数")
    ]
    i_eff: Annotated[float, Term("I_eff", "mm⁴", "eq. 5.3.3", "φ·EI_eff/E_mean", "有効断面二次モーメント")]
    area: Annotated[float, Term("A_ttl", "mm²", "eq. 5.3.2", "Area of the parallel plies", "平行層の合計断面積")]
    radius: Annotated[float, Term("i_eff", "mm", "eq. 5.3.2", "Radius of gyration", "有効断面二次半径")]
    slenderness: Annotated[float, Term("λ_eff", "–", "eq. 5.3.1", "Effective slenderness", "有効細長比")]
    euler: Annotated[float, Term("Pe", "kN", "eq. 5.3.11", "Euler load, π²φEI/l²", "オイラー荷重")]


class Buckling(NamedTuple):
    column: Column
    fk: Annotated[float, Term("Fk", "N/mm²", "eq. 5.3.4", "Buckling strength", "座屈強度")]
    ncr: Annotated[float, Term("Ncr", "kN", "eq. 5.3.5", "Buckling load", "圧縮座屈強さ")]


class Bowing(NamedTuple):
    deflection: Annotated[float, Term("y", "mm", "eq. 5.3.6, 5.3.8", "Deflection out of plane", "面外たわみ")]
    moment: Annotated[float, Term("M", "kN·m", "eq. 5.3.7, 5.3.9", "Bending moment", "曲げモーメント")]


class Eccentric(NamedTuple):
    buckling: Buckling
    mb: Annotated[float, Term("Mb", "kN·m", "eq. 5.2.5", "Bending strength", "曲げ強さ")]
    pmax: Annotated[float, Term("Pmax", "kN", "eq. 5.3.12", "Strength under eccentric load", "偏心圧縮強さ")]
    at_pmax: Bowing


@checked
def buckling_stress(slenderness: Slenderness, fc: CompressiveStrength) -> float:
    """Fk, N/mm² (eq. 5.3.4). The last branch is 3000/λ²: the printed 3000/λ jumps a hundredfold at λ = 100.

    >>> round(buckling_stress(97.2, 15), 2)
    4.92
    """
    return reduction_for_buckling(slenderness) * fc


@checked
def column(
    t: PlyThicknesses, e: PlyModuli, direction: PlyDirections, length: Length, width: Width = 1000, phi: Phi = 0.85
) -> Column:
    """λ_eff = l/√(I_eff/A) (eq. 5.3.1–5.3.3). E_mean is weighted by thickness."""
    layup = Layup(t, e, direction)
    if layup.has_adjacent_cross_plies and phi > PHI_WITH_ADJACENT_CROSS_PLIES:
        caution(
            "Two cross plies are adjacent: the report's φ = 0.85 does not hold (such a panel needed 0.8)",
            "直交層が連続するため、報告書の φ = 0.85 は適用できません（実験では 0.8）",
        )
    if (offset := abs(layup.neutral_axis - layup.thickness / 2)) > 0.01 * layup.thickness:
        caution(
            f"The neutral axis is {offset:.3g} mm off mid-thickness: measure the load's eccentricity from it",
            "中立軸が厚さの中央からずれています。偏心距離は中立軸から測ってください",
        )
    parallel = [ply for ply in layup.plies if ply.parallel]
    area = sum(ply.bottom - ply.top for ply in parallel) * width
    e_mean = sum(ply.e * (ply.bottom - ply.top) for ply in parallel) * width / area
    ei = layup.ei * width
    i_eff = phi * ei / e_mean
    radius = sqrt(i_eff / area)
    return Column(ei / KN_M2, e_mean, i_eff, area, radius, length / radius, pi**2 * phi * ei / length**2 / KN)


@checked
def buckling(
    t: PlyThicknesses,
    e: PlyModuli,
    direction: PlyDirections,
    length: Length,
    fc: CompressiveStrength,
    width: Width = 1000,
    phi: Phi = 0.85,
) -> Buckling:
    """Ncr = Fk·A, kN (eq. 5.3.5)."""
    member = column(t, e, direction, length, width, phi)
    laminae.caution_above_grade("ft", fc, Layup(t, e, direction).face_modulus)
    fk = buckling_stress(member.slenderness, fc)
    ncr = fk * member.area / KN
    if member.slenderness > 100:
        caution(
            f"λ = {member.slenderness:.0f} is above 100; the tests went to 97",
            "細長比が 100 を超えます（実験は 97 まで）",
        )
    if ncr > member.euler:
        caution(
            f"Ncr exceeds the Euler load of {member.euler:.4g} kN: eq. 5.3.4 assumes a higher E for this Fc",
            "Ncr がオイラー荷重を上回ります（Fc に対してヤング係数が低すぎます）",
        )
    return Buckling(member, fk, ncr)


def _bowing(load: float, euler: float, eccentricity: float, from_middle: float = 0) -> Bowing:
    """Eq. 5.3.6 and 5.3.7 as e·cos(αx′)/cos(αl/2), with x′ = from_middle·l/2 measured from mid-height."""
    half_angle = pi / 2 * sqrt(load / euler)  # αl/2, eq. 5.3.11
    lever = eccentricity * cos(half_angle * from_middle) / cos(half_angle)
    return Bowing(lever - eccentricity, load * KN * lever / KN_M)


@checked
def bowing(
    t: PlyThicknesses,
    e: PlyModuli,
    direction: PlyDirections,
    length: Length,
    load: AxialLoad,
    eccentricity: Eccentricity,
    width: Width = 1000,
    phi: Phi = 0.85,
    x: Position | None = None,
) -> Bowing:
    """Deflection and moment under an eccentric load, at mid-height unless x is given (eq. 5.3.6–5.3.11)."""
    euler = column(t, e, direction, length, width, phi).euler
    if load >= euler:
        raise refusal(bowing, "load", load, tr("below the Euler load, {euler:.5g}", euler=euler))
    if x is not None and x > length:
        raise refusal(bowing, "x", x, tr("at most length = {length:g}", length=length))
    return _bowing(load, euler, eccentricity, 0 if x is None else 1 - 2 * x / length)


@checked
def eccentric_ratio(
    t: PlyThicknesses,
    e: PlyModuli,
    direction: PlyDirections,
    length: Length,
    fc: CompressiveStrength,
    fb: BendingStrength,
    eccentricity: Eccentricity,
    load: AxialLoad,
    width: Width = 1000,
    phi: Phi = 0.85,
) -> float:
    """P/(A·Fk) + Mmax/(Z_eff·Fb), the left side of eq. 5.3.12."""
    moment = bowing(t, e, direction, length, load, eccentricity, width, phi).moment
    ncr = buckling(t, e, direction, length, fc, width, phi).ncr
    return load / ncr + moment / bending_strength(t, e, direction, fb, width)


@checked
def eccentric_strength(
    t: PlyThicknesses,
    e: PlyModuli,
    direction: PlyDirections,
    length: Length,
    fc: CompressiveStrength,
    fb: BendingStrength,
    eccentricity: Eccentricity,
    width: Width = 1000,
    phi: Phi = 0.85,
) -> Eccentric:
    """Pmax, kN: the root of eq. 5.3.12 below the Euler load."""
    central = buckling(t, e, direction, length, fc, width, phi)
    mb, euler = bending_strength(t, e, direction, fb, width), central.column.euler
    pmax = last_true(lambda p: p / central.ncr + _bowing(p, euler, eccentricity).moment / mb <= 1, 0, euler)
    return Eccentric(central, mb, pmax, _bowing(pmax, euler, eccentricity))
