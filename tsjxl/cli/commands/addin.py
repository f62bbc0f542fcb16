"""`tsjxl addin`: build, install and remove the worksheet functions."""

from pathlib import Path
from typing import Annotated

import typer

from tsjxl._language import later, tr
from tsjxl.cli.console import stop
from tsjxl.hosts import HostError, excel
from tsjxl.hosts import libreoffice as calc

LibreOffice = Annotated[bool, typer.Option("--libreoffice", help=later("For LibreOffice Calc, not Excel."))]
Profile = Annotated[
    Path | None,
    typer.Option(help=later("With --libreoffice: its profile (the folder that holds 'user'), if not the usual.")),
]


def register(app: typer.Typer) -> None:
    group = typer.Typer(no_args_is_help=True, help=later("Put the functions into Excel or LibreOffice Calc."))
    group.command(help=later("Write the Excel add-in, pointed at this Python. It needs no Excel."))(build)
    group.command(help=later("Install the functions for this user. Run it again after updating tsjxl or xlwings."))(
        install
    )
    group.command(help=later("Undo the installation."))(remove)
    app.add_typer(group, name="addin")


def build(
    output: Annotated[Path, typer.Option("--output", "-o", help=later("The add-in to write."))] = Path("tsjxl.xlam"),
    force: Annotated[bool, typer.Option("--force", help=later("Replace the file if it exists."))] = False,
) -> None:
    from tsjxl._files import atomic_output

    if output.suffix.lower() != ".xlam":
        stop(tr("{path} must end in .xlam, or Excel will not load it", path=output))
    try:
        with atomic_output(output, overwrite=force) as scratch:
            excel.build(scratch, excel.xlwings_dll_folder())
    except HostError as error:
        stop(error)
    print(tr("Wrote {path}", path=output))
    if not excel.on_windows():
        print(tr("It points at this Python, so it is only for inspection. On Windows, run: tsjxl addin install"))
        print(tr("For this system, use: tsjxl addin install --libreoffice"))


def install(
    libreoffice: LibreOffice = False,
    profile: Profile = None,
    force: Annotated[
        bool, typer.Option("--force", help=later("Replace a tsjxl.xlam that tsjxl did not make."))
    ] = False,
) -> None:
    _require_host("install", libreoffice, profile)
    try:
        if libreoffice:
            folder = profile or calc.usual_profile()
            calc.install(folder)
            print(tr("Installed {path}", path=calc.module_path(folder)))
            if not calc.binds_on_load(folder):
                print(tr(calc.NO_FREE_EVENT))
        else:
            print(tr("Installed {path}", path=excel.install(overwrite=force)))
            if absent := excel.no_excel():
                print(tr("{cause}; {fix}", cause=absent[0], fix=absent[1]))
            else:
                print(tr("Excel loads it when it next starts."))
    except HostError as error:
        stop(error)
    print(tr("To prove the installation, run: tsjxl doctor"))


def remove(libreoffice: LibreOffice = False, profile: Profile = None) -> None:
    _require_host("remove", libreoffice, profile)
    try:
        removed = calc.remove(profile or calc.usual_profile()) if libreoffice else excel.remove()
    except HostError as error:
        stop(error)
    host = "LibreOffice" if libreoffice else "Excel"
    if removed:
        print(tr("Removed the functions from {host}.", host=host))
    else:
        print(tr("The functions were not installed in {host}.", host=host))


def _require_host(action: str, libreoffice: bool, profile: Path | None) -> None:
    if profile and not libreoffice:
        stop(tr("--profile goes with --libreoffice"))
    if not libreoffice and not excel.on_windows():
        command = f"tsjxl addin {action} --libreoffice"
        stop(tr("the Excel add-in runs only on Windows. On this system, use: {command}", command=command))
