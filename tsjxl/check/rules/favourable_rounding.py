"""A pass that holds only because a ratio or a demand was rounded down or capped, or a capacity was rounded up.

Bad: =ROUNDDOWN(C2/D2,1), which makes 1.09 into 1.0. ROUND(C2/D2,2), making 1.004 into 1.00, is unchecked.
Good: =ROUNDUP(C2/D2,2).
"""

from collections.abc import Iterator

from tsjxl._language import tr
from tsjxl.check.analysis.copies import Precedents
from tsjxl.check.analysis.formula import CUTS, ROUNDS_DOWN, ROUNDS_TO_NEAREST, ROUNDS_UP, Analysis, leaves
from tsjxl.check.analysis.trees import children, head, number_in, rewritten
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding
from tsjxl.check.repairs import Repair, failures_after, hidden_failure
from tsjxl.check.words import is_filler
from tsjxl.workbook import Cell
from tsjxl.workbook.engine import Node, Reference

_MAY_FAVOUR = CUTS | ROUNDS_UP | ROUNDS_TO_NEAREST | {"MIN", "MAX", "IF", "+", "MOD"}  # x-MOD(x,s) is read as FLOOR
_MAY_LESSEN = ROUNDS_DOWN | ROUNDS_TO_NEAREST
_HALF_A_HUNDREDTH = 1.005


def favourable_rounding(evidence: Evidence) -> Iterator[Finding]:
    repairs, to_nearest = [], set()
    for cell, tree, functions in (*_after_capacities(evidence), *_on_the_way_to_demands(evidence)):
        if functions and not cell.anchor and not is_filler(cell.value if type(cell.value) is str else 1):
            flaw = tr("{function} moves the value in the joint's favour", function=min(functions))
            repairs.append(Repair(cell.number, flaw, {cell.number: tree}))
            to_nearest.update([cell.number] if functions <= ROUNDS_TO_NEAREST else [])
    failures = failures_after(evidence, repairs)
    for repair in repairs:
        if failure := failures.get(repair.blamed):
            slight = repair.blamed in to_nearest and (failure.ratio or 2) < _HALF_A_HUNDREDTH
            yield hidden_failure(evidence, repair._replace(if_ng="unsupported" if slight else "ng"), failure)


def _after_capacities(evidence: Evidence) -> Iterator[tuple[Cell, Node, set[str]]]:
    for run in evidence.runs if evidence.deciding else ():
        analysis = evidence.analyser.of_run(run)
        if analysis and not run.first.shape.functions.isdisjoint(_MAY_FAVOUR) and evidence.basis.share_of(run):
            exact = _exact(analysis)
            for cell in run.cells if exact[1] else ():
                own = evidence.analyser.of_cell(cell, run) or analysis
                yield cell, *(exact if own is analysis else _exact(own))


def _on_the_way_to_demands(evidence: Evidence) -> Iterator[tuple[Cell, Node, set[str]]]:
    """The cells that only round a force, which a check then takes as its demand."""
    analyser = evidence.analyser
    runs = [run for run in evidence.runs if not run.first.shape.functions.isdisjoint(_MAY_LESSEN)]
    if not (runs and evidence.deciding):
        return
    weighing = ((run, analysis) for run in evidence.runs if (analysis := analyser.of_run(run)))
    factors = ((run, part) for run, analysis in weighing for node in analysis.demands for part in _factors(node))
    areas = (area for run, part in factors if isinstance(part, Reference) for area in analyser.areas_read(part, run))
    demands = Precedents(evidence.copies, areas, direct=True)
    for cell in (cell for run in runs if not analyser.of_run(run) for cell in run.cells if cell in demands):
        tree = analyser.tree(cell)
        rounded = [part for leaf in leaves(tree) for part in _factors(leaf) if head(part) in _MAY_LESSEN]
        yield cell, _without(rounded, tree), set(map(head, rounded))


def _without(roundings: list[Node], tree: Node) -> Node:
    return rewritten(tree, lambda old, new: _unrounded(new) if old in roundings else new)


def _factors(node: Node) -> list[Node]:
    """The parts with which a quantity grows. A count that divides or multiplies it is whole on purpose."""
    name, parts = head(node), children(node)
    if name == "*" and all(number_in(part) is None for part in parts):
        return []
    if name in ("*", "+", "/", "ABS", "MAX", "SUM"):
        return [factor for part in parts[: 1 if name == "/" else None] for factor in _factors(part)]
    return [node]


def _unrounded(node: Node) -> Node:
    return _less_a_nudge(children(node)[0])


def _less_a_nudge(node: Node) -> Node:
    """x for x+0.5 or x+1, which only steers a rounding."""
    terms = [term for term in children(node) if not 0 < (number_in(term) or 0) <= 1]
    return terms[0] if head(node) == "+" and len(terms) == 1 else node


def _exact(analysis: Analysis) -> tuple[Node, set[str]]:
    """The formula without the functions that may favour it, and their names."""
    dropped = set()

    def without(old: Node, new: Node) -> Node:
        name, quantity = head(old), analysis.quantities.get(id(old))
        if name in _MAY_LESSEN and any(old is part for demand in analysis.demands for part in _factors(demand)):
            dropped.add(name)
            return _unrounded(new)
        if not quantity or not quantity.sign or name not in _MAY_FAVOUR:
            return new
        if name == "+":
            # INT(x)+1 rounds up.
            is_rounded_up = quantity.sign < 0 and any(head(part) in ROUNDS_DOWN for part in children(old))
            return _less_a_nudge(new) if is_rounded_up else new
        if name in ("MIN", "MAX", "IF"):
            # MIN(ratio,1), IF(ratio>1,1,ratio) or MAX(0,margin)
            cap = {("MAX", "margin", 1): 0, ("MIN", "ratio", -1): 1, ("IF", "ratio", -1): 1}.get(
                (name, quantity.role, quantity.sign)
            )
            options = list(zip(children(old), children(new), strict=True))[name == "IF" :]
            kept = [now for part, now in options if number_in(part) != cap]
            capped = cap is not None and (len(options), len(kept)) == (2, 1)
            if not capped or (name == "IF" and id(children(old)[0]) not in analysis.tests):
                return new
        elif name in (CUTS if quantity.sign > 0 else ROUNDS_UP) and quantity.role != "margin":
            return new  # but a margin may be negative, and is then rounded towards 0
        else:
            kept = [children(new)[0] if name in ROUNDS_UP else _unrounded(new)]
        dropped.add(name)
        return kept[0]

    return rewritten(analysis.tree, without), dropped
