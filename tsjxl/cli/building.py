"""What the commands on a whole building share: their options, their progress bar and their refusals."""

import sys
import unicodedata
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Annotated

import typer

from tsjxl._language import later, tr
from tsjxl.cli.console import stop

ProjectFile = Annotated[Path, typer.Argument(help=later("The project workbook, from tsjxl new project."))]
Forces = Annotated[
    Path | None, typer.Option(metavar="TABLE", help=later("A table of forces, in place of the project's sheet 応力."))
]
Encoding = Annotated[
    str | None, typer.Option(help=later("The encoding of the table of forces, if it is guessed wrongly."))
]
Decimal = Annotated[
    str | None, typer.Option(metavar="MARK", help=later("The decimal mark of the table of forces: . or ,"))
]
Progress = Callable[[str, float], object]  # what is being done, and the share that is done


@contextmanager
def writing(
    outputs: Mapping[str, Path], inputs: Sequence[Path | None], *, overwrite: bool
) -> Iterator[dict[str, Path]]:
    """Scratch files by the ending of each output. If the work fails, the older files that stay are named."""
    from tsjxl._files import atomic_output
    from tsjxl.workbook import uncollected

    with uncollected():
        from tsjxl.api import refuse_bad_outputs
        from tsjxl.design import ProjectError

        given = list(filter(None, inputs))
        older = [path for path in outputs.values() if overwrite and path.is_file()]
        try:
            refuse_bad_outputs(outputs, given)
        except ProjectError as error:
            stop(error)
        try:
            for path in (path for path in given if not path.is_file()):
                raise ProjectError(tr("there is no file {path}", path=path))
            with ExitStack() as stack:
                yield {
                    key: stack.enter_context(atomic_output(path, overwrite=overwrite)) for key, path in outputs.items()
                }
        except BaseException as error:
            name_older_files(older)
            if isinstance(error, ProjectError):
                stop(error)
            raise


def name_older_files(paths: Sequence[Path]) -> None:
    for path in paths:
        print(tr("note: {path} is from an earlier run, and was left as it is", path=path), file=sys.stderr)


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """On standard error, if that is a terminal."""
    if not sys.stderr.isatty():
        yield lambda stage, done: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TimeElapsedColumn

    columns = "{task.description}", BarColumn(), TimeElapsedColumn()
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task("", total=1)
        yield lambda stage, done: bar.update(task, description=stage, completed=done)


def aligned(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    def width(text: str) -> int:
        return sum(1 + (unicodedata.east_asian_width(character) in "WF") for character in text)

    widths = [max(map(width, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        yield "  ".join(text + " " * (room - width(text)) for text, room in zip(row, widths, strict=True)).rstrip()
