"""From an analysis program's members and stations to marks."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from fnmatch import fnmatchcase
from typing import NamedTuple

from tsjxl._language import tr
from tsjxl.design import Fault, Member
from tsjxl.methods import FORCES
from tsjxl.project.forces.programs import squeezed
from tsjxl.tables import folded, listed, normalised, quoted

SET_ASIDE = "-"
NONE = ("0", "-")  # in place of a force's heading
_ENDS = {
    "i": re.compile(r"i(\[\d+\]|[ -]?end|端)?|end[ -]?i|bottom|left|start|始端|柱脚|下端|左端"),
    "j": re.compile(r"j(\[\d+\]|[ -]?end|端)?|end[ -]?j|top|right|end|終端|柱頭|上端|右端"),
}


class Element(NamedTuple):
    """A member of the model."""

    storey: str
    names: tuple[str, ...]  # its label, its unique name
    headings: tuple[str, ...]  # of those

    @property
    def name(self) -> str:
        return next(filter(None, self.names), "")

    @property
    def label(self) -> str:
        return " ".join(filter(None, (self.storey, *dict.fromkeys(self.names))))

    @property
    def spellings(self) -> Iterator[tuple[str, str]]:
        """Each way to name it, "3" or "Label 3", with the heading that it goes by."""
        for name, heading in zip(self.names, self.headings, strict=True):
            if name:
                yield from ((folded(text), heading) for text in (name, f"{heading} {name}"))


class Offer(NamedTuple):
    """What one table has for the mapping."""

    elements: dict[Element, dict[str, int]]  # each member's positions, numbered
    headings: set[str]  # those that the mapping names, and it has
    is_usual: bool  # it has a member's own N or Q, as a table of reactions has not


def heading_in(wanted: str) -> str:
    return "" if wanted in NONE else wanted.lstrip("+-− ")


def _station(text: str) -> float | None:
    try:
        number = float(text.replace(",", "."))
    except ValueError:
        return None
    return number if math.isfinite(number) else None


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


def is_station(position: str) -> bool:
    return _station(position) is not None


def positions_meant(wanted: str, positions: Sequence[str], *, nodes: bool) -> list[str]:
    """The numbers of `nodes` say nothing of their order, which is that of the table."""
    if not wanted.strip():
        return list(positions)
    place = _place(wanted)
    end = ({"i": positions[0], "j": positions[-1]} if nodes else ends(positions)).get(str(place))
    return [text for text in positions if _place(text) == place or text == end]


def _is_like(text: str, pattern: str) -> bool:
    return fnmatchcase(folded(text), folded(pattern).replace("[", "[[]"))


def _is_pattern(text: str) -> bool:
    return "*" in folded(text) or "?" in folded(text)


class Mapping:
    def __init__(self, members: Sequence[Member]) -> None:
        self.members = [Member(*map(normalised, member)) for member in members]
        self.marks = {member.mark for member in self.members}
        self.asked = {heading_in(getattr(m, force)): ours for m in self.members for force, ours in FORCES.items()}
        self.asked.pop("", None)
        self.rows: dict[tuple[int, Element], list[int]] = defaultdict(list)  # by table and member: those that name it
        self.positions: dict[Element, dict[str, None]] = defaultdict(
            dict
        )  # in all tables, as one may go on in the next
        self.used: set[int] = set()  # the rows that found their member and position
        self.problems: list[Fault] = []

    def match(self, offers: Sequence[Offer]) -> None:
        by_name: dict[str, list[tuple[int, Element, str]]] = defaultdict(list)
        for table, offer in enumerate(offers):
            for element, positions in offer.elements.items():
                self.positions[element].update(dict.fromkeys(positions))
                for text, heading in element.spellings if self.members else ():
                    by_name[text].append((table, element, heading))
        for index, member in enumerate(self.members):
            wanted = folded(member.member)
            if is_pattern := _is_pattern(wanted):
                # "C*" is not to find "Column 7", so a heading counts only where the pattern spells it out.
                found = [
                    each
                    for text, own in by_name.items()
                    if _is_like(text, wanted)
                    for each in own
                    if text in map(folded, each[1].names) or wanted.startswith(folded(each[2]) + " ")
                ]
            else:
                found = by_name.get(wanted, [])
            found = [each for each in found if not member.storey or _is_like(each[1].storey, member.storey)]
            if member.mark != SET_ASIDE:
                apt = _apt(member, {table: offers[table] for table, _, _ in found})
                found = [each for each in found if each[0] in apt]
                self.problems += () if is_pattern else _doubts(member, found)
            for key in dict.fromkeys(each[:2] for each in found):
                self.rows[key].append(index)

    def not_found(self) -> Iterator[Fault]:
        for index, member in enumerate(self.members):
            if index not in self.used and member.mark != SET_ASIDE:
                name = " ".join(filter(None, (member.storey, member.member, member.position)))
                message = tr("the mapping names {member}, which is not in the table", member=quoted(name))
                yield Fault("member", message, member.mark)


def _apt(member: Member, offers: dict[int, Offer]) -> list[int]:
    """A frame and a joint may have one number. The headings that the row names tell which table is meant."""
    named = {heading_in(getattr(member, force)) for force in FORCES} - {""}
    having = [table for table, offer in offers.items() if named and named <= offer.headings]
    if having and not any(offers[table].is_usual for table in having):
        return having
    return [table for table, offer in offers.items() if offer.is_usual] or list(offers)


def _doubts(member: Member, found: Sequence[tuple[int, Element, str]]) -> list[Fault]:
    """A label may stand on every storey. It may not also be another member's unique name, or a link's."""
    meanings: dict[Element, set[tuple[str, str]]] = defaultdict(set)
    for _, element, heading in found:
        meanings[element].add((squeezed(element.headings[0]), squeezed(heading)))
    if not meanings or set.intersection(*meanings.values()):
        return []
    ways = dict.fromkeys(f"{h} {member.member}" if member.member in e.names else e.label for _, e, h in found)
    if len(ways) < 2:
        ways = dict.fromkeys(f"{element.headings[0]} {element.name}" for element in meanings)
    message = tr(
        "the mapping's {member} names more than one thing in the table; write one of {ways}",
        member=quoted(member.member),
        ways=listed(ways),
    )
    return [Fault("member", message, member.mark)]
