"""The tutorial's building, through OpenSeesPy."""

import json

import pytest

from tsjxl.project import example

pytest.importorskip("openseespy.opensees")
from udf_docs import four_storeys, ship_example

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def designed():
    return four_storeys.design()


def test_it_settles_passes_and_sets_nothing_aside(designed):
    project, forces = designed
    result = project.assess(forces)
    assert (result.passed, result.warnings, result.marks["ratio"].max() <= four_storeys.LIMIT) == (True, [], True)
    assert not result._assessment.set_aside
    assert not result._assessment.outdated


def test_the_joints_at_the_ground_carry_the_earthquake(designed):
    """By hand: 0.2 of the weight, and its moment about the ground."""
    forces = designed[1].set_index(["ケース", "符号"])
    for case, sign in (("KX+", 1), ("KX-", -1)):
        shear = sum(forces["Q"][case, f"S1{line}"] for line in ("Y1", "Y4"))
        moment = sum(1.4 * (forces["N"][case, f"TL1{y}"] - forces["N"][case, f"TR1{y}"]) for y in ("Y1", "Y4"))
        overturning = sum(3 * n * force for n, force in enumerate(four_storeys.storey_forces("K"), 1))
        assert (shear, moment) == pytest.approx((sign * 0.2 * 7.2**2 * (3 * 2.8 + 1.6), sign * overturning), abs=0.05)


def test_the_shipped_example_is_its_result(designed):
    project, forces = designed
    advice = "run python -m udf_docs.ship_example"
    assert json.loads(ship_example.building_of(project)) == json.loads(example.BUILDING.read_bytes()), advice
    shipped = [force for row in example.example_forces() for force in row[2:]]
    assert forces[["N", "Q", "M"]].to_numpy().ravel() == pytest.approx(shipped, abs=0.011)
