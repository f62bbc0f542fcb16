"""What an analysis program's reader tells of one of its tables."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from tsjxl.tables import folded, name_and_unit


class Program(NamedTuple):
    """Columns go by their position. A table of no known program has the defaults."""

    name: str = ""
    words: Mapping[int, str] = {}  # headings that the plain layouts would take wrongly, put in their words
    harmless: Sequence[int] = ()
    forces: Mapping[int, str] = {}  # kN or kN·m, for those that only a mapping can give to N, Q or M
    tension: Mapping[int, int] = {}  # the sign of tension in the columns where it is fixed
    ends: tuple[int, ...] = ()  # one force in two columns, at I and at J
    on_request: bool = False  # it repeats what the members' tables hold, so only what is mapped is read


def squeezed(text: str) -> str:
    return re.sub(r"[\s_./-]", "", folded(text))


def columns_named(headings: Sequence[str], pattern: str) -> list[int]:
    return [c for c, heading in enumerate(headings) if re.fullmatch(pattern, squeezed(name_and_unit(heading)[0]))]


def in_global_axes(headings: Sequence[str]) -> dict[int, str]:
    return {
        c: unit for letter, unit in (("f", "kN"), ("m", "kN·m")) for c in columns_named(headings, f"{letter}[xyz123]")
    }


def upward(headings: Sequence[str]) -> dict[int, int]:
    """A support that pushes up is in compression."""
    return dict.fromkeys(columns_named(headings, "f[z3]"), -1)
