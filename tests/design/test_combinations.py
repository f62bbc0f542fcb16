import pandas as pd
import pytest

from tests.project.jobs import COMPRESSION, LONG_CAPACITY, SHORT_CAPACITY, run, small, table
from tsjxl import Project
from tsjxl.design import Basis, Case, Member, combinations

CASES = [Case(load, load) for load in "GPSWK"]


def listed(cases, basis):
    return {each.name: each.duration for each in combinations(cases, basis)}


def short(*names):
    return dict.fromkeys(names, "短期")


def test_an_ordinary_region_has_the_combinations_of_article_82():
    both_ways = short("G+P+W", "G+P-W", "G+P+K", "G+P-K")
    assert listed(CASES, Basis(1, False)) == {"G+P": "長期", "G+P+S": "中短期", **both_ways}


def test_a_heavy_snow_region_has_snow_in_every_state():
    both_ways = short("G+P+W", "G+P-W", "G+P+0.35S+W", "G+P+0.35S-W", "G+P+0.35S+K", "G+P+0.35S-K")
    assert listed(CASES, Basis(1, True)) == {"G+P": "長期", "G+P+0.7S": "中長期", "G+P+S": "中短期", **both_ways}


@pytest.mark.parametrize(("share", "added"), [(0, {"G+W", "G-W"}), (0.4, {"G+0.4P+W", "G+0.4P-W"})])
def test_a_storm_is_also_taken_with_the_live_load_lowered(share, added):
    assert listed(CASES, Basis(1, False, share)).keys() - listed(CASES, Basis(1, False)).keys() == added


def test_dead_loads_add_up_and_earthquakes_are_alternatives():
    cases = [Case("G1", "G"), Case("G2", "G"), Case("KX", "K"), Case("KY", "K"), Case("U", "終局"), Case("T", "")]
    both_ways = short("G1+G2+KX", "G1+G2-KX", "G1+G2+KY", "G1+G2-KY")
    assert listed(cases, Basis(1, False)) == {"G1+G2": "長期", "U": "終局", **both_ways}


def test_the_largest_force_is_not_always_the_worst(tmp_path):
    joints = run(tmp_path).joints
    assert (joints["J1"]["case"], joints["J1"]["ratio"]) == ("L", pytest.approx(100 / LONG_CAPACITY))
    assert (joints["J2"]["case"], joints["J2"]["ratio"]) == ("E", pytest.approx(200 / SHORT_CAPACITY))


def test_an_export_is_combined_at_each_station_and_not_across_them(tmp_path):
    project = small(cases=[Case("Dead", "G"), Case("EX", "K")], members=[Member("J1", "C1"), Member("J2", "C2")])
    forces = {(0, "Dead"): -100, (0, "EX"): 10, (3, "Dead"): -99, (3, "EX"): 95}
    rows = [("1F", member, case, at, n, 0, 0) for member in ("C1", "C2") for (at, case), n in forces.items()]
    joint = run(tmp_path, project, table(rows, ("Story", "Column", "Output Case", "Station", "P", "V2", "M3"))).joints
    assert joint["J1"]["ratio"] == pytest.approx(194 / SHORT_CAPACITY)
    assert joint["J1"]["case"].startswith("Dead-EX (")


def joint(cases, forces, **more):
    project = Project().add_type("A", COMPRESSION, Project.example_inputs(COMPRESSION), **more).add_mark("J", "A")
    for name, kind in cases.items():
        project.add_case(name, kind)
    rows = [("J", name, force) for name, force in zip(cases, forces, strict=True)]
    return project.assess(pd.DataFrame(rows, columns=["符号", "ケース", "N"]))


def test_the_seismic_factor_raises_only_the_earthquake_and_is_printed():
    (mark,) = joint({"G": "G", "W": "W", "K": "K"}, (-70, 65, 45), seismic_factor=1.5).marks.itertuples()
    assert (mark.case, mark.ratio) == ("G-1.5K", pytest.approx((70 + 1.5 * 45) / SHORT_CAPACITY))
    assert not joint({"E": "短期"}, (-70,), seismic_factor=1.5).passed


@pytest.mark.parametrize(("forces", "worst"), [((60, -20), 80), ((50, 45), 110)], ids=["directions", "eccentricities"])
def test_a_case_that_has_a_direction_is_not_mirrored(forces, worst):
    result = joint({"G": "G", "KX+": "K", "KX−": "K"}, (-60, *forces))
    assert result.checks["demand"].max() == (worst if worst / SHORT_CAPACITY > 60 / LONG_CAPACITY else 60)
    assert len(result._assessment.combinations) == (3 if worst == 80 else 5)


def test_a_project_with_no_storm_or_earthquake_says_so():
    assert any("no load case is a storm" in text for text in joint({"G": "G"}, (-60,)).warnings)
