"""A glulam–steel hybrid member in bending."""

from dataclasses import replace

from tsjxl.calc.hybrid import LONGEST_OVER_LB, TESTED_BENDING_RATIO
from tsjxl.equations import cases
from tsjxl.methods import sketches
from tsjxl.methods.common import allowable, own_factors
from tsjxl.methods.common.allowable import AT_ULTIMATE, LAW, OWN_FACTOR
from tsjxl.methods.common.hybrid import (
    HELD,
    MEMBER,
    REMARKS,
    SHARED,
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
from tsjxl.methods.common.lines import (
    INFERRED,
    NEAR_EULER,
    bars,
    demand,
    further_demand,
    mode,
    tested,
)
from tsjxl.methods.method import Method
from tsjxl.methods.model import (
    Block,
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
_LATERAL = f"({MEMBER}, L_b, E_s, n_w)"
_BEAM = f"({MEMBER}, L, K, σ_y, L_b, E_s, n_w)"
_BEAM_RINGS = rings(4, "M")
_BEAM_INPUTS = [
    *member(28),
    Input("L_b", argument("HYBRID_MCR", "lb"), 2240, "4.1 節"),
    Input("n_w", argument("HYBRID_MCR", "glulams", en="Glulams counted in Jd"), 1, "式(6)\n相違 differs",
          "式(6)は 2 だが、実験値を 17～28% 上回る\nEq. 6 has 2, which overshoots the tests"),
    demand("M", "設計用曲げモーメント", "Design moment", 3, "kN·m", "moment"),
    demand("Q", "設計用せん断力", "Design shear", 5, load="shear"),
    further_demand("N", "同時に働く圧縮力", "Compression that acts with them", "compression", taken="magnifying",
                   note="曲げの割増しだけに用いる。圧縮は「圧縮」で検定する\nIt only magnifies the moment"),
    *allowable.basis("曲げ耐力とせん断耐力", "the bending and shear strengths"),
    *own_factors.inputs("横座屈", "lateral buckling"),
]
_PLASTIC = f"{AT_ULTIMATE} または {OWN_FACTOR}"
_ALLOWABLE_MOMENT: list[Block] = [
    allowable.STEEL_FACTOR,
    own_factors.factor("横座屈", "lateral buckling"),
    Step("M_a1", "鋼板で決まる許容曲げモーメント", "By the plate",
         cases((_PLASTIC, "k_s·M_cr1"), otherwise="k_s·(σ_y·t_s·b_s²/6)/10^6"), "kN·m", f"{LAW} 90条, 96条", 3),
    Step("M_a2", "横座屈で決まる許容曲げモーメント", "By lateral buckling", "k_t·M_cr2", "kN·m", digits=3),
    *allowable.least_part("M_a", "許容曲げモーメント", "Allowable moment",
                           [("M_a1", "鋼板の曲げ"), ("M_a2", "横座屈")],
                           "mode_a", "kN·m", 3),
    replace(allowable.steel_part("Q_a", "許容せん断力（鋼板）", "Allowable shear, of the plate",
                                  "(σ_y/√3)·t_s·b_s/1.5/10³"), result=True,
            call='k_s·BSL_STEEL(σ_y, "終局", "せん断")·t_s·b_s/1.5/10³'),
    Step("M_a3", "横座屈（実験に合う集成材1枚の Jd）", "Lateral buckling, with one glulam's J as the tests need",
         "k_t·μ·M_crd/√(n_w)", "kN·m", "式(5), (20)", 3, used_if="n_w > 1"),
]


def _torsion(kind: str, ja: str, en: str, depth: str, count: str) -> list[Step]:
    p, q = f"p_{kind}", f"q_{kind}"
    return [
        Step(p, f"短辺の半分（{ja}）", f"Half the shorter side, {en}", f"min({depth}, b_w)/2", "mm", "式(6)", 1),
        Step(q, f"長辺の半分（{ja}）", f"Half the longer side, {en}", f"max({depth}, b_w)/2", "mm", "式(6)", 1),
        Step(f"J_{kind}", f"ねじり定数（{ja}）", f"Torsion constant, {en}",
             f"{count}{q}·{p}³·{{16/3 − 3.36·({p}/{q})·(1 − {p}⁴/(12·{q}⁴))}}", "mm⁴", "式(6)", 0),
    ]


def _lateral(kind: str, ja: str, en: str) -> Step:
    return Step(f"M_cr{kind}", f"横座屈モーメント（{ja}）", f"Lateral buckling, {en}",
                f"(π/L_b)·√(EI_{kind}·10^9·G·J_{kind})·√(1 + π²·χ_{kind})/10^6", "kN·m", "式(5)", 3,
                call=f"HYBRID_MCR_{kind.upper()}{_LATERAL}")


METHOD = Method(
    "hybrid-member/曲げ",
    "集成材・鋼板ハイブリッド部材の曲げ検定",
    "Glulam–steel hybrid member: bending",
    SOURCE,
    [
        Section("部材の形状", "Geometry", [sketches.hybrid(bending=True)]),
        Section("設計条件", "Inputs", _BEAM_INPUTS),
        Section("鋼板と集成材の接合", "Rings and bolts", _BEAM_RINGS),
        Section("曲げ剛性", "Bending stiffness", [
            Step("L_μ", "μ を求める長さ（補剛の1区間）", "Length for μ: one braced bay",
                 f"min(L, {LONGEST_OVER_LB}·L_b)", "mm", "本ツールの仮定\nour assumption", 0),
            *stiffness("L_μ"),
        ]),
        Section("横座屈の上限と下限", "Bounds of lateral buckling", [
            *slenderness("L_b"),
            Step("G", "集成材のせん断弾性係数", "Shear modulus of the glulam", "E_w/15", "N/mm²", "式(6)", 0),
            *_torsion("d", "別々", "apart", "h_w", "n_w·"),
            Step("χ_d", "反りの項（別々）", "Warping term, apart", "2·E_w·(b_w·h_w³/12)/(G·J_d)·{h_w/(2·L_b)}²",
                 source="式(6)", digits=-3),
            _lateral("d", "別々", "apart"),
            Step("h", "部材の全厚", "Thickness of the member", "t_s + 2·h_w", "mm", "式(6)", 1),
            *_torsion("i", "一体", "as one", "h", ""),
            Step("χ_i", "反りの項（一体）", "Warping term, as one", "E_w·(b_w·h³/12)/(G·J_i)·{h/(2·L_b)}²",
                 source=f"式(6)\n{INFERRED}", digits=-3),
            _lateral("i", "一体", "as one"),
        ]),
        Section("曲げ耐力", "Bending capacity", [
            Step("M_cr1", "鋼板の全塑性モーメント", "Plastic moment of the plate", "(σ_y·t_s·b_s²/4)/10^6", "kN·m",
                 "式(20)", 3, call="HYBRID_MPS(t_s, b_s, σ_y)"),
            Step("M_cr2", "横座屈モーメント", "Lateral buckling moment", "min(μ·M_crd, M_cri)", "kN·m", "式(20)", 3),
            Step("M_cr", "曲げ耐力", "Buckling or plastic moment", "min(M_cr1, M_cr2)", "kN·m",
                 "式(20)", 3, call=f"HYBRID_MCR{_BEAM}", result=True),
            mode("mode", "決定モード", "Governing mode", "式(20)", f"HYBRID_MCR_MODE{_BEAM}",
                 ("M_cr2 ≤ M_cr1", "横座屈", "lateral"), ("", "鋼板の全塑性", "plastic moment")),
        ]),
        Section("許容曲げモーメントと許容せん断力", "Allowable moment and shear", _ALLOWABLE_MOMENT),
        Section("圧縮力による曲げの割増し", "The moment, magnified by compression", [
            Step("P_e", "鋼板面内のオイラー荷重", "Euler load in the plate's plane", "π²·EI_p·10^6/L²", "kN",
                 "オイラー式\n論文の範囲外", 1, call=f"HYBRID_PCR_IN_PLANE({MEMBER}, L, E_s)"),
            Step("M_d", "検定する曲げモーメント", "Moment, magnified", f"M/(1 − min(N/(k_t·P_e), {NEAR_EULER}))",
                 "kN·m", "本ツールの仮定\nour assumption", 3),
        ]),
        Section("検定", "Check", [
            Check("R", "曲げ", "Bending", "M_d/M_a"),
            Check("R_2", "せん断", "Shear", "Q/Q_a"),
            Check("R_3", "横座屈（集成材1枚の Jd）", "Lateral buckling, as tested", "M_d/M_a3", "n_w > 1"),
            *tested(_BEAM_RINGS),
            proportions("M_cri/M_cr1", TESTED_BENDING_RATIO),
            Limit("ねじり定数に算入する枚数", "Glulams in the torsion constant", "n_w = 1", "実験値を過大に評価する"),
            HELD, STIFF,
            *REMARKS,
            Condition("曲げは鋼板の面内に加わる。長さ Lb の両端で横移動とねじれを拘束し、荷重は断面の図心に加える。",
                      "Bending is in the plate's plane. Both ends of Lb are held against sway and twist, and the load "
                      "acts at the centroid."),
            NotChecked("たわみ、集成材が分担する曲げ応力（実験では全体の 15%）。",
                       "Deflection, and the glulams' share of the moment (15% in the tests)."),
            NotChecked("せん断力による全塑性モーメントの低下。", "The loss of plastic moment to shear.", _PLASTIC),
        ]),
        by_ring_count("L_μ", "M_cr2", "横座屈", "min(μ′·M_crd, M_cri)", "min(M_a1, k_t·strength)", "kN·m", 3),
        Section("耐力図", "Charts", [Charts([
            Chart("横座屈と接合剛性 Lateral buckling", "K [N/mm/mm]", "M [kN·m]",
                  against_stiffness("L_μ", "Mcr2", "min(μ·M_crd, M_cri)", "M_crd", "M_cri", "M_cr2")),
            Chart("モード別の耐力 Capacity by mode", "", "M [kN·m]",
                  bars("各モード Each mode", [("鋼板の全塑性", "M_cr1"), ("横座屈", "M_cr2")], "決定モード Governs")),
        ], 300)]),
    ],
    summary=("M_a", "mode_a"),
    stiffnesses=STIFFNESSES,
    sizes=SIZES,
    steel_weight=STEEL_WEIGHT,
    timber_volume=TIMBER_VOLUME,
    shared=SHARED,
    dimensions={"長さ": "L"},
)
