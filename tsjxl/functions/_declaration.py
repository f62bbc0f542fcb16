"""A worksheet function: its help, and the one path by which every host evaluates it."""

from contextlib import suppress
from typing import Any, Literal, NamedTuple

from tsjxl._language import later, tr
from tsjxl.calc import NO_UNIT, REQUIRED, Argument, InputError, collected_cautions, shown
from tsjxl.calc.named import Rule
from tsjxl.functions._cells import (
    WRONG_KIND,
    WRONG_SIZE,
    cells_in,
    is_error,
    range_value,
    single_value,
    takes_range,
    unwrapped,
)


class Outcome(NamedTuple):
    """What a call gives.

    `value` is a number, text, an error's text such as "#NUM!", or rows of those. `problems` says why for each error.
    `inherited` is true when every error was only passed on from an argument.
    """

    value: Any
    problems: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    inherited: bool = False


def inherited_error(name: str, error: str) -> Outcome:
    """The outcome of a call whose argument `name` holds an error."""
    return Outcome(error, (tr("{name} holds the error {error}", name=name, error=error),), (), True)


class Function(Rule):
    """One worksheet function: a rule, with its help and its way of reading cells."""

    @classmethod
    def of(cls, rule: Rule) -> "Function":
        function = cls.__new__(cls)
        vars(function).update(vars(rule))
        return function

    def help(self, language: Literal["en", "ja"]) -> str:
        text = self.ja if language == "ja" else self.en
        return text if self.unit == NO_UNIT else f"{text} [{self.unit}]"

    def argument_help(self, argument: Argument, language: Literal["en", "ja"]) -> str:
        quantity = argument.quantity
        unit = "" if quantity.unit == NO_UNIT else f" [{quantity.unit}]"
        if language == "ja":
            text, optional, default = f"{quantity.ja}{unit}：{quantity.allowed_ja}", "。省略可", "。省略時 "
        else:
            text, optional, default = f"{quantity.en}{unit}: {quantity.allowed}", ". Optional", ". Default "
        if argument.required:
            return text
        if argument.default is None and quantity.omitted:
            return text + default + quantity.omitted[language == "ja"]
        return text + (optional if argument.default is None else default + shown(argument.default))

    @property
    def example_formula(self) -> str:
        """The example as it is typed in a cell, without the equals sign."""
        return f"{self.name}({','.join(map(literal, self.example))})"

    def evaluate(self, *cells: Any) -> Outcome:
        """Call the function with what the cells hold. It never raises.

        An omitted or empty argument is None, an error is its text, and a range is a sequence of rows.
        """
        if len(cells) > len(self.arguments):
            problem = tr(
                "{function} takes at most {most} arguments; got {count}",
                function=self.name,
                most=len(self.arguments),
                count=len(cells),
            )
            return Outcome(WRONG_KIND, (problem,))
        given = [cell if type(cell) is float else unwrapped(cell) for cell in cells]
        given += [None] * (len(self.arguments) - len(given))
        if list in map(type, given) and not self.spills:
            columns = [
                position
                for position, argument in enumerate(self.arguments)
                if type(given[position]) is list and not takes_range(argument)
            ]
            if columns:
                return self._evaluate_each(given, columns)
        return self._evaluate_once(given, given)

    def _evaluate_once(self, given: list[Any], prepared: list[Any]) -> Outcome:
        """`prepared` is `given`, perhaps with some of its ranges already converted."""
        cautions: list[str] = []
        token = collected_cautions.set(cautions)
        try:
            return Outcome(self.value(*map(_value_for, self.arguments, prepared)), (), tuple(cautions))
        except InputError as error:
            return self._passed_on(given) or Outcome(WRONG_KIND if error.wrong_kind else WRONG_SIZE, (str(error),))
        except Exception as error:  # xlwings would put the traceback in the cell, where text outranks every number
            problem = tr("{function} has no answer for these inputs: {error!r}", function=self.name, error=error)
            return Outcome(WRONG_SIZE, (problem,))
        finally:
            collected_cautions.reset(token)

    def _passed_on(self, given: list[Any]) -> Outcome | None:
        for argument, cell in zip(self.arguments, given, strict=True):
            for error in filter(is_error, cells_in(cell)):
                return inherited_error(argument.quantity.named(argument.name), error)
        return None

    def _evaluate_each(self, given: list[Any], columns: list[int]) -> Outcome:
        """One result for each cell of the ranges given to single-value arguments."""
        shapes = {position: (len(given[position]), len(given[position][0])) for position in columns}
        height, width = max(shapes.values())
        for position, shape in shapes.items():
            if shape != (height, width) and not (width == 1 and shape == (1, height)):
                argument = self.arguments[position]
                allowed = tr("one cell, or {height} × {width} cells like the other range", height=height, width=width)
                return Outcome(
                    WRONG_KIND, (str(argument.quantity.refuse(argument.name, shape[0] * shape[1], allowed)),)
                )
        outcomes = []
        row, prepared = list(given), list(given)
        for position, argument in enumerate(self.arguments):
            if type(given[position]) is list and position not in columns:
                with suppress(InputError):  # then each row meets it again, and reports it
                    prepared[position] = range_value(argument, given[position])
        for values in zip(*(cells_in(given[position]) for position in columns), strict=True):
            for position, value in zip(columns, values, strict=True):
                row[position] = prepared[position] = value
            outcomes.append(self._evaluate_once(row, prepared))
        placed = later("row {number}: {text}") if width == 1 else later("item {number}: {text}")
        numbered = list(enumerate(outcomes, 1))
        failures = [outcome for outcome in outcomes if outcome.problems]
        return Outcome(
            [
                [outcome.value for outcome in outcomes[start : start + width]]
                for start in range(0, len(outcomes), width)
            ],
            tuple(tr(placed, number=number, text=text) for number, outcome in numbered for text in outcome.problems),
            tuple(tr(placed, number=number, text=text) for number, outcome in numbered for text in outcome.warnings),
            bool(failures) and all(outcome.inherited for outcome in failures),
        )


def _value_for(argument: Argument, cell: Any) -> Any:
    if type(cell) is float:
        return cell
    value = None if cell is None else range_value(argument, cell) if type(cell) is list else single_value(cell)
    return argument.default if value is None and argument.default is not REQUIRED else value


def literal(value: Any) -> str:
    """A value as it is written in a formula."""
    if isinstance(value, list | tuple):
        rows = value if isinstance(value[0], list | tuple) else [value]
        return "{" + ";".join(",".join(map(literal, row)) for row in rows) + "}"
    if isinstance(value, str):
        return '"' + value.replace('"', '""') + '"'
    return "" if value is None else f"{value:.15g}"
