"""Units as people write them in a heading or a cell, and exact factors between them."""

import functools
import math
import re
import unicodedata
from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import NamedTuple

from tsjxl.tables.text import folded, normalised


class Unit(NamedTuple):
    size: Fraction  # in N, mm, kg and degrees
    dimension: tuple[int, ...]  # the powers of those four


_FORCE, _LENGTH, _MASS, _ANGLE = (1, 0, 0, 0), (0, 1, 0, 0), (0, 0, 1, 0), (0, 0, 0, 1)
_STRESS, _PURE = (1, -2, 0, 0), (0, 0, 0, 0)
# Exact by definition: standard gravity, and the international inch and pound.
_KGF, _INCH = Fraction("9.80665"), Fraction("25.4")
_LBF = Fraction("0.45359237") * _KGF

_SIZES: list[tuple[tuple[int, ...], dict[str, Fraction | int]]] = [
    (_FORCE, {"n": 1, "kn": 10**3, "mn": 10**6, "gn": 10**9, "kgf": _KGF, "tf tonf": 1000 * _KGF}),
    (_FORCE, {"lbf lb lbs": _LBF, "kip kips": 1000 * _LBF}),
    (_LENGTH, {"mm": 1, "cm": 10, "m": 1000, "in inch inches": _INCH, "ft": 12 * _INCH}),
    (_STRESS, {"pa": Fraction(1, 10**6), "kpa": Fraction(1, 1000), "mpa": 1, "gpa": 1000}),
    (_STRESS, {"psi": _LBF / _INCH**2, "ksi": 1000 * _LBF / _INCH**2}),
    (_MASS, {"g": Fraction(1, 1000), "kg": 1, "t ton トン": 1000}),
    (_ANGLE, {"° deg degree degrees 度": 1, "rad": Fraction(180 / math.pi)}),
    (_PURE, {"%": Fraction(1, 100), "本 個 枚 層 体 pcs": 1}),
]
_SYMBOLS = {
    symbol: Unit(Fraction(size), dimension)
    for dimension, sizes in _SIZES
    for symbols, size in sizes.items()
    for symbol in symbols.split()
}
_FACTOR = re.compile(rf"({'|'.join(sorted(_SYMBOLS, key=len, reverse=True))})(?:\^?([2-6]))?[ ·・⋅∙•*.\-_×]*")
_NONE = {"", "-", "--", "–", "—", "―", "‐", "−", "ー", "無次元", "なし", "none", "text", "unitless"}
_BRACKETED = re.compile(r"[(\[{<【〔]([^()\[\]{}<>【】〔〕]*)[)\]}>】〕]")
_UNMISTAKABLE = re.compile(
    r"(?<![A-Za-z\dァ-ヺー])(?<!\d )(cm|tf|tonf|kgf|kips?|lbf|トン)(?![A-Za-zァ-ヺー])"
)  # but "9 cm" is a size
_TONNES = re.compile(r"(?<![a-z\d])(?<!\d )(tons?|tonnes?)(?![a-z])|重力単位|従来単位")
_SCALED = re.compile(
    r"(?:(?<![\d ])\s*[×x*]\s*|(?:単位|units?)\W*)10[\d^ ]*(k?n|mm|m)(?![a-z/])"
    r"|10+ ?(k?n) ?単位|(?<![a-z])(k?n) ?[×x*] ?10"
)
_ITEMS = re.compile(r"[,、;] ?")
_SYMBOL = re.compile(r"[GMT][2-6]?|N[2-6G]|MG|[GMNT][ _][GMNT]")
_SPEAKS_OF_UNITS = re.compile(r"単位|(?<![a-z])units?(?![a-z])")


def unbracketed(text: str) -> str:
    match = _BRACKETED.fullmatch(text := unicodedata.normalize("NFKC", text).strip())
    return match[1].strip() if match else text


def is_no_unit(text: str) -> bool:
    return folded(unbracketed(text)) in _NONE


def _factors(text: str) -> list[tuple[Unit, int]] | None:
    # mN is the one symbol whose meaning depends on its case, and min is no metre-inch.
    if "mN" in text or "min" in text.casefold():
        return None
    factors = []
    for position, part in enumerate(re.split(r" ?/ ?|[ _]per[ _]", folded(unbracketed(text)))):
        part, start = unbracketed(part), 0
        while match := _FACTOR.match(part, start):
            factors.append((_SYMBOLS[match[1]], int(match[2] or 1) * (-1 if position else 1)))
            start = match.end()
        if not part or start < len(part):
            return None
    return factors


def parts_of(text: str) -> list[Unit]:
    """The kN and the m of kN·m."""
    return [part for part, _ in _factors(text) or ()]


@functools.lru_cache(maxsize=1024)
def unit_of(text: str) -> Unit | None:
    """The unit that the text spells, if it spells one.

    >>> unit_of("ｋＮ・ｍ") == unit_of("kNm") != unit_of("kN/m")
    True
    """
    factors = [] if is_no_unit(text) else _factors(text)
    if factors is None:
        return None
    size = math.prod((unit.size**power for unit, power in factors), start=Fraction(1))
    return Unit(size, tuple(sum(unit.dimension[axis] * power for unit, power in factors) for axis in range(4)))


@functools.lru_cache(maxsize=1024)
def conversion(given: str, ours: str) -> Fraction | None:
    """What a number in the unit `given` is multiplied by; None for an unknown unit or another kind of quantity."""
    if is_no_unit(given) or folded(unbracketed(given)) == folded(ours):
        return Fraction(1)
    source, target = unit_of(given), unit_of(ours)
    return source.size / target.size if source and target and source.dimension == target.dimension else None


def speaks_of_units(text: str) -> bool:
    return bool(_SPEAKS_OF_UNITS.search(folded(text)))


def is_unit(text: str) -> bool:
    """Whether a text is more likely a unit than a symbol: M is a moment, and G_N a case's axial force."""
    return not is_no_unit(text) and unit_of(text) is not None and not _SYMBOL.fullmatch(normalised(text))


def unmistakable_units(text: str) -> Iterator[Unit]:
    """The units that can be nothing else wherever they stand. A multiple, as in "×10 kN", is no unit of ours."""
    yield from (_SYMBOLS[symbol] for symbol in _UNMISTAKABLE.findall(normalised(text)))
    yield from (_SYMBOLS["tf"] for _ in _TONNES.finditer(folded(text)))
    yield from (_SYMBOLS["".join(found)]._replace(size=Fraction(0)) for found in _SCALED.findall(folded(text)))


def units_in(text: str, *, anywhere: bool) -> Iterator[Unit]:
    """The units in a title: those that are unmistakable, in brackets or alone in the text, or any at all."""
    yield from unmistakable_units(text)
    text = normalised(text)
    for written in [text, *_BRACKETED.findall(text)]:
        phrase = written.casefold()
        words = re.findall(r"[a-z][a-z0-9^/·・*]*", phrase) if anywhere else _ITEMS.split(phrase)
        units = [unit_of(word) for word in words if word != "in" or not anywhere or text.casefold().endswith(word)]
        if anywhere or (all(units) and not _SYMBOL.fullmatch(written)):
            yield from filter(None, units)


def contradicts(stated: Iterable[Unit], ours: str) -> bool:
    """Whether units stated for a whole table, such as "N, mm", suggest another unit than ours for a column."""
    unit, stated = unit_of(ours), set(stated)
    if unit is None or unit.dimension == _PURE:
        return False
    if unit.dimension == _FORCE and any(other.dimension == _MASS for other in stated):
        return True  # older schedules give forces in t or kg
    if unit == _SYMBOLS["mpa"]:
        stated.discard(_SYMBOLS["kn"])  # "kN, mm" goes with stresses in N/mm², and the limits catch kN/mm²
    parts = [unit]
    if unit.dimension[0] and all(other.dimension != unit.dimension for other in stated):
        parts = parts_of(ours)
    return any(other.dimension == part.dimension and other != part for part in parts for other in stated)
