import pytest

from tests.methods.marks import LSB, changed_one_at_a_time
from tsjxl.design import CalculatedPart, Part
from tsjxl.methods import KEYS, method_of

DURATIONS = ("長期", "短期")


def everything(part):
    """As text, in which a failure equals itself."""
    return [repr(part.at(duration)[symbol]) for duration in DURATIONS for symbol in part.method.in_order]


@pytest.mark.parametrize("key", KEYS)
def test_a_type_takes_nothing_from_the_one_before_it_that_rests_on_another_input(key):
    method = method_of(key)
    last_words = {symbol: list(entry.words)[-1] for symbol, entry in method.typed.items() if entry.words}
    for usual in (method.examples, {**method.examples, **last_words}):
        before = CalculatedPart(Part("A", method, usual), DURATIONS)
        everything(before)
        for change in changed_one_at_a_time(method):
            part = Part("B", method, {symbol: v for symbol, v in {**usual, **change}.items() if v is not None})
            assert everything(before.for_another(part)) == everything(CalculatedPart(part, DURATIONS)), change


@pytest.mark.parametrize("angles", [(0, 90, 0, 90), (0, 90), (90, 0, 90)])
def test_nor_the_number_of_plies_which_any_of_their_columns_sets(angles):
    method = method_of(LSB)
    usual = {**method.examples, "構成": "直接入力", "h_i": (60, 60, 60), "θ_i": (0, 90, 0, 90, 0)}
    before, part = CalculatedPart(Part("A", method, usual), DURATIONS), Part("B", method, usual | {"θ_i": angles})
    everything(before)
    assert everything(before.for_another(part)) == everything(CalculatedPart(part, DURATIONS))
