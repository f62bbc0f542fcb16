"""建築基準法施行令: allowable stresses, and with 終局 the material strength. All are in N/mm²."""

from math import sqrt
from typing import Annotated

from tsjxl._language import tr
from tsjxl.calc._inputs import Choice, Number, checked, refusal
from tsjxl.calc._problems import caution
from tsjxl.calc._shared import steel_strength
from tsjxl.calc.standards.conditions import DURATION_FACTORS, LONG_TERM, ULTIMATE, DurationOrUltimate, Moisture

SHORT_OVER_LONG = 1.5
THICKEST_FINE_BAR = 28  # mm
LONG_TERM_CAP = {"fine": 215, "thick": 195, "round": 155, "shear": 195}
_SHEAR_BAR_CAP = {"deformed": 390, "round": 295}
HIGHEST_BOLT_F_IN_SHEAR = 240
BOLT_IN_SHEAR = 0.75  # of F

TimberStrength = Annotated[float, Number("Reference strength of the timber", "木材の基準強度", "N/mm²", 0.1, 200)]
SteelStrength = Annotated[float, steel_strength("Reference strength F", "基準強度")]
Stress = Annotated[
    str,
    Choice(
        "Kind of stress",
        "応力の種類",
        options=(
            ("direct", ("引張", "圧縮", "曲げ", "tension", "compression", "bending")),
            ("shear", ("せん断",)),
        ),
    ),
]
Bolt = Annotated[str, Choice("Kind of bolt", "ボルトの種類", options=(("finished", ("仕上げ",)), ("black", ("黒皮",))))]
Weld = Annotated[
    str,
    Choice("Kind of weld", "溶接の種類", options=(("fillet", ("隅肉", "すみ肉", "other")), ("butt", ("突合せ",)))),
]
Bar = Annotated[
    str, Choice("Kind of bar", "鉄筋の種類", options=(("deformed", ("異形鉄筋", "異形")), ("round", ("丸鋼",))))
]
BarDiameter = Annotated[float, Number("Diameter of the bar", "鉄筋の径", "mm", 2, 150)]


def _by_term(strength: float, duration: str) -> float:
    return strength / SHORT_OVER_LONG if duration in LONG_TERM else strength


@checked
def timber(f: TimberStrength, duration: DurationOrUltimate, moisture: Moisture = 1) -> float:
    """Along the grain (第89条, 第95条). The law has the 0.7; the 0.8 for timber that is wet at times is AIJ's (402.3).

    >>> round(timber(30, "長期"), 1), round(timber(30, "中短期"), 1), timber(30, "終局", "常時湿潤")
    (11.0, 16.0, 21.0)
    """
    return f * float(moisture) * (1 if duration == ULTIMATE else DURATION_FACTORS[duration] / 3)


@checked
def steel(f: SteelStrength, duration: DurationOrUltimate, stress: Stress = "direct") -> float:
    """Structural carbon steel that does not buckle (第90条, 第96条).

    >>> round(steel(235, "長期")), round(steel(235, "短期", "せん断"))
    (157, 136)
    """
    return _by_term(f / sqrt(3) if stress == "shear" else f, duration)


@checked
def bolt(f: SteelStrength, duration: DurationOrUltimate, stress: Stress = "direct", kind: Bolt = "finished") -> float:
    """A bolt in tension, or a finished bolt in shear (第90条, 第96条).

    >>> bolt(240, "長期"), bolt(240, "長期", "せん断")
    (160.0, 120.0)
    """
    if stress == "direct":
        return _by_term(f, duration)
    if kind == "black":
        raise refusal(bolt, "kind", kind, tr("finished: the law gives a black bolt no shear stress"))
    if f > HIGHEST_BOLT_F_IN_SHEAR:
        caution(
            "Above F = 240 the Minister may set another shear stress, and that notice was not read",
            "F が 240 を超えるボルトのせん断は大臣が別に定める場合があり、その告示は未確認です",
        )
    return _by_term(BOLT_IN_SHEAR * f, duration)


@checked
def weld(f: SteelStrength, duration: DurationOrUltimate, stress: Stress = "shear", kind: Weld = "fillet") -> float:
    """On the throat of a weld (第92条, 第98条).

    >>> round(weld(235, "長期"), 1), weld(235, "短期", "引張", "突合せ")
    (90.5, 235.0)
    """
    return steel(f, duration, stress if kind == "butt" else "shear")


@checked
def rebar(
    f: SteelStrength, duration: DurationOrUltimate, d: BarDiameter, stress: Stress = "direct", kind: Bar = "deformed"
) -> float:
    """A reinforcing bar; with "shear", one that serves as shear reinforcement (第90条, 第96条).

    >>> rebar(345, "長期", 25), rebar(345, "長期", 29), rebar(345, "短期", 25)
    (215, 195, 345.0)
    """
    if duration not in LONG_TERM:
        return min(f, _SHEAR_BAR_CAP[kind]) if stress == "shear" else f
    size = "fine" if d <= THICKEST_FINE_BAR else "thick"
    cap = "shear" if stress == "shear" else "round" if kind == "round" else size
    return min(f / SHORT_OVER_LONG, LONG_TERM_CAP[cap])
