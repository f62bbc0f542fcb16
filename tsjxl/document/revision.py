"""What has changed since an earlier document, with what matters most first."""

from collections.abc import Iterator, Mapping
from math import isclose, isnan
from typing import NamedTuple

import numpy as np
import pandas as pd

from tsjxl.design import KEYS
from tsjxl.document.record import Record
from tsjxl.project import labels

_FORCES_LISTED = 240  # in all; each mark still lists its largest change
_IN_WORDS = [field.ja for field in (*labels.TITLE_BLOCK, *labels.STATEMENTS, *labels.MARKS.columns[1:3])]


class InputChange(NamedTuple):
    subject: str
    item: str
    before: str
    after: str


class ForceChange(NamedTuple):
    """None is a force that the table did not have."""

    mark: str
    case: str
    force: str
    before: float | None
    after: float | None


class Outcome(NamedTuple):
    mark: str
    ratio_before: float | None
    ratio_after: float | None
    verdict_before: str
    verdict_after: str

    @property
    def changed(self) -> bool:
        before, after = (-1 if ratio is None else ratio for ratio in (self.ratio_before, self.ratio_after))
        return self.verdict_before != self.verdict_after or not isclose(before, after, rel_tol=1e-9)

    @property
    def weight(self) -> tuple[int, float]:
        """A pass that is lost comes first, then any other new verdict, and then the greatest change of ratio."""
        turned = self.verdict_before != self.verdict_after
        return turned + (turned and self.verdict_after != "OK"), abs((self.ratio_after or 0) - (self.ratio_before or 0))


class Revision(NamedTuple):
    added: list[str]
    removed: list[str]
    inputs: list[InputChange]
    forces: list[ForceChange]
    forces_changed: dict[str, int]  # how many values of each mark, listed or not
    outcomes: list[Outcome]  # of the marks that both have


def revision(old: Record, new: Record) -> Revision:
    pairs = ((name, old.marks[name], own) for name, own in new.marks.items() if name in old.marks)
    outcomes = [Outcome(name, a["ratio"], b["ratio"], a["verdict"], b["verdict"]) for name, a, b in pairs]
    outcomes.sort(key=lambda outcome: outcome.weight, reverse=True)
    ranks = {outcome.mark: rank for rank, outcome in enumerate(outcomes)}
    of_types = {new.marks[mark]["given"][labels.TYPE.ja]: rank for mark, rank in reversed(ranks.items())}
    given = ({name: record.marks[name]["given"] for name in ranks} for record in (old, new))
    # An input matters as much as the mark that it moves most. One of the whole building may move them all.
    ranked = [
        (of_types.get(new.types[c.subject], len(ranks)) if c.subject in new.types else -1, c)
        for c in _inputs(old.inputs, new.inputs)
    ]
    ranked = [(len(ranks) if c.item in _IN_WORDS else rank, c) for rank, c in ranked]
    ranked += [(len(ranks) if c.item in _IN_WORDS else ranks[c.subject], c) for c in _inputs(*given)]
    return Revision(
        [name for name in new.marks if name not in old.marks],
        [name for name in old.marks if name not in new.marks],
        [c._replace(item=new.names.get(c[:2], c.item)) for _, c in sorted(ranked, key=lambda each: each[0])],
        *_forces(old.forces, new.forces, list(ranks)),
        outcomes,
    )


def _inputs(old: Mapping[str, Mapping[str, str]], new: Mapping[str, Mapping[str, str]]) -> Iterator[InputChange]:
    for subject in {**new, **old}:
        if subject not in old or subject not in new:
            yield InputChange(subject, "", *("あり" if subject in each else "なし" for each in (old, new)))
            continue
        for item in {**new[subject], **old[subject]}:
            before, after = old[subject].get(item, ""), new[subject].get(item, "")
            if before != after:
                yield InputChange(subject, item, before, after)


def _forces(old: pd.DataFrame, new: pd.DataFrame, marks: list[str]) -> tuple[list[ForceChange], dict[str, int]]:
    names = {key: old[key].cat.categories.union(new[key].cat.categories) for key in KEYS} | {"mark": marks}
    old, new = (
        frame.assign(**{key: frame[key].cat.set_categories(names[key]) for key in KEYS}).dropna(subset="mark")
        for frame in (old, new)
    )
    columns_of_both = list(dict.fromkeys(name for name in (*old, *new) if name not in KEYS))
    old, new = (frame.assign(**{name: 0.0 for name in columns_of_both if name not in frame}) for frame in (old, new))
    both = old.merge(new, "outer", on=KEYS, suffixes=("", "'"))
    before, after = (
        both[columns_of_both].to_numpy(float),
        both[[f"{name}'" for name in columns_of_both]].to_numpy(float),
    )
    rows, columns = np.nonzero(~np.isclose(before, after, rtol=1e-9, atol=1e-9, equal_nan=True))
    sizes = abs(np.nan_to_num(after[rows, columns]) - np.nan_to_num(before[rows, columns]))
    owners = both["mark"].cat.codes.to_numpy()[rows]
    order = np.lexsort((-sizes, owners))
    numbers, starts, counts = np.unique(owners[order], return_index=True, return_counts=True)
    each = max(1, _FORCES_LISTED // max(1, len(numbers)))
    changes = []
    for start, count in zip(starts, counts, strict=True):
        for index in sorted(order[start : start + min(each, count)]):
            row, column = rows[index], columns[index]
            mark, point, case, step = (both[key].iat[row] for key in KEYS)
            values = (None if isnan(side[row, column]) else float(side[row, column]) for side in (before, after))
            changes.append(
                ForceChange(mark, " ".join(filter(None, (case, point, step))), columns_of_both[column], *values)
            )
    return changes, {marks[number]: int(count) for number, count in zip(numbers, counts, strict=True)}
