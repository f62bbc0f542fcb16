"""An older workbook's sheets, made again from today's template with the same inputs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from tsjxl._language import tr
from tsjxl.calc import Choice
from tsjxl.equations import NOT_APPLICABLE
from tsjxl.methods import Input, Limit, Note, Plies, Section
from tsjxl.sheets.build import calculate, sheets_of
from tsjxl.sheets.carry import format_1
from tsjxl.sheets.carry.typed import Older, typed_into
from tsjxl.sheets.filling import MARK, Filling, Typed
from tsjxl.sheets.layout import lay_out
from tsjxl.sheets.model import Schedule, Sheet
from tsjxl.sheets.page import Page
from tsjxl.workbook import Recalculation, forms_in, free_name, stamp

_CONFIRMED = "引継ぎ"
_FORMAT_1_COORDINATES = "図の座標"


class NothingToCarry(ValueError):
    """The message says what the workbook holds instead."""


@dataclass
class Carried:
    """The new pages, and what to tell the engineer about each old sheet, by its name."""

    pages: list[Page] = field(default_factory=list)
    remarks: list[tuple[str, str]] = field(default_factory=list)


def older_sheets(template: str, recalculation: Recalculation) -> tuple[list[Older], list[tuple[str, str]]]:
    """What was typed into each sheet of this template, and why each other sheet is left behind."""
    forms = {form.number: form for form in forms_in(recalculation)}
    if any(form.version > stamp.FORMAT_VERSION or form.damaged for form in forms.values()):
        raise NothingToCarry(tr("its marks are damaged, or were written by a newer tsjxl"))
    ours = [form for form in forms.values() if form.template == template and form.about.kind != "table"]
    if not any(form.about.name for form in ours):
        others = sorted({form.template for form in forms.values()} - {template})
        if others:
            raise NothingToCarry(
                tr("it was made from {others}, not {template}", others=", ".join(others), template=template)
            )
        raise NothingToCarry(tr("it holds no sheet of the template {template}", template=template))
    left = []
    for number, sheet in enumerate(recalculation.book.sheets):
        form = forms.get(number)
        if form and form.template != template:
            left.append((sheet.name, tr("not carried: it belongs to the template {template}", template=form.template)))
        elif (not form and sheet.name != _FORMAT_1_COORDINATES) or (form and not form.about.name):
            left.append((sheet.name, tr("not carried: it is no sheet of the template; copy it over yourself")))
    return [typed_into(form) for form in ours if form.about.name], left


def carried_over(template: str, olders: Sequence[Older], *, plain: bool) -> Carried:
    """A page for each older sheet, under its own name, and then the source's tables."""
    carried = Carried()
    definitions = {sheet.name: sheet for sheet in sheets_of(template, plain=plain)}
    for older in olders:
        name = older.form.sheet.name
        if sheet := definitions.get(older.form.about.name):
            tab = free_name(name, [page.sheet.name for page in carried.pages])
            carried.pages.append(_page(template, sheet, older, tab, plain=plain))
            carried.remarks += [(name, remark) for remark in older.remarks]
        else:
            carried.remarks.append((name, tr("not carried: it has no plain edition; leave out --plain")))
    if not carried.pages:
        raise NothingToCarry(tr("none of its sheets has a plain edition; leave out --plain"))
    for sheet in definitions.values():
        if sheet.kind == "table":
            tab = free_name(sheet.name, [page.sheet.name for page in carried.pages])
            carried.pages.append(lay_out(template, sheet, plain=plain, filling=Filling(name=tab)))
    return carried


def _page(template: str, sheet: Sheet, older: Older, tab: str, *, plain: bool) -> Page:
    if older.form.version == 1:
        format_1.restate(older)
    unconfirmed = older.inputs.pop(_CONFIRMED, ["確認済み"]) != ["確認済み"]
    entries = {symbol: line for symbol, line in sheet.lines.items() if isinstance(line, Input)}
    inputs = dict(_inputs(sheet, entries, older))
    former = {s: entry.formerly for s, entry in entries.items() if entry.formerly and s not in older.inputs}
    inputs |= {symbol: None for symbol, entry in entries.items() if entry.load and symbol not in inputs}
    inputs |= {symbol: formerly.value for symbol, formerly in former.items()}
    filling = Filling(inputs, older.title, tab)
    page = lay_out(template, sheet, plain=plain, filling=filling)
    value = calculate([page]).value
    new = [
        entry
        for symbol, entry in entries.items()
        if symbol not in older.inputs and entry.example not in (None, ())
        if symbol not in former or former[symbol].ja  # else it assumes nothing
        if value(tab, page.places[symbol].row + 1, page.places[symbol].column + 1) != NOT_APPLICABLE
    ]
    for entry in new:
        remark = tr("new, and at the example's value: {name} {symbol} = {value}")
        if entry.load:  # an example's load would earn an OK for nothing
            remark = tr("new, and left empty: {name} {symbol}")
        older.remarks.append(remark.format(name=entry.ja, symbol=entry.symbol.replace("_", ""), value=entry.example))
    new = [entry for entry in new if not entry.load]
    if new or unconfirmed:
        sheet = replace(sheet, sections=[_to_confirm(new), *sheet.sections])
        page = lay_out(template, sheet, plain=plain, filling=filling)
    return page


def _inputs(sheet: Sheet, entries: dict[str, Input], older: Older) -> Iterator[tuple[str, Typed | list[Typed]]]:
    given = older.inputs
    plies = {entry.symbol: block.rows for block in sheet.blocks if isinstance(block, Plies) for entry in block.columns}
    columns = [entry.symbol for block in sheet.blocks if isinstance(block, Schedule) for entry in block.inputs]
    typed = [values for symbol, values in given.items() if symbol == MARK or (values[1:] and symbol not in plies)]
    used = [any(value is not None for value in row) for row in zip(*typed, strict=True)] if columns else []
    while used and not used[-1]:
        used.pop()
    for symbol in [MARK, *columns] if columns else ():
        values = given.get(symbol, [entries[symbol].example] if symbol != MARK else [None])
        values = values * len(used) if len(values) == 1 else values  # it was common to all rows, or is new
        yield symbol, [value if in_use else None for value, in_use in zip(values, used, strict=False)]
    for symbol, values in given.items():
        if symbol == MARK or symbol in columns:
            continue
        distinct = {value for value in values if value is not None}
        if symbol in plies and not any(value is not None for value in values[plies[symbol] :]):
            yield symbol, values[: plies[symbol]]
        elif symbol in entries and symbol not in plies and len(distinct) <= 1:
            yield symbol, next(iter(distinct), None)
        elif distinct:
            if symbol in entries:  # the example must not stand in for it
                yield symbol, [] if symbol in plies else None
            shown = ", ".join(
                f"{value:g}" if isinstance(value, float) else str(value) for value in values if value is not None
            )
            older.remarks.append(tr("not carried: {symbol} = {value}", symbol=symbol.replace("_", ""), value=shown))


def _to_confirm(new: Sequence[Input]) -> Section:
    """An example's value is not the engineer's until they say so, and until then the printout warns."""
    names = "、".join(entry.ja for entry in new) or "旧い計算書になかった入力"
    confirmed = Input(
        _CONFIRMED,
        Choice("The new inputs have been confirmed", "新しい入力の確認"),
        "未確認",
        words={"未確認": 0, "確認済み": 1},
        hint="新しい入力を見直したら「確認済み」を選ぶ Choose 確認済み once you have reviewed them",
    )
    note = Note(
        f"次の入力は旧い計算書になく、例示値を入れてある：{names}。",
        "The older sheet lacked these inputs, so they hold the example's values.",
        f"{_CONFIRMED} = 0",
    )
    limit = Limit(
        "新しい入力",
        "New inputs",
        f"{_CONFIRMED} = 1",
        "旧い計算書になかった入力が未確認である",
        words="確認済みであること",
    )
    return Section("旧い計算書からの引継ぎ", "Carried over from an older sheet", [confirmed, limit, note])
