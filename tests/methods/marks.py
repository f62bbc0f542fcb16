"""One method's example with some inputs changed: by itself, and as the one mark of a building."""

import pandas as pd

from tsjxl import Project
from tsjxl.methods import Calculation, method_of

LSB, DOWEL = "lsb-joint/計算書", "lsb-joint/任意の層構成"
COLUMN, BEAM = "hybrid-member/圧縮", "hybrid-member/曲げ"
TENSION, KNOBS = "gj-joint/引張", "gj-joint/コブ定着"
FLOOR, WALL, PLATE = "clt-panel/面外", "clt-panel/座屈", "clt-panel/接合部"
BAND = "band-plate/計算書"


def calculated(key, inputs=None, duration="短期"):
    """A load that is not given is 0."""
    method = method_of(key)
    given = {**method.examples, **dict.fromkeys(method.loads, 0), "期間": duration, **(inputs or {})}
    return Calculation(method, given)


def project(parts, kinds):
    """`parts` has the inputs that differ from the example, by method. Each case is named by its kind."""
    found = Project("試験").add_mark("A", "T").add_grade("Mx60-5-5", fs_in=2.7, fs_out=0.9)
    for key, inputs in parts.items():
        found.add_type("T", key, Project.example_inputs(key) | inputs)
    for kind in kinds:
        found.add_case(kind, kind)
    return found


def assessed(parts, **cases):
    """Each case has its forces by name, with tension positive."""
    cases = {"G": {}, "P": {}} | cases if {"G", "W", "K"} & cases.keys() else cases
    rows = [{"mark": "A", "case": case, "N": 0.0, "Q": 0.0, "M": 0.0, **forces} for case, forces in cases.items()]
    return project(parts, cases).assess(pd.DataFrame(rows).fillna(0.0))


def changed_one_at_a_time(method):
    """Each input blank, and each with another value."""
    for symbol, value in method.examples.items():
        yield {symbol: None}
        if isinstance(value, int | float):
            yield {symbol: value * 1.1 + 0.5}
        elif isinstance(value, str):
            yield from ({symbol: word} for word in list(method.inputs[symbol].words or ())[-1:])
        elif value:
            yield from ({symbol: [*value[1:], value[0]]}, {symbol: [*value, value[0]]})
