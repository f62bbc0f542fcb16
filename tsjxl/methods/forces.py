"""The six forces at a point of a mark, and the seven ways in which they act on it."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

FORCES = {"N": "kN", "Q": "kN", "M": "kN·m", "Q_minor": "kN", "M_minor": "kN·m", "T": "kN·m"}
DEFORMATION = "deformation"  # of a joint, in mm. An input takes 0 where the table gives none.

Load = Literal[
    "tension", "compression", "shear", "moment", "shear_minor", "moment_minor", "torsion", "deformation", "other"
]
# size: the force's magnitude. signed: with its sign, tension being positive.
# reversed: its magnitude on a mark where it acts both ways, and otherwise 0. A table cannot tell which way is which.
# magnifying: its magnitude, for the effect on another force. The force itself is left to another part of the type.
Taken = Literal["size", "signed", "reversed", "magnifying"]


class Direction(NamedTuple):
    force: str
    sign: int  # of the force, with tension positive; 0 for either
    ja: str
    en: str


DIRECTIONS: Mapping[str, Direction] = {
    "tension": Direction("N", 1, "引張", "tension"),
    "compression": Direction("N", -1, "圧縮", "compression"),
    "shear": Direction("Q", 0, "せん断", "shear"),
    "moment": Direction("M", 0, "曲げ", "moment"),
    "shear_minor": Direction("Q_minor", 0, "弱軸せん断", "minor shear"),
    "moment_minor": Direction("M_minor", 0, "弱軸曲げ", "minor moment"),
    "torsion": Direction("T", 0, "ねじり", "torsion"),
}
