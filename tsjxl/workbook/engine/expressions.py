"""The part of translation that deals with constants, references and operators."""

from collections.abc import Callable
from enum import Enum
from functools import lru_cache
from math import isfinite
from typing import Any, Literal

from tsjxl._language import tr
from tsjxl.workbook.cells import CELLS_A_SHEET, Area, ErrorValue, Value, cell_number
from tsjxl.workbook.engine.operators import LAST_OPERATORS, OPERATORS, Binary, compare
from tsjxl.workbook.engine.ranges import Range, contents, first_of
from tsjxl.workbook.engine.references import Defined, Place, resolve, span_between
from tsjxl.workbook.engine.runtime import Frame
from tsjxl.workbook.engine.scope import Scope
from tsjxl.workbook.engine.shape import Shape, Span, failed
from tsjxl.workbook.engine.syntax import Application, Array, Constant, FormulaError, Node, Operation, Reference, corners
from tsjxl.workbook.engine.values import ERRORS, NAME, NULL, NUM, REF, VALUE

_DEEPEST_NAMES = 32
_MOST_NAMES = 2000

# Excel 365 saves a typed call of an add-in's function as an array formula of one cell.
Extent = Literal["ordinary", "array of one cell", "array", "spill"]
# A part of a formula, ready to be calculated for a cell.
Part = Callable[[Frame], Any]


class Mode(Enum):
    """What becomes of a range that stands where a single value is taken."""

    IN_LINE = "an ordinary formula takes the cell in line with it"
    DISPUTED = "Excel does the same unless the formula is entered as an array, but LibreOffice takes the whole range"
    FORCED = "it is an array, because it is inside a function such as SUMPRODUCT"
    ARRAY = "it is an array, as everywhere in an array formula and in a defined name"


class Expressions:
    def __init__(self, place: Place, scope: Scope, extent: Extent = "ordinary") -> None:
        self.place, self.scope, self.extent = place, scope, extent
        self.shape = Shape(place=place, portable=not scope.values_only)
        # The variables of LET and LAMBDA.
        self.variables: frozenset[str] = frozenset()
        # In a series, by the identity of each typed number, its position among the shape's numbers.
        self.varying: dict[int, int] = {}
        self.open_names = self.names_used = 0

    def application(self, node: Application, mode: Mode, whole: bool) -> Part:
        raise NotImplementedError

    def invocation(self, function: Node, arguments: tuple[Node, ...]) -> Part:
        raise NotImplementedError

    def give_up(self, reason: str) -> Part:
        """Note the first obstacle and go on, to learn what else the formula holds."""
        self.shape.obstacle = self.shape.obstacle or reason
        return failed

    def part(self, node: Node, mode: Mode, whole: bool = False) -> Part:
        """It gives a single value or an array. Only if it is wanted `whole` may it give a `Range`."""
        if isinstance(node, Reference):
            return self.reference(node.text, mode, whole)
        if isinstance(node, Constant):
            if self.varying and (position := self.varying.get(id(node))) is not None:
                return lambda at: at.shape.numbers[position]
            return constant(self.literal(node.value))
        if isinstance(node, Operation):
            return self.operation(node, mode, whole)
        if isinstance(node, Array):
            rows = [[self.array_item(item) for item in row] for row in node.rows]
            return lambda at: rows
        return self.application(node, mode, whole)

    def branch(self, node: Node, mode: Mode, whole: bool) -> Part:
        """A part that may never be reached. If only values are wanted, it is translated when it first is."""
        if not self.scope.values_only or self.variables or self.open_names or type(node) is Constant:
            return self.part(node, mode, whole)
        translated: Part | None = None

        def reached(at: Frame) -> Any:
            nonlocal translated
            translated = translated or self.part(node, mode, whole)
            return translated(at)

        return reached

    def literal(self, value: Value) -> Value:
        if type(value) is ErrorValue:
            self.shape.broken |= value in (REF, NAME)
            return ERRORS.get(value, value)
        if type(value) is str:
            self.shape.texts.add(value)
        return NUM if type(value) is float and not isfinite(value) else value

    def array_item(self, node: Node) -> Any:
        match node:
            case Constant(value):
                return self.literal(value)
            case Operation("-" | "+" as sign, (Constant(float(value)),)):
                return -value if sign == "-" else value
        return self.give_up(tr("an array in braces may hold only constants"))

    def resolved(self, part: Part, mode: Mode, whole: bool) -> Part:
        """A part that may give a `Range`, made to give what is wanted."""
        if whole:
            return part
        if mode in (Mode.FORCED, Mode.ARRAY):
            return lambda at: contents(part(at))
        column = self.place.column
        return lambda at: found.in_line_with(at.row, column) if type(found := part(at)) is Range else found

    def reference(self, text: str, mode: Mode, whole: bool) -> Part:
        if self.variables and (name := text.upper()) in self.variables:
            return self.resolved(lambda at: at.variables[name], mode, whole)  # type: ignore[index]
        target = self.target(text)
        if isinstance(target, Constant):
            return self.part(target, mode)
        if mode is Mode.DISPUTED and not whole and (span := self.span(Reference(text))) and not is_one_cell(span):
            self.give_up(tr("{range} is used as an array: enter the formula with Ctrl+Shift+Enter", range=text))
        if isinstance(target, Defined):
            return self.defined(text, target.node, mode, whole)
        if len(target) > 1:
            reason = tr("{range} spans several sheets, which is supported only in SUM, MAX and their like", range=text)
            return self.give_up(reason)
        return self.cells(target[0], mode, whole)

    def unread(self, node: Node, mode: Mode) -> Part:
        """A range of which only the place or the size is asked, so that the formula does not rest on its cells."""
        before = len(self.shape.reads)
        part = self.part(node, mode, whole=True)
        if self.span(node):
            del self.shape.reads[before:]
        return part

    def target(self, text: str) -> list[Span] | Defined | Constant:
        if ends := corners(text):  # by far the commonest
            return [span_between(self.place.sheet, *ends, self.place)]
        self.shape.portable = False
        try:
            return resolve(text, self.place, self.scope)
        except FormulaError as error:
            self.give_up(str(error))
            return Constant(None)

    def cells(self, span: Span, mode: Mode, whole: bool) -> Part:
        """The formula's own sheet is found from its frame, so that copies of a sheet can share one translation."""
        self.shape.reads.append(span)
        own = span.sheet == self.place.sheet
        if not whole and is_one_cell(span):
            return _cell(cell_number(0 if own else span.sheet, span.top, span.left), own, span.top_fixed)

        def located(at: Frame) -> Range:
            area = span.seen_from(at.row)
            if own and (sheet := at.origin // CELLS_A_SHEET) != area.sheet:
                area = Area(sheet, *area[1:])
            return at.runtime.range(area)

        return self.resolved(located, mode, whole)

    def defined(self, name: str, node: Node, mode: Mode, whole: bool) -> Part:
        self.names_used += 1
        if self.open_names > _DEEPEST_NAMES or self.names_used > _MOST_NAMES:
            return self.give_up(tr("the name {name} is circular, or rests on too many other names", name=name))
        outer = self.place, self.variables, self.varying
        self.place, self.variables, self.varying = self.place._replace(written_row=1, written_column=1), frozenset(), {}
        self.open_names += 1
        if isinstance(node, Reference):
            part = self.part(node, mode, whole)
        else:
            part = self.resolved(self.part(node, Mode.ARRAY, whole=True), mode, whole)
        self.open_names -= 1
        self.place, self.variables, self.varying = outer
        return part

    def span(self, node: Node, place: Place | None = None, depth: int = 0) -> Span | None:
        """The one area that a node names outright, if it does."""
        if not isinstance(node, Reference) or depth > _DEEPEST_NAMES or node.text.upper() in self.variables:
            return None
        try:
            target = resolve(node.text, place or self.place, self.scope)
        except FormulaError:
            return None
        if isinstance(target, Defined):
            return self.span(target.node, self.place._replace(written_row=1, written_column=1), depth + 1)
        return target[0] if isinstance(target, list) and len(target) == 1 else None

    def operation(self, node: Operation, mode: Mode, whole: bool) -> Part:
        symbol, operands = node
        if symbol in OPERATORS and len(operands) == 2:
            return self.arithmetic(node, mode)
        if symbol == "#":
            return self.spilled_range(operands[0], mode, whole)
        if symbol == "@":
            line = self.resolved(self.part(operands[0], Mode.ARRAY, whole=True), Mode.IN_LINE, whole=False)
            return lambda at: first_of(line(at))
        if symbol == "(":
            return self.resolved(self.invocation(operands[0], operands[1:]), mode, whole)
        if symbol in (":", ",", " "):
            return self.resolved(self.range_operation(node, mode), mode, whole)
        if len(operands) == 2:
            return self.comparison(node, mode)
        operand = self.part(operands[0], mode)
        if symbol == "+":  # Excel's leading plus does nothing at all, even to text
            return operand
        work, factor = (OPERATORS["/"], 100.0) if symbol == "%" else (OPERATORS["*"], -1.0)
        return lambda at: work(operand(at), factor)

    def arithmetic(self, node: Node, mode: Mode, *, last: bool = False) -> Part:
        """A run of operators is done in a loop, so that a long sum does not go deep. `last` if it ends the formula."""
        run: list[tuple[Binary, Node]] = []
        while isinstance(node, Operation) and node.operator in OPERATORS and len(node.operands) == 2:
            self.shape.subtracts |= node.operator == "-"
            run.append(((LAST_OPERATORS if last and not run else OPERATORS)[node.operator], node.operands[1]))
            node = node.operands[0]
        first = self.part(node, mode)
        steps = [(work, self.part(operand, mode)) for work, operand in reversed(run)]
        if len(steps) == 1:
            ((only, second),) = steps
            return lambda at: only(first(at), second(at))

        def calculate(at: Frame) -> Any:
            value = first(at)
            for work, operand in steps:
                value = work(value, operand(at))
            return value

        return calculate

    def comparison(self, node: Operation, mode: Mode) -> Part:
        symbol, operands = node
        left, right = self.part(operands[0], mode), self.part(operands[1], mode)
        self.shape.comparisons.append(symbol)
        self.shape.blank_tests += any(isinstance(side, Constant) and side.value == "" for side in operands)
        return lambda at: compare(left(at), symbol, right(at))

    def range_operation(self, node: Operation, mode: Mode) -> Part:
        left, right = (self.part(operand, mode, whole=True) for operand in node.operands)
        if node.operator == ",":
            return self.give_up(tr("a union of ranges is supported only in SUM, MAX and their like"))
        start, end = (min, max) if node.operator == ":" else (max, min)

        def combine(at: Frame) -> Any:
            sides = left(at), right(at)
            for side in sides:
                if type(side) is not Range:
                    return side if type(side) is ErrorValue else VALUE
            sheets, tops, lefts, bottoms, rights = zip(*(side.area for side in sides), strict=True)
            area = Area(sheets[0], start(tops), start(lefts), end(bottoms), end(rights))
            if sheets[0] != sheets[1]:
                return VALUE
            if area.top > area.bottom or area.left > area.right:
                return NULL
            at.runtime.reads.setdefault(at.number, []).append(area)
            return at.runtime.range(area)

        return combine

    def spilled_range(self, anchor: Node, mode: Mode, whole: bool) -> Part:
        span = self.span(anchor)
        if span is None:
            return self.give_up(tr("# follows something other than a cell"))
        cell = span.seen_from(self.place.row)
        area = self.scope.array_at(cell.sheet, cell.top, cell.left)
        self.shape.functions.add("ANCHORARRAY")
        if area is None:
            return constant(self.literal(REF))
        return self.cells(Span(area.sheet, area.top, True, area.left, area.bottom, True, area.right), mode, whole)


@lru_cache(maxsize=4096, typed=True)
def constant(value: Value) -> Part:
    return lambda at: value


@lru_cache(maxsize=50_000)
def _cell(number: int, on_own_sheet: bool, row_fixed: bool) -> Part:
    if on_own_sheet:
        return (
            (lambda at: at.runtime[at.origin + number])
            if row_fixed
            else lambda at: at.runtime[at.origin + number + at.row]
        )
    return (lambda at: at.runtime[number]) if row_fixed else lambda at: at.runtime[number + at.row]


def is_one_cell(span: Span) -> bool:
    return span.left == span.right and span.top == span.bottom and span.top_fixed == span.bottom_fixed
