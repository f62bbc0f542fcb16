"""An equation's value, as its formula would give it on a sheet, for one set of inputs or for arrays of forces.

A value is a number, a word, a `Column` of those, the rows that a named calculation gives, or an array of numbers. A
condition is 1 or 0. What a spreadsheet calls an error is `FAILED`, and spreads to all that is calculated from it.
"""

import ast
import functools
import math
import operator
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tsjxl.calc import REQUIRED, cautions_dropped
from tsjxl.calc.named import RULES, Rule
from tsjxl.equations.parsing import EquationError, parsed, symbol_of, symbols_in, text_of

FAILED = math.nan
ABSENT = "解なし"
NOT_APPLICABLE = "対象外"  # `min`, `max` and `Σ` pass over it, and arithmetic on it fails. In an array it is infinity.


class Column(tuple[Any, ...]):
    """A value for each ply, or for each row of a table."""


class Symbols(dict[str, Any]):
    """The value of each symbol. `words` has the entries of each choice, with the value that each stands for."""

    words: Mapping[str, Mapping[str, float | str]] = {}


class _NeedsOneValue(Exception):
    """An array has reached something that takes one value at a time."""


_Compiled = Callable[[Symbols, int | None], Any]  # the symbols, and the row of their columns that is meant


def evaluate(equation: str, symbols: Symbols, row: int | None = None, *, may_not_exist: bool = False) -> Any:
    """With `may_not_exist`, a negative radicand gives `ABSENT` and not a failure.

    >>> evaluate("N < 4 のとき √(N)/2\\nそれ以外 1/(N − 4)", Symbols(N=np.array([1.0, 4.0, 6.0]))).tolist()
    [0.5, nan, 0.5]
    """
    compiled = _compiled(equation, may_not_exist)
    try:
        return compiled(symbols, row)
    except _NeedsOneValue:
        given = {symbol: symbols[symbol] for symbol in symbols_in(equation)}
    arrays = {symbol: value.tolist() for symbol, value in given.items() if type(value) is np.ndarray}
    one = Symbols(given)
    one.words = symbols.words

    @functools.cache
    def value(*each: Any) -> Any:
        one.update(zip(arrays, (NOT_APPLICABLE if item == math.inf else item for item in each), strict=True))
        result = compiled(one, row)
        return math.inf if result == NOT_APPLICABLE else result

    results = list(map(value, *arrays.values()))
    return np.array(results, object if str in map(type, results) else float)


def require_evaluable(equation: str) -> None:
    _compiled(equation, False)


def failed(value: Any) -> bool:
    return any(map(failed, value)) if type(value) is Column else type(value) is float and value != value


def only_where(condition: Any, value: Callable[[], Any], otherwise: float | str) -> Any:
    """The value where a condition is 1, `otherwise` where it is 0, and a failure where it has failed."""
    return _chosen(condition, value, lambda: otherwise)


def as_floats(value: Any) -> Any:
    """A number or an array, with infinity for what does not apply and a failure for any other word."""
    if type(value) is np.ndarray:
        return np.array(list(map(as_floats, value)), float) if value.dtype == object else value
    return value if type(value) is float else math.inf if value == NOT_APPLICABLE else FAILED


def _number(value: Any) -> Any:
    if type(value) is float:
        return value
    return _finite(as_floats(value)) if type(value) is np.ndarray else FAILED


def _finite(values: NDArray[np.float64]) -> Any:
    return np.where(np.isinf(values), FAILED, values)


def _chosen(condition: Any, first: Callable[[], Any], second: Callable[[], Any]) -> Any:
    if type(condition) is float:
        return FAILED if condition != condition else first() if condition else second()
    if type(condition) is not np.ndarray:
        return FAILED
    branches = [first(), second()]
    if any(map(_has_words, branches)):
        branches = [np.array(math.inf if each is NOT_APPLICABLE else each, object) for each in branches]
    else:
        branches = list(map(as_floats, branches))
    return np.where(np.isnan(condition), FAILED, np.where(condition, *branches))


def _has_words(value: Any) -> bool:
    return bool(value.dtype == object) if type(value) is np.ndarray else type(value) is str and value != NOT_APPLICABLE


def _numeric(of_floats: Callable[..., Any], of_arrays: Callable[..., Any]) -> Callable[..., Any]:
    def apply(first: Any, second: Any = None) -> Any:
        if type(first) is float and (type(second) is float or second is None):
            try:
                return of_floats(first) if second is None else of_floats(first, second)
            except (ArithmeticError, ValueError):
                return FAILED
        with np.errstate(all="ignore"):
            result = of_arrays(_number(first)) if second is None else of_arrays(_number(first), _number(second))
        return _finite(result) if type(result) is np.ndarray else FAILED

    return apply


def _away_from_zero(x: float) -> float:
    return math.copysign(math.ceil(abs(round(x, 10))), x)


_ARITHMETIC: Mapping[type | str, Callable[..., Any]] = {
    ast.Add: _numeric(operator.add, np.add),
    ast.Sub: _numeric(operator.sub, np.subtract),
    ast.Mult: _numeric(operator.mul, np.multiply),
    ast.Div: _numeric(operator.truediv, np.divide),
    ast.Pow: _numeric(lambda x, y: math.pow(x, y) + 0 * (x + y), lambda x, y: np.power(x, y) + 0 * (x + y)),
    ast.USub: _numeric(operator.neg, np.negative),
    "abs": _numeric(abs, np.abs),
    "ln": _numeric(math.log, np.log),
    "atan": _numeric(math.atan, np.arctan),
    "ceil": _numeric(_away_from_zero, lambda x: np.copysign(np.ceil(abs(np.round(x, 10))), x)),
    "floor": _numeric(lambda x: float(math.trunc(round(x, 10))), lambda x: np.trunc(np.round(x, 10))),
    **{name: _numeric(getattr(math, name), getattr(np, name)) for name in ("sqrt", "sin", "cos", "tan", "tanh", "exp")},
}
_RELATIONS: Mapping[type, Callable[[Any, Any], Any]] = {
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
}


def _compared(relation: Callable[[Any, Any], Any], left: Any, right: Any) -> Any:
    """As on a sheet, a word outranks every number, and numbers are equal if their first 15 digits are."""
    if type(left) is np.ndarray or type(right) is np.ndarray:
        if _has_words(left) or _has_words(right):
            raise _NeedsOneValue
        left, right = as_floats(left), as_floats(right)
        return np.where(np.isnan(left) | np.isnan(right), FAILED, relation(left, right))
    if left != left or right != right:
        return FAILED
    if type(left) is float and type(right) is float:
        is_close = left != right and abs(left - right) < 1e-13 * abs(left)
        return float(relation(*(float(f"{x:.15g}") for x in (left, right))) if is_close else relation(left, right))
    return float(relation((type(left) is str, left), (type(right) is str, right)))


def _items(values: Sequence[Any]) -> list[Any]:
    """The numbers and arrays among values and in columns."""
    found: list[Any] = []
    for value in values:
        found += value if type(value) is Column else [value]
    return [item for item in found if type(item) is not str]


def _extreme(of_floats: Callable[..., float], of_arrays: np.ufunc, neutral: float) -> Callable[..., Any]:
    def apply(*values: Any) -> Any:
        items = _items(values)
        if np.ndarray not in map(type, items):
            return FAILED if math.isnan(sum(items)) else of_floats(items, default=0.0)
        result = functools.reduce(of_arrays, (np.where(item == math.inf, neutral, as_floats(item)) for item in items))
        return np.where(result == neutral, 0.0, result)

    return apply


def _sum(*values: Any) -> Any:
    return sum((item if type(item) is float else np.where(item == math.inf, 0, item) for item in _items(values)), 0.0)


def _index(table: Any, row: float, column: float = 1) -> Any:
    if type(table) is Column:
        return table[int(row) - 1] if row > 0 else FAILED
    cells = Column(each[int(column) - 1] for each in table)
    return _index(cells, row) if row else cells


def _text(value: Any) -> str:
    return f"{value:.15g}" if type(value) is float else str(value)


def _one_at_a_time(function: Callable[..., Any]) -> Callable[..., Any]:
    def apply(*values: Any) -> Any:
        if np.ndarray in map(type, values):
            raise _NeedsOneValue
        try:
            return FAILED if any(map(failed, values)) else function(*values)
        except Exception:  # as in a cell, whatever the cause
            return FAILED

    return apply


def _called(rule: Rule, *values: Any) -> Any:
    given: list[Any] = []
    for argument, value in zip(rule.arguments, values, strict=False):
        if type(value) is Column:
            value = tuple(value) or (None if argument.default is REQUIRED else argument.default)
        elif type(value) is list:  # a curve, less its headings
            value = [point for point in value if str not in map(type, point)]
        given.append(value)
    with cautions_dropped():  # a method's own limits say where it leaves its source's range
        result = rule.value(*given)
    return Column(value for (value,) in result) if type(result) is list and len(result[0]) == 1 else result


_least, _greatest = _extreme(min, np.minimum, math.inf), _extreme(max, np.maximum, -math.inf)
_OVER_COLUMNS: Mapping[str, Callable[..., Any]] = {
    "min": _least,
    "max": _greatest,
    "MAX": _greatest,
    "Σ": _sum,
    "count": lambda *values: float(sum(not failed(item) for item in _items(values))),
    "all": lambda *values: values[0],
}
_WITHIN_A_COLUMN: Mapping[str, Callable[[Column, int], Any]] = {
    "prev": lambda column, row: column[row - 1] if row else 0.0,
    "Σ_above": lambda column, row: _sum(*column[:row]),
    "Σ_below": lambda column, row: _sum(*column[row + 1 :]),
}
_OF_A_SHEET: Mapping[str, Callable[..., Any]] = {
    "INDEX": _index,
    "MATCH": lambda value, column, exact: column.index(value) + 1.0,
    "N": lambda value: value if type(value) is float else 0.0,
    "LEFT": lambda text, count: _text(text)[: int(count)],
    "ROUND": lambda x, digits: float(round(x + math.copysign(1e-12, x), int(digits))),
    "CONCATENATE": lambda *parts: "".join(map(_text, parts)),
}


@functools.cache
def _compiled(equation: str, may_not_exist: bool) -> _Compiled:
    return _unless_absent(parsed(equation)) if may_not_exist else _compile(parsed(equation))


def _unless_absent(node: ast.expr) -> _Compiled:
    if isinstance(node, ast.IfExp):
        return _branching(_compile(node.test), _unless_absent(node.body), _unless_absent(node.orelse))
    value = _compile(node)
    for call in ast.walk(node):
        if isinstance(call, ast.Call) and symbol_of(call.func) == "sqrt":
            is_negative = _compile(ast.Compare(call.args[0], [ast.Lt()], [ast.Constant(0)]))
            value = _branching(is_negative, _compile(ast.Constant(ABSENT)), value)
    return value


def _branching(test: _Compiled, first: _Compiled, second: _Compiled) -> _Compiled:
    return lambda symbols, row: _chosen(test(symbols, row), lambda: first(symbols, row), lambda: second(symbols, row))


def _applying(function: Callable[..., Any], parts: Sequence[_Compiled]) -> _Compiled:
    if len(parts) == 2:
        first, second = parts
        return lambda symbols, row: function(first(symbols, row), second(symbols, row))
    return lambda symbols, row: function(*[part(symbols, row) for part in parts])


def _whole(node: ast.expr) -> _Compiled:
    symbol = symbol_of(node)
    return lambda symbols, row: symbols[symbol]


def _in_its_row(symbol: str) -> _Compiled:
    def value(symbols: Symbols, row: int | None) -> Any:
        found = symbols[symbol]
        return found if row is None or type(found) is not Column else _item(found, row)

    return value


def _item(column: Column, row: int) -> Any:
    return column[row] if row < len(column) else ""


def _compile(node: ast.expr) -> _Compiled:
    match node:
        case ast.Name("π"):
            return lambda symbols, row: math.pi
        case ast.Name():
            return _in_its_row(symbol_of(node))
        case ast.Constant(int() | float() | str() as given):
            constant = NOT_APPLICABLE if given == NOT_APPLICABLE else given if isinstance(given, str) else float(given)
            return lambda symbols, row: constant
        case ast.BinOp(left, sign, right) if type(sign) in _ARITHMETIC:
            return _applying(_ARITHMETIC[type(sign)], [_compile(left), _compile(right)])
        case ast.UnaryOp(ast.USub(), operand):
            return _applying(_ARITHMETIC[ast.USub], [_compile(operand)])
        case ast.IfExp(test, first, second) | ast.Call(ast.Name("IF"), [test, first, second]):
            return _branching(_compile(test), _compile(first), _compile(second))
        case ast.Call(name, arguments, []):
            return _compile_call(symbol_of(name), arguments)
        case ast.Subscript(column, ast.Constant(int() as number)):
            return _applying(functools.partial(_item, row=number - 1), [_whole(column)])
        case ast.List([ast.List(), *_] as rows):
            return _applying(lambda *points: list(map(list, points)), list(map(_compile, rows)))
        case ast.List(items):
            return _applying(lambda *values: Column(values), list(map(_compile, items)))
        case ast.Compare(ast.Name() as name, [ast.Eq() | ast.NotEq() as relation], [ast.Constant(str() as word)]):
            symbol = symbol_of(name)
            sides = [_compile(name), lambda symbols, row: symbols.words.get(symbol, {}).get(word, word)]
            return _applying(functools.partial(_compared, _RELATIONS[type(relation)]), sides)
        case ast.Compare(left, relations, rights) if all(type(each) in _RELATIONS for each in relations):
            sides = list(map(_compile, (left, *rights)))
            tests = [
                _applying(functools.partial(_compared, _RELATIONS[type(each)]), sides[n : n + 2])
                for n, each in enumerate(relations)
            ]
            return tests[0] if len(tests) == 1 else _applying(_least, tests)
        case ast.BoolOp(joining, conditions):
            return _applying(_least if type(joining) is ast.And else _greatest, list(map(_compile, conditions)))
    raise EquationError(f"{text_of(node)} cannot be evaluated")


def _compile_call(name: str, arguments: list[ast.expr]) -> _Compiled:
    if name in _OVER_COLUMNS and len(arguments) == 1 and isinstance(arguments[0], ast.Name):
        return _applying(_OVER_COLUMNS[name], [_whole(arguments[0])])
    if name in _WITHIN_A_COLUMN and len(arguments) == 1:
        within, column = _WITHIN_A_COLUMN[name], _whole(arguments[0])
        return lambda symbols, row: within(column(symbols, row), row or 0)
    if name in ("argmin", "argmax") and arguments:
        return _first_extreme(name, arguments)
    parts = list(map(_compile, arguments))
    if name in _OVER_COLUMNS and parts:
        return _applying(_OVER_COLUMNS[name], parts)
    if name in _ARITHMETIC and len(parts) == 1:
        return _applying(_ARITHMETIC[name], parts)
    if name in _OF_A_SHEET:
        return _applying(_one_at_a_time(_OF_A_SHEET[name]), parts)
    if name not in RULES:
        raise EquationError(f"there is no function {name} of {len(parts)} arguments")
    least, most = sum(argument.required for argument in RULES[name].arguments), len(RULES[name].arguments)
    if not least <= len(parts) <= most:
        raise EquationError(f"{name} takes {least} to {most} arguments, not {len(parts)}")
    return _applying(_one_at_a_time(functools.partial(_called, RULES[name])), parts)


def _first_extreme(name: str, arguments: list[ast.expr]) -> _Compiled:
    """The label of the first that is least or greatest, rounding aside: from a closing list, or its subscript."""
    if isinstance(arguments[-1], ast.List):
        labels, arguments = arguments[-1], arguments[:-1]
    else:
        labels = ast.List([ast.Constant(symbol_of(argument).partition("_")[2]) for argument in arguments])

    def first(names: Column, *values: Any) -> Any:
        low, high = _least(*values) * (1 + 1e-12), _greatest(*values) * (1 - 1e-12)
        numbers = ((label, value) for label, value in zip(names, values, strict=True) if type(value) is float)
        return next(label for label, value in numbers if (value <= low if name == "argmin" else value >= high))

    return _applying(_one_at_a_time(first), list(map(_compile, (labels, *arguments))))
