"""A guard for unused rows that hides a row with a demand.

Bad: =IF(A3="","",C3/D3), where only the mark in A3 was forgotten; or =IF(A3="",9999,EYT_PY(…)).
Good: the same in an empty row; or =IF(G3="対象外","",C3/D3), which sets a row aside on purpose.
"""

from collections.abc import Iterator, Set

from tsjxl._language import tr
from tsjxl.check.analysis.analyser import own_demands
from tsjxl.check.analysis.formula import compares_sizes, leaves
from tsjxl.check.analysis.safe_side import names_a_case
from tsjxl.check.analysis.trees import EMPTY, children, head, number_in, references
from tsjxl.check.decisions import Decision
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding
from tsjxl.check.repairs import Repair, Repaired, hidden_failure
from tsjxl.check.words import is_filler, says_ok
from tsjxl.workbook import Cell, ErrorValue, cell_number
from tsjxl.workbook.engine import Constant, Node, Reference, nodes_in


def skipped_row(evidence: Evidence) -> Iterator[Finding]:
    seen: set[Cell] = set()
    stand_ins = _stand_ins(evidence)
    misled = evidence.dependents.resting_on(cell.number for cell in stand_ins) if stand_ins else set()
    # Verdicts go first, so that all the guards on the way to one are opened together.
    for run in sorted(evidence.runs, key=lambda run: run not in evidence.deciding) if evidence.deciding else ():
        analysis = evidence.deciding.get(run) or evidence.analyser.of_run(run)
        if not analysis or not (
            run in evidence.deciding or (analysis.demands and evidence.home_made.tested.share_of(run))
        ):
            continue
        plain, judges = evidence.home_made.plain, analysis.judges
        for cell in run.cells:
            if cell not in seen and (cell in misled or (cell not in plain and _is_idle(evidence, cell, judges))):
                yield from _findings(evidence, cell, seen, stand_ins)


def _stand_ins(evidence: Evidence) -> set[Cell]:
    """The capacities and ratios that give a typed number, such as 9999, because a cell is empty."""
    analyser, found = evidence.analyser, set()
    for run in evidence.runs if evidence.deciding else ():
        analysis = analyser.of_run(run) if "IF" in run.first.shape.functions else None
        if analysis and analysis.quantity and not analysis.decides and any(map(number_in, leaves(analysis.tree))):
            for cell in run.cells:
                tree = analyser.tree(cell)
                if not cell.anchor and cell.value and any(number_in(leaf) == cell.value for leaf in leaves(tree)):
                    asked = (node for node in analyser.evaluator.reached(tree, cell) if isinstance(node, Reference))
                    found.update([cell] * any(analyser.evaluator.evaluate(node, cell) in (None, "") for node in asked))
    return found


def _is_idle(evidence: Evidence, cell: Cell, judges: bool) -> bool:
    if type(cell.value) is ErrorValue or cell in evidence.uncalculated or cell.anchor or cell.formula.size != (1, 1):
        return False
    if judges:
        decision = evidence.decisions.get(cell)
        return decision is None or (decision.outcome == "ok" and not (decision.of_capacity and decision.ratio != 0))
    return type(cell.value) is not float or cell.value == 0


def _findings(evidence: Evidence, cell: Cell, seen: set[Cell], stand_ins: Set[Cell]) -> Iterator[Finding]:
    chain = _chain(evidence, cell, stand_ins)
    guards = {each: found for each in chain if (found := _Guards(evidence, each, each in stand_ins)).conditions}
    if not guards or not seen.isdisjoint(guards):
        return
    seen.update(guards)
    conditions = [(each, *pair) for each, found in guards.items() for pair in found.conditions]
    if any(_sets_aside(evidence, *condition) for condition in conditions):
        return
    blamed = list(guards)[-1]
    flaw = tr("a guard leaves this row unjudged, although it has a demand")
    repair = Repair(blamed.number, flaw, {each.number: found.without for each, found in guards.items()})
    repaired = Repaired(evidence, [repair])
    demands = [
        (each, node, repaired.evaluator.evaluate(node, each))
        for each in chain
        for node in own_demands(evidence.analyser, each)
    ]
    demands = [demand for demand in demands if not is_filler(demand[2]) and type(demand[2]) not in (list, ErrorValue)]
    if not demands or all(_is_checked_elsewhere(evidence, each, node, chain) for each, node, _ in demands):
        return
    if all(type(value) is float and value < 0 for _, _, value in demands):
        yield from _negative(evidence, blamed, repaired, [fallback for _, _, fallback in conditions])
        return
    # Another kind of joint, or a size that needs no check, may well be meant.
    meant = any(_names_its_reason(evidence, *condition) for condition in conditions)
    if failure := repaired.failure():
        yield hidden_failure(evidence, repair.may_be_meant() if meant else repair, failure)
    elif not meant:
        judged = any(decision.of_capacity for decision in repaired.decisions()) and all(
            type(repaired.evaluator.held(each.sheet, each.row, each.column)) is not ErrorValue for each in chain
        )
        yield evidence.finding(blamed, "warning" if judged else "unsupported", flaw)


def _chain(evidence: Evidence, cell: Cell, stand_ins: Set[Cell]) -> list[Cell]:
    """The cell, and the formulas that it rests on through single cells and that show nothing."""
    chain = [cell]
    for each in chain:
        for area in evidence.reads(each):
            source = evidence.recalculation.cell(area.sheet, area.top, area.left) if area[1:3] == area[3:] else None
            if source is None or source in chain or source in evidence.template_cells or source.anchor:
                continue
            if source in stand_ins and "MIN" in each.shape.functions:
                continue  # a part that this joint does not have, and that is not to govern
            idle = type(source.value) is str or not source.value or source in stand_ins
            if idle or (each is cell and evidence.analyser.of_cell(source)):
                chain.append(source)
    return chain


class _Guards:
    """The guards that give their fallback in a cell, as conditions and fallbacks, and the formula without them."""

    def __init__(self, evidence: Evidence, cell: Cell, stands_in: bool) -> None:
        self._cell, self._evaluator, self._stands_in = cell, evidence.analyser.evaluator, stands_in
        self._analysis = evidence.home_made.analysis(cell) or evidence.analyser.of_cell(cell)
        self.conditions: list[tuple[Node, Node]] = []
        self.without = self._open(self._analysis.tree if self._analysis else evidence.analyser.tree(cell))

    def _open(self, node: Node) -> Node:
        name, parts = head(node), children(node)
        if name == "IFERROR" and len(parts) == 2 and _is_fallback(parts[1]):
            if type(self._evaluator.evaluate(parts[0], self._cell)) is ErrorValue and self._analysis:
                self.conditions.append((EMPTY, parts[1]))
            return self._open(parts[0]) if self._analysis else node
        if name != "IF" or len(parts) != 3 or (self._analysis and id(parts[0]) in self._analysis.deciding):
            return node
        answer = self._evaluator.evaluate(parts[0], self._cell)
        if type(answer) not in (bool, float):
            return node
        taken, other = parts[1:] if answer else parts[:0:-1]
        if isinstance(taken, Reference) and not (self._analysis and id(taken) in self._analysis.quantities):
            held = self._evaluator.evaluate(taken, self._cell)
            taken = Constant(held or "") if type(held) is not list and is_filler(held) else taken
        if not (_is_fallback(taken) or (self._stands_in and number_in(taken))):
            return self._open(taken)
        if all(isinstance(leaf, Constant) for leaf in leaves(other)) and not (
            self._analysis and id(other) in self._analysis.deciding
        ):
            return node
        self.conditions.append((parts[0], taken))
        return self._open(other)


def _is_fallback(node: Node) -> bool:
    return isinstance(node, Constant) and (type(node.value) is not float or node.value == 0)


def _sets_aside(evidence: Evidence, cell: Cell, condition: Node, _: Node) -> bool:
    """A cell holds the very words that the guard asks for."""
    evaluator = evidence.analyser.evaluator
    asked = (children(node) for node in nodes_in(condition) if head(node) in ("=", "<>") and names_a_case(node))
    return any(evaluator.evaluate(left, cell) == evaluator.evaluate(right, cell) for left, right in asked)


def _names_its_reason(evidence: Evidence, cell: Cell, condition: Node, fallback: Node) -> bool:
    if any(evidence.analyser.evaluator.evaluate(each, cell) in (None, "") for each in references(condition)):
        return False
    worded = isinstance(fallback, Constant) and not is_filler(fallback.value) and not says_ok(str(fallback.value))
    return names_a_case(condition) or (worded and compares_sizes(condition))


def _is_checked_elsewhere(evidence: Evidence, cell: Cell, demand: Node, chain: list[Cell]) -> bool:
    """As in a table with a pair of columns for each kind of joint, or for tension and for compression."""
    for area in evidence.analyser.areas(demand, cell):
        for dependent in evidence.dependents.of(cell_number(area.sheet, area.top, area.left)):
            analysis = evidence.analyser.of_cell(dependent) if dependent not in chain else None
            if analysis and any(area in evidence.analyser.areas(node, dependent) for node in analysis.demands):
                decision = evidence.decisions.get(dependent)
                if (
                    decision.of_capacity
                    if decision
                    else type(dependent.value) is float
                    and dependent.value > 0
                    and dependent in evidence.home_made.tested
                ):
                    return True
    return False


def _negative(evidence: Evidence, blamed: Cell, repaired: Repaired, fallbacks: list[Node]) -> Iterator[Finding]:
    """IF(C3>0,C3/D3,"") may mean only to pass over empty rows. One that says 圧縮, a dash or 0 means the sign."""
    decisions: list[Decision] = repaired.decisions()
    size = max((-decision.ratio for decision in decisions if decision.ratio), default=0)
    if size > 1 and all(fallback == EMPTY for fallback in fallbacks):
        message = tr(
            "a guard hides a negative demand; take its size with ABS, or write in the guard why it needs no check"
        )
        yield evidence.finding(blamed, "unsupported", message, size)
