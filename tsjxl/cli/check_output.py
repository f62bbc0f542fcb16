"""What `tsjxl check` shows in a terminal, and its plain form for a pipe."""

import sys
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from tsjxl._language import later, tr
from tsjxl.check.findings import Result
from tsjxl.check.reports.common import (
    TONES,
    kind_name,
    kinds_in,
    meaning_of_a_pass,
    overall,
    printable,
    ratio_text,
    status_name,
    tally,
    title,
    waiver_text,
    worst_first,
)
from tsjxl.check.reports.lines import lines_of

_HEADINGS = (later("Status"), later("Ratio"), later("Calls"), later("Verdicts"), later("Workbook"))
_WIDTHS = (-9, 6, 7, 8)  # in a pipe; the first column is set to the left
_STYLES = {"fail": "bold red", "unchecked": "bold yellow", "pass": "green", "skipped": "dim", "range": "cyan"}
_MOST_SHOWN = 15


@contextmanager
def progress(total: int) -> Iterator[Callable[[Result], object]]:
    """A bar on standard error, if that is a terminal. It yields what to call as each workbook is done."""
    if not sys.stderr.isatty():
        yield id
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

    columns = tr("Checking"), BarColumn(), MofNCompleteColumn(), TimeElapsedColumn()
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task("", total=total)
        yield lambda _: bar.advance(task)


def show(results: Sequence[Result]) -> None:
    (_show_in_terminal if sys.stdout.isatty() else _show_plainly)(results)


def _row(result: Result) -> tuple[str, ...]:
    counts = (
        f"{len(items):,}" if items or result.status == "pass" else "" for items in (result.calls, result.verdicts)
    )
    return status_name(result.status), ratio_text(result.worst_ratio), *counts, printable(result.path)


def _padded(text: str, width: int) -> str:
    spaces = " " * (abs(width) - sum(1 + (unicodedata.east_asian_width(letter) in "WF") for letter in text))
    return spaces + text if width > 0 else text + spaces


def _show_plainly(results: Sequence[Result]) -> None:
    lines, results = [], worst_first(results)
    for result in results:
        for line in lines_of(result):
            finding, names = line.finding, f" [{line.names}]" if line.names else ""
            text = ": ".join(filter(None, (result.path, finding.place, kind_name(finding.kind), finding.message)))
            lines.append(printable(text + names + line.others))
        lines += [
            printable(f"{result.path}: {tr('waiver')}: {waiver_text(result, waiver)}") for waiver in result.waivers
        ]
    lines += [""] * bool(lines)
    rows = [(*map(tr, _HEADINGS), ""), *((*_row(r), kinds_in(r)) for r in results)] if results else []
    for *figures, path, kinds in rows:
        lines.append(f"{' '.join(map(_padded, figures, _WIDTHS))}  {path}" + (f"  ({kinds})" if kinds else ""))
    print("\n".join([*lines, *filter(None, [meaning_of_a_pass(results)]), tally(results)]))


def _show_in_terminal(results: Sequence[Result]) -> None:
    from rich import box
    from rich.console import Console
    from rich.padding import Padding
    from rich.table import Table
    from rich.text import Text

    console = Console(markup=False, highlight=False, emoji=False)
    # The worst comes last, where the screen stops.
    ordered = worst_first(results)[::-1]
    for result in ordered:
        if not (result.findings or result.waivers):
            continue
        console.print(printable(result.path), style="bold")
        listing = Table.grid(padding=(0, 2))
        listing.add_column(no_wrap=True)
        listing.add_column(overflow="fold", max_width=32)
        listing.add_column(overflow="fold")
        lines = lines_of(result)
        for line in lines[:_MOST_SHOWN]:
            kind = Text(kind_name(line.finding.kind), _STYLES[TONES[line.finding.kind]])
            place = printable(line.finding.place)
            named = Text.assemble(printable(line.names), " ", (place, "dim")) if line.names else place
            listing.add_row(kind, named, printable(line.message))
        for waiver in result.waivers:
            listing.add_row(Text(tr("waiver"), "dim"), "", printable(waiver_text(result, waiver)))
        console.print(Padding(listing, (0, 0, 0, 2), expand=False))
        if (more := len(lines) - _MOST_SHOWN) > 0:
            console.print(" ", tr("and {count:,} more: --report lists them all", count=more), style="dim")
        console.print()
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for position, heading in enumerate(map(tr, _HEADINGS)):
        table.add_column(
            heading, justify="right" if 0 < position < 4 else "left", no_wrap=position < 4, overflow="fold"
        )
    table.add_column(tr("Governing check and findings"), overflow="fold")
    for result in ordered:
        status, *rest = _row(result)
        remarks = "\n".join(filter(None, (printable(title(result.governing)), kinds_in(result))))
        table.add_row(Text(status, _STYLES[result.status]), *rest, remarks)
    if results:
        console.print(table)
        console.print()
    if meaning := meaning_of_a_pass(results):
        console.print(meaning, style="dim")
    console.print(tally(results), style=_STYLES[overall(results)])
