"""The head of a sheet: its title, the title block, the verdict, and what a reader of that verdict must know."""

from functools import partial

from tsjxl import __version__
from tsjxl.calc import NO_UNIT
from tsjxl.methods import DURATION, Input, NotChecked, Step
from tsjxl.sheets import formulas, lines, notes, schedule, styles
from tsjxl.sheets.equations import Place, formula, literal, qualifier
from tsjxl.sheets.filling import MARK, TITLE_FIELDS
from tsjxl.sheets.lines import cell_at
from tsjxl.sheets.page import RUNNING_HEAD, Formula, Page
from tsjxl.workbook.stamp import CAPTION_SIGN, FORMAT_VERSION

BODY = "the calculation"
EXAMPLE_LOADS = "荷重は例示値のままである。 The loads are still the example's."
EXAMPLE_ROWS = "荷重が例示値のままの行がある。 A row still has the example's mark and loads."
_FIELDS_ROW = 3
_LIVE_LABEL: styles.Style = {**styles.LABEL, "text_wrap": False, "shrink": True}
# How many columns each box takes.
_FIELDS = {len(lines.PORTRAIT): (1, 7, 1, 3), len(lines.LANDSCAPE): (2, 9, 2, 5)}
_FIGURES = {len(lines.PORTRAIT): (2, 2, 3, 3, 2), len(lines.LANDSCAPE): (4, 3, 4, 4, 3)}


def stamp_text(template: str, *, plain: bool) -> str:
    edition = "数式版 plain edition" if plain else "関数版 function edition"
    return f"tsjxl {__version__} ／ {template}{CAPTION_SIGN}{FORMAT_VERSION} ／ {edition}"


def title(page: Page) -> None:
    sheet, columns = page.sheet, page.printed_columns
    page.put(0, sheet.ja, styles.TITLE, columns)
    page.next_row(36)
    page.put(0, sheet.en, styles.SUBTITLE, columns)
    page.next_row(22)
    stamp = stamp_text(page.template, plain=page.plain)
    page.put(0, f"出典 Source：{sheet.source}\n{stamp}", {**styles.REMARK, "bottom": 0}, columns)
    page.next_row(page.heights[page.row] + 6)
    if sheet.title_block_on:
        running_head(page)
    if sheet.kind == "table":
        return
    assert page.row == _FIELDS_ROW
    page.repeated = page.row, page.row + 1
    for labels in (TITLE_FIELDS[:2], TITLE_FIELDS[2:]):
        spans, column = iter(_FIELDS[columns]), 0
        for label in labels:
            page.put(column, label, styles.LABEL, span := next(spans))
            style, width = styles.DATE if label == "日付" else styles.FIELD, next(spans)
            page.typed[label] = page.put(column + span, None, style, width)
            column += span + width
        page.next_row(24)
    if sheet.kind == "design":
        page.next_row(8)
        _summary(page)
        _caveats(page)


def running_head(page: Page) -> None:
    """The building and the part, where the title block is not repeated or is on another sheet."""
    if other := page.sheet.title_block_on:
        building, part = (qualifier(other) + cell_at(Place(_FIELDS_ROW + n, 1)) for n in (0, 1))
    else:
        building, part = (cell_at(page.typed[label]) for label in TITLE_FIELDS[::2])
    text = f'"{TITLE_FIELDS[0]}："&{building}&"\u3000\u3000{TITLE_FIELDS[2]}："&{part}'
    page.put(0, lambda: text, styles.CAVEAT, page.printed_columns)
    page.next_row(RUNNING_HEAD)


def _summary(page: Page) -> None:
    def body() -> str:
        return page.scope.whole(BODY)

    def ratios() -> list[str]:
        return [cell_at(place) for place in page.ratios]

    def verdict() -> str:
        if page.sheet.schedule:
            return schedule.overall_verdict(page)
        return formulas.verdict_of_all(list(zip(page.checks, ratios(), strict=True)), body())

    def warnings() -> str:
        areas = [body(), *([cell_at(page.figures["example loads"])] if "example loads" in page.figures else [])]
        return "+".join(f'COUNTIF({area},"{formulas.WARNING}*")' for area in areas)

    figures: dict[str, tuple[str, Formula, int | None]] = {
        "verdict": ("総合判定 Verdict", verdict, None),
        "ratio": ("最大検定比 Ratio", lambda: f"MAX({','.join(ratios())})", 3),
    }
    if page.sheet.schedule:
        figures["rows"] = ("符号の数 Marks", lambda: schedule.counts(page)[0], 0)
        figures["failures"] = ("不合格の数 Failures", lambda: "-".join(schedule.counts(page)), 0)
    steps = {block.symbol: block for block in page.sheet.blocks if isinstance(block, Step)}
    for step in (steps[symbol] for symbol in page.sheet.summary):
        label = step.ja if step.digits is None or step.unit == NO_UNIT else f"{step.ja} [{step.unit}]"
        figures[step.symbol] = (label, partial(page.scope.reference, step.symbol), step.digits)
    figures["warnings"] = ("警告の数 Warnings", warnings, 0)
    spans = [*_FIGURES[page.printed_columns]]
    spans[len(figures) - 1 :] = [sum(spans[len(figures) - 1 :])]  # the last takes the room of any that are lacking
    for n, (key, (label, _, _)) in enumerate(figures.items()):
        if key in steps and label.startswith("許容") and label.endswith("]") and DURATION in page.lines:
            page.put(sum(spans[:n]), partial(_with_duration, page, label), _LIVE_LABEL, spans[n])
        else:
            page.put(sum(spans[:n]), label, styles.LABEL, spans[n])
    page.next_row()
    for n, ((key, (_, value, digits)), span) in enumerate(zip(figures.items(), spans, strict=True)):
        page.figures[key] = page.put(sum(spans[:n]), value, styles.with_digits(styles.FIGURE, digits), span)
    page.next_row(32)


def _with_duration(page: Page, label: str) -> str:
    """An allowable capacity means nothing without its duration, least of all where that is 終局."""
    name, _, unit = label.rpartition(" ")
    duration = page.scope.reference(DURATION)
    return f'{literal(name)}&IFERROR("（"&{duration}&"）"," ")&{literal(unit)}'


def _caveats(page: Page) -> None:
    sections = enumerate(page.sheet.sections, 1)
    listed = next((f"「{n}. {s.ja}」" for n, s in sections if any(isinstance(b, NotChecked) for b in s.blocks)), "")

    def not_checked() -> str:
        count = f'COUNTIF({page.scope.whole(BODY)},"{notes.TAGS[NotChecked]}")'
        after = literal(f" 項目を含まない（{listed}を参照）。 The verdict leaves out the items listed there.")
        return f'IF({count}=0," ","※ 総合判定は、未検定の "&{count}&{after})'

    if listed:
        page.figures["not checked"] = page.put(0, not_checked, styles.CAVEAT, page.printed_columns)
        page.next_row()
    if caveat := page.sheet.caveat:
        shown = f'IF(IFERROR({{}},TRUE),{literal(f"※ {caveat.ja} {caveat.en}")}," ")'
        page.put(0, lambda: shown.format(formula(caveat.when, page.scope)), styles.CAVEAT, page.printed_columns)
        page.next_row()
    table = page.sheet.schedule
    if table:
        last = f"「{len(page.sheet.sections)}. {page.sheet.sections[-1].ja}」"
        text = f"※ 符号ごとの入力と判定は、末尾の{last}に示す。 The table of marks comes last."
        page.put(0, text, styles.LINK, page.printed_columns)
        page.links[page.row, 0] = lambda: page.typed[MARK]._replace(rows=table.rows // 2)
        page.next_row()
    entries = [*(block for block in page.sheet.blocks if isinstance(block, Input)), *(table.inputs if table else ())]
    if any(entry.load for entry in entries) and not page.own_loads:
        page.figures["example loads"] = page.put(0, partial(_example_loads, page), styles.CAVEAT, page.printed_columns)
        page.next_row()


def _example_loads(page: Page) -> str:
    """A remark, which becomes a warning once the sheet names a building."""
    table = page.sheet.schedule
    if table:
        loads = [(n, entry.symbol) for n, entry in enumerate(table.inputs, 1) if entry.load]
        rows = (
            ",".join(f"{cell_at(page.typed[symbol].open_ended)},{literal(row[n])}" for n, symbol in ((0, MARK), *loads))
            for row in table.examples
        )
        unchanged = "+".join(f"COUNTIFS({row})" for row in rows) + ">0"
    else:
        used, tests = [], []
        for entry in page.sheet.blocks:
            if isinstance(entry, Input) and entry.load:
                typed = cell_at(page.typed[entry.symbol])
                same = "FALSE" if entry.example is None else formulas.is_example(entry.example, typed)
                used.append(formulas.in_use(page.scope.reference(entry.symbol)))
                tests.append(f"IF({used[-1]},{same},TRUE)")
        unchanged = f"AND(OR({','.join(used)}),{','.join(tests)})"
    named = f"COUNTA({cell_at(page.typed[TITLE_FIELDS[0]])})>0"
    remark = literal(EXAMPLE_ROWS if table else EXAMPLE_LOADS)
    return f'IF({unchanged},IF({named},"{formulas.WARNING} ","※ ")&{remark}," ")'
