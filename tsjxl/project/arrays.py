"""A sheet's equation text, evaluated over arrays of forces. What a spreadsheet calls an error is NaN here."""

import ast
import copy
import functools
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from tsjxl.equations import parsed, symbol_of, symbols_in

_OPERATORS: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: np.add,
    ast.Sub: np.subtract,
    ast.Mult: np.multiply,
    ast.Div: np.divide,
    ast.Pow: np.power,
    ast.Eq: np.equal,
    ast.NotEq: np.not_equal,
    ast.Lt: np.less,
    ast.LtE: np.less_equal,
    ast.Gt: np.greater,
    ast.GtE: np.greater_equal,
    ast.And: np.minimum,
    ast.Or: np.maximum,
}
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "sqrt": np.sqrt,
    "abs": np.abs,
    "cos": np.cos,
    "sin": np.sin,
    "tanh": np.tanh,
    "ceil": lambda x: np.ceil(np.round(x, 10)),
}
_EXTREMES = {"min": (np.minimum, np.inf), "max": (np.maximum, -np.inf)}
SET_ASIDE = np.inf  # stands for 対象外, which only `min` and `max` can take


def evaluate(equation: str, values: Mapping[str, Any]) -> Any:
    """A condition gives 1 or 0.

    >>> evaluate("N < 4 のとき √(N)/2\\nそれ以外 1/(N − 4)", {"N": np.array([1.0, 4.0, 6.0])}).tolist()
    [0.5, nan, 0.5]
    """
    with np.errstate(all="ignore"):
        return _value(parsed(equation), values)


def _value(node: ast.expr, values: Mapping[str, Any]) -> Any:
    match node:
        case ast.Constant(int() | float() as number):
            return float(number)
        case ast.Name():
            value = values[symbol_of(node)]
            return np.where(value == SET_ASIDE, np.nan, value)
        case ast.UnaryOp(ast.USub(), operand):
            return -_value(operand, values)
        case ast.BinOp(left, operator, right):
            result = _OPERATORS[type(operator)](_value(left, values), _value(right, values))
            return np.where(np.isfinite(result), result, np.nan)
        case ast.Compare(left, relations, rights):
            sides = [_value(side, values) for side in (left, *rights)]
            tests = [_OPERATORS[type(op)](a, b) for a, op, b in zip(sides, relations, sides[1:], strict=False)]
            return np.where(np.isnan(sum(sides)), np.nan, functools.reduce(np.logical_and, tests))
        case ast.BoolOp(operator, tests):
            return functools.reduce(_OPERATORS[type(operator)], (_value(test, values) for test in tests))
        case ast.IfExp(test, body, otherwise):
            holds = _value(test, values)
            return np.where(np.isnan(holds), np.nan, np.where(holds, _value(body, values), _value(otherwise, values)))
        case ast.Call(ast.Name(name), arguments) if name in _EXTREMES:
            extreme, neutral = _EXTREMES[name]
            given = (values[symbol_of(a)] if isinstance(a, ast.Name) else _value(a, values) for a in arguments)
            result = functools.reduce(extreme, (np.where(each == SET_ASIDE, neutral, each) for each in given))
            return np.where(result == neutral, 0, result)
        case ast.Call(ast.Name(name), arguments) if name in _FUNCTIONS:
            return _FUNCTIONS[name](*(_value(argument, values) for argument in arguments))
    raise ValueError(f"an equation that depends on the forces cannot hold {text_of(node)}")


def text_of(node: ast.AST) -> str:
    """A part of an equation as an equation of its own."""
    text = ast.unparse(node).replace("'", '"').replace("ʹ", "′")
    for python, sign in (("==", "="), ("!=", "≠"), ("<=", "≤"), (">=", "≥")):
        text = text.replace(python, sign)
    return text


def with_constants_named(equation: str, moving: frozenset[str], name: Callable[[str], str]) -> str:
    """The equation with a `name` for each largest part that holds none of the `moving` symbols.

    >>> with_constants_named("N/(k·Σ(h_i)) + 1", frozenset("N"), lambda part: "c")
    'N / c + 1'
    """

    class Naming(ast.NodeTransformer):
        def visit(self, node: ast.AST) -> Any:
            if not isinstance(node, ast.expr) or isinstance(node, ast.Constant):
                return node
            if moving.isdisjoint(symbols_in(text_of(node))):
                return ast.Name(name(text_of(node)))
            if isinstance(node, ast.Call):
                return ast.Call(node.func, [self.visit(argument) for argument in node.args], [])
            return self.generic_visit(node)

    return text_of(Naming().visit(copy.deepcopy(parsed(equation))))


def quotient(equation: str) -> tuple[str, str] | None:
    """The numerator and denominator, if the equation is a fraction."""
    match parsed(equation):
        case ast.BinOp(above, ast.Div(), below):
            return text_of(above), text_of(below)
    return None
