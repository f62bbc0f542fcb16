"""What governs, and that nothing unchecked passes."""

import pytest

from tests.project.jobs import (
    COMPRESSION,
    FORCES,
    KNOBS,
    SHEAR,
    SHORT_CAPACITY,
    own_warnings,
    part,
    run,
    small,
    table,
    tsjxl,
)
from tsjxl.design import Basis, Case, Mark

J1, J2 = small().marks
JOINT = [part("A", key) for key in (KNOBS, COMPRESSION, SHEAR)]
ONE_CASE = {"cases": [Case("E", "短期")]}


def with_forces(tmp_path, first, second, *options, **changes):
    return run(tmp_path, small(**ONE_CASE, **changes), [("J1", "E", *first), ("J2", "E", *second)], *options)


@pytest.mark.parametrize("sign", [1, -1])
def test_the_stated_sign_decides_between_tension_and_compression(tmp_path, sign):
    joints = with_forces(tmp_path, (50 * sign, 0, 0), (-50 * sign, 0, 0), parts=JOINT, basis=Basis(sign, False)).joints
    assert [joints[mark]["check"] for mark in ("J1", "J2")] == ["Tension / 引張", "Compression / 圧縮"]
    assert joints["J2"]["ratio"] == pytest.approx(50 / SHORT_CAPACITY)


def test_forces_that_act_together_add_their_ratios(tmp_path):
    joints = with_forces(tmp_path, (0, -20, 0), (-200, 20, 0), parts=JOINT).joints
    assert joints["J2"]["ratio"] == pytest.approx(200 / SHORT_CAPACITY + joints["J1"]["ratio"])
    assert (joints["J2"]["check"], joints["J2"]["verdict"]) == ("Compression + Shear / 圧縮＋せん断", "NG")


def test_sheets_that_take_the_same_force_do_not_add(tmp_path):
    sleeve = part("B", "gj-joint/引張")
    marks = [J1, J2._replace(type="B")]
    apart = with_forces(tmp_path, (60, 0, 0), (60, 0, 0), parts=[JOINT[0], sleeve], marks=marks).joints
    both = with_forces(tmp_path, (60, 0, 0), (60, 0, 0), "--force", parts=[JOINT[0], part("A", "gj-joint/引張")])
    assert both.joints["J1"]["ratio"] == max(joint["ratio"] for joint in apart.values())


def test_a_check_that_takes_no_force_decides_the_verdict_but_hides_no_ratio(tmp_path):
    sound = with_forces(tmp_path, (5, 0, 0), (10, 0, 0), parts=JOINT).joints["J2"]
    assert sound["ratio"] < sound["of_type"]["ratio"] <= 1
    brittle = with_forces(tmp_path, (5, 0, 0), (10, 0, 0), "--force", parts=[part("A", KNOBS, n=4)])
    joint = brittle.joints["J2"]
    assert (brittle.status, joint["verdict"], joint["case"]) == (1, "NG", None)
    assert joint["load"]["ratio"] < 1 < joint["ratio"]


def test_the_least_count_passes_and_one_fewer_does_not(tmp_path):
    def joint(count):
        return with_forces(tmp_path, (5, 0, 0), (10, 0, 0), "--force", parts=[part("A", KNOBS, n=count)]).joints["J2"]

    least = joint(3)["least"]["passes"]
    assert [joint(count)["verdict"] for count in (least - 1, least)] == ["NG", "OK"]


def test_the_thinnest_panel_that_passes_is_offered(tmp_path):
    def joint(layup):
        wall = [part("A", "clt-panel/座屈", 構成=layup)]
        return with_forces(tmp_path, (-5, 0, 0), (-300, 0, 0), "--force", parts=wall).joints["J2"]

    least = joint("L70-90-3")["least"]["passes"]
    assert [joint(layup)["verdict"] for layup in ("L70-120-4", least)] == ["NG", "OK"]
    assert "-150-" in least


def test_a_wall_past_its_euler_load_is_ng_on_the_ratio_that_can_be_calculated(tmp_path):
    result = with_forces(tmp_path, (-5, 0, 0), (-9000, 0, 0), parts=[part("A", "clt-panel/座屈")])
    assert (result.verdicts, result.joints["J2"]["ratio"] > 5) == ({"J1": "OK", "J2": "NG"}, True)


def test_no_count_is_offered_where_another_part_governs(tmp_path):
    joint = with_forces(tmp_path, (5, 0, 0), (900, 0, 0), parts=JOINT[:1]).joints["J2"]
    assert (joint["verdict"], joint["least"]) == ("NG", None)


def test_a_force_beyond_what_the_sheet_takes_is_ng(tmp_path):
    result = with_forces(tmp_path, (-5, 0, 0), (-1e7, 0, 0))
    assert (result.status, result.verdicts) == (1, {"J1": "OK", "J2": "NG"})


GAPS = {
    "a mark without forces": (small(), FORCES[:2], "no forces for: J2"),
    "a case that one mark lacks": (small(), FORCES[:3], "case E is missing for: J2"),
    "a blank": (small(), [*FORCES[:3], ("J2", "E", "", 0, 0)], "row 5"),
    "a doubled entry": (small(), [*FORCES, FORCES[-1]], "J2"),
    "a case that is not listed": (small(), [*FORCES, ("J2", "T", -1, 0, 0)], "lacks: T"),
    "tension with no check": (small(), [*FORCES[:3], ("J2", "E", 1, 0, 0)], "no check for tension"),
    "a moment with no check": (small(), [*FORCES[:3], ("J2", "E", -1, 0, 0.1)], "no check for moment"),
    "a type that does not exist": (small(marks=[J1, J2._replace(type="Z")]), FORCES, 'type "Z"'),
    "a blank type": (small(marks=[J1, J2._replace(type="")]), FORCES, "type is blank for: J2"),
    "every force set aside": (small(marks=[J1, J2._replace(elsewhere=("compression",))]), FORCES, "to check for: J2"),
    "a mark listed twice": (small(marks=[J1, J2, J2]), FORCES, "J2 is listed twice"),
    "a blank input": (
        small(marks=[J1, J2._replace(type="B")], parts=[part("A", COMPRESSION), part("B", COMPRESSION, F_c=None)]),
        FORCES,
        "type B, sheet GJ 圧縮: F_c",
    ),
}


@pytest.mark.parametrize("gap", GAPS)
def test_a_gap_is_named_and_fails_the_document_too(tmp_path, gap):
    project, forces, named = GAPS[gap]
    result = run(tmp_path, project, forces)
    assert (result.status, result.verdicts) == (1, {"J1": "OK", "J2": "UNCHECKED"})
    assert named in result.problems
    assert tsjxl("check", result.document).exit_code == 1


def test_forces_without_a_mark_fail_the_project(tmp_path):
    result = run(tmp_path, small(), [*FORCES, ("J9", "L", -1, 0, 0), ("J9", "E", -1, 0, 0)])
    assert (result.status, result.json["status"]) == (1, "fail")
    assert "lacks: J9" in result.problems
    assert tsjxl("check", result.document).exit_code == 1


@pytest.mark.parametrize(
    ("project", "forces"),
    [(small(), [("J9", "L", -1, 0, 0)]), (small(), [("J1", "X", -1, 0, 0)]), (small(parts=[]), FORCES)],
    ids=["other marks", "other cases", "no types"],
)
def test_a_project_of_which_nothing_is_checked_is_still_written(tmp_path, project, forces):
    result = run(tmp_path, project, forces)
    assert (result.status, set(result.verdicts.values())) == (1, {"UNCHECKED"})
    assert tsjxl("check", result.document).exit_code == 1


def test_a_case_may_take_each_type_s_own_factor(tmp_path):
    project = small(cases=[Case("L", "直接入力"), Case("E", "終局")])
    assert "k_d" in run(tmp_path, project).problems
    own = small(cases=project.cases, parts=[part("A", COMPRESSION, k_d=0.3)])
    joints = run(tmp_path, own, FORCES, "--force").joints
    assert [joints[mark]["ratio"] for mark in ("J1", "J2")] == pytest.approx([100 / 0.3 / 372.6, 200 / 372.6])


def test_a_missing_column_is_not_a_force_of_nothing(tmp_path):
    result = run(tmp_path, small(parts=JOINT), table([row[:3] for row in FORCES], ("符号", "ケース", "N")))
    assert set(result.verdicts.values()) == {"UNCHECKED"}
    assert "no column Q" in result.problems


def test_nor_is_a_column_that_one_case_lacks(tmp_path):
    forces = table([("J1", -1, 0, 0), ("J2", -1, 0, 0)], ("符号", "L_N", "L_Q", "E_Q"))
    result = run(tmp_path, small(), forces)
    assert (set(result.verdicts.values()), "no column N for E" in result.problems) == ({"UNCHECKED"}, True)


def test_a_fault_that_many_marks_share_is_told_once(tmp_path):
    marks = [J1._replace(name=f"J{n}") for n in range(30)]
    forces = table([(mark.name, "E", -1, 5) for mark in marks], ("符号", "ケース", "N", "Qy"))
    result = run(tmp_path, small(marks=marks, **ONE_CASE), forces)
    assert (len(result.json["problems"]), set(result.verdicts.values())) == (1, {"UNCHECKED"})


def test_a_refused_input_puts_no_blame_on_a_name_that_needs_it(tmp_path):
    result = with_forces(tmp_path, (0, 1, 0), (0, 1, 0), parts=[part("A", "lsb-joint/計算書", d="25mm")])
    assert ["25mm" in problem["message"] for problem in result.json["problems"]] == [True]


def test_an_earthquake_of_nothing_and_a_mistyped_type_are_warnings(tmp_path):
    project = small(cases=[Case("G", "G"), Case("K", "K")], parts=[*small().parts, part("a.", SHEAR)])
    forces = [(mark, case, n, 0, 0) for mark in ("J1", "J2") for case, n in (("G", -1), ("K", 0))]
    idle, mistyped = own_warnings(run(tmp_path, project, forces))
    assert (idle.endswith("cases: K"), mistyped.endswith("meant to be A?")) == (True, True)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_sign_under_which_the_building_hangs_is_a_warning(tmp_path, sign):
    warnings = run(tmp_path, small(parts=JOINT, basis=Basis(sign, False))).json["warnings"]
    assert any("軸力の符号" in text for text in warnings) == (sign < 0)


def test_what_the_engineer_sets_aside_passes_and_is_listed(tmp_path):
    marks = [J1, Mark("J2", "", "", "A", ("shear",))]
    project = small(marks=marks, cases=[*small().cases, Case("T", "")])
    result = run(tmp_path, project, [*FORCES[:3], ("J2", "E", -1, 999, 0), ("J1", "T", 999, 0, 0)])
    assert result.status == 0
    listed = [f"{item['subject']} {item['text']}" for item in result.json["not_checked"]]
    assert any("J2 せん断" in text for text in listed)
    assert any("ケース：T" in text for text in listed)


def test_sheets_of_one_type_that_disagree_are_a_warning(tmp_path):
    parts = [part("A", COMPRESSION, K_m="常時湿潤"), part("A", SHEAR)]
    (warning,) = own_warnings(with_forces(tmp_path, (-5, 0, 0), (-5, 0, 0), parts=parts))
    assert "is 常時湿潤 on sheet GJ 圧縮, but 通常 on sheet GJ せん断" in warning


def test_a_mark_whose_forces_are_all_zero_is_a_warning(tmp_path):
    result = with_forces(tmp_path, (-5, 0, 0), (0, 0, 0))
    assert result.status == 0
    assert "is 0 for: J2" in result.json["warnings"][0]
