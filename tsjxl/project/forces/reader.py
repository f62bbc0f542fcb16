"""Reading every sheet of forces in a file, and finding what is doubled or missing among them."""

from collections.abc import Collection, Iterator, Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from tsjxl._language import tr
from tsjxl.design import Case, Fault, Forces, Member
from tsjxl.methods import FORCES
from tsjxl.project.forces import headings
from tsjxl.project.forces.members import SET_ASIDE, Mapping
from tsjxl.project.forces.problems import named, place
from tsjxl.project.forces.sheet import SheetOfForces
from tsjxl.project.forces.steps import with_corners
from tsjxl.tables import (
    Headed,
    Table,
    TableError,
    find_heading,
    folded,
    force_unit,
    is_number,
    listed,
    quoted,
    read_tables,
    sheet_named,
    with_headings,
)
from tsjxl.tables.frames import stacked, table_of_frame

MOST_ROWS = 2_000_000
_ENTRY = ["mark", "point", "case", "step"]


def _planned(table: Table, mapping: Mapping, ignore: Collection[str]) -> tuple[Headed, headings.Plan, list[int]]:
    headed = with_headings(table, headings.names)
    aside = sorted({column for heading in ignore for column in find_heading(heading, headed.headings)})
    asked = {getattr(member, force).lstrip("+-− ") for member in mapping.members for force in FORCES} - {"", "0"}
    return headed, headings.plan_of(headed, aside, asked), aside


def _is_readable(table: Table, mapping: Mapping, ignore: Collection[str]) -> bool:
    try:
        headed, plan, _ = _planned(table, mapping, ignore)
    except TableError:
        return False
    return any(is_number(row.at(column)) for row in headed.body[:100] for column in plan.forces)


def _may_hold_forces(table: Table, read: Sequence[Table]) -> bool:
    """It has numbers under the heading of a force, or it goes on where a sheet that was read left off."""
    columns = [column for column, text in enumerate(table.heading.texts) if force_unit(text)]
    if any(is_number(row.at(column)) for row in table.body[:100] for column in columns):
        return True
    patterns = {tuple(map(is_number, other.body[-1].texts)) for other in read if other.body}
    return all(tuple(map(is_number, row.texts)) in patterns for row in (table.heading, *table.above, *table.body[:9]))


def _doubled(frame: pd.DataFrame) -> tuple[pd.DataFrame, list[Fault]]:
    is_again = frame.duplicated(_ENTRY).to_numpy()
    if not is_again.any():
        return frame, []
    again = frame[is_again].merge(frame.loc[~is_again, [*_ENTRY, "sheet", "row"]], on=_ENTRY, suffixes=("", "_first"))
    problems = named(
        "doubled",
        again,
        lambda entry: tr(
            "the case {case} is given twice, first in {place}",
            case=quoted(entry.case),
            place=place(entry.sheet_first, entry.row_first),
        ),
    )
    frame.loc[frame.duplicated(_ENTRY, keep=False), list(FORCES)] = np.nan  # neither is known to be the right one
    return frame[~is_again], problems


def _missing_at_points(frame: pd.DataFrame) -> list[Fault]:
    """The cases that a mark has at one of its points and lacks at another."""
    if len(frame["point"].cat.categories) < 2:
        return []
    given = frame.drop_duplicates(["mark", "point", "case"])
    of_mark = given.groupby("mark", observed=True)["case"].transform("nunique")
    short = given[given.groupby(["mark", "point"], observed=True)["case"].transform("size") < of_mark]
    firsts = short.drop_duplicates("mark")
    wanted = firsts.drop(columns="case").merge(given[["mark", "case"]].drop_duplicates(), on="mark")
    wanted = wanted.merge(short[["mark", "point", "case"]], how="left", indicator=True)
    return named(
        "missing",
        wanted[wanted["_merge"] == "left_only"],
        lambda entry: tr("{point} lacks the case {case}", point=quoted(entry.point), case=quoted(entry.case)),
    )


def _members_not_found(mapping: Mapping, sheets: Sequence[SheetOfForces]) -> Iterator[Fault]:
    used = {index for sheet in sheets for index in sheet.points.used}
    for index, member in enumerate(mapping.members if any(sheet.is_of_members for sheet in sheets) else ()):
        if index not in used and member.mark != SET_ASIDE:
            name = " ".join(filter(None, (member.storey, member.member, member.position)))
            message = tr("the mapping names {member}, which is not in the table", member=quoted(name))
            yield Fault("member", message, member.mark)


def _read(
    path: Path | pd.DataFrame,
    data: bytes | None,
    sheet: str | None,
    mapping: Mapping,
    ignore: Collection[str],
    encoding: str | None,
    decimal: str | None,
) -> Forces:
    if isinstance(path, pd.DataFrame):
        tables, sha256 = [table_of_frame(path, headings.fit)], ""
    else:
        tables, sha256 = read_tables(path, headings.fit, data=data, encoding=encoding, most_rows=MOST_ROWS)
    aside = [table.sheet for table in tables if table.sheet and folded(table.sheet) in map(folded, ignore)]
    offered = [table for table in tables if table.sheet not in aside] or tables
    readable = [table for table in offered if len(tables) == 1 or _is_readable(table, mapping, ignore)]
    read = [sheet_named(tables, sheet)] if sheet else readable or [max(offered, key=lambda table: table.fit)]
    sheets = []
    for table in read:
        label = table.sheet if len(read) > 1 else ""
        try:
            headed, plan, columns = _planned(table, mapping, ignore)
            sheets.append(SheetOfForces(headed, plan, mapping, columns, label, decimal))
        except TableError as error:
            raise TableError(f"{table.form}: {error}" if table.sheet else error) from None
    problems = [problem for each in sheets for problem in each.problems]
    notes = [note for each in sheets for note in each.notes()]
    unread = [table for table in offered if table.sheet not in [each.sheet for each in read]]
    for table in unread:
        # Beside a sheet that was asked for, the others have jobs of their own, unless they are like it.
        is_like = table.heading.texts == read[0].heading.texts or "case" in map(headings.role_of, table.heading.texts)
        if (is_like and table.sheet in [each.sheet for each in readable]) if sheet else _may_hold_forces(table, read):
            message = tr("{sheet} may hold forces, and was not read; correct it or set it aside", sheet=table.form)
            problems.append(Fault("sheet", message))
    if unread and not sheet:
        notes.append(tr("Sheets not read: {names}.", names=listed(table.sheet for table in unread)))
    if aside:
        notes.append(tr("Sheets set aside: {names}.", names=listed(aside)))
    frame = stacked([each.frame for each in sheets])
    if "" in frame["mark"].cat.categories or "" in frame["case"].cat.categories:
        frame = frame[(frame["mark"] != "") & (frame["case"] != "")].copy()
    frame, doubled = _doubled(frame)
    problems += [*doubled, *_missing_at_points(frame), *_members_not_found(mapping, sheets)]
    return Forces(frame, problems, [absence for each in sheets for absence in each.absences], notes, sha256)


def _finished(forces: Forces) -> Forces:
    """Apart from the reading, so that the file's text is no longer held."""
    frame, halves = with_corners(forces.frame)
    frame = frame[["mark", "case", "point", "step", *FORCES, "sheet", "row"]].reset_index(drop=True)
    for name in _ENTRY:
        present = np.bincount(frame[name].cat.codes, minlength=len(frame[name].cat.categories)) > 0
        frame[name] = frame[name].cat.set_categories(frame[name].cat.categories[present])
    firsts: dict[tuple[str, str], Fault] = {}
    for problem in (*forces.problems, *halves):
        firsts.setdefault((problem.mark or problem.message, problem.kind), problem)
    return forces._replace(frame=frame, problems=list(firsts.values()))


def read_forces(
    source: Path | pd.DataFrame,
    *,
    data: bytes | None = None,
    sheet: str | None = None,
    members: Sequence[Member] = (),
    ignore: Collection[str] = (),
    encoding: str | None = None,
    decimal: str | None = None,
    units: str = "",
    tension_sign: int | None = None,
    cases: Sequence[Case] | None = None,
) -> Forces:
    """Read a CSV file, one sheet, or every sheet of forces in a workbook.

    `ignore` holds the headings and sheets that the user sets aside, and `decimal` is "." or ",". A table that cannot be
    used at all raises `TableError`.
    """
    try:
        forces = _finished(_read(source, data, sheet, Mapping(members), ignore, encoding, decimal))
    except TableError as error:
        raise TableError(f"{'DataFrame' if isinstance(source, pd.DataFrame) else source}: {error}") from None
    return forces
