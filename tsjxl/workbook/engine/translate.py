"""Turning a formula into a Python function that calculates it as Excel does, and noting what it holds."""

import re
from collections.abc import Iterator
from math import inf
from typing import Any

from tsjxl._language import tr
from tsjxl.functions import CATALOGUE
from tsjxl.workbook.cells import ErrorValue
from tsjxl.workbook.engine import library
from tsjxl.workbook.engine._formualizer import parse, tokens
from tsjxl.workbook.engine.expressions import Expressions, Extent, Mode, Part, constant, is_one_cell
from tsjxl.workbook.engine.forms import FORMS
from tsjxl.workbook.engine.operators import LAST_OPERATORS
from tsjxl.workbook.engine.ranges import first_of, grid_of, items_of
from tsjxl.workbook.engine.references import Defined, Place
from tsjxl.workbook.engine.runtime import Frame
from tsjxl.workbook.engine.scope import Scope
from tsjxl.workbook.engine.shape import Shape
from tsjxl.workbook.engine.syntax import Application, Constant, FormulaError, Node, Operation, Reference, nodes_in
from tsjxl.workbook.engine.values import CALC, NOT_IMPLEMENTED, VALUE
from tsjxl.workbook.engine.vocabulary import function_name, seems_ours

__all__ = ["Extent", "translate", "translate_part", "translate_tree"]

# A saved value of these proves nothing: they change from one calculation to the next, or with the user's language.
_UNSTEADY = frozenset(["NOW", "TODAY", "RAND", "RANDBETWEEN", "RANDARRAY", "TSJ_WHY"])


def translate(text: str, place: Place, scope: Scope, extent: Extent = "ordinary", *, series: bool = False) -> Shape:
    """The shape of a formula. One that cannot be calculated gets an `obstacle`, and gives an error value.

    The shape of a `series` takes the numbers that are typed into it from its `numbers`.
    """
    try:
        tree = parse(text) if series else scope.trees.get(text) or parse(text)  # a series tells its numbers by identity
    except FormulaError as error:
        texts, functions = set(text.split('"')[1::2]), set(map(function_name, re.findall(r"([\w.]+)\(", text)))
        return Shape(
            place=place,
            texts=texts,
            functions=functions,
            calls=int(seems_ours(text)),
            obstacle=str(error),
            portable=False,
        )
    shape = translate_tree(tree, place, scope, extent, tree if series else None, snaps=not _is_bracketed(text))
    if shape.obstacle and not shape.calls:
        shape.calls = int(seems_ours(text))
    return shape


def translate_tree(
    tree: Node, place: Place, scope: Scope, extent: Extent, series: Node | None, *, snaps: bool = True
) -> Shape:
    """`series` is the tree whose numbers vary from cell to cell, which `tree` may share parts with."""
    translation = _Translation(place, scope, extent)
    shape, mode = translation.shape, Mode.IN_LINE if extent == "ordinary" else Mode.ARRAY
    shape.tree = tree
    body = translation.whole_formula(tree, mode, series, snaps=snaps)
    if scope.values_only:  # the branches refer to the translation, which must not refer back, or neither is freed
        translation.shape = Shape()
    shape.unsteady = not _UNSTEADY.isdisjoint(shape.functions)
    shape.portable &= not shape.obstacle and shape.functions.isdisjoint({"INDIRECT", "ANCHORARRAY"})
    if not shape.obstacle:
        shape.run = _in_a_cell(body) if extent == "ordinary" else _as_an_array(body)
    return shape


def translate_part(node: Node, place: Place, scope: Scope, series: Node | None, *, array: bool) -> Part:
    """A part of a formula, which gives a single value or an array."""
    translation = _Translation(place, scope)
    part = translation.whole_formula(node, Mode.ARRAY if array else Mode.IN_LINE, series, snaps=False)
    return constant(NOT_IMPLEMENTED) if translation.shape.obstacle else part


def _is_bracketed(text: str) -> bool:
    """Brackets around the whole formula keep Excel from taking a sum that all but cancels for 0."""
    text, depth = text.strip(), 0
    if text[:1] != "(" or text[-1:] != ")":
        return False
    for piece, _ in tokens(text)[:-1]:
        depth += piece.endswith("(") - (piece == ")")
        if not depth:
            return False
    return True


def _listed(cell: Part) -> Part:
    """One cell as SUM takes it, which passes over its text. This is far quicker than a range."""
    return lambda at: value if type(value := cell(at)) is float else [[value]]


def _in_a_cell(body: Part) -> Part:
    def run(at: Frame) -> Any:
        value = body(at)
        if type(value) is float or type(value) is str:
            return value
        return CALC if callable(value := first_of(value)) else value

    return run


def _as_an_array(body: Part) -> Part:
    def run(at: Frame) -> Any:
        rows = grid_of(body(at))
        if any(map(callable, items_of(rows))):  # a LAMBDA that was never called
            rows = [[CALC]]
        at.runtime.arrays[at.number] = rows
        return rows[0][0]

    return run


class _Translation(Expressions):
    def whole_formula(self, tree: Node, mode: Mode, series: Node | None, *, snaps: bool) -> Part:
        try:
            if series:
                typed = [node for node in nodes_in(series) if isinstance(node, Constant) and type(node.value) is float]
                self.varying = {id(node): position for position, node in enumerate(typed)}
                self.shape.numbers = tuple(node.value for node in typed if type(node.value) is float)
            if snaps and isinstance(tree, Operation) and tree.operator in LAST_OPERATORS and len(tree.operands) == 2:
                return self.arithmetic(tree, mode, last=True)
            return self.part(tree, mode)
        except FormulaError as error:
            return self.give_up(str(error))
        except RecursionError:
            return self.give_up(tr("the formula is nested too deeply"))

    def application(self, node: Application, mode: Mode, whole: bool) -> Part:
        name, arguments = function_name(node.name), node.arguments
        if name in CATALOGUE:
            return self.our_call(name, arguments)
        if name in ("SINGLE", "ANCHORARRAY") and len(arguments) == 1:
            return self.operation(Operation("@" if name == "SINGLE" else "#", arguments), mode, whole)
        self.shape.functions.add(name)
        if name in FORMS:
            form, counts = FORMS[name]
            if len(arguments) in counts:
                return form(self, arguments, mode, whole)
        elif function := library.find(name):
            if (roles := function.roles(len(arguments) + function.pattern.startswith("@"))) is not None:
                part = self.builtin(function, roles, arguments, mode)
                return self.resolved(part, mode, whole) if function.refers else part
        elif name in self.variables or self.is_a_lambda(node.name):
            return self.resolved(self.invocation(Reference(node.name), arguments), mode, whole)
        for argument in arguments:
            self.part(argument, Mode.ARRAY)
        if name in FORMS or library.find(name):
            return self.give_up(tr("{function} is given the wrong number of arguments", function=name))
        self.shape.calls += seems_ours(f"{node.name}(")
        return self.give_up(tr("the function {function} is unknown, or is not calculated here", function=name))

    def is_a_lambda(self, name: str) -> bool:
        self.shape.portable = False
        target = self.target(name) if self.scope.definition(name, self.place.sheet) else None
        return isinstance(target, Defined) and isinstance(target.node, Application)

    def invocation(self, function: Node, arguments: tuple[Node, ...]) -> Part:
        called, *parts = (self.part(node, Mode.ARRAY, whole=True) for node in (function, *arguments))

        def invoke(at: Frame) -> Any:
            work = called(at)
            return (
                work(*[part(at) for part in parts]) if callable(work) else work if type(work) is ErrorValue else VALUE
            )

        return invoke

    def builtin(self, function: library.Builtin, roles: str, arguments: tuple[Node, ...], mode: Mode) -> Part:
        name, framed = function.name, roles.startswith("@")
        parts: list[Part] = [lambda at: at] * framed
        for role, node in zip(roles[framed:], arguments, strict=True):
            if role == "l":
                parts += self.lists(node, mode)
            elif name in ("ROWS", "COLUMNS"):
                parts.append(self.unread(node, Mode.ARRAY))
            elif role == "a":
                parts.append(self.part(node, mode if mode is Mode.ARRAY else Mode.FORCED, whole=True))
            elif role == "r":
                parts.append(self.part(node, Mode.DISPUTED if mode is Mode.IN_LINE else mode, whole=True))
            else:
                parts.append(self.part(node, mode))
        roles = roles.ljust(len(parts), "l")
        skipped = [i for i, node in enumerate(arguments, framed) if isinstance(node, Constant) and node.value is None]
        call = function.caller(roles, tuple(skipped))

        if len(parts) == 1:
            (only,) = parts
            return lambda at: call((only(at),))
        if len(parts) == 2:
            first, second = parts
            return lambda at: call((first(at), second(at)))
        return lambda at: call([part(at) for part in parts])

    def lists(self, node: Node, mode: Mode) -> Iterator[Part]:
        """An argument of SUM or its like: one for each range of a union, and for each sheet that a range spans."""
        if isinstance(node, Operation) and node.operator == ",":
            for operand in node.operands:
                yield from self.lists(operand, mode)
        elif (
            isinstance(node, Reference)
            and node.text.upper() not in self.variables
            and isinstance(spans := self.target(node.text), list)
        ):
            for span in spans:
                yield _listed(self.cells(span, mode, False)) if is_one_cell(span) else self.cells(span, mode, True)
        else:
            yield self.part(node, mode, whole=True)

    def our_call(self, name: str, arguments: tuple[Node, ...]) -> Part:
        self.shape.functions.add(name)
        self.shape.calls += 1
        site = self.shape.calls
        self.shape.portable &= name not in self.scope.defined
        # Excel keeps an empty name, or one that is an error, for a function that it could not find.
        if not (self.scope.definition(name, self.place.sheet) or "#").lstrip("=").startswith("#"):
            self.give_up(tr("a defined name hides the function {function}; delete or rename it", function=name))
        parts = [self.part(argument, Mode.ARRAY) for argument in arguments]
        typed = [node.value if isinstance(node, Constant) and node.value != inf else None for node in arguments]
        others = [
            (position, part)
            for position, (node, part) in enumerate(zip(arguments, parts, strict=True))
            if type(typed[position]) not in (float, str) or id(node) in self.varying
        ]

        def call(at: Frame) -> Any:
            given: list[Any] = typed.copy()
            for position, part in others:
                given[position] = part(at)
            return at.runtime.call(at.number, site, name, given)

        return call
