"""Giving each row of a table its mark, its point and the columns of its forces."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from tsjxl._language import tr
from tsjxl.design import Fault
from tsjxl.methods import FORCES
from tsjxl.project.forces.headings import Plan
from tsjxl.project.forces.members import NONE, SET_ASIDE, Element, Mapping, ends, is_station, positions_meant
from tsjxl.tables import quoted
from tsjxl.tables.frames import Columns, Integers, Texts, categories, groups, joined, repeats, same

Axes = tuple[str, ...]  # for each of the six forces, as the mapping words it
USUAL: Axes = ("",) * len(FORCES)
ACROSS = {"Q": "Q_minor", "M": "M_minor", "Q_minor": "Q", "M_minor": "M"}
ColumnOf = Callable[[str, str], int | None]  # from a force and the mapping's word for it


class Points(NamedTuple):
    """A row of the table appears once for each mark that takes it."""

    source: Integers  # its position among the table's entries
    mark: Texts
    point: Texts
    axes: Integers  # its position in `choices`
    choices: list[Axes]
    problems: Sequence[Fault] = ()
    aside: Sequence[str] = ()  # the members that the mapping sets aside


def point_of(columns: Columns, plan: Plan) -> Texts:
    """In a table that gives the marks itself."""
    parts = [columns.texts[column] for role in ("member", "position") for column in plan.roles.get(role, ())]
    return joined(parts, len(columns.rows))


def of_marks(columns: Columns, plan: Plan) -> Points:
    count = len(columns.rows)
    mark = columns.texts[plan.roles["mark"][0]]
    return Points(np.arange(count), mark, point_of(columns, plan), np.zeros(count, np.int64), [USUAL])


def elements_of(columns: Columns, plan: Plan) -> tuple[Integers, dict[Element, dict[str, int]]]:
    """The number of each row's member and position, and each member's positions with those numbers."""
    storey, position = (
        columns.texts[plan.roles[role][0]] if role in plan.roles else same("", len(columns.rows))
        for role in ("storey", "position")
    )
    names = [columns.texts[column] for column in plan.roles["member"]]
    place = pd.factorize(groups(storey, position, *names))[0]
    firsts = np.flatnonzero(~repeats(place))
    headings = tuple(plan.words[column].strip() for column in plan.roles["member"])
    found: dict[Element, dict[str, int]] = defaultdict(dict)
    rows = zip(*(np.asarray(each[firsts]).tolist() for each in (storey, position, *names)), strict=True)
    for index, (level, where, *own) in enumerate(rows):
        found[Element(level, tuple(own), headings)][where] = index
    return place, dict(found)


def _together(first: Axes, second: Axes, column_of: ColumnOf) -> Axes | None:
    """Two rows that take a point's shear, or its moment, about different axes: they act at once."""
    one, other = (dict(zip(FORCES, axes, strict=True)) for axes in (first, second))
    both, is_across = dict(one), False
    for force in FORCES:
        a, b = column_of(force, one[force]), column_of(force, other[force])
        if a is not None and b is not None and a != b:
            if force not in ("Q", "M") or one[ACROSS[force]] not in ("", *NONE):
                return None
            both[ACROSS[force]], is_across = other[force] or f"#{b + 1}", True
        elif a is None and both[force] == one[force] and other[force] not in NONE:
            both[force] = other[force]
    return tuple(both.values()) if is_across else None


def of_members(
    table: int,
    place: Integers,
    elements: dict[Element, dict[str, int]],
    plan: Plan,
    entry: Texts,
    mapping: Mapping,
    column_of: ColumnOf,
) -> Points:
    taken: dict[tuple[int, str, Axes], str] = {}
    between, problems, aside = np.zeros(place.max() + 1, bool), [], []
    for element, positions in elements.items():
        every, rows = list(mapping.positions[element]), mapping.rows.get((table, element), [])
        own: dict[tuple[str, str], list[Axes]] = defaultdict(list)
        for index, member in ((index, mapping.members[index]) for index in rows):
            meant = positions_meant(member.position, every, nodes=plan.ends_are_nodes)
            if member.position and member.mark != SET_ASIDE and len(set(map(is_station, every))) > 1:
                message = tr("a station of {member} is not a number", member=quoted(element.label))
                problems.append(Fault("position", message, member.mark))
            for position in (each for each in meant if each in positions and member.mark != SET_ASIDE):
                mapping.used.add(index)
                axes, earlier = tuple(getattr(member, force) for force in FORCES), own[position, member.mark]
                if earlier and (both := _together(earlier[0], axes, column_of)):
                    earlier[0] = both
                else:
                    earlier.append(axes)
        if plan.program.on_request or own:
            pass
        elif rows:
            aside += [element.label] * all(mapping.members[index].mark == SET_ASIDE for index in rows)
        elif element.name in mapping.marks:
            message = tr("the member {member} has this mark's name, but is not mapped", member=quoted(element.label))
            problems.append(Fault("member", message, element.name))
        else:
            own.update({(position, element.name): [USUAL] for position in positions})
        label = element.label if own else ""
        for (position, mark), choices in own.items():
            for axes in choices:
                words = label, position and f"@{position}", "/".join(filter(None, axes))
                taken[positions[position], mark, axes] = " ".join(filter(None, words))
        if own and len(every) > 2:
            outer = ends(every).values()
            between[[index for text, index in positions.items() if is_station(text) and text not in outer]] = True
    numbers = {axes: number for number, axes in enumerate(dict.fromkeys(key[2] for key in taken))}
    pairs = pd.DataFrame({"place": np.array([key[0] for key in taken], np.int64), "pair": np.arange(len(taken))})
    matched = pd.DataFrame({"place": place, "source": np.arange(len(place))}).merge(pairs, on="place")
    source, pair = matched["source"].to_numpy(), matched["pair"].to_numpy()
    point = categories(pair, list(taken.values()))
    if between.any():
        # Where a member is loaded or divided, its station is listed once for each side.
        is_second = (between[place] & repeats(place, entry))[source]
        point = joined([point, categories(is_second.astype(np.int8), ["", "+"])], len(source))
    axes_of = np.array([numbers[key[2]] for key in taken], np.int64)[pair]
    return Points(source, categories(pair, [key[1] for key in taken]), point, axes_of, list(numbers), problems, aside)
