"""`tsjxl new`: write a template workbook, or a project."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

from tsjxl._files import atomic_output
from tsjxl._language import later, tr
from tsjxl.cli.console import stop

PROJECT = "project"
_KINDS = later(
    "project, for a whole building; or lsb-joint, hybrid-member, gj-joint, clt-panel, band-plate, clt-wall, "
    "tie-bolt, connector, timber-member, joint-schedule or test-curve."
)
_FROM = later(
    "Older workbooks of this template, whose inputs are carried over. For test-curve, test records; "
    "for project, a table of forces or an older project."
)
_FORCES = later("With project --from PROJECT: a table whose new marks and cases are added.")


def new(
    template: Annotated[str, typer.Argument(metavar="TEMPLATE", help=_KINDS)],
    more: Annotated[list[str] | None, typer.Argument(metavar="FILE", help=later("More files for --from."))] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help=later("The .xlsx file to write."), show_default="TEMPLATE.xlsx"),
    ] = None,
    plain: Annotated[
        bool, typer.Option("--plain", help=later("Use ordinary formulas only, for a machine without the add-in."))
    ] = False,
    force: Annotated[bool, typer.Option("--force", help=later("Replace the file if it exists."))] = False,
    sources: Annotated[list[str] | None, typer.Option("--from", metavar="FILE...", help=_FROM)] = None,
    forces: Annotated[Path | None, typer.Option(metavar="FILE", help=_FORCES)] = None,
    column: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME=HEADING", help=later("A record's column of displacement, load or specimen.")),
    ] = None,
    unit: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME=UNIT", help=later("The unit of displacement or load, where a record states none.")),
    ] = None,
    settings: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="NAME=VALUE", help=later("For every record: side=-1, or limit=0.0667.")),
    ] = None,
    sheet: Annotated[str | None, typer.Option(help=later("The sheet that holds the records, or the forces."))] = None,
    encoding: Annotated[str | None, typer.Option(help=later("The encoding of a text file."))] = None,
    decimal: Annotated[str | None, typer.Option(help=later("The table's decimal mark: . or ,"))] = None,
) -> None:
    from tsjxl.cli.filling import Reading, files_named, filled
    from tsjxl.cli.starting import started
    from tsjxl.sheets import TEMPLATES
    from tsjxl.sheets.build import NoPlainEdition, file_name

    if template not in (*TEMPLATES, PROJECT):
        names = ", ".join((*TEMPLATES, PROJECT))
        stop(tr("there is no template {template!r}; choose one of {names}", template=template, names=names))
    target = output or Path(file_name(template, plain=plain))
    if target.suffix.lower() != ".xlsx" and not target.is_dir():
        stop(tr("{target} must end in .xlsx, or Excel will not open it", target=target))
    reading = Reading(column or (), unit or (), settings or (), sheet, encoding, decimal)
    if more and not sources:
        stop(tr("put --from or -o before {name}", name=more[0]))
    of_records = reading[:3] if template == PROJECT and sources else reading
    if any(of_records) and not (sources and template == "test-curve"):
        stop(tr("the options that read a test record go with test-curve --from"))
    if template == PROJECT and plain:
        stop(tr("a project takes no --plain; give it to tsjxl design"))
    if forces and not (template == PROJECT and sources):
        stop(tr("--forces goes with project --from PROJECT"))
    files = files_named([*(sources or ()), *(more or ())], target)
    try:
        with atomic_output(target, overwrite=force) as scratch:
            if files and template == PROJECT:
                data, remarks = started(files, forces, reading, target)
            elif files:
                data, remarks = filled(template, files, reading, plain=plain)
            else:
                data, remarks = _example(template, plain=plain), list(_about_example(template, target, plain=plain))
            scratch.write_bytes(data)
    except NoPlainEdition:
        stop(tr("{template} has no plain edition; leave out --plain", template=template))
    except OSError as error:
        stop(error)
    print(tr("Wrote {target}", target=target), *remarks, sep="\n")


def _example(template: str, *, plain: bool) -> bytes:
    from tsjxl.sheets.build import build

    if template == PROJECT:
        from tsjxl.project import example_workbook

        return example_workbook()
    return build(template, plain=plain)


def _about_example(template: str, target: Path, *, plain: bool) -> Iterator[str]:
    from tsjxl.sheets import sheets_of

    if template == PROJECT:
        yield tr('It holds an example building. Next: tsjxl design "{target}" -o 計算書.xlsx', target=target)
    elif plain and (left_out := [sheet.name for sheet in sheets_of(template) if not sheet.has_plain_edition]):
        yield tr("Left out, because they need the worksheet functions: {sheets}", sheets=", ".join(left_out))


def register(app: typer.Typer) -> None:
    app.command(help=later("Write a calculation sheet or a project, filled with an example or from your files."))(new)
