import doctest
import re
from pathlib import Path

import pytest

from tsjxl.functions import CATALOGUE
from tsjxl.sheets.published import TABLES
from tsjxl.workbook.engine import evaluate_formula
from udf_docs import generate

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "udf_docs").glob("*.md"))]
every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def text_of(page):
    return page.read_text(encoding="utf-8")


@pytest.mark.parametrize("name", generate.PAGES)
def test_a_generated_page_is_current(name):
    assert text_of(ROOT / "udf_docs" / name) == generate.page(name), "run python -m udf_docs.generate"


def test_the_readme_gives_the_current_count_of_reproduced_values():
    entries = [entry for table in TABLES for entry in table.entries]
    assert f"{sum(entry.agrees for entry in entries)} of {len(entries)}" in text_of(ROOT / "README.md")


@every_page
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([\w./-]*)#?([^\s()]*)\)", text_of(page)):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", text_of(target), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


@every_page
def test_every_function_that_is_named_exists(page):
    named = re.findall(r"`=?((?:AIJ|BSL|EYT|HYBRID|GJ|CLT|BAND|TSJ|TEST|CURVE|STEEL)_[A-Z0-9_]+)[`(]", text_of(page))
    assert set(named) <= CATALOGUE.keys()


def test_the_python_page_s_example_is_right():
    assert doctest.testfile(str(ROOT / "udf_docs" / "python.md"), module_relative=False, encoding="utf-8") == (0, 7)


def test_the_worked_examples_are_right():
    examples = re.findall(r"`(=EYT_[^`]*)` \| ([\d.]+) \|", text_of(ROOT / "udf_docs" / "lsb.md"))
    assert len(examples) == 4
    assert [f"{evaluate_formula(formula).value:.2f}" for formula, _ in examples] == [value for _, value in examples]
    assert doctest.testfile(str(ROOT / "udf_docs" / "quickstart.md"), module_relative=False, encoding="utf-8") == (0, 3)
