import pytest

from tests.books import book, found
from tests.project.jobs import COMPRESSION, SHORT_CAPACITY
from tsjxl.functions import CATALOGUE
from tsjxl.methods import KEYS, Calculation, method_of

CHECKS, INPUTS = (CATALOGUE[name].evaluate for name in ("TSJ_CHECKS", "TSJ_INPUTS"))


def inputs(key, **changes):
    return [[symbol, changes.get(symbol, value)] for symbol, value, *_ in INPUTS(key).value]


@pytest.mark.parametrize("forces", [[["N", -200], ["Q", 0]], [["N", "Q", "M"], [-200, 0, 0]], [["圧縮", "200"]]])
def test_each_check_comes_with_its_ratio_demand_and_capacity(forces):
    _, (_, ratio, verdict, demand, capacity, *_) = CHECKS("GJ 圧縮", inputs(COMPRESSION), forces, "短期").value
    assert (ratio, demand, capacity) == pytest.approx((200 / SHORT_CAPACITY, 200, SHORT_CAPACITY))
    assert verdict == "OK"


@pytest.mark.parametrize("key", KEYS)
def test_every_method_takes_the_inputs_that_are_listed_for_it(key):
    method = method_of(key)
    sheet = Calculation(method, {**method.examples, **dict.fromkeys(method.loads, 0), "期間": "短期"})
    ratios = [row[1] for row in CHECKS(key, inputs(key), [["N", 0]], "短期").value[1:]]
    assert ratios == [sheet[check.symbol] for check in method.checks if sheet[check.symbol] != "対象外"]


@pytest.mark.parametrize(
    ("given", "forces", "duration", "cause"),
    [
        (inputs(COMPRESSION), [["N", 200]], "短期", "no check for tension"),
        (inputs(COMPRESSION), [["N", -200], ["Q", 5]], "短期", "no check for shear"),
        (inputs(COMPRESSION), [["N", None], ["Q", 0]], "短期", "the force N"),
        (inputs(COMPRESSION), [["N", -200], ["V", 5]], "短期", '"V"'),
        (inputs(COMPRESSION), [["N", -200]], "いつも", "must be one of 長期"),
        (inputs(COMPRESSION, F_c=None), [["N", -200]], "短期", "F_c"),
        ([*inputs(COMPRESSION), ["Fc", 3]], [["N", -200]], "短期", '"Fc"'),
    ],
)
def test_what_is_not_checked_is_an_error_and_never_an_ok(given, forces, duration, cause):
    outcome = CHECKS(COMPRESSION, given, forces, duration)
    assert (outcome.value[0], cause in outcome.problems[0]) == ("#", True)


@pytest.mark.parametrize(("force", "status"), [(-200, "pass"), (-300, "fail")])
def test_check_judges_a_sheet_that_uses_it(force, status):
    rows = inputs(COMPRESSION)
    cells = {
        f"{letter}{row}": value for row, pair in enumerate(rows, 1) for letter, value in zip("AB", pair, strict=True)
    }
    call = f'TSJ_CHECKS("GJ 圧縮",A1:B{len(rows)},D1:E1,"短期")'
    for shown in (f"=INDEX({call},2,3)", f'=IF(INDEX({call},2,2)<=1,"OK","NG")', f"={call}", f"=INDEX({call},1,1)"):
        assert found(book(cells | {"D1": "N", "E1": force, "G1": shown}))[0] == status, shown


@pytest.mark.parametrize(
    ("name", "duration", "warns"), [("Q", "短期", True), ("Q正負", "短期", False), ("Q", "長期", False)]
)
def test_a_shear_that_may_reverse_is_checked_both_ways_or_warned_of(name, duration, warns):
    outcome = CHECKS("lsb-joint/計算書", inputs("lsb-joint/計算書"), [[name, 10]], duration)
    assert (outcome.problems, any("Q正負" in warning for warning in outcome.warnings)) == ((), warns)
