"""What the rules know about a recalculated workbook. Each fact is worked out once, when a rule first asks."""

from collections.abc import Iterator
from functools import cached_property

from tsjxl._language import tr
from tsjxl.check.analysis.analyser import Analyser
from tsjxl.check.analysis.copies import Copies, Precedents, Run, area_at, areas_around
from tsjxl.check.analysis.dependents import Dependents
from tsjxl.check.analysis.formula import Analysis
from tsjxl.check.decisions import VERDICT_FUNCTIONS, Decision, Decisions, by_function, by_method, by_template
from tsjxl.check.findings import Finding, Kind, with_ratio
from tsjxl.check.template_cells import template_cells
from tsjxl.check.words import has_an_ok, offers_verdict, says_ok
from tsjxl.workbook import (
    Area,
    Cell,
    CellIndex,
    ErrorValue,
    Form,
    Formula,
    Recalculation,
    Value,
    cell_name,
    downstream,
    first_causes,
    forms_in,
    marks_in,
    numbered_cell,
)
from tsjxl.workbook.engine import CIRCULAR, NOT_IMPLEMENTED, Shape

# The shape of an error value that was typed into its cell.
TYPED = Shape()


class Evidence:
    def __init__(self, recalculation: Recalculation) -> None:
        self.recalculation, self.book = recalculation, recalculation.book
        # The templates' marks, by sheet, column and row.
        self.marks = {number: found for number, sheet in enumerate(self.book.sheets) if (found := marks_in(sheet))}
        self.template_sheets = self.marks.keys()
        # Cells that look like verdicts, but that a rule knows to be none.
        self.set_aside: list[Cell] = []
        # The template sheets that have lost their marks.
        self.unmarked: set[int | None] = set()
        # By the finding that says so, how a verdict came out once a flaw was repaired.
        self.unearned: dict[Finding, Decision] = {}
        self.ratios: dict[Finding, float] = {}
        # The findings that a waiver sets aside although a verdict rests on their cell, since they may be meant.
        self.waivable: set[Finding] = set()

    def finding(
        self, cell: Cell | int, kind: Kind, message: str, ratio: float | None = None, *, waivable: bool = False
    ) -> Finding:
        """A cell that holds no formula goes by its number."""
        sheet, row, column = numbered_cell(cell) if isinstance(cell, int) else (cell.sheet, cell.row, cell.column)
        finding = Finding(self.book.sheets[sheet].name, cell_name(row, column), kind, with_ratio(message, ratio))
        if ratio is not None:
            self.ratios[finding] = ratio
        if waivable:
            self.waivable.add(finding)
        return finding

    def reads(self, cell: Cell) -> list[Area]:
        """The cells that a formula refers to, from any of the cells that it fills."""
        return self.recalculation.reads(cell.anchor or cell)

    @cached_property
    def forms(self) -> list[Form]:
        return forms_in(self.recalculation)

    @cached_property
    def obstacles(self) -> dict[Cell, str | None]:
        """The cells that could not be calculated, each with why; None where it only inherits that."""
        return _obstacles_in(self.recalculation)

    @cached_property
    def uncalculated(self) -> set[Cell]:
        """The cells that could not be calculated, and all that rest on them."""
        return downstream(self.obstacles, self.recalculation.cells, self.recalculation.reads)

    @cached_property
    def copies(self) -> Copies:
        return Copies(self.recalculation)

    @cached_property
    def analyser(self) -> Analyser:
        return Analyser(self.copies)

    @property
    def dependents(self) -> Dependents:
        return self.analyser.dependents

    @cached_property
    def template_cells(self) -> set[Cell]:
        """The formulas that a template wrote, which its own rules look after."""
        unmarked = (cell for cell in self.recalculation.cells if cell.sheet in self.unmarked) if self.unmarked else ()
        return template_cells(self.recalculation, self.forms).union(unmarked)

    @cached_property
    def runs(self) -> list[Run]:
        """The formulas that the engineer wrote."""
        if len(self.template_cells) == len(self.recalculation.cells):
            return []
        return [run for run in self.copies.runs if run.first not in self.template_cells]

    @cached_property
    def home_made(self) -> Decisions:
        return Decisions(self.analyser, self.runs, self.uncalculated)

    @cached_property
    def deciding(self) -> dict[Run, Analysis]:
        return self.home_made.deciding if self.runs else {}

    @cached_property
    def decisions(self) -> dict[Cell, Decision]:
        made = dict(self.home_made.made) if self.runs else {}
        if self.template_cells:
            left_out = self.uncalculated.union(self.set_aside)
            own = (by_template(cell, cell.value) for cell in self.recalculation.cells if cell in self.template_cells)
            made |= {decision.cell: decision for decision in own if decision and decision.cell not in left_out}
        for cell, function, outcome in self.recalculation.outcomes:
            if function in VERDICT_FUNCTIONS and cell not in self.template_cells and cell not in self.uncalculated:
                decision = by_function(cell, outcome.value)
                if decision and (cell not in made or (decision.fails and says_ok(str(cell.value)) is None)):
                    made[cell] = decision
            elif function == "TSJ_CHECKS" and cell not in self.uncalculated:
                decision = by_method(cell, outcome.value)
                if decision and (cell not in made or (decision.fails and not made[cell].fails)):
                    made[cell] = decision
        return made

    def offers_verdict(self, cell: Cell) -> bool:
        """Whether a formula is there to give a verdict, whatever it gives now."""
        if cell in self.decisions or offers_verdict(cell.shape):
            return True
        analysis = self.deciding.get(self.copies.run_of(cell)) if self.deciding else None
        return bool(analysis and analysis.judges)

    def is_remark(self, cell: Cell) -> bool:
        """Words of failure that rest on no capacity and stand against no OK."""
        decision = self.decisions.get(cell)
        return bool(decision and not (decision.of_capacity or has_an_ok(cell.shape) or cell in self.template_cells))

    @cached_property
    def basis(self) -> Precedents:
        """The calls and the verdicts, and all that they rest on."""
        runs = [
            run
            for run in self.copies.runs
            if run.first.shape.calls or run in self.deciding or has_an_ok(run.first.shape)
        ]
        areas = [area_at(run.first)._replace(bottom=run.bottom) for run in runs]
        return Precedents(self.copies, areas + list(areas_around(c for c in self.decisions if not self.is_remark(c))))

    @cached_property
    def errors(self) -> list[Cell]:
        """The cells that hold an error value."""
        cells = [cell for cell in self.recalculation.cells if type(cell.value) is ErrorValue]
        return [cell for cell in cells if cell not in self.uncalculated] + list(_typed_errors(self.recalculation))

    @cached_property
    def error_causes(self) -> list[Cell]:
        return first_causes(self.errors, self.reads)

    @cached_property
    def cautions(self) -> list[Cell]:
        """The templates' message cells that now give a warning."""
        return self._remarks("警告")

    @cached_property
    def notices(self) -> list[Cell]:
        """The templates' message cells that now refuse an input."""
        return self._remarks("入力エラー")

    @cached_property
    def first_notices(self) -> list[Cell]:
        """A template turns a bad input into an error value, and says why in a cell that reads it. Others echo that."""
        spoilt, causes = CellIndex(self.errors), CellIndex(self.error_causes)
        return [n for n in self.notices if causes.first_in(self.reads(n)) or not spoilt.first_in(self.reads(n))]

    def _remarks(self, opening: str) -> list[Cell]:
        cells = self.recalculation.cells if self.template_sheets else ()
        remarks = (cell for cell in cells if type(cell.value) is str and cell.value.startswith(opening))
        return [cell for cell in remarks if cell.sheet in self.template_sheets and cell not in self.uncalculated]


def saved_value(recalculation: Recalculation, cell: Cell) -> Value:
    """openpyxl drops a formula's value, but leaves the other cells of its array as they were."""
    if cell.anchor is None or cell.formula.saved is None:
        return cell.formula.saved
    return recalculation.book.sheets[cell.sheet].spilled.get((cell.row, cell.column))


def _typed_errors(recalculation: Recalculation) -> Iterator[Cell]:
    for sheet, content in enumerate(recalculation.book.sheets):
        for column, values in content.constants.items():
            if ErrorValue in map(type, values.values()):
                for row, value in values.items():
                    if type(value) is ErrorValue:
                        yield Cell(-1, sheet, row, column, Formula(row, column, "", value), TYPED, value=value)


def _obstacles_in(recalculation: Recalculation) -> dict[Cell, str | None]:
    cells = recalculation.cells
    found: dict[Cell, str | None] = {}
    for error, reason in (
        (CIRCULAR, tr("the formula is part of a circular reference")),
        (NOT_IMPLEMENTED, tr("this formula cannot be calculated here")),
    ):
        affected = [cell for cell in cells if cell.value is error]
        found |= dict.fromkeys(affected) | dict.fromkeys(first_causes(affected, recalculation.reads), reason)
    found |= {recalculation.numbered(number): reason for number, reason in recalculation.runtime.obstacles.items()}
    return found | {cell: cell.shape.obstacle for cell in cells if cell.shape.obstacle and not cell.anchor}
