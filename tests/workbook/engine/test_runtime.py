"""The order of calculation, copied sheets, and trials."""

import pytest
from openpyxl.worksheet.formula import ArrayFormula

from tests.books import CALL, GOOD, PY, book, found, saved
from tsjxl.workbook import Recalculation, read_book
from tsjxl.workbook.cells import cell_number
from tsjxl.workbook.engine import CIRCULAR, Place, parse
from tsjxl.workbook.recalculate import recalculate


def test_a_long_chain_that_runs_upwards_makes_each_call_once():
    cells = {f"A{row}": f"={CALL}+SUM(A{row + 1}:B{row + 1})" for row in range(1, 2001)}
    values = recalculate(book(cells))
    assert values.value("S", 1, 1) == pytest.approx(2000 * PY)
    assert len(values.calls) == 2000


@pytest.mark.parametrize("length", [1, 2, 100])
def test_every_cell_of_a_ring_is_circular_even_under_iferror(length):
    cells = {f"A{row}": f"=IFERROR(A{row % length + 1},1)" for row in range(1, length + 1)}
    values = recalculate(book(cells | {"B1": "=IF(TRUE,1,B1)"}))
    assert {cell.value for cell in values.cells if cell.column == 1} == {CIRCULAR}
    assert values.value("S", 1, 2) == 1


def test_a_lambda_that_calls_itself_for_ever_is_refused():
    endless = "=LET(f,LAMBDA(g,g(g)),f(f))"
    assert found(book(GOOD | {"A1": endless})) == ["unchecked", "unsupported A1"]


def test_a_formula_as_deep_as_excel_allows():
    deep = "IF(A2=1,2," * 64 + "65" + ")" * 64
    assert recalculate(book({"A1": f"={deep}"})).value("S", 1, 1) == 65


def test_copies_of_a_sheet_each_read_their_own_cells():
    formulas = {"B1": "=A1+SUM(A1:A2)+$A$1", "B2": "=S!A1+A1", "B3": "=rate", "B4": '=INDIRECT("A1")'}
    cells = formulas | {f"T!{cell}": text for cell, text in formulas.items()} | {"A1": 1, "T!A1": 10}
    values = recalculate(book(cells, {"S!rate": "2", "T!rate": "3"}))
    assert [[values.value(sheet, row, 2) for row in (1, 2, 3, 4)] for sheet in "ST"] == [[3, 2, 2, 1], [30, 11, 3, 10]]
    assert {area.sheet for area in values.reads(values.cell(1, 1, 2))} == {1}


def test_row_in_a_spill_is_its_first_row():
    values = recalculate(saved({}, {"A2:A4": ("=_xlfn.SEQUENCE(3)+ROW()", 0)}))
    assert [values.value("S", row, 1) for row in (2, 3, 4)] == [3, 4, 5]


def test_the_1904_calendar():
    workbook = read_book(book({"A1": "=DATE(1904,1,2)", "A2": '=TEXT(0,"yyyy")'}))
    workbook.date1904 = True
    assert [cell.value for cell in Recalculation(workbook).calculate().cells] == [1, "1904"]


def test_a_trial_changes_nothing_and_recalculates_only_what_it_is_told_to():
    values = recalculate(book(GOOD | {"D1": "=SUM(B:B)"}))
    capacity, verdict, total = values.cells
    weaker = values.trial(results=lambda cell, name, result: result / 2)
    assert (weaker.value(verdict.number), weaker.value(total.number)) == ("NG", pytest.approx(PY / 2))
    typed = values.trial(among={total}, values={capacity.number: 1.0, cell_number(0, 900, 2): 2.0})
    assert (typed.value(verdict.number), typed.value(total.number)) == ("OK", 3)
    assert [cell.value for cell in values.cells] == [pytest.approx(PY), "OK", pytest.approx(PY)]


def test_a_trial_copies_formulas_into_other_cells():
    values = recalculate(book({"A1": 1, "A2": 5, "B1": "=A1*2"}))
    below, beside = cell_number(0, 2, 2), cell_number(0, 2, 3)
    trial = values.trial(among=(), formulas={below: values.cells[0], beside: (parse("A1+1"), Place(0, 1, 2, 1, 2))})
    assert (trial.value(below), trial.value(beside)) == (10, 11)


def test_a_part_of_a_formula_is_evaluated_with_each_copys_own_numbers():
    rows = range(1, 101)
    values = recalculate(book({f"A{row}": row for row in rows} | {f"B{row}": f"=A{row}*{row}.5<=1" for row in rows}))
    parts = [values.evaluate(cell.shape.tree.operands[0], cell) for cell in values.cells]
    assert parts == [row * (row + 0.5) for row in rows]


def test_a_magnified_last_digit_is_not_stale_but_a_changed_input_is():
    capacity = {"B1": (GOOD["B1"], PY), "C1": (GOOD["C1"], "OK"), "A1": 25}
    near = 0.30000000000002
    magnified = {"D1": 0.3, "E1": ("=D1*1", near), "F1": ("=(E1-0.3)*1E+14", (near - 0.3) * 1e14)}
    assert found(saved(capacity | magnified)) == ["pass"]
    assert found(saved(capacity | magnified | {"D1": 0.4}))[:2] == ["fail", "stale E1"]


@pytest.mark.parametrize(
    "formula",
    [
        '=_xlfn.XLOOKUP("J2"&"X",A:A&B:B,C:C)',
        '=_xlfn.XLOOKUP(1,(A:A="J2")*(B:B="X"),C:C)',
        '=IFERROR(_xlfn.XLOOKUP("J2"&"X",A:A&B:B,C:C),0)',
        '=_xlfn.XLOOKUP("J2",A:A,C:C*1,,0,-1)',
        '=SUM(_xlfn.XLOOKUP("J2"&"X",A:A&B:B,C:D))',
        '=_xlfn.XLOOKUP("J2"&"X",T!1:1&T!2:2,T!3:3)',
    ],
)
def test_xlookup_pairs_a_whole_column_with_an_array_made_of_whole_columns(formula):
    rows = [("J1", "X", 10), ("J2", "Y", 20), ("J2", "X", 80)]
    cells = {f"{'ABC'[n]}{row}": value for row, each in enumerate(rows, 1) for n, value in enumerate(each)}
    cells |= {f"T!{'ABC'[row]}{n}": value for row, each in enumerate(rows) for n, value in enumerate(each, 1)}
    assert recalculate(book(cells | {"F1": ArrayFormula("F1", formula)})).value("S", 1, 6) == 80
