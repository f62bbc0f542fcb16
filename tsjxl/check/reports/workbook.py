"""The results as an .xlsx workbook: a summary, every finding and every verdict."""

import io
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import Any

import xlsxwriter

from tsjxl import __version__
from tsjxl._language import tr
from tsjxl.check.findings import Finding, Result
from tsjxl.check.reports import TITLE
from tsjxl.check.reports.common import (
    KIND_NAMES,
    STATUS_NAMES,
    TONES,
    both,
    gravest_first,
    kinds_in,
    meaning_of_a_pass,
    now,
    overall,
    printable,
    ranked,
    rounded_up,
    tally,
    title,
    worst_first,
)
from tsjxl.workbook import LAST_ROW

_COLOURS = {"fail": "#B3261E", "unchecked": "#8A5300", "pass": "#1B6E3C", "skipped": "#5F6368", "range": "#35589A"}
_HEADING_ROW = 3
_LINE_HEIGHT = 17
_TALLEST_ROW = 409

# A value, or text with the name of its colour.
Entry = str | int | float | tuple[str, str] | None


def render(results: Sequence[Result]) -> bytes:
    results = worst_first(results)
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        book.set_properties({"title": TITLE})
        writer = _Writer(book, results)
        status, path = both("Status", "結果"), both("Workbook", "ファイル")
        names = {both("Mark", "符号"): 14, both("Check", "検定項目"): 30}
        place = {both("Sheet", "シート"): 20, both("Cell", "セル"): 11}
        finding = {**names, **place, both("Kind", "種別"): 24, both("Finding", "指摘"): 90}
        counts = {both("Calls", "関数"): 12, both("Verdicts", "判定"): 15, both("Findings", "指摘"): 28}
        worst, ratio = both("Worst ratio", "最大検定比"), both("Ratio", "検定比")
        writer.sheet(
            both("Summary", "一覧"),
            {status: 19, path: 44, worst: 24, both("Governing", "決定箇所"): 30, **counts, "SHA-256": 70},
            (
                (
                    _status(r),
                    r.path,
                    r.worst_ratio,
                    title(r.governing),
                    len(r.calls),
                    len(r.verdicts),
                    kinds_in(r),
                    r.sha256,
                )
                for r in results
            ),
            bars=worst,
        )
        writer.sheet(
            both("Findings", "指摘"),
            {path: 36, **finding},
            ((r.path, *_finding(r, f)) for r in results for f in gravest_first(r)),
        )
        writer.sheet(
            both("Verdicts", "判定"),
            {status: 19, path: 36, **names, **place, ratio: 24, both("Verdict", "判定"): 30},
            (
                (_status(r), r.path, v.mark, v.check, v.sheet, v.cell, v.ratio, v.text if v.ok else (v.text, "fail"))
                for r in results
                for v in ranked(r)
            ),
            bars=ratio,
        )
        if any(r.waivers for r in results):
            writer.sheet(
                both("Waivers", "除外"),
                {path: 36, both("Name", "名前"): 30, both("Range", "範囲"): 24, **finding},
                (
                    (r.path, waiver.name, waiver.cells, *entries)
                    for r in results
                    for waiver in r.waivers
                    for entries in [_finding(r, f) for f in waiver.findings] or [[None] * len(finding)]
                ),
            )
    return output.getvalue()


def _status(result: Result) -> Entry:
    return both(result.status, STATUS_NAMES[result.status]), result.status


def _finding(result: Result, finding: Finding) -> list[Entry]:
    label, kind = result.label(finding), (both(finding.kind, KIND_NAMES[finding.kind]), TONES[finding.kind])
    return [label.mark, label.check, finding.sheet, finding.cell, kind, finding.message]


def _lines(entry: Entry, width: int) -> int:
    """About how many lines text wraps to; a Japanese letter is twice as wide as a Latin one."""
    return len(entry.encode("cp932", "replace")) // (width - 2) + 1 if isinstance(entry, str) else 1


class _Writer:
    def __init__(self, book: Any, results: Sequence[Result]) -> None:
        self._book, self._results = book, results
        body = {"valign": "top", "bottom": 1, "bottom_color": "#DADCE0"}
        self._text = self._format(**body, text_wrap=True, align="left", indent=1)
        self._count = self._format(**body, num_format="#,##0")
        self._ratio = self._format(**body, num_format="0.00")
        self._toned = {
            tone: self._format(**body, bold=True, align="left", indent=1, font_color=c) for tone, c in _COLOURS.items()
        }
        self._heading = self._format(bold=True, bg_color="#E8EAED", align="left", indent=1)

    def _format(self, **properties: Any) -> Any:
        return self._book.add_format({"font_name": "Yu Gothic", "font_size": 10, **properties})

    def sheet(self, name: str, widths: dict[str, int], rows: Iterable[Sequence[Entry]], bars: str = "") -> None:
        sheet, status = self._book.add_worksheet(name), overall(self._results)
        outcome = f"{both(status.upper(), STATUS_NAMES[status])}   {tally(self._results)}"
        sheet.write_string(0, 0, outcome, self._format(bold=True, font_size=14, font_color=_COLOURS[status]))
        sheet.write_string(1, 0, f"tsjxl {__version__}   {now()}", self._format(font_color=_COLOURS["skipped"]))
        for column, (heading, width) in enumerate(widths.items()):
            sheet.set_column(column, column, width)
            sheet.write_string(_HEADING_ROW, column, heading, self._heading)
        last, rows = _HEADING_ROW, iter(rows)
        for last, entries in enumerate(islice(rows, LAST_ROW - _HEADING_ROW - 1), _HEADING_ROW + 1):
            for column, entry in enumerate(entries):
                self._write(sheet, last, column, entry)
            if (lines := max(map(_lines, entries, widths.values()))) > 1:  # not every program fits a row to its text
                sheet.set_row(last, min(lines * _LINE_HEIGHT, _TALLEST_ROW))
        if sheet.index == 0 and (meaning := meaning_of_a_pass(self._results)):
            sheet.merge_range(2, 0, 2, 5, meaning, self._format(text_wrap=True, valign="top"))
            sheet.set_row(2, 3 * _LINE_HEIGHT)
        elif left_out := sum(1 for _ in rows):
            sheet.write_string(
                2, 0, tr("{count:,} more rows do not fit on a sheet", count=left_out), self._toned["fail"]
            )
        for column, heading in enumerate(widths):
            if heading == bars and last > _HEADING_ROW:
                area = _HEADING_ROW + 1, column, last, column
                over = self._book.add_format({"font_color": _COLOURS["fail"], "bold": True})
                sheet.conditional_format(*area, {"type": "cell", "criteria": ">", "value": 1, "format": over})
                scale = {"min_type": "num", "min_value": 0, "max_type": "num", "max_value": 1.5}
                sheet.conditional_format(
                    *area, {"type": "data_bar", "bar_color": "#A8BEDF", "bar_solid": True, **scale}
                )
        sheet.autofilter(_HEADING_ROW, 0, last, len(widths) - 1)
        sheet.freeze_panes(_HEADING_ROW + 1, 0)
        sheet.hide_gridlines(2)
        sheet.repeat_rows(_HEADING_ROW)
        sheet.set_landscape()
        sheet.set_paper(9)  # A4
        sheet.fit_to_pages(1, 0)

    def _write(self, sheet: Any, row: int, column: int, entry: Entry) -> None:
        if isinstance(entry, float):
            sheet.write_number(row, column, rounded_up(entry), self._ratio)
        elif isinstance(entry, int):
            sheet.write_number(row, column, entry, self._count)
        elif not entry:
            sheet.write_blank(row, column, None, self._text)
        else:  # always as a string: a name that begins with = must not become a formula
            text, style = (entry, self._text) if isinstance(entry, str) else (entry[0], self._toned[entry[1]])
            text = printable(text)
            sheet.write_string(row, column, f" {text}" if text.startswith("<r>") else text, style)
