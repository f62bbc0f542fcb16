import pytest

from tests.books import GOOD, NG, book, found
from tests.check.home_made import table
from tsjxl.check.judge import check_workbook

LEFTOVERS = {"H1": "=1/0", "H2": "=#REF!", "H3": '=IF(A1>20,"現場溶接不可","")', "H4": "=30/B1"}
EVERYWHERE = {"TSJXL_WAIVE": "S!$A:$Z"}


def test_leftovers_are_waived_and_listed():
    assert found(book(GOOD | LEFTOVERS)) == ["fail", "unsupported H4", "error H1", "error H2", "ng H3"]
    result = check_workbook(book(GOOD | LEFTOVERS, {"tsjxl_waive_旧メモ": "S!$H$1:$H$2,S!$H$3:$H$9"}), strict=True)
    assert (result.status, result.findings, all(verdict.ok for verdict in result.verdicts)) == ("pass", [], True)
    ((name, _, findings),) = result.waivers
    assert (name, [finding.cell for finding in findings]) == ("tsjxl_waive_旧メモ", ["H4", "H1", "H2", "H3"])


@pytest.mark.parametrize("cells", ["S!$H$1", "T!$H$1:$H$9", "#REF!", "1+"])
def test_a_waiver_covers_only_its_range(cells):
    assert "error H2" in found(book(GOOD | LEFTOVERS | {"T!A1": 1}, {"TSJXL_WAIVE": cells}))


@pytest.mark.parametrize(
    "cells",
    [
        NG,
        GOOD | {"C1": "=25<=B1"},
        GOOD | {"A1": -1},
        GOOD | {"A1": "=1/0"},
        GOOD | {"D1": "=EYT_FE(-1,1)"},
        GOOD | {"D1": '=IF(A1>=7*A1,"OK","NG")'},
        GOOD | {"D1": "=1/0", "C1": '=IF(IFERROR(D1,1)<=B1,"OK","NG")'},
        GOOD | {"D1": "=MYMACRO()", "C1": '=IF(D1<=B1,"OK","NG")'},
        table([10, 25, 12]) | {"D3": 30},
        table([10, 25, 12]) | {"F3": "OK"},
        table() | {"A5": "J4", "B5": 25, "C5": 99},
    ],
)
def test_no_waiver_covers_a_call_a_verdict_or_what_they_rest_on(cells):
    plain, waived = check_workbook(book(cells)), check_workbook(book(cells, EVERYWHERE))
    assert waived.status == plain.status != "pass"
    assert set(plain.findings) < set(waived.findings)
