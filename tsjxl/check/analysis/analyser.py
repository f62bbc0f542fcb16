"""The analysis of each formula of a workbook, made when it is first asked for."""

from functools import cached_property

from tsjxl.check.analysis.copies import Copies, Run
from tsjxl.check.analysis.dependents import Dependents
from tsjxl.check.analysis.evaluator import Evaluator, items
from tsjxl.check.analysis.formula import Analysis
from tsjxl.check.analysis.quantities import FORCES, Quantity, joined, unknown
from tsjxl.check.analysis.trees import UNREADABLE, areas_of, children, head, is_relative, number_in, references, tree_of
from tsjxl.functions import CATALOGUE
from tsjxl.workbook import Area, Cell, Value
from tsjxl.workbook.engine import Node, Reference, Shape, nodes_in


class Analyser:
    def __init__(self, copies: Copies) -> None:
        self.copies, self.recalculation = copies, copies.recalculation
        self.evaluator = Evaluator(self.recalculation)
        self._trees: dict[Shape, Node] = {}
        # None for a run that rests on no capacity.
        self._of_runs: dict[Run, Analysis | None] = {}
        self._of_variants: dict[tuple[Run, Shape], Analysis] = {}
        self._of_areas: dict[Area, Quantity | None] = {}

    @cached_property
    def dependents(self) -> Dependents:
        return Dependents(self.copies)

    def tree(self, cell: Cell) -> Node:
        if cell.shape not in self._trees:
            self._trees[cell.shape] = tree_of(cell.anchor or cell, self.recalculation.scope)
        return self._trees[cell.shape]

    def areas(self, node: Node, at: Cell) -> list[Area]:
        """All that a part of a formula refers to."""
        return [area for each in references(node) for area in areas_of(each, at.anchor or at, self.recalculation.scope)]

    def areas_read(self, node: Node, run: Run) -> list[Area]:
        """The same for all the cells of a run."""
        first = run.first
        areas = self.areas(node, first)
        if len(run.cells) == 1 or first.anchor or first.formula.size != (1, 1):
            return areas
        ends = zip(areas, self.areas(node, run.cells[-1]), strict=True)
        return [a._replace(top=min(a.top, b.top), bottom=max(a.bottom, b.bottom)) for a, b in ends]

    def of_run(self, run: Run) -> Analysis | None:
        if run not in self._of_runs:
            self._analyse_from_the_leaves(run)
        return self._of_runs[run]

    def of_cell(self, cell: Cell, run: Run | None = None) -> Analysis | None:
        """A copy with other numbers typed into it has a tree of its own."""
        run = run or self.copies.run_of(cell)
        analysis = self.of_run(run)
        if analysis is None or cell.shape is run.first.shape:
            return analysis
        if (run, cell.shape) not in self._of_variants:
            self._of_variants[run, cell.shape] = self.analyse(self.tree(cell), cell)
        return self._of_variants[run, cell.shape]

    def analyse(self, tree: Node, at: Cell) -> Analysis:
        """Any tree, analysed as if it stood in place of a cell's own."""
        return Analysis(tree, _Surroundings(self, self.copies.run_of(at)))

    def _analyse_from_the_leaves(self, start: Run) -> None:
        """Without recursion, as a chain of cells may be long. A run that rests on itself learns nothing from that."""
        waiting: list[tuple[Run, list[Area] | None]] = [(start, None)]
        while waiting:
            run, areas = waiting.pop()
            if areas is not None:
                given = [self.quantity_in(area) for area in areas]
                if any(given) or run.first.shape.calls:
                    analysis = self._of_runs[run] = Analysis(self.tree(run.first), _Surroundings(self, run))
                    if analysis.tree is UNREADABLE:
                        analysis.quantity = unknown(given)
            elif run not in self._of_runs:
                self._of_runs[run] = None
                areas = self.copies.areas_read(run)
                waiting.append((run, areas))
                sources = (
                    source for area in areas if area not in self._of_areas for source in self.copies.within(area)
                )
                waiting += [(source, None) for source in sources if source not in self._of_runs]

    def quantity_in(self, area: Area) -> Quantity | None:
        if area not in self._of_areas:
            analyser = (self._of_runs.get(run) for run in self.copies.within(area))
            self._of_areas[area] = joined({analysis.quantity: None for analysis in analyser if analysis})
        return self._of_areas[area]

    def unit_of_ratio(self, node: Node, at: Cell, depth: int = 8) -> float:
        """What a ratio shows when the demand equals the capacity: 100 if it is in per cent, and otherwise 1."""
        hundreds = [head(each) for each in nodes_in(node) if 100 in map(number_in, children(each)[head(each) == "/" :])]
        if "*" in hundreds or "/" in hundreds:
            return 100 if hundreds.count("*") > hundreds.count("/") else 1
        analysis = self.of_cell(at)
        sources = {self.tree(run.first): run.first for a in self.areas(node, at) for run in self.copies.within(a)}
        depth = min(depth, 1) if analysis and analysis.makes_a_ratio else depth
        units = (self.unit_of_ratio(tree, cell, depth - 1) for tree, cell in sources.items())
        return max(units, default=1) if depth else 1

    @cached_property
    def forces(self) -> set[float]:
        """The forces that the workbook's tables of details hold."""
        tables = (outcome.value for _, name, outcome in self.recalculation.outcomes if CATALOGUE[name].kind == "table")
        rows = (row for table in tables if type(table) is list for row in table if len(row) > 2)
        return {row[1] for row in rows if row[2] in FORCES}


def own_demands(analyser: Analyser, cell: Cell) -> list[Node]:
    """A cell's demands, without those that all the rows of its table share."""
    analysis = analyser.of_cell(cell)
    if analysis is None:
        return []
    shared = is_relative(analysis.tree)
    return [node for node in analysis.demands if (is_relative(node) if shared else any(references(node)))]


class _Surroundings:
    def __init__(self, analyser: Analyser, run: Run) -> None:
        self._analyser, self._run = analyser, run
        self._first = run.first.anchor or run.first

    def quantity(self, reference: Reference, column: int | None = None, row: int | None = None) -> Quantity | None:
        found = []
        for area in self._analyser.areas_read(reference, self._run):
            if column:
                area = area._replace(left=area.left + column - 1, right=area.left + column - 1)
            if row:
                area = area._replace(top=area.top + row - 1, bottom=area.top + row - 1)
            found.append(self._analyser.quantity_in(area))
        return joined(found)

    def quantity_of_indirect_references(self) -> Quantity | None:
        reads = self._analyser.recalculation.runtime.reads
        return joined(
            self._analyser.quantity_in(area) for cell in self._run.cells for area in reads.get(cell.number, ())
        )

    def value(self, node: Node) -> Value:
        value = self._analyser.evaluator.evaluate(node, self._first)
        return next(items(value))

    def is_force(self, node: Node) -> bool:
        value = self._analyser.evaluator.evaluate(node, self._first, array=True)
        return type(value) is float and value in self._analyser.forces
