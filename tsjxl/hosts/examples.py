"""A workbook that calls every function with its example, by which a host is proved."""

import os
from collections.abc import Callable, Iterator
from math import isclose
from pathlib import Path
from typing import Any, NamedTuple

import xlsxwriter
from xlsxwriter.utility import xl_range

from tsjxl._language import VARIABLE, language, later, tr
from tsjxl.functions import CATALOGUE, Function, Grid, unwrapped

RESULTS = "results"
_INPUTS = "inputs"
_PLANTED = "not calculated"

# An error's text would pass both: text outranks every number, and is no error.
_BAD_INPUTS: tuple[tuple[str, str, Grid], ...] = (
    (later("a verdict on bad input"), 'IF(EYT_FE(-25,0.4)>=1,"OK","NG")', [["#NUM!"]]),
    (later("bad input in one row"), "IF(ISERROR(EYT_FE({25;-25},0.4)),1,2)", [[2.0], [1.0]]),
)


class Example(NamedTuple):
    """`expected` stands from column A of `row`, counted from 1."""

    name: str
    row: int
    expected: Grid
    in_other_languages: tuple[Grid, ...] = ()  # the host's Python need not have been given our language


def write_examples(path: Path) -> list[Example]:
    """The names are bare, as in a template, and every saved value is wrong."""
    with xlsxwriter.Workbook(path, {"strings_to_formulas": False, "strings_to_urls": False}) as book:
        results, inputs = book.add_worksheet(RESULTS), book.add_worksheet(_INPUTS)
        formulas: list[tuple[str, str, list[Grid]]] = []
        top = 0
        for function in CATALOGUE.values():
            references = []
            for grid in map(_grid, function.example):
                for offset, cells in enumerate(grid):
                    inputs.write_row(top + offset, 0, cells)
                references.append(f"{_INPUTS}!{xl_range(top, 0, top + len(grid) - 1, len(grid[0]) - 1)}")
                top += len(grid)
            formulas.append((function.name, f"{function.name}({','.join(references)})", _answers(function)))
        formulas += [(tr(name), formula, [expected]) for name, formula, expected in _BAD_INPUTS]
        examples, row = [], 0
        for name, formula, (expected, *others) in formulas:
            height, width = len(expected), len(expected[0])
            if height == width == 1:
                results.write_formula(row, 0, f"={formula}", None, _PLANTED)
            else:
                results.write_array_formula(row, 0, row + height - 1, width - 1, f"{{={formula}}}", None, _PLANTED)
            examples.append(Example(name, row + 1, expected, tuple(others)))
            row += height
    return examples


def wrong_answers(examples: list[Example], value_at: Callable[[int, int], Any]) -> Iterator[str]:
    """The first wrong cell of each example. `value_at` takes a row and a column, and gives an error as its text."""
    for name, top, expected, others in examples:
        difference = _first_difference(expected, top, value_at)
        if difference and all(_first_difference(other, top, value_at) for other in others):
            got, value = difference
            yield tr("{name} gave {got!r}, not {value!r}", name=name, got=got, value=value)


def _first_difference(expected: Grid, top: int, value_at: Callable[[int, int], Any]) -> tuple[Any, Any] | None:
    for row, values in enumerate(expected, top):
        for column, value in enumerate(values, 1):
            got = value_at(row, column)
            both_numbers = isinstance(value, float) and isinstance(got, float | int)
            if not (isclose(got, value, rel_tol=1e-12) if both_numbers else got == value):
                return got, value
    return None


def _answers(function: Function) -> list[Grid]:
    """To its example: in our own language, and then in each other that makes a difference."""
    answers: list[Grid] = []
    ours = os.environ.get(VARIABLE)
    try:
        for choice in dict.fromkeys((language() or "", "", "en", "ja")):
            os.environ[VARIABLE] = choice
            if (answer := _grid(function.evaluate(*function.example).value)) not in answers:
                answers.append(answer)
    finally:
        if ours is None:
            del os.environ[VARIABLE]
        else:
            os.environ[VARIABLE] = ours
    return answers


def _grid(value: Any) -> Grid:
    cells = unwrapped(value)
    return cells if isinstance(cells, list) else [[cells]]
