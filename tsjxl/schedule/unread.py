"""The numbers that a run has not read, and that are neither harmless by their headings nor set aside by the user."""

import re
from collections.abc import Collection, Iterator

from tsjxl._language import tr
from tsjxl.schedule.readings import force_columns
from tsjxl.schedule.schedule import Schedule
from tsjxl.tables import as_option, column_name, figure_in, first_unexplained, harmless, holds_figure, is_serial, quoted
from tsjxl.tables.grids import all_rows

_OF_AN_EARLIER_RUN = re.compile(r"(input )+(result|ratio|message)")


def unread_numbers(schedule: Schedule, told: Collection[int | None]) -> Iterator[str]:
    """`told` are the columns that another warning names. Where no force is taken, none can be missed."""
    force, headings = schedule.vocabulary.force, schedule.headings
    if not (schedule.judged or (force and force.name in (*schedule.feeds, *schedule.constants))):
        return
    # To choose one column is to set its rivals aside.
    rivals = [column for column, _ in force_columns(schedule)] if force and force.name in schedule.chosen else []
    for column in schedule.free:
        if column in (*told, *rivals) or harmless(headings[column]) or _OF_AN_EARLIER_RUN.fullmatch(headings[column]):
            continue
        if not (column or headings[column]) and is_serial(figure_in(row.at(0)) for row in schedule.rows):
            continue
        if any(holds_figure(cell) for cell in {row.cells[column] for row in schedule.rows}):
            yield tr(
                "the numbers in {column} are not read; if they do not bear on the check, add --keep {option}",
                column=column_name(column, headings),
                option=as_option(column, headings),
            )
    for table in schedule.other_sheets if schedule.options.sheet is None else ():
        is_our_record = schedule.earlier and any("SHA-256" in row.line for row in all_rows(table))
        if not is_our_record and (found := first_unexplained(all_rows(table), harmless)):
            yield tr(
                "the numbers on {sheet}, such as {text} in row {row}, are not read; "
                "if they do not bear on the check, add --sheet {name}",
                sheet=table.form,
                text=quoted(found[1]),
                row=found[0].number,
                name=quoted(schedule.headed.table.sheet),
            )
