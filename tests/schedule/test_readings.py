"""A table that can be read two ways. 25 kN is NG across the grain and OK along it; 15 kN is OK either way."""

import random

import openpyxl
import pytest

BARE = "符号,d,l,demand"
FULL = "符号,d,l,direction,demand"


def beside(heading, value, demand):
    return f"{BARE},{heading}\nJ1,25,150,{demand},{value}\n"


def test_a_blank_under_a_filled_cell(joints):
    done = joints(f"{FULL}\nJ0,25,150,,25\nJ1,25,150,直交,15\nJ2,25,150,,15\n【2階】\nJ3,25,150,,25\nJ4,25,150,,40\n")
    assert done.column("verdict") == ["OK", "OK", "OK", "ERROR", "NG"]
    assert [bool(message) for message in done.column("message")] == [False, False, True, True, True]
    assert "the default was taken" in done.column("message")[2]
    assert "NG at 1.31 if the empty direction" in done.column("message")[3]


def test_a_blank_under_the_default_leaves_no_doubt(joints):
    assert joints(f"{FULL}\nJ1,25,150,平行,25\nJ2,25,150,,25\n", "--strict").status == 0


def test_a_blank_width_or_creep_factor(run):
    layup = ("--set", "t=30", "--set", "e=7000", "--set", "direction=0/90/0/90/0", "--set", "fb=25")
    # 1,000 mm of this panel carries 74 kN·m.
    assert run("id,width,demand\nW1,500,30\nW2,,60\n", *layup, function="CLT_MB").column("verdict") == ["OK", "ERROR"]


@pytest.mark.parametrize(
    ("heading", "value"),
    [
        *(("繊維", word) for word in ("直交", "繊維直交方向", "直角", "⊥", "90°", "90", "Perp.", "弱軸", "横", "45°")),
        ("木目", "90"),
        ("α0", "90度"),
        ("備考", "繊維直交方向に加力"),
        ("", "直交"),
    ],
)
def test_an_unread_column_of_directions(joints, heading, value):
    done, option = joints(beside(heading, value, 25)), heading or "#5"
    assert done.status != 0 and option in done.said and "--keep" in done.said
    assert joints(beside(heading, value, 25), "--keep", option, "--strict").status == 0


def test_where_both_pass_the_account_says_which_was_taken(joints):
    done = joints(beside("繊維", "直交", 15))
    assert (done.status, done.column("verdict")) == (0, ["OK"])
    assert "direction  default 0" in done.said and 'the column "繊維" gives direction' in done.said
    assert joints(beside("繊維", "直交", 15), "--strict").status == 1


@pytest.mark.parametrize("line", ["加力方向はすべて直交", "【繊維直交方向】"])
def test_a_direction_in_a_title_or_a_caption(joints, line):
    for table in (f"{line}\n{BARE}\nJ1,25,150,25\n", f"{BARE}\n※{line}\nJ1,25,150,25\n"):
        assert "--set direction" in joints(table).column("message")[0]
        assert joints(table, "--set", "direction=0", "--strict").status == 0


@pytest.mark.parametrize(
    ("heading", "value"),
    [
        *((heading, 25) for heading in ("短期設計用応力", "demand 2", "地震時", "短期", "Qy", "V3", "X方向せん断力")),
        *((heading, 25) for heading in ("Seismic (kN)", "W [kN]", "引抜力", "必要耐力2", "")),
        *((heading, 25) for heading in ("G+P+K", "1.2D+1.6L", "EQX", "ケース2", "kN", "変更後")),
        ("Q_N", 25000),
        ("備考", "短期 25 kN"),
        ("Qy", -25),
        ("Qy", "▲25"),
        ("暴風時 (tf)", 2.5),
        ("暴風時 (t)", 2.5),
    ],
)
def test_a_second_demand(joints, heading, value):
    table = f"{FULL},{heading}\nJ1,25,150,90,10,{value}\n"
    done = joints(table)
    assert done.status != 0 and "--column demand=" in done.said
    assert joints(table, "--column", "demand=demand", "--keep", "#6", "--strict").status == 0


def test_a_second_demand_with_no_unit_has_that_of_the_first(joints):
    assert joints("d,l,direction,demand (tf),短期\n25,150,90,1,2.5\n").column("verdict") == ["ERROR"]
    assert joints("d,l,direction,demand,,短期\n25,150,90,1,tf,2.5\n").column("verdict") == ["ERROR"]
    assert joints("d,l,direction,demand,,短期,\n25,150,90,10,kN,2.5,tf\n").column("verdict") == ["ERROR"]


def test_two_doubts_that_pass_alone_and_fail_together(joints):
    (message,) = joints(f"{BARE},繊維,地震時\nJ1,25,150,15,直交,25\n").column("message")
    assert '"繊維" gives direction and the column "地震時" gives demand' in message


def test_a_column_that_may_overrule_a_constant_or_another_column(joints):
    for heading, value in (("鋼種", "SS400"), ("有効埋込み長さ", 60)):
        assert joints(beside(heading, value, 31)).column("verdict") == ["ERROR"], heading
    assert joints(beside("繊維", "直交", 25), "--set", "direction=0").column("verdict") == ["ERROR"]


@pytest.mark.parametrize(
    ("heading", "value"),
    [
        *((heading, 90) for heading in ("CLT厚", "板厚 (mm)", "No.", "t", "ピッチ", "本数", "部材長さ", "階高")),
        *(
            (heading, 99)
            for heading in ("許容耐力 (kN)", "短期許容せん断耐力", "Py", "Qa (kN)", "capacity", "荷重ケース")
        ),
        *((heading, 99) for heading in ("load case", "せん断面数", "重量 (kg)", "ID", "Year", "荷重番号")),
        *(("備考", text) for text in ("直交集成板", "直交壁あり", "平行", "M", "N", "1.5t 用", "ラーメン", "コットン")),
        ("通り", "X1"),
        ("繊維", "∥"),
        ("備考", "35kN 用の金物"),
        ("節点", 40),
        ("価格", 980),
        ("支圧強度比の出典", "規準"),
        ("Qy", 0),
        ("Qy", "-"),
    ],
)
def test_an_ordinary_column_raises_no_doubt(joints, heading, value):
    done = joints(beside(heading, value, 25), "--strict")
    assert done.status == 0, done.said


@pytest.mark.parametrize("heading", ["Q", "せん断力", "Vz (N)", "応力", "load", "短期 [tf]"])
def test_with_no_demand_a_force_is_only_a_warning(joints, heading):
    table = f"d,l,{heading}\n25,150,99\n"
    done = joints(table)
    assert (done.status, list(done.rows[0])[-2:]) == (0, ["result", "message"])
    assert f"--column demand={heading.split()[0]}," in done.said
    assert (joints(table, "--strict").status, joints(table, "--strict", "--keep", heading).status) == (1, 0)


def test_a_warning_about_the_table_is_in_the_workbook(joints):
    record = openpyxl.load_workbook(joints("d,l,Q\n25,150,99\n", suffix=".xlsx").output)["条件 Record"]
    assert "--column demand=Q" in dict(record.values)["警告 Warning"]


@pytest.mark.parametrize("heading", ["", "単位", "unit"])
def test_units_beside_the_numbers(joints, heading):
    done = joints(
        f"d,{heading},l,direction,demand,{heading}\n2.5,cm,150,90,2.5,tf\n25,mm,150,90,15000,N\n25,mm,150,90,2,\n"
    )
    assert done.column("verdict") == ["NG", "OK", "ERROR"]
    assert joints(done.output).column("verdict") == ["NG", "OK", "ERROR"]
    assert joints(f"d,l,direction,demand (kN),{heading}\n25,150,90,2.5,tf\n").status != 0
    assert joints(f"d,l,direction,demand,{heading}\n25,150,90,2.5,kN\n25,150,90,2.5,\n", "--strict").status == 0


@pytest.mark.parametrize(
    "table",
    [
        f"{FULL},\nJ1,25,150,90,2.5,t\n",
        f"{FULL},備考\nJ1,25,150,90,2.5,tf\n",
        f"{FULL},備考\nJ1,25,150,90,2.5,応力はtf\n",
        "d,l,direction,,demand\n25,150,90,tf,2.5\n",
        f"{FULL}\n【1階】(tf)\nJ1,25,150,90,2.5\n",
        f"{FULL}\nJ1,25,150,90,2.5\n注) 応力は tf で示す\n",
        f"{FULL}\nJ1,25,150,90,2.5\n単位,tf\n",
        f"{FULL} (kN)\nJ1,25,150,90,15\n【2階】(tf)\nJ2,25,150,90,2.5\n",
        f"{FULL}\nJ1,25,150,90,1 tf\nJ2,25,150,90,2.5\n",
        f"{FULL},x\nJ1,25,150,90,2.5,t\n",
        f"Loads in tonnes\n{FULL}\nJ1,25,150,90,2.5\n",
        {"応力(tf)": [FULL.split(","), ["J1", 25, 150, 90, 2.5]]},
    ],
    ids=range(12),
)
def test_a_unit_anywhere_else_is_not_ignored(joints, table):
    assert joints(table).status != 0


FIRST = {"1F": [FULL.split(","), ["J1", 25, 150, 90, 15]]}


@pytest.mark.parametrize(
    "rows",
    [
        [["J2", 25, 150, 90, 25]],
        [["mark", "dia", "len", "dir", "force"], ["J2", 25, 150, "across", 25]],
        [["2階"], ["符号", "設計用応力"], ["J2", 25]],
        [["符号", "d", "長さ", "備考"], ["J2", 25, 150, "x"]],
        [["符号", "J2", "J3"], ["d", 25, 25], ["l", 150, 150], ["demand", 25, 25]],
    ],
)
def test_another_sheet_that_may_hold_joints(joints, rows):
    done = joints(FIRST | {"2F": rows})
    assert done.status == 2 and '"2F"' in done.said and "--sheet" in done.said


@pytest.mark.parametrize(
    "rows",
    [
        [["A棟"], ["作成日", 20240401], ["階数", 3]],
        [["鋼種", "fy", "fu"], ["SS400", 235, 400]],
        [["版", "日付", "内容"], [1, 20240401, "初版"]],
        [["記号", "意味"], ["d", "接合具径"], ["demand", "設計用応力"]],
    ],
)
def test_another_sheet_that_holds_none(joints, rows):
    assert joints(FIRST | {"その他": rows}, "--strict").status == 0


def test_joints_above_the_headings_are_not_a_title(joints):
    assert "row 2 looks like an entry" in joints(f"符号,径,長,向,力\nJ0,25,150,90,25\n{FULL}\nJ1,25,150,90,15\n").said


@pytest.mark.parametrize("seed", range(40))
def test_an_ng_hidden_in_any_of_these_ways_never_exits_0(joints, seed):
    chance = random.Random(seed)
    rows = [[f"J{number}", "25", "150", "直交", "15"] for number in range(chance.randint(2, 6))]
    headings, weak = FULL.split(","), chance.choice(rows[1:])
    weak[4] = "25"
    ways = chance.sample(["blank", "unread", "second", "tonnes", "ditto", "caption", "sign"], chance.randint(1, 4))
    if "tonnes" in ways:
        headings.append("")
        for row in rows:
            row[4:] = [str(float(row[4]) / 10), "tf"]
    if "second" in ways:
        headings += ["地震時", ""][: len(headings) - 4]
        for row in rows:
            row[4:] = ["1", *row[5:], *row[4:]]
    weak[4] = "-" * ("sign" in ways) + weak[4]
    weak[1:4] = ["〃"] * 3 if "ditto" in ways else weak[1:4]
    weak[3] = "" if "blank" in ways and "unread" not in ways else weak[3]
    headings[3] = "木目" if "unread" in ways else headings[3]
    if "caption" in ways:
        rows.insert(rows.index(weak), ["2階"])
    assert joints("\n".join(map(",".join, [headings, *rows])), "--abs").status == 1
