"""The functions that cannot be given their arguments' values: they choose which to calculate, or bind names."""

from collections.abc import Callable
from typing import Any

from tsjxl._language import tr
from tsjxl.workbook.cells import ErrorValue
from tsjxl.workbook.engine.expressions import Expressions, Mode, Part, constant
from tsjxl.workbook.engine.operators import compare, for_each
from tsjxl.workbook.engine.ranges import Range, contents, first_of, size_of
from tsjxl.workbook.engine.references import resolve
from tsjxl.workbook.engine.runtime import Frame
from tsjxl.workbook.engine.syntax import Constant, FormulaError, Node, Reference
from tsjxl.workbook.engine.values import (
    NA,
    REF,
    VALUE,
    Fault,
    Spread,
    Uncertain,
    integer,
    scalar,
    text,
    truth,
    uncertain,
)

Arguments = tuple[Node, ...]
# It is given the translation, the arguments, the mode, and whether a range may be given whole.
Form = Callable[[Expressions, Arguments, Mode, bool], Part]
# It is given a way to calculate each argument, and their number.
Choice = Callable[[Callable[[int], Any], int], Any]


def _condition(translation: Expressions, node: Node, mode: Mode) -> Part:
    """SUMPRODUCT does not make an array of what IF tests."""
    return translation.part(node, Mode.DISPUTED if mode is Mode.FORCED else mode)


def _either(test: Any, yes: Any, no: Any) -> Any:
    try:
        return yes if truth(test) else no
    except Fault as fault:
        return fault.error


def _item_or_zero(test: Any, yes: Any, no: Any) -> Any:
    """MIN(IF(…)) sees an empty cell as 0."""
    chosen = yes if test is True else no if test is False else _either(test, yes, no)
    return 0.0 if chosen is None else chosen


def _if(translation: Expressions, arguments: Arguments, mode: Mode, whole: bool) -> Part:
    condition = _condition(translation, arguments[0], mode)
    yes = translation.branch(arguments[1], mode, whole)
    no = translation.branch(arguments[2], mode, whole) if len(arguments) > 2 else constant(False)

    def choose(at: Frame) -> Any:
        test = condition(at)
        if test is True:
            return yes(at)
        if test is False:
            return no(at)
        if type(test) is list:
            return for_each(_item_or_zero if whole else _either, (test, contents(yes(at)), contents(no(at))))
        branch = _either(test, yes, no)
        return branch if type(branch) is ErrorValue else branch(at)

    return choose


def _rescue(only: ErrorValue | None) -> Form:
    def caught(value: Any) -> bool:
        return type(value) is ErrorValue and only in (None, value)

    def form(translation: Expressions, arguments: Arguments, mode: Mode, whole: bool) -> Part:
        attempt, fallback = _condition(translation, arguments[0], mode), translation.part(arguments[1], mode)

        def rescue(at: Frame) -> Any:
            value = attempt(at)
            if type(value) is list:
                if not any(caught(item) for row in value for item in row):
                    return value
                return for_each(lambda item, other: other if caught(item) else item, (value, fallback(at)))
            if type(value) is not ErrorValue or not caught(value):
                return 0.0 if value is None and whole else value
            if only is None:
                at.runtime.fallbacks.add(at.number)
            return fallback(at)

        return rescue

    return form


def _choosing(choice: Choice, is_branch: Callable[[int, int], bool]) -> Form:
    def chosen(argument: Callable[[int], Any], count: int) -> Any:
        try:
            return choice(argument, count)
        except Fault as fault:
            return fault.error

    def form(translation: Expressions, arguments: Arguments, mode: Mode, whole: bool) -> Part:
        count = len(arguments)
        parts = [
            translation.part(node, mode, whole and is_branch(position, count))
            for position, node in enumerate(arguments)
        ]

        def choose(at: Frame) -> Any:
            known: dict[int, Any] = {}
            try:
                return chosen(lambda position: known.setdefault(position, parts[position](at)), count)
            except Spread:
                values = [contents(known[i] if i in known else part(at)) for i, part in enumerate(parts)]
                return for_each(lambda *items: chosen(items.__getitem__, count), values)

        return choose

    return form


def _choose(argument: Callable[[int], Any], count: int) -> Any:
    position = integer(argument(0))
    return argument(position) if 1 <= position < count else VALUE


def _ifs(argument: Callable[[int], Any], count: int) -> Any:
    return next((argument(position + 1) for position in range(0, count - 1, 2) if truth(argument(position))), NA)


def _switch(argument: Callable[[int], Any], count: int) -> Any:
    value = scalar(argument(0))
    for position in range(1, count - 1, 2):
        if compare(value, "=", scalar(argument(position))):
            return argument(position + 1)
    return NA if count % 2 else argument(count - 1)


def _declared(translation: Expressions, node: Node) -> str:
    if not isinstance(node, Reference):
        raise FormulaError(tr("LET and LAMBDA need a name for each variable"))
    translation.variables |= {node.text.upper()}
    return node.text.upper()


def _within(at: Frame, variables: dict[str, Any]) -> Frame:
    inner = Frame(at.runtime, at.number, at.row, at.shape)
    inner.variables = (at.variables or {}) | variables
    return inner


def _let(translation: Expressions, arguments: Arguments, mode: Mode, whole: bool) -> Part:
    outer, bindings = translation.variables, []
    for name, node in zip(arguments[:-1:2], arguments[1:-1:2], strict=False):
        part = translation.part(node, Mode.ARRAY, whole=True)
        bindings.append((_declared(translation, name), part))
    body = translation.part(arguments[-1], Mode.ARRAY, whole=True)
    translation.variables = outer

    def bind(at: Frame) -> Any:
        for name, part in bindings:
            at = _within(at, {name: part(at)})
        return body(at)

    return translation.resolved(bind, mode, whole)


def _lambda(translation: Expressions, arguments: Arguments, mode: Mode, whole: bool) -> Part:
    outer = translation.variables
    names = [_declared(translation, node) for node in arguments[:-1]]
    body = translation.part(arguments[-1], Mode.ARRAY, whole=True)
    translation.variables = outer
    if any(name.startswith("_XLOP.") for name in names):
        return translation.give_up(str(uncertain("LAMBDA")))

    def close(at: Frame) -> Callable[..., Any]:
        return lambda *given: (
            body(_within(at, dict(zip(names, given, strict=True)))) if len(given) == len(names) else VALUE
        )

    return close


def _position(down: bool) -> Form:
    def numbered(cells: Any) -> Any:
        if type(cells) is not Range:
            return cells if type(cells) is ErrorValue else VALUE
        (height, width), (_, top, left, _, _) = cells.array_size, cells.area
        grid = [[float(top + i)] for i in range(height)] if down else [[float(left + i) for i in range(width)]]
        return grid[0][0] if size_of(grid) == (1, 1) else grid

    def form(translation: Expressions, arguments: Arguments, mode: Mode, whole: bool) -> Part:
        if not arguments:
            if translation.extent == "array" and (area := translation.scope.array_at(*translation.place[:3])):
                translation.shape.functions.add("ANCHORARRAY")  # it is another array in each row
                return lambda at: numbered(at.runtime.range(area))
            return (lambda at: float(at.row)) if down else constant(float(translation.place.column))
        cells = translation.unread(arguments[0], mode)
        if mode in (Mode.FORCED, Mode.ARRAY):
            return lambda at: numbered(cells(at))
        return lambda at: first_of(numbered(cells(at)))

    return form


def _indirect(translation: Expressions, arguments: Arguments, mode: Mode, whole: bool) -> Part:
    address, a1 = (translation.part(node, mode) for node in (*arguments, Constant(True))[:2])
    place, scope = translation.place, translation.scope

    def locate(at: Frame) -> Any:
        given = address(at)
        if size_of(given) != (1, 1):
            raise uncertain("INDIRECT")
        if a1(at) not in (True, 1.0):
            raise Uncertain(tr("INDIRECT is supported only with A1-style addresses"))
        if type(given := first_of(given)) is ErrorValue:
            return given
        here = place._replace(row=at.row, written_row=at.row, written_column=place.column)
        try:
            resolve(text(given).strip(), here, scope)
        except FormulaError as link:
            raise Uncertain(str(link)) from None
        span = Expressions(here, scope).span(Reference(text(given).strip()))
        if span is None:
            return REF
        at.runtime.reads.setdefault(at.number, []).append(span.seen_from(at.row))
        return at.runtime.range(span.seen_from(at.row))

    return translation.resolved(locate, mode, whole)


_MANY = 256
# Each with the numbers of arguments that it takes.
FORMS: dict[str, tuple[Form, range]] = {
    "IF": (_if, range(2, 4)),
    "IFERROR": (_rescue(None), range(2, 3)),
    "IFNA": (_rescue(NA), range(2, 3)),
    "CHOOSE": (_choosing(_choose, lambda position, count: position > 0), range(2, _MANY)),
    "IFS": (_choosing(_ifs, lambda position, count: position % 2 == 1), range(2, _MANY, 2)),
    "SWITCH": (_choosing(_switch, lambda i, count: i > 0 and (i % 2 == 0 or i == count - 1)), range(3, _MANY)),
    "LET": (_let, range(3, _MANY, 2)),
    "LAMBDA": (_lambda, range(1, _MANY)),
    "ROW": (_position(down=True), range(2)),
    "COLUMN": (_position(down=False), range(2)),
    "INDIRECT": (_indirect, range(1, 3)),
}
