"""A schedule: one joint a row. The working of each row lies to its right, outside the printed page."""

from functools import partial

from tsjxl.methods import Input, Step
from tsjxl.sheets import formulas, lines, styles
from tsjxl.sheets.equations import Place, Scope, literal
from tsjxl.sheets.filling import MARK
from tsjxl.sheets.lines import cell_at
from tsjxl.sheets.model import Schedule
from tsjxl.sheets.page import Content, Formula, Page
from tsjxl.sheets.tables import area, column_heading

TYPED, GIVEN, FILLED, VERDICT = "typed cells", "inputs given", "filled cells", "verdict"
_ROWS_WATCHED = 200  # under the table
HOW_TO_FILL = (
    "使わない行は空欄にする。行を増やすには、表の中に行を挿入し、行全体をコピーする。途中の値は表の右にある。",
    "Leave unused rows empty. For more, insert rows inside the table and copy a whole row into them. "
    "The working is to the right of the table.",
)


def schedule(page: Page, table: Schedule) -> None:
    steps = [*table.steps, *map(lines.ratio_of, table.checks)]
    printed = [step for symbol in table.shown for step in steps if step.symbol == symbol] + steps[len(table.steps) :]
    top, rows = page.row + 1, table.rows

    def head(symbol: str, column: int, heading: Content) -> int:
        page.put(column, heading, styles.LABEL)
        place = Place(top, column, rows, calculated=any(s.symbol == symbol for s in steps))
        entry = next((entry for entry in table.inputs if entry.symbol == symbol), None)
        page.name(symbol, lines.with_words(place, entry) if entry else place)
        return column + 1

    page.put(0, "符号\nMark", styles.LABEL)
    page.typed[MARK] = Place(top, 0, rows)
    for n, entry in enumerate(table.inputs, 1):
        page.put(n, column_heading(page, entry, named=True), styles.LABEL)
        page.typed[entry.symbol] = Place(top, n, rows)
    column = 1 + len(table.inputs)
    page.name(TYPED, Place(top, 1, rows, len(table.inputs)))
    for step in printed:
        column = head(step.symbol, column, column_heading(page, step, named=True))
    remarks = head(VERDICT, column, "判定\nVerdict")
    page.put(remarks, "備考\nRemarks", styles.LABEL, page.printed_columns - remarks)
    column = head(FILLED, head(GIVEN, page.aside, "入力数"), "符号を含む数")
    working: list[Input | Step] = [*table.inputs, *(step for step in steps if step not in printed)]
    for line in working:
        column = head(line.symbol, column, column_heading(page, line))
    page.next_row()
    for index in range(rows):
        _row(page, table, steps, index, column)
        page.put(remarks, _if_used(page, index, partial(_remark, page, table, index)), styles.TABLE_REMARK,
                 page.printed_columns - remarks)  # fmt: skip
        page.next_row(26)
    page.next_row(4)
    page.printed_rows = page.row
    for text in HOW_TO_FILL:
        page.put(0, text, styles.HINT)
        page.next_row()
    page.row += _ROWS_WATCHED
    page.ratios += [page.places[check.symbol].open_ended for check in table.checks]


def _row(page: Page, table: Schedule, steps: list[Step], index: int, end: int) -> None:
    scope = Scope(page.places, index)
    checks = {check.symbol: check for check in table.checks}
    example = table.examples[index] if index < len(table.examples) else [None] * (1 + len(table.inputs))
    mark = page.put(0, example[0], styles.FIELD)
    inputs = area(Place(page.row, 1), 1, len(table.inputs))
    count = page.put(page.places[GIVEN].column, lambda: f"COUNTA({inputs})", styles.ASIDE)
    page.put(page.places[FILLED].column, lambda: f"{cell_at(count)}+COUNTA({cell_at(mark)})", styles.ASIDE)
    for n, entry in enumerate(table.inputs, 1):
        typed = page.put(n, example[n], styles.INPUT, entry=entry)
        value = partial(formulas.guarded, entry, typed, scope, plain=page.plain)
        page.put(page.places[entry.symbol].column, _if_used(page, index, value), styles.ASIDE)
    for step in steps:
        column = page.places[step.symbol].column
        style = styles.TABLE_WORD if step.digits is None else styles.TABLE_VALUE
        style = styles.with_digits(style if column < page.printed_columns else styles.ASIDE, step.digits)
        if step.symbol in checks:
            value = partial(formulas.ratio, checks[step.symbol], scope, plain=True)
        else:
            value = partial(formulas.calculated, step, scope, plain=page.plain)
        page.put(column, _if_used(page, index, value), style)
    working = area(Place(page.row, page.places[FILLED].column), 1, end - page.places[FILLED].column)
    ratios = [(check, scope.reference(check.symbol)) for check in table.checks]
    verdict = partial(formulas.verdict_of_all, ratios, working)
    page.put(page.places[VERDICT].column, _if_used(page, index, verdict), {**styles.VERDICT, "font_size": 9})


def _if_used(page: Page, index: int, value: Formula) -> Formula:
    return lambda: f'IF({page.scope.item(FILLED, index)}=0,"",{value()})'


def _remark(page: Page, table: Schedule, index: int) -> str:
    scope = Scope(page.places, index)
    tests = [formulas.holds(limit, scope) for limit in table.limits]
    text = '""'
    for n, limit in reversed(list(enumerate(table.limits))):  # there is room for the first warning only
        more = f'&IF(AND({",".join(tests[n + 1 :])}),"","、ほか")' if tests[n + 1 :] else ""
        text = f"IF({tests[n]},{text},{literal(f'{formulas.WARNING} {page.in_prose(limit.warning)}')}{more})"
    text = f'IFERROR({text},"")'
    for entry in reversed(table.inputs):
        text = f"IF(ISERROR({scope.reference(entry.symbol)}),{literal(formulas.refusal_text(entry))},{text})"
    return text


def counts(page: Page) -> tuple[str, str]:
    """How many rows are in use, and how many of them pass."""
    filled, verdicts = (cell_at(page.places[symbol].open_ended) for symbol in (FILLED, VERDICT))
    return f'COUNTIF({filled},">0")', f'COUNTIF({verdicts},"OK")'


def overall_verdict(page: Page) -> str:
    """An input in a row that has no formulas, or under the table, has not been calculated. A heading is no input."""
    used, passed = counts(page)
    typed = page.places[TYPED].open_ended
    typed = typed._replace(rows=(typed.rows or 0) + _ROWS_WATCHED)
    uncounted = f"COUNTA({cell_at(typed)})-{typed.columns}<>SUM({cell_at(page.places[GIVEN].open_ended)})"
    return f'IF({uncounted},{literal(formulas.NOT_CALCULATED)},IF({used}=0,"",IF({passed}={used},"OK","NG")))'
