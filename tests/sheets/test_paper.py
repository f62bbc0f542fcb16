"""What is printed, in every template and both editions."""

import functools
import re
from itertools import pairwise

import pytest

from tsjxl.equations.notation import condition, printed
from tsjxl.methods import Charts, Input
from tsjxl.sheets import calculate, styles
from tsjxl.sheets.build import editions, pages_of
from tsjxl.sheets.formulas import is_coded
from tsjxl.sheets.typography import in_whole_words, length, room_in

CODE = re.compile(
    r'\b(?:prev|argmin|argmax|abs|count|all|[A-Z]{2,}[A-Z_]*)\((?!\d{4}\))|Σ_?(?:above|below)|\bprev\b|"\w+"|_|\*\*|==|<=|>=|<>|\}\^'
    r"|^(?:mode\d?|rigid|n/a|TRUE|FALSE)$|#[A-Z]"
)
INSTRUCTIONS = re.compile("コピー|貼り付ける|消去|行を挿入|空欄にする|[Pp]aste your|[Ii]nsert rows")
POLITE = re.compile("(?:です|ます|ません|ました|ください)(?:[。）が]|$)")


@functools.cache
def paper(name):
    """Each page of a workbook, with the text of each of its printed cells."""
    template, plain = editions()[name]
    pages = pages_of(template, plain=plain)
    values = calculate(pages)
    found = []
    for page in pages:
        cells = (at for at in page.cells if at[0] < page.printed_rows and at[1] < page.printed_columns)
        texts = {(row, column): values.value(page.sheet.name, row + 1, column + 1) for row, column in cells}
        found.append((page, {at: text for at, text in texts.items() if isinstance(text, str)}))
    return found


def designs(name):
    return [(page, texts) for page, texts in paper(name) if page.sheet.kind != "table"]


def found(pattern, sheets):
    return [(page.sheet.name, text) for page, texts in sheets for text in texts.values() if pattern.search(text)]


@pytest.mark.parametrize("name", editions())
class TestEveryWorkbook:
    def test_no_program_text_is_printed(self, name):
        assert found(CODE, designs(name)) == []
        for page, texts in designs(name):
            inputs = (line for line in page.lines.values() if isinstance(line, Input) and is_coded(line))
            codes = {code for line in inputs for code in line.words.values() if code not in line.words}
            assert not codes & set(texts.values())

    def test_it_is_in_plain_style_without_editing_instructions(self, name):
        assert found(POLITE, paper(name)) + found(INSTRUCTIONS, paper(name)) == []

    def test_no_lasting_note_is_about_the_example(self, name):
        inputs = [line for page, _ in designs(name) for line in page.lines.values() if isinstance(line, Input)]
        assert [line.note for line in inputs if re.search("例[のはで示]|[Ee]xample", line.note)] == []

    def test_every_page_names_the_building(self, name):
        for page, texts in designs(name):
            named = [row for (row, _), text in texts.items() if text.startswith("物件名")]
            first, last = page.repeated
            assert any(first <= row <= last for row in named)
            assert all(any(top <= row <= top + 2 for row in named) for top in page.breaks if top <= last)

    def test_no_page_overflows_and_none_but_the_last_is_half_empty(self, name):
        for page, _ in paper(name):
            fills = [page.height(range(*rows)) / page.room for rows in pairwise([0, *page.breaks, page.printed_rows])]
            assert all(0.55 < fill <= 1 for fill in fills[:-1]), (page.sheet.name, fills)
            assert fills[-1] <= 1 or page.sheet.schedule

    def test_no_heading_is_left_for_the_spreadsheet_to_break(self, name):
        for page, _ in paper(name):
            for (_, column), cell in page.cells.items():
                if cell.style == styles.LABEL and column < page.printed_columns and isinstance(cell.content, list):
                    room = room_in(cell.style, sum(page.widths[column : column + cell.span]))
                    lines = [(line, style) for style, text in cell.content for line in text.split("\n")]
                    assert [line for line, style in lines if not line.isascii() and length(line, style) > room] == []

    def test_a_chart_of_ratios_has_its_limit(self, name):
        for page, _ in designs(name):
            charts = [chart for block in page.sheet.blocks if isinstance(block, Charts) for chart in block.charts]
            assert all(chart.limit == 1 for chart in charts if "検定比" in chart.title + chart.y_title)


@pytest.mark.parametrize(
    ("heading", "lines"),
    [
        ("設計用せん断力", ["設計用", "せん断力"]),
        ("接合部の降伏せん断耐力", ["接合部の降伏", "せん断耐力"]),
        ("ドリフトピン本数", ["ドリフトピン", "本数"]),
        ("靱性確保（上限強度）", ["靱性確保", "（上限強度）"]),
    ],
)
def test_a_heading_breaks_between_its_words(heading, lines):
    assert in_whole_words(heading, styles.ENGLISH, 66)[1].split("\n") == lines


WORDS = {"期間": {"長期": "長期", "短期": "短期", "終局": "終局"}, "θ": {"強軸": 0, "弱軸": 90}, "θ_i": {"0": 0}}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('期間 = "長期" または 期間 = "短期"', "期間が「長期」「短期」"),
        ('期間 ≠ "長期" かつ 期間 ≠ "終局"', "期間が「長期」「終局」以外"),
        ("θ = 90 かつ θ_i = 0", "θ が「弱軸」かつ θ_i = 0"),
        ("θ_i + prev(θ_i) = 180", "θ_i + θ_{i−1} = 180"),
        ("x + θ = 90", "x + θ = 90"),
        ("n = 2·⌈n/2⌉", "n は偶数"),
    ],
)
def test_a_condition_reads_as_japanese(text, expected):
    assert condition(text, WORDS) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Σ(a_i)²/Σ(f_i)", "(Σa_i)²/Σf_i"),
        ("2·Σ(a, b)", "2·(a + b)"),
        ("⌈T/P_k⌉", "T/P_k（切上げ）"),
        ("2·⌈m⌉", "2·⌈m⌉\n⌈ ⌉ は整数への切上げ"),
        ("c·INDEX(r_0, No)", "c·r_0\nr_0 は、表の該当する行の値"),
        ('argmin(P_1, P_2, ["甲", "乙"])', "P_1, P_2 のうち最小となるもの"),
    ],
)
def test_an_equation_reads_as_mathematics(text, expected):
    assert printed(text, WORDS) == expected
