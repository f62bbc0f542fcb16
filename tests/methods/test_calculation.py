"""A method's own calculation, against its sheet as the formula engine works it out."""

import random
from math import isclose

import numpy as np
import pytest

from tests.sheets.forms import ERROR, form
from tests.sheets.random_inputs import scattered
from tsjxl.equations import as_floats, failed
from tsjxl.methods import KEYS, Calculation, Input, method_of


def given(method, inputs):
    values = {symbol: entry.example for symbol, entry in method.inputs.items()}
    for key, value in inputs.items():
        if isinstance(key, str):
            values[key] = value
    for symbol in {key[0] for key in inputs if isinstance(key, tuple)}:
        values[symbol] = [inputs.get((symbol, ply)) for ply in range(9)]
    return values


def same(ours, theirs):
    if failed(ours):
        return theirs == ERROR
    return isclose(ours, theirs, rel_tol=1e-9, abs_tol=1e-11) if type(ours) is type(theirs) is float else ours == theirs


@pytest.mark.slow
@pytest.mark.parametrize("key", KEYS)
def test_every_line_has_the_value_of_its_cell(key):
    method, generator = method_of(key), random.Random(key)
    sheet = form(method.template, method.name)
    usual = sheet.filled()
    for trial in range(25):
        inputs = scattered(generator, sheet, usual) if trial else {}
        if trial % 5 == 4:
            inputs[generator.choice(list(inputs))] = generator.choice([None, "x", -1, True])
        ours, theirs = Calculation(method, given(method, inputs)), sheet.filled(inputs)
        differing = {s: (ours[s], theirs[s]) for s in method.lines if not same(ours[s], theirs[s])}
        assert not differing, inputs


@pytest.mark.parametrize("key", KEYS)
def test_an_array_of_forces_gives_what_each_gives_alone(key):
    method = method_of(key)
    example = Calculation(method, given(method, {}))
    generator = np.random.default_rng(0)
    loads = {symbol: generator.choice([0, 0.5, 7, 90, 2000, 1e9], 12) for symbol in method.loads}
    together = example.changed(loads)
    for row in range(12):
        alone = example.changed({symbol: values[row] for symbol, values in loads.items()})
        for symbol in method.by_force & method.lines.keys():
            if not isinstance(method.lines[symbol], Input):
                each = np.broadcast_to(as_floats(together[symbol]), 12)[row]
                assert each == pytest.approx(as_floats(alone[symbol]), nan_ok=True), symbol
