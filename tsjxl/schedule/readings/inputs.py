"""Unread columns and titles that may give an argument."""

import re
from collections.abc import Iterator
from typing import Any

from tsjxl._language import tr
from tsjxl.calc import Argument, Choice, Number
from tsjxl.schedule.feeds import Feed
from tsjxl.schedule.grades import holds_names
from tsjxl.schedule.readings.reading import SIZE, Reading, of_column, values_in
from tsjxl.schedule.schedule import Schedule
from tsjxl.tables import (
    Row,
    conversion,
    folded,
    force_unit,
    is_number,
    name_and_unit,
    quoted,
)

_ACROSS = re.compile(
    r"直[交行角](?!集成|[層壁梁])|[⊥⟂]|弱軸|横目|(繊維|木[目理]).{0,3}垂直|半径方向|接線方向"
    r"|(?<![a-z])(perp|across|transverse|cross.?grain|normal to)"
    r"|^(cross|垂直(方向)?)$|θ ?= ?90|(?<![\d.])90 ?(°|度|deg)"
    r"|(方向|角度?|direction|angle)[ :=,]*90(?![\d.])"
)
_OF_THE_GRAIN = re.compile(r"繊維|木[目理]|[強弱]*軸|orient.*|fib(re|er)s?")
_ALONG = re.compile(r"|[-–—ー]|0(\.0*)? ?(°|度)?|[∥‖l]|//|(繊維)?(平行)?(方向)?|[縦強][目軸]?|para.*|along.*|long.*")
_NO = re.compile(r"|[-–—ー×0]|no?|false|無し?|なし|否")
_ROWS_SEEN = 200


def _option_in(text: str, argument: Argument, *, alone: bool) -> Any:
    """The option that a text speaks of. `alone` admits any option's word that is the whole text."""
    quantity, text = argument.quantity, folded(text)
    assert isinstance(quantity, Choice)
    if quantity.unit == "°" and 90 in quantity.values and _ACROSS.search(text):
        return 90.0
    spellings = ((value, folded(str(word))) for value, words in quantity.options for word in (value, *words))
    return next((v for v, word in spellings if alone and word == text and len(word) > 1 and not is_number(word)), None)


def _holds_angles(schedule: Schedule, column: int) -> bool:
    name, unit = name_and_unit(schedule.headings[column])
    texts = {folded(row.at(column)) for row in schedule.rows} - {"", "-"}
    is_size = SIZE.search(name.casefold()) or force_unit(name) or not conversion(unit, "°")
    return not is_size and all(re.fullmatch(r"9?0(\.0*)?", text) for text in texts)


def _is_ticked_if_across(schedule: Schedule, column: int) -> bool:
    """A column headed 直交, with ○ or 1 in the rows that are."""
    ticks = {folded(row.at(column)) for row in schedule.rows}
    return (
        bool(_ACROSS.search(folded(schedule.headings[column])))
        and len(ticks) <= 3
        and not any(is_number(tick) and tick not in ("0", "1") for tick in ticks)
    )


def _choices(schedule: Schedule, argument: Argument, rows: list[Row]) -> Iterator[Reading]:
    """Words for a choice, in a column that is not read or in a title, a caption or a footnote."""
    name, is_angle = argument.name, argument.quantity.unit == "°"
    for column in schedule.free:
        options = {text: _option_in(text, argument, alone=True) for text in {row.at(column) for row in rows}}
        values = {row.number: options[row.at(column)] for row in rows if options[row.at(column)] is not None}
        if is_angle and _OF_THE_GRAIN.fullmatch(folded(name_and_unit(schedule.headings[column])[0])):
            # Whatever is not plainly along the grain may be across it.
            values = {row.number: 90.0 for row in rows if not _ALONG.fullmatch(folded(row.at(column)))} | values
        elif is_angle and not values and _is_ticked_if_across(schedule, column):
            values = {row.number: 90.0 for row in rows if not _NO.fullmatch(folded(row.at(column)))}
        elif is_angle and not values and _holds_angles(schedule, column):
            values = values_in(schedule, Feed(argument, column, ""), rows)
        yield of_column(schedule, argument, column, values)
    if name in schedule.constants:
        return
    groups = {row.group for row in schedule.rows}
    for text in (schedule.headed.table.sheet, *(row.line for row in (*schedule.headed.titles, *schedule.asides))):
        if (option := _option_in(text, argument, alone=False)) is not None:
            values = {row.number: option for row in rows if text not in groups or row.group == text}
            premise = tr("{text} gives {name}", text=quoted(text), name=name)
            yield Reading(name, values, premise, tr("fill in a column of {name}, or add --set {name}=VALUE", name=name))


def other_inputs(schedule: Schedule) -> Iterator[Reading]:
    """Unread columns that may give an argument which came from a default, a constant or another column."""
    vocabulary = schedule.vocabulary
    for argument in schedule.function.arguments:
        if argument is vocabulary.force or argument.name in schedule.chosen:
            continue
        feed = schedule.feeds.get(argument.name)
        if isinstance(argument.quantity, Choice):
            yield from _choices(
                schedule, argument, [r for r in schedule.rows if not feed or r.cells[feed.column].empty]
            )
            continue
        for column in schedule.free if isinstance(argument.quantity, Number) else ():
            heading = schedule.headings[column]
            unit = name_and_unit(heading)[1]
            is_like = vocabulary.mentions(heading, argument) if feed else vocabulary.resembles(heading, argument)
            # A column of grades repeats a few names, so its first rows show it.
            texts = (
                () if feed else {row.at(column) for row in schedule.rows[:_ROWS_SEEN] if not is_number(row.at(column))}
            )
            if conversion(unit, argument.quantity.unit) and (
                is_like or any(holds_names(schedule.function, argument, text) for text in texts)
            ):
                yield of_column(
                    schedule, argument, column, values_in(schedule, Feed(argument, column, unit), schedule.rows)
                )
