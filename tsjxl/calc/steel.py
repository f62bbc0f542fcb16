"""Steel grades, anchor bolts and rebar by name. A value that no source at hand gives is left out."""

from typing import Annotated, NamedTuple

from tsjxl._language import later, tr
from tsjxl.calc._inputs import Choice, Number, checked, refusal
from tsjxl.calc._shared import STEEL_E

MODULUS = int(STEEL_E)  # N/mm²
THICKEST_AT_FULL_STRENGTH = 40  # mm


class Grade(NamedTuple):
    """Strengths in N/mm²."""

    f: float
    f_thick: float | None  # over 40 mm and up to 100
    fu: float | None
    fu_max: float | None
    source: str


class Bar(NamedTuple):
    d: float
    source: str


_AIJ = "F: AIJ 鋼構造設計規準"
_GJ = "GJ report"
GRADES = {
    "SS400": Grade(235, 215, 400, 510, f"{_AIJ}; Fu: JIS G 3101"),
    "SM400": Grade(235, 215, 400, 510, f"{_AIJ}; Fu: JIS G 3106"),
    "SM490": Grade(325, 295, 490, 610, f"{_AIJ}; Fu: JIS G 3106"),
    "SN400": Grade(235, 215, 400, 510, f"{_AIJ}; Fu: JIS G 3136"),
    "SN490": Grade(325, 295, 490, 610, f"{_AIJ}; Fu: JIS G 3136"),
    "SNR400": Grade(235, 215, 400, None, f"{_AIJ}; Fu: JIS B 1220"),
    "SNR490": Grade(325, 295, 490, 610, f"{_AIJ}; Fu: JIS B 1220; upper bound: {_GJ}, §5.2.2"),
    "ABR400": Grade(235, 215, 400, None, f"{_AIJ} (SNR400); Fu: JIS B 1220"),
    "ABR490": Grade(325, 295, 490, 610, f"{_AIJ} (SNR490); Fu: JIS B 1220; upper bound: {_GJ}, §5.2.2"),
    "SD295": Grade(295, 295, 440, 600, "JIS G 3112"),
    "SD345": Grade(345, 345, 490, 606, f"JIS G 3112; upper bound: estimated in the {_GJ}, §5.2.2"),
    "SD390": Grade(390, 390, 560, None, "JIS G 3112"),
    "10.9": Grade(900, None, None, None, f"{_GJ}, Fig. 5.4-4"),
}
_ABR = {16: 14.54, 18: 16.20, 20: 18.20, 22: 20.20, 24: 21.85, 27: 24.85, 30: 27.51, 33: 30.51}
_REBAR = {10: 9.53, 13: 12.7, 16: 15.9, 19: 19.1, 22: 22.2, 25: 25.4, 29: 28.6, 32: 31.8, 35: 34.9, 38: 38.1, 41: 41.3}
BARS = {
    **{f"M{size}": Bar(d, "JIS B 1220, shank of an ABR bolt") for size, d in _ABR.items()},
    **{f"D{size}": Bar(d, "JIS G 3112, nominal diameter") for size, d in _REBAR.items()},
}


def _with_suffixes(name: str) -> tuple[str, ...]:
    suffixes = {"SM": "ABC", "SN400": "ABC", "SN490": "BC", "SNR": "B", "SD295": "A"}
    return tuple(name + letter for start, letters in suffixes.items() if name.startswith(start) for letter in letters)


GradeName = Annotated[
    str, Choice("Steel grade", "鋼種", options=tuple((name, _with_suffixes(name)) for name in GRADES))
]
BarName = Annotated[str, Choice("Size of an ABR bolt or a rebar", "呼び名", options=tuple((name, ()) for name in BARS))]
Thickness = Annotated[
    float, Number("Thickness or diameter", "板厚または径", "mm", 1, 100, omitted=("40 or less", "40 以下"))
]


def _known(value: float | None, grade: str, allowed: str) -> float:
    if value is None:
        raise refusal(tensile_strength, "grade", grade, tr(allowed))
    return value


@checked
def design_strength(grade: GradeName, thickness: Thickness | None = None) -> float:
    """F, N/mm².

    >>> design_strength("SN490B"), design_strength("SN490B", 50)
    (325, 295)
    """
    thick = thickness is not None and thickness > THICKEST_AT_FULL_STRENGTH
    allowed = later("a grade whose F over 40 mm is listed; enter the value as a number")
    return _known(GRADES[grade].f_thick, grade, allowed) if thick else GRADES[grade].f


@checked
def tensile_strength(grade: GradeName) -> float:
    """The specified least tensile strength, N/mm²."""
    return _known(
        GRADES[grade].fu, grade, later("a grade whose tensile strength is listed; enter the value as a number")
    )


@checked
def upper_strength(grade: GradeName) -> float:
    """The upper-bound tensile strength, N/mm²."""
    return _known(
        GRADES[grade].fu_max, grade, later("a grade whose upper bound is listed; enter the value as a number")
    )


@checked
def bar_diameter(bar: BarName) -> float:
    """An ABR bolt's shank diameter, or a rebar's nominal diameter, mm."""
    return BARS[bar].d
