"""A beam or column of glulam or sawn timber, by AIJ's chapter 5."""

from collections.abc import Iterable
from dataclasses import replace

from tsjxl.calc.standards import members, timber
from tsjxl.calc.standards.conditions import LONG
from tsjxl.equations import cases
from tsjxl.methods import sketches
from tsjxl.methods.common import allowable
from tsjxl.methods.common.allowable import AIJ, IN_LONG_TERM, LAW
from tsjxl.methods.common.lines import EXAMPLE, choice
from tsjxl.methods.member_lines import ASSUMED, buckling_factor, force, number
from tsjxl.methods.method import Method, Size, Stiffness
from tsjxl.methods.model import (
    DURATION,
    OWN_NUMBERS,
    Check,
    Condition,
    Input,
    Limit,
    NotChecked,
    Note,
    Section,
    Step,
    argument,
    only_when,
)

_STRESS, _NONE = "N/mm²", "なし"
_KINDS = {kind: words[0] for kind, words in members.KIND.options}
_SAWN, _MIXED = (f'種類 = "{_KINDS[kind]}"' for kind in (timber.SAWN, timber.MIXED))
_LISTED_E, _OWN_E = 'ヤング係数 = "等級の値"', f'ヤング係数 = "{OWN_NUMBERS}"'
_NOTCHED, _END_NOTCHED = f'切欠き ≠ "{_NONE}"', f'支点切欠き ≠ "{_NONE}"'
_MAY_REVERSE, _END_MAY_REVERSE = '切欠き = "圧縮側"', '支点切欠き = "圧縮側"'
_SAGS, _SIMPLE = 'たわみ ≠ "検定しない"', 'たわみ = "単純梁"'
_BEARS, _POST = 'めり込み ≠ "検定しない"', 'めり込み = "柱の下"'
_SEATED = 'めり込み = "端部支点" または めり込み = "中間支点"'
_CHARS = f'燃えしろ ≠ "{_NONE}"'
_BURNS = f"{_CHARS} かつ ({IN_LONG_TERM})"
_FIRE_NOTICES = "告示1901, 1902\n1358, 195"
_BOTH_WAYS = "向きが反転するときの値。しなければ 0\nIts size if it reverses, or else 0"


# fmt: off
def _listed(symbol: str, ja: str, en: str, name: str, used_if: str = "") -> Step:
    return Step(symbol, ja, en, "", _STRESS, "告示1452, 1024" * (name != "E"), 0 if name == "E" else 1,
                f'TIMBER_F(強度等級, "{name}", 樹種)', words="等級と樹種による", used_if=used_if)


def _size_factor(symbol: str, ja: str, en: str, depth: str) -> Step:
    def of(kind: str) -> str:
        exponent, standard, greatest = members.SIZE_EFFECT[kind]
        power = f"{exponent:g}" if kind == timber.SAWN else f"(1/{1 / exponent:g})"
        return f"min(1, ({standard}/min({depth}, {greatest}))^{power})"

    return Step(symbol, f"寸法効果係数（{ja}）", f"Size factor, {en}",
                cases((_SAWN, of(timber.SAWN)), (_MIXED, of(timber.MIXED)), otherwise=of(timber.UNIFORM)),
                source=f"{AIJ} 式402.2", digits=3, call=f"AIJ_KZ({depth}, 種類)")


def _lateral_factor(symbol: str, cs: str, call: str = "") -> Step:
    equation = cases((f"{cs} ≤ 10", "1"), (f"{cs} ≤ 22.2", f"1.27 − 0.027·{cs}"), otherwise=f"330/{cs}²")
    return Step(symbol, "横座屈補正係数", "Lateral buckling factor", equation, source=f"{AIJ} 表5.3", digits=3,
                call=call)


def _char_depth() -> str:
    branches = []
    for rating, (glulam, sawn) in members.CHAR_DEPTHS.items():
        branches += [(f'燃えしろ = "{rating}" かつ {_SAWN}', f"{sawn}"), (f'燃えしろ = "{rating}"', f"{glulam}")]
    return cases(*branches[:-1], otherwise=branches[-1][1])


def _quoted(words: Iterable[object]) -> str:
    return ", ".join(f'"{word}"' for word in words)


_MEMBER = [
    Input("強度等級", replace(timber.GRADE, ja="強度等級"), "E105-F300",
          note="2つの表にある名称は対称異等級構成\nA name in two tables is the mixed grade"),
    Input("樹種", timber.SPECIES, "おうしゅうあかまつ",
          note="表にない等級との組合せは計算不能\nIt must be listed for the grade"),
    choice("ヤング係数", "ヤング係数の根拠", "Source of the modulus", "等級の値", OWN_NUMBERS,
           note=f"JAS 製材は「{OWN_NUMBERS}」\nGraded sawn timber has none listed"),
    number("E_d", "ヤング係数", "Young's modulus", _STRESS, (1000, 30_000), 7000, source=EXAMPLE, used_if=_OWN_E),
    Input("b", argument("AIJ_CB", "b"), 120),
    Input("h", argument("AIJ_CB", "h"), 360),
    number("L", "材長（スパン）", "Length, or span", "mm", (100, 30_000), 5000),
    number("k_x", "座屈長さ係数（h の方向）", "Buckling length over L, along h", "", (0, 3), 1),
    number("k_y", "座屈長さ係数（b の方向）", "Buckling length over L, along b", "", (0, 3), 1),
    number("k_b", "横補剛の間隔の L に対する比", "Distance between restraints, over L", "", (0, 1), 1,
           note="圧縮縁が常に拘束されていれば 0\n0 if the compressed edge is always held"),
    Input("荷重", argument("AIJ_LE", "loading", ja="横座屈に対する荷重の形"), "任意の荷重", f"{AIJ} 表5.4",
          words={ja: name for name, (_, ja) in members.LATERAL_LENGTHS.items()}),
]
_CUTS = [
    choice("切欠き", "中間部の切欠き", "Notch along the span", _NONE, "引張側", "圧縮側"),
    *only_when(_NOTCHED, [
        number("h_1", "その深さ", "Its depth", "mm", (1, 1250), 30, only_if="h_1 ≤ h/4"),
        number("t_l", "集成材のラミナ厚", "Thickness of a glulam's ply", "mm", (5, 100), 30),
    ]),
    choice("支点切欠き", "支点の切欠き", "Notch at a support", _NONE, "引張側", "圧縮側"),
    number("h_2", "その深さ（支点）", "Its depth, at the support", "mm", (1, 1700), 60, only_if="h_2 ≤ h/3",
           used_if=_END_NOTCHED),
    Input("d_h", argument("AIJ_AE_TENSION", "hole"), 0, note="引張に対して\nFor tension", only_if="d_h ≤ h/4"),
]
_SERVICE = [
    choice("たわみ", "たわみの検定", "Deflection", "単純梁", "片持ち梁", "検定しない"),
    *only_when(_SAGS, [
        number("w", "長期の等分布荷重", "Long-term uniform load", "kN/m", (0, 1000), 4, load="other",
               note="自重を含む\nWith its own weight"),
        Input("ψ", argument("CLT_SPAN_RATIO", "creep"), 2, "平12建告1459", hint=f"{AIJ}では 50 年で 2.42"),
        Input("n_d", argument("CLT_SPAN_RATIO", "limit"), 250, "平12建告1459"),
    ]),
    choice("めり込み", "めり込みの検定", "Bearing", "端部支点", "中間支点", "柱の下", "検定しない"),
    choice("位置", "めり込む材の加力位置", "Place on the timber that is pressed", "材端", "材中間", used_if=_BEARS,
           note="余長が 100 mm 以上なら材中間\nThe middle, with 100 mm beyond the load"),
    number("l_v", "支点の掛かり長さ", "Length of the seat", "mm", (10, 3000), 105, used_if=_SEATED),
    *only_when(_POST, [
        Input("F_v", argument("AIJ_BEARING", "fcv", ja="柱を受ける材のめり込みの基準強度"), 6, "すぎ"),
        number("A_m", "ほぞ穴の面積", "Area of the mortise", "mm²", (0, 1e6), 2700, only_if="A_m < b·h"),
    ]),
    choice("燃えしろ", "燃えしろの区分", "Fire rating", _NONE, *members.CHAR_DEPTHS,
           note="無等級材には使えない\nNot for ungraded timber",
           only_if=f'燃えしろ = "{_NONE}" または 強度等級 ≠ "{timber.UNGRADED}"'),
    choice("加熱面", "加熱される面", "Faces that burn", "4面", "3面", used_if=_CHARS,
           note="3面は上面を除く\nThree leave out the top"),
]
_LOADS = [
    force("N_c", "設計用圧縮力", "Design compression", 0, "compression"),
    force("N_t", "設計用引張力", "Design tension", 0, "tension"),
    force("Q", "設計用せん断力", "Design shear", 11, "shear"),
    force("M", "設計用曲げモーメント", "Design moment", 14, "moment"),
    force("Q_y", "弱軸のせん断力", "Minor shear", 0, "shear_minor"),
    force("M_y", "弱軸の曲げモーメント", "Minor moment", 0, "moment_minor"),
    force("Q_r", "反転するせん断力", "Shear that reverses", 0, "shear", taken="reversed", note=_BOTH_WAYS,
          used_if=_END_MAY_REVERSE),
    force("M_r", "反転する曲げモーメント", "Moment that reverses", 0, "moment", taken="reversed", note=_BOTH_WAYS,
          used_if=_MAY_REVERSE),
    *allowable.basis("基準強度", "the strengths", example=LONG),
]
_STRENGTHS = [
    Step("種類", "材の種類", "Kind of timber", "", digits=None, words="等級による",
         call=f"INDEX([{_quoted(_KINDS.values())}], MATCH(TIMBER_KIND(強度等級), [{_quoted(_KINDS)}], 0))"),
    _listed("F_c", "圧縮の基準強度", "Compression", "Fc"),
    _listed("F_t", "引張の基準強度", "Tension", "Ft"),
    _listed("F_b", "曲げの基準強度", "Bending", "Fb"),
    _listed("F_by", "弱軸の曲げの基準強度", "Minor bending", "Fb_width"),
    _listed("F_s", "せん断の基準強度", "Shear", "Fs"),
    _listed("F_sy", "弱軸のせん断の基準強度", "Minor shear", "Fs_width"),
    _listed("F_cv", "めり込みの基準強度", "Bearing", "Fcv", _SEATED),
    _listed("E_0", "等級のヤング係数", "Modulus of the grade", "E", _LISTED_E),
    Step("E", "ヤング係数（採用値）", "Modulus used",
         cases(("K_m = 0.7", "0.85·min(E_0, E_d)"), otherwise="min(E_0, E_d)"),
         _STRESS, f"{AIJ} 4章", 0),
    Note(f"製材の基準強度は平12建告1452 の本文による。集成材、めり込み、ヤング係数は二次資料、{AIJ}（2026年版）は"
         "非公式の転記により、適用する版は設計者が確認する。寸法効果は告示の表でなく規準の式による。",
         "Sawn strengths are from the text of 告示1452. Glulam, bearing and E are from secondary sources, and AIJ's "
         "rules (2026) from an unofficial transcription: confirm them against the governing edition. The size factor "
         "is AIJ's, and not the notice's table."),
]
_SECTION = [
    Step("h_n", "中間部の正味のせい", "Net depth along the span", cases((_NOTCHED, "h − h_1"), otherwise="h"), "mm",
         digits=1),
    Step("h_s", "支点の正味のせい", "Net depth at the support", cases((_END_NOTCHED, "h − h_2"), otherwise="h"), "mm",
         digits=1),
    Step("c_n", "引張側の切欠きの係数", "Factor for a notch in tension",
         cases((f'切欠き = "{_NONE}"', "1"), (f"{_SAWN} または h < 10·t_l", "0.45"), otherwise="0.6"),
         source=f"{AIJ} 式5.12"),
    Step("Z_e", "有効断面係数", "Effective section modulus",
         cases((_MAY_REVERSE, "b·h_n²/6"), otherwise="c_n·b·h_n²/6"),
         "mm³", f"{AIJ} 式5.12", 0,
         cases((_MAY_REVERSE, 'AIJ_ZE(b, h, h_1, 種類, "圧縮側")'), ("c_n = 0.45", 'AIJ_ZE(b, h, h_1, "製材")'),
               otherwise="AIJ_ZE(b, h, h − h_n, 種類)")),
    Step("A_s", "せん断の有効断面積", "Effective area in shear",
         cases((_END_MAY_REVERSE, "b·h_s"), otherwise="b·h_s²/h"),
         "mm²", f"{AIJ} 式5.14", 0,
         cases((_END_MAY_REVERSE, 'AIJ_AE_SHEAR(b, h, h_2, "圧縮側")'), otherwise="AIJ_AE_SHEAR(b, h, h − h_s)")),
    Step("A_t", "引張の有効断面積", "Effective area in tension",
         cases((_NOTCHED, "b·min(0.5·h_n, (1 − √(d_h/h))·h)"), otherwise="b·(1 − √(d_h/h))·h"), "mm²", f"{AIJ} 502", 0,
         "AIJ_AE_TENSION(b, h, h − h_n, d_h)"),
    _size_factor("K_z", "h", "h", "h"),
    _size_factor("K_zy", "b", "b", "b"),
    Step("λ", "細長比（大きい方）", "Slenderness, the greater", "√12·L·max(k_x/h, k_y/b)", source=f"{AIJ} 式5.7",
         digits=1),
    buckling_factor("η", "λ"),
    Step("l_e", "有効横座屈長さ", "Effective length for lateral buckling",
         cases(*((f'荷重 = "{ja}"', f"{times}·k_b·L") for times, ja in list(members.LATERAL_LENGTHS.values())[1:]),
               otherwise=f"{members.LATERAL_LENGTHS['any'][0]}·k_b·L"), "mm", f"{AIJ} 表5.4", 0, "AIJ_LE(k_b·L, 荷重)"),
    Step("C_s", "横座屈細長比", "Lateral slenderness", "√(l_e·h)/b", source=f"{AIJ} 式5.16",
         only_if=f"C_s ≤ {members.MOST_LATERAL_SLENDERNESS}"),
    _lateral_factor("C_b", "C_s", "AIJ_CB(l_e, b, h)"),
]
_CAPACITIES = [
    allowable.TIMBER_FACTOR,
    Step("N_ca", "許容圧縮力", "Allowable compression", "k_w·η·F_c·b·h_n/10³", "kN", f"{AIJ} 式5.2", 1),
    Step("N_ta", "許容引張力", "Allowable tension", "k_w·F_t·A_t/10³", "kN", f"{AIJ} 式5.1", 1),
    Step("M_a", "許容曲げモーメント", "Allowable moment", "k_w·K_z·C_b·F_b·Z_e/10^6", "kN·m", f"{AIJ} 式5.11, 5.15",
         result=True),
    Step("M_ya", "弱軸の許容曲げモーメント", "Allowable minor moment", "k_w·K_zy·F_by·(h_n·b²/6)/10^6", "kN·m",
         f"{AIJ} 式5.11"),
    Step("Q_a", "許容せん断力", "Allowable shear", "k_w·F_s·A_s/1.5/10³", "kN", f"{AIJ} 式5.13", 1, result=True),
    Step("Q_ya", "弱軸の許容せん断力", "Allowable minor shear", "k_w·F_sy·b·h_s/1.5/10³", "kN", f"{AIJ} 式5.13", 1),
    Step("c_v", "加力位置の係数", "Factor for the place of the load",
         cases(('位置 = "材端"', f"{members.END_BEARING}"), otherwise="1"), source=f"{AIJ} 402.3", used_if=_BEARS),
    Step("P_va", "許容めり込み力", "Allowable bearing",
         cases((_POST, "k_w·c_v·F_v·(b·h − A_m)/10³"), otherwise="k_w·c_v·F_cv·b·l_v/10³"), "kN", f"{AIJ} 式5.10", 1,
         used_if=_BEARS),
    *allowable.BASIS_NOTES,
]
_ACTING = [
    Step("M_w", "w による曲げモーメント", "Moment of w", cases((_SIMPLE, "w·L²/8/10^6"), otherwise="w·L²/2/10^6"),
         "kN·m",
         used_if=_SAGS),
    Step("Q_w", "w によるせん断力", "Shear of w", cases((_SIMPLE, "w·L/2/10³"), otherwise="w·L/10³"), "kN",
         used_if=_SAGS),
    Step("M_e", "検定する曲げモーメント", "Moment, at least that of w", "max(M, M_w)", "kN·m"),
    Step("Q_e", "検定するせん断力", "Shear, at least that of w", "max(Q, Q_w)", "kN"),
    Step("M_d", "切欠きの反転を含む曲げモーメント", "The same, for a notch that comes into tension",
         cases((_MAY_REVERSE, "max(M_e, M_r/c_n)"), otherwise="M_e"), "kN·m"),
    Step("Q_d", "切欠きの反転を含むせん断力", "The same, for a notch at the support",
         cases((_END_MAY_REVERSE, "max(Q_e, Q_r·h/h_s)"), otherwise="Q_e"), "kN"),
    Step("P_v", "めり込み力", "Bearing force",
         cases((_POST, "N_c"), ('めり込み = "中間支点"', "2·Q_e"), otherwise="Q_e"),
         "kN", used_if=_BEARS),
    Note("応力が反転すると圧縮側の切欠きは引張側になる。その耐力の低下の分だけ、応力を割り増している。",
         "A force that reverses puts the notch in tension. The force is raised by as much as the capacity then falls.",
         f"{_MAY_REVERSE} または {_END_MAY_REVERSE}"),
    *only_when(_SAGS, [
        Step("M_L", "応力表の長期の曲げモーメント", "The long-term moment given",
             cases((f'{DURATION} = "{LONG}"', "M"), otherwise="0"), "kN·m"),
        Step("EI", "曲げ剛性", "Bending stiffness", "E·b·h³/12/10^9", "kN·m²", digits=1),
        Step("δ_b", "曲げによるたわみ", "Deflection by bending",
             cases((_SIMPLE, "5·max(M_w, M_L)·L²/(48·EI)/10³"), otherwise="max(M_w/4, M_L/3)·L²/EI/10³"), "mm"),
        Step("δ_s", "せん断によるたわみ（G = E/15）", "Deflection by shear", "1.2·max(M_w, M_L)·10^6/((E/15)·b·h)",
             "mm"),
        Step("δ", "クリープを含むたわみ", "Deflection with creep", "ψ·(δ_b + δ_s)", "mm", "平12建告1459", result=True),
        Step("δ_a", "許容たわみ", "Allowed deflection", "L/n_d", "mm", "平12建告1459"),
        Note("与えられた曲げモーメントは、単純梁では等分布荷重、片持ち梁では先端の集中荷重によるものとみなす。",
             "The moment given is taken to come from a uniform load on a simple span, and a tip load on a cantilever."),
    ]),
]
_FIRE = [
    *only_when(_CHARS, [
        Step("c", "燃えしろ", "Char depth", _char_depth(), "mm", _FIRE_NOTICES, 0, "BSL_CHAR(燃えしろ, 種類)",
             words="区分と材の種類による"),
        Step("b_f", "残る幅", "Width that is left", "max(b − 2·c, 1)", "mm", digits=1),
        Step("h_f", "残るせい", "Depth that is left",
             cases(('加熱面 = "3面"', "max(h − c, 1)"), otherwise="max(h − 2·c, 1)"),
             "mm", digits=1),
        Step("h_nf", "同、中間部の正味", "The same, net along the span", "max(h_f + h_n − h, 1)", "mm", digits=1),
        Step("h_sf", "同、支点の正味", "The same, net at the support", "max(h_f + h_s − h, 1)", "mm", digits=1),
        Step("λ_f", "残る断面の細長比", "Its slenderness", "√12·L·max(k_x/h_f, k_y/b_f)", digits=1),
        buckling_factor("η_f", "λ_f"),
        Step("C_sf", "残る断面の横座屈細長比", "Its lateral slenderness", "√(l_e·h_f)/b_f"),
        _lateral_factor("C_bf", "C_sf"),
        Step("k_f", "短期の係数", "Short-term factor", "2·K_m/3", source=f"{LAW} 89条", digits=3),
        Step("N_cf", "残る断面の許容圧縮力", "Its allowable compression", "k_f·η_f·F_c·b_f·h_nf/10³", "kN", digits=1),
        Step("N_tf", "同、許容引張力", "Its allowable tension", "k_f·F_t·b_f·max(A_t/b + h_f − h, 1)/10³", "kN",
             ASSUMED, 1),
        Step("M_f", "同、許容曲げモーメント", "Its allowable moment", "k_f·K_z·C_bf·F_b·c_n·(b_f·h_nf²/6)/10^6",
             "kN·m"),
        Step("M_yf", "同、弱軸の許容曲げモーメント", "Its allowable minor moment", "k_f·K_zy·F_by·(h_nf·b_f²/6)/10^6",
             "kN·m"),
        Step("Q_f", "同、許容せん断力", "Its allowable shear", "k_f·F_s·(b_f·h_sf²/h_f)/1.5/10³", "kN", digits=1),
        Step("Q_yf", "同、弱軸の許容せん断力", "Its allowable minor shear", "k_f·F_sy·b_f·h_sf/1.5/10³", "kN",
             digits=1),
        Note("長期の応力を、残る断面の短期許容耐力と比べる。他の期間では検定しない。切欠きはすべて引張側とみなす。",
             "Long-term forces, and no others, are held against the short-term capacity of what is left. Any notch "
             "counts as in tension."),
    ]),
]

METHOD = Method(
    "timber-member/梁・柱",
    "集成材・製材の梁と柱の検定",
    "Beam or column of glulam or sawn timber",
    "日本建築学会「木質構造設計規準」第4章・第5章、平12建告1452、平13国交告1024",
    [
        Section("部材の形状", "Geometry", [sketches.timber_member()]),
        Section("部材", "Member", _MEMBER),
        Section("切欠きと孔", "Notches and holes", _CUTS),
        Section("たわみ、めり込み、燃えしろの条件", "Deflection, bearing and fire", _SERVICE),
        Section("設計用応力", "Forces", _LOADS),
        Section("基準強度", "Strengths", _STRENGTHS),
        Section("断面と座屈", "Section and buckling", _SECTION),
        Section("許容耐力", "Allowable capacities", _CAPACITIES),
        Section("検定する応力とたわみ", "The forces that are checked, and deflection", _ACTING),
        Section("燃えしろ", "What a fire leaves", _FIRE),
        Section("検定", "Check", [
            Check("R_1", "曲げ・横座屈", "Bending and lateral buckling", "M_d/M_a"),
            Check("R_2", "せん断", "Shear", "Q_d/Q_a"),
            Check("R_3", "2方向のせん断", "Both shears", "√((Q_d/Q_a)² + (Q_y/Q_ya)²)", source=ASSUMED),
            Check("R_4", "圧縮・座屈", "Compression and buckling", "N_c/N_ca"),
            Check("R_5", "引張", "Tension", "N_t/N_ta"),
            Check("R_6", "軸力と曲げ", "Axial force and bending", "max(N_c/N_ca, N_t/N_ta) + M_d/M_a + M_y/M_ya",
                  source=f"{AIJ} 式5.17, 5.23, 5.24"),
            Check("R_7", "細長比", "Slenderness", f"λ/{members.MOST_SLENDER}", "N_c > 0", source=f"{LAW} 43条6項",
                  alone=True),
            Check("R_8", "めり込み", "Bearing", "P_v/P_va", _BEARS),
            Check("R_9", "たわみ", "Deflection", "δ/δ_a", _SAGS, alone=True),
            Check("R_10", "燃えしろ（軸力と曲げ）", "Fire: axial force and bending",
                  "max(N_c/N_cf, N_t/N_tf) + M_e/M_f + M_y/M_yf", _BURNS, source=_FIRE_NOTICES, alone=True),
            Check("R_11", "燃えしろ（せん断）", "Fire: shear", "√((Q_e/Q_f)² + (Q_y/Q_yf)²)", _BURNS,
                  source=_FIRE_NOTICES,
                  alone=True),
            Note("軸力と2方向の曲げの比を加えるのは仮定である。規準に従い、曲げモーメントは圧縮力で割り増さない。",
                 "Adding axial force to both moments is assumed. As in the standard, compression does not magnify the "
                 "moments."),
            Limit("断面の向き", "The section stands on edge", "h ≥ b",
                  "幅がせいより大きい。弱軸の曲げの横座屈は検定されない"),
            Limit("クリープ", "Creep", "ψ ≥ 2", "変形増大係数が木造の値 2 より小さい", _SAGS),
            NotChecked("ねじり（この計算法はねじりを負担しない）、振動、弱軸のたわみ、接合部。",
                       "Torsion, which this method does not take; vibration; deflection sideways; and the joints."),
            NotChecked("たわみ。", "Deflection.", 'たわみ = "検定しない" かつ M > 0'),
            NotChecked("めり込み。", "Bearing.", 'めり込み = "検定しない"'),
            Condition("横補剛は、曲げが反転したときの圧縮縁も拘束する。",
                      "The restraints hold whichever edge is compressed, under a moment that reverses too.", "k_b < 1"),
            Condition("断面は一様な長方形とし、支点はねじれを拘束する。切欠きは剛性と座屈長さに見込まない。",
                      "The section is a constant rectangle, held against twisting at its supports. Notches do not "
                      "change its stiffness or its slenderness."),
        ]),
    ],
    summary=("M_a", "Q_a"),
    stiffnesses=[
        Stiffness("EA", "E·b·h/10³", "kN"),
        Stiffness("EI", "E·b·h³/12/10^9", "kN·m²"),
        Stiffness("EI_minor", "E·h·b³/12/10^9", "kN·m²"),
        Stiffness("GA", "(E/15)·b·h/10³", "kN"),
    ],
    sizes=[
        Size("h", (105, *range(120, 391, 30)), _SAWN),
        Size("h", (105, *range(120, 1201, 30)), f'種類 ≠ "{_KINDS[timber.SAWN]}"'),
        Size("b", (105, 120, 150, 180, 210, 240)),
        Size("強度等級", ("E65-F225", "E75-F240"), f'{_MIXED} かつ {_LISTED_E} かつ 樹種 = "すぎ"'),
        Size("強度等級", ("E95-F270", "E105-F300", "E120-F330"), f'{_MIXED} かつ {_LISTED_E} かつ 樹種 ≠ "すぎ"'),
    ],
    timber_volume="b·h·L/10^9",
    dimensions={"長さ": "L"},
)
