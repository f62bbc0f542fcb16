"""A lag screw bolt: the paper's Table 2 where it holds, and otherwise ply by ply."""

from dataclasses import replace

from tsjxl.calc.lsb import TESTED_DIAMETER, TESTED_LENGTH, ULTIMATE_SLIP, slip_stiffness
from tsjxl.equations import ABSENT, cases
from tsjxl.methods import sketches
from tsjxl.methods.common import allowable, layup
from tsjxl.methods.common import dowel_joint as joint
from tsjxl.methods.common.allowable import AIJ
from tsjxl.methods.common.lines import DIRECTIONS, INFERRED, STEEL_DENSITY, last_point
from tsjxl.methods.method import Method, Spring
from tsjxl.methods.model import (
    Block,
    Chart,
    Charts,
    Condition,
    Input,
    Limit,
    Note,
    PlySteps,
    Points,
    Section,
    Series,
    Step,
    argument,
    only_when,
)

SOURCE = "倉富・堺・稲田 (2021)「鋼構造オフィスビル床・壁の木質化へ向けた接合部開発に関する研究」"

# Along the grain, and across it.
TABLE_2 = {
    "1": ("(3 + 2·α)/5", "(2 + 3·α)/5"),
    "3a": ("{−3 − 2·α + √(2·(11 + 14·α) + g)}/5", "{−3·α − 2 + √(2·α·(11·α + 14) + α·g)}/5"),
    "3b": ("{−3 − 2·α + √(2·(11 + 14·α) + g)}/5", "{−3·α − 2 + √(2·α·(11·α + 14) + α·g)}/5"),
    "3c": ("{−6·α + 1 + √(2·α·(22·α + 3) + α·g)}/5", "{α − 6 + √(2·(22 + 3·α) + g)}/5"),
    "3d": ("{−5 + √(2·(21 + 4·α) + g)}/5", "{−5·α + √(2·α·(4 + 21·α) + α·g)}/5"),
    "3e": ("{−8·α + 3 + √(72·α² − 22·α + α·g)}/5", "{3·α − 8 + √(72 − 22·α + g)}/5"),
    "4a": ("(d/l)·√(2·γ/3)", "(d/l)·√(2·α·γ/3)"),
    "4b": ("(d/l)·√(2·γ/3)", "(d/l)·√(2·α·γ/3)"),
    "4c": ("{2·(1 − α) + √(4·α·(α − 1) + α·g)}/5", "{2·(α − 1) + √(4·(1 − α) + g)}/5"),
    "4d": ("{α − 1 + √(5·(1 − α) + g)}/5", "{1 − α + √(5·α·(α − 1) + α·g)}/5"),
    "4e": ("{3·(1 − α) + √(11·α·(α − 1) + α·g)}/5", "{3·(α − 1) + √(11·(1 − α) + g)}/5"),
}
_HINGES = {"1": ("めり込み", "bearing only"), "3": ("ヒンジ1箇所", "one hinge"), "4": ("ヒンジ2箇所", "two hinges")}
_ALL = ", ".join(f"C_{mode}" for mode in TABLE_2)
_JOINT = "(d, l, F_e, F, θ_f, α, h_i[1])"
_BY_TABLE, _BY_PLIES = '算定法 = "表-2"', '算定法 = "層ごとの釣合い"'
_EXACT = f"{AIJ}\n602.1(3)(c)"

# fmt: off
_AS_TESTED = ("h_i[1] = h_i[2] = h_i[3] = h_i[4] = h_i[5] かつ abs(l − 5·h_i[1]) ≤ 0.001·l かつ "
              "θ_i[1] = θ_i[2] = θ_i[4] かつ θ_i[3] = θ_i[5] かつ θ_i[1] ≠ θ_i[3]")


def _bearing(mode: int, ja: str, en: str) -> Step:
    """The plies bear toward the load from the plate, until their moment about it is M_3 or M_4."""
    reach = f"√(z_i² + 2·10^6·max(0, M_{mode} − Σ_above(M_i))/(f_i·d))"
    return Step(f"P_{mode}i", f"{ja}までの支圧力", f"Bearing up to the {en}", f"f_i·d·min(t_i, {reach} − z_i)/10³",
                "kN",
                _EXACT)


_PLY_BY_PLY: list[Block] = [
    PlySteps(("h_i", "θ_i"), [
        Step("z_i", "鋼板から層までの距離", "From the plate to the ply", "Σ_above(h_i)", "mm", digits=1),
        Step("t_i", "接合具が通る厚さ", "Thickness that the LSB reaches", "max(0, min(h_i, l − z_i))", "mm", digits=1),
        joint.PLY_STRENGTH,
        Step("P_i", "層の全支圧力", "Full bearing of the ply", "f_i·d·t_i/10³", "kN", _EXACT),
        Step("M_i", "同、鋼板面まわりのモーメント", "Its moment about the plate", "P_i·(z_i + t_i/2)/10³", "kN·m",
             _EXACT,
             3),
        _bearing(3, "回転中心", "pivot"),
        _bearing(4, "ヒンジ", "hinge"),
    ]),
    Step("M_3", "回転中心までのモーメント", "Moment of the bearing up to the pivot", "(M_y + Σ(M_i))/2", "kN·m", _EXACT,
         3),
    Step("M_4", "ヒンジまでのモーメント", "Moment of the bearing up to the hinge", "2·M_y", "kN·m", _EXACT, 3),
    Step("p_1", "モード 1（めり込み）", "Mode 1, bearing only", "Σ(P_i)", "kN", _EXACT),
    Step("p_3", "モード 3（ヒンジ1箇所）", "Mode 3, one hinge", "2·Σ(P_3i) − p_1", "kN", _EXACT),
    Step("p_4", "モード 4（ヒンジ2箇所）", "Mode 4, two hinges", "Σ(P_4i)", "kN", _EXACT),
]
_BY_TABLE_2 = only_when(_BY_TABLE, [
    Step("γ", "強度比", "Strength ratio, for My = F·d³/6", "F/F_e", source=f"表-2\n{INFERRED}"),
    Step("g", "各式に共通の項", "Term common to the modes", "(50/3)·(d/l)²·γ", source="表-2", digits=3),
    *(Step(f"C_{mode}", f"モード {mode}（{_HINGES[mode[0]][0]}）", f"Mode {mode}, {_HINGES[mode[0]][1]}",
           cases((joint.ALONG, along), otherwise=across), source="表-2", digits=4, may_not_exist=True)
      for mode, (along, across) in TABLE_2.items()),
    Step("C", "接合係数", "Least coefficient", f"min({_ALL})", source="表-2", digits=4, call=f"EYT_C{_JOINT}",
         only_if="C > 0"),
])
_MODE_BY_PLIES = "argmin(p_1, p_3, p_4)"
_YIELD = [
    Step("mode", "降伏モード", "Governing mode", cases((_BY_TABLE, f"argmin({_ALL})"), otherwise=_MODE_BY_PLIES),
         digits=None, call=cases((_BY_TABLE, f"EYT_MODE{_JOINT}"), otherwise=_MODE_BY_PLIES)),
    Step("p_y", "1本の降伏せん断耐力", "Yield load of one LSB",
         cases((_BY_TABLE, "C·F_e·d·l/10³"), otherwise="min(p_1, p_3, p_4)"), "kN", "表-2 では式(1)",
         call=cases((_BY_TABLE, f"EYT_PY{_JOINT}"), otherwise="min(p_1, p_3, p_4)"), result=True),
    Step("P_y", "接合部の降伏せん断耐力", "Yield load of the joint", "n·p_y", "kN", result=True),
]
_K_ALONG, _K_ACROSS = (slip_stiffness(TESTED_DIAMETER, TESTED_LENGTH, angle) for angle in (0, 90))
_TESTED = f"{TESTED_DIAMETER}, {TESTED_LENGTH}"  # another size is a note, since no strength rests on these
_DUCTILE = 'P_u ≥ K_m·P_uj かつ j_m > 1'
_SLIP: list[Block] = [
    Step("k_1", "1本のすべり剛性（実験値）", "Slip stiffness of one LSB, as tested",
         cases((joint.ALONG, f"{_K_ALONG!r}"), otherwise=f"{_K_ACROSS!r}"), "kN/mm", "表-3", 1,
         call=f"EYT_K({_TESTED}, θ_f)", words="表-3 の荷重を3体の平均変位で除した値（潤滑なし）"),
    Step("K_j", "接合部のすべり剛性", "Slip stiffness of the joint", "K_m·n·k_1", "kN/mm", f"{AIJ} 式6.23", 1),
    joint.ULTIMATE,
    Step("δ_u", "終局変位", "Ultimate slip",
         cases((_DUCTILE, f"max({ULTIMATE_SLIP}, P_u/K_j)"), otherwise="P_u/K_j"), "mm", "3 章",
         call=cases((f"{_DUCTILE} かつ p_y/k_1 < {ULTIMATE_SLIP}",
                     last_point(f"EYT_CURVE(p_y, {_TESTED}, θ_f)", 1)),
                    (_DUCTILE, f"max({ULTIMATE_SLIP}, P_u/K_j)"), otherwise="P_u/K_j")),
    Note(f"剛性と終局変位は、d = {TESTED_DIAMETER}、l = {TESTED_LENGTH} の実験値であり、この寸法のものではない。",
         "The stiffness and the ultimate slip were measured on another size of LSB.",
         f"d ≠ {TESTED_DIAMETER} または l ≠ {TESTED_LENGTH}"),
]


def _loads_by_mode() -> list[Series]:
    """Table 2's eleven modes, or the three exact ones in their midst."""
    absent, exact = f'"{ABSENT}"', {"3b": 1, "3e": 3, "4c": 4}
    points = Points({
        "label": [cases((_BY_TABLE, f'"{mode}"'), otherwise=f'"{exact.get(mode, " ")}"') for mode in TABLE_2],
        "bar": [cases((_BY_PLIES, f"p_{exact[mode]}" if mode in exact else absent), (f"C_{mode} = {absent}", absent),
                      otherwise=f"C_{mode}·F_e·d·l/10³") for mode in TABLE_2],
        "lowest": cases(("bar = min(bar)", "bar"), otherwise="0"),
    })
    return [Series("各モード Each mode", "label", "bar", points, "bar"),
            Series("決定モード Governs", "label", "lowest", points, "marked bar")]


METHOD = Method(
    "lsb-joint/計算書",
    "LSB 接合部（鋼板添え板・CLT）のせん断検定",
    "Lag screw bolts in CLT with a steel side plate: shear",
    SOURCE,
    [
        Section("接合部の形状", "Geometry", [sketches.lsb(), sketches.dowel_layout()]),
        Section("設計条件", "Inputs", [
            joint.DIAMETER,
            Input("l", argument("EYT_PY", "l"), 150, "式(2)", only_if="l ≤ Σ(h_i)"),
            joint.DENSITY,
            Input("α", argument("EYT_PY", "alpha"), 0.5, "式(6)", "繊維直交方向／繊維方向 Across over along"),
            joint.DOWEL_STRENGTH,
            *joint.HEXAGON_BOLT,
            *joint.LOADS,
            allowable.DEFORMATION,
        ]),
        Section("CLT の層構成（鋼板側から）", "Plies, from the plate", layup.layup_inputs(
            "JAS 5-7", replace(layup.axis_input("繊維直交方向", "加力方向", "Load to the face grain", DIRECTIONS),
                               note="表層の繊維に対して"), moduli=False,
        )),
        *joint.layout(),
        Section("支圧強度と算定法", "Embedment strength, and the method", [
            joint.EMBEDMENT,
            joint.PLASTIC_MOMENT,
            Step("θ_f", "表層の繊維に対する加力方向", "Load to the face grain", "θ_i[1]", "°", digits=0,
                 words="第1層の繊維方向"),
            Step("算定法", "降伏耐力の算定法", "Method for the yield load",
                 cases(("count(h_i) < 5", '"層ごとの釣合い"'), (_AS_TESTED, '"表-2"'), otherwise='"層ごとの釣合い"'),
                 source="式(2)～(4)", digits=None,
                 words="等厚の5層（∥∥⊥∥⊥、⊥⊥∥⊥∥）をちょうど貫くときは論文の表-2、それ以外は層ごとの釣合い"),
        ]),
        Section("層ごとの釣合いによる降伏耐力", "Yield load, ply by ply", [
            *_PLY_BY_PLY,
            Note("算定法が「表-2」であるため、この節の値は参考であり、検定には用いない。",
                 "Table 2 applies, so these loads are for reference and the check does not take them.", _BY_TABLE),
        ]),
        Section("論文の表-2 による接合係数", "Yield modes of Table 2", [
            *_BY_TABLE_2,
            Note("根号の中が負になるモードは存在しない。表-2 は回転中心が層の外にある式も採るため、"
                 "層ごとの釣合いによる値以下になる。",
                 "A mode with a negative radicand does not exist. Table 2 also takes expressions whose pivot lies "
                 "outside their ply, so it is at most the ply-by-ply load.", _BY_TABLE),
        ]),
        Section("降伏せん断耐力", "Yield load", [
            *_YIELD,
            Note("相違：論文の試験体の繊維方向の値 29.5 kN（3d）は表-2 からは得られず、31.89 kN（3c）となる。"
                 "3d の γ の項に余分な α を掛けると 29.5 kN になる。",
                 "Differs: for its specimen along the grain the paper prints 29.5 kN (3d), where its Table 2 gives "
                 "31.89 kN (3c). A stray α on the γ term of mode 3d gives that value.",
                 f"{_BY_TABLE} かつ {joint.ALONG} かつ d = 25 かつ l = 150"),
        ]),
        *joint.capacity(
            "α",
            joint.ultimate_ratio(f"{AIJ} 602.3\nを準用", words="ドリフトピンと同じとする"),
            Step("l_w", "有効主材厚", "Timber that the LSB bears on", "l", "mm", digits=1),
            Step("C_r", "割裂破壊定数", "Splitting constant", joint.SPLITTING_BY_DENSITY, "N/mm¹·⁵",
                 f"{AIJ} 602.1(4)"),
            joint.steel_shear(*joint.BOLT_SHEAR),
        ),
        Section("荷重すべり関係", "Load and slip", _SLIP),
        Section("検定", "Check", [
            *joint.CHECKS,
            allowable.deformation_check("R_δ", "δ_u"),
            *joint.REMARKS,
            joint.LSB_BY_ANALOGY,
            joint.BOLT_HELD,
            joint.LSB_DETAIL,
            Condition("鋼板は LSB の端部の回転を拘束できる厚さとする（試験体は 12 mm のフランジ）。",
                      "The plate is thick enough to clamp the LSB's end (a 12 mm flange in the tests)."),
            joint.PLATE_NOT_CHECKED,
            Limit("終局変位を確認した寸法", "Size whose ultimate slip was tested",
                  f"d = {TESTED_DIAMETER} かつ l = {TESTED_LENGTH}", "終局変位は別の寸法の実験値である",
                  f"{allowable.AT_ULTIMATE} かつ δ > 0"),
        ]),
        Section("モード別の耐力と検定比", "Charts", [Charts([
            Chart("LSB 1本の降伏耐力（濃色が決定モード） By mode", "", "py [kN]", _loads_by_mode()), joint.RATIOS,
        ], 260)]),
    ],
    summary=("Q_a", "mode_a"),
    springs=[Spring("shear", "CURVE_ELASTIC_PLASTIC(K_j, P_u, δ_u)")],
    sizes=[joint.COUNTS],  # one size of LSB was tested, and its bolt belongs to it
    steel_weight=f"n·(π·d²/4)·l·{STEEL_DENSITY}",
    shared=joint.SHARED,
)
