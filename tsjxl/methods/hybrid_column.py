"""A glulam–steel hybrid member in compression, and as a brace in tension."""

from dataclasses import replace

from tsjxl.calc.hybrid import BETWEEN_RINGS, SLENDER_ENOUGH_FOR_THREE_RINGS, TESTED_COMPRESSION_RATIO
from tsjxl.equations import cases
from tsjxl.methods import sketches
from tsjxl.methods.common import allowable, own_factors
from tsjxl.methods.common.hybrid import (
    AXIAL,
    HELD,
    MEMBER,
    REMARKS,
    SHARED,
    SHARES,
    SIZES,
    SOURCE,
    STEEL_WEIGHT,
    STIFF,
    STIFFNESSES,
    TIMBER_VOLUME,
    against_stiffness,
    by_ring_count,
    member,
    proportions,
    rings,
    slenderness,
    stiffness,
)
from tsjxl.methods.common.lines import EXAMPLE, INFERRED, bars, choice, demand, further_demand, mode, tested
from tsjxl.methods.method import Method, Spring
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

# fmt: off
_COLUMN = f"({MEMBER}, L, K, σ_y, l_k, E_s, L_p)"
_BRACED = '補剛 = "あり"'
_FEW_RINGS = f"m + n < 4 かつ λ_i < {SLENDER_ENOUGH_FOR_THREE_RINGS}"
_COLUMN_RINGS = rings(7, "N")
COLUMN_INPUTS = [
    *member(60),
    Input("l_k", argument("HYBRID_PCR", "end_length"), 127, f"図13\n{INFERRED}",
          example_note="例の値は論文の 226 kN から逆算"),
    choice("補剛", "鋼板面内の座屈補剛", "Braces in the plate's plane", "なし", "あり"),
    Input("L_r", argument("HYBRID_PCR", "braced_length", ja="補剛の間隔", en="Distance between the braces"), None,
          used_if=_BRACED),
    Input("d_h", argument("HYBRID_TENSION", "holes"), 17, INFERRED, "引張の検定に用いる For the check in tension",
          example_note="例の値は試験体の M16 に 1 mm を加えた値", only_if="d_h < b_s",
          formerly=Formerly(17, "引張の検定では、試験体の M16 の孔（17 mm と推定）が1断面に1つあるとしています",
                            "the check in tension takes one hole for the tested M16, inferred to be 17 mm")),
    demand("N", "設計用圧縮力", "Design compression", 80, load="compression"),
    further_demand("T", "設計用引張力（筋かい）", "Design tension, as a brace", "tension"),
    *allowable.basis("座屈荷重", "the buckling load"),
    *own_factors.inputs("部材の座屈", "buckling"),
    Input("k_e", argument("CLT_SPAN_RATIO", "factor", ja="鋼板端部の座屈に対する低減",
                          en="Further factor on the plate's end"), 0.7, EXAMPLE, "設計者が定める",
          used_if=own_factors.BY_TERM),
]
BUCKLING = [
    *slenderness("L"),
    Step("P_crd", "別々とみなしたオイラー荷重", "Euler load, glulams apart", "π²·EI_d·10^6/L²", "kN", "式(3)",
         call=f"HYBRID_PCR_D({MEMBER}, L, E_s)"),
    Step("P_cri", "一体とみなしたオイラー荷重", "Euler load, glulams as one", "π²·EI_i·10^6/L²", "kN", "式(3)",
         call=f"HYBRID_PCR_I({MEMBER}, L, E_s)"),
    Step("P_ys", "鋼板の降伏荷重", "Yield load of the plate", "σ_y·t_s·b_s/10³", "kN", "式(2)",
         call="HYBRID_PYS(t_s, b_s, σ_y)"),
    Step("λ", "鋼板端部の細長比", "Slenderness of the plate's end", "l_k/(t_s/√12)", source="式(19)", digits=1),
    Step("Λ", "限界細長比", "Limiting slenderness", "π·√(E_s/(0.6·σ_y))", source="式(19)", digits=1),
    Step("σ_cr", "座屈応力度", "Buckling stress", cases(("λ ≤ Λ", "{1 − 0.4·(λ/Λ)²}·σ_y"), otherwise="π²·E_s/λ²"),
         "N/mm²", "式(19)", 1),
    Step("P_cr1", "端部の局所座屈荷重", "Buckling of the plate's end", "σ_cr·t_s·b_s/10³", "kN", "式(18)",
         call="HYBRID_PCR_END(t_s, b_s, σ_y, l_k, E_s)"),
    Step("P_cr2", "全体座屈荷重", "Overall buckling", "9.6·μ·EI_d·10^6/L²", "kN", "式(17)",
         call=f"HYBRID_PCR_OVERALL({MEMBER}, L, K, E_s)"),
    Step("L_p", "鋼板面内の座屈長さ", "Buckling length in the plate's plane", cases((_BRACED, "L_r"), otherwise="L"),
         "mm",
         digits=0),
    Step("P_cr3", "鋼板面内の座屈荷重", "Buckling in the plate's plane", "π²·EI_p·10^6/L_p²", "kN",
         "オイラー式\n論文の範囲外",
         call=f"HYBRID_PCR_IN_PLANE({MEMBER}, L_p, E_s)"),
    Step("P_cr", "圧縮耐力（座屈荷重）", "Buckling load", "min(P_cr1, P_cr2, P_cr3)", "kN", "式(18)",
         call=f"HYBRID_PCR{_COLUMN}", result=True),
    mode("mode", "座屈モード", "Governing mode", "式(18)", f"HYBRID_PCR_MODE{_COLUMN}",
         ("P_cr1 ≤ min(P_cr2, P_cr3)", "端部の局所座屈", "end of plate"), ("P_cr2 ≤ P_cr3", "全体座屈", "overall"),
         ("", "鋼板面内の座屈", "in plane")),
    Step("P_cr4", "シアリング間の座屈荷重", "Buckling between the rings", f"{BETWEEN_RINGS}·P_cr2", "kN",
         "試験体 III-1.6\n本ツールの仮定", used_if=_FEW_RINGS),
]
_ALLOWABLE_LOAD = [
    allowable.STEEL_FACTOR,
    own_factors.factor("部材の座屈", "buckling"),
    Step("N_a1", "鋼板端部で決まる許容耐力", "By the plate's end",
         cases((own_factors.BY_TERM, "k_s·k_e·P_cr1"), otherwise="k_s·P_cr1"), "kN", digits=1),
    Step("N_a2", "全体座屈で決まる許容耐力", "By overall buckling", "k_t·P_cr2", "kN", digits=1),
    Step("N_a3", "鋼板面内の座屈で決まる許容耐力", "By buckling in the plate's plane", "k_t·P_cr3", "kN", digits=1),
    Step("N_a4", "シアリング間の座屈で決まる許容耐力", "By buckling between the rings", "k_t·P_cr4", "kN", digits=1,
         used_if=_FEW_RINGS),
    *allowable.least_part("N_a", "許容圧縮力", "Allowable compression",
                           [("N_a1", "端部の局所座屈"), ("N_a2", "全体座屈"), ("N_a3", "鋼板面内の座屈"),
                            ("N_a4", "シアリング間の座屈")], "mode_a"),
]
_TENSION = [
    Step("T_y", "鋼板の有効断面の降伏耐力", "Yield load of the plate's net section", "σ_y·t_s·(b_s − d_h)/10³", "kN",
         "式(2)\n引張の実験はない", 1, call="HYBRID_TENSION(t_s, b_s, σ_y, d_h)"),
    replace(allowable.steel_part("T_a", "許容引張力", "Allowable tension", "T_y"), result=True),
]
COLUMN_CHECKS = [Check("R", "圧縮", "Compression", "N/N_a"), Check("R_2", "引張", "Tension", "T/T_a")]
COLUMN_LIMITS = [
    *tested(_COLUMN_RINGS),
    proportions("P_cri/P_ys", TESTED_COMPRESSION_RATIO),
    Limit("鋼板端部の細長比", "Slenderness of the plate's end", "λ ≤ Λ", "論文の範囲外のためオイラー式を使用"),
    HELD, STIFF,
]
METHOD = Method(
    "hybrid-member/圧縮",
    "集成材・鋼板ハイブリッド部材の圧縮・引張検定",
    "Glulam–steel hybrid member: compression and tension",
    SOURCE,
    [
        Section("部材の形状", "Geometry", [sketches.hybrid(bending=False)]),
        Section("設計条件", "Inputs", COLUMN_INPUTS),
        Section("鋼板と集成材の接合", "Rings and bolts", _COLUMN_RINGS),
        Section("曲げ剛性", "Bending stiffness", stiffness("L")),
        Section("圧縮耐力", "Buckling load", BUCKLING),
        Section("許容圧縮力", "Allowable compression", _ALLOWABLE_LOAD),
        Section("許容引張力", "Allowable tension", _TENSION),
        Section("検定", "Check", [
            *COLUMN_CHECKS,
            *COLUMN_LIMITS,
            *REMARKS,
            Condition("材の両端はピン支持とし、両方向に横移動しない。",
                      "Both ends are pinned, and held in both directions."),
            NotChecked("シアリング間での鋼板だけの座屈、元たわみと偏心、補剛材の耐力と剛性、引張での孔の位置の破断。",
                       "The plate alone buckling between the rings; crookedness and eccentricity; any braces; rupture "
                       "at the holes in tension."),
        ]),
        SHARES,
        by_ring_count("L", "P_cr2", "全体座屈", "9.6·μ′·EI_d·10^6/L²",
                      cases((_FEW_RINGS.replace("m", "m′"), f"min(N_a1, {BETWEEN_RINGS}·k_t·strength, N_a3)"),
                            otherwise="min(N_a1, k_t·strength, N_a3)"), "kN", 1),
        Section("耐力図", "Charts", [Charts([
            Chart("全体座屈荷重と接合剛性 Overall buckling", "K [N/mm/mm]", "P [kN]",
                  against_stiffness("L", "Pcr2", "9.6·μ·EI_d·10^6/L²", "P_crd", "P_cri", "P_cr2")),
            Chart("モード別の耐力 Capacity by mode", "", "P [kN]",
                  bars("各モード Each mode",
                       [("端部の局所座屈", "P_cr1"), ("全体座屈", "P_cr2"), ("面内座屈", "P_cr3")],
                       "決定モード Governs")),
        ], 300)]),
    ],
    summary=("N_a", "mode_a"),
    springs=[Spring("tension", f"CURVE_ELASTIC_PLASTIC({AXIAL}/L, T_y)"),
             Spring("compression", f"CURVE_ELASTIC_PLASTIC({AXIAL}/L, min(P_cr, P_cr4))")],
    stiffnesses=STIFFNESSES,
    sizes=SIZES,
    steel_weight=STEEL_WEIGHT,
    timber_volume=TIMBER_VOLUME,
    shared=SHARED,
    dimensions={"長さ": "L"},
)
