"""Reading a project workbook, as any spreadsheet program saved it. What cannot be read rightly is named by its cell."""

import datetime
import functools
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any

from tsjxl._language import tr
from tsjxl.design import (
    STRENGTHS,
    Basis,
    Building,
    Case,
    Grade,
    Mark,
    Member,
    MovedSpring,
    Outdated,
    Part,
    Problem,
    ProjectError,
    as_number,
    duration_named,
    folded,
    grade_named,
)
from tsjxl.methods import DIRECTIONS, KEYS, title_of
from tsjxl.project.form import labels
from tsjxl.project.form.cells import FoundTable, ProjectBook, Sheet, name_of, text_of
from tsjxl.project.form.labels import Field, Table
from tsjxl.project.form.type_sheets import TypesRead, type_sheets
from tsjxl.tables import is_no_unit, name_and_unit
from tsjxl.workbook import Unreadable, Value
from tsjxl.workbook.engine import FormulaError

_SEPARATOR = re.compile("[,、・;\n]")


@functools.lru_cache(maxsize=1)  # a document needs it again, to seal what was read
def opened(data: bytes) -> ProjectBook:
    try:
        return ProjectBook(data)
    except (Unreadable, FormulaError) as error:
        raise ProjectError(str(error)) from None


def read_project(data: bytes) -> Building:
    return _Reader(opened(data)).building()


def sheets_read(data: bytes, *, with_forces: bool) -> tuple[str, ...]:
    """The tabs of all that a result may rest on, as against the engineer's own sheets."""
    tables = (
        table.name for table in (*labels.TABLES, *[labels.FORCE_TABLE] * with_forces) if table is not labels.CHOICES
    )
    own = (each.sheet.name for each in type_sheets(opened(data)))
    return tuple(dict.fromkeys([labels.FRONT, *tables, *map(title_of, KEYS), *own]))


def version_of(book: ProjectBook) -> int | None:
    """None if it is no project."""
    front = book.sheets.get(labels.FRONT)
    stated = (text_of(value) for held in front.cells.values() for value in held.values()) if front else ()
    versions = (text.removeprefix(labels.FORMAT) for text in stated if text.startswith(labels.FORMAT))
    return next((int(version) for version in versions if version.isdecimal()), None)


def _listed(value: Value) -> tuple[str, ...]:
    return tuple(filter(None, map(str.strip, _SEPARATOR.split(name_of(value)))))


class _Reader:
    def __init__(self, book: ProjectBook) -> None:
        self.book = book
        self.refusals: list[str] = []
        self.problems: list[Problem] = []
        self.doubts: list[str] = []  # each holds every mark back

    def building(self) -> Building:
        version = version_of(self.book)
        if version is None:
            raise ProjectError(
                tr("it is not a project workbook, or its cell 書式 is gone; make one with: tsjxl new project -o FILE")
            )
        if version > labels.FORMAT_VERSION:
            raise ProjectError(tr("it is a project of format {version}, from a newer tsjxl; upgrade", version=version))
        stated = {field: self.field(field, version) for field in (*labels.TITLE_BLOCK, *labels.BASIS)}
        if isinstance(day := stated[labels.DATE], float) and 0 < day < 100_000:
            stated[labels.DATE] = f"{self.book.day_zero + datetime.timedelta(day):%Y/%m/%d}"
        types, cases = TypesRead(self.book), self.cases()
        marks = self.marks(types.parts)
        building = Building(
            {field.ja: text_of(stated[field]) for field in (*labels.TITLE_BLOCK, *labels.STATEMENTS)},
            self.basis(stated),
            types.parts,
            marks,
            cases,
            [list(map(text_of, row)) for _, row in self.rows(labels.MATERIALS)],
            [Member(*map(name_of, row)) for _, row in self.rows(labels.MEMBERS)],
            self.problems,
            self.grades(),
            self.factors({part.type for part in types.parts}),
            {(name_of(a), text_of(b)): self.choices(c) for _, (a, b, c) in self.rows(labels.CHOICES)},
            self.grid(),
            {name_of(key): text_of(title) for _, (key, title) in self.rows(labels.SOURCES) if title},
            self.outdated(),
        )
        if self.refusals:
            raise ProjectError(*self.refusals)
        self.problems += (Problem("field", doubt, tuple(mark.name for mark in marks)) for doubt in self.doubts)
        for faulty, message in types.faults:
            if (concerned := tuple(mark.name for mark in marks if mark.type == faulty)) or faulty is None:
                self.problems.append(Problem("type" if concerned else "blank", message, concerned))
        return building

    def field(self, field: Field, version: int) -> Value:
        """A field on which a result rests must be there once, with one value."""
        front, matters = self.book.sheets[labels.FRONT], field in labels.BASIS and field not in labels.STATEMENTS
        found = {at: front.beside(*at, field) for at in front.labelled(field)}
        values = {front.place(row, column): v for (row, _), beside in found.items() for column, v in beside.items()}
        if matters and not found and not (field.optional and version == 1):
            self.doubts.append(tr("sheet {sheet} lacks the row {label}", sheet=front.name, label=field.ja))
        elif matters and len({folded(value) for value in values.values()}) > 1:
            message = tr("{label} is given more than once, in {cells}", label=field.ja, cells=", ".join(values))
            self.doubts.append(message)
        elif matters and not values:
            words = {*map(folded, field.words or ())}
            near = ((r, c, v) for row, _ in found for r in (row, row + 1) for c, v in front.cells.get(r, {}).items())
            for row, column, value in near:
                is_its_own = row in dict(iter(found)) or len(front.cells[row]) == 1
                if is_its_own and (folded(value) in words or (not words and type(as_number(value)) is float)):
                    place = front.place(row, column)
                    self.doubts.append(tr("{label} is blank, and {cell} seems to hold it", label=field.ja, cell=place))
        return next(iter(values.values()), None)

    def choice(self, field: Field, value: Value, place: str) -> Any:
        """A word of the drop-down, or its first part, as G is of "G 固定荷重"."""
        for word, meaning in (field.words or {}).items():
            if folded(value) in map(folded, (word, *word.split())):
                return meaning
        message = tr(
            '{place}: {label} must be one of {words}; got "{value}"',
            place=place,
            label=field.ja,
            words=", ".join(field.words or ()),
            value=text_of(value),
        )
        self.refusals.append(message)
        return ""

    def number(self, field: Field, value: Value, place: str, low: float, high: float) -> float | None:
        number = as_number(value)
        if number is not None and not (type(number) is float and low <= number <= high):
            message = tr(
                '{place}: {label} must be from {low:g} to {high:g}; got "{value}"',
                place=place,
                label=field.ja,
                low=low,
                high=high,
                value=text_of(value),
            )
            self.refusals.append(message)
        return number if type(number) is float else None

    def basis(self, stated: Mapping[Field, Value]) -> Basis:
        """What is blank is refused only when the forces are checked, since springs need none of it."""
        sign, region = (
            None if stated[field] is None else self.choice(field, stated[field], labels.FRONT)
            for field in (labels.SIGN, labels.REGION)
        )
        share = self.number(labels.LIVE_IN_STORM, stated[labels.LIVE_IN_STORM], labels.FRONT, 0, 1)
        ignored, units = _listed(stated[labels.IGNORED]), name_of(stated[labels.UNITS])
        return Basis(sign or 0, region, 1 if share is None else share, ignored, units)

    def found(self, table: Table) -> tuple[Sheet, FoundTable] | None:
        sheet = self.book.sheets.get(name_of(table.name))
        found = sheet.table(table) if sheet else None
        lacking = [f.ja for f in table.columns if not f.optional and not (found and f in found.columns)]
        if lacking and (table in (labels.MARKS, labels.CASES) or (sheet and sheet.cells)):
            message = tr("sheet {sheet} lacks the headings {headings}", sheet=table.name, headings=", ".join(lacking))
            self.refusals.append(message)
        if lacking or not (sheet and found):
            return None
        for column in found.doubled:
            message = tr("{cell} repeats a heading; keep one table on the sheet", cell=sheet.place(found.top, column))
            self.doubts.append(message)
        for field, column in found.columns.items():
            self._same_unit(sheet, found.top, column, field.unit or "")
        return sheet, found

    def _same_unit(self, sheet: Sheet, row: int, column: int, ours: str) -> None:
        unit = name_and_unit(name_of(sheet.cells[row][column]))[1]
        if ours and not is_no_unit(unit) and folded(unit) != folded(ours):
            message = tr(
                "{cell} gives the unit as {unit}, but the column is read in {ours}; "
                "put the unit back, and convert the values",
                cell=sheet.place(row, column),
                unit=unit,
                ours=ours,
            )
            self.doubts.append(message)

    def rows(self, table: Table, telling: Collection[str] = ()) -> Iterator[tuple[list[str], list[Value]]]:
        """Each row's cells and values. A `telling` word, such as a type's name, outside the table is a row astray."""
        if not (located := self.found(table)):
            return
        sheet, found = located
        columns, headed = [found.columns.get(field, 0) for field in table.columns], sheet.cells[found.top]
        for row, held in sheet.cells.items() if telling else ():
            is_in_the_table = row > found.top and columns[0] in held
            outside = (at for at in held if row < found.top or at not in (headed if is_in_the_table else columns))
            if len(held) > 1 and (stray := next((at for at in outside if name_of(held[at]) in telling), None)):
                message = tr("{cell} seems to be of a row that stands outside the table", cell=sheet.place(row, stray))
                self.doubts.append(message)
        for row, held in found.rows.items():
            if not held.keys().isdisjoint(columns):
                yield (
                    [sheet.place(row, column or columns[0]) for column in columns],
                    [held.get(column) for column in columns],
                )

    def cases(self) -> list[Case]:
        cases: dict[str, Case] = {}
        for (place, of_nature, *_), (name, nature, remark, spectrum) in self.rows(
            labels.CASES, {*map(name_of, labels.NATURES)}
        ):
            if not name_of(name) or name_of(name) in cases:
                self.refusals.append(tr("{cell}: a case needs a name of its own", cell=place))
            word, proposed, _ = name_of(nature).partition(name_of(labels.PROPOSED))
            meaning = self.choice(labels.NATURE, duration_named(word) or word, of_nature) if word else ""
            is_spectrum = folded(spectrum) not in ("", "-", "×", "false", "0", "no", "いいえ", "なし")
            cases[name_of(name)] = Case(
                name_of(name), meaning, text_of(remark), is_spectrum, bool(proposed or not word)
            )
        return list(cases.values())

    def marks(self, parts: Sequence[Part]) -> list[Mark]:
        marks: dict[str, Mark] = {}
        table = self._with_inputs(labels.MARKS, parts)
        dimensions = [field.ja for field in (*labels.DIMENSIONS, *table.columns[len(labels.MARKS.columns) :])]
        for (place, _, _, _, of_aside, *_), row in self.rows(table, {part.type for part in parts}):
            cell, storey, position, type_name, aside, length, height, source, *inputs = row
            if not (name := name_of(cell)):
                self.problems.append(Problem("blank", tr("{cell}: the row has no mark", cell=place)))
            elif name in marks:
                message = tr("mark {mark} is listed twice; on each storey too it needs a name of its own", mark=name)
                self.problems.append(Problem("doubled", f"{place}: {message}", (name,)))
            else:
                elsewhere = (
                    w if w in DIRECTIONS else self.choice(labels.ELSEWHERE, w, of_aside) for w in _listed(aside)
                )
                given = zip(dimensions, (length, height, *inputs), strict=True)
                own = tuple((key, as_number(value)) for key, value in given if value is not None)
                words = text_of(storey), text_of(position), name_of(type_name)
                marks[name] = Mark(name, *words, tuple(elsewhere), own, name_of(source))
        return list(marks.values())

    def _with_inputs(self, table: Table, parts: Sequence[Part]) -> Table:
        """With a column for each heading that is the symbol of an input, which a mark may then give."""
        sheet = self.book.sheets.get(table.name)
        found = sheet.table(table) if sheet else None
        units = {symbol: entry.unit for part in parts for symbol, entry in part.method.typed.items()}
        headings = sheet.cells[found.top].values() if sheet and found else ()
        symbols = (name_and_unit(name_of(heading))[0] for heading in headings)
        own = (Field(s, "", unit=units[s], optional=True) for s in symbols if units.get(s) == "mm")
        return table._replace(columns=(*table.columns, *own))

    def grades(self) -> list[Grade]:
        grades: dict[str, Grade] = {}
        for (place, *_), (name, axis, *strengths, checked) in self.rows(labels.GRADES):
            given = {key: as_number(value) for key, value in zip(STRENGTHS, strengths, strict=True)}
            try:
                grade = grade_named(name, axis, given, text_of(checked))
            except ProjectError as error:
                self.refusals.append(f"{place}: {error}")
                continue
            if grades.setdefault(grade.title, grade) is not grade:
                self.refusals.append(tr("{cell}: {name} is listed twice", cell=place, name=grade.title))
        return list(grades.values())

    def factors(self, types: Collection[str]) -> dict[str, float]:
        factors: dict[str, float] = {}
        for (place, of_value), (name, value) in self.rows(labels.FACTORS):
            factor = self.number(labels.FACTORS.columns[1], value, of_value, 1, 10)
            if name_of(name) in factors:
                self.refusals.append(tr("{cell}: {name} is listed twice", cell=place, name=name_of(name)))
            elif factor and name_of(name) not in types:
                self.doubts.append(
                    tr('{cell}: no sheet of types has the type "{type}"', cell=place, type=name_of(name))
                )
            elif factor:
                factors[name_of(name)] = factor
        return factors

    def choices(self, value: Value) -> tuple[Any, ...]:
        """None at all lock the input."""
        return tuple(as_number(each) for each in _listed(value) if each != labels.LOCKED)

    def grid(self) -> dict[str, float]:
        lines: dict[str, float] = {}
        last = 0.0
        for (_, *places), (name, *given) in self.rows(labels.GRID):
            fields = zip(labels.GRID.columns[1:], given, places, strict=True)
            at, spacing = (self.number(field, value, place, -1e9, 1e9) for field, value, place in fields)
            last = lines[name_of(name)] = at if at is not None else 0.0 if spacing is None else last + spacing
        return lines

    def outdated(self) -> Outdated | None:
        rows = [row for _, row in self.rows(labels.MOVED)]
        springs = (
            MovedSpring(text_of(name), text_of(spring), before, after, text_of(unit))
            for name, spring, before, after, unit, _ in rows
            if isinstance(before, float) and isinstance(after, float)
        )
        return Outdated(text_of(rows[0][-1]), tuple(springs)) if rows else None
