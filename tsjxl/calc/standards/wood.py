"""AIJ's groups of species, and their embedment strength (Tables 6.1, 6.2)."""

from math import cos, radians, sin
from typing import Annotated, NamedTuple

from tsjxl.calc._inputs import Choice, Number, checked
from tsjxl.calc._problems import caution

LARGEST_DIAMETER = 26  # mm


class Group(NamedTuple):
    density: float  # kg/m³
    embedment: float  # N/mm², before the factor for the diameter
    splitting: float  # Cr, N/mm^1.5
    species: tuple[str, ...]  # as Table 6.1 spells them
    also: tuple[str, ...]


GROUPS = {
    "J1": Group(
        420, 34, 12, ("べいまつ", "くろまつ", "あかまつ", "からまつ", "つが"), ("米松", "黒松", "赤松", "唐松", "栂")
    ),
    "J2": Group(
        370,
        30,
        10,
        ("ひのき", "べいひ", "べいつが", "ひば", "もみ", "おうしゅうあかまつ"),
        ("檜", "桧", "米栂", "樅", "欧州赤松", "hinoki"),
    ),
    "J3": Group(
        320,
        26,
        8,
        ("すぎ", "とどまつ", "えぞまつ", "べにまつ", "スプルース", "べいすぎ"),
        ("杉", "米杉", "sugi", "spruce"),
    ),
}
_KATAKANA = {code: code + ord("ア") - ord("あ") for code in range(ord("ぁ"), ord("ゖ") + 1)}


def in_katakana(word: str) -> str:
    return word.translate(_KATAKANA)


GROUP = Choice(
    "Group of species, or a species",
    "樹種グループまたは樹種",
    options=tuple(
        (name, (*dict.fromkeys([*group.species, *map(in_katakana, group.species)]), *group.also))
        for name, group in GROUPS.items()
    ),
)
GroupName = Annotated[str, GROUP]
Diameter = Annotated[float, Number("Diameter of the dowel", "接合具径", "mm", 2, 99)]
Angle = Annotated[float, Number("Angle of the load to the grain", "荷重角度", "°", 0, 90)]


def hankinson(along: float, across: float, angle: float) -> float:
    """Eq. 6.1."""
    return along * across / (along * sin(radians(angle)) ** 2 + across * cos(radians(angle)) ** 2)


@checked
def group_of(group: GroupName) -> str:
    """J1, J2 or J3.

    >>> group_of("スギ"), group_of("からまつ")
    ('J3', 'J1')
    """
    return group


@checked
def density(group: GroupName) -> float:
    """The group's lower density ρk, kg/m³."""
    return GROUPS[group].density


@checked
def embedment(d: Diameter, group: GroupName, angle: Angle = 0) -> float:
    """Fe, N/mm²: 34, 30 or 26 × (1 − 0.01d) along the grain, and that over 1.35 + 0.015d across it.

    >>> round(embedment(16, "すぎ"), 2), round(embedment(16, "J3", 90), 2)
    (21.84, 13.74)
    """
    if d > LARGEST_DIAMETER:
        caution(
            "Above d = 26 mm the standard asks for tests of the embedment strength",
            "接合具径が 26 mm を超える場合、支圧強度は実験等により求めます",
        )
    along = GROUPS[group].embedment * (1 - 0.01 * d)
    return hankinson(along, along / (1.35 + 0.015 * d), angle)
