"""Reading a mark's place on the grid from the words of its column 位置."""

import re
import unicodedata
from typing import NamedTuple

_IROHA = "いろはにほへとちりぬるをわかよたれそつねならむうゐのおくやまけふこえてあさきゆめみしゑひもせす"
_NUMBER = r"-?\d+(?:\.\d+)?"
_NAME = r"\d+(?:\.\d+)?[a-z]?'*"
_TO = r"\s*[~〜]\s*"
# X1, X1a, X1' or X1～3, but not the end of a word such as BOX1.
_XY = re.compile(rf"(?<![A-Z])([XY])({_NAME})(?:{_TO}({_NAME}))?")
_SECTION = re.compile(r"(?<![XYxy\d])\d+(?:[Xx]\d+)+(?![-\dYy])")  # such as 105x105
_LETTER = rf"(?:[A-Z]'*|[{_IROHA}])"
_LETTERS, _NUMBERS = (rf"{one}(?:{_TO}{one})?" for one in (_LETTER, r"\d{1,2}'*"))
_BETWEEN = r"(?:通り?)?\s*[-‐−ー/・の]\s*"
# A-1, 1-A or the carpenters' い-1 and い1. A looser reading would take a room's name for a place.
_LETTERED = re.compile(
    rf"(?:(?P<a>{_LETTERS})(?:{_BETWEEN}|(?<=[{_IROHA}]))(?P<n>{_NUMBERS})|(?P<m>{_NUMBERS}){_BETWEEN}(?P<b>{_LETTERS}))"
    r"(?![A-Za-z\d])"
)
_COORDINATES = re.compile(rf"\(\s*({_NUMBER})\s*,\s*({_NUMBER})\s*\)|X\s*=\s*({_NUMBER})[\s,、]*Y\s*=\s*({_NUMBER})")


class Place(NamedTuple):
    """In each direction: one grid line, the two between which a member runs, a coordinate in mm, or nothing."""

    x: tuple[str | float, ...]
    y: tuple[str | float, ...]


def place_in(text: str) -> Place | None:
    """The place that the text names, if any.

    >>> place_in("Ｘ１－Ｙ２ 壁脚"), place_in("Y1通り X1～3")
    (Place(x=('X1',), y=('Y2',)), Place(x=('X1', 'X3'), y=('Y1',)))
    >>> place_in("ろ-3"), place_in("(3640, 910)"), place_in("北側の階段")
    (Place(x=('ろ',), y=('3',)), Place(x=(3640.0,), y=(910.0,)), None)
    """
    text = unicodedata.normalize("NFKC", text).replace("′", "'").replace("’", "'").strip()
    text = re.sub(r"(?<![A-Za-z])[xy](?=\s*=|\d)", lambda letter: letter[0].upper(), _SECTION.sub("", text))
    if found := _COORDINATES.search(text):
        x, y = (float(number) for number in found.groups() if number)
        return Place((x,), (y,))
    lines: dict[str, list[str]] = {"X": [], "Y": []}
    for direction, *names in _XY.findall(text):
        lines[direction] += [direction + name for name in names if name]
    if lines["X"] or lines["Y"]:
        return Place(_ends(lines["X"]), _ends(lines["Y"]))
    if found := _LETTERED.match(text):
        return Place(*(_ends(re.split(_TO, found[one] or found[other])) for one, other in ("ab", "nm")))
    return None


def _ends(names: list[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(names[:1] + names[-1:]))


def in_order(name: str) -> tuple[float, str]:
    """The key that puts X2 before X2' and X10, and いろは in its own order."""
    if number := re.search(r"\d+(?:\.\d+)?", name):
        return float(number[0]), name
    return _IROHA.find(name[:1]), name
