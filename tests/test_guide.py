"""The Japanese guide, followed from an empty folder."""

import re
from pathlib import Path

import openpyxl
import pytest

from tests.document.test_pdf import font  # noqa: F401 (a fixture)
from tests.project.jobs import tsjxl

GUIDE = (Path(__file__).parents[1] / "udf_docs" / "guide.ja.md").read_text(encoding="utf-8")


def below(sheet, heading):
    top = next(cell for row in sheet for cell in row if str(cell.value).split()[:1] == [heading])
    return [sheet.cell(row, top.column) for row in range(top.row + 1, sheet.max_row + 2)]


def fill_in(path):
    """Its five steps."""
    book, example = openpyxl.load_workbook(path), openpyxl.load_workbook("例題.xlsx")
    next(row for row in book["物件"] if row[0].value == "積雪の区域")[1].value = "一般"
    for cell in below(book["荷重ケース"], "種類"):
        cell.value = cell.value and cell.value.removesuffix("（案）")
    for ours, theirs in zip(book["CLT 壁"]["E"], example["CLT 壁"]["E"], strict=False):
        ours.value = "W1" if theirs.value == "壁" and theirs.row == 3 else theirs.value
    for heading, value in {"等級": "Mx60-5-5", "軸": "強軸", "面外せん断": 0.9, "面内せん断": 2.7}.items():
        below(book["CLT等級"], heading)[0].value = value
    for mark, cell in zip(below(book["符号"], "符号"), below(book["符号"], "タイプ"), strict=False):
        cell.value = mark.value and "W1"
    book.save(path)


@pytest.mark.slow
def test_its_commands_lead_from_an_export_to_a_pdf(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("応力.csv").write_text(re.search(r"```csv\n(.*?)```", GUIDE, re.DOTALL)[1], encoding="cp932")
    for command in "".join(re.findall(r"```console\n(.*?)```", GUIDE, re.DOTALL)).splitlines():
        result = tsjxl(*command.split()[1:])
        assert result.exit_code == 0, (command, result.output)
        if command.endswith("-o 物件.xlsx"):
            fill_in("物件.xlsx")
    assert Path("計算書.pdf").read_bytes().startswith(b"%PDF")
