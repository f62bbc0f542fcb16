"""The formula engine: a formula is parsed, translated into a `Shape`, and calculated in a `Runtime`.

Nothing outside this package imports formualizer.
"""

from functools import partial
from typing import Any

from tsjxl._language import tr
from tsjxl.functions import Outcome
from tsjxl.workbook.cells import ErrorValue
from tsjxl.workbook.engine._formualizer import parse, tokens
from tsjxl.workbook.engine.references import Defined, Place, resolve
from tsjxl.workbook.engine.runtime import Frame, Layout, Runtime, compare
from tsjxl.workbook.engine.scope import Name, Scope
from tsjxl.workbook.engine.shape import Shape, Span
from tsjxl.workbook.engine.syntax import (
    Application,
    Array,
    Constant,
    Corner,
    FormulaError,
    Node,
    Operation,
    Reference,
    corners,
    nodes_in,
    split_qualifier,
    with_parts_shared,
)
from tsjxl.workbook.engine.translate import translate
from tsjxl.workbook.engine.trial import Trial
from tsjxl.workbook.engine.values import CIRCULAR, NOT_IMPLEMENTED, item
from tsjxl.workbook.engine.vocabulary import function_name, seems_ours

__all__ = [
    "CIRCULAR",
    "NOT_IMPLEMENTED",
    "Application",
    "Array",
    "Constant",
    "Corner",
    "Defined",
    "FormulaError",
    "Name",
    "Node",
    "Operation",
    "Place",
    "Reference",
    "Scope",
    "Shape",
    "Span",
    "Trial",
    "compare",
    "corners",
    "evaluate_formula",
    "function_name",
    "item",
    "nodes_in",
    "parse",
    "resolve",
    "seems_ours",
    "split_qualifier",
    "tokens",
    "with_parts_shared",
]


def evaluate_formula(text: str) -> Outcome:
    """Calculate one formula that refers to no cell. It raises `FormulaError` if that cannot be done.

    The outcome carries the problems and warnings of every call in it, even of one that IFERROR hides. An error value
    always comes with a problem.

    >>> evaluate_formula("=ROUND(EYT_FE(25, 0.309), 1)").value
    19.0
    """
    text = text.strip().removeprefix("=").strip()
    if not text:
        raise FormulaError(tr("the formula is empty"))
    shape = translate(text, Place(0, 1, 1, 1, 1), Scope(("",)), "array")
    if shape.obstacle:
        raise FormulaError(shape.obstacle)
    if not shape.functions & {"LET", "LAMBDA"}:
        _refuse_references(parse(text))
    if shape.reads:
        raise FormulaError(tr("there are no cells to refer to here"))
    runtime = Runtime(Layout({}, {}, hidden_rows=(set(),)))
    runtime.settle(partial(runtime.run, shape.run), Frame(runtime, 1, 1, shape))
    if runtime.obstacles:
        raise FormulaError(runtime.obstacles[1])
    rows: list[list[Any]] = [
        [0.0 if value in (None, 0) and value is not False else value for value in row] for row in runtime.arrays[1]
    ]
    errors = [value for row in rows for value in row if type(value) is ErrorValue]
    outcomes = [outcome for _, outcome in dict(sorted(runtime.calls.get(1, {}).items())).values()]
    causes = [outcome for outcome in outcomes if outcome.problems and not outcome.inherited] or outcomes
    problems = [problem for outcome in causes for problem in outcome.problems]
    problems = problems or [tr("the formula gives {error}", error=error) for error in errors]
    warnings = (warning for outcome in outcomes for warning in outcome.warnings)
    rows = [[str(value) if type(value) is ErrorValue else value for value in row] for row in rows]
    value = rows[0][0] if len(rows) == len(rows[0]) == 1 else rows
    return Outcome(value, tuple(dict.fromkeys(problems)), tuple(dict.fromkeys(warnings)))


def _refuse_references(formula: Node) -> None:
    for node in nodes_in(formula):
        if isinstance(node, Reference):
            raise FormulaError(
                tr('{name} is a cell or a name, and there are none here; text goes in "double quotes"', name=node.text)
            )
