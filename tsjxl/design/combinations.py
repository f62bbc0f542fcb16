"""The load cases that are checked: those given combined, and G, P, S, W and K combined by 施行令第82条第二号."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from tsjxl.calc.standards.conditions import LONG, MEDIUM_LONG, MEDIUM_SHORT, SHORT, ULTIMATE
from tsjxl.design.model import Basis, Case
from tsjxl.methods import OWN_NUMBERS

DURATIONS = (LONG, MEDIUM_LONG, MEDIUM_SHORT, SHORT, ULTIMATE, OWN_NUMBERS)
LOADS = {"G": "固定荷重", "P": "積載荷重", "S": "積雪荷重", "W": "風圧力", "K": "地震力"}
LASTING_SNOW, ACCOMPANYING_SNOW = 0.7, 0.35
EARTHQUAKE = "地震時"
_SIGN = re.compile("[+＋正]|[-−－‐–負]")

Terms = tuple[tuple[float, str], ...]


class Combination(NamedTuple):
    terms: Terms  # a factor and a case
    duration: str
    state: str = ""  # in the article's words; none for a case that came combined

    @property
    def name(self) -> str:
        """
        >>> Combination(((1, "G"), (0.35, "S"), (-1, "KX")), SHORT).name
        'G+0.35S-KX'
        """
        signed = (f"{'-+'[factor > 0]}{f'{abs(factor):g}' * (abs(factor) != 1)}{case}" for factor, case in self.terms)
        return "".join(signed)[1:]

    def with_seismic_factor(self, factor: float) -> "Combination":
        if self.state != EARTHQUAKE:
            return self
        *standing, (sign, case) = self.terms
        return self._replace(terms=(*standing, (sign * factor, case)))


def opposites(cases: Sequence[Case]) -> Iterator[tuple[str, str]]:
    """Pairs of storms, or of earthquakes, whose names differ only in one sign.

    >>> list(opposites([Case(name, "K") for name in ("KX+", "KY+", "KX−", "KY")]))
    [('KX+', 'KX−')]
    """
    sides: dict[tuple[str, str, str], dict[bool, str]] = {}
    for case in (case for case in cases if case.nature in ("W", "K") and not case.spectrum):
        for sign in _SIGN.finditer(case.name):
            key = case.nature, case.name[: sign.start()], case.name[sign.end() :]
            sides.setdefault(key, {})[sign[0] in "+＋正"] = case.name
    return ((pair[True], pair[False]) for pair in sides.values() if len(pair) == 2)


def combinations(cases: Sequence[Case], basis: Basis, directed: Collection[str] = ()) -> list[Combination]:
    """A storm or an earthquake is taken both ways, unless it is one of the `directed`."""
    given = [Combination(((1, case.name),), case.nature) for case in cases if case.nature in DURATIONS]
    return [*_by_the_order(cases, basis, directed), *given]


def _by_the_order(cases: Sequence[Case], basis: Basis, directed: Collection[str]) -> Iterator[Combination]:
    """Several G, or several P, act together. Several S, W or K are alternatives."""
    named = {load: [case.name for case in cases if case.nature == load] for load in LOADS}
    if not named["G"]:
        return
    dead, live = (tuple((1.0, case) for case in named[load]) for load in "GP")
    yield Combination(dead + live, LONG, "常時")
    for snow in named["S"]:
        if basis.heavy_snow:
            yield Combination((*dead, *live, (LASTING_SNOW, snow)), MEDIUM_LONG, "積雪時（長期）")
        yield Combination((*dead, *live, (1, snow)), MEDIUM_SHORT, "積雪時（短期）")
    lying: list[Terms] = [((ACCOMPANYING_SNOW, snow),) for snow in named["S"] if basis.heavy_snow]
    storm = [(dead + live + snow, "暴風時") for snow in [(), *lying]]
    if live and basis.live_in_storm < 1:
        lowered = tuple((basis.live_in_storm, case) for _, case in live if basis.live_in_storm)
        storm.append((dead + lowered, "暴風時（転倒・引抜き）"))
    earthquake = [(dead + live + snow, EARTHQUAKE) for snow in lying or [()]]
    for load, states in (("W", storm), ("K", earthquake)):
        for standing, state in states:
            for case in named[load]:
                signs = (1,) if case in directed else (1, -1)
                yield from (Combination((*standing, (sign, case)), SHORT, state) for sign in signs)
