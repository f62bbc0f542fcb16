"""The replicas of the source's tables in the `lsb-joint` template."""

from tsjxl.methods import Grid, Live, Note, Printed, Section, lsb
from tsjxl.sheets.published import lsb as paper
from tsjxl.sheets.templates._replica import OURS, THEIRS, causes, comparison, listing, pair

_JOINT = "d[1], l[1], F_e[1], F[1]"
_PRINTED = {(entry.case, entry.quantity): entry for entry in paper.TABLE_3.entries}


def _mode(mode: str, direction: int, equation: str) -> list[str | Live]:
    load = f'EYT_MODE_PY({_JOINT}, "{mode}", {direction})'
    return [equation, Live(f"p_{direction}·10³/(F_e[1]·d[1]·l[1])", 4), Live(load)]


# fmt: off
_CONDITIONS = Grid(
    [["d [mm]", "l [mm]", "F [N/mm²]", "r", "F_e [N/mm²]", "g = (50/3)·(d/l)²·γ"]],
    [[paper.D, paper.LENGTH, paper.FY, paper.DENSITY, Live("EYT_FE(d, r)"), Live("(50/3)·(d/l)²·F/F_e", 3)]],
    (2, 2, 2, 2, 2, 3),
    {"d": 0, "l": 1, "F": 2, "r": 3, "F_e": 4, "g": 5},
)
_TABLE_2 = Grid(
    [["Mode", ("繊維方向 Along the grain", 3), ("繊維直交方向 Across the grain", 3)],
     ["", *["C の式", "C", "p_y [kN]"] * 2]],
    [[mode, *_mode(mode, 0, along), *_mode(mode, 90, across)] for mode, (along, across) in lsb.TABLE_2.items()],
    (1, 4, 1, 1, 4, 1, 1),
    {"p_0": 3, "p_90": 6},
)
_STRAY = Grid(
    [["繊維方向の相違の再現 Where the printed 29.5 kN comes from", "p_y [kN]"]],
    [["3d の g に α を余分に乗じた値 Mode 3d with a stray α：{−5 + √(2·(21 + 4·α) + α·g)}/5",
      Live("{−5 + √(2·(21 + 4·0.5) + 0.5·g[1])}/5·F_e[1]·d[1]·l[1]/10³")]],
    (11, 2),
)
# The displacements of each specimen in mm, at its highest load and at calPy. The last three of a series are lubricated.
_DISPLACEMENTS = {
    "CLT-S0": ((21.9, 1.72), (28.1, 1.29), (28.1, 1.51), (28.1, 0.66), (25.7, 0.87), (28.1, 0.82)),
    "CLT-S90": ((28.0, 1.60), (28.0, 1.27), (28.1, 1.40), (28.1, 0.69), (28.1, 0.70), (28.1, 0.67)),
}
_TABLE_3 = Grid(
    [["試験体名", "expP_max", "expδ_max", ("calP_y [kN]", 2), ("降伏モード", 2), "δ_y", "潤滑剤", "実験/計算"],
     ["", "[kN]", "[mm]", *[OURS, THEIRS] * 2, "[mm]", "", ""]],
    [
        [f"{series}-{n}", Printed(load, 0), Printed(at_peak, 1), *pair(_PRINTED[series, "calPy [kN]"]),
         *pair(_PRINTED[series, "Mode"]), Printed(at_yield, 2), Printed("有" if n > 3 else "無"),
         Live("tested/calculated")]
        for series, loads in paper.TESTED_PMAX.items()
        for n, (load, (at_peak, at_yield)) in enumerate(zip(loads, _DISPLACEMENTS[series], strict=True), 1)
    ],
    (2, 2, 1, 1, 1, 1, 1, 1, 1, 2),
    {"tested": 1, "calculated": 3},
)
_IN_THE_TEXT = paper.TABLE_3._replace(
    entries=tuple(entry for entry in paper.TABLE_3.entries if entry.quantity.startswith(("Fe", "py")))
)
_COMPARISON = comparison("表-2・表-3", "論文の表-2・表-3 の再現", "Tables 2 and 3 of the paper", lsb.SOURCE, [
    Section("計算条件", "Conditions, with α = 0.5", [_CONDITIONS]),
    Section("表-2 接合係数 C の算定", "Table 2", [_TABLE_2, _STRAY]),
    Section("表-3 主要な実験結果", "Table 3", [
        _TABLE_3,
        *causes(paper.TABLE_3.entries),
        Note("calPy は LSB 4本の降伏耐力、実験値は最大耐力である。",
             "calPy is the yield load of four LSBs; the tested value is the highest load."),
    ]),
    Section("本文の値", "Values in the text", [listing(_IN_THE_TEXT, (2, 2, 1, 1, 7))]),
], (68,) * 13)

SHEETS = (_COMPARISON,)
