"""A CLT wall or lintel, on its gross section."""

from tsjxl.calc import NO_UNIT
from tsjxl.calc.clt import grades
from tsjxl.calc.standards.members import MOST_SLENDER
from tsjxl.equations import cases
from tsjxl.methods import sketches
from tsjxl.methods.common import allowable, own_factors
from tsjxl.methods.common.allowable import AIJ
from tsjxl.methods.common.lines import EXAMPLE, choice
from tsjxl.methods.member_lines import ASSUMED, buckling_factor, force, number
from tsjxl.methods.method import GRADE, Method, Stiffness
from tsjxl.methods.model import Check, Condition, Input, Limit, NotChecked, Note, Section, Step, argument

_WALL, _LINTEL = '部材 = "壁"', '部材 = "まぐさ"'
_ON_TIMBER = f'{_WALL} かつ 支持 = "床・土台"'
_REPORT, _PROPOSED = "CLT 報告書", "未確認の案\nunconfirmed"
_STRESS = "N/mm²"
# The secant has no value from the Euler load on. Held just short of it, the ratio stays a number and goes on rising.
_NEAR_EULER = 0.999
# Each strength that has a proposal: its symbol, its key among a grade's values, its names, and that of Mx60-5-5.
_NORMAL = (
    ("F_c", "fc", "圧縮", "compression", 8.1),
    ("F_t", "ft", "引張", "tension", 6),
    ("F_bi", "fb_in", "面内曲げ", "bending in plane", 8.1),
    ("F_bo", "fb_out", "面外曲げ", "bending out of plane", 10.37),
)


# fmt: off
def _of_the_grade(symbol: str, ja: str, en: str, field: str, words: str, unit: str = _STRESS, digits: int = 2) -> Step:
    row = grades.Proposal._fields.index(field) + 2
    return Step(symbol, ja, en, "", unit, "" if unit == NO_UNIT else _PROPOSED, digits,
                call=f"INDEX(CLT_GRADE_DETAIL({GRADE}, θ), {row}, 2)", words=words)


def _magnifier(symbol: str, ja: str, en: str, euler: str) -> Step:
    return Step(symbol, f"{ja}曲げの増大率", f"Magnifier {en}", f"1/cos((π/2)·√(min(P_u/{euler}, {_NEAR_EULER})))",
                source=f"{_REPORT}\n式5.3.9", digits=3, call=f"CLT_MAGNIFIER(min(P_u, {_NEAR_EULER}·{euler}), {euler})")


_PANEL = [
    choice("部材", "部材の種類", "Kind of member", "壁", "まぐさ"),
    Input(GRADE, grades.GRADE, "Mx60-5-5", note="等級-層数-プライ数\nGrade, layers and plies"),
    Input("θ", argument("CLT_GRADE_E", "axis", ja="材軸の方向", en="Axis along the member"), "強軸",
          note="材軸は、壁では鉛直、まぐさでは水平\nUpright in a wall, and level in a lintel",
          words={"強軸": 0, "弱軸": 90}),
    number("h_0", "ラミナ厚", "Thickness of a ply", "mm", (10, 100), 30),
    number("L", "長さ", "Length", "mm", (100, 50_000), 1000, note="まぐさではスパン\nA lintel's span"),
    number("H", "高さ", "Height", "mm", (100, 50_000), 3000, note="まぐさではせい\nA lintel's depth"),
    number("k_o", "面外の座屈長さ係数", "Buckling length factor, out of plane", "", (0.5, 3), 1),
    number("k_i", "面内の座屈長さ係数", "Buckling length factor, in plane", "", (0.5, 3), 2),
    Input("φ", argument("CLT_NCR", "phi", ja="曲げ剛性の低下率"), 0.85, f"{_REPORT} 5.3.2",
          hint="直交層が連続する構成（3-4）は 0.8"),
    Input("κ", argument("CLT_WALL_QU", "peak"), 1.5, ASSUMED),
    number("G", "面内のせん断弾性係数", "Shear modulus in plane", _STRESS, (10, 2000), 500, source=EXAMPLE,
           note="解析用の剛性だけに用いる\nOnly for the stiffness GA"),
]
_STRENGTHS = [
    *(number(symbol, f"{ja}の基準強度", f"Strength in {en}", _STRESS, (0.05, 100), example, source=_PROPOSED)
      for symbol, _, ja, en, example in _NORMAL),
    Input("F_si", argument("CLT_WALL_QU", "fs"), 2.7, "GJ 報告書", "幅の狭いパネルでは下がる\nLower in a narrow panel"),
    number("F_so", "面外せん断の基準強度", "Shear strength out of plane", _STRESS, (0.05, 10), 1.2,
           source=f"{_REPORT}\n実験値"),
    choice("確認", "基準強度の確認", "Whether the strengths are confirmed", "未確認", "確認済み",
           note="告示またはメーカーの表と照合する\nAgainst the notice, or the maker's table"),
]
_FOOT = [
    choice("支持", "壁を受ける材", "What the wall stands on", "床・土台", "基礎・鋼材", used_if=_WALL),
    Input("F_cv", argument("AIJ_BEARING", "fcv"), 6, "すぎ", "床または土台の値\nOf the floor or the sill",
          used_if=_ON_TIMBER),
    number("ξ", "圧縮域の長さの比", "Share of the length that M presses", "", (0.05, 0.5), 0.25, source=ASSUMED,
           used_if=_ON_TIMBER),
    number("a", "壁端から引張材までの距離", "From the wall's end to its tie", "mm", (0, 25_000), 100,
           only_if="a < L/2", used_if=_ON_TIMBER),
]
_LOADS = [
    force("N_c", "設計用圧縮力", "Design compression", 120, "compression"),
    force("N_t", "設計用引張力", "Design tension", 0, "tension"),
    force("Q", "面内のせん断力", "Shear in plane", 40, "shear"),
    force("M", "面内の曲げモーメント", "Moment in plane", 50, "moment"),
    force("Q_o", "面外のせん断力", "Shear out of plane", 1.5, "shear_minor"),
    force("M_o", "面外の曲げモーメント", "Moment out of plane", 1.2, "moment_minor"),
    Input("e", argument("CLT_PMAX", "eccentricity", ja="軸力の面外の偏心距離", en="Eccentricity out of plane"), 15,
          EXAMPLE),
    *allowable.basis("基準強度", "the strengths"),
    *own_factors.inputs("パネルの強さ", "the panel"),
]

METHOD = Method(
    "clt-wall/壁",
    "CLT 壁・まぐさの検定",
    "CLT wall or lintel: shear, axial force, bending, buckling and bearing",
    f"全断面に対する仮定の式。座屈低減率とめり込みは{AIJ}、曲げの増大は {_REPORT} 第5章",
    [
        Section("パネルの形状", "Geometry", [sketches.shear_wall(_WALL)]),
        Section("パネル", "Panel", _PANEL),
        Section("基準強度（全断面に対して）", "Strengths, on the gross section", _STRENGTHS),
        Section("壁脚", "Foot of the wall", _FOOT),
        Section("設計用応力", "Forces", _LOADS),
        Section("等級による値", "Values of the grade", [
            _of_the_grade("n", "プライ数", "Plies", "plies", "等級の名称による", NO_UNIT, 0),
            _of_the_grade("n_w", "有効なプライ数", "Working plies", "working", "表面の直交層を除く", NO_UNIT, 0),
            _of_the_grade("E_i", "面内のヤング係数", "Modulus in plane", "e_in", "ΣE_j·A_j/A_0（直交層は 0）",
                          digits=0),
            _of_the_grade("E_o", "面外のヤング係数", "Modulus out of plane", "e_out", "ΣE_j·(I_j + A_j·z_j²)/I_0",
                          digits=0),
            *(_of_the_grade(f"{symbol}0", f"{ja}の基準強度の案", f"Proposal in {en}", key, "等級と軸による案")
              for symbol, key, ja, en, _ in _NORMAL),
            Note(f"CLT の告示（平13国交告1024）は未読で、{AIJ}の第5章は CLT を対象としない。ヤング係数と基準強度の案、"
                 "および「仮定」とした式には出典がなく、設計者が確認する。",
                 "告示1024 was not read, and AIJ's chapter 5 excludes CLT. The moduli, the proposals and the equations "
                 "marked as assumed have no source, and the engineer confirms them."),
        ]),
        Section("断面と座屈", "Section and buckling", [
            Step("t", "パネルの厚さ", "Thickness", "n·h_0", "mm", digits=1),
            Step("t_w", "有効な厚さ", "Working thickness", "n_w·h_0", "mm", digits=1),
            Step("D", "断面のせい", "Depth of the section", cases((_WALL, "L"), otherwise="H"), "mm", digits=0),
            Step("l", "材長", "Length of the member", cases((_WALL, "H"), otherwise="L"), "mm", digits=0),
            Step("λ", "細長比（大きい方）", "Slenderness, the greater", "√12·max(k_o·l/t_w, k_i·l/D)", source=ASSUMED,
                 digits=1),
            buckling_factor("η", "λ", f"{AIJ} 式5.4\nを準用"),
            Step("P_eo", "面外のオイラー荷重", "Euler load out of plane", "π²·φ·E_o·(D·t³/12)/(k_o·l)²/10³", "kN",
                 f"{_REPORT}\n式5.3.11", 1),
            Step("P_ei", "面内のオイラー荷重", "Euler load in plane", "π²·φ·E_i·(t·D³/12)/(k_i·l)²/10³", "kN", ASSUMED,
                 1),
            Step("N_u", "圧縮強さ", "Compressive strength", "min(η·F_c·t·D/10³, P_eo, P_ei)", "kN", ASSUMED, 1),
            Step("Q_u", "面内せん断強さ", "Shear strength in plane", "F_si·t·D/κ/10³", "kN", ASSUMED, 1,
                 call="CLT_WALL_QU(t, D, F_si, κ)"),
        ]),
        Section("許容耐力", "Allowable capacities", [
            own_factors.factor("パネルの強さ", "the panel"),
            Step("Q_a", "許容面内せん断力", "Allowable shear in plane", "k_t·Q_u", "kN", ASSUMED, 1, result=True),
            Step("Q_oa", "許容面外せん断力", "Allowable shear out of plane", "k_t·F_so·t_w·D/1.5/10³", "kN", ASSUMED,
                 1),
            Step("N_ca", "許容圧縮力", "Allowable compression", "k_t·N_u", "kN", ASSUMED, 1, result=True),
            Step("N_ta", "許容引張力", "Allowable tension", "k_t·F_t·t·D/10³", "kN", ASSUMED, 1),
            Step("M_a", "許容面内曲げモーメント", "Allowable moment in plane", "k_t·F_bi·(t·D²/6)/10^6", "kN·m",
                 ASSUMED),
            Step("M_oa", "許容面外曲げモーメント", "Allowable moment out of plane", "k_t·F_bo·(D·t²/6)/10^6", "kN·m",
                 ASSUMED),
            own_factors.note("CLT の許容応力度の告示は確認できていない",
                             "The notice on allowable stresses was not read"),
            *allowable.BASIS_NOTES,
        ]),
        Section("圧縮力による曲げの増大", "Moments, magnified by compression", [
            Step("P_u", "係数で割り増した圧縮力", "Compression over the factor", "N_c/k_t", "kN", digits=1),
            _magnifier("α_i", "面内", "in plane", "P_ei"),
            _magnifier("α_o", "面外", "out of plane", "P_eo"),
            Step("M_d", "検定する面内の曲げモーメント", "Moment in plane, as checked", "α_i·M", "kN·m"),
            Step("M_od", "検定する面外の曲げモーメント", "Moment out of plane, as checked",
                 "α_o·(M_o + max(N_c, N_t)·e/10³)", "kN·m"),
            Note("割り増した圧縮力がオイラー荷重に達しており、パネルは不安定である。曲げモーメントは目安にすぎない。",
                 "The factored load has reached the Euler load, so the panel is unstable and the moments are only "
                 "nominal.", f"P_u > {_NEAR_EULER}·min(P_eo, P_ei)"),
        ]),
        Section("床・土台のめり込み", "Bearing on the floor or sill", [
            allowable.TIMBER_FACTOR,
            Step("N_va", "めり込みの許容圧縮力", "Compression that the timber bears", "k_w·F_cv·t·L/10³", "kN",
                 f"{AIJ} 式5.10", 1, used_if=_ON_TIMBER),
            Step("M_va", "めり込みの許容曲げモーメント", "Moment that the timber bears", "ξ·N_va·(L − a − ξ·L/2)/10³",
                 "kN·m", ASSUMED, used_if=_ON_TIMBER),
            Note("圧縮力は壁の全長に、曲げの圧縮合力は端部の ξ·L に一様に分布するとし、両者の支圧応力度を加える。",
                 "Compression spreads over the whole length, and the moment's over ξ·L at the end. The two stresses "
                 "are added.", _ON_TIMBER),
        ]),
        Section("検定", "Check", [
            Check("R_1", "面内せん断", "Shear in plane", "Q/Q_a"),
            Check("R_2", "面内と面外のせん断", "Both shears", "Q/Q_a + Q_o/Q_oa", source=ASSUMED),
            Check("R_3", "圧縮・座屈", "Compression and buckling", "N_c/N_ca"),
            Check("R_4", "引張", "Tension", "N_t/N_ta"),
            Check("R_5", "面内曲げ", "Bending in plane", "M_d/M_a"),
            Check("R_6", "軸力と曲げ", "Axial force and bending", "max(N_c/N_ca, N_t/N_ta) + M_d/M_a + M_od/M_oa",
                  source=ASSUMED),
            Check("R_7", "めり込み", "Bearing", "N_c/N_va + M/M_va", _ON_TIMBER, source=ASSUMED),
            *(Limit(f"{ja}の基準強度", f"Strength in {en}", f"{symbol} ≤ {grades.ALLOWANCE}·{symbol}0",
                    f"{ja}の基準強度が案を超える。軸や方向の取違えの疑い") for symbol, _, ja, en, _ in _NORMAL),
            Limit("面外せん断の基準強度", "Shear strength out of plane", f"F_so ≤ {grades.MOST_ROLLING_SHEAR}",
                  "面外せん断の基準強度が高い。面内の値との取違えの疑い"),
            Limit("細長比", "Slenderness", f"λ ≤ {MOST_SLENDER}", f"細長比が柱の限度 {MOST_SLENDER} を超える", _WALL),
            NotChecked("ねじり、横座屈、クリープによる偏心の増大、火災時の耐力、接合部とその断面欠損。",
                       "Torsion, lateral buckling, eccentricity that grows with creep, fire, and the joints with what "
                       "they cut away."),
            NotChecked("まぐさのたわみと、支点のめり込み。", "A lintel's deflection, and bearing at its supports.",
                       _LINTEL),
            Condition("両端は面外に移動しないものとし、パネルに開口や切欠きはない。ラミナはすべて同じ厚さとする。",
                      "Both ends are held out of plane. The panel has no opening or notch, and its plies are equally "
                      "thick."),
        ]),
    ],
    summary=("Q_a", "N_ca"),
    caveat=Note("CLT の基準強度は未確認である。", "The CLT's strengths are unconfirmed.", '確認 = "未確認"'),
    stiffnesses=[
        Stiffness("EA", "E_i·t·D/10³", "kN"),
        Stiffness("EI", "E_i·t·D³/12/10^9", "kN·m²"),
        Stiffness("EI_minor", "E_o·D·t³/12/10^9", "kN·m²"),
        Stiffness("GA", "G·t·D/10³", "kN"),
    ],
    timber_volume="t·L·H/10^9",
    dimensions={"長さ": "L", "高さ": "H"},
    is_a_wall='部材 = "壁"',
    graded={**{symbol: key for symbol, key, *_ in _NORMAL}, "F_si": "fs_in", "F_so": "fs_out", "確認": "state"},
)
