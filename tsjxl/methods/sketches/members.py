"""A wall, its tie and its connectors, and a timber member."""

from tsjxl.methods.drawing import Drawing, either, valued


def shear_wall(is_a_wall: str) -> Drawing:
    """The argument is the condition that it is no lintel."""
    sketch = Drawing(250)
    scale = sketch.let("min(280/L, 150/H)")
    middle, foot = 270, 62
    half, top = sketch.let(f"{scale}·L/2"), foot + sketch.let(f"{scale}·H")
    left, right = middle - half, middle + half
    sketch.box("timber", left, foot, right, top)
    sketch.width(left, right, 46, foot - 4, valued("L = ", "L"), upward=False)
    sketch.depth(foot, top, left - 18, left - 4, valued("H = ", "H"), rightward=False)
    # N acts along the member: down on a wall, and from the right on a lintel.
    sketch.arrow((middle, top + 2), 24j)
    sketch.label(middle + 6, top + 20, either(is_a_wall, "N", "Q"), "right")
    sketch.arrow((right + 2, top - 4), 34)
    sketch.label(right + 40, top - 4, either(is_a_wall, "Q", "N"), "right")
    sketch.label(middle, 12, either(is_a_wall, "壁の立面", "まぐさの立面"))
    start, end, face = 560, 760, 96
    back = face + sketch.let("min(t/3, 90)")
    sketch.box("timber", start, face, end, back)
    for ply in range(1, 9):
        level = face + sketch.let(f"min(t/3, 90)·min({ply}/n, 1)")
        sketch.line("thin", (start, level), (end, level))
    sketch.depth(face, back, end + 18, end + 4, valued("t = ", "t"))
    sketch.width(start, end, face - 16, face - 4, valued("D = ", "D", "（縮めて示す）"), upward=False)
    sketch.label(660, 12, "断面（単位 mm）")
    return sketch


def tie_bolt() -> Drawing:
    sketch = Drawing(260)
    scale = sketch.let("min(130/l_e, 110/B_w)")
    axis, foot = 400, 56
    half, seat = sketch.let(f"{scale}·B_w/2"), foot + sketch.let(f"{scale}·l_e")
    plate = seat + sketch.let(f"min({scale}·t_p, 20)")
    sketch.line("timber", (310, 250), (310, foot), (600, foot), (600, 250))
    sketch.line("thin", (280, foot - 3), (630, foot - 3))
    sketch.box("timber", axis - half, seat, axis + half, seat + 36)
    sketch.box("steel", axis - half, seat, axis + half, plate)
    sketch.line("bolt", (axis, 44), (axis, plate + 10))
    for x in (axis - half, axis + half):
        sketch.line("failure", (x, foot), (x, seat))
    sketch.arrow((axis, 10), 28j)
    sketch.label(axis + 8, 22, "T", "right")
    sketch.depth(foot, seat, 290, 306, valued("le = ", "l_e"), rightward=False)
    sketch.leader((axis + half, seat), (640, 200), valued("座金 ", "B_w", " × ", "D_w", " × ", "t_p"))
    sketch.leader((axis + 3, foot + 10), (640, 100), valued("ボルト M", "d", "、Ly = ", "L_y"))
    sketch.label(872, 12, "単位 mm ／ 破線は木材のせん断面", "left")
    return sketch


def connector() -> Drawing:
    sketch = Drawing(170)
    left, right, foot = 320, 560, 52
    sketch.line("timber", (left, 160), (left, foot), (right, foot), (right, 160))
    sketch.box("timber", 270, 22, 610, foot - 3)
    for count in range(1, 5):  # those beyond the count lie on the last one
        x = 290 + sketch.let(f"44·min({count}, n)")
        sketch.box("steel", x, 28, x + 34, 96)
    sketch.arrow((440, 156), -42j)
    sketch.label(446, 146, "T（逆向きは C）", "right")
    sketch.arrow((552, 112), -46)
    sketch.label(566, 112, "Q", "right")
    sketch.leader((334, 80), (285, 110), valued("金物 ", "n", " 個（図は 4 個まで）"), "left")
    sketch.label(872, 12, "壁脚を例とした模式図。Qo は紙面に直交する", "left")
    return sketch


def timber_member() -> Drawing:
    sketch = Drawing(210)
    scale = sketch.let("min(130/h, 130/b)")
    middle, foot = 150, 58
    half, top = sketch.let(f"{scale}·b/2"), foot + sketch.let(f"{scale}·h")
    sketch.box("timber", middle - half, foot, middle + half, top)
    sketch.width(middle - half, middle + half, 44, foot - 4, valued("b = ", "b"), upward=False)
    sketch.depth(foot, top, middle + half + 16, middle + half + 4, valued("h = ", "h"))
    sketch.label(middle, 10, "断面（単位 mm）")
    left, right, soffit = 420, 780, 84
    depth = sketch.let("min(360·h/L, 60)")
    sketch.box("timber", left, soffit, right, soffit + depth)
    sketch.width(left, right, 62, soffit - 4, valued("L = ", "L"), upward=False)
    for end, side in ((left, -1), (right, 1)):
        sketch.arrow((end + 2 * side, soffit + depth / 2), 36 * side)
        sketch.label(end + 26 * side, soffit + depth / 2 + 14, "N")
    sketch.arrow((600, soffit + depth + 2), 26j)
    sketch.label(608, soffit + depth + 20, "Q と M は h の方向、Qy と My は b の方向", "right")
    sketch.label(600, 10, "側面（材軸を横にして示す）")
    return sketch
