"""The external diaphragm and its band plate, in plan and in elevation."""

from math import sqrt

from tsjxl.methods.drawing import Drawing, Length, Point, either, valued

_OCTAGON = sqrt(2) - 1  # half a side, over the distance between the centre and a side
_AXIS = 142
_BANDED = "H·t_b > 0"


def band_plate() -> Drawing:
    sketch = Drawing(272)
    _plan(sketch)
    _elevation(sketch)
    sketch.label(872, 260, "単位 mm ／ 柱は模式図", "left")
    return sketch


def _plan(sketch: Drawing) -> None:
    x, end = 130, 330
    column = "0.85·B"  # the column's size is no input
    scale = sketch.let(f"108/({column} + d)")
    inner, outer, flange = sketch.let(f"{scale}·{column}"), 108, sketch.let(f"{scale}·B/2")

    def corners(reach: Length) -> list[Point]:
        half = reach * _OCTAGON
        turned = [(reach, half), (half, reach), (0 - half, reach), (0 - reach, half)]
        return [(x + sign * across, _AXIS + sign * up) for sign in (1, -1) for across, up in turned]

    sketch.line("timber", *corners(inner), corners(inner)[0])
    sketch.line("thin", (x - inner, _AXIS), (x + inner, _AXIS), (x, _AXIS), (x, _AXIS + inner), (x, _AXIS - inner))
    shoulder = sketch.most(flange, outer * _OCTAGON)
    root = x + outer * (1 + _OCTAGON) - shoulder
    upper: list[Point] = [(end, _AXIS + flange), (root, _AXIS + flange), (root, _AXIS + shoulder)]
    lower: list[Point] = [(root, _AXIS - shoulder), (root, _AXIS - flange), (end, _AXIS - flange)]
    sketch.line("steel", *upper, *corners(outer)[1:7], *lower, upper[0])
    near, far = ((x + reach / sqrt(2), _AXIS + reach / sqrt(2)) for reach in (inner, outer))
    sketch.line("load", near, far)
    sketch.leader(((near[0] + far[0]) / 2, (near[1] + far[1]) / 2), (240, 246), valued("外ダイアフラム d = ", "d"))
    sketch.leader(
        (x + inner / sqrt(2), _AXIS - inner / sqrt(2)), (240, 44), either(_BANDED, "バンドプレート", "柱の外周")
    )
    sketch.arrow((end - 12, _AXIS), -48)
    sketch.label(end - 40, _AXIS + 12, "N")
    sketch.depth(_AXIS - flange, _AXIS + flange, end + 16, end + 4, valued("B = ", "B"))
    sketch.label(x, 14, "平面")


def _elevation(sketch: Drawing) -> None:
    left, right, end = 560, 670, 790
    scale = sketch.let("min(130/max(H, L), 24/t)")
    band, weld, flange = (sketch.let(f"{scale}·{symbol}/2") for symbol in ("H", "L", "t"))
    for x in (left, right):
        sketch.line("steel", (x, 50), (x, 234))
    sketch.box("timber", left, _AXIS - band, right, _AXIS + band)
    sketch.box("steel", right, _AXIS - flange, end, _AXIS + flange)
    sketch.depth(_AXIS - band, _AXIS + band, left - 18, left - 4, valued("H = ", "H"), rightward=False)
    sketch.depth(_AXIS - flange, _AXIS + flange, end + 16, end + 4, valued("t = ", "t"))
    sketch.upright([_AXIS - weld, _AXIS + weld], right + 20, right + 4)
    sketch.label(right + 26, _AXIS + 30, valued("溶接長さ L = ", "L"), "right")
    sketch.label(right + 26, _AXIS - 30, valued("溶接サイズ S = ", "S"), "right")
    sketch.label(
        (left + right) / 2, 36, either(_BANDED, valued("バンドプレート 厚さ tb = ", "t_b"), "バンドプレートなし")
    )
    sketch.label((left + right) / 2, 14, "立面")
