"""The cells that a formula gathers, however it names them: by a list, a sum, OFFSET, INDEX or INDIRECT."""

from itertools import pairwise

from tsjxl.check.analysis.copies import Run
from tsjxl.check.analysis.evaluator import items
from tsjxl.check.analysis.trees import call, children, ends_of, head, moved, number_in, reference, references, rewritten
from tsjxl.check.evidence import Evidence
from tsjxl.check.neighbours import left_of
from tsjxl.check.words import is_total
from tsjxl.workbook import Area, Cell
from tsjxl.workbook.engine import Constant, Corner, Node, Reference, nodes_in

_FEWEST_LISTED = 3


def names_more_than_it_takes(evidence: Evidence, run: Run) -> bool:
    """E2:INDEX(E:E,3) names the whole column, and takes in two cells of it."""
    return len(run.cells) == 1 and any(map(_cuts_a_range, nodes_in(evidence.analyser.tree(run.first))))


def _cuts_a_range(node: Node) -> bool:
    """A colon between formulas, or an INDEX whose 0 takes a whole row or column."""
    return head(node) == ":" or (head(node) == "INDEX" and 0 in map(number_in, children(node)[1:]))


def taken_in(evidence: Evidence, cell: Cell) -> list[Area]:
    return [
        area for node in references(with_plain_ranges(evidence, cell)) for area in evidence.analyser.areas(node, cell)
    ]


def adds_up(evidence: Evidence, cell: Cell) -> bool:
    """=B2+B3+B4 in a row that is called a total. Elsewhere the terms are picked on purpose, as G+P+S are."""
    if len(cell.shape.reads) < _FEWEST_LISTED or cell.shape.functions or cell.shape.calls:
        return False
    labels = left_of(evidence.analyser, cell.sheet, cell.row, cell.column).values()
    return any(map(is_total, labels)) and all(area.left == cell.column for area in evidence.reads(cell))


def _terms(node: Node) -> list[Node]:
    return [term for part in children(node) for term in _terms(part)] if head(node) == "+" else [node]


def _worked_out(evidence: Evidence, cell: Cell, node: Node) -> Reference | None:
    """The range that a formula gives, unless an input chooses it."""
    name = head(node)
    gives_a_range = _cuts_a_range(node) or name == "INDIRECT" or (name == "OFFSET" and len(children(node)) > 3)
    start = _origin(node) if gives_a_range else None
    if start is None:
        return None
    rows, columns = (evidence.analyser.evaluator.evaluate(call(axis, node), cell, True) for axis in ("ROW", "COLUMN"))
    lines = [[int(each) for each in items(axis) if type(each) is float] for axis in (rows, columns)]
    if not all(lines):
        return None
    return reference(ends_of(start)[0], *(Corner(lines[0][end], lines[1][end], True, True) for end in (0, -1)))


def _origin(node: Node) -> str | None:
    """The reference from which a formula finds its cells, unless an input chooses them."""
    if isinstance(node, Reference):
        return node.text
    name, parts = head(node), children(node)
    if name == ":":
        ends = [_origin(part) for part in parts]
        return ends[0] if all(ends) else None
    if not parts or any(map(_reads_an_input, parts[1:])):
        return None
    if name == "INDIRECT":
        return str(parts[0].value) if len(parts) == 1 and isinstance(parts[0], Constant) else None
    return _origin(parts[0]) if name in ("INDEX", "OFFSET") else None


def _reads_an_input(node: Node) -> bool:
    if head(node) in ("COUNT", "COUNTA"):
        return False
    return isinstance(node, Reference) or head(node) == "ROW" or any(map(_reads_an_input, children(node)))


def with_plain_ranges(evidence: Evidence, cell: Cell) -> Node:
    """With each other way of naming B2:B4, such as MAX(B2,B3,B4), written as that range."""
    tree = evidence.analyser.tree(cell)
    tree = call("SUM", *_terms(tree)) if adds_up(evidence, cell) and head(tree) == "+" else tree

    def as_a_range(old: Node, new: Node) -> Node:
        if worked_out := _worked_out(evidence, cell, old):
            return worked_out
        parts = children(new) if head(new) in ("MAX", "MIN", "SUM") else ()
        found = [ends_of(part.text) for part in parts if isinstance(part, Reference)]
        cells = [ends[0] for sheet, ends in found if ends and ends[0] == ends[1] and sheet == found[0][0]]
        if len(cells) == len(parts) >= _FEWEST_LISTED and all(b == moved(a, 1, 0) for a, b in pairwise(cells)):
            return call(head(new), reference(found[0][0], cells[0], cells[-1]))
        return new

    return rewritten(tree, as_a_range)
