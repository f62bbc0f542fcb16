"""Numbers that a run does not read are a warning, unless they are harmless or set aside."""

import pytest

HEADINGS, ROW = ["符号", "d", "l", "demand", "備考"], ["J1", 25, 150, 10, "2階"]


@pytest.mark.parametrize("heading", ["M (kN·m)", "割増", "左", "その他", ""])
def test_a_column_of_numbers_is_a_warning_until_it_is_kept(joints, heading):
    table = f"{','.join(HEADINGS)},{heading}\n{','.join(map(str, ROW))},99\n"
    done = joints(table)
    assert done.status == 0 and "are not read" in done.said
    assert joints(table, "--strict", "--keep", "#6").status == 0


def test_a_sheet_of_numbers_is_a_warning_until_one_is_chosen(joints):
    book = {"接合部": [HEADINGS, ROW], "メモ": [["追加", 35]]}
    assert "メモ" in joints(book, "--strict").said.partition("warning")[2]
    assert joints(book, "--strict", "--sheet", "接合部").status == 0


def test_an_earlier_output_raises_no_alarm(joints):
    first = joints({"接合部": [HEADINGS, ROW]}, "--strict", suffix=".xlsx")
    assert joints(first.output, "--strict").status == first.status == 0
