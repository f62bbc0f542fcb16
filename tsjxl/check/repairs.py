"""Repairing a suspect cell in a trial, to see whether a pass hangs on it."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from tsjxl._language import tr
from tsjxl.check.analysis.evaluator import Evaluator
from tsjxl.check.analysis.formula import Analysis
from tsjxl.check.decisions import Decision, by_template
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding, with_ratio
from tsjxl.workbook import Cell
from tsjxl.workbook.engine import Constant, Node, Place

_FOR_A1 = Place(0, 0, 0, 1, 1)


class Repair(NamedTuple):
    """`trees` are put in the cells of those numbers. A tree that is another cell's own comes with that `model`."""

    blamed: int
    flaw: str
    trees: Mapping[int, Node]
    models: Mapping[int, Cell] = {}


class Repaired:
    """The workbook with some repairs made."""

    def __init__(self, evidence: Evidence, repairs: Sequence[Repair]) -> None:
        self._evidence = evidence
        self._trees = {number: tree for repair in repairs for number, tree in repair.trees.items()}
        self._models = {number: model for repair in repairs for number, model in repair.models.items()}
        typed = {number: tree.value for number, tree in self._trees.items() if isinstance(tree, Constant)}
        self.affected = evidence.dependents.resting_on(self._trees)
        formulas = {number: (tree, _FOR_A1) for number, tree in self._trees.items() if number not in typed}
        self._trial = evidence.recalculation.trial(among=self.affected, values=typed, formulas=formulas)
        self._numbers = sorted({cell.number for cell in self.affected}.union(formulas) - typed.keys())
        self.evaluator = Evaluator(evidence.recalculation, self._trial)

    def decisions(self) -> list[Decision]:
        """Those that the repairs bear on, but for any that fails as it is."""
        evidence, made = self._evidence, []
        for number in self._numbers:
            cell, own = self._trial.cells[number], evidence.recalculation.runtime.cells.get(number)
            if own and (own in evidence.uncalculated or (own in evidence.decisions and evidence.decisions[own].fails)):
                continue
            value = self._trial.value(number)
            if own in evidence.template_cells:
                decision = by_template(cell, value)
            elif (analysis := self._analysis(number, own)) or type(value) is str:
                tree = self._trees.get(number) or evidence.analyser.tree(cell)
                decision = evidence.home_made.in_trial(cell, value, tree, analysis, self.evaluator)
            else:
                continue
            made += [decision] if decision else []
        return made

    def _analysis(self, number: int, own: Cell | None) -> Analysis | None:
        source = self._models.get(number, own)
        analysis = self._evidence.home_made.analysis(source) if source else None
        if analysis and own and number in self._trees and number not in self._models:
            return self._evidence.analyser.analyse(self._trees[number], own)
        return analysis

    def failure(self) -> Decision | None:
        """The worst verdict that now fails."""
        return max((d for d in self.decisions() if d.fails), key=lambda decision: decision.ratio or 0, default=None)


def failures_after(evidence: Evidence, repairs: Sequence[Repair]) -> dict[int, Decision]:
    """By the cell that is blamed, the repairs that turn a verdict to NG. Halving finds them in few trials."""
    failure = Repaired(evidence, repairs).failure() if repairs else None
    if failure is None:
        return {}
    half = len(repairs) // 2
    found = failures_after(evidence, repairs[:half]) | failures_after(evidence, repairs[half:]) if half else {}
    return found or {repairs[0].blamed: failure}


def hidden_failure(evidence: Evidence, repair: Repair, failure: Decision) -> Finding:
    sheet, cell = evidence.recalculation.place(failure.cell)
    place = cell if sheet == evidence.finding_at(repair.blamed, "ng", "").sheet else f"{sheet}!{cell}"
    message = tr("{flaw}; mended, the verdict in {place} is NG", flaw=repair.flaw, place=place)
    finding = evidence.finding_at(repair.blamed, "ng", with_ratio(message, failure.ratio))
    evidence.unearned[finding] = failure
    return finding


def findings_for(evidence: Evidence, repairs: Sequence[Repair], *, warn: bool = False) -> list[Finding]:
    """An NG for each repair that a pass hangs on and, with `warn`, a warning for each of the others."""
    failures = failures_after(evidence, repairs)
    return [
        hidden_failure(evidence, repair, failures[repair.blamed])
        if repair.blamed in failures
        else evidence.finding_at(repair.blamed, "warning", repair.flaw)
        for repair in repairs
        if warn or repair.blamed in failures
    ]
