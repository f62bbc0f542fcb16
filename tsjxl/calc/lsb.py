"""Lag screw bolt (LSB) in CLT with a steel side plate.

Kuratomi, Sakai, Inada (2021), 鋼構造オフィスビル床・壁の木質化へ向けた接合部開発に関する研究.
"""

from collections.abc import Mapping
from math import isclose, sqrt
from statistics import fmean
from typing import Annotated, NamedTuple

from tsjxl._language import tr
from tsjxl.calc import curves
from tsjxl.calc._inputs import Choice, Number, checked, refusal
from tsjxl.calc._problems import caution
from tsjxl.calc._shared import KN, Curve, Direction, force, least, steel_strength
from tsjxl.calc._terms import Term

MODES = ("1", "3a", "3b", "3c", "3d", "3e", "4a", "4b", "4c", "4d", "4e")
LARGEST_TESTED_DIAMETER = 26
TESTED_PLY = 30  # mm
TESTED_DIAMETER, TESTED_LENGTH = 25, 150  # mm
# Table 3, by direction and bolt: a load on four LSBs, kN, and the slip at which each specimen reached it, mm.
TESTED_SLIPS: dict[tuple[float | str, str], tuple[float, tuple[float, ...]]] = {
    (0, "dry"): (118, (1.72, 1.29, 1.51)),
    (0, "lubricated"): (118, (0.66, 0.87, 0.82)),
    (90, "dry"): (77, (1.60, 1.27, 1.40)),
    (90, "lubricated"): (77, (0.69, 0.70, 0.67)),
}
ULTIMATE_SLIP = 20  # mm, beyond which some of the hexagon bolts broke (§3)

Diameter = Annotated[float, Number("Dowel diameter", "接合具径", "mm", 2, 99)]
EmbeddedLength = Annotated[float, Number("Embedded length", "埋込み長さ", "mm", 5, 3000)]
Density = Annotated[float, Number("5% lower specific gravity", "ラミナの比重（5%下限値）", "t/m³", 0.1, 1.3)]
Embedment = Annotated[float, Number("Embedment strength along the grain", "繊維方向の基準支圧強度", "N/mm²", 1, 150)]
DowelStrength = Annotated[float, steel_strength("Yield stress of the dowel", "接合具の基準強度")]
Alpha = Annotated[float, Number("Ratio Fe90/Fe", "支圧強度比", low=0.001, high=1)]
Ply = Annotated[
    float,
    Number("Thickness of the panel's plies", "ラミナ厚", "mm", 1, 600, omitted=("30, as tested", "30（試験体の値）")),
]
Mode = Annotated[str, Choice("Yield mode", "降伏モード", options=tuple((mode, ()) for mode in MODES))]
Lubricant = Annotated[
    str,
    Choice(
        "Lubricant on the hexagon bolt",
        "六角ボルトの潤滑剤",
        options=(("dry", ("無", "なし")), ("lubricated", ("有", "あり"))),
    ),
]
YieldLoad = Annotated[float, force("Yield load of one LSB", "LSB 1本の降伏せん断耐力")]


class DowelYield(NamedTuple):
    alpha: Annotated[float, Term("α", "–", "eq. 3, 4", "Ratio Fe90/Fe", "支圧強度比")]
    gamma: Annotated[float, Term("γ", "–", "Table 2 (inferred)", "Ratio F/Fe", "強度比")]
    modes: Annotated[Mapping[str, float | None], Term("C({})", "–", "Table 2", "Mode {}", "モード {} の接合係数")]
    c: Annotated[float, Term("C", "–", "Table 2", "Least coefficient", "接合係数")]
    mode: Annotated[str, Term("mode", "–", "Table 2", "Governing mode", "降伏モード")]
    py: Annotated[float, Term("py", "kN", "eq. 1", "Yield load of one LSB", "降伏せん断耐力")]


def _caution_on_diameter(d: float) -> None:
    if d > LARGEST_TESTED_DIAMETER:
        caution(
            f"d = {d:g} mm is above {LARGEST_TESTED_DIAMETER} mm, beyond the range of the embedment formula",
            f"接合具径が {LARGEST_TESTED_DIAMETER} mm を超え、支圧強度式の適用範囲外です",
        )


@checked
def embedment_strength(d: Diameter, density: Density, direction: Direction = 0) -> float:
    """Fe = 82(1 − 0.01d)·r along the grain and half of it across, N/mm² (eq. 5, 6).

    >>> round(embedment_strength(25, 0.309), 1)
    19.0
    """
    _caution_on_diameter(d)
    along = 82 * (1 - 0.01 * d) * density
    return along if direction == 0 else 0.5 * along


def _coefficients(a: float, g: float, direction: float | str) -> dict[str, float | None]:
    """Table 2, with a = α and g = (50/3)(d/l)²γ. Each mode is (constant + √radicand)/5."""
    table: tuple[tuple[float, float], ...]
    if direction == 0:
        pivot, hinge = (-3 - 2 * a, 2 * (11 + 14 * a) + g), (0, g)
        table = (
            (3 + 2 * a, 0),
            pivot,
            pivot,
            (-6 * a + 1, 2 * a * (22 * a + 3) + a * g),
            (-5, 2 * (21 + 4 * a) + g),
            (-8 * a + 3, 72 * a**2 - 22 * a + a * g),
            hinge,
            hinge,
            (2 * (1 - a), 4 * a * (a - 1) + a * g),
            (a - 1, 5 * (1 - a) + g),
            (3 * (1 - a), 11 * a * (a - 1) + a * g),
        )
    else:
        pivot, hinge = (-3 * a - 2, 2 * a * (11 * a + 14) + a * g), (0, a * g)
        table = (
            (2 + 3 * a, 0),
            pivot,
            pivot,
            (a - 6, 2 * (22 + 3 * a) + g),
            (-5 * a, 2 * a * (4 + 21 * a) + a * g),
            (3 * a - 8, 72 - 22 * a + g),
            hinge,
            hinge,
            (2 * (a - 1), 4 * (1 - a) + g),
            (1 - a, 5 * a * (a - 1) + a * g),
            (3 * (a - 1), 11 * (1 - a) + g),
        )
    return {
        mode: (constant + sqrt(radicand)) / 5 if radicand >= 0 else None
        for mode, (constant, radicand) in zip(MODES, table, strict=True)
    }


@checked
def yield_load(
    d: Diameter,
    l: EmbeddedLength,
    fe: Embedment,
    fy: DowelStrength,
    direction: Direction = 0,
    alpha: Alpha = 0.5,
    ply: Ply | None = None,
) -> DowelYield:
    """py = C·Fe·d·l, kN, with C the least expression of Table 2 (eq. 1).

    Five equal plies: ∥∥⊥∥⊥ from the plate for direction 0, ⊥⊥∥⊥∥ for 90. `fe` is along the grain in both.
    `ply` changes no value: it is a warning if l is not five of them.

    >>> joint = yield_load(25, 150, 19, 325, 90)
    >>> round(joint.py, 1), joint.mode
    (19.1, '3a')
    """
    _caution_on_diameter(d)
    ply = ply or TESTED_PLY
    if not isclose(l, 5 * ply, rel_tol=0.001):
        caution(
            f"Table 2 assumes five plies of l/5 = {l / 5:g} mm, and plies of {ply:g} mm may give less: "
            "use EYT_LAYERED_PY, or give the panel's own as ply",
            f"表-2 は厚さ l/5 = {l / 5:g} mm のラミナ5枚を仮定しており、"
            f"{ply:g} mm のラミナでは過大になることがあります。"
            "EYT_LAYERED_PY を用いるか、実際のラミナ厚を ply に指定してください",
        )
    gamma = fy / fe
    modes = _coefficients(alpha, 50 / 3 * (d / l) ** 2 * gamma, direction)
    c, mode = least(*[(c, mode) for mode, c in modes.items() if c is not None])
    if c <= 0:
        allowed = tr("large enough for Table 2 to stay positive (mode {mode} does not; use EYT_LAYERED_PY)", mode=mode)
        raise refusal(yield_load, "alpha", alpha, allowed)
    return DowelYield(alpha, gamma, modes, c, mode, c * fe * d * l / KN)


@checked
def mode_load(
    d: Diameter,
    l: EmbeddedLength,
    fe: Embedment,
    fy: DowelStrength,
    mode: Mode,
    direction: Direction = 0,
    alpha: Alpha = 0.5,
    ply: Ply | None = None,
) -> float:
    """C·Fe·d·l for one expression of Table 2, kN.

    >>> round(mode_load(25, 150, 19, 325, "1"), 1)
    57.0
    """
    c = yield_load(d, l, fe, fy, direction, alpha, ply).modes[mode]
    if c is None:
        raise refusal(mode_load, "mode", mode, tr("a mode that exists for these inputs (its radicand is negative)"))
    return c * fe * d * l / KN


@checked
def slip_stiffness(d: Diameter, l: EmbeddedLength, direction: Direction = 0, lubricant: Lubricant = "dry") -> float:
    """The secant stiffness of one LSB, kN/mm: Table 3's load over the mean slip of three specimens.

    It is a measurement of one joint, with M16 bolts at 230 N·m. `d` and `l` change no value: another size is a warning.

    >>> round(slip_stiffness(25, 150), 1), round(slip_stiffness(25, 150, 90, "有"), 1)
    (19.6, 28.0)
    """
    if (d, l) != (TESTED_DIAMETER, TESTED_LENGTH):
        caution(
            "The stiffness was measured only for d = 25 and l = 150, in sugi Mx60-5-7",
            "剛性は d = 25、l = 150、スギ Mx60-5-7 の実験値だけです",
        )
    load, slips = TESTED_SLIPS[direction, lubricant]
    return load / 4 / fmean(slips)


@checked
def slip_curve(
    py: YieldLoad, d: Diameter, l: EmbeddedLength, direction: Direction = 0, lubricant: Lubricant = "dry"
) -> Curve:
    """One LSB: the tested stiffness up to py, then level to 20 mm. The tests went on rising beyond both."""
    return curves.elastic_plastic(slip_stiffness(d, l, direction, lubricant), py, ULTIMATE_SLIP)
