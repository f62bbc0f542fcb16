"""`tsjxl design`: from a project and its forces to the calculation document."""

from pathlib import Path
from typing import Annotated

import typer

from tsjxl._language import asks_for_english, later, tr
from tsjxl.cli.building import Decimal, Encoding, Forces, ProjectFile, name_older_files, progress_bar, writing
from tsjxl.cli.commands.check import Format


def register(app: typer.Typer) -> None:
    app.command(
        help=later(
            "Check every mark of a project under every load case, and write the calculation document.\n\n"
            "Exit status: 1 if a mark is NG or an input is missing or wrong, 2 if nothing could be checked, else 0."
        )
    )(design)


def design(
    project: ProjectFile,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help=later("The .xlsx document to write."))],
    forces: Forces = None,
    pdf: Annotated[
        Path | None, typer.Option(metavar="FILE", help=later("Also write the document as this PDF."))
    ] = None,
    since: Annotated[
        Path | None, typer.Option(metavar="OLD", help=later("List what has changed since this earlier document."))
    ] = None,
    plain: Annotated[
        bool, typer.Option("--plain", help=later("Write ordinary formulas only, for a reviewer without the add-in."))
    ] = False,
    output_format: Annotated[
        Format, typer.Option("--format", help=later("Print the results as text or as JSON."))
    ] = Format.TEXT,
    encoding: Encoding = None,
    decimal: Decimal = None,
    force: Annotated[
        bool, typer.Option("--force", help=later("Replace the document and the PDF if they exist."))
    ] = False,
) -> None:
    outputs = {suffix: path for suffix, path in ((".pdf", pdf), (".xlsx", output)) if path}
    with writing(outputs, [project, forces], overwrite=force) as scratches, progress_bar() as progress:
        from tsjxl.api import Project
        from tsjxl.cli import design_output

        _refuse_before_the_work(since, pdf=bool(pdf))
        progress(tr("Reading the project"), 0)
        checking, documenting = tr("Checking the marks"), tr("Writing the document")
        result = Project.read(project).assess(
            forces, encoding=encoding, decimal=decimal, advance=lambda done: progress(checking, 0.15 + 0.15 * done)
        )
        progress(documenting, 0.3)
        contents, files = result._documents(
            since=since, plain=plain, pdf=bool(pdf), advance=lambda done: progress(documenting, 0.3 + 0.7 * done)
        )
        for suffix, scratch in scratches.items():
            scratch.write_bytes(files[suffix])
    if output_format is Format.JSON:
        print(design_output.as_json(contents))
    else:
        print(*design_output.lines(contents), sep="\n")
        print(tr("Wrote the document {files}", files=", ".join(str(path) for path in (output, pdf) if path)))
    name_older_files(
        [path for path in [output.with_suffix(".pdf")] if path.is_file() and not (pdf and path.samefile(pdf))]
    )
    raise typer.Exit(0 if result.passed else 1)


def _refuse_before_the_work(since: Path | None, *, pdf: bool) -> None:
    from tsjxl.design import ProjectError

    if since and not since.is_file():
        raise ProjectError(tr("there is no file {path}", path=since))
    if pdf and not asks_for_english():
        from tsjxl.document.pdf import PdfError, require_japanese_font

        try:
            require_japanese_font()
        except PdfError as error:
            raise ProjectError(str(error)) from None
