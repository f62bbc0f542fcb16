"""From rows as people and programs lay them out to one entry a row."""

import re
from collections.abc import Callable

import numpy as np

from tsjxl.project.forces.headings import Plan
from tsjxl.project.forces.points import point_of
from tsjxl.tables import is_total
from tsjxl.tables.frames import Columns, Texts, categories, filled_down, groups, repeats

_MAY_BE_A_TOTAL = re.compile("計|平均|total|sum|average|mean")  # one search spares a look at every mark


def without_totals(columns: Columns, plan: Plan) -> tuple[Columns, list[int]]:
    """And the rows that held them. The word stands in the mark's place, or in the first column of a row with none."""
    names = columns.texts[plan.roles.get("mark", plan.roles.get("member", []))[0]]
    found = np.zeros(len(columns.rows), bool)
    for texts in (names, *[columns.texts.get(0, names)] * ("" in names.categories)):
        if _MAY_BE_A_TOTAL.search("".join(labels := texts.categories.tolist()).lower()):
            found |= np.array(list(map(is_total, labels)))[texts.codes] & (texts is names or np.asarray(names == ""))
    if not found.any() or found.all():
        return columns, []
    return columns.only(~found), columns.rows[found].tolist()


def with_marks_repeated(columns: Columns, plan: Plan, entry_of: Callable[[Columns], Texts]) -> Columns:
    """A mark written once stands for the rows below it, if every mark then has every case just once. So does a
    position or a case that is left blank along with it.
    """
    marks = columns.texts[plan.roles["mark"][0]]
    if "" not in marks.categories or marks[0] == "":
        return columns
    texts = dict(columns.texts)
    for column in (column for role in ("mark", "member", "position", "case") for column in plan.roles.get(role, ())):
        is_blank = np.asarray(marks == "") & np.asarray(texts[column] == "")
        texts[column] = categories(filled_down(texts[column].codes, is_blank), list(texts[column].categories))
    filled = columns._replace(texts=texts)
    point, entry = groups(texts[plan.roles["mark"][0]], point_of(filled, plan)), entry_of(filled)
    is_whole = len(np.unique(point)) * len(np.unique(entry.codes)) == len(point) and not repeats(point, entry).any()
    return filled if is_whole else columns


def with_ends_apart(columns: Columns, first: int, second: int) -> Columns:
    """A force in two columns, as two rows. The second column then holds the position."""
    twice = np.repeat(np.arange(len(columns.rows)), 2)
    numbers = {column: each[twice] for column, each in columns.numbers.items() if column != second}
    numbers[first][1::2] = columns.numbers[second]
    texts = {column: each[twice] for column, each in columns.texts.items()}
    return columns._replace(
        rows=columns.rows[twice],
        texts=texts | {second: categories(np.arange(len(twice)) % 2, ["I", "J"])},
        numbers=numbers,
        faults=columns.faults | {first: columns.faults[second] | columns.faults[first]},
    )
