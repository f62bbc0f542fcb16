"""The replicas of the source's tables in the `hybrid-member` template."""

from collections.abc import Sequence

from tsjxl.methods import Block, Chart, Charts, Grid, Live, Note, Printed, Section, Series, method_of, through
from tsjxl.sheets.published import hybrid as paper
from tsjxl.sheets.templates._replica import comparison, listing

_MODES = {
    "overall": "全体座屈",
    "end of plate": "端部の局所座屈",
    "in plane": "鋼板面内の座屈",
    "lateral": "横座屈",
    "plastic moment": "鋼板の全塑性",
}
_JA, _EN = (", ".join(f'"{word}"' for word in words) for words in (_MODES.values(), _MODES))


# fmt: off
def _tests(specimens: Sequence[paper.Specimen], kind: str, unit: str, rest: str, digits: int) -> list[Block]:
    """`kind` is P or M, and tells this table's symbols from the other's."""
    member = f"t_s[1], b_s[1], h_{kind}, b_w[1], E_w[1], L[1], K_{kind}"
    call = f"HYBRID_{kind}CR"
    calculated = [
        Live(f"HYBRID_K(L[1], m_{kind}, K_r[1])", 0),
        Live(f"HYBRID_MU({member})", 3),
        Live(f"{call}({member}, {rest})", digits + 1),
        Live(f"INDEX([{_JA}], MATCH({call}_MODE({member}, {rest}), [{_EN}], 0))", None),
    ]
    ratio = f"ratio_{kind}"
    return [
        Grid(
            [["試験体", "h_w", "m", "K", "μ", (f"計算 Calculated [{unit}]", 2), (f"実験 Tested [{unit}]", 2),
              "実験/計算"]],
            [[s.name, s.hw, s.rings, *calculated, Printed(s.tested, digits), Printed(_MODES[s.tested_mode]),
              Live(f"tested_{kind}/ours_{kind}")] for s in specimens],
            (1, 1, 1, 1, 1, 1, 2, 1, 2, 1),
            {f"{name}_{kind}": n for name,
             n in (("h", 1), ("m", 2), ("K", 3), ("ours", 5), ("tested", 7), ("ratio", 9))},
        ),
        Grid([["実験/計算 Tested over calculated", "最小 Least", "平均 Mean", "最大 Most"]],
             [[f"{len(specimens)} 体", Live(f"min({ratio})"), Live(f"Σ({ratio})/count({ratio})"),
               Live(f"max({ratio})")]],
             (6, 2, 2, 2)),
    ]


def _chart(kind: str, title: str, unit: str, reach: float) -> Chart:
    return Chart(title, f"計算 Calculated [{unit}]", f"実験 Tested [{unit}]", [
        Series("試験体 Specimens", f"ours_{kind}", f"tested_{kind}", look="ring"),
        through("実験 = 計算", "bound", (0, 0), (reach, reach)),
    ])


_CONDITIONS = {
    "t_s": ("mm", paper.TS), "b_s": ("mm", paper.BS), "b_w": ("mm", paper.BW), "E_w": ("N/mm²", paper.EW),
    "σ_yc": ("N/mm² 圧縮", paper.FY_COMPRESSION), "σ_yb": ("N/mm² 曲げ", paper.FY_BENDING), "L_b": ("mm", paper.LB),
    "L": ("mm 推定", paper.LENGTH), "l_k": ("mm 逆算", paper.END_LENGTH), "K_r": ("kN/mm 較正", paper.RING_STIFFNESS),
}
_SOURCE = method_of("hybrid-member/圧縮").source
_SPANS = (2, 2, 1, 1, 6)
_COMPARISON = comparison("実験との比較", "論文の試験体：計算値と実験値", "The paper's specimens", _SOURCE, [
    Section("計算条件", "Conditions", [
        Grid([[f"{symbol}\n{unit}" for symbol, (unit, _) in _CONDITIONS.items()]],
             [[value for _, value in _CONDITIONS.values()]], (1, 1, 1, 1, 1, 1, 1, 1, 2, 2),
             {symbol: n for n, symbol in enumerate(_CONDITIONS)}),
        Note("シアリングの剛性は全体座屈の実験9体に合わせた値（ボルトは 0）である。"
             "実験との一致は較正の結果であり、検証ではない。",
             "The ring stiffness is fitted to the nine tests that buckled overall, with none for bolts. "
             "Agreement with the tests is a calibration, not a validation."),
    ]),
    Section("部材圧縮実験", "Compression, Tables 4 and 5", [
        *_tests(paper.COMPRESSION_TESTS, "P", "kN", "σ_yc[1], l_k[1]", 0),
        Note("III-1.6 はシアリング間の高次の座屈で、論文が全体座屈に分類している。"
             "IIIB-1.6 は計算のモードが実験と異なる。",
             "III-1.6 buckled between its rings, which the paper classes as overall. "
             "For IIIB-1.6 the calculated mode is not the tested one."),
    ]),
    Section("部材曲げ実験", "Bending, §4.2", [
        *_tests(paper.BENDING_TESTS, "M", "kN·m", "σ_yb[1], L_b[1]", 1),
        Note("論文はシリーズごとに1つの値を示す。10.2 は「全塑性モーメントと同等」という記述による。"
             "2.2 シリーズは計算のモードが実験と異なる。",
             "The paper gives one moment for a series, and says of the last two only that they were about 10.2. "
             "For series 2.2 the calculated mode is not the tested one."),
    ]),
    Section("計算値と実験値", "Calculated against tested", [
        Charts([_chart("P", "圧縮 Compression", "kN", 250), _chart("M", "曲げ Bending", "kN·m", 12)], 330),
    ]),
    Section("表4 の掲載値", "Printed values, Table 4", [listing(paper.TABLE_4, _SPANS)]),
    Section("表7 の掲載値", "Printed values, Table 7", [listing(paper.TABLE_7, _SPANS)]),
], (80,) + (73,) * 11)

SHEETS = (_COMPARISON,)
