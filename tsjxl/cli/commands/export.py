"""`tsjxl export`: print a recalculated workbook to PDF, unless a calculation in it failed."""

import sys
from collections.abc import Iterator
from math import isclose
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tsjxl._language import later, tr
from tsjxl.cli.console import NOT_DONE, stop

if TYPE_CHECKING:
    from tsjxl.check.findings import Finding, Result
    from tsjxl.workbook import Recalculation

_FAILED = 1
_MOST_SHOWN = 20


def register(app: typer.Typer) -> None:
    app.command(help=later("Recalculate a workbook in LibreOffice and print it to PDF, for submission."))(export)


def export(
    book: Annotated[Path, typer.Argument(help=later("An .xlsx or .xlsm workbook. It is not changed."))],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help=later("The PDF to write; by default beside the workbook."))
    ] = None,
    force: Annotated[bool, typer.Option("--force", help=later("Replace the PDF if it exists."))] = False,
    allow_errors: Annotated[
        bool,
        typer.Option(
            "--allow-errors", help=later("Write the PDF even if a calculation failed. The exit status says so.")
        ),
    ] = False,
    no_replicas: Annotated[
        bool, typer.Option("--no-replicas", help=later("Leave out the sheets that reproduce a source's tables."))
    ] = False,
    no_examples: Annotated[
        bool, typer.Option("--no-examples", help=later("Leave out the design sheets in which nothing was typed."))
    ] = False,
) -> None:
    from tsjxl._files import atomic_output
    from tsjxl.check.findings import NOT_CHECKING, WARNINGS
    from tsjxl.check.judge import judge
    from tsjxl.hosts import HostError
    from tsjxl.hosts.libreoffice import print_workbook
    from tsjxl.workbook import Unreadable
    from tsjxl.workbook.engine import FormulaError
    from tsjxl.workbook.recalculate import recalculate

    if not book.is_file():
        stop(tr("{book} is not a file", book=book))
    output = output or book.with_suffix(".pdf")
    if output.suffix.lower() != ".pdf":
        stop(tr("{output} must end in .pdf", output=output))
    with atomic_output(output, overwrite=force) as scratch:
        data = book.read_bytes()
        try:
            recalculation = recalculate(data)
            result = judge(recalculation)
            left_out = _left_out(recalculation, replicas=no_replicas, examples=no_examples)
            if len(left_out) == len(recalculation.book.sheets):
                stop(tr("{book} has no sheet left to print: each is an untouched example or a replica", book=book))
            printout = print_workbook(data, book.name, left_out)
            differences = list(_differences(recalculation, result, printout.recalculated))
        except (Unreadable, FormulaError, HostError) as error:
            stop(f"{book}: {error}")
        # The print is recalculated, so stale values do not reach it, and it shows an NG or a warning as such.
        shown = ("ng", *WARNINGS)
        remarks = [finding for finding in result.findings if finding.kind in shown and finding.sheet not in left_out]
        problems = [finding for finding in result.findings if finding.kind not in (*shown, "stale")] or differences
        _report(result, problems + remarks)
        if differences and problems is differences:
            print(tr("LibreOffice's results differ from tsjxl's. Try: tsjxl doctor --libreoffice"), file=sys.stderr)
        status = NOT_DONE if all(problem.kind in NOT_CHECKING for problem in problems) else _FAILED
        if problems and not allow_errors:
            refusal = later(
                "{output} was not written: a calculation failed or was not done. --allow-errors prints it anyway"
            )
            stop(tr(refusal, output=output), status)
        scratch.write_bytes(printout.pdf)
    if left_out:
        print(tr("Left out: {sheets}", sheets=", ".join(left_out)))
    if problems:
        stop(tr("wrote {output}, in which a calculation failed or was not done", output=output), status)
    print(tr("Wrote {output}", output=output))
    if result.status == "skipped":
        print(tr("The workbook calls no tsjxl function, so none of its results was checked."))
    elif any(remark.kind == "ng" for remark in remarks):
        print(tr("It shows NG."))


def _left_out(recalculation: "Recalculation", *, replicas: bool, examples: bool) -> list[str]:
    if not (replicas or examples):
        return []
    from tsjxl.sheets import is_replica, is_untouched_example
    from tsjxl.workbook import forms_in

    forms = forms_in(recalculation)
    return [f.sheet.name for f in forms if (replicas and is_replica(f)) or (examples and is_untouched_example(f))]


def _differences(recalculation: "Recalculation", result: "Result", printed: bytes) -> Iterator["Finding"]:
    """Where LibreOffice gave an error, or another value for a call or a verdict than the check did."""
    from tsjxl.check.findings import Finding, shown
    from tsjxl.workbook import ErrorValue, read_book

    values = {
        sheet.name: {(formula.row, formula.column): formula.saved for formula in sheet.formulas} | sheet.spilled
        for sheet in read_book(printed).sheets
    }
    verdicts = {(verdict.sheet, verdict.cell) for verdict in result.verdicts}
    for cell in recalculation.cells:
        sheet, name = recalculation.place(cell)
        ours, theirs = cell.value, values.get(sheet, {}).get((cell.row, cell.column))
        if isinstance(theirs, ErrorValue):
            # The check has reported every error but the #N/A that stands for a gap in a chart.
            if not theirs == ours == "#N/A" or result.status == "skipped":
                yield Finding(sheet, name, "error", tr("LibreOffice gives {theirs}", theirs=theirs))
        elif (cell.shape.calls or (sheet, name) in verdicts) and not _same(ours, theirs):
            message = tr("LibreOffice gives {theirs}, and tsjxl check {ours}", theirs=shown(theirs), ours=shown(ours))
            yield Finding(sheet, name, "error", message)


def _same(ours: object, theirs: object) -> bool:
    if isinstance(ours, float | bool) and isinstance(theirs, float | bool):
        return isclose(ours, theirs, rel_tol=1e-9, abs_tol=1e-12)
    return (ours or "") == (theirs or "")


def _report(result: "Result", findings: list["Finding"]) -> None:
    from tsjxl.check import kind_name

    for finding in findings[:_MOST_SHOWN]:
        label = result.label(finding)
        place = " ".join(filter(None, (label.mark, label.check, finding.place)))
        print(f"{place}  {kind_name(finding.kind)}: {finding.message}".strip(), file=sys.stderr)
    if len(findings) > _MOST_SHOWN:
        print(tr("and {count} more", count=len(findings) - _MOST_SHOWN), file=sys.stderr)
