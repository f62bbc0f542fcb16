"""The replicas of the source's tables in the `gj-joint` template."""

from collections.abc import Callable, Sequence
from typing import Any

from tsjxl.methods import Grid, Headings, Note, Section, method_of
from tsjxl.sheets.published import gj as report
from tsjxl.sheets.published.model import Table
from tsjxl.sheets.templates._replica import OURS, THEIRS, comparison, listing, pair

# A row of given values: its name and unit, the arguments that take it, and its value in a column.
_Given = tuple[str, str, str, Callable[[report.Column], float]]

# fmt: off
_PINS: list[_Given] = [
    ("DP径", "mm", "d", lambda _: report.D),
    ("CLT厚", "mm", "thickness", lambda _: report.THICKNESS),
    ("スリット幅", "mm", "slit", lambda _: report.SLIT),
    ("挿入鋼板", "mm", "plate_t", lambda _: report.PLATE_T),
    ("DP本数", "本", "pins", lambda column: column.pins),
    ("DP間隔", "mm", "pitch", lambda column: column.pitch),
    ("クリアランス", "mm", "clearance", lambda _: report.CLEARANCE),
    ("DP1本の降伏耐力", "kN", "py", lambda _: report.PIN_PY),
    ("DP1本の基準剛性", "kN/mm", "k", lambda _: report.PIN_K),
    ("挿入鋼板の強度", "N/mm²", "plate_f", lambda column: column.plate_f),
    ("DP鋼板縁あき L, R", "mm", "edge_l edge_r", lambda _: report.EDGE),
    ("DP列間隔", "mm", "gauge", lambda _: report.GAUGE),
    ("Ft", "N/mm²", "ft", lambda _: report.FT),
    ("Fs", "N/mm²", "fs", lambda _: report.FS),
    ("CLT端あき", "mm", "end_dist", lambda column: column.end),
]
_BOLTS: list[_Given] = [
    ("羽子板ボルト軸径", "mm", "d", lambda _: report.TIE_D),
    ("羽子板ボルト降伏強度", "N/mm²", "f", lambda _: report.TIE_FY),
    ("羽子板ボルト長さ", "mm", "length", lambda _: report.TIE_LENGTH),
    ("アンカー軸径", "mm", "d", lambda column: column.anchor_d),
    ("アンカー降伏強度", "N/mm²", "f", lambda _: report.ANCHOR_FY),
    ("アンカー引張強さ", "N/mm²", "f", lambda _: report.ANCHOR_FU),
    ("アンカー長さ", "mm", "length", lambda column: column.anchor_length),
]
# The heading that comes before a row of results.
_BANDS = {
    "Pus": "【Pus】挿入鋼板", "抵抗面厚さ": "【Pug】CLT集合型破壊", "Pug": "【Pug】CLT集合型破壊",
    "ruPy": "◆DP接合部特性",
    "羽子板ボルト断面積": "◆羽子板ボルト（弾性）", "アンカー断面積": "◆ABRアンカーボルト（弾塑性）",
}
# fmt: on


def _figure(table: Table, columns: Sequence[report.Column], given: Sequence[_Given]) -> Grid:
    rows: list[list[Any]] = [["◆計算条件"]]
    links: list[dict[tuple[str, Any], tuple[int, int, int | None]]] = [{} for _ in columns]
    for name, unit, arguments, value in given:
        for n, column in enumerate(columns):
            links[n] |= {(argument, value(column)): (len(rows), 2 + 2 * n, None) for argument in arguments.split()}
        rows.append([name, unit, *(cell for column in columns for cell in (value(column), None))])
    entries = {(entry.case, entry.quantity): entry for entry in table.entries}
    for quantity in dict.fromkeys(entry.quantity for entry in table.entries):
        name, _, unit = quantity.removesuffix("]").partition(" [")
        if name in _BANDS and [_BANDS[name]] not in rows:
            rows.append([_BANDS[name]])
        pairs = (pair(entries[column.name, quantity], links[n]) for n, column in enumerate(columns))
        rows.append([name, unit or "–", *(cell for both in pairs for cell in both)])
    headings: Headings = (
        ["項目", "単位", *((column.name, 2) for column in columns)],
        ["", "", *[OURS, THEIRS] * len(columns)],
    )
    return Grid(headings, rows)


# fmt: off
_SOURCE = method_of("gj-joint/引張").source
_INFERRED = Note(
    "抵抗面の長さと K1 の式は報告書になく、掲載値から推定した。終局強度比は 1.2、剛性の低減係数は 0.5。"
    "孔は控除されていない。",
    "The lengths that resist and the formula of K1 are inferred from the printed values. ru = 1.2, the stiffness is "
    "halved, and no holes are deducted.",
)
_FIG_5_3_5 = comparison("図 5.3-5", "報告書の図5.3-5 の再現", "Fig. 5.3-5 of the report", _SOURCE, [
    Section("終局耐力および初期剛性の算定結果", "Strength and stiffness of the pin joint",
            [_figure(report.FIG_5_3_5, report.COLUMNS_5_3_5, _PINS), _INFERRED]),
    Section("本文の値", "Values in the text", [listing(report.TEXT, (1, 2, 1, 1, 5))]),
], (190, 60, *[82] * 8))
_FIG_5_4_4 = comparison("図 5.4-4", "報告書の図5.4-4 の再現", "Fig. 5.4-4 of the report", _SOURCE, [
    Section("GJ 接合部全体の引張特性 モデル化の例", "The joint in tension", [
        _figure(report.FIG_5_4_4, report.COLUMNS_5_4_4, [*_PINS, *_BOLTS]),
        _INFERRED,
        Note("相違：c-2 の引張抵抗面長さ 83 mm（107 − 1.5d）は図5.3-2 のどちらの破断面より短く、理由の記載はない。",
             "Differs: the 83 mm in tension of mode c-2 (107 − 1.5d) is less than on either plane of Fig. 5.3-2, "
             "and the "
             "report does not say why."),
    ]),
], (200, 64, *[72] * 12))

SHEETS = (_FIG_5_3_5, _FIG_5_4_4)
