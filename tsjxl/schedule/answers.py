"""Calculating each row, and judging it against its demand."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import product
from math import prod
from typing import Any, NamedTuple

from tsjxl._language import language, tr
from tsjxl.calc import Choice, InputError, reaches, verdict
from tsjxl.functions import CATALOGUE, WRONG_KIND, WRONG_SIZE, Function, Outcome, is_error
from tsjxl.schedule.feeds import magnitude
from tsjxl.schedule.grades import Grades
from tsjxl.schedule.headings import DEMAND
from tsjxl.schedule.readings import Reading, force_columns, other_readings
from tsjxl.schedule.schedule import Schedule
from tsjxl.schedule.unread import unread_numbers
from tsjxl.tables import CellError, Row, as_option, column_name, value_of

FAILED = "ERROR"
_MOST_READINGS = 256  # of one row


class Answer(NamedTuple):
    """A failed row has an error value for its result and its ratio. A message on a row that passes is a warning."""

    result: float | str
    ratio: float | str | None = None
    verdict: str | None = None
    message: str = ""

    @property
    def failed(self) -> bool:
        return self.verdict == FAILED

    @property
    def passed(self) -> bool:
        return self.verdict not in ("NG", FAILED)


class Answers(NamedTuple):
    rows: list[Answer]
    warnings: list[str]  # about the table as a whole
    names: Mapping[tuple[str, str, float], Function]  # each argument, name and number, with what looked it up

    def passed(self, *, strict: bool) -> bool:
        is_warned = self.warnings or any(answer.message for answer in self.rows)
        return all(answer.passed for answer in self.rows) and not (strict and is_warned)


def _joined(*messages: str) -> str:
    return "; ".join(filter(None, messages))


def _failure(error: str, problems: Sequence[str]) -> Answer:
    return Answer(error, error, FAILED, _joined(*problems))


class _Calculator:
    def __init__(self, schedule: Schedule) -> None:
        self._schedule, self._function = schedule, schedule.function
        self._outcomes: dict[str, Outcome] = {}
        self.grades = Grades(schedule.function)
        self.readings = other_readings(schedule)
        self.differed: set[int] = set()  # the readings that gave some row another answer

    def _outcome(self, function: Function, values: Mapping[str, Any]) -> Outcome:
        given = [values.get(argument.name) for argument in function.arguments]
        key = f"{function.name}{given}"
        if key not in self._outcomes:
            self._outcomes[key] = function.evaluate(*given)
        return self._outcomes[key]

    def _judged(self, outcome: Outcome, values: Mapping[str, Any]) -> Answer:
        result, message = outcome.value, _joined(*outcome.warnings)
        if isinstance(result, str):
            return _failure(WRONG_KIND, [tr("the result is {result}, which is no number to judge by", result=result)])
        if self._function.is_ratio:
            return Answer(result, result, verdict(reaches(1, result)), message)
        capacity, cause = result, ""
        for cap in map(CATALOGUE.__getitem__, self._function.capped_by):
            limit = self._outcome(cap, values)
            if limit.problems:
                return _failure(limit.value, limit.problems)
            if limit.value < capacity:
                gives = cap.help("ja" if language() == "ja" else "en")
                capacity = limit.value
                cause = tr("{name} = {value:.4g} governs ({gives})", name=cap.name, value=capacity, gives=gives)
        if capacity <= 0:
            return Answer(result, "#DIV/0!", "NG", _joined(tr("there is no capacity"), message))
        holds = reaches(capacity, values[DEMAND])
        return Answer(result, values[DEMAND] / capacity, verdict(holds), _joined("" if holds else cause, message))

    def _answer(self, given: Mapping[str, Any]) -> Answer:
        schedule, values = self._schedule, self.grades.looked_up(given)
        outcome = self._outcome(self._function, values)
        problems, code = list(outcome.problems), outcome.value if is_error(outcome.value) else None
        if schedule.has_demand:
            try:
                schedule.vocabulary.arguments[DEMAND].quantity.check(DEMAND, values[DEMAND])
            except InputError as error:
                problems.append(str(error))
                code = code or (WRONG_KIND if error.wrong_kind else WRONG_SIZE)
        if problems:
            return _failure(code or WRONG_SIZE, problems)
        if schedule.judged:
            return self._judged(outcome, values)
        is_verdict = self._function.kind == "verdict"
        return Answer(outcome.value, None, outcome.value if is_verdict else None, _joined(*outcome.warnings))

    def answer(self, row: Row) -> Answer:
        schedule = self._schedule
        if row.problem:
            return _failure(WRONG_KIND, [row.problem])
        if all(row.cells[feed.column].empty for feed in schedule.feeds.values()):
            return _failure(WRONG_KIND, [tr("the row gives none of {names}", names=", ".join(schedule.feeds))])
        values: dict[str, Any] = {name: constant.value for name, constant in schedule.constants.items()}
        problems, hint = [], ""
        for name, feed in schedule.feeds.items():
            cell = feed.cell(row)
            if feed.argument is schedule.vocabulary.force and (unsigned := magnitude(cell)) is not cell:
                cell = unsigned if schedule.options.magnitudes else cell
                hint = "" if schedule.options.magnitudes else tr("--abs takes signed forces as magnitudes")
            try:
                values[name] = value_of(cell, feed.argument.quantity, feed.unit, schedule.marks)
            except CellError as error:
                problems.append(f"{feed.argument.quantity.named(name)} {error}")
        answer = _failure(WRONG_KIND, problems) if problems else self._answer(values)
        if answer.failed:
            return answer._replace(message=_joined(answer.message, hint))
        return self._in_every_reading(row, values, answer) if self.readings else answer

    def _ways(self, row: Row, values: Mapping[str, Any]) -> list[list[int]]:
        """For each argument that may be read otherwise in this row, the readings that differ."""
        ways: dict[str, dict[str, int]] = {}
        for index, reading in enumerate(self.readings):
            argument, value = self._schedule.vocabulary.arguments[reading.name], reading.values.get(row.number)
            taken = argument.default if values.get(reading.name) is None else values[reading.name]
            if isinstance(argument.quantity, Choice):
                with suppress(InputError):
                    value, taken = (argument.quantity.check("", each) for each in (value, taken))
            if value is not None and value != taken:
                ways.setdefault(reading.name, {}).setdefault(repr(value), index)
        return [list(each.values()) for each in ways.values()]

    def _in_every_reading(self, row: Row, values: Mapping[str, Any], taken: Answer) -> Answer:
        ways = self._ways(row, values)
        if prod(len(each) + 1 for each in ways) > _MOST_READINGS:
            doubts = [self.readings[each[0]].fix for each in ways]
            return _failure(WRONG_KIND, [tr("the row can be read in too many ways"), *dict.fromkeys(doubts)])
        choices = ([index for index in choice if index >= 0] for choice in product(*([-1, *each] for each in ways)))
        differing, worst = set[int](), None
        for choice in sorted(filter(None, choices), key=len):
            readings = [self.readings[index] for index in choice]
            met = dict(self.grades.met)
            other = self._answer({**values, **{reading.name: reading.values[row.number] for reading in readings}})
            self.grades.met = met
            if not other.failed and other[:3] != taken[:3] and (len(choice) == 1 or not differing.intersection(choice)):
                differing.update(choice)
            if other.verdict == "NG" and taken.passed and worst is None:
                worst = readings, other
                differing.update(choice)
        self.differed |= differing
        if worst:
            return _failure(WRONG_KIND, [_ng_if(*worst)])
        remarks = (
            tr("the default was taken, but it may be that {premise}; {fix}", premise=each.premise, fix=each.fix)
            for each in map(self.readings.__getitem__, sorted(differing))
            if each.told_by == "row"
        )
        return taken._replace(message=_joined(taken.message, *remarks))


def _ng_if(readings: Sequence[Reading], answer: Answer) -> str:
    premise = tr(" and ").join(reading.premise for reading in readings)
    fix = _joined(*dict.fromkeys(reading.fix for reading in readings))
    if isinstance(answer.ratio, float):
        return tr("NG at {ratio:.2f} if {premise}; {fix}", ratio=answer.ratio, premise=premise, fix=fix)
    return tr("NG if {premise}; {fix}", premise=premise, fix=fix)


def _warnings(schedule: Schedule, readings: Sequence[Reading]) -> Iterator[str]:
    for reading in readings:
        if reading.told_by == "account":
            yield tr(
                "{name} was taken as listed above, but it may be that {premise}; {fix}",
                name=reading.name,
                premise=reading.premise,
                fix=reading.fix,
            )
    yield from unread_numbers(schedule, [reading.column for reading in readings if reading.told_by != "nobody"])
    if schedule.function.kind == "capacity" and not schedule.has_demand:
        for column, _ in force_columns(schedule):
            yield tr(
                "{column} looks like a force, but no row is judged; add --column demand={option}, or --keep {option}",
                column=column_name(column, schedule.headings),
                option=as_option(column, schedule.headings),
            )


def answers_of(schedule: Schedule) -> Answers:
    calculator = _Calculator(schedule)
    rows = [calculator.answer(row) for row in schedule.rows]
    differed = [calculator.readings[index] for index in sorted(calculator.differed)]
    return Answers(rows, list(_warnings(schedule, differed)), calculator.grades.met)
