import pytest

from tsjxl.document.workbook.design_page import design_page
from tsjxl.methods import DURATION, KEYS, method_of


def changed_one_at_a_time(method):
    """Each input blank, and each with another value."""
    for symbol, value in method.examples.items():
        yield {symbol: None}
        if isinstance(value, int | float):
            yield {symbol: value * 1.1 + 0.5}
        elif isinstance(value, str):
            yield from ({symbol: word} for word in list(method.inputs[symbol].words or ())[-1:])
        elif value:
            yield {symbol: [*value[1:], value[0]]}


@pytest.mark.slow
@pytest.mark.parametrize("plain", [False, True], ids=["functions", "plain"])
@pytest.mark.parametrize("key", KEYS)
def test_a_later_sheet_has_the_values_that_it_would_have_alone(key, plain):
    method = method_of(key)
    page, first = design_page(method, ("長期", "短期"), plain), {**method.examples, DURATION: "短期"}
    sheets = [first | change for change in changed_one_at_a_time(method)][plain::4]
    example, *together = page.results([first, *sheets])
    assert sum(results != example for results in together) >= len(sheets) / 2
    for values, results in zip(sheets, together, strict=True):
        assert [results] == list(page.results([values]))
