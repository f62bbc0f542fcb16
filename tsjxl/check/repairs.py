"""Repairing a suspect cell in a trial, to see whether a pass hangs on it."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from tsjxl._language import tr
from tsjxl.check.analysis.evaluator import Evaluator
from tsjxl.check.analysis.formula import Analysis
from tsjxl.check.decisions import Decision, by_template
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding, Kind
from tsjxl.check.words import is_filler
from tsjxl.workbook import Cell, numbered_cell
from tsjxl.workbook.engine import Constant, Node, Place

_FOR_A1 = Place(0, 0, 0, 1, 1)


class Repair(NamedTuple):
    """`trees` are put in the cells of those numbers. A tree that is another cell's own comes with that `model`.

    `if_ng` is the kind of finding if a verdict then turns NG, and `if_ok` the kind, if any, otherwise.
    """

    blamed: int
    flaw: str
    trees: Mapping[int, Node]
    models: Mapping[int, Cell] = {}
    if_ng: Kind = "ng"
    if_ok: Kind | None = None
    waivable: bool = False

    def may_be_meant(self) -> "Repair":
        """The engineer may have had a reason, so the finding is a question."""
        return self._replace(if_ng="unsupported", if_ok=None, waivable=True)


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
    """Only a verdict that the workbook gives can be NG. One that the trial put into an empty cell is none."""
    values, number = evidence.recalculation.runtime, failure.cell.number
    if repair.if_ng != "ng" or (number not in values.cells and is_filler(values.get(number))):
        message = tr("{flaw}; unless that is meant, the joint does not pass", flaw=repair.flaw)
        return evidence.finding(repair.blamed, "unsupported", message, failure.ratio, waivable=repair.waivable)
    sheet, cell = evidence.recalculation.place(failure.cell)
    place = cell if failure.cell.sheet == numbered_cell(repair.blamed)[0] else f"{sheet}!{cell}"
    message = tr("{flaw}; once that is corrected, the verdict in {place} is NG", flaw=repair.flaw, place=place)
    finding = evidence.finding(repair.blamed, "ng", message, failure.ratio)
    evidence.unearned[finding] = failure
    return finding


def findings_for(evidence: Evidence, repairs: Iterable[Repair]) -> list[Finding]:
    """Of several repairs to one cell, the first is tried. Those that may be meant are tried apart from the others."""
    first: dict[int, Repair] = {}
    for repair in repairs:
        first.setdefault(repair.blamed, repair)
    failures = failures_after(evidence, [repair for repair in first.values() if repair.if_ng == "ng"])
    failures |= failures_after(evidence, [repair for repair in first.values() if repair.if_ng != "ng"])
    return [
        hidden_failure(evidence, repair, failures[number])
        if number in failures
        else evidence.finding(number, repair.if_ok or "warning", repair.flaw)
        for number, repair in first.items()
        if number in failures or repair.if_ok
    ]
