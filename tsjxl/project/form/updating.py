"""A project's own workbook with the changes made in it, so that the engineer's sheets, columns and notes stay."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from tsjxl._language import tr
from tsjxl.design import Building, Part, ProjectError, folded
from tsjxl.methods import Method, every_method
from tsjxl.project.form import labels
from tsjxl.project.form.cells import Sheet, name_of, text_of
from tsjxl.project.form.labels import Table
from tsjxl.project.form.reading import opened, read_project
from tsjxl.project.form.rows import fields_of, tables_of
from tsjxl.project.form.type_sheets import TypeSheet, type_sheets
from tsjxl.project.form.writing import write_project
from tsjxl.workbook import EditedCopy, Unreadable

At = tuple[int, int]
Rows = Sequence[Sequence[Any]]


class _Edits:
    """Of one sheet."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.values, self.like = sheet, dict[At, Any](), dict[At, At]()
        self.last_row = max(sheet.cells, default=0)
        self.last_column = max((max(held) for held in sheet.cells.values()), default=0)

    def put(self, at: At, value: Any, like: At) -> None:
        if text_of(value) != text_of(self.sheet.cells.get(at[0], {}).get(at[1])):
            self.values[at], self.like[at] = value, like

    def new_row(self) -> int:
        self.last_row += 1
        return self.last_row

    def new_column(self) -> int:
        self.last_column += 1
        return self.last_column


def updated(data: bytes, building: Building, *, every_sheet: bool = False) -> bytes:
    """It is then of the newest format. With `every_sheet` it also gains the sheets that the building leaves empty."""
    book, before, copy = opened(data), read_project(data), EditedCopy(data)
    edits = {tab: _Edits(sheet) for tab, sheet in book.sheets.items()}
    _front(edits[labels.FRONT], fields_of(before), fields_of(building))
    lacking = []
    for (table, rows), (_, old) in zip(tables_of(building), tables_of(before), strict=True):
        if name_of(table.name) in edits:
            _table(edits[name_of(table.name)], table, old, rows, every_column=every_sheet)
        elif rows or (every_sheet and table is not labels.MOVED):
            lacking.append(table.name)
    sheets = type_sheets(book)
    for method in every_method() if every_sheet else dict.fromkeys(part.method for part in building.parts):
        parts = [part for part in building.parts if part.method is method]
        if own := [each for each in sheets if each.method is method]:
            _types(edits, own, [part for part in before.parts if part.method is method], parts, every_sheet)
        else:
            lacking.append(method.title)
    try:
        for each in (each for each in edits.values() if each.values):
            copy.set_cells(each.sheet.name, each.values, each.like)
        if lacking:
            copy.add_sheets(EditedCopy(write_project(building, every_kind=every_sheet)), lacking)
    except Unreadable as error:
        raise ProjectError(str(error)) from None
    result = copy.saved()
    if (marks := list(read_project(result).marks)) != list(building.marks):  # as where cells are merged
        wrong = next((mark.name for mark in building.marks if mark not in marks), "")
        raise ProjectError(tr("the row of {mark} on the sheet 符号 cannot be changed; unmerge its cells", mark=wrong))
    return result


def held_by_formulas(data: bytes) -> Iterator[tuple[str, Method, str]]:
    """The type, method and symbol of each input whose cell holds a formula."""
    for each in type_sheets(opened(data)):
        for column, name in each.names.items():
            rows = ((symbol, row) for symbol, rows in each.rows.items() for row in rows)
            yield from ((name, each.method, symbol) for symbol, row in rows if (row, column) in each.sheet.formulas)


def _front(edits: _Edits, before: Mapping[labels.Field, Any], after: Mapping[labels.Field, Any]) -> None:
    sheet = edits.sheet
    model = next(sheet.labelled(labels.SIGN), (1, 1))
    for field, value in after.items():
        if at := next(sheet.labelled(field), None):
            if value != before[field] or field is labels.VERSION:
                edits.put((at[0], next(iter(sheet.beside(*at, field)), at[1] + 1)), value, at)
        elif value != before[field] or field.optional:
            row = edits.new_row()
            for offset, text in enumerate((field.ja, value, f"{field.hint}\n{field.en}")):
                edits.put((row, model[1] + offset), text, (model[0], model[1] + offset))


def _table(edits: _Edits, table: Table, before: Rows, after: Rows, *, every_column: bool) -> None:
    def key(row: Sequence[Any]) -> tuple[str, ...]:
        return tuple(map(folded, row[: table.keys]))

    found = edits.sheet.table(table)
    top, columns, held = (found.top, dict(found.columns), found.rows) if found else (edits.new_row(), {}, {})
    first = min(columns.values(), default=1)
    for number, field in enumerate(table.columns):
        if field not in columns and (every_column or not field.optional or any(row[number] for row in after)):
            columns[field] = edits.new_column()
            edits.put((top, columns[field]), field.heading, (top, first))
    places = {key([cells.get(columns.get(field, 0)) for field in table.columns]): at for at, cells in held.items()}
    old, new = ({key(row): row for row in rows} for rows in (before, after))
    blank = [None] * len(table.columns)
    for name in (name for name in old | new if list(old.get(name, blank)) != list(new.get(name, blank))):
        row = places.get(name) or edits.new_row()
        for field, was, value in zip(table.columns, [*old.get(name, ()), *blank], new.get(name, blank), strict=False):
            # A 〃 under a cell that changes must keep its meaning.
            if field in columns and (was or None) != (value or None):
                edits.put((row, columns[field]), value, (top + 1, columns[field]))
                below = row + 1, columns[field]
                if below[0] in held and below not in edits.values and below[1] in edits.sheet.cells[below[0]]:
                    edits.put(below, held[below[0]][below[1]], below)


def _types(
    edits: Mapping[str, _Edits], sheets: Sequence[TypeSheet], before: Sequence[Part], after: Sequence[Part], whole: bool
) -> None:
    """With `whole`, a sheet gains the rows of every input that is asked for now."""
    old, added = {part.type: part.values for part in before}, dict[tuple[str, str], int]()
    lines = labels.every_row(sheets[0].method)
    for part in after:
        having = [(each, at) for each in sheets for at, name in each.names.items() if name == part.type]
        for each, column in having or [(sheets[0], 0)]:
            own, first = edits[name_of(each.sheet.name)], max(each.ours.values()) + 1
            if not column:
                column = own.new_column()
                own.put((each.top, column), part.type, (each.top, first))
            for symbol, line in lines.items():
                value, was = line.value_in(part.values), line.value_in(old[part.type]) if having else None
                is_needed = (
                    (whole or value != was) if having else line.entry.symbol in part.values and value is not None
                )
                if symbol not in each.rows and is_needed and (each.sheet.name, symbol) not in added:
                    added[each.sheet.name, symbol] = _new_input(own, each, line)
                row = each.rows.get(symbol, [0])[0] or added.get((each.sheet.name, symbol))
                if row and (value != was or symbol not in each.rows):
                    own.put((row, column), value, (row if symbol in each.rows else max(each.sheet.cells), first))
    for each in sheets if whole and not after else ():
        for symbol in lines.keys() - each.rows.keys():
            _new_input(edits[name_of(each.sheet.name)], each, lines[symbol])


def _new_input(edits: _Edits, each: TypeSheet, line: labels.Row) -> int:
    """Its row. The types that are there already get the value that they have had without it."""
    row, model = edits.new_row(), max(each.sheet.cells)
    texts = line.name, line.symbol, line.entry.unit, line.entry.note
    for column, text in zip(each.ours.values(), texts, strict=True):
        edits.put((row, column), text, (model, column))
    for column in each.names:
        edits.put((row, column), line.value_in({}), (model, column))
    return row
