"""What may be meant, and more often is a slip. Each is a warning about the building."""

import re
from collections.abc import Collection, Iterator

import numpy as np

from tsjxl._language import tr
from tsjxl.calc.standards.conditions import LONG, SHORT, ULTIMATE
from tsjxl.design import grades
from tsjxl.design.coverage import Needed
from tsjxl.design.force_table import NEGLIGIBLE, Forces
from tsjxl.design.inputs import assumptions
from tsjxl.design.model import NAME, Building, listed
from tsjxl.design.results import TypeResult
from tsjxl.design.wall_ties import WallTies
from tsjxl.methods import FORCES, OWN_NUMBERS

EXAMPLE = "（例）"  # before the name of the example building
_HANGING = 0.8  # the share of the dead load's axial forces, by their size, that is tension


def of_the_forces(building: Building, forces: Forces, needed: Needed) -> Iterator[str]:
    frame, natures = forces.frame, {case.name: case.nature for case in building.cases}
    cases, codes = list(frame["case"].cat.categories), frame["case"].cat.codes.to_numpy(np.intp)
    acts = np.any([~(abs(frame[force].to_numpy()) <= NEGLIGIBLE) for force in FORCES], axis=0)
    counts = dict(zip(cases, np.bincount(codes[acts], minlength=len(cases)), strict=True))
    # A joint often has no force under one of G, P and S. A lateral load that reaches none was not exported.
    if idle := [name for name, nature in natures.items() if nature in ("W", "K") and counts.get(name) == 0]:
        yield tr("every force is 0 in the cases: {cases}", cases=listed(idle))
    if {"W", "K", SHORT, ULTIMATE, OWN_NUMBERS}.isdisjoint(natures.values()):
        yield tr("no load case is a storm or an earthquake, so nothing is checked under them")
    # With the sign turned, a joint that takes both tension and compression would be checked the wrong way round.
    standing = np.array([natures.get(case) in ("G", LONG) for case in cases], bool)[codes]
    bearing = np.array(["compression" in needed.get(name, ()) for name in frame["mark"].cat.categories], bool)
    pulls = frame["N"].to_numpy()[standing & bearing[frame["mark"].cat.codes.to_numpy()]] * building.basis.tension_sign
    if np.nansum(pulls[pulls > NEGLIGIBLE]) > _HANGING * np.nansum(abs(pulls)):
        yield tr("the dead load mostly pulls on the marks that are checked in compression; is 軸力の符号 right?")
    if "K" in natures.values() and any(factor != 1 for factor in building.seismic_factors.values()):
        combined = [name for name, nature in natures.items() if nature == SHORT]
        if combined:
            yield tr("the factor on the seismic part cannot be applied to the cases: {cases}", cases=listed(combined))


def of_the_types(building: Building, results: Collection[TypeResult]) -> Iterator[str]:
    yield from WallTies(building).doubts()
    types = building.types
    used = {_loosely(name): name for name in types}
    for part in building.parts:
        if part.type in types:
            yield from assumptions(part)
        elif like := used.get(_loosely(part.type)):
            yield tr(
                "no mark has the type {type} of sheet {sheet}, so it is not checked; is it meant to be {like}?",
                type=part.type,
                sheet=part.method.title,
                like=like,
            )
    for result in results:
        for grade in result.variant.grades:
            yield from grades.doubts(grade)
        for own in result.parts if not building.title.get(NAME, "").startswith(EXAMPLE) else ():
            if left := own.examples_left():
                yield tr(
                    "type {type}, sheet {sheet}: these inputs still hold values that are only examples: {symbols}",
                    type=result.variant.type,
                    sheet=own.method.title,
                    symbols=", ".join(left),
                )


def _loosely(name: str) -> str:
    return re.sub(r"[\W_ー]", "", name).casefold()
