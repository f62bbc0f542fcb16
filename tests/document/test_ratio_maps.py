"""The placing of the 検定比図."""

import random
from collections import Counter
from itertools import combinations

import pytest

from tsjxl.document.ratio_maps import Spot, ratio_maps
from tsjxl.document.ratio_maps.places import place_in


def storey(count, across, deep, name="1F", seed=0, mark="C{storey}-{n:03}"):
    """Columns at the crossings and beams between them, anywhere, and so often several at one place."""
    chance = random.Random(seed)
    spots = []
    for n in range(count):
        x, y, ratio = chance.randint(1, across), chance.randint(1, deep), chance.uniform(0, 1.1)
        place = chance.choice([f"X{x}-Y{y}", f"X{x}～X{x + 1} Y{y}", f"X{x} Y{y}～Y{y + 1}"])
        spots.append(Spot(mark.format(storey=name, n=n), name, place, ratio, "NG" if ratio > 1 else "OK"))
    return spots


def of_kind(spots, kind, coordinates=None):
    return [figure for figure in ratio_maps(spots, coordinates).maps if figure.kind == kind]


def assert_clear(figure):
    boxes = [label.box for label in figure.labels]
    for a, b in combinations(boxes, 2):
        apart = max(b.left - a.right, a.left - b.right, b.top - a.bottom, a.top - b.bottom)
        assert apart > -1e-6, (a, b)
    for left, top, right, bottom in boxes:
        assert 0 <= left < right <= figure.width and 0 <= top < bottom <= figure.height
        assert not any(left < x < right and top < y < bottom for x, y in {label.at for label in figure.labels})


@pytest.mark.parametrize(
    ("text", "x", "y"),
    [
        ("X1-Y2", ("X1",), ("Y2",)),
        ("x3y12 柱脚", ("X3",), ("Y12",)),
        ("Ｙ２通り／Ｘ１〜Ｘ２間", ("X1", "X2"), ("Y2",)),
        ("X1-Y1～X2-Y1", ("X1", "X2"), ("Y1",)),
        ("X1～X2", ("X1", "X2"), ()),
        ("壁 X2a-Y1′", ("X2a",), ("Y1'",)),
        ("X1.5-Y0", ("X1.5",), ("Y0",)),
        ("B-3", ("B",), ("3",)),
        ("3通り-A～B", ("A", "B"), ("3",)),
        ("はの5 管柱", ("は",), ("5",)),
        ("x=1820, y=-910", (1820,), (-910,)),
    ],
)
def test_a_place_is_read(text, x, y):
    assert place_in(text) == (x, y)


@pytest.mark.parametrize("text", ["", "北側", "BOX1", "W101", "H-300x150", "2F-EV", "階段 A"])
def test_other_words_are_no_place(text):
    assert place_in(text) is None


@pytest.mark.parametrize(("across", "deep"), [(12, 8), (5, 3), (20, 2)])
@pytest.mark.parametrize("to_scale", [False, True])
def test_150_marks_stand_on_one_plan_and_none_covers_another(across, deep, to_scale):
    spots = storey(150, across, deep)
    coordinates = {f"{axis}{n}": 1820.0 * n for axis in "XY" for n in range(30)} if to_scale else None
    figures = ratio_maps(spots, coordinates).maps
    plans = [figure for figure in figures if figure.kind == "plan"]
    assert Counter(label.spot for plan in plans for label in plan.labels) == Counter(spots)
    assert len(plans) == 1
    for figure in figures:
        assert_clear(figure)


@pytest.mark.parametrize("spots", [storey(300, 1, 1), storey(12, 3, 3, mark="長い符号" * 30 + "{n}")])
def test_what_has_no_room_goes_on_in_another_figure(spots):
    plans = of_kind(spots, "plan")
    assert Counter(label.spot for plan in plans for label in plan.labels) == Counter(spots)
    assert [plan.sheet for plan in plans] == list(range(1, len(plans) + 1))
    for plan in plans:
        assert_clear(plan)


def spot(place, name="1F", ratio=0.5, verdict="OK"):
    return Spot(place + name, name, place, ratio, verdict)


def test_a_plan_is_to_scale_with_coordinates_and_evenly_spaced_without():
    spots = [spot(place) for place in ("X1-Y1", "X2-Y1", "X10-Y2")]
    for coordinates, share in (({"X1": 0, "X2": 1000, "X10": 4000, "Y1": 0, "Y2": 2000}, 0.25), ({"X1": 0}, 0.5)):
        (plan,) = of_kind(spots, "plan", coordinates)
        (x1, y1), (x2, _), (x10, y2) = ({label.spot: label.at for label in plan.labels}[each] for each in spots)
        assert (x2 - x1) / (x10 - x1) == pytest.approx(share, abs=1e-3)
        assert y2 < y1 and plan.to_scale == (share == 0.25)
        assert not plan.to_scale or (y1 - y2) / (x10 - x1) == pytest.approx(0.5, abs=1e-3)


def test_an_elevation_has_the_marks_on_its_line_with_the_upper_storey_above():
    beam, upper, lower = spot("X1～X2 Y1", "2F"), spot("X1-Y1", "2F"), spot("X1-Y1")
    elevations = {figure.name: figure for figure in of_kind([beam, upper, lower], "elevation")}
    assert {name: {label.spot for label in figure.labels} for name, figure in elevations.items()} == {
        "X1": {upper, lower},
        "Y1": {beam, upper, lower},
    }
    heights = {label.spot: label.at[1] for label in elevations["Y1"].labels}
    assert heights[upper] < heights[lower] and len(elevations["Y1"].members) == 1


def test_a_mark_without_a_place_is_left_to_the_bars():
    spots = [spot("X1-Y1"), spot("階段"), spot("(100, 200)")]
    assert ratio_maps(spots).unplaced == spots[1:]
    assert ratio_maps(spots, {"X1": 0, "Y1": 0}).unplaced == spots[1:2]
    assert ratio_maps(spots[1:2]) == ([], spots[1:2])


def test_a_label_tells_its_verdict_without_colour():
    assert Spot("C1", "", "", 1.0002, "NG").text == "C1 1.0002 NG"
    assert Spot("C1", "", "", 0.4, "UNCHECKED").text == "C1 ?"
