"""A joint of 19.1 kN under 30 kN never passes, however its verdict is written."""

import io
from pathlib import Path

import openpyxl
import pytest

from tests.books import CALL, book, found

OVERLOADED = {"A1": f"={CALL}", "B1": 30}
WORKBOOKS = Path(__file__).parents[2] / "workbooks"
VERDICT = 'IF(B1/A1<=1,"OK","NG")'
EMPTY_CAPACITY = '=IF(F2="","",EYT_PY(25,F2,19,325))'


@pytest.mark.parametrize(
    "formula",
    [
        f'IF(B1/2<=A1,"OK","NG")&" / "&{VERDICT}',
        f'IF(B1/2<=A1,"OK","NG")&{VERDICT}',
        f'TEXT(B1/A1,"0.00")&{VERDICT}',
        f'{VERDICT}&TEXT(B1/A1,"0.00")',
        'IF(B1/A1<=1,"≦1.0 ○",">1.0 ×")',
        '"105×105 判定"&IF(B1<=A1,"○","×")',
        'IF(B1<=A1,"OK","曲げOK（せん断NG）")',
        'IF(B1>A1,"Fail - shear","OK")',
    ],
)
def test_the_branch_that_was_taken_decides(formula):
    assert found(book(OVERLOADED | {"C1": f"={formula}"})) == ["fail", "ng C1"]
    assert found(book(OVERLOADED | {"B1": 10, "C1": f"={formula}"})) == ["pass"]


@pytest.mark.parametrize("word", ["NO", "要検討", "△", ""])
def test_an_unknown_word_in_place_of_ok_is_ng(word):
    cells = OVERLOADED | {"C1": f'=IF(B1="","-",IF(B1<=A1,"OK","{word}"))'}
    assert found(book(cells)) == ["fail", "ng C1"]
    assert found(book(cells | {"B1": 10})) == found(book(cells | {"B1": None})) == ["pass"]


@pytest.mark.parametrize(
    "formula", ['"判定(OK/NG): "&IF(B1/2<=A1,"OK","NG")', 'IF(A1>0,"Ng = "&B1&" kN","")', 'IF(D1="","","OK")']
)
def test_a_legend_a_symbol_or_an_unused_row_is_no_finding(formula):
    assert found(book(OVERLOADED | {"C1": f"={formula}"})) == ["pass"]


@pytest.mark.parametrize(
    ("cells", "at"),
    [
        ({"C1": '=IFERROR(IF(#REF!/A1<=1,"OK","NG"),"")'}, "C1"),
        ({"B1": "30kN", "C1": f'=IFERROR({VERDICT},"")'}, "C1"),
        ({"B1": "abc", "C1": f'=IFERROR({VERDICT},"OK")'}, "C1"),
        ({"B2": 0, "C1": '=IFERROR(IF(B1/(A1*B2)<=1,"OK","NG"),"-")'}, "C1"),
        ({"B1": "30kN", "D1": "=IFERROR(B1/A1,0.5)", "C1": '=IF(D1<=1,"OK","NG")'}, "D1"),
        ({"B1": "=IFERROR(no_such_name,1)", "C1": f"={VERDICT}"}, "B1"),
        ({"A2": EMPTY_CAPACITY, "C1": '=IF(OR(B1=0,A2>=B1),"OK","NG")'}, "C1"),
        ({"A2": EMPTY_CAPACITY, "D1": "=A2>=B1", "C1": '=IF(D1,"OK","NG")'}, "D1"),
        ({"A2": '=TEXT(A1,"0.0")', "B1": "100", "C1": '=IF(A2>=B1,"OK","NG")'}, "C1"),
    ],
)
def test_a_check_that_was_not_done_fails(cells, at):
    assert found(book(OVERLOADED | cells))[:2] == ["fail", f"error {at}"]


@pytest.mark.parametrize(
    "cells",
    [
        {"B1": 10, "C1": f'=IFERROR({VERDICT},"")', "C2": '=IFERROR(IF(B2/A2<=1,"OK","NG"),"")'},
        {"B1": 10, "C1": f"={VERDICT}", "D1": "=IFERROR(1/0,0)"},
        {"A2": "-", "C1": '=IF(OR(A2="-",A2>=B1),"OK","NG")'},
    ],
)
def test_ordinary_guards_are_no_finding(cells):
    assert found(book(OVERLOADED | cells)) == ["pass"]


@pytest.mark.parametrize(
    ("demand", "at"), [(None, "C1"), (0, "C1"), (-10, "C1"), ('=IFERROR(VLOOKUP("J9",F1:G2,2,0),1)', "B1")]
)
def test_an_ok_against_no_real_demand_is_a_warning(demand, at):
    assert found(book(OVERLOADED | {"B1": demand, "C1": f"={VERDICT}"})) == ["pass", f"warning {at}"]


@pytest.mark.parametrize("name", ["band-plate", "band-plate-plain"])
def test_a_template_without_its_hidden_column_is_unchecked(name):
    workbook, saved = openpyxl.load_workbook(WORKBOOKS / f"{name}.xlsx"), io.BytesIO()
    for row in workbook["計算書"].iter_rows():
        for cell in row:
            if str(cell.value).startswith("tsjxl/"):
                cell.value = None
    workbook.save(saved)
    assert found(saved.getvalue()) == ["unchecked", "unsupported 計算書!A3"]


def test_a_verdict_added_to_a_template_is_read_like_any_other():
    workbook, saved = openpyxl.load_workbook(WORKBOOKS / "band-plate.xlsx"), io.BytesIO()
    workbook["計算書"]["P1"] = f'="1.57"&IF(30<={CALL},"OK","NG")'
    workbook.save(saved)
    assert found(saved.getvalue()) == ["fail", "ng 計算書!P1"]


def test_a_template_pasted_as_values_does_not_pass_with_its_neighbour():
    caption = openpyxl.load_workbook(WORKBOOKS / "band-plate.xlsx")["計算書"]["A3"].value
    assert found(book({"A1": f"={CALL}", "T!A3": caption, "T!A8": "OK"})) == ["unchecked", "unsupported T!A3"]
