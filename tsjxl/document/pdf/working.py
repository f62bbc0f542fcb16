"""One line of a calculation as a reviewer follows it: the case that applies, its equation, and then its numbers."""

import ast
from collections.abc import Iterator, Sequence
from typing import Any

from tsjxl.document.pdf import mathematics
from tsjxl.document.pdf.markup import Content, Markup, call, joined, prose
from tsjxl.document.pdf.mathematics import Math, Notation, led, number, row, shown, sign, symbol, words
from tsjxl.document.ratio_maps import ratio_text
from tsjxl.document.wording import JAPANESE, Wording
from tsjxl.equations import NOT_APPLICABLE, Column, Symbols, evaluate, failed, parsed, symbol_of, symbols_in, text_of
from tsjxl.methods import DURATION, Calculation, Check, Input, PlySteps, Step

ROOM = 35.6  # ems of mathematics in a line of the column of equations
_OPPOSITE = {ast.Eq: ast.NotEq, ast.NotEq: ast.Eq, ast.Lt: ast.GtE, ast.LtE: ast.Gt, ast.Gt: ast.LtE, ast.GtE: ast.Lt}
_OF_A_COLUMN = ("Σ", "Σ_above", "Σ_below", "prev", "count", "min", "max")
_MORE_DECIMALS = (0, 1, 2, 4, 7)
_MOST_REASONS = 3


def figure(value: Any, digits: int | None, separator: str = ",") -> str:
    """Negative `digits` are those of a mantissa. With none, a number stands as it was typed.

    >>> figure(1234.5, 0), figure(1234.5, -2), figure(0.85, None), figure(-0.001, 1)
    ('1,235', '1.23e+03', '0.85', '0.0')
    """
    if type(value) is not float:
        return str(value)
    if digits is None:
        return f"{value:{separator}.10g}"
    value *= 1 + 1e-13  # a half is rounded up, as in the workbook
    return f"{value:.{-digits}e}" if digits < 0 else f"{value:z{separator}.{digits}f}"


def is_named_in_words(name: str) -> bool:
    """As a choice such as 期間 is, which has no symbol to print."""
    return bool(JAPANESE.match(name))


class Working:
    def __init__(self, calculation: Calculation, say: Wording) -> None:
        self.values, self.say, method = calculation, say, calculation.method
        of_plies = (step for block in method.blocks if isinstance(block, PlySteps) for step in block.steps)
        self.lines: dict[str, Input | Step | Check] = {
            **method.inputs,
            **method.lines,
            **{s.symbol: s for s in of_plies},
        }
        self._symbols = Notation(self._as_symbol, "·", self._applying, (say("かつ", "and"), say("または", "or")))

    def applies(self, name: str) -> bool:
        value = self.values[name]
        return any(each != NOT_APPLICABLE for each in value) if type(value) is Column else value != NOT_APPLICABLE

    def case(self, equation: str, ply: int | None = None) -> tuple[ast.expr, list[ast.Compare]]:
        """The case that applies, and the comparisons that decide it, each turned so that it is true."""
        node, reasons = parsed(equation), list[ast.Compare]()
        while isinstance(node, ast.IfExp):
            holds = self._is_true(node.test, ply)
            reasons += self._deciding(node.test, holds, ply)
            node = node.body if holds else node.orelse
        return node, reasons

    def read_by(self, name: str) -> set[str]:
        """The symbols that a line's printed working holds."""
        line, value = self.lines.get(name), self.values[name]
        if not isinstance(line, Step | Check):
            return set()
        plies = range(len(value)) if type(value) is Column else [None]
        return {each for ply in plies for each in self.read_in(line.equation or line.call, ply)}

    def read_in(self, equation: str, ply: int | None = None) -> set[str]:
        node, reasons = self.case(equation, ply)
        return {each for part in (node, *reasons) for each in symbols_in(text_of(part))}

    def result(self, name: str, ply: int | None = None) -> Content:
        line, value = self.lines[name], self.values[name]
        value = value if ply is None else value[ply]
        if failed(value):
            return call("doubtful", self.say("計算不能", "error"))
        if isinstance(line, Check):
            return ratio_text(value)
        if isinstance(value, str) or (is_named_in_words(name) and name in self.values.words):
            return "–" if value == NOT_APPLICABLE else self.say.term(self._word(name, value))
        text = figure(value, self._digits(name))
        return shown(number(text)) if "e" in text else text.replace("-", "−")

    def equation(self, line: Step | Check) -> Content:
        """`N_a = k·N_u = 0.667 × 372.6`, on as many lines as it takes."""
        is_a_word = isinstance(self.values[line.symbol], str) and getattr(line, "digits", 0) is None
        name = [] if is_a_word else [symbol(line.symbol)]
        if isinstance(line, Step) and (line.words or not line.equation):
            return joined([*map(shown, name), prose(self.say.term(line.words))], self.say("：", ": "))
        node, reasons = self.case(line.equation)
        if is_a_word:
            return self._choice(node) or joined(self._facts(reasons, numbers=True), self.say("、", ", "))
        if isinstance(node, ast.Constant) and not reasons:
            return shown(name[0])
        first = self._chain(name[0], self._symbols.pieces(node, ROOM - 4))
        numbers = self._numbers(self._decimals(line, node))
        second = led(sign("="), numbers.pieces(node, ROOM - 3))
        # The result is beside it, so one number is not worth repeating.
        if not symbols_in(text_of(node)) or numbers.leaf(node) or numbers.whole(node).code.replace(".", "").isdigit():
            second = []
        parts: list[Content] = [*map(shown, first)]
        if second and sum(part.width for part in first + second) > ROOM:
            fits = sum(part.width for part in second) <= ROOM - 2
            second = [row(*second)] if fits else second
            parts += [] if fits else [Markup("linebreak()")]
        parts += map(shown, second)
        return call("equation", *parts, *self._because(reasons))

    def of_plies(self, step: Step) -> Content:
        """Each case that some ply takes. The numbers are in the table of plies."""
        if step.words:
            return joined([shown(symbol(step.symbol)), prose(self.say.term(step.words))], self.say("：", ": "))
        node, parts = parsed(step.equation), list[Content]()
        taken = [self.case(step.equation, ply)[0] for ply in range(len(self.values[step.symbol]))]
        while True:
            value = node.body if isinstance(node, ast.IfExp) else node
            if value in taken:
                pieces = self._symbols.pieces(value, ROOM - 4)
                parts += map(shown, self._chain(Math("quad", 1) if parts else symbol(step.symbol), pieces))
                if isinstance(node, ast.IfExp):
                    parts.append(self._aside([*map(shown, self._symbols.pieces(node.test, ROOM - 4))]))
                elif len(set(taken)) > 1:
                    parts.append(self._aside([self.say("それ以外", "otherwise")]))
            if not isinstance(node, ast.IfExp):
                return call("equation", *parts)
            node = node.orelse

    def condition(self, text: str, room: float) -> Content:
        """A limit in symbols, and the numbers of those sides that are not numbers already."""
        node, _ = self.case(text)
        tests = [each for each in ast.walk(node) if isinstance(each, ast.Compare)]
        sides = (side for test in tests if not self._is_of_words(test) for side in (test.left, *test.comparators))
        values = {text_of(side): self._value_of(side) for side in sides if symbols_in(text_of(side))}

        def with_value(part: ast.expr) -> Math | None:
            if isinstance(part, ast.Compare) and self._is_of_words(part):
                return words(self._chosen(part))
            if (
                any(part is side for test in tests for side in (test.left, *test.comparators))
                and text_of(part) in values
            ):
                return row(self._symbols.whole(part), Math(f'thin #small("[{values[text_of(part)]}]")', 3))
            return self._as_symbol(part)

        return call("equation", *map(shown, self._symbols._replace(leaf=with_value).pieces(node, room)))

    def _chain(self, name: Math, pieces: Sequence[Math]) -> list[Math]:
        return [row(name, sign("="), pieces[0]), *pieces[1:]]

    def _aside(self, parts: Sequence[Content]) -> Markup:
        return call("reason", joined([self.say("（", "("), joined(parts, " "), self.say("）", ")")]))

    def _because(self, reasons: Sequence[ast.Compare]) -> list[Content]:
        facts = self._facts(reasons, numbers=False)
        return [self._aside([joined(facts, self.say("、", ", "))])] if facts else []

    def _facts(self, reasons: Sequence[ast.Compare], *, numbers: bool) -> list[Content]:
        """Of a ladder of cases, only the last rungs tell anything."""
        facts: dict[object, Content] = {}
        for test in reasons:
            key: object = text_of(test.left), isinstance(test.ops[0], ast.Lt | ast.LtE)
            if self._is_of_words(test):
                key = text_of(test.left)
            facts.pop(key, None)
            if self._is_of_words(test):
                facts[key] = self._chosen(test)
            else:
                facts[key] = (
                    call("box", self.condition(text_of(test), ROOM)) if numbers else shown(self._symbols.whole(test))
                )
        return list(facts.values())[-_MOST_REASONS:]

    def _choice(self, node: ast.expr) -> Content:
        match node:
            case ast.Call(ast.Name("argmin" | "argmax" as name), arguments):
                among = [shown(self._symbols.whole(a)) for a in self._applying(arguments) if isinstance(a, ast.Name)]
                ja, en = ("最小", "least") if name == "argmin" else ("最大", "greatest")
                return joined([self.say("", f"the {en} of "), joined(among, ", "), self.say(f" のうち{ja}のもの", "")])
        return ""

    def _is_true(self, test: ast.expr, ply: int | None) -> bool:
        return bool(self.values.of(text_of(test), ply) == 1)

    def _deciding(self, test: ast.expr, holds: bool, ply: int | None) -> Iterator[ast.Compare]:
        if isinstance(test, ast.BoolOp):
            agreeing = [each for each in test.values if self._is_true(each, ply) == holds]
            for each in agreeing if isinstance(test.op, ast.And) == holds else agreeing[:1]:
                yield from self._deciding(each, holds, ply)
        elif isinstance(test, ast.Compare) and holds:
            yield test
        elif isinstance(test, ast.Compare):
            for left, relation, right in zip((test.left, *test.comparators), test.ops, test.comparators, strict=False):
                if not self._is_true(ast.Compare(left, [relation], [right]), ply):
                    yield ast.Compare(left, [_OPPOSITE[type(relation)]()], [right])
                    break

    def _is_of_words(self, test: ast.Compare) -> bool:
        if isinstance(test.left, ast.Name) and is_named_in_words(test.left.id) and test.left.id in self.values.words:
            return True
        return any(isinstance(self.values.of(text_of(side)), str) for side in (test.left, *test.comparators))

    def _chosen(self, test: ast.Compare) -> str:
        """What a choice is, which says more than what it is not."""
        names = sorted(symbols_in(text_of(test.left)))
        return self.say.listed([self._said(name) for name in names])

    def _said(self, name: str) -> str:
        value = self.values[name]
        if value == NOT_APPLICABLE:
            return self.say.of(self.lines[name]) + self.say("なし", ": none")
        word = self.say.term(self._word(name, value))
        is_telling = name == DURATION or len(self._word(name, value)) > 2  # unlike なし
        return word if is_telling else self.say.of(self.lines[name]) + self.say("：", ": ") + word

    def _word(self, name: str, value: float | str) -> str:
        """The entry of the drop-down, where the value is a code for it."""
        entries = [word for word, code in self.values.words.get(name, {}).items() if code == value]
        return (
            str(self.values.given[name])
            if self.values.given.get(name) in entries
            else next(iter(entries), figure(value, None))
        )

    def _value_of(self, node: ast.expr) -> str:
        value = self.values.of(text_of(node))
        return "–" if type(value) is not float or failed(value) else f"{float(f'{value:.4g}'):.10g}".replace("-", "−")

    def _applying(self, arguments: Sequence[ast.expr]) -> list[ast.expr]:
        names: dict[ast.expr, Any] = {
            each: self.values[symbol_of(each)] for each in arguments if isinstance(each, ast.Name) and each.id != "π"
        }
        return [each for each in arguments if not isinstance(names.get(each), str)]

    def _digits(self, name: str) -> int | None:
        line = self.lines.get(name)
        return line.digits if isinstance(line, Step) else 3 if isinstance(line, Check) else None

    def _as_symbol(self, node: ast.expr) -> Math | None:
        match node:
            case ast.Name():
                name = symbol_of(node)
                return (
                    words(self.say.of(self.lines[name]))
                    if is_named_in_words(name) and name in self.lines
                    else symbol(name)
                )
            case ast.Constant(str() as text):
                return words(self.say.term(text))
            case ast.Subscript(column, ast.Constant(int() as ply)):
                return symbol(symbol_of(column), str(ply))
            case ast.Call(ast.Name("INDEX"), [ast.Name() as column, *_]):
                return symbol(symbol_of(column))
            case ast.Call(ast.Name(name), [ast.Name() as column]) if name in _OF_A_COLUMN:
                return mathematics.of_a_column(name, symbol_of(column), self.say("層数", "plies"))
        return None

    def _rounded(self, value: Any, name: str, more: int) -> str:
        digits = self._digits(name)
        if digits is None or type(value) is not float:
            return figure(value, None, "")
        text = figure(value, digits + more if digits >= 0 else digits - more, "")
        return text.rstrip("0").rstrip(".") if "." in text and "e" not in text else text

    def _numbers(self, more: int) -> Notation:
        def leaf(node: ast.expr) -> Math | None:
            if not _is_one_value(node):
                return self._as_symbol(node)
            if isinstance(node, ast.Name) and node.id == "π":
                return symbol("π")
            value = self.values.of(text_of(node))
            if type(value) is Column:
                return self._as_symbol(node)
            if type(value) is not float or failed(value):
                return words("?" if failed(value) else self.say.term(str(value)))
            return number(self._rounded(value, _column_or_name(node), more))

        return self._symbols._replace(leaf=leaf, times="×")

    def _decimals(self, line: Step | Check, node: ast.expr) -> int:
        """How many more than are printed above it takes for a calculator to give the result beside the line."""
        equation, value, digits = text_of(node), self.values[line.symbol], self._digits(line.symbol)
        exact = {name: self.values[name] for name in symbols_in(equation)}
        rounded = [name for name, each in exact.items() if type(each) is float and self._digits(name) is not None]
        if any(type(each) is Column for each in exact.values()):
            return 2
        for more in _MORE_DECIMALS if type(value) is float and not failed(value) else ():
            trial = Symbols(exact | {name: float(self._rounded(exact[name], name, more)) for name in rounded})
            trial.words = self.values.words
            if figure(evaluate(equation, trial), digits) == figure(value, digits):
                return more
        return 2


def _is_one_value(node: ast.expr) -> bool:
    match node:
        case ast.Name() | ast.Subscript() | ast.Call(ast.Name("INDEX" | "LEFT" | "MATCH")):
            return True
        case ast.Call(ast.Name(name), [ast.Name()]):
            return name in _OF_A_COLUMN
    return False


def _column_or_name(node: ast.expr) -> str:
    inner = node.args[0] if isinstance(node, ast.Call) else node.value if isinstance(node, ast.Subscript) else node
    return symbol_of(inner) if isinstance(inner, ast.Name) else ""
