"""The catalogue: every worksheet function. Cells in, cells out."""

from collections.abc import Mapping
from types import MappingProxyType

from tsjxl.calc.named import RULES
from tsjxl.functions._cells import (
    ERROR_CODES,
    HALF_WIDTH,
    WRONG_KIND,
    WRONG_SIZE,
    Grid,
    Table,
    is_error,
    single_value,
    takes_range,
    unwrapped,
)
from tsjxl.functions._checks import CHECKS, INPUTS
from tsjxl.functions._declaration import Function, Outcome, literal
from tsjxl.functions._tables import VALUE
from tsjxl.functions._why import Why

__all__ = [
    "CATALOGUE",
    "ERROR_CODES",
    "HALF_WIDTH",
    "WRONG_KIND",
    "WRONG_SIZE",
    "Function",
    "Grid",
    "Outcome",
    "Table",
    "is_error",
    "literal",
    "single_value",
    "takes_range",
    "unwrapped",
]

_calculations = {name: Function.of(rule) for name, rule in RULES.items()} | {
    function.name: function for function in (VALUE, CHECKS, INPUTS)
}
CATALOGUE: Mapping[str, Function] = MappingProxyType({**_calculations, "TSJ_WHY": Why(_calculations)})
