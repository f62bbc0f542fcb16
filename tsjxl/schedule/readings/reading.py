"""One other way to read a table, and the values that it would give."""

import re
from collections.abc import Mapping
from typing import Any, Literal, NamedTuple

from tsjxl._language import tr
from tsjxl.calc import Argument, InputError, collected_cautions
from tsjxl.schedule.feeds import Feed, magnitude
from tsjxl.schedule.grades import holds_names
from tsjxl.schedule.schedule import Schedule
from tsjxl.tables import (
    CellError,
    Row,
    as_option,
    column_name,
    value_of,
)

SIZE = re.compile(
    r"厚|幅|長|径|せい|成|高|間隔|距離|あき|ピッチ|率|数|番号"
    r"|thick|width|depth|length|pitch|spacing|^(no|id|[tbhw])\b"
)


class Reading(NamedTuple):
    """Another value of one argument, for some rows."""

    name: str
    values: Mapping[int, Any]  # by row number
    premise: str  # continues "if …"
    fix: str
    # Who tells of it when the row passes in both readings. Nobody does of a far-fetched one.
    told_by: Literal["row", "account", "nobody"] = "account"
    column: int | None = None  # that it reads


def _is_allowed(schedule: Schedule, argument: Argument, value: Any) -> bool:
    token = collected_cautions.set([])
    try:
        argument.quantity.check(argument.name, value)
    except InputError:
        return holds_names(schedule.function, argument, value)
    finally:
        collected_cautions.reset(token)
    return True


def values_in(schedule: Schedule, feed: Feed, rows: list[Row], *, signed: bool = False) -> dict[int, Any]:
    """What a column would give an argument, in the rows where the argument can take it."""
    cells = {row.number: magnitude(feed.cell(row)) if signed else feed.cell(row) for row in rows}
    read = {}
    for cell in set(cells.values()):
        try:
            value = value_of(cell, feed.argument.quantity, feed.unit, schedule.marks)
        except CellError:
            continue
        if value is not None and _is_allowed(schedule, feed.argument, value):
            read[cell] = value
    return {number: read[cell] for number, cell in cells.items() if cell in read}


def of_column(schedule: Schedule, argument: Argument, column: int, values: Mapping[int, Any]) -> Reading:
    name, option = argument.name, as_option(column, schedule.headings)
    premise = tr("{column} gives {name}", column=column_name(column, schedule.headings), name=name)
    if name in schedule.constants:
        fix = tr("give --column {name}={option} in place of --set, or add --keep {option}", name=name, option=option)
    else:
        fix = tr("add --column {name}={option}, or --keep {option} to set it aside", name=name, option=option)
    return Reading(name, values, premise, fix, column=column)
