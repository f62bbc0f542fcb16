import os
import re
from dataclasses import replace

import pypdf
import pytest

from tests.project.jobs import COMPRESSION, FORCES, part, run, small, table
from tsjxl.design import Mark, grade_named
from tsjxl.document.pdf import PdfError, require_japanese_font, typesetting
from tsjxl.document.ratio_maps import ratio_text
from tsjxl.methods import KEYS
from tsjxl.project import example_workbook


@pytest.fixture(autouse=True, scope="module")
def font():
    try:
        require_japanese_font()
    except PdfError as error:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(str(error))


def printed(folder, project, forces):
    result = run(folder, project, forces, "--pdf", folder / "計算書.pdf", "--force")
    pdf = pypdf.PdfReader(folder / "計算書.pdf")
    return result, pdf, [page.extract_text() for page in pdf.pages]


@pytest.fixture(scope="module")
def example(font, tmp_path_factory):
    return printed(tmp_path_factory.mktemp("pdf"), example_workbook(), None)


def chapter(pdf, pages, number):
    """Its text, up to the next chapter's title."""
    items = [item for item in pdf.outline if not isinstance(item, list)]
    first, following = (next(item for item in items if item.title.startswith(f"{n}.")) for n in (number, number + 1))
    start, end = map(pdf.get_destination_page_number, (first, following))
    return "\n".join(pages[start : end + 1])


@pytest.mark.slow
def test_every_ratio_in_the_text_is_the_json_s(example):
    result, pdf, pages = example
    text = chapter(pdf, pages, 7)
    text = text[text.index("耐力はない") :].partition("タイプ別の計算\n")[0]
    starts = sorted((re.search(rf"(?m)^{re.escape(mark)}\b", text).start(), mark) for mark in result.joints)
    for (start, mark), (end, _) in zip(starts, [*starts[1:], (len(text), "")], strict=True):
        joint = result.joints[mark]
        expected = [joint["ratio"], *(check["ratio"] for check in joint["checks"] if check["case"] and check["ratio"])]
        found = re.findall(r"(\d+\.\d{3,})\s*(?:OK|NG)", text[start:end])
        assert found[0] == ratio_text(joint["ratio"])
        assert set(found) == set(map(ratio_text, expected)), mark
    by_type = chapter(pdf, pages, 6)
    assert all(ratio_text(c["ratio"]) in by_type for j in result.joints.values() for c in j["checks"] if not c["case"])


@pytest.mark.slow
def test_it_is_numbered_through_and_each_ratio_leads_to_its_calculation(example):
    result, pdf, pages = example
    assert all(f"{n}/{len(pages)}" in "".join(text.split()) for n, text in enumerate(pages, 1))
    for item in (item for item in pdf.outline if not isinstance(item, list)):
        assert "".join(item.title.split()) in "".join(pages[pdf.get_destination_page_number(item)].split())
    assert sum(len(page.get("/Annots", ())) for page in pdf.pages) > 2 * len(result.joints)
    assert not any(re.search("--[a-z]|対象外", text) for text in pages)


@pytest.mark.slow
def test_in_english_no_japanese_is_left_but_the_engineer_s_own(tmp_path, monkeypatch):
    monkeypatch.setenv("TSJXL_LANG", "en")
    parts = [part(f"T{n}", key, **{"認定": "A-1"} if "金物" in key else {}) for n, key in enumerate(KEYS)]
    grades = [grade_named(p.values["等級"], "強軸", {"fs_in": 2.7, "fs_out": 0.9}) for p in parts if "等級" in p.values]
    parts = [
        replace(p, values={s: v for s, v in p.values.items() if "等級" not in p.values or s not in p.method.graded})
        for p in parts
    ]
    marks = [Mark(f"J{n}", "1F", "X1-Y1", each.type) for n, each in enumerate(parts)]
    forces = [(mark.name, case, n, 2, 1) for mark in marks for case, n in (("L", -5), ("E", 5))]
    project = small(title={"物件名": "Test"}, parts=parts, marks=marks, grades=grades[:1])
    *_, pages = printed(tmp_path, project, table(forces, ("mark", "case", "N", "Q", "M")))
    words = set(re.findall("[ぁ-鿿]+", "".join(pages)))
    in_the_workbook = " ".join(["物件 応力 別途検討 等級", *KEYS])  # the files, columns and sheets that messages name
    assert {word for word in words if word not in in_the_workbook} == set()


def test_users_text_stays_text_and_no_list_is_cut_short(tmp_path):
    names = ['#panic("x")', "$a_b$ *c* <d> @e \\", *(f"J{n}" for n in range(40))]
    marks = [Mark(name, "1F", "", "]#[") for name in names]
    project = small(title={"物件名": "`#raw`"}, parts=[part("]#[", COMPRESSION)], marks=marks)
    result, _, pages = printed(tmp_path, project, [(names[0], case, -10, 0, 0) for case in "LE"])
    text = "".join("".join(pages).split())
    assert (result.status, "不合格" in pages[0]) == (1, True)
    assert all("".join(name.split()) in text for name in (*names, "`#raw`", "]#["))
    assert "符号がある：" + "".join(",".join(names[1:]).split()) in text


def test_without_a_japanese_font_it_says_what_to_install(tmp_path, monkeypatch):
    import typst

    monkeypatch.setattr(typesetting, "installed_fonts", lambda: typst.Fonts(include_system_fonts=False))
    result = run(tmp_path, small(), FORCES, "--pdf", tmp_path / "計算書.pdf")
    assert (result.status, result.document.exists()) == (2, False)
    assert "needs a Japanese font" in result.stderr
    assert run(tmp_path).status == 0


@pytest.mark.slow
def test_each_checks_worst_ratio_is_worked_under_its_types_heading(example):
    result, _, pages = example
    text, worst = "\n".join(pages), {}
    for joint in result.joints.values():
        for check in (check for check in joint["checks"] if check["ratio"]):
            key = joint["type"], check["method"], check["check"]
            worst[key] = max(worst.get(key, 0), check["ratio"])
    worked = re.findall(r"(\d+\.\d{3,})\s*≤\s*1\s*OK", text[text.rindex("タイプ別の計算") :])
    assert sorted(worked) == sorted(map(ratio_text, worst.values()))


def test_a_sum_that_fails_is_ng_in_the_table_by_type(tmp_path):
    """Each of its terms passes alone."""
    project = small(parts=[part("A", COMPRESSION), part("A", "gj-joint/せん断")], marks=[Mark("J1", "1F", "", "A")])
    result, pdf, pages = printed(tmp_path, project, [("J1", "L", 0, 0, 0), ("J1", "E", -200, 40, 0)])
    joint = result.joints["J1"]
    assert {check["verdict"] for check in joint["checks"]} == {"OK"}
    assert re.search(rf"検定比の和：[^\n]*{ratio_text(joint['ratio'])}\s*NG", chapter(pdf, pages, 6))
