"""Putting each mark's label beside its place, where it covers no other label and no other place."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from math import isfinite
from typing import NamedTuple

LETTERING = 5.6  # points, in a font of fixed pitch
_LINE, _PADDING, _WIDEST = 7.2, 1.2, 150.0
_GAP = 3.0  # between a place and its labels
_MOST_IN_A_STACK = 12
_CELL = 24  # of the index of what is taken

Point = tuple[float, float]


class Spot(NamedTuple):
    """A mark and its result. Any verdict but OK or NG means that it was not checked in full."""

    mark: str
    storey: str
    place: str
    ratio: float | None
    verdict: str

    @property
    def text(self) -> str:
        """The letters NG, or a question mark for the ratio, so that nothing rests on colour."""
        if self.verdict not in ("OK", "NG"):
            return f"{self.mark} ?"
        return f"{self.mark} {ratio_text(self.ratio)}" + " NG" * (self.verdict == "NG")


class Box(NamedTuple):
    """In points from the figure's top left corner."""

    left: float
    top: float
    right: float
    bottom: float

    def overlaps(self, other: "Box") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.top < other.bottom and other.top < self.bottom
        )


class Label(NamedTuple):
    spot: Spot
    box: Box
    size: float  # of its letters: less than `LETTERING` only for a very long name
    at: Point  # the mark's place
    leader: Point | None  # where a line from that place meets the stack of labels, for the first in the stack


def ratio_text(ratio: float | None) -> str:
    """Three decimals, or as many as it takes for a ratio that fails not to read 1.000.

    >>> ratio_text(0.8264), ratio_text(1.0004), ratio_text(None)
    ('0.826', '1.0004', '–')
    """
    if ratio is None or not isfinite(ratio):
        return "–"
    digits = next((n for n in range(3, 13) if round(ratio, n) > 1), 3) if 1 < ratio < 1.001 else 3
    return f"{ratio:.{digits}f}"


def ems(text: str) -> float:
    """The width of a text in a font of fixed pitch."""
    return sum(0.603 if letter.isascii() else 0 if unicodedata.combining(letter) else 1 for letter in text)


class _Taken:
    def __init__(self) -> None:
        self._boxes: dict[tuple[int, int], list[Box]] = defaultdict(list)

    def _near(self, box: Box) -> Iterator[list[Box]]:
        for column in range(int(box.left // _CELL), int(box.right // _CELL) + 1):
            for row in range(int(box.top // _CELL), int(box.bottom // _CELL) + 1):
                yield self._boxes[column, row]

    def add(self, box: Box) -> None:
        for boxes in self._near(box):
            boxes.append(box)

    def is_free(self, box: Box) -> bool:
        return not any(box.overlaps(other) for boxes in self._near(box) for other in boxes)


def labelled(
    places: Mapping[Point, Sequence[Spot]], room: Box, reach: int, *, level: bool
) -> tuple[list[Label], list[Spot]]:
    """The labels, and the marks for which there is no room within `reach` lines of their place.

    The marks of one place are stacked, the worst first. With a reach of 0 it gives up at the first that does not fit.
    With `level`, a tall stack stands level with its place, so as to stay within its storey.
    """
    taken, labels, left_over = _Taken(), list[Label](), list[Spot]()
    for x, y in places:
        taken.add(Box(x - 2, y - 2, x + 2, y + 2))
    stacks = [
        (at, ranked[start : start + _MOST_IN_A_STACK])
        for at, spots in places.items()
        for ranked in [sorted(spots, key=lambda spot: (spot.verdict != "NG", spot.verdict == "OK", -(spot.ratio or 0)))]
        for start in range(0, len(ranked), _MOST_IN_A_STACK)
    ]
    stacks.sort(key=lambda stack: -len(stack[1]))
    for at, spots in stacks:
        widths = [ems(spot.text) * LETTERING for spot in spots]
        width = min(max(widths), _WIDEST) + 2 * _PADDING
        for box, corner in _beside(at, width, len(spots) * _LINE, reach, level and len(spots) > 2):
            if _within(box, room) and taken.is_free(box):
                taken.add(Box(box.left - 1, box.top - 2, box.right + 1, box.bottom + 2))
                for n, (spot, own) in enumerate(zip(spots, widths, strict=True)):
                    line = box._replace(top=box.top + n * _LINE, bottom=box.top + (n + 1) * _LINE)
                    labels.append(Label(spot, line, LETTERING * min(1, _WIDEST / own), at, None if n else corner))
                break
        else:
            if not reach:
                return labels, list(spots)
            if len(spots) > 1:
                stacks += [(at, [spot]) for spot in spots]
            else:
                left_over += spots
    return labels, left_over


def _within(box: Box, room: Box) -> bool:
    return room.left <= box.left and box.right <= room.right and room.top <= box.top and box.bottom <= room.bottom


def _beside(at: Point, width: float, height: float, reach: int, level: bool) -> Iterator[tuple[Box, Point]]:
    """Boxes ever further from a place, above it and to its right first; each with its nearest point."""
    for right in (1, -1) if level else ():
        x = at[0] + right * (_GAP + 1)
        left = x - width * (right < 0)
        yield Box(left, at[1] - height / 2, left + width, at[1] + height / 2), (x, at[1])
    for ring in range(reach + 1):
        for across in range(0, ring + 1, 2):
            dx, dy = _GAP + across * _LINE + bool(ring) * 2, _GAP + (ring - across) * _LINE
            for right, down in ((1, -1), (1, 1), (-1, -1), (-1, 1)):
                x, y = at[0] + right * dx, at[1] + down * dy
                left, top = x - width * (right < 0), y - height * (down < 0)
                yield Box(left, top, left + width, top + height), (x, y)
