import pytest

from tests.methods.marks import changed_one_at_a_time
from tsjxl.document.workbook.design_page import design_page
from tsjxl.methods import DURATION, KEYS, method_of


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
