"""The formulas that are copied along a home-made table, down or across, with the inputs that each row gives them."""

from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import cast

from tsjxl.check.analysis.copies import area_at, positions
from tsjxl.check.analysis.trees import ZERO, ends_of, references, rewritten
from tsjxl.check.evidence import Evidence
from tsjxl.check.neighbours import left_of, stride_of
from tsjxl.check.words import is_filler, is_total
from tsjxl.workbook import Area, Cell, Value, cell_number
from tsjxl.workbook.engine import Constant, Node, Reference


@dataclass(eq=False)
class Pattern:
    """Copies of one formula along a column, or along a row if not `down`. Each reads only its own joint's cells.

    A `step` is a row of a table that runs down, and a `line` one of its columns.
    """

    evidence: Evidence
    down: bool
    outline: Node
    cells: dict[int, Cell] = field(default_factory=dict)

    @cached_property
    def model(self) -> Cell:
        return next(iter(self.cells.values()))

    @cached_property
    def line(self) -> int:
        return self.model.column if self.down else self.model.row

    def number(self, step: int, line: int | None = None, sheet: int | None = None) -> int:
        line, sheet = line or self.line, self.model.sheet if sheet is None else sheet
        return cell_number(sheet, step, line) if self.down else cell_number(sheet, line, step)

    def step_of(self, area: Area) -> int | None:
        first, last = (area.top, area.bottom) if self.down else (area.left, area.right)
        return first if first == last else None

    def moving(self, cell: Cell) -> list[Area]:
        """What a copy reads that differs from one joint to the next."""
        analyser = self.evidence.analyser
        ends = ((node, ends_of(node.text)[1]) for node in references(analyser.tree(cell)))
        nodes = (
            n for n, pair in ends if pair and not all(end.row_fixed if self.down else end.column_fixed for end in pair)
        )
        return [area for node in nodes for area in analyser.areas(node, cell)]

    @cached_property
    def inputs(self) -> dict[tuple[int, int, int], type]:
        """The cells that are filled in for the model's joint: by sheet, line and offset in steps, what each holds."""
        recalculation, own = self.evidence.recalculation, self.step_of(area_at(self.model)) or 0
        found, waiting, seen = {}, [self.model], {self.model}
        while waiting:
            for sheet, row, column in positions(
                recalculation, [a for a in self.moving(waiting.pop()) if self.step_of(a)]
            ):
                step, line = (row, column) if self.down else (column, row)
                cell, here = recalculation.cell(sheet, row, column), sheet == self.model.sheet
                if here and step != own:
                    continue
                if cell and here and any(a.sheet == sheet and self.step_of(a) == own for a in self.moving(cell)):
                    waiting += [cell] * (cell not in seen)
                    seen.add(cell)
                elif (value := recalculation.runtime.get(cell_number(sheet, row, column))) not in (None, "") and not (
                    cell and (cell.shape.calls or (here and self.evidence.analyser.of_cell(cell)))
                ):
                    found[sheet, line, step - own] = type(value)
        return found

    def given(self, step: int) -> list[bool]:
        """For each input, whether this step has it."""
        values = self.evidence.recalculation.runtime
        held = (
            (values.get(self.number(step + offset, line, sheet)), kind)
            for (sheet, line, offset), kind in self.inputs.items()
        )
        return [type(value) is kind and value != "" for value, kind in held]

    def is_a_total(self, step: int, line: int) -> bool:
        """By what the step holds before this line."""
        values = self.evidence.recalculation.runtime
        lines = left_of(self.evidence.analyser, self.model.sheet, step, line) if self.down else range(1, line)
        return any(is_total(values.get(self.number(step, each))) for each in lines)

    def has_beside_it(self, line: int) -> bool:
        """Whether a line holds constants, set apart from the table by an empty line or with labels of their own."""
        values, step = self.evidence.recalculation.runtime, min(self.cells)
        held = {each: values.get(self.number(step, each)) for each in range(1, max(line, self.line) + 1)}
        stride = stride_of(held[each] for each in range(1, self.line + 1))
        filled = [each for each, value in held.items() if value is not None]
        is_headed = line < self.line and type(values.get(self.number(step - 1, line))) is str
        label = max((each for each in filled if line - stride <= each < line), default=0)
        labelled = not is_headed and type(held.get(label)) is str and self.number(step, label) not in values.cells
        between = (each for each in filled if each >= min(line, self.line))
        return labelled or any(after - before > stride for before, after in pairwise(between))

    @cached_property
    def is_own_joints(self) -> bool:
        own, areas = self.step_of(area_at(self.model)), self.moving(self.model)
        if not self.down and any(area.top != area.bottom for area in areas):
            return False  # a row of totals
        return all(self.step_of(a) == own if a.sheet == self.model.sheet else self.step_of(a) for a in areas)


def outline_of(tree: Node) -> Node:
    """The formula without the numbers that are typed into it."""
    return rewritten(tree, lambda old, new: ZERO if isinstance(old, Constant) and type(old.value) is float else new)


def skeleton_of(tree: Node) -> Node:
    """The formula without its numbers and references."""
    return rewritten(outline_of(tree), lambda old, new: ZERO if isinstance(old, Reference) else new)


def single_cells(evidence: Evidence, cell: Cell) -> list[tuple[Reference, Area]]:
    """The references of a formula that are to one cell each."""
    found = ((node, evidence.analyser.areas(node, cell)) for node in references(evidence.analyser.tree(cell)))
    return [(node, areas[0]) for node, areas in found if len(areas) == 1 and areas[0][1:3] == areas[0][3:]]


def labels_of(evidence: Evidence, area: Area) -> list[Value]:
    """The texts that are typed to the left of a cell."""
    sheet, columns = evidence.book.sheets[area.sheet], sorted(left_of(evidence.analyser, *area[:3]))
    return [text for column in columns if type(text := sheet.constant(area.top, column)) is str]


def patterns_in(evidence: Evidence) -> list[Pattern]:
    """Of the formulas that a call or a verdict rests on, or that rest on a capacity. Several rules ask for them."""
    return [pattern for pattern in copies_in(evidence) if pattern.is_own_joints]


def copies_in(evidence: Evidence) -> list[Pattern]:
    """The same, with those that read other rows too."""
    if _patterns not in evidence.kept:
        evidence.kept[_patterns] = _patterns(evidence)
    return cast("list[Pattern]", evidence.kept[_patterns])


def _patterns(evidence: Evidence) -> list[Pattern]:
    found: dict[object, Pattern] = {}
    for run in evidence.runs:
        first = run.first
        if first.sheet in evidence.template_sheets or first.anchor or first.formula.size != (1, 1):
            continue
        analysis = evidence.analyser.of_run(run)
        if not ((analysis and analysis.quantity) or evidence.basis.share_of(run)) or not (
            first.shape.reads or first.shape.calls
        ):
            continue
        outline = outline_of(evidence.analyser.tree(first))
        pattern = found.setdefault((first.sheet, True, first.column, outline), Pattern(evidence, True, outline))
        pattern.cells.update(zip(range(run.top, run.bottom + 1), run.cells, strict=True))
        if len(run.cells) == 1:
            found.setdefault((first.sheet, False, first.row, outline), Pattern(evidence, False, outline)).cells[
                first.column
            ] = first
    for pattern in found.values():  # a row that is in use shows best what the inputs are
        pattern.model = next((cell for cell in pattern.cells.values() if not is_filler(cell.value)), pattern.model)
    return list(found.values())
