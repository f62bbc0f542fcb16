"""An OK or NG that is typed beside a ratio or a capacity which no formula judges.

Bad: =C2/D2 in E2, and OK typed in F2.
Good: a typed ○ in a column 確認, beside a verdict that is a formula.
"""

import re
from collections import defaultdict
from collections.abc import Iterator

from tsjxl._language import tr
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding, shown
from tsjxl.check.neighbours import stride_of
from tsjxl.check.words import folded, has_an_ok, is_bare_verdict, says_ok
from tsjxl.workbook import Cell, Value, cell_number, numbered_cell

_BELOW = 2
_LONGEST = 40
_ENDS_IN_OK = re.compile(r"(?:^|[\s:→⇒…、∴・]|よって|ので|より|[\d)])o\.?k\W*(?:である|です|とする)?\W*$")
_FACTOR = re.compile(r"[\d(（]|[A-Za-zα-ω]\w?$")


def typed_verdict(evidence: Evidence) -> Iterator[Finding]:
    typed = _typed_verdicts(evidence) if evidence.runs else {}
    found: dict[int, Value] = {}
    overloaded = set()
    for run in evidence.runs:
        analysis = evidence.analyser.of_run(run)
        if not (analysis and analysis.quantity and analysis.quantity.sign) or run.first.sheet not in typed:
            continue
        for cell in run.cells if evidence.home_made.tested.share_of(run) < len(run.cells) else ():
            if type(cell.value) is float and not _is_judged(evidence, cell):
                found |= dict(_beside(evidence, cell, typed[cell.sheet]))
                if analysis.makes_a_ratio and analysis.quantity.role == "ratio" and cell.value > 1:
                    overloaded.add(cell.sheet)
    # On a sheet that judges nothing, a typed OK is for its ratios wherever it stands.
    for sheet in overloaded - {numbered_cell(n)[0] for n in found} - {cell.sheet for cell in evidence.decisions}:
        numbers = (cell_number(sheet, row, column) for row, columns in typed[sheet].items() for column in columns)
        found |= {n: text for n in numbers if says_ok(str(text := evidence.recalculation.runtime[n])) and str(text)[1:]}
    found |= {cell.number: cell.value for cell in _unconditional(evidence)}
    for number, text in found.items():
        message = tr("{text} is typed, not calculated, and no formula judges the value beside it", text=shown(text))
        yield evidence.finding(number, "unsupported", message)


def _unconditional(evidence: Evidence) -> Iterator[Cell]:
    """=TEXT(E2,"0.00")&" < 1.0 OK" and =IF(E2="","","OK") show an OK whatever E2 is."""
    analyser = evidence.analyser
    for run in evidence.runs:
        shape = run.first.shape
        if run in evidence.deciding or len(shape.comparisons) > shape.blank_tests or not has_an_ok(shape):
            continue
        for cell in run.cells if analyser.of_run(run) else ():
            shown_values = [a for a in evidence.reads(cell) if a[1:3] == a[3:] and analyser.quantity_in(a)]
            unread = any(not evidence.home_made.tested.holds(a.sheet, a.top, a.left) for a in shown_values)
            if unread and type(cell.value) is str and says_ok(cell.value):
                yield cell


def _typed_verdicts(evidence: Evidence) -> dict[int, dict[int, list[int]]]:
    """Their columns, by sheet and row. ="OK" is as good as typed."""
    places = [
        (sheet, row, column)
        for sheet, content in enumerate(evidence.book.sheets)
        for column, values in content.constants.items()
        if (words := {text for text in set(values.values()) if type(text) is str and _concludes(text)})
        for row, value in values.items()
        if value in words
    ]
    fixed = (run for run in evidence.runs if not (run.first.shape.reads or run.first.shape.calls))
    places += [(c.sheet, c.row, c.column) for run in fixed for c in run.cells if is_bare_verdict(str(c.value))]
    typed: dict[int, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
    for sheet, row, column in places:
        typed[sheet][row].append(column)
    return typed


def _concludes(text: str) -> bool:
    """A bare verdict, or a short line that ends in an OK."""
    return is_bare_verdict(text) or (len(text) <= _LONGEST and bool(_ENDS_IN_OK.search(folded(text))))


def _is_judged(evidence: Evidence, cell: Cell) -> bool:
    tested, areas = evidence.home_made.tested, evidence.reads(cell)
    shown_again = areas and not cell.shape.calls and all(tested.holds(a.sheet, a.top, a.left) for a in areas)
    return cell in tested or bool(shown_again)


def _marks_something_else(evidence: Evidence, cell: Cell, number: int) -> bool:
    """A ○, a × or a remark in a list of capacities, unless it follows directly on a capacity and an unused demand."""
    values, analysis = evidence.recalculation.runtime, evidence.analyser.of_cell(cell)
    text, (sheet, row, column) = str(values[number]), numbered_cell(number)
    if (text[1:] and is_bare_verdict(text)) or not (
        analysis and analysis.quantity and analysis.quantity.role == "resistance"
    ):
        return False
    line = [cell_number(sheet, row, each) for each in range(1, column + 1)]
    near = (*line, cell.number - 1, cell.number + 1, cell.number + 2)
    has_a_demand = any(
        type(values.get(n)) is float and not any(evidence.dependents.of(n)) for n in near if n != cell.number
    )
    return not has_a_demand or any(values.get(n) is None and values.get(n - row + 1) for n in line[cell.column :])


def _goes_unjudged(evidence: Evidence, cell: Cell, row: int) -> bool:
    """Whether no verdict covers what stands in that row, under the cell."""
    at = cell.sheet, row, cell.column
    is_a_number = type(evidence.recalculation.runtime.get(cell_number(*at))) is float
    return not evidence.decisions or (is_a_number and not evidence.basis.holds(*at))


def _beside(evidence: Evidence, cell: Cell, typed: dict[int, list[int]]) -> Iterator[tuple[int, Value]]:
    values = evidence.recalculation.runtime
    right = [(cell.row, column) for column in typed.get(cell.row, ()) if column > cell.column]
    below = [
        (row, cell.column) for row in range(cell.row + 1, cell.row + _BELOW + 1) if cell.column in typed.get(row, ())
    ]
    # "< Py … OK" in the line of the demand, under that of the capacity.
    lines = (row for row in (cell.row + 1, cell.row + _BELOW) if row in typed and _goes_unjudged(evidence, cell, row))
    near = ((row, column) for row in lines for column in typed[row])
    below += [at for at in near if at[1] > cell.column and str(values[cell_number(cell.sheet, *at)])[1:]]
    for row, column in right + below:
        number = cell_number(cell.sheet, row, column)
        stride = stride_of(values.get(cell_number(cell.sheet, row, each)) for each in range(1, column + 1))
        after = (values.get(cell_number(cell.sheet, row, column + step)) for step in range(1, stride + 1))
        following = next((value for value in after if value is not None), None)
        times = values[number] == "×" and following is not None and bool(_FACTOR.match(str(following)))
        # A switch that a formula reads, other than to count it, is an input.
        if not (times or _marks_something_else(evidence, cell, number)) and not any(
            dependent.shape.calls or evidence.analyser.of_cell(dependent)
            for dependent in evidence.dependents.of(number)
        ):
            yield number, values[number]
