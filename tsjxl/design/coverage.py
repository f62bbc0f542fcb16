"""Whether the forces and the building cover each other: every mark under every case, and nothing left over."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from tsjxl._language import tr
from tsjxl.design.force_table import Forces
from tsjxl.design.model import Building, Mark, Problem, listed
from tsjxl.methods import DIRECTIONS, FORCES

_MOST_APART = 10
_ALWAYS_ASKED = ("N", "Q", "M")  # a plane analysis has no other forces

Needed = Mapping[str, Collection[str]]  # the directions that each mark's type is there to check
Takers = Mapping[str, Sequence[str]]  # for each name in the table, the marks that take its forces


def _takers(marks: Sequence[Mark]) -> Takers:
    found: dict[str, list[str]] = {}
    for mark in marks:
        found.setdefault(mark.forces_of or mark.name, []).append(mark.name)
    return found


def problems(building: Building, forces: Forces, needed: Needed) -> Iterator[Problem]:
    takers, every = _takers(building.marks), tuple(mark.name for mark in building.marks)
    natures = {case.name: case.nature for case in building.cases}
    faults = list(_faults(forces, takers, natures))
    yield from faults
    yield from _rows(forces, takers, natures, {mark for fault in faults for mark in fault.marks})
    for column, cases, marks in _absences(building, forces, needed):
        if column in _ALWAYS_ASKED:
            message = tr(
                "the table has no column {column} for {cases}; add it, with 0 where there is no force. "
                "It is checked for: {marks}",
                column=column,
                cases=listed(cases),
                marks=listed(marks),
            )
            yield Problem("no column", message, tuple(marks))
    if bare := [m.name for m in building.marks if needed.get(m.name) and {*m.elsewhere}.issuperset(needed[m.name])]:
        message = tr(
            "別途検討 leaves no force to check for: {marks}; take such a mark off the list", marks=listed(bare)
        )
        yield Problem("no check", message, tuple(bare))
    if proposed := [case.name for case in building.cases if case.proposed]:
        message = tr(
            "the kinds of these cases are only proposed: {cases}; confirm each on the sheet 荷重ケース",
            cases=listed(proposed),
        )
        yield Problem("unconfirmed", message, every)
    raised = [mark.name for mark in building.marks if building.seismic_factors.get(mark.type, 1) != 1]
    if raised and "K" not in natures.values():
        message = tr(
            "a factor on the seismic part needs a load case K, apart from the others: {marks}", marks=listed(raised)
        )
        yield Problem("input", message, tuple(raised))


def not_given(building: Building, forces: Forces, needed: Needed) -> dict[str, list[str]]:
    """The forces of the other plane that a mark's type would check, and for which the table has no column."""
    found: dict[str, list[str]] = {}
    for column, _, marks in _absences(building, forces, needed):
        if column not in _ALWAYS_ASKED:
            found[column] = list(dict.fromkeys([*found.get(column, ()), *marks]))
    return found


def _faults(forces: Forces, takers: Takers, natures: Mapping[str, str]) -> Iterator[Problem]:
    """What the reader found. A fault that many marks share, such as a column that is not read, is told once."""
    alike = defaultdict(list)
    for found in forces.problems:
        # A case that is set aside may hold anything. Any like entry of another case is still found later.
        if not (natures.get(found.case) == "" and found.mark and found.kind in ("blank", "text")):
            alike[found.kind, (found.mark and found.cause) or found.message].append(found)
    for group in alike.values():
        for first, *others in [group] if len(group) > _MOST_APART else ([each] for each in group):
            if not first.mark:
                yield Problem(first.kind, first.message, tuple(name for own in takers.values() for name in own))
                continue
            message, more = tr("mark {mark}, {cause}", mark=first.mark, cause=first.message), [o.mark for o in others]
            if more:
                message = tr("{message}; likewise for {marks}", message=message, marks=listed(more, _MOST_APART))
            yield Problem(first.kind, message, tuple(n for mark in (first.mark, *more) for n in takers.get(mark, ())))


def _rows(forces: Forces, takers: Takers, natures: Mapping[str, str], named: Collection[str]) -> Iterator[Problem]:
    frame = forces.frame
    marks, cases = (list(frame[name].cat.categories) for name in ("mark", "case"))
    mark_codes, case_codes = (frame[name].cat.codes.to_numpy(np.intp) for name in ("mark", "case"))
    in_use = np.array([natures.get(case) != "" for case in cases], bool)
    given = np.zeros((len(marks), len(cases)), bool)
    given[mark_codes, case_codes] = in_use[case_codes]
    having = given.any(axis=1)

    def taking(chosen: Any) -> list[str]:
        return [name for code in np.flatnonzero(chosen).tolist() for name in takers.get(marks[code], ())]

    unsound = in_use[case_codes] & ~np.isfinite(sum(frame[force].to_numpy(float) for force in FORCES))
    if blank := [name for name in taking(np.bincount(mark_codes[unsound])) if name not in named]:
        yield Problem("blank", tr("a force is not a number for: {marks}", marks=listed(blank)), tuple(blank))
    loaded = {marks[code]: None for code in np.flatnonzero(having).tolist()}
    if bare := {name: source for source, own in takers.items() if source not in loaded for name in own}:
        names = [name if name == source else f"{name} ({source})" for name, source in bare.items()]
        yield Problem("no forces", tr("the table has no forces for: {marks}", marks=listed(names)), tuple(bare))
    if strays := [name for name in loaded if name not in takers]:
        message = tr("the table has forces for marks that the project lacks: {marks}", marks=listed(strays))
        yield Problem("no mark", message)
    for case in filter(natures.__getitem__, natures):
        if lacking := taking(having & ~given[:, cases.index(case)] if case in cases else having):
            message = tr("case {case} is missing for: {marks}", case=case, marks=listed(lacking))
            yield Problem("missing case", message, tuple(lacking))
    if unknown := {case: own for n, case in enumerate(cases) if case not in natures and (own := taking(given[:, n]))}:
        message = tr(
            "the table has cases that the sheet 荷重ケース lacks: {cases}; "
            "add each, as 対象外 if it is not to be checked",
            cases=listed(sorted(unknown)),
        )
        yield Problem("unknown case", message, tuple(dict.fromkeys(name for own in unknown.values() for name in own)))


def _absences(building: Building, forces: Forces, needed: Needed) -> Iterator[tuple[str, list[str], list[str]]]:
    """A force that a type checks is not 0 for want of a column."""
    aside = {case.name for case in building.cases if not case.nature}
    for column, cases, marks in forces.absences:
        in_column, without = {name for name, each in DIRECTIONS.items() if each.force == column}, set(marks)
        concerned = [
            mark.name
            for mark in building.marks
            if not in_column.isdisjoint(needed.get(mark.name, ())) and (mark.forces_of or mark.name) in without
            if in_column.intersection(needed[mark.name]).difference(mark.elsewhere)
        ]
        if (cases := [case for case in cases if case and case not in aside]) and concerned:
            yield column, cases, concerned
