"""Whether the forces and the project cover each other: every mark under every case, and nothing left over."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence

import numpy as np

from tsjxl._language import tr
from tsjxl.calc.standards.conditions import LONG
from tsjxl.project.forces import Forces
from tsjxl.project.kinds import FORCES
from tsjxl.project.model import Problem, Project

_MOST_LISTED, _MOST_APART = 20, 10


def listed(names: Sequence[str], most: int = _MOST_LISTED) -> str:
    text = ", ".join(names[:most])
    return tr("{names} and {count} more", names=text, count=len(names) - most) if len(names) > most else text


def problems(project: Project, forces: Forces) -> Iterator[Problem]:
    ours = {mark.name: mark for mark in project.marks}
    natures = {case.name: case.nature for case in project.cases}
    faults = list(_faults(forces, ours, natures))
    named = {mark for fault in faults for mark in fault.marks}
    yield from faults
    frame = forces.frame
    marks, cases = (list(frame[name].cat.categories) for name in ("mark", "case"))
    mark_codes, case_codes = (frame[name].cat.codes.to_numpy(np.int64) for name in ("mark", "case"))
    in_use = np.array([natures.get(case) != "" for case in cases], bool)[case_codes]
    pairs = np.unique((mark_codes * len(cases) + case_codes)[in_use])
    having, starts = np.unique(pairs // len(cases), return_index=True)
    names = np.split(np.array(cases, object)[pairs % len(cases)], starts[1:])
    cases_of = {marks[code]: set(each.tolist()) for code, each in zip(having, names, strict=False)}
    unsound = in_use & ~np.isfinite(frame[["N", "Q", "M"]].to_numpy(float)).all(axis=1)
    if blank := [marks[code] for code in np.unique(mark_codes[unsound]) if marks[code] in ours.keys() - named]:
        yield Problem("blank", tr("a force is not a number for: {marks}", marks=listed(blank)), tuple(blank))
    if bare := [name for name in ours if name not in cases_of]:
        yield Problem("no forces", tr("the table has no forces for: {marks}", marks=listed(bare)), tuple(bare))
    if strays := [name for name in cases_of if name not in ours]:
        yield Problem(
            "no mark", tr("the table has forces for marks that the project lacks: {marks}", marks=listed(strays))
        )
    yield from _cases({name: cases_of[name] for name in ours if name in cases_of}, natures)
    yield from _columns(project, forces)
    for column in ("Q_minor", "M_minor", "T"):
        if loaded := [mark for mark in frame["mark"][in_use & (frame[column].abs() > 0.0005)].unique() if mark in ours]:
            message = tr(
                "the forces in {headings} are not read; read each as N, Q or M, or set its column aside",
                headings=column,
            )
            yield Problem("column", message, tuple(loaded))
    taken = project.forces_taken
    if bare := [mark.name for mark in project.marks if mark.type in taken and taken[mark.type] <= {*mark.elsewhere}]:
        message = tr(
            "別途検討 leaves no force to check for: {marks}; take such a mark off the list", marks=listed(bare)
        )
        yield Problem("no check", message, tuple(bare))


def _faults(forces: Forces, ours: Collection[str], natures: dict[str, str]) -> Iterator[Problem]:
    """What the reader found. A fault that many marks share, such as a column that is not read, is told once."""
    alike = defaultdict(list)
    for found in forces.problems:
        # A case that is set aside may hold anything. Any like entry of another case is still found later.
        if not (natures.get(found.case) == "" and found.mark and found.kind in ("blank", "text")):
            alike[found.kind, (found.mark and found.cause) or found.message].append(found)
    for group in alike.values():
        for first, *others in [group] if len(group) > _MOST_APART else ([each] for each in group):
            if not first.mark:
                yield Problem(first.kind, first.message, tuple(ours))
                continue
            message, more = tr("mark {mark}, {cause}", mark=first.mark, cause=first.message), [o.mark for o in others]
            if more:
                message = tr("{message}; likewise for {marks}", message=message, marks=listed(more, _MOST_APART))
            yield Problem(first.kind, message, tuple(mark for mark in (first.mark, *more) if mark in ours))


def _cases(cases_of: dict[str, set[str]], natures: dict[str, str]) -> Iterator[Problem]:
    wanted = {case for case, nature in natures.items() if nature}
    lacking, unknown = defaultdict(list), defaultdict(list)
    for mark, cases in cases_of.items():
        for case in wanted - cases:
            lacking[case].append(mark)
        for case in cases - wanted:
            unknown[case].append(mark)
    for case in filter(lacking.__contains__, natures):
        message = tr("case {case} is missing for: {marks}", case=case, marks=listed(lacking[case]))
        yield Problem("missing case", message, tuple(lacking[case]))
    if unknown:
        message = tr(
            "the table has cases that the sheet 荷重ケース lacks: {cases}; "
            "add each, as 対象外 if it is not to be checked",
            cases=listed(sorted(unknown)),
        )
        yield Problem(
            "unknown case", message, tuple(dict.fromkeys(mark for marks in unknown.values() for mark in marks))
        )


def _columns(project: Project, forces: Forces) -> Iterator[Problem]:
    """A force that a type checks is not 0 for want of a column."""
    taken = project.forces_taken
    aside = {case.name for case in project.cases if not case.nature}
    for column, cases, marks in forces.absences:
        in_column = {force for force, (its_column, _) in FORCES.items() if its_column == column}
        checked = {m.name for m in project.marks if in_column & taken.get(m.type, set()) - set(m.elsewhere)}
        cases, concerned = [c for c in cases if c and c not in aside], [m for m in marks if m in checked]
        if cases and concerned:
            message = tr(
                "the table has no column {column} for {cases}; add it, with 0 where there is no force. "
                "It is checked for: {marks}",
                column=column,
                cases=listed(cases),
                marks=listed(concerned),
            )
            yield Problem("no column", message, tuple(concerned))


def warnings(project: Project, forces: Forces) -> Iterator[str]:
    """What may be meant, and more often is a slip."""
    frame = forces.frame
    acting = set(frame["case"][(frame[["N", "Q", "M"]] != 0).any(axis=1)].unique())
    given = set(frame["case"].cat.categories) - acting
    # A joint often has no force under one of G, P and S. A lateral load that reaches none was not exported.
    if idle := [case.name for case in project.cases if case.name in given and case.nature in ("W", "K")]:
        yield tr("every force is 0 in the cases: {cases}", cases=listed(idle))
    if _hangs(project, forces):
        yield tr("the dead load pulls on every mark that is checked in compression; is 軸力の符号 right?")
    used = {_loosely(name): name for name in project.types}
    for part in project.parts:
        if (like := used.get(_loosely(part.type))) and part.type not in used.values():
            yield tr(
                "no mark has the type {type} of sheet {sheet}, so it is not checked; is it meant to be {like}?",
                type=part.type,
                sheet=part.kind.title,
                like=like,
            )


def _hangs(project: Project, forces: Forces) -> bool:
    """With the sign turned, a joint that takes both tension and compression would be checked the wrong way round."""
    frame, taken = forces.frame, project.forces_taken
    standing = [case.name for case in project.cases if case.nature in ("G", LONG)]
    bearing = [mark.name for mark in project.marks if "compression" in taken.get(mark.type, ())]
    pulls = frame["N"][frame["case"].isin(standing) & frame["mark"].isin(bearing)] * project.basis.tension_sign
    return bool((pulls > 0).any() and not (pulls < 0).any())


def _loosely(name: str) -> str:
    return re.sub(r"[\W_ー]", "", name).casefold()
