"""A table in which every column has its meaning."""

from pathlib import Path
from typing import NamedTuple

from tsjxl.functions import Function
from tsjxl.schedule.columns import Constant, Options
from tsjxl.schedule.feeds import Feed
from tsjxl.schedule.headings import Vocabulary
from tsjxl.tables import Headed, Marks, Row, Table

JUDGED = ("result", "ratio", "verdict", "message")
UNJUDGED = ("result", "message")


class Schedule(NamedTuple):
    vocabulary: Vocabulary
    options: Options
    path: Path
    sha256: str
    headed: Headed
    rows: list[Row]
    asides: list[Row]  # captions and footnotes
    feeds: dict[str, Feed]
    constants: dict[str, Constant]
    chosen: frozenset[str]  # the arguments whose columns the user has chosen
    free: list[int]  # the columns that are neither read nor set aside by the user
    marks: Marks
    earlier: range  # the columns that an earlier run added
    other_sheets: list[Table]

    @property
    def function(self) -> Function:
        return self.vocabulary.function

    @property
    def headings(self) -> list[str]:
        return self.headed.headings

    @property
    def has_demand(self) -> bool:
        demand = self.vocabulary.demand
        return demand is not None and (demand.name in self.feeds or demand.name in self.constants)

    @property
    def judged(self) -> bool:
        return self.has_demand or self.function.is_ratio
