"""A CLT panel out of plane."""

from dataclasses import replace

from tsjxl.calc.clt.grades import MOST_ROLLING_SHEAR
from tsjxl.calc.standards.conditions import LONG
from tsjxl.equations import cases
from tsjxl.methods import sketches
from tsjxl.methods.common import clt_patterns, layup
from tsjxl.methods.common import clt_strength as strength
from tsjxl.methods.common.allowable import IN_LONG_TERM
from tsjxl.methods.common.clt_strength import LEGAL, RESEARCH, SOURCE
from tsjxl.methods.common.layup import LAYUP
from tsjxl.methods.common.lines import EXAMPLE, INFERRED, bars, demand, mode, tested
from tsjxl.methods.method import Method, Stiffness
from tsjxl.methods.model import (
    Chart,
    Charts,
    Check,
    Condition,
    Input,
    Limit,
    NotChecked,
    Note,
    PlySteps,
    Points,
    Section,
    Series,
    Step,
    argument,
)

_BEAM = "単純梁\nsimple beam"
_DEFLECTION = "ψ·(w·b/10³)·(5·L⁴/(384·EI_eff·10^9) + L²/(8·GA_eff·10³))"
_GREATER = f"({IN_LONG_TERM}) かつ M > w·b·L²/8/10^9"

# fmt: off
_INPUTS = [
    strength.WIDTH,
    Input("L", argument("CLT_SPAN_RATIO", "span"), 3600, EXAMPLE),
    strength.ROUTE,
    strength.LAMINA_IN_BENDING,
    Input("F_s", argument("CLT_QB", "fs"), 1.2, "5.2.2.2(2)", used_if=RESEARCH),
    strength.legal("F_bk", "面外曲げ", "bending"),
    strength.legal("F_sk", "面外せん断", "shear", 10),
    Input("e_2", argument("CLT_GA", "e2"), 13, "式5.2.3", "平行層の E/G。CLT Handbook は 16"),
    Input("e_3", argument("CLT_GA", "e3"), 4, "式5.2.3", "平行層と直交層の G の比。CLT Handbook は 10"),
    demand("M", "幅 b の設計用曲げモーメント", "Design moment on the width b", 6.5, "kN·m", "moment"),
    demand("Q", "幅 b の設計用せん断力", "Design shear on the width b", 7.2, load="shear"),
    Input("w", argument("CLT_SPAN_RATIO", "load", ja="等分布荷重", en="Uniform load, with own weight", low=0), 4,
          EXAMPLE, note="自重を含む", load="other"),
    Input("ψ", argument("CLT_SPAN_RATIO", "creep"), 2, "平12建告1459", example_note="例の値は木造の値"),
    Input("n_d", argument("CLT_SPAN_RATIO", "limit"), 250, "平12建告1459"),
    *strength.factors("終局強さ", "the ultimate strength", LONG),
]
_SHEAR_OF_PLIES = [
    Step("G_i", "せん断弾性係数", "Shear modulus", cases(("θ_i = 0", "E_pi/e_2"), otherwise="E_pi/(e_2·e_3)"), "N/mm²",
         "式5.2.3", 1),
    Step("a_i", "最外層の重心間に入る厚さ", "Its share of the distance a", "w_i·h_i", "mm", "式5.2.2", 1),
    Step("f_i", "せん断柔性", "Its term in the denominator", "a_i·10³/(G_i·b)", "mm²/kN", "式5.2.2", 4),
    layup.WORKING_THICKNESS,
    Step("S_i", "中立軸まわりの一次モーメント", "First moment about the neutral axis", "EA_i·(x_n − x_i)", "kN·m",
         "式5.2.8", 0),
    Step("S_ti", "層の上端での累計", "The sum at the ply's top", "Σ_above(S_i)", "kN·m", "式5.2.8", 0),
    Step("S_ci", "同、内側の直交層のみ", "The same, in inner cross plies",
         cases(("θ_i = 90 かつ w_i = 1", "S_ti"), otherwise="0"), "kN·m", f"式5.2.12\n{INFERRED}", 0),
    Step("S_ni", "中立軸より上の部分", "Its part above the neutral axis",
         "E_i·b·{max(x_n − x_i + h_i/2, 0)² − max(x_n − x_i − h_i/2, 0)²}/2/10^6", "kN·m", "式5.2.8", 0),
]


def _beta_through_depth() -> Series:
    heights, betas = [], []
    for n in range(1, layup.MOST_PLIES + 1):
        top, exists = f"x_n − x_i[{n}] + h_i[{n}]/2", f"count(h_i) ≥ {n}"
        for share in (0, 0.25, 0.5, 0.75, 1):
            heights.append(cases((exists, f"{top} − {share}·h_i[{n}]"), otherwise="x_n − Σ(h_i)"))
            moment = f"S_ti[{n}] + E_i[{n}]·b·(({top})² − height²)/2/10^6"
            betas.append(cases((exists, f"max(0, Σ(h_wi)·({moment})/EI_eff/10³)"), otherwise="0"))
    return Series("β", "beta", "height", Points({"height": heights, "beta": betas}))


METHOD = Method(
    "clt-panel/面外",
    "CLT パネルの面外曲げ・せん断検定",
    "CLT panel: bending, shear and deflection out of plane",
    SOURCE,
    [
        Section("パネルの形状", "Geometry", [sketches.clt_floor()]),
        Section("ラミナ構成", "Layup", [*layup.panel_inputs(), clt_patterns.ANSWER]),
        Section("設計条件", "Inputs", _INPUTS),
        *layup.section(),
        Section("曲げ強さ", "Bending strength", strength.BENDING),
        Section("各層のせん断性能", "Each ply in shear", [PlySteps(layup.COLUMNS, _SHEAR_OF_PLIES)]),
        Section("せん断の断面性能とせん断強さ", "Section values in shear, and shear strength", [
            Step("GA_eff", "有効せん断剛性", "Shear stiffness", "Σ(a_i)²/Σ(f_i)", "kN", "式5.2.2", 0,
                 call=f"CLT_GA({LAYUP}, b, e_2, e_3)", only_if="Σ(w_i) ≥ 1", result=True),
            Step("A_eff", "有効せん断断面積（直交層）", "Shear area, at the worst cross ply",
                 cases(("max(S_ci) > 0", "b·EI_eff·10³/max(S_ci)"), otherwise="b·EI_eff·10³/Σ(S_ni)"), "mm²",
                 f"式5.2.12\n{INFERRED}", 0, call=f"CLT_AEFF({LAYUP}, b)"),
            Step("β", "せん断応力度分布係数", "Shear stress factor", "b·Σ(h_wi)/A_eff", source="式5.2.10", digits=3,
                 call=f"CLT_BETA({LAYUP}, b)"),
            Step("Q_b", "面外せん断強さ（報告書）", "Shear strength, by the report", "F_s·A_eff/10³", "kN", "式5.2.11",
                 1,
                 call=f"CLT_QB({LAYUP}, F_s, b)", used_if=RESEARCH),
            Step("Q_u", "面外せん断強さ（採用値）", "Shear strength used",
                 cases((LEGAL, "F_sk·min(b·Σ(h_i)/1.5, A_eff)/10³"), otherwise="Q_b"), "kN", digits=1, result=True),
            Note("相違：表5.2.1 の 180 mm パネルの GA は式5.2.2 と合わない。ここでは式に従う。",
                 "Differs: GA of the 180 mm panel in Table 5.2.1 does not follow eq. 5.2.2, as this sheet does.",
                 '構成 = "L70-180-6"'),
        ]),
        Section("許容耐力、応力とたわみ", "Allowable values, forces and deflection", [
            strength.FACTOR,
            Step("M_a", "許容曲げモーメント", "Allowable moment", "k_t·M_u", "kN·m", result=True),
            Step("Q_a", "許容せん断力", "Allowable shear", "k_t·Q_u", "kN", digits=1, result=True),
            Step("δ_a", "許容たわみ", "Allowed deflection", "L/n_d", "mm"),
            Step("M_d", "検定する曲げモーメント", "Moment, at least that of w", "max(M, w·b·L²/8/10^9)", "kN·m", _BEAM),
            Step("Q_d", "検定するせん断力", "Shear, at least that of w", "max(Q, w·b·L/2/10^6)", "kN", _BEAM),
            Step("δ", "中央のたわみ（単純支持）", "Deflection of a simple span", _DEFLECTION, "mm", _BEAM, result=True),
            Step("w_M", "長期の M を生じる等分布荷重", "Uniform load that gives the long-term M", "8·M·10^9/(b·L²)",
                 "kN/m²", _BEAM, used_if=_GREATER),
            Step("δ_M", "その荷重によるたわみ", "Deflection under that load", _DEFLECTION.replace("w·", "w_M·"), "mm",
                 _BEAM, used_if=_GREATER),
        ]),
        Section("検定", "Check", [
            Check("R_1", "曲げ", "Bending", "M_d/M_a"),
            Check("R_2", "せん断", "Shear", "Q_d/Q_a"),
            Check("R_3", "たわみ", "Deflection", "δ/δ_a"),
            Check("R_4", "たわみ（長期の M による）", "Deflection under the long-term moment", "δ_M/δ_a", _GREATER,
                  alone=True),
            mode("mode", "支配する条件", "The limit that governs", "", "",
                 ("R_1 ≥ max(R_2, R_3, R_4)", "曲げ", ""), ("R_2 ≥ max(R_3, R_4)", "せん断", ""), ("", "たわみ", "")),
            Limit("面外せん断の基準強度", "The shear strength is that out of plane", f"F_sk ≤ {MOST_ROLLING_SHEAR}",
                  "面内せん断の値を入力した疑い。面外はローリングシアで決まる", LEGAL),
            *(replace(limit, used_if=RESEARCH) for limit in tested(_INPUTS)),
            Limit("直交層が連続しない", "No adjacent cross plies", "Σ(c_i) = 0",
                  "直交層が連続し、報告書の Fs = 1.2 は適用できない", RESEARCH),
            Limit("直交層の位置", "A cross ply governs the shear", "β ≥ 1", "平行層のせん断も検討が必要"),
            Limit("クリープ", "Creep", "ψ ≥ 2", "変形増大係数が木造の値 2 より小さい", IN_LONG_TERM),
            *strength.REMARKS,
            Condition("この層構成に長期の面外の許容応力度が定められていること。2018 年時点では 3層3プライ、3層4プライ、"
                      "5層5プライ、5層7プライと、7層7プライの弱軸に限られる。",
                      "The layup has long-term values out of plane. In 2018 only 3-3, 3-4, 5-5, 5-7 and the weak axis "
                      "of 7-7 had.", f"{LEGAL} かつ ({IN_LONG_TERM})"),
            Condition("一方向の単純支持とし、幅 b の全体が有効で、開口や切欠きはない。",
                      "The panel spans one way between simple supports, with no opening or notch in the width b."),
            NotChecked("長期以外の荷重によるたわみ。", "Deflection under loads that are not long-term.",
                       f"({IN_LONG_TERM.replace('=', '≠').replace('または', 'かつ')}) かつ M > 1.05·w·b·L²/8/10^9"),
            NotChecked("支点と集中荷重の位置でのめり込みと押抜き、歩行振動、面内力との組合せ、火災時の耐力。",
                       "Bearing and punching at supports and point loads, vibration, forces in plane, and fire."),
        ]),
        clt_patterns.table({
            "Q′": ("Q_b [kN]", "F_s·EI′·10^6/({ES})", 1),
            "GA′": ("GA_eff [kN]", "{GA}/10³", 0),
            "δ′": ("δ [mm]", _DEFLECTION.replace("_eff", "′").replace("w·", "max(w, w_M)·"), 1),
            "ratio": ("最大検定比", "max(M_d/(k_t·M′), Q_d/(k_t·Q′), δ′/δ_a)", 3),
        }, (2, 1, 2, 2, 2, 1, 1, 1)),
        Section("せん断応力度の分布と検定比", "Charts", [Charts([
            Chart("せん断応力度の分布 Shear through the depth", "β", "中立軸からの高さ [mm]", [_beta_through_depth()]),
            Chart("検定比 Ratios", "", "",
                  bars("検定比", [("曲げ", "R_1"), ("せん断", "R_2"), ("たわみ", "max(R_3, R_4)")]), limit=1),
        ], 320)]),
    ],
    summary=("M_a", "mode"),
    caveat=strength.CAVEAT,
    stiffnesses=[Stiffness("EA", "Σ(EA_i)·10³", "kN"), Stiffness("EI", "EI_eff", "kN·m²"),
                 Stiffness("GA", "GA_eff", "kN")],
    sizes=strength.SIZES,
    timber_volume="b·Σ(h_i)·L/10^9",
    shared=strength.SHARED,
    dimensions={"長さ": "L"},
    graded=strength.GRADED | {"F_sk": "fs_out"},
)
