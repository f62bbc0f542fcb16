"""`tsjxl size`: a new project with the least of each type that passes."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tsjxl._language import later, tr
from tsjxl.cli.building import Decimal, Encoding, Forces, ProjectFile, aligned, progress_bar, writing
from tsjxl.cli.console import stop

if TYPE_CHECKING:
    from tsjxl.design import Sizing

_HELP = later(
    "Write a new project with the lightest of each type that passes every check, for all its marks and cases.\n\n"
    "Exit status: 1 if nothing passes for some type or an input is missing or wrong, 2 if nothing could be checked, "
    "else 0."
)
_LIMIT = later("The greatest ratio allowed, of the checks that take a force.")
_SPLIT = later("Divide a type into at most N sizes; N alone divides every type. May be repeated.")


def register(app: typer.Typer) -> None:
    app.command(help=_HELP)(size)


def size(
    project: ProjectFile,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help=later("The .xlsx project to write."))],
    forces: Forces = None,
    limit: Annotated[float, typer.Option(help=_LIMIT)] = 1,
    split: Annotated[list[str] | None, typer.Option(metavar="TYPE=N", help=_SPLIT)] = None,
    encoding: Encoding = None,
    decimal: Decimal = None,
    force: Annotated[bool, typer.Option("--force", help=later("Replace the file if it exists."))] = False,
) -> None:
    sizes = dict(map(_sizes, split or ()))
    with writing({".xlsx": output}, [project, forces], overwrite=force) as scratches, progress_bar() as progress:
        from tsjxl.api import Project

        progress(tr("Reading the project"), 0)
        stage = tr("Sizing the types")
        sized = Project.read(project).size(
            forces,
            limit=limit,
            split=sizes,
            encoding=encoding,
            decimal=decimal,
            advance=lambda done: progress(stage, done),
        )
        scratches[".xlsx"].write_bytes(sized._saved())
        # The file as it is written: a formula of the engineer's may rest on a value that has changed.
        result = Project.read(scratches[".xlsx"]).assess(forces, encoding=encoding, decimal=decimal)
    assert sized._sizing
    print(*_lines(sized._sizing), sep="\n")
    marks = result.marks
    failing = marks["type"][(marks["verdict"] != "OK") | (marks["ratio"].round(12) > limit)].unique()
    print(*(tr("problem: {text}", text=text) for text in result.problems), sep="\n", end="\n" * bool(result.problems))
    if len(failing):
        print(tr("The new project does not pass, for the types: {types}", types=", ".join(failing)))
    print(tr("Wrote {target}", target=output))
    raise typer.Exit(1 if len(failing) or not result.passed else 0)


def _sizes(text: str) -> tuple[str, int]:
    from tsjxl.tables import normalised

    name, _, count = normalised(text).rpartition("=")
    if not count.strip().isdecimal() or not 1 <= int(count) <= 100:
        stop(tr("--split takes a type and a number of sizes, as in GJ-A=3; got {text!r}", text=text))
    return name.strip() or "*", int(count)


def _lines(sizing: "Sizing") -> Iterator[str]:
    from tsjxl.design import shown

    def amounts(before: Sequence[float], after: Sequence[float]) -> list[str]:
        return [f"{a:,.{n}f} → {b:,.{n}f}" if a or b else "-" for a, b, n in zip(before, after, (1, 2), strict=True)]

    def figures(value: float) -> str:
        return f"{value:,.0f}" if value >= 1000 else f"{value:.4g}"

    rows = [[tr("Type"), tr("Marks"), tr("Ratio"), tr("Steel, kg"), tr("Timber, m³"), tr("Before → after")]]
    for each in sizing.types:
        changes = ", ".join(f"{symbol}: {shown(before)} → {shown(after)}" for symbol, before, after in each.changes)
        changes = tr("nothing passes") if each.obstacle else changes or tr("no change")
        ratio = "-" if each.ratio is None else f"{each.ratio:.3f}"
        rows.append([each.name, str(len(each.marks)), ratio, *amounts(each.before, each.after), changes])
    rows.append([tr("Total"), str(sum(len(each.marks) for each in sizing.types)), "", *amounts(*sizing.totals), ""])
    yield from aligned(rows)
    yield from (
        tr("type {type}: {cause}", type=each.name, cause=each.obstacle) for each in sizing.types if each.obstacle
    )
    if sizing.moved:
        yield ""
        yield tr("These stiffnesses have changed, so the forces are outdated. Analyse again with the new springs:")
        yield from aligned(
            [
                (f"  {name}", spring, f"{figures(before)} → {figures(after)} {unit}", f"{after / before - 1:+.1%}")
                for name, spring, before, after, unit in sizing.moved
            ]
        )
