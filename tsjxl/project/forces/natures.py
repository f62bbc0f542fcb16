"""What a load case's name suggests of its kind. It is only ever a proposal."""

import re
from collections.abc import Iterable

from tsjxl.calc.standards.conditions import LONG, MEDIUM_LONG, MEDIUM_SHORT, SHORT, ULTIMATE
from tsjxl.tables import folded

_WAY = r"[ _]?[+±-]?[xy]?[ _]?(方向)?[+±正負pn-]?(加力)?\d?"
_NAMES = {
    "G": r"g|s?dl?|sidl?|(super ?)?dead( ?load)?|self[ -]?weight|sw|固定(荷重)?|自重",
    "P": r"p|ll?|live( ?load)?|積載(荷重)?",
    "S": r"sl?|snow( ?load)?|積?雪(荷重)?",
    "W": rf"(wl?|wind( ?load)?|風(荷重|圧力?)?|暴風){_WAY}",
    "K": rf"(k|e[ql]?|seismic|(earth)?quake|spec|rs|地震(力|荷重)?){_WAY}",
    MEDIUM_LONG: "中長期.*",
    MEDIUM_SHORT: r"中短期.*|短期\W*積?雪.*",
    LONG: r"長期(?!.*雪).*|常時|long[ -]?term",
    SHORT: r"短期.*|short[ -]?term",
    ULTIMATE: "終局.*",
}


def nature_of(name: str) -> str:
    """
    >>> [nature_of(name) for name in ("DL", "EX+", "Wx(ST)", "G+P", "G+P-KY", "1.2D+1.6L", "COMB1")]
    ['G', 'K', 'W', '長期', '短期', '', '']
    """
    text = re.sub(r" ?\((st|rs|cb\w?)\)$", "", folded(name))
    if found := next((nature for nature, form in _NAMES.items() if re.fullmatch(form, text)), ""):
        return found
    terms = re.split(r" ?[+±-] ?(?=\w)", text)
    loads = {nature_of(term) for term in terms} if len(terms) > 1 else set()
    if "G" not in loads or not loads <= set("GPSWK"):
        return ""
    return SHORT if loads & set("WK") else MEDIUM_SHORT if "S" in loads else LONG


def natures_of(names: Iterable[str]) -> dict[str, str]:
    """With no dead load beside them, L and S may as well stand for the long and the short term."""
    found = {name: nature_of(name) for name in names}
    return found if "G" in found.values() else {n: "" if folded(n) in ("l", "s") else found[n] for n in found}
