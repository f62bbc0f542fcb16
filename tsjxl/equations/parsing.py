"""From an equation as a calculation sheet prints it to its tree.

The printed text is the only copy. Its signs are swapped for Python's, and Python parses it. A definition by cases has
a line for each: `λ ≤ 30 のとき F_c`, and last `それ以外 …`.
"""

import ast
import functools
import re
from collections.abc import Callable
from typing import Any

WHEN, OTHERWISE = " のとき ", "それ以外 "

_SIGNS = str.maketrans(
    {"·": "*", "×": "*", "−": "-", "²": "**2", "³": "**3", "⁴": "**4", "^": "**", "√": "sqrt", "{": "(", "}": ")"}
    | {"=": "==", "≠": "!=", "≤": "<=", "≥": ">=", "⌈": "ceil(", "⌉": ")", "⌊": "floor(", "⌋": ")", "′": "ʹ"}
)


class EquationError(ValueError):
    """An equation that no method may hold."""


def cases(*branches: tuple[str, str], otherwise: str) -> str:
    """A definition by cases, from a condition and a value for each."""
    return "\n".join([*(f"{condition}{WHEN}{value}" for condition, value in branches), OTHERWISE + otherwise])


@functools.cache
def parsed(equation: str) -> ast.expr:
    """The tree is shared: do not change it."""
    line, _, rest = equation.partition("\n")
    if WHEN in line:
        condition, _, value = line.partition(WHEN)
        if not rest:
            raise EquationError(f"{equation} needs a last case, which begins with {OTHERWISE}")
        return ast.IfExp(parsed(condition), parsed(value), parsed(rest))
    parts = equation.removeprefix(OTHERWISE).split('"')
    for position in range(0, len(parts), 2):  # the odd parts are quoted text
        signs = re.sub(r"√(\d+)", r"√(\1)", parts[position]).translate(_SIGNS)
        parts[position] = signs.replace("かつ", "and").replace("または", "or")
    try:
        return ast.parse("(" + '"'.join(parts) + ")", mode="eval").body
    except SyntaxError as error:
        raise EquationError(f"{equation} cannot be read: {error.msg}") from None


def symbol_of(name: ast.expr) -> str:
    if not isinstance(name, ast.Name):
        raise EquationError(f"a symbol must stand in place of {text_of(name)}")
    return name.id.replace("ʹ", "′")


@functools.cache
def symbols_in(equation: str) -> frozenset[str]:
    return _symbols_under(parsed(equation)) if equation else frozenset()


def _symbols_under(node: ast.AST) -> frozenset[str]:
    if isinstance(node, ast.Name):
        return frozenset({symbol_of(node)} - {"π"})
    children = node.args if isinstance(node, ast.Call) else ast.iter_child_nodes(node)
    return frozenset().union(*(_symbols_under(child) for child in children if child._fields))


@functools.cache
def calls_in(equation: str) -> list[tuple[str, list[str | None]]]:
    """Each function that is called, with those of its arguments that are bare symbols."""
    calls = (node for node in ast.walk(parsed(equation)) if isinstance(node, ast.Call))
    return [(symbol_of(c.func), [symbol_of(a) if isinstance(a, ast.Name) else None for a in c.args]) for c in calls]


def compared_symbols(equation: str) -> list[str]:
    """The symbols of an equation that only picks the least or the greatest of them.

    >>> compared_symbols("min(T_1, T_2)"), compared_symbols("2·min(T_1, T_2)")
    (['T_1', 'T_2'], [])
    """
    match parsed(equation):
        case ast.Call(ast.Name("min" | "max"), [_, _, *_] as among) if all(isinstance(a, ast.Name) for a in among):
            return list(map(symbol_of, among))
    return []


def quotient(equation: str) -> tuple[str, str] | None:
    """The numerator and denominator, if the equation is a fraction."""
    match parsed(equation):
        case ast.BinOp(above, ast.Div(), below):
            return text_of(above), text_of(below)
    return None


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

    def named(node: Any) -> Any:
        if isinstance(node, list):
            return list(map(named, node))
        if not isinstance(node, ast.expr) or isinstance(node, ast.Constant):
            return node
        if moving.isdisjoint(_symbols_under(node)):
            return ast.Name(name(text_of(node)))
        return type(node)(**{field: part if field == "func" else named(part) for field, part in ast.iter_fields(node)})

    return text_of(named(parsed(equation)))
