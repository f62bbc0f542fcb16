"""From one dowel's yield load to a joint's allowable shear (AIJ 601.2, 602.1), and its least distances."""

import re
from typing import Annotated, Any

from tsjxl.calc._inputs import Choice, Number, checked
from tsjxl.calc._shared import force, reaches
from tsjxl.calc.standards.conditions import DURATION_FACTORS, Duration, Moisture
from tsjxl.calc.standards.wood import Angle, Diameter

LONGEST_ROW = 10
# Table 6.9: by the most fasteners in a row, for modes I, II and III, and IV.
ROW_FACTORS = {2: (1.0, 1.0, 1.0), 4: (0.9, 0.92, 0.95), 6: (0.8, 0.85, 0.9), LONGEST_ROW: (0.7, 0.8, 0.9)}
ULTIMATE_RATIOS = {
    "drift pin": (1.0, 1.0, 1.0),
    "bolt": (1.0, 1.1, 1.2),
    "lag screw in steel": (1.1, 1.1, 1.1),
    "lag screw in timber": (1.0, 1.0, 1.0),
}
_COLUMN = {1: 0, 2: 1, 3: 1, 4: 2}
# Table 6.10, in diameters, for a load along and across the grain.
DISTANCES = {
    "s": ((7, 4), ("繊維方向の間隔",)),
    "r": ((3, 4), ("繊維直角方向の間隔",)),
    "e1": ((7, 7), ("端距離", "e1 loaded")),
    "e1 unloaded": ((4, 7), ("非負担側の端距離",)),
    "e2": ((1.5, 4), ("縁距離", "e2 loaded")),
    "e2 unloaded": ((1.5, 1.5), ("非負担側の縁距離",)),
}


class _Mode(Choice):
    """A yield mode. The letter that follows its number only names a ply or a member."""

    def check(self, name: str, value: Any) -> float | str:
        lettered = isinstance(value, str) and re.fullmatch(r"([1-4])([a-z]|\(\d+\))", value.strip().lower())
        return super().check(name, lettered[1] if lettered else value)


_NUMERALS = (("I", "Ia", "Ib"), ("II",), ("III", "IIIa", "IIIb"), ("IV",))
Mode = Annotated[
    float | str,
    _Mode(
        "Yield mode, or what EYT_LAYERED_MODE gives",
        "降伏モード",
        options=tuple((number, (*words, str(number))) for number, words in enumerate(_NUMERALS, 1)),
    ),
]
Fastener = Annotated[
    str,
    Choice(
        "Kind of fastener",
        "接合具の種類",
        options=(
            ("drift pin", ("ドリフトピン",)),
            ("bolt", ("ボルト",)),
            ("lag screw in steel", ("ラグスクリュー鋼板",)),
            ("lag screw in timber", ("ラグスクリュー木材",)),
        ),
    ),
]
InRow = Annotated[float, Number("Fasteners in a row along the grain", "1列の本数", "–", 1, LONGEST_ROW, whole=True)]
Rows = Annotated[float, Number("Number of equal rows", "列数", "–", 1, 100, whole=True)]
DowelYield = Annotated[float, force("Yield load of one fastener", "接合具1本の降伏せん断耐力")]
Reference = Annotated[float, force("Reference capacity of the joint", "接合部の基準耐力")]
Ultimate = Annotated[float, force("Ultimate load of the joint", "接合部の終局耐力")]
Yield = Annotated[float, force("Yield load of the joint", "接合部の降伏耐力")]
Ductile = Annotated[float, force("Ultimate load if the timber does not break", "木材が脆性破壊しない場合の終局耐力")]
Brittle = Annotated[float, force("Load at which the timber breaks", "木材が脆性破壊する場合の終局耐力")]
Distance = Annotated[
    str, Choice("Which distance", "距離の種類", options=tuple((name, words) for name, (_, words) in DISTANCES.items()))
]


@checked
def duration_factor(duration: Duration) -> float:
    """jKd.

    >>> duration_factor("中長期"), duration_factor("short")
    (1.43, 2.0)
    """
    return DURATION_FACTORS[duration]


@checked
def moisture_factor(moisture: Moisture) -> float:
    """jKm: 0.7 if always wet or built at 20% moisture or more, and 0.8 if wet at times."""
    return float(moisture)


@checked
def row_factor(n: InRow, mode: Mode) -> float:
    """jKn, for a load along the grain (Table 6.9). The table ends at ten in a row.

    >>> row_factor(5, "3c"), row_factor(2, 1)
    (0.85, 1.0)
    """
    return next(factors for most, factors in ROW_FACTORS.items() if n <= most)[_COLUMN[int(mode)]]


@checked
def ultimate_ratio(fastener: Fastener, mode: Mode) -> float:
    """ru (Table 6.8, 602.3, 602.4)."""
    return ULTIMATE_RATIOS[fastener][_COLUMN[int(mode)]]


@checked
def ductile_strength(py: DowelYield, n: InRow, rows: Rows, mode: Mode, fastener: Fastener) -> float:
    """Puj = Σ jKn·n·ru·py, kN (eq. 6.4).

    >>> round(ductile_strength(27.2, 5, 2, 3, "ドリフトピン"), 1)
    231.2
    """
    return rows * row_factor(n, mode) * n * ultimate_ratio(fastener, mode) * py


@checked
def reference_from_tests(pu: Ultimate, py: Yield) -> float:
    """P0 = min(Pu, 1.5·Py), kN (601.2)."""
    return min(pu, 1.5 * py)


@checked
def allowable(p0: Reference, duration: Duration, moisture: Moisture = 1) -> float:
    """Pa = jKd·jKm·P0/3, kN (eq. 6.2).

    >>> allowable(90, "短期"), round(allowable(90, "長期", "常時湿潤"), 1)
    (60.0, 23.1)
    """
    return DURATION_FACTORS[duration] * float(moisture) * p0 / 3


@checked
def joint_class(mode: Mode, puj: Ductile, puw: Brittle) -> str:
    """JA for mode IV; JC for mode I, or if the timber breaks first; otherwise JB. JC may not dissipate energy."""
    return "JC" if mode == 1 or not reaches(puw, puj) else "JA" if mode == 4 else "JB"


@checked
def least_distance(d: Diameter, distance: Distance, angle: Angle = 0) -> float:
    """The least spacing (s along the grain, r across it), end distance e1 or edge distance e2, mm (Table 6.10).

    >>> least_distance(16, "s"), least_distance(16, "縁距離", 45)
    (112.0, 44.0)
    """
    (along, across), _ = DISTANCES[distance]
    return d * (along + (across - along) * angle / 90)
