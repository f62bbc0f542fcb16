"""A wall or lintel on its gross section, and what holds a wall down.

AIJ's chapter 5 excludes CLT, and no rule of the law was read, so these are our assumptions.
"""

from math import cos, pi, sqrt
from typing import Annotated

from tsjxl._language import tr
from tsjxl.calc import curves
from tsjxl.calc._inputs import Number, checked, refusal
from tsjxl.calc._shared import KN, Curve
from tsjxl.calc.clt.buckling import AxialLoad, Length

Thickness = Annotated[float, Number("Thickness of the panel", "パネルの厚さ", "mm", 10, 1000)]
WorkingThickness = Annotated[
    float, Number("Thickness, less cross plies at a face", "表面の直交層を除く厚さ", "mm", 10, 1000)
]
Depth = Annotated[float, Number("A wall's length, or a lintel's depth", "壁の長さ（まぐさはせい）", "mm", 100, 50_000)]
ShearStrength = Annotated[float, Number("Shear strength in plane", "面内せん断の基準強度", "N/mm²", 0.05, 20)]
Peak = Annotated[float, Number("Peak over mean shear stress", "せん断応力度の分布係数", low=1, high=3)]
InPlaneLength = Annotated[
    float, Number("Buckling length in plane", "面内の座屈長さ", "mm", 50, 50_000, omitted=("length", "座屈長さ"))
]
EulerLoad = Annotated[float, Number("Euler load", "オイラー荷重", "kN", 0.01, 1e12)]
Axial = Annotated[float, Number("Axial force, tension positive", "軸力（引張が正）", "kN", -50_000, 50_000)]
Moment = Annotated[float, Number("Moment in plane", "面内の曲げモーメント", "kN·m", -50_000, 50_000)]
LeverArm = Annotated[float, Number("From the tie to the centre of compression", "応力中心間距離", "mm", 50, 50_000)]
TieOffset = Annotated[
    float,
    Number("From the wall's axis to the tie", "壁心から引張材までの距離", "mm", 10, 50_000, omitted=("j/2", "j/2")),
]
ContactArea = Annotated[float, Number("Area in contact", "支圧面積", "mm²", 100, 1e8)]
ContactModulus = Annotated[
    float, Number("Modulus of the timber in the load's direction", "加力方向のヤング係数", "N/mm²", 10, 30_000)
]
ContactDepth = Annotated[float, Number("Depth that is compressed", "圧縮される厚さ", "mm", 5, 5000)]
ContactStrength = Annotated[float, Number("Bearing strength", "めり込みまたは支圧の基準強度", "N/mm²", 0.5, 100)]


@checked
def shear_strength(t: Thickness, depth: Depth, fs: ShearStrength, peak: Peak = 1.5) -> float:
    """Fs·t·L/1.5 in plane, kN.

    >>> shear_strength(150, 1000, 2.7)
    270.0
    """
    return fs * t * depth / peak / KN


@checked
def slenderness(
    t: WorkingThickness, depth: Depth, length: Length, in_plane_length: InPlaneLength | None = None
) -> float:
    """The greater of the slenderness out of plane and in plane.

    >>> round(slenderness(150, 1000, 3000), 1)
    69.3
    """
    return sqrt(12) * max(length / t, (in_plane_length or length) / depth)


@checked
def magnifier(load: AxialLoad, euler: EulerLoad) -> float:
    """sec((π/2)·√(P/Pe)): what compression multiplies a uniform moment by (CLT report, eq. 5.3.9).

    >>> round(magnifier(25, 100), 4)
    1.4142
    """
    if load >= euler:
        raise refusal(magnifier, "load", load, tr("below the Euler load, {euler:.5g}", euler=euler))
    return 1 / cos(pi / 2 * sqrt(load / euler))


@checked
def tie_force(n: Axial, m: Moment, j: LeverArm, offset: TieOffset | None = None) -> float:
    """The tension in the tie that the moment lifts, kN, from the wall's N and M. The wall has a tie at each end.

    It is (|M| + N·(j − offset))/j while the other end bears, and N/2 + |M|/(2·offset) once the whole wall has lifted.

    >>> tie_force(-40, 90, 900)
    80.0
    """
    offset = j / 2 if offset is None else offset
    if offset > j:
        raise refusal(tie_force, "offset", offset, tr("at most {bound}", bound=f"j = {j:g}"))
    moment = abs(m) * KN  # kN·mm
    lifted = moment < n * offset
    return n / 2 + moment / (2 * offset) if lifted else max(0.0, (moment + n * (j - offset)) / j)


@checked
def contact_stiffness(area: ContactArea, e: ContactModulus, depth: ContactDepth) -> float:
    """E·A/depth of the timber that a wall presses on, kN/mm. Timber beside the contact is not counted.

    >>> contact_stiffness(37_500, 200, 150)
    50.0
    """
    return e * area / depth / KN


@checked
def contact_curve(
    area: ContactArea,
    e: ContactModulus,
    depth: ContactDepth,
    f: ContactStrength,
    ultimate: curves.Ultimate | None = None,
) -> Curve:
    """The compression spring beside a tie: E·A/depth up to F·A, then level to `ultimate` if that is given."""
    return curves.elastic_plastic(contact_stiffness(area, e, depth), f * area / KN, ultimate)
