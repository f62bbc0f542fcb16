"""CLT panels, and the joint at a wall's foot."""

from tsjxl.methods.drawing import Drawing, either, valued
from tsjxl.methods.sketches.plies import plies, table_of_plies

_LEFT, _RIGHT, _TOP = 100, 300, 172


def _section() -> Drawing:
    """The thickness is to scale, and the width is cut short."""
    sketch = Drawing(218)
    scale = sketch.let("120/Σ(h_i)")
    bottom = _TOP - plies(sketch, table_of_plies(), scale, _LEFT, _RIGHT, lambda depth, along: (along, _TOP - depth))
    neutral = _TOP - sketch.let(f"{scale}·x_n")
    sketch.line("failure", (_LEFT - 4, neutral), (_RIGHT + 8, neutral))
    sketch.width(_LEFT, _RIGHT, 188, _TOP + 4, valued("b = ", "b", "（幅は縮めて示す）"))
    sketch.depth(neutral, _TOP, _LEFT - 16, _LEFT - 4, valued("xn = ", "ROUND(x_n, 2)"), rightward=False)
    sketch.depth(bottom, _TOP, _RIGHT + 20, _RIGHT + 4, valued("h = ", "Σ(h_i)"))
    sketch.label(215, 36, table_of_plies().listed)
    sketch.label(215, 14, "断面（単位 mm、×印は直交層、破線は中立軸）")
    return sketch


def clt_floor() -> Drawing:
    sketch = _section()
    left, right, soffit = 500, 820, 128
    top = soffit + sketch.let("min(320·Σ(h_i)/L, 40)")
    sketch.box("timber", left, soffit, right, top)
    for x in range(left, right + 1, 80):
        sketch.arrow((x, top + 2), 20j, 6)
    sketch.line("load", (left, top + 22), (right, top + 22))
    sketch.label(660, top + 34, "等分布荷重 w")
    for x in (left, right):
        sketch.line("steel", (x, soffit), (x - 8, soffit - 14), (x + 8, soffit - 14), (x, soffit))
    sketch.across([left, right], 96, soffit - 18, upward=False)
    sketch.label(660, 106, valued("L = ", "L"))
    sketch.line("load", (left, 76), *((left + 40 * n, 76 - 42 * (1 - (n / 4 - 1) ** 2)) for n in range(9)), (left, 76))
    sketch.label(660, 60, "M")
    sketch.label(660, 14, "単純梁と曲げモーメント図")
    return sketch


def clt_wall() -> Drawing:
    sketch = _section()
    left, right, axis = 550, 800, 112
    scale = sketch.let("min(250/l, 50/Σ(h_i), 50/max(e, 1))")
    half, offset = sketch.let(f"{scale}·Σ(h_i)/2"), sketch.let(f"{scale}·e")
    end = left + sketch.let(f"{scale}·l")
    sketch.box("timber", left, axis - half, end, axis + half)
    sketch.line("failure", (left - 16, axis), (end + 16, axis))
    sketch.arrow((left - 2, axis + offset), -40)
    sketch.arrow((end + 2, axis + offset), 40)
    sketch.label(left - 30, axis + offset + 14, "P")
    sketch.label(end + 30, axis + offset + 14, "P")
    sketch.depth(axis, axis + offset, left - 52, left - 44, valued("e = ", "e"), rightward=False)
    sketch.width(left, end, 62, axis - half - 4, valued("l = ", "l"), upward=False)
    sketch.label((left + right) / 2, 14, "偏心圧縮（材軸を横にして示す）")
    return sketch


def clt_joint(pressed: str, sheared: str) -> Drawing:
    """The arguments are the conditions of those loads. The report's own depth and lever arm are not dimensioned."""
    sketch = Drawing(200)
    left, right, foot = 320, 560, 85
    bolt = right - sketch.let("IF(N(D) > 0, 240·N(j)/N(D), 210)")
    sketch.line("timber", (left, 192), (left, foot), (right, foot), (right, 192))
    sketch.line("thin", (270, foot - 3), (610, foot - 3))
    sketch.line("bolt", (bolt, 68), (bolt, 142))
    sketch.box("steel", bolt - 12, 142, bolt + 12, 148)
    sketch.box("steel", 425, 72, 465, 122)
    # One arrow serves the three loads: `along` and `up` are its direction.
    along, up = sketch.let(f"IF({sheared}, 1, 0)"), sketch.let(f"IF({sheared}, 0, IF({pressed}, −1, 1))")
    x = sketch.let(f"IF({sheared}, 445, {bolt})")
    outline = ((-18, 0), (18, 0), (9, 3), (18, 0), (9, -3))
    sketch.line("load", *((x + on * along - off * up, 171 + on * up + off * along) for on, off in outline))
    sketch.label(x + 4 + 18 * along, 171, either(sheared, "Q", either(pressed, "C", "P")), "right")
    sketch.across([bolt, right], 56, 64, upward=False)
    sketch.label(right + 6, 56, either("N(j) > 0", valued("j = ", "j"), "j"), "right")
    sketch.across([left, right], 30, 46, upward=False)
    sketch.label(right + 6, 30, either("N(D) > 0", valued("D = ", "D"), "D"), "right")
    sketch.leader((bolt - 3, 115), (285, 130), "引きボルト", "left")
    sketch.leader((465, 115), (595, 140), "鋼板ビス打ち")
    sketch.label(872, 12, "単位 mm ／ 壁脚を例とした模式図", "left")
    return sketch
