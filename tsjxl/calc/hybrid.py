"""A steel plate ts × bs between two glulams hw × bw, joined by shear rings.

Horii, Sakata, Takeuchi, Suzuki, Nakamura (2004), J. Struct. Constr. Eng., AIJ, No. 584, 125–132.
"""

from math import exp, expm1, pi, sqrt
from typing import Annotated, NamedTuple

from tsjxl._language import later, tr
from tsjxl.calc._inputs import Number, checked, refusal
from tsjxl.calc._problems import caution
from tsjxl.calc._shared import KN, KN_M, KN_M2, STEEL_E, SteelModulus, least, steel_strength, timber_modulus
from tsjxl.calc._terms import Term

# The paper claims its equations for the proportions of its specimens only (§5.3); these enclose them.
TESTED_COMPRESSION_RATIO = (0.37, 1.67)  # Pcr-i/Pys
TESTED_BENDING_RATIO = (1.1, 4.1)  # Mcr-i/Mps
LONGEST_OVER_LB = 1.1  # the specimens had 2,400 over 2,240
# With three rings, III-1.6 (λi = 53) buckled between them at this share of eq. 17, and III-0.8 (λi = 66) did not.
BETWEEN_RINGS, SLENDER_ENOUGH_FOR_THREE_RINGS = 0.81, 65

PlateThickness = Annotated[float, Number("Thickness of the steel plate", "鋼板の厚さ", "mm", 1, 100)]
PlateWidth = Annotated[float, Number("Width of the steel plate", "鋼板の幅", "mm", 10, 3000)]
GlulamThickness = Annotated[float, Number("Thickness of one glulam", "集成材の厚さ", "mm", 5, 1000)]
GlulamWidth = Annotated[float, Number("Width of the glulam", "集成材の幅", "mm", 10, 3000)]
GlulamModulus = Annotated[float, timber_modulus("Young's modulus of the glulam", "集成材のヤング係数")]
Length = Annotated[float, Number("Length of the member", "部材長", "mm", 100, 50_000)]
SlipModulus = Annotated[
    float, Number("Joint stiffness a unit length", "単位長さあたりのせん断剛性", "N/mm per mm", 0, 1e18)
]
PlateStrength = Annotated[float, steel_strength("Yield stress of the plate", "鋼板の降伏応力度")]
EndLength = Annotated[float, Number("Buckling length of the plate's free end", "鋼板端部の座屈長さ", "mm", 1, 10_000)]
LateralLength = Annotated[
    float, Number("Lateral buckling length", "横座屈長さ", "mm", 100, 50_000, omitted=("length", "部材長"))
]
BracedLength = Annotated[
    float,
    Number(
        "Buckling length in the plate's plane", "鋼板面内の座屈長さ", "mm", 100, 50_000, omitted=("length", "部材長")
    ),
]
Moment = Annotated[
    float, Number("Mid-span moment across the plate", "鋼板面外の中央の曲げモーメント", "kN·m", 0, 50_000)
]
Position = Annotated[
    float, Number("Distance from an end", "材端からの距離", "mm", 0, 50_000, omitted=("mid-span", "中央"))
]
Glulams = Annotated[
    float, Number("Glulams counted in J_d (2 as eq. 6 is printed)", "Jd に算入する集成材の枚数", "–", 1, 2, whole=True)
]
Rings = Annotated[
    float, Number("Number of shear rings", "シアリング接合数", "–", 2, 1000, whole=True, or_zero=True, tested=(3, 7))
]
RingStiffness = Annotated[
    float, Number("Stiffness of a ring in compression", "シアリングの圧縮剛性", "kN/mm", 0.1, 2000)
]
RingTensionStiffness = Annotated[
    float, Number("Stiffness of a ring in tension", "シアリングの引張剛性", "kN/mm", 0, 2000, omitted=("k_rc", "k_rc"))
]
Holes = Annotated[float, Number("Width lost to holes in one section", "1断面の孔の幅の合計", "mm", 0, 3000)]
Bolts = Annotated[float, Number("Number of bolts without a ring", "ボルト接合数", "–", 0, 1000, whole=True)]
BoltStiffness = Annotated[float, Number("Stiffness of a bolt", "ボルト接合の剛性", "kN/mm", 0, 1000)]


class Section(NamedTuple):
    aw: Annotated[float, Term("Aw", "mm²", "eq. 3", "Area of one glulam", "集成材1枚の断面積")]
    e: Annotated[float, Term("e", "mm", "eq. 3", "Distance between the glulams' centres", "集成材の重心間距離")]
    ei_d: Annotated[float, Term("EI_d", "kN·m²", "eq. 3", "Stiffness, glulams apart", "別々とみなした曲げ剛性")]
    ei_i: Annotated[float, Term("EI_i", "kN·m²", "eq. 3", "Stiffness, glulams as one", "一体とみなした曲げ剛性")]


class EulerBounds(NamedTuple):
    pcr_d: Annotated[float, Term("Pcr-d", "kN", "eq. 3", "Euler load, glulams apart", "別々とみなしたオイラー荷重")]
    pcr_i: Annotated[float, Term("Pcr-i", "kN", "eq. 3", "Euler load, glulams as one", "一体とみなしたオイラー荷重")]


class Slenderness(NamedTuple):
    apart: Annotated[float, Term("λd", "–", "Table 7 (inferred)", "Slenderness, glulams apart", "別々とみなした細長比")]
    as_one: Annotated[float, Term("λi", "–", "Table 7 (inferred)", "Slenderness, as one", "一体とみなした細長比")]


class InPlane(NamedTuple):
    ei: Annotated[float, Term("EI_p", "kN·m²", "no slip", "Stiffness in the plate's plane", "鋼板面内の曲げ剛性")]
    pcr3: Annotated[float, Term("Pcr3", "kN", "Euler", "Buckling load in the plate's plane", "鋼板面内の座屈荷重")]


class Composite(NamedTuple):
    section: Section
    alpha: Annotated[float, Term("α", "1/N", "eq. 11 (derived again)", "Slip coefficient", "すべりの係数")]
    mu: Annotated[float, Term("μ", "–", "eq. 15 (derived again)", "Stiffness factor", "等価曲げ剛性係数")]
    ei_c: Annotated[float, Term("EI_c", "kN·m²", "eq. 14", "Stiffness of the member", "ハイブリッド部材の曲げ剛性")]


class PlateEnd(NamedTuple):
    pys: Annotated[float, Term("Pys", "kN", "eq. 2", "Yield load of the plate", "鋼板の降伏荷重")]
    slenderness: Annotated[float, Term("λ", "–", "eq. 19", "Slenderness of the free end", "鋼板端部の細長比")]
    limit: Annotated[float, Term("Λ", "–", "eq. 19", "Limiting slenderness", "限界細長比")]
    stress: Annotated[float, Term("σcr", "N/mm²", "eq. 19", "Buckling stress", "座屈応力度")]
    pcr1: Annotated[float, Term("Pcr1", "kN", "eq. 18", "Buckling load of the free end", "端部の局所座屈荷重")]


class Compression(NamedTuple):
    composite: Composite
    bounds: EulerBounds
    end: PlateEnd
    pcr2: Annotated[float, Term("Pcr2", "kN", "eq. 17", "Overall buckling load", "全体座屈荷重")]
    pcr: Annotated[float, Term("Pcr", "kN", "eq. 18", "Buckling load", "圧縮耐力")]
    mode: Annotated[str, Term("mode", "–", "eq. 18", "Failure mode", "座屈モード")]
    in_plane: InPlane


class LateralBounds(NamedTuple):
    g: Annotated[float, Term("G", "N/mm²", "eq. 6", "Shear modulus, Ew/15", "集成材のせん断弾性係数")]
    j_d: Annotated[float, Term("J_d", "mm⁴", "eq. 6", "Torsion constant, glulams apart", "別々とみなしたねじり定数")]
    j_i: Annotated[float, Term("J_i", "mm⁴", "eq. 6", "Torsion constant, glulams as one", "一体とみなしたねじり定数")]
    chi_d: Annotated[float, Term("χ_d", "–", "eq. 6", "Warping term, glulams apart", "別々とみなした反りの項")]
    chi_i: Annotated[float, Term("χ_i", "–", "eq. 6 (I_wi inferred)", "Warping term, as one", "一体とみなした反りの項")]
    mcr_d: Annotated[float, Term("Mcr-d", "kN·m", "eq. 5", "Buckling moment, apart", "別々とみなした横座屈モーメント")]
    mcr_i: Annotated[float, Term("Mcr-i", "kN·m", "eq. 5", "Buckling moment, as one", "一体とみなした横座屈モーメント")]


class Bending(NamedTuple):
    composite: Composite
    bounds: LateralBounds
    mcr1: Annotated[float, Term("Mcr1", "kN·m", "eq. 20", "Plastic moment of the plate", "鋼板の全塑性モーメント")]
    mcr2: Annotated[float, Term("Mcr2", "kN·m", "eq. 20", "μ·Mcr-d, at most Mcr-i", "横座屈モーメント")]
    mcr: Annotated[float, Term("Mcr", "kN·m", "eq. 20", "Bending capacity", "曲げ耐力")]
    mode: Annotated[str, Term("mode", "–", "eq. 20", "Failure mode", "座屈モード")]


@checked
def slip_modulus(
    length: Length,
    rings: Rings,
    k_rc: RingStiffness,
    k_rt: RingTensionStiffness | None = None,
    bolts: Bolts = 0,
    k_b: BoltStiffness = 0,
) -> float:
    """K = (ΣKr + n·Kb)/L, N/mm per mm (eq. 21). The two end rings take (Krc + Krt)/2.

    >>> slip_modulus(2400, 3, 36)
    45.0
    """
    end_ring = k_rc if k_rt is None else (k_rc + k_rt) / 2
    all_rings = 2 * end_ring + (rings - 2) * k_rc if rings else 0
    return (all_rings + bolts * k_b) * KN / length


@checked
def section(
    ts: PlateThickness,
    bs: PlateWidth,
    hw: GlulamThickness,
    bw: GlulamWidth,
    ew: GlulamModulus,
    es: SteelModulus = STEEL_E,
) -> Section:
    """EI_d = 2·Ew·Iwd + Es·Is and EI_i = EI_d + Ew·Aw·e²/2, kN·m² (eq. 3)."""
    aw, e = hw * bw, hw + ts
    ei_d = 2 * ew * bw * hw**3 / 12 + es * bs * ts**3 / 12
    return Section(aw, e, ei_d / KN_M2, (ei_d + ew * aw * e**2 / 2) / KN_M2)


@checked
def euler_bounds(
    ts: PlateThickness,
    bs: PlateWidth,
    hw: GlulamThickness,
    bw: GlulamWidth,
    ew: GlulamModulus,
    length: Length,
    es: SteelModulus = STEEL_E,
) -> EulerBounds:
    """π²·EI/L² with the glulams apart and as one, kN (eq. 3)."""
    cross = section(ts, bs, hw, bw, ew, es)
    return EulerBounds(*(pi**2 * ei * KN_M2 / length**2 / KN for ei in (cross.ei_d, cross.ei_i)))


@checked
def slenderness(ts: PlateThickness, hw: GlulamThickness, length: Length) -> Slenderness:
    """The length over the radius of gyration of one glulam, and of a solid as thick as the member (Table 7).

    >>> [round(each) for each in slenderness(6, 28, 2240)]
    [277, 125]
    """
    return Slenderness(*(length / (depth / sqrt(12)) for depth in (hw, ts + 2 * hw)))


@checked
def composite(
    ts: PlateThickness,
    bs: PlateWidth,
    hw: GlulamThickness,
    bw: GlulamWidth,
    ew: GlulamModulus,
    length: Length,
    k: SlipModulus,
    es: SteelModulus = STEEL_E,
) -> Composite:
    """μ = EI_i/[EI_d + (EI_i − EI_d)·2(1 − sech x)/x²], with x = √(Kα)·L/2 (eq. 11, 14–16).

    >>> round(composite(6, 125, 45, 150, 6000, 2400, 45).mu, 4)
    2.5415
    """
    cross = section(ts, bs, hw, bw, ew, es)
    alpha = cross.ei_i / (cross.ei_d * ew * cross.aw)
    x = sqrt(k * alpha) * length / 2
    # 1 − sech x = (1 − e⁻ˣ)²/(1 + e⁻²ˣ), which neither cancels near 0 nor overflows.
    slip = 2 * (expm1(-x) / x) ** 2 / (1 + exp(-2 * x)) if x else 1.0
    mu = max(1.0, cross.ei_i / (cross.ei_d * (1 - slip) + cross.ei_i * slip))
    return Composite(cross, alpha, mu, mu * cross.ei_d)


@checked
def glulam_force(
    ts: PlateThickness,
    bs: PlateWidth,
    hw: GlulamThickness,
    bw: GlulamWidth,
    ew: GlulamModulus,
    length: Length,
    k: SlipModulus,
    moment: Moment,
    x: Position | None = None,
    es: SteelModulus = STEEL_E,
) -> float:
    """The axial force Q in each glulam, kN, under a uniform load across the plate (eq. 10, 11).

    Q″ − KαQ = −KβM with Q = 0 at both ends. With c = √(Kα) and w = 8·moment/L²,
    Q = (β/α)·[M(x) − (w/c²)·(1 − cosh(c(x − L/2))/cosh(cL/2))].

    >>> round(glulam_force(6, 125, 45, 150, 6000, 2400, 45, 1), 2)
    11.89
    """
    if x is not None and x > length:
        raise refusal(glulam_force, "x", x, tr("at most the member's length, {length:g}", length=length))
    member = composite(ts, bs, hw, bw, ew, length, k, es)
    near = length / 2 if x is None else x
    far, c = length - near, sqrt(k * member.alpha)
    if c == 0:
        return 0.0
    beta = member.section.e / (2 * member.section.ei_d * KN_M2)
    w = 8 * moment * KN_M / length**2
    lost_to_slip = expm1(-c * near) / c * expm1(-c * far) / c / (1 + exp(-c * length))  # in a form that cannot overflow
    return max(0.0, beta / member.alpha * w * (near * far / 2 - lost_to_slip)) / KN


@checked
def in_plane_buckling(
    ts: PlateThickness,
    bs: PlateWidth,
    hw: GlulamThickness,
    bw: GlulamWidth,
    ew: GlulamModulus,
    length: Length,
    es: SteelModulus = STEEL_E,
) -> InPlane:
    """Euler's load in the plate's plane, kN, which the paper does not treat. The parts share a centroid, so none slips.

    >>> round(in_plane_buckling(12, 75, 105, 105, 6500, 4500).pcr3, 1)
    106.3
    """
    ei = (es * ts * bs**3 + 2 * ew * hw * bw**3) / 12
    return InPlane(ei / KN_M2, pi**2 * ei / length**2 / KN)


@checked
def overall_buckling(
    ts: PlateThickness,
    bs: PlateWidth,
    hw: GlulamThickness,
    bw: GlulamWidth,
    ew: GlulamModulus,
    length: Length,
    k: SlipModulus,
    es: SteelModulus = STEEL_E,
) -> float:
    """Pcr2 = 9.6·EI_c/L², kN (eq. 17)."""
    return 9.6 * composite(ts, bs, hw, bw, ew, length, k, es).ei_c * KN_M2 / length**2 / KN


@checked
def plate_yield(ts: PlateThickness, bs: PlateWidth, fy: PlateStrength) -> float:
    """Pys = σy·ts·bs, kN (eq. 2)."""
    return fy * ts * bs / KN


@checked
def tension(ts: PlateThickness, bs: PlateWidth, fy: PlateStrength, holes: Holes) -> float:
    """σy·ts·(bs − holes), kN. The paper has no test in tension. The plate alone carries it, as it does at its ends.

    >>> tension(6, 125, 325, 17)
    210.6
    """
    if holes >= bs:
        raise refusal(tension, "holes", holes, tr("less than {bound}", bound=f"bs = {bs:g}"))
    return fy * ts * (bs - holes) / KN


@checked
def plate_end(
    ts: PlateThickness, bs: PlateWidth, fy: PlateStrength, end_length: EndLength, es: SteelModulus = STEEL_E
) -> PlateEnd:
    """σcr = (1 − 0.4(λ/Λ)²)·σy, Johnson's parabola (eq. 19), and Euler's π²Es/λ² past Λ.

    >>> round(plate_end(6, 125, 407, 127).pcr1)
    226
    """
    slenderness = end_length / (ts / sqrt(12))
    limit = pi * sqrt(es / (0.6 * fy))
    if slenderness <= limit:
        stress = (1 - 0.4 * (slenderness / limit) ** 2) * fy
    else:
        caution(
            f"λ = {slenderness:.0f} is past Λ = {limit:.0f}, where the paper is silent; Euler's stress is used",
            "鋼板端部の細長比が限界細長比を超えるため、オイラー式を用いています",
        )
        stress = pi**2 * es / slenderness**2
    return PlateEnd(plate_yield(ts, bs, fy), slenderness, limit, stress, stress * ts * bs / KN)


@checked
def compression(
    ts: PlateThickness,
    bs: PlateWidth,
    hw: GlulamThickness,
    bw: GlulamWidth,
    ew: GlulamModulus,
    length: Length,
    k: SlipModulus,
    fy: PlateStrength,
    end_length: EndLength,
    es: SteelModulus = STEEL_E,
    braced_length: BracedLength | None = None,
) -> Compression:
    """Pcr = min(σcr·As, 9.6·μ·EI_d/L²), kN (eq. 17, 18), and at most Euler's load in the plate's plane.

    >>> member = compression(6, 125, 45, 150, 6000, 2400, 45, 407, 127)
    >>> round(member.pcr, 2), member.mode
    (59.85, 'overall')
    """
    member = composite(ts, bs, hw, bw, ew, length, k, es)
    bounds = euler_bounds(ts, bs, hw, bw, ew, length, es)
    end = plate_end(ts, bs, fy, end_length, es)
    _caution_on_proportions("Pcr-i/Pys", bounds.pcr_i / end.pys, TESTED_COMPRESSION_RATIO, bs, bw, k)
    overall = overall_buckling(ts, bs, hw, bw, ew, length, k, es)
    in_plane = in_plane_buckling(ts, bs, hw, bw, ew, braced_length or length, es)
    pcr, mode = least(
        (end.pcr1, later("end of plate")), (overall, later("overall")), (in_plane.pcr3, later("in plane"))
    )
    return Compression(member, bounds, end, overall, pcr, mode, in_plane)


def _torsion_constant(width: float, thickness: float) -> float:
    """Eq. 6, which is Roark's formula for a rectangle: q is half the longer side and p half the shorter."""
    q, p = max(width, thickness) / 2, min(width, thickness) / 2
    return q * p**3 * (16 / 3 - 3.36 * p / q * (1 - p**4 / (12 * q**4)))


@checked
def lateral_bounds(
    ts: PlateThickness,
    bs: PlateWidth,
    hw: GlulamThickness,
    bw: GlulamWidth,
    ew: GlulamModulus,
    lb: LateralLength,
    es: SteelModulus = STEEL_E,
    glulams: Glulams = 1,
) -> LateralBounds:
    """Mcr = (π/Lb)·√(EI·GJ)·√(1 + π²χ) with the glulams apart and as one, kN·m (eq. 5, 6).

    Eq. 6 counts two glulams in J_d, which overshoots both the paper's own table and its tests; one is the default.

    >>> round(lateral_bounds(6, 125, 28, 150, 6000, 2240).mcr_d, 2)
    1.69
    """
    if glulams == 2:
        caution(
            "J_d of two glulams, as eq. 6 is printed, overestimates the tested moment",
            "式(6)どおり集成材2枚の Jd を用いると、実験値を過大に評価します",
        )
    cross = section(ts, bs, hw, bw, ew, es)
    g = ew / 15
    depth = ts + 2 * hw
    j_d, j_i = glulams * _torsion_constant(bw, hw), _torsion_constant(bw, depth)
    chi_d = 2 * ew * (bw * hw**3 / 12) / (g * j_d) * (hw / (2 * lb)) ** 2
    chi_i = ew * (bw * depth**3 / 12) / (g * j_i) * (depth / (2 * lb)) ** 2

    def moment(ei: float, j: float, chi: float) -> float:
        return pi / lb * sqrt(ei * KN_M2 * g * j) * sqrt(1 + pi**2 * chi) / KN_M

    return LateralBounds(g, j_d, j_i, chi_d, chi_i, moment(cross.ei_d, j_d, chi_d), moment(cross.ei_i, j_i, chi_i))


@checked
def plastic_moment(ts: PlateThickness, bs: PlateWidth, fy: PlateStrength) -> float:
    """Mps = σy·ts·bs²/4, kN·m (eq. 20)."""
    return fy * ts * bs**2 / 4 / KN_M


@checked
def bending(
    ts: PlateThickness,
    bs: PlateWidth,
    hw: GlulamThickness,
    bw: GlulamWidth,
    ew: GlulamModulus,
    length: Length,
    k: SlipModulus,
    fy: PlateStrength,
    lb: LateralLength | None = None,
    es: SteelModulus = STEEL_E,
    glulams: Glulams = 1,
) -> Bending:
    """Mcr = min(Mps, μ·Mcr-d), kN·m (eq. 20), with μ·Mcr-d held to Mcr-i. μ is that of one braced bay.

    >>> member = bending(6, 125, 28, 150, 6000, 2400, 60, 433, 2240)
    >>> round(member.mcr, 3), member.mode
    (5.708, 'lateral')
    """
    member = composite(ts, bs, hw, bw, ew, min(length, LONGEST_OVER_LB * (lb or length)), k, es)
    bounds = lateral_bounds(ts, bs, hw, bw, ew, length if lb is None else lb, es, glulams)
    plastic = plastic_moment(ts, bs, fy)
    _caution_on_proportions("Mcr-i/Mps", bounds.mcr_i / plastic, TESTED_BENDING_RATIO, bs, bw, k)
    lateral = min(member.mu * bounds.mcr_d, bounds.mcr_i)
    return Bending(
        member, bounds, plastic, lateral, *least((plastic, later("plastic moment")), (lateral, later("lateral")))
    )


def _caution_on_proportions(
    name: str, ratio: float, tested: tuple[float, float], bs: float, bw: float, k: float
) -> None:
    low, high = tested
    if not low <= ratio <= high:
        caution(
            f"{name} = {ratio:.3g} is outside the tested proportions ({low}–{high})",
            f"{name} が試験体の範囲（{low}～{high}）の外です",
        )
    if k > 1000:
        caution(
            f"k = {k:.4g} is some ten times that of the specimens or more: is it in N/mm per mm?",
            "せん断剛性 k が試験体の約10倍以上です。単位（N/mm/mm）を確認してください",
        )
    if bs > bw:
        caution(
            "The plate is wider than the glulams, so its edges are not held", "鋼板が集成材より広く、縁が拘束されません"
        )
