"""What the two dowel sheets share: from one dowel's yield load to the joint's allowable shear, by AIJ's chapter 6.

A sheet gives the steps `p_y`, `mode`, `P_y` (the whole joint), `r_u`, `l_w` (timber that the dowel bears on), `θ_f`
(the face grain), `C_r` and `q_s` (the steel's shear strength, a dowel).
"""

from collections.abc import Sequence
from dataclasses import replace

from tsjxl.calc import Number
from tsjxl.calc.standards import joints, law, wood
from tsjxl.calc.standards.brittle import ROLLING_SHEAR
from tsjxl.equations import cases
from tsjxl.methods.common import allowable
from tsjxl.methods.common.allowable import AIJ, LAW
from tsjxl.methods.common.lines import EXAMPLE, alike, bars, choice, demand, further_demand, steel
from tsjxl.methods.method import Size
from tsjxl.methods.model import (
    Block,
    Chart,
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

ALONG, ACROSS = "θ_f = 0", "θ_f = 90"
_AREAS, _NO_AREAS = '集合型 = "面積を入力"', '集合型 = "検定しない"'
_BRITTLE = f"{ACROSS} または {_AREAS}"
_STRONG_BLOCK = f"{_AREAS} かつ {ALONG}"
_IN_A_ROW = "min(n, n_r) > 1"
_FOR_THE_LOAD = "⌈Q·n/min(Q_a1, Q_a3)⌉"
HIGHEST_BOLT_F = law.HIGHEST_BOLT_F_IN_SHEAR
_REVERSES, _SIDEWAYS = "Q_r > 0", "Q_m > 0"
_LEAST_FS = 1.8  # N/mm², the least that 平12建告1452 gives any species
_OURS = "本ツールの仮定\nour assumption"
SHARED = alike("d l r α F A_b F_b k_d K_m 構成 h_0 n n_r s_1 s_2 e_1 e_2 e_3 h ξ F_s 集合型 F_t")
COUNTS = Size("n", range(1, 61))  # the length of a row is the engineer's, as it must fit the member

# fmt: off
DIAMETER = Input("d", argument("EYT_PY", "d"), 25, "4 章", "LSB は谷径 Root diameter of an LSB")
DENSITY = Input("r", argument("EYT_FE", "density"), 0.309, "表-3")
DOWEL_STRENGTH = Input("F", argument("EYT_PY", "fy"), "SNR490", "4 章", names=steel("d", "SS", "SN"))
LOADS = [demand("Q", "設計用せん断力", "Design shear", 40, load="shear"),
         further_demand("Q_r", "逆向きの設計用せん断力", "Design shear, reversed", "shear", taken="reversed",
                        note="地震や風で向きが変わるとき\nWhere an earthquake or a storm turns it"),
         further_demand("Q_m", "同時に働く直交方向のせん断力", "Shear at right angles, at once", "shear_minor"),
         *allowable.basis("各部の耐力", "each part's strength")]
EMBEDMENT = Step("F_e", "繊維方向の基準支圧強度", "Embedment strength along the grain", "82·(1 − 0.01·d)·r", "N/mm²",
                 "式(5)", call="EYT_FE(d, r)")
PLASTIC_MOMENT = Step("M_y", "接合具の全塑性モーメント", "Plastic moment of the dowel", "(F·d³/6)/10^6", "kN·m",
                      digits=3)
PLY_STRENGTH = Step("f_i", "加力方向の支圧強度", "Strength along the load",
                    cases(("θ_i = 0", "F_e"), otherwise="α·F_e"),
                    "N/mm²", "式(3), (4)")
SPLITTING_BY_DENSITY = "max(0, 39.6·min(r, 0.42) − 4.44)"  # 0.42 is the densest of AIJ's groups
HEXAGON_BOLT = [
    Input("A_b", Number("Stress area of the connecting bolt", "接続ボルトの有効断面積", "mm²", 10, 5000), 157, "2 章",
          example_note="例の値は試験体の M16"),
    Input("F_b", argument("BSL_BOLT", "f", ja="接続ボルトの基準強度", en="Strength F of the connecting bolt"), 420,
          "平12建告2464", example_note="例の値は試験体の強度区分 6.8"),
]
BOLT_SHEAR = (f"{law.BOLT_IN_SHEAR}·min(F_b, {HIGHEST_BOLT_F})·A_b/10³",
              f'BSL_BOLT(min(F_b, {HIGHEST_BOLT_F}), "終局", "せん断")·A_b/10³')


def _distance(symbol: str, ja: str, en: str, example: float, used_if: str = "") -> Input:
    return Input(symbol, Number(en, ja, "mm", 1, 20_000), example, EXAMPLE, used_if=used_if)


def _area(symbol: str, name: str, used_if: str = _STRONG_BLOCK, **changes: str) -> Input:
    return Input(symbol, argument("AIJ_CLT_BLOCK_SHEAR", name, **changes), None, used_if=used_if)


# Each distance, and its name in Table 6.10 under a load along and across the face grain.
_DISTANCES = [
    (_distance("s_1", "加力方向の間隔", "Spacing along the load", 300, _IN_A_ROW), "s", "r"),
    (_distance("s_2", "加力直交方向の間隔", "Spacing across the load", 200, "n > n_r"), "r", "s"),
    (_distance("e_1", "加力側の材縁までの距離", "To the loaded end or edge", 300), "e1", "e2"),
    (_distance("e_2", "側方の材縁までの距離", "To the end or edge at the side", 300), "e2", "e1"),
]
_LAYOUT = Section("本数と配置", "Count and layout", [
    Input("n", Number("Number of dowels", "接合具の本数", low=1, high=1000, whole=True), 4),
    Input("n_r", argument("AIJ_KN", "n", ja="加力方向の1列の本数", en="Dowels in a row along the load"), 2, EXAMPLE,
          "最も長い列の本数。n によらず K_n の算定に用いる\nThe longest row; it sets Kn whatever n is"),
    *(entry for entry, _, _ in _DISTANCES),
    Input("e_3", Number("To the other end", "反対側の材端までの距離", "mm", 1, 20_000, or_zero=True), 300, EXAMPLE,
          "0 のときは e_1 と同じとする\n0 if it is the same as e_1", used_if=ALONG,
          formerly=Formerly(0, "反対側の材端までの距離を e_1 と同じとしています",
                            "the other end is taken to be as far away as e_1")),
    Step("n_req", "必要本数（Q に対して）", "Fewest dowels, for Q",
         # Across the grain a shorter row would split sooner, so the row keeps its length.
         cases(("Q > min(Q, Q_a2)", '"木部が不足"'), (ACROSS, f"max({_FOR_THE_LOAD}, min(n, n_r))"),
               otherwise=_FOR_THE_LOAD),
         source="1列の本数は同じ", digits=0, result=True,
         words="Q·n/min(Q_a1, Q_a3) の切上げ（繊維直交方向では1列分以上）。Q が Q_a2 を超えるときは、"
               "本数を増やしても足りない"),
])


def layout(*, areas_only_if: str = "") -> list[Section]:
    """`areas_only_if` is the condition under which AIJ has an equation for block shear."""
    return [_LAYOUT, Section("木材の脆性破壊の条件", "Inputs for splitting and block shear", [
        Input("h", argument("AIJ_SPLITTING", "h", ja="加力方向の材せい"), 800, EXAMPLE, only_if="h > h_e",
              used_if=ACROSS),
        Input("ξ", argument("AIJ_CROSS_SHEAR", "xi"), 1, f"{AIJ} 式6.15", "材端では 1", used_if=ACROSS),
        Input("F_s", argument("AIJ_CROSS_SHEAR", "fs"), 1.8, EXAMPLE, used_if=_BRITTLE),
        choice("集合型", "集合型破壊", "Block shear", "検定しない", "面積を入力",
               note="面積は規準の図6.7、図6.8 による",
               only_if=areas_only_if and f"{_NO_AREAS} または {areas_only_if}"),
        Input("F_t", argument("AIJ_CLT_BLOCK_SHEAR", "ft"), None, used_if=_STRONG_BLOCK),
        _area("A_et1", "a_et1"), _area("A_er1", "a_er1"), _area("A_et2", "a_et2"), _area("A_es2", "a_es2"),
        _area("A_er2", "a_er2"),
        _area("A_er", "a_er1", f"{_AREAS} かつ {ACROSS}", ja="弱軸加力での底面積",
              en="Area in rolling shear, weak axis"),
    ])]


def _splitting(symbol: str, ja: str, en: str, depth: str) -> Step:
    """The rule knows a group of species, and a sheet may have C_r from a density."""
    return Step(symbol, ja, en, f"2·C_r·min(l_w, 10·d)·√({depth}/(1 − {depth}/h))/10³", "kN", f"{AIJ} 式6.14",
                call=f"{_PER_GROUP}·AIJ_SPLITTING(\"J3\", d, l_w, {depth}, h)", only_if=f"{depth} < h")


def _cross_shear(symbol: str, ja: str, en: str, depth: str) -> Step:
    return Step(symbol, ja, en, f"(2/3)·ξ·{depth}·l_w·F_s/10³", "kN", f"{AIJ} 式6.15",
                call=f"AIJ_CROSS_SHEAR(l_w, {depth}, F_s, ξ)")


def _ratio(symbol: str, ja: str, en: str, along: tuple[str, int, str], across: tuple[str, int, str], used_if: str
           ) -> Step:
    """With Q along and across the face grain: a name in Table 6.10, the angle of the load, and the distance given."""
    sides = ([f"{least}/{given}" for least in allowable.least_distance(name, angle)] for name, angle, given in
             (along, across))
    equation, call = (cases((ALONG, first), otherwise=second) for first, second in zip(*sides, strict=True))
    return Step(symbol, ja, en, equation, source=f"{AIJ} 表6.10", digits=3, call=call, used_if=used_if)


_PER_GROUP = f"(C_r/{wood.GROUPS['J3'].splitting})"
_OTHER_END, _OTHER_EDGE = "e_r", "(h − h_e)"


def _other_directions(alpha: str) -> Section:
    return Section("逆向きと直交方向の許容せん断耐力", "Allowable shear, reversed and at right angles", [
        *only_when(ACROSS, [
            Step("h_r", "反対側の縁と最遠の接合具の距離", "Other edge to farthest dowel", "h − e_1", "mm", digits=0),
            _splitting("P_r1", "逆向きの割裂耐力", "Splitting, reversed", "h_r"),
            _cross_shear("P_r2", "逆向きの繊維直交方向のせん断耐力", "Shear across the grain, reversed", "h_r"),
            allowable.timber_part("Q_r2", "逆向きの木材の破壊で決まる許容耐力", "By the timber breaking, reversed",
                                  "min(P_r1, P_r2, P_uw3)", digits=2),
        ]),
        Step("Q_ar", "逆向きの許容せん断耐力", "Allowable shear, reversed",
             cases((ACROSS, "min(Q_a1, Q_r2, Q_a3)"), otherwise="Q_a"), "kN", result=True),
        *only_when(ALONG, [
            Step("h_m", "側方の縁と最遠の接合具の距離", "Side edge to farthest dowel",
                 cases(("n > n_r", "min(e_2 + (⌈n/n_r⌉ − 1)·s_2, 10^4)"), otherwise="min(e_2, 10^4)"), "mm", digits=0),
            Step("P_m1", "直交方向の割裂耐力（下限）", "Splitting, in a member of any depth",
                 "2·C_r·min(l_w, 10·d)·√(h_m)/10³", "kN", f"{AIJ} 式6.14",
                 call=f'{_PER_GROUP}·AIJ_SPLITTING("J3", d, l_w, h_m, 2·h_m)/√2'),
            Step("P_m2", "直交方向のせん断耐力（材端）", "Shear across the grain, at an end",
                 f"(2/3)·h_m·l_w·min(F_s, {_LEAST_FS})/10³", "kN", f"{AIJ} 式6.15\n平12建告1452",
                 call=f"AIJ_CROSS_SHEAR(l_w, h_m, min(F_s, {_LEAST_FS}))"),
            allowable.timber_part("Q_m1", "直交方向の木部の許容耐力（下限）", "Of the timber at right angles, at least",
                                  f"min({alpha}·P_uj, P_m1, P_m2)", digits=2),
        ]),
        Step("Q_am", "直交方向の許容せん断耐力", "Allowable shear at right angles",
             cases((ALONG, "min(Q_m1, Q_a3)"), otherwise="Q_a"), "kN", _OURS, result=True),
    ])


def capacity(alpha: str, *own: Step) -> list[Section]:
    """`alpha` is the symbol of the embedment's ratio, and `own` are the sheet's steps that these sections take."""
    strong = (f"min(max(A_et1·F_t, {ROLLING_SHEAR}·A_er1), "
              f"max(A_et2·F_t, A_es2·F_s + {ROLLING_SHEAR}·A_er2))/10³")
    reference: list[Block] = [
        Step("j_m", "降伏モードの番号", "Number of the mode",
             cases(*((f'LEFT(mode, 1) = "{n}"', f"{n}") for n in (1, 2, 4)), otherwise="3"), digits=0,
             words="降伏モードの先頭の数字"),
        *own,
        allowable.row_factor("K_n", "n_r", "j_m"),
        Step("P_uj", "接合具の降伏で決まる終局耐力", "Strength if the timber does not break", "K_n·r_u·P_y", "kN",
             f"{AIJ} 式6.4"),
        *only_when(ACROSS, [
            Step("h_e", "加力側の縁と最遠の接合具の距離", "Loaded edge to farthest dowel",
                 cases((_IN_A_ROW, "e_1 + (min(n, n_r) − 1)·s_1"), otherwise="e_1"), "mm", digits=0),
            _splitting("P_uw1", "割裂耐力", "Splitting", "h_e"),
            _cross_shear("P_uw2", "繊維直交方向のせん断耐力", "Shear across the grain", "h_e"),
        ]),
        Step("P_uw3", "集合型破壊の耐力", "Block shear",
             cases((ALONG, strong), otherwise=f"{ROLLING_SHEAR}·A_er/10³"), "kN", f"{AIJ} 式6.20, 6.21",
             call=cases((ALONG, "AIJ_CLT_BLOCK_SHEAR(A_et1, A_er1, A_et2, A_es2, A_er2, F_t, F_s)"),
                        otherwise="AIJ_CLT_BLOCK_SHEAR_WEAK(A_er)"), used_if=_AREAS),
        Step("P_uw", "木材の破壊で決まる終局耐力", "Strength if the timber breaks", "min(P_uw1, P_uw2, P_uw3)", "kN",
             f"{AIJ} 式6.12", used_if=_BRITTLE),
        Step("P_0", "基準終局せん断耐力", "Reference capacity", "min(P_uj, P_uw)", "kN", f"{AIJ} 式6.3", result=True),
        allowable.joint_class("種別", "j_m", "P_uj", "P_0"),
    ]
    return [
        Section("基準終局せん断耐力", "Reference capacity", reference),
        Section("許容せん断耐力", "Allowable shear", [
            allowable.TIMBER_FACTOR,
            allowable.STEEL_FACTOR,
            allowable.timber_part("Q_a1", "接合具の降伏で決まる許容耐力", "By the dowels' yield", "P_uj", digits=2),
            replace(allowable.timber_part("Q_a2", "木材の破壊で決まる許容耐力", "By the timber breaking", "P_uw",
                                           digits=2), used_if=_BRITTLE),
            allowable.steel_part("Q_a3", "鋼材のせん断で決まる許容耐力", "By the steel in shear", "n·q_s", digits=2),
            *allowable.least_part("Q_a", "許容せん断耐力", "Allowable shear",
                                   [("Q_a1", "接合具の降伏"), ("Q_a2", "木材の脆性破壊"), ("Q_a3", "鋼材のせん断")],
                                   "mode_a", digits=2),
        ]),
        _other_directions(alpha),
        Section("間隔と材縁までの距離（必要値／設計値）", "Distances: least over given", [
            Step("e_r", "反対側の材端までの距離（採用値）", "To the other end, as used",
                 cases(("e_3 > 0", "e_3"), otherwise="e_1"), "mm", digits=0, used_if=ALONG),
            *(_ratio(f"ρ_{n}", entry.ja, entry.en, (along, 0, entry.symbol), (across, 90, entry.symbol), entry.used_if)
              for n, (entry, along, across) in enumerate(_DISTANCES, 1)),
            _ratio("ρ_5", "非加力側の材縁までの距離", "To the unloaded end or edge", ("e1 unloaded", 0, _OTHER_END),
                   ("e2 unloaded", 90, _OTHER_EDGE), ""),
            # Along the grain, a force at right angles asks of both ends what a reversed one asks of the other.
            _ratio("ρ_6", "同、逆向き・直交方向の力で", "The same, under those forces", ("e1", 0, _OTHER_END),
                   ("e2", 90, _OTHER_EDGE), f"{_REVERSES} または ({_SIDEWAYS} かつ {ALONG})"),
            _ratio("ρ_7", "直交方向の力での s2", "s2, under the force at right angles", ("r", 90, "s_2"),
                   ("s", 0, "s_2"), f"{_SIDEWAYS} かつ n > n_r"),
            _ratio("ρ_8", "直交方向の力での e2", "e2, under the force at right angles", ("e2", 90, "e_2"),
                   ("e1", 0, "e_2"), f"{_SIDEWAYS} かつ {ALONG}"),
        ]),
    ]


ULTIMATE = Step("P_u", "接合部の終局耐力", "Ultimate load of the joint", "min(K_m·P_0, n·q_s)", "kN")


def steel_shear(equation: str, call: str) -> Step:
    return Step("q_s", "1本の鋼材のせん断耐力", "Shear strength of the steel, a dowel", equation, "kN", f"{LAW} 96条",
                call=call)


def ultimate_ratio(source: str, *kinds: tuple[str, str], words: str = "") -> Step:
    """Each of `kinds` is a condition and a fastener in Table 6.8. Any other dowel counts as a drift pin."""
    branches = []
    for condition, kind in kinds:
        first, middle, fourth = joints.ULTIMATE_RATIOS[kind]
        by_mode = [(" かつ j_m = 4", fourth), (" かつ j_m > 1", middle)] * (first != fourth)
        branches += [(condition + also, f"{ratio:g}") for also, ratio in (*by_mode, ("", first))]
    equation, call = f"{joints.ULTIMATE_RATIOS['drift pin'][0]:g}", 'AIJ_RU("drift pin", j_m)'
    if kinds:
        equation = cases(*branches, otherwise=equation)
        call = cases(*((condition, f'AIJ_RU("{kind}", j_m)') for condition, kind in kinds), otherwise=call)
    return Step("r_u", "終局強度比", "Ultimate over yield load", equation, source=source, digits=1, call=call,
                words=words)


CHECKS: Sequence[Block] = [
    Check("R", "せん断", "Shear", "Q/Q_a"),
    Check("R_2", "間隔・材縁までの距離", "Spacings and distances", "max(ρ_1, ρ_2, ρ_3, ρ_4, ρ_5)"),
    Check("R_r", "逆向きのせん断", "Shear, reversed", "Q_r/Q_ar", _REVERSES, source=f"{AIJ} 式6.12～6.15"),
    Check("R_m", "2方向のせん断", "Two shears at once", "√(max(Q/Q_a, Q_r/Q_ar)² + (Q_m/Q_am)²)", _SIDEWAYS,
          source=_OURS),
    Check("R_d", "逆向き・直交方向の力での距離", "Distances, for those forces", "max(ρ_6, ρ_7, ρ_8)",
          f"{_REVERSES} または ({_SIDEWAYS} かつ ({ALONG} または n > n_r))", source=f"{AIJ} 表6.10", alone=True),
]
REMARKS: Sequence[Block] = [
    Limit("支圧強度式の適用範囲", "Range of the embedment formula", f"d ≤ {wood.LARGEST_DIAMETER}",
          f"接合具径が {wood.LARGEST_DIAMETER} mm を超える"),
    allowable.AIJ_EDITION,
    *allowable.BASIS_NOTES,
    Note("接合種別 JC の接合部には、地震時のエネルギー吸収を期待できない。",
         "A joint of class JC may not dissipate seismic energy.", '種別 = "JC"'),
    Condition("荷重は表層の繊維に平行または直交とし、各接合具が等しく負担する。間隔と割裂は表層の繊維方向で判定する。",
              "The load is along or across the face grain, and the dowels share it equally. Distances and splitting "
              "go by the face grain."),
    Condition("e_2 と集合型破壊の面積は、両側のうち小さい方とする。",
              "e_2, and any areas for block shear, are the lesser side's."),
    Note("2方向のせん断の式は本ツールの仮定である。Q が表層の繊維に直交するときは合力を Qa と比べ、"
         "平行なときは直交方向の耐力の下限を用いる。",
         "The rule for two shears is ours: their resultant over Qa if Q is across the face grain, and otherwise a "
         "lower bound of the capacity across it.", _SIDEWAYS),
    NotChecked("集合型破壊。これが先行するとき、接合種別は JC となる。",
               "Block shear. If it comes first, the joint's class is JC.", _NO_AREAS),
    NotChecked("直交方向の力による集合型破壊。", "Block shear under the force at right angles.",
               f"{_AREAS} かつ {_SIDEWAYS}"),
    NotChecked("接合具の引抜き、接合部に生じるモーメント、孔の位置での木材の断面の耐力。",
               "Withdrawal, moment on the joint, and the member's net section."),
]
PLATE_NOT_CHECKED = NotChecked("鋼板の支圧、はしあき、有効断面、および鋼板の取付け部。",
                               "The plate's bearing, end distance and net section, and what holds the plate.")
LSB_BY_ANALOGY = Condition(
    "木質構造設計規準に LSB の規定はなく、ボルト・ドリフトピン接合の規定を準用している。終局強度比は 1.0 とする。",
    "AIJ has no rule for an LSB: those for bolts and drift pins are applied by analogy, with ru = 1.0.")
BOLT_HELD = Note(
    f"基準強度が {HIGHEST_BOLT_F} N/mm² を超えるボルトのせん断に関する告示は確認できていないため、"
    f"F_b を {HIGHEST_BOLT_F} として計算している。",
    f"The notice on bolts above F = {HIGHEST_BOLT_F} in shear was not read, so F is held to that.",
    f"F_b > {HIGHEST_BOLT_F}")
LSB_DETAIL = Condition(
    "LSB は座掘りなしで木材に密着させ、仕上げボルトで鋼板に締め付ける（試験体は M16、本締めトルク 230 N·m）。",
    "The LSB sits tight in the timber with no counterbore, and a finished bolt clamps it to the plate (M16 at "
    "230 N·m in the tests).")
RATIOS = Chart("検定比 Ratios", "", "", bars("検定比", [("せん断", "R"), ("間隔・距離", "R_2")]), limit=1)
