"""Seeded projects, against a calculation that takes one mark and one case at a time, and shares no code with ours."""

import random
from itertools import product
from math import pi

import pytest

from tests.project.jobs import COMPRESSION, KNOBS, SHEAR, part, run, small
from tsjxl.design import Basis, Case, Mark, grade_named
from tsjxl.functions import CATALOGUE
from tsjxl.methods import DURATION, KEYS, Calculation, method_of
from tsjxl.sheets import Filling, calculate, lay_out
from tsjxl.sheets.model import sheet_of

MOISTURE = {"通常": 1, "断続的に湿潤": 0.8, "常時湿潤": 0.7}


def call(function, *arguments):
    outcome = CATALOGUE[function].evaluate(*arguments)
    assert not outcome.problems
    return outcome.value


def article_82(heavy_snow):
    """The factors on G, P, S, W and K, and the duration."""
    snow = 0.35 * heavy_snow
    yield (1, 1, 0, 0, 0), "長期"
    yield (1, 1, 0.7 * heavy_snow, 0, 0), "中長期" if heavy_snow else "長期"
    yield (1, 1, 1, 0, 0), "中短期"
    for sign in (1, -1):
        yield from (((1, 1, s, sign, 0), "短期") for s in {0, snow})
        yield (1, 1, snow, 0, sign), "短期"


def grout_joint(chance):
    """A type, its largest N, Q and M, its ratio by the worksheet functions, and the forces that it does not take."""
    wet, fc, area = chance.choice([*MOISTURE]), chance.uniform(8, 14), chance.uniform(20_000, 40_000)
    knobs, knob, bar = chance.randint(10, 14), chance.uniform(40, 50), chance.choice(["D19", "D22", "D25"])
    grout, key, long, short = chance.uniform(60, 100), chance.uniform(120, 160), 0.3, chance.uniform(0.5, 0.7)
    sheets = {
        KNOBS: {"d": bar, "n": knobs, "P_k": knob},
        COMPRESSION: {"F_c": fc, "A_3": area},
        SHEAR: {"F_c": grout, "l_k": key, "d": bar, "k_gL": long, "k_gS": short},
    }

    def ratio(n, q, m, duration, reverses):
        d = call("STEEL_BAR_D", bar)
        bar_area = pi * d**2 / 4
        anchor = call("BSL_REBAR", 345, duration, d) * bar_area / 1000
        tension = min(anchor, call("AIJ_PA", knobs * knob, duration, MOISTURE[wet]))
        compression = call("AIJ_PA", call("GJ_NU", fc, area), duration, MOISTURE[wet])
        in_grout = call("GJ_KEY_Q", grout, 50 * key, bar_area) * (long if "長期" in duration else short)
        shear = min(in_grout, call("AIJ_PA", 200, duration, MOISTURE[wet]))
        return max(n / tension, -n / compression) + abs(q) / shear

    return {name: {**inputs, "K_m": wet} for name, inputs in sheets.items()}, (60, 15, 0), ratio, ()


def whole_sheet(key, chance):
    """Any design sheet, with its ratio read from the add-in edition after the case has been typed into it."""
    kind = method_of(key)
    sheet = sheet_of(kind)
    inputs = {"K_m": chance.choice([*MOISTURE])} if "K_m" in kind.examples else {}
    loads = {s: line for s, line in kind.inputs.items() if line.load in ("tension", "compression", "shear", "moment")}
    example = Calculation(kind, {symbol: entry.example for symbol, entry in kind.inputs.items()})
    sizes = {entry.load: entry.example for s, entry in loads.items() if entry.example and example[s] != "対象外"}

    def ratio(n, q, m, duration, reverses):
        forces = {"tension": max(n, 0), "compression": max(-n, 0), "shear": abs(q), "moment": abs(m)}
        forces |= dict.fromkeys({"tension", "compression"} - set(sizes), 0)  # which the marks set aside
        typed = {**inputs, DURATION: duration, **{symbol: forces[entry.load] for symbol, entry in loads.items()}}
        typed |= {symbol: 0 for symbol, entry in loads.items() if entry.taken == "reversed" and not reverses}
        page = lay_out(kind.template, sheet, plain=False, filling=Filling(dict.fromkeys(kind.loads, 0) | typed))
        values = calculate([page])
        places = (page.places[check.symbol] for check in kind.checks if kind.loads_of[check.symbol])
        ratios = (values.value(sheet.name, place.row + 1, place.column + 1) for place in places)
        return max(each for each in ratios if each != "対象外")

    axial = sizes.get("tension") or sizes.get("compression", 0)
    largest = [size / 4 for size in (axial, sizes.get("shear", 0), sizes.get("moment", 0))]
    return {key: inputs}, largest, ratio, tuple({"tension", "compression"} - set(sizes))


def agrees(tmp_path, chance, types, marks_a_type):
    sign, heavy_snow = chance.choice([1, -1]), chance.random() < 0.5
    parts = [part(f"T{n}", key, **inputs) for n, (sheets, *_) in enumerate(types) for key, inputs in sheets.items()]
    marks, rows, expected = [], [], {}
    for (n, (_, sizes, ratio, elsewhere)), number in product(enumerate(types), range(marks_a_type)):
        name = f"M{n}-{number}"
        marks.append(Mark(name, f"{number}F", "", f"T{n}", elsewhere))
        forces = {case: [round(chance.uniform(-size, size), 3) for size in sizes] for case in [*"GPSWK", "U"]}
        rows += [(name, case, sign * axial, q, m) for case, (axial, q, m) in forces.items()]
        actions = [
            (*(sum(f * forces[case][i] for f, case in zip(factors, "GPSWK", strict=True)) for i in range(3)), duration)
            for factors, duration in set(article_82(heavy_snow))
        ]
        actions.append((*forces["U"], "中長期"))
        reverses = min(q for _, q, _, _ in actions) < 0 < max(q for _, q, _, _ in actions)
        expected[name] = max(ratio(*action, reverses) for action in actions)
    chance.shuffle(rows)
    cases = [*(Case(load, load) for load in "GPSWK"), Case("U", "中長期")]
    grades = [grade_named("Mx60-5-5", "強軸", {"fs_in": 2.7, "fs_out": 1.2})]  # the wall's example
    project = small(basis=Basis(sign, heavy_snow), parts=parts, marks=marks, cases=cases, grades=grades)
    result = run(tmp_path, project, rows)
    assert result.json["problems"] == []
    assert {mark: joint["load"]["ratio"] for mark, joint in result.joints.items()} == pytest.approx(expected, rel=1e-8)
    for mark, joint in result.joints.items():
        worst = max(expected[mark], joint["of_type"]["ratio"] if joint["of_type"] else 0)
        assert joint["verdict"] == ("OK" if worst <= 1 else "NG")
    return set(result.verdicts.values())


@pytest.mark.parametrize("seed", range(4))
def test_grout_joints_agree_with_the_worksheet_functions(tmp_path, seed):
    chance = random.Random(seed)
    assert agrees(tmp_path, chance, [grout_joint(chance) for _ in range(3)], 15) == {"OK", "NG"}


@pytest.mark.parametrize("key", KEYS)
def test_every_kind_agrees_with_its_design_sheet_filled_in_case_by_case(tmp_path, key):
    chance = random.Random(key)
    agrees(tmp_path, chance, [whole_sheet(key, chance)], 3)
