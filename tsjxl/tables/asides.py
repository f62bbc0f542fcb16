"""Rows that hold no entry: ruled lines, captions such as a storey, and footnotes.

A row that holds only a mark is none of these. It may be an entry that was never filled in.
"""

import re
from collections.abc import Collection

from tsjxl.tables.dittos import DITTO
from tsjxl.tables.table import Row
from tsjxl.tables.text import folded
from tsjxl.tables.units import is_unit, speaks_of_units
from tsjxl.tables.values import is_number

_RULE = re.compile(r"[-=–—―－＝─\s]+")
_ORNAMENTS = " 【】[]<>〈〉《》〔〕()「」■□◆◇●○◎▼▽▲△★☆・#=-–—―─~:"
_STOREY = re.compile(
    r"(\w{1,4}[棟部区] ?)?(第|地[上下]|中)?(b?\d+([~・,-]\d+)?|[一二三四五六七八九十]+|r|ph\d?|m\d|最[上下]|地|基準|各)"
    r" ?(階|層|(?:fl?|sl)(?![a-z]))(\D|[xyz]\d+通|\(.*)*"
    r"|(屋上|屋根|小屋|基礎|塔屋)(階|層|部|伏|レベル)?|\w{1,4}(通り?|棟|工区|構面|方向|フレーム)|phr?|\w+ level"
    r"|(level|store?y|floor|grid|line) ?[a-z]?\d*|(\d+(st|nd|rd|th)|ground|first|second|third|top) (floor|store?y)"
    r"|roof|basement"
)
_FOOTNOTE = re.compile(
    r"[(\[【]?([※*†]|注|備考|凡例|出典|参考|補足|ただし|但し|なお|以上|以下余白"
    r"|[^\d:]{2,8}:|(notes?|remarks?|source|n\.b)\b|\d(\) ?|\. )[^\W\d])"
)
_PAGE = re.compile(r"- ?\d+ ?-|(p\.|page) ?\d+( ?(of|/) ?\d+)?|\d+( ?/ ?\d+)? ?(ページ|頁)|end")
_SENTENCE = re.compile(r".*。|.*[はをが].+(する|こと|よる|示す|ない)|(.*?\b[a-z]{2,}\b){5}.*")
_FIGURE = re.compile(r"(?<= )[\d.]+(?= |$)")
_MARK = re.compile(r"[^\d\s]{1,4}[ -]?\d+([-.]\d+)?[a-z']?")


def has_number(row: Row, read: Collection[int]) -> bool:
    return any(map(is_number, map(row.at, read)))


def is_ruled_line(row: Row) -> bool:
    """Nothing but dashes: a line, or a row of units that states none."""
    return bool(_RULE.fullmatch("".join(row.texts)))


def unadorned(text: str) -> str:
    return text.strip(_ORNAMENTS)


def is_place(text: str) -> bool:
    """A storey, a grid line or a part of the building."""
    text = folded(text)
    return bool(_STOREY.fullmatch(unadorned(text)) or _STOREY.fullmatch(unadorned(re.sub(r" ?\(.*", "", text))))


def is_caption(row: Row, read: Collection[int]) -> bool:
    """`read` are the columns whose values are used."""
    filled = [column for column, text in enumerate(row.texts) if text.strip()]
    if not filled or row.cells[filled[0]].problem or is_number(text := folded(row.at(filled[0]))):
        return False
    # A merged caption may be exported into each of its cells, and a remark in brackets may follow it.
    if not all(other == text or re.fullmatch(r"\(.*[^\d\W].*\)", other) for other in map(folded, map(row.at, filled))):
        return False
    bare = unadorned(text)
    if is_place(text):
        return True
    if filled[0] in read and (filled[0] > 0 or text[0] in "([#-=~"):
        return False  # a value may begin so
    is_words = len(bare) > 1 and any(map(str.isalpha, bare))
    return text[0] in _ORNAMENTS and is_words and not (_MARK.fullmatch(bare) or is_unit(bare) or is_number(bare))


def is_footnote(row: Row, read: Collection[int]) -> bool:
    first, *others = [column for column, text in enumerate(row.texts) if text.strip()] or [0]
    text = folded(row.at(first))
    if len(_FIGURE.findall(text)) >= max(len(read) - 1, 3) and not _SENTENCE.fullmatch(text):
        return False  # an entry that was typed into one cell
    if is_number(text) or any(_may_be_a_value(row.at(column)) for column in others if column in read):
        return False
    if not others and (_SENTENCE.fullmatch(text) or _PAGE.fullmatch(text) or speaks_of_units(text)):
        return True
    is_marked = _FOOTNOTE.match(text) and not re.fullmatch(r"[※*†] ?[a-z]+-?\d+", text)
    return bool(is_marked) or speaks_of_units(text[:8])


def _may_be_a_value(text: str) -> bool:
    return text in DITTO or bool(re.match(r"\W*[A-Za-zφΦ]{0,3}\d[^぀-ヿ]*$", text))


def is_aside(row: Row, read: Collection[int]) -> bool:
    return not has_number(row, read) and (is_caption(row, read) or is_footnote(row, read))
