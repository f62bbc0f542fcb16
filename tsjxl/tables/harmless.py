"""Every number in a table is read, is set aside by the user, or stands under one of the headings listed here.

The lists hold what is harmless. A heading that they lack costs the user a question, and never a force.
"""

import functools
import math
import re
from collections.abc import Callable, Iterable
from enum import Enum, auto

from tsjxl.tables.headings import name_and_unit
from tsjxl.tables.table import Cell, Row
from tsjxl.tables.text import folded, normalised
from tsjxl.tables.units import is_no_unit, unit_of


class Harmless(Enum):
    NAME = auto()  # a serial number, a storey, the number of a node or a section, a date
    SIZE = auto()  # a length or a coordinate, by its word
    MEASURE = auto()  # a length, an area or an angle, by its unit
    PROPERTY = auto()  # a count, a capacity or a price: at home in a schedule of joints, not in a table of forces


_PART = r"((member|beam|column|wall|panel|plate|bolt|store?y|floor|clear|total|effective|buckling|section|global|b) ?)?"
_WORDS = {
    Harmless.NAME: re.compile(
        r"#|№|unnamed: 0|index|row|serial|line|行|連番|通番|項番|順|順番|.*(番号|コード)|(.*(?<![a-z]))?(no|id|number)"
        r"|(所在|設置)?(階|層)[数名]?|store?y|floor|level|[xy]?(通り?|構面)[芯名]?|grid( ?line)?|工区|棟|グループ|group"
        r"|[ij]?端?節点[ij\d]?|要素|部材|(node|joint) ?[ij\d]?|[ij] ?(node|joint)"
        r"|elem(ent)?|member|断面|材料|section|material|property"
        r"|タイプ|種別|type|ステップ|step|.*符号|記号|名称|名前|接合部|mark|name|label"
        r"|(作成|更新|出力|解析|改訂)?(日|日付|日時|年月日)|年度?|date|year|版|改訂|rev(ision)?"
        r"|version|頁|ページ|page|図[番面]?|sheet"
    ),
    Harmless.SIZE: re.compile(
        r"(.*(長さ|高さ|(?<![振動])幅|厚さ?|径|せい|間隔|距離|ピッチ|あき|面積|角度|座標)"
        r"|(部?材|柱|梁|壁|全)長|[階標]高|スパン|位置)"
        rf"( ?[a-zθ]\d?)?|{_PART}(length|height|width|depth|thickness|diameter|span|spacing|pitch|angle|area|elevation)"
        r"|station|([xyz][ -]?)?coord(inate)?s?([ -]?[xyz])?|global ?[xyz]"
    ),
    Harmless.PROPERTY: re.compile(
        r"(.*(本数|[個枚面段列]数|[箇個]所数?)|数量|単価|価格|金額|重量|質量|密度|比重|温度|含水率|座金|(荷重)?ケース|.*(強度|剛性)"
        r"|(短期|長期)?(基準|許容|降伏|終局)+(せん断|引張|圧縮)?耐力"
        r"|(短期|長期)?許容(せん断|引張|圧縮)?力|耐力)( ?[a-z]{1,3})?"
        r"|(number of|no\.? of) .*|qty|count|.* planes|price|cost|weight|mass|density|(load )?case"
        r"|(\w+ )?(capacity|strength|resistance|stiffness)"
    ),
}
# A symbol means one thing only in its own case: fy is a strength, and FY a reaction.
_SYMBOLS = dict.fromkeys(("t", "b", "h", "d", "l", "e", "e1", "e2", "s"), Harmless.SIZE)
_SYMBOLS |= dict.fromkeys(("n", "Pa", "Py", "Qa", "fy", "fu", "fe"), Harmless.PROPERTY)

_NUMBER = r"(?:\d[\d,]*\.?\d*|\.\d+)(?:[eE][+-]?\d+)?"
_FIGURE = re.compile(rf"(?P<sign>[^\w#]{{0,2}}|約) ?(?P<number>{_NUMBER}) ?(?P<tail>.{{0,8}})")
_COUNTER = re.compile(r"[-/:.~]\d.*|[階層通号番期年月日棟本枚個箇].*|[A-Za-z]{1,2}\d*(通り?)?|(st|nd|rd|th)\b.*")
_IN_A_REMARK = re.compile(
    rf"(?<![A-Za-z])[NQM]\w{{0,3}} ?= ?-?\d|\d ?(?:k?N|tf|kgf)(?:[·・]?[cm]?m)?(?:とする|です|である)?\W*(?:\(\D*\))?$"
    rf"|(?:(?:^| )-?{_NUMBER}(?= |$)){{3}}|^-?{_NUMBER}(?: ?[/;|] ?-?{_NUMBER})$"
)
_ERROR = re.compile(r"#[A-Z/0]+[!?]|#N/A|#{3,}")


@functools.lru_cache(maxsize=4096)
def harmless(heading: str) -> Harmless | None:
    """
    >>> [kind and kind.name for kind in map(harmless, ("部材番号", "柱長さ", "L (m)", "L", "N長", "階 (kN)"))]
    ['NAME', 'SIZE', 'MEASURE', None, None, None]
    """
    name, written = ("Pa", "") if normalised(heading) == "Pa" else name_and_unit(heading[:200])
    text = folded(name).strip(" .:")
    kind = _SYMBOLS.get(name) or next((kind for kind, words in _WORDS.items() if words.fullmatch(text)), None)
    unit = None if is_no_unit(written) else unit_of(written)
    if unit is None or not any(unit.dimension) or kind is Harmless.PROPERTY:
        return kind
    return None if unit.dimension[0] or unit.dimension[2] else Harmless.MEASURE  # older tables give forces in t


def figure_in(text: str) -> float:
    """The number that a cell which is not read may hold, however it is written. Infinite if unknown, NaN if none.

    >>> [figure_in(text) for text in ("▲25", "(2.5)", "5貫", "短期 25 kN", "#REF!", "2階", "1-2", "35kN 用の金物")]
    [-25.0, 2.5, 5.0, inf, inf, nan, nan, nan]
    """
    text = normalised(text)[:200]
    if found := _FIGURE.fullmatch(text):
        tail = found["tail"]
        is_words = re.search(r"\w.* |[^\W\d]{5}", tail) and not unit_of(tail)
        unit = unit_of(tail) if tail and not re.fullmatch(r"[A-Z]", tail) else None
        if unit and any(unit.dimension) and not (unit.dimension[0] or unit.dimension[2]):
            return math.nan  # a length or an angle
        if tail == "N" or (unit and any(unit.dimension)) or not (is_words or _COUNTER.fullmatch(tail)):
            return float(found["number"].replace(",", "")) * (-1 if set(found["sign"]) & set("-−▲△") else 1)
    return math.inf if _IN_A_REMARK.search(text) or _ERROR.fullmatch(text) else math.nan


def is_serial(numbers: Iterable[float]) -> bool:
    """0, 1, 2 … or 1, 2, 3 …, as programs write in a first column with no heading."""
    offsets = [number - position for position, number in enumerate(numbers)]
    return len(offsets) > 1 and set(offsets) in ({0}, {1})


def holds_figure(cell: Cell) -> bool:
    return abs(figure_in(cell.text)) > 0


def first_unexplained(rows: Iterable[Row], explains: Callable[[str], object]) -> tuple[Row, str] | None:
    """The first row with a number that neither the label to its left nor the one above it explains, and its text."""
    above: dict[int, bool] = {}
    for row in rows:
        labels = [cell.text for cell in row.cells if cell.text.strip()]
        are_axes = {"x", "y", "z"} <= set(map(folded, labels))
        is_heading = not any(map(holds_figure, row.cells))
        beside = False
        for column, cell in enumerate(row.cells):
            if not cell.text.strip():
                continue
            if is_heading:
                unit = unit_of(cell.text) if not is_no_unit(cell.text) and column in above else None
                is_axis = are_axes and folded(cell.text) in "xyz"
                if unit or len(labels) > 1 or column not in above:
                    above[column] = is_axis or bool(explains(f"({cell.text})" if unit else cell.text))
            elif not holds_figure(cell):
                beside = bool(explains(cell.text))
            elif beside or above.get(column):
                beside = False
            else:
                return row, cell.text
    return None
