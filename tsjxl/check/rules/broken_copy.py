"""A cell that is unlike its copies, in a table, in a repeated block or on a copied sheet.

It is given what its copies have, in a trial: their formula, their reference or their input.

Bad: 31.89 typed among copies of =EYT_PY(B2,150,19,325,90); =C2/D3 or =$C$2/D3 under =C2/D2; a row of bare inputs.
Good: a row that only says 2階; a row of totals; =C3*$K$2/D3, where K2 is a factor for the whole table.
"""

from collections import Counter
from collections.abc import Iterator

from tsjxl._language import tr
from tsjxl.check.analysis.copies import area_at
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding
from tsjxl.check.operands import operand_repairs, typed_over
from tsjxl.check.repairs import Repair, findings_for
from tsjxl.check.tables import CopiedFormula, Table, copied_runs, tables_in
from tsjxl.check.words import is_filler, sets_aside
from tsjxl.workbook import Cell, numbered_cell
from tsjxl.workbook.engine import Constant, Reference


def broken_copy(evidence: Evidence) -> list[Finding]:
    runs = list(copied_runs(evidence))
    repairs = list(operand_repairs(evidence, runs))
    for table in tables_in(evidence, runs):
        steps = table.steps | table.bare_steps
        for step in sorted({step for formula in table.formulas for step in steps - formula.cells.keys()}):
            repairs += _missing_formulas(evidence, table, step)
        repairs += (repair for formula in table.formulas for repair in _other_limit(evidence, formula))
    return findings_for(evidence, repairs)


def _with_formulas(evidence: Evidence, flaw: str, models: dict[int, Cell], blamed: int) -> Repair:
    trees = {number: evidence.analyser.tree(cell) for number, cell in models.items()}
    return Repair(blamed, flaw, trees, models, if_ok="warning")


def _missing_formulas(evidence: Evidence, table: Table, step: int) -> Iterator[Repair]:
    """One repair for the cells of a joint that lack the table's formula, and one for each that has another."""
    cells, is_bare = evidence.recalculation.runtime.cells, step in table.bare_steps
    flaws, models, lacking = {}, {}, []
    for formula in (each for each in table.formulas if step not in each.cells):
        if len(formula.cells) == 1 and not evidence.analyser.of_cell(formula.model):
            continue
        number, value = formula.number(step), formula.value(step)
        model = formula.cells.get(step - 1) or formula.cells.get(step + 1) or formula.model
        is_inside = step - 1 in formula.cells and step < max(formula.cells) if not formula.inputs else True
        is_due, is_a_verdict = is_inside and formula.has_inputs(step), evidence.offers_verdict(formula.model)
        if (cell := cells.get(number)) and (cell.shape.reads or cell.shape.calls):
            yield from _other_formula(evidence, table, formula, cell, model) if is_due else ()
        elif value is not None and not (type(value) is str and is_filler(value)):
            if is_due:
                flaws[number], models[number] = typed_over(value), model
        elif value is None or is_a_verdict:
            if is_bare and not any(each.number(step) in cells for each in table.formulas):
                flaws[number] = tr("the inputs are filled in, but the table's formulas were not copied here")
                models[number] = model
                lacking += [formula] * (is_a_verdict and not is_due)
            elif is_due:
                models[number] = model
                if _is_missed(evidence, table, formula, step):
                    flaws[number] = tr("the formula that the rest of the table has is missing here")
    if not flaws:
        return
    repair = _with_formulas(evidence, flaws[min(flaws)], models, min(flaws))
    typed = [value for each in table.formulas if each.number(step) not in cells and (value := each.value(step))]
    if any(type(value) is str and sets_aside(value) for value in typed):
        repair = repair.may_be_meant()
    elif not is_bare and not any(n in flaws for n, model in models.items() if evidence.basis.holds(*numbered_cell(n))):
        repair = repair._replace(waivable=all(map(is_filler, typed)))  # an option that is calculated, and not judged
    elif lacking and any(type(lacking[0].value(step, line)) is float for line in table.load_lines):
        repair = repair._replace(if_ok="unsupported")
    if is_bare and not any(map(evidence.offers_verdict, models.values())):
        repair = _in_another_joints_place(table, step, repair)
    yield repair


def _is_missed(evidence: Evidence, table: Table, formula: CopiedFormula, step: int) -> bool:
    """Whether an empty cell matters: a verdict rests on it, or it is the verdict of something that nothing judges."""
    if not evidence.offers_verdict(formula.model):
        return evidence.basis.holds(*numbered_cell(formula.number(step)))
    if len(formula.cells) == 1 and all(
        formula.value(step, line) == formula.value(formula.step, line) for line in table.load_lines
    ):
        return False  # another option for the one joint that is judged
    down, across = (step - formula.step, 0) if formula.down else (0, step - formula.step)
    for sheet, row, column, *_ in formula.moving(formula.model):
        cell = evidence.recalculation.cell(sheet, row + down, column + across)
        analysis = evidence.analyser.of_cell(cell) if cell else None
        # A ratio that no verdict reads has a finding of its own.
        speaks = analysis and (analysis.judges or (analysis.quantity and analysis.quantity.role == "ratio"))
        if not (speaks or evidence.home_made.tested.holds(sheet, row + down, column + across)):
            return True
    return False


def _in_another_joints_place(table: Table, step: int, repair: Repair) -> Repair:
    """One verdict on the whole table does not reach a row beyond its range, so the inputs are tried within it."""
    inputs = {
        formula.number(formula.step + offset, line, sheet): Constant(value)
        for formula in table.formulas
        for (sheet, line, offset), kind in formula.inputs.items()
        if type(value := formula.value(step + offset, line, sheet)) is kind
    }
    return repair._replace(trees={**repair.trees, **inputs}, if_ng="unsupported")


def _other_formula(evidence: Evidence, table: Table, formula: CopiedFormula, cell: Cell, model: Cell) -> list[Repair]:
    repair = _with_formulas(
        evidence, tr("the formula differs from the rest of the table"), {cell.number: model}, cell.number
    )
    steps = {formula.step_of(area) for area in formula.moving(cell) if area.sheet == cell.sheet}
    if steps and formula.step_of(area_at(cell)) not in steps:  # a total, or another joint's answer taken over
        is_taken_over = isinstance(evidence.analyser.tree(cell), Reference) and steps <= table.steps
        return [repair._replace(if_ok=None)] * is_taken_over
    return [repair.may_be_meant()] * (len(formula.cells) >= max(len(table.steps) - 1, 2))


def _other_limit(evidence: Evidence, formula: CopiedFormula) -> Iterator[Repair]:
    """One verdict among many whose limit was changed."""
    if formula.model.shape.calls or not evidence.home_made.analysis(formula.model):
        return
    shapes = {cell.shape: cell for cell in formula.cells.values()}
    if 1 < len(shapes) < len(formula.cells) or len(shapes) == 3:
        trees = Counter(map(evidence.analyser.tree, formula.cells.values()))
        if sorted(trees.values()) == [1, len(formula.cells) - 1] != [1, 1]:
            odd, *_, usual = sorted(shapes.values(), key=lambda cell: trees[evidence.analyser.tree(cell)])
            flaw = tr("the formula differs from the rest of the table")
            yield _with_formulas(evidence, flaw, {odd.number: usual}, odd.number).may_be_meant()
