"""Sheets whose OK was not earned, each with the finding that says why."""

import pytest

from tests.books import book, found
from tests.check.home_made import PY, across, column, form, on, table
from tests.check.home_made.test_sound import BY_MARK, CAUGHT, GUARDED, TWO_CASES
from tsjxl.check.judge import check_workbook

OVER = [10, 25, 12]
LAST = [10, 12, 25]
WORDS = '=IF(E#<=1,"良","再考")'
BY_MAXIMUM = {"H1": '=IF(MAX(E2:E4)<=1,"OK","NG")'}
LOADS = {"A1": "ケース", "B1": "Q", "A2": "長期", "B2": 10, "A3": "積雪", "B3": 12, "A4": "地震", "B4": 25}
FORCES = {"K1": "J1", "K2": "J2", "K3": "J3", "L1": 1, "L2": 2, "L3": 25}
GREATEST = "=_xlfn.MAXIFS($L$2:$L$5,$K$2:$K$5,A#)"


def block(above, demand):
    """One joint down the page, under so many rows."""
    d, q, py, ratio = (f"B{above + line}" for line in (1, 2, 3, 4))
    return {f"A{above + 2}": "Q", d: 25, q: demand, py: f"=EYT_PY({d},150,19,325,90)", ratio: f"={q}/{py}"} | {
        f"C{above + 4}": f'=IF({ratio}<=1,"OK","NG")'
    }


FAULTY = {
    "typed capacity": (table(OVER) | {"D3": 30}, "ng D3"),
    "typed capacity in the first row": (table([25, 10, 12]) | {"D2": 30}, "ng D2"),
    "typed capacity in the last row": (table(LAST, verdict="=E#<=1") | {"D4": 30}, "ng D4"),
    "typed capacity in one of two rows": (table([10, 25]) | {"D3": 30}, "ng D3"),
    "typed capacity in most rows": (table(OVER) | {"D3": 30, "D4": 30}, "ng D3"),
    "typed capacity as a formula": (table(OVER) | {"D3": "=15*2"}, "ng D3"),
    "typed ratio": (table(OVER, verdict=WORDS) | {"E3": 0.8}, "ng E3"),
    "typed verdict": (table(OVER) | {"F3": "OK"}, "ng F3"),
    "typed verdict in other words": (table(OVER, verdict=WORDS) | {"F3": "良"}, "ng F3"),
    "typed TRUE": (table(OVER, verdict="=E#<=1") | {"F3": True}, "ng F3"),
    "typed dash": (table(OVER) | {"F3": "-"}, "unsupported E3"),
    "typed dash for a direct test": (
        table(OVER, ratio=None, verdict='=IF(C#<=D#,"OK","NG")') | {"F3": "-"},
        "unsupported F3",
    ),
    "a row pasted as values": (table(OVER) | {"D3": 30, "E3": 0.83, "F3": "OK"}, "ng D3"),
    "a row pasted as values with its NG": (table(OVER) | {"D3": 19.1, "E3": 1.31, "F3": "NG"}, "ng D3"),
    "a typed force among links": (table(["=f!A2", 5, "=f!A4"]) | on("f", {"A2": 10, "A3": 25, "A4": 12}), "ng C3"),
    "a link to another joint's force": (
        table(["=f!A2", "=f!A2", "=f!A4"]) | on("f", {"A2": 10, "A3": 25, "A4": 12}),
        "ng C3",
    ),
    "a typed design force": (table(OVER, ratio="=G#/D#", G="=C#*1.1") | {"G3": 11}, "ng G3"),
    "missing verdict": (table(LAST) | {"F4": None}, "unsupported E4"),
    "missing ratio": (table(OVER) | {"E3": None}, "ng E3"),
    "missing ratio under a maximum": (table(OVER, verdict=None) | BY_MAXIMUM | {"E3": None}, "ng E3"),
    "verdicts only in the first row": (table(OVER) | {"F3": None, "F4": None}, "unsupported E3"),
    "another row's demand": (table(OVER) | {"E3": "=C4/D3"}, "ng E3"),
    "another row's size": (table([10, 15, 12]) | {"B3": 16, "D3": "=EYT_PY(B2,150,19,325,90)"}, "ng D3"),
    "another row's ratio": (table(OVER) | {"F3": '=IF(E2<=1,"OK","NG")'}, "ng F3"),
    "another row's demand from there on": (table([10, 12, 11, 25]) | {"E4": "=C3/D4", "E5": "=C4/D5"}, "ng E5"),
    "the first row's demand throughout": (table(OVER, ratio="=$C$2/D#"), "ng E3"),
    "the first row's ratio throughout": (table(OVER, verdict='=IF($E$2<=1,"OK","NG")'), "ng F3"),
    "a bare row at the end": (table() | {"A5": "J4", "B5": 25, "C5": 25}, "unsupported D5"),
    "a bare row after a gap": (table() | {"A7": "J4", "B7": 25, "C7": 25}, "unsupported D7"),
    "a bare row under a storey": (table() | {"A5": "1階", "A6": "J4", "B6": 25, "C6": 25}, "unsupported D6"),
    "a bare row inside": (table(OVER) | dict.fromkeys(["D3", "E3", "F3"]), "unsupported D3"),
    "a bare row under a maximum": (
        table(verdict=None) | BY_MAXIMUM | {"A5": "J4", "B5": 25, "C5": 25},
        "unsupported D5",
    ),
    "a bare row under a single one": (table([10]) | {"A3": "J2", "B3": 25, "C3": 25}, "unsupported D3"),
    "a bare row after spare ones": (table(spare=2, **GUARDED) | {"A7": "J4", "B7": 25, "C7": 25}, "unsupported D7"),
    "a bare row without its size": (table() | {"A5": "J4", "C5": 25}, "unsupported D5"),
    "across: typed capacity": (across(table(OVER) | {"D3": 30}), "ng C4"),
    "across: a bare column": (across(table() | {"A5": "J4", "B5": 25, "C5": 25}), "unsupported E4"),
    "across: another's demand": (across(table(OVER) | {"E3": "=C2/D3"}), "ng C5"),
    "across: a short range": (across(table(LAST, verdict=None) | {"H1": '=IF(MAX(E2:E3)<=1,"OK","NG")'}), "ng A8"),
    "a maximum that stops short": (table(LAST, verdict=None) | {"H1": '=IF(MAX(E2:E3)<=1,"a","b")'}, "ng H1"),
    "a maximum that starts late": (table([25, 10, 12], verdict=None) | {"H1": '=IF(MAX(E3:E4)<=1,"a","b")'}, "ng H1"),
    "a count that stops short": (table(LAST, verdict=None) | {"H1": '=IF(COUNTIF(E2:E3,">1")=0,"OK","NG")'}, "ng H1"),
    "a maximum on another sheet": (
        table(LAST, verdict=None) | {"T!A1": '=IF(MAX(S!$E$2:$E$3)<=1,"OK","NG")'},
        "ng T!A1",
    ),
    "a list that leaves one out": (table(LAST, verdict=None) | {"H1": "=AND(E2<=1,E3<=1)"}, "unsupported E4"),
    "a maximum of forces": (
        table(LAST, ratio=None, verdict=None) | {"H1": '=IF(MAX(C2:C3)<=MIN(D2:D4),"OK","NG")'},
        "ng H1",
    ),
    "a minimum of capacities": (
        table(ratio=None, verdict=None) | {"B4": 16, "H1": '=IF(MAX(C2:C4)<=MIN(D2:D3),"OK","NG")'},
        "ng H1",
    ),
    "a case left out": (LOADS | {"D1": f'=IF(MAX(B2:B3)<={PY},"OK","NG")'}, "ng D1"),
    "a load left out of the sum": (
        LOADS | {"B2": 5, "A5": "合計", "B5": "=SUM(B2:B3)", "D1": f'=IF(B5<={PY},"OK","NG")'},
        "ng B5",
    ),
    "a case left out at the right": (
        table([1, 2], ratio="=MAX(G#:H#)/D#", G=[5, 6], H=[8, 9], I=[7, 25]) | {"G1": "Q1", "H1": "Q2", "I1": "Q3"},
        "ng E3",
    ),
    "text in a maximum": (LOADS | {"B4": "25 kN", "D1": f'=IF(MAX(B2:B4)<={PY},"OK","NG")'}, "ng B4"),
    "wide text in a sum": (LOADS | {"B2": 1, "B4": "２５", "D1": f'=IF(SUM(B:B)<={PY},"OK","NG")'}, "ng B4"),
    "words in a maximum": (LOADS | {"B3": "25（地震時）", "B4": 9, "D1": f'=IF(MAX(B2:B4)<={PY},"OK","NG")'}, "ng B3"),
    "ratios as text in a maximum": (table(OVER, ratio='=TEXT(C#/D#,"0.00")', verdict=None) | BY_MAXIMUM, "ng E3"),
    "text under N": (table([10, "25", 12], ratio="=N(C#)/D#"), "ng C3"),
    "words for a force": (
        table([10, "未定", 12], ratio='=IF(ISNUMBER(C#),C#/D#,"")', verdict=GUARDED["verdict"]),
        "unsupported E3",
    ),
    "text for a force in a direct test": (table([10, "25kN", 12], ratio=None, verdict="=C#<=D#"), "error F3"),
    "text under IFERROR": (table([10, "25kN", 12], **CAUGHT), "error E3"),
    "no capacity against a force": (
        table(OVER, capacity=GUARDED["capacity"], ratio=None, verdict='=IF(D#>=C#,"a","b")') | {"B3": None},
        "error F3",
    ),
    "a negative force": (table([10, -25, 12], verdict=WORDS), "ng E3"),
    "a negative force in a direct test": (table([10, -25, 12], ratio=None, verdict="=C#<=D#"), "ng F3"),
    "a negative force in a margin": (table([10, -25, 12], ratio="=D#-C#", verdict='=IF(E#>=0,"OK","NG")'), "ng E3"),
    "a negative force by way of a link": (table([10, -25, 12], ratio="=G#/D#", G="=C#*1.1"), "ng E3"),
    "a negative force under a maximum": (table([10, -25, 12], verdict=None) | BY_MAXIMUM, "ng E3"),
    "a negative case": (LOADS | {"B4": -25, "C1": "=MAX(B2:B4)", "D1": f'=IF(C1<={PY},"OK","NG")'}, "ng C1"),
    "a negative term": (table([10, -15, 12], ratio="=C#/D#+ABS(G#)/D#", G=[1, 15, 1]), "ng E3"),
    "a negative force behind a guard": (
        table([10, -25, 12], ratio='=IF(C#>0,C#/D#,"")', verdict=GUARDED["verdict"]),
        "unsupported E3",
    ),
    "a forgotten mark": (table(OVER, **BY_MARK) | {"A3": None}, "ng D3"),
    "a forgotten mark, in the verdict": (table(OVER, verdict=BY_MARK["verdict"]) | {"A3": None}, "ng F3"),
    "a forgotten mark that gives 0": (table(OVER, ratio='=IF(A#="",0,C#/D#)') | {"A3": None}, "ng E3"),
    "a forgotten mark that gives OK": (
        table(OVER, verdict='=IF(A#="","OK",IF(E#<=1,"OK","NG"))') | {"A3": None},
        "ng F3",
    ),
    "a forgotten mark inside OR": (table(OVER, verdict='=IF(OR(A#="",E#<=1),"OK","NG")') | {"A3": None}, "ng F3"),
    "a forgotten mark, in the force": (table(OVER, ratio="=G#/D#", G='=IF(A#="",0,C#*1.1)') | {"A3": None}, "ng G3"),
    "a forgotten mark under a maximum": (
        table(OVER, **BY_MARK | {"verdict": None}) | BY_MAXIMUM | {"A3": None},
        "ng D3",
    ),
    "a forgotten size": (table(OVER, **GUARDED) | {"B3": None}, "unsupported D3"),
    "a forgotten size under IFERROR": (table(OVER, **CAUGHT) | {"B3": None}, "input D3"),
    "a forgotten switch": (table(OVER, verdict='=IF(G#=1,IF(E#<=1,"OK","NG"),"")', G=[1, None, 1]), "ng F3"),
    "a type that is not found": (
        table(
            OVER,
            capacity='=IFERROR(VLOOKUP(G#,$K$1:$L$1,2,0),"")',
            ratio=GUARDED["ratio"],
            verdict=GUARDED["verdict"],
            G=["L1", "L9", "L1"],
        )
        | {"K1": "L1", "L1": f"={PY}"},
        "unsupported D3",
    ),
    "a guard in a form": (form(25, '=IF(B1="","",IF(B6<=B5,"OK","NG"))') | {"B1": None}, "ng B7"),
    "a truncated ratio": (table(OVER, ratio="=INT(C#/D#)"), "ng E3"),
    "a ratio cut to two places": (table([10, 19.25], ratio="=TRUNC(C#/D#,2)"), "ng E3"),
    "a ratio rounded to one place": (table([10, 19.9], ratio="=ROUND(C#/D#,1)"), "ng E3"),
    "a ratio rounded in the verdict": (table([10, 20], verdict='=IF(FLOOR(E#,0.1)<=1,"a","b")'), "ng F3"),
    "a capped ratio": (table(OVER, ratio="=MIN(C#/D#,1)"), "ng E3"),
    "a capacity rounded up": (table([10, 19.9], capacity="=ROUNDUP(EYT_PY(B#,150,19,325,90),0)"), "ng D3"),
    "a force rounded down": (table([10, 19.9], ratio="=INT(C#)/D#"), "ng E3"),
    "a count rounded down": (form(80, "=ROUND(B6/B5,0)", 4, '=IF(B8>=B7,"OK","NG")'), "ng B7"),
    "a margin cut off at 0": (table(OVER, ratio="=MAX(0,D#-C#)", verdict='=IF(E#>=0,"OK","NG")'), "ng E3"),
    "other words for a verdict": (
        table(OVER, ratio=None, verdict='=IF(C#<=D#,"OK","NG")') | {"F3": "問題なし"},
        "ng F3",
    ),
    "a factor without its $": (table(OVER, ratio="=C#*K#/D#") | {"K2": 1.1}, "ng E3"),
    "a limit without its $": (table(OVER, ratio="=D#/C#", verdict='=IF(E#>=K#,"OK","NG")') | {"K2": 1}, "ng F3"),
    "an empty safety factor": (table(OVER, ratio="=D#/C#", verdict='=IF(E#>=$K$1,"OK","NG")'), "ng F3"),
    "a fraction against 100": (table(OVER, verdict='=IF(E#<=100,"OK","NG")'), "ng F3"),
    "a ratio against the capacity": (table(OVER, verdict='=IF(E#<=D#,"OK","NG")'), "ng F3"),
    "the least ratio": (table(OVER, verdict=None) | {"H1": '=IF(MIN(E2:E4)<=1,"OK","NG")'}, "ng H1"),
    "the mean ratio": (table(OVER, verdict=None) | {"H1": "=AVERAGE(E2:E4)", "H2": "=H1<=1"}, "ng H1"),
    "the greatest margin": (table(OVER, ratio="=D#-C#", verdict=None) | {"H1": "=MAX(E2:E4)>=0"}, "ng H1"),
    "OR for AND": (table(OVER, verdict=None) | {"H1": '=IF(OR(E2<=1,E3<=1,E4<=1),"OK","NG")'}, "ng H1"),
    "a verdict on an empty column": (table(OVER, verdict='=IF(G#<=1,"OK","NG")'), "unsupported E3"),
    "a verdict that any ratio passes": (table(OVER, verdict='=IF(E#>0,"OK","NG")'), "unsupported E3"),
    "a criterion that is only text": (
        table(OVER, verdict=None) | {"K1": 1, "H1": '=IF(COUNTIF(E2:E4,">K1")=0,"OK","NG")'},
        "unsupported E3",
    ),
    "a number typed into the formula": (table(OVER) | {"E3": "=10/D3"}, "ng E3"),
    "the capacity from above, for another size": (table([10, 12, 15]) | {"B4": 16, "D4": "=D3"}, "ng D4"),
    "a row out throughout": (table(LAST) | {f"E{r}": f"=N(C{r - 1})/D{r}" for r in (2, 3, 4)}, "ng E4"),
    "another block's demand": (block(0, 10) | block(6, 25) | {"B10": "=B2/B9"}, "ng B10"),
    "another sheet's demand": (block(0, 10) | on("T", block(0, 25) | {"B4": "=S!B2/B3"}), "ng T!B4"),
    "a capacity typed in one block": (block(0, 10) | block(6, 25) | {"B9": 30}, "ng B9"),
    "a capacity typed on one sheet": (block(0, 10) | on("T", block(0, 25) | {"B3": 30}), "ng T!B3"),
    "a bare row far below": (table() | {"A10": "J4", "B10": 25, "C10": 25}, "unsupported D10"),
    "a bare row under the totals": (table() | {"C5": "=MAX(C2:C4)", "A6": "J4", "B6": 25, "C6": 25}, "unsupported D6"),
    "a bare second page": (table() | table([25], None, None, None, top=8), "unsupported D9"),
    "a case left out of a list": (LOADS | {"B4": 9, "B5": 25, "D1": f"=MAX(B2,B3,B4)<={PY}"}, "ng D1"),
    "a case left out that is a sum": (LOADS | {"B4": "=B2+15", "D1": f"=MAX(B2:B3)<={PY}"}, "ng D1"),
    "a look-up that stops short": (table([0] * 3, C="=VLOOKUP(A#,$K$1:$L$2,2)") | FORCES, "ng C4"),
    "the same under IFERROR": (table([0] * 3, C="=IFERROR(VLOOKUP(A#,$K$1:$L$2,2,0),0)") | FORCES, "ng C4"),
    "the size of the greatest": (LOADS | {"B4": -25, "D1": f"=ABS(MAX(B2:B4))<={PY}"}, "ng D1"),
    "a negative case under LARGE": (LOADS | {"B4": -25, "D1": f"=LARGE(B2:B4,1)<={PY}"}, "ng D1"),
    "a negative force in the formula": ({"A1": f'=IF(-25<={PY},"OK","NG")'}, "ng A1"),
    **{
        f"{text} in a maximum": (LOADS | {"B4": text, "D1": f"=MAX(B2:B4)<={PY}"}, "ng B4")
        for text in ("▲25", "±25", "20～25", "2.5tf")
    },
    "a force rounded down in its own cell": (table([10, 19.9], ratio="=G#/D#", G="=ROUNDDOWN(C#,0)"), "ng G3"),
    "a margin rounded towards 0": (table([10, 19.9], ratio="=TRUNC(D#-C#)", verdict="=E#>=0"), "ng E3"),
    "a guard that shows the empty mark": (table(OVER, verdict='=IF(A#="",A#,E#<=1)') | {"A3": None}, "ng F3"),
    "a typed conclusion": (form(25, "=B6/B5") | {"C7": "よって OK"}, "unsupported C7"),
    "a typed OK at the head of the sheet": (form(25, "=B6/B5") | {"E1": "OK"}, "unsupported E1"),
    "a typed comparison": (form(25) | {"C6": "< Py  OK"}, "unsupported C6"),
    "a typed OK in a form": (form(25, "=B6/B5") | {"C7": "≦ 1.0", "D7": "O.K."}, "unsupported D7"),
    "a typed OK under a ratio": (form(25, "=B6/B5", "OK"), "unsupported B8"),
    "a typed OK with its limit": (form(25, "=B6/B5") | {"C7": "< 1.0 …OK"}, "unsupported C7"),
    "a typed OK in a sentence": (form(25, '=TEXT(B6/B5,"0.00")&" < 1.0 OK"'), "unsupported B7"),
    "a typed circle beside a capacity": ({"A1": 25, "B1": f"={PY}", "C1": "○"}, "unsupported C1"),
    "an OK that tests nothing": (table(OVER, verdict='=IF(E#="","","OK")'), "unsupported F3"),
    "an OK both ways": (table(OVER, verdict='=IF(E#<=1,"OK","OK")'), "ng F3"),
    "the words of a failure, elsewhere": (form(10, '=IF(B6<=B5,"良","再考")', '=IF(B3>=7*B2,"良","再考")'), "ng B8"),
    "an offset that stops short": (LOADS | {"D1": f'=IF(MAX(OFFSET(B2,0,0,2,1))<={PY},"OK","NG")'}, "ng D1"),
    "an offset by a count that a gap cuts short": (
        LOADS | {"A3": None, "D1": f'=IF(MAX(OFFSET(B2,0,0,COUNTA(A2:A4)))<={PY},"OK","NG")'},
        "ng D1",
    ),
    "a range to an INDEX that stops short": (LOADS | {"D1": f'=IF(MAX(B2:INDEX(B:B,3))<={PY},"OK","NG")'}, "ng D1"),
    "a range to an OFFSET that stops short": (LOADS | {"D1": f'=IF(MAX(B2:OFFSET(B2,1,0))<={PY},"a","b")'}, "ng D1"),
    "a range between INDEXes, by a count that forgets the heading": (
        LOADS | {"C1": "=MAX(INDEX(B:B,2):INDEX(B:B,COUNT(B:B)))", "D1": f"=C1<={PY}"},
        "ng C1",
    ),
    "a column of a block that stops short": (LOADS | {"D1": f"=MAX(INDEX(A2:B3,0,2))<={PY}"}, "ng D1"),
    "a short range in a calculation that touches its table": (
        LOADS | {"C2": "=MAX(B2:B3)", "C3": f"={PY}", "C4": '=IF(C2<=C3,"OK","NG")'},
        "ng C2",
    ),
    "a range as text that stops short": (LOADS | {"D1": f'=IF(MAX(INDIRECT("B2:B3"))<={PY},"OK","NG")'}, "ng D1"),
    "a total that leaves out a term": (
        LOADS | {"B2": 1, "B4": 2, "A5": "風", "B5": 9, "A6": "合計", "B6": "=B2+B3+B4", "D1": f"=B6<={PY}"},
        "ng B6",
    ),
    "a second total that leaves out a term, beyond an empty column": (
        LOADS
        | {"A5": "風", "B5": 1, "A6": "合計", "B6": "=B2+B3+B4+B5"}
        | {"D1": "N", "D2": 1, "D3": 12, "D4": 2, "D5": 9, "D6": "=D2+D3+D4", "F1": f"=D6<={PY}"},
        "ng D6",
    ),
    "a mark with a space": (table(C=GREATEST) | TWO_CASES | {"K4": "J2 "}, "ng K4"),
    "a mark in full width": (table(C="=SUMIF(K:K,A#,L:L)") | TWO_CASES | {"K4": "Ｊ２"}, "ng K4"),
    "a mark with a space in an array": (
        table(C="=SUMPRODUCT(MAX(($K$2:$K$5=A#)*$L$2:$L$5))") | TWO_CASES | {"K4": "J 2"},
        "ng K4",
    ),
    "every mark in full width": (
        table([0] * 9, C="=SUMIF(K:K,A#,L:L)")
        | {f"K{row}": f"Ｊ{row}" for row in range(1, 10)}
        | {f"L{row}": 3 * row for row in range(1, 10)},
        "ng K1",
    ),
    "only the first case is looked up": (table(C="=VLOOKUP(A#,$K$2:$L$5,2,FALSE)") | TWO_CASES, "unsupported C3"),
    "only the first case is matched": (table(ratio="=INDEX(L:L,MATCH(A#,K:K,0))/D#") | TWO_CASES, "unsupported E3"),
    "only the first case by XLOOKUP": (table(C="=ABS(_xlfn.XLOOKUP(A#,K:K,L:L))") | TWO_CASES, "unsupported C3"),
    "a ratio cut as text": (form(20.5, "=VALUE(LEFT(B6/B5,3))", '=IF(B7<=1,"OK","NG")'), "ng B7"),
    "a ratio less its remainder": (form(20.5, "=B6/B5", "=B7-MOD(B7,0.1)", "=B8<=1"), "ng B8"),
    "a huge capacity for want of a mark": (table(OVER, capacity=f'=IF(A#="",9999,{PY})') | {"A3": None}, "ng D3"),
    "a huge capacity for want of a size": (
        table(capacity="=IF(ISBLANK(B#),9999,EYT_PY(B#,150,19,325,90))") | {"B3": None},
        "unsupported D3",
    ),
    "a small ratio for want of a mark": (table(OVER, ratio='=IF(A#="",0.01,C#/D#)') | {"A3": None}, "ng E3"),
    "the size of a margin": (form(25, "=ABS(B5-B6)", '=IF(B7>=0,"OK","NG")'), "unsupported B8"),
    "the size of a margin in one cell": ({"A1": f'=IF(ABS({PY}-25)>0,"OK","NG")'}, "unsupported A1"),
    "the square of a margin": (form(25, '=IF((B5-B6)^2>=0,"OK","NG")'), "unsupported B7"),
    "a capacity against itself": (form(25, '=IF(B5<=B5,"OK","NG")'), "unsupported B7"),
    "a capacity that only has to exist": (table(OVER, ratio=None, verdict='=IF(D#>0,"OK","NG")'), "unsupported F3"),
    "a capacity that only has to differ": (form(25, '=IF(B6<>B5,"OK","NG")'), "unsupported B7"),
}


@pytest.mark.parametrize("name", FAULTY)
def test_a_pass_that_was_not_earned(name):
    cells, finding = FAULTY[name]
    status, *findings = found(book(cells))
    assert (status == "pass", finding in findings) == (False, True), findings


DOUBTFUL = {
    "typed capacity": (table() | {"D3": 30}, "warning D3"),
    "missing verdict": (table() | {"F3": None}, "warning E3"),
    "another row's demand": (table() | {"E3": "=C2/D3"}, "warning E3"),
    "a bare row": (table() | {"A5": "J4", "B5": 25, "C5": 5}, "warning D5"),
    "a ratio alone": (form(10, "=B6/B5"), "warning B7"),
    "a second force with no verdict": (table() | {"G2": 10} | column("H", "=G#/D#", [2]), "warning H2"),
    "a short range": (table(verdict=None) | {"H1": '=IF(MAX(E2:E3)<=1,"OK","NG")'}, "warning H1"),
    "text": (LOADS | {"B4": "5", "D1": f'=IF(MAX(B2:B4)<={PY},"OK","NG")'}, "warning B4"),
    "a forgotten mark": (table(**BY_MARK) | {"A3": None}, "warning D3"),
    "a light case's mark with a space": (table(C=GREATEST) | TWO_CASES | {"K4": "J2 ", "L4": 5}, "warning K4"),
    "a small negative force": (table([10, -5, 12]), "warning F3"),
    "an empty force": (table([10, None, 12]), "warning F3"),
    "an empty force in a margin": (table([10, None, 12], ratio="=D#-C#", verdict='=IF(E#>=0,"OK","NG")'), "warning E3"),
    "an empty force under a maximum": (table([10, None, 12], verdict=None) | BY_MAXIMUM, "warning E3"),
    "an empty direction": (table(capacity="=EYT_PY(B#,150,19,325,G#)", G=[90, None, 90]), "warning G3"),
    "an empty direction in the first row": (
        table(capacity="=EYT_PY(B#,150,19,325,G#)", G=[None, 90, 90]),
        "warning G2",
    ),
}


@pytest.mark.parametrize("name", DOUBTFUL)
def test_a_doubt_that_changes_no_verdict_is_a_warning(name):
    cells, finding = DOUBTFUL[name]
    status, *findings = found(book(cells))
    assert (status, finding in findings) == ("pass", True), findings


@pytest.mark.parametrize("second", ['=IF(1.5*C#<=D#,"a","b")', '=IF(C#<=D#/1.5,"a","b")', '=IF(H#<=0.8*D#,"a","b")'])
def test_a_second_check_is_not_taken_for_an_early_warning(second):
    assert found(book(table([10, 15, 12], G=second, H=[1, 17, 1]))) == ["fail", "ng G3"]


def test_an_ok_that_was_not_earned_is_reported_with_its_corrected_ratio():
    result = check_workbook(book(table(OVER) | {"D3": 30}))
    assert [verdict.text for verdict in result.verdicts] == ["OK", "OK → NG", "OK"]
    assert (result.governing.mark, result.worst_ratio) == ("J2", pytest.approx(25 / 19.14, abs=0.001))
