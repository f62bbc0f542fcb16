"""The grout joint: its pins, the wall's foot, the shear key and the knobs."""

from tsjxl.methods.drawing import Drawing, Length, valued

_MOST_PINS_A_ROW = 10
_MOST_KNOBS = 12


def grout_tension() -> Drawing:
    """The wall lies on its side: its foot is on the right, and its edge at the bottom."""
    sketch = Drawing(270)
    foot, left, floor = 560, 190, 62
    below = "max(0, g + e_R − c)"  # by which the plate would stand out of the panel's edge
    scale = sketch.let(f"min(330/(e + n·p/2), 132/(c + e_L + {below}))")
    edge = floor + sketch.let(f"{scale}·{below}")
    far = edge + sketch.let(f"{scale}·c")
    near, pitch = far - sketch.let(f"{scale}·g"), sketch.let(f"{scale}·p")
    top, bottom = far + sketch.let(f"{scale}·e_L"), near - sketch.let(f"{scale}·e_R")
    first = foot - sketch.let(f"{scale}·e")
    last = first - sketch.let(f"{pitch}·(n/2 − 1)")
    row = [*(sketch.most(first - n * pitch, last) for n in range(_MOST_PINS_A_ROW - 1)), last]
    sketch.line("pin", *((x, far) for x in row), *((x - pitch / 2, near) for x in row))
    sketch.line("timber", (left, edge), (foot, edge), (foot, 208), (left, 208))
    sketch.box("steel", last - pitch, bottom, foot + 22, top)
    sketch.line("failure", (foot, far), (last, far), (last, edge))

    sketch.across([first - pitch, first, foot], 226, far + 7)
    end = sketch.least((first + foot) / 2, foot - 20)
    sketch.label(end, 240, valued("e = ", "e"))
    sketch.label(sketch.least(first - pitch / 2, end - 84), 240, valued("p = ", "p"))
    sketch.upright([bottom, near, far, top], 168, last - pitch - 4, rightward=False)
    gauge = (near + far) / 2
    sketch.label(164, gauge, valued("g = ", "g"), "left")
    sketch.label(164, sketch.most((far + top) / 2, gauge + 15), valued("eL = ", "e_L"), "left")
    sketch.label(164, sketch.least((bottom + near) / 2, gauge - 15), valued("eR = ", "e_R"), "left")
    sketch.depth(edge, far, 80, 86, valued("c = ", "c"), rightward=False)
    sketch.arrow((left + 16, (top + 208) / 2), 48, 7)
    sketch.label(left + 14, (top + 208) / 2, "T", "left")
    sketch.label(left, 42, valued("ドリフトピン ", "n", " 本、径 ", "d", " ／ 挿入鋼板 厚さ ", "t_p"), "right")
    sketch.label(left, 24, valued("CLT 厚さ ", "t_c", "、スリット幅 ", "t_s", " ／ 破線は集合型破壊の面"), "right")

    axis = (top + bottom) / 2
    sketch.line("bolt", (foot + 24, axis), (660, axis))
    sketch.box("steel", 632, axis - 14, 722, axis + 14)
    sketch.line("bolt", (680, axis), (848, axis))
    sketch.line("steel", (848, axis - 16), (848, axis + 16))
    sketch.box("thin", 746, axis - 34, 870, axis + 34)
    sketch.across([foot + 22, 660], 226, top + 4)
    sketch.label(622, 240, valued("L2 = ", "L_2"))
    sketch.width(680, 848, 226, axis + 38, valued("L3 = ", "L_3"))
    sketch.leader((610, axis - 3), (610, 24), valued("羽子板ボルト 径 ", "d_2"))
    sketch.leader((734, axis - 3), (734, 42), valued("アンカー 径 ", "d_3"))
    sketch.label(872, 260, "単位 mm ／ ボルト・スリーブ・基礎は模式図", "left")
    return sketch


def grout_compression() -> Drawing:
    sketch = Drawing(232)
    left, floor = 330, 34
    scale, spread = sketch.let("150/(L_1 + L_2 + L_3)"), sketch.let("180/max(A_1, A_2, A_3)")
    tops = [floor + sketch.let(f"{scale}·({lengths})") for lengths in ("L_1 + L_2 + L_3", "L_2 + L_3", "L_3")]
    levels: list[Length] = [*tops, floor]
    middle = sketch.least(sketch.most((tops[1] + tops[2]) / 2, floor + 26), floor + 124)
    heights = [sketch.most((tops[0] + tops[1]) / 2, middle + 17), middle]
    heights.append(sketch.least((tops[2] + floor) / 2, middle - 17))
    for n, (name, y) in enumerate(zip(("CLT 上部", "テーパ部（平均）", "CLT 下部"), heights, strict=True), 1):
        right = left + sketch.let(f"{spread}·A_{n}")
        sketch.box("timber", left, levels[n], right, levels[n - 1])
        sketch.label(left - 26, y, valued(f"L{n} = ", f"L_{n}"), "left")
        sketch.leader((right, (levels[n] + levels[n - 1]) / 2), (545, y), valued(f"{name}  A{n} = ", f"A_{n}", " mm²"))
    sketch.upright(levels, left - 22, left - 4, rightward=False)
    sketch.line("thin", (left, floor - 2), (530, floor - 2))
    sketch.arrow((left + 30, tops[0] + 2), 38j)
    sketch.label(left + 34, tops[0] + 28, "N", "right")
    sketch.label(872, 12, "単位 mm ／ 幅は断面積に比例させて示す", "left")
    return sketch


def grout_shear() -> Drawing:
    sketch = Drawing(200)
    sketch.line("timber", (140, 185), (140, 100), (380, 100))
    sketch.box("thin", 90, 34, 430, 98)
    sketch.box("steel", 180, 72, 240, 126)
    sketch.line("bolt", (210, 44), (210, 172))
    sketch.line("failure", (180, 99), (240, 99))
    sketch.arrow((280, 140), 56)
    sketch.label(338, 140, "Q", "right")
    sketch.leader((240, 84), (275, 64), "せん断キー")
    sketch.label(290, 174, "CLT")
    sketch.label(260, 14, "立面（模式図）")
    x, y = 630, 100
    scale = sketch.let("min(120/max(N(b_k), N(d), 1), 116/max(N(l_k), N(d), 1))")
    across, along = sketch.let(f"{scale}·N(b_k)/2"), sketch.let(f"{scale}·N(l_k)/2")
    radius = sketch.let(f"{scale}·N(d)/2")
    sketch.box("steel", x - across, y - along, x + across, y + along)
    sketch.arc("steel", (x, y), radius)
    sketch.width(x - across, x + across, 172, y + along + 4, valued("bk = ", "N(b_k)"))
    sketch.depth(y - along, y + along, x - 80, x - across - 4, valued("lk = ", "N(l_k)"), rightward=False)
    sketch.leader((x + radius, y), (x + 84, y + 14), valued("アンカー d = ", "N(d)"))
    sketch.label(x, 14, "せん断キーの断面（単位 mm）")
    return sketch


def knobs() -> Drawing:
    """The knobs' size and spacing are no inputs, so only their number follows."""
    sketch = Drawing(170)
    start, end, axis = 200, 640, 84
    sketch.line("timber", (150, 34), (660, 34), (660, 134), (150, 134))
    step = sketch.let(f"{end - start}/min(n, {_MOST_KNOBS})")
    lefts = [sketch.least(start + n * step, end - step) for n in range(_MOST_KNOBS)]
    # Each knob is drawn whole, and the line goes on along the anchor, which hides it.
    for_each = ((0, 0), (0, 30), (0.55, 30), (0.55, -30), (0, -30), (0, 0))
    sketch.line("steel", *((left + along * step, axis + up) for left in lefts for along, up in for_each))
    sketch.line("bolt", (start - 10, axis), (730, axis))
    sketch.arrow((790, axis), -52)
    sketch.label(792, axis, "T", "right")
    sketch.leader((start + 0.3 * step, axis + 30), (start + 0.3 * step + 20, 152), valued("コブ ", "n", " 箇所"))
    sketch.leader((690, axis - 2), (705, 50), valued("アンカー d = ", "d", " mm"))
    sketch.label(168, 118, "CLT")
    sketch.label(872, 12, "コブの寸法と間隔は模式的に示す", "left")
    return sketch
