"""The thinnest JAS pattern that would do, made of the sheet's own laminae: a table, and the answer from it."""

from collections.abc import Mapping
from math import fsum

from tsjxl.calc.clt import layups
from tsjxl.equations import WHEN, cases
from tsjxl.methods.common.clt_strength import RESEARCH
from tsjxl.methods.model import OWN_NUMBERS, Grid, Live, Note, Section, Step

_PATTERNS = {name: f"{name[0]}層{name[-1]}プライ" for name in ("3-3", "5-5", "5-7", "9-9")}
# A legal strength belongs to one layup, and the weak axis is not what a panel is sized on.
_APPLIES = f'{RESEARCH} かつ 構成 ≠ "{OWN_NUMBERS}" かつ θ_i[1] = 0'
_DOES_NOT_APPLY = f'{RESEARCH.replace("=", "≠")} または 構成 = "{OWN_NUMBERS}" または θ_i[1] ≠ 0'
_PLY, _OUTER, _INNER = "h_i[1]", "E_pi[1]", "min(E_pi)"

# fmt: off
ANSWER = Step(
    "最薄", "検定を満たす最も薄い構成", "Thinnest pattern that passes",
    cases(*((f"ratio[{row}] ≤ 1", f'"{name}"') for row, name in enumerate(_PATTERNS.values(), 1)),
          otherwise='"該当なし"'),
    digits=None, words="同じラミナで層数を変えたとき（後掲の表）。研究値による強軸の検定に限る", used_if=_APPLIES,
)
# fmt: on


def _section_values(pattern: str) -> dict[str, str]:
    """Equations in N and mm for a symmetric pattern, from each ply's distance to the middle in ply thicknesses."""
    grains = layups.directions(pattern)
    count = len(grains)
    is_outer = [modulus == 2000 for modulus in layups.moduli(pattern, 2000, 1000)]
    parallel = [(n - (count - 1) / 2, is_outer[n]) for n, grain in enumerate(grains) if grain == 0]

    def summed(terms: list[float], sign: str = "·") -> str:
        outer, inner = (fsum(t for t, (_, its) in zip(terms, parallel, strict=True) if its == kind) for kind in (1, 0))
        return f"({outer!r}{sign}{_OUTER} + {inner!r}{sign}{_INNER})"

    halved = [0.5 if abs(at) == (count - 1) / 2 else 1 for at, _ in parallel]
    flexibility = f"e_2·({summed(halved, '/')} + {count - len(parallel)}·e_3/{_INNER})"
    return {
        "h": f"{count}·{_PLY}",
        "EI": f"b·{_PLY}³·{summed([1 / 12 + at**2 for at, _ in parallel])}",
        "ES": f"{_PLY}²·{summed([max(at, 0) for at, _ in parallel])}",  # a mm of width, at the innermost cross ply
        "GA": f"b·{_PLY}·{(count - 1) ** 2}/({flexibility})",
        "A": f"b·{_PLY}·{len(parallel)}",
        "E": f"{summed([1] * len(parallel))}/{len(parallel)}",
    }


def _cell(equation: str, digits: int) -> Live:
    return Live(f'{_DOES_NOT_APPLY}{WHEN}"–"\n{equation}', digits)


def table(columns: Mapping[str, tuple[str, str, int]], spans: tuple[int, ...], *notes: Note) -> Section:
    """`columns` has a heading, an equation and its digits for each symbol, and ends with the `ratio`.

    An equation may hold the fields of `_section_values`. Every table begins with h′, EI′ and M′.
    """
    columns = {
        "h′": ("厚さ [mm]", "{h}", 0),
        "EI′": ("EI_eff [kN·m²]", "{EI}/10^9", 0),
        "M′": ("M_b [kN·m]", f"F_be·EI′·10³/({_OUTER}·h′/2)", 1),
        **columns,
    }
    rows: list[list[str | Live]] = [
        [name, *(_cell(text.format(**_section_values(pattern)), digits) for _, text, digits in columns.values())]
        for pattern, name in _PATTERNS.items()
    ]
    headings = ["構成", *(heading for heading, _, _ in columns.values())]
    grid = Grid([headings], rows, spans, {symbol: n for n, symbol in enumerate(columns, 1)})
    return Section(
        "層数を変えたときの検定比（参考）", "Other patterns of the same laminae, for reference", [grid, *notes]
    )
