"""Giving each row of a table its mark, its point and the columns of its forces."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from tsjxl._language import tr
from tsjxl.design import Fault
from tsjxl.methods import FORCES
from tsjxl.project.forces.headings import Plan
from tsjxl.project.forces.members import SET_ASIDE, Element, Mapping, is_between_ends, positions_meant
from tsjxl.tables import normalised, quoted
from tsjxl.tables.frames import Columns, Integers, Texts, categories, joined

Axes = tuple[str, ...]  # for N, Q and M, as the mapping words them
USUAL: Axes = ("",) * len(FORCES)


class Points(NamedTuple):
    """A row of the table appears once for each mark that takes it."""

    source: Integers  # its position among the table's entries
    mark: Texts
    point: Texts
    axes: Integers  # its position in `choices`
    choices: list[Axes]
    used: set[int]  # the rows of the mapping that found their member
    problems: list[Fault]


def of_marks(columns: Columns, plan: Plan, case: Texts) -> Points:
    """A table that gives the marks itself. Members and positions count only if they tell a mark's rows apart."""
    mark, count = columns.texts[plan.roles["mark"][0]], len(columns.rows)
    parts = [columns.texts[column] for role in ("member", "position") for column in plan.roles.get(role, ())]
    if parts and not pd.DataFrame({"mark": mark, "case": case}).duplicated().any():
        parts = []
    return Points(np.arange(count), mark, joined(parts, count), np.zeros(count, np.int64), [USUAL], set(), [])


def _elements(places: pd.DataFrame, plan: Plan) -> dict[Element, dict[str, int]]:
    """Each member's positions, with their row in `places`."""
    found: dict[Element, dict[str, int]] = defaultdict(dict)

    def first(role: str) -> Sequence[str]:
        return list(places[plan.roles[role][0]]) if role in plan.roles else [""] * len(places)

    names = zip(*(list(places[column]) for column in plan.roles["member"]), strict=True)
    for index, (storey, each, position) in enumerate(zip(first("storey"), names, first("position"), strict=True)):
        found[Element(storey, each)][position] = index
    return found


def of_members(columns: Columns, plan: Plan, case: Texts, mapping: Mapping) -> Points:
    keys = [*plan.roles["member"], *plan.roles.get("storey", ())[:1], *plan.roles.get("position", ())[:1]]
    table = pd.DataFrame({column: columns.texts[column] for column in keys})
    place = table.groupby(keys, observed=True, sort=False).ngroup().to_numpy()
    places = table.iloc[np.unique(place, return_index=True)[1]]
    taken: dict[tuple[int, str, Axes], str] = {}
    between, used, problems = np.zeros(len(places), bool), set(), []
    for element, positions in _elements(places, plan).items():
        listed, rows = list(positions), list(mapping.of(element))
        wanted = [(index, mapping.members[index]) for index in rows if mapping.members[index].mark != SET_ASIDE]
        for index, member in wanted:
            axes = tuple(normalised(getattr(member, force)) for force in FORCES)
            for position in positions_meant(member.position, listed):
                used.add(index)
                label = " ".join(
                    filter(None, [element.label, position and f"@{position}", "/".join(filter(None, axes))])
                )
                taken[positions[position], member.mark, axes] = label
        if not rows and element.name in mapping.marks:
            message = tr("the member {member} has this mark's name, but is not mapped", member=quoted(element.label))
            problems.append(Fault("member", message, element.name))
        elif not rows:
            for position, index in positions.items():
                taken[index, element.name, USUAL] = f"{element.label} @{position}" if position else element.label
        for position, index in positions.items() if len(listed) > 2 else ():
            between[index] = is_between_ends(position, listed)
    choices = {axes: number for number, axes in enumerate(dict.fromkeys(key[2] for key in taken))}
    pairs = pd.DataFrame({"place": np.array([key[0] for key in taken], np.int64), "pair": np.arange(len(taken))})
    matched = pd.DataFrame({"place": place, "source": np.arange(len(place))}).merge(pairs, on="place")
    source, pair = matched["source"].to_numpy(), matched["pair"].to_numpy()
    point = categories(pair, list(taken.values()))
    if between.any():
        # Where a member is loaded or divided, its station is listed once for each side.
        side = pd.DataFrame({"place": place, "case": case.codes}).groupby(["place", "case"]).cumcount().to_numpy()
        is_second = (between[place] & (side == 1))[source]
        point = joined([point, categories(is_second.astype(np.int8), ["", "+"])], len(source))
    axes_of = np.array([choices[key[2]] for key in taken], np.int64)[pair]
    return Points(source, categories(pair, [key[1] for key in taken]), point, axes_of, list(choices), used, problems)
