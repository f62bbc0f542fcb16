"""Tables with no column of cases. A caption gives the case of the block below it, or else the sheet's name does."""

import re
from collections.abc import Sequence

import numpy as np

from tsjxl.design import Case
from tsjxl.project.forces.natures import nature_of
from tsjxl.tables import Cell, Row, Table, folded, normalised, unadorned
from tsjxl.tables.frames import Integers, Texts, categories

_LABELLED = re.compile(r"(?:(?:荷重)?ケース名?|(?:load ?)?case)(?: ?[:=] ?| )(.+)", re.IGNORECASE)
_UNNAMED = re.compile(r"(sheet|シート) ?\d*|.*(応力|forces).*")


class Captions:
    """`cases` are the project's. With `any_name`, so is any that reads like a case's."""

    def __init__(self, cases: Sequence[Case], *, any_name: bool) -> None:
        self._known, self._any_name = {case.name for case in cases}, any_name

    def case_in(self, row: Row) -> str:
        filled = list(dict.fromkeys(filter(None, map(normalised, row.texts))))
        if not 0 < len(filled) < 3:
            return ""
        line = " ".join(filled)
        for text in (line, line.strip("【】[]<>〈〉《》■□◆◇●○ "), unadorned(line)):
            if text in self._known:
                return text
            if labelled := _LABELLED.fullmatch(text):
                return labelled[1]
            if self._any_name and len(filled) == 1 and nature_of(text):
                return text
        return ""

    def of_sheet(self, table: Table) -> str:
        name = normalised(table.sheet)
        may_be_new = self._any_name and not (table.title or _UNNAMED.fullmatch(folded(name)))
        return name if name in self._known or may_be_new else ""

    def spelled_out(self, table: Table) -> Table:
        """So that a caption such as 【G】 next to the headings is not taken for a part of them."""

        def each(rows: list[Row]) -> list[Row]:
            return [Row(r.number, [Cell(f"ケース: {case}")]) if (case := self.case_in(r)) else r for r in rows]

        return table._replace(above=each(table.above), body=each(table.body[:4]) + table.body[4:])

    def names_a_case(self, table: Table) -> bool:
        return bool(self.of_sheet(table)) or any(map(self.case_in, [*table.above, *table.body[:4]]))

    def cases(self, table: Table, asides: Sequence[Row], rows: Integers) -> Texts:
        found = {row.number: case for row in (*table.above, *asides) if (case := self.case_in(row))}
        return categories(np.searchsorted(list(found), rows), [self.of_sheet(table), *found.values()])
