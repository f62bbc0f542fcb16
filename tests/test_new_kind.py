"""The manual's example of a new kind of joint, added to a copy of the package and used as a user would."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PROJECT = """
import pandas as pd, tsjxl
project = tsjxl.Project("a").add_type("A", "steel-strap", b=50, t=4, L=410, F=235)
project.add_mark("J1", "A").add_case("E", "短期").save("p.xlsx")
pd.DataFrame({"mark": ["J1"], "case": ["E"], "N": [23.5]}).to_csv("f.csv", index=False)
"""


@pytest.mark.slow
def test_one_module_and_one_line_make_a_kind(tmp_path):
    manual = (ROOT / "udf_docs" / "architecture.md").read_text(encoding="utf-8").partition("## Adding a kind")[2]
    module, line, *_ = re.findall(r"```python\n(.*?)```", manual, re.DOTALL)
    methods = shutil.copytree(ROOT / "tsjxl", tmp_path / "tsjxl") / "methods"
    (methods / "steel_strap.py").write_text(module, encoding="utf-8")
    registry = (methods / "registry.py").read_text(encoding="utf-8")
    (methods / "registry.py").write_text(registry.replace("\n}\n", f"\n{line.strip()[1:-1]},\n}}\n"), encoding="utf-8")

    def python(*arguments):
        command = [sys.executable, "-X", "utf8", *arguments]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8", check=False)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    def tsjxl(command):
        return python("-m", "tsjxl", *command.split())

    tsjxl("new steel-strap -o sheet.xlsx")
    python("-c", PROJECT)
    # 235 N/mm² on 200 mm² is 47 kN, and EA/L is 100 kN/mm.
    (joint,) = json.loads(tsjxl("design p.xlsx --forces f.csv -o d.xlsx --format json"))["joints"]
    assert joint["ratio"] == pytest.approx(0.5)
    checked = json.loads(tsjxl("check sheet.xlsx d.xlsx --format json"))["workbooks"]
    assert sorted(book["ratio"] for book in checked) == pytest.approx([0.5, 30 / 47])
    tsjxl("springs p.xlsx -o s.csv")
    assert "J1,A,tension,0.47,47.0" in (tmp_path / "s.csv").read_text(encoding="utf-8")
    assert "t: 4 → 3.2" in tsjxl("size p.xlsx --forces f.csv -o sized.xlsx")
    call = 'TSJ_CHECKS("steel-strap",{"b",50;"t",4;"L",410;"F",235},{"N",23.5},"長期")'
    assert float(tsjxl(f"eval INDEX({call},2,2)").split()[0]) == pytest.approx(0.75)
