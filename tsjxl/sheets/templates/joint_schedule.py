"""The `joint-schedule` template: the design sheets' own equations, for many joints, one a row."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import replace

from tsjxl.equations import symbols_in
from tsjxl.functions import CATALOGUE
from tsjxl.methods import (
    Block,
    Check,
    Condition,
    Input,
    Limit,
    NotChecked,
    Note,
    Plies,
    PlySteps,
    Section,
    Step,
    method_of,
)
from tsjxl.methods.common.allowable import AIJ_EDITION
from tsjxl.sheets.lines import ratio_of
from tsjxl.sheets.model import Legend, Schedule, Sheet, sheet_of
from tsjxl.sheets.templates import _lsb_row

_TEXTS = ("equation", "call", "only_if", "used_if", "holds", "when")


def _read_by(design: Sheet, lines: Iterable[object]) -> set[str]:
    """The symbols that those lines rest on, directly or through others."""
    known, needed, waiting = design.lines, set[str](), list(lines)
    tables = [block for block in design.blocks if isinstance(block, Plies)]
    while waiting:
        line = waiting.pop()
        texts = [getattr(line, part, "") for part in _TEXTS]
        for table in (table for table in tables if line in table.columns):
            texts += [table.own_if, *(text for layup in table.listed.values() for ply in layup for text in ply)]
        found = {symbol for text in texts if text for symbol in symbols_in(text)} - needed
        needed |= found
        waiting += [known[symbol] for symbol in found]
    return needed


def _common(entry: Input, by_row: Callable[[str], bool]) -> Input:
    """The input, less what it asks of any one row. `by_row` says whether an equation rests on one."""
    used_if = " かつ ".join(part for part in entry.used_if.split(" かつ ") if not by_row(part))
    entry = replace(entry, used_if=used_if, only_if="" if by_row(entry.only_if) else entry.only_if)
    names, example = entry.names, entry.example
    if not (names and by_row(names.thickness)):
        return entry
    # A steel grade cannot be common to rows whose thicknesses, and so strengths, differ: it is given as a number.
    number = CATALOGUE[names.function].evaluate(example).value if example in names.listed else example
    return replace(entry, names=None, example=number)


def _without_further_loads(design: Sheet) -> Sheet:
    """A row has one force. What rests on any other is left to the design sheet, and the schedule says so."""
    further = {s: line for s, line in design.lines.items() if isinstance(line, Input) and line.load and line.formerly}
    resting = [b for b in design.blocks if isinstance(b, Check | Limit | Note) and _read_by(design, [b]) & {*further}]
    kept = [block for block in design.blocks if block not in resting]
    ja, en = "、".join(each.ja for each in further.values()), "; ".join(each.en for each in further.values())
    left = NotChecked(f"{ja}（計算書のシートで検定する）。", f"{en}. The design sheet checks these.")
    return replace(design, sections=[Section("", "", [*kept, *[left] * bool(further)])])


def _schedule(
    name: str, design: Sheet, columns: str, shown: str, *examples: Sequence[float | str], unlisted: Collection[str] = ()
) -> Sheet:
    """`columns` are the inputs that each row has. What does not rest on them is worked once, for all the rows.

    The steps `unlisted` are worked in each row, and left out of the printed equations.
    """
    own, printed = columns.split(), shown.split()
    design = _without_further_loads(design)

    def by_row(line: object) -> bool:
        return bool({*own, *printed, *unlisted} & {getattr(line, "symbol", ""), *_read_by(design, [line])})

    common = {
        symbol: _common(line, lambda text: by_row(Check("", "", "", text)))
        for symbol, line in design.lines.items()
        if isinstance(line, Input) and symbol not in own
    }
    design = replace(
        design, sections=[Section("", "", [common.get(getattr(b, "symbol", ""), b) for b in design.blocks])]
    )

    checks = [line for line in design.blocks if isinstance(line, Check)]
    limits = [line for line in design.blocks if isinstance(line, Limit)]
    # One that depends on the row may be true of any of them.
    notes: list[Note] = [
        replace(n, when="") if by_row(n) else n for n in design.blocks if isinstance(n, NotChecked | Condition)
    ]
    notes += [note for note in design.blocks if type(note) is Note and note.when and not by_row(note)]
    notes += [AIJ_EDITION] * (AIJ_EDITION in design.blocks)
    needed = {*printed, *_read_by(design, [*checks, *limits, *notes, *(design.lines[symbol] for symbol in printed)])}
    given: list[Block] = []
    once: list[Block] = []
    steps = []
    for block in design.blocks:
        if isinstance(block, Input | Plies):
            entries = block.columns if isinstance(block, Plies) else [block]
            given += [block] * any(entry.symbol in needed and entry.symbol not in own for entry in entries)
        elif isinstance(block, PlySteps) and (kept := [step for step in block.steps if step.symbol in needed]):
            assert not any(map(by_row, kept)), "a row cannot have a table of its own"
            once.append(replace(block, steps=kept))
        elif isinstance(block, Step) and block.symbol in needed and not by_row(block):
            once.append(block)
        elif isinstance(block, Step) and block.symbol in needed:
            # Each call costs Excel a round trip to Python, so only the printed columns make one.
            steps.append(block if block.symbol in printed else replace(block, call=""))
    if alike := [check for check in checks if not by_row(check)]:
        once += [replace(ratio_of(check), used_if=check.used_if) for check in alike]
        highest = f"max(0, {', '.join(check.symbol for check in alike)})"
        checks = [*filter(by_row, checks), Check("R_0", "共通の検定", "Checks common to all rows", highest)]
    inputs = [line for symbol in own if isinstance(line := design.lines[symbol], Input)]
    listed = [*(step for step in steps if step.symbol not in unlisted), *map(ratio_of, checks)]
    listed.sort(key=lambda step: step.symbol.endswith("_req"))  # a sizing answer rests on all the rest
    sections = [
        Section("全行に共通の条件", "Inputs common to all rows", given),
        Section("全行に共通の計算", "Steps common to all rows", once),
        Section("算定式", "Equations", [Legend(listed), *notes]),
        Section("一覧表", "Schedule", [Schedule(inputs, steps, checks, limits, printed, examples)]),
    ]
    return Sheet(name, f"{design.ja}　一覧表", f"{design.en}. Schedule", design.source, sections, landscape=True)


# fmt: off
SHEETS = (
    _schedule("LSB", _lsb_row.DESIGN, "d l θ r F n Q", "p_y Q_a mode_a n_req",
              ("J1", 25, 150, "繊維直交方向", 0.309, "SNR490", 4, 40),
              ("J2", 25, 150, "繊維方向", 0.309, "SNR490", 4, 65),
              ("J3", 20, 120, "繊維方向", 0.32, "SNR400", 6, 55), unlisted=_lsb_row.REPEATED),
    _schedule("GJ引張", sheet_of(method_of("gj-joint/引張")), "n e d_3 L_3 T", "T_a mode_a K_j",
              ("G1", 10, 190, "M24", 800, 100),
              ("G2", 10, 190, "M22", 200, 85),
              ("G3", 8, 150, "M20", 800, 70)),
    _schedule("ハイブリッド圧縮", sheet_of(method_of("hybrid-member/圧縮")), "t_s b_s h_w b_w L m N", "P_cr N_a mode_a",
              ("C1", 6, 125, 45, 150, 2400, 3, 30),
              ("C2", 6, 125, 60, 150, 2400, 7, 80),
              ("C3", 6, 125, 68, 150, 2400, 4, 105)),
    _schedule("バンドプレート", sheet_of(method_of("band-plate/計算書")), "B t σ_yf d H t_b N", "D N_a mode_a",
              ("B1", 120, 9, "SN400", 30, 50, 6, 150),
              ("B2", 100, 6, "SN400", 15, 50, 6, 85),
              ("B3", 100, 6, "SN400", 40, 0, 0, 115)),
)
