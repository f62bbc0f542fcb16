"""From an analysis program's members and stations to marks."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from fnmatch import fnmatchcase
from typing import NamedTuple

from tsjxl.design import Member
from tsjxl.tables import folded, normalised

SET_ASIDE = "-"
_ENDS = {
    "i": re.compile(r"i(\[\d+\]|[ -]?end|端)?|end[ -]?i|bottom|start|始端|柱脚|下端|左端"),
    "j": re.compile(r"j(\[\d+\]|[ -]?end|端)?|end[ -]?j|top|end|終端|柱頭|上端|右端"),
}


class Element(NamedTuple):
    """A member of the model."""

    storey: str
    names: tuple[str, ...]  # its label, its unique name

    @property
    def name(self) -> str:
        return next(filter(None, self.names), "")

    @property
    def label(self) -> str:
        return " ".join(filter(None, (self.storey, *dict.fromkeys(self.names))))


def _station(text: str) -> float | None:
    try:
        return float(text.replace(",", "."))
    except ValueError:
        return None


def _place(text: str) -> str | float:
    station = _station(text := folded(text))
    return next((end for end, form in _ENDS.items() if form.fullmatch(text)), text) if station is None else station


def ends(positions: Sequence[str]) -> dict[str, str]:
    """Of a member's stations, the first as "i" and the last as "j"."""
    stations = {text: station for text in positions if (station := _station(text)) is not None}
    if not stations:
        return {}
    first, last = min(stations, key=stations.__getitem__), max(stations, key=stations.__getitem__)
    return {"i": first, "j": last} if first != last else {"j" if stations[first] else "i": first}


def is_between_ends(position: str, positions: Sequence[str]) -> bool:
    return _station(position) is not None and position not in ends(positions).values()


def positions_meant(wanted: str, positions: Sequence[str]) -> list[str]:
    if not wanted.strip():
        return list(positions)
    place = _place(wanted)
    return [text for text in positions if _place(text) == place or text == ends(positions).get(str(place))]


def _is_like(text: str, pattern: str) -> bool:
    return fnmatchcase(folded(text), folded(pattern).replace("[", "[[]"))


class Mapping:
    def __init__(self, members: Sequence[Member]) -> None:
        self.members = [member._replace(mark=normalised(member.mark)) for member in members]
        self.marks = {member.mark for member in self.members}
        self._exact, self._patterns = defaultdict[str, list[int]](list), list[int]()
        for index, member in enumerate(self.members):
            is_pattern = "*" in folded(member.member) or "?" in folded(member.member)
            (self._patterns if is_pattern else self._exact[folded(member.member)]).append(index)

    def of(self, element: Element) -> Iterator[int]:
        """The rows of the mapping that name the element."""
        names = list(filter(None, element.names))
        found = {index for name in names for index in self._exact.get(folded(name), ())}
        found.update(i for i in self._patterns if any(_is_like(name, self.members[i].member) for name in names))
        for index in sorted(found):
            storey = self.members[index].storey
            if not storey.strip() or _is_like(element.storey, storey):
                yield index
