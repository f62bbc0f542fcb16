"""The catalogue: every worksheet function. Cells in, cells out."""

from collections.abc import Mapping
from types import MappingProxyType

from tsjxl.calc.named import RULES
from tsjxl.functions._cells import ERROR_CODES, WRONG_KIND, WRONG_SIZE, Grid, is_error, single_value, unwrapped
from tsjxl.functions._checks import CHECKS, INPUTS
from tsjxl.functions._declaration import Function, Outcome
from tsjxl.functions._tables import VALUE
from tsjxl.functions._why import Why

__all__ = [
    "CATALOGUE",
    "ERROR_CODES",
    "WRONG_KIND",
    "WRONG_SIZE",
    "Function",
    "Grid",
    "Outcome",
    "is_error",
    "single_value",
    "unwrapped",
]

_calculations = {name: Function.of(rule) for name, rule in RULES.items()} | {
    function.name: function for function in (VALUE, CHECKS, INPUTS)
}
CATALOGUE: Mapping[str, Function] = MappingProxyType({**_calculations, "TSJ_WHY": Why(_calculations)})
