"""`tsjxl new project --from`, and the editing of a project's own workbook."""

import io
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest
from typer.testing import CliRunner

from tests.project.forces.test_programs import ETABS, LINKS, MODEL
from tsjxl import Project, ProjectError
from tsjxl.cli.app import app
from tsjxl.design import Case, Member
from tsjxl.design.inputs import assumptions
from tsjxl.methods import every_method
from tsjxl.project import example_workbook, labels, opened, read_forces, read_project, updated, version_of

OLDER = Path(__file__).parents[1] / "stored" / "project-1" / "project.xlsx"


@pytest.fixture
def new(tmp_path):
    def file(name, content):
        path = tmp_path / (name + (".csv" if isinstance(content, str) else ".xlsx"))
        if isinstance(content, dict):
            book = openpyxl.Workbook(write_only=True)
            for title, rows in content.items():
                list(map(book.create_sheet(title).append, rows))
            book.save(path)
        else:
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return str(path)

    def new(source, forces=None, status=0):
        more = ["--forces", file("追加", forces)] if forces else []
        command = ["new", "project", "--from", file("元", source), *more, "-o", str(tmp_path / "物件.xlsx"), "--force"]
        done = CliRunner().invoke(app, command, catch_exceptions=False)
        assert done.exit_code == status, done.output
        data = b"" if status else (tmp_path / "物件.xlsx").read_bytes()
        if data:
            openpyxl.load_workbook(io.BytesIO(data))
        return data, done.output

    return new


def test_every_member_becomes_a_mark_and_nothing_passes_unconfirmed(new, tmp_path):
    data, said = new(ETABS.replace("kN", "tonf"))
    building = read_project(data)
    assert [mark[:4] for mark in building.marks] == [(f"{s}-C1", s, "Column C1", "") for s in ("2F", "1F")]
    assert building.members == [Member("2F-C1", "C1", "2F"), Member("1F-C1", "C1", "1F")]
    assert building.cases == [Case("G", "G", proposed=True)]
    assert (building.basis.tension_sign, building.basis.heavy_snow, building.basis.units) == (1, None, "tf, m")
    assert not (building.parts or building.grades or any(building.title.values())) and "積雪の区域" in said
    (tmp_path / "物件.xlsx").write_bytes(
        updated(data, replace(building, basis=building.basis._replace(heavy_snow=False)))
    )
    problems = Project.read(tmp_path / "物件.xlsx").assess(tmp_path / "元.csv").problems
    assert [text for text in problems if "only proposed" not in text and "type is blank" not in text] == []
    assert len(problems) == 2


def test_a_table_of_marks_gives_storeys_and_places_but_no_sign(new, tmp_path):
    rows = "".join(f"J1,2,X1-Y2,{case},1\n" for case in ("DL", "LL", "EX+", "G+P", "COMB1"))
    building = read_project(new(f"符号,階,通り,ケース,N\n{rows}")[0])
    assert [mark[:4] for mark in building.marks] == [("J1", "2", "X1-Y2", "")]
    assert [case.nature for case in building.cases] == ["G", "P", "K", "長期", ""]
    assert (building.members, building.basis.tension_sign, building.basis.units) == ([], 0, "")
    with pytest.raises(ProjectError, match="COMB1"):
        Project.read(tmp_path / "物件.xlsx").assess(tmp_path / "元.csv")


@pytest.mark.parametrize(
    "book",
    [
        MODEL,
        {"Reactions": [row[:4] + row[5:] for row in MODEL["Reactions"]]},
        {
            "梁": [["Elem", "Load", "Axial", "Shear-z"], [2, "G", 1, 0]],
            "リンク": [r.split(",") for r in LINKS.split("\n")],
        },
    ],
    ids=["a whole model", "reactions", "one number for two members"],
)
def test_the_mapping_that_is_written_finds_each_member_once(new, tmp_path, book):
    building = read_project(new(book)[0])
    forces = read_forces(tmp_path / "元.xlsx", members=building.members, tension_sign=building.basis.tension_sign)
    assert forces.problems == [] and forces.tension_sign == 1
    assert set(forces.frame["mark"]) == {mark.name for mark in building.marks}


def test_units_in_doubt_are_left_to_the_project(new):
    data, said = new("符号,ケース,N (tf),Q\nJ1,G,1,2\n")
    assert read_project(data).basis.units == "" and "states none" in said


def test_more_forces_add_what_is_new_and_keep_the_rest(new):
    book = openpyxl.load_workbook(io.BytesIO(example_workbook()))
    book.create_sheet("メモ")["B2"] = "残す"
    book.save(saved := io.BytesIO())
    before = read_project(saved.getvalue())
    data, _ = new(saved.getvalue(), ETABS.replace(",G,", ",WX,"))
    after = read_project(data)
    assert after.marks[:-2] == before.marks and len(after.members) == len(before.members) + 2
    assert after.cases == [*before.cases, Case("WX", "W", proposed=True)]
    assert [part.values for part in after.parts] == [part.values for part in before.parts]
    assert openpyxl.load_workbook(io.BytesIO(data))["メモ"]["B2"].value == "残す"
    again, said = new(data, ETABS.replace(",G,", ",WX,"))
    assert read_project(again).marks == after.marks and "no mark or case" in said


def test_a_project_of_the_other_sign_gets_its_new_members_turned(new):
    building = read_project(data := example_workbook())
    data = updated(data, replace(building, basis=building.basis._replace(tension_sign=-1)))
    assert read_project(new(data, ETABS)[0]).members[-1].N == "-P"


def test_an_older_project_is_carried_over_with_the_same_results(new, tmp_path):
    data, said = new(OLDER.read_bytes())
    assumed = [each for part in read_project(OLDER.read_bytes()).parts for each in assumptions(part)]
    assert assumed and all(each in said for each in assumed)
    assert not any(each for part in read_project(data).parts for each in assumptions(part))
    assert version_of(opened(data)) == labels.FORMAT_VERSION
    assert {method.title for method in every_method()} <= {*openpyxl.load_workbook(io.BytesIO(data)).sheetnames}
    before, after = (Project.read(path).assess() for path in (OLDER, tmp_path / "物件.xlsx"))
    assert after.marks.equals(before.marks) and after.problems == before.problems


def test_what_is_no_table_is_refused(new):
    assert "no table of forces" in new("a,b\n1,2\n", status=2)[1]
    assert "--forces goes with" in new(ETABS, ETABS, status=2)[1]
