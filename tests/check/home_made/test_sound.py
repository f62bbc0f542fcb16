"""Sound sheets raise no alarm, not even a warning."""

import pytest

from tests.books import book, found
from tests.check.home_made import OK_NG, PY, across, column, form, on, table

GUARDED = {
    "capacity": '=IF(B#="","",EYT_PY(B#,150,19,325,90))',
    "ratio": '=IF(D#="","",C#/D#)',
    "verdict": '=IF(E#="","",IF(E#<=1,"OK","NG"))',
}
BY_MARK = {
    "capacity": '=IF($A#="","",EYT_PY(B#,150,19,325,90))',
    "ratio": '=IF($A#="","",C#/D#)',
    "verdict": '=IF($A#="","",IF(E#<=1,"○","×"))',
}
CAUGHT = {
    "capacity": '=IFERROR(EYT_PY(B#,150,19,325,90),"")',
    "ratio": '=IFERROR(C#/D#,"")',
    "verdict": GUARDED["verdict"],
}
ZERO_IF_UNUSED = '=IF(B#="",0,EYT_PY(B#,150,19,325,90))'
CASES = {"B1": "Q", "B2": 10, "B3": 12, "B4": 11, "D1": f'=IF(MAX(B2:B4)<={PY},"OK","NG")'}
TWO_CASES = {"K2": "J1", "K3": "J2", "K4": "J2", "K5": "J3", "L2": 10, "L3": 12, "L4": 25, "L5": 11}
SPACED = (
    {"A1": "符号", "B1": "n", "D1": "Q", "E1": "判定", "A2": "J1", "A3": "J2", "A4": "J3", "A5": "合計"}
    | {"B2": 2, "B3": 2, "B4": 2, "D2": 10, "D3": 10, "D4": 10, "D5": 30}
    | column("E", f'=IF(D#<={PY},"OK","NG")', (2, 3, 4))
)
SECOND = "=EYT_PY(16,150,19,325,90)"


def without(cells, *rows):
    return {at: value for at, value in cells.items() if int(at[1:]) not in rows}


SOUND = {
    "plain": table(),
    "spare rows": table(spare=20, **GUARDED),
    "spare rows by mark": table(spare=5, **BY_MARK),
    "spare rows under IFERROR": table(spare=20, **CAUGHT),
    "spare rows with marks": table(spare=2, **GUARDED) | {"A5": "J4", "A6": "J5"},
    "spare rows with marks under IFERROR": table(spare=2, **CAUGHT) | {"A5": "J4", "A6": "J5"},
    "spare rows with a default size": table(spare=2, ratio='=IF(C#="","",C#/D#)', verdict=GUARDED["verdict"])
    | {"B5": 25, "B6": 25},
    "spare rows with a default length": table(
        spare=2, **CAUGHT | {"capacity": '=IFERROR(EYT_PY(B#,G#,19,325,90),"")'}, G=[150] * 5
    ),
    "spare rows as zeros": table(
        spare=3,
        capacity="=IF(B#=0,0,EYT_PY(B#,150,19,325,90))",
        ratio="=IF(D#>0,C#/D#,0)",
        verdict='=IF(E#=0,"-",IF(E#<=1,"OK","NG"))',
    ),
    "spare rows crossed out": table(spare=2, **GUARDED | {"verdict": '=IF(A#="","×",IF(E#<=1,"○","×"))'}),
    "spare rows that ask for input": table(
        spare=2, **GUARDED | {"verdict": '=IF(COUNT(B#:C#)<2,"未入力",IF(E#<=1,"OK","NG"))'}
    ),
    "spare rows with a safety factor": table(
        spare=3, **GUARDED | {"ratio": '=IF(C#="","",D#/C#)', "verdict": '=IF(E#="","",IF(E#>=$K$1,"OK","NG"))'}
    )
    | {"K1": 1.2},
    "spare rows under a maximum": table(spare=9, **GUARDED | {"verdict": None})
    | {"H1": '=IF(MAX(E2:E13)<=1,"OK","NG")', "H2": '=COUNTIF(E2:E13,">1")'},
    "spare rows linked to another sheet": table(
        [], spare=4, **GUARDED, B='=IF(in!A#="","",in!A#)', C='=IF(in!B#="","",in!B#)'
    )
    | on("in", {"A2": 25, "B2": 10, "A3": 25, "B3": 11}),
    "spare rows that look their force up": table(
        [None] * 3, spare=3, **GUARDED, C='=IFERROR(VLOOKUP(A#,$K$1:$L$3,2,0),"")'
    )
    | {"K1": "J1", "K2": "J2", "K3": "J3", "L1": 1, "L2": 2, "L3": 3},
    "a dash for no force": table(
        [10, "-", 12], ratio='=IF(ISNUMBER(C#),C#/D#,"-")', verdict='=IF(E#="-","-",IF(E#<=1,"OK","NG"))'
    ),
    "a row set aside": table(
        [10, 50, 12], ratio='=IF(G#="対象外","",C#/D#)', verdict=GUARDED["verdict"], G=[None, "対象外"]
    ),
    "storey rows": without(table([10] * 7), 2, 5, 6) | {"A2": "2階", "A6": "1階"},
    "repeated headings": table() | table(top=6),
    "a row of totals": table() | {"A5": "合計", "C5": "=SUM(C2:C4)", "D5": "=SUM(D2:D4)"},
    "a row of maxima": table()
    | {"A5": "最大", "B5": "=MAX(B2:B4)", "C5": "=MAX(C2:C4)", "E5": "=MAX(E2:E4)", "F5": OK_NG.replace("#", "5")},
    "a typed total": table() | {"A5": "合計", "C5": 37},
    "subtotals": without(table([10] * 6), 4, 7)
    | {"A4": "2階", "E4": "=MAX(E2:E3)", "A7": "1階", "E7": "=MAX(E5:E6)", "H1": '=IF(MAX(E4,E7)<=1,"OK","NG")'},
    "a maximum for each storey": table([10] * 4, verdict=None)
    | {"H1": '=IF(MAX(E2:E3)<=1,"OK","NG")', "H2": '=IF(MAX(E4:E5)<=1,"OK","NG")'},
    "a maximum of some rows": table() | {"H1": '=IF(MAX(E2:E3)<=1,"OK","NG")'},
    "constants under the table": table(ratio="=C#*$C$5/D#") | {"B5": "割増", "C5": 1.1, "A7": "注", "B7": 25},
    "notes under the table": table()
    | {"A5": "※ 単位は kN", "A6": "凡例", "B6": "○", "C6": "×", "E6": "OK", "F6": "NG"},
    "another table below": table()
    | {
        "A6": "部材",
        "B6": "幅",
        "C6": "せい",
        "D6": "面積",
        "A7": "G1",
        "B7": 120,
        "C7": 450,
        "D7": "=B7*C7",
        "A8": "G2",
        "B8": 120,
        "C8": 300,
        "D8": 36000,
    },
    "a list of sizes further down": table() | {"A7": "径", "B7": "断面積", "A8": 16, "B8": 201, "A9": 20, "B9": 314},
    "counts of verdicts": table()
    | {
        "H1": '=COUNTIF(F2:F4,"NG")',
        "H2": '=IF(H1=0,"NGなし","NGあり")',
        "H3": '="OK "&COUNTIF(F:F,"OK")&" / NG "&H1',
        "H4": '=IF(COUNTIF(F2:F4,"OK")=COUNTA(A2:A4),"ALL OK","CHECK")',
    },
    "the governing joint": table(G='=IF(E#=MAX($E$2:$E$4),"←決定","")', H="=RANK(E#,$E$2:$E$4)")
    | {"J1": "=INDEX(A2:A4,MATCH(MAX(E2:E4),E2:E4,0))"},
    "a flag at 0.7": table(G='=IF(E#>0.7,"余裕少","")'),
    "a flag for waste": table(G='=IF(E#<0.6,"過大","")'),
    "a flag beside a direct test": table(verdict='=IF(C#<=D#,"OK","NG")', G='=IF(E#>=0.7,"注意","")'),
    "a histogram": table()
    | {"H1": '=COUNTIF(E2:E4,">0.7")', "H2": '=COUNTIFS(E2:E4,">0.5",E2:E4,"<=0.7")', "H3": '=COUNTIF(E2:E4,"<=0.5")'},
    "bands": table(G='=LOOKUP(E#,{0,0.5,0.7},{"A","B","C"})'),
    "a band of economy": table(G='=IF(AND(E#>=0.7,E#<=1),"経済的","")'),
    "a bar": table(G='=REPT("|",E#*20)'),
    "a percentage shown": table(G="=E#*100", H='=TEXT(E#,"0%")', I="=ROUND(C#/D#,2)", J="=D#-C#", K="=D#/C#"),
    "rounded": table(ratio="=ROUND(C#/D#,2)"),
    "rounded up": table([10, 19.1], ratio="=ROUNDUP(C#/D#,2)", capacity="=ROUNDDOWN(EYT_PY(B#,150,19,325,90),1)"),
    "rounded down far from the limit": table(ratio="=ROUNDDOWN(C#/D#,2)"),
    "signed forces": table([10, -15, 12], ratio="=ABS(C#)/D#"),
    "signed forces made positive first": table([10, -15, 12], ratio="=G#/D#", G="=ABS(C#)"),
    "a signed ratio": table([10, -15, 12], verdict='=IF(ABS(E#)<=1,"OK","NG")'),
    "tension only": table([10, -80, 12], ratio="=MAX(C#,0)/D#"),
    "tension only, in words": table(
        [10, -80, 12], ratio='=IF(C#>0,C#/D#,"-")', verdict='=IF(C#<=0,"圧縮",IF(E#<=1,"OK","NG"))'
    ),
    "tension or compression": table([10, -80, 12], ratio="=IF(C#>=0,C#/D#,-C#/100)"),
    "a column for each sign": table(
        [10, -30, 12], ratio='=IF(C#>0,C#/D#,"")', G='=IF(C#<0,-C#/(2*D#),"")', verdict='=IF(MAX(E#,G#)<=1,"OK","NG")'
    ),
    "an envelope": table([10, -15, 12], ratio=None, verdict=None)
    | {"H1": "=MAX(MAX(C2:C4),-MIN(C2:C4))/MIN(D2:D4)", "H2": '=IF(H1<=1,"OK","NG")'},
    "combined loads": table([40, 42, 41], ratio="=(C#+G#)/D#", G=[-30, -30, -30]),
    "load cases": table(ratio="=MAX(G#:H#)/D#", G=[5, 6, 7], H=[8, 9, 3], I=[150, 150, 150])
    | {"G1": "長期", "H1": "短期", "I1": "長さ"},
    "a zero beside a force": table(G=[0, 3, 0], H="=G#/D#", I='=IF(H#<=1,"OK","NG")'),
    "cases under one joint": table([10, 12, 11, 9])
    | {"A3": None, "B3": None, "D3": None, "E3": "=C3/D2", "A5": None, "B5": None, "D5": None, "E5": "=C5/D4"},
    "a verdict for each pair": table([10, 12, 11, 9], verdict=None)
    | {"F2": '=IF(MAX(E2:E3)<=1,"OK","NG")', "F4": '=IF(MAX(E4:E5)<=1,"OK","NG")'},
    "strengths typed into the calls": table([10] * 4)
    | {"D3": "=EYT_PY(B3,150,21,325,90)", "D4": "=EYT_PY(B4,150,19,325,0)"},
    "two kinds of joint": table([10, 15, 30, 31]) | column("D", "=2*EYT_PY(B#,150,19,325,90)", (4, 5)),
    "a column for each kind": table(
        [10, 30, 12],
        ratio='=IF(G#="片面",C#/D#,"")',
        H='=IF(G#="両面",C#/(2*D#),"")',
        G=["片面", "両面", "片面"],
        verdict='=IF(MAX(E#,H#)<=1,"OK","NG")',
    ),
    "two grades": table(capacity="=EYT_PY(B#,150,$K$1,325,90)")
    | {"K1": 19, "K2": 21, "D3": "=EYT_PY(B3,150,$K$2,325,90)"},
    "forces picked from another sheet": table(["=f!A5", "=f!A2", "=f!A9"])
    | on("f", {f"A{row}": row for row in range(1, 11)}),
    "forces worked out in their cells": table(["=4+6", 15, "=3*4"]),
    "a default for all": table(capacity="=EYT_PY(B#,150,19,325,G#)"),
    "a number as text that is calculated with": table([10, "15", 12]),
    "marks that are numbers as text": table(A=["1", "2", "3"])
    | {"H1": '=IF(COUNTIF(F2:F4,"OK")=COUNTA(A2:A4),"OK","NG")'},
    "a checker's ticks": table(G=["○", "○", "OK"]),
    "a switch": table(ratio='=IF(G#="○",1.2,1)*C#/D#', G=["○", "×", "×"]),
    "remarks": table(G="=VLOOKUP(A#,$K$1:$L$3,2,0)", H='=IF(B#=25,"現場溶接不可","")', I='=B#&"×"&150')
    | {"K1": "J1", "K2": "J2", "K3": "J3", "L1": "×", "L2": "ビス代用NG", "L3": "不可"},
    "the lesser of two": table(
        G=SECOND,
        H='=IF(D#<=G#,"LSB","ピン")',
        I="=IF(D#<G#,D#,G#)",
        J='=IF(D#/G#>1,"ピン","LSB")',
        K="=IF(D#-G#>0,1,0)",
        L='=IF(MIN(D#,G#)=D#,"LSB","ピン")',
    ),
    "the worse of two ratios": table(
        G="=3/D#", H='=IF(E#>=G#,"せん断","引張")', verdict='=IF(MAX(E#,G#)<=1,"OK","NG")'
    ),
    "the number needed": table([30, 50, 70], ratio="=ROUNDUP(C#/D#,0)", verdict='=IF(C#<=E#*D#,"a","b")'),
    "the number needed, and no verdict": table([30, 50, 70], verdict="=CEILING(E#,1)"),
    "the number needed, by ours": table(
        [30, 50, 70], ratio="=EYT_FEWEST(C#,D#,1)", verdict='=IF(C#/(E#*D#)<=1,"a","b")'
    ),
    "at least two": table([10, 70, 90], ratio="=MAX(2,ROUNDUP(C#/D#,0))", verdict=None),
    "one or more": table([10, 70], ratio="=IF(C#<=D#,1,ROUNDUP(C#/D#,0))", verdict=None),
    "a count that is exactly met": table(
        [70, 70], ratio="=ROUNDUP(C#/D#,0)", G=[4, 4], verdict='=IF(G#>=E#,"OK","NG")'
    ),
    "the rest of the force": table([10, 30], ratio="=IF(C#>D#,C#-D#,0)", verdict='=IF(C#<=2*D#,"OK","NG")'),
    "a bilinear curve": form(
        30, "=IF(B6<=B5,B6/10,B5/10+(B6-B5)/2)", "=MIN(B6,B5)", "=(B6>B5)*(B6-B5)", "=IF(B6<=B5,B6,NA())"
    ),
    "a cap on the capacity": form(10, "=IF(B5>15,15,B5)", '=IF(B6<=B7,"OK","NG")'),
    "a factor by capacity": form(10, "=IF(B5>25,0.8,0.9)", '=IF(B6<=B7*B5,"OK","NG")'),
    "hardware by capacity": form(10, '=LOOKUP(B5,{0,25,50},{"HD-S","HD-M","HD-L"})'),
    "the first size that holds": {
        "A1": 16,
        "A2": 20,
        "A3": 25,
        "D1": 15,
        "E1": "=INDEX(A1:A3,MATCH(TRUE,INDEX(B1:B3>=D1,0),0))",
        "E2": "=INDEX(A1:A3,MATCH(D1,B1:B3)+1)",
    }
    | column("B", "=EYT_PY(A#,150,19,325,90)", (1, 2, 3)),
    "a table of capacities": {"B1": 17, "C1": 19, "D1": 21, "A2": 16, "A3": 20, "A4": 25}
    | {f"{c}{row}": f"=EYT_PY($A{row},150,{c}$1,325,90)" for c in "BCD" for row in (2, 3, 4)},
    "against the paper": form(19.1, '=IF(ABS(B5-B6)<0.1,"OK","NG")', '=IF(ABS(B5/B6-1)<0.01,"一致","不一致")'),
    "a plausible capacity": form(10, '=IF(AND(B5>=10,B5<=30),"OK","NG")'),
    "a limit of slenderness": {
        "A1": '=STEEL_F("SN490B")',
        "A2": 7,
        "A3": '=IF(A2<=9.5*SQRT(235/A1),"FA","FB")',
        "A4": '=IF(A2<=9.5*235/A1*2,"OK","NG")',
        "A5": '=IF(A1>=400,"高強度","普通")',
    },
    "the mode": form(10, '=IF(EYT_MODE(B2,B3,B4,325,90)="I","支圧","曲げ")', '=IF(B6<=B5,"OK","NG")'),
    "ductility": form(10, SECOND, '=IF(B7*1.2<=B5,"OK","NG")'),
    "detailing": form(10, 200, '=IF(B7>=7*B2,"OK","NG")', '=IF(B3/B2>=8,"長い","短い")'),
    "a list of checks": {
        "A1": "項目",
        "B1": "応力",
        "C1": "耐力",
        "D1": "比",
        "E1": "判定",
        "A2": "LSB",
        "B2": 10,
        "C2": f"={PY}",
        "A3": "鋼板",
        "B3": 30,
        "C3": 85,
        "A4": "ボルト",
        "B4": 30,
        "C4": "=GJ_BOLT_T(20,235)",
        "A5": "変形",
        "B5": 3,
        "C5": 10,
    }
    | column("D", "=B#/C#", range(2, 6))
    | column("E", '=IF(D#<=1,"OK","NG")', range(2, 6)),
    "a sum of loads": {
        "A1": "固定",
        "B1": 4,
        "A2": "積載",
        "B2": 5,
        "A3": "合計",
        "B3": "=SUM(B1:B2)",
        "A4": "階高",
        "B4": 3000,
        "B5": f'=IF(B3<={PY},"OK","NG")',
    },
    "a sum beside other inputs": {
        "A1": "固定",
        "B1": 4,
        "C1": "kN",
        "A2": "積載",
        "B2": 5,
        "C2": "kN",
        "A3": "階高",
        "B3": 3000,
        "C3": "mm",
        "B5": f'=IF(SUM(B1:B2)<={PY},"OK","NG")',
    },
    "long and short term": {
        "B1": "長期",
        "C1": "短期",
        "A2": "Py",
        "B2": f"={PY}",
        "A3": "係数",
        "B3": 1.1,
        "C3": 2,
        "A4": "Pa",
        "B4": "=$B2*B3/3",
        "C4": "=$B2*C3/3",
        "A5": "Q",
        "B5": 5,
        "C5": 10,
        "B6": '=IF(B5<=B4,"OK","NG")',
        "C6": '=IF(C5<=C4,"OK","NG")',
    },
    "a written sum": form(10, '="Q = "&B6&" kN ≦ Py = "&TEXT(B5,"0.0")&" kN … "&IF(B6<=B5,"O.K.","N.G.")')
    | {"C5": "×", "D5": 4},
    "an optional load": form(10, None, '=IF(B7="",0,B7*1.4)', '=IF(B6+B8<=B5,"OK","NG")'),
    "an optional check": form(
        10, None, '=IF(B7="","",B7/B5)', '=IF(B8="","",IF(B8<=1,"OK","NG"))', '=IF(B6<=B5,"OK","NG")'
    ),
    "shares by strength": form(20, SECOND, "=B6*B5/(B5+B7)", '=IF(B8<=B5,"OK","NG")'),
    "a running total": table([1] * 15, G="=SUM($C$2:C#)", ratio="=G#/D#"),
    "storey shears": table([3, 3, 3], G=["=C2", "=G2+C3", "=G3+C4"], ratio="=G#/D#"),
    "across": across(table() | {"A5": "備考"}),
    "across, with spare columns": across(table(spare=3, **GUARDED)),
    "a mark for unused rows": table(spare=2, **GUARDED, G='=IF(A#="","×","○")'),
    "spare rows by a trace of capacity": table(
        spare=2, capacity=ZERO_IF_UNUSED, ratio=None, verdict='=IF(D#<0.001,"",IF(C#<=D#,"OK","NG"))'
    ),
    "spare rows of 0 against 0": table(spare=2, capacity=ZERO_IF_UNUSED, ratio=None, verdict='=IF(C#<D#,"OK","")'),
    "spare rows as zeros under IFERROR": table(
        spare=2, capacity=ZERO_IF_UNUSED, ratio="=IFERROR(C#/D#,0)", verdict='=IF(E#>1,"NG","")'
    ),
    "the columns' numbers": table([1, 10, 12])
    | dict(zip(("A2", "B2", "C2", "D2", "E2", "F2"), range(1, 7), strict=True)),
    "a count of rows": table() | {"A5": "件数", "B5": 3, "C5": 3},
    "a light row that is checked elsewhere": table() | {"D3": "別途検討", "E3": None, "F3": None},
    "an all-clear in a sentence": table() | {"H1": '=IF(COUNTIF(F2:F4,"NG")=0,"NGの箇所はありません","NGがあります")'},
    "a note that is shown when in use": table() | {"H1": '=IF(A2="","","検定比が1.0を超える場合はNGとする")'},
    "washers ticked in a list of capacities": table(ratio=None, verdict=None, G=["○", "×", "○"]) | {"G1": "座金"},
    "a product written out": {"A1": f"={PY}", "B1": "×", "C1": "2/3"},
    "constants left of the table": {"A2": "l", "B2": 150, "A3": "fe", "B3": 19, "C2": 5, "C3": 6}
    | column("D", '=IF(C#<=EYT_PY(25,$B$2,19,325,90),"OK","NG")', (2, 3)),
    "bounded on both sides": table([10, -15, 12], ratio=None, verdict='=IF(AND(C#<=D#,C#>=-D#),"OK","NG")'),
    "rounded by hand": table([10, 19.1], ratio="=INT(C#/D#*100+0.999)/100"),
    "a typed capacity that does not govern": form(
        10, 30, "=IF(B5<B7,B5,B7)", '=IF(B5<B7,"木部","鋼板")', '=IF(B6<=B8,"OK","NG")'
    ),
    "the best of several sizes": table([0, 0], ratio="=$K$1/D#", verdict=None)
    | {"B2": 16, "K1": 5, "H1": '=IF(MIN(E2:E3)<=1,"OK","NG")'},
    "bolts needed against those there are": table([30, 50], verdict='=IF(E#<=4,"OK","NG")'),
    "a second load on the first joint only": table(ratio="=(C#+G#*1.5)/D#", G=[4]) | {"G1": "積雪"},
    "the capacity from above, for the same size": table() | {"D3": "=D2"},
    "a sum under the cases": CASES | {"B5": "=B2+B3+B4"},
    "a conversion under the cases": CASES | {"A5": "参考 (N)", "B5": "=B4*1000"},
    "a height under the cases": CASES | {"A5": "階高", "B5": 3000},
    "a storey among the cases": CASES | {"B3": "25F"},
    "a list of quantities by mark": table()
    | {"A9": "符号", "B9": "本数", "C9": "長さ", "A10": "J9", "B10": 25, "C10": 150},
    "a whole number of bays": form(4.6, "=INT(4000/910)", '=IF(B6*B7<=B5,"OK","NG")'),
    "a remark in a list of capacities": table(ratio=None, verdict=None) | {"G1": "備考", "G3": "メーカー確認 OK"},
    "a light joint in per cent": table([0.5, 15], G="=C#*100", ratio="=G#/D#", verdict="=E#<=100"),
    "bolts needed against their effective number": table([20, 27], G=[2, 2], verdict="=E#<=G#*0.9"),
    "only capacities": table(ratio=None, verdict=None),
    "loads picked for a combination": CASES | {"B5": 9, "A6": "G+P+S", "B6": "=B2+B3+B4", "D1": "=B6<=2*" + PY},
    "one joint's block, chosen by its number": CASES
    | {"B5": 25, "B6": 22, "C1": 0, "D1": f'=IF(MAX(OFFSET(B2,C1*3,0,3))<={PY},"OK","NG")'},
    "a range that grows with its table": CASES | {"D1": f'=IF(MAX(OFFSET(B2,0,0,COUNT(B:B)))<={PY},"OK","NG")'},
    "a range to the last filled row": CASES | {"D1": f'=IF(MAX(B2:INDEX(B:B,COUNTA(B:B)))<={PY},"OK","NG")'},
    "a range to a row that an input chooses": CASES
    | {"B5": 25, "C1": 4, "D1": f'=IF(MAX(B2:INDEX(B:B,C1))<={PY},"OK","NG")'},
    "a range to an INDEX for each storey": CASES
    | {"B5": 25, "B6": 22, "D1": f"=MAX(B2:INDEX(B:B,4))<={PY}", "D2": f"=MAX(B5:INDEX(B:B,6))<=2*{PY}"},
    "one column of a block": CASES | {"C2": 25, "C3": 30, "C4": 28, "D1": f"=MAX(INDEX(B2:C4,0,1))<={PY}"},
    "one row of a block": CASES | {"C2": 5, "C3": 30, "C4": 28, "D1": f"=MAX(INDEX(B2:C4,1,0))<={PY}"},
    "a running greatest": table(G="=MAX(INDEX(C:C,2):C#)<=D#"),
    "forces of other joints": table(C="=_xlfn.MAXIFS(L:L,K:K,A#)") | TWO_CASES | {"K4": "J20"},
    "a lighter second case": table(C="=VLOOKUP(A#,K:L,2,0)") | TWO_CASES | {"L4": 15},
    "the first case and then the greatest": table(C="=VLOOKUP(A#,K:L,2,0)", G="=_xlfn.MAXIFS(L:L,K:K,A#)<=2*D#")
    | TWO_CASES,
    "a huge capacity in unused rows": table(
        spare=2, capacity='=IF(B#="",9999,EYT_PY(B#,150,19,325,90))', ratio='=IF(C#="","",C#/D#)', verdict=None
    )
    | {"H1": '=IF(MAX(E2:E6)<=1,"OK","NG")'},
    "a part that some joints lack": table(
        G=[25, None, 25], H='=IF(G#="",9999,EYT_PY(G#,150,19,325,90))', ratio="=C#/MIN(D#,H#)"
    ),
    "a ratio cut for show": table(G='="検定比 "&LEFT(E#,4)'),
    "a capacity against a calculation by hand": form(None, 19.1, '=IF(ABS(B5-B7)<0.1,"OK","NG")'),
    "a capacity that exists and is judged": form(10, '=IF(B5>0,"OK","NG")', '=IF(B6<=B5,"OK","NG")'),
    "a size that is checked where there is a capacity": table(ratio=None, verdict='=IF(D#="","",IF(B#>=12,"OK","NG"))')
    | {"H1": '=IF(COUNTIF(F2:F4,"NG")=0,"OK","NG")'},
    "a row that is judged in its ratio's place": table() | {"E4": '=IF(C4<=D4,"OK","NG")', "F4": None},
    "a span under the loads, and a calculation beside them": {"A1": "項目", "B1": "値"}
    | {"A2": "長期", "B2": 10, "D2": "kN", "A3": "地震", "B3": 12, "D3": "kN", "A4": "スパン", "B4": 90, "D4": "cm"}
    | {"F3": "耐力", "G3": f"={PY}", "F4": "判定", "G4": '=IF(MAX(B2:B3)<=G3,"OK","NG")'},
    "a typed total beyond an empty column": SPACED | {"B5": "=B2+B3+B4"},
    "the same beside a sum that is used": SPACED | {"B5": "=SUM(B2:B4)", "A6": "両面", "B6": "=B5*2"},
    "the weaker part yields first": {"A1": f'=IF(EYT_PY(16,150,19,325,90)<{PY},"OK","NG")'},
}


@pytest.mark.parametrize("name", SOUND)
def test_a_sound_sheet(name):
    assert found(book(SOUND[name])) == ["pass"]
