"""Load–deformation records of tests, from CSV files, loggers' text files and workbooks."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from math import isfinite
from pathlib import Path
from typing import NamedTuple

from tsjxl._language import tr
from tsjxl.calc import NO_UNIT, Number
from tsjxl.tables.delimited import SEPARATORS
from tsjxl.tables.files import read_tables, sheet_named
from tsjxl.tables.headings import as_option, find_heading, is_heading, name_and_unit, no_such_heading
from tsjxl.tables.rows import entries
from tsjxl.tables.stacked import Headed, with_headings
from tsjxl.tables.stated_units import column_name, stated_units
from tsjxl.tables.table import Cell, CellError, Fit, Row, Table, TableError
from tsjxl.tables.text import folded, listed, normalised, quoted
from tsjxl.tables.units import conversion, is_unit, unit_of
from tsjxl.tables.values import Marks, decimal_marks, is_number, value_of

DISPLACEMENT, LOAD, SPECIMEN = "displacement", "load", "specimen"
_WORDS = {
    DISPLACEMENT: re.compile(
        r"変位計?|変形[角量]?|すべり量?|たわみ|ストローク|(?<![a-z])(disp(l(acement)?)?|def(ormation|lection)?|drift|slip|angle"
        r"|stroke|rotation|delta|gamma|[δγθ])(?![a-z])|^[dur]$"
    ),
    LOAD: re.compile(
        r"荷重計?|せん断力|水平力|ロードセル|モーメント|(?<![a-z])(load|force|shear|moment)(?![a-z])|^[pqf](?![a-z])"
    ),
    SPECIMEN: re.compile(r"^(試験体(名|番号|記号)?|供試体|specimen)$"),
}
_KINDS = {
    DISPLACEMENT: ((0, 1, 0, 0), (0, 0, 0, 1), (0, 0, 0, 0)),
    LOAD: ((1, 0, 0, 0), (1, 1, 0, 0), (1, -1, 0, 0), (0, 0, 1, 0)),
}
_NOT_A_READING = re.compile(r"ステップ|時[間刻]|日時|回数|サイクル|ケース|step|time|date|cycle|case|^no\b")


class Series(NamedTuple):
    heading: str
    unit: str  # as it was stated; empty if it was not
    values: list[float]


class Record(NamedTuple):
    """One specimen's readings, in the order in which they were taken."""

    specimen: str
    displacement: Series
    load: Series
    source: str  # the file, and how it was read
    sha256: str


def _pairs(option: str, given: Iterable[str]) -> dict[str, str]:
    pairs = {}
    for item in given:
        name, _, text = item.replace("＝", "=").partition("=")
        role = next((role for role, words in _WORDS.items() if words.fullmatch(folded(name))), None)
        if role is None or not text.strip():
            names = ", ".join(_WORDS)
            raise TableError(
                tr(
                    "{option} {given} must be NAME=..., with NAME one of {names}",
                    option=option,
                    given=quoted(item),
                    names=names,
                )
            )
        if role in pairs:
            raise TableError(tr("{option} gives {name} twice", option=option, name=role))
        pairs[role] = text.strip()
    return pairs


def _roles(heading: str) -> list[str]:
    """By its words, or failing those by its unit."""
    name, unit = name_and_unit(heading)
    if len(name) > 100 or is_number(name) or _NOT_A_READING.search(name.casefold()):
        return []
    found = [role for role, words in _WORDS.items() if words.search(name.casefold())]
    stated = unit_of(unit) if is_unit(unit) else None
    by_unit = [role for role, kinds in _KINDS.items() if stated and stated.dimension in kinds]
    return found if len(found) == 1 else by_unit


def _of_specimen(heading: str, role: str) -> str:
    """What a heading says beside its role: "No.1" of "No.1 荷重 (kN)"."""
    name = name_and_unit(heading)[0]
    return re.sub(_WORDS[role].pattern, "", name, flags=re.IGNORECASE).strip(" _-:()[]")


def _with_own_heading_row(table: Table) -> Table:
    """The headings stand just over the first run of numbers. A file may have none, and its columns are then #1, #2…"""
    rows = [*table.above, table.heading, *table.body]
    counts = [sum(map(is_number, row.texts)) for row in rows[:200]]
    start = next((index for index in range(len(counts)) if min(counts[index : index + 3]) >= 2), None)
    if start is None or (table.fit.named and len(table.above) < start <= len(table.above) + 4):
        return table
    heads = [index for index in range(start) if sum(not cell.empty for cell in rows[index].cells) >= 2]
    if not heads or heads[-1] != start - 1:
        heading = Row(rows[start].number - 1, [Cell(f"#{column + 1}") for column in range(len(rows[start].cells))])
        return table._replace(above=rows[:start], heading=heading, body=rows[start:])
    index = start - 2 if start - 2 in heads and any(map(is_unit, rows[start - 1].texts)) else start - 1
    return table._replace(above=rows[:index], heading=rows[index], body=rows[index + 1 :])


class _Reader:
    def __init__(self, chosen: Mapping[str, str], units: Mapping[str, str], decimal: str | None) -> None:
        self._chosen, self._units, self._decimal = chosen, units, decimal

    def names(self, heading: str) -> list[str]:
        return [role for role, wanted in self._chosen.items() if is_heading(wanted, heading)] or _roles(heading)

    def fit(self, row: Row) -> Fit:
        # A cell that holds a whole line of numbers or of headings was split at the wrong separator.
        roles = {role for text in row.texts for role in self.names(text)} if len(row.cells) > 1 else set()
        return Fit(roles >= {DISPLACEMENT, LOAD}, len(roles))

    def _columns(self, headed: Headed) -> list[tuple[str, int, int]]:
        """Each specimen's name, with its columns of displacement and of load."""
        headings = headed.headings
        numeric = [c for c in range(len(headings)) if any(is_number(row.at(c)) for row in headed.body[:100])]
        found = {role: [c for c in numeric if role in _roles(headings[c])] for role in _KINDS}
        if not numeric:
            raise TableError(tr("it holds no readings"))
        for role in self._chosen.keys() & found.keys():
            found[role] = find_heading(self._chosen[role], headings)
            if not found[role]:
                raise TableError(no_such_heading("--column", self._chosen[role], headings))
        for role, other in ((LOAD, DISPLACEMENT), (DISPLACEMENT, LOAD)):
            if role not in self._chosen and other in self._chosen:
                found[role] = [column for column in found[role] if column not in found[other]]
            rest = [c for c in numeric if c not in found[other] and not _NOT_A_READING.search(folded(headings[c]))]
            if not found[role] and found[other] and len(numeric) == 2:
                found[role] = rest  # of two columns, one is known
        if len(found[DISPLACEMENT]) == len(found[LOAD]) == 1 and found[DISPLACEMENT] != found[LOAD]:
            return [("", found[DISPLACEMENT][0], found[LOAD][0])]
        named = {role: [_of_specimen(headings[c], role) for c in columns] for role, columns in found.items()}
        # A logger's channels are numbered too, but do not stand in pairs.
        in_pairs = all(abs(d - p) == 1 for d, p in zip(found[DISPLACEMENT], found[LOAD], strict=False))
        if len(found[LOAD]) > 1 and named[DISPLACEMENT] == named[LOAD] and in_pairs:
            names = named[LOAD] if len(set(named[LOAD])) == len(named[LOAD]) else [""] * len(named[LOAD])
            names = [name or str(number) for number, name in enumerate(names, 1)]
            return list(zip(names, found[DISPLACEMENT], found[LOAD], strict=True))
        role = next((role for role in found if len(found[role]) != 1), LOAD)
        offered = found[role] or numeric
        raise TableError(
            tr(
                "it is not clear which column is the {name}: {headings}. Choose the columns, "
                "as in --column {name}={option}",
                name=role,
                headings=listed(headings[column] for column in offered),
                option=as_option(offered[0], headings),
            )
        )

    def _unit(self, role: str, heading: str) -> str:
        stated, told = name_and_unit(heading)[1], self._units.get(role)
        stated = stated if is_unit(stated) else ""
        if told is None:
            return stated
        unit = unit_of(told)
        if unit is None or (unit.dimension not in _KINDS[role] and is_unit(told)):
            raise TableError(tr("--unit {name}: {unit} is no unit of a {name}", name=role, unit=quoted(told)))
        if stated and conversion(stated, told) != 1:
            raise TableError(
                tr(
                    "--unit {name}={unit} contradicts the heading {heading}",
                    name=role,
                    unit=told,
                    heading=quoted(heading),
                )
            )
        return told

    def _series(self, role: str, headed: Headed, column: int, rows: Sequence[Row], marks: Marks) -> Series:
        unit, values = self._unit(role, headed.headings[column]), []
        quantity = Number("", "", unit or NO_UNIT)
        for place, units in stated_units(headed, (), {}).items() if not unit else ():
            if any(any(each.dimension) and each.dimension in _KINDS[role] for each in units):
                raise TableError(
                    tr(
                        "{place} states a unit, and the heading of the {name} none; add --unit {name}=UNIT",
                        place=place,
                        name=role,
                    )
                )
        for row in rows:
            cell = row.cells[column]
            try:
                value = value_of(cell, quantity, "", marks)
                if value is None:
                    raise CellError(tr("is empty"))
                if type(value) is not float or not isfinite(value):
                    raise CellError(tr("holds {text}, which is not a number", text=quoted(cell.text)))
            except CellError as error:
                name = column_name(column, headed.headings)
                raise TableError(f"{tr('row {row}', row=row.number)}: {name} {error}") from None
            values.append(value)
        return Series(normalised(headed.headings[column]), unit, values)

    def records(self, table: Table) -> Iterator[tuple[str, Series, Series]]:
        headed = with_headings(_with_own_heading_row(table), self.names)
        by = [column for column, heading in enumerate(headed.headings) if SPECIMEN in self.names(heading)]
        if SPECIMEN in self._chosen and not (by := find_heading(self._chosen[SPECIMEN], headed.headings)):
            raise TableError(no_such_heading("--column", self._chosen[SPECIMEN], headed.headings))
        for name, *columns in self._columns(headed):
            found = entries(headed, columns, columns, self.fit).rows
            if broken := next((row for row in found if row.problem), None):
                raise TableError(f"{tr('row {row}', row=broken.number)}: {broken.problem}")
            texts = (row.at(column) for row in found for column in columns if row.cells[column].value is None)
            marks = Marks(self._decimal) if self._decimal else decimal_marks(texts, table.separator)
            specimens: dict[str, list[Row]] = {}
            own = ""
            for row in found:
                own = (row.at(by[0]) or own) if by else row.group
                if not all(row.cells[column].empty for column in columns):  # as after the shorter of two records
                    specimens.setdefault(f"{own} {name}".strip(), []).append(row)
            for specimen, rows in specimens.items():
                displacement, load = (
                    self._series(r, headed, c, rows, marks) for r, c in zip(_KINDS, columns, strict=True)
                )
                yield specimen, displacement, load


def _holds_readings(table: Table) -> bool:
    return sum(sum(map(is_number, row.texts)) >= 2 for row in (*table.above, table.heading, *table.body[:200])) >= 3


def read_records(
    path: Path,
    *,
    columns: Iterable[str] = (),
    units: Iterable[str] = (),
    sheet: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
) -> list[Record]:
    """Every specimen in a file: one, or one for each sheet, each pair of columns or each name in a column.

    `columns` and `units` hold NAME=TEXT, with NAME displacement, load or specimen. No unit is converted or assumed.
    """
    reader = _Reader(_pairs("--column", columns), _pairs("--unit", units), decimal)
    records = []
    try:
        tables, sha256 = read_tables(path, reader.fit, encoding=encoding, separators=SEPARATORS + " ")
        read = [sheet_named(tables, sheet)] if sheet else list(filter(_holds_readings, tables)) or tables[:1]
        for table in read:
            try:
                found = list(reader.records(table))
            except TableError as error:
                if len(read) == 1:
                    raise
                raise TableError(
                    tr(
                        "{sheet}: {error}. If it holds no record, choose a sheet with --sheet",
                        sheet=table.form,
                        error=error,
                    )
                ) from None
            for name, displacement, load in found:
                whole = table.sheet if sheet or len(read) > 1 else "" if name and not name.isdigit() else path.stem
                records.append(
                    Record(f"{whole} {name}".strip(), displacement, load, f"{path.name}: {table.form}", sha256)
                )
        if not records:
            raise TableError(tr("it holds no readings"))
    except TableError as error:
        raise TableError(f"{path}: {error}") from None
    return records
