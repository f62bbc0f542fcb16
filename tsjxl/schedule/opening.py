"""Opening a table for one function."""

from collections.abc import Sequence
from difflib import get_close_matches
from pathlib import Path

from tsjxl._language import tr
from tsjxl.functions import CATALOGUE, Function, Table, takes_range
from tsjxl.schedule.columns import Options, Planner
from tsjxl.schedule.feeds import with_units_beside
from tsjxl.schedule.headings import Vocabulary
from tsjxl.schedule.schedule import JUDGED, UNJUDGED, Schedule
from tsjxl.schedule.sheet_choice import chosen_sheet, refuse_like_sheets
from tsjxl.tables import (
    Marks,
    TableError,
    decimal_marks,
    entries,
    folded,
    is_number,
    quoted,
    read_tables,
    refuse_entries_above,
    stated_units,
    units_in_notes,
    units_in_rows,
    with_headings,
)


def refusal_of(function: Function) -> str | None:
    """Why the function cannot be run on a table, if it cannot."""
    if function.spills:
        return tr("{name} gives a whole table, and a row has room for one value; use tsjxl eval", name=function.name)
    if any(isinstance(argument.quantity, Table) for argument in function.arguments):
        return tr("{name} takes a whole table, which does not fit in a cell; use it in a workbook", name=function.name)
    if function.name == "TSJ_WHY":
        return tr("run the function itself: the message column says what TSJ_WHY would")
    return None


def _function_named(name: str) -> Function:
    key = folded(name).upper()
    function = CATALOGUE.get(key)
    if function is None and (like := get_close_matches(key, CATALOGUE)):
        raise TableError(tr("{name} is not a function; did you mean {like}?", name=quoted(name), like=", ".join(like)))
    if function is None:
        raise TableError(tr("{name} is not a function", name=quoted(name)))
    if refusal := refusal_of(function):
        raise TableError(refusal)
    return function


def _earlier_results(headings: Sequence[str]) -> range:
    for added in (JUDGED, UNJUDGED):
        for start in range(len(headings)):
            if tuple(headings[start : start + len(added)]) == added:
                return range(start, start + len(added))
    return range(0)


def _open(planner: Planner, path: Path, options: Options) -> Schedule:
    tables, sha256 = read_tables(path, planner.fit, encoding=options.encoding)
    table = chosen_sheet(tables, options.sheet)
    others = [other for other in tables if other is not table]
    headed = with_headings(table, planner.names, planner.asks_for)
    earlier = range(0) if planner.asks_for("result") else _earlier_results(headed.headings)
    headings = ["" if column in earlier else heading for column, heading in enumerate(headed.headings)]
    feeds = planner.feeds(headings)
    planner.refuse_slips(headings, feeds, headed.body)
    fed = {feed.column for feed in feeds.values()}
    demand = planner.vocabulary.demand
    needed = {feed.column for feed in feeds.values() if feed.argument.required or feed.argument is demand}
    rows, asides = entries(headed, fed, needed, planner.fit)
    numeric = [column for column in fed if any(is_number(row.at(column)) for row in rows)]
    refuse_entries_above(headed, numeric)
    if options.sheet is None:
        refuse_like_sheets(table, others, planner, feeds)
    free = [column for column in planner.free(headings, feeds) if column not in earlier]
    feeds = {name: with_units_beside(feed, headings, rows, free) for name, feed in feeds.items()}
    free = [column for column in free if all(feed.beside != column for feed in feeds.values())]
    unread = {column: {row.at(column) for row in rows} for column in free}
    among_rows = units_in_rows([row for row in asides if row.number < rows[-1].number], table.separator, feeds)
    stated = stated_units(headed, asides, unread, feeds) | units_in_notes(others if options.sheet is None else ())
    planner.refuse_other_units(stated, among_rows, feeds)
    singles = [feed.column for feed in feeds.values() if not takes_range(feed.argument)]
    cells = (row.cells[column] for row in rows for column in singles)
    texts = (cell.text for cell in cells if cell.value is None)
    marks = Marks(options.decimal) if options.decimal else decimal_marks(texts, table.separator)
    return Schedule(
        planner.vocabulary,
        options,
        path,
        sha256,
        headed,
        rows,
        asides,
        feeds,
        planner.constants,
        frozenset(planner.chosen),
        free,
        marks,
        earlier,
        others,
    )


def open_schedule(function: str, path: Path, options: Options) -> Schedule:
    planner = Planner(Vocabulary(_function_named(function)), options)
    try:
        return _open(planner, path, options)
    except TableError as error:
        raise TableError(f"{path}: {error}") from None
