"""Reading a project workbook, as any spreadsheet program saved it."""

import datetime
import functools
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from tsjxl._language import tr
from tsjxl.calc import Choice
from tsjxl.calc.standards.conditions import DURATION_OR_ULTIMATE
from tsjxl.methods import Input
from tsjxl.project.combinations import LOADS
from tsjxl.project.coverage import listed
from tsjxl.project.forces import Member
from tsjxl.project.form import labels
from tsjxl.project.form.labels import Field, Table
from tsjxl.project.kinds import FORCES, Kind, kinds
from tsjxl.project.model import Basis, Case, Mark, Part, Problem, Project, ProjectError
from tsjxl.tables import normalised
from tsjxl.workbook import Recalculation, Unreadable, read_book
from tsjxl.workbook.cells import Value, cell_name
from tsjxl.workbook.engine import FormulaError

Cells = dict[int, dict[int, Value]]  # by row and column; none is empty

_NUMBER = re.compile(r"[+-]?(\d{1,3}(,\d{3})+|\d*)(\.\d+)?")
_IN_ENGLISH = {word: str(term) for term, words in DURATION_OR_ULTIMATE.options for word in words}
_SEPARATOR = re.compile("[,、・;\n]")


def read_project(data: bytes) -> Project:
    try:
        return _Reader(data).project()
    except (Unreadable, FormulaError) as error:
        raise ProjectError(str(error)) from None


def _text(value: Value) -> str:
    return "" if value is None else f"{value:.15g}" if isinstance(value, float) else str(value).strip()


def _name(value: Value) -> str:
    return normalised(_text(value))


@functools.lru_cache(maxsize=4096, typed=True)
def _folded(value: Value) -> str:
    return "".join(_name(value).split()).casefold()


def _listed(value: Value) -> tuple[str, ...]:
    return tuple(filter(None, map(str.strip, _SEPARATOR.split(_name(value)))))


def _number(value: Value) -> Value:
    """A number that was typed as text, as with the Japanese keyboard on. Anything else is left for a guard."""
    text = _name(value) if isinstance(value, str) else ""
    return float(text.replace(",", "")) if _NUMBER.fullmatch(text) and any(map(str.isdigit, text)) else value


def _typed(entry: Input, value: Value) -> Value:
    words = entry.choices if isinstance(entry.quantity, Choice) else entry.names.listed if entry.names else ()
    return next((word for word in words if _folded(word) == _folded(value)), _number(value))


class _Reader:
    def __init__(self, data: bytes) -> None:
        book = read_book(data)
        self.day_zero = datetime.date(1904, 1, 1) if book.date1904 else datetime.date(1899, 12, 30)
        ours = [sheet for sheet in book.sheets if _name(sheet.name) != labels.FORCE_TABLE.name]
        # A formula's saved value may be missing or old.
        calculated = Recalculation(book).calculate() if any(sheet.formulas for sheet in ours) else None
        self.sheets: dict[str, Cells] = {}
        for sheet in ours:
            values = {(row, column): v for column, held in sheet.constants.items() for row, v in held.items()}
            for row, column in (*((each.row, each.column) for each in sheet.formulas), *sheet.spilled):
                values[row, column] = calculated.value(sheet.name, row, column) if calculated else None
            cells = self.sheets[_name(sheet.name)] = {}
            for (row, column), value in sorted(values.items()):
                if _text(value):
                    cells.setdefault(row, {})[column] = value
        self.refusals: list[str] = []
        self.problems: list[Problem] = []
        self.faulty_types: list[tuple[str, str]] = []

    def project(self) -> Project:
        fields = _labelled(self.sheets.get(labels.FRONT, {}))
        _refuse_other_formats(_text(fields.get(_folded(labels.VERSION.ja))))
        stated = {field.ja: fields.get(_folded(field.ja)) for field in (*labels.TITLE_BLOCK, *labels.BASIS)}
        if isinstance(day := stated[labels.DATE.ja], float) and 0 < day < 100_000:
            stated[labels.DATE.ja] = f"{self.day_zero + datetime.timedelta(day):%Y/%m/%d}"
        cases = self.cases()
        basis = self.basis(stated, {case.nature for case in cases})
        parts = [part for name, cells in self.sheets.items() for part in self.parts(name, cells)]
        marks = self.marks(parts)
        materials = [list(map(_text, row)) for _, row in self.rows(labels.MATERIALS, needed=0)]
        members = [Member(*map(_name, row)) for _, row in self.rows(labels.MEMBERS, needed=0)]
        if self.refusals:
            raise ProjectError(*self.refusals)
        title = {field.ja: _text(stated[field.ja]) for field in (*labels.TITLE_BLOCK, *labels.STATEMENTS)}
        return Project(title, basis, parts, marks, cases, materials, members, self.problems)

    def choice(self, field: Field, value: Value, sheet: str) -> Any:
        """A word of the drop-down, or its first part, as G is of "G 固定荷重"."""
        for word, meaning in (field.words or {}).items():
            if _folded(value) in map(_folded, (word, *word.split())):
                return meaning
        message = tr(
            'sheet {sheet}: {label} must be one of {words}; got "{value}"',
            sheet=sheet,
            label=field.ja,
            words=", ".join(field.words or ()),
            value=_text(value),
        )
        self.refusals.append(message)
        return ""

    def basis(self, stated: Mapping[str, Value], natures: set[str]) -> Basis:
        sign = self.choice(labels.SIGN, stated[labels.SIGN.ja], labels.FRONT)
        combined = not natures.isdisjoint(LOADS)
        heavy_snow = combined and bool(self.choice(labels.REGION, stated[labels.REGION.ja], labels.FRONT))
        if combined and "G" not in natures:
            self.refusals.append(tr("P, S, W and K are combined with G, and no load case is a G"))
        if heavy_snow and "S" not in natures:
            self.refusals.append(tr("a heavy-snow region needs a load case S"))
        share = _number(stated[labels.LIVE_IN_STORM.ja])
        if share is not None and not (isinstance(share, float) and 0 <= share <= 1):
            message = tr(
                '{label} must be from 0 to 1; got "{value}"', label=labels.LIVE_IN_STORM.ja, value=_text(share)
            )
            self.refusals.append(message)
        return Basis(sign, heavy_snow, share if isinstance(share, float) else 1, _listed(stated[labels.IGNORED.ja]))

    def rows(self, table: Table, needed: int) -> Iterator[tuple[int, list[Value]]]:
        """The rows under the headings. A table that is `needed` must have that many rows, and all its columns."""
        cells = self.sheets.get(table.name, {})
        wanted = [_folded(field.ja) for field in table.columns]
        top = next((row for row, held in cells.items() if wanted[0] in map(_folded, held.values())), None)
        columns = {_folded(value): column for column, value in reversed(cells[top].items())} if top else {}
        lacking = [field.ja for field in table.columns if _folded(field.ja) not in columns]
        if lacking and (needed or cells):
            message = tr("sheet {sheet} lacks the headings {headings}", sheet=table.name, headings=", ".join(lacking))
            self.refusals.append(message)
        if lacking or top is None:
            return
        rows = [(row, [held.get(columns[name]) for name in wanted]) for row, held in cells.items() if row > top]
        rows = [(row, values) for row, values in rows if any(value is not None for value in values)]
        if len(rows) < needed:
            self.refusals.append(tr("sheet {sheet} has no rows under its headings", sheet=table.name))
        yield from rows

    def cases(self) -> list[Case]:
        cases: dict[str, Case] = {}
        for row, (name, nature, remark) in self.rows(labels.CASES, needed=1):
            if not _name(name) or _name(name) in cases:
                message = tr(
                    "sheet {sheet}, row {row}: a case needs a name of its own", sheet=labels.CASES.name, row=row
                )
                self.refusals.append(message)
            nature = _IN_ENGLISH.get(_folded(nature), nature)
            meaning = self.choice(labels.NATURE, nature, f"{labels.CASES.name} ({_name(name)})")
            cases[_name(name)] = Case(_name(name), meaning, _text(remark))
        if cases and not self.refusals and not any(case.nature for case in cases.values()):
            self.refusals.append(tr("every load case is set aside"))
        return list(cases.values())

    def marks(self, parts: Sequence[Part]) -> list[Mark]:
        marks: dict[str, Mark] = {}
        types = {part.type for part in parts}
        for row, (cell, storey, place, type_name, aside) in self.rows(labels.MARKS, needed=1):
            name = _name(cell)
            if not name:
                message = tr("sheet {sheet}, row {row} has no mark", sheet=labels.MARKS.name, row=row)
                self.problems.append(Problem("blank", message))
                continue
            if name in marks:
                message = tr("mark {mark} is listed twice; on each storey too it needs a name of its own", mark=name)
                self.problems.append(Problem("doubled", message, (name,)))
                continue
            field = labels.MARKS.columns[-1]
            elsewhere = (w if w in FORCES else self.choice(field, w, labels.MARKS.name) for w in _listed(aside))
            marks[name] = Mark(name, _text(storey), _text(place), _name(type_name), tuple(elsewhere))
        for unknown in dict.fromkeys(mark.type for mark in marks.values() if mark.type not in types):
            having = listed([name for name, mark in marks.items() if mark.type == unknown])
            message = tr('no sheet of types has the type "{type}" of: {marks}', type=unknown, marks=having)
            self.faulty_types.append(
                (unknown, message if unknown else tr("the type is blank for: {marks}", marks=having))
            )
        for faulty, message in self.faulty_types:
            if concerned := tuple(name for name, mark in marks.items() if mark.type == faulty):
                self.problems.append(Problem("type", message, concerned))
        return list(marks.values())

    def parts(self, sheet: str, cells: Cells) -> Iterator[Part]:
        """The types on a sheet. Any other sheet is the engineer's own."""
        key = _text(_labelled(cells).get(_folded(labels.KEY)))
        kind = kinds().get(key) or next((kind for kind in kinds().values() if _name(kind.title) == sheet), None)
        if kind is None:
            if re.fullmatch(r"[a-z-]+/\S+", key):
                self.refusals.append(tr("sheet {sheet}: there is no design sheet {key}", sheet=sheet, key=key))
            return
        top = next((row for row, held in cells.items() if set(labels.TYPE_HEADINGS) <= set(held.values())), None)
        if top is None:
            headings = ", ".join(labels.TYPE_HEADINGS)
            self.refusals.append(tr("sheet {sheet} lacks the headings {headings}", sheet=sheet, headings=headings))
            return
        ours = {value: column for column, value in cells[top].items() if value in labels.TYPE_HEADINGS}
        names = {column: _name(value) for column, value in cells[top].items() if column not in ours.values()}
        below = {row: held for row, held in cells.items() if row > top}
        for column in sorted({c for held in below.values() for c in held if c > max(ours.values())} - set(names)):
            message = tr("sheet {sheet}: {cell} lacks the name of its type", sheet=sheet, cell=cell_name(top, column))
            self.problems.append(Problem("blank", message))
        for name, count in Counter(names.values()).items():
            if count > 1:
                self.faulty_types.append((name, tr("sheet {sheet} has the type {type} twice", sheet=sheet, type=name)))
        for name, column in {name: column for column, name in names.items()}.items():
            given = [(_text(held.get(ours[labels.SYMBOL])), held[column]) for held in below.values() if column in held]
            yield Part(name, kind, self.values(kind, name, given))

    def values(self, kind: Kind, name: str, given: Sequence[tuple[str, Value]]) -> dict[str, Any]:
        """Every input of the type. One that is blank stays blank, and never takes the example's value."""
        lines = {line.symbol: line for section in kind.sheet.sections for line in labels.rows_of(kind, section)}
        for symbol, count in Counter(symbol for symbol, _ in given).items():
            if count > 1 or symbol not in lines:
                message = tr(
                    'type {type}, sheet {sheet}: the row "{symbol}" is doubled, or is no input of this design sheet',
                    type=name,
                    sheet=kind.title,
                    symbol=symbol,
                )
                self.faulty_types.append((name, message))
        typed = dict(given)
        values: dict[str, Any] = {}
        for symbol, line in lines.items():
            value = _typed(line.entry, typed[symbol]) if symbol in typed else None
            values[line.entry.symbol] = value if line.ply is None else (*values.get(line.entry.symbol, ()), value)
        return values


def _labelled(cells: Cells) -> dict[str, Value]:
    """What stands to the right of each row's first cell."""
    return {_folded(held[min(held)]): held.get(min(held) + 1) for held in reversed(cells.values())}


def _refuse_other_formats(stated: str) -> None:
    version = stated.removeprefix(labels.FORMAT)
    if version == stated or not version.isdecimal():
        raise ProjectError(
            tr("it is not a project workbook, or its cell 書式 is gone; make one with: tsjxl new project -o FILE")
        )
    if int(version) > labels.FORMAT_VERSION:
        raise ProjectError(tr("it is a project of format {version}, from a newer tsjxl; upgrade", version=version))
