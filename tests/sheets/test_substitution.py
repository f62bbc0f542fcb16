"""Each printed line of numbers, worked as a reviewer would with a calculator."""

import math
import random
import re

import pytest

from tests.sheets.forms import DESIGN_SHEETS, IN_BOTH_EDITIONS, whole_form
from tests.sheets.random_inputs import scattered
from tests.sheets.small import Printout, entry, sheet_of, step
from tsjxl.equations import ABSENT, symbols_in
from tsjxl.methods import Limit, Step
from tsjxl.sheets import styles
from tsjxl.sheets.typography import text_height

KEYS = {name: getattr(math, name) for name in ("sqrt", "tanh", "sin", "cos", "tan", "atan", "exp")} | {
    "ln": math.log,
    "π": math.pi,
    "up": lambda x: math.ceil(round(x, 10)),
    "down": lambda x: math.floor(round(x, 10)),
    "min": lambda *items: min(items),
    "max": lambda *items: max(items),
}
PADDING = 5
RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"


def worked(line):
    line = re.sub(r"(.*)（切上げ）", r"⌈\1⌉", re.sub(r"(.*)（切捨て）", r"⌊\1⌋", line))
    line = re.sub(f"[{RAISED}]+", lambda power: "^" + "".join(str(RAISED.index(sign)) for sign in power[0]), line)
    line = re.sub(r"\|([^|]*)\|", r"abs(\1)", re.sub(r"√(\d+)", r"√(\1)", line))
    signs = {"×": "*", "−": "-", "^": "**", "√": "sqrt", "{": "(", "}": ")", "≤": "<=", "≥": ">=", "≠": "!=", "=": "=="}
    return eval(line.translate(str.maketrans(signs | {"⌈": "up(", "⌊": "down(", "⌉": ")", "⌋": ")"})), dict(KEYS))


def lines_and_values(sheet):
    """Each line that begins with an equals sign, the value to its right, and that value's number format."""
    for (row, column), line in sheet.values.items():
        if isinstance(line, str) and line.startswith("= "):
            beside = row - 1, column + sheet.page.cells[row - 1, column - 1].span
            yield line[2:], sheet.values[beside], sheet.page.cells[row - 2, beside[1] - 1].style["num_format"]


def assert_each_gives_its_value(sheet):
    count = 0
    for line, value, number_format in lines_and_values(sheet):
        if value == ABSENT:
            with pytest.raises(ValueError, match=r"domain|nonnegative"):
                worked(line)
        else:
            decimals = len(re.search(r"0(?:\.(0+))?", number_format)[1] or "")
            if "E" in number_format and value:
                decimals -= math.floor(math.log10(abs(value)))
            # Half a unit of the last digit from the printed value: at an exact half, either rounding is right.
            printed = {round(value * (1 + nudge), decimals) for nudge in (-1e-13, 1e-13)}
            assert min(abs(worked(line) - each) for each in printed) <= 0.5001 * 10**-decimals, (line, value)
        count += 1
    return count


@pytest.mark.parametrize(("template", "name"), DESIGN_SHEETS)
def test_each_line_gives_the_value_beside_it_to_its_digits(template, name):
    generator, sheet = random.Random(name), whole_form(template, name, (template, name) in IN_BOTH_EDITIONS)
    usual = sheet.filled()
    steps = [line for line in sheet.page.sheet.blocks if isinstance(line, Step) and line.equation and not line.words]
    numeric = [step for step in steps if isinstance(usual[step.symbol], float) and symbols_in(step.equation)]
    assert assert_each_gives_its_value(usual) >= len(numeric) + 1
    assert sum(assert_each_gives_its_value(sheet.filled(scattered(generator, sheet, usual))) for _ in range(6))


@pytest.mark.parametrize(("template", "name"), [sheet for sheet in IN_BOTH_EDITIONS if sheet[0] != "joint-schedule"])
def test_the_function_editions_lines_give_its_functions_values(template, name):
    assert assert_each_gives_its_value(whole_form(template, name).filled())


@pytest.mark.parametrize(("template", "name"), DESIGN_SHEETS)
def test_no_live_text_outgrows_its_cell(template, name):
    """With inputs of three significant digits, as people type them."""
    generator, sheet = random.Random(name), whole_form(template, name, (template, name) in IN_BOTH_EDITIONS)
    page, usual, cut = sheet.page, sheet.filled(), []
    for _ in range(4):
        inputs = {
            k: float(f"{v:.3g}") if type(v) is float else v for k, v in scattered(generator, sheet, usual).items()
        }
        for (row, column), text in sheet.filled(inputs).values.items():
            cell = page.cells.get((row - 1, column - 1))
            if isinstance(text, str) and cell and cell.style.get("text_wrap") and column <= page.printed_columns:
                needed = text_height([(cell.style, text)], cell.style, sum(page.widths[column - 1 :][: cell.span]))
                cut += [text] * (needed - PADDING > page.height(range(row - 1, row - 1 + cell.rows)))
    assert cut == []


def lines_of(*blocks, **inputs):
    sheet = Printout(sheet_of(*map(entry, inputs), *blocks, kind="evaluation"), inputs)
    return [sheet.at(*at) for at in sheet.page.formulas if sheet.page.cells[at].style.get("font_color") == styles.NAVY]


def test_a_result_stands_as_printed_unless_the_next_needs_more_of_it():
    lines = lines_of(step("a", "x/3"), step("b", "a/2"), step("c", "10^3·a"), x=1)
    assert lines == ["= 1/3", "= 0.33/2", "= 10³ × 0.333333"]


def test_only_the_case_that_applies_has_numbers():
    by_cases = step("a", "x ≤ 30 のとき 2·x\nそれ以外 {x − 30}²")
    assert [*lines_of(by_cases, x=30), *lines_of(by_cases, x=31)] == ["= 2 × 30", "= {31 − 30}²"]


def test_a_negative_number_is_bracketed():
    assert lines_of(step("a", "1 − x"), step("b", "a² + abs(a)"), x=3.5)[1] == "= (−2.5)² + |(−2.5)|"


def test_what_does_not_apply_has_no_line_and_is_left_out_of_the_least():
    lines = lines_of(step("a", "x/2", used_if="x > 5"), step("b", "2·x"), step("c", "min(a, b, 7)"), x=4)
    assert lines == [" ", "= 2 × 4", "= min(8, 7)"]


def test_a_comparison_is_printed_with_the_sign_that_is_true():
    mode = step("m", 'x ≤ 2·y のとき "甲"\nそれ以外 "乙"', digits=None)
    limit = Limit("", "", "1 ≤ x ≤ 5 かつ y > 0", "範囲外")
    assert lines_of(mode, limit, x=4, y=2) == ["4 ≤ 2 × 2", "1 ≤ 4 ≤ 5、2 > 0"]
    assert lines_of(mode, limit, x=6, y=2) == ["6 > 2 × 2", "6 > 5、2 > 0"]
    assert lines_of(mode, limit, x="abc", y=2) == [" ", " "]
    ranges = step("m", 'x ≤ 3 のとき "甲"\nx ≤ 9 のとき "乙"\nそれ以外 "丙"', digits=None)
    assert lines_of(ranges, x=4) == ["4 > 3、4 ≤ 9"]
