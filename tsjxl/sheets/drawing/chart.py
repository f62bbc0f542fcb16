"""The native chart that shows a drawing."""

import re
from collections.abc import Sequence
from typing import Any

from tsjxl.methods.drawing import WIDTH, Drawing, Pen
from tsjxl.sheets import styles
from tsjxl.sheets.charts import FONT, NOTHING, cells_of, line_look, marker_look
from tsjxl.sheets.equations import Place

DESCRIPTION = "形状と寸法 Geometry and dimensions"
_LABELLED = b'<c:showSerName val="1"/>'  # only a drawing's labels show their series' name
_EMU_A_PIXEL = 9525
_ANCHOR = re.compile(r"<xdr:twoCellAnchor[^>]*>(<xdr:from>.*?</xdr:from>)<xdr:to>.*?</xdr:to>(.*?)</xdr:twoCellAnchor>")
_SIZE = re.compile(rf'descr="{DESCRIPTION} \((\d+) × (\d+)\)"')

_PENS: dict[Pen, dict[str, Any]] = {
    "hatch": line_look(styles.BROWN, 0.25),
    "timber": line_look(styles.BROWN, 1.25),
    "thin": line_look("#444444", 0.5),
    "steel": line_look(styles.NAVY, 1.5),
    "bolt": line_look(styles.NAVY, 4),
    "failure": line_look(styles.ORANGE, 1.25, "dash"),
    "load": line_look(styles.RED, 1.5),
    "pin": {"line": NOTHING} | marker_look(styles.NAVY, styles.NAVY, 7),
}


def drawing_chart(book: Any, sheet: str, sketch: Drawing, places: Sequence[tuple[Place, Place]]) -> Any:
    """`places` are those of `put_coordinates`."""
    native = book.add_chart({"type": "scatter", "subtype": "straight_with_markers"})
    lines = dict(zip(sketch.strokes, places, strict=False))
    for pen, look in _PENS.items():  # in this order, so that steel lies over timber
        if pen in lines:
            x, y = lines[pen]
            native.add_series({"categories": cells_of(sheet, x), "values": cells_of(sheet, y)} | look)
    # A series for each label, named by a cell: Excel and LibreOffice both keep that text live.
    for (_, _, side), (x, y) in zip(sketch.labels, places[len(lines) :], strict=True):
        point = {"name": [sheet, x.row, x.column - 1], "categories": cells_of(sheet, x), "values": cells_of(sheet, y)}
        label = {"series_name": True, "value": False, "position": side, "font": FONT}
        native.add_series(point | {"data_labels": label, "line": NOTHING, "marker": {"type": "none"}})
    hidden = {"visible": False, "min": 0, "major_gridlines": {"visible": False}}
    native.set_x_axis(hidden | {"max": WIDTH})
    native.set_y_axis(hidden | {"max": sketch.height})
    native.set_plotarea({"layout": {"x": 0.001, "y": 0.001, "width": 0.998, "height": 0.998}, "fill": NOTHING})
    native.set_chartarea({"border": NOTHING, "fill": NOTHING})
    native.set_title(NOTHING)
    native.set_legend(NOTHING)
    native.show_hidden_data()
    return native


def description(sketch: Drawing) -> str:
    return f"{DESCRIPTION} ({WIDTH} × {sketch.height})"


def finished(part: str, content: bytes) -> bytes:
    """A part of the package, with two things for which XlsxWriter has no option.

    A label must not wrap. And a drawing keeps its own size, since a host's column widths would stretch it out of scale.
    """
    if part.startswith("xl/charts/") and _LABELLED in content:
        return content.replace(b"<a:bodyPr/>", b'<a:bodyPr wrap="none"/>')
    if part.startswith("xl/drawings/drawing"):
        return _ANCHOR.sub(_of_fixed_size, content.decode()).encode()
    return content


def _of_fixed_size(anchor: re.Match[str]) -> str:
    size = _SIZE.search(anchor[2])
    if size is None:
        return anchor[0]
    width, height = (int(pixels) * _EMU_A_PIXEL for pixels in size.groups())
    return f'<xdr:oneCellAnchor>{anchor[1]}<xdr:ext cx="{width}" cy="{height}"/>{anchor[2]}</xdr:oneCellAnchor>'
