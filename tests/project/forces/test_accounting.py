"""Every number is read, is harmless or was set aside, and no unit or sign is assumed against the file's evidence."""

import random

import numpy as np
import pandas as pd
import pytest

from tsjxl.design import Case, Member, SetAside
from tsjxl.project.forces import read_forces
from tsjxl.tables import TableError

TONNE = 9.80665
HEADINGS = ["符号", "ケース", "N", "Q", "M"]
BARE = "符号,ケース,N,Q,M\nJ1,G,1,2,3\n"
SHEET = [HEADINGS, ["J1", "G", 1, 2, 3]]
PIER = [
    ["TABLE:  Pier Forces"],
    ["Story", "Pier", "Output Case", "Location", "P", "V2"],
    ["1F", "P1", "G", "Top", 1, 2],
]

LAYOUTS = [
    (HEADINGS, lambda mark: [[mark, case, 1, 2, 3] for case in "GK"]),
    (["符号", "G_N", "K_N"], lambda mark: [[mark, 1, 2]]),
    (["符号", "成分", "G", "K"], lambda mark: [[mark, force, 1, 2] for force in "NQM"]),
    (["Story", "Pier", "Output Case", "P", "V2"], lambda mark: [["1F", mark, case, 1, 2] for case in "GK"]),
]
WORDS = """
N Q M T P V F R X Y FY Fy fy Pa Qa MX M左 M右 左 右 端部 中央 上 下 引張 圧縮 軸力 せん断 曲げ
反力 応力 荷重 Load 長期 短期 地震 風 割増 係数 設計用 必要 許容 耐力 重量 max min 合計 値 備考 その他 Force
Uplift Shear Value Capacity Total Beam Column 部材 接合部 階 No. 番号 Step 位置 組合せ
タイプ 1 2 ※ ①
"""


@pytest.mark.parametrize("seed", range(8))
def test_an_added_column_of_forces_never_passes_in_silence(read, seed):
    """It is named, or it is read: as a force that had no column, or as a case that the project then lacks."""
    chance = random.Random(seed)
    for _ in range(40):
        headings, rows_of = chance.choice(LAYOUTS)
        rows = [row for mark in ("J1", "J2") for row in rows_of(mark)]
        words = chance.choices(WORDS.split(), k=chance.choice([0, 1, 1, 1, 2, 2, 3]))
        heading = chance.choice(["", " ", "_"]).join(words) + chance.choice(["", "", " (kN)", "[tf]", "（kN・m）"])
        form = chance.choice(["{:.1f}", "{:.1f}", "{:.1f} kN", "{:.3e}"])
        sign = chance.choice([1, -1])
        added = [form.format(sign**n * (chance.randrange(10, 500) + 0.5)) for n in range(len(rows))]
        at = chance.randint(0, len(headings))
        table = [[*row[:at], cell, *row[at:]] for row, cell in zip([headings, *rows], [heading, *added], strict=True)]
        try:
            forces = read("\n".join(",".join(map(str, row)) for row in table))
        except TableError:
            continue
        assert forces.problems or forces.frame.select_dtypes(float).abs().max().max() >= 10, table[0]


@pytest.mark.parametrize("heading", ["No.", "階", "節点番号", "柱長さ", "H (m)", "X座標", "断面", "部材"])
def test_a_harmless_column_raises_no_alarm(entries, heading):
    assert entries(f"符号,ケース,N,{heading}\nJ1,G,1,3\nJ2,G,1,12\n", ["mark"]) == [("J1",), ("J2",)]


def test_a_sheet_of_numbers_is_harmless_by_its_headings_or_is_named(read):
    nodes = [["Node", "X (m)", "Y (m)", "Z (m)"], [1, 0, 2.5, 3]]
    assert read({"表紙": [["A棟"], ["日付", 20240401]], "節点": nodes, "応力": SHEET}).problems == []
    (problem,) = read({"応力": SHEET, "追加": [["J1", "引抜き", 35]]}).problems
    assert (problem.kind, problem.mark) == ("sheet", "") and '"35" in row 1' in problem.message


def test_all_that_is_set_aside_is_listed(read):
    rows = [["Elem", "Load", "Axial", "Shear-z", "Moment-y", "割増"], *([n, "G", 1, n - 1, 0, 2] for n in (1, 2, 3))]
    members = [Member("A", "1", Q="0", M="0"), Member("B", "2", Q="0"), Member("-", "*")]
    forces = read({"応力": rows, "旧": rows}, members=members, ignore=["割増", "旧", "ないもの"])
    assert forces.problems == []
    assert set(forces.set_aside) == {
        SetAside("column", "割増"),
        SetAside("sheet", "旧"),
        SetAside("member", "3"),
        SetAside("mapped force", "Q", ("B",)),
    }


def test_a_force_in_a_footnote_is_a_warning(read):
    assert "25kN" in read(f"{BARE}※J1の短期は25kN\n").warnings[0]


@pytest.mark.parametrize(
    ("title", "units", "factors"),
    [
        ("単位：tf、tf・m", "", (TONNE, TONNE)),
        ('"応力表 (単位: tf, cm)"', "", (TONNE, TONNE / 100)),
        ('"応力一覧 [N, mm]"', "", (1e-3, 1e-6)),
        ("Units: force kN; moment kN-cm", "", (1, 0.01)),
        ("A棟", "tf, m", (TONNE, TONNE)),
        ("※応力は t で示す（単位 t）", "tf, m", (TONNE, TONNE)),
        ("単位: kN mm", "kN, m", (1, 1)),
    ],
)
def test_a_unit_that_is_plainly_stated_is_used(entries, title, units, factors):
    ((n, m),) = entries(f"{title}\n{BARE}", ["N", "M"], units=units)
    assert (n, m) == pytest.approx((factors[0], 3 * factors[1]))


@pytest.mark.parametrize(
    "table",
    [
        BARE.replace("N", "N (tf)"),
        BARE.replace("M", "M (tf·m)"),
        f"軸力の単位: tf\n{BARE}",
        f'"床荷重 (tf, m)"\n{BARE}',
        f"{BARE}J2,G,2 tf,0,0\n",
        f"{BARE}単位: tf tf・m\nJ2,G,2,0,0\n",
        {"表紙": [["単位：tf, tf・m"]], "応力": SHEET},
        {"Pier": PIER, "Other": [["TABLE:  Story Forces"], ["Story", "P"], [None, "tonf"], ["1F", 3]]},
        {"Pier": PIER, "Control": [["TABLE:  Program Control"], ["ProgramName", "CurrUnits"], ["ETABS", "tonf, m, C"]]},
    ],
    ids=range(9),
)
def test_kn_is_not_assumed_where_the_file_speaks_of_another_unit(read, entries, table):
    with pytest.raises(TableError, match="states none"):
        read(table)
    with pytest.raises(TableError, match="応力表の単位"):
        read(table, units="kN, m")
    assert entries(table, ["N"], units="tf, m")[0] == (TONNE,)


@pytest.mark.parametrize(
    ("table", "units"),
    [
        (BARE.replace("N", "N (kN)"), "tf, m"),
        (BARE.replace("M", "M (kN·cm)"), "kN, m"),
        (f"単位: tf m\n{BARE}", "tf, cm"),
        ("単位: tf\n符号,ケース,N (kN)\nJ1,G,1\n", ""),
        (f"×10 kN\n{BARE}", "kN, m"),
        (BARE, "tf"),
    ],
    ids=range(6),
)
def test_units_that_conflict_are_an_error(read, table, units):
    with pytest.raises(TableError, match=r"another unit|a force and a length"):
        read(table, units=units)


def test_a_column_of_zeros_needs_no_unit(entries):
    assert entries("符号,ケース,N (tf),Q,M\nJ1,G,1,0,0\n") == [("J1", "G", TONNE, 0, 0)]


def test_the_sign_of_tension_is_the_programs_unless_the_mapping_turns_it(read):
    assert read({"Pier": PIER}, tension_sign=0).tension_sign == 1
    with pytest.raises(TableError, match="引張が正"):
        read({"Pier": PIER}, tension_sign=-1)
    assert read({"Pier": PIER}, tension_sign=-1, members=[Member("W", "P1", N="-P")]).problems == []
    both = [Member("W", "P1", N="-P"), Member("V", "P1")]
    assert [(p.kind, p.mark) for p in read({"Pier": PIER}, tension_sign=-1, members=both).problems] == [("sign", "V")]


def test_a_sign_that_the_table_states_must_be_the_projects(read):
    assert read(BARE, tension_sign=-1).tension_sign is None
    assert read(f"{BARE}※圧縮を正とする\n", tension_sign=-1).problems == []
    with pytest.raises(TableError, match="圧縮を正とする"):
        read(f"{BARE}※圧縮を正とする\n", tension_sign=1)


def test_a_deformation_may_be_blank_and_an_empty_column_is_absent(read):
    forces = read("符号,ケース,N,弱軸Q,T,変形 (cm)\nJ1,G,1,,0,2\nJ1,K,1,,0,\n")
    assert forces.problems == []
    np.testing.assert_equal(forces.frame["deformation"].to_numpy(), [20, np.nan])
    assert {absence.force for absence in forces.absences} == {"Q", "M", "Q_minor", "M_minor"}
    assert "deformation" not in read("符号,ケース,N,変形\nJ1,G,1,\n").frame
    assert read("符号,G_N,K_N,K_変形\nJ1,1,2,7\n").frame["deformation"].tolist()[1] == 7
    assert [p.kind for p in read("符号,ケース,N,弱軸Q\nJ1,G,1,\nJ1,K,1,2\n").problems] == ["blank"]


def test_only_forces_at_one_point_are_added(read):
    table = "符号,ケース,位置,M\nA,G,中央,4\nA,P,左端,-3\n"
    assert [p.kind for p in read(table, cases=[Case("G", "G"), Case("P", "P")]).problems] == ["missing"]
    assert read(table, cases=[Case("G", "長期"), Case("P", "短期")]).problems == []


def test_a_dataframe_is_not_changed_by_being_read():
    frame = pd.DataFrame({"符号": ["J1"], "ケース": ["G"], "N": [2.0], "Q (tf)": [1.0]})
    before = frame.copy()
    assert read_forces(frame, units="tf, m").frame[["N", "Q"]].to_numpy().tolist() == [[2 * TONNE, TONNE]]
    pd.testing.assert_frame_equal(frame, before)
