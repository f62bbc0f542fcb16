"""Small workbooks that once came out wrong, each with its right outcome."""

import json
from pathlib import Path

import pytest

from tests.books import book, saved
from tsjxl.check.judge import check_workbook
from tsjxl.workbook.cells import cell_position
from tsjxl.workbook.recalculate import recalculate

CASES = json.loads(Path(__file__).with_name("workbooks.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["id"])
def test_case(case):
    values = case.get("saved")
    if values:
        data = saved({at: (cell, values[at]) if at in values else cell for at, cell in case["cells"].items()})
    else:
        data = book(case["cells"], case.get("names"))
    result = check_workbook(data)
    if case["expect"] == "pass":
        assert (result.status, {finding.kind for finding in result.findings} - set(case.get("kinds", ()))) == (
            "pass",
            set(),
        )
    elif case["expect"] == "no pass":
        assert result.status in ("fail", "unchecked")
    else:
        assert result.findings
        assert check_workbook(data, strict=True).status == "fail"
    if not values:
        recalculation = recalculate(data)
        for address, right in case.get("right", {}).items():
            assert recalculation.value("S", *cell_position(address)) == right
