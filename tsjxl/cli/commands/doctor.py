"""`tsjxl doctor`: check each link from a cell to Python, and name the fix."""

from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

import typer

from tsjxl._language import later, tr
from tsjxl.hosts import Link, excel, python_links, until_broken
from tsjxl.hosts import libreoffice as calc

_STATES = {"ok": later("ok"), "FAILED": later("FAILED"), "note": later("note")}


def register(app: typer.Typer) -> None:
    summary = later("Check the installation, and calculate every function's example in Excel or LibreOffice.")
    app.command(help=summary)(doctor)


def doctor(
    libreoffice: Annotated[bool, typer.Option("--libreoffice", help=later("Check only LibreOffice Calc."))] = False,
    profile: Annotated[
        Path | None,
        typer.Option(help=later("LibreOffice's profile (the folder that holds 'user'), if not the usual.")),
    ] = None,
) -> None:
    if not _holds(python_links()):  # first, because the rest cannot even be imported without those packages
        raise typer.Exit(1)
    whole = True
    for host, links in _hosts(libreoffice, profile).items():
        print(f"{host}:")
        whole &= _holds(links)
    if not whole:
        raise typer.Exit(1)


def _hosts(libreoffice: bool, profile: Path | None) -> dict[str, Iterable[Link]]:
    home = profile or calc.usual_profile()
    in_calc = libreoffice or profile or calc.module_path(home).exists()
    hosts: dict[str, Iterable[Link]] = {}
    if not excel.on_windows():
        print(tr("Excel: not checked. The xlwings add-in runs only in Excel for Windows."))
    elif not libreoffice and (excel.addin_path().exists() or not in_calc):
        hosts["Excel"] = excel.links()
    if in_calc or not hosts:
        hosts["LibreOffice"] = calc.links(home)
    return hosts


def _holds(links: Iterable[Link]) -> bool:
    """Print the links as far as the first that is broken."""
    from rich.cells import set_cell_size

    whole = True
    for link in until_broken(links):
        state = _STATES[link.state]
        print(f"  {set_cell_size(tr(state), 7)} {set_cell_size(link.subject, 12)} {link.detail}", flush=True)
        if link.fix:
            print(f"  {'':7} {set_cell_size(tr('Fix'), 12)} {link.fix}")
        whole &= link.state != "FAILED"
    return whole
