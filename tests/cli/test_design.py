import hashlib

import openpyxl
import pytest

from tests.project.jobs import FORCES, run, small, tsjxl
from tsjxl._files import atomic_output


def test_json_has_an_entry_for_each_joint_and_the_digests_of_the_inputs(tmp_path):
    result = run(tmp_path)
    assert result.status == 0
    assert all({"mark", "type", "check", "case", "ratio", "verdict"} <= set(joint) for joint in result.json["joints"])
    cover = {cell for row in openpyxl.load_workbook(result.document)["表紙"].values for cell in row}
    for key, name in (("project", "物件.xlsx"), ("forces", "応力.csv")):
        assert result.json["inputs"][key]["sha256"] == hashlib.sha256((tmp_path / name).read_bytes()).hexdigest()
        assert result.json["inputs"][key]["sha256"] in cover


def test_an_ng_is_written_and_printed_first(tmp_path):
    result = run(tmp_path, small(), [*FORCES[:3], ("J2", "E", -300, 0, 0)], text=True)
    assert (result.status, result.document.exists()) == (1, True)
    assert result.stdout.splitlines()[1].split()[:3] == ["NG", "1.208", "J2"]


def test_the_document_is_japanese_and_the_messages_follow_the_language(tmp_path, monkeypatch):
    english = run(tmp_path, small(), FORCES[:2], text=True)
    assert "problem: the table has no forces for: J2" in english.stdout
    listed = {cell for row in openpyxl.load_workbook(english.document)["警告と未検定"].values for cell in row}
    assert "応力表に応力のない符号がある：J2" in listed
    monkeypatch.setenv("TSJXL_LANG", "ja")
    assert (
        "不備：応力表に応力のない符号があります：J2" in run(tmp_path, small(), FORCES[:2], "--force", text=True).stdout
    )


def test_a_document_is_replaced_only_when_asked_and_an_input_never(tmp_path):
    (tmp_path / "計算書.xlsx").write_bytes(b"signed")
    with pytest.raises(FileExistsError, match="--force"):  # which the program's entry point prints
        run(tmp_path)
    assert (tmp_path / "計算書.xlsx").read_bytes() == b"signed"
    assert "never overwritten" in run(tmp_path, small(), FORCES, "--force", name="物件.xlsx").stderr
    assert run(tmp_path, small(), FORCES, "--force").status == 0
    assert run(tmp_path, small(), FORCES, "--force", "--since", tmp_path / "計算書.xlsx").status == 0


@pytest.mark.parametrize(
    ("project", "forces", "options", "cause"),
    [
        (b"not a workbook", FORCES, (), "物件.xlsx"),
        (small(), b"a,b\n1,2\n", (), "応力.csv"),
        (small(), FORCES, ("--pdf", "document.txt"), "must end in .pdf"),
        (small(), FORCES, ("--since", "nowhere.xlsx"), "there is no file"),
    ],
)
def test_when_nothing_can_be_checked_nothing_is_written(tmp_path, project, forces, options, cause):
    result = run(tmp_path, project, forces, *options)
    assert result.status == 2
    assert result.stderr.count(cause) == 1
    assert {path.name for path in tmp_path.iterdir()} == {"物件.xlsx", "応力.csv"}


def test_a_run_that_fails_or_writes_no_pdf_names_the_older_files(tmp_path):
    assert run(tmp_path).stderr == ""
    (tmp_path / "計算書.pdf").write_bytes(b"older")
    assert "計算書.pdf is from an earlier run" in run(tmp_path, small(), FORCES, "--force").stderr
    failed = run(tmp_path, small(), b"a,b\n1,2\n", "--force")
    assert (failed.status, "計算書.xlsx is from an earlier run" in failed.stderr) == (2, True)


def test_of_two_runs_at_once_one_refuses(tmp_path):
    target = tmp_path / "計算書.xlsx"
    with pytest.raises(FileExistsError), atomic_output(target, overwrite=False) as slower:
        slower.write_bytes(b"slower")
        with atomic_output(target, overwrite=False) as quicker:
            quicker.write_bytes(b"quicker")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"quicker"]


def test_a_failing_type_has_one_line(tmp_path):
    lines = run(tmp_path, small(), [(*row[:2], -900, 0, 0) for row in FORCES], text=True).stdout.splitlines()
    assert ["and 1 more" in line for line in lines if line.startswith("NG")] == [True]


def test_a_new_project_is_no_finding_of_check(tmp_path):
    assert tsjxl("new", "project", "-o", tmp_path / "new.xlsx").exit_code == 0
    assert run(tmp_path).status == 0
    assert tsjxl("check", tmp_path / "new.xlsx", tmp_path / "計算書.xlsx").exit_code == 0
