"""Setting text in a cell: subscripts, line breaks between words, and the height that it needs."""

import functools
import re
import unicodedata
from math import ceil
from typing import Any

from tsjxl.sheets.styles import TEXT_FONT, Style

Runs = list[tuple[Style, str]]

# In ems, of the widest fonts that may stand in for ours.
_WIDTHS = {
    sign: ems
    for signs, ems in ((" .,:·/ijlf′|", 0.33), ("()-rt²³⁴⁶⁹", 0.41), ("=+−×<>≤≥≠^mwMW∥⊥※…", 0.87))
    for sign in signs
}
_PIXELS_A_POINT = 4 / 3
_SMALLEST = 6  # points
_PARTS = re.compile(
    r"(_\{[^}]*\}|_[0-9A-Za-zα-ω]+|\^[\d.]*\d|\^\([^()]*\)|「[^」_]*」|[\u3000-\u300b\u300d-\u9fff\uff01-\uff5e…]+)"
)
# Japanese has no spaces. A word ends where the script changes, and a compound divides at these terms.
_TERMS = (
    "せん断力|せん断|めり込み|たわみ|曲げ|ねじり|すべり|埋込み|端あき|縁あき|設計用|検定比|耐力|強度|剛性|係数|"
    "応力度|荷重|降伏|終局|許容|座屈|接合部|接合具|断面積|断面|方向|破壊|基準|有効|長さ|厚さ|強さ|高さ|本数|"
    "間隔|距離|変位|引張力|圧縮力|引張|圧縮|鋼板|集成材|ドリフトピン|アンカー|ボルト|プレート|モーメント|"
    "フランジ|ダイアフラム|シアリング|モード"
)
_WORD = re.compile(
    rf"[（「(]*(?:[表図式][-\d.]+|第?\d+[列本枚層点]|{_TERMS}|(?:(?!{_TERMS})[一-鿿々])+|(?:(?!{_TERMS})[ァ-ヺー])+|[!-~²³Α-ω]+|.)"
    rf"(?:(?!{_TERMS})[ぁ-ん])*[）」、。・ ]*"
)


def typeset(text: str, style: Style) -> Runs:
    """`F_e` gets a subscript and `10^6` a superscript, and Japanese is set in the text font."""
    japanese, raised, lowered = _other_fonts(tuple(style.items()))
    runs: Runs = []
    for n, part in enumerate(_PARTS.split(text)):
        if n % 2 and part[0] in "_^":
            runs.append((raised if part[0] == "^" else lowered, part[1:].strip("{}()")))
        elif part:
            runs.append((japanese if n % 2 else style, part))
    return runs


@functools.cache
def _other_fonts(items: tuple[tuple[str, Any], ...]) -> tuple[Style, Style, Style]:
    style = dict(items)
    japanese = {**style, "font_name": TEXT_FONT, "font_size": min(style["font_size"], 9)}
    return japanese, {**style, "font_script": 1}, {**style, "font_script": 2}


@functools.lru_cache(maxsize=20_000)
def _ems(text: str) -> float:
    return sum(
        _WIDTHS.get(sign) or (1.02 if unicodedata.east_asian_width(sign) in "WF" else 0.7 if sign.isupper() else 0.62)
        for sign in text
    )


def length(text: str, style: Style) -> float:
    """In pixels. It errs high, since fonts differ from one machine to the next."""
    size: float = style["font_size"] * _PIXELS_A_POINT * (0.7 if style.get("font_script") else 1)
    return size * _ems(text)


def room_in(cell_style: Style, width: float) -> float:
    return float(width - 8 - 9 * cell_style.get("indent", 0))


def in_whole_words(text: str, style: Style, room: float) -> tuple[Style, str]:
    """Japanese broken between its words, which a spreadsheet would not do; smaller, if one word overfills a line."""
    if length(text, style) <= room:
        return style, text
    paragraphs = [_WORD.findall(paragraph) for paragraph in text.split("\n")]
    longest = max(length(word.rstrip(), style) for words in paragraphs for word in words)
    if longest > room:
        style = {**style, "font_size": max(_SMALLEST, int(2 * style["font_size"] * room / longest) / 2)}
    return style, "\n".join(
        "".join(words) if "".join(words).isascii() else _evenly(words, style, room) for words in paragraphs
    )


def _evenly(words: list[str], style: Style, room: float) -> str:
    """On as few lines as hold them, of the most even length."""

    def filled(width: float) -> list[str]:
        lines = [""]
        for word in words:
            if lines[-1] and length((lines[-1] + word).rstrip(), style) > width:
                lines.append("")
            lines[-1] += word
        return lines

    fewest = len(filled(room))
    ways = (filled(room * share / 10) for share in range(5, 11))
    return "\n".join(line.rstrip() for line in next(way for way in ways if len(way) == fewest))


def _typeset_length(text: str, style: Style) -> float:
    return sum(length(part, run) for run, part in typeset(text, style))


def broken_between_words(text: str, style: Style, room: float) -> str:
    """Prose that has symbols in it."""
    lines = []
    for paragraph in text.split("\n"):
        lines.append("")
        for word in _WORD.findall(paragraph):
            if _typeset_length(lines[-1] + word.rstrip(), style) > room:
                lines.append("")
            lines[-1] += word
    return "\n".join(lines)


def broken_at_clauses(equation: str, style: Style, room: float) -> str:
    """A case too long for its line goes on, indented, at かつ, または or its value, and not inside a word."""
    lines = []
    for case in equation.split("\n"):
        first, *clauses = re.split(r"(?=かつ |または |のうち|\u3000)", case)
        lines.append(first)
        for clause in clauses:
            if lines[-1] != "それ以外" and _typeset_length(lines[-1] + clause, style) > room:
                lines.append("\u3000" + clause.lstrip())
            else:
                lines[-1] += clause
    return "\n".join(lines)


def text_height(runs: Runs, cell_style: Style, width: float) -> float:
    """The height in pixels that the text needs."""
    if not cell_style.get("text_wrap"):
        largest = 0.0
        for style, text in runs:  # a loop, as every cell comes this way
            if text and style["font_size"] > largest:
                largest = style["font_size"]
        return ceil(largest * _PIXELS_A_POINT * 1.4) + 5
    sized = [(text, style["font_size"], "font_script" in style) for style, text in runs]
    return _wrapped_height(tuple(sized), room_in(cell_style, width))


@functools.lru_cache(maxsize=5_000)
def _wrapped_height(runs: tuple[tuple[str, float, bool], ...], room: float) -> float:
    lines: list[list[float]] = [[0, 0]]  # the length and the font size of each
    for text, size, is_script in runs:
        for n, part in enumerate(text.split("\n")):
            lines += [[0, 0]] * bool(n)
            if part:
                long = length(part, {"font_size": size, "font_script": is_script})
                lines[-1] = [lines[-1][0] + long, max(lines[-1][1], size * _PIXELS_A_POINT)]
    # A wrapped line breaks at a word, short of the edge.
    counts = [1 if long <= room else ceil(long / room * 1.06) for long, _ in lines]
    height = sum(count * size * 1.32 for count, (_, size) in zip(counts, lines, strict=True))
    return ceil(height) + 5 + 2 * max(0, len(lines) - 2)
