"""Tables: a panel's plies, a source's own table, and a test record."""

from collections.abc import Sequence
from functools import partial
from itertools import combinations, pairwise

from tsjxl.equations import NOT_APPLICABLE
from tsjxl.methods import Grid, Input, Live, Plies, PlySteps, Printed, Step
from tsjxl.sheets import formulas, lines, styles
from tsjxl.sheets.equations import Place, Scope, formula, literal
from tsjxl.sheets.lines import cell_at
from tsjxl.sheets.model import Record
from tsjxl.sheets.page import Cell, Page, Runs, typeset
from tsjxl.workbook.stamp import Role

_RECORD_ROWS_PRINTED = 40
_ROWS_KEPT_TOGETHER = 4
_WIDE = 160  # pixels: in a wider column a number set to the right would stray from its heading


def column_heading(page: Page, line: Input | Step, *, named: bool = False) -> Runs:
    name = [(styles.ENGLISH, f"{line.ja}\n")] if named else []
    return [*name, *typeset(page.shown_symbol(line), styles.SYMBOL), (styles.ENGLISH, f"\n{line.unit}")]


def area(first: Place, rows: int, columns: int = 1) -> str:
    return f"{cell_at(first)}:{cell_at(Place(first.row + rows - 1, first.column + columns - 1))}"


def plies(page: Page, table: Plies) -> None:
    """The user's own plies on the left, and on the right the plies that the calculation takes."""
    count = len(table.columns)
    starts, spans = zip(*_evenly(page, 1 + count, count), strict=True)
    page.put(0, "層", styles.LABEL)
    page.put(1, "直接入力 Own plies", styles.LABEL, count)
    page.put(starts[0], "採用値 Plies used", styles.LABEL, sum(spans))
    page.next_row()
    page.put(0, "Ply", styles.LABEL)
    for n, column in enumerate(table.columns):
        page.put(1 + n, column_heading(page, column), styles.LABEL)
        page.put(starts[n], styles.bilingual(column.ja, column.en, styles.LABEL), styles.LABEL, spans[n])
        page.name(column.symbol, lines.with_words(Place(page.row + 1, starts[n], table.rows), column))
        page.typed[column.symbol] = Place(page.row + 1, 1 + n, table.rows)
    page.next_row()
    first = Place(page.row, 1)
    for index in range(table.rows):
        page.put(0, index + 1, styles.TABLE_WORD)
        # A ply above the last one typed is in use, so that a gap is an error.
        below = area(Place(page.row, 1), table.rows - index, count)
        for n, column in enumerate(table.columns):
            typed = page.put(
                1 + n, column.example[index] if index < len(column.example) else None, styles.INPUT, entry=column
            )
            page.put(starts[n], partial(_ply, page, table, n, index, typed, below), styles.TABLE_WORD, spans[n])
        page.next_row()
    remark = partial(_plies_remark, page, table, area(first, table.rows, count))
    page.put(0, remark, {**styles.REMARK, "bottom": 0}, page.printed_columns)
    page.next_row()


def _evenly(page: Page, first: int, parts: int) -> list[tuple[int, int]]:
    """The columns from `first` on, in groups of the most even width: the first column and the span of each."""
    end = page.printed_columns
    ways = (list(pairwise([first, *cuts, end])) for cuts in combinations(range(first + 1, end), parts - 1))
    best = min(ways, key=lambda groups: sum(sum(page.widths[start:stop]) ** 2 for start, stop in groups))
    return [(start, stop - start) for start, stop in best]


def _ply(page: Page, table: Plies, column: int, index: int, typed: Place, below: str) -> str:
    own = formulas.guarded(table.columns[column], typed, Scope(page.places, index), plain=page.plain)
    if index:
        own = f'IF(COUNTA({below})=0,"",{own})'
    scope = Scope(page.places, index)
    listed = '""'
    if table.listed:
        values = (
            formula(layup[index][column], scope) if index < len(layup) else '""' for layup in table.listed.values()
        )
        names = ",".join(map(literal, table.listed))
        listed = f"CHOOSE(MATCH({scope.reference(table.choice)},{{{names}}},0),{','.join(values)})"
    return f"IF({formula(table.own_if, scope)},{own},{listed})"


def _plies_remark(page: Page, table: Plies, typed: str) -> str:
    text = literal(f"{formulas.WARNING} 直接入力の欄の値は使われていない The own plies are not in use")
    unused = literal(" " if table.listed else NOT_APPLICABLE)
    text = f'IF(IFERROR({formula(table.own_if, page.scope)},TRUE)," ",IF(COUNTA({typed})>0,{text},{unused}))'
    for column in reversed(table.columns):
        failed = f"SUMPRODUCT(--ISERROR({page.scope.whole(column.symbol)}))>0"
        text = f"IF({failed},{literal(formulas.refusal_text(column))},{text})"
    return text


def ply_steps(page: Page, table: PlySteps) -> None:
    """The steps' values for each ply."""
    rows = page.places[table.used[0]].rows
    assert rows
    starts, spans = zip(*_evenly(page, 1, len(table.steps)), strict=True)
    page.put(0, "層\nPly", styles.LABEL)
    for step, start, span in zip(table.steps, starts, spans, strict=True):
        page.put(start, column_heading(page, step), styles.LABEL, span)
        page.name(step.symbol, Place(page.row + 1, start, rows))
    page.next_row()
    for index in range(rows):
        page.put(0, index + 1, styles.TABLE_WORD)
        for step, start, span in zip(table.steps, starts, spans, strict=True):
            value = partial(_ply_step, page, table.used, step, index)
            style = styles.TABLE_WORD if sum(page.widths[start : start + span]) > _WIDE else styles.TABLE_VALUE
            page.put(start, value, styles.with_digits(style, step.digits), span)
        page.next_row()


def _ply_step(page: Page, used: Sequence[str], step: Step, index: int) -> str:
    scope = Scope(page.places, index)
    given = "&".join(map(scope.reference, used))  # an error in any of them spoils the whole ply
    return f'IF({given}="",{literal(formulas.NO_PLY)},{formulas.calculated(step, scope, plain=page.plain)})'


def grid(page: Page, table: Grid) -> None:
    spans: Sequence[int] = table.spans or [1] * page.printed_columns
    starts = [sum(spans[:n]) for n in range(len(spans) + 1)]

    def head() -> None:
        for headings in table.headings:
            column = 0
            for heading in headings:
                text, width = (heading, 1) if isinstance(heading, str) else heading
                span = starts[column + width] - starts[column]
                page.put(starts[column], typeset(text, styles.LABEL), styles.LABEL, span)
                column += width
            page.next_row()

    top = page.row
    head()
    height = page.height(range(top, page.row))
    for symbol, column in table.columns.items():
        page.name(symbol, Place(page.row, starts[column], len(table.rows)))
    divisible = _divisible_before(table)
    above: list[int] = []
    for index, row in enumerate(table.rows):
        if index in divisible and page.may_break(headings=height):
            head()
        rows_at = [*above, *range(page.row, page.row + len(table.rows) - index)]
        above.append(page.row)
        for column, item in enumerate(row):
            following = starts[-1] if column == len(row) - 1 else starts[column + 1]
            put = partial(page.put, starts[column], span=following - starts[column])
            if isinstance(item, Live):
                near = {symbol: Place(rows_at[r], starts[c], rows) for symbol, (r, c, rows) in item.cells.items()}
                # A table that several cells pick from is known by its formula.
                spills = {symbol: formula(spill.call, Scope(near)) for symbol, spill in item.spills.items()}
                page.spills |= {spills[symbol]: (spill, near) for symbol, spill in item.spills.items()}
                style = styles.TABLE_WORD if item.digits is None else styles.TABLE_VALUE
                put(partial(_live, page, item, near, spills, index), styles.with_digits(style, item.digits))
            elif isinstance(item, Printed):
                style = styles.with_digits(styles.DIFFERS if item.differs else styles.PRINTED, item.digits)
                put(item.value, {**style, "align": "center"} if isinstance(item.value, str) else style)
            elif isinstance(item, str):
                style = styles.TABLE_BAND if len(row) == 1 else styles.TABLE_TEXT
                put(typeset(item, style), style)
            else:
                put(item, styles.TABLE_VALUE)
        page.next_row()


def _divisible_before(table: Grid) -> set[int]:
    """The rows before which the headings may come again: there they cut no range and move no row referred to."""
    rows = set(range(_ROWS_KEPT_TOGETHER, len(table.rows) - _ROWS_KEPT_TOGETHER + 1) if not table.columns else ())
    for index, row in enumerate(table.rows):
        if len(row) == 1:  # a band belongs to the rows under it
            rows.discard(index + 1)
        for top, _, height in (cell for item in row if isinstance(item, Live) for cell in item.cells.values()):
            rows -= set(range(min(index, top) + 1, top + (height or 1)))
    return rows


def _live(page: Page, item: Live, near: dict[str, Place], spills: dict[str, str], index: int) -> str:
    tables = {symbol: page.places[key] for symbol, key in spills.items()}
    return formula(item.equation, Scope({**page.places, **near, **tables}, index))


def record(page: Page, table: Record) -> None:
    """The columns are coloured all the way down, and only the record's first rows are printed."""
    for column, heading in enumerate(table.headings):
        page.put(column, heading, styles.LABEL)
        page.column_styles[column] = styles.INPUT
        for row in range(page.row):
            if (row, 0) not in page.cells or page.cells[row, 0].span <= column:
                page.cells[row, column] = Cell(None, styles.BASE)
    page.next_row()
    assert page.row == table.first_row, page.row
    for column, heading in enumerate(table.headings):
        page.mark(Place(page.row, column), Role("input", heading))
    page.printed_rows = page.row + _RECORD_ROWS_PRINTED
    for point in table.example:
        for column, value in enumerate(point):
            page.put(column, value, styles.INPUT)
        page.next_row()
