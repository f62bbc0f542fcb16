"""`tsjxl new project --from`: from the files named to a project, and what to say about it."""

from collections.abc import Sequence
from pathlib import Path

from tsjxl._language import tr
from tsjxl.cli.console import stop
from tsjxl.cli.filling import Reading

_DECIMALS = {".": ".", "point": ".", ",": ",", "comma": ","}


def started(files: Sequence[Path], forces: Path | None, reading: Reading, target: Path) -> tuple[bytes, list[str]]:
    from tsjxl.design import ProjectError
    from tsjxl.project import starting
    from tsjxl.project.forces import Options
    from tsjxl.tables import TableError

    if len(files) > 1:
        stop(tr("a project starts from one file; to add a table of forces to a project, give it with --forces"))
    if reading.decimal not in (None, *_DECIMALS):
        stop(tr("--decimal must be point or comma"))
    if forces and forces.exists() and target.exists() and forces.samefile(target):
        stop(tr("{path} is an input, and is never overwritten; name another document", path=target))
    data = files[0].read_bytes()
    is_project = starting.is_project(data)
    if forces and not is_project:
        stop(tr("--forces goes with project --from PROJECT"))
    table = forces if is_project else files[0]
    options = Options(sheet=reading.sheet, encoding=reading.encoding, decimal=_DECIMALS.get(reading.decimal or ""))
    try:
        if table:
            found = starting.from_forces(table, data if is_project else None, options)
        else:
            found = starting.carried_over(data)
    except ProjectError as error:
        stop("\n".join(f"{files[0]}: {cause}" for cause in error.args))
    except TableError as error:
        stop(error)
    remarks = [*found.remarks, *(f"{tr('warning')}: {warning}" for warning in found.warnings)]
    if table:
        remarks.append(
            tr('Then: tsjxl design "{target}" --forces "{table}" -o 計算書.xlsx', target=target, table=table)
        )
    return found.data, remarks
