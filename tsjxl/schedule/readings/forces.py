"""Unread columns that may hold the force that acts."""

import re
from collections.abc import Iterator
from typing import Any

from tsjxl._language import tr
from tsjxl.calc import Argument
from tsjxl.schedule.feeds import Feed, with_units_beside
from tsjxl.schedule.readings.reading import Reading, of_column, values_in
from tsjxl.schedule.schedule import Schedule
from tsjxl.tables import (
    Cell,
    Row,
    conversion,
    force_unit,
    harmless,
    is_no_force,
    is_number,
    is_unit,
    name_and_unit,
    normalised,
    quoted,
    written_unit,
)

# A force's letter with any subscript, as in sQ, Q短 and V*, or an occasion on which one acts.
_HINTS_AT_A_FORCE = re.compile(
    r"[a-zLSE]?(?:[QV](?!ty|a$|er|ol|al)[a-zA-Z\d]{0,3}|[NT][cdtu]|F[dsvV])(?:[_'′*].*|[^\x00-\x7f]+)?"
    r"|.*(?<![日同])時|[XY][+-]?方向|(?:作用|設計)値|割増し?後|剪?力"
)
_REMARK = re.compile(r"(.*?[^\d\s:=.,-])[\s:=]*(-?\d[\d,.]* ?[A-Za-z·・]+) ?(?:\(\D*\))?")
_LIKE_SIZE = 3  # times the largest force
_AS_FORCES = {"t": "tf", "ton": "tf", "トン": "tf", "kg": "kgf"}


def force_columns(schedule: Schedule) -> Iterator[tuple[int, dict[int, Any]]]:
    """The unread columns that look like the force that acts, with their magnitudes."""
    force = schedule.vocabulary.force
    if force is None:
        return
    ours, taken = force.quantity.unit, schedule.feeds.get(force.name)
    follows = taken.column + 1 if taken else None
    for column in schedule.free:
        heading = schedule.headings[column]
        is_hinted = bool(_HINTS_AT_A_FORCE.fullmatch(name_and_unit(heading)[0])) and not is_no_force(heading)
        is_under_it = column == follows and not heading.strip()  # as under a heading merged across
        follows = column + 1 if is_under_it else follows
        unit = (
            heading
            if is_unit(heading) and len(heading) > 1
            else name_and_unit(heading)[1] or "N" * heading.endswith("_N")
        )
        like = Feed(force, column, _AS_FORCES.get(unit, unit)) if unit or not taken else taken._replace(column=column)
        if (is_under_it or is_hinted or force_unit(heading) == ours) and conversion(like.unit, ours):
            feed = with_units_beside(Feed(force, column, ""), schedule.headings, schedule.rows, schedule.free)
            feed = feed if feed.beside is not None else like
            if any((values := values_in(schedule, feed, schedule.rows, signed=True)).values()):
                yield column, values
        elif not taken and not is_no_force(heading) and (values := _forces_by_their_units(schedule, force, column)):
            yield column, values


def _force_in(text: str) -> str:
    """The 25 kN of "短期 25 kN", or else the text."""
    remark = _REMARK.fullmatch(text := normalised(text))
    return remark[2] if remark and force_unit(remark[1]) else text


def _forces_by_their_units(schedule: Schedule, force: Argument, column: int) -> dict[int, Any]:
    """Cells such as "25 kN" or "短期 25 kN", under any heading."""
    rows = []
    for row in schedule.rows:
        if written_unit(text := _force_in(row.at(column))):
            rows.append(Row(row.number, [Cell(text)]))
    return values_in(schedule, Feed(force, 0, ""), rows, signed=True)


def _numbers_beside(schedule: Schedule, force: Argument, column: int) -> dict[int, Any]:
    """Numbers next to the force's and of their size, under a heading that does not say what they are."""
    taken, heading = schedule.feeds.get(force.name), schedule.headings[column]
    if taken is None or column != taken.column + 1 or harmless(heading):
        return {}
    if not any(is_number(row.at(column)) for row in schedule.rows):
        return {}
    own, values = (
        values_in(schedule, taken._replace(column=c), schedule.rows, signed=True) for c in (taken.column, column)
    )
    is_like = own and values and max(values.values()) <= _LIKE_SIZE * max(own.values())
    return values if is_like else {}


def _in_footnotes(schedule: Schedule, force: Argument) -> Iterator[Reading]:
    """As in "※J1の短期は25kN", for the rows whose mark it holds."""
    for aside in schedule.asides:
        if written_unit(text := _force_in(aside.line)):
            given = values_in(schedule, Feed(force, 0, ""), [Row(0, [Cell(text)])], signed=True)
            marks = set(re.findall(r"[A-Za-z]+-?\d+[a-z]?", normalised(aside.line)))
            values = {row.number: given[0] for row in schedule.rows if given and normalised(row.at(0)) in marks}
            premise = tr("{text} gives {name}", text=quoted(aside.line), name=force.name)
            yield Reading(force.name, values, premise, tr("give that force a row of its own"))


def other_forces(schedule: Schedule) -> Iterator[Reading]:
    force = schedule.vocabulary.force
    # To choose one column is to set its rivals aside.
    if force and force.name not in schedule.chosen and force.name in (*schedule.feeds, *schedule.constants):
        found = dict(force_columns(schedule))
        yield from _in_footnotes(schedule, force)
        yield from (of_column(schedule, force, column, values) for column, values in found.items())
        for column in schedule.free:
            if column not in found and not is_no_force(schedule.headings[column]):
                values = _forces_by_their_units(schedule, force, column) or _numbers_beside(schedule, force, column)
                yield of_column(schedule, force, column, values)._replace(told_by="nobody")
