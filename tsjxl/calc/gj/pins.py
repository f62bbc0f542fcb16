"""The drift-pin group and its inserted plate (§5.3.1, Fig. 5.3-5 and 5.4-4)."""

from math import hypot
from typing import Annotated, NamedTuple

from tsjxl._language import tr
from tsjxl.calc._inputs import Choice, Number, checked, refusal
from tsjxl.calc._problems import caution, cautions_dropped
from tsjxl.calc._shared import KN, force, least, steel_strength
from tsjxl.calc._terms import Term
from tsjxl.calc.gj.tension import AFTER_YIELD
from tsjxl.calc.standards import drift_pin
from tsjxl.calc.standards.joints import least_distance

TESTED_PITCH = 4  # diameters
TESTED_THICKNESS = 150  # mm
# Our own allowance: the report's py is 0.5% above AIJ's for its panel, and a group of species differs by 10%.
PY_ALLOWANCE = 1.05

Pins = Annotated[float, Number("Number of drift pins", "ドリフトピン本数", "–", 1, 200, whole=True, tested=(6, 10))]
PinYield = Annotated[float, Number("Yield load of one pin", "ピン1本の降伏耐力", "kN", 0.1, 500)]
PinStiffness = Annotated[float, Number("Stiffness of one pin", "ピン1本の基準剛性", "kN/mm", 0.1, 1000)]
Clearance = Annotated[float, Number("Clearance of the holes", "クリアランス", "mm", 0.01, 10, or_zero=True)]
StiffnessReduction = Annotated[float, Number("Reduction of the stiffness", "剛性の低減係数", "–", 0.01, 1)]
StrengthReduction = Annotated[float, Number("Reduction of the strength", "耐力の低減係数", "–", 0.01, 1)]
UltimateRatio = Annotated[float, Number("Ultimate to yield ratio", "終局強度比", "–", 1, 3, tested=(1, 1.5))]
PinDiameter = Annotated[float, Number("Diameter of the pins", "ドリフトピン径", "mm", 2, 99, tested=(16, 16))]
Pitch = Annotated[float, Number("Spacing of the pins in a row", "ドリフトピン間隔", "mm", 5, 1000)]
Gauge = Annotated[float, Number("Spacing of the two rows", "ドリフトピン列間隔", "mm", 5, 1000)]
EndDistance = Annotated[float, Number("End distance in the CLT", "CLT端あき", "mm", 5, 3000)]
SideDistance = Annotated[
    float, Number("From the far row to the panel's side", "内側の列から側面までの距離", "mm", 5, 3000)
]
PanelThickness = Annotated[float, Number("Thickness of the CLT", "CLT厚", "mm", 10, 1000)]
Slit = Annotated[float, Number("Width of the slit", "スリット幅", "mm", 1, 100)]
TensileStrength = Annotated[float, Number("Tensile strength of the CLT", "引張基準強度", "N/mm²", 0.5, 100)]
ShearStrength = Annotated[float, Number("Shear strength of the CLT", "せん断基準強度", "N/mm²", 0.1, 20)]
Plane = Annotated[
    float | str,
    Choice(
        "Fracture plane of mode c-2",
        "破断面",
        options=((1, ("破断面1", "破壊面1")), (2, ("破断面2", "破壊面2")), (3, ("Fig. 5.4-4", "lowest", "最小"))),
    ),
]
PlateThickness = Annotated[float, Number("Thickness of the inserted plate", "挿入鋼板の厚さ", "mm", 1, 100)]
LeftEdge = Annotated[float, Number("Edge distance in the plate, left", "鋼板縁あきL", "mm", 2, 1000)]
RightEdge = Annotated[float, Number("Edge distance in the plate, right", "鋼板縁あきR", "mm", 2, 1000)]
PlateStrength = Annotated[float, steel_strength("Strength of the inserted plate", "挿入鋼板の強度")]
Hole = Annotated[float, Number("Hole diameter to deduct", "控除する孔径", "mm", 2, 110, or_zero=True)]
BlockShearLoad = Annotated[float, force("Block shear strength", "集合型破壊耐力")]
PinsUltimateLoad = Annotated[float, force("Ultimate load of the pins", "終局強度比による耐力")]
PlateLoad = Annotated[float, force("Yield load of the plate", "挿入鋼板の降伏耐力")]

_SHEET = "Fig. 5.3-5"
_INFERRED = "Fig. 5.3-5 (inferred)"


class PinStrength(NamedTuple):
    py: Annotated[float, Term("Py", "kN", _SHEET, "Yield load of the group", "DP接合部の降伏耐力")]
    ru_py: Annotated[float, Term("ruPy", "kN", _SHEET, "Ultimate load of the pins", "終局強度比による耐力")]


class GroupStiffness(NamedTuple):
    k1: Annotated[float, Term("K1", "kN/mm", _INFERRED, "Initial stiffness of the group", "DP接合部の初期剛性")]
    k2: Annotated[float, Term("K2", "kN/mm", _SHEET, "Stiffness after yield", "DP接合部の二次剛性")]


class BlockShear(NamedTuple):
    t: Annotated[float, Term("t", "mm", _SHEET, "CLT less the slit", "抵抗面厚さ")]
    s1: Annotated[float, Term("s(b)", "mm", _INFERRED, "Length in shear, mode b", "モード b のせん断抵抗面長さ")]
    p1: Annotated[float, Term("P1", "kN", _SHEET, "Mode b", "破壊モード b の耐力")]
    s2: Annotated[float, Term("s(c-1)", "mm", _INFERRED, "Length in shear, mode c-1", "モード c-1 のせん断抵抗面長さ")]
    r2: Annotated[float, Term("r(c-1)", "mm", _INFERRED, "Length in tension, mode c-1", "モード c-1 の引張抵抗面長さ")]
    p2: Annotated[float, Term("P2", "kN", _SHEET, "Mode c-1", "破壊モード c-1 の耐力")]
    s3: Annotated[
        float, Term("s(c-2)", "mm", "Fig. 5.3-2", "Length in shear, mode c-2", "モード c-2 のせん断抵抗面長さ")
    ]
    r3: Annotated[
        float, Term("r(c-2)", "mm", "Fig. 5.3-2", "Length in tension, mode c-2", "モード c-2 の引張抵抗面長さ")
    ]
    p3: Annotated[float, Term("P3", "kN", _SHEET, "Mode c-2", "破壊モード c-2 の耐力")]
    pug: Annotated[float, Term("Pug", "kN", _SHEET, "Block shear strength", "CLT集合型破壊耐力")]
    mode: Annotated[str, Term("Pug mode", "–", _SHEET, "Mode of block shear", "集合型破壊のモード")]


class Plate(NamedTuple):
    diagonal: Annotated[float, Term("l_d", "mm", _INFERRED, "Shortest distance between pins", "DP間最短距離")]
    area: Annotated[float, Term("A_pl", "mm²", _INFERRED, "Least area of the plate", "挿入鋼板の最小断面積")]
    load: Annotated[float, Term("Pus", "kN", _SHEET, "Strength of the plate", "挿入鋼板の耐力")]


class GroupStrength(NamedTuple):
    t1: Annotated[float, Term("T1", "kN", "§5.4.1", "Strength of the pin joint", "DP接合部耐力")]
    mode: Annotated[str, Term("T1 mode", "–", "§5.4.1", "What limits T1", "T1 を決める破壊形式")]


@checked
def pin_strength(
    pins: Pins, py: PinYield, strength_reduction: StrengthReduction = 1, ru: UltimateRatio = 1.2
) -> PinStrength:
    """Py = n·py × reduction, and ru·Py, kN. The text gives ru = 1.5; both of its sheets use 1.2.

    >>> round(pin_strength(10, 27.2).ru_py, 1)
    326.4
    """
    group = pins * py * strength_reduction
    return PinStrength(group, ru * group)


def _caution_if_pins_yield(group_py: float, load: float) -> None:
    if group_py < load:
        caution(
            "The pins yield before Tj, whereas §5.4.1, Kj and the curve take them as elastic",
            "Tj に達する前にドリフトピンが降伏します（Kj と荷重変位関係は弾性を仮定）",
        )


def py_in_five_plies(d: float, thickness: float, slit: float) -> float:
    """Of an F = 235 pin in the strongest group of species, kN, for where the layup is not known."""
    with cautions_dropped():
        return drift_pin.yield_load(d, 235, "J1", thickness / 5, (0, 90, 0, 90, 0), slit).py


def caution_if_py_is_a_thicker_panels(py: float, d: float, thickness: float, slit: float) -> None:
    """The report's py is easily carried into a thinner panel, where no group of species gives it."""
    if thickness >= TESTED_THICKNESS or thickness - slit < drift_pin.THINNEST:
        return
    if py > PY_ALLOWANCE * (own := py_in_five_plies(d, thickness, slit)):
        caution(
            f"Is py this panel's? In five plies of group J1, an F = 235 pin yields at {own:.1f} kN (AIJ_PIN_PY)",
            f"py はこの厚さの CLT の値ですか。J1 の5層、F = 235 のピンでは {own:.1f} kN です（AIJ_PIN_PY）",
        )


@checked
def group_stiffness(
    pins: Pins,
    py: PinYield,
    k: PinStiffness,
    clearance: Clearance,
    reduction: StiffnessReduction = 0.5,
    strength_reduction: StrengthReduction = 1,
) -> GroupStiffness:
    """K1 = Py/(Py/(0.5·n·k) + clearance/2) (inferred) and K2 = 0.08·K1, kN/mm.

    >>> round(group_stiffness(10, 27.2, 37.6, 1).k1, 2)
    139.72
    """
    group = pin_strength(pins, py, strength_reduction).py
    k1 = group / (group / (reduction * pins * k) + clearance / 2)
    return GroupStiffness(k1, AFTER_YIELD * k1)


def refuse_unless_apart(d: float, pitch: float, gauge: float, end_dist: float, side: float) -> None:
    """Holes may neither meet nor break out of the panel."""
    for name, value, formula, bound in (
        ("pitch", pitch, "d", d),
        ("gauge", gauge, "d", d),
        ("end_dist", end_dist, "d/2", d / 2),
        ("side", side, "gauge + d/2", gauge + d / 2),
    ):
        if value <= bound:
            raise refusal(block_shear, name, value, tr("more than {bound}", bound=f"{formula} = {bound:g}"))


@checked
def block_shear(
    pins: Pins,
    d: PinDiameter,
    pitch: Pitch,
    gauge: Gauge,
    end_dist: EndDistance,
    side: SideDistance,
    thickness: PanelThickness,
    slit: Slit,
    ft: TensileStrength,
    fs: ShearStrength,
    plane: Plane = 3,
) -> BlockShear:
    """Pug, kN, the least of modes b, c-1 and c-2, for two equal rows staggered by half a pitch (geometry inferred).

    Planes 1 and 2 are those of Fig. 5.3-2. Plane 3 is what Fig. 5.4-4 uses, and is always the lowest.

    >>> round(block_shear(10, 16, 64, 64, 190, 107, 150, 11, 9.22, 2.7).pug, 1)
    246.7
    """
    if pins % 2:
        raise refusal(block_shear, "pins", pins, tr("even, for two equal rows"))
    refuse_unless_apart(d, pitch, gauge, end_dist, side)
    if slit >= thickness:
        raise refusal(block_shear, "slit", slit, tr("less than {bound}", bound=f"thickness = {thickness:g}"))
    if pitch < TESTED_PITCH * d:
        caution("The pitch is less than 4d, the closest tested", "ドリフトピン間隔が実験の最小値 4d を下回ります")
    if gauge < 4 * d or end_dist < 100:
        caution(
            "The gauge is less than 4d or the end distance less than 100 mm, the least in the report",
            "列間隔 4d または端あき 100 mm（報告書の最小値）を下回ります",
        )
    if side - gauge < least_distance(d, "e2"):
        caution(
            f"Only {side - gauge:g} mm lies between the near row and the panel's side, where AIJ asks for 1.5d",
            f"外側の列の縁距離が {side - gauge:g} mm で、規準の 1.5d を下回ります",
        )
    t, m = thickness - slit, pins / 2
    a = end_dist + (m - 1) * pitch
    b = a + pitch / 2
    a_net, b_net = a - (m - 0.5) * d, b - (m - 0.5) * d
    s1, s2, r2 = 2 * (a + b), a_net + b_net, gauge - d
    s3, r3 = ((b - m * d, side - d), (a_net, side - d / 2), (a_net, side - 1.5 * d))[int(plane) - 1]
    p1 = fs * s1 * t / KN
    p2 = (fs * s2 + ft * r2) * t / KN
    p3 = (fs * s3 + ft * r3) * t / KN
    return BlockShear(t, s1, p1, s2, r2, p2, s3, r3, p3, *least((p1, "b"), (p2, "c-1"), (p3, "c-2")))


@checked
def plate(
    plate_t: PlateThickness,
    edge_l: LeftEdge,
    edge_r: RightEdge,
    gauge: Gauge,
    pitch: Pitch,
    plate_f: PlateStrength,
    hole: Hole = 0,
) -> Plate:
    """F·t·(edge + edge + diagonal − 2·hole), kN. The report deducts no holes.

    With holes, the straight section through one of them governs where it is the smaller.

    >>> round(plate(9, 25, 25, 64, 64, 258.5).load, 1), round(plate(9, 25, 25, 64, 64, 258.5, 17).load, 1)
    (282.8, 203.7)
    """
    diagonal = hypot(gauge, pitch / 2)
    largest_hole = min(2 * edge_l, 2 * edge_r, diagonal)
    if hole >= largest_hole:
        raise refusal(plate, "hole", hole, tr("less than {most:g}, to leave steel around it", most=largest_hole))
    if not hole:
        caution(
            "As in the report, no holes are deducted, and the zigzag section is larger than the plate's own width",
            "報告書どおり孔を控除せず、鋼板の全幅より長い千鳥の断面を用いています",
        )
    across = min(diagonal - 2 * hole, gauge - hole) if hole else diagonal
    area = plate_t * (edge_l + edge_r + across)
    return Plate(diagonal, area, plate_f * area / KN)


@checked
def group_strength(pug: BlockShearLoad, ru_py: PinsUltimateLoad, plate_py: PlateLoad) -> GroupStrength:
    """T1 = min(Pug, ruPy, plate yield), kN (§5.4.1)."""
    return GroupStrength(*least((pug, "block shear"), (ru_py, "pins"), (plate_py, "plate")))
