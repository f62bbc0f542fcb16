"""A dowel in any layup. With a side member it has no closed form, so it has no plain edition."""

from dataclasses import replace

from tsjxl.calc import Choice
from tsjxl.calc.clt.layups import LAYUPS
from tsjxl.calc.standards import slip, wood
from tsjxl.equations import cases
from tsjxl.methods import lsb, sketches
from tsjxl.methods.common import allowable, layup
from tsjxl.methods.common import dowel_joint as joint
from tsjxl.methods.common.allowable import AIJ
from tsjxl.methods.common.lines import DIRECTIONS, EXAMPLE, STEEL_DENSITY, choice, steel_grades
from tsjxl.methods.method import Method, Size, Spring
from tsjxl.methods.model import (
    OWN_NUMBERS,
    Block,
    Chart,
    Charts,
    Check,
    Condition,
    Hint,
    Input,
    NotChecked,
    Plies,
    PlySteps,
    Points,
    Section,
    Series,
    Step,
    argument,
    only_when,
)

_METHOD = "極限解析\nlimit analysis"
_CUT = "(h_i, θ_i, l, F_e, 0, α_e, z_0)"
_JOINT = f"d, F, EYT_PLY_T{_CUT}, EYT_PLY_FE{_CUT}, t_si, f_si"
_SAMPLES = 200

_CLAMPED, _SIDE, _SLOTTED = (f'形式 = "{kind}"' for kind in ("clamped", "side", "slotted"))
_WITH_PLATE, _ONE_PLANE = '形式 ≠ "side"', '形式 ≠ "slotted"'
_CUT_BY_A_SLIT = f'{_SLOTTED} かつ 構成 ≠ "{OWN_NUMBERS}"'  # own plies are one half already
_LSB, _DRIFT_PIN, _LAG_SCREW = (f'種類 = "{kind}"' for kind in ("LSB", "ドリフトピン", "ラグスクリュー"))
_BOLTED_LSB = f"{_LSB} かつ {_ONE_PLANE}"
_BY_DENSITY, _BY_SPECIES = '支圧 = "比重（論文）"', '支圧 = "樹種（規準）"'
_SYMMETRIC = " かつ ".join(
    f'構成 ≠ "{name}"' for name, listed in LAYUPS.items() if listed.directions != listed.directions[::-1]
)
_PLAIN_DOWEL = '種類 ≠ "LSB" かつ 集合型 = "検定しない"'  # an LSB's bolt, and typed areas, belong to one diameter
_STIFF = f"{_WITH_PLATE} かつ l_w ≥ max(l_λ, 0)"


def _embedment(group: str) -> str:
    return f"{wood.GROUPS[group].embedment:g}·(1 − 0.01·d)"


def _modulus(kind: str) -> str:
    thin, thick = slip.CK[kind]
    return f"({thin:g} + {thick - thin:g}·min(l_w/l_λ − 1, 1))·k·d·l_λ/10³"


# fmt: off
_PRESSURE = Points(
    {"j": [n / _SAMPLES for n in range(-1, _SAMPLES + 2)], "x": "j·(l + Σ(t_si)) − Σ(t_si)"},
    {"pressure": f"EYT_LAYERED_PRESSURE_AT(x, {_JOINT})"},
)
_INPUTS = [
    Input("形式", Choice("Kind of joint", "接合形式"), "固定鋼板",
          hint="鋼板挿入で層を直接入力するときは、弱い側の半分を鋼板側から入力します。非対称の構成は直接入力に限ります。",
          words={"固定鋼板": "clamped", "側材": "side", "鋼板挿入": "slotted"}),
    choice("種類", "接合具の種類", "Kind of dowel", "LSB", "ドリフトピン", "ボルト", "ラグスクリュー",
           hint=f"頭のないドリフトピンは鋼板添え板に使えません（{AIJ} 602.3）。",
           only_if='種類 ≠ "ドリフトピン" または 形式 ≠ "固定鋼板"'),
    joint.DIAMETER,
    Input("l", argument("EYT_PLY_T", "length"), 150, note="鋼板挿入では片側の長さ One half, if slotted",
          only_if="l ≤ Σ(h_di)"),
    Input("t_0", argument("AIJ_PIN_PY", "slit"), 11, EXAMPLE, "主材の厚さの中央に設ける", only_if=_SYMMETRIC,
          used_if=_CUT_BY_A_SLIT),
    joint.DOWEL_STRENGTH,
    *only_when(_BOLTED_LSB, joint.HEXAGON_BOLT),
    choice("支圧", "支圧強度の求め方", "Source of the embedment strength", "比重（論文）", "樹種（規準）"),
    *only_when(_BY_DENSITY, [joint.DENSITY, Input("α", argument("EYT_PLY_FE", "alpha"), 0.5, "式(6)")]),
    replace(allowable.species(), used_if=_BY_SPECIES),
    *only_when(_WITH_PLATE, [
        Input("E_0", argument("AIJ_BEARING_K", "e"), 6000, EXAMPLE),
        Input("d_0", argument("AIJ_KJ", "clearance"), 0.5, EXAMPLE),
    ]),
    *joint.LOADS,
]
_STRENGTHS: list[Block] = [
    replace(joint.EMBEDMENT, source=f"式(5)\n{AIJ} 表6.2",
            equation=cases((_BY_DENSITY, joint.EMBEDMENT.equation),
                           *((f'樹種 = "{group}"', _embedment(group)) for group in ("J1", "J2")),
                           otherwise=_embedment("J3")),
            call=cases((_BY_DENSITY, joint.EMBEDMENT.call), otherwise="AIJ_FE(d, 樹種)")),
    Step("α_e", "支圧強度比（採用値）", "Across over along the grain",
         cases((_BY_DENSITY, "α"), otherwise="1/(1.35 + 0.015·d)"), source=f"式(6)\n{AIJ} 表6.2", digits=3,
         call=cases((_BY_DENSITY, "α"), otherwise="AIJ_FE(d, 樹種, 90)/AIJ_FE(d, 樹種)")),
    Step("z_0", "主材の表面から接合面までの距離", "From the member's face to the joint face",
         cases((_CUT_BY_A_SLIT, "(Σ(h_i) + t_0)/2"), otherwise="0"), "mm", digits=1),
    Step("θ_f", "表層の繊維に対する加力方向", "Load to the face grain",
         cases((f'{_SLOTTED} かつ 構成 = "{OWN_NUMBERS}"', "INDEX(θ_i, count(h_i))"), otherwise="θ_i[1]"), "°",
         digits=0,
         words="主材の表面の層の繊維方向"),
    PlySteps(("h_i", "θ_i"), [
        Step("h_di", "接合面より先にある厚さ", "Thickness beyond the joint face",
             "max(0, min(h_i, Σ_above(h_i) + h_i − z_0))", "mm", digits=1),
        Step("t_i", "接合具が通る厚さ", "Thickness that the dowel reaches",
             "max(0, min(h_di, l − Σ_above(h_di)))", "mm", digits=1),
        replace(joint.PLY_STRENGTH, equation=joint.PLY_STRENGTH.equation.replace("α", "α_e")),
        Step("t_ki", "支圧剛性で換算した厚さ", "Thickness, weighted by stiffness",
             cases(("θ_i = 0", "t_i"), otherwise=f"t_i/{slip.ALONG_OVER_ACROSS}"), "mm", f"{AIJ} 式6.25", 1),
    ]),
]
_SLIP = only_when(_WITH_PLATE, [
    Step("k", "支圧剛性（各層の平均）", "Bearing stiffness, mean of the plies", "E_0/(31.6 + 10.9·d)·Σ(t_ki)/l",
         "N/mm³",
         f"{AIJ} 式6.24", call="AIJ_BEARING_K(d, E_0)·Σ(t_ki)/l"),
    allowable.least_thickness("k"),
    Step("K_js", "1本のすべり剛性", "Slip modulus of one dowel",
         cases((_SLOTTED, _modulus("slotted")), otherwise=_modulus("one plate")), "kN/mm", f"{AIJ} 式6.27",
         call=cases((_SLOTTED, 'AIJ_KJS(d, l_w, k, "slotted")'), otherwise='AIJ_KJS(d, l_w, k, "one plate")'),
         used_if=_STIFF),
    Step("K_j", "同、クリアランスを含む", "The same, with the clearance", "K_m·(P_y/n)/(d_0 + (P_y/n)/K_js)", "kN/mm",
         f"{AIJ} 式6.22", call="AIJ_KJ(K_js, n_s·p_y, d_0, K_m)", used_if=_STIFF, result=True),
])
METHOD = Method(
    "lsb-joint/任意の層構成",
    "任意の層構成の曲げ降伏型接合のせん断検定",
    "A dowel in any layup: shear, from the exact yield load",
    f"支圧強度は {lsb.SOURCE}または{AIJ}。降伏耐力は剛塑性の極限解析",
    [
        Section("接合部の形状", "Geometry", [
            sketches.layered_dowel(),
            sketches.dowel_layout(),
            Hint("このシートはアドインが必要で、数式版はありません。",
                 "This sheet needs the add-in, and has no plain edition."),
        ]),
        Section("設計条件", "Inputs", _INPUTS),
        Section("主材の層構成", "Plies of the main member", layup.layup_inputs(
            "JAS 5-7", layup.axis_input("繊維直交方向", "表層に対する加力方向", "Load to the face grain", DIRECTIONS),
            moduli=False,
        )),
        Section("側材の層構成（接合面から）", "Plies of the side member: a timber, or a plate of real thickness", [
            Plies([Input("t_si", argument("EYT_LAYERED_PY", "side_t", en="Thickness of each side ply"), ()),
                   Input("f_si", argument("EYT_LAYERED_PY", "side_fe"), ())], 5, _SIDE),
        ]),
        *joint.layout(areas_only_if=_ONE_PLANE),
        Section("支圧強度", "Embedment strength", _STRENGTHS),
        Section("降伏せん断耐力", "Yield load", [
            joint.PLASTIC_MOMENT,
            Step("p_y", "1せん断面の降伏耐力", "Yield load of one shear plane", "", "kN", _METHOD,
                 call=f"EYT_LAYERED_PY({_JOINT})", result=True,
                 words="各層が ±f_i·d で支圧するとき、両側の材が接合面で負担できるモーメントが釣り合うせん断力"),
            Step("mode", "降伏モード", "Governing mode", "", source=_METHOD, digits=None,
                 call=f"EYT_LAYERED_MODE({_JOINT})",
                 words="1：めり込み、2：回転、3：ヒンジ1箇所、4：ヒンジ2箇所。"
                       "s は側材。a, b, … は回転中心・ヒンジのある層（接合面から数える）"),
            Step("n_s", "せん断面の数", "Shear planes of a dowel", cases((_SLOTTED, "2"), otherwise="1"), digits=0),
            Step("P_y", "接合部の降伏せん断耐力", "Yield load of the joint", "n·n_s·p_y", "kN", result=True),
        ]),
        *joint.capacity(
            "α_e",
            joint.ultimate_ratio(f"{AIJ} 表6.8, 602.3, 602.4", ('種類 = "ボルト"', "bolt"),
                                 (f"{_LAG_SCREW} かつ {_CLAMPED}", "lag screw in steel"),
                                 (_LAG_SCREW, "lag screw in timber")),
            Step("l_w", "有効主材厚", "Timber that a dowel bears on", "n_s·l", "mm", digits=1),
            Step("C_r", "割裂破壊定数", "Splitting constant",
                 f"{_BY_DENSITY} のとき {joint.SPLITTING_BY_DENSITY}\n{allowable.of_group('splitting')}", "N/mm¹·⁵",
                 f"{AIJ} 602.1(4)"),
            joint.steel_shear(*(cases((_BOLTED_LSB, bolt), otherwise=f"n_s·(π·d²/4)·{stress}/10³") for bolt, stress in
                                zip(joint.BOLT_SHEAR, ("(F/√3)", 'BSL_STEEL(F, "終局", "せん断")'), strict=True))),
        ),
        Section("すべり剛性（参考）", "Slip modulus, for reference", [*_SLIP, joint.ULTIMATE]),
        Section("検定", "Check", [
            *joint.CHECKS,
            Check("R_3", "ラグスクリューの打込み長さ", "Penetration of a lag screw", "8·d/l", _LAG_SCREW),
            *joint.REMARKS,
            replace(joint.LSB_BY_ANALOGY, when=_LSB),
            replace(joint.BOLT_HELD, when=f"{_BOLTED_LSB} かつ max(F_b, 0) > {joint.HIGHEST_BOLT_F}"),
            replace(joint.LSB_DETAIL, when=_BOLTED_LSB),
            Condition("鋼板は接合具の端部の回転を拘束できる厚さとする。",
                      "The plate is thick enough to clamp the dowel's end.", _CLAMPED),
            Condition("埋込み長さは接合具の先細り部とスリットを含まず、両側で等しい。",
                      "The embedded length leaves out tapers and the slit, and is the same in both halves.", _SLOTTED),
            Condition("ラグスクリューは材の側面に打つ（木口ではない）。",
                      "The lag screw is in side grain, and not in end grain.", _LAG_SCREW),
            Condition("ドリフトピンは先孔に密着させる。"
                      f"部材間が開くおそれがあるときはボルト等を併用する（{AIJ} 602.3）。",
                      "The pins fit their holes, and bolts hold the members together where they might part.",
                      _DRIFT_PIN),
            Condition(f"ラグスクリューの側材を木材とするときは、その厚さを 3d 以上とする（{AIJ} 602.4）。",
                      "A timber side member under a lag screw is at least 3d thick.", f"{_LAG_SCREW} かつ {_SIDE}"),
            replace(joint.PLATE_NOT_CHECKED, when=_WITH_PLATE),
            NotChecked("側材の割裂、集合型破壊、間隔と材縁までの距離、有効断面。",
                       "The side member's splitting, block shear, distances and net section.", _SIDE),
        ]),
        Section("支圧応力の分布と検定比", "Charts", [Charts([
            Chart("降伏時の支圧応力 Bearing pressure at yield", "接合面からの距離（側材は負）x [mm]", "[N/mm²]",
                  [Series("支圧応力 Pressure", "x", "pressure", _PRESSURE)]),
            joint.RATIOS,
        ], 300)]),
    ],
    summary=("Q_a", "mode_a"),
    has_plain_edition=False,
    springs=[Spring("shear", "CURVE_ELASTIC_PLASTIC(n·K_j, P_u)", _STIFF)],
    sizes=[joint.COUNTS, Size("d", (12, 16, 20, 24), _PLAIN_DOWEL),
           steel_grades("F", "SS400", "SNR490", when=_PLAIN_DOWEL)],
    steel_weight=f"n·(π·d²/4)·(l_w + Σ(t_si))·{STEEL_DENSITY}",
    shared=joint.SHARED,
)
