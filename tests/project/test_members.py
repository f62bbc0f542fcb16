"""Walls, ties, connectors and timber members in a project, and in an engineer's own sheet."""

import openpyxl
import pandas as pd
import pytest
from typer.testing import CliRunner

from tsjxl import Project
from tsjxl.cli.app import app
from tsjxl.functions import CATALOGUE
from tsjxl.methods import method_of

TEMPLATES = {"W": "clt-wall", "T": "tie-bolt", "C": "connector", "G": "timber-member"}
COLUMNS = ["mark", "case", "N [kN]", "Q [kN]", "M [kNm]", "T [kNm]"]
FORCES = [
    ("W", "G", -80, 0, 0, 0), ("W", "K", 10, 40, 60, 0), ("T", "G", -20, 0, 0, 0), ("T", "K", 60, 0, 0, 0),
    ("C", "G", -5, 1, 0, 0), ("C", "K", 15, 40, 0, 0), ("G", "G", 0, 8, 8, 0), ("G", "K", 3, 3, 10, 0),
]  # fmt: skip


def building(**changes):
    project = Project("（例）").add_case("G", "G").add_case("K", "K")
    for grade in ("S60-3-3", "Mx60-5-5"):
        project.add_grade(grade, fs_in=2, fs_out=0.9, checked="メーカーの表")
    changes["W"] = {"L": 1200} | changes.get("W", {})
    for name, template in TEMPLATES.items():
        project.add_type(name, template, Project.example_inputs(template) | changes.get(name, {})).add_mark(name, name)
    wall = Project.example_inputs("tie-bolt") | {"応力": "壁のNとM"}
    return project.add_type("TW", "tie-bolt", wall).add_mark("TW", "TW", forces_of="W")


def table(rows=FORCES):
    return pd.DataFrame(rows, columns=COLUMNS)


def check_of(result, mark, name):
    return result.checks[(result.checks["mark"] == mark) & result.checks["check"].str.startswith(name)].iloc[0]


@pytest.mark.parametrize("plain", [False, True])
def test_the_document_passes_with_nothing_set_aside(plain, tmp_path):
    result = building(G={"たわみ": "検定しない", "切欠き": "圧縮側"}).assess(table())
    assert (result.passed, result.problems, result.warnings) == (True, [], [])
    result.write(tmp_path / "計算書.xlsx", plain=plain)
    checked = CliRunner().invoke(app, ["check", str(tmp_path / "計算書.xlsx")])
    assert checked.exit_code == 0, checked.output
    assert "警告" not in checked.output


def test_a_tie_takes_its_force_from_its_wall():
    """G+K lifts most: N = −70 kN and M = 60 kN·m, about a point 125 mm from the end of a wall of 1200."""
    assert check_of(building().assess(table()), "TW", "Tension").demand == pytest.approx((60_000 - 70 * 475) / 975)


def test_reversing_the_earthquake_changes_nothing():
    turned = [(mark, case, *(-f if case == "K" else f for f in forces)) for mark, case, *forces in FORCES]
    first, second = (building(G={"切欠き": "圧縮側"}).assess(table(rows)).checks.ratio for rows in (FORCES, turned))
    assert list(first) == pytest.approx(list(second))


@pytest.mark.parametrize(("seismic", "factor"), [(7, 1), (9, 0.6)])
def test_a_moment_that_reverses_puts_a_notch_in_tension(seismic, factor):
    rows = [*FORCES[:-1], ("G", "K", 0, 0, seismic, 0)]
    bending = check_of(building(G={"切欠き": "圧縮側", "w": 0}).assess(table(rows)), "G", "Bending")
    assert bending.demand == pytest.approx((8 + seismic) / factor)


@pytest.mark.parametrize("row", [0, 2, 4, 6])
def test_torsion_holds_a_mark_back(row):
    rows = [(*each[:-1], 2 * (n == row)) for n, each in enumerate(FORCES)]
    verdicts = building().assess(table(rows)).marks.set_index("mark").verdict
    assert verdicts[FORCES[row][0]] != "OK"


def test_the_certificate_stays_text_and_may_not_be_blank(tmp_path):
    building(C={"認定": "0012"}).save(tmp_path / "project.xlsx")
    assert Project.read(tmp_path / "project.xlsx").types["C"]["connector/金物"]["認定"] == "0012"
    assert "認定" in building(C={"認定": ""}).assess(table()).problems[0]


def test_a_long_drop_down_reads_its_entries_from_cells(tmp_path):
    building().save(tmp_path / "project.xlsx")
    method = method_of("timber-member/梁・柱")
    sheet = openpyxl.load_workbook(tmp_path / "project.xlsx")[method.title]
    (source,) = (rule.formula1 for rule in sheet.data_validations.dataValidation if rule.formula1.startswith("$A$"))
    assert [cell.value for (cell,) in sheet[source.replace("$", "")]] == list(method.inputs["強度等級"].choices)


def test_sizing_mends_what_fails():
    weak = building(W={"等級": "S60-3-3"}, T={"t_p": 9}, C={"n": 1}, G={"h": 150})
    assert list(weak.assess(table()).marks.verdict).count("NG") == 4
    assert weak.size(table()).assess(table()).passed


def test_springs_and_stiffnesses():
    springs = building().springs().groupby(["mark", "direction"]).load.max()
    assert springs["T"].to_dict() == pytest.approx({"tension": 245 * 0.49, "compression": 37.5 * 6})
    assert springs["C"].to_dict() == {"tension": 140, "shear": 140}
    stiffnesses = building().stiffnesses().set_index(["mark", "stiffness"]).value
    assert stiffnesses["W", "EA"] == pytest.approx(1.2 * 30 * (6000 + 3000 + 6000))
    assert stiffnesses["G", "EI"] == pytest.approx(10_500 * 120 * 360**3 / 12e9)


@pytest.mark.parametrize("mark", TEMPLATES)
def test_tsj_checks_gives_the_projects_ratio(mark):
    n, q, m = (a + b for a, b in zip(*(row[2:5] for row in FORCES if row[0] == mark), strict=True))
    rows = [(name, "K", n, q, m, 0) if name == mark else (name, "K", 0, 0, 0, 0) for name in TEMPLATES]
    project = Project().add_case("K", "短期").add_grade("Mx60-5-5", fs_in=2.7, fs_out=1.2)
    project.add_type(mark, TEMPLATES[mark], Project.example_inputs(TEMPLATES[mark])).add_mark(mark, mark)
    expected = project.assess(table([row for row in rows if row[0] == mark])).checks.ratio
    inputs = [row[:2] for row in CATALOGUE["TSJ_INPUTS"].evaluate(TEMPLATES[mark]).value]
    found = CATALOGUE["TSJ_CHECKS"].evaluate(TEMPLATES[mark], inputs, [["N", n], ["Q", q], ["M", m]], "短期")
    assert sorted(row[1] for row in found.value[1:]) == pytest.approx(sorted(expected))
    assert not found.warnings
