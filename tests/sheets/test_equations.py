import math

import pytest

from tsjxl.equations import symbols_in
from tsjxl.sheets.equations import Place, Scope, formula
from tsjxl.workbook.engine import evaluate_formula


@pytest.mark.parametrize(
    ("equation", "expected"),
    [
        ("−3²", -9),
        ("(−3)²", 9),
        ("2^3^2", 512),
        ("10 − (4 − 1)", 7),
        ("12/(2·3)", 2),
        ("12/(6/2)", 4),
        ("2·{1 + 2}³", 54),
        ("−(1 + 2)·2", -6),
        ("√12·√(1 + 2)", 6),
        ("π·2⁴", 16 * math.pi),
        ("⌈0.3/0.1⌉ + ⌈2.1⌉", 6),
        ("min(3, 2) + max(1, abs(−4))", 6),
        ("1 ≤ 5 ≤ 3 のとき 1\n2 ≠ 2 または 1 = 1 のとき 2\nそれ以外 3", 2),
        ('1 > 0 かつ 2 < 1 のとき 1\nそれ以外 "a − b = c"', "a − b = c"),
    ],
)
def test_a_formula_means_what_its_equation_does(equation, expected):
    assert evaluate_formula(formula(equation, Scope({}))).value == pytest.approx(expected)


def test_only_a_negative_radicand_makes_a_mode_absent():
    def value(equation):
        return evaluate_formula(formula(equation, Scope({}), may_not_exist=True)).value

    assert [value("1 + √(4 − 5)"), value("1 + √(9 − 5)"), value("1 + √(1/0)")] == ["解なし", 3, "#DIV/0!"]


def test_in_a_table_a_column_means_its_row_and_the_rest_stays_fixed():
    places = {"h_i": Place(10, 1, 4), "b": Place(2, 9)}
    equation = "b·h_i + Σ_above(h_i) + Σ_below(h_i) + prev(h_i) + Σ(h_i) + h_i[1]"
    assert formula(equation, Scope(places, 2)) == "$J$3*B13+SUM(B11:B12)+SUM(B14:B14)+B12+SUM($B$11:$B$14)+B11"
    assert formula("Σ_above(h_i) + prev(h_i)", Scope(places, 0)) == "0+0"


def test_symbols_keep_their_case_and_primes():
    assert symbols_in("λ ≤ Λ のとき π·a′\nそれ以外 min(a, 面)") == {"λ", "Λ", "a′", "a", "面"}


@pytest.mark.parametrize(("equation", "error"), [("x + 1", KeyError), ("sinh(1)", ValueError), ("2 3", ValueError)])
def test_a_slip_in_an_equation_stops_the_build(equation, error):
    with pytest.raises(error):
        formula(equation, Scope({}))
