"""Whatever is wrong is named, with its mark and row."""

import random

import pytest

HEADINGS = ["符号", "ケース", "N", "Q", "M"]
SOUND = "符号,ケース,N,Q,M\n" + "".join(f"J{number},G,1,2,3\n" for number in range(1, 151))  # past the rows sampled


def found(forces):
    return [(problem.kind, problem.mark, problem.row) for problem in forces.problems]


@pytest.mark.parametrize(
    ("row", "kind", "cause"),
    [
        ("J0,G,,2,3", "blank", 'the column "N" is empty'),
        ("J0,G, ,2,3", "blank", "write 0"),
        ("J0,G,1,2", "blank", '"M"'),
        ("J0,,1,2,3", "blank", "no case"),
        ("J0", "blank", "no case"),
        *((f"J0,G,{text},2,3", "text", text) for text in ("-", "abc", "NaN", "inf", "#REF!", "TRUE")),
        ("J0,G,5 mm,2,3", "text", "cannot be converted to kN"),
        ("J0,G,1e999,2,3", "text", "not a number"),
        ("J0,G,1,200,2,3", "row", "6 cells and the headings 5"),
    ],
)
def test_a_faulty_entry_is_named(read, row, kind, cause):
    for table, number in ((f"{SOUND}{row}\n", 152), (SOUND.replace("J1,G,1,2,3", row), 2)):
        forces = read(table)
        assert found(forces) == [(kind, "J0", number)]
        assert cause in forces.problems[0].message


def test_a_row_without_a_mark_puts_the_whole_table_in_doubt(read):
    assert found(read(f"{SOUND},K,1,2,3\n")) == [("blank", "", 152)]


def test_neither_of_two_entries_is_taken(read):
    forces = read(f"{SOUND}Ｊ７,G,9,9,9\nJ7,G,1,2,3\n")
    assert found(forces) == [("doubled", "J7", 152)]
    assert (
        forces.problems[0].message == 'row 152: the case "G" is given twice, first in row 8 (and 1 more of this kind)'
    )
    assert forces.frame[forces.frame["mark"] == "J7"]["N"].isna().tolist() == [True]


@pytest.mark.parametrize("heading", ["Qy", "N (貫)", "引抜力", "X (kN)", "軸力", "N"])
def test_a_force_that_is_not_read_is_named_where_it_is_not_nil(read, heading):
    table = f"符号,ケース,N,{heading}\nJ1,G,1,1e-12\nJ2,G,1,-5\n"
    assert found(read(table)) == [("column", "J2", 3)]
    assert heading in read(table).problems[0].message
    assert found(read(table, ignore=["#4"])) == []


def test_other_columns_are_only_listed(read):
    forces = read("No.,階,符号,ケース,N,高さ (m),備考\n1,2,J1,G,1,3.2,x\n")
    assert forces.problems == []
    assert 'Other columns, not read: "No.", "高さ (m)", "備考".' in forces.notes


@pytest.mark.parametrize("rows", [[["名前", "種類", "N", "Q"], ["J2", "G", 1, 2]], [["J2", "G", 1, 2, 3]]])
def test_a_sheet_that_may_hold_forces_is_named(read, rows):
    book = {"1F": [HEADINGS, ["J1", "G", 1, 2, 3]], "2F": rows}
    assert found(read(book)) == [("sheet", "", None)]
    assert found(read(book, ignore=["2f"])) == []


def test_beside_the_sheet_asked_for_only_another_table_of_forces_is_named(read):
    book = {"応力": [HEADINGS, ["J1", "G", 1, 2, 3]], "部材": [["符号", "部材", "N", "Q"], ["J1", 12, "P", 0]]}
    assert found(read(book, sheet="応力")) == []
    assert found(read(book | {"応力 (2)": book["応力"]}, sheet="応力")) == [("sheet", "", None)]


@pytest.mark.parametrize(("cell", "cause"), [("=1+1", "no saved value"), ("#N/A", "the error #N/A"), (True, "TRUE")])
def test_a_workbooks_cell_that_is_no_number_is_named(read, cell, cause):
    (problem,) = read({"応力": [HEADINGS, ["J1", "G", cell, 2, 3]]}).problems
    assert cause in problem.message


def test_faults_in_a_table_with_a_column_a_case(read):
    assert [(p.kind, p.mark, p.case) for p in read("符号,G_N,K_N\nJ1,1,\nJ2,1,2\nJ2,1,2\n").problems] == [
        ("blank", "J1", "K"),
        ("doubled", "J2", "G"),
    ]
    table = "符号,応力,G\nJ1,N,1\nJ1,Q,1\nJ1,Q,2\nJ2,N,1\nJ3,N,1\nJ3,Q,1\nJ3,X,1\n"
    assert sorted(found(read(table))) == [("blank", "J2", 5), ("doubled", "J1", 4), ("text", "J3", 8)]


@pytest.mark.parametrize("seed", range(30))
def test_a_spoilt_table_names_exactly_the_spoilt_marks(read, seed):
    chance = random.Random(seed)
    rows = [[f"J{m}", case, *(f"{chance.uniform(-99, 99):.2f}" for _ in "NQM")] for m in range(40) for case in "GPK"]
    sound = {(row[0], row[1]): list(map(float, row[2:])) for row in rows}
    spoilt = chance.sample(rows, 3)
    spoilt[0][chance.randint(1, 4)] = ""
    spoilt[1][chance.randint(2, 4)] = chance.choice(["?", "1.2.3", "―", "12kg"])
    rows.append(spoilt[2])
    chance.shuffle(rows)
    forces = read("\n".join(map(chance.choice(",\t;").join, [HEADINGS, *rows])))
    marks = {row[0] for row in spoilt}
    assert {problem.mark for problem in forces.problems} == marks
    given = {(e.mark, e.case): [e.N, e.Q, e.M] for e in forces.frame.itertuples() if e.mark not in marks}
    assert given == {key: pytest.approx(values) for key, values in sound.items() if key[0] not in marks}


@pytest.mark.parametrize(
    ("table", "kind"),
    [
        ("符号,ケース,N,Qy\nJ0,G,1,5貫\n", "column"),
        ("符号,G_N,K\nJ0,1,2\n", "column"),
        ("符号,G_N,G_N\nJ0,1,2\n", "column"),
        ("符号,L1_N,L1_O\nJ0,1,2\n", "column"),
        ("符号,応力,G,K\nJ0,N,1,\n", "blank"),
        (SOUND.replace("\n", ",\n") + "J0,G,1,2,3,4\n", "column"),
    ],
    ids=["not a number", "a case with no force", "doubled", "mistyped", "a case left empty", "no heading, far down"],
)
def test_a_column_is_not_dropped_for_want_of_numbers_or_a_heading(read, table, kind):
    assert [(problem.kind, problem.mark) for problem in read(table).problems] == [(kind, "J0")]
