"""An external diaphragm with a band plate."""

from dataclasses import replace

from tsjxl.calc.band import ASSUMED_WELD_LENGTH, TESTED_WEB
from tsjxl.methods import sketches
from tsjxl.methods.common import allowable
from tsjxl.methods.common.lines import INFERRED, STEEL_DENSITY, bars, demand, mode, plate_steel, tested, through
from tsjxl.methods.method import Method, Size
from tsjxl.methods.model import (
    Chart,
    Charts,
    Check,
    Condition,
    Formerly,
    Input,
    Limit,
    NotChecked,
    Section,
    Step,
    argument,
)

SOURCE = (
    "倉富・堺・田中・渕上"
    "「バンドプレートに着目した鋼・コンクリート合成柱材と鉄骨梁で構成された柱梁接合部の構造性能に関する研究」"
)
_JOINT = "B, t, σ_yf, S, σ_yw, H, t_b, σ_yb, L, t_w"
_NO_BAND = "バンドプレートがないときは 0\n0 for no band plate"

# fmt: off
INPUTS = [
    Input("B", argument("BAND_D", "b"), 120, "式(2)"),
    Input("t", argument("BAND_D", "t"), 9, "式(2)", "外ダイアフラムも同厚とする"),
    Input("σ_yf", argument("BAND_D", "fy"), "SN400", "式(2)", names=plate_steel("t")),
    Input("d", argument("BAND_CAPACITY", "d"), 30, "2.1 節"),
    Input("H", argument("BAND_D", "band_h"), 50, "式(4)", _NO_BAND),
    Input("t_b", argument("BAND_D", "band_t"), 6, "式(4)", _NO_BAND),
    Input("σ_yb", argument("BAND_D", "band_fy"), "SN400", "式(4)", names=plate_steel("max(t_b, 1)")),
    Input("S", argument("BAND_D", "weld"), 4.5, f"式(5)\n{INFERRED}", example_note="例の値は表-1 の必要幅から推定"),
    Input("L", argument("BAND_D", "weld_length"), 100, "式(5)",
          example_note="著者らの試験体についての仮定\nThe authors' assumption for their specimens"),
    Input("t_w", argument("BAND_D", "web_t"), TESTED_WEB, "試験体",
          formerly=Formerly(TESTED_WEB, f"柱ウェブの板厚を試験体の {TESTED_WEB} mm としています",
                            f"the column's web is taken to be the tested {TESTED_WEB} mm")),
    Input("σ_yw", argument("BAND_D", "web_fy"), "SN400", "式(5)", "鋼種名は板厚 40 mm 以下の値", plate_steel("")),
    demand("N", "梁フランジの設計用引張力", "Design tension in the flange", 160, load="tension"),
    *allowable.basis("降伏耐力", "the yield load", timber=False),
]
STEPS = [
    Step("P", "梁フランジの降伏耐力", "Yield load of the flange", "B·t·σ_yf/10³", "kN", "式(2)", 1,
         call=f"BAND_P({_JOINT})"),
    Step("P_b", "バンドプレートの負担力", "Share of the band plate", "H·t_b·σ_yb/10³", "kN", "式(4)", 1,
         call=f"BAND_PB({_JOINT})"),
    Step("P_w1", "柱ウェブの溶接部の耐力", "Strength of the web's welds", "2·0.7·S·L·(σ_yw/√3)/10³", "kN", "式(5)", 1),
    Step("P_w2", "柱ウェブの降伏耐力", "Yield load of the web", "t_w·L·σ_yw/10³", "kN", "論文の範囲外", 1),
    Step("P_w", "柱ウェブの負担力", "Share of the column web", "min(P_w1, P_w2)", "kN", "式(5)", 1,
         call=f"BAND_PW({_JOINT})"),
    Step("D", "外ダイアフラムの必要幅", "Required width", "max(0, (P − P_w − √2·P_b)·10³/(√2·t·σ_yf))", "mm", "式(6)",
         call=f"BAND_D({_JOINT})", result=True),
    Step("P_d", "幅 d の外ダイアフラムの負担力", "Share of the diaphragm as provided", "d·t·σ_yf/10³", "kN", "式(3)",
         1),
    Step("P_a", "接合部の降伏耐力", "Yield capacity of the joint", "√2·P_d + √2·P_b + P_w", "kN", "式(1)", 1,
         call=f"BAND_CAPACITY(d, {_JOINT})", result=True),
    mode("mode", "先に降伏する部位", "The part that yields first", "2.1 節", "",
         ("d ≥ D", "梁フランジ", ""), ("", "接合部", "")),
]
ALLOWABLE = [
    allowable.STEEL_FACTOR,
    allowable.steel_part("N_a1", "梁フランジの許容引張力", "Allowable tension of the flange", "P"),
    replace(allowable.steel_part("N_a2", "接合部の許容引張力", "Of the diaphragm, band and welds", "P_a"),
            source=f"{allowable.LAW} 90条, 92条, 96条, 98条"),
    *allowable.least_part("N_a", "許容引張力", "Allowable tension", [("N_a1", "梁フランジ"), ("N_a2", "接合部")],
                           "mode_a"),
]
CHECKS = [
    Check("R_1", "梁降伏先行（d ≥ D）", "The flange yields first", "P/P_a"),
    Check("R_2", "引張", "Tension", "N/N_a"),
]
LIMITS = [
    *tested(INPUTS),
    Limit("有効溶接長さ", "Effective weld length", f"L ≤ {ASSUMED_WELD_LENGTH:g}", "著者らの仮定を超える長さは未検証"),
]

_REACH = "1.5·max(d, D, 10)"
METHOD = Method(
    "band-plate/計算書",
    "バンドプレート付き外ダイアフラムの検定",
    "External diaphragm with a band plate, on a column of cruciform steel and concrete",
    SOURCE,
    [
        Section("接合部の形状", "Geometry", [sketches.band_plate()]),
        Section("設計条件", "Inputs", INPUTS),
        Section("必要幅と降伏耐力", "Required width and yield capacity", STEPS),
        Section("許容引張力", "Allowable tension", ALLOWABLE),
        Section("検定", "Check", [
            *CHECKS,
            *LIMITS,
            *allowable.BASIS_NOTES,
            Condition("許容耐力の算定では、各降伏応力度を鋼材の基準強度 F とする。溶接部は接合する鋼材の低い方による。",
                      "For an allowable load, each yield stress is the steel's F; a weld takes the weaker steel's.",
                      allowable.BY_RULE),
            Condition("柱はコンクリートを充填した十字鉄骨とする（試験体は H-200×80×4.5×9）。",
                      "The column is a cruciform steel with concrete (H-200×80×4.5×9 in the tests)."),
            Condition("外ダイアフラムは梁フランジと同厚・同材質とし、柱フランジに完全溶込み溶接する。",
                      "The diaphragm has the flange's thickness and steel, and is butt-welded to the column's flange."),
            Condition("バンドプレートは柱フランジに溶け込ませて溶接し、外ダイアフラムとは隅肉溶接する。",
                      "The band plate is fused to the column's flanges, and fillet-welded to the diaphragm.",
                      "H·t_b > 0"),
            NotChecked("梁フランジの圧縮、梁ウェブのせん断、直交する梁からの応力との組合せ。",
                       "Compression in the flange, shear in the beam's web, and beams at right angles acting at once."),
            NotChecked("柱、パネル、バンドプレートの溶接部の耐力。",
                       "The column, the panel zone and the band plate's welds."),
            NotChecked("梁の降伏後の接合部の破断（保有耐力接合）と、繰返し載荷に対する性能。実験は単調引張である。",
                       "Rupture of the joint after the beam has yielded, and cyclic load: the tests were monotonic."),
        ]),
        Section("必要幅と設計幅", "Required and provided width", [Charts([
            Chart("外ダイアフラム幅 Width", "", "[mm]",
                  bars("幅", [("必要幅 D Required", "D"), ("設計幅 d Provided", "d")])),
            Chart("幅と降伏耐力 Capacity against width", "d [mm]", "P [kN]", [
                through("接合部 Joint", "line", (0, "√2·P_b + P_w"), (_REACH, f"√2·({_REACH}·t·σ_yf/10³ + P_b) + P_w")),
                through("梁フランジ Flange", "guide", (0, "P"), (_REACH, "P")),
                through("設計幅 Provided", "dot", ("d", "P_a")),
            ]),
        ], 360)]),
    ],
    summary=("N_a", "D"),
    sizes=[Size("d", range(0, 405, 5))],
    steel_weight=f"2·B·(d·t + H·t_b)·{STEEL_DENSITY}",  # for comparing only: each side is taken as B long
)
