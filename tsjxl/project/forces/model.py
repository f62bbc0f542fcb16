"""What the reader takes and gives."""

from typing import Literal, NamedTuple

import pandas as pd

FORCES = {"N": "kN", "Q": "kN", "M": "kN·m", "Q_minor": "kN", "M_minor": "kN·m", "T": "kN·m"}
DEFORMATION = "deformation"  # a joint's, in mm
MOST_ROWS = 2_000_000

Kind = Literal[
    "blank", "text", "row", "doubled", "missing", "column", "sheet", "member", "envelope", "position", "unit"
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


class Problem(NamedTuple):
    """The mark does not pass. With no mark, the whole table is in doubt and none does."""

    kind: Kind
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
    """Numbers of the table that the user has left out. A force is one that the mapping has replaced by 0."""

    kind: Literal["column", "sheet", "member", "force"]
    name: str
    marks: tuple[str, ...] = ()  # for a force, the marks that do without it


class Forces(NamedTuple):
    """`frame` has a row for each mark, point, case and step, with the six forces in kN and kN·m, and its sheet and row.

    A point is one of a mark's members at one station. A step is one of a case's steps, or a corner of its envelope.
    Both are empty where there is only one. A force is NaN only where a problem names its mark. Signs are the
    table's, turned only by the mapping. The column `DEFORMATION` is there only if the table has it, and is NaN where
    it gives none.
    """

    frame: pd.DataFrame
    problems: list[Problem]  # the marks that are held back, and why
    absences: list[Absence]
    notes: list[str]  # how the table was read
    sha256: str  # empty for a DataFrame
    set_aside: tuple[SetAside, ...] = ()
    warnings: tuple[str, ...] = ()
    tension_sign: int | None = None  # that of a tensile N in the frame, where the program or the file fixes it
