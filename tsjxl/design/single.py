"""One method under one set of forces, as an engineer's own sheet asks for it."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from tsjxl._language import either, tr
from tsjxl.calc.standards.conditions import DURATION_OR_ULTIMATE, SHORT, ULTIMATE
from tsjxl.design.acting import Acting
from tsjxl.design.combinations import DURATIONS
from tsjxl.design.force_table import NEGLIGIBLE
from tsjxl.design.inputs import as_number, assumptions, completed, folded, shown, values_of
from tsjxl.design.loading import Action, Loading
from tsjxl.design.model import Mark, Part, ProjectError
from tsjxl.design.outcomes import CheckOutcome, outcome_of
from tsjxl.design.parts import CalculatedPart
from tsjxl.design.ratios import NOT_APPLYING, PartCheck, Ratios
from tsjxl.equations import as_floats
from tsjxl.methods import DEFORMATION, DIRECTIONS, FORCES, GRADE, Limit, Method

BOTH_WAYS = "正負"  # after a force's name: it acts with either sign
_HEADINGS = {"弱軸Q": "Q_minor", "弱軸M": "M_minor", "変形": DEFORMATION, DEFORMATION: DEFORMATION, "軸力": "N"}
_NAMES = {folded(name): (force, 0) for name, force in (_HEADINGS | {force: force for force in FORCES}).items()}
_NAMES |= {folded(word): each[:2] for name, each in DIRECTIONS.items() for word in (name, each.ja)}
_NAMES |= {"せん断力": ("Q", 0), "曲げモーメント": ("M", 0), "引張力": ("N", 1), "圧縮力": ("N", -1)}
_DURATIONS = {folded(word): str(term) for term, words in DURATION_OR_ULTIMATE.options for word in words}
_DURATIONS |= {folded(duration): duration for duration in DURATIONS}


class Checked(NamedTuple):
    outcomes: list[CheckOutcome]
    warnings: list[tuple[str, str]]  # in English and Japanese


def duration_named(word: object) -> str | None:
    return _DURATIONS.get(folded(word))


def _acting(forces: Mapping[str, Any]) -> Acting:
    signed, both_ways = dict.fromkeys((*FORCES, DEFORMATION), 0.0), dict.fromkeys(FORCES, False)
    for name, given in forces.items():
        force, sign = _NAMES.get(folded(name).removesuffix(BOTH_WAYS), ("", 0))
        value, reverses = as_number(given), name.endswith(BOTH_WAYS)
        if not force or (reverses and force in ("N", DEFORMATION)) or (signed[force] and value):
            names = ", ".join([*FORCES, *DIRECTIONS, DEFORMATION])
            raise ProjectError(tr('"{name}" is given twice, or is none of the forces {names}', name=name, names=names))
        if type(value) is not float or not np.isfinite(value) or (sign and value < 0):
            raise ProjectError(tr('the force {name} cannot be "{value}"', name=name, value=shown(given)))
        signed[force] += value * (sign or 1) if abs(value) > NEGLIGIBLE else 0
        both_ways |= {force: True} if reverses else {}
    return Acting(signed, both_ways)


def check_one(method: Method, inputs: Mapping[str, Any], forces: Mapping[str, Any], duration: object) -> Checked:
    """N is positive in tension. It raises `ProjectError` for a refused input, and for a force that no check takes."""
    if not (term := duration_named(duration)):
        message = tr('the duration must be one of {words}; got "{value}"', words=", ".join(DURATIONS), value=duration)
        raise ProjectError(message)
    typed = Part(method.name, method, values_of(method, inputs))
    if GRADE in typed.values.keys() - method.typed.keys():
        raise ProjectError(tr("only a project has a table of grades; give the strengths themselves"))
    part, acting = CalculatedPart(Part(method.name, method, completed(typed, None)), [term]), _acting(forces)
    if part.faults:
        raise ProjectError(*part.faults)
    row = np.zeros(1, np.intp)
    arrays = Acting(*({name: np.array([value]) for name, value in each.items()} for each in acting))
    ratios = Ratios([part], Loading(row, row, arrays, row, row))
    if left := [either(each.en, each.ja) for name, each in DIRECTIONS.items() if ratios.unchecked(name).any()]:
        raise ProjectError(tr("{method} has no check for {force}", method=method.key, force=left[0]))
    calculation = part.under(acting, term)
    action = Action(Mark("", "", "", ""), "", term, acting)
    every = ((PartCheck(part, check), as_floats(calculation[check.symbol])) for check in method.checks)
    limits = (block for block in method.blocks if isinstance(block, Limit))
    beyond = (b for b in limits if np.any(ratios.may_hold(part, b.used_if or "1", b.holds or "0")))
    reversible = (entry for symbol, entry in method.inputs.items() if entry.taken == "reversed" and part.takes(symbol))
    one_way = [DIRECTIONS[str(e.load)].force for e in reversible if acting.size(str(e.load)) and not acting.taken_by(e)]
    unreversed = [
        (
            f"{force} is checked one way only; if an earthquake or a storm reverses it, name it {force}{BOTH_WAYS}",
            f"{force} は一方向だけ検定した。地震や風で向きが変わるときは、名前を {force}{BOTH_WAYS} とする",
        )
        for force in (one_way if term in (SHORT, ULTIMATE) else ())
    ]
    return Checked(
        [outcome_of(each, calculation, ratio, action) for each, ratio in every if ratio != NOT_APPLYING],
        [(b.en, f"{b.ja}：{b.warning}") for b in beyond] + [(text, text) for text in assumptions(typed)] + unreversed,
    )
