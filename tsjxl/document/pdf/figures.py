"""Sketches, curves, bars and 検定比図, as vectors. They are given numbers, and calculate nothing."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from math import ceil, floor, log10
from typing import NamedTuple

from tsjxl.document.pdf.markup import Content, Markup, call, joined, linked, prose, width
from tsjxl.document.pdf.tables import PAGE_WIDTH
from tsjxl.document.ratio_maps import LETTERING, Label, RatioMap, Spot, ems

Point = tuple[float, float]

_POINTS_A_PIXEL = 0.44
_LETTERS = 6.2
_BROWN, _ORANGE, _PALE = 'rgb("8a5a2b")', 'rgb("c55a11")', 'rgb("9db2ce")'


def _pen(paint: str, thickness: float, dash: str = "solid") -> str:
    return f'(paint:{paint},thickness:{thickness}pt,dash:"{dash}",join:"round")'


# In the order of drawing, so that steel lies over timber.
_SKETCH_PENS = {
    "hatch": _pen(_BROWN, 0.2),
    "timber": _pen(_BROWN, 0.8),
    "thin": _pen("luma(70)", 0.3),
    "steel": _pen("navy", 0.9),
    "bolt": '(paint:navy,thickness:2.5pt,cap:"square",join:"round")',
    "failure": _pen(_ORANGE, 0.8, "densely-dashed"),
    "load": _pen("red", 0.9),
}
# No two differ by colour alone.
_CHART_PENS = {
    "line": _pen("navy", 1.1),
    "curve": _pen("navy", 1.1),
    "bound": _pen("luma(70)", 0.7, "densely-dashed"),
    "other bound": _pen('rgb("2e7d32")', 0.7, "dash-dotted"),
    "guide": _pen(_ORANGE, 1, "densely-dotted"),
    "accent": _pen("red", 0.7),
    "faint": _pen("luma(170)", 0.4),
}
_DOTS = {"curve": (1.3, "navy"), "ring": (1.8, "navy"), "dot": (2.2, "red")}
_SIDES = {"center": (0, 0, "center"), "above": (0, -6, "center"), "below": (0, 6, "center")}
_SIDES |= {"left": (-2, 0, "right"), "right": (2, 0, "left")}


def _numbers(*values: float) -> Markup:
    return Markup(",".join(f"{value:.2f}" for value in values))


def _strokes(pen: str, lines: Iterable[Sequence[Point]], fill: str = "none") -> Markup:
    written = (Markup(f"({_numbers(*(value for point in line for value in point)).code})") for line in lines)
    return call("strokes", Markup(pen), *written, fill=fill)


def _words(x: float, y: float, side: str, content: Content, **more: object) -> Markup:
    return call("words", _numbers(x, y), Markup(side), content, **more)


def _dot(at: Point, radius: float, paint: str) -> Markup:
    return call("dot", _numbers(*at, radius), Markup(paint))


def _rectangle(left: float, top: float, right: float, bottom: float, paint: str) -> Markup:
    return _strokes("none", [[(left, top), (right, top), (right, bottom), (left, bottom)]], paint)


def _canvas(wide: float, high: float, parts: Iterable[Markup]) -> Markup:
    """Its width is in points."""
    return Markup(call("canvas", _numbers(wide, high), *parts).code, wide)


def sketch(strokes: Mapping[str, Sequence[Sequence[Point]]], labels: Sequence[tuple[Point, str, str]]) -> Markup:
    """From a `Drawing`'s pixels, cropped to what is drawn. A label is its point, its text and its side."""
    reached = [point for lines in strokes.values() for line in lines for point in line if min(point) >= 0]
    for (x, y), text, side in labels:
        long = width(text) * 12
        left = x - {"left": long, "right": 0}.get(side, long / 2)
        reached += [(left, y - 10), (left + long, y + 10)]
    (left, right), (bottom, top) = ((min(values) - 4, max(values) + 4) for values in zip(*reached, strict=True))
    scale = min(_POINTS_A_PIXEL, PAGE_WIDTH / (right - left))

    def at(point: Point) -> Point:
        return (point[0] - left) * scale, (top - point[1]) * scale

    parts = [
        _strokes(pen, ([*map(at, line)] for line in strokes[name]))
        for name, pen in _SKETCH_PENS.items()
        if name in strokes
    ]
    # A pin that is not there has been put off the page.
    parts += [_dot(at(pin), 2, "navy") for line in strokes.get("pin", ()) for pin in line if min(pin) >= 0]
    for point, text, side in labels:
        (x, y), (dx, dy, alignment) = at(point), _SIDES[side]
        parts.append(_words(x + dx, y + dy, alignment, prose(text), size="5.5pt"))
    return _canvas((right - left) * scale, (top - bottom) * scale, parts)


class Curve(NamedTuple):
    name: str
    look: str
    points: Sequence[Point]


def ticks(low: float, high: float) -> list[float]:
    """Round numbers that take in 0 and both ends.

    >>> ticks(12, 268.6), ticks(-0.3, 0.5)
    ([0, 100, 200, 300], [-0.4, -0.2, 0.0, 0.2, 0.4, 0.6])
    """
    low, high = min(low, 0), max(high, 0)
    least = (high - low or 1) / 5
    step = next(step for times in (1, 2, 5, 10) if (step := times * 10 ** floor(log10(least))) >= least)
    first = floor(low / step)
    return [round(n * step, 12) for n in range(first, max(ceil(high / step), first + 1) + 1)]


def _tick(value: float) -> str:
    return f"{value:,.10g}".replace("-", "−")


def curves(x_title: str, y_title: str, series: Sequence[Curve], wide: float, high: float) -> Markup:
    """With the key to its right."""
    every = [point for curve in series for point in curve.points]
    xs, ys = (ticks(min(values), max(values)) for values in zip(*every, strict=True))
    key = 20 + max(width(curve.name) for curve in series) * 5.6 if len(series) > 1 else 6
    left, right, top, bottom = 14 + max(width(_tick(y)) for y in ys) * 5.6, wide - min(key, wide * 0.45), 3, high - 18

    def at(point: Point) -> Point:
        across, up = ((value - ends[0]) / (ends[-1] - ends[0]) for value, ends in zip(point, (xs, ys), strict=True))
        return left + across * (right - left), bottom - up * (bottom - top)

    mesh = [[at((x, ys[0])), at((x, ys[-1]))] for x in xs] + [[at((xs[0], y)), at((xs[-1], y))] for y in ys]
    axes = [[at((0, ys[0])), at((0, ys[-1]))], [at((xs[0], 0)), at((xs[-1], 0))]]
    parts = [_strokes(_pen("luma(220)", 0.3), mesh), _strokes(_pen("grey", 0.5), axes)]
    parts += [_words(at((x, 0))[0], bottom + 5, "center", _tick(x), size="5.6pt") for x in xs]
    parts += [_words(left - 2, at((0, y))[1], "right", _tick(y), size="5.6pt") for y in ys]
    parts.append(_words((left + right) / 2, bottom + 13, "center", prose(x_title)))
    parts.append(_words(4, (top + bottom) / 2, "center", prose(y_title), turned="-90deg"))
    for n, curve in enumerate(series):
        lines, y = [[*map(at, curve.points)]], top + 5 + 9 * n
        dots = list(lines[0])
        if len(series) > 1:
            lines.append([(right + 4, y), (right + 16, y)])
            dots.append((right + 10, y))
            parts.append(_words(right + 18, y, "left", prose(curve.name), size="5.6pt"))
        if curve.look in _CHART_PENS:
            parts.append(_strokes(_CHART_PENS[curve.look], lines))
        if curve.look in _DOTS:
            parts += [_dot(point, *_DOTS[curve.look]) for point in dots]
    return _canvas(wide, high, parts)


class Bar(NamedTuple):
    """`look` is "bar", "marked bar" or "failing bar"."""

    name: str
    value: float
    label: Content
    look: str = "bar"


def bars(rows: Sequence[Bar], wide: float, limit: float | None = None) -> Markup:
    """Lying down, so that names can be read. Against a limit, a bar is cut off at twice the limit."""
    names = max(width(row.name) for row in rows) * _LETTERS
    left, most = min(names, wide * 0.45) + 4, max(row.value for row in rows)
    most = min(max(most, limit), 2 * limit) if limit else most or 1
    figures = max(width(row.label) for row in rows) * _LETTERS + 8
    scale, high = (wide - left - figures) / most, 9 * len(rows) + 2
    paints = {"marked bar": "navy", "failing bar": "red"}
    parts = []
    for n, row in enumerate(rows):
        y, size = 9 * n + 5.5, _LETTERS * min(1, (left - 4) / (width(row.name) * _LETTERS or 1))
        parts.append(_words(left - 3, y, "right", prose(row.name) if limit is None else row.name, size=f"{size:.2f}pt"))
        parts.append(
            _rectangle(left, y - 3, left + min(max(row.value, 0), most) * scale, y + 3, paints.get(row.look, _PALE))
        )
        parts.append(_words(wide - 2, y, "right", row.label))
    parts.append(_strokes(_pen("grey", 0.5), [[(left, 0), (left, high)]]))
    if limit:
        parts.append(_strokes(_CHART_PENS["bound"], [[(left + limit * scale, y) for y in (0, high)]]))
    return _canvas(wide, high, parts)


def ratio_map(figure: RatioMap, anchor: Callable[[Spot], str]) -> Markup:
    """`anchor` gives the calculation to which a mark's label leads."""
    return _canvas(figure.width, figure.height, _map_parts(figure, anchor))


def _map_parts(figure: RatioMap, anchor: Callable[[Spot], str]) -> Iterator[Markup]:
    yield _strokes(_pen("luma(140)", 0.3, "dash-dotted"), ([line.start, line.end] for line in figure.lines))
    for line in figure.lines:
        room = 2 * min(line.name_at[0], 60)
        size = LETTERING * min(1.1, room / (ems(line.name) * LETTERING or 1))
        yield _words(*line.name_at, "center", call("bold", line.name), size=f"{size:.2f}pt")
    yield _strokes(_pen(_PALE, 1.6), figure.members)
    yield _strokes(_pen("black", 0.3), ([label.at, label.leader] for label in figure.labels if label.leader))
    failing = {label.at for label in figure.labels if label.spot.verdict == "NG"}
    for at in dict.fromkeys(label.at for label in figure.labels):
        yield _rectangle(at[0] - 2, at[1] - 2, at[0] + 2, at[1] + 2, "red") if at in failing else _dot(at, 1.3, "navy")
    for spot, box, size, *_ in sorted(figure.labels, key=lambda label: label.spot.verdict != "OK"):  # frames on top
        state = spot.verdict if spot.verdict in ("OK", "NG") else "?"
        yield call(
            "tag", _numbers(box.left, box.top, box.right - box.left, size), state, linked(anchor(spot), spot.text)
        )
    yield _strokes(_pen("black", 0.3), _ties(figure.labels))


def _ties(labels: Sequence[Label]) -> Iterator[list[Point]]:
    """A bracket along each stack of labels, on the side of its place, so that two which touch stay apart."""
    starts = [n for n, label in enumerate(labels) if label.leader]
    for start, end in pairwise([*starts, len(labels)]):
        first, last = labels[start], labels[end - 1]
        if first is not last and first.leader:
            x, tip = first.leader[0], 1.5 if first.leader[0] < first.box.right - 1 else -1.5
            yield [(x + tip, first.box.top), (x, first.box.top), (x, last.box.bottom), (x + tip, last.box.bottom)]


def titled(title: Content, figure: Markup) -> Markup:
    return Markup(
        call("titled", call("box", joined([title]), width=f"{figure.width:.2f}pt"), figure).code, figure.width
    )
