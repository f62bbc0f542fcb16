"""The least count, or the thinnest panel, with which each failing mark of a type would pass."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from tsjxl.calc import Number
from tsjxl.methods import Input, Plies
from tsjxl.project.judging import Judgement, Loading, passes, ranked, type_ratios
from tsjxl.project.rating import Rating, shown

_MOST_TRIED = 60
_PATIENCE = 4  # counts in a row that help no mark, as when another part governs


class Remedy(NamedTuple):
    entry: Input
    now: Any
    least: Any

    @property
    def change(self) -> str:
        return f"{self.entry.symbol}: {shown(self.now)} → {shown(self.least)}"

    @property
    def ja(self) -> str:
        return f"{self.entry.ja} {shown(self.now)} → {shown(self.least)}"


def remedies(ratings: Sequence[Rating], loading: Loading, *, plain: bool) -> dict[int, Remedy]:
    """By mark, for those that one change of one input would bring through every check of the type."""
    found: dict[int, Remedy] = {}
    sizable = [(r, line) for r in ratings for line in r.kind.lines.values() if isinstance(line, Input) and line.sizable]
    for rating, entry in {(entry.symbol, entry.ja): (rating, entry) for rating, entry in reversed(sizable)}.values():
        now, least_so_far, idle = rating.part.values[entry.symbol], None, 0
        for value in _larger(rating, entry, plain):
            tried = [_with(each, entry, value, plain) for each in ratings]
            if any(each.faults for each in tried):
                continue
            worst = _worst(tried, loading)
            for mark in (mark for mark, ratio in worst.items() if passes(ratio)):
                found.setdefault(mark, Remedy(entry, now, value))
            left = sum(ratio for mark, ratio in worst.items() if mark not in found)
            idle = idle + 1 if least_so_far is not None and left >= least_so_far else 0
            least_so_far = min(left, least_so_far or left)
            if not left or (idle >= _PATIENCE and isinstance(entry.quantity, Number)):
                break
    return found


def _worst(ratings: Sequence[Rating], loading: Loading) -> Mapping[int, float]:
    judgement = Judgement(ratings, loading)
    of_type = float(np.max(ranked(np.array([0, *type_ratios(ratings).values()]))))
    return {mark: max(of_type, float(judgement.total[row])) for mark, row in judgement.worst_rows().items()}


def _with(rating: Rating, entry: Input, value: Any, plain: bool) -> Rating:
    """The same input of a type's other sheets changes too, as a panel's layup does."""
    own = rating.kind.lines.get(entry.symbol)
    if not (isinstance(own, Input) and own.sizable and own.ja == entry.ja):
        return rating
    part = replace(rating.part, values={**rating.part.values, entry.symbol: value})
    return Rating(part, rating.durations, plain=plain)


def _larger(rating: Rating, entry: Input, plain: bool) -> Iterator[Any]:
    now = rating.value(entry.symbol)
    if isinstance(entry.quantity, Number) and isinstance(now, float):
        yield from range(int(now) + 1, int(min(entry.quantity.high, now + _MOST_TRIED)) + 1)
    for table in rating.kind.sheet.blocks:
        if isinstance(table, Plies) and table.choice == entry.symbol:
            panels = {word: _with(rating, entry, word, plain) for word in entry.choices if word in table.listed}
            depths = {word: _depth(panel, table) for word, panel in panels.items() if not panel.faults}
            yield from (
                word for word in sorted(depths, key=depths.__getitem__) if depths[word] >= _depth(rating, table)
            )


def _depth(rating: Rating, table: Plies) -> float:
    plies = (rating.value(table.columns[0].symbol, ply=ply) for ply in range(table.rows))
    return sum(thickness for thickness in plies if isinstance(thickness, float))
