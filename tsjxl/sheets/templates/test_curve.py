"""The `test-curve` template: a test record, its envelope, and the perfect elasto-plastic model."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from math import exp

from tsjxl.calc import Number
from tsjxl.equations import cases
from tsjxl.functions import CATALOGUE
from tsjxl.methods import (
    Chart,
    Charts,
    Hint,
    Input,
    Limit,
    Look,
    Note,
    Points,
    Section,
    Series,
    Spill,
    Step,
    argument,
    through,
)
from tsjxl.sheets.equations import Place
from tsjxl.sheets.model import Message, Record, Sheet

_EVALUATION_SHEET, _RECORD_SHEET = "評価", "記録"
_FIRST_ROW, _MOST_POINTS = 10, 10_000


def _synthetic_record() -> Iterator[tuple[float, float]]:
    """Pinched loops under a backbone that peaks and softens, and a last push to failure."""

    def backbone(x: float) -> float:
        return (80 + 1.2 * x) * (1 - exp(-x / 4)) - 0.11 * max(0, x - 26) ** 2

    yield 0, 0
    reached = 0.0
    for amplitude in (2, 4, 8, 14, 22, 50):
        for sign in (1, -1):
            for step in range(1, 21):
                x = amplitude * step / 20
                load = backbone(x) if x >= reached else backbone(reached) * (x / reached) ** 2
                yield round(sign * x, 2), round(sign * load * (1 if sign > 0 else 0.94), 2)
            if amplitude == 50:
                return
            for step in range(4, -1, -1):
                yield round(sign * amplitude * step / 5, 2), round(sign * backbone(amplitude) * (step / 5) ** 5, 2)
        reached = amplitude


def _picked(symbol: str, ja: str, en: str, unit: str, words: str, digits: int = 2, *, result: bool = False) -> Step:
    call = f'TSJ_VALUE(model, "{symbol.replace("_", "")}")'
    return Step(symbol, ja, en, "", unit, digits=digits, call=call, words=words, result=result)


def _derived(symbol: str, ja: str, en: str, unit: str, equation: str, digits: int = 2, *, result: bool = True) -> Step:
    """A value that the reviewer can work out from others on the sheet."""
    return replace(_picked(symbol, ja, en, unit, "", digits, result=result), equation=equation)


def _line(name: str, look: Look, slope: str, intercept: str, top: str) -> Series:
    """From the vertical axis, or the horizontal if it meets that first, up to the load `top`."""
    return through(
        name, look, (f"max(0, −{intercept}/{slope})", f"max(0, {intercept})"), (f"({top} − {intercept})/{slope}", top)
    )


_DETAIL = CATALOGUE["TEST_DETAIL"].evaluate(*CATALOGUE["TEST_DETAIL"].example).value
_EXAMPLE = list(_synthetic_record())
_SYNTHETIC = Note(
    "この記録は数式で作った架空のものであり、実験データではない。",
    "This record is synthetic, made by a formula. It is not test data.",
    f"ROUND(Σ(P), 2) = {sum(load for _, load in _EXAMPLE):.2f}",
)
_ARGUMENTS = "δ, P, s, δ_lim"
_ENVELOPE = Points(
    {"j": [(n / 100) ** 1.5 for n in range(101)], "at": "j·δ_u", "signed_at": "s·at", "signed": "s·envelope"},
    {"envelope": "TEST_LOAD_AT(δ, P, at, s)"},
)


def units_of(given: tuple[str, str]) -> tuple[str, str, str, str]:
    """Those of a displacement, a load, a stiffness and a ratio."""
    length, force = given[0] or "変位", given[1] or "荷重"
    return length, force, f"{force}/{length}", "–"


# fmt: off
def evaluation(source: str, units: tuple[str, str], record: Mapping[str, Place]) -> Sheet:
    """`record` places δ and P; and for a record that is pasted in, `beyond`, the cells past its greatest length."""
    length, force, slope, _ = units_of(units)
    x_title, y_title = f"変位 δ [{length}]" if units[0] else "変位 δ", f"荷重 P [{force}]" if units[1] else "荷重 P"
    return Sheet(
        _EVALUATION_SHEET,
        "実験記録の完全弾塑性モデルによる評価",
        "A test record as a perfect elasto-plastic model",
        f"{source}。値の単位は記録と同じである",
        [
            Section("評価条件", "Inputs", [
                Input("側", argument("TEST_DETAIL", "side"), "正側",
                      note="負側の結果は絶対値 Magnitudes on the negative side",
                      words={"正側": 1, "負側": -1}),
                Input("δ_lim", argument("TEST_DETAIL", "limit", unit=length), 60,
                      hint="上限がなければ大きな値を入れる A large value for none"),
                Input("δ_k", Number("Displacement for the secant stiffness", "割線剛性を求める変位", length, 1e-9, 1e9),
                      1),
                Step("n", "記録の点数", "Points in the record", "count(δ)", digits=0, words="記録の行数",
                     only_if="COUNTA(beyond) = 0" * ("beyond" in record)),
                Step("s", "評価する側の符号", "Sign of the side", cases(("n > 0", "側"), otherwise="0"), digits=0,
                     words="正側 1、負側 −1"),
                *[_SYNTHETIC] * ("beyond" in record),
            ]),
            Section("記録と作図", "Record and construction", [Charts([
                Chart("記録と包絡線 Record and envelope", x_title, y_title, [
                    Series("記録 Record", "δ", "P", look="faint"),
                    Series("包絡線 Envelope to δu", "signed_at", "signed", _ENVELOPE),
                ]),
                Chart("完全弾塑性モデル Construction", x_title, y_title, [
                    Series("包絡線", "at", "envelope", _ENVELOPE),
                    _line("I", "bound", "a_1", "b_1", "P_max"),
                    _line("II", "other bound", "a_2", "b_2", "P_max"),
                    _line("III", "guide", "a_2", "b_3", "P_max"),
                    through("モデル", "accent", (0, 0), ("δ_v", "P_u"), ("δ_u", "P_u"), ("δ_u", 0)),
                    through("Py", "dot", ("δ_y", "P_y")),
                ]),
            ], 400)]),
            Section("特性値", "Characteristic values", [
                _picked("P_max", "最大荷重", "Highest load", force, "δ_lim までの包絡線の最大値", result=True),
                _picked("P_y", "降伏耐力", "Yield load", force, "第I直線と第III直線の交点の荷重", result=True),
                _picked("δ_y", "降伏変位", "Displacement at the yield load", length, "包絡線が P_y に達する変位", 5),
                _derived("K", "初期剛性", "Initial stiffness", slope, "P_y/δ_y"),
                _picked("δ_u", "終局変位", "Ultimate displacement", length,
                        "最大荷重後に 0.8·P_max まで低下した変位と δ_lim のうち小さい方", 4,
                        result=True),
                _derived("P_u", "終局耐力", "Ultimate load, by equal area", force, "K·{δ_u − √(δ_u² − 2·S/K)}"),
                _derived("μ", "塑性率", "Ductility", "–", "δ_u/δ_v"),
                _derived("D_s", "構造特性係数", "Structural characteristic factor", "–", "1/√(2·μ − 1)", 3),
                Step("K_k", "割線剛性", "Secant stiffness", "", slope, call="TEST_SECANT_AT(δ, P, δ_k, s)",
                     words="δ_k での包絡線の荷重 / δ_k"),
            ]),
            Section("作図の値", "The construction", [
                _picked("δ_max", "最大荷重時の変位", "Displacement at the highest load", length,
                        "包絡線上の P_max の位置", 4),
                _picked("a_1", "第I直線の傾き", "Slope of line I", slope, "0.1·P_max と 0.4·P_max の点を結ぶ", 3),
                _picked("b_1", "第I直線の切片", "Intercept of line I", force, "P = a_1·δ + b_1", 3),
                _picked("a_2", "第II・III直線の傾き", "Slope of lines II and III", slope,
                        "0.4·P_max と 0.9·P_max の点を結ぶ", 3),
                _picked("b_2", "第II直線の切片", "Intercept of line II", force, "P = a_2·δ + b_2", 3),
                _picked("b_3", "第III直線の切片", "Intercept of line III", force,
                        "第II直線を包絡線に接するまで平行移動", 3),
                _picked("S", "包絡線の面積", "Area under the envelope", f"{force}·{length}", "0 から δ_u まで", 3),
                _derived("δ_v", "モデルの降伏点変位", "Yield displacement of the model", length, "P_u/K", 5,
                         result=False),
                Limit("第I・III直線の交点", "Where lines I and III meet", "P_y ≤ 0.9·P_max かつ a_2 ≤ 0.9·a_1",
                      "2直線がほぼ平行"),
            ]),
            Section("エラーの理由と警告", "Why there is no answer, or the warnings", [
                Message(f'TSJ_WHY("TEST_DETAIL", {_ARGUMENTS})', 4),
            ]),
        ],
        kind="evaluation",
        has_plain_edition=False,
        spills={"model": Spill(f"TEST_DETAIL({_ARGUMENTS})", len(_DETAIL), len(_DETAIL[0]))},
        elsewhere=record,
    )


_PASTED = {
    "δ": Place(_FIRST_ROW, 0, _MOST_POINTS, sheet=_RECORD_SHEET),
    "P": Place(_FIRST_ROW, 1, _MOST_POINTS, sheet=_RECORD_SHEET),
    "beyond": Place(_FIRST_ROW + _MOST_POINTS, 0, 100, 2, sheet=_RECORD_SHEET),
}
_RECORD = Sheet(
    _RECORD_SHEET,
    "実験記録",
    "Test record, in time order",
    "このシートに貼り付けた記録",
    [Section("記録（印刷は先頭のみ）", "Record; only its first rows are printed", [
        Hint(f"2列を消去してから、時刻順に値で貼り付ける（{_MOST_POINTS:,} 点まで）。",
             "Clear both columns, then paste values in time order. For longer records: tsjxl new test-curve --from"),
        _SYNTHETIC,
        Record(("変位 δ Displacement", "荷重 P Load"), _EXAMPLE, _FIRST_ROW),
    ])],
    kind="table",
    title_block_on=_EVALUATION_SHEET,
    has_plain_edition=False,
    widths=(150, 150, 580),
    elsewhere={"P": _PASTED["P"]._replace(sheet="")},
)

SHEETS = (evaluation(f"シート「{_RECORD_SHEET}」の記録", ("", ""), _PASTED), _RECORD)
