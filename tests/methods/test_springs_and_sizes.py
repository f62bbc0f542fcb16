"""What a method gives a frame analysis, and what it lets sizing change."""

import pytest

from tests.methods.marks import COLUMN, DOWEL, FLOOR, LSB, PLATE, TENSION, calculated, project


def slope(key, direction, inputs=None):
    springs = project({key: inputs or {}}, ()).springs()
    first = springs[springs["direction"] == direction].iloc[1]
    return first["load"] / first["displacement"]


@pytest.mark.parametrize(
    ("key", "direction", "stiffness"),
    [
        (LSB, "shear", 77 / ((1.60 + 1.27 + 1.40) / 3)),  # Table 3
        (COLUMN, "tension", 205 * 6 * 125 / 2400),
        (COLUMN, "compression", 205 * 6 * 125 / 2400),
        (PLATE, "compression", 150),  # Fig. 5.4.8
    ],
)
def test_a_spring_starts_at_its_sources_stiffness(key, direction, stiffness):
    assert slope(key, direction) == pytest.approx(stiffness)


def test_dowels_stand_side_by_side():
    assert slope(DOWEL, "shear", {"n": 8}) == pytest.approx(2 * slope(DOWEL, "shear"))


@pytest.mark.parametrize(
    ("key", "symbol", "typed"),
    [
        (TENSION, "d_3", {"A_e": 353}),
        (TENSION, "F_p", {"F_p": 258.5}),
        (COLUMN, "σ_y", {"σ_y": 407}),
        (FLOOR, "構成", {"根拠": "告示の基準強度", "F_bk": 10, "F_sk": 0.9}),
    ],
)
def test_what_a_typed_value_belongs_to_is_not_sized(key, symbol, typed):
    def is_sized(each):
        return any(size.symbol == symbol and each.holds(size.when) for size in each.method.sizes)

    assert is_sized(calculated(key)) and not is_sized(calculated(key, typed))
