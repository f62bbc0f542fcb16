"""The project's CLT grades: each is entered once, for each axis, and types name it."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from tsjxl._language import either, tr
from tsjxl.calc.clt import grades

AXES = {"強軸": 0, "弱軸": 90}
STRENGTHS = {
    "fc": ("圧縮", "compression"),
    "ft": ("引張", "tension"),
    "fb_out": ("面外曲げ", "bending out of plane"),
    "fb_in": ("面内曲げ", "bending in plane"),
    "fs_out": ("面外せん断", "shear out of plane"),
    "fs_in": ("面内せん断", "shear in plane"),
}
_LEGAL_ROUTE = "告示の基準強度"


class Grade(NamedTuple):
    """Strengths in N/mm² on the gross section. It is unconfirmed until `checked` says where they were checked."""

    name: str
    axis: str
    strengths: Mapping[str, Any]  # by the keys of `STRENGTHS`
    checked: str = ""

    @property
    def title(self) -> str:
        return f"{self.name} {self.axis}"

    @property
    def values(self) -> dict[str, Any]:
        """All that it can give to a method, by the words of `Method.graded`."""
        pattern, outer, inner = grades.GRADES[self.name]
        given = {"layup": pattern, "e_out": outer.e, "e_in": inner.e, "route": _LEGAL_ROUTE}
        state = "確認済み" if self.checked else "未確認"
        return {**given, "state": state, **dict.fromkeys(STRENGTHS), **self.strengths}


def proposed(name: str, axis: str) -> Grade:
    """With the normal strengths as proposed, rounded down. There is no proposal for shear."""
    proposal = grades.proposal(name, AXES[axis])
    return Grade(name, axis, {key: int(round(getattr(proposal, key) * 100, 6)) / 100 for key in grades.STRENGTHS})


def doubts(grade: Grade) -> Iterator[str]:
    """Each strength that looks like another axis's or another direction's."""
    names = {key: either(en, ja) for key, (ja, en) in STRENGTHS.items()}
    typed = {key: value for key, value in grade.strengths.items() if isinstance(value, int | float)}
    for key in (key for key in grades.STRENGTHS if key in typed):
        if nearest := grades.mistaken_for(grade.name, AXES[grade.axis], key, typed[key]):
            yield tr(
                "grade {grade}: {value:g} in {strength} is above the proposal of {proposal:g}, "
                "and is nearest to that of {other} on the axis {axis}",
                grade=grade.title,
                value=typed[key],
                strength=names[key],
                proposal=proposed(grade.name, grade.axis).strengths[key],
                other=names[nearest[1]],
                axis=next(axis for axis, angle in AXES.items() if angle == nearest[0]),
            )
    if typed.get("fs_out", 0) > grades.MOST_ROLLING_SHEAR:
        yield tr(
            "grade {grade}: {value:g} in shear out of plane looks like the strength in plane",
            grade=grade.title,
            value=typed["fs_out"],
        )
