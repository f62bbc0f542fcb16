"""External diaphragm with a band plate, on a column of cruciform steel and concrete.

Kuratomi, Sakai, Tanaka, Fuchigami, バンドプレートに着目した鋼・コンクリート合成柱材と鉄骨梁で構成された
柱梁接合部の構造性能に関する研究.
"""

from math import inf, sqrt
from typing import Annotated, NamedTuple

from tsjxl._language import tr
from tsjxl.calc._inputs import Number, checked, refusal
from tsjxl.calc._problems import caution
from tsjxl.calc._shared import KN, Verdict, reaches, steel_strength, verdict
from tsjxl.calc._terms import Term

ASSUMED_WELD_LENGTH = 100.0
TESTED_WEB = 4.5  # mm

_NO_BAND = ("no band plate", "バンドプレートなし")
FlangeWidth = Annotated[float, Number("Width of the beam flange", "梁フランジ幅", "mm", 10, 2000, tested=(100, 120))]
FlangeThickness = Annotated[
    float, Number("Thickness of the flange and diaphragm", "梁フランジの板厚", "mm", 1, 150, tested=(6, 9))
]
FlangeStrength = Annotated[float, steel_strength("Yield stress of the flange and diaphragm", "梁フランジの降伏応力度")]
WeldSize = Annotated[
    float, Number("Size of the column web's welds", "溶接サイズ", "mm", 1, 50, or_zero=True, tested=(0, 4.5))
]
WebStrength = Annotated[float, steel_strength("Yield stress of the column web", "柱ウェブの降伏応力度")]
BandHeight = Annotated[
    float,
    Number(
        "Height of the band plate",
        "バンドプレートの高さ",
        "mm",
        5,
        2000,
        or_zero=True,
        tested=(0, 50),
        omitted=_NO_BAND,
    ),
]
BandThickness = Annotated[
    float,
    Number(
        "Thickness of the band plate",
        "バンドプレートの板厚",
        "mm",
        1,
        150,
        or_zero=True,
        tested=(0, 6),
        omitted=_NO_BAND,
    ),
]
BandStrength = Annotated[
    float,
    Number(
        "Yield stress of the band plate",
        "バンドプレートの降伏応力度",
        "N/mm²",
        100,
        2000,
        or_zero=True,
        omitted=("fy, with a warning", "fy（警告付き）"),
    ),
]
WeldLength = Annotated[
    float,
    Number(
        "Effective weld length of the web",
        "有効溶接長さ",
        "mm",
        5,
        2000,
        omitted=("100, with a warning", "100（警告付き）"),
    ),
]
WebThickness = Annotated[
    float,
    Number("Thickness of the column web", "柱ウェブの板厚", "mm", 1, 150, omitted=("the welds govern", "溶接で決まる")),
]
ProvidedWidth = Annotated[float, Number("Width of the diaphragm", "外ダイアフラム幅", "mm", 1, 2000, or_zero=True)]


class RequiredWidth(NamedTuple):
    p: Annotated[float, Term("P", "kN", "eq. 2", "Yield load of the flange", "梁フランジの降伏耐力")]
    pb: Annotated[float, Term("Pb", "kN", "eq. 4", "Share of the band plate", "バンドプレートの負担力")]
    pw: Annotated[float, Term("Pw", "kN", "eq. 5", "Share of the column web", "柱ウェブの負担力")]
    required: Annotated[float, Term("D", "mm", "eq. 6", "Required width", "外ダイアフラムの必要幅")]
    pd: Annotated[float, Term("Pd", "kN", "eq. 3", "Share of the diaphragm", "外ダイアフラムの負担力")]


class WidthCheck(NamedTuple):
    needed: RequiredWidth
    capacity: Annotated[float, Term("Pa", "kN", "eq. 1", "Yield capacity at the given width", "接合部の降伏耐力")]
    verdict: Annotated[Verdict, Term("d ≥ D", "–", "eq. 6", "The flange yields first", "判定")]


@checked
def required_width(
    b: FlangeWidth,
    t: FlangeThickness,
    fy: FlangeStrength,
    weld: WeldSize,
    web_fy: WebStrength,
    band_h: BandHeight | None = None,
    band_t: BandThickness | None = None,
    band_fy: BandStrength | None = None,
    weld_length: WeldLength | None = None,
    web_t: WebThickness | None = None,
) -> RequiredWidth:
    """D = (P − Pw − √2·Pb)/(√2·t·σy), mm, and not below 0 (eq. 2–6). Pw is at most what the web itself yields at.

    >>> round(required_width(120, 9, 270, 4.5, 270, 50, 6, 270).required, 1)
    22.9
    """
    for name, size, other in (("band_t", band_t, band_h), ("band_h", band_h, band_t)):
        if size is None and other:
            allowed = tr("given with the band plate's other size, or 0 for no band plate")
            raise refusal(required_width, name, size, allowed)
    if weld_length is None or weld_length > ASSUMED_WELD_LENGTH:
        caution(
            "The weld length of 100 mm is the authors' assumption for their own specimens, and none longer was tested",
            "有効溶接長さ 100 mm は著者らが試験体について仮定した値で、これを超える長さは未検証です",
        )
    if band_h and band_t and band_fy is None:
        caution(
            "The band plate is taken to be as strong as the flange",
            "バンドプレートの強度を梁フランジと同じとしています",
        )
    p = b * t * fy
    pb = (band_h or 0) * (band_t or 0) * (fy if band_fy is None else band_fy)
    pw = min(2 * 0.7 * weld / sqrt(3), web_t or inf) * (weld_length or ASSUMED_WELD_LENGTH) * web_fy
    required = max(0.0, (p - pw - sqrt(2) * pb) / (sqrt(2) * t * fy))
    return RequiredWidth(p / KN, pb / KN, pw / KN, required, required * t * fy / KN)


@checked
def check_width(
    d: ProvidedWidth,
    b: FlangeWidth,
    t: FlangeThickness,
    fy: FlangeStrength,
    weld: WeldSize,
    web_fy: WebStrength,
    band_h: BandHeight | None = None,
    band_t: BandThickness | None = None,
    band_fy: BandStrength | None = None,
    weld_length: WeldLength | None = None,
    web_t: WebThickness | None = None,
) -> WidthCheck:
    """√2·Pd + √2·Pb + Pw at the width d, kN (eq. 1), and whether d reaches D.

    >>> check_width(20, 120, 9, 270, 4.5, 270, 50, 6, 270).verdict
    'NG'
    """
    needed = required_width(b, t, fy, weld, web_fy, band_h, band_t, band_fy, weld_length, web_t)
    capacity = sqrt(2) * d * t * fy / KN + sqrt(2) * needed.pb + needed.pw
    return WidthCheck(needed, capacity, verdict(reaches(d, needed.required)))
