"""From the rows as they were laid out to entries of the same width, and the rows that were set aside."""

import re
from collections.abc import Callable, Collection, Iterable, Sequence
from typing import NamedTuple

from tsjxl._language import tr
from tsjxl.tables.asides import has_number, is_aside, is_caption
from tsjxl.tables.dittos import without_dittos
from tsjxl.tables.stacked import Headed, is_row_of_units
from tsjxl.tables.table import EMPTY, Fit, Row, TableError
from tsjxl.tables.text import folded, listed
from tsjxl.tables.units import speaks_of_units, units_in
from tsjxl.tables.values import is_number

_TOTALS = re.compile(r"(grand|sub)?-?totals?:?|sum|average|mean|[総合小]?計|総合計|平均値?")


class Entries(NamedTuple):
    rows: list[Row]
    asides: list[Row]  # captions and footnotes


def is_total(text: str) -> bool:
    return len(text) < 20 and bool(_TOTALS.fullmatch(folded(text).replace(" ", "").strip("()[]【】<>")))


def overflow(texts: Sequence[str], width: int, *, shift_would_show: bool) -> str:
    """What is wrong with a row that is wider than the headings, if anything is."""
    spare = texts[width:]
    if not spare or (shift_would_show and not any(map(str.strip, spare))):
        return ""
    return tr(
        'the row has {cells} cells and the headings {width} (left over: {spare}); a number such as "1,200" or a text '
        "that holds the separator needs quotation marks",
        cells=len(texts),
        width=width,
        spare=listed(spare),
    )


def is_repeat(row: Row, headed: Headed, read: Collection[int]) -> bool:
    """A paged export repeats its titles and headings."""
    return not has_number(row, read) and any(row.texts == each.texts for each in (*headed.titles, *headed.block))


def refuse_other_headings(row: Row, headed: Headed, read: Collection[int], fit: Callable[[Row], Fit]) -> None:
    if has_number(row, read) or is_caption(row, read):
        return
    if speaks_of_units(row.at(0)) and any(units_in(row.at(0), anywhere=True)):
        return  # a remark such as "単位: kN, mm", split at its comma
    if fit(row).named >= min(2, len(read)) or is_row_of_units(row, headed.table.heading, read):
        raise TableError(
            tr("row {row} holds other headings or units; put each table in a file of its own", row=row.number)
        )


def refuse_entries_above(headed: Headed, numeric: Collection[int]) -> None:
    """`numeric` are the columns that are read and hold numbers."""
    for row in headed.titles if len(numeric) > 1 else ():
        if sum(is_number(row.at(column)) for column in numeric) >= len(numeric) - (len(numeric) > 3):
            raise TableError(
                tr(
                    "row {row} looks like an entry, but stands above the headings in row {headings}; "
                    "put each table in a file of its own",
                    row=row.number,
                    headings=headed.table.heading.number,
                )
            )


def _plain_captions(body: Iterable[Row], read: Collection[int]) -> set[int]:
    """A word such as 柱脚, alone in a column whose marks all have digits and begin otherwise."""
    alone, marks = [], set()
    for row in body:
        if row.at(0) and row.line == row.at(0):
            alone.append(row)
        elif row.at(0):
            marks.add(row.at(0))
    if 0 in read or not marks or not all(re.search(r"\d", mark) for mark in marks):
        return set()
    starts = {mark[0] for mark in marks}
    return {
        row.number
        for row in alone
        if re.fullmatch(r"\D{4,}|[^\x00-\x7f\d]{2,}", row.line) and row.line[0] not in starts
    }


def _caption(row: Row) -> str:
    return " ".join(dict.fromkeys(filter(None, map(str.strip, row.texts))))


def entries(headed: Headed, read: Collection[int], needed: Collection[int], fit: Callable[[Row], Fit]) -> Entries:
    """`read` are the columns whose values are used, and `needed` those of them that are never empty."""
    width, separator = len(headed.headings), headed.table.separator
    body = [row for row in headed.body if not is_repeat(row, headed, read)]
    captions = _plain_captions(body, read)
    # An unquoted 1,200 pushes an empty last cell out of the row, and so does a separator at the end of every line.
    even = len({len(row.cells) for row in body if has_number(row, read)}) <= 1
    found, group = Entries([], []), ""
    for row in body:
        refuse_other_headings(row, headed, read, fit)
        if row.number in captions or is_aside(row, read):
            group = _caption(row) if row.number in captions or is_caption(row, read) else group
            found.asides.append(row)
            continue
        shows = separator != "," or width - 1 in needed or (even and not is_number(row.at(width - 1)))
        problem = overflow(row.texts, width, shift_would_show=shows)
        first = next((text for text in row.texts if text.strip()), "")
        if is_total(first):
            problem = tr("a row of totals is not calculated; delete it from the table")
        cells = row.cells[:width] + [EMPTY] * (width - len(row.cells))
        cells = without_dittos(cells, found.rows[-1].cells if found.rows else None)
        found.rows.append(Row(row.number, cells, problem, group))
    if not found.rows:
        raise no_rows(headed)
    return found


def no_rows(headed: Headed) -> TableError:
    return TableError(tr("it has no rows below the headings in row {row}", row=headed.table.heading.number))
