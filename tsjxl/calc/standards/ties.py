"""A bolt in tension: ABR bolts (JIS B 1220), AIJ's eq. 6.32 and washers, and the stretch that 平28国交告611 asks for.

The bolts' areas are from makers' catalogues.
"""

from math import pi, sqrt
from typing import Annotated, NamedTuple

from tsjxl._language import tr
from tsjxl.calc import steel
from tsjxl.calc._inputs import Choice, Number, checked, refusal
from tsjxl.calc._shared import KN, least
from tsjxl.calc._terms import Term
from tsjxl.calc.standards import law
from tsjxl.calc.standards.conditions import DurationOrUltimate, Moisture


class Bolt(NamedTuple):
    d: Annotated[float, Term("d", "mm", "JIS B 1220", "Nominal diameter", "呼び径")]
    shank: Annotated[float, Term("Ab", "mm²", "JIS B 1220", "Area of the shank", "軸部の断面積")]
    thread: Annotated[float, Term("Ae", "mm²", "JIS B 1220", "Stress area of the thread", "ねじ部の有効断面積")]


class Tension(NamedTuple):
    bolt: Annotated[float, Term("pa1", "kN", "eq. 6.32", "The thread", "ねじ部の許容引張耐力")]
    washer: Annotated[float, Term("pa2", "kN", "eq. 6.32", "The timber under the washer", "座金の許容めり込み耐力")]
    pa: Annotated[float, Term("pa", "kN", "eq. 6.32", "Allowable tension", "許容引張耐力")]
    mode: Annotated[str, Term("mode", "–", "eq. 6.32", "What governs", "決定要因")]


_AREAS = {
    16: (166, 157),
    18: (206, 192),
    20: (260, 245),
    22: (320, 303),
    24: (375, 353),
    27: (485, 459),
    30: (594, 561),
    33: (731, 694),
    36: (864, 817),
    39: (1030, 976),
    42: (1180, 1120),
    45: (1370, 1310),
    48: (1550, 1470),
}
BOLTS = {f"M{d}": Bolt(d, *areas) for d, areas in _AREAS.items()}
# Table 6.7, by the bolt's diameter: thickness, side of a square, diameter of a circle.
WASHERS: dict[str, dict[int, tuple[float, ...]]] = {
    "tension": {
        8: (4.5, 40, 45),
        10: (4.5, 50, 60),
        12: (6, 60, 70),
        16: (9, 80, 90),
        20: (9, 105, 120),
        24: (13, 125, 140),
    },
    "shear": {
        8: (3.2, 25, 30),
        10: (3.2, 30, 35),
        12: (3.2, 35, 40),
        16: (4.5, 50, 60),
        20: (6, 60, 70),
        24: (6, 70, 80),
    },
}
_DIMENSIONS = {"thickness": ("厚さ",), "side": ("一辺", "角"), "diameter": ("直径", "丸")}
STRETCH = {"base": 40, "storey": 20}  # mm
LEAST_ELONGATION = 10  # %

Size = Annotated[str, Choice("Size of the ABR bolt", "ボルトの呼び", options=tuple((name, ()) for name in BOLTS))]
Grade = Annotated[str, Choice("Grade of the bolt", "ボルトの鋼種", options=(("ABR400", ()), ("ABR490", ())))]
Diameter = Annotated[float, Number("Diameter of the bolt", "ボルトの径", "mm", 2, 150)]
ThreadArea = Annotated[float, Number("Stress area of the thread", "ねじ部の有効断面積", "mm²", 10, 20_000)]
WasherArea = Annotated[float, Number("Area of the washer, less its hole", "孔を除く座金の面積", "mm²", 100, 1e6)]
Bearing = Annotated[float, Number("Bearing strength under the washer", "座金の下の木材の基準強度", "N/mm²", 0.5, 100)]
Dimension = Annotated[str, Choice("Which dimension", "寸法の種類", options=tuple(_DIMENSIONS.items()))]
Use = Annotated[
    str, Choice("What the bolt carries", "ボルトの応力", options=(("tension", ("引張",)), ("shear", ("せん断",))))
]
Place = Annotated[
    str,
    Choice(
        "Place of the tie", "引張接合部の位置", options=(("base", ("基礎",)), ("storey", ("上下階", "床", "floor")))
    ),
]
YieldingLength = Annotated[float, Number("Length of the shank that yields", "降伏する軸部の長さ", "mm", 10, 20_000)]
Elongation = Annotated[float, Number("Elongation that the shank can take", "軸部の伸び能力", "%", 1, 40)]


@checked
def bolt(size: Size) -> Bolt:
    """An ABR bolt's areas.

    >>> bolt("M20").thread
    245
    """
    return BOLTS[size]


@checked
def yield_load(size: Size, grade: Grade) -> float:
    """Ae·F, kN, with the lower F where the shank is over 40 mm.

    >>> round(yield_load("M20", "ABR490"), 1)
    79.6
    """
    return BOLTS[size].thread * steel.design_strength(grade, sqrt(4 * BOLTS[size].shank / pi)) / KN


@checked
def allowable_tension(
    ae: ThreadArea,
    f: law.SteelStrength,
    aw: WasherArea,
    fcv: Bearing,
    duration: DurationOrUltimate,
    moisture: Moisture = 1,
) -> Tension:
    """pa = min(jKs·Ae·F/1.5, jKd·jKm·Aw·Fcv/3), kN (eq. 6.32).

    >>> allowable_tension(157, 235, 6000, 6, "短期")[2:]
    (24.0, 'washer')
    """
    thread, washer = ae * law.bolt(f, duration) / KN, aw * law.timber(fcv, duration, moisture) / KN
    return Tension(thread, washer, *least((thread, "bolt"), (washer, "washer")))


@checked
def least_washer(d: Diameter, dimension: Dimension, use: Use = "tension") -> float:
    """The least thickness, side or diameter of a washer, mm (Table 6.7). A bolt between two sizes takes the larger's.

    >>> least_washer(16, "side"), least_washer(22, "厚さ")
    (80, 13)
    """
    sizes = WASHERS[use]
    if d > max(sizes):
        raise refusal(least_washer, "d", d, tr("at most {most}, where Table 6.7 ends", most=max(sizes)))
    return next(row for size, row in sizes.items() if d <= size)[list(_DIMENSIONS).index(dimension)]


@checked
def stretch_ratio(length: YieldingLength, place: Place, elongation: Elongation = LEAST_ELONGATION) -> float:
    """What route 2 of 告示611 asks, over what the tie gives: 10%, and 40 mm at the base or 20 mm elsewhere.

    >>> stretch_ratio(320, "基礎")
    1.25
    """
    return max(LEAST_ELONGATION / elongation, STRETCH[place] / (length * elongation / 100))
