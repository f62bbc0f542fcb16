"""The drawings follow the inputs, to scale, and no label lies on a line or on another label."""

import random
import unicodedata
from itertools import combinations, pairwise

import pytest

from tests.sheets.forms import DESIGN_SHEETS, ERROR, whole_form
from tests.sheets.random_inputs import scattered
from tsjxl.methods.drawing import WIDTH, Drawing

HALF_HEIGHT, GAP = 6, 4  # of a 9-point label, in pixels


def drawings_in(blank):
    return [placed for placed in blank.page.charts if isinstance(placed.chart, Drawing)]


def inputs_for(blank, inputs):
    return {key: value for key, value in inputs.items() if key in blank.cells}


def drawn(blank, filled, number=0):
    """Each pen's points, with None where it is lifted; and each label's text and box."""

    def value(row, column):
        cell = blank.page.cells.get((row, column))
        return cell and filled.values.get((row + 1, column + 1), cell.content)

    placed = drawings_in(blank)[number]
    points = [
        [(value(x.row + n, x.column), value(y.row + n, y.column)) for n in range(x.rows or 1)] for x, y in placed.series
    ]
    pens = dict(zip(placed.chart.strokes, points, strict=False))
    labels = []
    for (_, _, side), (at, _), ((x, y),) in zip(
        placed.chart.labels, placed.series[len(pens) :], points[len(pens) :], strict=True
    ):
        text = value(at.row, at.column - 1)
        if text == " ":
            continue
        width = sum(6.5 if unicodedata.east_asian_width(letter) == "Na" else 12 for letter in text)
        left = x - {"center": width / 2, "left": width + GAP, "right": -GAP}[side]
        labels.append((text, (left, y - HALF_HEIGHT, left + width, y + HALF_HEIGHT)))
    return pens, labels


def crosses(start, end, box):
    steps = int(max(abs(end[0] - start[0]), abs(end[1] - start[1]))) // 2 + 1
    along = (
        (start[0] + (end[0] - start[0]) * n / steps, start[1] + (end[1] - start[1]) * n / steps)
        for n in range(steps + 1)
    )
    return any(box[0] < x < box[2] and box[1] < y < box[3] for x, y in along)


def faults(sketch, pens, labels):
    for pen, points in pens.items():
        points = [(x, y) for x, y in points if pen != "pin" or y >= 0]  # a ring that is not there
        yield from (
            f"{pen} leaves the page"
            for x, y in points
            if x is not None and not (0 <= x <= WIDTH and 0 <= y <= sketch.height)
        )
        for start, end in pairwise(points) if pen != "pin" else zip(points, points, strict=True):
            if None not in (*start, *end):
                yield from (f"{text} lies on {pen}" for text, box in labels if crosses(start, end, box))
    for (text, a), (other, b) in combinations(labels, 2):
        if a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]:
            yield f"{text} lies on {other}"
    yield from (
        f"{text} leaves the page" for text, box in labels if box[0] < 0 or box[2] > WIDTH or box[3] > sketch.height
    )


@pytest.mark.parametrize(("template", "name"), [sheet for sheet in DESIGN_SHEETS if sheet[0] != "joint-schedule"])
def test_labels_stay_clear_and_the_drawing_follows(template, name):
    blank, chance = whole_form(template, name), random.Random(name)
    usual, pictures = blank.filled(), set()
    for filled in (usual, *(blank.filled(inputs_for(blank, scattered(chance, blank, usual))) for _ in range(12))):
        for number, placed in enumerate(drawings_in(blank) if filled.verdict in ("OK", "NG") else ()):
            pens, labels = drawn(blank, filled, number)
            assert set(faults(placed.chart, pens, labels)) == set()
            pictures.add(repr(pens))
    assert len(pictures) > len(drawings_in(blank))


def test_a_label_has_a_value_as_it_was_typed_and_no_error_value():
    blank = whole_form("hybrid-member", "曲げ")
    assert "ts = 5.55" in [text for text, _ in drawn(blank, blank.filled({"t_s": 5.55}))[1]]
    refused = blank.filled({"L": "abc"})
    texts = [refused.values.get((x.row + 1, x.column)) for x, _ in drawings_in(blank)[0].series if not x.rows]
    assert ERROR not in texts


@pytest.mark.parametrize(("count", "rows"), [(1, [1]), (3, [3]), (7, [3, 3, 1]), (12, [3, 3, 3, 3])])
def test_each_dowel_is_drawn_in_its_row(count, rows):
    blank = whole_form("lsb-joint", "計算書")
    pens, _ = drawn(blank, blank.filled({"n": count, "n_r": 3, "h": 1200}), 1)
    dowels = {(round(x, 6), round(y, 6)) for x, y in pens["pin"]}
    assert [sum(y == level for _, y in dowels) for level in sorted({y for _, y in dowels})] == rows


@pytest.mark.parametrize(
    ("inputs", "name", "direction"),
    [({}, "P", 1j), ({"No": "腰壁-壁 圧縮", "C": 9}, "C", -1j), ({"No": "壁床-壁 せん断", "Q": 9}, "Q", 1)],
)
def test_a_clt_joints_arrow_is_the_load_that_is_checked(inputs, name, direction):
    blank = whole_form("clt-panel", "接合部")
    pens, labels = drawn(blank, blank.filled(inputs))
    step = complex(*pens["load"][1]) - complex(*pens["load"][0])
    assert (step / abs(step), {"P", "C", "Q"} & {text for text, _ in labels}) == (direction, {name})


def test_the_pins_are_to_scale():
    blank = whole_form("gj-joint", "引張")
    pens, labels = drawn(blank, blank.filled({"n": 6, "p": 120, "g": 60, "c": 150, "e": 180}))
    (first, far), (second, _), (third, _) = sorted(
        {pin for pin in pens["pin"] if pin[1] == pens["pin"][0][1]}, reverse=True
    )
    near, (foot, edge) = min(y for _, y in pens["pin"]), pens["timber"][1]
    scale = (first - second) / 120
    assert len({(round(x, 6), y) for x, y in pens["pin"]}) == 6
    assert [second - third, far - near, far - edge, foot - first] == pytest.approx(
        [mm * scale for mm in (120, 60, 150, 180)]
    )
    assert {"p = 120", "g = 60", "c = 150", "e = 180"} <= {text for text, _ in labels}
