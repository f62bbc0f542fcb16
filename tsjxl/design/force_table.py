"""A table of forces in memory, with all that was wrong in its file."""

import hashlib
from typing import TYPE_CHECKING, Literal, NamedTuple

import numpy as np

from tsjxl.methods import FORCES

if TYPE_CHECKING:
    import pandas as pd

NEGLIGIBLE = 0.0005  # kN or kN·m: what an analysis leaves of a force that is nil, and prints as 0.000
KEYS = ["mark", "point", "case", "step"]

FaultKind = Literal[
    "blank", "text", "row", "doubled", "missing", "column", "sheet", "member", "envelope", "position", "unit", "sign"
]


class Member(NamedTuple):
    """Where in an analysis program's table a mark's forces are. The mark "-" sets members aside.

    `member` and `storey` may hold * and ?. `position` is I, J or a station; empty takes them all. The forces are
    headings of the table: "-P" turns the sign, "0" stands for none, and empty takes the program's usual column.
    """

    mark: str
    member: str
    storey: str = ""
    position: str = ""
    N: str = ""
    Q: str = ""
    M: str = ""
    Q_minor: str = ""
    M_minor: str = ""
    T: str = ""


class Fault(NamedTuple):
    """The mark does not pass. With no mark, the whole table is in doubt and none does."""

    kind: FaultKind
    message: str
    mark: str = ""
    case: str = ""
    row: int | None = None
    cause: str = ""  # the message without its place, which other marks may share


class Absence(NamedTuple):
    """A force for which these marks have no column under these cases. The frame holds 0."""

    force: str
    cases: list[str]
    marks: list[str]


class SetAside(NamedTuple):
    """Something that the engineer has left out of the checks."""

    # A force is checked elsewhere, and a mapped force is one that the mapping has replaced by 0.
    kind: Literal["force", "mapped force", "case", "column", "sheet", "member"]
    name: str
    marks: tuple[str, ...] = ()


class Forces(NamedTuple):
    """`frame` has a row for each mark, point, case and step, with the six forces in kN and kN·m, and its sheet and row.

    A point is one of a mark's members at one station. A step is one of a case's steps, or a corner of its envelope.
    Both are empty where there is only one. A force is NaN only where a fault names its mark. Signs are the
    table's, turned only by the mapping. The column of deformations is there only if the table has it, and is NaN where
    it gives none.
    """

    frame: "pd.DataFrame"
    problems: list[Fault]
    absences: list[Absence]
    notes: list[str]  # how the table was read
    sha256: str  # of its file; empty for a DataFrame
    set_aside: tuple[SetAside, ...] = ()
    warnings: tuple[str, ...] = ()
    tension_sign: int | None = None  # that of a tensile N in the frame, where the program or the file fixes it

    @property
    def digest(self) -> str:
        """Of the numbers alone, in any order, so that it outlasts a change of file or of a mark's name."""
        values = np.sort(abs(np.nan_to_num(self.frame[list(FORCES)].to_numpy(float))).round(4).ravel())
        return hashlib.sha256(values[values > 0].astype("<f8").tobytes()).hexdigest()[:16]
