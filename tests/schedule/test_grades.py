"""Names and drawing signs in place of numbers."""

from math import pi

import pytest

from tsjxl.functions import CATALOGUE
from tsjxl.methods import Input
from tsjxl.schedule.grades import look_up_of
from tsjxl.schedule.opening import refusal_of
from tsjxl.sheets.build import editions, sheets_of


def test_a_steel_grade_in_a_cell_or_a_constant(run):
    done = run("d,l,fe,fy,direction\n25,150,19,325,90\n25,150,19,SNR490B,90\n25,150,19,ｓｎ４９０,90\n")
    assert done.numbers() == pytest.approx([19.1] * 3, abs=0.05)
    assert "fy SNR490B = 325" in done.said
    assert run("d,l,fe,direction\n25,150,19,90\n", "--set", "fy=SN490").numbers() == done.numbers()[:1]
    assert "got 'SS999'" in run("d,l,fe,fy\n25,150,19,SS999\n").column("message")[0]


def test_thick_steel_is_weaker(run):
    done = run("ts,bs,fy\n40,100,SS400\nPL-50,100,SS400\n", function="HYBRID_PYS")
    assert done.numbers() == pytest.approx([40 * 100 * 0.235, 50 * 100 * 0.215])
    assert run("b,t,fy,weld,web_fy\n100,9,SS400,5,SS400\n", function="BAND_P").numbers() == pytest.approx([211.5])


def test_a_bolt_by_its_size_and_grade(run):
    done = run("d,f\nM27,ABR490\n24,10.9\n", function="GJ_BOLT_T")
    assert done.numbers() == pytest.approx([pi * 24.85**2 / 4 * 0.325, pi * 24**2 / 4 * 0.9])


def test_lamina_grades(run):
    table = "e,fb\n7000/5000/5000/5000/7000,25\nL70/L50/L50/L50/L70,L70\nL70 5000 L50 L50 L70,25\n"
    first, *others = run(table, "--set", "t=30", "--set", "direction=0/90/0/90/0", function="CLT_MB").numbers()
    assert others == [first, first]


def test_a_column_of_grades_is_offered_for_the_missing_strength(refusal):
    assert '--column fy="鋼種"' in refusal("d,l,fe,鋼種\n25,150,19,SS400\n")


@pytest.mark.parametrize("size", ["φ25,150", "Φ 25,L=150", "25φ,150mm", "ø25,150", "φ２５,150", "φ2.5cm,150"])
def test_signs_from_drawings(joints, size):
    assert joints(f"d,l,direction\n{size},90\n").numbers() == pytest.approx([19.1], abs=0.05)


def test_a_sign_is_read_only_for_its_own_kind_of_size(joints):
    assert joints("d,l\n25,φ150\nt25,150\n").column("result") == ["#VALUE!"] * 2


def inputs_in(part):
    if isinstance(part, Input):
        yield part
    elif isinstance(part, list | tuple):
        for each in part:
            yield from inputs_in(each)
    elif hasattr(part, "__dataclass_fields__"):
        yield from inputs_in([getattr(part, name) for name in part.__dataclass_fields__])


def test_run_takes_names_wherever_a_sheet_does():
    sheets = [sheets_of(template) for template, plain in editions().values() if not plain]
    on_sheets = {
        (each.quantity.ja, each.quantity.unit): each.names.function for each in inputs_in(sheets) if each.names
    }
    compared = [
        (function.name, argument.name, getattr(look_up_of(function, argument), "name", None), on_sheets[key])
        for function in CATALOGUE.values()
        if not refusal_of(function)
        for argument in function.arguments
        if (key := (argument.quantity.ja, argument.quantity.unit)) in on_sheets
    ]
    assert len(compared) > 30
    assert [each for each in compared if each[2] != each[3]] == []
