"""A grout joint in compression."""

from dataclasses import replace

from tsjxl.calc.gj.bearing import TESTED_COMPRESSION
from tsjxl.equations import cases
from tsjxl.methods import sketches
from tsjxl.methods.common import allowable
from tsjxl.methods.common.allowable import AIJ, BY_RULE
from tsjxl.methods.common.grout_anchor import SOURCE, WITH_SHEAR
from tsjxl.methods.common.grout_bearing import BASIS, KIND, KNOB, SLEEVE, spring_chart, tested_load
from tsjxl.methods.common.lines import alike, demand, last_point
from tsjxl.methods.method import Method, Size, Spring
from tsjxl.methods.model import Check, Condition, Input, Limit, NotChecked, Note, Section, Step, argument

_SEGMENTS = (
    ("上部", "the full section", 60_000, 668),
    ("テーパ部", "the taper", 45_000, 200),
    ("下部", "the foot", 30_000, 100),
)
_FLEXIBLE = "K_TST < K_CLT"

# fmt: off
METHOD = Method(
    "gj-joint/圧縮",
    "GJ 接合部の圧縮検定",
    "Grout joint for a CLT wall: compression",
    SOURCE,
    [
        Section("接合部の形状", "Geometry", [sketches.grout_compression()]),
        Section("設計条件", "Inputs", [
            demand("N", "設計用圧縮力", "Design compression", 200, load="compression"),
            *BASIS,
            KIND,
            Input("F_c", argument("GJ_NU", "fc"), 12.42, "5.3.2", "全断面に対する値 On the gross section"),
            Input("E", argument("GJ_KCLT", "e"), 6400, "5.3.2"),
            *(
                entry
                for n, (ja, en, area, length) in enumerate(_SEGMENTS, 1)
                for entry in (
                    Input(f"A_{n}", argument("GJ_KCLT", "areas", ja=f"{ja}の断面積", en=f"Area of {en}"), area,
                          "5.3.2"),
                    Input(f"L_{n}", argument("GJ_KCLT", "lengths", ja=f"{ja}の長さ", en=f"Length of {en}"), length,
                          "5.3.2"),
                )
            ),
            Input("K_TST", argument("GJ_KJNT", "k_tst"), 200,
                  example_note="例示値。報告書は実験値を図5.3-13～16 にのみ示す\n"
                               "Example only: the report has it in a figure"),
        ]),
        Section("圧縮耐力と剛性", "Strength and stiffness", [
            Step("A_min", "最小断面積", "Least area", "min(A_1, A_2, A_3)", "mm²", "5.3.2", 0),
            Step("N_u", "終局圧縮耐力", "Ultimate compressive strength", "F_c·A_min/10³", "kN", "5.3.2", 1,
                 call="GJ_NU(F_c, A_min, 形式)", result=True),
            tested_load("N_t", TESTED_COMPRESSION, "5.3.2"),
            *(Step(f"K_{n}", f"{ja}の軸剛性", f"Stiffness of {en}", f"E·A_{n}/L_{n}/10³", "kN/mm", "5.3.2", 1,
                   call=f"GJ_KCLT(E, A_{n}, L_{n})") for n, (ja, en, _, _) in enumerate(_SEGMENTS, 1)),
            Step("K_CLT", "全断面CLTの圧縮剛性", "Stiffness as solid CLT", "1/(1/K_1 + 1/K_2 + 1/K_3)", "kN/mm",
                 "5.3.2", 1),
            Step("K_JNT", "接合部の圧縮剛性", "Stiffness of the joint",
                 cases((_FLEXIBLE, "K_CLT·K_TST/(K_CLT − K_TST)"), otherwise='"剛"'), "kN/mm", "5.3.2", 1,
                 call=cases((_FLEXIBLE, "GJ_KJNT(K_CLT, K_TST)"), otherwise='"剛"'), result=True),
            Step("δ_u", "終局耐力時の変位", "Displacement at that strength",
                 cases((_FLEXIBLE, "N_u/K_JNT"), otherwise="0"), "mm", "5.4.2",
                 call=cases((_FLEXIBLE, last_point("GJ_COMPRESSION_CURVE(K_JNT, N_u)", 1)), otherwise="0")),
            Note("報告書の解析用特性（5.4.2）は実験の上限 1,000 kN までだが、ここでは終局圧縮耐力までとする。",
                 "The report's spring (§5.4.2) runs to the 1,000 kN tested. This sheet stops at Nu.",
                 f"{SLEEVE} かつ N_u < N_t"),
            Note("コブ定着の試験体の剛性は全断面 CLT と同程度であり、報告書は接合部を剛としてよいとする（5.3.2）。",
                 "The knob joints were as stiff as solid CLT, and the report takes them as rigid (§5.3.2).", KNOB),
        ]),
        Section("許容耐力", "Allowable capacity", [
            allowable.TIMBER_FACTOR,
            replace(allowable.timber_part("N_a1", "CLT の許容圧縮耐力", "Allowable load of the CLT", "N_u"),
                    source=f"{AIJ} 403"),
            allowable.timber_part("N_a2", "実験の荷重による許容耐力", "Allowable load, from the tests", "N_t"),
            *allowable.least_part("N_a", "許容圧縮耐力", "Allowable compression",
                                   [("N_a1", "CLT の最小断面"), ("N_a2", "実験の荷重")], "mode_a"),
            allowable.AIJ_EDITION,
            Note("CLT の法令上の許容応力度を定める平13国交告1024 は未確認であり、ここでは規準の係数を用いている。",
                 "Notice 1024, which sets a CLT's legal allowable stress, was not read. AIJ's factors are applied.",
                 BY_RULE),
            *allowable.BASIS_NOTES,
        ]),
        Section("検定", "Check", [
            Check("R", "圧縮", "Compression", "N/N_a"),
            Limit("実験で確認された荷重", "Load tested", "N_u ≤ N_t", "終局圧縮耐力が実験で確認された荷重を超える"),
            NotChecked("壁パネルの座屈と、偏心による曲げ", "Buckling of the wall, and bending from any eccentricity"),
            NotChecked("グラウトと基礎・梁の支圧、アンカーと羽子板ボルトの圧縮",
                       "Bearing on the grout and on the foundation or beam, and the bolts in compression"),
            WITH_SHEAR,
            Condition("CLT の木口の最小断面が、全面で基礎・梁に圧縮力を伝える納まりとする。",
                      "The CLT's least section bears over its whole area on the foundation or beam."),
            Condition("コブ定着部には CLT の開き止めを設ける。試験体は、"
                      "開き止めのない最上段のコブ付近から表層ラミナが局部座屈した（5.3.2）。",
                      "The CLT is tied through its thickness at the knobs. The tested face laminae buckled near the "
                      "top "
                      "knob, where they were not (§5.3.2).", KNOB),
        ]),
        Section("荷重変位関係", "Chart", [spring_chart("δ_u", "N_u", "N")]),
    ],
    summary=("N_a", "K_JNT"),
    springs=[Spring("compression", "GJ_COMPRESSION_CURVE(K_JNT, N_u)", _FLEXIBLE)],
    sizes=[Size("A_3", range(30_000, 90_001, 7500), "A_3 ≤ min(A_1, A_2)")],  # from the tested foot
    timber_volume="(A_1·L_1 + A_2·L_2 + A_3·L_3)/10^9",
    shared=alike("k_d K_m 形式"),
)
