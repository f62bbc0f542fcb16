"""A method's sketches and charts, with the values of one calculation."""

from collections.abc import Iterator
from typing import Any

from tsjxl.document.pdf import figures
from tsjxl.document.pdf.markup import Markup, prose
from tsjxl.document.pdf.working import figure
from tsjxl.document.wording import Wording
from tsjxl.equations import Column, failed
from tsjxl.methods import Calculation, Chart, Charts, Method, Series
from tsjxl.methods.drawing import Drawing, Length, Live, Pixels, Point

_CURVE_HEIGHT = 76


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not failed(value)


def sketch(drawing: Drawing, calculation: Calculation, say: Wording) -> Markup | None:
    """None if the inputs give no shape."""
    values = calculation.changed({})
    for name, equation in drawing.lengths.items():
        values[name] = values.of(equation)
    if not all(_is_number(values[name]) for name in drawing.lengths):
        return None

    def length(each: Length) -> float:
        return (
            each.constant + sum(times * values[name] for name, times in each.terms)
            if isinstance(each, Pixels)
            else each
        )

    def at(point: Point) -> figures.Point:
        return length(point[0]), length(point[1])

    texts = (
        (point, values.of(text.equation) if isinstance(text, Live) else text, side)
        for point, text, side in drawing.labels
    )
    labels = [
        (at(point), say.term(text), str(side)) for point, text, side in texts if isinstance(text, str) and text.strip()
    ]
    return figures.sketch({pen: [[*map(at, line)] for line in lines] for pen, lines in drawing.strokes.items()}, labels)


def _points(series: Series, calculation: Calculation) -> Iterator[tuple[Any, Any]]:
    values = calculation.changed({})
    if points := series.points:
        count = max(len(column) for column in points.columns.values() if not isinstance(column, str))
        for name, column in points.columns.items():
            items = enumerate([column] * count if isinstance(column, str) else column)
            values[name] = Column(values.of(item, row) if isinstance(item, str) else float(item) for row, item in items)
        for name, equation in points.spilled.items():
            values[name] = found if type(found := values.of(equation)) is Column else Column()
    return ((x, y) for x, y in zip(values[series.x], values[series.y], strict=False) if _is_number(y))


def chart(given: Chart, calculation: Calculation, say: Wording, wide: float) -> Markup | None:
    """None if there is nothing to plot, and for bars of ratios, which the table of checks has already."""
    every = [(series, list(_points(series, calculation))) for series in given.series]
    title = say.either(given.title)
    if not every[0][0].look.endswith("bar"):
        lines = [figures.Curve(say.either(s.name), s.look, [p for p in own if _is_number(p[0])]) for s, own in every]
        if not (lines := [line for line in lines if line.points]):
            return None
        axes = say.either(given.x_title), say.either(given.y_title)
        return figures.titled(prose(title), figures.curves(*axes, lines, wide, _CURVE_HEIGHT))
    marked = {x for series, own in every if series.look == "marked bar" for x, y in own if y}
    plain = [(series, own) for series, own in every if series.look not in ("marked bar", "failing bar")]
    bars = [
        figures.Bar(
            say.either(figure(x, None)) + f" {say.either(series.name)}" * (len(plain) > 1),
            y,
            figure(y, 1 if y >= 10 else 2),
            "marked bar" if x in marked else "bar",
        )
        for series, own in plain
        for x, y in own
        if y
    ]
    if not bars or given.limit == 1:
        return None
    return figures.titled(prose(f"{title}　{say.either(given.y_title)}"), figures.bars(bars, wide))


def equations_plotted(method: Method) -> set[str]:
    charts = (chart for block in method.blocks if isinstance(block, Charts) for chart in block.charts)
    tables = (series.points for chart in charts for series in chart.series if series.points)
    columns = (column for points in tables for column in points.columns.values() if not isinstance(column, str))
    return {item for column in columns for item in column if isinstance(item, str)}
