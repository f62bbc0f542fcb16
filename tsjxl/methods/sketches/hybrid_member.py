"""The plate between two glulams, along the member and in section."""

from tsjxl.methods.drawing import Drawing, Length, valued

_MIDDLE, _AXIS = 286, 116
_MOST_RINGS = 12


def hybrid(*, bending: bool) -> Drawing:
    sketch = Drawing(218)
    (_bent if bending else _compressed)(sketch)
    (_upright if bending else _flat)(sketch)
    return sketch


def _along(sketch: Drawing, depth: str) -> tuple[Length, Length, Length]:
    """The scale, and the member's two ends. The rings are evenly spaced, since their places are no input."""
    scale = sketch.let(f"min(440/L, 70/({depth}))")
    half = sketch.let(f"{scale}·L/2")
    step = sketch.let(f"2·{half}/max(1, min(m, {_MOST_RINGS}))")
    height = sketch.let(f"IF(m > 0, {_AXIS}, −50)")  # off the page where there are none
    first, last = _MIDDLE - half + step / 2, _MIDDLE + half - step / 2
    sketch.line("pin", *((sketch.least(first + n * step, last), height) for n in range(_MOST_RINGS)))
    sketch.width(
        _MIDDLE - half,
        _MIDDLE + half,
        58,
        _AXIS - sketch.let(f"{scale}·({depth})/2") - 4,
        valued("L = ", "L"),
        upward=False,
    )
    sketch.label(_MIDDLE, 14, valued("立面（単位 mm、●はシアリング ", "m", " 箇所。位置は模式的に示す）"))
    return scale, _MIDDLE - half, _MIDDLE + half


def _compressed(sketch: Drawing) -> None:
    scale, left, right = _along(sketch, "2·h_w + t_s")
    half, free = sketch.let(f"{scale}·(h_w + t_s/2)"), sketch.let(f"{scale}·min(l_k, L/2)")
    sketch.box("timber", left + free / 2, _AXIS - half, right - free / 2, _AXIS + half)
    sketch.line("steel", (left, _AXIS), (right, _AXIS))
    sketch.width(left, left + free, 170, _AXIS + half + 4, valued("lk = ", "l_k"))
    for tip, tail in ((left - 3, -42), (right + 3, 42)):
        sketch.arrow((tip, _AXIS), tail)
        sketch.label(tip + tail * 0.8, _AXIS + 14, "N")


def _bent(sketch: Drawing) -> None:
    """Seen on the plate's face, which is the plane of bending."""
    scale, left, right = _along(sketch, "max(b_w, b_s)")
    timber, plate = sketch.let(f"{scale}·b_w/2"), sketch.let(f"{scale}·b_s/2")
    sketch.box("timber", left, _AXIS - timber, right, _AXIS + timber)
    sketch.box("steel", left, _AXIS - plate, right, _AXIS + plate)
    braced = sketch.let(f"{scale}·min(L_b, L)/2")
    sketch.width(
        _MIDDLE - braced, _MIDDLE + braced, 170, _AXIS + sketch.most(timber, plate) + 4, valued("Lb = ", "L_b")
    )
    for centre, start, end, outward in ((left - 4, 240, 120, -1), (right + 4, -60, 60, 1)):
        tip = sketch.arc("load", (centre, _AXIS), 32, start, end)
        sketch.arrow(tip, complex(0.87 * outward, -0.62))
        sketch.label(centre + 46 * outward, _AXIS, "M")


def _flat(sketch: Drawing) -> None:
    x = 722
    scale = sketch.let("min(110/max(b_w, b_s), 96/(2·h_w + t_s))")
    timber, plate = sketch.let(f"{scale}·b_w/2"), sketch.let(f"{scale}·b_s/2")
    face = sketch.let(f"{scale}·t_s/2")
    outside = face + sketch.let(f"{scale}·h_w")
    for side in (1, -1):
        near, far = _AXIS + side * face, _AXIS + side * outside
        sketch.box("timber", x - timber, near, x + timber, far)
        sketch.line("hatch", (x - timber, near), (x + timber, far), (x + timber, near), (x - timber, far))
    sketch.box("steel", x - plate, _AXIS - face, x + plate, _AXIS + face)
    sketch.width(x - timber, x + timber, 180, _AXIS + outside + 4, valued("bw = ", "b_w"))
    sketch.width(x - plate, x + plate, 54, _AXIS - outside - 4, valued("bs = ", "b_s"), upward=False)
    sketch.depth(_AXIS + face, _AXIS + outside, x + 70, x + timber + 4, valued("hw = ", "h_w"))
    sketch.depth(_AXIS - face, _AXIS + face, x - 70, x - plate - 4, valued("ts = ", "t_s"), rightward=False)
    sketch.label(x, 14, "断面")


def _upright(sketch: Drawing) -> None:
    """As a beam stands, with the plate in the plane of bending."""
    x = 722
    scale = sketch.let("min(96/max(b_w, b_s), 96/(2·h_w + t_s))")
    timber, plate = sketch.let(f"{scale}·b_w/2"), sketch.let(f"{scale}·b_s/2")
    face = sketch.let(f"{scale}·t_s/2")
    outside = face + sketch.let(f"{scale}·h_w")
    low, high = _AXIS - timber, _AXIS + timber
    for side in (1, -1):
        near, far = x + side * face, x + side * outside
        sketch.box("timber", near, low, far, high)
        sketch.line("hatch", (near, low), (far, high), (near, high), (far, low))
    sketch.box("steel", x - face, _AXIS - plate, x + face, _AXIS + plate)
    sketch.width(x + face, x + outside, 180, high + 4, valued("hw = ", "h_w"))
    sketch.width(x - face, x + face, 54, _AXIS - plate - 4, valued("ts = ", "t_s"), upward=False)
    sketch.depth(low, high, x + 62, x + outside + 4, valued("bw = ", "b_w"))
    sketch.depth(_AXIS - plate, _AXIS + plate, x - 62, x - outside - 4, valued("bs = ", "b_s"), rightward=False)
    sketch.label(x, 14, "断面")
