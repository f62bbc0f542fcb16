"""Naming faulty entries: one problem for each mark and kind, which tells of the first and counts the rest."""

from collections.abc import Callable
from typing import Any

import pandas as pd

from tsjxl._language import tr
from tsjxl.design import Fault, FaultKind
from tsjxl.tables import quoted


def place(sheet: str, row: int) -> str:
    return tr("sheet {name}, row {row}", name=quoted(sheet), row=row) if sheet else tr("row {row}", row=row)


def named(kind: FaultKind, faulty: pd.DataFrame, cause: Callable[[Any], str]) -> list[Fault]:
    """`cause` words the fault of one entry, which has the frame's columns as attributes."""
    if faulty.empty:
        return []
    counts = faulty.drop_duplicates(["mark", "sheet", "row"])["mark"].value_counts().to_dict()
    problems = []
    for first in faulty.drop_duplicates("mark").itertuples():
        entry: Any = first
        said = cause(entry)
        message = tr("{place}: {cause}", place=place(entry.sheet, entry.row), cause=said)
        if more := counts[entry.mark] - 1:
            message = tr("{message} (and {count:,} more of this kind)", message=message, count=more)
        problems.append(Fault(kind, message, entry.mark, entry.case, int(entry.row), said))
    return problems
