"""A CLT panel in compression."""

from dataclasses import replace

from tsjxl.calc.clt.buckling import PHI_WITH_ADJACENT_CROSS_PLIES
from tsjxl.calc.standards.conditions import SHORT
from tsjxl.equations import cases
from tsjxl.methods import sketches
from tsjxl.methods.common import clt_patterns, layup
from tsjxl.methods.common import clt_strength as strength
from tsjxl.methods.common.clt_strength import LEGAL, RESEARCH, SOURCE
from tsjxl.methods.common.layup import LAYUP
from tsjxl.methods.common.lines import EXAMPLE, INFERRED, NEAR_EULER, demand, further_demand, mode, names_for, through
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

_WALL = f"{LAYUP}, l"
_MOMENT = f"(P_u·e/10³ + M/k_t)/cos((π/2)·√(min(P_u/P_e, {NEAR_EULER})))"
_IN_PLANE = "N_b < 0.999999·min(N_cr, P_e)"  # a stocky panel is as strong in either plane
_ADJACENT = "Σ(c_i) > 0"


def _stress(slenderness: str, fc: str) -> str:
    branches = (f"{slenderness} ≤ 30", fc), (f"{slenderness} ≤ 100", f"(1.3 − 0.01·{slenderness})·{fc}")
    return cases(*branches, otherwise=f"(3000/{slenderness}²)·{fc}")


# fmt: off
_CURVE = Points({"j": [0, 0.15, 0.5, *(0.5 + n / 20 for n in range(1, 11))], "λ′": "200·j",
                 "stress": _stress("λ′", "F_cu")})
_PATTERN_IN_PLANE = "min(F_kb, π²·({E})/λ_b²)·{A}/10³"
_BY_THE_REPORT = "l/√(I_eff/A)"
METHOD = Method(
    "clt-panel/座屈",
    "CLT パネルの圧縮座屈検定",
    "CLT panel: buckling under central and eccentric compression",
    SOURCE,
    [
        Section("パネルの形状", "Geometry", [sketches.clt_wall()]),
        Section("ラミナ構成", "Layup", [*layup.panel_inputs(), clt_patterns.ANSWER]),
        Section("設計条件", "Inputs", [
            strength.WIDTH,
            Input("l", argument("CLT_NCR", "length"), 3000, f"表5.3.1\n{INFERRED}",
                  example_note="例の値は表の細長比から推定"),
            strength.ROUTE,
            Input("F_c", argument("CLT_NCR", "fc"), "L70", "5.3.2", "等級名のときは、引張強さの下限値（報告書に同じ）",
                  names_for("CLT_LAMINA_FT"), used_if=RESEARCH),
            strength.LAMINA_IN_BENDING,
            strength.legal("F_ck", "面内圧縮", "compression"),
            strength.legal("F_bk", "面外曲げ", "bending"),
            Input("φ", argument("CLT_NCR", "phi"), 0.85, "5.3.2"),
            demand("P", "幅 b の設計用圧縮力", "Design compression on the width b", 180, load="compression"),
            further_demand("M", "幅 b の面外の設計用曲げモーメント", "Design moment out of plane", "moment", "kN·m",
                           note="偏心による曲げに加える\nIt adds to the moment from e"),
            Input("e", argument("CLT_PMAX", "eccentricity"), 25, EXAMPLE, "中立軸から測る"),
            *strength.factors("座屈強さ", "the buckling strength", SHORT),
        ]),
        *layup.section(),
        Section("曲げ強さ", "Bending strength", strength.BENDING),
        Section("各層の有効な断面", "Each ply in compression", [PlySteps(layup.COLUMNS, [
            Step("A_i", "平行層の断面積", "Area, if parallel", cases(("θ_i = 0", "b·h_i"), otherwise="0"), "mm²",
                 "式5.3.2", 0),
            layup.WORKING_THICKNESS,
        ])]),
        Section("座屈強さ", "Buckling strength", [
            Step("A", "平行層の合計断面積", "Area of the parallel plies", "Σ(A_i)", "mm²", "式5.3.2", 0),
            Step("E_mean", "平行層の平均ヤング係数", "Their mean modulus", "Σ(EA_i)·10^6/A", "N/mm²", "式5.3.3", 0),
            Step("φ_e", "面外剛性の低下率（採用値）", "Reduction of EI, as used",
                 cases((_ADJACENT, f"min(φ, {PHI_WITH_ADJACENT_CROSS_PLIES})"), otherwise="φ"), source="表5.3.1"),
            Step("I_eff", "有効断面二次モーメント", "Second moment of area", "φ_e·EI_eff·10^9/E_mean", "mm⁴",
                 "式5.3.3", -3),
            Step("λ", "有効細長比", "Effective slenderness",
                 cases((LEGAL, f"max({_BY_THE_REPORT}, l/(Σ(h_wi)/√12))"), otherwise=_BY_THE_REPORT),
                 source="式5.3.1, 5.3.2", digits=1),
            replace(strength.of_the_working_face("F_c", "圧縮", "Compressive", "ft"), used_if=RESEARCH),
            Step("F_cu", "圧縮強度（採用値）", "Compressive strength used", cases((LEGAL, "F_ck"), otherwise="F_ce"),
                 "N/mm²"),
            Step("F_k", "座屈強度", "Buckling stress", _stress("λ", "F_cu"), "N/mm²", "式5.3.4\n相違 differs",
                 call="CLT_FK(λ, F_cu)"),
            Step("N_cr", "圧縮座屈強さ", "Buckling load", cases((LEGAL, "F_k·b·Σ(h_i)/10³"), otherwise="F_k·A/10³"),
                 "kN",
                 "式5.3.5", 1,
                 call=cases((LEGAL, "F_k·b·Σ(h_i)/10³"), otherwise=f"CLT_NCR({_WALL}, F_cu, b, φ_e)")),
            Step("P_e", "オイラー荷重", "Euler load", "π²·φ_e·EI_eff·10^6/l²", "kN", "式5.3.11", 1,
                 call=f"CLT_PE({_WALL}, b, φ_e)"),
            Step("λ_b", "面内の細長比", "Slenderness in its own plane", "l/(b/√12)", source="式5.3.1 を準用", digits=1),
            Step("F_kb", "面内の座屈強度", "Buckling stress in its own plane", _stress("λ_b", "F_cu"), "N/mm²",
                 "式5.3.4 を準用", call="CLT_FK(λ_b, F_cu)"),
            Step("N_b", "面内の座屈強さ", "Buckling load in its own plane",
                 cases((LEGAL, "min(F_kb·b·Σ(h_i), π²·E_mean·A/λ_b²)/10³"),
                       otherwise="min(F_kb, π²·E_mean/λ_b²)·A/10³"), "kN", "式5.3.5 を準用\nオイラー荷重以下", 1),
            Step("N_u", "圧縮強さ（採用値）", "Compressive strength of the panel", "min(N_cr, P_e, N_b)", "kN",
                 digits=1, result=True),
            mode("mode", "座屈の区分", "Range of slenderness", "式5.3.4", "",
                 (_IN_PLANE, "面内の座屈", ""), ("λ ≤ 30", "圧縮（短柱）", ""), ("λ ≤ 100", "非弾性座屈", ""),
                 ("", "弾性座屈", "")),
            Note("相違：式5.3.4c は 3000/λ と印刷されているが、λ = 100 で100倍に跳ぶため 3000/λ² とする。",
                 "Differs: eq. 5.3.4c is printed as 3000/λ, which jumps a hundredfold at λ = 100: it is 3000/λ².",
                 "λ > 100"),
        ]),
        Section("許容圧縮力と偏心曲げ", "Allowable compression, and bending from eccentricity", [
            strength.FACTOR,
            Step("N_a", "許容中心圧縮力", "Allowable central load", "k_t·N_u", "kN", digits=1, result=True),
            Step("P_u", "係数で割り増した圧縮力", "The load over the factor", "P/k_t", "kN", digits=1),
            Step("M_max", "最大曲げモーメント", "Largest moment", _MOMENT, "kN·m", "式5.3.9"),
            Step("P_max", "偏心圧縮強さ（参考）", "Eccentric strength, for reference", "", "kN", "式5.3.12", 1,
                 call=f"CLT_PMAX({_WALL}, F_ce, F_be, e, b, φ_e)", words="M = 0 のとき R_2 が 1 になる P_u",
                 used_if=f"{RESEARCH} かつ {_IN_PLANE.replace('<', '≥')}"),
            Note("割り増した圧縮力がオイラー荷重に達しており、パネルは不安定である。上の曲げモーメントは目安にすぎない。",
                 "The factored load has reached the Euler load, so the panel is unstable and the moment above is only "
                 "nominal.", f"P_u > {NEAR_EULER}·P_e"),
        ]),
        Section("検定", "Check", [
            Check("R_1", "中心圧縮", "Central load", "P/N_a"),
            Check("R_2", "偏心圧縮（式5.3.12）", "Eccentric load, eq. 5.3.12", "P_u/N_u + M_max/M_u"),
            Limit("細長比", "Slenderness", "max(λ, λ_b) ≤ 100", "細長比が実験の範囲（97 まで）を超える"),
            Limit("対称な構成", "A symmetric layup", "abs(x_n − Σ(h_i)/2) ≤ 0.01·Σ(h_i)",
                  "中立軸が中央からずれる。e は中立軸から測る"),
            Limit("オイラー荷重以下", "Below the Euler load", "N_cr ≤ P_e",
                  "Fc に対してヤング係数が低く、オイラー荷重で決まる"),
            *strength.REMARKS,
            Note("M は材の全長に一様な面外の曲げとみなし、偏心による曲げと同じく式5.3.9 で割り増す（本ツールの仮定）。",
                 "We take M as out of plane and uniform over the height, and magnify it by eq. 5.3.9.", "M > 0"),
            Condition("上下端は面外に移動しないものとし、荷重は幅 b に一様に加わる。開口や切欠きはない。",
                      "Both ends are held out of plane, and the load is even over a width with no opening or notch."),
            NotChecked("面外のせん断、面内のせん断と曲げ、引張。",
                       "Shear across the panel, shear and bending in its plane, and tension."),
            NotChecked("上下の床や土台のめり込み、クリープによる偏心の増大、火災時の耐力。",
                       "Bearing on the floors or sills, eccentricity that grows with creep, and fire."),
        ]),
        clt_patterns.table({
            "λ_t": ("λ", "l/√(φ·EI′·10^9/({E})/({A}))", 1),
            "N′": ("N_cr [kN]", _stress("λ_t", "F_cu·{A}/10³"), 1),
            "P′": ("P_e [kN]", "π²·φ·EI′·10^6/l²", 1),
            "ratio": ("検定比", f"P_u/min(N′, P′, {_PATTERN_IN_PLANE}) + {_MOMENT.replace('P_e', 'P′')}/M′", 3),
        }, (2, 1, 2, 2, 2, 1, 1, 1),
            Note("P_e が P_u 以下の構成は座屈する。その検定比は、不合格であることだけを示す。",
                 "A pattern whose P_e is at most P_u buckles. Its ratio shows only that it fails.")),
        Section("座屈曲線", "Buckling curve", [Charts([
            Chart("細長比と座屈強度 Buckling stress against slenderness", "λ", "Fk [N/mm²]", [
                Series("式5.3.4", "λ′", "stress", _CURVE), through("本パネル This panel", "dot", ("λ", "F_k")),
            ]),
        ], 300)]),
    ],
    summary=("N_a", "mode"),
    caveat=strength.CAVEAT,
    stiffnesses=[Stiffness("EA", "Σ(EA_i)·10³", "kN"), Stiffness("EI", "EI_eff", "kN·m²")],
    sizes=strength.SIZES,
    timber_volume="b·Σ(h_i)·l/10^9",
    shared=strength.SHARED,
    dimensions={"長さ": "b", "高さ": "l"},
    is_a_wall="1",
    graded=strength.GRADED | {"F_ck": "fc"},
)
