"""A line drawing whose coordinates are equations over the sheet's symbols."""

from dataclasses import dataclass, field
from math import ceil, cos, pi, sin
from typing import Literal

from tsjxl.methods.model import Block

Pen = Literal["hatch", "timber", "thin", "steel", "bolt", "load", "failure", "pin"]
Side = Literal["center", "above", "below", "left", "right"]

WIDTH = 880
_OVERRUN = 4  # of an extension line past its dimension line
_BOLT_PEN = 5  # pixels across


@dataclass(frozen=True)
class Pixels:
    """A length on the page: a constant, plus multiples of the drawing's named lengths.

    >>> str(10 + Pixels(0, (("a", 1),)) / 2 - 4)
    '6 + 0.5·a'
    """

    constant: float
    terms: tuple[tuple[str, float], ...] = ()

    def __add__(self, other: "Length") -> "Pixels":
        other = other if isinstance(other, Pixels) else Pixels(other)
        terms = dict(self.terms)
        for name, times in other.terms:
            terms[name] = terms.get(name, 0) + times
        return Pixels(self.constant + other.constant, tuple(term for term in terms.items() if abs(term[1]) > 1e-9))

    def __mul__(self, times: float) -> "Pixels":
        return Pixels(self.constant * times, tuple((name, own * times) for name, own in self.terms if times))

    def __sub__(self, other: "Length") -> "Pixels":
        return self + other * -1

    def __rsub__(self, other: float) -> "Pixels":
        return self * -1 + other

    def __truediv__(self, parts: float) -> "Pixels":
        return self * (1 / parts)

    __radd__, __rmul__ = __add__, __mul__

    def __str__(self) -> str:
        parts = [f"{round(self.constant, 2):g}"] if self.constant or not self.terms else []
        parts += [name if times == 1 else f"{round(times, 4):g}·{name}" for name, times in self.terms]
        return " + ".join(parts).replace("+ -1·", "− ").replace("+ -", "− ")


Length = Pixels | float
Point = tuple[Length, Length]


@dataclass(frozen=True)
class Live:
    """A label's text, as an equation."""

    equation: str


def valued(*parts: str) -> Live:
    """A label of words and values in turn: `valued("p = ", "p", " mm")`. A typed value keeps its decimals."""
    pieces = (f"ROUND({part}, 3)" if odd % 2 else f'"{part}"' for odd, part in enumerate(parts))
    return Live(f"CONCATENATE({', '.join(pieces)})")


def either(condition: str, text: str | Live, otherwise: str | Live = " ") -> Live:
    first, second = (each.equation if isinstance(each, Live) else f'"{each}"' for each in (text, otherwise))
    return Live(f"IF({condition}, {first}, {second})")


@dataclass
class Drawing(Block):
    """In pixels from the bottom left corner. Labels stand in lanes that the scaled parts never reach."""

    height: int
    lengths: dict[str, str] = field(default_factory=dict)
    strokes: dict[Pen, list[list[Point]]] = field(default_factory=dict)
    labels: list[tuple[Point, str | Live, Side]] = field(default_factory=list)

    def let(self, equation: str) -> Pixels:
        """Calculate a length once, for every point that needs it. In an equation it is written `{length}`."""
        name = next((name for name, known in self.lengths.items() if known == equation), f"図{len(self.lengths) + 1}")
        self.lengths[name] = equation
        return Pixels(0, ((name, 1),))

    def most(self, first: Length, second: Length) -> Pixels:
        return self.let(f"max({first}, {second})")

    def least(self, first: Length, second: Length) -> Pixels:
        return self.let(f"min({first}, {second})")

    def line(self, pen: Pen, *points: Point) -> None:
        self.strokes.setdefault(pen, []).append(list(points))

    def label(self, x: Length, y: Length, text: str | Live, side: Side = "center") -> None:
        self.labels.append(((x, y), text, side))

    def box(self, pen: Pen, left: Length, bottom: Length, right: Length, top: Length) -> None:
        self.line(pen, (left, bottom), (right, bottom), (right, top), (left, top), (left, bottom))

    def solid(self, left: Length, right: Length, axis: Length, half: Length, thickest: float) -> None:
        """A filled bar, up to `thickest` pixels. A chart cannot fill, so the thick pen goes to and fro inside it."""
        reach, passes = self.most(half - _BOLT_PEN / 2, 0), ceil(thickest / _BOLT_PEN)
        ends = left + _BOLT_PEN / 2, right - _BOLT_PEN / 2
        levels = (axis + reach * (2 * n / (passes - 1) - 1) for n in range(passes))
        self.line("bolt", *((x, y) for n, y in enumerate(levels) for x in (ends[::-1] if n % 2 else ends)))
        self.box("steel", left, axis - half, right, axis + half)

    def arc(self, pen: Pen, centre: Point, radius: Length, start: float = 0, end: float = 360) -> Point:
        """Between two angles in degrees. It returns its last point."""
        steps = round(abs(end - start) / 30)
        angles = ((start + (end - start) * n / steps) * pi / 180 for n in range(steps + 1))
        points = [(centre[0] + radius * cos(angle), centre[1] + radius * sin(angle)) for angle in angles]
        self.line(pen, *points)
        return points[-1]

    def arrow(self, tip: Point, tail: complex, size: float = 9) -> None:
        """`tail` is where the arrow comes from, seen from its tip."""
        barb, other = (tail / abs(tail) * size * complex(1, spread) for spread in (0.35, -0.35))
        self.line("load", *((tip[0] + step.real, tip[1] + step.imag) for step in (tail, 0j, barb, 0j, other)))

    def across(self, stops: list[Length], y: float, start: Length, *, upward: bool = True) -> None:
        """A chain of horizontal dimensions at height `y`, with extension lines from `start`."""
        end = y + (_OVERRUN if upward else -_OVERRUN)
        self.line("thin", *(point for x in stops for point in ((x, y), (x, start), (x, end), (x, y))))

    def upright(self, stops: list[Length], x: Length, start: Length, *, rightward: bool = True) -> None:
        """A chain of vertical dimensions at `x`, with extension lines from `start`."""
        end = x + (_OVERRUN if rightward else -_OVERRUN)
        self.line("thin", *(point for y in stops for point in ((x, y), (start, y), (end, y), (x, y))))

    def width(self, left: Length, right: Length, y: float, start: Length, text: Live, *, upward: bool = True) -> None:
        self.across([left, right], y, start, upward=upward)
        self.label((left + right) / 2, y + (13 if upward else -13), text)

    def depth(self, low: Length, high: Length, x: Length, start: Length, text: Live, *, rightward: bool = True) -> None:
        self.upright([low, high], x, start, rightward=rightward)
        self.label(x + (_OVERRUN if rightward else -_OVERRUN), (low + high) / 2, text, "right" if rightward else "left")

    def leader(self, target: Point, end: Point, text: str | Live, side: Side = "right") -> None:
        self.line("thin", target, end)
        self.label(*end, text, side)
