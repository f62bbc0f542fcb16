"""A glulam–steel hybrid member in compression."""

from tsjxl.calc.hybrid import TESTED_COMPRESSION_RATIO
from tsjxl.equations import cases
from tsjxl.methods import sketches
from tsjxl.methods.common import allowable, own_factors
from tsjxl.methods.common.hybrid import (
    HELD,
    MEMBER,
    REMARKS,
    SHARED,
    SOURCE,
    STIFF,
    STIFFNESS,
    against_stiffness,
    by_ring_count,
    member,
    proportions,
    rings,
    slenderness,
)
from tsjxl.methods.common.lines import EXAMPLE, INFERRED, bars, choice, demand, mode, tested
from tsjxl.methods.method import Method
from tsjxl.methods.model import (
    Chart,
    Charts,
    Check,
    Condition,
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
_COLUMN_RINGS = rings(7, "N")
COLUMN_INPUTS = [
    *member(60),
    Input("l_k", argument("HYBRID_PCR", "end_length"), 127, f"図13\n{INFERRED}",
          example_note="例の値は論文の 226 kN から逆算"),
    choice("補剛", "鋼板面内の座屈補剛", "Braces in the plate's plane", "なし", "あり"),
    Input("L_r", argument("HYBRID_PCR", "braced_length", ja="補剛の間隔", en="Distance between the braces"), None,
          used_if=_BRACED),
    demand("N", "設計用圧縮力", "Design compression", 80, load="compression"),
    *allowable.basis("座屈荷重", "the buckling load"),
    *own_factors.inputs("部材の座屈", "buckling"),
    Input("k_e", argument("CLT_SPAN_RATIO", "factor", ja="鋼板端部の座屈に対する低減",
                          en="Further factor on the plate's end"), 0.7, EXAMPLE, "設計者が定める",
          used_if=own_factors.BY_TERM),
]
BUCKLING = [
    *slenderness("L"),
    Step("P_crd", "別々とみなしたオイラー荷重", "Euler load, glulams apart", "π²·EI_d·10^6/L²", "kN", "式(3)"),
    Step("P_cri", "一体とみなしたオイラー荷重", "Euler load, glulams as one", "π²·EI_i·10^6/L²", "kN", "式(3)"),
    Step("P_ys", "鋼板の降伏荷重", "Yield load of the plate", "σ_y·t_s·b_s/10³", "kN", "式(2)"),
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
    Step("EI_p", "鋼板面内の曲げ剛性", "Stiffness in the plate's plane", "(E_s·t_s·b_s³ + 2·E_w·h_w·b_w³)/12/10^9",
         "kN·m²", "すべりなし\nno slip"),
    Step("P_cr3", "鋼板面内の座屈荷重", "Buckling in the plate's plane", "π²·EI_p·10^6/L_p²", "kN",
         "オイラー式\n論文の範囲外",
         call=f"HYBRID_PCR_IN_PLANE({MEMBER}, L_p, E_s)"),
    Step("P_cr", "圧縮耐力（座屈荷重）", "Buckling load", "min(P_cr1, P_cr2, P_cr3)", "kN", "式(18)",
         call=f"HYBRID_PCR{_COLUMN}", result=True),
    mode("mode", "座屈モード", "Governing mode", "式(18)", f"HYBRID_PCR_MODE{_COLUMN}",
         ("P_cr1 ≤ min(P_cr2, P_cr3)", "端部の局所座屈", "end of plate"), ("P_cr2 ≤ P_cr3", "全体座屈", "overall"),
         ("", "鋼板面内の座屈", "in plane")),
]
_ALLOWABLE_LOAD = [
    allowable.STEEL_FACTOR,
    own_factors.factor("部材の座屈", "buckling"),
    Step("N_a1", "鋼板端部で決まる許容耐力", "By the plate's end",
         cases((own_factors.BY_TERM, "k_s·k_e·P_cr1"), otherwise="k_s·P_cr1"), "kN", digits=1),
    Step("N_a2", "全体座屈で決まる許容耐力", "By overall buckling", "k_t·P_cr2", "kN", digits=1),
    Step("N_a3", "鋼板面内の座屈で決まる許容耐力", "By buckling in the plate's plane", "k_t·P_cr3", "kN", digits=1),
    *allowable.least_part("N_a", "許容圧縮力", "Allowable compression",
                           [("N_a1", "端部の局所座屈"), ("N_a2", "全体座屈"), ("N_a3", "鋼板面内の座屈")], "mode_a"),
]
COLUMN_CHECKS = [Check("R", "圧縮", "Compression", "N/N_a")]
COLUMN_LIMITS = [
    *tested(_COLUMN_RINGS),
    proportions("P_cri/P_ys", TESTED_COMPRESSION_RATIO),
    Limit("鋼板端部の細長比", "Slenderness of the plate's end", "λ ≤ Λ", "論文の範囲外のためオイラー式を使用"),
    Limit("シアリング間の座屈", "Buckling between the rings", "m + n ≥ 4 または P_cri/P_ys ≤ 1.1",
          "同様の試験体 III-1.6 は計算値の 0.81 倍でシアリング間が座屈"),
    HELD, STIFF,
]
METHOD = Method(
    "hybrid-member/圧縮",
    "集成材・鋼板ハイブリッド部材の圧縮検定",
    "Glulam–steel hybrid member: compression",
    SOURCE,
    [
        Section("部材の形状", "Geometry", [sketches.hybrid(bending=False)]),
        Section("設計条件", "Inputs", COLUMN_INPUTS),
        Section("鋼板と集成材の接合", "Rings and bolts", _COLUMN_RINGS),
        Section("曲げ剛性", "Bending stiffness", STIFFNESS),
        Section("圧縮耐力", "Buckling load", BUCKLING),
        Section("許容圧縮力", "Allowable compression", _ALLOWABLE_LOAD),
        Section("検定", "Check", [
            *COLUMN_CHECKS,
            *COLUMN_LIMITS,
            *REMARKS,
            Condition("材の両端はピン支持とし、両方向に横移動しない。",
                      "Both ends are pinned, and held in both directions."),
            NotChecked("シアリング間での鋼板の座屈、元たわみと偏心、補剛材の耐力と剛性。",
                       "The plate buckling between the rings; crookedness and eccentricity; any braces."),
        ]),
        by_ring_count("P_cr2", "全体座屈", "9.6·μ′·EI_d·10^6/L²", "min(N_a1, k_t·strength, N_a3)", "kN", 1),
        Section("耐力図", "Charts", [Charts([
            Chart("全体座屈荷重と接合剛性 Overall buckling", "K [N/mm/mm]", "P [kN]",
                  against_stiffness("Pcr2", "9.6·μ·EI_d·10^6/L²", "P_crd", "P_cri", "P_cr2")),
            Chart("モード別の耐力 Capacity by mode", "", "P [kN]",
                  bars("各モード Each mode",
                       [("端部の局所座屈", "P_cr1"), ("全体座屈", "P_cr2"), ("面内座屈", "P_cr3")],
                       "決定モード Governs")),
        ], 300)]),
    ],
    summary=("N_a", "mode_a"),
    shared=SHARED,
)
