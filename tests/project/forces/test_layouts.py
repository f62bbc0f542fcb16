"""The same forces, however they are laid out."""

import pytest

from tsjxl.design import Case
from tsjxl.tables import TableError

FORCES = [("J1", "G", -1200, 2.5, 0), ("J1", "K", 30, -4, 1.5), ("柱2", "G", -8, 0, 0), ("柱2", "K", 30, 6, -2)]
HEADINGS = "符号,ケース,N,Q,M"
ROWS = "".join(f"{','.join(map(str, row))}\n" for row in FORCES)
CLEAN = f"{HEADINGS}\n{ROWS}"
WIDE = "J1,-1200,2.5,0,30,-4,1.5\n柱2,-8,0,0,30,6,-2\n"
BY_FORCE = "J1,N,-1200,30\n〃,Q,2.5,-4\n〃,M,0,1.5\n柱2,N,-8,30\n柱2,Q,0,6\n柱2,M,0,-2\n"
BLOCKS = {"G": "J1,-1200,2.5,0\n柱2,-8,0,0\n", "K": "J1,30,-4,1.5\n柱2,30,6,-2\n"}

LAYOUTS = {
    "clean": CLEAN,
    "cp932 with CRLF": CLEAN.replace("\n", "\r\n").encode("cp932"),
    "UTF-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "no last line end": CLEAN.strip(),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ",").replace("1200", "1.200"),
    "thousands commas": CLEAN.replace("-1200", '"-1,200"'),
    "all in quotes": "\n".join(",".join(f'"{cell}"' for cell in line.split(",")) for line in CLEAN.splitlines()),
    "spaces after commas": CLEAN.replace(",", ", "),
    "commas at the ends": f"{HEADINGS}\n" + ROWS.replace("\n", ",\n"),
    "full width": CLEAN.replace("J1,K", "Ｊ１ ,Ｋ").replace("-1200", "－１２００"),
    "triangles": CLEAN.replace("-", "▲"),
    "a unit in a cell": CLEAN.replace("2.5", "2.5 kN"),
    "dittos": CLEAN.replace("J1,K", "〃,K").replace("柱2,K", "同上,K").replace("柱2,G,-8,0,0", "柱2,G,-8,0,0\n"),
    "titles and notes": f"A棟 応力\n単位: kN, m\n\n{HEADINGS}\n【1階】\n{ROWS}\n,,,,\n※引張を正とする,,,,\n",
    "pages": CLEAN.replace("柱2,G", f"{HEADINGS}\n柱2,G"),
    "labels": f"符号 Mark,荷重ケース,軸力 N (kN),せん断力Q [kN],曲げモーメント（kN・m）\n{ROWS}",
    "symbols in brackets": f"mark,load case,軸力(N),せん断力(Q),曲げ(M)\n{ROWS}",
    "three rows of headings": f"符号,ケース,軸力,せん断力,曲げ\n,,N,Q,M\n,,kN,kN,kN·m\n{ROWS}",
    "a note on two lines": f"{HEADINGS},備考\n" + ROWS.replace("\n", ',"a\nb"\n'),
    "a column a case": f"符号,G_N,G_Q,G_M,K_N,K_Q,K_M\n{WIDE}",
    "the case in brackets": f"符号,N(G),Q(G),M(G),N(K),Q(K),M(K)\n{WIDE}",
    "run together": f"符号,NG (kN),QG (kN),MG (kNm),K軸力,Kせん断力,K曲げ\n{WIDE}",
    "cases over forces": f"符号,G,,,K,,\n,N,Q,M,N,Q,M\n,kN,kN,kNm,kN,kN,kNm\n{WIDE}",
    "a corner that heads both": f"ケース,G,,,K,,\n符号,N,Q,M,N,Q,M\n{WIDE}",
    "forces over cases": "符号,N,,Q,,M,\n,G,K,G,K,G,K\nJ1,-1200,30,2.5,-4,0,1.5\n柱2,-8,30,0,6,0,-2\n",
    "a row a force": f"符号,応力,G,K\n{BY_FORCE}",
    "a mark written once": CLEAN.replace("J1,K", ",K").replace("柱2,K", ",K"),
    "an index with no heading": "".join(f"{n - 1 if n else ''},{line}\n" for n, line in enumerate(CLEAN.split())),
    "a row of totals": f"{CLEAN}合計,,-1148,4.5,-0.5\n",
    "apart by spaces": CLEAN.replace(",", "   "),
    "a block a case": "".join(f"【{case}】\n符号,N,Q,M\n{block}" for case, block in BLOCKS.items()),
    "blocks under one heading": "符号,N,Q,M\n" + "".join(f"{case},,,\n{block}" for case, block in BLOCKS.items()),
    "labelled blocks": "".join(f"荷重ケース,{case}\n符号,N,Q,M\n{block}\n" for case, block in BLOCKS.items()),
    "a sheet a case": {c: [["符号", "N", "Q", "M"], *([m, *f] for m, own, *f in FORCES if own == c)] for c in "GK"},
    "a workbook": {"表紙": [["A棟"]], "応力": [["応力"], [], HEADINGS.split(","), *FORCES]},
    "a sheet a storey": {"1F": [HEADINGS.split(","), *FORCES[:2]], "2F": [HEADINGS.split(","), *FORCES[2:]]},
}


@pytest.mark.parametrize("table", LAYOUTS.values(), ids=LAYOUTS)
def test_every_layout_gives_the_same_forces(entries, table):
    assert entries(table) == entries(table, cases=[Case("G", "G"), Case("K", "K")]) == FORCES


@pytest.mark.parametrize(
    "table",
    [
        "符号,ケース,N (tf),Q (N),M (kN·cm)\nJ1,G,2,3000,400\n",
        "符号,ケース,N,Q,M\n,,tf,N,kNcm\nJ1,G,2,3000,400\n",
        "符号,G N (tf),G Q (N),G M (kN·cm)\nJ1,2,3000,400\n",
        "符号,成分,G\nJ1,N (tf),2\nJ1,Q (N),3000\nJ1,M (kN·cm),400\n",
    ],
)
def test_units_are_converted(entries, table):
    assert entries(table) == [("J1", "G", 2 * 9.80665, 3, 4)]


def test_marks_and_cases_stay_text(entries):
    assert entries("符号,ケース,N\n007,1.50,1\nNA,null,2\n", ["mark", "case"]) == [("007", "1.50"), ("NA", "null")]


def test_rows_are_counted_as_an_editor_counts_them(entries):
    table = f'title\n\n{HEADINGS},備考\nJ1,G,1,0,0,"a\nb"\n\nJ1,K,1,0,0,\n'
    assert entries(table, ["case", "row"]) == [("G", 4), ("K", 7)]


def test_a_force_with_no_column_is_nil_and_said_to_be_absent(read):
    forces = read("符号,ケース,Q\nJ1,G,5\n")
    assert forces.frame[["N", "Q", "M"]].to_numpy().tolist() == [[0, 5, 0]]
    assert forces.absences[:2] == [("N", ["G"], ["J1"]), ("M", ["G"], ["J1"])]


@pytest.mark.parametrize(
    "table",
    [
        "符号,G_N,G_Q,G_M,K_N,K_M\nJ1,1,2,3,4,5\n",
        {"G": [HEADINGS.split(","), ["J1", "G", 1, 2, 3]], "K": [["符号", "ケース", "N", "M"], ["J1", "K", 4, 5]]},
        {
            "G": [HEADINGS.split(","), ["J1", "G", 1, 2, 3]],
            "K": [["符号", "応力", "K"], ["J1", "N", 4], ["J1", "M", 5]],
        },
    ],
    ids=["a column", "a sheet's column", "a sheet's rows"],
)
def test_a_force_that_only_one_case_lacks_is_absent_too(read, table):
    assert [each for each in read(table).absences if each.force in "NQM"] == [("Q", ["K"], ["J1"])]


def test_p_is_the_live_load_beside_another_force(entries):
    assert entries("符号,P_N,P_Q\nJ1,1,2\n") == [("J1", "P", 1, 2, 0)]


def test_a_position_written_once_goes_with_its_mark(entries):
    table = "符号,位置,ケース,N\nC1,柱頭,G,1\n,,K,2\n,柱脚,G,3\n,,K,4\n"
    assert entries(table, ["N", "point"]) == [(1, "柱頭"), (2, "柱頭"), (3, "柱脚"), (4, "柱脚")]


def test_both_ends_of_a_mark_are_points_of_it(entries):
    table = "符号,位置,ケース,M\nC1,柱頭,K,5\nC1,柱脚,K,-7\n"
    assert entries(table, ["point", "M"]) == [("柱脚", -7), ("柱頭", 5)]


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("", "is empty"),
        (HEADINGS, "no rows below"),
        (f"{HEADINGS}\n※なし\n", "no rows below"),
        ("符号,N,Q\nJ1,1,2\n", "which load case"),
        ("ApName,Super Build／SS7\nname=基礎,case=L\n".encode("cp932"), "SS7"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "encrypted"),
        ("a,b\n1,2\n", "no table of forces"),
        ("符号,G,P,K\nJ1,1,2,3\n", "as in G_N"),
        (f"単位: tf\n{CLEAN}", 'the heading "M" states none'),
        (f"単位: kN mm\n{CLEAN}", 'the heading "M" states none'),
        (f"{CLEAN}※応力はtfで示す\n", "states a unit other than kN"),
        ("符号,ケース,N,\nJ1,G,2,tf\n", "states a unit other than kN"),
        ("符号,ケース,N (t)\nJ1,G,2\n", "cannot be converted to kN"),
        ("符号,ケース,軸力(N)\nJ1,G,2\n", "symbol or the unit"),
        (f"{CLEAN}符号,ケース,Q,N,M\nJ3,G,1,2,3\n", "row 6 holds other headings"),
        (f"{CLEAN},,tf,tf,tfm\nJ3,G,1,2,3\n", "row 6 holds other headings or units"),
        (f"J0,G,1,2,3\n{CLEAN}", "row 1 looks like an entry"),
        ("符号,ケース,N,符号,ケース,N\nJ1,G,1,J2,G,2\n", "two columns are headed"),
        (f'{CLEAN}",G,1,2,3\n",K,1,2,3\n', "quotation mark"),
        (CLEAN + "".join(f"J{n},G,1,2,3\n" for n in range(3, 200)) + '"J0,G,1,2,3\n', "line 203 has a quotation mark"),
        (CLEAN + "\n" * 2_000_100, "more than 2,000,000 rows"),
    ],
    ids=range(21),
)
def test_a_table_that_cannot_be_used_is_refused_with_the_cause(read, table, cause):
    with pytest.raises(TableError) as refusal:
        read(table)
    assert cause in str(refusal.value)
