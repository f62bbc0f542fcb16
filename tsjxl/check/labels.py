"""The joint and the check that a cell is about, as its sheet names them."""

import re
from bisect import bisect_left
from functools import cache

from tsjxl.check.decisions import Decision
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Verdict, shown
from tsjxl.check.words import folded, is_bare_verdict
from tsjxl.workbook import CheckRatio, Form, Value, cell_name, cell_number

_MARK_HEADING = re.compile(r"符号|記号|部材|部位|接合部|位置|名称|\b(?:mark|joint|member|name|id|label)\b")
_LONGEST = 40
_FEWEST_HEADINGS = 3


class Labels:
    def __init__(self, evidence: Evidence) -> None:
        self._evidence, self._sheets = evidence, evidence.book.sheets
        self._values = evidence.recalculation.runtime
        self._forms = {form.number: form for form in evidence.forms}
        self._headings, self._mark_column = cache(self._heading_rows), cache(self._column_of_marks)
        self._mark_labels = cache(self._labels_of_marks)
        self._runs_across = cache(self._joints_head_the_columns)
        self._unnamed = cache(self._holds_no_text)

    def names(self, sheet: int, row: int, column: int) -> tuple[str, str]:
        if form := self._forms.get(sheet):
            check = _governing(form, row, column)
            return form.mark_of(row), check.name if check else ""
        if self._unnamed(sheet):
            return "", ""
        headings = self._headings(sheet, column)
        if (above := bisect_left(headings, row)) and not self._runs_across(sheet, headings[above - 1], column):
            top, heading = headings[above - 1], self._sheets[sheet].constants[column][headings[above - 1]]
            marks = self._mark_column(sheet, top)
            return _text(self._values.get(cell_number(sheet, row, marks))) if marks < column else "", _text(heading)
        return self._names_in_a_form(sheet, row, column)

    def _joints_head_the_columns(self, sheet: int, row: int, column: int) -> bool:
        """As in 符号, J1, J2, J3, where the formulas under J2 read nothing of J1 or J3."""
        cells = self._evidence.recalculation.columns.get((sheet, column), {})
        first = cells.get(min((each for each in cells if each > row), default=0))
        spans = [span for span in first.shape.reads if span.sheet == sheet] if first else []
        return any(span.left == column for span in spans) and all(span.top_fixed or span.top for span in spans)

    def _names_in_a_form(self, sheet: int, row: int, column: int) -> tuple[str, str]:
        """A form, or a table that runs across, names each row at its left."""
        left = (self._sheets[sheet].constant(row, at) for at in range(1, column))
        check = next((text for text in left if type(text) is str and not is_bare_verdict(text)), "")
        top, at = max((place for place in self._mark_labels(sheet) if place[0] < row), default=(0, 0))
        marks = (self._values.get(cell_number(sheet, top, each)) for each in (max(column, at + 1), at + 1) if top)
        return _text(next(filter(None, marks), "")), _text(check)

    def verdict(self, decision: Decision) -> Verdict:
        cell, outcome, ratio, of_load = decision
        text = cell.value if type(cell.value) is str and cell.value else shown(cell.value)
        if (form := self._forms.get(cell.sheet)) and cell in self._evidence.template_cells:
            check = _governing(form, cell.row, cell.column)
            ratio = check.value if check and type(check.value) is float and check.value >= 0 else None
            of_load = bool(check and check.of_load)
        place = self._sheets[cell.sheet].name, cell_name(cell.row, cell.column)
        return Verdict(*place, text, outcome == "ok", ratio, *self.names(cell.sheet, cell.row, cell.column), of_load)

    def _holds_no_text(self, sheet: int) -> bool:
        return not any(str in map(type, values.values()) for values in self._sheets[sheet].constants.values())

    def _heading_rows(self, sheet: int, column: int) -> list[int]:
        """The rows that head this column: text alone, and several cells of it."""
        constants = self._sheets[sheet].constants
        rows = sorted(row for row, value in constants.get(column, {}).items() if type(value) is str)
        kinds = ((row, [type(values[row]) for values in constants.values() if row in values]) for row in rows)
        return [row for row, found in kinds if len(found) >= _FEWEST_HEADINGS and set(found) == {str}]

    def _column_of_marks(self, sheet: int, row: int) -> int:
        constants = self._sheets[sheet].constants
        headed = sorted(column for column, values in constants.items() if row in values)
        named = (column for column in headed if _MARK_HEADING.search(folded(str(constants[column][row]))))
        worded = (column for column in headed if type(self._values.get(cell_number(sheet, row + 1, column))) is str)
        return next(named, 0) or next(worded, headed[-1] + 1)

    def _labels_of_marks(self, sheet: int) -> list[tuple[int, int]]:
        return [
            (row, column)
            for column, values in self._sheets[sheet].constants.items()
            for row, value in values.items()
            if type(value) is str and len(value) < 12 and _MARK_HEADING.match(folded(value))
        ]


def _governing(form: Form, row: int, column: int) -> CheckRatio | None:
    """The check in this cell; else the row's worst that fails; else its worst of a load."""

    def rank(check: CheckRatio) -> tuple[bool, bool, bool, float]:
        ratio = check.value if type(check.value) is float else -1
        return check.column == column, round(ratio, 12) > 1, check.of_load and ratio >= 0, ratio

    return max(form.checks_in(row), key=rank, default=None)


def _text(value: Value) -> str:
    if type(value) is float:
        return f"{value:g}"
    return " ".join(value.split())[:_LONGEST] if type(value) is str else ""
