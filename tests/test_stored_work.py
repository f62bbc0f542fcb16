"""Workbooks of each released format keep checking. The files in stored/ are never rebuilt."""

import json
import re
from pathlib import Path

import pytest
from typer.testing import CliRunner

from tests.books import edited
from tsjxl.check.judge import check_workbook
from tsjxl.cli.app import app
from tsjxl.project.form.labels import FORMAT_VERSION as PROJECT_FORMAT
from tsjxl.workbook.stamp import FORMAT_VERSION

STORED = Path(__file__).with_name("stored")


def test_every_format_has_its_samples():
    newest = {"format": FORMAT_VERSION, "project": PROJECT_FORMAT}
    expected = {f"{kind}-{n}" for kind, version in newest.items() for n in range(1, version + 1)}
    assert {path.name for path in STORED.iterdir()} == expected


@pytest.mark.parametrize(
    "path", sorted(STORED.glob("format-*/*.xlsx")), ids=lambda path: f"{path.parent.name}/{path.stem}"
)
def test_it_passes_and_its_marks_still_guard_it(path):
    data = path.read_bytes()
    result = check_workbook(data)
    assert result.status == "pass"
    assert result.verdicts or path.stem == "test-curve"  # which only evaluates
    typed_over = edited(data, "xl/worksheets/sheet1.xml", lambda xml: re.sub("<f>[^<]*</f>", "", xml, count=1))
    found = [finding.kind for finding in check_workbook(typed_over).findings if finding not in result.findings]
    assert found == ["overwritten"]


@pytest.mark.parametrize("folder", sorted(STORED.glob("project-*")), ids=lambda folder: folder.name)
def test_a_project_is_still_designed_and_its_document_checked_and_compared(folder, tmp_path):
    project, document = str(folder / "project.xlsx"), folder / "document.xlsx"
    assert check_workbook(document.read_bytes()).status == "pass"
    options = ["-o", str(tmp_path / "new.xlsx"), "--since", str(document), "--format", "json"]
    result = json.loads(CliRunner().invoke(app, ["design", project, *options]).stdout)
    assert [joint["verdict"] for joint in result["joints"]] == ["OK"] * {"project-1": 72, "project-2": 137}[folder.name]
    assert [result["changes"][key] for key in ("added", "removed", "forces")] == [[], [], []]
