"""A dowel through the plies of a panel, and the dowels on its face."""

from tsjxl.calc.standards.joints import LONGEST_ROW
from tsjxl.methods.drawing import Drawing, Length, Live, either, valued
from tsjxl.methods.sketches.plies import Layers, plies, table_of_plies

_FACE, _AXIS, _LOW, _HIGH = 330, 112, 50, 174
_PLATE = 12  # pixels: a clamping or slotted-in plate's thickness is no input
_CLAMPING = "鋼板（回転を拘束）"
_THICKEST = 46  # pixels, of a dowel
_FULL_ROWS = 3  # that are drawn, before the last


def lsb() -> Drawing:
    return _dowel(table_of_plies(), "0", "LSB", _CLAMPING)


def layered_dowel() -> Drawing:
    plate = either('形式 = "slotted"', "挿入鋼板（反対側も対称）", _CLAMPING)
    side = either('形式 = "side"', valued("側材 厚さ ", "Σ(t_si)"), plate)
    return _dowel(table_of_plies("h_di"), "Σ(t_si)", "接合具", side)


def _dowel(layers: Layers, side: str, name: str, side_name: str | Live) -> Drawing:
    """`side` is the thickness of the side member, or 0 for a plate."""
    sketch = Drawing(218)
    scale = sketch.let(f"min(280/{layers.whole}, 200/max({side}, 1), {_THICKEST}/d)")
    far = _FACE + plies(sketch, layers, scale, _LOW, _HIGH, lambda depth, along: (_FACE + depth, along))
    back: Length = _FACE - sketch.let(f"IF({side} > 0, {scale}·{side}, {_PLATE})")
    tip, radius = _FACE + sketch.let(f"{scale}·l"), sketch.let(f"{scale}·d/2")
    sketch.box("steel", back, _LOW + 12, _FACE, _HIGH - 12)
    sketch.solid(back, tip, _AXIS, radius, _THICKEST)
    sketch.leader((back + 2, _LOW + 12), (back - 28, 32), side_name, "left")
    middle = sketch.least((back + _FACE) / 2, _FACE - 6)
    sketch.arrow((middle, _HIGH - 10), 36j)
    sketch.label(middle - 2, _HIGH + 14, "Q", "left")
    sketch.across([_FACE, tip], 192, _HIGH + 4)
    sketch.label(sketch.most((_FACE + tip) / 2, _FACE + 34), 205, valued("l = ", "l"))
    sketch.depth(_AXIS - radius, _AXIS + radius, far + 22, tip + 4, valued(f"{name}  d = ", "d"))
    sketch.across([_FACE, far], 38, _LOW - 4, upward=False)
    sketch.label(_FACE, 22, layers.listed, "right")
    sketch.label(872, 205, "単位 mm ／ ×印は加力方向に直交する層", "left")
    return sketch


def dowel_layout() -> Drawing:
    """The loaded end or edge is on the left. A row runs along the load, and only the last may be short."""
    sketch = Drawing(178)
    left, bottom, top = 300, 36, 140
    longest, rows = sketch.let("min(n, n_r)"), sketch.let("⌈n/n_r⌉")
    length, width = f"e_1 + ({longest} − 1)·N(s_1)", f"e_2 + ({rows} − 1)·N(s_2)"
    scale = sketch.let(f"min(360/max({length}, N(h)), 92/({width}))")
    pitch, gauge = sketch.let(f"{scale}·N(s_1)"), sketch.let(f"{scale}·N(s_2)")
    first, low = left + sketch.let(f"{scale}·e_1"), bottom + sketch.let(f"{scale}·e_2")
    last, high = left + sketch.let(f"{scale}·({length})"), bottom + sketch.let(f"{scale}·({width})")
    short = first + sketch.let(f"{pitch}·(n − ({rows} − 1)·n_r − 1)")
    along = [sketch.least(first + n * pitch, last) for n in range(LONGEST_ROW)]
    full = [low + sketch.let(f"{gauge}·min({n}, max({rows} − 2, 0))") for n in range(_FULL_ROWS)]
    sketch.line("pin", *((x, y) for y in full for x in along), *((sketch.least(x, short), high) for x in along))

    far = left + sketch.let(f"{scale}·N(h)")
    right = sketch.most(far, last + 30)
    sketch.line("timber", (left, top), (left, bottom), (far, bottom), (far, top), (far, bottom), (right, bottom))
    sketch.across([left, far], 24, bottom - 4, upward=False)
    sketch.label(far + 4, 24, either("N(h) > 0", valued("h = ", "N(h)")), "right")
    sketch.across([left, first, along[1]], top + 12, high + 7)
    end = (left + first) / 2
    sketch.label(end, top + 26, valued("e1 = ", "e_1"))
    spacing = either(f"{longest} > 1", valued("s1 = ", "N(s_1)"))
    sketch.label(sketch.most(first + pitch / 2, end + 92), top + 26, spacing)
    sketch.upright([bottom, low, low + gauge], right + 16, last + 7)
    side = sketch.most((bottom + low) / 2, bottom + 4)
    sketch.label(right + 20, side, valued("e2 = ", "e_2"), "right")
    spacing = either(f"{rows} > 1", valued("s2 = ", "N(s_2)"))
    sketch.label(right + 20, sketch.most(low + gauge / 2, side + 15), spacing, "right")
    sketch.arrow((left - 52, 88), 44)
    sketch.label(left - 54, 88, "Q", "left")
    sketch.label(16, 124, "接合具の配置（単位 mm）", "right")
    sketch.label(16, 106, either("θ_f = 0", "表層の繊維は加力方向に平行", "表層の繊維は加力方向に直交"), "right")
    omitted = either(f"{rows} > {_FULL_ROWS + 1}", valued("全 ", f"{rows}", " 列のうち、途中の列は省略"))
    sketch.label(16, 88, omitted, "right")
    return sketch
