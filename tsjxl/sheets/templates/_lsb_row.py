"""The LSB sheet for one row of a schedule, which holds no table: each ply of a 5-7 panel gets its own steps."""

import re
from collections.abc import Iterator
from dataclasses import replace

from tsjxl.calc.clt.layups import LAYUPS
from tsjxl.methods import Block, Condition, Input, Plies, PlySteps, Step, method_of
from tsjxl.sheets.model import sheet_of

_SHEET = sheet_of(method_of("lsb-joint/計算書"))
_GRAINS = LAYUPS["JAS 5-7"].directions
_PLIES = range(1, len(_GRAINS) + 1)
_OF_A_PLY = r"\w_\d?i"
_PANEL = Condition(
    "CLT は等厚のラミナの5層7プライとする。各層の式は第3層で代表して示す。",
    "The panel has five layers of seven equal plies. The third ply's equations stand for every ply's.",
)


def _summed(symbol: str, plies: range) -> str:
    return f"({' + '.join(f'{symbol}{ply}' for ply in plies) or 0})"


def _spelt_out(text: str, ply: int = 0) -> str:
    """The equation with no table in it. `ply` is the one that a bare symbol stands for."""
    text = text.replace("count(h_i)", f"{len(_PLIES)}").replace("Σ(h_i)", f"{len(_PLIES)}·h_0")
    text = re.sub(rf"Σ_above\(({_OF_A_PLY})\)", lambda found: _summed(found[1], range(1, ply)), text)
    text = re.sub(rf"Σ\(({_OF_A_PLY})\)", lambda found: _summed(found[1], _PLIES), text)
    text = re.sub(rf"\b({_OF_A_PLY})(?![0-9a-z])(?:\[(\d)\])?", lambda found: f"{found[1]}{found[2] or ply}", text)
    text = re.sub(r"θ_i(\d)", lambda found: "(90 − θ)" if _GRAINS[int(found[1]) - 1] else "θ", text)
    return re.sub(r"h_i\d", "h_0", text)


def _without_tables(block: Block) -> Iterator[Block]:
    if isinstance(block, Plies):
        yield _PANEL
    elif isinstance(block, PlySteps):
        for ply in _PLIES:
            for step in block.steps:
                names = f"{step.symbol}{ply}", f"{step.ja}（第{ply}層）", f"{step.en}, ply {ply}"
                yield Step(*names, _spelt_out(step.equation, ply), step.unit, step.source, step.digits)
    elif isinstance(block, Step):
        yield replace(block, equation=_spelt_out(block.equation), call=_spelt_out(block.call))
    elif isinstance(block, Input):
        used_if = "" if "構成" in block.used_if else block.used_if
        yield replace(block, only_if=_spelt_out(block.only_if), used_if=used_if)
    else:
        yield block


DESIGN = replace(
    _SHEET,
    sections=[
        replace(section, blocks=[line for block in section.blocks for line in _without_tables(block)])
        for section in _SHEET.sections
    ],
)
# The third ply's equations stand for the others'.
REPEATED = {symbol for symbol in DESIGN.lines if re.fullmatch(rf"{_OF_A_PLY}[124-9]", symbol)}
