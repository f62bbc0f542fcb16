"""Holding each operand of a formula against the same operand in its copies, to find the one that went astray."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cached_property

from tsjxl._language import tr
from tsjxl.check.analysis.copies import Run
from tsjxl.check.analysis.trees import ORDERINGS, children, fixed, head, is_relative, rewritten, skeleton_of
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import shown
from tsjxl.check.neighbours import is_in_a_side_list, label_column, labels_of
from tsjxl.check.repairs import Repair, Repaired
from tsjxl.check.words import is_filler
from tsjxl.functions import CATALOGUE
from tsjxl.workbook import Area, Cell, Value, cell_name, cell_number
from tsjxl.workbook.engine import Constant, Node, Reference, nodes_in


def typed_over(value: Value) -> str:
    return tr("{value} is typed where the rest of the table has a formula", value=shown(value))


def operand_repairs(evidence: Evidence, runs: list[Run]) -> Iterator[Repair]:
    """Copies are alike but for their operands. They stand in one column, of any sheet, or along one row."""
    families: dict[tuple[object, ...], list[tuple[Run, list[Node]]]] = defaultdict(list)
    for run in runs:
        first, tree = run.first, evidence.analyser.tree(run.first)
        skeleton, nodes = skeleton_of(tree), list(nodes_in(tree))
        families[True, first.column, skeleton].append((run, nodes))
        if len(run.cells) == 1:
            label = label_column(evidence.analyser, first)
            families[False, first.sheet, first.row, label, skeleton].append((run, nodes))
    for (down, *_), family in families.items():
        for position in range(len(family[0][1])) if len(family) > 1 or len(family[0][0].cells) > 1 else ():
            if any(isinstance(nodes[position], Reference) for _, nodes in family):
                nodes_of = {run: nodes[position] for run, nodes in family}
                yield from _Operand(evidence, nodes_of, position, bool(down)).repairs()


class _Operand:
    """One operand of a formula, in all its copies."""

    def __init__(self, evidence: Evidence, nodes: dict[Run, Node], position: int, down: bool) -> None:
        self._evidence, self._nodes, self._position, self._down = evidence, nodes, position, down
        self._values = evidence.recalculation.runtime
        self._reads = {run: area for run, node in nodes.items() if (area := self._single_cell(node, run.first))}

    def repairs(self) -> Iterator[Repair]:
        if not self._reads:
            return
        model = self._model
        alike = [run for run, node in self._nodes.items() if node == self._nodes[model] and is_relative(node)]
        for run in self._nodes:
            yield from self._astray(run)
        if self._down and alike:
            yield from self._typed_in_a_block([run for run in alike if len(run.cells) == 1])
            cells = [cell for run in alike if run.first.sheet == model.first.sheet for cell in run.cells]
            yield from self._off_its_cells(cells, self._reads[alike[0]]) if cells[1:] else ()

    @cached_property
    def _model(self) -> Run:
        """A copy that reads its own joint; else one that is written as most are."""
        counts = Counter(self._nodes.values())
        return max(self._reads, key=lambda run: (self._is_own(self._reads[run], run.first), counts[self._nodes[run]]))

    def _single_cell(self, node: Node, cell: Cell) -> Area | None:
        areas = self._evidence.analyser.areas(node, cell) if isinstance(node, Reference) else []
        return areas[0] if len(areas) == 1 and areas[0][1:3] == areas[0][3:] else None

    def _is_own(self, area: Area, cell: Cell) -> bool:
        return area.sheet == cell.sheet and (area.top == cell.row if self._down else area.left == cell.column)

    def _held(self, area: Area, below: int = 0) -> Value:
        return self._values.get(cell_number(*area[:3]) + below)

    def _is_unread(self, area: Area) -> bool:
        return type(self._held(area)) is float and not any(self._evidence.dependents.of(cell_number(*area[:3])))

    def _pointed_at(self, cell: Cell, due: Area) -> Repair:
        """The repair that makes a copy read another cell."""
        evidence = self._evidence
        tree, scope = evidence.analyser.tree(cell), evidence.recalculation.scope
        node = list(nodes_in(tree))[self._position]
        if read := self._single_cell(node, cell):
            name = f"{scope.sheets[read.sheet]}!" * (read.sheet != due.sheet) + cell_name(*read[1:3])
            flaw = tr("the formula reads {cell}, and {due} seems to be meant", cell=name, due=cell_name(*due[1:3]))
        else:
            flaw = tr("the formula differs from the rest of the table")
        repaired = rewritten(tree, lambda old, new: fixed(due, scope) if old is node or (read and old == node) else new)
        return Repair(cell.number, flaw, {cell.number: repaired}, if_ok="warning" if read else None)

    def _astray(self, run: Run) -> Iterator[Repair]:
        """The copies that read another joint's cell, or a typed number, although they have a cell of their own."""
        model = self._model
        evidence, first, theirs, node = self._evidence, model.first, self._reads[model], self._nodes[run]
        in_one_table = self._is_own(theirs, first) and run.first.sheet == first.sheet
        if node == self._nodes[model] and is_relative(node):
            return
        for cell in run.cells:
            row, column = theirs.top + cell.row - first.row, theirs.left + cell.column - first.column
            due = Area(cell.sheet if theirs.sheet == first.sheet else theirs.sheet, row, column, row, column)
            read = self._single_cell(node, cell)
            if read == due or min(row, column) < 1 or self._held(due) in (None, ""):
                continue
            in_line = read is not None and (read.left == column if self._down else read.top == row)
            moves = self._single_cell(self._nodes[model], cell) == due
            if moves and in_one_table:
                is_astray = (in_line and read.sheet == due.sheet) if read else isinstance(node, Constant)
            elif moves and due.sheet != cell.sheet:  # a link to a table on another sheet
                is_astray = in_line and self._is_copied and not evidence.basis.holds(*due[:3])
            elif read != theirs or not self._is_unread(due):
                is_astray = False
            else:
                is_astray = (in_one_table and self._fills_a_column) or (
                    self._down and self._held(due) != self._held(theirs) and self._is_labelled_alike(due, theirs)
                )
            if is_astray:
                yield self._pointed_at(cell, due)
            else:
                return  # nor is the rest of a long run

    @cached_property
    def _is_copied(self) -> bool:
        return sum(len(run.cells) for run, node in self._nodes.items() if node == self._nodes[self._model]) > 1

    def _is_labelled_alike(self, area: Area, other: Area) -> bool:
        return labels_of(self._evidence.analyser, area) == labels_of(self._evidence.analyser, other) != []

    @cached_property
    def _fills_a_column(self) -> bool:
        """Whether numbers go down from a fixed cell exactly as far as the table does, unlike a list of constants."""
        top = self._reads[self._model]
        cells = [cell for run in self._nodes for cell in run.cells if cell.sheet == top.sheet]
        used = [cell.row - top.top for cell in cells if not is_filler(cell.value)] or [0]
        is_filled = (
            all(type(self._held(top, n)) is float for n in used) and type(self._held(top, used[-1] + 1)) is not float
        )
        return self._down and is_filled and not is_in_a_side_list(self._evidence.analyser, top, cells[0].column)

    def _off_its_cells(self, cells: list[Cell], top: Area) -> Iterator[Repair]:
        """Where the copies agree, and what they read shows that they are wrong."""
        evidence, first, last = self._evidence, cells[0], cells[-1]
        held = [self._held(top, cell.row - first.row) for cell in cells]
        tree = evidence.analyser.tree(first)
        node = list(nodes_in(tree))[self._position]
        parent = next((each for each in nodes_in(tree) if any(part is node for part in children(each))), node)
        offset = top.top - first.row if top.sheet == first.sheet else None
        if offset in (1, -1) and last.row - first.row + 1 == len(cells):  # a row out throughout
            cell = first if offset == 1 else last
            due = top._replace(top=cell.row, bottom=cell.row)
            if type(held[-1 if offset == 1 else 0]) is not float and self._is_unread(due):
                yield self._pointed_at(cell, due)
        if None not in held and "" not in held:
            return
        if head(parent) in ("*", *ORDERINGS) and type(held[0]) is float and set(held[1:]) == {None}:  # for want of a $
            if offset != 0 or is_in_a_side_list(evidence.analyser, top, first.column):
                yield from (self._pointed_at(cell, top)._replace(if_ok=None) for cell in cells[1:] if cell.value != "")
        elif head(parent) in CATALOGUE and (given := next((v for v in held if v not in (None, "")), None)) is not None:
            argument = next(
                a for a, part in zip(CATALOGUE[head(parent)].arguments, children(parent), strict=False) if part is node
            )
            for cell, value in zip(cells, held, strict=True) if not argument.required else ():
                if value not in (None, ""):
                    given = value
                elif type(cell.value) is float:
                    yield from self._with_input(cell, cell_number(*top[:3]) + cell.row - first.row, given)

    def _with_input(self, cell: Cell, number: int, given: Value) -> Iterator[Repair]:
        """An optional input that is empty among filled ones, if the default then makes the joint stronger."""
        flaw = tr(
            "this input is empty, so the default is taken and not the {value} of its neighbour", value=shown(given)
        )
        repair = Repair(number, flaw, {number: Constant(given)}).may_be_meant()._replace(if_ok="warning")
        then = Repaired(self._evidence, [repair]).evaluator.held(cell.sheet, cell.row, cell.column)
        analysis = self._evidence.analyser.of_cell(cell)
        sign = analysis.quantity.sign if analysis and analysis.quantity else 0
        if type(then) is float and then != cell.value and (float(cell.value or 0) - then) * sign >= 0:
            yield repair

    def _typed_in_a_block(self, runs: list[Run]) -> Iterator[Repair]:
        """A number where a like block has the formula of a capacity or a ratio, and this one has its inputs too."""
        evidence, analyser = self._evidence, self._evidence.analyser
        reads = ((run.first, self._reads[run]) for run in runs)
        sources = {a: evidence.recalculation.cell(*a[:3]) for c, a in reads if a.sheet == c.sheet and a.top != c.row}
        home, model = next(((a, cell) for a, cell in sources.items() if cell and analyser.of_cell(cell)), (None, None))
        for area in (area for area, cell in sources.items() if cell is None and type(self._held(area)) is float):
            if home and model and labels_of(analyser, area) == labels_of(analyser, home):
                tree, number = analyser.tree(model), cell_number(*area[:3])
                there = Cell(number, *area[:3], model.formula, model.shape)
                inputs = [analyser.areas(tree, cell) for cell in (model, there)]
                if inputs[0] != inputs[1] and all(
                    type(self._held(a)) is type(self._held(b)) for a, b in zip(*inputs, strict=False)
                ):
                    yield Repair(number, typed_over(self._held(area)), {number: tree}, {number: model}, if_ok="warning")
