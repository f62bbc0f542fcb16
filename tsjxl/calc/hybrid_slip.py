"""Inside the hybrid member: the slip, the force on a ring, and what plate and glulam each carry (eq. 7–13).

As in the paper's §5.1, the member is simply supported under a uniform load across the plate.
"""

from math import exp, expm1, sqrt
from typing import Annotated, NamedTuple

from tsjxl.calc import hybrid
from tsjxl.calc._inputs import checked
from tsjxl.calc._shared import KN, KN_M, KN_M2, STEEL_E, SteelModulus
from tsjxl.calc._terms import Term


class Shares(NamedTuple):
    moment: Annotated[float, Term("M", "kN·m", "§5.1", "Moment on the whole section", "断面全体の曲げモーメント")]
    q: Annotated[float, Term("Q", "kN", "eq. 10", "Axial force in each glulam", "集成材1枚の軸力")]
    slip: Annotated[float, Term("s", "mm", "eq. 7, 8", "Slip between plate and glulam", "鋼板と集成材のすべり")]
    shear_flow: Annotated[float, Term("dQ/dx", "N/mm", "eq. 7", "Shear flow on each face", "片面のせん断流")]
    curvature: Annotated[float, Term("1/ρ", "1/mm", "eq. 12", "Curvature", "曲率")]
    m_w: Annotated[float, Term("Mw", "kN·m", "eq. 12", "Moment in each glulam", "集成材1枚の曲げモーメント")]
    m_s: Annotated[float, Term("Ms", "kN·m", "eq. 12", "Moment in the plate", "鋼板の曲げモーメント")]
    strain_w: Annotated[float, Term("εw", "–", "eq. 9", "Glulam's strain at the plate", "接触面の集成材のひずみ度")]
    strain_s: Annotated[float, Term("εs", "–", "eq. 9", "Plate's strain at its face", "接触面の鋼板のひずみ度")]
    stress_w: Annotated[
        float, Term("σw", "N/mm²", "eq. 9, 12", "Glulam's stress at its outer face", "集成材の外縁の応力度")
    ]
    mu: Annotated[float | None, Term("μ(x)", "–", "eq. 13", "Stiffness factor here", "この位置の等価曲げ剛性係数")]


def _slip(member: hybrid.Composite, length: float, k: float, moment: float, x: float) -> float:
    """s = (dQ/dx)/K = (β·w/c²)·[u − sinh(cu)/(c·cosh(cL/2))], mm, with u from mid-span and c = √(Kα)."""
    u, c = abs(length / 2 - x), sqrt(k * member.alpha)
    beta_w = member.section.e / (2 * member.section.ei_d * KN_M2) * 8 * moment * KN_M / length**2
    if c * length < 2e-4:  # the brackets cancel, and the glulams slide freely
        return beta_w * u * (length**2 / 8 - u**2 / 6)
    sinh_over_cosh = -exp(c * (u - length / 2)) * expm1(-2 * c * u) / (1 + exp(-c * length))  # it cannot overflow
    return beta_w / c**2 * (u - sinh_over_cosh / c)


@checked
def shares(
    ts: hybrid.PlateThickness,
    bs: hybrid.PlateWidth,
    hw: hybrid.GlulamThickness,
    bw: hybrid.GlulamWidth,
    ew: hybrid.GlulamModulus,
    length: hybrid.Length,
    k: hybrid.SlipModulus,
    moment: hybrid.Moment,
    x: hybrid.Position | None = None,
    es: SteelModulus = STEEL_E,
) -> Shares:
    """The state of one section. Strains are on the tension side, and μ = M/(M − Q·e) has no value where M is 0.

    >>> round(shares(6, 125, 45, 150, 6000, 2400, 45, 1).mu, 4)
    2.5415
    """
    member = hybrid.composite(ts, bs, hw, bw, ew, length, k, es)
    cross = member.section
    q = hybrid.glulam_force(ts, bs, hw, bw, ew, length, k, moment, x, es) * KN
    x = length / 2 if x is None else x
    here = 4 * moment * KN_M * x * (length - x) / length**2
    slip = _slip(member, length, k, moment, x)
    own = here - q * cross.e  # what the three parts carry about their own axes
    curvature = own / (cross.ei_d * KN_M2)
    axial, bending = q / (ew * cross.aw), curvature * hw / 2
    return Shares(
        here / KN_M,
        q / KN,
        slip,
        k * slip,
        curvature,
        m_w=ew * bw * hw**3 / 12 * curvature / KN_M,
        m_s=es * bs * ts**3 / 12 * curvature / KN_M,
        strain_w=axial - bending,
        strain_s=curvature * ts / 2,
        stress_w=ew * (axial + bending),
        mu=here / own if own > 0 else None,
    )


@checked
def ring_force(
    ts: hybrid.PlateThickness,
    bs: hybrid.PlateWidth,
    hw: hybrid.GlulamThickness,
    bw: hybrid.GlulamWidth,
    ew: hybrid.GlulamModulus,
    length: hybrid.Length,
    k: hybrid.SlipModulus,
    moment: hybrid.Moment,
    k_rc: hybrid.RingStiffness,
    es: SteelModulus = STEEL_E,
) -> float:
    """The force on one ring, kN: its stiffness times the slip at the member's end, where the slip is greatest.

    >>> round(ring_force(6, 125, 45, 150, 6000, 2400, 45, 1, 36), 2)
    13.18
    """
    return k_rc * shares(ts, bs, hw, bw, ew, length, k, moment, 0, es).slip


@checked
def restraint_stiffness(
    ts: hybrid.PlateThickness,
    bs: hybrid.PlateWidth,
    hw: hybrid.GlulamThickness,
    bw: hybrid.GlulamWidth,
    ew: hybrid.GlulamModulus,
    length: hybrid.Length,
    k: hybrid.SlipModulus,
    es: SteelModulus = STEEL_E,
) -> float:
    """Kh = 384·EI_c/(5L³), kN/mm: the whole uniform load across the plate, over the deflection (§5.2)."""
    return 384 * hybrid.composite(ts, bs, hw, bw, ew, length, k, es).ei_c * KN_M2 / (5 * length**3) / KN
