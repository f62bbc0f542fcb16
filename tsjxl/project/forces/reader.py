"""Reading every sheet of forces in a file, and finding what is doubled or missing among them."""

import functools
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypedDict, Unpack

import numpy as np
import pandas as pd

from tsjxl._language import tr
from tsjxl.design import Case, Fault, Forces, Member, SetAside
from tsjxl.design.combinations import LOADS
from tsjxl.methods import DEFORMATION, FORCES
from tsjxl.project.forces import headings, signs, units
from tsjxl.project.forces.captions import Captions
from tsjxl.project.forces.choice import Choice, about, choose
from tsjxl.project.forces.members import Mapping
from tsjxl.project.forces.problems import named, place
from tsjxl.project.forces.sheet import Setting, SheetOfForces
from tsjxl.project.forces.steps import Envelopes, with_corners
from tsjxl.tables import Row, TableError, Unit, listed, quoted, read_tables
from tsjxl.tables.frames import repeats, same, stacked, table_of_frame

MOST_ROWS = 2_000_000
_ENTRY = ["mark", "point", "case", "step"]
_MOST_SHEETS_LISTED = 20


class Options(TypedDict, total=False):
    data: bytes | None  # the file as it was read earlier
    sheet: str | None
    members: Sequence[Member]
    ignore: Collection[str]  # the headings and sheets that the user sets aside
    encoding: str | None
    decimal: str | None  # "." or ","
    units: str  # as the project states them, such as "tf, m"
    tension_sign: int | None  # likewise; 0 where it does not
    cases: Sequence[Case] | None


def _doubled(frame: pd.DataFrame, in_use: Any) -> tuple[pd.DataFrame, list[Fault]]:
    is_again = repeats(*(frame[name] for name in _ENTRY)) & in_use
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
    given = frame[~repeats(frame["mark"], frame["point"], frame["case"])]
    of_mark = given.groupby("mark", observed=True)["case"].transform("nunique")
    short = given[given.groupby(["mark", "point"], observed=True)["case"].transform("size") < of_mark]
    if short.empty:
        return []
    firsts = short.drop_duplicates("mark")
    wanted = firsts.drop(columns="case").merge(given[["mark", "case"]].drop_duplicates(), on="mark")
    wanted = wanted.merge(short[["mark", "point", "case"]], how="left", indicator=True)
    return named(
        "missing",
        wanted[wanted["_merge"] == "left_only"],
        lambda entry: tr("{point} lacks the case {case}", point=quoted(entry.point), case=quoted(entry.case)),
    )


def _at_points(
    frame: pd.DataFrame, in_use: Any, is_added: Any, *, of_members: bool
) -> tuple[pd.DataFrame, list[Fault]]:
    """Only forces at one point are added. A table by hand may give each combined case where it is greatest."""
    if len(frame["point"].cat.categories) < 2 and of_members:
        return frame, []
    if not of_members:
        is_first = ~repeats(frame["mark"], frame["point"])
        if not repeats(frame["mark"].array[is_first]).any():
            return frame.assign(point=same("", len(frame))), []
        if not repeats(frame["mark"], frame["case"], frame["step"]).any():
            in_use = is_added
    return frame, _missing_at_points(frame[in_use]) if in_use.any() else []


def _elsewhere(choice: Choice, sheets: Sequence[SheetOfForces]) -> dict[str, list[Unit]]:
    """What each table says of the units of forces."""
    found = {table.form: units.in_another(table) for table in choice.unread}
    for each in sheets:
        titles = each.headed.table._replace(above=each.headed.titles, heading=Row(0, []), body=each.remarks)
        found.setdefault(titles.form, []).extend(
            [*units.of_forces(each.stated_units.values()), *units.in_another(titles)]
        )
    return found


def _merged(set_aside: Sequence[SetAside]) -> tuple[SetAside, ...]:
    marks: dict[tuple[Any, str], dict[str, None]] = {}
    for kind, name, own in set_aside:
        marks.setdefault((kind, name), {}).update(dict.fromkeys(own))
    return tuple(SetAside(kind, name, tuple(own)) for (kind, name), own in marks.items())


def _whole(frame: pd.DataFrame, envelopes: Envelopes, *, of_members: bool) -> tuple[pd.DataFrame, list[Fault]]:
    """From the entries of all the sheets to the forces that act together."""

    def of_cases(natures: Any) -> Any:
        found = [natures(envelopes.natures(name)) for name in frame["case"].cat.categories]
        return np.array(found, bool)[frame["case"].cat.codes.to_numpy()]

    def in_use() -> Any:
        return of_cases(lambda natures: natures != {""})

    if "" in frame["mark"].cat.categories or "" in frame["case"].cat.categories:
        frame = frame[(frame["mark"] != "") & (frame["case"] != "")].copy()
    problems: list[Fault] = []
    if len(frame):
        frame = envelopes.named_alike(frame)
        frame, doubled = _doubled(frame, in_use())
        is_added = of_cases(lambda natures: not natures or not natures.isdisjoint(LOADS))
        frame, missing = _at_points(frame, in_use(), is_added, of_members=of_members)
        frame, halves = with_corners(frame, in_use())
        frame, problems = envelopes.as_listed(frame), [*doubled, *missing, *halves]
    columns: dict[str, Any] = {}
    for name in ("mark", "case", "point", "step", *headings.VALUES, "sheet", "row"):
        if name in frame:
            each: Any = frame[name].array if name in (*_ENTRY, "sheet") else frame[name].to_numpy()
            columns[name] = each
            if name in _ENTRY and not (present := np.bincount(each.codes, minlength=len(each.categories)) > 0).all():
                columns[name] = each.set_categories(each.categories[present])
    return pd.DataFrame(columns, copy=False), problems


class Reading:
    """A file's sheets of forces, with their members and cases. Units and signs are not looked at before `forces`."""

    def __init__(self, source: Path | pd.DataFrame, options: Options, *, new_cases: bool = False) -> None:
        """With `new_cases`, a sheet or a caption may name a case that the project lacks."""
        self._name, self._sign = (
            "DataFrame" if isinstance(source, pd.DataFrame) else source,
            options.get("tension_sign"),
        )
        self.mapping, cases = Mapping(options.get("members", ())), options.get("cases")
        captions = Captions(cases or (), any_name=new_cases or cases is None)
        setting = Setting(self.mapping, captions, options.get("units", ""), options.get("decimal"))
        self.sheets: list[SheetOfForces] = []
        with self._about_the_file():
            if isinstance(source, pd.DataFrame):
                tables, self._sha256 = [table_of_frame(source, headings.fit)], ""
            else:
                data, encoding = options.get("data"), options.get("encoding")
                tables, self._sha256 = read_tables(
                    source, headings.fit, data=data, encoding=encoding, most_rows=MOST_ROWS
                )
            self._choice = choose(tables, options.get("sheet"), setting, options.get("ignore", ()))
            for headed, plan in self._choice.read:
                with about(headed.table):
                    label = headed.table.sheet if len(self._choice.read) > 1 else ""
                    self.sheets.append(SheetOfForces(headed, plan, setting, label))
        self.mapping.match([each.offer_to(self.mapping) for each in self.sheets])
        self._names = dict.fromkeys(name for each in self.sheets for name in each.cases if name)
        self._envelopes = Envelopes(self._names, cases, typed=all("casetype" in s.plan.roles for s in self.sheets))

    @contextmanager
    def _about_the_file(self) -> Iterator[None]:
        try:
            yield
        except TableError as error:
            raise TableError(f"{self._name}: {error}") from None

    @property
    def unlisted_cases(self) -> list[str]:
        return list(dict.fromkeys(self._envelopes.stem(n) for n in self._names if not self._envelopes.natures(n)))

    def forces(self) -> Forces:
        with self._about_the_file():
            frame, problems = self._frame()
            fixed: dict[tuple[int, str], list[str]] = {}
            for key, marks in (item for each in self.sheets for item in each.signs.items()):
                fixed.setdefault(key, []).extend(marks)
            problems += signs.conflicts(fixed, self._sign)
        firsts: dict[tuple[str, str], Fault] = {}
        for problem in problems:
            firsts.setdefault((problem.mark or problem.message, problem.kind), problem)
        aside = [item for each in self.sheets for item in each.set_aside]
        every_sign = {sign for sign, _ in fixed}
        return Forces(
            frame,
            list(firsts.values()),
            [absence for each in self.sheets for absence in each.absences],
            list(dict.fromkeys(self._notes())),
            self._sha256,
            _merged([*aside, *(SetAside("sheet", name) for name in self._choice.aside)]),
            (*self._envelopes.warnings, *(warning for each in self.sheets for warning in each.warnings())),
            min(every_sign) if len(every_sign) == 1 else None,
        )

    def _frame(self) -> tuple[pd.DataFrame, list[Fault]]:
        choice, sheets, envelopes = self._choice, self.sheets, self._envelopes
        evidence = functools.cache(lambda: _elsewhere(choice, sheets))
        sign = signs.stated_sign(row for t in choice.unread if not t.title for row in (*t.above, t.heading, *t.body))
        frames = []
        for number, each in enumerate(sheets):
            with about(each.headed.table):
                frames.append(each.forces(number, evidence, sign, lambda name: envelopes.natures(name) == {""}))
        if any(DEFORMATION in frame for frame in frames):
            frames = [frame if DEFORMATION in frame else frame.assign(**{DEFORMATION: np.nan}) for frame in frames]
        of_members = any(each.is_of_members for each in sheets)
        frame, found = _whole(stacked(frames), envelopes, of_members=of_members)
        problems = [*self.mapping.problems, *(problem for each in sheets for problem in each.problems)]
        return frame, [*problems, *choice.problems, *found, *(self.mapping.not_found() if of_members else ())]

    def _notes(self) -> Iterator[str]:
        yield from (note for each in self.sheets for note in each.notes())
        if names := list(dict.fromkeys(table.sheet for table in self._choice.unread if table.sheet)):
            shown = listed(names[:_MOST_SHEETS_LISTED]) + ", ..." * (len(names) > _MOST_SHEETS_LISTED)
            yield tr("Sheets not read: {names}.", names=shown)


def read_forces(source: Path | pd.DataFrame, **options: Unpack[Options]) -> Forces:
    """Read a CSV file, one sheet, or every sheet of forces in a workbook. One that is unusable raises `TableError`."""
    return Reading(source, options).forces()
