"""What holds of every method, on seeded forces about its example."""

import random

import pytest

from tests.methods.marks import assessed, calculated
from tsjxl.calc import Number
from tsjxl.equations import NOT_APPLICABLE, failed
from tsjxl.methods import DIRECTIONS, KEYS, method_of

pytestmark = pytest.mark.parametrize("key", KEYS)


def loaded(key, chance):
    method = method_of(key)
    usual = {symbol: method.inputs[symbol].example or 8 for symbol in method.loads}
    loads = {symbol: chance.choice([0, 1, 1]) * chance.uniform(0, 2) * size for symbol, size in usual.items()}
    return calculated(key, loads, chance.choice(["長期", "中長期", "中短期", "短期", "終局"]))


def worst(calculation):
    """Of the checks that take a force. One of ductility rightly gains by a weaker part that is meant to yield."""
    ratios = [calculation[check.symbol] for check in calculation.method.load_checks]
    return max(float("inf") if failed(ratio) else ratio for ratio in (0.0, *ratios) if ratio != NOT_APPLICABLE)


def test_a_greater_force_lowers_no_ratio(key):
    chance = random.Random(key)
    for _ in range(30):
        before = loaded(key, chance)
        for symbol in method_of(key).loads:
            after = before.changed({symbol: before.given[symbol] * chance.uniform(1, 3) + chance.choice([0, 1])})
            assert worst(after) >= worst(before) * (1 - 1e-12), (before.given, symbol)


def test_a_weaker_material_never_turns_ng_into_ok(key):
    chance, method = random.Random(key), method_of(key)
    quantities = {s: entry.quantity for s, entry in method.typed.items() if s in method.lines}
    materials = [s for s, each in quantities.items() if isinstance(each, Number) and (each.unit == "N/mm²" or s == "r")]
    failing = 0
    for _ in range(60):
        before = loaded(key, chance)
        if worst(before) > 1:
            failing += 1
            weaker = [{s: before[s] * chance.uniform(0.5, 1)} for s in materials if before[s] != NOT_APPLICABLE]
            for change in [*weaker, *[{"K_m": "常時湿潤"}] * ("K_m" in method.typed)]:
                assert worst(before.changed(change)) > 1, (before.given, change)
    assert failing


def test_reversing_an_earthquake_changes_nothing(key):
    chance, method = random.Random(key), method_of(key)
    forces = {DIRECTIONS[load].force for load in method.loads.values() if load in DIRECTIONS}
    for _ in range(3):
        dead, quake = ({force: chance.uniform(-size, size) for force in sorted(forces)} for size in (5, 20))
        one, other = (assessed({key: {}}, G=dead, K={f: sign * v for f, v in quake.items()}) for sign in (1, -1))
        assert one.marks["verdict"].tolist() == other.marks["verdict"].tolist()
        assert one.checks["ratio"].tolist() == pytest.approx(other.checks["ratio"].tolist())
        assert len(one.checks)


def test_every_size_is_a_value_of_its_input_and_has_a_weight(key):
    method, example = method_of(key), calculated(key)
    for size in method.sizes:
        for value in size.values if example.holds(size.when) else ():
            sized = example.changed({size.symbol: value})
            assert not failed(sized[size.symbol]), (size.symbol, value)
            assert sized.of(method.steel_weight) >= 0 and sized.of(method.timber_volume) >= 0
