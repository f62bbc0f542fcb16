"""The tables of a home-made sheet, as their copied formulas show them. No heading is read for its meaning.

A table runs down or across. A `step` is one joint's row (or column), and a `line` is the column (or row) of one item.
"""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

from tsjxl.check.analysis.copies import Run, area_at, positions
from tsjxl.check.analysis.trees import ends_of, outline_of, references
from tsjxl.check.evidence import Evidence
from tsjxl.check.neighbours import label_column, left_of, stride_of
from tsjxl.check.words import is_filler, is_total
from tsjxl.workbook import Area, Cell, Value, cell_number, numbered_cell

_WIDEST_GAP = 3


@dataclass(eq=False)
class CopiedFormula:
    """The copies of one formula along a line, by their steps."""

    evidence: Evidence
    down: bool
    cells: dict[int, Cell] = field(default_factory=dict)

    @cached_property
    def model(self) -> Cell:
        """A joint that is in use shows best what the inputs are."""
        return next(
            (cell for cell in self.cells.values() if not is_filler(cell.value)), next(iter(self.cells.values()))
        )

    @cached_property
    def line(self) -> int:
        return self.model.column if self.down else self.model.row

    @cached_property
    def step(self) -> int:
        return self.model.row if self.down else self.model.column

    def number(self, step: int, line: int | None = None, sheet: int | None = None) -> int:
        line, sheet = line or self.line, self.model.sheet if sheet is None else sheet
        return cell_number(sheet, step, line) if self.down else cell_number(sheet, line, step)

    def value(self, step: int, line: int | None = None, sheet: int | None = None) -> Value:
        return self.evidence.recalculation.runtime.get(self.number(step, line, sheet))

    def step_of(self, area: Area) -> int | None:
        first, last = (area.top, area.bottom) if self.down else (area.left, area.right)
        return first if first == last else None

    def moving(self, cell: Cell) -> list[Area]:
        """What a copy reads that differs from one joint to the next."""
        analyser = self.evidence.analyser
        ends = ((node, ends_of(node.text)[1] or ()) for node in references(analyser.tree(cell)))
        nodes = (n for n, pair in ends if not all(end.row_fixed if self.down else end.column_fixed for end in pair))
        return [area for node in nodes for area in analyser.areas(node, cell)]

    @cached_property
    def reads_own_joint(self) -> bool:
        areas = self.moving(self.model)
        if not self.down and any(area.top != area.bottom for area in areas):
            return False  # a row of totals
        return all(self.step_of(a) == self.step if a.sheet == self.model.sheet else self.step_of(a) for a in areas)

    @cached_property
    def inputs(self) -> dict[tuple[int, int, int], type]:
        """The cells that are filled in for the model's joint: by sheet, line and offset in steps, what each holds."""
        recalculation, own = self.evidence.recalculation, self.step
        found, formulas = {}, [self.model]
        for formula in formulas:
            for sheet, row, column in positions(recalculation, filter(self.step_of, self.moving(formula))):
                step, line = (row, column) if self.down else (column, row)
                cell, here = recalculation.cell(sheet, row, column), sheet == self.model.sheet
                if here and step != own:
                    continue
                if cell and here and any(a.sheet == sheet and self.step_of(a) == own for a in self.moving(cell)):
                    formulas += [cell] * (cell not in formulas)
                elif (value := self.value(step, line, sheet)) not in (None, "") and not (
                    cell and (cell.shape.calls or (here and self.evidence.analyser.of_cell(cell)))
                ):
                    found[sheet, line, step - own] = type(value)
        return found

    def has_inputs(self, step: int) -> bool:
        held = ((self.value(step + offset, line, sheet), kind) for (sheet, line, offset), kind in self.inputs.items())
        return all(type(value) is kind and value != "" for value, kind in held)


def copied_runs(evidence: Evidence) -> Iterator[Run]:
    """The ordinary formulas that a call or a verdict rests on, or that rest on a capacity."""
    for run in evidence.runs:
        first, analysis = run.first, evidence.analyser.of_run(run)
        is_ordinary = not first.anchor and first.formula.size == (1, 1) and (first.shape.reads or first.shape.calls)
        matters = (analysis and analysis.quantity) or evidence.basis.share_of(run)
        if is_ordinary and matters and first.sheet not in evidence.template_sheets:
            yield run


def tables_in(evidence: Evidence, runs: list[Run]) -> list["Table"]:
    """Formulas that share a step make a table. One that is not copied makes none unless it has headings."""
    found: dict[object, CopiedFormula] = {}
    for run in runs:
        first, outline = run.first, outline_of(evidence.analyser.tree(run.first))
        down = found.setdefault((first.sheet, True, first.column, outline), CopiedFormula(evidence, True))
        down.cells.update(zip(range(run.top, run.bottom + 1), run.cells, strict=True))
        if len(run.cells) == 1:
            row = first.sheet, False, first.row, label_column(evidence.analyser, first), outline
            found.setdefault(row, CopiedFormula(evidence, False)).cells[first.column] = first
    tables: list[list[CopiedFormula]] = []
    owners: dict[object, list[CopiedFormula]] = {}
    for formula in sorted((each for each in found.values() if each.reads_own_joint), key=lambda each: -len(each.cells)):
        steps = [(formula.model.sheet, formula.down, step) for step in formula.cells]
        if table := next(filter(None, map(owners.get, steps)), None):
            table.append(formula)
        elif len(steps) > 1 or _is_under_headings(formula):
            tables.append([formula])
            owners.update(dict.fromkeys(steps, tables[-1]))
    return [Table(formulas) for formulas in tables if formulas[0].down or len(formulas) > 1]


def _is_under_headings(formula: CopiedFormula) -> bool:
    model = formula.model

    def is_headed(line: int) -> bool:
        return type(formula.evidence.book.sheets[model.sheet].constant(model.row - 1, line)) is str

    if not (formula.down and is_headed(formula.line)):  # first, since its inputs may lie at the end of a long chain
        return False
    lines = [line for sheet, line, _ in formula.inputs if sheet == model.sheet]
    return bool(lines) and all(map(is_headed, lines))


class Table:
    def __init__(self, formulas: list[CopiedFormula]) -> None:
        self.formulas, self._first, self._evidence = formulas, formulas[0], formulas[0].evidence
        self.steps: set[int] = set().union(*(formula.cells for formula in formulas))
        self._sheet = sheet = formulas[0].model.sheet
        self._inputs = {line: kind for each in formulas for (at, line, _), kind in each.inputs.items() if at == sheet}
        self._numbers = sorted(line for line, kind in self._inputs.items() if kind is float)

    @cached_property
    def load_lines(self) -> list[int]:
        """The lines of the numbers that go into no capacity."""
        analyses = ((each, self._evidence.analyser.of_cell(each.model)) for each in self.formulas)
        capacities = (each for each, it in analyses if it and it.quantity and it.quantity.role == "resistance")
        return sorted(set(self._numbers) - {line for each in capacities for _, line, _ in each.inputs})

    @cached_property
    def bare_steps(self) -> set[int]:
        """Those under the table's headings, also on a second page, with a joint's inputs and none of its formulas."""
        first, evidence, sheet = self._first, self._evidence, self._sheet
        columns = evidence.book.sheets[sheet].constants, evidence.recalculation.columns
        rows = {
            row for line in self._numbers for row in (*columns[0].get(line, ()), *columns[1].get((sheet, line), ()))
        }
        others = sorted((rows if first.down else set(range(1, evidence.recalculation.runtime.extent[1]))) - self.steps)
        held = {step: [first.value(step, line) for line in self._numbers] for step in others}
        kinds = {step: list(map(type, values)) for step, values in held.items()}
        headings = [s for s in others if float not in kinds[s] and kinds[s].count(str) >= min(2, len(self._numbers))]

        def heading_of(step: int) -> int:
            return headings[above - 1] if (above := bisect_left(headings, step)) else 0

        own, joints = heading_of(min(self.steps)), sorted(self.steps)
        near = max(_WIDEST_GAP, stride_of(step in self.steps or None for step in range(joints[-1] + 1)))
        found: set[int] = set()
        for step in others:
            lines = [line for line, kind in zip(self._numbers, kinds[step], strict=True) if kind is float]
            if not lines or held.get(heading_of(step)) != held.get(own):
                continue
            at = bisect_left(joints, step)
            distance = min(abs(step - joint) for joint in joints[max(at - 1, 0) : at + 1])
            filled = sum(type(first.value(step, line)) is kind for line, kind in self._inputs.items())
            # The further from the table, the more it must look like a joint that was forgotten.
            if distance > near:
                is_read = any(any(evidence.dependents.of(first.number(step, line))) for line in lines)
                if is_read or not first.down or (len(lines) == 1 and heading_of(step) == own):
                    continue
            if filled >= len(self._inputs) / (2 if distance == 1 else 1) and self._is_a_joint(step, lines):
                found.add(step)
                joints.insert(at, step)
        return found

    def _is_a_joint(self, step: int, lines: list[int]) -> bool:
        """Not a row of totals, nor of the columns' numbers, nor a constant that the whole table refers to."""
        evidence, first = self._evidence, self._first
        numbering = [first.value(step, line) for line in range(lines[0], first.line + 2)]
        if stride_of(numbering) > 1:
            numbering = [value for value in numbering if value is not None]
        if len(numbering) > 2 and all(type(a) is float and b == a + 1 for a, b in pairwise(numbering)):
            return False
        labels = left_of(evidence.analyser, self._sheet, step, lines[0]) if first.down else range(1, lines[0])
        if any(is_total(first.value(step, line)) for line in labels):
            return False
        for number in (first.number(step, line) for line in lines):
            cell, (sheet, *at) = evidence.recalculation.runtime.cells.get(number), numbered_cell(number)
            if cell and any(area.sheet == sheet and first.step_of(area) != step for area in evidence.reads(cell)):
                return False
            others = (each for each in evidence.dependents.of(number) if first.step_of(area_at(each)) != step)
            if any((sheet, *at, *at) in evidence.reads(each) for each in others):
                return False
        return True
