"""A grout joint in shear."""

from tsjxl.calc import Choice, Number
from tsjxl.calc.gj.bearing import TESTED_SHEAR, TESTED_SHEAR_DISPLACEMENT
from tsjxl.calc.gj.knobs import TESTED_BOLT
from tsjxl.equations import cases
from tsjxl.methods import sketches
from tsjxl.methods.common import allowable
from tsjxl.methods.common.allowable import AT_ULTIMATE, BY_RULE, IN_LONG_TERM, OWN_FACTOR
from tsjxl.methods.common.grout_anchor import ANCHOR_D, SOURCE, WITH_SHEAR
from tsjxl.methods.common.grout_bearing import BASIS, KIND, KNOB, SLEEVE, spring_chart, tested_load
from tsjxl.methods.common.lines import EXAMPLE, INFERRED, alike, demand, last_point
from tsjxl.methods.method import Method, Size, Spring
from tsjxl.methods.model import Check, Condition, Input, Limit, NotChecked, Note, Section, Step, argument

_BY_TEST = '根拠 = "test"'
_AS_TESTED = '仕様 = "同等以上"'


# fmt: off
def _grout_factor(symbol: str, ja: str, en: str, example: float, only_if: str = "") -> Input:
    return Input(symbol, Number(f"Factor on the grout, {en}", f"グラウトの係数（{ja}）", low=0.01, high=1), example,
                 note="終局耐力に乗じる。設計者が定める\nOn the ultimate strength; the engineer's",
                 example_note=EXAMPLE,
                 only_if=only_if, used_if=BY_RULE)


METHOD = Method(
    "gj-joint/せん断",
    "GJ 接合部のせん断検定",
    "Grout joint for a CLT wall: shear",
    SOURCE,
    [
        Section("接合部の形状", "Geometry", [sketches.grout_shear()]),
        Section("設計条件", "Inputs", [
            demand("Q", "壁1枚の設計用せん断力", "Design shear of the whole wall", 50, load="shear"),
            *BASIS,
            _grout_factor("k_gL", "長期", "long term", 0.33),
            _grout_factor("k_gS", "短期", "short term", 0.66, "k_gS ≥ k_gL"),
            KIND,
            Input("根拠", Choice("Basis of the strength", "耐力の根拠"), "せん断キー", "5.3.3, 5.4.3",
                  "実験値は試験体と同等以上のスリーブ接合に限る\nThe test is for the sleeve joint as tested",
                  words={"せん断キー": "key", "実験値": "test"}),
            Input("F_c", argument("GJ_KEY_Q", "fc"), 100, "5.3.3"),
            Input("b_k", Number("Width of the shear key", "せん断キーの幅", "mm", 10, 3000), 50, "5.3.3"),
            Input("l_k", Number("Length of the shear key", "せん断キーの長さ", "mm", 10, 3000), 141, "5.3.3",
                  example_note="例の値は試験体の (150 − 9) mm"),
            Input("d", argument("GJ_DETAIL", "anchor_d"), "M27", "図5.4-4", names=ANCHOR_D),
            Input("K_s", argument("GJ_SHEAR_CURVE", "k", ja="せん断剛性", en="Shear stiffness"), 40,
                  f"5.3.3\n{INFERRED}", example_note="例の値はスリーブ接合の実験の 200 kN ÷ 約 5 mm"),
        ]),
        Section("せん断耐力", "Strength", [
            Step("A_k", "せん断キーの断面積", "Area of the key", "b_k·l_k", "mm²", "5.3.3", 0),
            Step("A_b", "アンカーの断面積", "Area of the anchor", "π·d²/4", "mm²", "5.3.3", 1,
                 call="GJ_BOLT_AREA(d)"),
            Step("Q_k", "せん断キーの耐力", "Strength of the key", "(F_c/7)·(A_k − A_b)/10³", "kN", "5.3.3", 1,
                 call="GJ_KEY_Q(F_c, A_k, A_b)", only_if="A_b < A_k"),
            Step("仕様", "スリーブ接合の試験体との比較", "Against the tested sleeve joint",
                 cases((KNOB, '"異なる"'), (f"min(F_c/100, b_k/50, l_k/141, d/{TESTED_BOLT}) ≥ 1", '"同等以上"'),
                       otherwise='"下回る"'), source="5.3.3", digits=None),
            tested_load("Q_t", TESTED_SHEAR, "5.3.3"),
            Step("Q_u", "終局せん断耐力", "Ultimate shear strength",
                 cases((f"{_BY_TEST} かつ {_AS_TESTED}", "Q_t"), otherwise="min(Q_k, Q_t)"), "kN", "5.3.3, 5.4.3", 1,
                 result=True),
            Step("δ_u", "終局耐力時の変位", "Displacement at that strength", "Q_u/K_s", "mm", "5.4.3",
                 call=last_point("GJ_SHEAR_CURVE(K_s, Q_u)", 1)),
            Note("相違：本文の寸法では D25 で 93.5 kN となるが、図5.3-20 は 87.0 kN と記す。原因は不明である。",
                 "Differs: the text's dimensions give 93.5 kN for D25, and Fig. 5.3-20 says 87.0; cause unknown.",
                 "F_c = 100 かつ A_k = 7050"),
        ]),
        Section("許容耐力", "Allowable capacity", [
            Step("k_g", "グラウトの係数", "Factor on the grout",
                 cases((OWN_FACTOR, "k_d"), (AT_ULTIMATE, "1"), (IN_LONG_TERM, "k_gL"), otherwise="k_gS"), digits=3),
            allowable.TIMBER_FACTOR,
            Step("Q_ag", "グラウトの許容耐力", "Allowable load of the grout", "k_g·Q_u", "kN", digits=1),
            allowable.timber_part("Q_aw", "実験の荷重による木部の許容耐力",
                                   "Allowable load of the timber, as tested", "Q_t"),
            *allowable.least_part("Q_a", "許容せん断耐力", "Allowable shear",
                                   [("Q_ag", "グラウト"), ("Q_aw", "木部")], "mode_a"),
            allowable.AIJ_EDITION,
            Note("グラウトのせん断キーに適用できる規定は確認できないため、その係数は設計者が定める。",
                 "No rule that could be read applies to a grout key, so its factors are the engineer's.", BY_RULE),
            *allowable.BASIS_NOTES,
        ]),
        Section("検定", "Check", [
            Check("R", "せん断", "Shear", "Q/Q_a"),
            Limit("実験で確認された荷重", "Load tested", "Q_k ≤ Q_t", "キーの耐力が実験で確認された荷重を超える"),
            Limit("実験で確認された変位", "Displacement tested", f"δ_u ≤ {TESTED_SHEAR_DISPLACEMENT}",
                  "実験で確認された変位を超える"),
            Limit("試験体と同等以上の仕様", "At least the tested joint", _AS_TESTED,
                  "試験体の仕様に満たないため実験値は用いない。せん断キーの耐力による", _BY_TEST),
            NotChecked("キーの周囲のコンクリートの破壊と、鉄骨梁との接合（実験は RC 基礎のみ）",
                       "The concrete around the key, and a joint to a steel beam: only a concrete base was tested"),
            NotChecked("CLT の割裂と壁パネルの面内せん断", "Splitting of the CLT, and the wall's shear in its plane"),
            WITH_SHEAR,
            Condition("壁の片端（アンカーが CLT を押す側）の接合部だけを算入する（5.4.3）。"
                      "せん断力の向きが変わる壁は、両端に同じ接合部を設ける。",
                      "Only the joint at one end of a wall is counted, where the anchor pushes on the CLT (§5.4.3). "
                      "Where the shear reverses, both ends have this joint."),
            Condition("CLT（厚さ 150 mm）と、ピンまたはコブによる CLT への固定は、試験体と同等以上とする。",
                      "The CLT (150 mm), and the pins or knobs that hold it, are at least those tested."),
            Condition("せん断キー内にパンチングメタルのスペーサーを設ける。報告書は、200 kN "
                      "に達したのはその効果とみている（5.3.3）。",
                      "The key holds the punched-metal spacer, which the report credits for the 200 kN (§5.3.3).",
                      SLEEVE),
            Condition("コブ定着部には CLT の開き止め（座付きボルト）を設ける（5.3.3）。",
                      "The CLT is tied through its thickness at the knobs with washer-head bolts (§5.3.3).", KNOB),
        ]),
        Section("荷重変位関係", "Chart", [spring_chart("δ_u", "Q_u", "Q")]),
    ],
    summary=("Q_a", "mode_a"),
    springs=[Spring("shear", "GJ_SHEAR_CURVE(K_s, Q_u)")],
    sizes=[Size("b_k", (50, 60, 75, 90, 100, 120, 150), '根拠 = "key"')],  # the anchor is sized by its tension
    shared=alike("k_d K_m 形式", d="anchor"),
)
