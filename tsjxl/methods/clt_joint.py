"""A tension-bolt or screwed-plate joint between CLT panels."""

from dataclasses import replace

from tsjxl.calc import Choice, cautions_dropped
from tsjxl.calc.clt.joints import JOINTS
from tsjxl.calc.named import RULES
from tsjxl.equations import cases
from tsjxl.methods import sketches
from tsjxl.methods.common import allowable
from tsjxl.methods.common.allowable import AIJ, AT_ULTIMATE, BY_RULE, OWN_FACTOR
from tsjxl.methods.common.clt_strength import SOURCE
from tsjxl.methods.common.lines import (
    INFERRED,
    alike,
    allowable_and_demand,
    choice,
    demand,
    further_demand,
    last_point,
    through,
)
from tsjxl.methods.forces import Load
from tsjxl.methods.method import Method, Spring
from tsjxl.methods.model import (
    Chart,
    Charts,
    Check,
    Condition,
    Grid,
    Input,
    Limit,
    Live,
    NotChecked,
    Note,
    Section,
    Step,
    argument,
    only_when,
)

_NUMBERED = list(enumerate(JOINTS.values(), 1))
_FOUNDED = " かつ ".join(f"No ≠ {number}" for number, joint in _NUMBERED if joint.unfounded)
_AS_PRINTED, _ADJUSTED = '調整 = "報告書のまま"', '調整 = "寸法から計算"'
_POINTS = (1, 2, 3)
_CURVE = "CLT_JOINT_CURVE(INDEX(name, No), r)"
_REVERSE = "CURVE_ELASTIC_PLASTIC(K_r, min(P_u, K_r·δ_3))"  # the report gives a stiffness, and no strength


def _loaded_in(load: Load) -> str:
    return " または ".join(f"No = {number}" for number, name in enumerate(JOINTS, 1) if load in name)


_PULLED, _PRESSED, _SHEARED = _loaded_in("tension"), _loaded_in("compression"), _loaded_in("shear")
_PULLED_SIDE, _PRESSED_SIDE = (list(JOINTS).index(f"wall-base shear {side}") + 1 for side in "TC")
_CHANGES_SIDE = f"No = {_PRESSED_SIDE}"
_BOLTED = f"{_PULLED} または {_PRESSED}"


def _row(number: int, name: str) -> list[Live | float | str | None]:
    """As formulas, so that a printed value which is typed over is found."""
    joint = JOINTS[name]
    with cautions_dropped():
        _, _, *points = RULES["CLT_JOINT_CURVE"].value(name)
    values = [Live(f"{value}", digits) for point in points for value, digits in zip(point, (1, 0), strict=True)]
    reverse = Live(f"{RULES['CLT_JOINT_K_REVERSE'].value(name)}") if joint.reverse_stiffness else None
    return [number, joint.ja, *values, Live(f"{joint.ratio}", 3), reverse]


def _reference(symbol: str, ja: str, en: str, peak: str, first: str) -> Step:
    equation, call = (
        cases((OWN_FACTOR, peak), (AT_ULTIMATE, f"k_v·{peak}"), otherwise=f"k_v·{rule}")
        for rule in (f"min({peak}, 1.5·{first})", f"AIJ_P0({peak}, {first})")
    )
    return Step(symbol, ja, en, equation, "kN", f"{AIJ} 601.2", 1, call)


# fmt: off
_PRINTED = Grid(
    [["No", "接合部 Joint", *(f"{s}_0{n}\n{unit}" for n in _POINTS for s, unit in (("δ", "mm"), ("P", "kN"))),
      "調整率\nr_0", "逆方向の剛性\nkN/mm"]],
    [_row(number, name) for number, name in enumerate(JOINTS, 1)],
    (1, 3, 1, 1, 1, 1, 1, 1, 1, 1),
    {"name": 1, "r_0": 8, "K_0": 9} | {f"{s}_0{n}": 2 * n + k for n in _POINTS for k, s in enumerate("δP")},
)
METHOD = Method(
    "clt-panel/接合部",
    "CLT パネル接合部の検定と設計用荷重変位関係",
    "Joints between CLT panels: tension bolts and screwed steel plates",
    SOURCE,
    [
        Section("接合部の形状", "Geometry", [sketches.clt_joint(_PRESSED, _SHEARED)]),
        Section("報告書の設計用特性", "The report's curves, Fig. 5.4.8 and 5.4.9", [
            _PRINTED,
            Note("推定：図の単位は cm と kN であり、引きボルトの値は調整率を含む。",
                 "Inferred: the figures are in cm and kN, and the bolts' curves include the adjustment ratio."),
        ]),
        Section("設計条件", "Inputs", [
            Input("No", Choice("Joint", "接合部"), "壁-基礎 引張", "図5.4.8, 5.4.9",
                  words={joint.ja: number for number, joint in _NUMBERED}),
            choice("調整", "調整率の求め方", "Source of the adjustment ratio", "報告書のまま", "寸法から計算",
                   source="5.4.3", only_if=f"{_AS_PRINTED} または {_BOLTED}",
                   hint="寸法から計算できるのは引きボルトだけです。Only a bolt joint's can be calculated."),
            Input("D", argument("CLT_JOINT_RATIO", "depth"), None, "5.4.3", used_if=_ADJUSTED),
            Input("j", argument("CLT_JOINT_RATIO", "lever_arm"), None, "5.4.3", only_if="j ≤ D", used_if=_ADJUSTED),
            replace(demand("P", "設計用引張力", "Design tension", 80, load="tension"), used_if=_PULLED),
            replace(demand("C", "設計用圧縮力", "Design compression", 0, load="compression"), example=None,
                    used_if=_PRESSED),
            replace(demand("Q", "設計用せん断力", "Design shear", 0, load="shear"), example=None, used_if=_SHEARED),
            further_demand("Q_r", "逆向きの設計用せん断力", "Design shear, reversed", "shear", taken="reversed",
                           note="このとき圧縮側は引張側となる\nThe plate is then on the tension side",
                           used_if=_CHANGES_SIDE),
            *allowable.basis("終局耐力", "the ultimate strength"),
            allowable.DEFORMATION,
            Input("k_v", argument("CLT_SPAN_RATIO", "factor", ja="ばらつきによる低減係数", en="Reduction for scatter"),
                  1,
                  note="設計者が定める", used_if=BY_RULE),
        ]),
        Section("荷重変位関係", "The curve", [
            Step("r", "調整率", "Adjustment ratio", cases((_ADJUSTED, "0.9·j/D"), otherwise="INDEX(r_0, No)"),
                 source="5.4.3", digits=3,
                 call=cases((_ADJUSTED, "CLT_JOINT_RATIO(j, D)"), otherwise="INDEX(r_0, No)")),
            Step("c", "報告書の値に対する倍率", "Change from the printed curve", "r/INDEX(r_0, No)",
                 source=f"5.4.3\n{INFERRED}", digits=3),
            *(Step(f"δ_{n}", f"第{n}点の変位", f"Displacement, point {n}", f"INDEX(δ_0{n}, No)/c", "mm", "5.4.3", 1)
              for n in _POINTS),
            *(Step(f"P_{n}", f"第{n}点の荷重", f"Load, point {n}", f"INDEX(P_0{n}, No)·c", "kN", "5.4.3", 1)
              for n in _POINTS[:2]),
            Step("P_u", "終局耐力", "Ultimate strength", "INDEX(P_03, No)·c", "kN", "5.4.3", 1,
                 call=last_point(_CURVE, 2), result=True),
            Step("K_1", "初期剛性", "Initial stiffness", "P_1/δ_1", "kN/mm", "5.4.3"),
            Step("K_r", "逆方向の剛性", "Stiffness in the other direction", "INDEX(K_0, No)", "kN/mm", "図5.4.8",
                 call="CLT_JOINT_K_REVERSE(INDEX(name, No))", used_if=_BOLTED),
        ]),
        Section("許容耐力", "Allowable load", [
            _reference("P_0", "基準終局耐力（第1点が降伏点）", "Reference capacity, yield at point 1", "P_u", "P_1"),
            allowable.TIMBER_FACTOR,
            replace(allowable.timber_part("P_a", "許容耐力", "Allowable load", "P_0"), result=True),
            *only_when(_CHANGES_SIDE, [
                _reference("P_0r", "引張側の基準終局耐力", "Reference capacity on the tension side",
                           f"P_03[{_PULLED_SIDE}]", f"P_01[{_PULLED_SIDE}]"),
                allowable.timber_part("P_ar", "引張側の許容耐力", "Allowable load on the tension side", "P_0r"),
            ]),
        ]),
        Section("検定", "Check", [
            Check("R", "引張", "Tension", "P/P_a", _PULLED),
            Check("R_2", "圧縮", "Compression", "C/P_a", _PRESSED),
            Check("R_3", "せん断", "Shear", "Q/P_a", _SHEARED),
            Check("R_r", "逆向きのせん断（引張側）", "Shear, reversed: the tension side", "Q_r/P_ar",
                  f"{_CHANGES_SIDE} かつ Q_r > 0"),
            allowable.deformation_check("R_δ", "δ_3"),
            Limit("耐力の根拠", "Evidence for the strength", _FOUNDED,
                  "報告書が根拠なく大きくしたと述べる耐力（5.4.3）"),
            *allowable.BASIS_NOTES,
            replace(allowable.AIJ_EDITION, when=BY_RULE),
            Condition("金物、ボルト、ビス、パネルの構成と端距離は、報告書の試験体と同じ仕様とする。",
                      "The plates, bolts, screws, layup and end distances are those of the report's specimens."),
            Condition("この曲線は実験値ではなく、報告書がまぐさ-壁の引張耐力の2倍として設定したものである。",
                      "This curve was not tested: the report sets it at twice the lintel joint's tension.", _PRESSED),
            NotChecked("耐力のばらつき。報告書の曲線は下限値ではなく、引きボルトは最も変形能力の高い結果、"
                       "ビス接合は平均である。",
                       "Scatter. The curves are no lower limits: a bolt's is the most ductile result, and a screwed "
                       "plate's the mean.", f"{OWN_FACTOR} または k_v = 1"),
            NotChecked("引きボルトと座金の鋼材としての許容応力度。報告書に鋼種の記載がない。",
                       "The bolt and washer by the law's stresses: the report gives no steel grade.", _PULLED),
            NotChecked("鋼板の許容応力度。", "The plate by the law's stresses.", _SHEARED),
            NotChecked("引張とせん断の組合せ、基礎への定着、接合部の周りのパネルの破壊。",
                       "Tension with shear, the anchorage in the foundation, and the panel around the joint."),
        ]),
        Section("荷重変位関係図", "Chart", [Charts([Chart("荷重変位関係 Load and displacement", "δ [mm]", "P [kN]", [
            through("接合部 Joint", "curve", (0, 0), ("δ_1", "P_1"), ("δ_2", "P_2"), ("δ_3", "P_u")),
            *allowable_and_demand("P_a", "max(P, C, Q)", "δ_3"),
        ])], 340)]),
    ],
    summary=("P_a", "r"),
    springs=[Spring("tension", _CURVE, _PULLED), Spring("compression", _CURVE, _PRESSED),
             Spring("shear", _CURVE, _SHEARED), Spring("compression", _REVERSE, _PULLED),
             Spring("tension", _REVERSE, _PRESSED)],
    shared=alike("k_d K_m"),
)
