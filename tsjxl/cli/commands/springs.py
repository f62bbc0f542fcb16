"""tsjxl springs: a workbook's curves, for a frame program."""

import sys
from contextlib import ExitStack
from pathlib import Path
from typing import Annotated

import typer

from tsjxl._language import later, tr
from tsjxl.cli.console import NOT_DONE, stop

_FORMATS = (".csv", ".py", ".tcl", ".xlsx")
_HELP = later(
    "Write the springs of a project's types, or of any workbook's curves, for a frame program.\n\n"
    "A project needs no forces. Any other workbook is recalculated and checked first. "
    "If a calculation in it failed, nothing is written. "
    "Exits with 1 if the workbook fails its check, and with 2 if it could not be checked or has no curve."
)
_OUTPUT = later("A .csv, .py (OpenSeesPy) or .tcl file; of a project, also .xlsx. May be repeated.")
_PAIR = later("Add a material with spring T in tension and C in compression.")


def springs(
    book: Annotated[Path, typer.Argument(help=later("A project, or a workbook that calls a …_CURVE function."))],
    outputs: Annotated[list[Path], typer.Option("--output", "-o", metavar="FILE", help=_OUTPUT)],
    pairs: Annotated[list[str] | None, typer.Option("--pair", metavar="T:C", help=_PAIR)] = None,
    first_tag: Annotated[int, typer.Option(min=1, max=90_000, help=later("The tag of the first material."))] = 1,
    force: Annotated[bool, typer.Option("--force", help=later("Replace the files of springs if they exist."))] = False,
) -> None:
    from tsjxl import springs as export
    from tsjxl._files import atomic_output
    from tsjxl.check.findings import WARNINGS
    from tsjxl.check.judge import check_workbook

    for output in outputs:
        if output.suffix.lower() not in _FORMATS:
            stop(tr("the output {file} must end in .csv, .py or .tcl; or for a project .xlsx", file=output))
        if output.exists() and output.samefile(book):
            stop(tr("{path} is an input, and is never overwritten; name another document", path=output))
    if _is_a_project(data := book.read_bytes()):
        if pairs:
            stop(tr("a project's tension and compression are paired by type; leave out --pair"))
        _of_a_project(book, outputs, first_tag, overwrite=force)
        return
    for output in (output for output in outputs if output.suffix.lower() == ".xlsx"):
        stop(tr("the output {file} must end in .csv, .py or .tcl; or for a project .xlsx", file=output))
    result = check_workbook(data)
    for finding in result.findings:
        print(f"{finding.place or book}: {finding.kind}: {finding.message}", file=sys.stderr)
    status = 1 if result.status == "fail" else 0
    if any(finding.kind not in (*WARNINGS, "ng", "stale") for finding in result.findings):
        stop(tr("nothing was written: the calculations in {book} cannot be trusted", book=book), status or NOT_DONE)
    try:
        found = export.springs_in([*result.calls, *export.calls_behind_plain_sheets(data)])
        if not found:
            stop(tr("{book} calls no …_CURVE function, and has no design sheet with a curve", book=book))
        materials = export.materials_of(found, [_pair(text, len(found)) for text in pairs or ()], first_tag)
    except ValueError as error:
        stop(error)
    with ExitStack() as stack:
        for output in outputs:
            scratch = stack.enter_context(atomic_output(output, overwrite=force))
            if output.suffix.lower() == ".csv":
                export.write_csv(found, scratch)
            else:
                export.write_opensees(materials, scratch, book.name, tcl=output.suffix.lower() == ".tcl")
    for number, material in enumerate(materials, 1):
        print(tr("{number}  material {tag}  {name}", number=number, tag=material.tag, name=material.name))
    print(*map(tr, export.assumptions(materials)), sep="\n")
    print(tr("Wrote {springs}", springs=", ".join(map(str, outputs))))
    raise typer.Exit(status)


def _is_a_project(data: bytes) -> bool:
    from tsjxl import project
    from tsjxl.design import ProjectError

    try:
        return project.version_of(project.opened(data)) is not None
    except ProjectError:  # its check then says why
        return False


def _of_a_project(book: Path, outputs: list[Path], first_tag: int, *, overwrite: bool) -> None:
    from tsjxl._files import atomic_output
    from tsjxl.api import Project
    from tsjxl.design import ProjectError, listed
    from tsjxl.project import type_springs as export

    try:
        types = Project.read(book)._type_springs()
    except ProjectError as error:
        stop(error)
    with ExitStack() as stack:
        for output in outputs:
            scratch, suffix = stack.enter_context(atomic_output(output, overwrite=overwrite)), output.suffix.lower()
            if suffix in (".py", ".tcl"):
                export.write_opensees(types, first_tag, scratch, book.name, tcl=suffix == ".tcl")
            else:
                (export.write_csv if suffix == ".csv" else export.write_workbook)(types, scratch)
    materials = [material for *_, material in export.materials_of(types, first_tag)]
    for number, material in enumerate(materials, 1):
        print(tr("{number}  material {tag}  {name}", number=number, tag=material.tag, name=material.name))
    if without := [each.variant.name for each in types if not each.springs and not each.stiffnesses]:
        print(tr("These types have no spring and no stiffness: {types}", types=listed(without)))
    print(*map(tr, export.assumptions(materials)), sep="\n")
    print(tr("Wrote {springs}", springs=", ".join(map(str, outputs))))


def _pair(text: str, count: int) -> tuple[int, int]:
    numbers = [int(part) if part.strip().isdecimal() else 0 for part in text.split(":")]
    if len(numbers) != 2 or not all(1 <= number <= count for number in numbers):
        stop(tr("--pair takes two spring numbers from 1 to {count}, as in 1:2; got {text!r}", count=count, text=text))
    return numbers[0], numbers[1]


def register(app: typer.Typer) -> None:
    app.command(help=_HELP)(springs)
