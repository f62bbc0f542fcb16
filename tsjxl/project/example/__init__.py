"""The project that `tsjxl new project` writes. Its types, marks and forces are the result of the manual's tutorial."""

import csv
import functools
import hashlib
import json
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from tsjxl._language import tr
from tsjxl.design import EXAMPLE, Basis, Building, Case, Mark, Part, grade_named, method_named, values_of
from tsjxl.project.form import labels
from tsjxl.project.form.writing import write_project

BUILDING, FORCES = (Path(__file__).with_name(name) for name in ("building.json", "forces.csv"))
_TITLE = {
    labels.NAME.ja: "（例）CLT 4階建て事務所",
    "建設地": "（例）一般の区域",
    "構造・規模": "CLT パネル工法、一部集成材の軸組、地上4階",
    "応力解析": "応力は説明のために作った値であり、実在の建物のものではない。",
    "特記事項": "すべての計算法を示すための架空の建物である。強度と金物の耐力は例示であり、設計には使えない。",
    "準拠する基準": "建築基準法施行令 第82条、第89条、第90条。日本建築学会「木質構造設計規準」。",
}
_MATERIALS = (
    ("CLT", "直交集成板の日本農林規格（JAS 3079）", "壁、まぐさ、床"),
    ("構造用集成材", "集成材の日本農林規格", "柱、梁、ハイブリッド部材"),
    ("鋼板", "計算書に記す鋼種または強度による", "挿入鋼板、座金、ダイアフラム"),
    ("アンカーボルト、異形鉄筋、LSB", "計算書に記す鋼種による", "壁脚、床の接合部"),
)
_GRID = {"X1": 0, "X2": 3600, "X3": 7200, "Y1": 0, "Y2": 2400, "Y3": 4800, "Y4": 7200}
_MOST_COMPARED = 2000  # more rows than the example has
_FORCES_OF_FORMAT_1 = "1f9d8638aa127373"  # the digest of that format's example


def example_project() -> Building:
    given = json.loads(BUILDING.read_text(encoding="utf-8"))
    return Building(
        _TITLE,
        Basis(tension_sign=1, heavy_snow=False, live_in_storm=0, units="kN, m"),
        [Part(name, method_named(key), values_of(method_named(key), inputs)) for name, key, inputs in given["types"]],
        [Mark(*listed)._replace(forces_of=forces_of) for *listed, forces_of in given["marks"]],
        [Case(*case) for case in given["cases"]],
        _MATERIALS,
        grades=[grade_named(*grade) for grade in given["grades"]],
        choices={(name, symbol): tuple(values) for name, symbol, values in given["choices"]},
        grid=_GRID,
    )


@functools.cache
def example_forces() -> Sequence[tuple[Any, ...]]:
    _, *rows = csv.reader(FORCES.read_text(encoding="utf-8").splitlines())
    return [(mark, case, *map(float, forces)) for mark, case, *forces in rows]


def _digest(rows: Iterable[tuple[Any, ...]]) -> str:
    plain = sorted((mark, case, *(float(force) + 0 for force in forces)) for mark, case, *forces in rows)
    return hashlib.sha256(repr(plain).encode()).hexdigest()[:16]


def leftovers(project: Building, frame: pd.DataFrame) -> Iterator[str]:
    """What a project with a name of its own still has of an example, and cannot be true of it."""
    if project.title.get(labels.NAME.ja, "").startswith(EXAMPLE):
        return
    rows = list(frame[["mark", "case", "N", "Q", "M"]].head(_MOST_COMPARED).itertuples(index=False, name=None))
    if rows and (set(example_forces()).issuperset(rows) or _digest(rows) == _FORCES_OF_FORMAT_1):
        yield tr("the forces are still those of the example")
    for label in (label for label in ("建設地", "応力解析") if project.title.get(label) == _TITLE[label]):
        yield tr("{label} on the sheet 物件 is still that of the example", label=label)


def example_workbook() -> bytes:
    return write_project(example_project(), example_forces())
