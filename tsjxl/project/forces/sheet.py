"""The forces of one text file or sheet, whichever way they are laid out."""

from collections.abc import Collection, Iterator
from typing import Any

import numpy as np
import pandas as pd

from tsjxl._language import tr
from tsjxl.design import Absence, Fault, FaultKind
from tsjxl.methods import FORCES
from tsjxl.project.forces import headings, points
from tsjxl.project.forces.headings import Plan
from tsjxl.project.forces.members import Mapping
from tsjxl.project.forces.problems import named
from tsjxl.project.forces.steps import cases_and_steps
from tsjxl.tables import (
    Headed,
    TableError,
    column_name,
    contradicts,
    conversion,
    find_heading,
    listed,
    name_and_unit,
    quoted,
    speaks_of_units,
    stated_units,
)
from tsjxl.tables.frames import Floats, Integers, Texts, categories, joined, read_columns, stacked

_NOISE = 0.0005  # kN or kN·m: what an analysis leaves of a force that is nil, and prints as 0.000


def _same(text: str, count: int) -> Texts:
    return categories(np.zeros(count, np.int8), [text])


class SheetOfForces:
    """Reads on construction. `label` names the sheet in messages, where the file has several that are read."""

    def __init__(
        self, headed: Headed, plan: Plan, mapping: Mapping, aside: Collection[int], label: str, decimal: str | None
    ) -> None:
        self._headed, self._plan, self._aside = headed, plan, aside
        self._keys = [column for role, columns in plan.roles.items() if role not in FORCES for column in columns]
        self._of_units = [
            column
            for column, heading in enumerate(headed.headings)
            if column not in (*self._keys, *plan.forces, *aside)
            and (speaks_of_units(heading) or not heading.strip() or column == 0)
        ]
        numbers = {column: (each.unit, each.ours) for column, each in plan.forces.items()}
        self._columns = columns = read_columns(headed, self._keys + self._of_units, numbers, headings.fit, decimal)
        self._is_read = {column: np.zeros(len(columns.rows), bool) for column in plan.forces}
        self.absences, self.problems = list[Absence](), list[Fault]()
        self._unitless: dict[str, str] = {}
        if "case" in plan.roles:
            case, step = cases_and_steps(columns, plan)
        else:
            case, step = _same("", len(columns.rows)), _same("", len(columns.rows))
        component = [columns.texts[column] for column in plan.roles.get("component", ())]
        entry = joined([case, step, *component], len(case))
        self.is_of_members = "mark" not in plan.roles
        self.points = found = (
            points.of_members(columns, plan, entry, mapping)
            if self.is_of_members
            else points.of_marks(columns, plan, entry)
        )
        self._entries = pd.DataFrame(
            {
                "mark": found.mark,
                "case": case[found.source],
                "point": found.point,
                "step": step[found.source],
                "sheet": _same(label, len(found.source)),
                "row": columns.rows[found.source],
            }
        )
        self.problems += found.problems
        self._name_broken_rows()
        self.frame = (
            self._by_row() if "case" in plan.roles else self._by_component() if component else self._by_column()
        )
        self._refuse_other_units()
        self._name_unread_forces()

    def _name(self, kind: FaultKind, faulty: pd.DataFrame, cause: str) -> None:
        self.problems += named(kind, faulty, lambda entry: cause)

    def _name_broken_rows(self) -> None:
        entries, broken = self._entries, self._columns.broken
        self.problems += named("row", entries[entries["row"].isin(list(broken))], lambda entry: broken[entry.row])
        self._name("blank", entries[entries["mark"] == ""], tr("the row has no mark"))
        if "case" in self._plan.roles:
            self._name("blank", entries[entries["case"] == ""], tr("the row has no case"))

    def _take(self, column: int, chosen: Integers, case: str | None = None) -> Floats:
        """A column's values for some of the entries. Those that cannot be used are named."""
        source = self.points.source[chosen]
        values = self._columns.numbers[column][source]
        self._is_read[column][source] = True
        if (is_faulty := np.isnan(values)).any():
            faulty, faults = self._entries.iloc[chosen[is_faulty]], self._columns.faults[column]
            faulty = faulty if case is None else faulty.assign(case=case)
            name, is_text = column_name(column, self._headed.headings), faulty["row"].isin(list(faults))
            self._name("blank", faulty[~is_text], tr("{column} is empty; write 0 where there is no force", column=name))
            self.problems += named("text", faulty[is_text], lambda entry: f"{name} {faults[entry.row]}")
        return values

    def _lack(self, force: str, entries: pd.DataFrame) -> None:
        self.absences.append(Absence(force, *(list(entries[key].unique()) for key in ("case", "mark"))))

    def _note_unit(self, force: str, column: int, unit: str) -> None:
        if not unit:
            self._unitless[self._headed.headings[column]] = FORCES[force]

    def _by_row(self) -> pd.DataFrame:
        usual = {each.force: column for column, each in self._plan.forces.items()}
        values = {force: np.zeros(len(self._entries)) for force in FORCES}
        for number, axes in enumerate(self.points.choices):
            chosen = np.flatnonzero(self.points.axes == number)
            headed = self._headed.headings
            mapped = {column for wanted in axes if wanted for column in find_heading(wanted.lstrip("+-− "), headed)}
            for force, wanted in zip(FORCES, axes, strict=True):
                if not wanted and force not in "NQM" and usual.get(force) in mapped:
                    continue  # the mapping has turned the member's axes
                column = self._column_for(force, wanted, chosen) if wanted not in ("", "0", "-") else usual.get(force)
                if wanted in ("0", "-"):
                    if column is not None:
                        self._is_read[column][self.points.source[chosen]] = True
                elif column is not None:
                    values[force][chosen] = self._take(column, chosen) * (-1 if wanted[:1] in ("-", "−") else 1)
                    self._note_unit(force, column, self._plan.forces[column].unit)
                elif wanted:
                    values[force][chosen] = np.nan
                else:
                    self._lack(force, self._entries.iloc[chosen])
        return self._entries.assign(**values)

    def _column_for(self, force: str, wanted: str, chosen: Integers) -> int | None:
        found = find_heading(wanted.lstrip("+-− "), self._headed.headings)
        if len(found) == 1 and found[0] in self._plan.forces and self._plan.forces[found[0]].ours == FORCES[force]:
            return found[0]
        cause = tr(
            "the mapping takes {force} from {heading}, but the table has no such column in {unit}",
            force=force,
            heading=quoted(wanted),
            unit=FORCES[force],
        )
        self._name("column", self._entries.iloc[chosen], cause)
        return None

    def _by_column(self) -> pd.DataFrame:
        every, cases = np.arange(len(self._entries)), dict[str, dict[str, Any]]()
        for column, each in self._plan.forces.items():
            if each.force:
                cases.setdefault(each.case, {})[each.force] = self._take(column, every, each.case)
                self._note_unit(each.force, column, each.unit)
        marks, nil = list(self._entries["mark"].unique()), dict.fromkeys(FORCES, 0.0)
        for force in FORCES:
            if without := [case for case, given in cases.items() if force not in given]:
                self.absences.append(Absence(force, without, marks))
        return stacked([self._entries.assign(case=_same(case, len(every)), **nil | cases[case]) for case in cases])

    def _by_component(self) -> pd.DataFrame:
        entries, component = self._entries, self._columns.texts[self._plan.roles["component"][0]][self.points.source]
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
        for column, each in self._plan.forces.items():
            self._is_read[column][:] = True
            values = {name: np.full(len(owners), np.nan if name in present else 0.0) for name in FORCES}
            for text in component.categories:
                chosen = np.flatnonzero((component == text) & is_known & ~is_again)
                if len(chosen):
                    name, unit = headings.role_of(text), name_and_unit(text)[1] or each.unit
                    if (factor := conversion(unit, FORCES[name])) is None:
                        raise TableError(tr("{force} cannot be in {unit}", force=quoted(text), unit=quoted(unit)))
                    values[name][owner[chosen]] = self._take(column, chosen, each.case) * float(factor)
                    self._note_unit(name, column, unit)
            parts.append(owners.assign(case=_same(each.case, len(owners)), **values))
        if not parts:
            raise TableError(tr("no column holds the numbers of a case"))
        frame = stacked(parts)
        for name in (name for name in FORCES if name not in present):
            self._lack(name, frame)
        return frame

    def _refuse_other_units(self) -> None:
        unread = {column: list(self._columns.texts[column].categories) for column in self._of_units}
        for place, units in stated_units(self._headed, self._columns.asides, unread, FORCES).items():
            if bare := [heading for heading, ours in self._unitless.items() if contradicts(units, ours)]:
                raise TableError(
                    tr(
                        "{place} states a unit other than kN and kN·m, and the headings {headings} state none; "
                        "write each one's unit in its heading",
                        place=place,
                        headings=listed(bare),
                    )
                )

    def _name_unread_forces(self) -> None:
        entries, source = self._entries, self.points.source
        is_any, marks = np.zeros(len(source), bool), {}
        for column, values in self._columns.numbers.items():
            is_faulty = np.isin(self._columns.rows, list(self._columns.faults[column]))
            is_unread = (((np.abs(values) > _NOISE) | is_faulty) & ~self._is_read[column])[source]
            marks[self._headed.headings[column].strip() or f"#{column + 1}"] = set(entries["mark"][is_unread].unique())
            is_any |= is_unread
        self.problems += named(
            "column",
            entries[is_any],
            lambda entry: tr(
                "the forces in {headings} are not read; read each as N, Q or M, or set its column aside",
                headings=listed(heading for heading in marks if entry.mark in marks[heading]),
            ),
        )

    def notes(self) -> Iterator[str]:
        headed, plan = self._headed, self._plan
        yield tr("Forces: {form}, {reading}.", form=headed.table.form, reading=headed.reading)
        read = [headed.headings[column] for column in plan.forces if self._is_read[column].any()]
        yield tr("Columns of forces read: {headings}.", headings=listed(read))
        if self._unitless:
            yield tr(
                "With no unit stated, these are taken in kN and kN·m: {headings}.", headings=listed(self._unitless)
            )
        if self._aside:
            yield tr("Columns set aside: {headings}.", headings=listed(headed.headings[c] for c in self._aside))
        known = {*self._keys, *plan.forces, *self._aside}
        if others := [h for column, h in enumerate(headed.headings) if column not in known and h.strip()]:
            yield tr("Other columns, not read: {headings}.", headings=listed(others))
        if asides := self._columns.asides:
            shown = listed(row.line for row in asides[:10]) + ", ..." * (len(asides) > 10)
            yield tr("Left out as captions or footnotes: {rows}.", rows=shown)
        yield from headed.table.notes
