"""Deciding what feeds each argument: a column, a constant or its default."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from tsjxl._language import language, tr
from tsjxl.calc import NO_UNIT, Argument, InputError, Number, Several, collected_cautions
from tsjxl.schedule.feeds import Feed, magnitude
from tsjxl.schedule.grades import holds_names, look_up_of
from tsjxl.schedule.headings import DEMAND, Match, Vocabulary
from tsjxl.tables import (
    Cell,
    CellError,
    Fit,
    Marks,
    OtherMark,
    Row,
    TableError,
    Unit,
    contradicts,
    conversion,
    find_heading,
    folded,
    is_heading,
    is_number,
    is_unit,
    listed,
    no_such_heading,
    normalised,
    quoted,
    unit_in,
    unit_name,
    unit_of,
    value_of,
)

_GRADES = re.compile("鋼種|材質|材種|等級|grade|steel")


class Options(NamedTuple):
    """What the user says about the table. The first three hold NAME=TEXT."""

    constants: Sequence[str] = ()
    columns: Sequence[str] = ()
    units: Sequence[str] = ()
    keep: Sequence[str] = ()
    sheet: str | None = None
    encoding: str | None = None
    decimal: str | None = None
    magnitudes: bool = False  # whether a force's sign is dropped


class Constant(NamedTuple):
    text: str
    value: Any


def _is_prose(argument: Argument, column: int, body: Sequence[Row]) -> bool:
    """Whether a column holds words alone, where the argument is a number."""
    cells = [row.cells[column] for row in body if row.at(column)]
    is_words = bool(cells) and not any(cell.problem or re.search(r"\d|^#", cell.text) for cell in cells)
    return is_words and isinstance(argument.quantity, Number)


class Planner:
    """One function with the user's options, ready for any table."""

    def __init__(self, vocabulary: Vocabulary, options: Options) -> None:
        self.vocabulary, self.function, self._options = vocabulary, vocabulary.function, options
        self.chosen = {match.argument.name: text for match, text in self._pairs("--column", options.columns)}
        self._units = {match.argument.name: text for match, text in self._pairs("--unit", options.units)}
        self.constants = {
            match.argument.name: self._constant(match, text) for match, text in self._pairs("--set", options.constants)
        }

    def _pairs(self, option: str, given: Iterable[str]) -> list[tuple[Match, str]]:
        pairs: dict[str, tuple[Match, str]] = {}
        for item in given:
            name, _, text = item.replace("＝", "=").partition("=")
            matches = self.vocabulary.matches(name)
            if len(matches) != 1 or not text.strip() or (matches[0].unit and option != "--set"):
                raise TableError(
                    tr(
                        "{option} {given} must be NAME=..., with NAME one of {names}",
                        option=option,
                        given=quoted(item),
                        names=", ".join(self.vocabulary.arguments),
                    )
                )
            if matches[0].argument.name in pairs:
                raise TableError(tr("{option} gives {name} twice", option=option, name=matches[0].argument.name))
            pairs[matches[0].argument.name] = matches[0], text.strip()
        return list(pairs.values())

    def _constant(self, match: Match, text: str) -> Constant:
        name, quantity = match.argument.name, match.argument.quantity
        self._allow_demand(match.argument, tr("leave out --set demand"))
        self._convertible(match, f"--set {name}")
        cell = (
            magnitude(Cell(text))
            if self._options.magnitudes and match.argument is self.vocabulary.force
            else Cell(text)
        )
        token = collected_cautions.set([])  # each row will carry them
        try:
            value = value_of(cell, quantity, match.unit, Marks())
            if not holds_names(self.function, match.argument, value):
                quantity.check(name, value)
        except OtherMark:
            raise TableError(
                tr("--set {name} holds {text}; write it as in {name}=12.5", name=name, text=quoted(text))
            ) from None
        except CellError as error:
            raise TableError(f"--set {name} {error}") from None
        except InputError as error:
            raise TableError(f"--set {error}") from None
        finally:
            collected_cautions.reset(token)
        return Constant(f"{cell.text} {match.unit}".strip(), value)

    def _allow_demand(self, argument: Argument, fix: str) -> None:
        if argument is self.vocabulary.demand and self.function.kind != "capacity":
            raise TableError(
                tr(
                    "{name} does not give a capacity ({gives}), so demand / result would be no check; {fix}",
                    name=self.function.name,
                    gives=self.function.help("ja" if language() == "ja" else "en"),
                    fix=fix,
                )
            )

    @staticmethod
    def _convertible(match: Match, place: str, fix: str = "") -> None:
        quantity = match.argument.quantity
        if conversion(match.unit, quantity.unit) is None:
            words = {"place": place, "unit": quoted(match.unit), "ours": unit_name(quantity)}
            if unit_of(match.unit):
                cause = tr("{place}: {unit} cannot be converted to {ours}", **words)
            else:
                cause = tr("{place}: {unit} is no unit that converts to {ours}", **words)
            raise TableError(tr("{cause}; {fix}", cause=cause, fix=fix) if fix else cause)

    def asks_for(self, heading: str) -> bool:
        return any(is_heading(wanted, heading) for wanted in (*self.chosen.values(), *self._options.keep))

    def names(self, heading: str) -> list[str]:
        """The arguments that a heading names, or for which the user has chosen it."""
        chosen = [name for name, wanted in self.chosen.items() if is_heading(wanted, heading)]
        return chosen or [match.argument.name for match in self.vocabulary.matches(heading)]

    def _kept(self, headings: Sequence[str]) -> set[int]:
        return {column for heading in self._options.keep for column in find_heading(heading, headings)}

    def _named_columns(self, headings: Sequence[str]) -> dict[int, tuple[Match, ...]]:
        """The columns whose headings name an argument, or that the user has chosen."""
        chosen = {
            column: (Match(self.vocabulary.arguments[name], self._unit_of_chosen(headings[column], name)),)
            for name, heading in self.chosen.items()
            for column in find_heading(heading, headings)
        }
        kept = self._kept(headings)
        named = {
            column: tuple(m for m in self.vocabulary.matches(heading) if m.argument.name not in self.chosen)
            for column, heading in enumerate(headings)
            if column not in kept
        }
        return {column: matches for column, matches in named.items() if matches} | chosen

    def _unit_of_chosen(self, heading: str, name: str) -> str:
        units = [match.unit for match in self.vocabulary.matches(heading) if match.argument.name == name]
        return units[0] if units else unit_in(heading)

    def _missing(self, fed: Iterable[str]) -> list[Argument]:
        given = {*fed, *self.constants}
        return [argument for argument in self.function.arguments if argument.required and argument.name not in given]

    def fit(self, row: Row) -> Fit:
        named = self._named_columns(row.texts)
        names = {named[column][0].argument.name for column in named if not is_number(row.at(column))}
        return Fit(bool(names) and not self._missing(names), len(names))

    def feeds(self, headings: Sequence[str]) -> dict[str, Feed]:
        """The column of each argument that has one. Whatever leaves a doubt is refused."""
        for option, wanted in (("--column", self.chosen.values()), ("--keep", self._options.keep)):
            for heading in wanted:
                if not find_heading(heading, headings):
                    raise TableError(no_such_heading(option, heading, headings))
        feeds: dict[str, Feed] = {}
        for column, (match, *rivals) in self._named_columns(headings).items():
            name, heading = match.argument.name, quoted(headings[column])
            if rivals:
                names = ", ".join(each.argument.name for each in (match, *rivals))
                raise TableError(
                    tr(
                        "the column {heading} may be any of {names}; head it with the name",
                        heading=heading,
                        names=names,
                    )
                )
            if name in feeds:
                raise TableError(self._given_twice(name, quoted(headings[feeds[name].column]), heading))
            if name in self.constants:
                raise TableError(
                    tr(
                        "both --set and the column {heading} give {name}; leave out --set, or add --keep {heading}",
                        heading=heading,
                        name=name,
                    )
                )
            fix = tr("add --keep {heading} to pass the column through unchecked", heading=heading)
            self._allow_demand(match.argument, fix)
            feeds[name] = Feed(match.argument, column, self._unit(match, headings[column]))
        if lost := [name for name in self.chosen if name not in feeds]:
            raise TableError(tr("--column gives {heading} to two arguments", heading=quoted(self.chosen[lost[0]])))
        self._require_columns(headings, feeds)
        if spare := [name for name in self._units if name not in feeds]:
            raise TableError(tr("--unit names {name}, which no column gives", name=spare[0]))
        return feeds

    @staticmethod
    def _given_twice(name: str, first: str, second: str) -> str:
        words = {"name": name, "first": first, "second": second}
        if first == second:
            return tr("the columns {first} and {second} both give {name}; rename one", **words)
        return tr(
            "the columns {first} and {second} both give {name}; choose one, as in --column {name}={second}", **words
        )

    def _unit(self, match: Match, heading: str) -> str:
        name, ours = match.argument.name, match.argument.quantity.unit
        told, words = self._units.get(name), {"name": name, "heading": quoted(heading)}
        may_be_symbol = match.unit == "N" and re.search(r"( |[^\x00-\x7f])N$", normalised(heading))
        if told is None:
            if may_be_symbol:
                raise TableError(tr("in {heading}, N may be a symbol or the unit; add --unit {name}=N or =kN", **words))
            fix = tr("correct the heading, or add --keep {heading} if it is not {name}", **words)
            if not unit_of(match.unit) or ours == NO_UNIT:
                unit = ours.replace(NO_UNIT, "-")
                fix = tr("correct the heading, or state the unit, as in --unit {name}={unit}", name=name, unit=unit)
            self._convertible(match, tr("the column {heading}", heading=quoted(heading)), fix)
            return match.unit
        self._convertible(match._replace(unit=told), f"--unit {name}")
        stated = is_unit(match.unit) and not may_be_symbol
        as_it_stands = ours == NO_UNIT and conversion(match.unit, ours) is None  # a test record may be in any unit
        if stated and not as_it_stands and conversion(match.unit, ours) != conversion(told, ours):
            raise TableError(tr("--unit {name}={unit} contradicts the heading {heading}", unit=told, **words))
        return told

    def free(self, headings: Sequence[str], feeds: Mapping[str, Feed]) -> list[int]:
        """The columns that are neither read nor set aside, by --keep or by the choice of another."""
        taken = {feed.column for feed in feeds.values()} | self._kept(headings)
        return [c for c, heading in enumerate(headings) if c not in taken and not self.vocabulary.matches(heading)]

    def _require_columns(self, headings: Sequence[str], feeds: Mapping[str, Feed]) -> None:
        if missing := self._missing(feeds):
            free = [headings[column] for column in self.free(headings, feeds)]
            like = [heading for heading in free if self.vocabulary.resembles(heading, missing[0])]
            like += [
                heading for heading in free if look_up_of(self.function, missing[0]) and _GRADES.search(folded(heading))
            ]
            message = tr(
                "no column gives {missing}. The headings found are {found}. Correct a heading, choose a column with "
                "--column {name}={like}, or give a constant with --set {name}=VALUE",
                missing=", ".join(argument.quantity.named(argument.name) for argument in missing),
                found=listed(filter(None, headings[:30])),
                name=missing[0].name,
                like=quoted(like[0]) if like else "HEADING",
            )
            if any(isinstance(argument.quantity, Several) for argument in missing):
                message = tr("{message}. A list of plies goes in one cell, as in 30/30/30", message=message)
            raise TableError(message)
        if not feeds:
            raise TableError(
                tr(
                    "no heading names an argument of {name}: {found}",
                    name=self.function.name,
                    found=listed(headings[:30]),
                )
            )

    def refuse_slips(self, headings: Sequence[str], feeds: Mapping[str, Feed], body: Sequence[Row]) -> None:
        """A column that may be meant for an argument never leaves it to its default unasked."""
        for name, argument in self.vocabulary.arguments.items():
            is_demand = argument is self.vocabulary.demand
            if name in feeds or name in self.constants or (is_demand and self.function.kind != "capacity"):
                continue
            for column in self.free(headings, feeds):
                if self.vocabulary.resembles(headings[column], argument) and not _is_prose(argument, column, body):
                    raise TableError(
                        tr(
                            "is the column {heading} meant as {argument}? If so, correct the heading or add "
                            "--column {name}={heading}; if not, add --keep {heading}",
                            heading=quoted(headings[column]),
                            argument=argument.quantity.named(name),
                            name=name,
                        )
                    )

    def refuse_other_units(
        self,
        stated: Mapping[str, Collection[Unit]],
        among_rows: Mapping[str, Collection[Unit]],
        feeds: Mapping[str, Feed],
    ) -> None:
        """A heading's own unit overrules a title's, but a caption may begin a part in other units."""
        untold = [feed for name, feed in feeds.items() if name not in self._units and feed.beside is None]
        for place, units in stated.items():
            if bare := [f.argument for f in untold if not f.unit and contradicts(units, f.argument.quantity.unit)]:
                raise TableError(
                    tr(
                        "{place} states a unit that is not ours, and the headings of {names} state none; write each "
                        "one's unit in its heading, or add --unit {name}=UNIT",
                        place=place,
                        names=", ".join(argument.name for argument in bare),
                        name=DEMAND if bare[-1].name == DEMAND else bare[0].name,
                    )
                )
        for place, units in among_rows.items():
            for name in (feed.argument.name for feed in untold if contradicts(units, feed.unit)):
                raise TableError(
                    tr(
                        "{place} states another unit than the heading of {name}; put each table in a file of its own, "
                        "or add --unit {name}=UNIT",
                        place=place,
                        name=name,
                    )
                )
