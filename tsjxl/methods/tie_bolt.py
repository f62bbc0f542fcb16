"""A bolt that holds a wall down, with its washer and the timber behind that."""

from dataclasses import replace

from tsjxl.calc.standards import ties
from tsjxl.calc.steel import GRADES, MODULUS, THICKEST_AT_FULL_STRENGTH
from tsjxl.equations import cases
from tsjxl.methods import sketches
from tsjxl.methods.common import allowable
from tsjxl.methods.common.allowable import AIJ, AT_ULTIMATE, LAW
from tsjxl.methods.common.lines import EXAMPLE, STEEL_DENSITY, allowable_and_demand, choice, plate_steel, through
from tsjxl.methods.member_lines import ASSUMED, force, number
from tsjxl.methods.method import Method, Size, Spring
from tsjxl.methods.model import (
    Chart,
    Charts,
    Check,
    Condition,
    Formerly,
    Input,
    Limit,
    NotChecked,
    Note,
    Section,
    Step,
    argument,
    only_when,
)

_OWN_FORCE, _FROM_THE_WALL = '応力 = "引張力"', '応力 = "壁のNとM"'
_STRETCHES, _CONTACT = '伸び ≠ "検定しない"', '圧縮ばね = "あり"'
_DEFORMS = f"{_OWN_FORCE} かつ {AT_ULTIMATE}"
_NOTICE, _JIS, _STRESS = "告示611 第十", "JIS B 1220", "N/mm²"
_THICK = f"√(4·A_b/π) > {THICKEST_AT_FULL_STRENGTH}"
_LOW, _HIGH = GRADES["ABR400"], GRADES["ABR490"]
_BY_THE_WALL = "壁の計算書で検定する\nLeft to the wall's own check"

# fmt: off
_FORCES = [
    choice("応力", "引張力の求め方", "Where the force comes from", "引張力", "壁のNとM",
           hint="解析モデルに引張材のばねがないときは「壁のNとM」"),
    *only_when(_OWN_FORCE, [
        force("T", "設計用引張力", "Design tension", 45, "tension"),
        force("C", "圧縮力", "Compression", 0, "compression",
              note="接触で伝わり、ボルトには働かない\nIt goes by contact"),
    ]),
    force("δ", "終局時の変形", "Deformation at 終局", 0, "deformation", used_if=_DEFORMS,
          note="0 のときは検定しない\nNot checked while 0"),
    *only_when(_FROM_THE_WALL, [
        Input("N", argument("CLT_TIE_FORCE", "n", ja="壁の軸力（引張が正）"), -40, load="tension", taken="signed"),
        force("M", "壁の曲げモーメント", "The wall's moment", 50, "moment"),
        *(replace(entry, note=_BY_THE_WALL, formerly=Formerly(0)) for entry in (
            force("Q", "壁のせん断力", "The wall's shear", 0, "shear"),
            force("Q_o", "壁の面外のせん断力", "Its shear out of plane", 0, "shear_minor"),
            force("M_o", "壁の面外の曲げモーメント", "Its moment out of plane", 0, "moment_minor"),
            force("M_t", "壁のねじりモーメント", "Its torsion", 0, "torsion"),
        )),
        number("L", "壁の長さ", "Length of the wall", "mm", (100, 50_000), 1000),
        number("a", "壁端からボルトまでの距離", "From the wall's end to the bolt", "mm", (0, 25_000), 100,
               only_if="a ≤ L/2 − 50"),
        number("a_c", "壁端から圧縮合力までの距離", "From its other end to the compression", "mm", (0, 25_000), 125,
               source=EXAMPLE, only_if="a_c ≤ L/2"),
    ]),
    *allowable.basis("降伏耐力と木材の強さ", "the yield load and the timber's strength"),
]
_BOLT = [
    Input("呼び", argument("STEEL_ABR_YIELD", "size"), "M20"),
    Input("鋼種", argument("STEEL_ABR_YIELD", "grade"), "ABR490"),
    Input("L_y", argument("BSL_TIE_STRETCH", "length"), 450),
    Input("ε", argument("BSL_TIE_STRETCH", "elongation"), ties.LEAST_ELONGATION, _NOTICE,
          only_if=f'ε ≥ {ties.LEAST_ELONGATION} または 伸び = "検定しない"'),
    choice("伸び", "告示611 の伸びの検定", "Stretch that 告示611 asks for", "基礎", "上下階", "床", "検定しない",
           note="ルート1 では「検定しない」\nRoute 1 does not ask for it"),
    number("B_w", "座金の長さ（壁の面内）", "Length of the washer, along the wall", "mm", (20, 1000), 140),
    number("D_w", "座金の幅（壁の厚さ方向）", "Width of the washer, across the wall", "mm", (20, 1000), 140,
           only_if="D_w ≤ t"),
    number("t_p", "座金の厚さ", "Thickness of the washer", "mm", (1, 100), 19),
    number("c_h", "孔のクリアランス", "Clearance of its hole", "mm", (0, 30), 2),
    Input("F_p", argument("BSL_STEEL", "f", ja="座金の基準強度", en="Strength F of the washer"), "SS400",
          names=plate_steel("t_p")),
]
_TIMBER = [
    number("t", "木材の厚さ", "Thickness of the timber", "mm", (20, 1000), 150),
    number("l_e", "座金から材端までの距離", "From the washer to the timber's end", "mm", (20, 5000), 400),
    number("b_e", "引張に有効な幅", "Width that takes the tension", "mm", (10, 5000), 200, source=EXAMPLE,
           note="座金の両側の合計。開口を除く\nOn both sides of the opening"),
    Input("F_cv", argument("AIJ_BOLT_TENSION", "fcv"), 8.1, EXAMPLE,
          "木口は圧縮、側面はめり込みの値\nFc on end grain, and Fcv on a side"),
    number("F_s", "せん断の基準強度", "Shear strength", _STRESS, (0.05, 20), 2.7, source=EXAMPLE),
    number("F_t", "引張の基準強度", "Tensile strength", _STRESS, (0.05, 100), 6, source=EXAMPLE),
    Input("E_w", argument("CLT_CONTACT_K", "e", ja="座金の下の木材のヤング係数", en="Modulus under the washer"), 3000,
          EXAMPLE),
    choice("圧縮ばね", "接触による圧縮ばね", "A spring for contact", "あり", "なし",
           note="解析用。めり込みは壁の計算書で検定する\nFor an analysis only"),
    *only_when(_CONTACT, [
        Input("A_c", argument("CLT_CONTACT_CURVE", "area"), 37_500, EXAMPLE),
        Input("E_c", argument("CLT_CONTACT_CURVE", "e"), 200, EXAMPLE),
        Input("h_c", argument("CLT_CONTACT_CURVE", "depth"), 150, EXAMPLE),
        Input("F_c", argument("CLT_CONTACT_CURVE", "f"), 6, "すぎ"),
    ]),
]

METHOD = Method(
    "tie-bolt/引張",
    "引きボルトの引張検定",
    "Tie bolt, with its washer and the timber behind it",
    f"{AIJ} 式6.32、平28国交告611、{_JIS}",
    [
        Section("接合部の形状", "Geometry", [sketches.tie_bolt()]),
        Section("設計用応力", "Forces", _FORCES),
        Section("ボルトと座金", "Bolt and washer", _BOLT),
        Section("木材", "Timber", _TIMBER),
        Section("検定する引張力", "The tension that is checked", [
            Step("j", "応力中心間距離", "Lever arm", "L − a − a_c", "mm", digits=0, used_if=_FROM_THE_WALL),
            Step("x", "壁心からボルトまでの距離", "From the wall's axis to the bolt", "L/2 − a", "mm", digits=0,
                 used_if=_FROM_THE_WALL),
            Step("T_d", "ボルトの引張力", "Tension in the bolt",
                 cases((_OWN_FORCE, "T"), ("M·10³ < N·x", "N/2 + M·10³/(2·x)"),
                       otherwise="max(0, (M·10³ + N·(j − x))/j)"), "kN", "釣合い\nequilibrium", 1,
                 call=cases((_OWN_FORCE, "T"), otherwise="CLT_TIE_FORCE(N, M, j, x)"), result=True),
        ]),
        Section("各部の強さ", "Strength of each part", [
            Step("d", "呼び径", "Nominal diameter", cases(*((f'呼び = "{name}"', f"{bolt.d}") for name, bolt in
                 list(ties.BOLTS.items())[:-1]), otherwise=f"{max(ties.BOLTS.values()).d}"), "mm", digits=0,
                 words="呼びによる"),
            Step("A_b", "軸部の断面積", "Area of the shank", "", "mm²", _JIS, 0, "STEEL_ABR_AB(呼び)",
                 words="呼びによる"),
            Step("A_e", "ねじ部の有効断面積", "Stress area of the thread", "", "mm²", _JIS, 0, "STEEL_ABR_AE(呼び)",
                 words="呼びによる"),
            Step("F", "ボルトの基準強度", "Strength F of the bolt",
                 cases((f'鋼種 = "ABR400" かつ {_THICK}', f"{_LOW.f_thick}"), ('鋼種 = "ABR400"', f"{_LOW.f}"),
                       (_THICK, f"{_HIGH.f_thick}"), otherwise=f"{_HIGH.f}"), _STRESS, _JIS, 0,
                 "STEEL_F(鋼種, √(4·A_b/π))",
                 words=f"鋼種による。軸径が {THICKEST_AT_FULL_STRENGTH} mm を超えると下がる"),
            Step("F_u", "ボルトの引張強さ", "Its tensile strength", "", _STRESS, _JIS, 0, "STEEL_FU(鋼種)",
                 words="鋼種による"),
            Step("T_by", "ボルトの降伏耐力", "Yield load of the bolt", "A_e·F/10³", "kN", _JIS, 1,
                 "STEEL_ABR_YIELD(呼び, 鋼種)"),
            Step("T_bu", "ボルトの破断耐力", "Rupture load of the bolt", "A_e·F_u/10³", "kN", _JIS, 1),
            Step("d_h", "座金の孔径", "Hole in the washer", "d + c_h", "mm", digits=1, only_if="d_h < min(B_w, D_w)"),
            Step("A_w", "座金の支圧面積", "Bearing area of the washer", "B_w·D_w − π·d_h²/4", "mm²", digits=0),
            Step("T_p", "座金の曲げ耐力（全塑性）", "Plastic strength of the washer",
                 "2·F_p·t_p²·(min(B_w, D_w) − d_h)/(max(B_w, D_w) − d_h)/10³", "kN", ASSUMED, 1),
            Step("T_v", "座金の下の支圧強さ", "Bearing under the washer", "F_cv·A_w/10³", "kN", f"{AIJ} 式6.32", 1),
            Step("T_s", "座金の先のせん断強さ（2面）", "Shear behind the washer, on two planes",
                 "2·F_s·D_w·l_e/1.5/10³",
                 "kN", ASSUMED, 1),
            Step("T_n", "残存断面の引張強さ", "Tension in the net section", "F_t·t·b_e/10³", "kN", ASSUMED, 1),
            Step("T_o", "ボルト以外の最小の強さ", "Least strength but the bolt's", "min(T_p, K_m·min(T_v, T_s, T_n))",
                 "kN", digits=1),
            Note(f"ボルトの断面積はメーカーの資料、{AIJ}（2026年版）は非公式の転記、告示611 は令7告247 の改正文による。"
                 "「仮定」とした式とばねには出典がなく、設計者が確認する。",
                 "The bolt's areas are from makers' catalogues, AIJ's rules (2026) from an unofficial transcription, "
                 "and 告示611 from its amendment of 2025. The springs, and the equations marked as assumed, have no "
                 "source."),
        ]),
        Section("剛性と変形", "Stiffness and displacement", [
            Step("K_b", "ボルトの剛性", "Stiffness of the bolt", f"{MODULUS}·A_b/L_y/10³", "kN/mm", digits=1),
            Step("K_w", "座金の先の木材の剛性", "Stiffness of the timber behind the washer", "E_w·A_w/l_e/10³", "kN/mm",
                 ASSUMED, 1),
            Step("K", "引張剛性", "Stiffness in tension", "1/(1/K_b + 1/K_w)", "kN/mm", digits=1, result=True),
            Step("T_y", "弾性限の荷重", "Load at the end of the elastic range", "min(T_by, T_o)", "kN", digits=1),
            Step("T_u", "最大荷重", "Peak of the curve", "min(T_bu, T_o)", "kN", digits=1, result=True),
            Step("δ_y", "弾性限の変位", "Displacement at that end", "T_y/K", "mm"),
            Step("δ_u", "終局変位", "Ultimate displacement", "δ_y + (ε·L_y/100 − T_y/K_b)·(T_u − T_y)/(T_bu − T_by)",
                 "mm", ASSUMED),
            Step("K_c", "接触による圧縮剛性", "Stiffness in contact", "E_c·A_c/h_c/10³", "kN/mm", ASSUMED, 1,
                 "CLT_CONTACT_K(A_c, E_c, h_c)", used_if=_CONTACT),
        ]),
        Section("許容耐力", "Allowable capacity", [
            allowable.TIMBER_FACTOR,
            allowable.STEEL_FACTOR,
            Step("T_ab", "ボルトの許容耐力", "Allowable load of the bolt",
                 cases((AT_ULTIMATE, "T_bu"), otherwise="k_s·T_by"), "kN", f"{AIJ} 式6.32\n{LAW} 90条", 1),
            Step("T_ap", "座金の曲げの許容耐力", "Allowable load of the washer", "k_s·T_p", "kN", ASSUMED, 1),
            Step("T_av", "支圧の許容耐力", "Allowable bearing", "k_w·T_v", "kN", f"{AIJ} 式6.32", 1),
            Step("T_as", "木材のせん断の許容耐力", "Allowable shear of the timber", "k_w·T_s", "kN", ASSUMED, 1),
            Step("T_an", "木材の引張の許容耐力", "Allowable tension of the timber", "k_w·T_n", "kN", ASSUMED, 1),
            *allowable.least_part("T_a", "許容引張耐力", "Allowable tension", [
                ("T_ab", "ボルト"), ("T_ap", "座金の曲げ"), ("T_av", "支圧"), ("T_as", "木材のせん断"),
                ("T_an", "木材の引張"),
            ], "mode_a"),
            Note("終局では、引張力を荷重変位関係の最大荷重と比べる。",
                 "At 終局 the force is held against the peak of the curve.", AT_ULTIMATE),
            *allowable.BASIS_NOTES,
        ]),
        Section("検定", "Check", [
            Step("δ_r", "必要な伸び量", "Stretch that is asked for",
                 cases(('伸び = "基礎"', f"{ties.STRETCH['base']}"), otherwise=f"{ties.STRETCH['storey']}"), "mm",
                 _NOTICE, 0, used_if=_STRETCHES),
            Step("δ_p", "ボルトの伸び量", "Stretch that the bolt gives", "ε·L_y/100", "mm", digits=1),
            Step("t_r", "座金の最小の厚さ", "Least thickness of the washer", cases(("d ≤ 20", "9"), otherwise="13"),
                 "mm",
                 f"{AIJ} 表6.7", 0, 'AIJ_WASHER(d, "厚さ")', used_if="d ≤ 24"),
            Check("R_1", "引張", "Tension", "T_d/T_a"),
            Check("R_2", "終局時の変形", "Deformation at 終局", "δ/δ_u", f"{_DEFORMS} かつ δ > 0", alone=True),
            Check("R_3", "伸び", "Stretch", "δ_r/δ_p", _STRETCHES, source=_NOTICE),
            Check("R_4", "ボルトの降伏の先行", "Nothing else yields first", "T_bu/T_o", _STRETCHES, source=_NOTICE),
            Limit("座金の厚さ", "Thickness of the washer", "t_p ≥ t_r", f"座金が{AIJ}の表6.7 より薄い", "d ≤ 24"),
            NotChecked("基礎への定着、ボルトの他端、木材の割裂、ボルトの実強度が規格値を上回ること。",
                       "The anchorage, the bolt's other end, splitting, and a bolt that is stronger than specified."),
            NotChecked("終局時の変形（値が与えられていない）。", "Deformation at 終局, since none is given.",
                       f"{AT_ULTIMATE} かつ ({_FROM_THE_WALL} または δ = 0)"),
            NotChecked("告示611 のルート1 が接合部に求める耐力。",
                       "The strength that route 1 of 告示611 asks of a tie.",
                       '伸び = "検定しない"'),
            Condition("ボルトは引張だけを負担する。圧縮は接触で、せん断は別の接合部で伝える。",
                      "The bolt takes only tension. Compression goes by contact, and shear by another joint."),
            Condition("壁の両端に、同じボルトが1本ずつある。", "The wall has one such bolt at each end.",
                      _FROM_THE_WALL),
        ]),
        Section("荷重変位関係", "Load and displacement", [Charts([
            Chart("荷重変位関係 Load and displacement", "δ [mm]", "T [kN]", [
                through("接合部 Joint", "curve", (0, 0), ("δ_y", "T_y"), ("δ_u", "T_u")),
                *allowable_and_demand("T_a", "T_d", "δ_u"),
            ]),
        ], 280)]),
    ],
    summary=("T_a", "mode_a"),
    springs=[Spring("tension", "[[0, 0], [δ_y, T_y], [δ_u, T_u]]"),
             Spring("compression", "CLT_CONTACT_CURVE(A_c, E_c, h_c, F_c)", _CONTACT)],
    sizes=[Size("呼び", tuple(ties.BOLTS)), Size("t_p", (9, 12, 16, 19, 22, 25, 28, 32, 36, 40)),
           Size("B_w", (80, 100, 120, 140, 160, 180, 200, 250, 300))],
    steel_weight=f"(A_b·L_y + A_w·t_p)·{STEEL_DENSITY}",
    dimensions={"長さ": "L"},
    of_a_wall=_FROM_THE_WALL,
)
