"""The mechanics, a module for each method. Units: mm, N/mm², kN, kN·m, kN/mm, kN·m².

Impossible input raises `InputError`. Input beyond what a source tested gives a value and a `RangeWarning`.
The other names here describe arguments, for the rest of tsjxl.
"""

from tsjxl.calc._inputs import (
    NO_UNIT,
    REQUIRED,
    Argument,
    Choice,
    Number,
    Points,
    Quantity,
    Several,
    Text,
    checked,
    shown,
)
from tsjxl.calc._problems import InputError, RangeWarning, caution, cautions_dropped, collected_cautions
from tsjxl.calc._shared import Curve, reaches, steel_strength, verdict

__all__ = [
    "NO_UNIT",
    "REQUIRED",
    "Argument",
    "Choice",
    "Curve",
    "InputError",
    "Number",
    "Points",
    "Quantity",
    "RangeWarning",
    "Several",
    "Text",
    "caution",
    "cautions_dropped",
    "checked",
    "collected_cautions",
    "reaches",
    "shown",
    "steel_strength",
    "verdict",
]
