import hashlib
import json
import os
import subprocess
import sys
from xml.etree import ElementTree

import openpyxl
import pytest
from typer.testing import CliRunner

from tests.books import GOOD, NG, PY, book
from tests.check.home_made import table
from tsjxl import __version__
from tsjxl.check import check_paths
from tsjxl.check.findings import Finding, Result
from tsjxl.cli import check_output
from tsjxl.cli.app import app

FILES = {
    "good.xlsx": book(GOOD),
    "2階 接合部/ng.xlsm": book(NG),
    "=odd&.xlsx": book({"S!A1": 1, "=<b>&!A1": '=EYT_FE("<script>",0.3)'}),
    "cut.xlsx": book(GOOD)[:999],
    "other.xlsx": book({"A1": 1}),
}
WORST_FIRST = ["ng.xlsm", "=odd&.xlsx", "cut.xlsx", "good.xlsx", "other.xlsx"]
DIGESTS = {hashlib.sha256(data).hexdigest() for data in FILES.values()}


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    for name, data in FILES.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(data)
    (tmp_path / "empty").mkdir()
    monkeypatch.chdir(tmp_path)
    yield tmp_path
    assert {name: (tmp_path / name).read_bytes() for name in FILES} == FILES


def check(*arguments):
    return CliRunner().invoke(app, ["check", *arguments], catch_exceptions=False)


@pytest.mark.parametrize(
    ("paths", "status"),
    [
        (["good.xlsx"], 0),
        (["good.xlsx", "other.xlsx"], 0),
        (["."], 1),
        (["good.xlsx", "cut.xlsx"], 2),
        (["good.xlsx", "gone.xlsx"], 2),
        (["other.xlsx"], 2),
        (["empty"], 2),
        (["good.xlsx", "--timeout", "0"], 2),
        (["good.xlsx", "--timeout", "0.001"], 2),
    ],
)
def test_exit_status(paths, status):
    assert check(*paths).exit_code == status


def test_json():
    printed = json.loads(check("2階 接合部", "cut.xlsx", "--format", "json").stdout)
    failed, cut = printed["workbooks"]
    assert printed["version"] == __version__
    assert failed == {
        "path": os.sep.join(["2階 接合部", "ng.xlsm"]),  # noqa: PTH118
        "sha256": hashlib.sha256(FILES["2階 接合部/ng.xlsm"]).hexdigest(),
        "status": "fail",
        "ratio": pytest.approx(25 / PY),
        "highest_ratio": pytest.approx(25 / PY),
        "calls": [{"sheet": "S", "cell": "B1", "function": "EYT_PY", "value": pytest.approx(PY)}],
        "findings": [{"sheet": "S", "cell": "C1", "kind": "ng", "message": "the verdict is NG (ratio 1.306)"}],
    }
    assert (cut["status"], cut["calls"], cut["findings"][0]["cell"]) == ("unchecked", [], None)


@pytest.mark.parametrize("encoding", ["cp932", "ascii"])
def test_piped_text_is_plain_in_any_code_page(project, encoding):
    (project / "pickle.py").write_text("raise SystemExit('a file in the project folder must never run')")
    command = [sys.executable, "-P", "-m", "tsjxl", "check", "."]
    done = subprocess.run(command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": encoding}, check=False)
    text = done.stdout.decode(encoding)
    assert (done.returncode, done.stderr, "\x1b" in text) == (1, b"", False)
    assert "ng.xlsm: S!C1: ng: the verdict is NG" in text
    assert text.splitlines()[-1] == "5 workbooks: 2 failed, 1 unchecked, 1 passed, 1 skipped"


def test_a_terminal_shows_users_text_as_it_is(capsys, monkeypatch):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    findings = [Finding("[bold]", f"A{row}", "ng", "NG [/x] :smile: \x1b[2J") for row in range(1, 41)]
    check_output.show([Result("fail", findings, path="[red]a.xlsx")])
    text = capsys.readouterr().out
    assert text.count("[red]a.xlsx") == 2
    assert all(piece in text for piece in ("[bold]!A1", "NG [/x] :smile: ?[2J", "25 more", "40 ng"))


@pytest.mark.filterwarnings("ignore:.*extension is not supported")
def test_the_three_reports(project):
    assert check(".", "--report", "r.xlsx", "--report", "r.html", "--report", "r.xml").exit_code == 1

    page = (project / "r.html").read_text(encoding="utf-8")
    assert all(text in page for text in (*DIGESTS, f"tsjxl {__version__}", "width:87.1%", "1.31"))
    assert not any(text in page for text in ("<script", "<b>&", "http:", "https:", "src="))
    assert sorted(WORST_FIRST, key=lambda name: page.index(name.replace("&", "&amp;"))) == WORST_FIRST

    junit = ElementTree.parse(project / "r.xml").getroot()
    assert [junit.get(name) for name in ("tests", "failures", "errors", "skipped")] == ["5", "2", "1", "1"]
    assert [[child.tag for child in case] for case in junit.iter("testcase")] == [
        *(["failure"], ["failure"], ["error"], [], ["skipped"])
    ]
    assert {item.get("value") for item in junit.iter("property")} == {*DIGESTS, __version__}

    summary, findings, verdicts = openpyxl.load_workbook(project / "r.xlsx")
    rows = list(summary.iter_rows(min_row=5, values_only=True))
    assert [row[1].rpartition(os.sep)[2] for row in rows] == WORST_FIRST
    assert ({row[7] for row in rows}, rows[0][2]) == (DIGESTS, 1.31)
    assert __version__ in summary["A2"].value
    assert [(cell.value, cell.data_type) for cell in findings[6][:4:3]] == [("=odd&.xlsx", "s"), ("=<b>&", "s")]
    assert [row[7] for row in verdicts.iter_rows(min_row=5, values_only=True)] == ["NG", "OK"]


def test_a_junit_report_is_not_green_when_nothing_was_checked(project):
    check("other.xlsx", "--report", "r.xml")
    assert ElementTree.parse(project / "r.xml").getroot().get("errors") == "1"


def test_a_report_replaces_only_a_report_and_only_if_asked(project):
    assert check("good.xlsx", "--report", "empty/r.xlsx").exit_code == 0
    again = check("good.xlsx", "empty", "--report", "empty/r.xlsx")
    assert (again.exit_code, "--force" in again.stderr) == (2, True)
    forced = check("good.xlsx", "empty", "--report", "empty/r.xlsx", "--force")
    assert (forced.exit_code, forced.stdout.splitlines()[-1]) == (0, "1 workbook: 1 passed")
    assert "never overwritten" in check(".", "--report", "good.xlsx", "--force").stderr


@pytest.mark.parametrize(("report", "cause"), [("r.pdf", ".html"), ("gone/r.html", "does not exist")])
def test_a_bad_report_name_is_refused_before_the_check(report, cause):
    refused = check("good.xlsx", "--report", report)
    assert (refused.exit_code, refused.stdout, cause in refused.stderr) == (2, "", True)


def test_strict_and_all(project):
    (project / "empty" / "warned.xlsx").write_bytes(book(GOOD | {"A1": 30}))
    assert [check("empty", *flags).exit_code for flags in ([], ["--strict"])] == [0, 1]
    everything = check("other.xlsx", "--all")
    assert (everything.exit_code, "nothing was judged" in everything.stdout) == (0, True)


@pytest.mark.filterwarnings("ignore:.*extension is not supported")
def test_every_report_names_the_joint_and_lists_the_waiver(project):
    data = book(table([25, 30, 26]) | {"H9": "=1/0"}, {"TSJXL_WAIVE_old": "S!$H$9"})
    (project / "empty" / "a.xlsx").write_bytes(data)
    text = check("empty/a.xlsx", "--report", "r.html", "--report", "r.xml", "--report", "r.xlsx").stdout
    sheets = openpyxl.load_workbook(project / "r.xlsx")
    reports = [(project / name).read_text(encoding="utf-8") for name in ("r.html", "r.xml")]
    reports += [text, str([list(sheet.values) for sheet in sheets]), check("empty/a.xlsx", "--format", "json").stdout]
    assert all("J2" in report and "TSJXL_WAIVE_old" in report for report in reports)
    assert text.count("the verdict is NG") == reports[0].count("the verdict is NG") == 1


def test_japanese(monkeypatch):
    monkeypatch.setenv("TSJXL_LANG", "ja")
    text = check("2階 接合部").stdout
    assert "判定は NG です（検定比 1.306）" in text
    assert text.splitlines()[-1] == "ブック 1 件: 不合格 1 件"


def test_the_python_call(project):
    results = check_paths(project / "good.xlsx", "2階 接合部", "other.xlsx")
    assert [result.status for result in results] == ["pass", "fail", "skipped"]
    assert [result.status for result in check_paths("empty")] == ["unchecked"]
