"""A rule that is changed in `calc` changes its worksheet function, the sheets and a project alike."""

import pytest

from tests.methods.marks import BAND, BEAM, COLUMN, DOWEL, FLOOR, KNOBS, LSB, PLATE, TENSION, WALL, assessed, project
from tests.sheets.forms import form
from tsjxl.calc.named import RULES
from tsjxl.functions import CATALOGUE
from tsjxl.methods import method_of

AREAS = {"集合型": "面積を入力", "F_t": 8, **dict.fromkeys(("A_et1", "A_er1", "A_et2", "A_es2", "A_er2", "A_er"), 9000)}
PIN = {"種類": "ボルト", "支圧": "樹種（規準）"}
# The rule, a method with inputs under which it counts, and a line that it must reach.
CASES = [
    ("AIJ_PA", LSB, {}, "R"),
    ("AIJ_PA", TENSION, {}, "R_1"),
    ("AIJ_PA", KNOBS, {}, "R_1"),
    ("AIJ_PA", "gj-joint/圧縮", {}, "R"),
    ("AIJ_PA", "gj-joint/せん断", {}, "R"),
    ("AIJ_PA", PLATE, {}, "R"),
    ("AIJ_SPLITTING", LSB, {}, "R"),
    ("AIJ_CROSS_SHEAR", LSB, {}, "R"),
    ("AIJ_CLT_BLOCK_SHEAR", LSB, AREAS | {"θ": "繊維方向"}, "R"),
    ("AIJ_CLT_BLOCK_SHEAR_WEAK", LSB, AREAS, "R"),
    ("AIJ_DISTANCE", LSB, {}, "R_2"),
    ("AIJ_DISTANCE", TENSION, {}, "R_5"),
    ("AIJ_KN", LSB, {}, "R"),
    ("AIJ_RU", LSB, {}, "R"),
    ("AIJ_RU", DOWEL, PIN, "R"),
    ("AIJ_FE", DOWEL, PIN, "R"),
    ("AIJ_BEARING_K", DOWEL, {}, "K_j"),
    ("AIJ_KJS", DOWEL, {}, "K_j"),
    ("AIJ_KJ", DOWEL, {}, "K_j"),
    ("AIJ_PIN_PY", TENSION, {}, "R_3"),
    ("AIJ_P0", PLATE, {}, "R"),
    ("BSL_STEEL", BAND, {}, "R_2"),
    ("BSL_STEEL", BEAM, {}, "R_2"),
    ("BSL_BOLT", LSB, {}, "R"),
    ("BSL_BOLT", TENSION, {}, "R_1"),
    ("BSL_REBAR", KNOBS, {}, "R_1"),
    ("BSL_WELD", TENSION, {"A_w": 2000}, "R_w"),
    ("GJ_BOLT_AREA", TENSION, {}, "R_1"),
    ("GJ_BOLT_T", KNOBS, {}, "R_2"),
    ("GJ_BOLT_K", TENSION, {}, "K_j"),
    ("CLT_JOINT_RATIO", PLATE, {"調整": "寸法から計算", "j": 700, "D": 900}, "R"),
    ("CLT_MB", FLOOR, {}, "R_1"),
    ("CLT_FK", WALL, {}, "R_1"),
    ("HYBRID_PCR_OVERALL", COLUMN, {}, "R"),
    ("BAND_CAPACITY", BAND, {}, "R_1"),
]
FORCES = {"tension": {"N": 10}, "compression": {"N": -10}, "shear": {"Q": 2}, "moment": {"M": 1}}


def of_a_project(key, inputs):
    method = method_of(key)
    forces = {}
    for symbol, load in method.loads.items():
        forces |= FORCES[load] if method.inputs[symbol].example else {}
    result = assessed({key: inputs}, 短期=forces)
    assert not result.problems
    return result.checks["ratio"].tolist(), project({key: inputs}, ()).springs()["displacement"].tolist()


@pytest.mark.parametrize(("name", "key", "inputs", "line"), CASES)
def test_a_changed_rule_reaches_everything(monkeypatch, name, key, inputs, line):
    method, rule = method_of(key), RULES[name]

    def values():
        sheet = form(method.template, method.name).filled(inputs)[line]
        return CATALOGUE[name].evaluate(*rule.example).value, sheet, of_a_project(key, inputs)

    before, take = values(), rule._take or float
    for each in (rule, CATALOGUE[name]):  # a function is a copy of its rule
        monkeypatch.setattr(each, "_take", lambda result: 0.3 * take(result))
    after = values()
    assert isinstance(after[1], float)
    assert [old != new for old, new in zip(before, after, strict=True)] == [True] * 3
    if method.has_plain_edition:  # it has its own equations, and then the comparison of the editions fails
        assert form(method.template, method.name, True).filled(inputs)[line] != pytest.approx(after[1])
