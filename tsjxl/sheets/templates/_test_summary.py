"""The summary of several tested specimens, with their lower tolerance limits."""

from collections.abc import Mapping

from tsjxl.equations import cases
from tsjxl.methods import Grid, Live, Note, Section
from tsjxl.sheets.equations import Place
from tsjxl.sheets.model import Sheet
from tsjxl.sheets.templates.test_curve import units_of

SUMMARY = "まとめ"
# Each symbol, which of `units_of` it has, and its digits.
_RESULTS = (
    ("P_max", 1, 2),
    ("P_y", 1, 2),
    ("δ_y", 0, 5),
    ("K", 2, 2),
    ("δ_u", 0, 4),
    ("P_u", 1, 2),
    ("μ", 3, 2),
    ("D_s", 3, 3),
)
_NO_LIMIT = "–"


def summary(results: Mapping[str, Mapping[str, Place]], units: tuple[str, str]) -> Sheet:
    """`results` are the places of each specimen's symbols, by the name of its sheet."""
    count, named = len(results), units_of(units)
    elsewhere = {
        f"{symbol}{n}": places[symbol]._replace(sheet=name, rows=1)
        for n, (name, places) in enumerate(results.items())
        for symbol, _, _ in _RESULTS
    }
    rows: list[list[Live | str]] = [
        [name.replace("_", "＿"), *(Live(f"all({symbol}{n})", digits) for symbol, _, digits in _RESULTS)]
        for n, name in enumerate(results)
    ]

    def across(label: str, equation: str, digits: int | None = None, *, of_ds: bool = True) -> list[Live | str]:
        cells = (
            Live(equation, own if digits is None else digits, {"x": (0, column, count)})
            if of_ds or symbol != "D_s"
            else _NO_LIMIT
            for column, (symbol, _, own) in enumerate(_RESULTS, 1)
        )
        return [label, *cells]

    def lower(label: str, function: str, fractile: float) -> list[Live | str]:
        positive = f"AVERAGE(all(x)) > TEST_TOLERANCE_K(count(x), {fractile})·STDEV(all(x))"
        return across(label, cases((positive, f"{function}(all(x))"), otherwise='"算定不能"'), of_ds=False)

    notes = [Note("試験体が1体のため、下限値は求められない。", "One specimen gives no lower limit.")]
    if count > 1:
        rows += [
            across("平均値", "AVERAGE(all(x))"),
            across("標準偏差", "STDEV(all(x))"),
            across("変動係数", "STDEV(all(x))/AVERAGE(all(x))", 3),
            across("係数 k（5%）", "TEST_TOLERANCE_K(count(x), 0.05)", 3, of_ds=False),
            lower("5% 下限値", "TEST_LOWER_5", 0.05),
            across("係数 k（50%）", "TEST_TOLERANCE_K(count(x), 0.5)", 3, of_ds=False),
            lower("50% 下限値", "TEST_LOWER_50", 0.5),
        ]
        notes = [
            Note(
                "下限値 = 平均値 − k × 標準偏差（正規分布、信頼水準 75%）。"
                "試験体はすべて同じ仕様であることを前提とする。",
                "A lower limit is mean − k·s, for a normal population at 75% confidence. The specimens must be alike.",
            ),
            Note(
                "ばらつきが大きく下限値が 0 以下になる項目は算定不能とする。"
                "Ds は小さいほど危険側のため、下限値を示さない。",
                "算定不能: the scatter leaves no limit above 0. Ds has none, since a smaller Ds is less safe.",
            ),
        ]
    headings = [["試験体", *(f"{symbol}\n{named[unit]}" for symbol, unit, _ in _RESULTS)]]
    table = Grid(headings, rows, (3, 1, 1, 1, 1, 1, 1, 1, 2))
    return Sheet(
        SUMMARY,
        "実験結果のまとめと下限値",
        "The specimens' results, and their lower tolerance limits",
        "各試験体のシート",
        [Section("特性値", "Characteristic values", [table, *notes])],
        kind="evaluation",
        has_plain_edition=False,
        widths=(76, 60, 44, 88, 88, 88, 96, 88, 88, 76, 30, 58),
        elsewhere=elsewhere,
    )
