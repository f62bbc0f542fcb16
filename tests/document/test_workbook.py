import csv
import json
import random
import re
from pathlib import Path

import openpyxl
import polib
import pytest

from tests.project.jobs import COMPRESSION, FORCES, SHEAR, part, run, small, tsjxl
from tsjxl.design import Mark
from tsjxl.document.plain_style import in_print
from tsjxl.document.workbook import assembly
from tsjxl.hosts.libreoffice.printing import print_workbook
from tsjxl.project import example_workbook
from tsjxl.workbook import read_book
from tsjxl.workbook.recalculate import recalculate

UNPLACED = small(marks=[mark._replace(place="北側") for mark in small().marks])


@pytest.fixture(scope="module", params=[(), ("--plain",)], ids=["functions", "plain"])
def example(request, tmp_path_factory):
    return run(tmp_path_factory.mktemp("example"), example_workbook(), None, *request.param)


def summary_of(document, *, values=True):
    """The cells of each mark's row, by their headings."""
    book = openpyxl.load_workbook(document, data_only=values)
    rows = list(book["検定一覧"].iter_rows())
    top = next(n for n, row in enumerate(rows) if row[0].value == "符号")
    return book, {row[0].value: {h.value: c for h, c in zip(rows[top], row, strict=True)} for row in rows[top + 1 :]}


def findings_of(document):
    result = tsjxl("check", document, "--format", "json")
    return result.exit_code, json.loads(result.stdout)["workbooks"][0]["findings"]


def test_the_example_passes_and_so_does_its_document(example):
    assert (example.status, set(example.verdicts.values())) == (0, {"OK"})
    status, findings = findings_of(example.document)
    assert status == 0
    assert len(findings) == len(example.json["warnings"])


def test_the_summary_recalculates_to_the_ratios_that_were_printed(example):
    values = recalculate(example.document)
    cells = [[values.value("検定一覧", row, column) for column in range(1, 16)] for row in range(1, 200)]
    headings = next(row for row in cells if row[0] == "符号")
    rows = {row[0]: dict(zip(headings, row, strict=True)) for row in cells}
    for mark, joint in example.joints.items():
        row = rows[mark]
        assert (row["検定比"], row["判定"]) == (pytest.approx(joint["ratio"], rel=1e-12), "OK")


def test_libreoffice_recalculates_the_example_to_the_same_values(example, libreoffice):
    data = example.document.read_bytes()
    unprinted = [sheet.name for sheet in read_book(data).sheets[1:]]  # printing takes longer than calculating
    ours, theirs = (
        {(sheet.name, f.row, f.column): f.saved for sheet in read_book(each).sheets for f in sheet.formulas}
        for each in (data, print_workbook(data, "document.xlsx", unprinted).recalculated)
    )
    decisive = {at: value for at, value in ours.items() if isinstance(value, float)}
    assert {at for at in ours if ours[at] == "OK"} == {at for at in theirs if theirs[at] == "OK"}
    assert len(decisive) > 2000
    assert {at: theirs.get(at) for at in decisive} == pytest.approx(decisive, rel=1e-9, abs=1e-9)


def test_springs_exports_the_curves_of_each_type(tmp_path, example):
    assert tsjxl("springs", example.document, "-o", tmp_path / "springs.csv").exit_code == 0
    with (tmp_path / "springs.csv").open(encoding="utf-8-sig") as file:
        sheets = {row["sheet"] for row in csv.DictReader(file)}
    assert {"GJ1 引張", "GJ1 圧縮", "せん断キー せん断", "GJ2 コブ定着", "床接合 接合部"} <= sheets


@pytest.mark.parametrize(
    ("heading", "typed", "kind"),
    [("検定比", 0.5, "overwritten"), ("判定", "OK", "overwritten"), ("耐力", 999, "overwritten"), ("応力", 999, "ng")],
)
def test_check_finds_what_is_typed_into_the_summary(tmp_path, heading, typed, kind):
    document = run(tmp_path).document
    book, rows = summary_of(document, values=False)
    rows["J2"][heading].value = typed
    book.save(document)
    status, findings = findings_of(document)
    assert (status, kind in {finding["kind"] for finding in findings}) == (1, True)


def test_the_summary_follows_an_input_of_a_design_sheet(tmp_path):
    result = run(tmp_path)
    book, rows = summary_of(result.document, values=False)
    next(cell for row in book["A 圧縮"].iter_rows() for cell in row if cell.value == 12.42).value = 6.21
    book.save(result.document)
    cell = rows["J1"]["検定比"]
    ratio = recalculate(result.document).value("検定一覧", cell.row, cell.column)
    assert ratio == pytest.approx(2 * result.joints["J1"]["ratio"])


def test_each_check_has_the_sheet_of_its_own_governing_mark(tmp_path):
    forces = [("J1", "L", 0, 1, 9), ("J1", "E", 0, 0, 0), ("J2", "L", 0, 0, 0), ("J2", "E", 0, 25, 1)]
    book = openpyxl.load_workbook(run(tmp_path, small(parts=[part("A", "clt-panel/面外")]), forces).document)
    subjects = [{cell for row in book[name].values for cell in row} for name in ("A 面外", "A 面外 2")]
    assert "J1（タイプ A、L）※この符号は不合格である" in subjects[0]
    assert "J2（タイプ A、E）" in subjects[1]


def test_a_plain_document_keeps_what_only_a_function_gives_until_its_inputs_change(tmp_path):
    forces = [(mark, case, 0, 10, 0) for mark, case, *_ in FORCES]
    result = run(tmp_path, small(parts=[part("A", "lsb-joint/任意の層構成", l=151)]), forces, "--plain")
    book, rows = summary_of(result.document, values=False)
    cell = rows["J1"]["判定"]
    assert (result.status, recalculate(result.document).value("検定一覧", cell.row, cell.column)) == (0, "OK")
    next(each for row in book["A 任意の層構成"].iter_rows() for each in row if each.value == 151).value = 100
    book.save(result.document)
    assert recalculate(result.document).value("検定一覧", cell.row, cell.column).startswith("NG")


def test_an_ng_is_on_the_first_page_with_the_least_count(tmp_path):
    forces = [(mark, case, -n / 10, 0, 0) for mark, case, n, _, _ in FORCES]
    result = run(tmp_path, small(parts=[part("A", "gj-joint/コブ定着", n=4)]), forces)
    cover = [
        str(cell)
        for row in openpyxl.load_workbook(result.document, data_only=True).worksheets[0].values
        for cell in row
    ]
    assert {"NG", "J1", "J2"} <= set(cover)
    assert any(text.endswith(f"4 → {result.joints['J1']['least']['passes']}") for text in cover)


def test_only_a_ratio_above_1_gets_a_red_bar(tmp_path):
    document = run(tmp_path, UNPLACED, [*FORCES[:3], ("J2", "E", -250, 0, 0)]).document
    rows = openpyxl.load_workbook(document, data_only=True)["階別"].values
    # 100/136.6 and 250/248.4, rounded up.
    assert {row[0]: row[1:3] for row in rows if row[0] in ("J1", "J2")} == {"J1": (0.74, 0), "J2": (1.01, 1.01)}


def test_the_limit_over_a_single_bar_has_two_points_to_draw_a_line_through(tmp_path):
    sheet = openpyxl.load_workbook(run(tmp_path, UNPLACED).document)["階別"]
    limits = [chart._charts[1].series[0].val.numRef.f.partition("!")[2] for chart in sheet._charts]
    # Both storeys, and then each storey's one mark.
    assert [[cell.value for (cell,) in sheet[cells.replace("$", "")]] for cells in limits] == [[1, 1]] * 3


def test_any_name_stays_text_and_finds_its_sheet(tmp_path):
    names = ["𠮷" * 30, "𠮷" * 31, "=1+1", "it's [a]/b*?:" + "長" * 30, "IT'S [A]/B*?:" + "長" * 30]
    marks = [Mark(f"=J{n}", '"NG"', "{=A1}", name) for n, name in enumerate(names)]
    project = small(parts=[part(name, COMPRESSION) for name in names], marks=marks)
    result = run(tmp_path, project, [(mark.name, case, -10, 0, 0) for mark in marks for case in "LE"])
    assert (result.status, findings_of(result.document)) == (0, (0, []))
    assert {row["タイプ"].value for row in summary_of(result.document)[1].values()} == set(names)


def test_a_sum_that_fails_is_shown_beside_its_sheets_that_pass(tmp_path):
    forces = [(mark, case, -200 * (case == "E"), 20 * (case == "E"), 0) for mark, case, *_ in FORCES]
    result = run(tmp_path, small(parts=[part("A", COMPRESSION), part("A", SHEAR)]), forces)
    book = openpyxl.load_workbook(result.document, data_only=True)
    assert [row[16] for row in book["目次"].values if row[10] == "J1"] == ["OK", "OK", "NG"]
    assert any("この符号は不合格" in str(cell) for row in book["A 圧縮"].values for cell in row)
    rows = [row for row in book["タイプ別"].values if row[0] == "A"]
    assert [(row[2], row[8]) for row in rows] == [("圧縮", "OK"), ("せん断", "OK"), ("圧縮＋せん断", "NG")]


def test_no_message_is_printed_in_the_polite_style():
    source = Path(assembly.__file__).parents[2]
    sources = [path for package in ("design", "project", "document") for path in (source / package).rglob("*.py")]
    code = re.sub(r'"\s+"', "", "".join(path.read_text(encoding="utf-8") for path in sources))
    catalogues = (source / "locale" / "ja").glob("*.po")
    printed = [in_print(e.msgstr) for path in catalogues for e in polib.pofile(str(path)) if f'"{e.msgid}"' in code]
    assert len(printed) > 50
    assert [text for text in printed if re.search("ます|ません|ました|です|ください", text)] == []


def test_the_cover_says_which_types_rest_on_research_strengths(example):
    cover = read_book(example.document.read_bytes()).sheets[0].constants[1].values()
    assert any("袖壁、床 の強度は研究値" in str(text) for text in cover)


def cells_of(document, sheet):
    return [cell for row in openpyxl.load_workbook(document, data_only=True)[sheet].values for cell in row if cell]


def test_the_cover_owns_up_to_what_is_set_aside(tmp_path):
    assert "合格" in cells_of(run(tmp_path).document, "表紙")
    marks = [small().marks[0], small().marks[1]._replace(elsewhere=("shear",))]
    result = run(tmp_path, small(marks=marks), FORCES, "--force")
    cover = cells_of(result.document, "表紙")
    assert ("条件付き合格" in cover, {"OK", "合格"} & set(cover)) == (True, set())
    assert any("1 符号の応力を別途検討とした（せん断 1）" in str(cell) for cell in cover)
    assert (result.status, result.json["status"], result.json["outcome"]) == (0, "pass", "conditional")
    assert result.json["set_aside"] == [{"kind": "force", "name": "shear", "marks": ["J2"]}]
    assert findings_of(result.document) == (0, [])


def test_every_check_of_every_mark_is_listed_with_its_true_capacity(tmp_path):
    def wall(force):
        rows = [(mark, case, -force * (case == "E"), 0, 0) for mark, case, *_ in FORCES]
        return run(tmp_path, small(parts=[part("A", "clt-panel/座屈")]), rows, "--force")

    result = wall(100)
    listed = [row for row in openpyxl.load_workbook(result.document)["全検定"].values if row[0] == "J2"]
    checks = [check for check in result.joints["J2"]["checks"] if check["ratio"] and check["case"]]
    assert [(row[6], row[8]) for row in listed] == [pytest.approx((c["capacity"], c["ratio"])) for c in checks]
    eccentric = max(checks, key=lambda check: check["ratio"])
    assert eccentric["capacity"] != pytest.approx(100 / eccentric["ratio"], rel=0.01)
    assert wall(eccentric["capacity"]).joints["J2"]["ratio"] == pytest.approx(1, abs=1e-6)


def test_an_ng_stands_out_at_its_place_on_the_plan(tmp_path):
    marks = [Mark("J1", "1F", "X1-Y1", "A"), Mark("J2", "1F", "X2-Y2", "A")]
    document = run(tmp_path, small(marks=marks), [*FORCES[:3], ("J2", "E", -300, 0, 0)]).document
    cells = [cell for row in openpyxl.load_workbook(document)["検定比図"].iter_rows() for cell in row]
    passing, failing = (next(cell for cell in cells if cell.value == text) for text in ("J1 0.732", "J2 1.208 NG"))
    assert (failing.row - passing.row, failing.column - passing.column) == (-1, 1)
    assert failing.fill.fgColor.rgb == "FF000000" != passing.fill.fgColor.rgb


@pytest.mark.parametrize("seed", range(6))
def test_check_finds_any_typed_value_that_is_changed(tmp_path, seed):
    document, chance = run(tmp_path).document, random.Random(seed)
    book = openpyxl.load_workbook(document)
    book.save(document)
    assert findings_of(document) == (0, [])
    sheet = book[["検定一覧", "A 圧縮", "全検定", "表紙", "応力一覧", "記録"][seed]]
    typed = [c for row in sheet.iter_rows() for c in row if c.value and not str(c.value).startswith(("=", "tsjxl/"))]
    cell = chance.choice(typed)
    cell.value = cell.value + "x" if isinstance(cell.value, str) else 0.7 * cell.value
    book.save(document)
    status, findings = findings_of(document)
    assert (status, "overwritten" in {finding["kind"] for finding in findings}) == (1, True)


def test_a_lower_force_typed_into_a_failing_document_does_not_pass(tmp_path):
    document = run(tmp_path, forces=[*FORCES[:3], ("J2", "E", -300, 0, 0)]).document
    book = openpyxl.load_workbook(document)
    for cell in (cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.value == 300):
        cell.value = 200
    del book["記録"]
    book.save(document)
    assert "overwritten" in {finding["kind"] for finding in findings_of(document)[1]}


def test_the_seal_outlasts_libreoffice(tmp_path, libreoffice):
    document = run(tmp_path).document
    document.write_bytes(print_workbook(document.read_bytes(), "document.xlsx").recalculated)
    assert findings_of(document) == (0, [])


def test_a_mark_that_fails_by_its_type_is_reported_with_that_check_and_not_its_loads(tmp_path):
    project = small(parts=[part("A", "band-plate/計算書", d=15)], marks=[Mark("B1", "1F", "", "A")])
    result = run(tmp_path, project, [("B1", "L", 10, 0, 0), ("B1", "E", 20, 0, 0)])
    in_summary = [each for each in findings_of(result.document)[1] if each["sheet"] == "検定一覧"]
    assert [each["message"] for each in in_summary] == [f"the verdict is NG (ratio {result.joints['B1']['ratio']:.3f})"]
    assert result.joints["B1"]["ratio"] > 1
    assert summary_of(result.document)[1]["B1"]["備考"].alignment.wrap_text
