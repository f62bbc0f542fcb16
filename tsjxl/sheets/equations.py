"""From an equation as the sheet prints it to the formula in its cell.

>>> scope = Scope({"d": Place(4, 1), "r": Place(5, 1)})
>>> formula("82·(1 − 0.01·d)·r", scope)
'82*(1-0.01*B5)*B6'
>>> formula("d ≤ 30 のとき −d²\\nそれ以外 √2·r", scope)
'IF(B5<=30,-(B5^2),SQRT(2)*B6)'
"""

import ast
import functools
from collections.abc import Mapping
from typing import NamedTuple

from xlsxwriter import utility

from tsjxl.equations import ABSENT, parsed, symbol_of

_LONGEST_LITERAL = 250

_cell_name = functools.lru_cache(maxsize=20_000)(utility.xl_rowcol_to_cell)

_COMPARISON, _SUM, _PRODUCT, _SIGN, _POWER, _ATOM = range(6)
_OPERATORS: dict[type, tuple[str, int]] = {
    ast.Add: ("+", _SUM),
    ast.Sub: ("-", _SUM),
    ast.Mult: ("*", _PRODUCT),
    ast.Div: ("/", _PRODUCT),
    ast.Pow: ("^", _POWER),
}
_RELATIONS: dict[type, str] = {ast.Eq: "=", ast.NotEq: "<>", ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="}
_SAME_NAME = {"sqrt", "min", "max", "abs", "tanh", "sin", "cos", "tan", "atan", "exp", "ln"}
_OF_A_COLUMN = {"Σ": "SUM", "min": "MIN", "max": "MAX", "count": "COUNT"}


class Place(NamedTuple):
    """Where a symbol's value is: one cell, or `rows` cells of a table's column. Rows and columns count from 0."""

    row: int
    column: int
    rows: int | None = None
    columns: int = 1
    calculated: bool = False  # by a step, as against typed in
    sheet: str = ""  # where it is another sheet
    words: tuple[tuple[str, float | str], ...] = ()  # a choice's entries, and the value of each

    @property
    def open_ended(self) -> "Place":
        """A column with the rows above and below it, so that it grows wherever a row is inserted."""
        return self._replace(row=self.row - 1, rows=(self.rows or 0) + 2)


class Scope(NamedTuple):
    """The symbols that a formula can see. In a table's row `within`, a column's symbol means that row's cell."""

    places: Mapping[str, Place]
    within: int | None = None
    by_position: bool = False  # the row is whichever now stands there, so that deleting it breaks nothing

    def reference(self, symbol: str) -> str:
        place = self.places[symbol]
        if place.rows is None:
            fixed = self.within is not None  # so that a table's row can be copied down
            return str(_cell_name(place.row, place.column, fixed, fixed))
        return self.whole(symbol) if self.within is None else self.item(symbol, self.within)

    def item(self, symbol: str, index: int) -> str:
        place = self.places[symbol]
        if self.by_position:
            return f"INDEX({Scope({symbol: place.open_ended}).whole(symbol)},{index + 2})"
        return str(_cell_name(place.row + index, place.column))

    def whole(self, symbol: str) -> str:
        row, column, rows, columns, _, sheet, *_ = self.places[symbol]
        corners = (row, column), (row + (rows or 1) - 1, column + columns - 1)
        return qualifier(sheet) + ":".join(_cell_name(*corner, True, True) for corner in corners)


def qualifier(sheet: str) -> str:
    return "'" + sheet.replace("'", "''") + "'!" if sheet else ""


def literal(value: float | str) -> str:
    if not isinstance(value, str):
        return f"{value:.15g}".upper()
    first, rest = value[:_LONGEST_LITERAL].replace('"', '""'), value[_LONGEST_LITERAL:]
    return f'"{first}"&{literal(rest)}' if rest else f'"{first}"'


def formula(equation: str, scope: Scope, *, may_not_exist: bool = False) -> str:
    """The formula, without its equals sign. With `may_not_exist`, a negative radicand gives `ABSENT`, not an error."""
    if equation in scope.places:
        return scope.reference(equation)
    return _written(parsed(equation), scope, may_not_exist)


def _written(node: ast.expr, scope: Scope, may_not_exist: bool) -> str:
    if isinstance(node, ast.IfExp):
        branches = (_written(branch, scope, may_not_exist) for branch in (node.body, node.orelse))
        return f"IF({_operand(node.test, scope)},{','.join(branches)})"
    text = _operand(node, scope)
    for call in ast.walk(node) if may_not_exist else ():
        if isinstance(call, ast.Call) and symbol_of(call.func) == "sqrt":
            # Not IFERROR, which would also swallow the error of a bad input.
            text = f"IF({_operand(call.args[0], scope)}<0,{literal(ABSENT)},{text})"
    return text


def _operand(node: ast.expr, scope: Scope, at_least: int = _COMPARISON) -> str:
    if type(node) is ast.Name:  # half of all nodes, and `match` is slow
        return "PI()" if node.id == "π" else scope.reference(symbol_of(node))
    text, rank = _ranked(node, scope)
    return text if rank >= at_least else f"({text})"


def _ranked(node: ast.expr, scope: Scope) -> tuple[str, int]:
    """The formula of a node, and how tightly it binds."""
    match node:  # the commonest first
        case ast.Constant() if isinstance(node.value, int | float | str):
            return literal(node.value), _ATOM
        case ast.BinOp():
            sign, rank = _OPERATORS[type(node.op)]
            first = _operand(node.left, scope, rank + (rank == _POWER))
            return first + sign + _operand(node.right, scope, rank + 1), rank
        case ast.Call():
            return _call(symbol_of(node.func), node.args, scope), _ATOM
        case ast.Subscript(column, ast.Constant(int() as number)):
            return scope.item(symbol_of(column), number - 1), _ATOM
        case ast.List(items):
            return "{" + ",".join(_operand(item, scope) for item in items) + "}", _ATOM
        case ast.UnaryOp(ast.USub(), operand):  # a spreadsheet reads -x^2 as (-x)^2
            return "-" + _operand(operand, scope, _ATOM), _SIGN
        case ast.Compare(ast.Name() as name, [ast.Eq() | ast.NotEq() as relation], [ast.Constant(str() as word)]):
            entry = dict(scope.places[symbol_of(name)].words).get(word, word)
            return scope.reference(symbol_of(name)) + _RELATIONS[type(relation)] + literal(entry), _COMPARISON
        case ast.Compare(left, relations, rights):
            sides = [_operand(side, scope, _SUM) for side in (left, *rights)]
            tests = [a + _RELATIONS[type(op)] + b for a, op, b in zip(sides, relations, sides[1:], strict=False)]
            return (tests[0], _COMPARISON) if len(tests) == 1 else (f"AND({','.join(tests)})", _ATOM)
        case ast.BoolOp(operator, tests):
            return f"{type(operator).__name__.upper()}({','.join(_operand(test, scope) for test in tests)})", _ATOM
    raise ValueError(f"an equation cannot hold {ast.unparse(node)}")


def _call(name: str, arguments: list[ast.expr], scope: Scope) -> str:
    if name in _OF_A_COLUMN and len(arguments) == 1:
        return f"{_OF_A_COLUMN[name]}({scope.whole(symbol_of(arguments[0]))})"
    if name in ("prev", "Σ_above"):
        symbol = symbol_of(arguments[0])
        if not scope.within:
            return "0"
        last = scope.item(symbol, scope.within - 1)
        return last if name == "prev" else f"SUM({scope.item(symbol, 0)}:{last})"
    if name == "Σ_below":
        symbol = symbol_of(arguments[0])
        start, end = (scope.within or 0) + 1, (scope.places[symbol].rows or 1) - 1
        return f"SUM({scope.item(symbol, start)}:{scope.item(symbol, end)})" if start <= end else "0"
    if name == "all":
        return scope.whole(symbol_of(arguments[0]))
    if name in ("argmin", "argmax"):
        return _first_extreme(name, arguments, scope)
    given = [_operand(argument, scope) for argument in arguments]
    if name == "Σ":
        return f"SUM({','.join(given)})"
    if name in ("ceil", "floor"):
        return f"ROUND{'UP' if name == 'ceil' else 'DOWN'}(ROUND({given[0]},10),0)"
    if name in _SAME_NAME or name.isupper():
        return f"{name.upper()}({','.join(given)})"
    raise ValueError(f"an equation cannot call {name}")


def _first_extreme(name: str, arguments: list[ast.expr], scope: Scope) -> str:
    """The label of the first that is least or greatest, rounding aside: from a closing list, or its subscript."""
    if isinstance(arguments[-1], ast.List):
        labels, arguments = [_operand(label, scope) for label in arguments[-1].elts], arguments[:-1]
    else:
        labels = [literal(symbol_of(argument).partition("_")[2]) for argument in arguments]
    cells = [scope.reference(symbol_of(argument)) for argument in arguments]
    among = ",".join(cells)
    test = f"{{0}}<=MIN({among})*(1+1E-12)"
    if name == "argmax":  # text outranks every number
        test = f"AND(ISNUMBER({{0}}),{{0}}>=MAX({among})*(1-1E-12))"
    tests = "".join(f"IF({test.format(cell)},{label}," for cell, label in zip(cells, labels, strict=True))
    return tests + "#NUM!" + ")" * len(cells)
