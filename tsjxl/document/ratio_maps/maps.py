"""The plans and elevations: their sizes, their grid lines, and the marks that each shows."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from statistics import fmean
from typing import Literal, NamedTuple

from tsjxl.document.ratio_maps.labels import LETTERING, Box, Label, Point, Spot, ems, labelled
from tsjxl.document.ratio_maps.places import in_order, place_in

UNKNOWN = "?"  # the line, outside the grid, of a mark whose place names only the other direction
_SIZES = sorted(
    ((width, height) for width in (119, 161, 246, 500) for height in (100, 130, 165, 200, 240, 320, 440, 660)),
    key=lambda size: size[0] * size[1] * (1 + abs(size[1] / size[0] - 0.6) / 4),
)
_NAMES = 13  # room for the names of the grid lines, below the figure
_REACH = 16  # lines of lettering between a place and its label, at most

Along = tuple[float, float]  # where a mark begins and ends, in one direction


class GridLine(NamedTuple):
    name: str
    start: Point
    end: Point
    name_at: Point  # the middle of its name


class RatioMap(NamedTuple):
    """Lengths are in points from the top left corner. A crowded one goes on in further figures, with `sheet` 2, 3..."""

    kind: Literal["plan", "elevation"]
    name: str  # of the storey or the grid line
    sheet: int
    to_scale: bool
    width: float
    height: float
    lines: list[GridLine]
    members: list[tuple[Point, Point]]  # of the marks that run between two grid lines
    labels: list[Label]


class RatioMaps(NamedTuple):
    maps: list[RatioMap]
    unplaced: list[Spot]  # which are left to bars


class _Axis(NamedTuple):
    at: dict[str, float]  # each grid line's coordinate
    to_scale: bool
    ends: Along

    def along(self, stops: Sequence[str | float]) -> Along:
        found = [self.at[stop] if isinstance(stop, str) else stop for stop in stops or [UNKNOWN]]
        return found[0], found[-1]


def _axis(stops: Iterable[Sequence[str | float]], known: Mapping[str, float]) -> _Axis:
    """To scale if every line has its coordinate, and otherwise evenly spaced."""
    every = {stop for each in stops for stop in each or [UNKNOWN]}
    names = sorted((stop for stop in every if isinstance(stop, str) and stop != UNKNOWN), key=in_order)
    to_scale = all(name in known for name in names)
    at = {name: known[name] if to_scale else float(n) for n, name in enumerate(names)}
    reached = [*at.values(), *(stop for stop in every if to_scale and not isinstance(stop, str))] or [0]
    low, high = min(reached), max(reached)
    if UNKNOWN in every:
        at[UNKNOWN] = low = low - ((high - low) / max(1, len(names) - 1) or 1) * (len(every) > 1)
    return _Axis(at, to_scale, (low, high))


def storeys_upward(names: Iterable[str]) -> list[str]:
    """As they are listed, unless every name tells its level.

    >>> storeys_upward(["RF", "2F", "B1F", "10F", "１Ｆ", "M2F"]), storeys_upward(["下", "上"])
    (['B1F', '１Ｆ', 'M2F', '2F', '10F', 'RF'], ['下', '上'])
    """

    def level(name: str) -> float | None:
        name = unicodedata.normalize("NFKC", name).upper()
        number = float(found[0]) if (found := re.search(r"\d+", name)) else None
        if re.match("R|PH|屋|小屋|塔屋", name):
            return 1000 + 100 * name.startswith(("PH", "塔屋")) + (number or 0)
        if number is None:
            return 0 if name.startswith("基礎") else None
        return -number if re.match("B|地下", name) else number - 0.5 * bool(re.match("M|中", name))

    levels = {name: level(name) for name in names}
    return list(levels) if None in levels.values() else sorted(levels, key=lambda name: levels[name] or 0)


def ratio_maps(spots: Sequence[Spot], coordinates: Mapping[str, float] | None = None) -> RatioMaps:
    """`coordinates` are those of the grid lines in mm, by name. Storeys are drawn equally high."""
    known = {unicodedata.normalize("NFKC", name): value for name, value in (coordinates or {}).items()}
    named = {spot: place for spot in spots if (place := place_in(spot.place))}
    x, y = (_axis((place[n] for place in named.values()), known) for n in (0, 1))
    # A coordinate means nothing among grid lines that are merely spaced evenly.
    places = {
        spot: place
        for spot, place in named.items()
        if (x.to_scale and y.to_scale) or all(isinstance(stop, str) for stop in place.x + place.y)
    }
    if len(places) < len(named):
        x, y = (_axis((place[n] for place in places.values()), known) for n in (0, 1))
    spans = {spot: (x.along(place.x), y.along(place.y)) for spot, place in places.items()}
    storeys = storeys_upward(spot.storey for spot in places)
    plans = {name: {spot: span for spot, span in spans.items() if spot.storey == name} for name in storeys}
    maps = list(_figures("plan", plans, x, y))
    levels = {name: n + 0.5 for n, name in enumerate(filter(None, storeys))}
    height = _Axis(levels, False, (0, len(levels)))
    for n, (own, other) in enumerate(((x, y), (y, x))):
        on_line = {
            name: {
                spot: (span[1 - n], (levels[spot.storey],) * 2)
                for spot, span in spans.items()
                if spot.storey and span[n] == (at, at)
            }
            for name, at in own.at.items()
            if name != UNKNOWN
        }
        maps += _figures("elevation", {name: each for name, each in on_line.items() if each}, other, height)
    return RatioMaps(maps, [spot for spot in spots if spot not in places])


Spans = Mapping[Spot, tuple[Along, Along]]


def _figures(kind: Literal["plan", "elevation"], groups: Mapping[str, Spans], x: _Axis, y: _Axis) -> Iterator[RatioMap]:
    """All of one size: the least at which each label stands right beside its place, or else the greatest."""
    if not groups:
        return
    widest = max(ems(spot.text) for spans in groups.values() for spot in spans) * LETTERING
    frames = [_Frame(kind, x, y, size, widest) for size in _SIZES]
    if frames[-1].to_scale and any(frames[-1].labelled(spans, _REACH)[1] for spans in groups.values()):
        frames = [_Frame(kind, x._replace(to_scale=False), y, _SIZES[-1], widest)]  # stretched to fill the page
    fitting = (f for f in frames if f.is_legible and not any(f.labelled(spans, 0)[1] for spans in groups.values()))
    frame = next(fitting, frames[-1])
    for name, spans in groups.items():
        sheet = 1
        while spans:
            labels, left_over = frame.labelled(spans, _REACH)
            if not labels:  # the places themselves leave no room, so all but one wait
                labels, _ = frame.labelled(dict([next(iter(spans.items()))]), _REACH)
                left_over = list(spans)[1:]
            members = {frame.ends(spans[label.spot]) for label in labels}
            members = {(start, end) for start, end in members if start != end}
            yield RatioMap(kind, name, sheet, frame.to_scale, *frame.size, frame.lines(), sorted(members), labels)
            spans, sheet = {spot: spans[spot] for spot in left_over}, sheet + 1


class _Frame:
    """A figure's grid, with a margin in which the outer labels can stand."""

    def __init__(self, kind: str, x: _Axis, y: _Axis, size: Point, widest: float) -> None:
        self._x, self._y, self._is_plan = x, y, kind == "plan"
        self.to_scale = self._is_plan and x.to_scale and y.to_scale
        width, height = size
        names = min(60, max(map(ems, y.at), default=0) * LETTERING) + 8
        sides = 8, min(widest + 7, width / 3)
        half_a_bay = height / max(4, 2 * len(y.at))
        ends = (max(half_a_bay, 24), half_a_bay if height > 300 else 10) if self._is_plan else (3, 3)
        spare = width - names - sum(sides), height - _NAMES - sum(ends)
        scales = [room / ((high - low) or 1e-9) for room, (low, high) in zip(spare, (x.ends, y.ends), strict=True)]
        self._scales = [min(scales)] * 2 if self.to_scale else scales
        used = [scale * (high - low) for scale, (low, high) in zip(self._scales, (x.ends, y.ends), strict=True)]
        if self.to_scale and used[1]:  # a long, narrow building does not need the whole height
            height -= spare[1] - used[1]
        self.size = width, height
        self._room = Box(names, 0, width, height - _NAMES)
        self._origin = (
            names + sides[0] + (spare[0] - used[0]) / 2,
            height - _NAMES - ends[1] - spare[1] / 2 * (not used[1]),
        )

    def point(self, x: float, y: float) -> Point:
        across, up = (x - self._x.ends[0]) * self._scales[0], (y - self._y.ends[0]) * self._scales[1]
        return round(self._origin[0] + across, 2), round(self._origin[1] - up, 2)

    def ends(self, span: tuple[Along, Along]) -> tuple[Point, Point]:
        return self.point(span[0][0], span[1][0]), self.point(span[0][1], span[1][1])

    @property
    def is_legible(self) -> bool:
        """Whether the names of the grid lines stand clear of each other."""
        across, up = (sorted(axis.at.values()) for axis in (self._x, self._y))
        wide = max(map(ems, self._x.at), default=0) * LETTERING + 4
        return all((b - a) * self._scales[0] >= wide for a, b in pairwise(across)) and all(
            (b - a) * self._scales[1] >= 12 for a, b in pairwise(up)
        )

    def labelled(self, spans: Spans, reach: int) -> tuple[list[Label], list[Spot]]:
        places: dict[Point, list[Spot]] = {}
        for spot, (across, up) in spans.items():
            places.setdefault(self.point(fmean(across), fmean(up)), []).append(spot)
        return labelled(places, self._room, reach, level=not self._is_plan)

    def lines(self) -> list[GridLine]:
        """In an elevation a storey's name stands between its floor and its ceiling."""
        left, top, right, bottom = self._room
        lines = []
        for name, at in self._x.at.items():
            x = self.point(at, 0)[0]
            lines.append(GridLine(name, (x, top), (x, bottom), (x, bottom + _NAMES / 2)))
        for name, at in self._y.at.items():
            middle, y = (self.point(0, level)[1] for level in (at, at if self._is_plan else at - 0.5))
            lines.append(GridLine(name, (left, y), (right, y), (left / 2 - 1, middle)))
        if not self._is_plan:
            roof = self.point(0, self._y.ends[1])[1]
            lines.append(GridLine("", (left, roof), (right, roof), (left, roof)))
        return lines
