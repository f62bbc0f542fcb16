"""A grout joint with a sleeve, in tension."""

from tsjxl.calc import Number
from tsjxl.calc.gj.knobs import TESTED_REBAR
from tsjxl.calc.gj.tension import HIGHEST_ANCHOR_YIELD
from tsjxl.calc.steel import MODULUS
from tsjxl.equations import cases
from tsjxl.methods import sketches
from tsjxl.methods.common import allowable, grout_anchor, grout_pins
from tsjxl.methods.common.allowable import AIJ, AT_ULTIMATE, BY_RULE, LAW, OWN_FACTOR
from tsjxl.methods.common.grout_anchor import ANCHOR_D, ANCHOR_FU, ANCHOR_MAX, SOURCE
from tsjxl.methods.common.grout_pins import FIGURE, GUESSED, given
from tsjxl.methods.common.lines import (
    EXAMPLE,
    INFERRED,
    STEEL_DENSITY,
    alike,
    allowable_and_demand,
    bars,
    demand,
    last_point,
    mode,
    plate_steel,
    steel,
    steel_grades,
    through,
)
from tsjxl.methods.method import Method, Size, Spring
from tsjxl.methods.model import (
    DURATION,
    Block,
    Chart,
    Charts,
    Check,
    Condition,
    Input,
    Limit,
    NotChecked,
    Note,
    Section,
    Step,
    argument,
)

_CURVE = "(k_1, k_2, T_1, T_2, d_3, L_3, σ_y, σ_u, c_y, 種類)"
_BOLT = '種類 = "bolt"'
_HIGHEST_LISTED_BOLT = 420  # N/mm², class 6.8 in 平12建告2464
_PARTS = "K_m·P_B, K_m·P_D, P_us"


def _area_if_checked(symbol: str, ja: str, en: str) -> Input:
    return Input(symbol, Number(en, ja, "mm²", 10, 1e5, or_zero=True), 0, note="0 のときは検定しない Not checked if 0")


# fmt: off
STEEL_INPUTS = [
    given("t_p", "plate_t", 9, only_if="t_p ≤ t_s"),
    given("e_L", "edge_l", 40, EXAMPLE, example_note="報告書は 25  The report has 25"),
    given("e_R", "edge_r", 40, EXAMPLE, example_note="報告書は 25  The report has 25"),
    given("d_h", "hole", 17, EXAMPLE, example_note="報告書は控除しない The report deducts none",
          only_if="d_h < min(2·e_L, 2·e_R, √(g² + (p/2)²))"),
    given("F_p", "plate_f", "SS400", "",
          note="許容耐力は基準強度 F による。報告書は 1.1F\nF for the allowable; the report has 1.1F",
          names=plate_steel("t_p")),
    _area_if_checked("A_w", "羽子板の溶接ののど断面積", "Throat area of the tie bolt's welds"),
    given("d_2", "tie_d", 24),
    given("L_2", "tie_l", 100),
    given("σ_y2", "tie_fy", 900, example_note="強度区分 10.9"),
    Input("F_2", argument("BSL_BOLT", "f", ja="羽子板ボルトの基準強度", en="Reference strength of the tie bolt"),
          _HIGHEST_LISTED_BOLT, "平12建告2464",
          example_note="告示の最上位（6.8）の値\nThe notice's highest, class 6.8"),
    given("種類", "anchor", "ボルト", "5.4.1", words={"ボルト": "bolt", "異形鉄筋": "rebar"}),
    given("d_3", "anchor_d", "M24", names=ANCHOR_D),
    _area_if_checked("A_e", "アンカーのねじ部の有効断面積", "Stress area of the anchor's thread"),
    given("L_3", "anchor_l", 800, note="異形鉄筋は埋込みの全長 Whole length of a rebar"),
    given("σ_y", "fy", "ABR490", names=steel("d_3", "ABR", "SD")),
    given("σ_u", "fu", "ABR490", names=ANCHOR_FU, only_if="σ_u ≥ c_y·σ_y"),
    given("σ_max", "fu_max", "ABR490", "5.2.2", names=ANCHOR_MAX, only_if="σ_max ≥ σ_u",
          hint=grout_anchor.UPPER_BOUND_HINT),
    Input("c_y", argument("GJ_TENSION_CURVE", "factor", en="Factor on F at the first break"), 1, "5.4.1\n相違 differs",
          example_note="5.2.1 は 1.1、5.4.1 と計算表は 1  §5.2.1 has 1.1"),
]
LOADS = [demand("T", "設計用引張力", "Design tension", 100, load="tension"),
         *allowable.basis("終局耐力", "the ultimate strength"), allowable.DEFORMATION]
PIN_JOINT = [
    Step("l_d", "ピン間の最短距離", "Shortest distance between rows", "√(g² + (p/2)²)", "mm", GUESSED, 1),
    Step("P_us0", "鋼板の降伏耐力（孔の控除なし）", "Plate yield, as the report has it",
         "F_p·t_p·(e_L + e_R + l_d)/10³", "kN", GUESSED, 1),
    Step("P_us", "鋼板の降伏耐力（孔を控除）", "Plate yield, less the holes",
         cases(("d_h = 0", "P_us0"), otherwise="F_p·t_p·{e_L + e_R + min(l_d − 2·d_h, g − d_h)}/10³"),
         "kN", GUESSED, 1, call="GJ_PLATE_PUS(t_p, e_L, e_R, g, p, F_p, d_h)"),
    Step("P_un", "鋼板の降伏耐力（ピンの径を控除）", "Plate yield, less the pins' own diameter",
         "F_p·t_p·{e_L + e_R + min(l_d − 2·d, g − d)}/10³", "kN", GUESSED, 1,
         call="GJ_PLATE_PUS(t_p, e_L, e_R, g, p, F_p, d)", only_if="d < min(2·e_L, 2·e_R)", used_if="d_h < d"),
    Step("T_1", "DP接合部耐力", "Strength of the pin joint", f"min({_PARTS})", "kN", "5.4.1", 1,
         call=f"GJ_T1({_PARTS})", result=True),
    mode("mode_1", "DP接合部の破壊形式", "What limits the pin joint", "5.4.1", f"GJ_T1_MODE({_PARTS})",
         ("K_m·P_B ≤ T_1", "CLT集合型破壊", "block shear"), ("K_m·P_D ≤ T_1", "ドリフトピン", "pins"),
         ("", "挿入鋼板の降伏", "plate")),
    Step("k_1", "DP接合部の初期剛性", "Stiffness of the pin joint", "K_m·P_y/{P_y/(r_k·n·k_0) + δ_c/2}", "kN/mm",
         f"図5.3-5 推定\n{AIJ} 式6.23", call="K_m·GJ_DP_K(n, p_0, k_0, δ_c, r_k, r_p)"),
]
BOLTS = [
    Step("A_2", "羽子板ボルトの断面積", "Area of the tie bolt", "π·d_2²/4", "mm²", FIGURE, 1,
         call="GJ_BOLT_AREA(d_2)"),
    Step("T_w", "羽子板の溶接部の耐力", "Strength of the tie bolt's welds", "(F_p/√3)·A_w/10³", "kN", f"{LAW} 98条", 1,
         call='BSL_WELD(F_p, "終局")·A_w/10³', used_if="A_w > 0"),
    Step("T_2y", "羽子板ボルトの降伏耐力", "Yield load of the tie bolt", "σ_y2·A_2/10³", "kN", FIGURE, 1,
         call="GJ_BOLT_T(d_2, σ_y2)"),
    Step("T_2", "羽子板の耐力", "Strength of the tie bolt and its welds", "min(T_2y, T_w)", "kN", "5.4.1", 1),
    Step("k_2", "羽子板ボルトの軸剛性", "Stiffness of the tie bolt", f"{MODULUS}·A_2/L_2/10³", "kN/mm", "5.4.1", 1,
         call="GJ_BOLT_K(d_2, L_2)"),
    Step("A_3", "アンカーの断面積", "Area of the anchor", "π·d_3²/4", "mm²", FIGURE, 1, call="GJ_BOLT_AREA(d_3)"),
    Step("T_3y", "アンカーの第一折れ点の荷重", "Yield load of the anchor", "c_y·σ_y·A_3/10³", "kN", FIGURE, 1,
         call="c_y·GJ_BOLT_T(d_3, σ_y)"),
    Step("T_3", "アンカーの破断耐力", "Rupture load of the anchor", "σ_u·A_3/10³", "kN", FIGURE, 1,
         call="GJ_BOLT_T(d_3, σ_u)"),
    Step("T_3max", "アンカーの上限耐力", "Upper-bound rupture load", "σ_max·A_3/10³", "kN", "5.2.2", 1,
         call="GJ_BOLT_T(d_3, σ_max)"),
    Step("T_3e", "アンカーのねじ部の破断耐力", "Rupture load of the anchor's thread", "σ_u·A_e/10³", "kN", digits=1,
         used_if="A_e > 0"),
    Step("k_3", "アンカーの軸剛性", "Stiffness of the anchor", f"{MODULUS}·A_3/L_3/10³", "kN/mm", "5.4.1", 1,
         call="GJ_BOLT_K(d_3, L_3, 種類)"),
]
JOINT = [
    Step("K_j", "接合部全体の剛性", "Stiffness of the joint", "1/(1/k_1 + 1/k_2 + 1/k_3)", "kN/mm", "5.4.1",
         call="GJ_KJ(k_1, k_2, k_3)", result=True),
    Step("T_j", "終局引張耐力", "Ultimate tensile strength", "min(T_1, T_2, T_3)", "kN", "5.4.1", 1,
         call="GJ_TJ(T_1, T_2, T_3)", result=True),
    mode("mode", "終局耐力を決める部位", "The part that sets it", "5.4.1", "GJ_TJ_MODE(T_1, T_2, T_3)",
         ("T_3 ≤ min(T_1, T_2)", "アンカー", "anchor"), ("T_1 ≤ T_2", "DP接合部", "pin joint"),
         ("", "羽子板", "tie bolt")),
    Step("mode_2", "アンカーの次に弱い部位", "The weakest part but the anchor",
         'argmin(T_1, T_2y, T_w, ["DP接合部", "羽子板ボルト", "溶接部"])', digits=None),
    Step("δ_1", "第一折れ点の変位", "Displacement at yield", "T_3y/K_j", "mm", "5.4.1"),
    Step("δ_2", "第二折れ点の変位", "Displacement at 8% strain", "0.08·L_3 + T_3·(1/k_1 + 1/k_2)", "mm", "5.4.1"),
    Step("δ_u", "終局変位", "Ultimate displacement, at 16% strain",
         cases(("T_j ≥ T_3", "δ_2 + 0.08·L_3"), ("T_j ≤ T_3y", "T_j/K_j"),
               otherwise="δ_1 + (δ_2 − δ_1)·(T_j − T_3y)/(T_3 − T_3y)"),
         "mm", f"5.4.1\n{INFERRED}", call=last_point(f"GJ_TENSION_CURVE{_CURVE}", 1)),
]
_ALLOWABLE_PARTS = [("T_a3", "アンカー"), ("T_a1", "木部"), ("T_ap", "挿入鋼板"), ("T_aw", "溶接部"),
                    ("T_a2", "羽子板ボルト")]
ALLOWABLE: list[Block] = [
    allowable.TIMBER_FACTOR,
    allowable.STEEL_FACTOR,
    allowable.timber_part("T_a1", "木部の許容耐力", "Allowable load of the timber", "P_0"),
    allowable.steel_part("T_ap", "挿入鋼板の許容耐力", "Allowable load of the plate", "P_us"),
    Step("T_aw", "溶接部の許容耐力", "Allowable load of the welds", "k_s·T_w", "kN", f"{LAW} 92条", 1,
         used_if="A_w > 0"),
    Step("T_a2", "羽子板ボルトの許容耐力", "Allowable load of the tie bolt",
         cases((OWN_FACTOR, "k_d·T_2y"), otherwise="k_s·min(F_2, σ_y2)·A_2/10³"), "kN", f"{LAW} 90条, 96条", 1,
         call=cases((OWN_FACTOR, "k_d·T_2y"), otherwise=f"BSL_BOLT(min(F_2, σ_y2), {DURATION})·A_2/10³")),
    Step("A_3e", "アンカーの検定断面積", "Area of the anchor that is checked",
         cases(("A_e > 0", "min(A_3, A_e)"), otherwise="A_3"), "mm²", digits=1),
    grout_anchor.allowable_stress(_BOLT, "d_3"),
    grout_anchor.allowable_load("A_3e", _BOLT),
    *allowable.least_part("T_a", "許容引張耐力", "Allowable tension", _ALLOWABLE_PARTS, "mode_a"),
    Note("強度区分 10.9 などの基準強度は告示にないため、羽子板ボルトの値は設計者が定める。",
         "The notice lists no F for high-strength bolts such as class 10.9, so the tie bolt's is the engineer's.",
         f"{BY_RULE} かつ σ_y2 > {_HIGHEST_LISTED_BOLT}"),
    *allowable.BASIS_NOTES,
    Note("アンカーの耐力は降伏耐力を上限とする。破断耐力は、靱性確保の検定と荷重変位関係に用いる。",
         "The anchor counts up to its yield load. Its rupture load serves the ductility checks and the curve.",
         f'{OWN_FACTOR} または ({AT_ULTIMATE} かつ 種類 = "rebar")'),
    Note("終局では、降伏を想定するアンカーボルトを荷重変位関係の最大荷重（ねじ部の破断耐力以下）と比べる。",
         "At 終局 the anchor bolt, which is meant to yield, counts up to its curve's peak, or to its thread's rupture.",
         f"{AT_ULTIMATE} かつ {_BOLT}"),
]
CHECKS = [
    Check("R_1", "引張", "Tension", "T/T_a"),
    Check("R_2", "靱性確保（規格強度）", "The anchor fails first, as specified", "T_3/min(T_1, T_2)",
          call="GJ_DUCTILITY_RATIO(T_1, T_2, T_3)"),
    Check("R_w", "靱性確保（溶接部）", "The anchor fails before the welds", "T_3max/T_w", "A_w > 0"),
    Check("R_3", "靱性確保（上限強度）", "The anchor fails first, upper bound", "T_3max/min(T_1, T_2)",
          call="GJ_DUCTILITY_RATIO(T_1, T_2, T_3max)"),
    Check("R_n", "靱性確保（孔のある鋼板）", "The anchor fails before the net plate", "T_3max/P_un", "d_h < d"),
    Check("R_e", "ねじ部の破断より軸部の降伏が先", "The shank yields before the thread breaks", "T_3y/T_3e", "A_e > 0",
          source="JIS B 1220"),
    *grout_pins.CHECKS,
    allowable.deformation_check("R_δ", "δ_u"),
]
LIMITS = [
    *grout_pins.LIMITS,
    Limit("孔の控除", "Holes are deducted", "d_h ≥ d", "鋼板の孔をピンの径まで控除していない"),
    Limit("スリットと鋼板のすき間", "Gap beside the plate", "t_s − t_p ≤ 2", "実験の 2 mm を超え、ピンの耐力が下がる"),
    Limit("アンカーの径と強度", "Size and strength of the anchor",
          f"d_3 ≤ {TESTED_REBAR} かつ σ_y ≤ {HIGHEST_ANCHOR_YIELD}",
          "定着とひずみ 8%・16% を確認した M27・D25、ABR490 を超える"),
    Limit("ねじ部の断面積", "Area of the thread", "A_e ≤ A_3", "軸部より大きい", "A_e > 0"),
    Limit("ピン群が降伏しないこと", "The pins stay elastic", "K_m·P_y ≥ T_j",
          "終局耐力の前にピンが降伏する（剛性は弾性を仮定）"),
    Limit("アンカーの種類", "Kind of anchor", _BOLT, "異形鉄筋は 260 N/mm² 超で剛性が低下し、実験では抜け出した"),
    Limit("種類と呼び名の整合", "The size is that of a bolt",
          grout_anchor.is_a_listed_rebar("d_3").replace("=", "≠").replace("または", "かつ"),
          "呼び名は異形鉄筋だが、ボルトとして計算している", _BOLT, "呼び名が異形鉄筋のものでない"),
]
LEFT_TO_THE_ENGINEER = [
    grout_anchor.ANCHORAGE,
    NotChecked("アンカーのねじ部（軸部の断面で検定している）", "The anchor's thread: its shank is checked",
               f"A_e = 0 かつ {_BOLT}"),
    NotChecked("羽子板ボルトと挿入鋼板の溶接", "The welds of the tie bolt to the plate", "A_w = 0"),
    NotChecked("羽子板ボルトのねじ部、挿入鋼板の孔の支圧と縁端距離、ドリフトピンのせん断",
               "The tie bolt's thread, bearing and edge distances at the plate's holes, and shear of the pins"),
    NotChecked("壁パネルの残存断面の引張と、ピン群の偏心による曲げ・割裂",
               "Tension in the wall's net section, and bending or splitting if the pin group is eccentric"),
    grout_anchor.WITH_SHEAR,
    Condition("スリーブに定着するボルトには、定着用ナット（六角または丸型）を1個以上設ける。"
              "ナットのない試験体は定着できなかった（5.2.1）。",
              "Each bolt in the sleeve has at least one anchoring nut, hexagonal or round. Without one the tested bolt "
              "did not hold (§5.2.1)."),
    Condition("既製品スリーブとグラウトはアンカーの径に適合するものとし、グラウトを密に充填する。",
              "The ready-made sleeve and its grout suit the anchor's size, and the sleeve is filled."),
    Condition("アンカーボルトは、ねじ部より先に軸部が降伏する ABR ボルトとし、有効長さの範囲で自由に伸びるものとする。",
              "The anchor is an ABR bolt, whose shank yields before its thread breaks and can stretch over its "
              "effective length.", _BOLT),
    Condition("引張力は CLT の表層の繊維方向に働き、挿入鋼板は厚さの中央にある。ピンは先孔に密着させる。",
              "The tension runs along the face grain, the plate is at mid-thickness, and the pins fit their holes."),
]

METHOD = Method(
    "gj-joint/引張",
    "GJ 接合部（既製品スリーブ）の引張検定",
    "Grout joint for a CLT wall, with a sleeve and drift pins: tension",
    SOURCE,
    [
        Section("接合部の形状", "Geometry", [sketches.grout_tension()]),
        Section("設計条件：荷重", "Inputs: load", LOADS),
        Section("設計条件：ドリフトピンの配置と CLT", "Inputs: pins and CLT", grout_pins.LAYOUT),
        Section("設計条件：ピン1本の性能と層構成", "Inputs: one pin, and the plies", grout_pins.PANEL),
        Section("設計条件：鋼材", "Inputs: steel", STEEL_INPUTS),
        Section("ピン1本の降伏耐力と剛性", "One pin", grout_pins.ONE_PIN),
        Section("報告書による木部の耐力", "The timber, by the report", grout_pins.BY_THE_REPORT),
        Section("規準による木部の耐力", "The timber, by the AIJ standard",
                [*grout_pins.BY_THE_STANDARD, allowable.AIJ_EDITION]),
        Section("報告書と規準の比較", "The two side by side", grout_pins.CHOSEN),
        Section("ドリフトピン接合部", "The pin joint", PIN_JOINT),
        Section("羽子板ボルトとアンカー", "Tie bolt and anchor", BOLTS),
        Section("接合部全体の終局耐力と剛性", "The whole joint", JOINT),
        Section("許容耐力", "Allowable capacity", ALLOWABLE),
        Section("ピンの必要本数", "Pins needed", grout_pins.SIZING),
        Section("検定", "Check", [
            *CHECKS,
            *LIMITS,
            Note("報告書の M27 の例（ピン10本、間隔 4d）は、上限強度では靱性確保を満たさない（246.7 < 295.9 kN）。",
                 "The report's own M27 example, with ten pins at 4d, fails at the upper bound (246.7 < 295.9 kN).",
                 "d_3 = 24.85 かつ n = 10 かつ p = 64 かつ R_3 > 1"),
            *LEFT_TO_THE_ENGINEER,
        ]),
        Section("荷重変位関係と部位別の耐力", "Charts", [Charts([
            Chart("荷重変位関係 Load and displacement", "δ [mm]", "T [kN]", [
                through("接合部 Joint", "curve", (0, 0), ("min(δ_1, δ_u)", "min(T_3y, T_j)"), ("min(δ_2, δ_u)", "T_j"),
                        ("δ_u", "T_j")),
                through("min(T1, T2)", "other bound", (0, "min(T_1, T_2)"), ("δ_u", "min(T_1, T_2)")),
                *allowable_and_demand("T_a", "T", "δ_u"),
            ]),
            Chart("部位別の終局耐力 Strength by part", "", "T [kN]", bars("各部位 Each part", [
                ("集合型", "K_m·P_B"), ("ピン", "K_m·P_D"), ("鋼板", "P_us"), ("羽子板", "T_2"), ("アンカー", "T_3"),
            ], "決定部位 Governs")),
        ], 380)]),
    ],
    summary=("T_a", "mode_a"),
    springs=[Spring("tension", f"GJ_TENSION_CURVE{_CURVE}")],
    # The pins' diameter is not sized: the holes, the distances and any tested py belong to it.
    sizes=[Size("n", range(2, 61, 2)), Size("d_3", grout_anchor.BOLT_SIZES, f"{_BOLT} かつ A_e = 0"),
           Size("d_3", grout_anchor.REBAR_SIZES, '種類 = "rebar" かつ A_e = 0'),
           Size("d_2", (16, 20, 22, 24, 27, 30, 33, 36)), steel_grades("F_p", "SS400", "SM490")],
    steel_weight=f"(n·(π·d²/4)·t_c + t_p·(e_L + g + e_R)·b + A_2·L_2 + A_3·L_3)·{STEEL_DENSITY}",
    shared=alike("k_d K_m σ_y σ_u σ_max", d_3="anchor"),
)
