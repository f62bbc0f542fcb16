"""Starting a project from the engineer's own files: a table of forces, an older project, or both."""

import io
import re
import zipfile
from collections import Counter
from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from tsjxl._language import tr
from tsjxl.design import Basis, Building, Case, Mark, Member, assumptions, listed
from tsjxl.project.forces import Options, Reading
from tsjxl.project.forces.members import Mapping
from tsjxl.project.forces.natures import natures_of
from tsjxl.project.forces.sheet import SheetOfForces
from tsjxl.project.forces.units import system_in
from tsjxl.project.form import labels
from tsjxl.project.form.reading import opened, read_project, version_of
from tsjxl.project.form.updating import updated
from tsjxl.project.form.writing import write_project
from tsjxl.tables import TableError, conversion, folded, name_and_unit

_PLACES = re.compile(r"通り[芯名]?|grid( ?line)?|位置|place|場所")
_MOST_FAULTS = 5


class Started(NamedTuple):
    data: bytes
    remarks: list[str]
    warnings: list[str]


def is_project(data: bytes) -> bool:
    """The name of its first sheet spares opening a long export cell by cell."""
    with suppress(Exception):  # whatever is wrong with the file, the reader of tables names it
        names = zipfile.ZipFile(io.BytesIO(data)).read("xl/workbook.xml").decode()
        if labels.FRONT in names or "&#" in names:
            return version_of(opened(data)) is not None
    return False


def carried_over(data: bytes) -> Started:
    """An older project in today's format, with the sheets and rows that it lacks."""
    building = read_project(data)
    assumed = [each for part in building.parts for each in assumptions(part)]
    return Started(updated(data, building, every_sheet=True), [], assumed)


def from_forces(source: Path, project: bytes | None, options: Options) -> Started:
    """A new project for the table, or the `project` with the marks, cases and mapping that it lacks."""
    before = read_project(project) if project else Building({}, Basis(0, None), [], [], [])
    basis = before.basis
    known: Options = {"members": before.members, "ignore": basis.ignored, "units": basis.units, "cases": before.cases}
    reading, warnings = Reading(source, options | known, new_cases=True), list[str]()
    sign, units = basis.tension_sign, basis.units
    try:
        forces = reading.forces()
        faults = list(
            dict.fromkeys(fault.cause or fault.message for fault in forces.problems if fault.kind != "member")
        )
        warnings += faults[:_MOST_FAULTS]
        if not project:
            units = _units(reading)
        sign = sign or forces.tension_sign or 0
    except TableError as error:  # such as units in doubt, which the project is there to settle
        warnings.append(str(error))
    sign = sign or int(any(sheet.plan.program.tension for sheet in reading.sheets))
    taken = {mark.name for mark in before.marks} | {mark.forces_of for mark in before.marks}
    given = {m.name: m for sheet in reading.sheets if not sheet.is_of_members for m in _marks_in(sheet)}
    marks = [mark for name, mark in given.items() if name not in taken]
    mapped = _mapped(reading, taken | given.keys(), sign)
    marks += [mark for mark, _ in mapped]
    natures = natures_of([*(case.name for case in before.cases), *reading.unlisted_cases])
    cases = [Case(name, natures[name], proposed=True) for name in reading.unlisted_cases]
    building = replace(
        before,
        basis=basis._replace(tension_sign=sign, units=units),
        marks=[*before.marks, *marks],
        cases=[*before.cases, *cases],
        members=[*before.members, *(member for _, member in mapped)],
    )
    data = updated(project, building) if project else write_project(building)
    return Started(data, list(_remarks(building, marks, cases)), warnings)


def _remarks(building: Building, marks: list[Mark], cases: list[Case]) -> Iterator[str]:
    if marks:
        names = listed([mark.name for mark in marks], 8)
        yield tr(
            "Marks added ({count:,}): {names}. Define types, and give each mark one.", count=len(marks), names=names
        )
    if cases:
        names = listed([f"{case.name} → {case.nature or '?'}" for case in cases], 12)
        yield tr(
            "Cases added ({count:,}): {names}. Confirm the kind of each on the sheet 荷重ケース.",
            count=len(cases),
            names=names,
        )
    if not (marks or cases):
        yield tr("The table has no mark or case that the project lacks.")
    basis = building.basis
    blank = [labels.SIGN.ja] * (not basis.tension_sign) + [labels.REGION.ja] * (basis.heavy_snow is None)
    if blank:
        yield tr("Still to be chosen on the sheet {sheet}: {labels}.", sheet=labels.FRONT, labels=", ".join(blank))


def _units(reading: Reading) -> str:
    """The one choice of the project's list that fits all that the file states. With none, it is left blank."""
    stated = {(ours, unit) for sheet in reading.sheets for ours, unit in sheet.units.found if ours != "mm"}
    for choice in (labels.UNITS.words or ()) if stated else ():
        system = system_in(choice, certain=True)
        if all(conversion(unit, ours) == conversion(system[ours], ours) for ours, unit in stated):
            return choice if any(ours == "kN·m" for ours, _ in stated) or choice == "kN, m" else ""
    return ""


def _marks_in(sheet: SheetOfForces) -> Iterator[Mark]:
    """A storey or a place is the mark's only if all its rows agree."""
    texts, plan = sheet.columns.texts, sheet.plan
    places = [column for column in texts if _PLACES.fullmatch(folded(plan.words[column]))]
    places.sort(key=lambda column: column in plan.roles.get("position", ()))
    names, found = np.asarray(texts[plan.roles["mark"][0]]), []
    for columns in (plan.roles.get("storey", []), places):
        values = np.asarray(texts[columns[0]]) if columns else ""
        pairs = pd.DataFrame({"mark": names, "value": values}).drop_duplicates()
        pairs = pairs[pairs["value"] != ""].drop_duplicates("mark", keep=False)
        found.append(dict(zip(pairs["mark"], pairs["value"], strict=True)))
    return (Mark(name, found[0].get(name, ""), found[1].get(name, ""), "") for name in dict.fromkeys(names) if name)


def _mapped(reading: Reading, taken: Collection[str], sign: int) -> list[tuple[Mark, Member]]:
    """A mark for each member that the project does not reach yet, by its mapping or by a mark of the same name."""
    own = set(taken) - reading.mapping.marks
    new: dict[tuple[str, str, str], SheetOfForces] = {}
    for number, sheet in enumerate(reading.sheets):
        for element in () if sheet.plan.program.on_request else sheet.elements:
            if element.name and element.name not in own and (number, element) not in reading.mapping.rows:
                heading = element.headings[element.names.index(element.name)]
                new.setdefault((heading, element.storey, element.name), sheet)
    used, found = {*taken, *reading.mapping.marks}, []
    counts = Counter(name for _, _, name in new), Counter(key[1:] for key in new)
    for (heading, storey, name), sheet in new.items():
        is_shared = counts[0][name] > 1 or name in used
        stem = "-".join(filter(None, (storey * is_shared, heading * (counts[1][storey, name] > 1), name)))
        mark = next(each for n in range(1, len(used) + 2) if (each := stem + f"-{n}" * (n > 1)) not in used)
        used.add(mark)
        found.append((Mark(mark, storey, f"{heading} {name}", ""), Member(mark, name, storey, N=_axial(sheet, sign))))
    trial = Mapping([member for _, member in found])
    trial.match([sheet.offer_to(trial) for sheet in reading.sheets])
    in_doubt = {fault.mark for fault in trial.problems}
    return [(mark, member._replace(member=mark.place) if mark.name in in_doubt else member) for mark, member in found]


def _axial(sheet: SheetOfForces, sign: int) -> str:
    """Blank where the program's usual column serves as it is."""
    for column, tension in sheet.plan.program.tension.items():
        if column in sheet.plan.forces and (tension != sign or sheet.plan.usual.get("N") != column):
            return "-" * (tension != sign) + name_and_unit(sheet.plan.words[column])[0]
    return ""
