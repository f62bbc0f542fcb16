"""A workbook in which a ratio above 1 was calculated does not pass, and no verdict is made up for it."""

import re

import pytest

from tests.books import PY, book, found
from tests.check.home_made import OK_NG, across, column, form, table
from tests.check.home_made.test_faulty import FAULTY, OVER
from tests.check.home_made.test_sound import SOUND
from tsjxl.calc import lsb
from tsjxl.check.judge import check_workbook

THIN = lsb.yield_load(16, 150, 19, 325, 90).py
# Three sizes for one force, of which only the last was taken, and judged.
OPTIONS = table([15] * 3, verdict=None) | {"B2": 16, "B3": 24, "F4": OK_NG.replace("#", "4")}
SET_ASIDE = '=IF(G#="対象外","-",IF(E#<=1,"OK","NG"))'

# Each with the cell of the finding and its ratio. The engineer may have meant these.
WAIVABLE = {
    "a ratio alone": (form(25, "=B6/B5"), "B7", 25 / PY),
    "a ratio in per cent": (form(25, "=100*B6/B5"), "B7", 25 / PY),
    "a ratio in a text": (form(25, '="検定比 "&TEXT(B6/B5,"0.00")'), "B7", 25 / PY),
    "a ratio that is shown twice": (form(25, "=B6/B5", "=ROUNDUP(B7,2)", "=B7*100"), "B7", 25 / PY),
    "a ratio to a detail": (form(25, '=B6/TSJ_VALUE(EYT_DETAIL(B2,B3,B4,325,90),"py")'), "B7", 25 / PY),
    "a ratio for each of two bolts": (form(50, "=B6/B5", "=B7/2"), "B8", 25 / PY),
    "a sum of two ratios that pass": (form(12, "=B6/B5", "=13/B5", "=MAX(B7:B8)<=1", "=B7+B8"), "B10", 25 / PY),
    "a second force with no verdict": (table() | {"G2": 25} | column("H", "=G#/D#", [2]), "H2", 25 / PY),
    "a force over another joint's capacity": (table() | {"B2": 16, "C2": 5, "H3": "=C3/D2"}, "H3", 15 / THIN),
    "a ratio beside a laxer test": (table(OVER, verdict='=IF(C#<=1.5*D#,"OK","NG")'), "E3", 25 / PY),
    "a row that is set aside": (table(OVER, verdict=SET_ASIDE, G=[None, "対象外"]), "E3", 25 / PY),
    "an option": (OPTIONS, "E2", 15 / THIN),
    "an option, side by side": (across(OPTIONS), "B5", 15 / THIN),
    "an option with a dash": (across(OPTIONS | {"F2": "－", "F3": "－"}), "B5", 15 / THIN),
    "an option beside two that are judged": (across(OPTIONS | column("F", OK_NG, [3])), "B5", 15 / THIN),
    "the best of several sizes": (
        OPTIONS | column("E", "=$C$2/D#", (2, 3, 4)) | {"F4": "=MIN(E2:E4)<=1"},
        "E2",
        15 / THIN,
    ),
    "a missing direct test": (table(OVER, ratio=None, verdict="=C#<=D#") | {"F3": None}, "F3", 25 / PY),
    "a special row": (table(OVER) | {"D3": "=2*EYT_PY(B3,150,19,325,90)"}, "D3", 25 / PY),
    "another limit": (table(OVER) | {"F3": '=IF(E3<=2,"OK","NG")'}, "F3", 25 / PY),
    "a row that is checked elsewhere": (table(OVER) | {"D3": "別紙2参照", "E3": None, "F3": None}, "D3", 25 / PY),
    "an empty direction": (table(OVER, capacity="=EYT_PY(B#,150,19,325,G#)", G=[90, None, 90]), "G3", 25 / PY),
    "a kind with no check": (
        table(OVER, ratio=None, verdict='=IF(G#="LSB",IF(C#<=D#,"OK","NG"),"-")', G=["LSB", "DP", "LSB"]),
        "F3",
        25 / PY,
    ),
}
# A joint that is judged, and exceeds its capacity all the same.
NOT_WAIVABLE = {
    "a lax limit": (table(OVER, verdict='=IF(E#<=1.5,"OK","NG")'), "F3", 25 / PY),
    "a lax limit for two bolts": (table([10, 40], ratio="=C#/(2*D#)", verdict="=E#<=1.05"), "F3", 20 / PY),
    "a lax limit in per cent": (table([10, 20], ratio="=C#/D#*100", verdict="=E#<=105"), "F3", 20 / PY),
    "a safety factor below 1": (table([10, 20], ratio="=D#/C#", verdict="=E#>=0.95"), "F3", 20 / PY),
    "a lax band": (table(OVER, verdict='=LOOKUP(E#,{0,1.5},{"OK","NG"})'), "F3", 25 / PY),
    "rounded to the nearest hundredth": (table([10, 19.2], ratio="=ROUND(C#/D#,2)"), "E3", 19.2 / PY),
    "a row of bare inputs": (table() | {"A5": "J4", "B5": 25, "C5": 25}, "D5", 25 / PY),
}


@pytest.mark.parametrize("name", WAIVABLE | NOT_WAIVABLE)
def test_it_is_unchecked_with_that_ratio_first(name):
    cells, place, ratio = (WAIVABLE | NOT_WAIVABLE)[name]
    result = check_workbook(book(cells))
    kinds = [finding.kind for finding in result.findings if finding.kind != "warning"]
    assert (result.status, result.findings[0].cell, kinds) == ("unchecked", place, ["unsupported"])
    assert result.worst_ratio == result.highest_ratio == pytest.approx(ratio, abs=0.005)
    assert all(verdict.ok for verdict in result.verdicts)
    waived = check_workbook(book(cells, {"TSJXL_WAIVE_案": f"S!${place[0]}${place[1:]}"}))
    assert waived.status == ("pass" if name in WAIVABLE else "unchecked")
    assert check_workbook(book(cells), strict=True).status == "fail"


@pytest.mark.parametrize("turn", [dict, across])
@pytest.mark.parametrize("force", ["C#", "$C$4"])
def test_the_capacities_of_other_options_get_no_verdict(turn, force):
    cells = OPTIONS | dict.fromkeys(["E2", "E3"]) | {"E4": f"={force.replace('#', '4')}/D4"}
    assert found(book(turn(cells))) == ["pass"]


def test_a_waived_leftover_hides_no_ratio_in_its_row():
    result = check_workbook(book(form(25, "=B6/B5") | {"H7": "=1/0"}, {"TSJXL_WAIVE": "S!$H$7"}))
    assert (result.status, result.worst_ratio) == ("unchecked", pytest.approx(25 / PY))


@pytest.mark.parametrize(
    "cells",
    [
        table([30, 50], G=[2, 3], verdict='=IF(C#<=G#*D#,"OK","NG")'),
        table([30, 50], G=[2, 3], H="=E#/G#", verdict='=IF(H#<=1,"OK","NG")'),
        table() | {"A5": "合計", "E5": "=SUM(E2:E4)"},
    ],
)
def test_a_number_of_fasteners_or_a_total_is_no_such_ratio(cells):
    assert found(book(cells)) == ["pass"]


HEADINGS = [
    ("ケース1", "ケース2", "ケース3", "ケース4"),
    ("X+", "X-", "Y+", "Y-"),
    ("長期", "積雪", "暴風", "地震"),
    ("G+P (kN)", "G+P+S (kN)", "Wind [kN]", "E (kN)"),
    ("X方向最大", "X方向最小", "Y方向最大", "Y方向最小"),
    (None,) * 4,
]


@pytest.mark.parametrize("turn", [dict, across])
@pytest.mark.parametrize("headings", HEADINGS, ids=str)
def test_a_case_that_a_maximum_misses_is_found_under_any_headings(headings, turn):
    def outcome(last):
        cells = table(C=f"=MAX(G#:{last}#)", G=[1, 2, 1], H=[2, 1, 2], I=[1, 1, 1], J=[9, 25, 8])
        return check_workbook(book(turn(cells | dict(zip(("G1", "H1", "I1", "J1"), headings, strict=True)))))

    short, whole = outcome("I"), outcome("J")
    assert (short.status, short.worst_ratio) == (whole.status, whole.worst_ratio) == ("fail", pytest.approx(25 / PY))


@pytest.mark.parametrize("heading", ["長さ (mm)", "本数 [本]", "合計"])
def test_a_column_of_another_unit_or_a_total_is_no_case(heading):
    cells = table(C="=MAX(G#:H#)", G=[5, 6, 7], H=[8, 9, 15], I=[13, 15, 22]) | {"G1": "X", "H1": "Y", "I1": heading}
    assert found(book(cells)) == ["pass"]


@pytest.mark.slow
@pytest.mark.parametrize("name", [*FAULTY, *SOUND])
def test_other_words_for_the_headings_change_no_status(name):
    cells = FAULTY[name][0] if name in FAULTY else SOUND[name]
    headings = {
        "符号",
        "d",
        "Q (kN)",
        "Py (kN)",
        "検定比",
        "判定",
        "ケース",
        "Q",
        "長期",
        "積雪",
        "地震",
        "座金",
        "備考",
        "長さ",
    }
    words = {word: "いろはにほへとちりぬるをわか"[n] * 2 for n, word in enumerate(sorted(headings))}
    renamed = {at: words.get(re.sub(r"^Q\d$", "Q", v), v) if type(v) is str else v for at, v in cells.items()}
    assert found(book(renamed))[0] == found(book(cells))[0]
