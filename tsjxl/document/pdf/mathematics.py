"""An equation's tree as mathematics: fractions, roots and powers, in pieces where it is too long for a line."""

import ast
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from tsjxl.document.pdf.markup import Markup, quoted, width

_OR, _RELATION, _SUM, _PRODUCT, _FRACTION, _POWER, _ATOM = range(7)
RELATIONS = {ast.Eq: "=", ast.NotEq: "≠", ast.Lt: "<", ast.LtE: "≤", ast.Gt: ">", ast.GtE: "≥"}
_FENCES = {"abs": "||", "ceil": "⌈⌉", "floor": "⌊⌋"}
_SCRIPT = 0.72  # of the size of the letters


class Math(NamedTuple):
    """Typst's mathematics, its width in ems, and how tightly it binds."""

    code: str
    width: float
    rank: int = _ATOM


def words(text: str) -> Math:
    return Math(quoted(text), width(text) * 0.92)


def number(text: str) -> Math:
    """From Python's way of writing it.

    >>> number("-1.5e+09").code
    '- 1.5 × 10^(9)'
    """
    mantissa, _, exponent = text.removeprefix("-").partition("e")
    result = Math(mantissa, 0.5 * len(mantissa) - 0.2 * ("." in mantissa))
    if exponent:
        power = Math(f"10^({int(exponent)})", 1.8, _POWER)
        result = power if mantissa == "1" else row(result, sign("×"), power, rank=_PRODUCT)
    return row(Math("-", 0.8), result, rank=_SUM) if text.startswith("-") else result


def symbol(name: str, index: str = "") -> Math:
    """`index` takes the place of a ply's i.

    >>> symbol("EI_eff").code, symbol("a′").code, symbol("h_di", "j").code
    ('E I_("eff")', 'a ′', 'h_(d j)')
    """
    letters, _, below = name.partition("_")
    if not all(letter < "⸀" for letter in name) or len(letters.rstrip("′")) > 3:
        return words(name)
    below = below.removesuffix("i") + index if index else below
    lowered = quoted(below) if sum(map(str.isalpha, below)) > 2 or "_" in below else " ".join(below)
    return Math(" ".join(letters) + f"_({lowered})" * bool(below), 0.72 * len(letters) + 0.42 * len(below))


def sign(text: str) -> Math:
    return Math("⋅" if text == "·" else text, 0.72 if text == "·" else 1.22)


def row(*parts: Math, rank: int = _ATOM) -> Math:
    return Math(" ".join(part.code for part in parts), sum(part.width for part in parts), rank)


def _fenced(inner: Math, fences: str = "()") -> Math:
    return Math(f"lr(\\{fences[0]} {inner.code} \\{fences[1]})", inner.width + 0.9)


def _with(between: Math, parts: Iterable[Math]) -> list[Math]:
    return [each for part in parts for each in (between, part)][1:]


def _escaped(text: str) -> Math:
    """A bracket or a comma that Typst must not read as its own."""
    return Math("\\" + text, 0.45)


def _power_of_ten(node: ast.expr) -> int | None:
    match node:
        case ast.BinOp(ast.Constant(10), ast.Pow(), ast.Constant(int() as exponent)):
            return exponent
    return None


class Notation(NamedTuple):
    """`leaf` writes a symbol, a text or a function of a column, and gives None for any other node.

    `kept` picks from the arguments of min, max and Σ those that apply.
    """

    leaf: Callable[[ast.expr], Math | None]
    times: str
    kept: Callable[[Sequence[ast.expr]], Sequence[ast.expr]] = list
    joins: tuple[str, str] = ("and", "or")
    within_a_fraction: bool = False

    def whole(self, node: ast.expr, at_least: int = _OR) -> Math:
        written = self.leaf(node) or self._compound(node)
        return written if written.rank >= at_least else _fenced(written)

    def pieces(self, node: ast.expr, room: float, at_least: int = _OR) -> list[Math]:
        """None wider than `room` ems, so that a line can break between any two."""
        written = self.whole(node, at_least)
        if written.width <= room or self.leaf(node):
            return [written]
        room -= 1.5  # for the sign or the bracket that is put to a piece
        rank, parts = _ATOM, [written]
        match node:
            case ast.BinOp(left, ast.Add() | ast.Sub() as operator, right):
                rank, between = _SUM, sign("+" if isinstance(operator, ast.Add) else "-")
                parts = self.pieces(left, room + 1.5, _SUM) + led(between, self.pieces(right, room, _PRODUCT))
            case ast.BinOp(left, ast.Mult(), right):
                rank, last = _PRODUCT, self.pieces(right, room, _PRODUCT)
                parts = self.pieces(left, room + 1.5, _PRODUCT) + led(sign(self.times), last)
            case ast.BinOp(left, ast.Div(), right):
                rank, last = _PRODUCT, self.pieces(right, room, _FRACTION)
                parts = self.pieces(left, room + 1.5, _PRODUCT) + led(sign("÷"), last)
            case ast.BinOp(left, ast.Pow(), right):
                rank, parts = _POWER, _closed(self.pieces(left, room, _OR), f"^({self.whole(right).code})")
            case ast.UnaryOp(_, operand):
                rank, parts = _SUM, led(sign("-"), self.pieces(operand, room, _PRODUCT))
            case ast.Compare(left, relations, rights):
                rank, parts = _RELATION, self.pieces(left, room, _SUM)
                for relation, right in zip(relations, rights, strict=True):
                    parts += led(sign(RELATIONS[type(relation)]), self.pieces(right, room, _SUM))
            case ast.BoolOp(operator, [first, *others]):
                rank, parts = _OR, self.pieces(first, room, _RELATION)
                for other in others:
                    parts += led(self._join(operator), self.pieces(other, room, _RELATION))
            case ast.Call(ast.Name("sqrt"), [inner]):
                rank, parts = _POWER, _closed(self.pieces(inner, room), "^(1\\/2)")
            case ast.Call(ast.Name(name), arguments):
                each = [self.pieces(argument, room - 2) for argument in self._arguments(name, arguments)]
                if name == "Σ":
                    rank, parts = _SUM, each[0] + [part for own in each[1:] for part in led(sign("+"), own)]
                else:
                    listed = [part for own in each[:-1] for part in (*own[:-1], row(own[-1], _escaped(",")))]
                    opening, *rest = _closed(listed + each[-1], fences=_FENCES.get(name, "()"))
                    parts = [opening if name in _FENCES else row(_function(name), opening), *rest]
        return parts if rank >= at_least else _closed(parts)

    def _arguments(self, name: str, arguments: Sequence[ast.expr]) -> Sequence[ast.expr]:
        return (self.kept(arguments) or [ast.Constant(0)]) if name in ("min", "max", "Σ") else arguments

    def _join(self, operator: ast.boolop) -> Math:
        return words(f" {self.joins[isinstance(operator, ast.Or)]} ")

    def _compound(self, node: ast.expr) -> Math:
        match node:
            case ast.Constant(int() | float() as value):
                return number(f"{value:.10g}")
            case ast.BinOp(left, ast.Add() | ast.Sub() as operator, right):
                between = sign("+" if isinstance(operator, ast.Add) else "-")
                return row(self.whole(left, _SUM), between, self.whole(right, _PRODUCT), rank=_SUM)
            case ast.BinOp(left, ast.Mult(), right):
                first = self.whole(left, _SUM if isinstance(left, ast.UnaryOp) else _PRODUCT)
                return row(first, sign(self.times), self.whole(right, _PRODUCT), rank=_PRODUCT)
            case ast.BinOp(left, ast.Div(), right):
                return self._fraction(left, right)
            case ast.BinOp(left, ast.Pow(), right):
                base, raised = self.whole(left, _ATOM), self._replace(within_a_fraction=True).whole(right)
                return Math(f"{base.code}^({raised.code})", base.width + _SCRIPT * raised.width, _POWER)
            case ast.UnaryOp(ast.USub(), operand):
                return row(Math("-", 0.8), self.whole(operand, _PRODUCT), rank=_SUM)
            case ast.Compare(left, relations, rights):
                parts = [self.whole(left, _SUM)]
                for relation, right in zip(relations, rights, strict=True):
                    parts += [sign(RELATIONS[type(relation)]), self.whole(right, _SUM)]
                return row(*parts, rank=_RELATION)
            case ast.BoolOp(operator, tests):
                return row(*_with(self._join(operator), (self.whole(test, _RELATION) for test in tests)), rank=_OR)
            case ast.List(items):
                return _fenced(row(*_with(_escaped(","), map(self.whole, items))), "[]")
            case ast.Call(ast.Name(name), arguments):
                return self._call(name, self._arguments(name, arguments))
        raise ValueError(f"an equation cannot hold {ast.unparse(node)}")

    def _fraction(self, above: ast.expr, below: ast.expr) -> Math:
        """A change of unit is written × 10⁻³, and a/b/c has one bar, and the likes of d/2 need none."""
        if exponent := _power_of_ten(below):
            return row(self.whole(above, _PRODUCT), sign("×"), number(f"1e-{exponent}"), rank=_PRODUCT)
        while isinstance(above, ast.BinOp) and isinstance(above.op, ast.Div):
            below = ast.BinOp(above.right, ast.Mult(), below)
            above = above.left
        if isinstance(below, ast.Constant) or self.within_a_fraction:
            top, bottom = self.whole(above), self.whole(below)
            if top.rank >= _POWER and bottom.rank >= _POWER:
                return row(top, Math('class("normal", \\/)', 0.5), bottom, rank=_PRODUCT)
        inner = self._replace(within_a_fraction=True)
        top, bottom = inner.whole(above), inner.whole(below)
        return Math(f"display(frac({top.code}, {bottom.code}))", max(top.width, bottom.width) + 0.3, _FRACTION)

    def _call(self, name: str, arguments: Sequence[ast.expr]) -> Math:
        if name in ("min", "max", "Σ") and len(arguments) == 1:
            return self.whole(arguments[0])
        if name == "Σ":
            return row(*_with(sign("+"), (self.whole(each, _PRODUCT) for each in arguments)), rank=_SUM)
        inner = row(*_with(_escaped(","), map(self.whole, arguments)))
        if name == "sqrt":
            return Math(f"sqrt({inner.code})", inner.width + 1.1, _POWER)
        return _fenced(inner, _FENCES[name]) if name in _FENCES else row(_function(name), _fenced(inner))


def _function(name: str) -> Math:
    return Math(f"op({quoted(name)})", 0.62 * len(name))


def led(first: Math, parts: Sequence[Math]) -> list[Math]:
    """The pieces, with a sign before the first. The empty text makes Typst space it as it would between two terms."""
    return [row(Math('""', 0), first, parts[0]), *parts[1:]]


def _closed(parts: Sequence[Math], after: str = "", fences: str = "()") -> list[Math]:
    parts = [row(_escaped(fences[0]), parts[0]), *parts[1:]]
    return [*parts[:-1], row(parts[-1], _escaped(fences[1] + after))]


def shown(math: Math) -> Markup:
    return Markup(f"${math.code}$", math.width * 1.07)


def of_a_column(function: str, column: str, plies: str) -> Math:
    """A function of a ply's value over the other plies. `plies` is the word for their count."""
    if function == "count":
        return words(plies)
    if function == "prev":
        return symbol(column, "i−1")
    if function in ("min", "max"):
        return row(_function(function), symbol(column), rank=_PRODUCT)
    if function == "Σ":
        return row(Math("Σ", 0.75), symbol(column), rank=_FRACTION)
    return row(Math(f"Σ_(j {'<' if function == 'Σ_above' else '>'} i)", 1.9), symbol(column, "j"), rank=_FRACTION)
