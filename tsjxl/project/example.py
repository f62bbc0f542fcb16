"""The project that `tsjxl new project` writes: a made-up building of three storeys that uses all five methods."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import pandas as pd

from tsjxl._language import tr
from tsjxl.design import Basis, Building, Case, Mark, Part
from tsjxl.methods import method_of
from tsjxl.project.form import labels
from tsjxl.project.form.writing import write_project

_TITLE = {
    labels.NAME.ja: "（例）CLT 3階建て事務所",
    "建設地": "（例）一般の区域",
    "構造・規模": "CLT パネル工法、一部鉄骨造、地上3階",
    "応力解析": "応力は説明のために作った値であり、実在の建物のものではない。",
    "特記事項": "この例の CLT の強度は研究値である。法令に基づく検定では、告示の基準強度を入力する。",
    "準拠する基準": "建築基準法施行令 第82条、第89条、第90条。日本建築学会「木質構造設計規準」。",
}
_CASES = (
    Case("G", "G", "躯体と仕上げの自重"),
    Case("P", "P", "骨組の計算用"),
    Case("S", "S", "屋根の積雪"),
    Case("W", "W", "正負の両方向を検定する"),
    Case("K", "K", "正負の両方向を検定する"),
)
_MATERIALS = (
    ("CLT", "直交集成板の日本農林規格（JAS 3079）", "壁、床"),
    ("構造用集成材", "集成材の日本農林規格", "ハイブリッド部材"),
    ("鋼板", "計算書に記す鋼種または強度による", "挿入鋼板、添え板、ダイアフラム"),
    ("アンカーボルト、異形鉄筋、LSB", "計算書に記す鋼種による", "壁脚、床と梁の接合部"),
)
# Each type's design sheets, with what differs from the sheet's own example.
_TYPES: Mapping[str, Mapping[str, Mapping[str, Any]]] = {
    "GJ-A": {"gj-joint/引張": {}, "gj-joint/圧縮": {}, "gj-joint/せん断": {"d": "M24"}},
    "GJ-B": {
        "gj-joint/コブ定着": {},
        "gj-joint/圧縮": {"形式": "コブ定着"},
        "gj-joint/せん断": {"形式": "コブ定着", "d": "D25"},
    },
    "CLT-W": {"clt-panel/座屈": {}},
    "CLT-F": {"clt-panel/面外": {"w": 3}},
    "CLT-T": {"clt-panel/接合部": {}},
    "LSB-A": {"lsb-joint/計算書": {}},
    "LSB-B": {"lsb-joint/任意の層構成": {}},
    "HB-A": {"hybrid-member/圧縮": {}},
    "HB-B": {"hybrid-member/曲げ": {}},
    "BP-A": {"band-plate/計算書": {}},
}


class _Family(NamedTuple):
    """Marks that are alike but for their storey and grid line. The forces are the most loaded mark's, case by case."""

    prefix: str
    what: str
    in_a_storey: int
    types: Sequence[str]  # from the first storey up
    shares: Sequence[float]  # of the forces, likewise
    n: Sequence[float] = (0,) * len(_CASES)
    q: Sequence[float] = (0,) * len(_CASES)
    m: Sequence[float] = (0,) * len(_CASES)
    elsewhere: tuple[str, ...] = ()


_FAMILIES = (
    _Family("J", "壁脚", 8, ("GJ-A", "GJ-A", "GJ-B"), (1, 0.75, 0.5), n=(-16, -6, -3, 36, 80), q=(0, 0, 0, 11, 22)),
    _Family("W", "壁", 4, ("CLT-W",) * 3, (1, 0.7, 0.35), n=(-115, -50, -25, 60, 120)),
    _Family("F", "床", 3, ("CLT-F",) * 3, (0.95, 1, 0.9), q=(3.6, 4.4, 0, 0, 0), m=(3.2, 4, 0, 0, 0)),
    _Family("T", "引きボルト", 2, ("CLT-T",) * 3, (1, 0.7, 0.4), n=(-12, -5, -2, 40, 85), elsewhere=("compression",)),
    _Family("L", "床と梁", 3, ("LSB-A",) * 3, (1, 0.85, 0.6), q=(6, 4, 1, 10, 22)),
    _Family("C", "柱", 2, ("HB-A",) * 3, (1, 0.7, 0.35), n=(-30, -14, -7, 6, 12)),
    _Family("H", "小梁", 1, ("HB-B",) * 3, (0.95, 1, 0.8), q=(1.5, 1.3, 0.5, 0, 0), m=(0.9, 0.8, 0.3, 0, 0)),
    _Family("B", "梁端フランジ", 1, ("BP-A",) * 3, (1, 0.9, 0.6), n=(90, 45, 10, 40, 85)),
)
_MOST_COMPARED = 1000  # more rows than the example has
_ALONG = (1, 0.82, 0.91, 0.68, 0.96, 0.74, 0.87, 0.62)  # each grid line's share


def _marks() -> Iterator[tuple[Mark, _Family, float]]:
    for storey in (1, 2, 3):
        for family in _FAMILIES:
            for n in range(family.in_a_storey):
                name, place = f"{family.prefix}{storey}{n + 1:02}", f"X{n % 4 + 1}-Y{n // 4 + 1} {family.what}"
                mark = Mark(name, f"{storey}階", place, family.types[storey - 1], family.elsewhere)
                yield mark, family, family.shares[storey - 1] * _ALONG[n]


def example_project() -> Building:
    parts = [
        Part(name, method_of(key), {**method_of(key).examples, **changes})
        for name, sheets in _TYPES.items()
        for key, changes in sheets.items()
    ]
    basis = Basis(tension_sign=1, heavy_snow=False, live_in_storm=0)
    return Building(_TITLE, basis, parts, [mark for mark, _, _ in _marks()], _CASES, _MATERIALS)


def example_forces() -> Iterator[tuple[Any, ...]]:
    for mark, family, share in _marks():
        for case, *forces in zip(_CASES, family.n, family.q, family.m, strict=True):
            yield mark.name, case.name, *(round(share * force, 2) for force in forces)


def leftovers(project: Building, frame: pd.DataFrame) -> Iterator[str]:
    """What a project with a name of its own still has of the example, and cannot be true of it."""
    if project.title.get(labels.NAME.ja) == _TITLE[labels.NAME.ja]:
        return
    rows = frame[["mark", "case", "N", "Q", "M"]].head(_MOST_COMPARED).itertuples(index=False, name=None)
    if not frame.empty and set(example_forces()).issuperset(rows):
        yield tr("the forces are still those of the example")
    for label in (label for label in ("建設地", "応力解析") if project.title.get(label) == _TITLE[label]):
        yield tr("{label} on the sheet 物件 is still that of the example", label=label)


def example_workbook() -> bytes:
    return write_project(example_project(), example_forces())
