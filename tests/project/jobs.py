"""Small projects, written to files and run as a user would."""

import csv
import io
import json
from dataclasses import replace
from typing import NamedTuple

from typer.testing import CliRunner

from tsjxl.cli.app import app
from tsjxl.design import Basis, Building, Case, Mark, Part
from tsjxl.methods import method_of
from tsjxl.project.form.writing import write_project

COMPRESSION, SHEAR, KNOBS = (f"gj-joint/{name}" for name in ("圧縮", "せん断", "コブ定着"))
# 12.42 N/mm² on 30,000 mm², times the law's 1.1/3 and 2/3.
LONG_CAPACITY, SHORT_CAPACITY = 372.6 * 1.1 / 3, 372.6 * 2 / 3


def own_warnings(result):
    """Less those of the examples' values, which these types keep."""
    return [text for text in result.json["warnings"] if "only examples" not in text]


def part(name, key, **changes):
    return Part(name, method_of(key), {**method_of(key).examples, **changes})


def small(**changes):
    """Two joints in compression, under a long-term and a short-term case."""
    marks = [Mark("J1", "1F", "X1", "A"), Mark("J2", "2F", "X2", "A")]
    cases = [Case("L", "長期"), Case("E", "短期")]
    return replace(Building({"物件名": "試験棟"}, Basis(1, False), [part("A", COMPRESSION)], marks, cases), **changes)


FORCES = [("J1", "L", -100, 0, 0), ("J1", "E", -150, 0, 0), ("J2", "L", -10, 0, 0), ("J2", "E", -200, 0, 0)]


def table(rows, headings=("符号", "ケース", "N", "Q", "M")):
    text = io.StringIO()
    csv.writer(text).writerows([headings, *rows])
    return text.getvalue().encode("utf-8-sig")


class Run(NamedTuple):
    status: int
    stdout: str
    stderr: str
    document: object

    @property
    def json(self):
        return json.loads(self.stdout)

    @property
    def joints(self):
        return {joint["mark"]: joint for joint in self.json["joints"]}

    @property
    def verdicts(self):
        return {mark: joint["verdict"] for mark, joint in self.joints.items()}

    @property
    def problems(self):
        return "\n".join(problem["message"] for problem in self.json["problems"])


def tsjxl(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)


def run(folder, project=None, forces=FORCES, *options, name="計算書.xlsx", text=False):
    """`project` and `forces` may be a file's bytes. With no `forces`, the project's own sheet is read."""
    project = project or small()
    (folder / "物件.xlsx").write_bytes(
        project if isinstance(project, bytes) else write_project(project, every_kind=False)
    )
    if forces is not None:
        (folder / "応力.csv").write_bytes(forces if isinstance(forces, bytes) else table(forces))
        options = ("--forces", folder / "応力.csv", *options)
    result = tsjxl("design", folder / "物件.xlsx", "-o", folder / name, *options, *["--format", "json"] * (not text))
    return Run(result.exit_code, result.stdout, result.stderr, folder / name)
