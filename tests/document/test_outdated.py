import shutil
from pathlib import Path

import openpyxl
import pytest

from tests.project.jobs import FORCES, run, small, table
from tsjxl.check import check_paths
from tsjxl.project.form.writing import write_project

RAISED = table([(mark, case, 1.2 * n, q, m) for mark, case, n, q, m in FORCES])


def checked(document, **options):
    """The status, and the files that are said to have changed."""
    (result,) = check_paths(document, **options)
    changed = [finding for finding in result.findings if "has changed since" in finding.message]
    return result.status, [finding.message.split()[0] for finding in changed]


@pytest.mark.parametrize("options", [(), ("--plain",)])
def test_a_document_is_outdated_once_its_forces_rise(tmp_path, options):
    document = run(tmp_path, None, FORCES, *options).document
    assert checked(document, strict=True) == ("pass", [])
    (tmp_path / "応力.csv").write_bytes(RAISED)
    assert checked(document) == ("fail", ["応力.csv"])


def test_saving_the_inputs_again_or_adding_a_memo_is_no_change(tmp_path):
    document = run(tmp_path).document
    book = openpyxl.load_workbook(tmp_path / "物件.xlsx")
    book.create_sheet("メモ")["A1"] = 5
    book.save(tmp_path / "物件.xlsx")
    rows = ["符号,ケース,N,Q,M", *(f'"{mark}",{case},{n:.2f},{q:.1f},{m},' for mark, case, n, q, m in FORCES)]
    (tmp_path / "応力.csv").write_bytes("\n".join(rows).encode("cp932"))
    assert checked(document, strict=True) == ("pass", [])


def test_a_document_is_outdated_once_its_project_changes(tmp_path):
    document = run(tmp_path).document
    (tmp_path / "物件.xlsx").write_bytes(write_project(small(title={"物件名": "別棟"}), every_kind=False))
    assert checked(document) == ("fail", ["物件.xlsx"])


def test_a_revision_that_replaces_its_document_is_current(tmp_path):
    document = run(tmp_path).document
    assert run(tmp_path, None, RAISED, "--since", document, "--force").status == 0
    assert checked(document, strict=True) == ("pass", [])


def test_a_document_that_is_sent_alone_is_not_doubted(tmp_path):
    document = run(tmp_path).document
    (tmp_path / "物件.xlsx").unlink()
    (tmp_path / "応力.csv").unlink()
    (tmp_path / "応力.csv").mkdir()
    assert checked(document, strict=True) == ("pass", [])


def test_a_name_on_the_cover_leads_to_no_other_folder(tmp_path):
    book = openpyxl.load_workbook(run(tmp_path).document)
    (cell,) = (cell for row in book.worksheets[0].iter_rows() for cell in row if cell.value == "応力.csv")
    cell.value = "../応力.csv"
    (tmp_path / "sent").mkdir()
    book.save(tmp_path / "sent" / "計算書.xlsx")
    (tmp_path / "応力.csv").write_bytes(RAISED)
    assert checked(tmp_path / "sent")[1] == []


def test_a_stored_document_still_names_its_project(tmp_path):
    document = shutil.copy(Path(__file__).parents[1] / "stored" / "project-1" / "document.xlsx", tmp_path)
    (tmp_path / "project.xlsx").write_bytes(write_project(small(), every_kind=False))
    assert checked(document) == ("pass", ["project.xlsx"])
