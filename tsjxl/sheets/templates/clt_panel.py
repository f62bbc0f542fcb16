"""The replicas of the source's tables in the `clt-panel` template."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from tsjxl.methods import Grid, Headings, Note, Section, method_of
from tsjxl.sheets.published import clt as report
from tsjxl.sheets.published.model import Printed
from tsjxl.sheets.templates._replica import causes, comparison, live, pair

_SOURCE = method_of("clt-panel/面外").source
_PAIR = ("計算", "掲載")
_OF_A_PLY = ("G [GPa]", "EI_A [kN·m²]", "EI_B [kN·m²]", "a²/GA")
# fmt: off
_COLUMNS = ("G [GPa]", "xn [mm]", "EI_A [kN·m²]", "EI_B [kN·m²]", "EI_eff [kN·m²]", "a [mm]", "a²/GA", "GA_eff [kN]",
            "Z_eff [10³ mm³]", "A_eff [mm²]", "β")
# fmt: on


def _panel(case: str, printed: dict[str, Printed], top: int) -> list[list[Any]]:
    t, moduli, directions = report.plies(case)
    links = {
        ("t", t): (top, 1, None),
        ("direction", directions): (top, 3, len(moduli)),
        ("e", moduli): (top, 4, len(moduli)),
    }
    rows = []
    for index, (modulus, direction) in enumerate(zip(moduli, directions, strict=True)):
        ply = f"ply {index + 1 - directions.index(0)}: "  # the working plies are counted
        row: list[Any] = [
            *((case.replace("weak", "弱軸"), t) if index == 0 else (None, None)),
            index + 1,
            direction,
            modulus,
        ]
        shear = printed.get(f"{ply}G [GPa]")
        if shear and isinstance(shear.call.pick, tuple):
            row.append(live(replace(shear.call, pick=(shear.call.pick[0], 1), times=1), 2, links))
        else:
            row.append(None)
        for column in _COLUMNS:
            entry = printed.get(ply + column) if column in _OF_A_PLY else printed[column] if index == 0 else None
            row += pair(entry, links) if entry else [None, None]
        rows.append(row)
    return rows


def _sections(ja: str, en: str, entries: Sequence[Printed]) -> Section:
    rows: list[list[Any]] = []
    for case in dict.fromkeys(entry.case for entry in entries):
        rows += _panel(case, {entry.quantity: entry for entry in entries if entry.case == case}, len(rows))
    headings: Headings = [
        ["パネル", "層厚", "No.", "θ", "E_p", "x_i", *((column, 2) for column in _COLUMNS)],
        ["", "mm", "", "°", "N/mm²", "mm", *_PAIR * len(_COLUMNS)],
    ]
    return Section(ja, en, [Grid(headings, rows), *causes(entries)])


def _buckling() -> Grid:
    quantities = list(dict.fromkeys(entry.quantity for entry in report.TABLE_5_3_1.entries))
    rows = []
    for row, (case, (phi, fc, fb, _)) in enumerate(report.BUCKLING.items()):
        links = {("phi", phi): (row, 1, None), ("fc", fc): (row, 2, None), ("length", report.LENGTH): (row, 4, None)}
        entries = (entry for entry in report.TABLE_5_3_1.entries if entry.case == case)
        rows.append([case, phi, fc, fb, report.LENGTH, *(cell for entry in entries for cell in pair(entry, links))])
    headings: Headings = [
        ["パネル", "φ", "F_c", "F_b", "l", *((quantity, 2) for quantity in quantities)],
        ["", "", "N/mm²", "N/mm²", "mm", *_PAIR * len(quantities)],
    ]
    return Grid(headings, rows)


_THICK = [entry for entry in report.TABLE_5_2_1.entries if "180" in entry.case]
# fmt: off
# The space makes XlsxWriter quote the name; unquoted, its dots lose LibreOffice the print area.
_SECTIONS = comparison("表 5.2.1・5.2.2", "報告書の表5.2.1・表5.2.2 の再現", "Tables 5.2.1 and 5.2.2 of the report",
                       _SOURCE, [
    _sections("表5.2.1 断面性能（L70）", "Table 5.2.1; 計算 is ours, 掲載 is printed",
              [entry for entry in report.TABLE_5_2_1.entries if entry not in _THICK]),
    _sections("表5.2.1 断面性能（L70、180 mm）", "Table 5.2.1, the floor panel", _THICK),
    _sections("表5.2.2 断面性能（Mix）", "Table 5.2.2", report.TABLE_5_2_2.entries),
], (118, 42, 34, 30, 54, 52, *[50] * 14, 54, 54, 50, 50, 60, 60, 48, 48), landscape=True)
_BUCKLING = comparison("表 5.3.1", "報告書の表5.3.1 の再現", "Table 5.3.1 of the report", _SOURCE, [
    Section("表5.3.1 圧縮強さの算定条件", "Table 5.3.1; 計算 is ours, 掲載 is printed", [
        _buckling(),
        Note("推定：座屈長さ 3,000 mm は掲載の細長比から求めた。",
             "Inferred: the length of 3,000 mm follows from the printed slenderness."),
    ]),
], (90, 48, 56, 56, 52, *[58] * 16), landscape=True)

SHEETS = (_SECTIONS, _BUCKLING)
