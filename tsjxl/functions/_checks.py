"""TSJ_CHECKS and TSJ_INPUTS: a whole method in the engineer's own sheet."""

import re
from contextlib import suppress
from typing import Annotated, Any

from tsjxl._language import tr
from tsjxl.calc import InputError, Quantity, caution, checked
from tsjxl.calc.named import DOES_NOT_EXIST
from tsjxl.functions._cells import Grid, Table, is_empty, is_error, single_value
from tsjxl.functions._declaration import Function

HEADINGS = (
    "検定 Check", "検定比 Ratio", "判定 Verdict", "応力 Demand", "耐力 Capacity", "単位 Unit", "部位 Part",
    "出典 Clause",
)  # fmt: skip
BLANK = "–"  # for an input that is not used, since a function cannot give an empty cell
_PLY = re.compile(r"(.+)\[(\d+)\]")


class _Method(Quantity):
    @property
    def allowed(self) -> str:
        return "a method's name, as the manual's list of methods has it"

    @property
    def allowed_ja(self) -> str:
        return "「計算法の一覧」にある名前（gj-joint/引張、GJ 引張など）"

    def check(self, name: str, value: Any) -> str:
        from tsjxl import design

        with suppress(design.ProjectError):
            return design.method_named(value).key
        raise self.refuse(name, value, wrong_kind=True)


class _Duration(Quantity):
    @property
    def allowed(self) -> str:
        return "one of 長期, 中長期, 中短期, 短期, 終局, 直接入力"

    @property
    def allowed_ja(self) -> str:
        return "長期、中長期、中短期、短期、終局、直接入力のいずれか"

    def check(self, name: str, value: Any) -> str:
        from tsjxl import design

        if duration := design.duration_named(value):
            return duration
        raise self.refuse(name, value, wrong_kind=True)


MethodName = Annotated[str, _Method("The method, such as gj-joint/引張 or GJ 引張", "計算法")]
Inputs = Annotated[
    Grid, Table("Each input's symbol and its value; see TSJ_INPUTS", "入力の記号と値（TSJ_INPUTS を参照）")
]
Forces = Annotated[
    Grid,
    Table("N (tension positive), Q, M … and their values, kN and kN·m", "応力の名前（N、Q、M など。N は引張が正）と値"),
]
Duration = Annotated[str, _Duration("Load duration", "荷重継続期間")]


def _by_name(grid: Grid, names_across: bool) -> dict[str, Any]:
    """A name has its value beside it, or one for each ply. Plies may also have a row each, as h_i[1] and h_i[2]."""
    rows = [list(row) for row in zip(*grid, strict=True)] if names_across else grid
    found: dict[str, Any] = {}
    for name, *cells in (row for row in rows if not all(map(is_empty, row))):
        values = [None if cell == BLANK else single_value(cell) for cell in cells]
        while values and values[-1] is None:
            values.pop()
        if not isinstance(name, str) or name.strip() in found or any(map(is_error, (name, *cells))):
            raise InputError(tr('"{name}" must be a name that is given once, with a value', name=name), wrong_kind=True)
        if (ply := _PLY.fullmatch(name.strip())) and int(ply[2]) == len(found.get(ply[1], ())) + 1 and len(values) < 2:
            found[ply[1]] = (*found.get(ply[1], ()), values[0] if values else None)
        else:
            found[name.strip()] = tuple(values) if len(values) > 1 else next(iter(values), None)
    return found


def _has_names_across(grid: Grid) -> bool:
    """Two rows, of which the first is all words and the second begins with a number or is longer than two."""
    words = all(isinstance(single_value(cell), str) for cell in grid[0] if not is_empty(cell))
    return len(grid) == 2 and words and (len(grid[0]) > 2 or not isinstance(single_value(grid[1][0]), str))


@checked
def _checks(method: MethodName, inputs: Inputs, forces: Forces, duration: Duration) -> Grid:
    from tsjxl import design

    typed, acting = (_by_name(grid, _has_names_across(grid)) for grid in (inputs, forces))
    try:
        found = design.check_one(design.method_named(method), typed, acting, duration)
    except design.ProjectError as error:
        raise InputError("; ".join(error.args)) from None
    for warning in found.warnings:
        caution(*warning)
    rows: Grid = [list(HEADINGS)]
    for each in found.outcomes:
        if design.finite(each.ratio) is None:
            raise InputError(tr("the check {name} cannot be calculated for these forces", name=each.check.ja))
        amounts = (DOES_NOT_EXIST if value is None else value for value in (each.demand, each.capacity))
        words = (each.unit, each.governing and each.governing.ja, each.clause)
        rows.append(
            [f"{each.check.ja} {each.check.en}", each.ratio, each.verdict, *amounts, *(w or BLANK for w in words)]
        )
    return rows


@checked
def _inputs(method: MethodName) -> Grid:
    from tsjxl import design

    typed = design.method_named(method).typed
    examples = (
        (s, e, e.example[0] if isinstance(e.example, tuple) and e.example else e.example) for s, e in typed.items()
    )
    return [
        [symbol, BLANK if value in (None, ()) else value, entry.unit, f"{entry.ja} {entry.en}"]
        for symbol, entry, value in examples
    ]


_EXAMPLE = (
    ("B", 120), ("t", 9), ("σ_yf", "SN400"), ("d", 30), ("H", 50), ("t_b", 6), ("σ_yb", "SN400"), ("S", 4.5),
    ("L", 100), ("σ_yw", "SN400"), ("t_w", 4.5),
)  # fmt: skip
CHECKS = Function(
    "TSJ_CHECKS",
    _checks,
    "Every check of a method, with its ratio and verdict",
    "計算法のすべての検定と、その検定比・判定",
    ("band-plate", _EXAMPLE, (("N", 160), ("Q", 0)), "短期"),
    kind="table",
)
INPUTS = Function(
    "TSJ_INPUTS",
    _inputs,
    "The inputs that TSJ_CHECKS takes for a method: symbol, an example's value, unit and name",
    "TSJ_CHECKS に渡す入力の一覧（記号、例示値、単位、名称）",
    ("band-plate",),
    kind="table",
)
