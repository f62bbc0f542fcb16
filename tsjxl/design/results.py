"""What an assessment has found, for each type and for each mark."""

import functools
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

import numpy as np

from tsjxl._language import either
from tsjxl.design.loading import Action, Loads
from tsjxl.design.model import Mark, Problem
from tsjxl.design.outcomes import CheckOutcome, capacity_of, finite, outcome_of, with_true_capacity
from tsjxl.design.parts import CalculatedPart
from tsjxl.design.ratios import NOT_APPLYING, PartCheck, Ratios, passes, ranked, type_ratios
from tsjxl.design.variants import Variant
from tsjxl.methods import Condition, Limit, Method, NotChecked, Note

Verdict = Literal["OK", "NG", "UNCHECKED"]


class Share(NamedTuple):
    check: PartCheck
    ratio: float  # NaN where it cannot be calculated


class Notice(NamedTuple):
    """A warning, a condition of use or something not checked, that applies to a type."""

    part: CalculatedPart
    block: Limit | Note
    marks: list[str]  # if it does not apply to all


def _total(shares: Sequence[Share]) -> float | None:
    return finite(sum(share.ratio for share in shares)) if shares else None


class TypeResult:
    """Of one type, at one set of dimensions. Nothing is calculated of one that has a fault in its inputs."""

    def __init__(self, variant: Variant, loads: Loads, earlier: Mapping[Method, CalculatedPart]) -> None:
        """`earlier` has parts of other types, which save work."""
        self.variant, self.name, self._loads = variant, variant.name, loads
        self.parts = [
            earlier[part.method].for_another(part) if part.method in earlier else CalculatedPart(part, loads.durations)
            for part in variant.parts
        ]
        names = tuple(mark.name for mark in variant.marks)
        self.problems = variant.problems or [Problem("input", f, names) for part in self.parts for f in part.faults]
        # The checks that take no force.
        self.of_type = {
            each: outcome_of(each, each.part.at(duration), ratio)
            for each, (ratio, duration) in ({} if self.problems else type_ratios(self.parts)).items()
        }
        self.worst = max(
            (Share(each, outcome.ratio) for each, outcome in self.of_type.items()),
            key=lambda share: float(ranked(share.ratio)),
            default=None,
        )
        self.ratios = None if self.problems else Ratios(self.parts, loads.on(variant.marks))

    @functools.cached_property
    def governing(self) -> dict[PartCheck, tuple[Action, float]]:
        """The worst mark and case of each check that takes a force."""
        if not (ratios := self.ratios):
            return {}
        ranks = [np.where(own == NOT_APPLYING, -1, ratios.ranks[each]) for each, own in ratios.ratios.items()]
        # Of rows that are equally bad, the one that is worst in all is worked in full anyway.
        rows = np.array([np.where(each == each.max(), ratios.total, -1).argmax() for each in ranks], np.intp)
        found = zip(ratios.ratios.items(), rows, self._loads.actions(ratios.loading, rows), strict=True)
        return {each: (action, float(own[row])) for (each, own), row, action in found}

    def governing_actions(self, part: CalculatedPart) -> list[Action]:
        """Those under which a part is worked in full. A check that no force reaches needs none."""
        own = [found for each, found in self.governing.items() if each.part is part]
        actions = [action for action, ratio in own if ratio != 0] or [action for action, _ in own][:1]
        return [action for n, action in enumerate(actions) if action not in actions[:n]]

    @functools.cached_property
    def notices(self) -> list[Notice]:
        return [notice for part in self.parts for notice in self._notices(part)]

    def _notices(self, part: CalculatedPart) -> Iterator[Notice]:
        for block in part.method.blocks:
            if self.ratios and isinstance(block, Limit | NotChecked | Condition):
                when, unless = (block.used_if, block.holds) if isinstance(block, Limit) else (block.when, "")
                applies = self.ratios.may_hold(part, when or "1", unless or "0")
                marks = [] if isinstance(applies, bool) else self._loads.names(self.ratios.loading, applies)
                if marks or applies is True:
                    yield Notice(part, block, marks if len(marks) < len(self.ratios.loading.starts) else [])

    @functools.cached_property
    def checks(self) -> dict[str, list[CheckOutcome]]:
        """Every check of every mark, each in its own worst case."""
        found: dict[str, list[CheckOutcome]] = {mark.name: [] for mark in self.variant.marks}
        for each in (PartCheck(part, check) for part in self.parts for check in part.method.checks):
            for outcomes in found.values() if each in self.of_type else ():
                outcomes.append(self.of_type[each])
            for outcome in self._outcomes(each):
                assert outcome.action
                found[outcome.action.mark.name].append(outcome)
        return found

    def _outcomes(self, each: PartCheck) -> Iterator[CheckOutcome]:
        if not (ratios := self.ratios) or each not in ratios.ratios:
            return
        own, fraction = ratios.ratios[each], each.part.method.fractions.get(each.check.symbol)
        rows = ratios.loading.greatest(np.where(own == NOT_APPLYING, -1, ratios.ranks[each]))
        rows = rows[own[rows] != NOT_APPLYING]
        demands = ratios.of(each.part, fraction.demand)[rows].tolist() if fraction else [None] * len(rows)
        capacity = functools.cache(lambda duration: capacity_of(each, each.part.at(duration)))
        actions = self._loads.actions(ratios.loading, rows)
        for action, ratio, demand in zip(actions, own[rows].tolist(), demands, strict=True):
            yield with_true_capacity(CheckOutcome(each, action, ratio, finite(demand), *capacity(action.duration)))


@dataclass
class MarkResult:
    mark: Mark
    type: TypeResult | None = None
    action: Action | None = None
    shares: Sequence[Share] = ()  # their ratios add up
    problems: list[Problem] = field(default_factory=list)

    @property
    def of_type(self) -> Share | None:
        """The worst of the checks that take no force."""
        return self.type.worst if self.type else None

    @property
    def checks(self) -> list[CheckOutcome]:
        return self.type.checks[self.mark.name] if self.type else []

    @property
    def load_ratio(self) -> float | None:
        return _total(self.shares)

    @property
    def type_governs(self) -> bool:
        """A check that all marks of a type share governs only when it fails, and by more than the loads do."""
        if self.of_type is None or not self.fails_by_type:
            return False
        return bool(ranked(self.of_type.ratio) > ranked(sum(share.ratio for share in self.shares)))

    @property
    def governing(self) -> Sequence[Share]:
        return [self.of_type] if self.of_type and self.type_governs else self.shares

    @property
    def governing_parts(self) -> list[CheckOutcome]:
        """Of the governing checks, those in which one of several parts is the weakest."""
        if self.type and self.of_type and self.type_governs:
            outcomes = [self.type.of_type[self.of_type.check]]
        else:
            duration = self.action.duration if self.action else ""
            outcomes = [outcome_of(each, each.part.at(duration), ratio) for each, ratio in self.shares]
        return [outcome for outcome in outcomes if outcome.governing]

    @property
    def case(self) -> str | None:
        return self.action.case if self.action and not self.type_governs else None

    @property
    def ratio(self) -> float | None:
        return _total(self.governing)

    @property
    def fails_by_load(self) -> bool:
        return not passes(sum(share.ratio for share in self.shares))

    @property
    def fails_by_type(self) -> bool:
        return self.of_type is not None and not passes(self.of_type.ratio)

    @property
    def verdict(self) -> Verdict:
        if self.fails_by_load or self.fails_by_type:
            return "NG"
        return "OK" if self.shares and not self.problems else "UNCHECKED"


def named(shares: Sequence[Share]) -> str | None:
    """The checks, in the language of messages."""
    en, ja = " + ".join(share.check.en for share in shares), "＋".join(share.check.ja for share in shares)
    return either(en, ja) if shares else None


def described(outcome: CheckOutcome, result: MarkResult) -> dict[str, Any]:
    """One check of a mark, for a program. It is no OK while the mark has a problem, as some forces may be missing."""
    action, part = outcome.action, outcome.governing
    return {
        "check": either(outcome.check.en, outcome.check.ja),
        "case": action and action.case,
        "ratio": finite(outcome.ratio),
        "verdict": "UNCHECKED" if result.problems and outcome.verdict == "OK" else outcome.verdict,
        "demand": outcome.demand,
        "capacity": outcome.capacity,
        "unit": outcome.unit,
        "clause": outcome.clause,
        "part": part and either(part.en, part.ja),
        "method": outcome.check.part.method.key,
        "duration": action and action.duration,
    }
