"""A template's sheet, laid out from the title down to the cells behind its charts."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache, partial
from itertools import zip_longest

from tsjxl.methods import (
    Block,
    Chart,
    Charts,
    Check,
    Condition,
    Grid,
    Hint,
    Input,
    Limit,
    NotChecked,
    Note,
    Plies,
    PlySteps,
    Points,
    Section,
    Step,
)
from tsjxl.methods.drawing import WIDTH, Drawing
from tsjxl.sheets import lines, notes, schedule, styles, tables, title
from tsjxl.sheets.drawing.cells import put_coordinates
from tsjxl.sheets.equations import Place, Scope, formula
from tsjxl.sheets.filling import MARK, TITLE_FIELDS, Filling
from tsjxl.sheets.model import Legend, Message, Record, Schedule, Sheet, resting_on
from tsjxl.sheets.page import Content, Page, PlacedChart
from tsjxl.workbook.recalculate import uncollected
from tsjxl.workbook.stamp import Role, RoleKind

_FIGURE_ROW = 20
_CONTINUATION = 60  # pixels, for the headings with which a split section goes on


@dataclass(frozen=True, eq=False)
class _Same:
    """A sheet as the key of a cache, where its lists would not do."""

    sheet: Sheet

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Same) and other.sheet is self.sheet

    def __hash__(self) -> int:
        return id(self.sheet)


def lay_out(template: str, sheet: Sheet, *, plain: bool, filling: Filling | None = None) -> Page:
    """The sheet, with `filling` typed in. Only what is typed differs between copies, so the rest is done once."""
    filling = filling or Filling()
    columns = [MARK, *(entry.symbol for entry in sheet.schedule.inputs)] if sheet.schedule else []
    rows = max((len(filling.column(symbol)) for symbol in columns), default=0)
    page = _with_its_example(template, _Same(sheet), plain, filling.own_loads, rows).copy(filling.name or sheet.name)
    if unknown := {*filling.inputs, *filling.title} - page.typed.keys():
        raise ValueError(f"{sheet.name} has no {', '.join(sorted(unknown))}")
    cleared = columns if filling.inputs.keys() & {*columns} else []
    for symbol in dict.fromkeys([*filling.title, *filling.inputs, *cleared]):
        place = page.typed[symbol]
        values = filling.column(symbol) if place.rows else [filling.value(symbol)]
        if len(values) > (place.rows or 1):
            raise ValueError(f"{symbol} of {sheet.name} takes {place.rows} values at most")
        for row, value in zip_longest(range(place.row, place.row + (place.rows or 1)), values):
            page.cells[row, place.column] = replace(page.cells[row, place.column], content=value)
    return page


@lru_cache(maxsize=64)
def _with_its_example(template: str, given: _Same, plain: bool, own_loads: bool, rows: int) -> Page:
    """It is laid out twice: first to find where the pages break, and then with headings after each break."""
    sheet = replace(given.sheet, sections=_arranged(given.sheet, rows))
    widths = sheet.widths or (lines.LANDSCAPE if sheet.landscape else lines.PORTRAIT)
    draft, page = (Page(sheet, widths, plain=plain, template=template, own_loads=own_loads) for _ in range(2))
    with uncollected():
        _printed_part(draft)
        page.chosen_openings = draft.best_openings()
        if page.chosen_openings:
            _printed_part(page)
        else:
            page = draft
        _roles(page)
        _spills(page)
        chart_data(page)
        _long_lists(page)
    for cell in page.cells.values():
        cell.content = cache(cell.content) if callable(cell.content) else cell.content
    return page


def _roles(page: Page) -> None:
    for name, place in page.typed.items():
        page.mark(place, Role("joint") if name == MARK else Role("field" if name in TITLE_FIELDS else "input", name))
    lines = page.lines
    loads = {symbol for symbol, line in lines.items() if isinstance(line, Input) and line.load}
    for check in (line for line in lines.values() if isinstance(line, Check)):
        kind: RoleKind = "load" if loads & resting_on(lines, [check.symbol]) else "ratio"
        page.mark(page.places[check.symbol], Role(kind, check.ja))
    if "verdict" in page.figures:
        page.mark(page.figures["verdict"], Role("overall"))


def _arranged(sheet: Sheet, rows: int) -> list[Section]:
    """What is not checked and the conditions of use get a section of their own, after the last check."""
    blocks = sheet.blocks
    gathered = [block for kind in (NotChecked, Condition) for block in blocks if type(block) is kind]
    sections = [
        replace(section, blocks=[block for block in section.blocks if not isinstance(block, NotChecked | Condition)])
        for section in sheet.sections
    ]
    if gathered:
        names = {NotChecked: ("未検定の項目", "Not checked"), Condition: ("適用条件", "Conditions of use")}
        ja, en = zip(*(name for kind, name in names.items() if kind in map(type, gathered)), strict=True)
        checking = (n for n, s in enumerate(sections) if any(isinstance(b, Check | Schedule) for b in s.blocks))
        ordered = sorted(dict.fromkeys(gathered), key=lambda note: (type(note) is Condition, bool(note.when)))
        sections.insert(max(checking, default=len(sections)) + 1, Section("と".join(ja), "; ".join(en), ordered))
    sections = [section for section in sections if section.blocks]
    # A sheet repeats its heading rows on every later page, so a schedule comes after all else.
    if table := sheet.schedule:
        last = sections.pop(next(n for n, s in enumerate(sections) if any(block is table for block in s.blocks)))
        others = [block for block in last.blocks if block is not table]
        sections.append(replace(last, blocks=[*others, replace(table, rows=max(table.rows, rows))]))
    return sections


def _printed_part(page: Page) -> None:
    title.title(page)
    top = page.row
    for number, section in enumerate(page.sheet.sections, 1):
        begins_a_page = number > 1 and page.may_break("section")
        if section.blocks[-1] is page.sheet.schedule:
            _schedule_section(page, number, section)
            continue
        if begins_a_page and page.sheet.schedule:
            title.running_head(page)
        _section(page, number, section)
    page.printed_rows = page.printed_rows or page.row
    page.name(title.BODY, Place(top, 0, page.printed_rows - top, page.printed_columns))


def section_title(page: Page, ja: str, en: str) -> None:
    page.next_row(10)
    page.put(0, [(styles.SECTION, ja), (styles.SECTION_ENGLISH, f"    {en}")], styles.SECTION, page.printed_columns)
    page.next_row(25)


def _section(page: Page, number: int, section: Section) -> None:
    section_title(page, f"{number}.  {section.ja}", section.en)
    blocks = _parts(section)
    previous: Block | notes.Run | None = None
    for n, block in enumerate(blocks):
        if n and _may_begin_a_page(blocks, n) and page.may_break(headings=_CONTINUATION):
            if page.sheet.schedule:
                title.running_head(page)
            section_title(page, f"{number}.  {section.ja}（続き）", section.en)
            previous = None
        if isinstance(block, Input | Step | Check | Limit | Legend) and type(block) is not type(previous):
            lines.headings(page, block)
        elif isinstance(block, Plies | Grid | PlySteps):
            page.next_row(6)
        _block(page, block)
        previous = previous if isinstance(block, Hint) else block


def _may_begin_a_page(blocks: Sequence[Block | notes.Run], n: int) -> bool:
    """A remark stays with what it is about, and no line is left alone at the foot or the head of a page."""
    block = blocks[n]
    if isinstance(block, notes.Run):
        return type(block.notes[0]) in notes.TAGS and not all(note.when for note in block.notes)
    if isinstance(block, Hint) or type(block) is Note:
        return False
    is_last = all(isinstance(later, Hint | notes.Run) or type(later) is Note for later in blocks[n + 1 :])
    if isinstance(block, Note):
        is_last = n == len(blocks) - 1
    return not (isinstance(block, Input | Step | Check | Limit | Note | Legend) and (n == 1 or is_last))


def _schedule_section(page: Page, number: int, section: Section) -> None:
    """All down to the columns' headings is repeated, and the spreadsheet breaks the table wherever it has grown to."""
    page.repeated = page.row, page.row
    section_title(page, f"{number}.  {section.ja}", section.en)
    title.running_head(page)
    for block in _parts(section):
        _block(page, block)


def _parts(section: Section) -> list[Block | notes.Run]:
    """The pieces between which a page may break."""
    parts: list[Block | notes.Run] = []
    for block in section.blocks:
        last = parts[-1] if parts else None
        if isinstance(block, Note) and isinstance(last, notes.Run) and len(last.notes) < notes.LONGEST_RUN:
            parts[-1] = notes.Run([*last.notes, block])
        elif isinstance(block, Note) and block.when:
            parts.append(notes.Run([block]))
        elif isinstance(block, Legend | PlySteps):
            of_plies = isinstance(block, PlySteps)
            parts += [*(Legend([step], of_plies) for step in block.steps), *[block] * of_plies]
        else:
            parts.append(block)
    return parts


def _block(page: Page, block: Block | notes.Run) -> None:
    match block:
        case Input():
            lines.input_line(page, block)
        case Step():
            lines.step_line(page, block)
        case Check():
            lines.check_line(page, block)
        case Limit():
            lines.limit_line(page, block)
        case Note():
            notes.note_line(page, block)
        case notes.Run():
            notes.run(page, block)
        case Hint():
            notes.hint_line(page, block)
        case Legend([step]):
            lines.legend_line(page, step)
        case Message():
            page.put(0, partial(formula, block.call, page.scope), styles.NOTE, page.printed_columns)
            page.next_row(6 + 17 * block.lines)
        case Plies():
            tables.plies(page, block)
        case PlySteps():
            tables.ply_steps(page, block)
        case Grid():
            tables.grid(page, block)
        case Record():
            tables.record(page, block)
        case Schedule():
            page.repeated = page.repeated and (page.repeated[0], page.row)
            schedule.schedule(page, block)
        case Drawing():
            left = (page.width - WIDTH) // 2
            page.charts.append(PlacedChart(block, page.row, left, WIDTH, block.height))
            _leave_room(page, block.height)
        case Charts():
            place_charts(page, block)


def place_charts(page: Page, block: Charts) -> None:
    """`chart_data` must follow, once the printed part is complete."""
    width = page.width // len(block.charts)
    page.charts += [
        PlacedChart(chart, page.row, n * width, width, block.height) for n, chart in enumerate(block.charts)
    ]
    _leave_room(page, block.height)


def _leave_room(page: Page, height: int) -> None:
    for _ in range(height // _FIGURE_ROW + 1):
        page.next_row(_FIGURE_ROW)


def _spills(page: Page) -> None:
    for symbol, (spill, near) in page.spills.items():
        page.next_row()
        page.put(0, "関数の出力（印刷範囲外）Output of a function", styles.ASIDE, page.printed_columns)
        page.next_row()
        call = partial(formula, spill.call, Scope({**page.places, **near}))
        page.put_array(0, call, styles.ASIDE, (spill.rows, spill.columns))
        page.at_least(17)
        page.name(symbol, Place(page.row, 0, spill.rows, spill.columns))
        page.row += spill.rows


def _long_lists(page: Page) -> None:
    for entry in (line for line in page.lines.values() if isinstance(line, Input) and line.has_a_long_list):
        page.next_row()
        page.put(0, f"リスト用（印刷範囲外）Entries of a drop-down：{entry.ja}", styles.ASIDE, page.printed_columns)
        page.next_row()
        page.lists[entry.symbol] = Place(page.row, 0, len(entry.choices))
        for word in entry.choices:
            page.put(0, word, styles.ASIDE)
            page.next_row(16)


def chart_data(page: Page) -> None:
    """Below the printed page: there a copied sheet takes it along, and an array formula blocks no inserted row."""
    placed: dict[int, dict[str, Place]] = {}

    def below(name: str, points: Points) -> dict[str, Place]:
        page.next_row()
        page.put(0, f"グラフ用（印刷範囲外）Chart data：{name}", styles.ASIDE, page.printed_columns)
        page.next_row()
        return _points(page, points)

    for drawn in page.charts:
        if not isinstance(drawn.chart, Chart):
            drawn.series = put_coordinates(page, drawn.chart)
            continue
        for series in drawn.chart.series:
            if series.points and id(series.points) not in placed:
                placed[id(series.points)] = below(series.name, series.points)
            places = placed[id(series.points)] if series.points else page.places
            drawn.series.append((places[series.x], places[series.y]))
        if drawn.chart.limit is not None:
            levels = [drawn.chart.limit] * max(drawn.series[0][0].rows or 0, 2)  # one point would draw no line
            drawn.limit = below("限界値", Points({"limit": levels}))["limit"]


def _points(page: Page, points: Points) -> dict[str, Place]:
    rows = max(len(column) for column in points.columns.values() if not isinstance(column, str))
    # A chart reads a copy of an array: without the add-in, LibreOffice keeps only ordinary formulas' saved values.
    arrays = {f"{symbol}_array": call for symbol, call in points.spilled.items()}
    columns = {**points.columns, **dict(zip(points.spilled, arrays, strict=True))}
    symbols = [*columns, *arrays]
    places = {symbol: Place(page.row + 1, n, rows) for n, symbol in enumerate(symbols)}
    seen = {**page.places, **places}
    for n, symbol in enumerate(symbols):
        page.put(n, symbol, styles.ASIDE)
    page.next_row()
    for symbol, call in arrays.items():
        page.put_array(places[symbol].column, partial(formula, call, Scope(seen)), styles.ASIDE, (rows, 1))
    for index in range(rows):
        for n, column in enumerate(columns.values()):
            item = column if isinstance(column, str) else column[index]
            content: Content = partial(formula, item, Scope(seen, index)) if isinstance(item, str) else item
            page.put(n, content, styles.ASIDE)
        page.next_row(16)
    return places
