"""The worksheet functions, as xlwings imports them (`UDF Modules = tsjxl.udf`).

A failure comes back as an error's text, such as "#NUM!"; the tsjxl add-in turns that into a real error value.
"""

import inspect
from collections.abc import Callable
from typing import Any

from tsjxl._xlwings import xlwings
from tsjxl.functions import CATALOGUE, ERROR_CODES, Function

__all__ = list(CATALOGUE)

# xlwings names seven errors and hands the newer ones, such as #SPILL!, on as their COM codes.
_COM_ERRORS = {number - 0x7FF60000: text for text, number in ERROR_CODES.items()}
_COM_ERROR_RANGE = range(2000 - 0x7FF60000, 2100 - 0x7FF60000)


def _with_errors_named(cell: Any) -> Any:
    if isinstance(cell, list | tuple):
        return [_with_errors_named(item) for item in cell]
    if type(cell) is int and cell in _COM_ERROR_RANGE:
        return _COM_ERRORS.get(cell, "#VALUE!")
    return cell


def _registered(function: Function) -> Callable[..., Any]:
    signature = inspect.Signature(
        [
            inspect.Parameter(
                argument.name,
                inspect.Parameter.POSITIONAL_OR_KEYWORD,
                default=inspect.Parameter.empty if argument.required else None,
            )
            for argument in function.arguments
        ]
    )

    def udf(*cells: Any, **named: Any) -> Any:
        if named:
            given = signature.bind_partial(*cells, **named).arguments
            cells = tuple(map(given.get, signature.parameters))
        return function.evaluate(*map(_with_errors_named, cells)).value

    udf.__name__ = udf.__qualname__ = function.name
    udf.__doc__ = f"{function.ja} / {function.help('en')}"
    udf.__signature__ = signature  # type: ignore[attr-defined]
    udf.__annotations__ = {}  # xlwings would take them for converters
    registered: Callable[..., Any] = udf
    for argument in function.arguments:
        text = f"{argument.quantity.ja} / {function.argument_help(argument, 'en')}"
        # Without err_to_str an error cell arrives as an empty one, and would take the default.
        registered = xlwings.arg(argument.name, ndim=2, err_to_str=True, doc=text[:255])(registered)
    # Last, because xlwings.arg sets the category back to its own.
    registered = xlwings.func(category="tsjxl")(registered)
    return registered


globals().update({name: _registered(function) for name, function in CATALOGUE.items()})
