"""The six forces at a point of a mark, and the seven ways in which they act on it."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

FORCES = {"N": "kN", "Q": "kN", "M": "kN·m", "Q_minor": "kN", "M_minor": "kN·m", "T": "kN·m"}
DEFORMATIONS = {"displacement": "mm", "rotation": "rad"}  # of a joint. An input takes 0 where the table gives none.

Load = Literal[
    "tension", "compression", "shear", "moment", "shear_minor", "moment_minor", "torsion",
    "displacement", "rotation", "other",
]  # fmt: skip


class Direction(NamedTuple):
    force: str
    sign: int  # of the force, with tension positive; 0 for either
    ja: str


DIRECTIONS: Mapping[str, Direction] = {
    "tension": Direction("N", 1, "引張"),
    "compression": Direction("N", -1, "圧縮"),
    "shear": Direction("Q", 0, "せん断"),
    "moment": Direction("M", 0, "曲げ"),
    "shear_minor": Direction("Q_minor", 0, "弱軸せん断"),
    "moment_minor": Direction("M_minor", 0, "弱軸曲げ"),
    "torsion": Direction("T", 0, "ねじり"),
}
