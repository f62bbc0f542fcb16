"""What a run did, in words: for the terminal, and for the record in a workbook."""

from collections import Counter
from collections.abc import Iterator

from tsjxl._language import language, later, tr
from tsjxl.calc import NO_UNIT, Argument, shown
from tsjxl.schedule.answers import FAILED, Answers
from tsjxl.schedule.readings import force_columns
from tsjxl.schedule.schedule import Schedule
from tsjxl.tables import COMMA, POINT, conversion, is_number, listed, quoted, unit_name

_ROWS_SHOWN = 10
_MARKS = {COMMA: later("decimal commas"), POINT + COMMA: later("decimal points or commas")}
_COUNTS = {
    None: later("{count:,} calculated"),
    "OK": later("{count:,} OK"),
    "NG": later("{count:,} NG"),
    FAILED: later("{count:,} in error"),
}


def _rows(count: int) -> str:
    return tr("1 row") if count == 1 else tr("{count:,} rows", count=count)


def _default(argument: Argument, unit: str) -> str:
    if argument.default is not None:
        return tr("default {value}", value=f"{shown(argument.default)}{unit}")
    omitted = argument.quantity.omitted
    return tr("default: {meaning}", meaning=omitted[language() == "ja"]) if omitted else tr("default: none")


def _source(schedule: Schedule, argument: Argument) -> str:
    ours, is_demand = argument.quantity.unit, argument is schedule.vocabulary.demand
    unit = "" if ours == NO_UNIT else f" {ours}"
    if constant := schedule.constants.get(argument.name):
        is_bare = constant.text[-1].isdigit() and not any(map(str.isalpha, constant.text))
        return tr("constant {value}", value=constant.text + unit * is_bare)
    feed = schedule.feeds.get(argument.name)
    if feed is None:
        return tr("no column, so no row is judged") if is_demand else _default(argument, unit)
    parts = [tr("column {heading}", heading=quoted(schedule.headings[feed.column]))]
    if feed.beside is not None:
        units = dict.fromkeys(row.at(feed.beside) for row in schedule.rows if is_number(row.at(feed.column)))
        parts.append(tr("in the units beside it ({units})", units=", ".join(filter(None, units))))
    elif conversion(feed.unit, ours) != 1:
        parts.append(tr("converted from {unit} to {ours}", unit=feed.unit, ours=unit_name(argument.quantity)))
    elif unit:
        parts.append(tr("in {unit}", unit=ours))
    if schedule.options.magnitudes and argument is schedule.vocabulary.force:
        parts.append(tr("as magnitudes"))
    text = tr(", ").join(parts)
    empty = sum(row.cells[feed.column].empty for row in schedule.rows)
    if empty and not argument.required and not is_demand:
        return tr(
            "{source}; empty in {rows}: {default}", source=text, rows=_rows(empty), default=_default(argument, unit)
        )
    return text


def sources(schedule: Schedule) -> list[tuple[Argument, str]]:
    """Where each argument, and the demand, came from."""
    demand = schedule.vocabulary.demand
    arguments = [*schedule.function.arguments, *([demand] if demand and schedule.function.kind == "capacity" else [])]
    return [(argument, _source(schedule, argument)) for argument in arguments]


def reading(schedule: Schedule) -> str:
    marks = [tr(_MARKS[schedule.marks.allowed])] if schedule.marks.allowed in _MARKS else []
    return tr(", ").join([schedule.headed.table.form, *marks, schedule.headed.reading])


def ratio(schedule: Schedule) -> str:
    function = schedule.function
    if function.is_ratio:
        return tr("the result; OK up to 1")
    if function.capped_by:
        return tr("demand / the least of result, {caps}; OK up to 1", caps=", ".join(function.capped_by))
    return tr("demand / result; OK up to 1")


def _columns_not_read(schedule: Schedule) -> Iterator[str]:
    headings, force = schedule.headings, schedule.vocabulary.force
    taken = {*schedule.earlier, *(column for feed in schedule.feeds.values() for column in (feed.column, feed.beside))}
    passed = [
        quoted(heading) if heading.strip() else tr("a column with no heading")
        for column, heading in enumerate(headings)
        if column not in taken and (heading.strip() or any(row.at(column) for row in schedule.rows))
    ]
    if passed:
        yield tr("Passed through: {headings}.", headings=", ".join(passed))
    if force and force.name in schedule.chosen and (rivals := [headings[c] for c, _ in force_columns(schedule)]):
        yield tr("Not judged, since --column chose another force: {headings}.", headings=listed(rivals))
    if schedule.earlier:
        yield tr("Replaced from an earlier run: {headings}.", headings=listed(headings[c] for c in schedule.earlier))


def notes(schedule: Schedule, answers: Answers) -> Iterator[str]:
    function, headed = schedule.function, schedule.headed
    if answers.names:
        names = (f"{name} {text} = {value:g} ({f.name})" for (name, text, value), f in answers.names.items())
        yield tr("Names looked up: {names}.", names=", ".join(names))
    yield from _columns_not_read(schedule)
    if headed.titles:
        yield tr("Left out: {rows} above the headings.", rows=_rows(len(headed.titles)))
    if schedule.asides:
        rows = listed(row.line for row in schedule.asides[:_ROWS_SHOWN]) + ", ..." * (
            len(schedule.asides) > _ROWS_SHOWN
        )
        yield tr("Left out as captions or footnotes: {rows}.", rows=rows)
    if schedule.other_sheets:
        yield tr("Sheets not read: {names}.", names=listed(table.sheet for table in schedule.other_sheets))
    yield from headed.table.notes
    if schedule.judged and function.unchecked:
        yield tr("Not checked: {ways}.", ways=function.unchecked[language() == "ja"].rstrip(".。"))


def _remarks(schedule: Schedule, answers: Answers) -> Iterator[str]:
    """The rows that need attention: errors, then NG from the highest ratio down, then warnings."""
    pairs = [pair for pair in zip(schedule.rows, answers.rows, strict=True) if pair[1].message or not pair[1].passed]
    pairs.sort(key=lambda p: (not p[1].failed, p[1].verdict != "NG", -p[1].ratio if type(p[1].ratio) is float else 0))
    for row, answer in pairs[:_ROWS_SHOWN]:
        kind = tr("error") if answer.failed else "NG" if answer.verdict == "NG" else tr("warning")
        ratio = tr("ratio {ratio:.3f}", ratio=answer.ratio) if kind == "NG" and isinstance(answer.ratio, float) else ""
        yield ": ".join(filter(None, [tr("row {row}", row=row.number), kind, ratio, answer.message]))
    if len(pairs) > _ROWS_SHOWN:
        yield tr("and {count:,} more", count=len(pairs) - _ROWS_SHOWN)


def tally(answers: Answers) -> str:
    counts = Counter(answer.verdict for answer in answers.rows)
    parts = tr(", ").join(tr(_COUNTS[kind], count=counts[kind]) for kind in _COUNTS if counts[kind])
    text = f"{_rows(len(answers.rows))}: {parts}"
    warned = sum(bool(answer.message) and answer.passed for answer in answers.rows)
    return tr("{tally} ({count:,} with a warning)", tally=text, count=warned) if warned else text


def lines(schedule: Schedule, answers: Answers) -> Iterator[str]:
    """Everything for the terminal but the tally."""
    function, found = schedule.function, sources(schedule)
    yield f"{function.name}: {function.help('ja' if language() == 'ja' else 'en')}"
    yield f"{schedule.path}: {reading(schedule)}"
    named = [(argument.name, source) for argument, source in found]
    if function.is_ratio or (schedule.judged and function.capped_by):
        named.append(("ratio", ratio(schedule)))
    width = max(len(name) for name, _ in named)
    yield from (f"  {name:{width}}  {source}" for name, source in named)
    yield from notes(schedule, answers)
    yield from (f"{tr('warning')}: {warning}" for warning in answers.warnings)
    yield from _remarks(schedule, answers)
