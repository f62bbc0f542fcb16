"""Tables with the headings of ETABS, SAP2000 and midas. They are made up: none is a real export."""

import pytest

from tsjxl.design import Case, Member

ETABS = """TABLE:  Element Forces - Columns
Story,Column,Unique Name,Output Case,Case Type,Step Type,Station,P,V2,V3,T,M2,M3,Element,Elem Station,Location
,,,,,,m,kN,kN,kN,kN-m,kN-m,kN-m,,m,
2F,C1,7,G,LinStatic,,0,-10,1,0,0,0,2,7-1,0,
2F,C1,7,G,LinStatic,,1.5,-9,1,0,0,0,0,7-1,1.5,
2F,C1,7,G,LinStatic,,1.5,-9,1,0,0,0,0,7-2,0,
2F,C1,7,G,LinStatic,,3,-8,1,0,0,0,-2,7-2,1.5,
1F,C1,8,G,LinStatic,,0,-20,3,0,0,0,4,8,0,
1F,C1,8,G,LinStatic,,3,-18,3,0,0,0,-4,8,3,
"""
SAP = """TABLE:  Element Forces - Frames
Frame,Station,OutputCase,CaseType,StepType,P,V2,V3,T,M2,M3,FrameElem,ElemStation
Text,mm,Text,Text,Text,N,N,N,N-mm,N-mm,N-mm,Text,mm
"""
MIDAS = """Elem\tLoad\tPart\tAxial (tonf)\tShear-y (kN)\tShear-z (kN)\tTorsion (kN*m)\tMoment-y (kN*m)\tMoment-z (kN*m)
11\tDL\tI[1]\t-1\t0\t5\t0\t6\t0
11\tDL\tJ[2]\t-1\t0\t-7\t0\t8\t0
12\tDL\tI[2]\t1\t4\t0\t0\t0\t9
12\tDL\tJ[3]\t1\t4\t0\t0\t0\t-9
"""
TONNE = 9.80665
PRINTED = """SAP2000 v20.0.0    1/1/20 0:00:00

Table:  Joint Displacements

       Joint  OutputCase          U1          R3
                                   m     Radians

           1           G     0.00100    0.000200

Table:  Element Forces - Frames

       Frame     Station  OutputCase    CaseType    StepType           P          V2          M3
                       m                                              KN          KN        KN-m

           1     0.00000           G   LinStatic                  12.000      -3.000     -1.0000
           1     1.00000           G   LinStatic                  12.000      -3.000  -1.760E-15

Table:  Element Forces - Frames

       Frame     Station  OutputCase    CaseType    StepType           P          V2          M3
                       m                                              KN          KN        KN-m

           1     2.00000           G   LinStatic                  12.000      -3.000      0.5000
"""
LINKS = (
    "No.,Load,Node,Axial (kN),Shear-y (kN),Shear-z (kN)\n1,G,2,10,0,0\n1,G,11,11,0,0\n2,G,12,400,0,0\n2,G,3,401,0,0\n"
)
TRUSSES = "要素,荷重,軸力-I (kN),軸力-J (kN)\n5,G,-7,-6\n"
BY_MAX = "要素,荷重,位置,成分,軸力,せん断-z\n" + "".join(
    f"1,E({end}),I[1],{row}\n"
    for end, rows in (("最大", ("軸力,20,1", "せん断-z,5,6")), ("最小", ("軸力,-20,1", "せん断-z,5,-6")))
    for row in rows
)


def titled(title, headings, *rows):
    return [[f"TABLE:  {title}"], headings.split(","), *rows]


MODEL = {
    "Columns": titled(
        "Element Forces - Columns", "Story,Column,Unique Name,Output Case,Station,P", ["1F", "C1", 3, "G", 0, -5]
    ),
    "Spandrels": titled(
        "Spandrel Forces",
        "Story,Spandrel,Output Case,Location,P,V2",
        *(["1F", "S1", "G", end, 0, shear] for end, shear in (("Left", 5), ("Right", 6))),
    ),
    "Reactions": titled(
        "Joint Reactions",
        "Story,Label,Unique Name,Output Case,FX,FZ",
        ["Base", 1, 3, "G", 1, 900],
        ["Base", 3, 5, "G", 2, 30],
    ),
    "Cuts": titled(
        "Section Cut Forces - Analysis", "SectionCut,Output Case,F1,F3,X,Y,Z", ["CUT", "G", 4, -30, 1, 2, 3]
    ),
    "Displacements": titled("Joint Displacements", "Story,Label,Output Case,Ux,Rx", ["1F", 1, "G", 0.1, 0.2]),
    "Stories": titled("Story Forces", "Story,Output Case,Location,P,VX", ["1F", "G", "Top", 100, 20]),
    "Assigns": titled(
        "Frame Assigns - Summary", "Story,Label,Design Type,Length,Section", ["1F", "B1", "Beam", 6, "N/A"]
    ),
}
SAMPLES = [
    ETABS,
    MIDAS,
    PRINTED,
    LINKS,
    TRUSSES,
    BY_MAX,
    MODEL,
    "Elem,Load,Axial\n1,E(max),5\n1,E(min),-2\n1,E(all),5\n",
]


def found(forces):
    return [(problem.kind, problem.mark) for problem in forces.problems]


def test_etabs_by_label_storey_and_end(entries):
    members = [Member("柱脚", "C1", "1F", "I"), Member("柱頭", "7", position="J"), Member("J3", "c1", "2f", "3.0")]
    assert entries(ETABS, members=members) == [
        ("J3", "G", -8, 1, -2),
        ("柱脚", "G", -20, 3, 4),
        ("柱頭", "G", -8, 1, -2),
    ]


def test_several_members_and_stations_to_one_mark(entries):
    assert entries(ETABS, ["mark", "point", "N"], members=[Member("A", "C*", position="I")]) == [
        ("A", "1F C1 8 @0", -20),
        ("A", "2F C1 7 @0", -10),
    ]


def test_a_member_that_is_not_mapped_is_its_own_mark_unless_it_is_set_aside(entries):
    assert entries(ETABS, ["mark"]) == [("C1",)] * 6
    members = [Member("A", "8")]
    assert set(entries(ETABS, ["mark"], members=members)) == {("A",), ("C1",)}
    assert set(entries(ETABS, ["mark"], members=[*members, Member("-", "*")])) == {("A",)}
    assert entries(ETABS, members=[Member("-", "*")]) == []


def test_sap2000_in_newtons(entries):
    table = SAP + "1,0,COMB1,Combination,,-5000,2000,0,0,0,3000000,1-1,0\n"
    assert entries(table, members=[Member("J1", "1")]) == [("J1", "COMB1", -5, 2, 3)]


def test_midas_with_other_axes(entries, read):
    members = [Member("A", "11", position="J"), Member("B", "12", "", "I", "-Axial", "Shear-y", "Moment-z")]
    assert entries(MIDAS, members=members) == [("A", "DL", -TONNE, -7, 8), ("B", "DL", -TONNE, 4, 9)]
    usual = [Member("A", "11"), Member("B", "12")]
    assert entries(MIDAS, ["Q_minor", "M_minor"], members=usual) == [(0, 0), (0, 0), (4, -9), (4, 9)]
    assert found(read(MIDAS, members=usual, ignore=["Shear-y", "Moment-z"])) == []


def test_a_force_mapped_to_none_is_set_aside(entries):
    members = [Member("A", "11", position="I", M="0"), Member("-", "12")]
    assert entries(MIDAS, members=members) == [("A", "DL", -TONNE, 5, 0)]


@pytest.mark.parametrize(
    ("member", "kind"),
    [
        (Member("A", "99"), "member"),
        (Member("A", "11", position="2/4"), "member"),
        (Member("A", "11", Q="V9"), "column"),
        (Member("A", "11", Q="Moment-y"), "column"),
    ],
)
def test_a_mapping_that_finds_nothing_is_named(read, member, kind):
    assert found(read(MIDAS, members=[member, Member("-", "*")])) == [(kind, "A")]


def test_a_member_with_a_marks_name_is_not_taken_for_it(read):
    assert found(read(ETABS, members=[Member("C1", "8")])) == [("member", "C1")]


def test_an_export_pasted_twice_is_doubled(read):
    assert found(read(ETABS + ETABS.split("\n", 3)[3])) == [("doubled", "C1")]


def test_a_case_that_one_point_lacks_is_named(read):
    (problem,) = read(ETABS + "1F,C1,8,K,LinStatic,,0,9,3,0,0,0,4,8,0,\n", members=[Member("A", "8")]).problems
    assert (problem.kind, problem.mark, problem.case) == ("missing", "A", "K")
    assert "1F C1 8 @3" in problem.message


@pytest.mark.parametrize(
    "table",
    [
        SAP + "1,0,E,Combination,Max,5000,1000,0,0,0,0,,\n1,0,E,Combination,Min,-2000,-9000,0,0,0,0,,\n",
        "Elem,Load,Part,Axial,Shear-z\n1,E(max),I[1],5,1\n1,E(min),I[1],-2,-9\n",
        "Elem,Load,極値,Axial,Shear-z\n1,E,最大,5,1\n1,E,最小,-2,-9\n",
        "Story,Column,Load Case/Combo,Station,P,V2\n1F,1,E Max,0,5,1\n1F,1,E Min,0,-2,-9\n",
    ],
)
def test_the_extremes_of_an_envelope_may_meet_in_any_way(entries, table):
    assert entries(table, ["case", "N", "Q"]) == [("E", -2, -9), ("E", -2, 1), ("E", 5, -9), ("E", 5, 1)]


def test_a_response_spectrum_acts_both_ways_and_half_an_envelope_is_named(entries, read):
    assert entries(SAP + "1,0,RS,LinRespSpec,Max,5000,0,0,0,0,0,,\n", ["N"]) == [(-5,), (5,)]
    assert found(read(SAP + "1,0,E,Combination,Max,5000,0,0,0,0,0,,\n")) == [("envelope", "1")]


def test_the_steps_of_a_case_are_not_doubles(entries):
    table = "Link,Output Case,Step Type,Step Number,P\nK1,W,Step By Step,1,4\nK1,W,Step By Step,2,-4\n"
    assert entries(table, ["case", "N"]) == [("W", -4), ("W", 4)]


def test_of_a_whole_model_only_the_members_forces_are_read(entries):
    assert entries(MODEL, ["mark", "N", "Q"]) == [("C1", -5, 0), ("S1", 0, 5), ("S1", 0, 6)]


def test_reactions_and_section_cuts_are_read_where_they_are_mapped(entries):
    members = [
        Member("柱", "3"),
        Member("梁", "S1", position="J"),
        Member("脚", "Label 3", N="-FZ", Q="FX"),
        Member("壁", "CUT", N="F3", Q="F1"),
    ]
    expected = [("壁", -30, 4), ("柱", -5, 0), ("梁", 0, 6), ("脚", -30, 2)]
    assert entries(MODEL, ["mark", "N", "Q"], members=members, tension_sign=1) == expected


def test_a_name_that_can_mean_two_things_is_named(read, entries):
    def mapping(name):
        return [Member("J", name, N="-FZ", Q="FX"), Member("-", "*")]

    (problem,) = read(MODEL, members=mapping("3")).problems
    assert problem.mark == "J" and '"Label 3"' in problem.message and '"Unique Name 3"' in problem.message
    assert entries(MODEL, ["N"], members=mapping("unique name 3")) == [(-900,)]
    both = {
        "梁": [["Elem", "Load", "Axial", "Shear-z"], [2, "G", 1, 0]],
        "リンク": [r.split(",") for r in LINKS.split("\n")],
    }
    assert '"Link 2"' in read(both, members=[Member("J", "2"), Member("-", "*")]).problems[0].message


def test_a_reaction_that_pushes_up_is_no_tension(read):
    members = [Member("J", "1", N="FZ", Q="FX"), Member("柱", "C1")]
    assert found(read(MODEL, members=members, tension_sign=1)) == [("sign", "J")]


def test_printed_text_with_a_member_that_goes_on_over_the_page(entries):
    members = [Member("I", "1", position="I"), Member("J", "1", position="J")]
    assert entries(PRINTED, members=members) == [("I", "G", 12, -3, -1), ("J", "G", 12, -3, 0.5)]


def test_a_link_is_the_member_and_its_nodes_are_its_ends(entries):
    members = [Member("A", "2", position="I"), Member("B", "2", position="3"), Member("-", "*")]
    assert entries(LINKS, ["mark", "N"], members=members) == [("A", 400), ("B", 401)]


def test_a_truss_has_a_column_for_each_end(entries):
    assert entries(TRUSSES, ["point", "N"]) == [("5 @I", -7), ("5 @J", -6)]


def test_forces_that_a_program_gives_together_stay_together(entries, read):
    assert entries(BY_MAX, ["case", "N", "Q"]) == [("E", -20, 1), ("E", 5, -6), ("E", 5, 6), ("E", 20, 1)]
    assert found(read(BY_MAX.partition("1,E(最小)")[0])) == [("envelope", "1")]


@pytest.mark.parametrize("rows", [("V2", "V3"), ("", "V3")])
def test_two_rows_that_take_a_points_two_shears_act_together(entries, rows):
    table = "Link,Output Case,P,V2,V3,M2,M3\nK1,E,1,50,60,7,8\n"
    members = [Member("A", "K1", Q=rows[0]), Member("A", "K1", Q=rows[1], M="M2")]
    assert entries(table, ["N", "Q", "Q_minor", "M", "M_minor"], members=members) == [(1, 50, 60, 8, 7)]


def test_an_envelope_is_paired_under_the_names_that_the_project_has(entries):
    table = "符号,ケース,N,Q\nA,E(max),5,1\nA,E(min),-2,-9\n"
    corners = [(-2, -9), (-2, 1), (5, -9), (5, 1)]
    listed = entries(table, ["case", "N", "Q"], cases=[Case("E(max)", "短期"), Case("E(min)", "短期")])
    assert listed == [(name, *corner) for name in ("E(max)", "E(min)") for corner in corners]
    assert entries("符号,E max_N,E min_N,E max_Q,E min_Q\nA,5,-2,1,-9\n", ["N", "Q"]) == corners


def test_a_case_with_no_sign_acts_both_ways(entries):
    assert entries("Elem,Load,Axial\n1,E(all),-150\n", ["case", "N"]) == [("E", -150), ("E", 150)]
    assert entries("Elem,Load,Axial\n1,E(all),-9\n1,E(max),2\n1,E(min),-9\n", ["N"]) == [(-9,), (2,)]
    assert entries("符号,ケース,N\nA,RS,4\n", ["N"], cases=[Case("RS", "短期", spectrum=True)]) == [(-4,), (4,)]


def test_a_lone_max_may_be_a_static_case(entries, read):
    table = "Column,Load Case/Combo,P\nC1,Snow Max,-4\n"
    assert entries(table, ["case", "N"], cases=[Case("Snow Max", "S")]) == [("Snow Max", -4)]
    assert read(table, cases=[Case("Snow Max", "短期")]).warnings
    assert found(read(table, cases=[Case("Snow", "S")])) == [("envelope", "C1")]
    assert found(read(table, cases=[Case("Snow", "")])) == []


def test_an_end_is_in_doubt_where_a_station_is_no_number(read):
    table = ETABS.replace("7,G,LinStatic,,0,", "7,G,LinStatic,,n/a,")
    assert found(read(table, members=[Member("A", "7", position="I")]))[0] == ("position", "A")


def test_a_table_of_forces_that_was_given_another_title_is_read(entries):
    mine = titled("Uplift", "Story,Column,Output Case,P,V2", ["1F", "C9", "G", 35, 0])
    assert ("C9", 35) in entries(MODEL | {"Mine": mine}, ["mark", "N"])
