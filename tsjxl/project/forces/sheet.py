"""The forces of one text file or sheet, whichever way they are laid out."""

import functools
from collections.abc import Callable, Collection, Iterator
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from tsjxl._language import tr
from tsjxl.design import NEGLIGIBLE, Absence, Fault, FaultKind, SetAside
from tsjxl.methods import DEFORMATION, FORCES
from tsjxl.project.forces import headings, points, tidying, unread
from tsjxl.project.forces.captions import Captions
from tsjxl.project.forces.headings import VALUES, Plan
from tsjxl.project.forces.members import NONE, Mapping, Offer, heading_in
from tsjxl.project.forces.points import ACROSS, Axes
from tsjxl.project.forces.problems import named
from tsjxl.project.forces.signs import stated_sign
from tsjxl.project.forces.steps import steps_of
from tsjxl.project.forces.units import Evidence, Units, of_forces
from tsjxl.tables import (
    Headed,
    Row,
    TableError,
    column_name,
    conversion,
    figure_in,
    find_heading,
    listed,
    name_and_unit,
    quoted,
    stated_units,
)
from tsjxl.tables.frames import Columns, Floats, Integers, Texts, categories, joined, read_columns, same, stacked

_OPTIONAL = ("Q_minor", "M_minor", "T", DEFORMATION)  # a column of these that is wholly empty is not there


class Setting(NamedTuple):
    """What all the sheets of a file are read with."""

    mapping: Mapping
    captions: Captions
    units: str
    decimal: str | None


class SheetOfForces:
    """It is read on construction, and gives its forces once the mapping has seen the members of every sheet."""

    def __init__(self, headed: Headed, plan: Plan, setting: Setting, label: str) -> None:
        """`label` names the sheet in messages, where the file has several that are read."""
        self.headed, self.plan, self._setting, self._label = headed, plan, setting, label
        ends = plan.program.ends
        keys = [column for columns in plan.roles.values() for column in columns if column not in ends]
        numbers = {column: (each.unit, each.ours) for column, each in plan.forces.items()}
        if is_at_both_ends := bool(ends) and ends[0] in numbers:
            numbers[ends[1]] = numbers[ends[0]]
        elif ends:
            raise TableError(tr("set both or neither of {headings} aside", headings=listed(self._headings(ends))))
        has_captions = plan.is_by_row and "case" not in plan.roles
        columns = read_columns(
            headed,
            keys,
            numbers,
            headings.fit,
            setting.decimal,
            unread=unread.to_look_at(plan),
            is_caption=lambda row: has_captions and setting.captions.case_in(row),
        )
        if is_at_both_ends:
            columns = tidying.with_ends_apart(columns, *ends)
        columns, self._totals = tidying.without_totals(columns, plan)
        self.is_of_members = "mark" not in plan.roles
        if not self.is_of_members:
            columns = tidying.with_marks_repeated(columns, plan, self._entry_of)
        self.columns, self._case, self._step = columns, self._case_of(columns), steps_of(columns, plan)
        empty = {c for c, each in plan.forces.items() if each.force in _OPTIONAL and self._is_empty(c)}
        self.plan = plan = plan._replace(
            forces={
                column: each._replace(force="") if column in empty else each for column, each in plan.forces.items()
            }
        )
        self._place: Integers
        self._place, self.elements = points.elements_of(columns, plan) if self.is_of_members else (np.zeros(0, int), {})
        self._is_read = {column: np.zeros(len(columns.rows), bool) for column in plan.forces}
        self.absences, self.problems, self.set_aside = list[Absence](), list[Fault](), list[SetAside]()
        self.signs: dict[tuple[int, str], list[str]] = {}  # the marks, for each sign of tension and what fixes it

    def _case_of(self, columns: Columns) -> Texts:
        if "case" in self.plan.roles:
            return columns.texts[self.plan.roles["case"][0]]
        if self.plan.is_by_row:
            return self._setting.captions.cases(self.headed.table, columns.asides, columns.rows)
        return same("", len(columns.rows))

    def _entry_of(self, columns: Columns) -> Texts:
        """What tells the rows of one point apart."""
        component = [columns.texts[column] for column in self.plan.roles.get("component", ())]
        return joined([self._case_of(columns), steps_of(columns, self.plan), *component], len(columns.rows))

    @property
    def cases(self) -> list[str]:
        return list(self._case.unique()) if self.plan.is_by_row else [e.case for e in self.plan.forces.values()]

    @property
    def remarks(self) -> list[Row]:
        """Captions and footnotes, less the cases' own: a G is no gram."""
        return [row for row in self.columns.asides if not self._setting.captions.case_in(row)]

    def offer_to(self, mapping: Mapping) -> Offer:
        having = {heading for heading in mapping.asked if self.column_of("", heading) is not None}
        return Offer(self.elements, having, not self.plan.usual.keys().isdisjoint(("N", "Q")))

    def _is_empty(self, column: int) -> bool:
        return not self.columns.faults[column] and bool(np.isnan(self.columns.numbers[column]).all())

    def _headings(self, columns: Collection[int]) -> list[str]:
        return [self.headed.headings[column].strip() or f"#{column + 1}" for column in columns]

    def column_of(self, force: str, wanted: str) -> int | None:
        """The column that the mapping's word means."""
        if not wanted:
            return self.plan.usual.get(force)
        heading = heading_in(wanted)
        found = heading and (find_heading(heading, self.headed.headings) or find_heading(heading, self.plan.words))
        return int(found[0]) if len(found) == 1 and found[0] in self.plan.forces else None

    def forces(
        self,
        table: int,
        elsewhere: Callable[[], Evidence],
        sign: tuple[int, str] | None,
        is_aside: Callable[[str], bool],
    ) -> pd.DataFrame:
        """`table` is its number among the sheets. `elsewhere` and `sign` are what the others say of units and of
        tension, and `is_aside` tells the cases that are not checked.
        """
        columns, plan = self.columns, self.plan
        self._points = found = (
            points.of_members(
                table, self._place, self.elements, plan, self._entry_of(columns), self._setting.mapping, self.column_of
            )
            if self.is_of_members
            else points.of_marks(columns, plan)
        )
        self._entries = pd.DataFrame(
            {
                "mark": found.mark,
                "case": self._case[found.source],
                "point": found.point,
                "step": self._step[found.source],
                "sheet": same(self._label, len(found.source)),
                "row": columns.rows[found.source],
            },
            copy=False,
        )
        self._in_use = ~np.array(list(map(is_aside, self._case.categories)), bool)[self._case.codes[found.source]]
        self.units = self._units(elsewhere)
        self._sign = stated_sign([*self.headed.titles, *columns.asides]) or sign
        self.problems += found.problems
        self.set_aside += [SetAside("column", heading) for heading in self._headings(plan.aside)]
        self.set_aside += [SetAside("member", label) for label in found.aside]
        self._name_broken_rows()
        frame = (
            self._by_component()
            if "component" in plan.roles
            else self._by_row()
            if plan.is_by_row
            else self._by_column()
        )
        self._name_unread_numbers()
        return frame

    @property
    def stated_units(self) -> dict[str, str]:
        """By the heading of a column, or the label of a row."""
        labels = [
            text for column in self.plan.roles.get("component", ()) for text in self.columns.texts[column].categories
        ]
        found = {self.headed.headings[column]: each.unit for column, each in self.plan.forces.items()}
        return {name: unit for name, unit in (found | {t: name_and_unit(t)[1] for t in labels}).items() if unit}

    def _units(self, elsewhere: Callable[[], Evidence]) -> Units:
        columns, (first, last) = self.columns, self.columns.rows[[0, -1]]
        asides = self.remarks

        def evidence() -> Evidence:
            texts = {column: list(columns.texts[column].categories) for column in unread.to_look_at(self.plan)}
            written = {
                column_name(c, self.headed.headings): of_forces({*u.values()}) for c, u in columns.written.items()
            }
            return stated_units(self.headed, asides, texts, FORCES) | written

        def others() -> Evidence:
            return {form: units for form, units in elsewhere().items() if form != self.headed.table.form}

        among = [row for row in asides if first < row.number < last]
        titles = [*self.headed.titles, *(row for row in asides if not first < row.number < last)]
        return Units(self._setting.units, titles, among, self.stated_units, functools.cache(evidence), others)

    def _name(self, kind: FaultKind, faulty: pd.DataFrame, cause: str) -> None:
        self.problems += named(kind, faulty, lambda entry: cause)

    def _name_broken_rows(self) -> None:
        entries, broken = self._entries, self.columns.broken
        if broken:
            self.problems += named("row", entries[entries["row"].isin(list(broken))], lambda entry: broken[entry.row])
        if "" in entries["mark"].cat.categories:
            self._name("blank", entries[entries["mark"] == ""], tr("the row has no mark"))
        if self.plan.is_by_row and "" in entries["case"].cat.categories:
            self._name("blank", entries[entries["case"] == ""], tr("the row has no case"))

    def _take(self, force: str, column: int, chosen: Integers, case: str | None = None, label: str = "") -> Floats:
        """A column's values for some of the entries, in our unit. Those that cannot be used are named.

        `label` is that of the rows, where they and not the column say which force it is.
        """
        source = self._points.source[chosen]
        values = self.columns.numbers[column][source]
        self._is_read[column][source] = True
        if (is_faulty := np.isnan(values)).any():
            faulty, faults = self._entries.iloc[chosen[is_faulty]], self.columns.faults[column]
            faulty = faulty if case is None else faulty.assign(case=case)
            name, is_text = column_name(column, self.headed.headings), faulty["row"].isin(list(faults))
            if force != DEFORMATION:
                cause = tr("{column} is empty; write 0 where there is no force", column=name)
                self._name("blank", faulty[~is_text], cause)
            self.problems += named("text", faulty[is_text], lambda entry: f"{name} {faults[entry.row]}")
        heading, ours = label or self.headed.headings[column], VALUES[force]
        if unit := name_and_unit(label)[1] or self.plan.forces[column].unit:
            if (factor := conversion(unit, ours)) is None:
                raise TableError(tr("{force} cannot be in {unit}", force=quoted(heading), unit=quoted(unit)))
            self.units.confirm(heading, unit, ours)
            return values * float(factor) if label else values
        is_bare = abs(values) > 0
        if written := self.columns.written[column]:
            is_bare &= ~np.isin(self.columns.rows[source], list(written))
        if is_bare.any() and (factor := conversion(self.units.of_bare(heading, ours), ours)) != 1:
            values[is_bare] *= float(factor or 0)
        return values

    def _marks(self, chosen: Integers) -> list[str]:
        marks = self._points.mark
        return list(marks.categories.to_numpy()[pd.unique(marks.codes[chosen])].tolist())

    def _fix_sign(self, column: int, chosen: Integers, values: Floats, turn: int = 1) -> None:
        program = self.plan.program
        if self._sign:
            sign, source = self._sign[0], quoted(self._sign[1])
        elif column in program.tension:
            sign, source = (
                program.tension[column],
                f"{program.name} {quoted('-' * (turn < 0) + self.headed.headings[column])}",
            )
        else:
            return
        if marks := self._marks(chosen[abs(values) > NEGLIGIBLE]):
            self.signs.setdefault((sign * turn, source), []).extend(marks)

    def _by_row(self) -> pd.DataFrame:
        values = {force: np.zeros(len(self._entries)) for force in FORCES}
        for number, axes in enumerate(self._points.choices):
            chosen = np.flatnonzero(self._points.axes == number)
            lacking = [force for force in FORCES if not self._fill(values[force], force, axes, chosen)]
            if lacking:
                cases, marks = list(self._entries["case"].array[chosen].unique()), self._marks(chosen)
                self.absences += [Absence(force, cases, marks) for force in lacking]
        if (column := self.plan.usual.get(DEFORMATION)) is not None:
            values[DEFORMATION] = self._take(DEFORMATION, column, np.arange(len(self._entries)))
        return self._entries.assign(**values)

    def _fill(self, values: Floats, force: str, axes: Axes, chosen: Integers) -> bool:
        """Whether the table or the mapping gives the force."""
        words, usual = dict(zip(FORCES, axes, strict=True)), self.plan.usual
        wanted, mapped = words[force], {self.column_of(name, word) for name, word in words.items() if word} - {None}
        column = usual.get(force)
        if force in ACROSS and column in mapped:  # the mapping has turned the member's axes
            column = usual.get(ACROSS[force])
        if wanted in NONE:
            if column is not None and column not in mapped:
                self._set_aside(force, column, chosen)
            return True
        if wanted:
            column = self.column_of(force, wanted)
            if column is None or self.plan.forces[column].ours != FORCES[force]:
                cause = tr(
                    "the mapping takes {force} from {heading}, but the table has no such column in {unit}",
                    force=force,
                    heading=quoted(wanted),
                    unit=FORCES[force],
                )
                self._name("column", self._entries.iloc[chosen], cause)
                values[chosen] = np.nan
                return True
        elif column is None or (column in mapped and force not in "NQM"):
            return usual.get(force) is not None
        turn = -1 if wanted[:1] in ("-", "−") else 1
        values[chosen] = taken = self._take(force, column, chosen) * turn + 0.0
        if force == "N":
            self._fix_sign(column, chosen, taken, turn)
        return True

    def _set_aside(self, force: str, column: int, chosen: Integers) -> None:
        source = self._points.source[chosen]
        self._is_read[column][source] = True
        if marks := self._marks(chosen[unread.holds_something(self.columns, column)[source] & self._in_use[chosen]]):
            self.set_aside.append(SetAside("mapped force", force, tuple(marks)))

    def _by_column(self) -> pd.DataFrame:
        every, cases = np.arange(len(self._entries)), dict[str, dict[str, Any]]()
        for column, each in self.plan.forces.items():
            if each.force:
                taken = cases.setdefault(each.case, {})[each.force] = self._take(each.force, column, every, each.case)
                if each.force == "N":
                    self._fix_sign(column, every, taken)
        marks, nil = self._marks(every), dict.fromkeys(FORCES, 0.0)
        nil |= {DEFORMATION: np.nan} if DEFORMATION in self.plan.usual else {}
        for force in FORCES:
            if without := [case for case, given in cases.items() if force not in given]:
                self.absences.append(Absence(force, without, marks))
        parts = [self._entries.assign(case=same(case, len(every)), **nil | cases[case]) for case in cases]
        return stacked(parts or [self._entries.assign(**nil)])

    def _by_component(self) -> pd.DataFrame:
        entries, component = self._entries, self.columns.texts[self.plan.roles["component"][0]][self._points.source]
        force = categories(component.codes, [headings.role_of(text) for text in component.categories])
        is_known = np.asarray(force.isin(list(FORCES)))
        self._name("text", entries[~is_known], tr("the row's force is none of N, Q and M"))
        is_again = entries.assign(force=force).duplicated(["mark", "point", "force"]).to_numpy() & is_known
        self._name("doubled", entries[is_again], tr("the mark has this force in an earlier row too"))
        owner = entries.groupby(["mark", "point"], observed=True, sort=False).ngroup().to_numpy()
        owners = entries.iloc[np.unique(owner, return_index=True)[1]]
        present = [name for name in FORCES if (force == name).any()]
        for name in present:
            lacking = owners[~np.isin(np.arange(len(owners)), owner[force == name])]
            self._name("blank", lacking, tr("the mark has no row of {force}; write 0 where there is none", force=name))
        parts = []
        for column, each in self.plan.forces.items():
            self._is_read[column][:] = True
            values = {name: np.full(len(owners), np.nan if name in present else 0.0) for name in FORCES}
            for text in component.categories:
                if len(chosen := np.flatnonzero((component == text) & is_known & ~is_again)):
                    name = headings.role_of(text)
                    values[name][owner[chosen]] = taken = self._take(name, column, chosen, each.case, text)
                    if name == "N":
                        self._fix_sign(column, chosen, taken)
            parts.append(owners.assign(case=same(each.case, len(owners)), **values))
        cases, marks = [each.case for each in self.plan.forces.values()], self._marks(np.arange(len(entries)))
        self.absences += [Absence(name, cases, marks) for name in FORCES if name not in present]
        return stacked(parts)

    def _name_unread_numbers(self) -> None:
        is_any, marks = np.zeros(len(self._entries), bool), {}
        for column, flags in unread.unread(self.columns, self.plan, self._is_read):
            is_unread = flags[self._points.source] & self._in_use
            marks[column] = set(self._marks(np.flatnonzero(is_unread)))
            is_any |= is_unread
        if is_any.any():
            self.problems += named(
                "column",
                self._entries[is_any],
                lambda entry: tr(
                    "the numbers in {headings} are not read; read each as N, Q or M, "
                    "or name its column under 読まない列・シート",
                    headings=listed(self._headings([column for column in marks if entry.mark in marks[column]])),
                ),
            )

    def warnings(self) -> Iterator[str]:
        for row in self.columns.asides:
            if figure_in(row.line) == np.inf:
                yield tr("the remark {text} may give a force, and is not read", text=quoted(row.line))

    def notes(self) -> Iterator[str]:
        headed, plan = self.headed, self.plan
        yield tr("Forces: {form}, {reading}.", form=headed.table.form, reading=headed.reading)
        read = [headed.headings[column] for column in plan.forces if self._is_read[column].any()]
        yield tr("Columns of forces read: {headings}.", headings=listed(read))
        for unit in dict.fromkeys(self.units.assumed.values()):
            bare = listed(heading for heading, each in self.units.assumed.items() if each == unit)
            yield tr("With no unit in their headings, these are taken in {unit}: {headings}.", unit=unit, headings=bare)
        if self._totals:
            yield tr("Rows of totals, left out: {rows}.", rows=", ".join(map(str, self._totals[:20])))
        if others := [headed.headings[column] for column in unread.to_look_at(plan) if headed.headings[column].strip()]:
            yield tr("Other columns, not read: {headings}.", headings=listed(others))
        if asides := self.columns.asides:
            shown = listed(row.line for row in asides[:10]) + ", ..." * (len(asides) > 10)
            yield tr("Left out as captions or footnotes: {rows}.", rows=shown)
        yield from headed.table.notes
