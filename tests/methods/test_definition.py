"""A mistake in a method is an error when the method is defined."""

import pytest

from tsjxl.calc import Number
from tsjxl.equations import EquationError
from tsjxl.methods import Check, Input, Limit, Method, Section, Spring, Step

FORCE = Input("N", Number("Tension", "引張力", "kN"), 10, load="tension")
AREA, STRENGTH = Input("A", Number("Area", "断面積", "mm²"), 100), Input("F", Number("Strength", "強度", "N/mm²"), 235)


def method(*lines, **more):
    return Method("tie/引張", "引張材", "Tie", "", [Section("", "", [FORCE, AREA, STRENGTH, *lines])], **more)


def check(equation):
    return Check("R", "引張", "Tension", equation)


@pytest.mark.parametrize("equation", ["N·10³/(A·F)", "N/(A·F/10³)", "√((N·10³/(A·F))² + 0.1)", "max(0, N·10³/A)/F"])
def test_a_sound_ratio_is_taken(equation):
    assert method(check(equation)).load_checks == [check(equation)]


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ([check("N·10³/(A·F_y)")], "unknown symbol F_y"),
        ([Limit("", "", "t ≥ 6", "")], "unknown symbol t"),
        ([check("N/A")], "no ratio"),
        ([check("N/(A·F)")], r"no ratio: its unit is 10\^3"),
        ([check("N·10³/(A·F) + A")], "mixes the units"),
        ([check("cos(A)")], "needs a pure number"),
        ([Step("x", "", "", "A % 2")], "cannot be evaluated"),
        ([Step("x", "", "", "erf(A)")], "no function erf"),
        ([Step("x", "", "", "A", call="AIJ_PA(A)")], "AIJ_PA takes 2 to 3 arguments"),
        ([Step("x", "", "", "A·(F")], "cannot be read"),
        ([Step("x", "", "", "A > 1 のとき F")], "needs a last case"),
        ([Step("x", "", "", "y"), Step("y", "", "", "x")], "rests on itself"),
        ([Step("A", "", "", "F")], "defined twice"),
        ([Input("M", Number("", "", "kN"), 1, load="moment")], "cannot be in kN"),
    ],
)
def test_a_mistake_is_named_with_its_method(lines, cause):
    with pytest.raises(EquationError, match=f"tie/引張: .*{cause}"):
        method(*lines)


def test_a_spring_is_held_to_the_symbols_too():
    with pytest.raises(EquationError, match="unknown symbol K"):
        method(springs=[Spring("tension", "CURVE_ELASTIC_PLASTIC(K, 10)")])
