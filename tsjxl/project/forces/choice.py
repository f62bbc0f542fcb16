"""Which tables of a file are read. Any other that holds numbers is harmless, is set aside, or holds every mark back."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from tsjxl._language import tr
from tsjxl.design import Fault
from tsjxl.project.forces import headings
from tsjxl.project.forces.headings import Plan
from tsjxl.project.forces.programs import holds_no_forces
from tsjxl.project.forces.sheet import Setting
from tsjxl.tables import (
    Headed,
    Table,
    TableError,
    find_heading,
    first_unexplained,
    folded,
    harmless,
    is_number,
    quoted,
    sheet_named,
    with_headings,
)
from tsjxl.tables.grids import all_rows

Planned = tuple[Headed, Plan]


class Choice(NamedTuple):
    read: list[Planned]
    unread: list[Table]  # that may say something of the units or of the sign
    aside: list[str]
    problems: list[Fault]


@contextmanager
def about(table: Table) -> Iterator[None]:
    try:
        yield
    except TableError as error:
        raise TableError(f"{table.form}: {error}" if table.sheet else error) from None


def _planned(table: Table, setting: Setting, ignore: Collection[str]) -> Planned:
    if "case" not in map(headings.role_of, table.heading.texts):
        table = setting.captions.spelled_out(table)
    headed = with_headings(table, headings.names)
    aside = sorted({column for heading in ignore for column in find_heading(heading, headed.headings)})
    return headed, headings.plan_of(headed, aside, setting.mapping.asked, has_case=setting.captions.names_a_case(table))


def _has_numbers(headed: Headed, plan: Plan) -> bool:
    return any(is_number(row.at(column)) for row in headed.body for column in plan.forces)


def _is_asked_for(headed: Headed, setting: Setting) -> bool:
    is_of_cuts = "section cut" in folded(headed.table.title) and setting.mapping.members
    return bool(is_of_cuts) or any(find_heading(heading, headed.headings) for heading in setting.mapping.asked)


def _not_read(table: Table, cause: str) -> Fault:
    message = tr(
        "{sheet} holds numbers, and was not read ({cause}); correct it, or name it under 読まない列・シート",
        sheet=table.form,
        cause=cause,
    )
    return Fault("sheet", message)


def choose(tables: Sequence[Table], sheet: str | None, setting: Setting, ignore: Collection[str]) -> Choice:
    ignored = set(map(folded, ignore))
    offered = [table for table in tables if ignored.isdisjoint((folded(table.sheet), folded(table.title)))] or [*tables]
    aside = list(dict.fromkeys(table.sheet for table in tables if not any(table is each for each in offered)))
    candidates = [table for table in offered if not holds_no_forces(table)]
    readable, causes = dict[int, Planned](), dict[int, str]()
    for table in candidates:
        try:
            if _has_numbers(*(planned := _planned(table, setting, ignore))):
                readable[id(table)] = planned
        except TableError as error:
            causes[id(table)] = str(error).partition(";")[0] if table.fit.complete else ""
    if sheet or not readable:
        if not (sheet or candidates):
            raise TableError(tr("none of its tables is of forces; export Element Forces, Pier Forces or the like"))
        table = sheet_named(tables, sheet) if sheet else max(candidates, key=lambda table: table.fit)
        with about(table):
            read = [readable.pop(id(table), None) or _planned(table, setting, ignore)]
        others = [other for other in candidates if other is not table]
    else:
        read, others = list(readable.values()), [table for table in candidates if id(table) not in readable]
    if sheet:
        # Beside a sheet that was asked for, the others have jobs of their own, unless they are like it.
        like = [
            each for each, plan in readable.values() if "case" in plan.roles or each.headings == read[0][0].headings
        ]
        return Choice(read, [], aside, [_not_read(each.table, tr("it is a second table of forces")) for each in like])
    if all(plan.program.on_request for _, plan in read):
        wanted = [each for each in read if _is_asked_for(each[0], setting)] or read
        read = [(headed, plan._replace(program=plan.program._replace(on_request=False))) for headed, plan in wanted]
    read = [(headed, plan) for headed, plan in read if not plan.program.on_request or _is_asked_for(headed, setting)]
    problems = []
    for table in others:
        if found := first_unexplained(all_rows(table), harmless):
            where = tr("{text} in row {row}", text=quoted(found[1]), row=found[0].number)
            problems.append(_not_read(table, causes.get(id(table)) or where))
    taken = {id(headed.table.rest) for headed, _ in read}
    return Choice(read, [table for table in offered if id(table.rest) not in taken], aside, problems)
