"""The catalogue: every worksheet function. Cells in, cells out."""

from collections.abc import Mapping
from types import MappingProxyType

from tsjxl.calc.named import RULES
from tsjxl.functions._cells import single_value
from tsjxl.functions._declaration import Function, Outcome
from tsjxl.functions._tables import VALUE
from tsjxl.functions._why import Why

__all__ = ["CATALOGUE", "Function", "Outcome", "single_value"]

_calculations = {name: Function.of(rule) for name, rule in RULES.items()} | {VALUE.name: VALUE}
CATALOGUE: Mapping[str, Function] = MappingProxyType({**_calculations, "TSJ_WHY": Why(_calculations)})
