"""Whether a check's equation is a pure number, by the units of its symbols."""

import ast
import re
from collections.abc import Mapping

from tsjxl.equations.parsing import EquationError, parsed, symbol_of, text_of

Unit = dict[str, float]  # the power of each base unit, and of ten

_TEN = "10"
_NAMED: Mapping[str, Unit] = {
    "kN": {"N": 1, _TEN: 3},
    "MN": {"N": 1, _TEN: 6},
    "m": {"mm": 1, _TEN: 3},
    **{pure: {} for pure in ("–", "1", "°", "rad", "本", "箇所", "個", "枚")},
}
_RAISED = str.maketrans("¹²³⁴⁵·", "12345.")
_FACTOR = re.compile(r"(/?)([^·/¹²³⁴⁵]+)((?:[¹²³⁴⁵]|·(?=[¹²³⁴⁵]))*)")
_KEEP_THE_UNIT = ("min", "max", "abs", "Σ", "Σ_above", "Σ_below", "prev", "ceil", "floor")


def _product(first: Unit, second: Unit, power: float = 1) -> Unit:
    powers = {base: first.get(base, 0) + power * second.get(base, 0) for base in first | second}
    return {base: each for base, each in powers.items() if abs(each) > 1e-9}


def _read(text: str) -> Unit:
    """
    >>> _read("kN·m²"), _read("N/mm¹·⁵")
    ({'N': 1.0, '10': 9.0, 'mm': 2.0}, {'N': 1.0, 'mm': -1.5})
    """
    unit: Unit = {}
    for below, name, raised in _FACTOR.findall(text):
        unit = _product(unit, _NAMED.get(name, {name: 1}), float(raised.translate(_RAISED) or 1) * (-1 if below else 1))
    return unit


def _shown(unit: Unit) -> str:
    return "·".join(base if power == 1 else f"{base}^{power:g}" for base, power in sorted(unit.items())) or "none"


def require_ratio(equation: str, units: Mapping[str, str]) -> None:
    """A change of unit is written as a power of ten, as in N·10³/(A·f).

    >>> require_ratio("M/Q_a", {"M": "kN·m", "Q_a": "kN"})
    Traceback (most recent call last):
    tsjxl.equations.parsing.EquationError: M/Q_a is no ratio: its unit is 10^3·mm
    """
    if unit := _unit_of(parsed(equation), units):
        raise EquationError(f"{equation} is no ratio: its unit is {_shown(unit)}")


def _unit_of(node: ast.expr, units: Mapping[str, str]) -> Unit:
    match node:
        case ast.Name():
            return _read(units.get(symbol_of(node), ""))
        case ast.UnaryOp(_, inner) | ast.Subscript(inner) | ast.Call(ast.Name("INDEX"), [inner, *_]):
            return _unit_of(inner, units)
        case ast.BinOp(ast.Constant(10), ast.Pow(), ast.Constant(int() as power)):
            return {_TEN: -power}  # a greater number stands for the same thing in a smaller unit
        case ast.BinOp(base, ast.Pow(), ast.Constant(int() | float() as power)):
            return _product({}, _unit_of(base, units), power)
        case ast.BinOp(left, ast.Mult() | ast.Div() as operator, right):
            return _product(_unit_of(left, units), _unit_of(right, units), 1 if type(operator) is ast.Mult else -1)
        case ast.BinOp(first, ast.Add() | ast.Sub(), second) | ast.IfExp(_, first, second):
            return _common(node, [first, second], units)
        case ast.Call(ast.Name("sqrt"), [inner]):
            return _product({}, _unit_of(inner, units), 0.5)
        case ast.Call(ast.Name(name), arguments) if name in _KEEP_THE_UNIT:
            return _common(node, arguments, units)
        case ast.Call(ast.Name(name), arguments) if name.isupper():
            return _read(units.get(name, ""))
        case ast.BinOp(inner) | ast.Call(_, [inner]) if _unit_of(inner, units):
            raise EquationError(f"{text_of(node)} needs a pure number")
    return {}


def _common(whole: ast.expr, terms: list[ast.expr], units: Mapping[str, str]) -> Unit:
    """A bare number takes the unit of the other terms."""
    first, *others = [_unit_of(term, units) for term in terms if not isinstance(term, ast.Constant)] or [{}]
    for other in others:
        if _product(first, other, -1):
            raise EquationError(f"{text_of(whole)} mixes the units {_shown(first)} and {_shown(other)}")
    return first
