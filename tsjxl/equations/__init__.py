"""An equation's text: parsed once, its symbols and units checked, and evaluated over numbers or arrays.

- `notation`: an equation as a Japanese calculation prints it
"""

from tsjxl.equations.evaluation import (
    ABSENT,
    FAILED,
    NOT_APPLICABLE,
    Column,
    Symbols,
    as_floats,
    evaluate,
    failed,
    only_where,
    require_evaluable,
)
from tsjxl.equations.parsing import (
    OTHERWISE,
    WHEN,
    EquationError,
    calls_in,
    cases,
    compared_symbols,
    parsed,
    quotient,
    symbol_of,
    symbols_in,
    text_of,
    with_constants_named,
)
from tsjxl.equations.units import require_ratio

__all__ = [
    "ABSENT",
    "FAILED",
    "NOT_APPLICABLE",
    "OTHERWISE",
    "WHEN",
    "Column",
    "EquationError",
    "Symbols",
    "as_floats",
    "calls_in",
    "cases",
    "compared_symbols",
    "evaluate",
    "failed",
    "only_where",
    "parsed",
    "quotient",
    "require_evaluable",
    "require_ratio",
    "symbol_of",
    "symbols_in",
    "text_of",
    "with_constants_named",
]
