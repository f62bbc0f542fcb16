"""A workbook's decisions: by its test where a formula rests on a capacity, and otherwise by its words."""

import re
from collections.abc import Iterator, Set
from functools import cached_property
from typing import Literal, NamedTuple

from tsjxl.check.analysis.analyser import Analyser
from tsjxl.check.analysis.copies import Precedents, Run, area_at, areas_around, positions
from tsjxl.check.analysis.evaluator import Evaluator, items
from tsjxl.check.analysis.formula import Analysis, Test
from tsjxl.check.analysis.quantities import Certainty
from tsjxl.check.analysis.safe_side import SideFinder, TestResult, is_at_the_capacity, ratio_of
from tsjxl.check.analysis.trees import ORDERINGS, children, head
from tsjxl.check.by_words import Said, ratio_shown, said_by
from tsjxl.check.words import chooses, has_an_ok, is_filler, is_plain_ng, offers_verdict, says_ok
from tsjxl.functions import CATALOGUE
from tsjxl.workbook import Cell, ErrorValue, Value, cell_number
from tsjxl.workbook.engine import Constant, Node, Reference, nodes_in

VERDICT_FUNCTIONS = frozenset(name for name, function in CATALOGUE.items() if function.kind == "verdict")
_TEMPLATE_PASSES = ("OK", "合格", "条件付き合格")  # the last two on a document's cover
_TEMPLATE_NG = re.compile(r"NG\b(?! *=)")


class Decision(NamedTuple):
    """It is `reversed` if it says OK on its unsafe side, and `of_capacity` if it is known to test a capacity."""

    cell: Cell
    outcome: Literal["ok", "ng", "reversed", "unclear"]
    ratio: float | None = None
    of_capacity: bool = False

    @property
    def fails(self) -> bool:
        return self.outcome in ("ng", "reversed")


def by_template(cell: Cell, value: Value) -> Decision | None:
    """A template's own verdict is OK or begins with NG. Its equations, notes and modes are no verdicts."""
    if type(value) is str and (value in _TEMPLATE_PASSES or _TEMPLATE_NG.match(value)) and chooses(cell.shape):
        return Decision(cell, "ok" if value in _TEMPLATE_PASSES else "ng")
    return None


class Decisions:
    """Those of the formulas that the engineer wrote. Cells that are `uncalculated` make none."""

    def __init__(self, analyser: Analyser, runs: list[Run], uncalculated: Set[Cell]) -> None:
        self.analyser, self._runs, self._uncalculated = analyser, runs, uncalculated
        # The cells whose one comparison was seen to be of two positive numbers.
        self.plain: set[Cell] = set()

    @cached_property
    def deciding(self) -> dict[Run, Analysis]:
        """The runs that test a capacity. So does a copy of one in a row whose capacity was typed."""
        own = {run: analysis for run in self._runs if (analysis := self.analyser.of_run(run)) and analysis.decides}
        models = {(run.first.sheet, analysis.tree): analysis for run, analysis in own.items() if analysis.tests}
        for run in self._runs if models else ():
            if run not in own and not set(run.first.shape.comparisons).isdisjoint(ORDERINGS):
                model = models.get((run.first.sheet, self.analyser.tree(run.first)))
                if model and model.judges and not self.analyser.of_run(run):
                    own[run] = model
        return own

    def analysis(self, cell: Cell, run: Run | None = None) -> Analysis | None:
        run = run or self.analyser.copies.run_of(cell)
        return self.analyser.of_cell(cell, run) or self.deciding.get(run) if run in self.deciding else None

    @cached_property
    def made(self) -> dict[Cell, Decision]:
        made, evaluator = {}, self.analyser.evaluator
        for cell, result in self._results.items():
            if isinstance(result, Decision):
                made[cell] = result
            elif decision := self._settle(cell, cell.value, self.analyser.tree(cell), result, evaluator):
                made[cell] = decision
        return made

    @cached_property
    def _results(self) -> dict[Cell, Decision | TestResult | None]:
        """Each cell that may decide, with its decision if that is plain, or else with the result of its tests."""
        results: dict[Cell, Decision | TestResult | None] = {}
        for run in self._runs:
            cells = [cell for cell in run.cells if cell not in self._uncalculated] if self._uncalculated else run.cells
            if run in self.deciding:
                results.update(self._results_in(run, cells))
            elif chooses(run.first.shape):
                results.update((cell, None) for cell in cells if type(cell.value) is str)
        return results

    def _results_in(self, run: Run, cells: list[Cell]) -> Iterator[tuple[Cell, Decision | TestResult | None]]:
        """In a long run of one test, a cell that gives what a passing one gave needs only its ratio."""
        analysis, evaluator, first = self.deciding[run], self.analyser.evaluator, run.first
        alone = len(analysis.tests) == 1 == sum(map(first.shape.comparisons.count, ORDERINGS)) and not analysis.bandings
        bulk = alone and len(cells) > 1 and first.formula.size == (1, 1) and not first.anchor
        test = next(iter(analysis.tests.values())) if bulk else None
        sides = zip(*(evaluator.evaluate_down(side, cells) for side in test[:2]), strict=True) if test else None
        passing: set[Value] = set()
        for cell in cells:
            lesser, greater = next(sides) if sides else (None, None)
            plain = type(lesser) is float and type(greater) is float and 0 < lesser < greater * (1 - 1e-9)
            if test and plain and cell.value in passing and cell.shape is first.shape:
                self.plain.add(cell)
                yield cell, Decision(cell, "ok", ratio_of(test, lesser, greater), True)
                continue
            result = SideFinder(self.analysis(cell, run) or analysis, cell, evaluator).result()
            if plain and result and result.side == "safe" and not is_filler(cell.value):
                decision = self._settle(cell, cell.value, analysis.tree, result, evaluator)
                passing.update([cell.value] if decision and decision.outcome == "ok" else [])
            yield cell, result

    def in_trial(
        self, cell: Cell, value: Value, tree: Node, analysis: Analysis | None, evaluator: Evaluator
    ) -> Decision | None:
        return self._settle(
            cell, value, tree, SideFinder(analysis, cell, evaluator).result() if analysis else None, evaluator
        )

    def _settle(
        self, cell: Cell, value: Value, tree: Node, result: TestResult | None, evaluator: Evaluator
    ) -> Decision | None:
        if type(value) is ErrorValue:
            return None
        said = self._said(cell, value, tree, evaluator)
        if result is None or (result.side == "unclear" and said):
            if said is None:
                return None
            return Decision(cell, said, None if said == "unclear" else ratio_shown(tree, cell, evaluator, said == "ok"))
        if (
            result.test
            and says_ok(str(value)) is None
            and not offers_verdict(cell.shape)
            and self._compares_two_capacities(cell, result.test)
        ):
            return None
        if result.side == "safe":
            # The 否 of 補強の要否 is on the safe side, and is no NG.
            denied = said == "ng" and (is_plain_ng(str(value)) or has_an_ok(cell.shape) or value in self._unsafe_words)
            return Decision(cell, "ng", None, True) if denied else Decision(cell, "ok", result.ratio, True)
        if said == "ok" and result.side == "unsafe":
            outcomes: tuple[Literal["ok", "unclear", "reversed"], ...] = ("ok", "unclear", "reversed")
            return Decision(
                cell, outcomes[result.certainty], result.ratio if result.certainty == Certainty.CAPACITY else None, True
            )
        if said == "ok":
            return Decision(cell, "ok", result.ratio, True)
        if (
            result.side == "caution"
            and said != "ng"
            and not has_an_ok(cell.shape)
            and self._is_judged_elsewhere(cell, result.test)
        ):
            return None
        if result.side == "number" and cell in self.tested:
            return None  # a factor or a size, which another test then uses
        return Decision(cell, "unclear" if result.side in ("number", "unclear") else "ng", result.ratio, True)

    def _compares_two_capacities(self, cell: Cell, test: Test) -> bool:
        """A typed number is a capacity too, if the lesser of it and ours is what a verdict rests on."""
        analyser = self.analyser
        if test.quantity.role != "resistance" or not all(isinstance(side, Reference) for side in test[:2]):
            return False
        sides = set(positions(analyser.recalculation, (a for side in test[:2] for a in analyser.areas(side, cell))))
        for dependent in analyser.dependents.of(cell_number(*min(sides))) if len(sides) == 2 else ():
            analysis = analyser.of_cell(dependent)
            for node in nodes_in(analysis.tree) if analysis and dependent in self.tested else ():
                options = children(node)[1:] if head(node) == "IF" else children(node) * (head(node) == "MIN")
                areas = (
                    area for each in options if isinstance(each, Reference) for area in analyser.areas(each, dependent)
                )
                if sides <= set(positions(analyser.recalculation, areas)):
                    return True
        return False

    def _said(self, cell: Cell, value: Value, tree: Node, evaluator: Evaluator) -> Said | None:
        if type(value) is not str or not chooses(cell.shape):
            return None
        if value == "OK":
            return "ok"
        if value in cell.shape.texts and value in self._unsafe_words:
            return "ng"
        if says_ok(value) is None and not has_an_ok(cell.shape) and not cell.shape.comparisons:
            return None
        return said_by(value, tree, cell, evaluator, self.analyser)

    @cached_property
    def _unsafe_words(self) -> set[Value]:
        """The workbook's own words for failure: those that its tests give when a capacity is exceeded."""
        words: tuple[set[Value], set[Value]] = set(), set()
        for analysis in {analysis.tree: analysis for analysis in self.deciding.values()}.values():
            for node in (node for node in nodes_in(analysis.tree) if id(node) in analysis.verdict_ifs):
                condition, *branches = children(node)
                test = analysis.tests.get(id(condition))
                if test and is_at_the_capacity(test):
                    for answer, branch in zip((True, False), branches, strict=False):
                        words[answer == test.true_is_safe].add(branch.value if isinstance(branch, Constant) else None)
        return {word for word in words[0] - words[1] if type(word) is str and word.isalpha() and says_ok(word) is None}

    @cached_property
    def tested(self) -> Precedents:
        """All that a test of a capacity rests on."""
        areas = []
        for run, analysis in self.deciding.items():
            if analysis.judges:
                tests = (node for node in nodes_in(analysis.tree) if analysis.is_test(node))
                areas += [area for test in tests for area in self.analyser.areas_read(test, run)]
                areas += [area_at(run.first)._replace(bottom=run.bottom)] * bool(
                    run.first.shape.calls or analysis.quantity
                )
        judging = (run for run in self._runs if run.first.shape.functions & VERDICT_FUNCTIONS)
        return Precedents(
            self.analyser.copies, areas + [area for run in judging for area in self.analyser.copies.areas_read(run)]
        )

    @cached_property
    def _under_passes(self) -> Precedents:
        passed = (
            c
            for c, result in self._results.items()
            if isinstance(result, Decision) or (result and result.side == "safe")
        )
        return Precedents(self.analyser.copies, areas_around(passed))

    def _is_judged_elsewhere(self, cell: Cell, test: Test | None) -> bool:
        """A flag at 0.9 is a remark if another test holds the same ratio, or the same demand, against its limit."""
        analyser = self.analyser
        areas = analyser.recalculation.reads(cell.anchor or cell)
        if test and test.quantity.role == "resistance":
            areas = [area for side in test[:2] for area in analyser.areas(side, cell)]
        else:
            areas = [area for area in areas if analyser.quantity_in(area)]
        places = [at for at in positions(analyser.recalculation, areas) if type(analyser.evaluator.held(*at)) is float]
        return bool(places) and all(self._under_passes.holds(*at) or self._same_inputs_pass(*at) for at in places)

    def _same_inputs_pass(self, sheet: int, row: int, column: int) -> bool:
        cell = self.analyser.recalculation.cell(sheet, row, column)
        areas = self.analyser.recalculation.reads(cell) if cell else []
        return bool(areas) and all(self._under_passes.holds(area.sheet, area.top, area.left) for area in areas)


def by_function(cell: Cell, result: object) -> Decision | None:
    """One of our own verdict functions, whatever the formula around it makes of its answer."""
    answers = {says_ok(text) for text in items(result) if type(text) is str}
    return Decision(cell, "ng" if False in answers else "ok", None, True) if answers - {None} else None


def by_method(cell: Cell, result: object) -> Decision | None:
    """TSJ_CHECKS fails by any of its rows, whichever of them the formula around it shows."""
    rows = result[1:] if isinstance(result, list) else []
    if not rows:
        return None
    return Decision(cell, "ok" if all(row[2] == "OK" for row in rows) else "ng", max(row[1] for row in rows), True)
