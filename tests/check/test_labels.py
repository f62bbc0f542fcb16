"""Reports name joints and checks, and show the findings of one copied formula as one line."""

from pathlib import Path

import pytest

from tests.books import PY, book
from tests.check.home_made import across, form, table
from tsjxl.check.findings import Result, Verdict
from tsjxl.check.judge import check_workbook
from tsjxl.check.reports.lines import lines_of

FORMAT_1 = Path(__file__).parents[1] / "stored" / "format-1"


@pytest.mark.parametrize(
    ("cells", "names"),
    [
        (table([10, 25]), ("J2", "判定")),
        (table([10, 25], top=3) | {"A1": "2階 接合部"}, ("J2", "判定")),
        (table() | table([25], top=6) | {"F6": "せん断"}, ("J1", "せん断")),
        (across(table([10, 25])), ("J2", "判定")),
        (form(25, '=IF(B6<=B5,"OK","NG")'), ("J7", "検定")),
    ],
)
def test_a_home_made_sheet_names_its_joint_and_check(cells, names):
    result = check_workbook(book(cells))
    (finding,) = result.findings
    assert result.label(finding)[:2] == (result.governing.mark, result.governing.check) == names
    assert result.worst_ratio == pytest.approx(25 / PY)


def test_a_schedules_governing_check_is_a_joints_load():
    governing = check_workbook((FORMAT_1 / "joint-schedule.xlsx").read_bytes()).governing
    assert all((governing.mark, governing.check, governing.of_load))


def test_a_ductility_ratio_hides_no_load_unless_it_fails():
    load, ductility = Verdict("S", "A1", "OK", True, 0.6), Verdict("S", "A2", "OK", True, 0.95, of_load=False)
    assert Result("pass", verdicts=[load, ductility]).worst_ratio == 0.6
    assert Result("fail", verdicts=[load, ductility._replace(ok=False, ratio=1.1)]).worst_ratio == 1.1


def test_the_findings_of_a_copied_formula_are_one_line_led_by_the_worst():
    result = check_workbook(book(table([25, 26, 10, 40, 27]) | {"H1": "=1/0"}))
    error, ng = lines_of(result)
    assert (len(result.findings), error.others, ng.finding.cell, ng.names) == (5, "", "F5", "J4 判定")
    assert ng.others == "; and 3 more of this formula: J5, J2, J1 (F2:F3, F6)"
