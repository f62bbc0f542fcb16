"""Cases with several steps, and envelopes, whose extremes do not act together."""

import re
from itertools import permutations, product

import numpy as np
import pandas as pd

from tsjxl._language import tr
from tsjxl.design import Fault
from tsjxl.methods import FORCES
from tsjxl.project.forces.headings import Plan
from tsjxl.project.forces.problems import named
from tsjxl.tables import quoted
from tsjxl.tables.frames import Columns, Texts, categories, joined

_MAX, _MIN, _SPECTRUM = "Max", "Min", "±"
_IN_THE_NAME = re.compile(r"(.+?) ?(?:\((max|min|最大|最小)\)| (max|min))", re.IGNORECASE)
_EXTREMES = {"max": _MAX, "最大": _MAX, "min": _MIN, "最小": _MIN}
_KEYS = ["mark", "point", "case"]


def cases_and_steps(columns: Columns, plan: Plan) -> tuple[Texts, Texts]:
    """midas and older ETABS put the step into the case's name: "ENV(max)", "ENV Max"."""
    count, case = len(columns.rows), columns.texts[plan.roles["case"][0]]
    found = [(name, None if "mark" in plan.roles else _IN_THE_NAME.fullmatch(name)) for name in case.categories]
    names = categories(case.codes, [match[1] if match else name for name, match in found])
    in_name = [(m[2] or m[3]) if m else _SPECTRUM * name.endswith("(RS)") for name, m in found]
    parts = [categories(case.codes, in_name), *(columns.texts[column] for column in plan.roles.get("step", ()))]
    for kind in (columns.texts[column] for column in plan.roles.get("casetype", ())):
        parts.append(categories(kind.codes, [_SPECTRUM * ("respspec" in each.lower()) for each in kind.categories]))
    step = joined(parts, count)
    words = [_SPECTRUM if each in (_SPECTRUM, f"Max {_SPECTRUM}") else each for each in step.categories]
    return names, categories(step.codes, [_EXTREMES.get(word.lower(), word) for word in words])


def with_corners(frame: pd.DataFrame) -> tuple[pd.DataFrame, list[Fault]]:
    """Any force may be at either extreme while another is at one of its own. A response spectrum has no sign."""
    is_extreme = frame["step"].isin([_MAX, _MIN, _SPECTRUM]).to_numpy()
    if not is_extreme.any():
        return frame, []
    keys = frame[_KEYS].assign(at=np.arange(len(frame)))
    highs, lows = (keys[frame["step"].isin([end, _SPECTRUM])] for end in (_MAX, _MIN))
    both = highs.merge(lows, on=_KEYS, how="outer")[["at_x", "at_y"]]
    high, low = (both[own].fillna(both[other]).to_numpy(np.int64) for own, other in permutations(both.columns))
    problems = named(
        "envelope",
        frame.iloc[high[both.isna().any(axis=1)]],
        lambda entry: tr("the envelope {case} has only one of Max and Min", case=quoted(entry.case)),
    )
    sign = np.where((frame["step"] == _SPECTRUM).to_numpy()[low], -1, 1)
    ends = {f: {"max": frame[f].to_numpy()[high], "min": frame[f].to_numpy()[low] * sign + 0} for f in FORCES}
    corners = [dict(zip(FORCES, corner, strict=True)) for corner in product(("max", "min"), repeat=len(FORCES))]
    differs = {force: {"max": np.ones(len(high), bool), "min": end["min"] != end["max"]} for force, end in ends.items()}
    taken = [np.logical_and.reduce([differs[force][end] for force, end in corner.items()]) for corner in corners]
    others = np.flatnonzero(~is_extreme)
    whole = frame[[*_KEYS, "sheet", "row"]].reset_index(drop=True)
    columns = {name: whole[name].array[np.concatenate([others, *(high[each] for each in taken)])] for name in whole}
    named_forces = [force for force in FORCES if force in "NQM" or differs[force]["min"].any()]
    labels = [", ".join(f"{force} {corner[force]}" for force in named_forces) for corner in corners]
    steps = np.repeat(np.arange(len(corners), dtype=np.int32), [each.sum() for each in taken])
    codes = np.concatenate([frame["step"].cat.codes.to_numpy(np.int32)[others] + len(labels), steps])
    columns["step"] = categories(codes, [*labels, *frame["step"].cat.categories])
    values = {
        force: np.concatenate(
            [
                frame[force].to_numpy()[others],
                *(ends[force][c[force]][each] for c, each in zip(corners, taken, strict=True)),
            ]
        )
        for force in FORCES
    }
    return pd.DataFrame(columns | values, copy=False), problems
