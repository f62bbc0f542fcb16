"""The line of numbers under an equation: a text formula, compiled from the equation's own text.

An input stands in it as typed. An earlier result stands as it is printed above, or with as few more decimals as it
takes for a calculator to give the value beside the line. A cell beside the page finds how many, by trying.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from tsjxl.calc import Number, Text
from tsjxl.equations import ABSENT, OTHERWISE, WHEN, symbols_in
from tsjxl.equations.notation import SYMBOL, branches, rewritten, rounding_in_words
from tsjxl.methods import Check, Input, Step
from tsjxl.sheets.equations import Scope, formula, literal

_TRIED, _PLENTY = (0, 1, 2, 4), 7  # more decimals
_TO_BE_TRIED = '"?"'  # stands for each of those, so that an equation is turned into a formula only once
_ANY_DECIMALS = re.compile(rf"(\d+)\+{re.escape(_TO_BE_TRIED)}")
_LIVE = "\0"  # stands before and after each formula in a line
_OPPOSITE = {"<": "≥", "≤": ">", ">": "≤", "≥": "<", "=": "≠", "≠": "="}
_RELATION = re.compile(r" ([<≤>≥=≠]) ")
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_MOST_PLIES = 9  # for which a sum is given room, if its table is still to come


class Substitution(NamedTuple):
    """`lines` are the sheet's, by symbol. The scope may still be incomplete when only a `sample` is asked for."""

    lines: Mapping[str, Input | Step | Check]
    scope: Scope

    def has_rounded_operands(self, equation: str) -> bool:
        operands = (symbol for _, value in branches(equation) for symbol in symbols_in(value))
        return any(self._digits(symbol) is not None for symbol in operands)

    def more_decimals(self, step: Step) -> str:
        """The formula of how many."""
        assert step.digits is not None
        decimals = _decimals(step.symbol, step.digits, "0")
        wanted = formula(f"ROUND({step.symbol}, {decimals})", self.scope)
        cases = [(test, f"ROUND({self._trial(value)}, {decimals})") for test, value in branches(step.equation)]
        equation = "\n".join(test + WHEN + value if test else OTHERWISE + value for test, value in cases)
        pieces = _ANY_DECIMALS.split(formula(equation, self.scope))
        text = str(_PLENTY)
        for more in reversed(_TRIED):
            trial = "".join([str(int(piece) + more) if n % 2 else piece for n, piece in enumerate(pieces)])
            text = f"IF(IFERROR({trial}={wanted},FALSE),{more},{text})"
        return f"IF(ISNUMBER({self.scope.reference(step.symbol)}),{text},0)"

    def line(self, step: Step, more: str) -> str:
        """The case that applies, with numbers. `more` is the symbol or the count of the further decimals."""
        value = self.scope.reference(step.symbol)
        text = self._by_case(step.equation, lambda n, part: "= " + self._shown(part, more))
        exists = f"OR(ISNUMBER({value}),{value}={literal(ABSENT)})" if step.may_not_exist else f"ISNUMBER({value})"
        return f'IFERROR(IF({exists},{text}," ")," ")'

    def reasons(self, equation: str) -> str:
        """For a result in words: the comparisons that chose it, with those of the cases that it passed over."""
        tests = [test for test, _ in branches(equation)]
        text = self._by_case(equation, lambda n, _: self._compared(" かつ ".join(filter(None, tests[: n + 1]))))
        return f'IFERROR({text}," ")'

    def comparisons(self, condition: str) -> str:
        """Each comparison of a condition, with the sign that is true of its numbers."""
        return f'IFERROR({self._by_case(condition, lambda _, part: self._compared(part))}," ")'

    def sample(self, texts: Sequence[str], *, comparing: bool = False) -> str:
        """About the longest that the line of any of the texts will be."""

        def symbol(name: str) -> str:
            digits = self._digits(name.partition("[")[0])
            return "0000" if digits is None else "0" * (9 if digits < 0 else max(digits + 3, 6))

        def call(name: str, arguments: list[str], _: str) -> str | None:
            if name in ("Σ", "min", "max") and len(arguments) == 1:
                column = self.scope.places.get(arguments[0])
                return " + ".join([symbol(arguments[0])] * ((column and column.rows) or _MOST_PLIES))
            if name == "Σ_below":
                return call("Σ", arguments, "")
            return symbol(arguments[0]) if name in ("INDEX", "Σ_above", "prev", "count") else None

        parts = ("、".join(self._numeric_comparisons(text)) if comparing else f"= {text}" for text in texts)
        return max((_spaced(rewritten(part, symbol, call)) for part in parts), key=len, default="")

    def _by_case(self, equation: str, line: Callable[[int, str], str]) -> str:
        text = ""
        for n, (test, part) in reversed(list(enumerate(branches(equation)))):
            own = _concatenated(line(n, part))
            text = f"IF({formula(test, self.scope)},{own},{text})" if test else own
        return text

    def _numeric_comparisons(self, condition: str) -> list[str]:
        def is_of_words(part: str) -> bool:
            line = self.lines.get(_RELATION.split(part)[0])
            return '"' in part or (isinstance(line, Input) and not isinstance(line.quantity, Number))

        parts = (_balanced(part) for part in re.split(" かつ | または ", condition))
        return list(dict.fromkeys(part for part in parts if _RELATION.search(part) and not is_of_words(part)))

    def _compared(self, condition: str) -> str:
        """A comparison that fails is shown by its first link that does, with the opposite sign."""
        written = []
        for comparison in self._numeric_comparisons(condition):
            parts = _RELATION.split(comparison)
            text = _concatenated(" ".join(part if n % 2 else self._shown(part, "1") for n, part in enumerate(parts)))
            for left, sign, right in reversed(list(zip(parts[::2], parts[1::2], parts[2::2], strict=False))):
                failed = _concatenated(f"{self._shown(left, '1')} {_OPPOSITE[sign]} {self._shown(right, '1')}")
                text = f"IF({formula(f'{left} {sign} {right}', self.scope)},{text},{failed})"
            written.append(_live(text))
        return "、".join(written) or " "

    def _shown(self, text: str, more: str) -> str:
        def number(name: str) -> str:
            symbol = name.partition("[")[0]
            digits = self._digits(symbol)
            cell = formula(name, self.scope)
            if digits is None:
                value = cell
            elif digits >= 0:
                value = f"ROUND({cell},{formula(_decimals(name, digits, more), self.scope)})"
            else:
                mantissa = formula(f"ROUND({name}/10^{_exponent(name)}, {-digits} + {more})", self.scope)
                return f'"("&{mantissa}&"E"&{formula(_exponent(name), self.scope)}&")"'
            return f'IF({cell}<0,"(−"&-{value}&")",{value})' if self._is_signed(symbol) else value

        def listed(items: Sequence[str], between: str) -> str:
            """Those that are numbers."""
            if not any(map(self._may_be_text, items)):
                return between.join(self._shown(item, more) for item in items)
            parts = []
            for item in items:
                part = _concatenated(between + self._shown(item, more))
                parts.append(
                    f'IF(ISNUMBER({formula(item, self.scope)}),{part},"")' if self._may_be_text(item) else part
                )
            if all(map(self._may_be_text, items)):
                count = formula(f"COUNT({', '.join(items)})", self.scope)
                parts.append(f'IF({count}=0,"{between}0","")')
            return _live(f"MID({'&'.join(parts)},{len(between) + 1},999)")

        def call(name: str, arguments: list[str], _: str) -> str | None:
            whole = f"{name}({', '.join(arguments)})"
            if name in ("min", "max"):
                return f"{name}({listed(self._items(name, arguments), ', ')})"
            if name in ("Σ", "Σ_above", "Σ_below", "prev"):
                items = self._items(name, arguments)
                terms = listed(items, " + ") if items else "0"
                return terms if whole == text or len(items) < 2 else f"({terms})"
            if name == "abs":
                return f"|{self._shown(arguments[0], more)}|"
            return _live(formula(whole, self.scope)) if name in ("INDEX", "count") else None

        parts = rounding_in_words(rewritten(text, lambda name: _live(number(name)), call)).split(_LIVE)
        return _LIVE.join(part if n % 2 else _spaced(part) for n, part in enumerate(parts))

    def _trial(self, text: str) -> str:
        """The equation, on its operands as the line would show them with `_TO_BE_TRIED` more decimals."""

        def number(name: str) -> str:
            digits = self._digits(name.partition("[")[0])
            return name if digits is None else f"ROUND({name}, {_decimals(name, digits, _TO_BE_TRIED)})"

        def call(name: str, arguments: list[str], _: str) -> str | None:
            if name in ("min", "max", "Σ", "Σ_above", "Σ_below", "prev"):
                function, nothing = {"min": ("MIN", "1e99"), "max": ("MAX", "−1e99")}.get(name, ("SUM", "0"))
                items = [
                    f"IF(ISNUMBER({item}), {number(item)}, {nothing})" if self._may_be_text(item) else self._trial(item)
                    for item in self._items(name, arguments)
                ]
                return f"{function}({', '.join(items)})" if items else "0"
            return f"{name}({', '.join(arguments)})" if name in ("INDEX", "count") else None

        return rewritten(text, number, call)

    def _items(self, function: str, arguments: list[str]) -> list[str]:
        """What a function runs over: its arguments, or cells of the column that is its only one."""
        if len(arguments) > 1:
            return arguments
        rows, here = self.scope.places[arguments[0]].rows, self.scope.within or 0
        cells = [f"{arguments[0]}[{n + 1}]" for n in range(rows)] if rows else arguments
        return {"Σ_above": cells[:here], "Σ_below": cells[here + 1 :], "prev": cells[:here][-1:]}.get(function, cells)

    def _digits(self, symbol: str) -> int | None:
        """None for what is not rounded in print."""
        line = self.lines.get(symbol)
        return line.digits if isinstance(line, Step) else 3 if isinstance(line, Check) else None

    def _may_be_text(self, item: str) -> bool:
        line = self.lines.get(item)
        if line is None:
            return bool(re.fullmatch(rf"{SYMBOL}\[\d+\]", item))
        return bool(line.used_if) or (isinstance(line, Step) and (line.may_not_exist or not _is_numeric(line.equation)))

    def _is_signed(self, symbol: str) -> bool:
        line = self.lines.get(symbol)
        if isinstance(line, Input):
            quantity = line.quantity
            if isinstance(quantity, Text):
                return False
            values = (
                [quantity.low] if isinstance(quantity, Number) else [*quantity.values, *(line.words or {}).values()]
            )
            return any(not isinstance(value, str) and value < 0 for value in values)
        if line is None or not line.equation:
            return True
        # A result that merely rests on a difference is a length or a strength, and is taken to be positive.
        return any("−" in value or "ln(" in value for _, value in branches(line.equation) if "max(0," not in value[:6])


def _is_numeric(equation: str) -> bool:
    """Whether each case is arithmetic, which cannot pass on a text."""
    return bool(equation) and not any(re.fullmatch(rf'{SYMBOL}|".*"', value) for _, value in branches(equation))


def _exponent(name: str) -> str:
    return f"INT(LOG10(MAX(ABS({name}), 1e-99)))"


def _decimals(name: str, digits: int, more: str) -> str:
    total = str(abs(digits) + int(more)) if more.isdigit() else f"{abs(digits)} + {more}"
    return total if digits >= 0 else f"{total} − {_exponent(name)}"


def _live(text: str) -> str:
    return _LIVE + text + _LIVE


def _spaced(text: str) -> str:
    text = re.sub(r"\^(\d+)(?![\d.])", lambda power: power[1].translate(_RAISED), text)
    return text.replace("·", " × ").replace('"', "")


def _concatenated(line: str) -> str:
    return "&".join(part if n % 2 else literal(part) for n, part in enumerate(line.split(_LIVE)) if part)


def _balanced(part: str) -> str:
    """A comparison without the brackets that grouped it with others."""
    while part.count("(") > part.count(")"):
        part = part[1:]
    while part.count(")") > part.count("("):
        part = part[:-1]
    return part
