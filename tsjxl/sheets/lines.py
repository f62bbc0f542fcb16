"""The lines of a calculation: name, symbol, equation, value, unit and source."""

from dataclasses import replace
from functools import partial
from itertools import accumulate
from typing import NamedTuple

from tsjxl.calc import Text
from tsjxl.equations import notation, symbols_in
from tsjxl.methods import Block, Check, Input, Limit, Step
from tsjxl.sheets import formulas, styles
from tsjxl.sheets.equations import Place, Scope, formula, literal
from tsjxl.sheets.model import Legend
from tsjxl.sheets.page import Formula, Page
from tsjxl.sheets.substitution import Substitution
from tsjxl.sheets.typography import broken_at_clauses, broken_between_words, length, room_in, typeset
from tsjxl.workbook import cell_name
from tsjxl.workbook.stamp import Role

# Columns in pixels, and how many of them each part of a line takes.
PORTRAIT = (76, 76, 76, 56, 74, 74, 74, 74, 96, 96, 60, 96)
LANDSCAPE = (72,) * 18
_SPANS = {len(PORTRAIT): (3, 1, 4, 1, 1, 1, 1), len(LANDSCAPE): (4, 1, 7, 1, 1, 1, 3)}
_THREE_LINES = 54  # pixels, for a text of any length: a merged cell does not grow by itself
_MAY_SHRINK = 1.25  # a line of numbers this much too long is set smaller, and a longer one is wrapped


class Columns(NamedTuple):
    """The first column of each part. An equation runs on through the column in which inputs are typed."""

    name: int
    symbol: int
    equation: int
    typed: int
    value: int
    unit: int
    source: int
    end: int


def _columns(page: Page) -> Columns:
    return Columns(0, *accumulate(_SPANS[page.printed_columns]))


def cell_at(place: Place) -> str:
    return Scope({"": place}).whole("") if place.rows else cell_name(place.row + 1, place.column + 1)


def headings(page: Page, block: Block) -> None:
    """The headings of the columns that lines of this kind have."""
    at = _columns(page)
    start = {at.name: "項目 Item", at.symbol: "記号"}
    end = {at.unit: "単位 Unit", at.source: "出典 Source"}
    if isinstance(block, Input):
        texts = {**start, at.equation: "備考 Remarks", at.typed: "入力 Input", at.value: "採用値 Value", **end}
    elif isinstance(block, Step):
        texts = {**start, at.equation: "式 Equation", at.value: "値 Value", **end}
    elif isinstance(block, Legend):
        worked = "第1層 Ply 1" if block.of_plies else "1行目 Row 1"
        texts = {**start, at.equation: "式 Equation", at.value: worked, **end}
    elif isinstance(block, Check):
        texts = {**start, at.equation: "式 Equation", at.value: "検定比 Ratio", at.unit: "", at.source: "判定 Verdict"}
    else:
        texts = {at.name: "項目 Item", at.symbol: "条件 Condition", at.value: "結果 Result"}
    for first, following in zip(texts, [*list(texts)[1:], at.end], strict=True):
        page.put(first, texts[first], styles.HEADING, following - first)
    page.next_row(17)


def _begin(page: Page, line: Input | Step | Check, rows: int = 1) -> Columns:
    at = _columns(page)
    page.put(at.name, styles.bilingual(line.ja, line.en), styles.NAME, at.symbol, rows=rows)
    page.put(at.symbol, typeset(page.shown_symbol(line), styles.SYMBOL), styles.SYMBOL, rows=rows)
    return at


def _equation(page: Page, text: str, first: int, following: int, numbers: Formula | None, sample: str) -> int:
    """The equation, and under it the line of numbers if `sample` shows that there is one. It gives the rows taken."""
    span, width = following - first, sum(page.widths[first:following])
    text = broken_at_clauses(text, styles.EQUATION, room_in(styles.EQUATION, width))
    if not (numbers and sample):
        page.put(first, typeset(text, styles.EQUATION), styles.EQUATION, span)
        return 1
    page.put(first, typeset(text, styles.EQUATION), {**styles.EQUATION, "bottom": 0, "valign": "bottom"}, span)
    page.heights[page.row] -= 3 * ("\n" not in text)
    page.row += 1
    style = {**styles.NUMBERS, "valign": "top"}
    if length(sample, style) <= _MAY_SHRINK * room_in(style, width):
        style |= {"text_wrap": False, "shrink": True}
    page.put(first, numbers, style, span, fit=sample)
    page.heights[page.row] -= 4
    page.row -= 1
    return 2


def _in_words(page: Page, text: str, first: int, following: int) -> int:
    text = broken_between_words(text, styles.WORDS, room_in(styles.WORDS, sum(page.widths[first:following])))
    page.put(first, typeset(text, styles.WORDS), styles.WORDS, following - first)
    return 1


def _worked(page: Page, step: Step, scope: Scope) -> int:
    """A step's equation and its line of numbers. It gives the rows taken."""
    at, equation = _columns(page), step.equation
    if step.words:
        return _in_words(page, step.words, at.equation, at.value)
    substitution, (tests, values) = Substitution(page.lines, scope), zip(*notation.branches(equation), strict=True)
    numbers: Formula | None = None
    sample = ""
    if step.digits is None:
        numbers = partial(substitution.reasons, equation)
        sample = substitution.sample([" かつ ".join(filter(None, tests))], comparing=True)
    elif equation and symbols_in(equation) and step.symbol in page.lines:
        more = "0"
        if substitution.has_rounded_operands(equation):
            more = f"{step.symbol}_decimals"
            page.name(more, page.put(page.aside, partial(substitution.more_decimals, step), styles.UNSEEN))
        numbers, sample = partial(substitution.line, step, more), substitution.sample(values)
    provisos = [f"ただし {notation.condition(step.only_if, page.words)}"] if step.only_if else []
    text = "\n".join([notation.printed(equation, page.words), *provisos])
    return _equation(page, text, at.equation, at.value, numbers, sample)


def _end(page: Page, rows: int) -> None:
    for _ in range(rows):
        page.next_row(20 // rows)


def with_words(place: Place, entry: Input) -> Place:
    return place._replace(words=tuple(entry.words.items())) if entry.words else place


def _text_line(page: Page, entry: Input) -> None:
    """The words are printed where they are typed, and the cell beside them is an error while they are missing."""
    at = _begin(page, entry)
    typed = page.put(at.equation, entry.example, styles.TEXT_INPUT, at.unit - at.equation, entry=entry)
    value = page.put(page.aside, partial(formulas.guarded, entry, typed, page.scope, plain=page.plain), styles.ASIDE)
    page.name(entry.symbol, value)
    page.typed[entry.symbol] = typed
    page.put(at.unit, lambda: f'IF({cell_at(value)}<>""," ")', styles.UNIT)
    source = formulas.while_example(entry, cell_at(typed), cell_at(value), entry.source)
    remark = partial(formulas.remark, entry, cell_at(value), source)
    page.put(at.source, remark, styles.SOURCE, at.end - at.source, fit=formulas.refusal_text(entry))
    page.next_row(_THREE_LINES)


def input_line(page: Page, entry: Input) -> None:
    if isinstance(entry.quantity, Text):
        _text_line(page, entry)
        return
    at = _begin(page, entry)
    typed = page.put(at.typed, entry.example, styles.INPUT, entry=entry)
    guard = partial(formulas.guarded, entry, typed, page.scope, plain=page.plain)
    if formulas.is_coded(entry):
        value = page.put(page.aside, guard, styles.ASIDE)
        page.put(at.value, partial(formulas.chosen_word, entry, cell_at(value)), styles.VALUE)
    else:
        value = page.put(at.value, guard, styles.VALUE)
    page.name(entry.symbol, with_words(value, entry))
    page.typed[entry.symbol] = typed
    while_example = partial(formulas.while_example, entry, cell_at(typed), cell_at(value))
    always, at_first = _notes(page, entry)
    note = while_example(at_first, always) if at_first != always else literal(always or " ")
    if entry.load and entry.used_if:
        note = formulas.unless_passed_over(entry, cell_at(typed), cell_at(value), note)
    remark = partial(formulas.remark, entry, cell_at(value), note)
    for text in (at_first, formulas.refusal_text(entry)):
        page.put(at.equation, remark, styles.REMARK, at.typed - at.equation, fit=text)
    page.put(at.unit, entry.unit, styles.UNIT)
    source = entry.source.replace(formulas.EXAMPLE, formulas.EXAMPLE.replace(" ", "\n", 1))
    page.put(
        at.source, partial(while_example, source) if source else None, styles.SOURCE, at.end - at.source, fit=source
    )
    page.next_row()


def _notes(page: Page, entry: Input) -> tuple[str, str]:
    """An input's remark for any value, and for the example's."""
    always, example = entry.note, entry.example_note or formulas.EXAMPLE * bool(entry.load)
    if entry.example is None or (entry.load and page.own_loads):
        example = ""
    return page.in_prose(always), page.in_prose("\n".join(filter(None, (always, example))))


def step_line(page: Page, step: Step) -> None:
    place = _step(page, step, page.scope, partial(formulas.calculated, step, page.scope, plain=page.plain))
    page.name(step.symbol, place._replace(calculated=True))


def legend_line(page: Page, step: Step) -> None:
    """A step of a table, worked for the table's first row."""
    first_row = Scope(page.places, 0, by_position=page.sheet.schedule is not None)
    _step(page, step, first_row, partial(first_row.reference, step.symbol) if step.symbol in page.lines else None)


def _step(page: Page, step: Step, scope: Scope, value: Formula | None) -> Place:
    rows = _worked(page, step, scope)
    at = _begin(page, step, rows)
    if step.digits is None:
        place = page.put(at.value, value, styles.TEXT_RESULT, at.source - at.value, rows=rows)
    else:
        style = styles.with_digits(styles.RESULT if step.result else styles.VALUE, step.digits)
        place = page.put(at.value, value, style, rows=rows)
        page.put(at.unit, step.unit, styles.UNIT, rows=rows)
    page.put(at.source, step.source, styles.SOURCE, at.end - at.source, rows=rows)
    _end(page, rows)
    return place


def ratio_of(check: Check) -> Step:
    return Step(
        check.symbol, check.ja, check.en, check.equation, "検定比", digits=3, result=True, used_if=check.used_if
    )


def check_line(page: Page, check: Check) -> None:
    rows = _worked(page, ratio_of(check), page.scope)
    at = _begin(page, check, rows)
    style = styles.with_digits(styles.RESULT, 3)
    ratio = page.put(at.value, partial(formulas.ratio, check, page.scope, plain=page.plain), style, rows=rows)
    page.name(check.symbol, ratio)
    page.put(at.unit, partial(formulas.against_one, cell_at(ratio)), styles.UNIT, rows=rows)
    page.checks.append(check)
    page.ratios.append(ratio)
    verdict = partial(formulas.verdict, check, cell_at(ratio))
    page.verdicts[check.symbol] = page.put(at.source, verdict, styles.VERDICT, at.end - at.source, rows=rows)
    _end(page, rows)


def limit_line(page: Page, limit: Limit) -> None:
    at, substitution = _columns(page), Substitution(page.lines, page.scope)
    limit = replace(limit, warning=page.in_prose(limit.warning))

    def numbers() -> str:
        text = substitution.comparisons(limit.holds)
        return f'IF(IFERROR({formula(limit.used_if, page.scope)},FALSE),{text}," ")' if limit.used_if else text

    if limit.words or not limit.holds:
        rows = _in_words(page, limit.words or "–", at.symbol, at.value)
    else:
        sample = substitution.sample([part for _, part in notation.branches(limit.holds)], comparing=True)
        rows = _equation(page, notation.condition(limit.holds, page.words), at.symbol, at.value, numbers, sample)
    page.put(at.name, styles.bilingual(limit.ja, limit.en), styles.NAME, at.symbol, rows=rows)
    result, longest = partial(formulas.range_check, limit, page.scope), f"{formulas.WARNING} {limit.warning}"
    page.mark(page.put(at.value, result, styles.SOURCE, at.end - at.value, fit=longest, rows=rows), Role("notice"))
    _end(page, rows)
