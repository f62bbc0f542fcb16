"""Sizing, against assessing every combination one by one."""

import itertools
import random

import openpyxl
import pandas as pd
import pytest

import tsjxl
from tests.project import jobs
from tsjxl.design.choices import amount_of, choices_of
from tsjxl.design.parts import CalculatedPart
from tsjxl.methods import KEYS, Limit, method_of
from tsjxl.project.form.writing import write_project

COLUMNS = {"tension": "N", "compression": "N", "shear": "Q", "moment": "M"}
MOST_COMBINATIONS = 36
DOWELS = "lsb-joint/計算書"


def calculated(key, inputs):
    return [CalculatedPart(jobs.part("A", key, **inputs), ["短期"])]


def project_of(key, marks, **inputs):
    project = tsjxl.Project().add_type("A", key, tsjxl.Project.example_inputs(key) | inputs).add_case("E", "短期")
    for number in range(marks):
        project.add_mark(f"M{number}", "A")
    return project


def table(*rows):
    """A row of forces for each mark."""
    return pd.DataFrame([{"符号": f"M{n}", "ケース": "E", "N": 0, "Q": 0, "M": 0} | row for n, row in enumerate(rows)])


def random_forces(key, chance):
    loads = {entry.load: entry.example for entry in method_of(key).inputs.values() if entry.load in COLUMNS}
    loads = {load: size for load, size in loads.items() if size}
    signs = {"compression": -1}
    return table(
        *({COLUMNS[k]: signs.get(k, 1) * v * chance.uniform(0.2, 1.6) for k, v in loads.items()} for _ in "abc")
    )


def beyond(key, result):
    limits = (block for block in method_of(key).blocks if isinstance(block, Limit))
    return {limit.en for limit in limits if any(limit.en in warning for warning in result.warnings)}


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("key", [key for key in KEYS if method_of(key).sizes])
def test_it_finds_what_trying_every_combination_finds(key, seed):
    chance, lists, room = random.Random(f"{key}{seed}"), {}, MOST_COMBINATIONS
    choices = choices_of(calculated(key, {}), [])
    for choice in chance.sample(choices, len(choices)):
        count = max(1, min(len(choice.values), room, 3 if len(choices) > 2 else 6))
        lists[choice.symbol] = list(dict.fromkeys([choice.now, *chance.sample(list(choice.values), count)]))[:count]
        room //= count
    forces, limit, project = random_forces(key, chance), chance.choice([1, 0.8]), project_of(key, 3)
    known, weights = beyond(key, project.assess(forces)), []
    for values in itertools.product(*lists.values()):
        inputs = dict(zip(lists, values, strict=True))
        result = project_of(key, 3, **inputs).assess(forces)
        loaded = result.checks["ratio"][result.checks["case"].astype(bool) & result.checks["case"].notna()]
        if result.passed and loaded.max() <= limit and beyond(key, result) <= known:
            weights.append(amount_of(calculated(key, inputs)).weight)
    for symbol, values in lists.items():
        project.narrow("A", symbol, values)
    sized = project.size(forces, limit=limit)
    assert bool(sized.sizing["obstacle"][0]) == (not weights)
    if weights:
        assert amount_of(calculated(key, sized.types["A"][key])).weight == pytest.approx(min(weights))
        assert sized.assess(forces).passed


def count_of(project, name="A"):
    return project.types[name][DOWELS]["n"]


def one_dowel():
    """Its allowable shear, kN."""
    return project_of(DOWELS, 1, n=1).assess(table({"Q": 1})).checks["capacity"].dropna().iloc[0]


def test_it_goes_down_and_up_and_a_lock_holds():
    each = one_dowel()
    assert [count_of(project_of(DOWELS, 1).size(table({"Q": n * each}))) for n in (1.5, 4.5)] == [2, 5]
    assert count_of(project_of(DOWELS, 1).size(table({"Q": 1.5 * each}), limit=0.6)) == 3
    assert count_of(project_of(DOWELS, 1).narrow("A", "n").size(table({"Q": 1.5 * each}))) == 4


def test_a_split_gives_each_mark_the_lightest_that_serves():
    each = one_dowel()
    forces = table(*({"Q": n * each} for n in (0.5, 0.9, 1.5, 4.5, 4.9)))
    sized = project_of(DOWELS, 5).size(forces, split={"A": 2})
    assert [count_of(sized, name) for name in sized.marks["type"]] == [2, 2, 2, 5, 5]


def test_a_moved_spring_outdates_the_forces_until_there_are_new_ones():
    forces = table({"Q": 1.5 * one_dowel()})
    sized = project_of(DOWELS, 1).size(forces)
    assert (sized.assess(forces).outcome, sized.assess(forces.assign(Q=forces["Q"] * 1.01)).outcome) == (
        "conditional",
        "pass",
    )


def sized_by_command(folder, shear):
    building = jobs.small(parts=[jobs.part("A", DOWELS)])
    rows = [(mark, case, 0, shear, 0) for mark in ("J1", "J2") for case in "LE"]
    (folder / "a.xlsx").write_bytes(write_project(building, rows, every_kind=False))
    book = openpyxl.load_workbook(folder / "a.xlsx")
    book.create_sheet("メモ")["B2"] = "=1+1"
    book.save(folder / "a.xlsx")
    before = (folder / "a.xlsx").read_bytes()
    result = jobs.tsjxl("size", folder / "a.xlsx", "-o", folder / "b.xlsx")
    assert (folder / "a.xlsx").read_bytes() == before
    return result


def test_the_command_keeps_the_engineer_s_sheets_and_its_result_passes(tmp_path):
    result = sized_by_command(tmp_path, 5)
    assert (result.exit_code, "n: 4 → 1" in result.stdout, "-75.0%" in result.stdout) == (0, True, True)
    assert openpyxl.load_workbook(tmp_path / "b.xlsx")["メモ"]["B2"].value == "=1+1"
    design = jobs.tsjxl("design", tmp_path / "b.xlsx", "-o", tmp_path / "c.xlsx")
    assert (design.exit_code, "outdated" in design.stdout) == (0, True)
    cover = openpyxl.load_workbook(tmp_path / "c.xlsx", data_only=True).worksheets[0]
    assert any("剛性" in str(cell.value) for row in cover.iter_rows() for cell in row)


@pytest.mark.parametrize(("shear", "cause"), [(500, "has a ratio of 12"), (1e6, "cannot be calculated")])
def test_where_nothing_passes_the_check_is_named(tmp_path, shear, cause):
    result = sized_by_command(tmp_path, shear)
    assert (result.exit_code, "Shear" in result.stdout and cause in result.stdout) == (1, True)
