"""A grout joint anchored by knobs, in tension."""

from tsjxl.calc.gj import knobs
from tsjxl.calc.gj.tension import HIGHEST_ANCHOR_YIELD
from tsjxl.calc.steel import MODULUS
from tsjxl.equations import cases
from tsjxl.methods import sketches
from tsjxl.methods.common import allowable, grout_anchor
from tsjxl.methods.common.grout_anchor import ANCHOR_D, ANCHOR_FU, ANCHOR_MAX, SOURCE
from tsjxl.methods.common.lines import (
    INFERRED,
    STEEL_DENSITY,
    alike,
    allowable_and_demand,
    bars,
    demand,
    last_point,
    steel,
    through,
)
from tsjxl.methods.method import Method, Size, Spring
from tsjxl.methods.model import Chart, Charts, Check, Condition, Input, Limit, NotChecked, Note, Section, Step, argument

_REBAR, _BOLT = '種類 = "異形鉄筋"', '種類 = "ボルト"'
_DUCTILE = f"{_REBAR} かつ T_k ≥ T_3"
_TESTS = "5.3.1(2)"

# fmt: off
METHOD = Method(
    "gj-joint/コブ定着",
    "GJ 接合部（コブ定着）の引張検定",
    "Grout joint for a CLT wall, anchored by knobs: tension",
    SOURCE,
    [
        Section("接合部の形状", "Geometry", [sketches.knobs()]),
        Section("設計条件", "Inputs", [
            demand("T", "設計用引張力", "Design tension", 120, load="tension"),
            *allowable.basis("終局耐力", "the ultimate strength"),
            allowable.DEFORMATION,
            Input("d", argument("GJ_DETAIL", "anchor_d"), "D25", "5.2.2", names=ANCHOR_D),
            Input("L_e", argument("GJ_KNOB_KJ", "length"), 625, _TESTS,
                  "異形鉄筋は埋込みの全長、ボルトは定着用ナットまで\nA rebar's embedment, or to a bolt's nut"),
            Input("σ_y", argument("GJ_DETAIL", "fy"), "SD345", "5.2.2", names=steel("d", "ABR", "SD")),
            Input("σ_u", argument("GJ_DETAIL", "fu"), "SD345", "5.2.2", names=ANCHOR_FU, only_if="σ_u ≥ σ_y"),
            Input("σ_max", argument("GJ_DETAIL", "fu_max"), "SD345", "5.2.2", names=ANCHOR_MAX, only_if="σ_max ≥ σ_u",
                  hint=grout_anchor.UPPER_BOUND_HINT),
            Input("n", argument("GJ_KNOB_K", "knobs"), 8),
            Input("P_k", argument("GJ_KNOBS", "knob_load"), 40, "5.2.2",
                  example_note="異形鉄筋の実験の低い側\nThe low end of the rebar tests"),
            Input("k", argument("GJ_KNOB_K", "k"), 80, "5.2.2"),
        ]),
        Section("終局耐力と必要箇所数", "Strength, and knobs needed", [
            Step("種類", "アンカーの種類", "Kind of anchor",
                 cases((grout_anchor.is_a_listed_rebar("d"), '"異形鉄筋"'), otherwise='"ボルト"'), digits=None,
                 words="径が D10～D41 の公称直径のとき異形鉄筋、それ以外はボルト"),
            Step("A", "アンカーの断面積", "Area of the anchor", "π·d²/4", "mm²", "5.2.2", 1, call="GJ_BOLT_AREA(d)"),
            Step("T_3y", "アンカーの降伏耐力", "Yield load of the anchor", "σ_y·A/10³", "kN", "5.2.2", 1,
                 call="GJ_BOLT_T(d, σ_y)"),
            Step("T_3", "アンカーの破断耐力", "Rupture load of the anchor", "σ_u·A/10³", "kN", "5.2.2", 1,
                 call="GJ_BOLT_T(d, σ_u)"),
            Step("T_3max", "アンカーの上限耐力", "Upper-bound rupture load", "σ_max·A/10³", "kN", "5.2.2", 1,
                 call="GJ_BOLT_T(d, σ_max)"),
            Step("P_k0", "コブ1箇所の耐力（採用値）", "Capacity of one knob, as used",
                 cases((_BOLT, f"min(P_k, {knobs.HELD_WITH_BOLT})"), otherwise="P_k"), "kN", f"{_TESTS}\n{INFERRED}",
                 1),
            Step("n_req", "コブの必要箇所数", "Knobs needed", "⌈T_3max/(K_m·P_k0)⌉", "箇所", "5.2.2", 0,
                 call="GJ_KNOBS(T_3max/K_m, P_k0, 種類)", result=True),
            Step("n_p", "配置するコブの箇所数", "Knobs provided", "n", "箇所", digits=0, result=True),
            Step("T_k", "コブ定着部の耐力", "Strength of the knobs", "K_m·n·P_k0", "kN", "5.2.2", 1),
            *allowable.least_part("T_u", "終局引張耐力", "Ultimate tensile strength",
                                   [("T_3", "アンカー"), ("T_k", "コブ定着部")], "mode"),
            Note(f"M27 ボルトをコブ6箇所で定着した試験体は、規格降伏耐力（157.6 kN）程度で耐力が低下した。"
                 f"このためボルトでは、1箇所の耐力をその 1/6（{knobs.HELD_WITH_BOLT} kN）以下とする。",
                 "The M27 bolt in six knobs lost load at about its specified yield load of 157.6 kN. So with a bolt "
                 "a knob counts for a sixth of that at most.", _BOLT),
        ]),
        Section("剛性と変形", "Stiffness and displacement", [
            Step("K", "コブだけの剛性（参考）", "Stiffness of the knobs alone", "n·k", "kN/mm", "5.2.2", 0,
                 call="GJ_KNOB_K(n, k)"),
            Step("K_j", "接合部全体の剛性", "Stiffness of the joint", f"{MODULUS}·A/L_e/10³", "kN/mm", _TESTS, 1,
                 call="GJ_KNOB_KJ(d, L_e)", result=True),
            Step("T_y", "弾性限の荷重", "Load at the end of the elastic range", "min(T_3y, T_k)", "kN", _TESTS, 1),
            Step("δ_u", "終局変位", "Ultimate displacement",
                 cases((_DUCTILE, f"{knobs.REBAR_STRAIN:g}·L_e"), otherwise="T_y/K_j"), "mm", f"5.3.1(3)\n{INFERRED}",
                 call=cases((_DUCTILE, last_point("GJ_KNOB_CURVE(d, L_e, σ_y, σ_u)", 1)),
                            otherwise=last_point("CURVE_ELASTIC_PLASTIC(K_j, T_y)", 1))),
            Note("解析には接合部全体の剛性を用いる。報告書は、これが実験と整合したのは偶然だが、"
                 "略算として精度は高いとする。",
                 "Use the joint's stiffness in an analysis. The report calls its agreement with the tests fortuitous, "
                 "but a good estimate."),
            Note("履歴特性はスリップのない標準トリリニアとしてよい（図5.3-6）。ひずみ 8% で引張強さ、10% "
                 "で終局とするのは、"
                 "アンカー単体の実験（5.2.1、5.3.1(3)）からの類推である。",
                 "The loops may be taken as a trilinear without slip (Fig. 5.3-6). The strains of 8% and 10% are "
                 "borrowed from the tests of anchors alone.", _DUCTILE),
        ]),
        Section("許容耐力", "Allowable capacity", [
            allowable.TIMBER_FACTOR,
            allowable.STEEL_FACTOR,
            allowable.timber_part("T_ak", "コブ定着部の許容耐力", "Allowable load of the knobs", "n·P_k0"),
            grout_anchor.allowable_stress(_BOLT, "d"),
            grout_anchor.allowable_load("A", _REBAR),
            *allowable.least_part("T_a", "許容引張耐力", "Allowable tension",
                                   [("T_a3", "アンカー"), ("T_ak", "コブ定着部")], "mode_a"),
            allowable.AIJ_EDITION,
            Note("コブ定着部は、実験による耐力を木質接合部の基準耐力とみなしている。",
                 "The knobs' tested strength is taken as a timber joint's reference capacity.", allowable.BY_RULE),
            *allowable.BASIS_NOTES,
            Note("終局では、降伏を想定する異形鉄筋を荷重変位関係の最大荷重と比べる。",
                 "At 終局 the bar, which is meant to yield, counts up to its curve's peak.",
                 f"{allowable.AT_ULTIMATE} かつ {_REBAR}"),
        ]),
        Section("検定", "Check", [
            Check("R_1", "引張", "Tension", "T/T_a"),
            Check("R_2", "定着（上限強度に対して）", "The knobs hold the anchor's upper bound", "T_3max/T_k",
                  short=("定着", "The knobs hold the anchor's upper bound")),
            allowable.deformation_check("R_δ", "δ_u"),
            Limit("実験で破壊した仕様でないこと", "Not the joint that failed in the tests",
                  f"d < {knobs.TESTED_BOLT} または n > {knobs.TESTED_KNOBS}",
                  f"M27 ボルトをコブ6箇所で定着した接合部は、報告書の実験で破壊した（{_TESTS}）", _BOLT),
            Limit("アンカーの種類", "Kind of anchor", _REBAR, "ボルトのコブ定着は、実験で性能が確認されていない"),
            Limit("コブ1箇所の負担", "Load on one knob", f"T_3max/(K_m·n_req) ≤ {knobs.ASKED_WITH_REBAR}",
                  "実験の接合部（D25、6箇所）より大きな耐力をコブに見込んでいる", _REBAR),
            Limit("鉄筋の径と強度", "Size and strength of the bar",
                  f"d ≤ {knobs.TESTED_REBAR} かつ σ_y ≤ {HIGHEST_ANCHOR_YIELD}", "実験の D25（SD345）を超える", _REBAR),
            grout_anchor.ANCHORAGE,
            NotChecked("ボルトのねじ部と定着用ナット", "A bolt's thread and its anchoring nut", _BOLT),
            NotChecked("コブの周囲の CLT の割裂・せん断と、壁パネルの残存断面の引張",
                       "Splitting or shear of the CLT around the knobs, and tension in the wall's net section"),
            grout_anchor.WITH_SHEAR,
            Condition("コブ定着部には、CLT の開き止め（座付きボルトまたは長ビス）を設ける（5.2.2）。",
                      "The CLT is tied through its thickness at the knobs, with washer-head bolts or long screws "
                      "(§5.2.2)."),
            Condition("コブの形状と間隔、CLT、グラウトは、1箇所の耐力を求めた試験体と同等以上とする。",
                      "The knobs' shape and spacing, the CLT and the grout are at least those with which a knob was "
                      "tested."),
            Condition("コブ定着部の耐力は箇所数に比例するものとする（報告書の仮定。実験は6箇所）。",
                      "The knobs are taken to add up, as the report assumes. It tested six."),
        ]),
        Section("荷重変位関係と部位別の耐力", "Charts", [Charts([
            Chart("荷重変位関係 Load and displacement", "δ [mm]", "T [kN]", [
                through("接合部 Joint", "curve", (0, 0), ("T_y/K_j", "T_y"),
                        *((x, cases((_DUCTILE, "T_3"), otherwise="T_y")) for x in ("min(0.08·L_e, δ_u)", "δ_u"))),
                *allowable_and_demand("T_a", "T", "δ_u"),
            ]),
            Chart("部位別の耐力 Capacity by part", "", "T [kN]", bars("耐力", [
                ("アンカー（規格）", "T_3"), ("アンカー（上限）", "T_3max"), ("コブ定着部", "T_k"),
            ])),
        ], 320)]),
    ],
    summary=("T_a", "mode_a"),
    springs=[Spring("tension", "GJ_KNOB_CURVE(d, L_e, σ_y, σ_u)", _DUCTILE, hysteretic=True),
             Spring("tension", "CURVE_ELASTIC_PLASTIC(K_j, T_y)", f"{_BOLT} または T_k < T_3")],
    sizes=[Size("n", range(knobs.TESTED_KNOBS, 41)), Size("d", grout_anchor.REBAR_SIZES, _REBAR),
           Size("d", grout_anchor.BOLT_SIZES, _BOLT)],
    steel_weight=f"A·L_e·{STEEL_DENSITY}",
    shared=alike("k_d K_m σ_y σ_u σ_max", d="anchor"),
)
