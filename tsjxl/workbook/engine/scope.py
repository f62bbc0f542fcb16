"""What a formula can refer to: sheets, defined names, tables and spilled ranges."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from tsjxl.workbook.cells import Area
from tsjxl.workbook.engine.syntax import Corner, Node


class Name(NamedTuple):
    """A defined name. `sheet` is None if it holds for the whole workbook."""

    name: str
    sheet: int | None
    formula: str


class Table(NamedTuple):
    name: str
    area: Area
    columns: tuple[str, ...]
    header_rows: int
    total_rows: int


_TABLE_ITEM = re.compile(r"\[((?:'.|[^\[\]'])*)\]", re.DOTALL)


@dataclass(frozen=True)
class Scope:
    """Two workbooks with equal scopes give one formula the same meaning."""

    sheets: tuple[str, ...]
    names: tuple[Name, ...] = ()
    tables: tuple[Table, ...] = ()
    arrays: tuple[Area, ...] = ()
    # For formulas that we wrote. It is quicker, but their shapes say nothing of the branches that are not taken.
    values_only: bool = False
    trees: Mapping[str, Node] = field(default_factory=dict, compare=False)  # of those that are parsed already

    @cached_property
    def _sheet_numbers(self) -> dict[str, int]:
        return {name.lower(): number for number, name in enumerate(self.sheets)}

    @cached_property
    def _definitions(self) -> dict[tuple[str, int | None], str]:
        return {(name.name.lower(), name.sheet): name.formula for name in self.names}

    @cached_property
    def _arrays_by_anchor(self) -> dict[tuple[int, int, int], Area]:
        return {(area.sheet, area.top, area.left): area for area in self.arrays}

    @cached_property
    def defined(self) -> frozenset[str]:
        """The names that are defined anywhere, in capitals."""
        return frozenset(name.name.upper() for name in self.names)

    def sheet_number(self, name: str) -> int | None:
        return self._sheet_numbers.get(name.lower())

    def definition(self, name: str, sheet: int | None) -> str | None:
        return self._definitions.get((name.lower(), sheet)) or self._definitions.get((name.lower(), None))

    def array_at(self, sheet: int, row: int, column: int) -> Area | None:
        return self._arrays_by_anchor.get((sheet, row, column))

    def table(self, name: str, sheet: int, row: int, column: int) -> Table | None:
        """The table of that name or, without a name, the one around the cell."""
        for table in self.tables:
            area = table.area
            around = area.sheet == sheet and area.top <= row <= area.bottom and area.left <= column <= area.right
            if table.name.lower() == name.lower() if name else around:
                return table
        return None


def table_part(table: Table, specifier: str, row: int) -> tuple[Corner, Corner] | None:
    """The cells that a specifier such as [[#This Row],[d]] picks, from a formula in `row`; None if there are none."""
    area = table.area
    first, last = area.top + table.header_rows, area.bottom - table.total_rows
    bands = {
        "#all": (area.top, area.bottom),
        "#data": (first, last),
        "#headers": (area.top, first - 1),
        "#totals": (last + 1, area.bottom),
        "#this row": (row, row),
    }
    inner = specifier[1:-1].strip()
    items = ["#this row"] * inner.startswith("@")
    inner = inner.removeprefix("@")
    items += _TABLE_ITEM.findall(inner) if inner.startswith("[") else [inner] * bool(inner)
    rows = [edge for item in items for edge in bands.get(item.lower(), ())] or [first, last]
    headings = [heading.lower() for heading in table.columns]
    named = [re.sub("'(.)", r"\1", item).lower() for item in items if item.lower() not in bands]
    if not set(named) <= set(headings) or rows[0] > rows[-1]:
        return None
    columns = [area.left + headings.index(name) for name in named] or [area.left, area.right]
    fixed = "#this row" not in map(str.lower, items)
    return Corner(min(rows), min(columns), fixed, True), Corner(max(rows), max(columns), fixed, True)
