"""The tension sheet's drift pins: one pin from the panel's plies, and the group by the report and by AIJ."""

from tsjxl.calc import Choice, Number
from tsjxl.calc.clt import layups
from tsjxl.calc.gj.pins import PY_ALLOWANCE, TESTED_PITCH
from tsjxl.calc.standards import joints, slip, wood
from tsjxl.equations import cases
from tsjxl.methods.common.allowable import (
    AIJ,
    joint_class,
    least_distance,
    least_thickness,
    of_group,
    row_factor,
    species,
)
from tsjxl.methods.common.lines import INFERRED, choice, names_for, steel, tested
from tsjxl.methods.model import (
    OWN_NUMBERS,
    Block,
    Check,
    Grid,
    Hint,
    Input,
    Limit,
    Live,
    Note,
    Plies,
    PlySteps,
    Step,
    argument,
)

FIGURE, GUESSED = "図5.4-4", f"図5.3-5\n{INFERRED}"
BY_REPORT, BY_AIJ = '根拠 = "報告書"', '根拠 = "規準"'
_CALCULATED, _TYPED = '算定 = "計算"', '算定 = "実験値"'
_BLOCK = "(n, d, p, g, e, c, t_c, t_s, F_t, F_s, 面)"
_ONE_PIN = f"{AIJ} 602.1(3)"
_FROM_TESTS = "「実験値」のとき、同じパネルとピンによる値\nIf chosen above: of this panel and pin"
_OF_THE_PANEL = "使用するパネルの全断面に対する値\nOf the panel used, on its gross section"
_PLIES_TO_THE_MIDDLE = 5
_PATTERNS = {name: listed.directions for name, listed in layups.LAYUPS.items() if listed.family == "JAS"}
_REPORTS, _AIJS = "min(P_ru, P_ug, 1.5·P_y)", "min(P_uj, P_uw)"
_LONGEST = joints.LONGEST_ROW
_PITCH, _ = least_distance("s")
_THIN, _THICK = slip.CK["slotted"]


def given(symbol: str, name: str, example: float | str | None, source: str = FIGURE, **more: object) -> Input:
    """An input that is the argument `name` of GJ_DETAIL."""
    return Input(symbol, argument("GJ_DETAIL", name), example, source, **more)  # type: ignore[arg-type]


def _least_row(pins: str) -> str:
    """The equation of the m at which jKn·m reaches `pins`, but for rounding up."""
    branches = [(f"{pins} ≤ 2", pins)]
    for most, (first, middle, fourth) in list(joints.ROW_FACTORS.items())[1:]:
        for number, factor in ((1, first), (3, middle), (4, fourth)):
            branches.append((f"N_y = {number} かつ {pins} ≤ {most * factor:g}", f"{pins}/{factor}"))
    return cases(*branches, otherwise=f"{_LONGEST} + 1")


def _distance(symbol: str, ja: str, en: str, name: str, given: str) -> Check:
    equation, call = (f"{least}/{given}" for least in least_distance(name))
    return Check(symbol, f"{ja}（規準 表6.10）", en, equation, call=call)


def _by_the_rule(equation: str) -> str:
    """The rule takes a whole panel of listed plies, and a pin as long as that is thick."""
    branches = (
        (
            f'構成 = "{name}" かつ l_t = 0 かつ t_s < t_c/{len(grains)} − 1',  # the slit leaves no sliver of a ply
            f"AIJ_PIN_PY(d, F_d, 樹種, t_c/{len(grains)}, {list(grains)}, t_s)",
        )
        for name, grains in _PATTERNS.items()
    )
    return cases(*branches, otherwise=equation)


# fmt: off
LAYOUT = [
    choice("根拠", "木部の耐力の根拠", "Basis of the timber's strength", "報告書", "規準",
           note="「規準」は木質構造設計規準を指す\nThe report, or the AIJ standard"),
    given("n", "pins", 10, note="千鳥2列、偶数 Even, in two staggered rows", only_if="n = 2·⌈n/2⌉"),
    given("d", "d", 16),
    given("p", "pitch", 112, f"{AIJ} 表6.10", example_note="規準の 7d。報告書は 4d と 5d", only_if="p > d"),
    given("g", "gauge", 64, only_if="g > d"),
    given("e", "end_dist", 190, only_if="e > d/2"),
    given("c", "side", 107, "図5.3-2", only_if="c > g + d/2"),
    given("t_c", "thickness", 150),
    given("t_s", "slit", 11, only_if="t_s < t_c"),
    given("F_t", "ft", 9.22, note=_OF_THE_PANEL),
    given("F_s", "fs", 2.7, note=_OF_THE_PANEL),
    given("面", "plane", "最小", "図5.3-2\n相違 differs", words={"破断面1": 1, "破断面2": 2, "最小": 3},
          example_note="図5.4-4 のとり方。根拠の記載はない\nFig. 5.4-4's: the lowest, unexplained"),
    given("δ_c", "clearance", 1),
    given("r_p", "strength_reduction", 1),
    given("r_k", "reduction", 0.5),
    given("r_u", "ru", 1.2, f"{FIGURE}\n相違 differs", example_note="本文は 1.5、計算表は 1.2 The text has 1.5"),
]
PANEL: list[Block] = [
    choice("算定", "ピン1本の耐力と剛性", "A pin's strength and stiffness", "計算", "実験値"),
    given("p_y", "py", None, "", note=_FROM_TESTS, used_if=_TYPED, hint="報告書は厚さ 150、d = 16 で 27.2"),
    given("k", "k", None, "", note=_FROM_TESTS, used_if=_TYPED, hint="報告書は厚さ 150、d = 16 で 37.6"),
    species(example="からまつ"),
    Input("E_0", argument("AIJ_PIN_K", "e", ja="ラミナのヤング係数", en="Modulus of the laminae"), "L90",
          names=names_for("CLT_LAMINA_E")),
    Input("F_d", argument("AIJ_PIN_PY", "fy"), "SS400", names=steel("d", "SS", "SN")),
    Input("l_t",
          Number("Length at each face that the pin does not bear on", "ピン端部の無効長さ（片側）", "mm", 0, 200), 0,
          note="テーパと埋め木の長さ\nThe taper and any plug", only_if="l_t < (t_c − t_s)/2"),
    Input("構成", Choice("Layup", "層構成"), "JAS 5-5", "JAS 3079",
          note="JAS の構成は等厚のラミナとする\nA JAS pattern has equal plies",
          words={name: name for name in (*_PATTERNS, OWN_NUMBERS)}),
    Hint(f"構成が「{OWN_NUMBERS}」のときは、表面から厚さの中央までの層を入力する。",
         "For your own plies, list them from a face to the middle of the panel."),
    Plies([Input("h_i", argument("AIJ_PIN_PY", "t", ja="各層の厚さ（表面から中央まで）",
                                 en="Plies, from a face to the middle"), ()),
           Input("θ_i", argument("AIJ_PIN_PY", "direction", ja="引張力に対する繊維方向", en="Grain, to the load"), (),
                 words={"0": 0, "90": 90})],
          _PLIES_TO_THE_MIDDLE, f'構成 = "{OWN_NUMBERS}"', "構成",
          {name: [(f"t_c/{len(grains)}", f"{grain}") for grain in grains[: (len(grains) + 1) // 2]]
           for name, grains in _PATTERNS.items()}),
]
ONE_PIN: list[Block] = [
    Step("t", "抵抗面の厚さ", "CLT less the slit", "t_c − t_s", "mm", FIGURE, 1),
    Step("F_e0", "樹種グループの支圧強度の係数", "Embedment constant of the group", of_group("embedment"), "N/mm²",
         f"{AIJ} 表6.2", 0),
    Step("F_e", "繊維方向の基準支圧強度", "Embedment strength along the grain", "F_e0·(1 − 0.01·d)", "N/mm²",
         f"{AIJ} 表6.2", call="AIJ_FE(d, 樹種)"),
    Step("M_p", "ピンの全塑性モーメント", "Plastic moment of the pin", "F_d·d³/6", "N·mm", f"{AIJ} 式6.6", 0),
    PlySteps(("h_i", "θ_i"), [
        Step("a_i", "スリットから層までの距離", "From the slit to the ply", "max(0, t/2 − Σ_above(h_i) − h_i)", "mm",
             digits=1),
        Step("t_i", "ピンが支圧する厚さ", "Thickness that the pin bears on",
             "max(0, t/2 − max(Σ_above(h_i), l_t) − a_i)", "mm", digits=1),
        Step("q_i", "単位長さあたりの支圧耐力", "Bearing strength for each mm",
             cases(("θ_i = 0", "F_e·d"), otherwise="F_e·d/(1.35 + 0.015·d)"), "N/mm", f"{AIJ} 表6.2", 1),
        Step("Q_i", "層の支圧耐力", "Bearing strength of the ply", "q_i·t_i", "N", _ONE_PIN, 0),
        Step("S_i", "同、スリットまわりのモーメント", "Its moment about the slit", "Q_i·(a_i + t_i/2)", "N·mm",
             _ONE_PIN, 0),
        Step("Q_3i", "回転中心より内側の支圧力", "Bearing inside the pivot",
             "q_i·min(t_i, √(a_i² + max(0, Σ(S_i) + M_p − 2·Σ_below(S_i))/q_i) − a_i)", "N", _ONE_PIN, 0),
        Step("Q_4i", "塑性ヒンジより内側の支圧力", "Bearing inside the hinge",
             "q_i·min(t_i, √(a_i² + max(0, 4·M_p − 2·Σ_below(S_i))/q_i) − a_i)", "N", _ONE_PIN, 0),
        Step("t_ei", "繊維方向に換算した厚さ", "Thickness, as if along the grain",
             cases(("θ_i = 0", "t_i"), otherwise=f"t_i/{slip.ALONG_OVER_ACROSS}"), "mm", f"{AIJ} 式6.25", 1),
    ]),
    Step("p_1", "モード 1（めり込み）", "Mode 1, bearing only", "2·Σ(Q_i)/10³", "kN", _ONE_PIN),
    Step("p_3", "モード 3（鋼板位置のヒンジ）", "Mode 3, a hinge at the plate", "2·{2·Σ(Q_3i) − Σ(Q_i)}/10³", "kN",
         _ONE_PIN),
    Step("p_4", "モード 4（木材内にもヒンジ）", "Mode 4, hinges in the timber too", "2·Σ(Q_4i)/10³", "kN", _ONE_PIN),
    Step("p_yc", "ピン1本の降伏耐力（計算値）", "Yield load of one pin, calculated", "min(p_1, p_3, p_4)", "kN",
         _ONE_PIN, call=_by_the_rule("min(p_1, p_3, p_4)")),
    Step("N_y", "ピンの降伏モード", "Yield mode of the pin",
         cases(("p_1 ≤ 1.000001·p_yc", "1"), ("p_3 ≤ p_4", "3"), otherwise="4"), source=_ONE_PIN, digits=0,
         words="耐力が最小となるモード"),
    Step("l", "ピンの有効長さ", "Length of pin that bears", "2·Σ(t_i)", "mm", f"{AIJ} 602.3", 1),
    Step("k_e", "支圧剛性（層の平均）", "Bearing stiffness, mean of the plies", "E_0/(31.6 + 10.9·d)·2·Σ(t_ei)/l",
         "N/mm³",
         f"{AIJ} 式6.24", call="AIJ_BEARING_K(d, E_0)·2·Σ(t_ei)/l"),
    least_thickness("k_e"),
    Step("C_k", "剛性の係数", "Coefficient of the stiffness",
         f"min({_THIN}·l/l_λ, {2 * _THIN - _THICK:g} + {_THICK - _THIN:g}·l/l_λ, {_THICK})", source=f"{AIJ} 表6.4"),
    Step("k_c", "ピン1本の剛性（計算値）", "Stiffness of one pin, calculated", "C_k·k_e·d·l_λ/10³", "kN/mm",
         f"{AIJ} 式6.27", 1,
         call=cases(("l > l_λ", 'AIJ_KJS(d, l, k_e, "slotted")'), otherwise="C_k·k_e·d·l_λ/10³")),
    Step("p_0", "ピン1本の降伏耐力（採用値）", "Yield load of one pin, as used",
         cases((_TYPED, "p_y"), otherwise="p_yc"),
         "kN", result=True),
    Step("k_0", "ピン1本の剛性（採用値）", "Stiffness of one pin, as used", cases((_TYPED, "k"), otherwise="k_c"),
         "kN/mm", digits=1, result=True),
    Note("各モードの計算値は、規準 602.1(3)(c) により、ピンを剛塑性として層ごとの支圧力の釣合いから求めたものである。",
         "As 602.1(3)(c) allows, each mode is the equilibrium of a rigid-plastic pin with the bearing of each ply."),
]
BY_THE_REPORT = [
    Step("a", "短い列の長さ", "Length of the shorter row", "e + (n/2 − 1)·p", "mm", GUESSED, 0),
    Step("b", "長い列の長さ", "Length of the longer row", "a + p/2", "mm", GUESSED, 0),
    Step("a′", "短い列の正味長さ", "Net length of the shorter row", "a − (n/2 − 0.5)·d", "mm", GUESSED, 0),
    Step("b′", "長い列の正味長さ", "Net length of the longer row", "b − (n/2 − 0.5)·d", "mm", GUESSED, 0),
    Step("s", "c-2 のせん断抵抗面長さ", "Length in shear, mode c-2", cases(("面 = 1", "b − (n/2)·d"), otherwise="a′"),
         "mm", "図5.3-2", 0),
    Step("r", "c-2 の引張抵抗面長さ", "Length in tension, mode c-2",
         cases(("面 = 1", "c − d"), ("面 = 2", "c − d/2"), otherwise="c − 1.5·d"), "mm", f"図5.3-2\n{FIGURE}", 0),
    Step("P_1", "破壊モード b", "Mode b", "F_s·2·(a + b)·t/10³", "kN", FIGURE, 1),
    Step("P_2", "破壊モード c-1", "Mode c-1", "{F_s·(a′ + b′) + F_t·(g − d)}·t/10³", "kN", FIGURE, 1),
    Step("P_3", "破壊モード c-2", "Mode c-2", "(F_s·s + F_t·r)·t/10³", "kN", FIGURE, 1),
    Step("P_ug", "CLT集合型破壊耐力", "Block shear strength", "min(P_1, P_2, P_3)", "kN", FIGURE, 1,
         call=f"GJ_PUG{_BLOCK}", result=True),
    Step("P_y", "ピン群の降伏耐力", "Yield load of the pins", "r_p·n·p_0", "kN", FIGURE, 1,
         call="GJ_DP_PY(n, p_0, r_p)"),
    Step("P_ru", "終局強度比による耐力", "Ultimate load of the pins", "r_u·P_y", "kN", FIGURE, 1,
         call="GJ_DP_RUPY(n, p_0, r_p, r_u)", result=True),
]
BY_THE_STANDARD: list[Block] = [
    Step("m", "算入する1列の本数", "Pins counted in a row", f"min(n/2, {_LONGEST})", source=f"{AIJ} 表6.9", digits=0),
    row_factor("K_n", "m", "N_y"),
    Step("P_uj", "ピン群の終局耐力（終局強度比 1.0）", "Ultimate load of the pins, with ru = 1.0", "r_p·2·K_n·m·p_0",
         "kN",
         f"{AIJ} 式6.4", 1, call='r_p·AIJ_PUJ(p_0, m, 2, N_y, "drift pin")', result=True),
    Step("l_e", "破壊面の有効厚さ", "Thickness of the planes that counts", "min(t, 10·d)", "mm", f"{AIJ} 表6.3", 1),
    Step("P_uw", "CLT集合型破壊耐力（準用）", "Block shear strength, by analogy",
         "min(2·F_s·(a′ + b′), max(F_s·(a′ + b′), F_t·(g − d)), max(F_s·s, F_t·r))·l_e/10³", "kN",
         f"{AIJ} 式6.18", 1, call=f"GJ_PUW{_BLOCK}", result=True),
    Note("規準には CLT の鋼板挿入接合の集合型破壊の式がない。報告書と同じ破断面に式6.18 を準用した参考値である。",
         "AIJ has no equation for block shear of a slotted-in plate in CLT. This is eq. 6.18 on the report's planes, "
         "and is only indicative."),
]
CHOSEN: list[Block] = [
    Grid([["項目 Item", "単位", "報告書 The report", "規準 AIJ", "規準 / 報告書"]], [
        ["終局強度比 Ultimate to yield ratio", "–", Live("r_u"), Live("1"), Live("1/r_u")],
        ["1列の本数による低減 Reduction for a row", "–", Live("1"), Live("K_n"), Live("K_n")],
        ["ピン群の終局耐力 The pins", "kN", Live("P_ru", 1), Live("P_uj", 1), Live("P_uj/P_ru")],
        ["CLT集合型破壊耐力 Block shear", "kN", Live("P_ug", 1), Live("P_uw", 1), Live("P_uw/P_ug")],
        ["木部の許容耐力 Allowable, timber", "kN", Live(f"k_w·{_REPORTS}", 1), Live(f"k_w·{_AIJS}", 1),
         Live(f"{_AIJS}/{_REPORTS}")],
        ["ピン間隔の最小値 Least pitch", "mm", Live(f"{TESTED_PITCH}·d", 0), Live(_PITCH, 0),
         Live(f"{_PITCH}/({TESTED_PITCH}·d)")],
    ], (4, 1, 3, 2, 2)),
    Step("P_D", "ピン群の終局耐力（採用値）", "Ultimate load of the pins, as used",
         cases((BY_REPORT, "P_ru"), otherwise="P_uj"), "kN", digits=1),
    Step("P_B", "CLT集合型破壊耐力（採用値）", "Block shear strength, as used",
         cases((BY_REPORT, "P_ug"), otherwise="P_uw"), "kN", digits=1),
    Step("P_0", "木部の基準耐力", "Reference capacity of the timber", "min(P_D, P_B, 1.5·P_y)", "kN", f"{AIJ} 601.2", 1,
         call="AIJ_P0(min(P_D, P_B), P_y)", result=True),
    joint_class("種別", "N_y", "P_D", "P_B"),
    Note("接合種別はドリフトピン接合部だけのものである。JC の部位には地震時のエネルギー吸収を期待せず、"
         "アンカーを塑性化部位とする。",
         "The class is that of the pin joint alone. A JC joint may not dissipate seismic energy: the anchor must.",
         '種別 = "JC"'),
    Note("規準による耐力は、採用した報告書の耐力より小さい。",
         "AIJ's strength is less than the report's, which is used.",
         f"{BY_REPORT} かつ min(P_uj, P_uw) < min(P_ru, P_ug)"),
]
_SHORT_OF = "(P_req − {})·10³/({}·t)"
_SHEARED = "(P_req·10³/(F_s·l_e) − {})/{}"
SIZING = [
    Step("P_req", "木部に必要な耐力", "Strength that the timber needs", "T_3max/K_m", "kN", "5.3.1", 1),
    Step("m_0", "1列に必要な有効本数", "Pins needed in a row, before any factor", "P_req/(2·r_p·p_0)"),
    Step("m_D", "ピンの耐力で決まる1列の本数", "Pins in a row, for their own strength",
         f"{BY_REPORT} のとき m_0/r_u\n{_least_row('m_0')}",
         words="報告書では m_0/r_u、規準では m_0 を表6.9 の低減係数で除した値"),
    Step("m_B", "集合型破壊で決まる1列の本数", "Pins in a row, for block shear", cases(
        (BY_REPORT, "n/2 + max({}, {}, {})".format(_SHORT_OF.format("P_1", "4·F_s·p"),
                                                   _SHORT_OF.format("P_2", "2·F_s·(p − d)"),
                                                   _SHORT_OF.format("P_3", "F_s·(p − d)"))),
        ("F_t·r·l_e/10³ < P_req", "n/2 + " + _SHEARED.format("s", "(p − d)")),
        ("F_t·(g − d)·l_e/10³ < P_req", "n/2 + " + _SHEARED.format("a′ − b′", "(2·(p − d))")),
        otherwise="n/2 + " + _SHEARED.format("2·(a′ + b′)", "(4·(p − d))")),
         words="採用した根拠の集合型破壊耐力が P_req に達する本数"),
    Step("n_req", "靱性確保に必要なピンの本数", "Pins that the anchor's upper bound needs",
         cases((f"{BY_AIJ} かつ m_D > {_LONGEST}", '"該当なし"'), otherwise="2·⌈max(1, m_D, m_B)⌉"), "本", digits=0,
         result=True),
    Step("n_p", "配置するピンの本数", "Pins provided", "n", "本", digits=0, result=True),
]
CHECKS = [
    _distance("R_4", "縁距離", "Edge distance", "e2", "(c − g)"),
    _distance("R_5", "端距離", "End distance", "e1", "e"),
    _distance("R_6", "列間隔", "Spacing of the rows", "r", "g"),
    Check("R_7", "ピン間隔（実験の最小値）", "Pitch, against the closest tested", f"{TESTED_PITCH}·d/p",
          short=("ピン間隔（実験の最小値）", "Pitch")),
    Check("R_8", "実験値の上限（全層の支圧耐力）", "The typed py, against full bearing", "p_y/p_1", _TYPED,
          short=("実験値の上限（全層の支圧耐力）", "The typed py")),
]
LIMITS = [
    *tested(LAYOUT),
    Limit("ドリフトピン間隔", "Spacing of the pins", f"p ≥ {_PITCH}",
          "規準の 7d 未満。報告書の実験（4d、5d）だけが根拠である"),
    Limit("列間隔と端あき", "Gauge and end distance", "g ≥ 4·d かつ e ≥ 100", "報告書の最小値を下回る"),
    Limit("実験値とパネルの整合", "The typed py suits this panel", f"p_y ≤ {PY_ALLOWANCE}·p_yc",
          "入力した降伏耐力がこのパネルの計算値を上回る。厚さ・層構成・樹種・径が同じ実験の値に限る", _TYPED),
    Limit("支圧強度式の適用範囲", "Range of the embedment formula", f"d ≤ {wood.LARGEST_DIAMETER}",
          "支圧強度は実験等による必要がある"),
    Limit("剛性式の適用範囲", "Range of the stiffness formula", "l ≥ l_λ", "パネルが下限厚さより薄い", _CALCULATED),
    Limit("層構成とパネルの厚さ", "The plies reach the slit", "Σ(h_i) ≥ t/2", "入力した層がスリットに届かない",
          f'構成 = "{OWN_NUMBERS}"'),
]
