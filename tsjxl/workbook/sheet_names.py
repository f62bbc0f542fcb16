"""Names that Excel allows for a worksheet."""

import re
from collections.abc import Iterable

_LONGEST = 31


def cut_name(name: str, ending: str = "") -> str:
    """As much of `name` as fits before `ending`. Excel counts UTF-16 units, of which a letter such as 𠮷 takes two.

    >>> cut_name("𠮷" * 20, " 引張") == "𠮷" * 14 + " 引張"
    True
    """
    room = max(0, 2 * _LONGEST - len(ending.encode("utf-16-le")))
    return name.encode("utf-16-le", "replace")[:room].decode("utf-16-le", "ignore") + ending


def free_name(wanted: str, taken: Iterable[str], ending: str = "") -> str:
    """The nearest name that Excel allows and no other sheet has. A short `ending` is kept whole.

    >>> free_name("No.1 [+]", ["no.1 _+_"])
    'No.1 _+_ (2)'
    """
    stem = cut_name(re.sub(r"[\[\]:*?/\\\x00-\x1f\ufffe\uffff]", "_", wanted).lstrip("' ")).rstrip("' ") or "Sheet"
    used = {name.casefold() for name in taken} | {"history"}
    name, number = cut_name(stem, ending), 1
    while name.casefold() in used:
        number += 1
        name = cut_name(stem, f"{ending} {number}" if ending else f" ({number})")
    return name
