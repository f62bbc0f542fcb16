"""`tsjxl springs` of a project."""

import csv
import runpy

import openpyxl
import pytest

from tests.project import jobs
from tsjxl.project.form.writing import write_project

TIE = "gj-joint/引張"


@pytest.fixture
def written(tmp_path):
    """Of a project that has no forces."""
    parts = [jobs.part("A", TIE), jobs.part("A", jobs.COMPRESSION)]
    (tmp_path / "a.xlsx").write_bytes(write_project(jobs.small(parts=parts), every_kind=False))
    outputs = [word for suffix in ("csv", "py", "xlsx") for word in ("-o", tmp_path / f"s.{suffix}")]
    assert jobs.tsjxl("springs", tmp_path / "a.xlsx", *outputs).exit_code == 0
    return tmp_path


def points(folder, direction):
    with (folder / "s.csv").open(encoding="utf-8-sig", newline="") as file:
        return [(float(x), float(y)) for *key, x, y in csv.reader(file) if key == ["J1", "A", direction]]


def test_the_workbook_has_the_first_stiffness_and_the_capacity_for_each_duration(written):
    book = openpyxl.load_workbook(written / "s.xlsx")
    _, (x, y), *_ = points(written, "tension")
    assert [cell.value for cell in book["ばね"][2]][:4] == ["A", "引張", pytest.approx(y / x), pytest.approx(y)]
    headings, *rows = book["許容耐力"].iter_rows(values_only=True)
    pushed = dict(zip(headings, next(row for row in rows if row[1] == "GJ 圧縮"), strict=True))
    assert (pushed["長期"], pushed["短期"]) == pytest.approx((jobs.LONG_CAPACITY, jobs.SHORT_CAPACITY))


def test_opensees_pulls_and_pushes_one_material_along_the_two_curves(written):
    ops = pytest.importorskip("openseespy.opensees")
    for direction, sign in (("tension", 1), ("compression", -1)):
        ops.wipe()
        ops.testUniaxialMaterial(runpy.run_path(str(written / "s.py"))["TAGS"]["J1", "axial"])
        for x, y in points(written, direction)[1:3]:
            ops.setStrain(sign * x)
            assert ops.getStress() == pytest.approx(sign * y)


def test_a_type_with_a_blank_input_gives_no_file(tmp_path):
    (tmp_path / "a.xlsx").write_bytes(write_project(jobs.small(parts=[jobs.part("A", TIE, n=None)]), every_kind=False))
    result = jobs.tsjxl("springs", tmp_path / "a.xlsx", "-o", tmp_path / "s.csv")
    assert (result.exit_code > 0, (tmp_path / "s.csv").exists()) == (True, False)
