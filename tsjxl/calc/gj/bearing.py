"""The joint in compression (§5.3.2, §5.4.2) and in shear (§5.3.3, §5.4.3)."""

from typing import Annotated, Literal, NamedTuple

from tsjxl._language import tr
from tsjxl.calc import curves
from tsjxl.calc._inputs import Choice, Number, Several, aligned, checked, refusal
from tsjxl.calc._problems import caution
from tsjxl.calc._shared import KN, Curve, Values, timber_modulus
from tsjxl.calc._terms import Term

TESTED_COMPRESSION = {"sleeve": 1000, "knob": 850}  # kN
TESTED_COMPRESSION_DISPLACEMENT = 6  # mm
TESTED_SHEAR = {"sleeve": 200, "knob": 130}  # kN
TESTED_SHEAR_DISPLACEMENT = 5  # mm

_AREAS = Several(Number("Area of each segment", "各部の断面積", "mm²", 100, 1e8))
_LENGTHS = Several(Number("Length of each segment", "各部の長さ", "mm", 5, 20_000))
CompressiveStrength = Annotated[float, Number("Compressive strength of the CLT", "CLTの圧縮基準強度", "N/mm²", 1, 100)]
LeastArea = Annotated[float, Number("Least area of the CLT", "CLTの最小断面積", "mm²", 1000, 1e8)]
Joint = Annotated[
    str, Choice("Kind of joint", "接合形式", options=(("sleeve", ("スリーブ",)), ("knob", ("コブ定着", "コブ"))))
]
Modulus = Annotated[float, timber_modulus("Young's modulus of the CLT", "CLTのヤング係数")]
PanelStiffness = Annotated[float, Number("Stiffness as solid CLT", "全断面CLTの圧縮剛性", "kN/mm", 0.1, 50_000)]
TestStiffness = Annotated[float, Number("Stiffness in the test", "実験の圧縮剛性", "kN/mm", 0.1, 50_000)]
GroutStrength = Annotated[float, Number("Compressive strength of the grout", "グラウトの圧縮強度", "N/mm²", 5, 300)]
KeyArea = Annotated[float, Number("Area of the shear key", "せん断キーの断面積", "mm²", 100, 1e7)]
BarArea = Annotated[float, Number("Area of the bar through it", "アンカーの断面積", "mm²", 10, 1e5, or_zero=True)]


class ShearTest(NamedTuple):
    k: Annotated[float, Term("K", "kN/mm", "§5.3.3, Fig. 5.3-20", "Stiffness", "せん断剛性")]
    elastic: Annotated[float, Term("Qe", "kN", "§5.3.3", "Load to which it was elastic", "弾性的に挙動した荷重")]
    held: Annotated[float, Term("Qr", "kN", "§5.3.3", "Load that it held to the end", "最後まで保持した荷重")]
    slip: Annotated[float, Term("δs", "mm", "§5.3.3", "Slip at the end, at 200 kN", "200 kN 時のせん断変位")]
    uplift: Annotated[float, Term("δv", "mm", "§5.3.3", "Uplift of the panel then", "そのときの浮き上がり")]


# Where the text gives a range, its lower end. The knob joint's stiffness is that of specimen SDD.
SHEAR_TESTS = {
    "sleeve": ShearTest(200 / 5, TESTED_SHEAR["sleeve"], 200, TESTED_SHEAR_DISPLACEMENT, 6),
    "knob": ShearTest(36.89, TESTED_SHEAR["knob"], 120, 40, 12),
}


def _caution_above(value: float, tested: float, unit: str) -> None:
    if value > tested:
        caution(
            f"{value:.4g} {unit} is beyond the {tested} {unit} tested",
            f"実験で確認された {tested} {unit} を超えています",
        )


@checked
def compressive_strength(fc: CompressiveStrength, area: LeastArea, joint: Joint = "sleeve") -> float:
    """Nu = Fc·Amin, kN.

    >>> round(compressive_strength(12.42, 150 * 200), 1)
    372.6
    """
    strength = fc * area / KN
    _caution_above(strength, TESTED_COMPRESSION[joint], "kN")
    return strength


@checked
def panel_stiffness(e: Modulus, areas: Annotated[Values, _AREAS], lengths: Annotated[Values, _LENGTHS]) -> float:
    """K_CLT, the segments' EA/L in series, kN/mm.

    >>> round(panel_stiffness(6400, [60000, 45000, 30000], [668, 200, 100]), 1)
    338.4
    """
    segments = aligned(("areas", _AREAS, areas), ("lengths", _LENGTHS, lengths))
    flexibility: float = sum(length / (e * area) for area, length in segments)
    return 1 / flexibility / KN


@checked
def compression_stiffness(k_clt: PanelStiffness, k_tst: TestStiffness) -> float | Literal["rigid"]:
    """K_JNT = K_CLT·K_TST/(K_CLT − K_TST), kN/mm, or "rigid" once K_TST reaches K_CLT."""
    return "rigid" if k_tst >= k_clt else k_clt * k_tst / (k_clt - k_tst)


@checked
def compression_curve(
    k: curves.Stiffness, strength: curves.Strength, ultimate: curves.Ultimate | None = None, joint: Joint = "sleeve"
) -> Curve:
    """K_JNT up to the strength, then level to `ultimate` if that is given (§5.4.2)."""
    _caution_above(strength, TESTED_COMPRESSION[joint], "kN")
    _caution_above(ultimate or 0, TESTED_COMPRESSION_DISPLACEMENT, "mm")
    return curves.elastic_plastic(k, strength, ultimate)


@checked
def key_strength(fc: GroutStrength, key_area: KeyArea, bar_area: BarArea) -> float:
    """Fc/7 × (key area − bar area), kN.

    >>> round(key_strength(100, 50 * 141, 506.7), 1)
    93.5
    """
    if bar_area >= key_area:
        raise refusal(key_strength, "bar_area", bar_area, tr("less than {bound}", bound=f"key_area = {key_area:g}"))
    strength = fc / 7 * (key_area - bar_area) / KN
    _caution_above(strength, TESTED_SHEAR["sleeve"], "kN")
    return strength


@checked
def shear_curve(
    k: curves.Stiffness, strength: curves.Strength, ultimate: curves.Ultimate | None = None, joint: Joint = "sleeve"
) -> Curve:
    """The shear spring of a whole wall, of which one end only may be counted (§5.4.3).

    The sleeve joint stayed about elastic to 200 kN at about 5 mm; the knob joint lost load at 130–150 kN.
    """
    _caution_above(strength, TESTED_SHEAR[joint], "kN")
    curve = curves.elastic_plastic(k, strength, ultimate)
    _caution_above(curve[-1][0], TESTED_SHEAR_DISPLACEMENT, "mm")
    return curve


@checked
def shear_test(joint: Joint = "sleeve") -> ShearTest:
    """What the tested joint did in shear (§5.3.3). The knob joint's key broke, and its bent bar then took the load."""
    return SHEAR_TESTS[joint]


@checked
def tested_shear_curve(joint: Joint = "sleeve") -> Curve:
    """A curve under the test's: the knob joint's peak, and its second rise to 200 kN, are left out.

    >>> tested_shear_curve()
    ((0.0, 0.0), (5.0, 200.0))
    """
    test = SHEAR_TESTS[joint]
    return curves.elastic_plastic(test.k, test.held, test.slip)
