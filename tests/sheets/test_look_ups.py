"""Long choices, and the tables that the plain edition holds in place of a look-up function."""

import random

import pytest

from tests.sheets.forms import differences, form
from tsjxl.sheets.formulas import NOT_CALCULATED


@pytest.mark.parametrize(
    ("template", "name", "every", "other"),
    [
        ("timber-member", "梁・柱", "強度等級", "樹種"),
        ("clt-wall", "壁", "等級", "θ"),
        ("tie-bolt", "引張", "呼び", "鋼種"),
    ],
)
def test_every_entry_has_the_functions_values_and_gaps(template, name, every, other):
    generator, live, plain = random.Random(0), form(template, name), form(template, name, True)
    for word in live.entries[every].choices:
        inputs = {every: word, other: generator.choice(list(live.entries[other].choices))}
        assert not differences(live.filled(inputs).values, plain.filled(inputs).values), inputs


@pytest.mark.parametrize("typed", ["E*", "E105-F30?", "E105", 0, None])
def test_a_long_choice_takes_no_wildcard_or_part_of_a_name(typed):
    assert form("timber-member", "梁・柱", True).filled({"強度等級": typed}).verdict == NOT_CALCULATED


def test_a_long_choice_takes_an_entrys_other_names():
    inputs = {"強度等級": "無等級材", "樹種": "杉"}
    assert form("timber-member", "梁・柱", True).filled(inputs)["F_b"] == 22.2
