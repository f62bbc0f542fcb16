"""Lines that several methods have."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from tsjxl.calc import Choice, Number
from tsjxl.calc.named import RULES
from tsjxl.calc.steel import GRADES
from tsjxl.equations import Symbols, cases, evaluate, failed
from tsjxl.methods.forces import Load, Taken
from tsjxl.methods.method import Size
from tsjxl.methods.model import Formerly, Input, Limit, Look, Names, Points, Series, Step, argument

EXAMPLE = "例示値 Example only"
INFERRED = "推定 inferred"
DIRECTIONS = {"繊維方向": 0, "繊維直交方向": 90}
# A magnifier has no value from the Euler load on. Held just short of it, a ratio stays a number and goes on rising.
NEAR_EULER = 0.999
STEEL_DENSITY = "7.85/10^6"  # kg/mm³


def names_for(function: str, *families: str) -> Names:
    """The names for which a look-up function has a value; with `families`, those that begin with one of them."""
    look_up = RULES[function]
    listed = look_up.arguments[0].quantity
    assert isinstance(listed, Choice)
    names = (str(value) for value in listed.values if str(value).startswith(families or ""))
    return Names(function, [name for name in names if not failed(evaluate(f'{function}("{name}")', Symbols()))])


def steel(thickness: str, *families: str) -> Names:
    """The steel grades that begin with one of `families`, whose F depends on the equation `thickness`."""
    return replace(names_for("STEEL_F", *families), thickness=thickness)


def plate_steel(thickness: str) -> Names:
    return steel(thickness, "SS", "SM", "SN4")


def alike(symbols: str, **others: str) -> dict[str, str]:
    """A method's `shared`: the inputs that go by their own symbols, and those that go by other names."""
    return {symbol: symbol for symbol in symbols.split()} | others


def choice(symbol: str, ja: str, en: str, *words: str, **more: Any) -> Input:
    """A drop-down whose words stand for themselves. The first is the example."""
    return Input(symbol, Choice(en, ja), words[0], words={word: word for word in words}, **more)


def demand(symbol: str, ja: str, en: str, example: float, unit: str = "kN", load: Load = "other") -> Input:
    return Input(symbol, Number(en, ja, unit, 0, 50_000), example, load=load)


def further_demand(
    symbol: str, ja: str, en: str, load: Load, unit: str = "kN", taken: Taken = "size", **more: Any
) -> Input:
    """One that a table of forces need not have."""
    return replace(demand(symbol, ja, en, 0, unit, load), taken=taken, formerly=Formerly(0), **more)


def steel_grades(symbol: str, *grades: str, when: str = "") -> Size:
    """A strength that is no grade's, such as a measured one, is left as it is."""
    listed = " または ".join(f"{symbol} = {f:g}" for f in sorted({GRADES[grade].f for grade in grades}))
    return Size(symbol, grades, f"{when} かつ ({listed})" if when else listed)


def factor(example: float, kind_ja: str, kind_en: str) -> Input:
    """`kind` says what the capacity is that the factor multiplies."""
    quantity = argument(
        "CLT_SPAN_RATIO", "factor", ja="安全率・荷重継続期間の係数", en="Safety and load-duration factor"
    )
    return Input(
        "k_d", quantity, example, note=f"{kind_ja}に乗じる。例示値で、設計者が定める\nOn {kind_en}; example only"
    )


def mode(symbol: str, ja: str, en: str, source: str, call: str, *branches: tuple[str, str, str]) -> Step:
    """A mode in Japanese. Each branch is a condition, the mode, and the word that the function `call` has for it."""
    *first, (_, last, _) = branches
    equation = cases(*((condition, f'"{name}"') for condition, name, _ in first), otherwise=f'"{last}"')
    names, words = (", ".join(f'"{branch[n]}"' for branch in branches) for n in (1, 2))
    call = call and f"INDEX([{names}], MATCH({call}, [{words}], 0))"
    return Step(symbol, ja, en, equation, source=source, digits=None, call=call)


def tested(entries: Iterable[object]) -> list[Limit]:
    """A limit for each input whose function states the range that the source tested."""
    limits = []
    for entry in entries:
        if isinstance(entry, Input) and isinstance(entry.quantity, Number) and entry.quantity.tested:
            low, high = entry.quantity.tested
            holds = f"{entry.symbol} = {low:g}" if low == high else f"{low:g} ≤ {entry.symbol} ≤ {high:g}"
            limits.append(Limit(entry.ja, entry.en, holds.removeprefix("0 ≤ "), f"{entry.ja}が出典の範囲外"))
    return limits


def through(name: str, look: Look, *points: tuple[float | str, float | str]) -> Series:
    """A series through a few points, each given as two equations."""
    xs, ys = zip(*points, strict=True)
    return Series(name, "x", "y", Points({"x": xs, "y": ys}), look)


def allowable_and_demand(allowable: str, load: str, reach: str) -> list[Series]:
    """Two levels across a curve. Without the first, a load that is NG would seem to lie safely under the curve."""
    levels: list[tuple[str, Look, str]] = [
        ("許容耐力 Allowable", "bound", allowable),
        ("設計用応力 Demand", "guide", load),
    ]
    return [through(name, look, (0, level), (reach, level)) for name, look, level in levels]


def bars(name: str, labelled: Sequence[tuple[str, str]], marked: str = "") -> list[Series]:
    """A bar for each (label, equation). With the name `marked`, the lowest bar stands out."""
    labels, heights = zip(*labelled, strict=True)
    columns = {"label": [f'"{label}"' for label in labels], "bar": heights}
    points = Points({**columns, "lowest": cases(("bar = min(bar)", "bar"), otherwise="0")} if marked else columns)
    series = [Series(name, "label", "bar", points, "bar")]
    return [*series, Series(marked, "label", "lowest", points, "marked bar")] if marked else series


def last_point(curve: str, column: int) -> str:
    """The call for a curve's greatest displacement (column 1) or load (column 2)."""
    return f"MAX(INDEX({curve}, 0, {column}))"
