import openpyxl
import pytest

from tests.project.jobs import COMPRESSION, FORCES, LONG_CAPACITY, part, run, small
from tsjxl.design import Mark


@pytest.fixture(scope="module")
def earlier(tmp_path_factory):
    """As a spreadsheet program saved it again."""
    document = run(tmp_path_factory.mktemp("earlier")).document
    openpyxl.load_workbook(document).save(document)
    return document


def test_nothing_changed_is_said(tmp_path, earlier):
    assert "Nothing has changed" in run(tmp_path, small(), FORCES[::-1], "--since", earlier, text=True).stdout


def test_marks_inputs_forces_ratios_and_verdicts_are_listed(tmp_path, earlier):
    project = small(
        parts=[part("A", COMPRESSION, A_3=24000)], marks=[Mark("J1", "1F", "X9", "A"), Mark("J3", "", "", "A")]
    )
    forces = [("J1", "L", -120, 0, 0), FORCES[1], ("J3", "L", -1, 0, 0), ("J3", "E", -1, 0, 0)]
    result = run(tmp_path, project, forces, "--since", earlier)
    changes = result.json["changes"]
    assert (changes["added"], changes["removed"]) == (["J3"], ["J2"])
    assert [tuple(change.values()) for change in changes["inputs"]] == [
        ("A（GJ 圧縮）", "下部の断面積 A_3", "30000", "24000"),
        ("J1", "位置", "X1", "X9"),
    ]
    assert changes["forces"] == [{"mark": "J1", "case": "L", "force": "N", "before": -100, "after": -120}]
    before, after = pytest.approx(100 / LONG_CAPACITY), pytest.approx(150 / LONG_CAPACITY)
    assert [tuple(outcome.values()) for outcome in changes["ratios"]] == [("J1", before, after, "OK", "NG")]
    printed = {cell for row in openpyxl.load_workbook(result.document)["変更点"].values for cell in row}
    assert {"J2", "J3", "24000", -120, "不合格"} <= printed


def test_a_force_that_has_gone_is_a_change(tmp_path, earlier):
    changes = run(tmp_path, small(), FORCES[:3], "--since", earlier).json["changes"]
    assert {"mark": "J2", "case": "E", "force": "N", "before": -200, "after": None} in changes["forces"]


def test_another_workbook_is_refused(tmp_path):
    result = run(tmp_path, small(), FORCES, "--since", tmp_path / "物件.xlsx")
    assert (result.status, result.document.exists()) == (2, False)
    assert "not a document that tsjxl design wrote" in result.stderr
