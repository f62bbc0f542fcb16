"""The table with its answers, and writing it."""

import csv
import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from tsjxl._language import tr
from tsjxl.functions import is_error
from tsjxl.schedule.answers import Answer, Answers
from tsjxl.schedule.schedule import JUDGED, UNJUDGED, Schedule
from tsjxl.tables import Cell, folded, inert, tidied

_GROUP = "区分 Group"
_MISREAD = re.compile(r"0\d+|\d{1,4}[-/]\d{1,2}|\d+[eE]\d+|\d{12,}", re.ASCII)


class Column(NamedTuple):
    heading: str
    cells: list[Cell]
    added: bool = False
    fed: bool = False


def _cell(value: float | str | None) -> Cell:
    if isinstance(value, float):
        return Cell(repr(value).removesuffix(".0"), value)
    return Cell(value or "", problem="is an error value" if is_error(value) else "")


def _columns_of(schedule: Schedule, answers: Sequence[Answer]) -> list[Column]:
    added = JUDGED if schedule.judged else UNJUDGED
    fed = {feed.column: feed.argument.quantity for feed in schedule.feeds.values()}
    columns = []
    for index, heading in enumerate(schedule.headings):
        cells = [row.cells[index] for row in schedule.rows]
        if index in schedule.earlier or not (heading.strip() or any(cell.text.strip() for cell in cells)):
            continue
        if index in fed:
            forms = {cell: tidied(cell, fed[index], schedule.marks) for cell in set(cells)}
            cells = [forms[cell] for cell in cells]
        # The user's own "verdict" must not be taken for this run's.
        if folded(heading) in added or (folded(heading) == "verdict" and index not in fed):
            heading = f"input {heading}"
            while heading in schedule.headings:
                heading = f"input {heading}"
        columns.append(Column(heading, cells, fed=index in fed))
    if any(row.group for row in schedule.rows):
        columns.append(Column(_GROUP, [Cell(row.group) for row in schedule.rows]))
    return columns + [Column(name, [_cell(getattr(answer, name)) for answer in answers], True) for name in added]


def _misread_by_excel(columns: Sequence[Column]) -> str | None:
    """A text such as 007 or 1-2, which Excel takes for a number or a date when it opens a CSV file."""
    texts = (cell.text for column in columns for cell in column.cells)
    return next(filter(_MISREAD.fullmatch, texts), None)


def _write_csv(columns: Sequence[Column], path: Path) -> None:
    # Without the byte-order mark, Japanese Excel reads the file as code page 932.
    with path.open("w", encoding="utf-8-sig", errors="replace", newline="") as file:
        writer = csv.writer(file)
        writer.writerow([inert(column.heading) for column in columns])
        writer.writerows(zip(*([inert(cell.text) for cell in column.cells] for column in columns), strict=True))


def write(schedule: Schedule, answers: Answers, path: Path) -> list[str]:
    """Write a workbook or a CSV file, by the path's suffix. Returns what the user should know about the file."""
    columns = _columns_of(schedule, answers.rows)
    if path.suffix.lower() == ".xlsx":
        from tsjxl.schedule.output_workbook import write_workbook

        write_workbook(schedule, answers, columns, path)
        return []
    _write_csv(columns, path)
    if text := _misread_by_excel(columns):
        return [tr("Excel opens {text} in a CSV file as a number or a date; an .xlsx output keeps it.", text=text)]
    return []
