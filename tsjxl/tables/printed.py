"""Text files that pandas cannot read as one table: columns that stand apart by spaces, and several titled tables."""

import io
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import pairwise

from tsjxl._language import tr
from tsjxl.tables.delimited import FORMS, SEPARATORS, fields_of
from tsjxl.tables.grids import grid_of, sections, tables_of, title_in, with_parts_joined
from tsjxl.tables.rows import overflow
from tsjxl.tables.table import ROWS_SEARCHED, Cell, Fit, Grid, Rest, Row, Table
from tsjxl.tables.values import is_number

Lines = Sequence[tuple[int, str]]  # those that are not blank, with their numbers

_WORD = re.compile(r"\S+(?: [(\[（][^\s\d]+[)\]）])?")  # "N (kN)" is one heading
_PHRASE = re.compile(r"\S+(?: \S+)*")
_TITLE_LINE = re.compile(rb'\n[ \t\f"]*TABLE: ', re.IGNORECASE)
_FILLER = "\0"  # the second half of a wide character


def _as_shown(line: str) -> str:
    if line.isascii():
        return line
    return "".join(c + _FILLER * (unicodedata.east_asian_width(c) in "WF") for c in line.replace("\u3000", "  "))


def _words(line: str, form: re.Pattern[str] = _WORD) -> list[str]:
    return [word.replace(_FILLER, "") for word in form.findall(line)]


def _aligned(line: str, starts: dict[int, int], ends: dict[int, int]) -> list[str] | None:
    """The cells, if each begins or ends where its heading does. Only then is it known which are empty."""
    cells, last, end, loose = [""] * len(starts), -1, -9, ""
    for word in re.finditer(r"\S+", line):
        column, is_near = ends.get(word.end(), starts.get(word.start())), word.start() == end + 1
        if loose and not is_near:
            return None
        if column is None and is_near and not loose and end not in ends:
            column = last  # a second word of a name
        if column is None:
            loose += f"{word[0]} "
        elif column > last or (column == last and is_near):
            cells[column], last, loose = f"{cells[column]} {loose}{word[0]}".strip(), column, ""
        else:
            return None
        end = word.end()
    return None if loose else [cell.replace(_FILLER, "") for cell in cells]


def _apart_by_spaces(lines: Lines, fit: Callable[[Row], Fit]) -> Grid:
    numbers, texts = [number for number, _ in lines], [_as_shown(line) for _, line in lines]
    fits = (fit(Row(0, list(map(Cell, _words(text))))).complete for text in texts[:ROWS_SEARCHED])
    top = 1 if title_in(texts[0]) else next((index for index, is_fit in enumerate(fits) if is_fit), len(texts))
    rows = [[line.strip()] for _, line in lines]
    if top >= len(texts):
        return grid_of(numbers, rows)
    sample = [text for text in texts[top + 1 : top + 50] if any(map(is_number, text.split()[1:]))]
    counts = Counter(len(_words(text)) for text in sample)
    form = max((_WORD, _PHRASE), key=lambda form: counts[len(form.findall(texts[top]))])
    spans = [found.span() for found in form.finditer(texts[top])]
    starts, ends = ({span[side]: column for column, span in enumerate(spans)} for side in (0, 1))
    is_aligned = "  " in texts[top] and sum(bool(_aligned(text, starts, ends)) for text in sample) > 0.9 * len(sample)
    broken = {}
    for index, text in enumerate(texts[top:], top):
        words = _words(text, form if text == texts[top] else _WORD)
        if cells := _aligned(text, starts, ends) if is_aligned else None:
            rows[index] = cells
        elif len(words) == len(spans):
            rows[index] = words
        elif sum(map(is_number, words[1:])) > 1:
            rows[index] = words[: len(spans)]
            broken[numbers[index]] = tr(
                "the row has {cells} values and the headings {width}; between spaces, no cell may be empty",
                cells=len(words),
                width=len(spans),
            )
    return grid_of(numbers, rows, broken)


def _printed(lines: Lines, fit: Callable[[Row], Fit]) -> list[Grid]:
    starts = [index for index, (_, line) in enumerate(lines) if title_in(line)]
    # What stands above the first title stands at the head of every page.
    heads = {re.sub(r"[\d\s]", "", line) for _, line in lines[: starts[0]]} if starts and starts[0] < 5 else set()
    parts = [lines[start:end] for start, end in pairwise([0, *starts, len(lines)]) if start < end]
    parts[1:] = [[each for each in part if re.sub(r"[\d\s]", "", each[1]) not in heads] for part in parts[1:]]
    return with_parts_joined([_apart_by_spaces(part, fit) for part in parts if part])


def _separated(text: str, separator: str, *, spaced: bool) -> list[Grid]:
    records = list(fields_of(io.StringIO(text, newline=""), separator, 1, spaced=spaced))
    broken, width = {}, 0
    for (_, above), (number, fields) in pairwise(records):
        width = len(fields) if above and title_in(above[0]) else width
        if width and (problem := overflow(fields, width, shift_would_show=True)):
            broken[number] = problem
    return sections(grid_of([number for number, _ in records], [fields for _, fields in records], broken))


def tables_in(table: Table, fit: Callable[[Row], Fit]) -> list[Table]:
    """`table` is the file as one table with separators, which most files are."""
    assert isinstance(table.rest, Rest)
    titles = len(_TITLE_LINE.findall(b"\n" + table.rest.data))
    if table.fit.complete and titles < 2:
        title = next(filter(None, (title_in(row.at(0)) for row in table.above)), None)
        if titles == bool(title):
            return [table._replace(title=title[1] if title else "")]
    text = table.rest.data.decode()
    lines = [(number, line.lstrip("\f")) for number, line in enumerate(text.split("\n"), 1) if line.strip()]
    headings = "".join(below for (_, line), (_, below) in pairwise(lines) if title_in(line)) if titles else ""
    separator = max(" " + SEPARATORS, key=lambda each: each != " " and headings.count(each))
    grids = _printed(lines, fit) if separator == " " else _separated(text, separator, spaced=table.rest.spaced)
    found = list(tables_of(grids, fit, tr(FORMS[separator], encoding=table.rest.encoding), separator=separator))
    is_better = titles or any(each.fit.complete for each in found)
    return [each._replace(notes=table.notes) for each in found] if found and is_better else [table]
