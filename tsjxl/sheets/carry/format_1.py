"""What a format-1 sheet meant, in the inputs of today's."""

from tsjxl._language import tr
from tsjxl.calc.clt.joints import JOINTS
from tsjxl.methods import DURATION, OWN_NUMBERS
from tsjxl.sheets.carry.typed import Older

_LOADS = {"compression": "C", "shear": "Q"}


def restate(older: Older) -> None:
    inputs, sheet = older.inputs, older.form.about.name
    if "k_d" in inputs:
        inputs[DURATION] = [OWN_NUMBERS]
    if sheet in ("引張", "GJ引張"):
        inputs["算定"] = ["実験値"]  # or the py and k that were typed would not be read
    elif sheet == "コブ定着":
        _name_the_yield_strength(older)
    elif sheet == "接合部" and "P" in inputs:  # one load stood for all three kinds
        name = next((name for name, joint in JOINTS.items() if [joint.ja] == inputs.get("No")), "")
        for kind, symbol in _LOADS.items():
            if kind in name:
                inputs[symbol], inputs["P"] = inputs["P"], [None]


def _name_the_yield_strength(older: Older) -> None:
    """The example's grade beside another steel's strengths would be wrong in a way that is hard to see."""
    grades = [value for value in older.inputs.get("σ_u", ()) if isinstance(value, str)]
    older.inputs["σ_y"] = [grades[0] if grades else None]
    if not grades:
        older.remarks.append(tr("new, and left empty: {name} {symbol}", name="アンカーの降伏強度", symbol="σy"))
