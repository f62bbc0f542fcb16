"""Lines that apply only sometimes, and remarks that must stay true after an edit."""

import random

import pytest

from tests.sheets.forms import DESIGN_SHEETS, IN_BOTH_EDITIONS, form
from tests.sheets.random_inputs import scattered
from tests.sheets.small import Printout, check, entry, sheet_of, step
from tsjxl.calc._inputs import Choice
from tsjxl.check.judge import check_workbook
from tsjxl.equations import NOT_APPLICABLE
from tsjxl.methods import Condition, Input, Limit, NotChecked, Note, only_when
from tsjxl.sheets import MARK, TEMPLATES, Filling, calculate, lay_out, sheets_of, workbook
from tsjxl.sheets.formulas import NOT_CALCULATED

LOAD = entry("T", 0.5, load="tension")
SOMETIMES = sheet_of(
    LOAD,
    entry("x"),
    *only_when("x > 5", [entry("y", 4), step("a", "2·y"), check("R_2", "a/10"), Limit("", "", "y < 4", "大きい")]),
    check("R_1", "T"),
)


def verdicts(sheet):
    return [sheet.figure("verdict"), *(sheet.at(*place) for place in sheet.page.verdicts.values())]


@pytest.mark.parametrize(
    ("inputs", "expected"),
    [
        ({"y": "not read"}, ["OK", NOT_APPLICABLE, "OK"]),
        ({"T": 2}, ["NG", NOT_APPLICABLE, "NG"]),
        ({"x": 6}, ["OK", "OK", "OK"]),
        ({"x": 6, "y": 6}, ["NG", "NG", "OK"]),
        ({"x": 6, "y": None}, [NOT_CALCULATED, NOT_CALCULATED, "OK"]),
        ({"x": None}, [NOT_CALCULATED, NOT_CALCULATED, "OK"]),
    ],
)
def test_a_check_is_set_aside_only_when_its_condition_is_known_not_to_hold(inputs, expected):
    assert verdicts(Printout(SOMETIMES, inputs)) == expected


def test_the_sign_beside_a_ratio_is_true_of_it():
    signs = (
        [text for text in Printout(SOMETIMES, {"T": load}).texts if text in ("≤ 1", "> 1")] for load in (1, 2, None)
    )
    assert list(signs) == [["≤ 1"], ["> 1"], []]


def test_the_capacity_under_the_title_names_its_duration():
    assert form("band-plate", "計算書", True).filled({"期間": "終局"}).texts("許容引張力（終局）[kN]")


def test_the_record_names_the_building_of_its_evaluation():
    evaluation, record = sheets_of("test-curve")
    named = Filling(title={"物件名": "北館", "部位・符号": "W1"})
    pages = [lay_out("test-curve", evaluation, plain=False, filling=named), lay_out("test-curve", record, plain=False)]
    assert calculate(pages).value(record.name, 4, 1) == "物件名：北館\u3000\u3000部位・符号：W1"


def test_what_does_not_apply_says_so_and_gives_no_warning():
    unused, used = Printout(SOMETIMES), Printout(SOMETIMES, {"x": 6})
    assert [unused["y"], unused["a"], unused.figure("warnings")] == [NOT_APPLICABLE, NOT_APPLICABLE, 0]
    assert [used["y"], used["a"], used.figure("warnings")] == [4, 8, 1]


@pytest.mark.parametrize("ratio", [check("R", "a"), check("R", "a", used_if="x > 0"), check("R", "x", used_if="x > 5")])
def test_no_pass_comes_of_a_step_that_was_set_aside_or_of_no_check_at_all(ratio):
    sheet = Printout(sheet_of(entry("x"), step("a", "x", used_if="x > 5"), ratio))
    assert sheet.figure("verdict") == NOT_CALCULATED


def test_the_least_and_the_greatest_pass_over_what_does_not_apply():
    parts = entry("x"), step("a", "x", used_if="x > 5"), step("b", "7"), step("c", "8"), check("R", "0")
    names = [step(name, f'{name}(a, b, c, ["甲", "乙", "丙"])', digits=None) for name in ("argmin", "argmax")]
    for x, expected in ((1, ["乙", "丙"]), (6, ["甲", "丙"]), (9, ["乙", "甲"])):
        sheet = Printout(sheet_of(*parts, *names), {"x": x})
        assert [sheet["argmin"], sheet["argmax"]] == expected


def test_notes_follow_their_conditions_and_the_verdict_counts_what_is_not_checked():
    notes = Note("注記", "", "x > 5"), NotChecked("割裂", ""), NotChecked("座屈", "", "x > 5"), Condition("ナット", "")
    sheet = sheet_of(entry("x"), *notes, check("R", "0"))
    for x, shown, count in ((1, [False, False], 1), (6, [True, True], 2), (None, [False, True], 2)):
        printout = Printout(sheet, {"x": x})
        assert [printout.says("注記"), printout.says("座屈")] == shown
        assert f"未検定の {count} 項目を含まない（「2. 未検定の項目と適用条件」" in printout.figure("not checked")


def test_notes_that_apply_move_up_and_those_that_exclude_each_other_share_a_row():
    kind = Input("形式", Choice("", "形式"), "甲", words={word: word for word in "甲乙丙"})
    notes = [Note(f"{word}の注", "", f'形式 = "{word}"') for word in "甲乙"] + [Note("大の注", "", "x > 5")]
    sheet = sheet_of(kind, entry("x"), *notes, check("R", "0"))

    def shown(**inputs):
        printout = Printout(sheet, inputs)
        slots = (at for at in printout.page.formulas if printout.page.cells[at].style.get("valign") == "bottom")
        return [printout.at(*at) for at in slots]

    assert shown(形式="乙", x=6) == ["※ 乙の注。", "※ 大の注。"]
    assert shown(形式="丙", x=6) == ["※ 大の注。", " "]
    assert shown(形式="甲", x=1) == ["※ 甲の注。", " "]


def test_a_changed_input_loses_its_citation_and_what_was_said_of_the_example():
    sheet = sheet_of(entry("x", 0, source="図5", note="谷径", example_note="実測値"), LOAD, check("R", "T"))
    for inputs, expected in (({}, [1, 1, 1, 1]), ({"x": 2}, [0, 1, 0, 1]), ({"T": 0.6}, [1, 1, 1, 0])):
        printout = Printout(sheet, inputs)
        assert [printout.says(words) for words in ("図5", "谷径", "実測値", "例示値")] == expected
    assert not Printout(sheet, {"x": None}).says("図5")


def test_a_choice_is_printed_by_its_word_and_may_be_compared_by_either():
    kind = Input("種類", Choice("", "種類"), "鉄筋", words={"ボルト": "bolt", "鉄筋": "rebar"})
    steps = (
        step(s, f'種類 = "{word}" のとき 1\nそれ以外 0') for s, word in (("a", "rebar"), ("b", "鉄筋"), ("c", "bolt"))
    )
    sheet = Printout(sheet_of(kind, *steps, check("R", "0")))
    assert [sheet["a"], sheet["b"], sheet["c"], sheet.says("rebar"), sheet.says("bolt")] == [1, 1, 0, False, False]


@pytest.mark.parametrize(
    ("template", "sheet"),
    [(name, sheet) for name in TEMPLATES for sheet in sheets_of(name) if sheet.kind == "design"],
    ids=lambda each: getattr(each, "name", each),
)
def test_example_loads_are_a_remark_and_then_a_warning_once_the_building_is_named(template, sheet):
    def banner(inputs=(), **filling):
        return Printout(sheet, inputs, template=template, plain=sheet.has_plain_edition, **filling).figure(
            "example loads"
        )

    named = {"物件名": "北館"}
    loads = [
        line for line in sheet.lines.values() if isinstance(line, Input) and line.load and line.example is not None
    ]
    changed = {MARK: ["J9"]} if sheet.schedule else {load.symbol: load.example + 1 for load in loads}
    assert [banner()[:2], banner(title=named)[:2], banner(changed, title=named)] == ["※ ", "警告", " "]


def test_an_example_load_that_is_not_in_use_is_not_remarked_on():
    loads = entry("T", 5, load="tension", used_if="x = 1"), entry("Q", None, load="shear", used_if="x = 2")
    sheet = sheet_of(entry("x"), *loads, check("R", "0"))
    banners = (Printout(sheet, inputs).figure("example loads") for inputs in ({}, {"x": 2, "Q": 5}, {"x": 3}))
    assert [banner[0] for banner in banners] == ["※", " ", " "]


def test_a_load_that_no_check_takes_is_a_warning():
    sheet = sheet_of(entry("x"), entry("T", 5, load="tension", used_if="x = 2"), check("R", "0"))
    counts = (Printout(sheet, inputs).figure("warnings") for inputs in ({"T": 6}, {"T": 6, "x": 2}, {"T": 0}, {}))
    assert list(counts) == [1, 0, 0, 0]


@pytest.mark.parametrize(("template", "name"), [sheet for sheet in DESIGN_SHEETS if sheet[0] != "joint-schedule"])
def test_only_an_input_that_is_unchanged_is_called_an_example(template, name):
    generator, sheet = random.Random(name), form(template, name, (template, name) in IN_BOTH_EDITIONS)
    usual = sheet.filled()
    for _ in range(4):
        inputs = scattered(generator, sheet, usual)
        changed = {sheet.cells[key][0] for key, value in inputs.items() if value != sheet.example(key)}
        texts = (text for (row, _), text in sheet.filled(inputs).values.items() if row in changed)
        assert [text for text in texts if "例示値" in str(text) or "例の値" in str(text)] == []


def test_check_warns_of_example_loads_on_a_named_building():
    def warned(**filling):
        page = lay_out("band-plate", sheets_of("band-plate")[0], plain=True, filling=Filling(**filling))
        return any("例示値" in finding.message for finding in check_workbook(workbook("", [page])).findings)

    named = {"物件名": "北館"}
    assert [warned(), warned(title=named), warned(title=named, own_loads=True)] == [False, True, False]
