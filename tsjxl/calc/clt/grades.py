"""CLT grades by name, such as Mx60-5-5: the grade, its layers and its plies.

The text of 平13国交告1024 was not read. Of all that is here, only the laminae's compressive strengths have a source,
the ministry's summary of 平30国交告1324. So every strength is a proposal for the engineer to confirm, and there is
none for shear or bearing.
"""

import functools
from dataclasses import dataclass
from typing import Annotated, NamedTuple

from tsjxl.calc._inputs import Choice, checked
from tsjxl.calc._problems import caution
from tsjxl.calc._terms import Term
from tsjxl.calc.clt import layups
from tsjxl.calc.clt._layup import Layup


class Lamina(NamedTuple):
    """N/mm²."""

    e: float
    compression: float
    tension: float
    bending: float


class Grade(NamedTuple):
    pattern: str  # a name in `layups.LAYUPS`
    outer: Lamina
    inner: Lamina


LAMINAE = {
    "M30": Lamina(3000, 15.6, 11.5, 19.5),
    "M60": Lamina(6000, 21.6, 16.0, 27.0),
    "M90": Lamina(9000, 27.6, 20.5, 34.5),
    "M120": Lamina(12_000, 33.6, 25.0, 42.0),
}
_OUTER_AND_INNER = {
    **{f"Mx{number}": (f"M{number}", "M30") for number in (60, 90, 120)},
    **{f"S{number}": (f"M{number}", f"M{number}") for number in (30, 60, 90, 120)},
}
_PATTERNS = {name.removeprefix("JAS "): name for name, listed in layups.LAYUPS.items() if listed.family == "JAS"}
GRADES = {
    f"{family}-{plies}": Grade(pattern, LAMINAE[outer], LAMINAE[inner])
    for family, (outer, inner) in _OUTER_AND_INNER.items()
    for plies, pattern in _PATTERNS.items()
}
# The fields of `Proposal` that are strengths, with their other names.
STRENGTHS = {
    "fc": ("圧縮", "compression"),
    "ft": ("引張", "tension"),
    "fb_out": ("面外曲げ", "out of plane"),
    "fb_in": ("面内曲げ", "in plane"),
}
ALLOWANCE = 1.05  # our own: a typed strength may pass its proposal by this much, for rounding
MOST_ROLLING_SHEAR = 1.8  # N/mm², our own: half as much again as the CLT report's tested 1.2


@dataclass(frozen=True)
class _GradeChoice(Choice):
    """Too many names to list in a message."""

    @property
    def allowed(self) -> str:
        return f"a name such as Mx60-5-5: one of {', '.join(_OUTER_AND_INNER)}, then one of {', '.join(_PATTERNS)}"

    @property
    def allowed_ja(self) -> str:
        return f"Mx60-5-5 などの名称。等級は {', '.join(_OUTER_AND_INNER)}、構成は {', '.join(_PATTERNS)}"


GRADE = _GradeChoice("Grade of the CLT", "CLT の強度等級", options=tuple((name, ()) for name in GRADES))
GradeName = Annotated[str, GRADE]
Strength = Annotated[str, Choice("Which strength", "強度の種類", options=tuple(STRENGTHS.items()))]
Plane = Annotated[
    str, Choice("In or out of plane", "面内・面外", options=(("in plane", ("面内",)), ("out of plane", ("面外",))))
]

_PROPOSAL = "proposal, unconfirmed"


class Proposal(NamedTuple):
    """Strengths and moduli on the gross section. They hold for any thickness of ply, if all plies have it."""

    plies: Annotated[float, Term("n", "–", "the name", "Plies", "プライ数")]
    working: Annotated[float, Term("n_w", "–", "the name", "Plies, less cross plies at a face", "有効なプライ数")]
    area_ratio: Annotated[float, Term("AA/A0", "–", _PROPOSAL, "Equivalent over gross area", "等価断面積の比")]
    inertia_ratio: Annotated[
        float, Term("IA/I0", "–", _PROPOSAL, "Equivalent over gross second moment", "等価断面二次モーメントの比")
    ]
    e_in: Annotated[float, Term("E_in", "N/mm²", _PROPOSAL, "Modulus in plane", "面内のヤング係数")]
    e_out: Annotated[float, Term("E_out", "N/mm²", _PROPOSAL, "Modulus out of plane", "面外のヤング係数")]
    fc: Annotated[float, Term("Fc", "N/mm²", _PROPOSAL, "Compression, 0.75·σc·AA/A0", "圧縮の基準強度の案")]
    ft: Annotated[float, Term("Ft", "N/mm²", _PROPOSAL, "Tension, 0.75·σt·AA/A0", "引張の基準強度の案")]
    fb_out: Annotated[
        float, Term("Fb_out", "N/mm²", _PROPOSAL, "Bending out of plane, 0.4875·σb·IA/I0", "面外曲げの基準強度の案")
    ]
    fb_in: Annotated[
        float, Term("Fb_in", "N/mm²", _PROPOSAL, "Bending in plane, 0.6·σb·AA/A0", "面内曲げの基準強度の案")
    ]


@checked
def plies(grade: GradeName, axis: layups.Axis = 0) -> tuple[list[float], list[float]]:
    """Each ply's lamina modulus, N/mm², and its angle to the stress. Mx has M30 inside its outer layers.

    >>> plies("Mx60-3-3")
    ([6000.0, 3000.0, 6000.0], [0, 90, 0])
    """
    pattern, outer, inner = GRADES[grade]
    return layups.moduli(pattern, outer.e, inner.e), layups.directions(pattern, axis)


@checked
def proposal(grade: GradeName, axis: layups.Axis = 0) -> Proposal:
    """Plies across the stress have E = 0. E0 and σ are the outer lamina's on the strong axis, the inner's on the weak.

    >>> round(proposal("S90-5-5").fc, 2)
    12.42
    """
    return _proposal(grade, axis)


@functools.cache
def _proposal(grade: str, axis: float | str) -> Proposal:
    moduli, directions = plies(grade, axis)
    layup = Layup(1.0, tuple(moduli), tuple(directions))
    lamina = GRADES[grade].outer if axis == 0 else GRADES[grade].inner
    e_in, e_out = sum(ply.e for ply in layup.plies) / layup.thickness, 12 * layup.ei / layup.thickness**3
    area, inertia = e_in / lamina.e, e_out / lamina.e
    return Proposal(
        layup.thickness,
        layup.depth,
        area,
        inertia,
        e_in,
        e_out,
        fc=0.75 * lamina.compression * area,
        ft=0.75 * lamina.tension * area,
        fb_out=0.4875 * lamina.bending * inertia,
        fb_in=0.6 * lamina.bending * area,
    )


@checked
def proposed_strength(grade: GradeName, strength: Strength, axis: layups.Axis = 0) -> float:
    """One strength of `proposal`, N/mm², with the warning that it is unconfirmed."""
    caution(
        "An unconfirmed proposal: 告示1024 was not read. Check it there, or in the maker's table",
        "未確認の案です（告示1024号は未読）。告示またはメーカーの表で確認してください",
    )
    return float(getattr(proposal(grade, axis), strength))


@checked
def modulus(grade: GradeName, plane: Plane, axis: layups.Axis = 0) -> float:
    """Young's modulus on the gross section, N/mm²: ΣEi·Ai/A0 in plane, and ΣEi·(Ii + Ai·zi²)/I0 out of plane.

    >>> modulus("Mx60-5-5", "面内")
    3000.0
    """
    section = proposal(grade, axis)
    return section.e_in if plane == "in plane" else section.e_out


def mistaken_for(grade: str, axis: float | str, strength: str, typed: float) -> tuple[float, str] | None:
    """For a typed strength that is well above its proposal: the axis and the strength whose proposal is nearest to it.

    They are the ones given where no other is nearer. A strength that is not too high gives None.

    >>> mistaken_for("Mx60-5-5", 90, "ft", 6.0), mistaken_for("Mx60-5-5", 0, "ft", 6.0)
    ((0, 'ft'), None)
    """
    if typed <= ALLOWANCE * getattr(proposal(grade, axis), strength):
        return None
    candidates = [(each, name) for name in (strength, *STRENGTHS) for each in (0, 90)]
    return min(candidates, key=lambda each: round(abs(getattr(proposal(grade, each[0]), each[1]) - typed), 9))
