"""Tables with the headings of ETABS, SAP2000 and midas. They are made up: none is a real export."""

import pytest

from tsjxl.design import Member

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
