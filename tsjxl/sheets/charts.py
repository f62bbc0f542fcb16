"""Native charts of a sheet's values."""

from typing import Any

from tsjxl.methods import Chart, Look
from tsjxl.sheets import styles
from tsjxl.sheets.equations import Place

FONT = {"name": styles.TEXT_FONT, "size": 9, "bold": False}
NOTHING = {"none": True}


def line_look(colour: str, width: float, dashes: str = "solid") -> dict[str, Any]:
    return {"line": {"color": colour, "width": width, "dash_type": dashes}, "marker": {"type": "none"}}


def marker_look(colour: str, fill: str, size: int) -> dict[str, Any]:
    return {"marker": {"type": "circle", "size": size, "border": {"color": colour}, "fill": {"color": fill}}}


_LOOKS: dict[Look, dict[str, Any]] = {
    "line": line_look(styles.NAVY, 2),
    "curve": line_look(styles.NAVY, 2) | marker_look(styles.NAVY, styles.NAVY, 6),
    "bound": line_look(styles.GREY, 1.25, "dash"),
    "other bound": line_look(styles.GREEN, 1.25, "dash_dot"),
    "guide": line_look(styles.ORANGE, 1.5, "long_dash"),
    "accent": line_look(styles.RED, 1.5),
    "faint": line_look("#AEB8C4", 0.75),
    "dot": {"line": NOTHING} | marker_look(styles.RED, styles.RED, 8),
    "ring": {"line": NOTHING} | marker_look(styles.NAVY, styles.NAVY, 7),
    "bar": {"fill": {"color": "#9DB2CE"}, "gap": 60, "overlap": 100},
    "left bar": {"fill": {"color": styles.NAVY}, "gap": 80},
    "right bar": {"fill": {"color": "#9DB2CE"}, "gap": 80},
    "marked bar": {"fill": {"color": styles.NAVY}, "gap": 60, "overlap": 100},
    "failing bar": {"fill": {"color": styles.RED}, "gap": 60, "overlap": 100},
}


def cells_of(sheet: str, place: Place) -> list[str | int]:
    return [place.sheet or sheet, place.row, place.column, place.row + (place.rows or 1) - 1, place.column]


def data_chart(book: Any, sheet: str, chart: Chart, places: list[tuple[Place, Place]], limit: Place | None) -> Any:
    bars = chart.series[0].look.endswith("bar")
    native = book.add_chart({"type": "column"} if bars else {"type": "scatter", "subtype": "straight_with_markers"})
    for series, (x, y) in zip(chart.series, places, strict=True):
        options: dict[str, Any] = {"name": series.name, "categories": cells_of(sheet, x), "values": cells_of(sheet, y)}
        if series.look == "bar":
            options["data_labels"] = {
                "value": True,
                "num_format": "0.00;;" if chart.limit == 1 else "#,##0.0;;",
                "font": FONT,
            } | ({"fill": {"color": "#FFFFFF"}} if limit else {})  # or the limit's line would strike a label through
        native.add_series(options | _LOOKS[series.look])
    if limit:
        level = book.add_chart({"type": "line"})
        # A line would stop at the middle of the outer bars; its trend runs on to the edges.
        trend = {"type": "linear", "forward": 0.5, "backward": 0.5, "name": "限界値", "line": _LOOKS["accent"]["line"]}
        cells = {"categories": cells_of(sheet, places[0][0]), "values": cells_of(sheet, limit)}
        level.add_series({"name": "限界値 Limit", **cells, **_LOOKS["accent"], "trendline": trend})
        native.combine(level)
    grid = {"visible": True, "line": {"color": "#E3E7EC", "width": 0.5}}
    axis = {"name_font": FONT, "num_font": FONT, "num_format": "General", "line": {"color": styles.GREY}}
    axis |= {"label_position": "low"}
    native.set_title({"name": chart.title, "name_font": FONT | {"size": 10, "bold": True}})
    native.set_x_axis(axis | {"name": chart.x_title, "major_gridlines": grid | {"visible": not bars}})
    # Bars that do not start at 0 would exaggerate.
    native.set_y_axis(axis | {"name": chart.y_title, "major_gridlines": grid} | ({"min": 0} if bars else {}))
    needs_key = len(chart.series) > 1 and chart.series[-1].look not in ("marked bar", "failing bar")
    native.set_legend({"position": "bottom", "font": FONT | {"size": 8}} if needs_key else NOTHING)
    native.set_chartarea({"border": NOTHING})
    return native
