"""Which argument a heading names, in which unit, and which it may have been meant to name."""

import functools
import re
import unicodedata
from collections.abc import Iterable, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from tsjxl.calc import Argument, Choice, Number
from tsjxl.functions import Function
from tsjxl.tables import conversion, folded, is_unit, normalised, unbracketed

DEMAND = "demand"
_DEMAND_LABELS = ("設計用応力", "設計応力", "存在応力", "作用力", "設計荷重", "設計用荷重", "必要耐力", "要求耐力")
_KINDRED = {
    "direction": ("grain", "orientation", "angle", "θ", "向き", "角度"),
    "side_t": ("側材",),
    "width": ("b", "w", "breadth", "幅"),
    DEMAND: ("需要",),
}
_DESIGN_FORCE = re.compile(r"設計\w*(?:力|モーメント)$|design (?:load|force|shear|tension|compression|moment)")
_SYMBOLS = {"fy": ("σy",)}
_OPENING, _CLOSING, _BETWEEN = "([{<【〔", ")]}>】〕", " _-,:/、・"
_LONGEST_HEADING = 200
_FOOTNOTE_MARK = re.compile(r" ?※\d?|(?<=[^\x00-\x7f]) ?[*†]\d?(?= ?[(\[]|$)")
_OWN_SYMBOL = re.compile(r"(?:[A-Za-zα-ω][A-Za-z\d]?|[QNPVM]max)(?: ?(?=[(\[])|$)")


class Match(NamedTuple):
    argument: Argument
    unit: str  # whatever follows the name; it may be no unit at all


def _greek(name: str) -> tuple[str, ...]:
    try:
        return (unicodedata.lookup(f"GREEK SMALL LETTER {name.upper()}"),)
    except KeyError:
        return _SYMBOLS.get(name, ())


def _without_brackets(text: str) -> str:
    return re.sub(r"[(\[【].*?[)\]】]", "", text).strip()


def _words(text: str) -> list[str]:
    return re.findall(r"[a-z]+|\d+|[^\W\da-z_]+", text)


def _is_choice_hint(text: str, argument: Argument) -> bool:
    """As in "direction (0 or 90)"."""
    quantity = argument.quantity
    words = set(_words(folded(text))) - {"or", "または"}
    return isinstance(quantity, Choice) and len(words) > 1 and words <= set(_words(folded(quantity.allowed_ja)))


class Vocabulary:
    """The headings that one function understands: its arguments and the demand."""

    def __init__(self, function: Function) -> None:
        self.function = function
        self.arguments = {argument.name: argument for argument in function.arguments}
        self.demand = None
        # A sizing function takes the demand as an argument of its own.
        own = (a for a in function.arguments if a.name == DEMAND or a.quantity.ja in _DEMAND_LABELS)
        self._load = next(own, None) if function.kind != "capacity" or DEMAND in self.arguments else None
        if self._load is None:
            quantity = Number("Demand", _DEMAND_LABELS[0], function.unit, 0, 1e9)
            self.demand = self.arguments[DEMAND] = Argument(DEMAND, quantity, None)
        acting = (a for a in function.arguments if a.name in ("load", "moment") and isinstance(a.quantity, Number))
        # The force that acts, whether it is judged here or by the function.
        self.force = self._load or (self.demand if function.kind == "capacity" else next(acting, None))
        self._spellings = {name: self._spellings_of(argument) for name, argument in self.arguments.items()}
        self._patterns = {name: self._pattern(spellings) for name, spellings in self._spellings.items()}
        self.matches = functools.cache(self._matches)

    def _spellings_of(self, argument: Argument) -> list[str]:
        labels = [folded(label) for label in (argument.quantity.ja, argument.quantity.en)]
        extra = (DEMAND, *_DEMAND_LABELS) if argument in (self.demand, self._load) else _greek(argument.name)
        return list(dict.fromkeys([folded(argument.name), *labels, *map(_without_brackets, labels), *extra]))

    @staticmethod
    def _pattern(spellings: Iterable[str]) -> re.Pattern[str]:
        forms = []
        for spelling in sorted(spellings, key=len, reverse=True):
            form = "[ _-]?".join(map(re.escape, re.sub("[ _-]", "", spelling)))
            form = form.replace("埋[ _-]?込", "埋め?[ _-]?込").replace("み", "み?")  # 埋込み, 埋め込み, 埋込
            forms.append(form + ("(?![a-z0-9])" if re.search("[a-z0-9]$", spelling) else ""))
        return re.compile("|".join(forms), re.IGNORECASE)

    def rest(self, heading: str, argument: Argument) -> str | None:
        """What a heading holds after the argument's names: "(mm)" for "接合具径 d (mm)"."""
        pattern = self._patterns[argument.name]
        text, named = _FOOTNOTE_MARK.sub("", normalised(heading)), False
        while True:
            opening = text[0] if text and text[0] in _OPENING else ""
            found = pattern.match(text, len(opening))
            # For a force named n, the N of "軸力 (N)" is the unit.
            if not found or (named and is_unit(text) and conversion(text, argument.quantity.unit)):
                return text if named else None
            text, named = text[found.end() :].lstrip(_BETWEEN), True
            if opening:
                text = text[1:].lstrip(_BETWEEN) if text[:1] in _CLOSING else opening + text

    def _matches(self, heading: str) -> tuple[Match, ...]:
        """The arguments that the heading names: one, unless two share a label."""
        found: dict[int, list[Match]] = {}
        for argument in self.arguments.values() if len(heading) <= _LONGEST_HEADING else ():
            rest = self.rest(heading, argument)
            if rest is None:
                continue
            rest = self._without_symbol(rest, heading)
            unit = "" if _is_choice_hint(rest, argument) else unbracketed(rest).removeprefix("in ")
            # Brackets always hold a unit, known or not. Without them, "l/d" is no heading for l.
            fits = conversion(unit, argument.quantity.unit) or (argument is self.demand and is_unit(unit))
            if fits or rest[:1] in _OPENING:
                found.setdefault(len(rest), []).append(Match(argument, unit))
        return tuple(found[min(found)]) if found else ()

    def _without_symbol(self, rest: str, heading: str) -> str:
        """The user's own symbol may follow a Japanese label, as in "設計用応力 Q (kN)"."""
        found = None if heading.isascii() or is_unit(rest) else _OWN_SYMBOL.match(rest)
        symbol = found[0].strip() if found else ""
        is_other = symbol.casefold() in self.arguments or (len(symbol) > 1 and is_unit(symbol))
        return rest[found.end() :] if found and not is_other else rest

    def mentions(self, heading: str, argument: Argument) -> bool:
        """Whether a heading holds the argument's whole label, as 有効埋込み長さ does."""
        labels = (_without_brackets(folded(label)) for label in (argument.quantity.ja, argument.quantity.en))
        return any(len(label) > 2 and label in folded(heading) for label in labels)

    def resembles(self, heading: str, argument: Argument) -> bool:
        """Whether a heading that names nothing may be a slip for this argument, or another way to say it."""
        text = _without_brackets(folded(heading)) or folded(heading)
        words, squeezed = _words(text), "".join(_words(text))
        if not squeezed or len(heading) > _LONGEST_HEADING:
            return False
        for spelling in (*self._spellings[argument.name], *_KINDRED.get(argument.name, ())):
            theirs = _words(spelling)
            if _contains(_words(folded(heading)), theirs) or any(
                _is_close(w, "".join(theirs)) for w in {squeezed, *words}
            ):
                return True
        if any(len(word) >= 3 and argument.name.startswith(word) for word in words):
            return True
        if argument is self.demand:
            return bool(_DESIGN_FORCE.match(text))
        # 荷重方向 and 加力方向 are both a 方向, and "Angle of the grain" is an angle.
        japanese = _without_brackets(folded(argument.quantity.ja))
        noun = _words(re.split(" (?:of|to|for|at|in|on|per|between) |,", folded(argument.quantity.en))[0])[-1:]
        return japanese.endswith(squeezed[-2:]) if not squeezed.isascii() else words == noun


def _contains(words: Sequence[str], part: Sequence[str]) -> bool:
    return any(words[start : start + len(part)] == part for start in range(len(words)))


def _is_close(text: str, spelling: str) -> bool:
    if text.isascii() != spelling.isascii():
        return False
    if text.isascii():
        sounds_alike = text.replace("ph", "f") == spelling.replace("ph", "f")
        within = len(spelling) >= 5 and spelling in text
        return (
            sounds_alike
            or within
            or sorted(text) == sorted(spelling)
            or (len(spelling) > 3 and SequenceMatcher(None, text, spelling).ratio() >= 0.8)
        )
    return spelling in text or SequenceMatcher(None, text, spelling).ratio() >= 0.7
