"""`tsjxl.Project`, as a program uses it."""

import subprocess
import sys

import pandas as pd
import pytest

import tsjxl
from tests.project.jobs import COMPRESSION, FORCES, LONG_CAPACITY, SHORT_CAPACITY, run
from tsjxl.check import check_paths

TABLE = pd.DataFrame(FORCES, columns=["符号", "ケース", "N", "Q", "M"])


def built():
    project = tsjxl.Project("試験棟").add_type("A", "GJ 圧縮", tsjxl.Project.example_inputs(COMPRESSION))
    return project.add_mark("J1", "A", "1F").add_mark("J2", "A", "2F").add_case("L", "長期").add_case("E", "short")


def test_a_project_built_in_python_is_assessed_from_a_dataframe():
    result = built().assess(TABLE)
    assert list(result.marks.columns[:6]) == ["mark", "type", "check", "case", "ratio", "verdict"]
    assert list(result.marks["ratio"]) == pytest.approx([100 / LONG_CAPACITY, 200 / SHORT_CAPACITY])
    assert list(result.checks["capacity"]) == pytest.approx([LONG_CAPACITY, SHORT_CAPACITY])
    assert (list(result.checks["demand"]), result.checks["clause"].all(), result.outcome) == ([100, 200], True, "pass")


def test_it_is_saved_read_again_and_written_as_the_command_does(tmp_path):
    built().save(tmp_path / "a.xlsx")
    result = tsjxl.Project.read(tmp_path / "a.xlsx").assess(TABLE)
    assert list(result.marks["ratio"]) == [joint["ratio"] for joint in run(tmp_path).joints.values()]
    result.write(tmp_path / "b.xlsx")
    assert [each.status for each in check_paths(tmp_path / "b.xlsx")] == ["pass"]
    for again in (lambda: built().save(tmp_path / "a.xlsx"), lambda: result.write(tmp_path / "b.xlsx")):
        with pytest.raises(FileExistsError):
            again()
    with pytest.raises(tsjxl.ProjectError, match="never overwritten"):
        result.write(tmp_path / "a.xlsx", overwrite=True)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda project: project.add_type("B", "no such"), "there is no method"),
        (lambda project: project.add_type("B", COMPRESSION, Fc=12), '"Fc"'),
        (lambda project: project.add_mark("J1", "A"), "listed twice"),
        (lambda project: project.add_case("X", "always"), "one of the kinds"),
        (lambda project: project.assess(), "no sheet 応力"),
    ],
)
def test_a_slip_is_an_error_that_names_it(change, cause):
    with pytest.raises(tsjxl.ProjectError, match=cause):
        change(built())


def test_an_input_that_is_left_out_is_blank_and_not_the_example():
    project = tsjxl.Project().add_type("A", COMPRESSION, F_c=12).add_mark("J1", "A").add_case("L", "長期")
    result = project.assess(TABLE[:1])
    assert (list(result.marks["verdict"]), any("A_1" in text for text in result.problems)) == (["UNCHECKED"], True)


def test_a_mark_may_have_its_own_dimension_and_another_s_forces():
    wall = tsjxl.Project.example_inputs("clt-panel/座屈")
    project = tsjxl.Project().add_type("A", "clt-panel/座屈", wall).add_type("B", "clt-panel/座屈", wall, l=4000)
    project.add_mark("J1", "A").add_mark("own", "A", forces_of="J1", l=4000).add_mark("type", "B", forces_of="J1")
    short, own, of_its_type = project.add_case("L", "長期").assess(TABLE[:1]).marks["ratio"]
    assert short < own == of_its_type
    assert not built().add_mark("J3", "A", forces_of="J1", height=3000).assess(TABLE).passed


def test_a_grade_fills_its_types_and_is_unconfirmed_until_it_is_checked():
    def assessed(**grade):
        inputs = tsjxl.Project.example_inputs("clt-panel/座屈") | {
            "構成": None,
            "根拠": None,
            "h_0": 30,
            "等級": "S90-5-5",
        }
        project = tsjxl.Project().add_grade("S90-5-5", **grade).add_type("A", "clt-panel/座屈", inputs, l=1000)
        return project.add_mark("J1", "A").add_case("L", "長期").assess(TABLE[:1])

    assert (assessed().outcome, assessed(checked="告示1024号").outcome) == ("conditional", "pass")
    assert assessed().checks["capacity"][0] == pytest.approx(0.366 * 12.42 * 150)
    assert any("above the proposal" in text for text in assessed(fc=20.7).warnings)


def test_the_worksheet_functions_do_not_load_it():
    code = "import sys, tsjxl.udf; assert not {'tsjxl.api', 'tsjxl.design'} & sys.modules.keys()"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def tied(source="W", force="壁のNとM", **own):
    project = tsjxl.Project().add_grade("Mx60-5-5", fs_in=2.7, fs_out=0.9).add_case("E", "短期")
    for name, method in (("wall", "clt-wall"), ("column", "timber-member")):
        project.add_type(name, method, tsjxl.Project.example_inputs(method))
    project.add_type("tie", "tie-bolt", tsjxl.Project.example_inputs("tie-bolt"), 応力=force, L=3000)
    project.add_mark("W", "wall", length=1225).add_mark("C", "column").add_mark("T", "tie", forces_of=source, **own)
    result = project.assess(pd.DataFrame({"mark": ["W", "C"], "case": "E", "N": 0, "Q": 0, "M": 30}))
    return result, result.marks.set_index("mark")["verdict"]["T"]


def test_a_tie_takes_the_length_of_the_wall_whose_forces_it_takes():
    result, verdict = tied()
    # Its lever arm is 1225 − 100 − 125 mm.
    assert (verdict, result.checks.query("mark == 'T'")["demand"].iloc[0]) == ("OK", pytest.approx(30))
    assert tied(length=1225)[1] == "OK"


@pytest.mark.parametrize(
    ("slip", "cause"),
    [({"length": 2000}, "another length"), ({"source": "C"}, "C is none"), ({"force": "引張力"}, "壁のNとM")],
)
def test_a_tie_that_does_not_fit_its_wall_is_held_back(slip, cause):
    result, verdict = tied(**slip)
    assert (verdict, any(cause in problem for problem in result.problems)) == ("UNCHECKED", True)


def test_a_lintels_span_is_no_lever_arm():
    project = tsjxl.Project().add_grade("Mx60-5-5", fs_in=2.7, fs_out=0.9).add_case("E", "短期")
    project.add_type("lintel", "clt-wall", tsjxl.Project.example_inputs("clt-wall"), 部材="まぐさ", L=3000, H=500)
    project.add_type("tie", "tie-bolt", tsjxl.Project.example_inputs("tie-bolt"), 応力="壁のNとM")
    project.add_mark("G", "lintel").add_mark("T", "tie", forces_of="G")
    result = project.assess(pd.DataFrame({"mark": ["G"], "case": "E", "N": 0, "Q": 0, "M": 30}))
    assert any("G is none" in problem for problem in result.problems)


@pytest.mark.parametrize(("member", "tension", "is_doubted"), [("P1", 30, False), ("P2", 30 / 2.775, True)])
def test_a_tie_finds_its_wall_by_the_member_that_they_share(member, tension, is_doubted):
    project = tsjxl.Project().add_grade("Mx60-5-5", fs_in=2.7, fs_out=0.9).add_case("E", "短期")
    project.add_type("wall", "clt-wall", tsjxl.Project.example_inputs("clt-wall"))
    project.add_type("tie", "tie-bolt", tsjxl.Project.example_inputs("tie-bolt"), 応力="壁のNとM", L=3000)
    project.add_mark("W", "wall", member="P1", length=1225).add_mark("T", "tie", member=member)
    members = sorted({"P1", member})
    result = project.assess(pd.DataFrame({"Pier": members, "case": "E", "N": 0, "Q": 0, "M": 30}))
    assert result.checks.query("mark == 'T'")["demand"].iloc[0] == pytest.approx(tension)
    assert any("taken to be 3000 mm long" in warning for warning in result.warnings) == is_doubted
