"""What each format-1 sheet leaves unchecked. A gap says what is wrong with a joint that falls in it."""

from collections.abc import Callable, Mapping
from math import isclose, pi

from tsjxl._language import tr
from tsjxl.calc import cautions_dropped
from tsjxl.calc.clt.laminae import LAMINAE, best_grade
from tsjxl.calc.gj import bearing, knobs, pins
from tsjxl.calc.hybrid import LONGEST_OVER_LB, in_plane_buckling
from tsjxl.calc.steel import BARS, GRADES
from tsjxl.workbook import Value


class NoValue(LookupError):
    pass


class Joint:
    """A sheet's values by kind of role and symbol. `joint["d"]` is the number that the calculation takes for d."""

    def __init__(self, values: Mapping[tuple[str, str], list[Value]]) -> None:
        self._values = values

    def column(self, symbol: str) -> list[Value]:
        return self._values.get(("value", symbol), [None])

    def typed(self, symbol: str) -> Value:
        return self._values.get(("input", symbol), [None])[0]

    def word(self, symbol: str) -> Value:
        return self.column(symbol)[0]

    def __getitem__(self, symbol: str) -> float:
        if type(value := self.word(symbol)) is not float:
            raise NoValue(symbol)
        return value


Gap = Callable[[Joint], str | None]


def _plies_of_table_2(joint: Joint) -> str | None:
    if isclose(joint["l"], 150, rel_tol=0.001):
        return None
    return tr("Table 2 takes five plies of {ply:g} mm, and real ones may give less", ply=joint["l"] / 5)


def _plies_from_the_slit(joint: Joint) -> str | None:
    if joint.word("形式") == "slotted" and joint.word("構成") != "直接入力":
        return tr("the plies are counted from the panel's face, but a slotted plate loads them from the slit")
    return None


def _buckling_in_plane(joint: Joint) -> str | None:
    with cautions_dropped():
        load = in_plane_buckling(*(joint[name] for name in ("t_s", "b_s", "h_w", "b_w", "E_w", "L", "E_s"))).pcr3
    if load < min(joint["P_cr1"], joint["P_cr2"]):
        return tr("unless it is braced, the member buckles in the plate's plane at {load:.1f} kN", load=load)
    return None


def _buckling_between_rings(joint: Joint) -> str | None:
    if joint["m"] + joint["n"] < 4 and joint["P_cri"] > 1.1 * joint["P_ys"]:
        return tr("a like specimen buckled between its shear rings, at 0.81 of the calculated load")
    return None


def _beam_longer_than_lb(joint: Joint) -> str | None:
    if joint["L"] > LONGEST_OVER_LB * joint["L_b"]:
        return tr("μ is taken on the member's length, so the buckling moment over the shorter Lb is too high")
    return None


def _forces_below_the_load(joint: Joint) -> str | None:
    shear = joint["w"] * joint["b"] * joint["L"] / 2e6
    moment = shear * joint["L"] / 4e3
    if joint["M"] < 0.99 * moment or joint["Q"] < 0.99 * shear:  # typed forces are rounded
        return tr("w on the span gives M = {m:.3g} kN·m and Q = {q:.3g} kN, more than is checked", m=moment, q=shear)
    return None


def _strength_of_another_lamina(joint: Joint) -> str | None:
    plies = zip(joint.column("E_pi"), joint.column("θ_i"), strict=True)
    working = [modulus for modulus, grain in plies if grain == 0 and type(modulus) is float]
    best = LAMINAE.get(best_grade(modulus := min(working[0], working[-1])) or "") if working else None
    if best and (joint["F_b"] > best.fb or (joint.word("F_c") and joint["F_c"] > best.ft)):
        return tr("the strength is too high for the outermost working ply, whose E is {e:g}", e=modulus)
    return None


def _beyond_the_first_point(joint: Joint) -> str | None:
    if joint["P"] > joint["k_d"] * 1.5 * joint["P_1"]:
        return tr("the load is above kd times 1.5 Py, where AIJ caps a joint's reference capacity")
    return None


def _pin_distances(joint: Joint) -> str | None:
    d = joint["d"]
    least = (("c − g", joint["c"] - joint["g"], 1.5), ("e", joint["e"], 7), ("g", joint["g"], 3))
    short = [
        f"{name} = {given:g} < {times * d:g} mm"
        for name, given, times in (*least, ("p", joint["p"], pins.TESTED_PITCH))
        if given < times * d
    ]
    return tr("the pins are too close to an edge or to each other: {short}", short=", ".join(short)) if short else None


def _py_of_another_panel(joint: Joint) -> str | None:
    own = pins.py_in_five_plies(joint["d"], joint["t_c"], joint["t_s"])
    if joint["p_y"] > pins.PY_ALLOWANCE * own:
        return tr("py may be another panel's: this pin in five plies of group J1 yields at {own:.1f} kN", own=own)
    return None


def _yields(joint: Joint, stress: float, d: float) -> str | None:
    if joint["T"] > (load := stress * pi * d**2 / 4e3):
        return tr("the anchor yields at {load:.1f} kN, below the design tension", load=load)
    return None


def _anchor_yields(joint: Joint) -> str | None:
    return _yields(joint, joint["σ_y"], joint["d_3"])


def _knob_bar_yields(joint: Joint) -> str | None:
    """That sheet has no yield strength, so it is the named grade's, or the lowest share of σu that any grade has."""
    named = GRADES.get(str(joint.typed("σ_u")))
    least_share = min(grade.f / grade.fu for grade in GRADES.values() if grade.fu)
    return _yields(joint, named.f if named else least_share * joint["σ_u"], joint["d"])


def _is_rebar(joint: Joint) -> bool:
    return any(name.startswith("D") and bar.d == joint["d"] for name, bar in BARS.items())


def _bolt_in_knobs(joint: Joint) -> str | None:
    if _is_rebar(joint):
        return None
    if joint["d"] >= knobs.TESTED_BOLT and joint["n"] <= knobs.TESTED_KNOBS:
        return tr("an M27 bolt in six knobs failed in the report's tests")
    if joint["n"] * min(joint["P_k"], knobs.HELD_WITH_BOLT) < joint["T_3max"]:
        return tr("with a bolt, a knob held only about {held} kN in the report's tests", held=knobs.HELD_WITH_BOLT)
    return None


def _shear_of_another_joint(joint: Joint) -> str | None:
    least = min(joint["F_c"] / 100, joint["b_k"] / 50, joint["l_k"] / 141, joint["d"] / knobs.TESTED_BOLT)
    if joint.word("根拠") == "test" and least < 1:
        return tr("the tested strength is taken for a grout, key or anchor less than that tested")
    return None


def _beyond_the_tests(demand: float, allowed: float) -> str | None:
    return tr("the load is above kd times what the tests reached") if demand > allowed else None


def _shear_beyond_the_tests(joint: Joint) -> str | None:
    return _beyond_the_tests(joint["Q"], joint["k_d"] * bearing.TESTED_SHEAR["sleeve"])


def _compression_beyond_the_tests(joint: Joint) -> str | None:
    tested = bearing.TESTED_COMPRESSION["knob" if joint.word("形式") == "knob" else "sleeve"]
    return _beyond_the_tests(joint["N"], joint["k_d"] * tested)


_TENSION = (_pin_distances, _py_of_another_panel, _anchor_yields)
_COLUMN = (_buckling_in_plane, _buckling_between_rings)
GAPS: Mapping[tuple[str, str], tuple[Gap, ...]] = {
    ("lsb-joint", "計算書"): (_plies_of_table_2,),
    ("lsb-joint", "任意の層構成"): (_plies_from_the_slit,),
    ("hybrid-member", "圧縮"): _COLUMN,
    ("hybrid-member", "曲げ"): (_beam_longer_than_lb,),
    ("clt-panel", "面外"): (_forces_below_the_load, _strength_of_another_lamina),
    ("clt-panel", "座屈"): (_strength_of_another_lamina,),
    ("clt-panel", "接合部"): (_beyond_the_first_point,),
    ("gj-joint", "引張"): _TENSION,
    ("gj-joint", "圧縮"): (_compression_beyond_the_tests,),
    ("gj-joint", "せん断"): (_shear_of_another_joint, _shear_beyond_the_tests),
    ("gj-joint", "コブ定着"): (_bolt_in_knobs, _knob_bar_yields),
    ("joint-schedule", "LSB"): (_plies_of_table_2,),
    ("joint-schedule", "GJ引張"): _TENSION,
    ("joint-schedule", "ハイブリッド圧縮"): _COLUMN,
}
