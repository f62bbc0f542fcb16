"""What the comparison sheets share: a source's printed value beside the live call that should give it."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import Any

from tsjxl.functions import CATALOGUE
from tsjxl.methods import Grid, Live, Note, Printed, Section, Spill
from tsjxl.sheets.model import Sheet
from tsjxl.sheets.published import model as published

OURS, THEIRS = "計算\nOurs", "掲載\nPrinted"
# The cell of a grid that holds an argument: by the argument's name and value, its row, column and height.
Links = Mapping[tuple[str, Any], tuple[int, int, int | None]]


def _written(value: Any) -> str:
    if isinstance(value, tuple):
        return f"[{', '.join(map(_written, value))}]"
    return f'"{value}"' if isinstance(value, str) else f"{value}"


@cache  # many printed values come from one table
def _size(function: str, arguments: tuple[Any, ...]) -> tuple[int, int]:
    table = published.Call(function, arguments).value
    return len(table), len(table[0])


def live(call: published.Call, digits: int | None, links: Links | None = None) -> Live:
    """A call whose arguments are the grid's own cells, where it shows them."""
    cells: dict[str, tuple[int, int, int | None]] = {}
    spills: dict[str, Spill] = {}

    def argument(name: str, value: Any) -> str:
        if isinstance(value, published.Call):
            return equation(value)
        if place := (links or {}).get((name, value)):
            cells[symbol := f"cell_{place[0]}_{place[1]}"] = place
            return f"all({symbol})" if place[2] else symbol
        return _written(value)

    def equation(call: published.Call) -> str:
        if call.function == "CURVE_DISPLACEMENT":  # on an elastic line, which `tsjxl springs` would take for a joint's
            line, load = call.arguments
            return f"{load}/({equation(line.arguments[0])})"
        names = (each.name for each in CATALOGUE[call.function].arguments)
        text = f"{call.function}({', '.join(map(argument, names, call.arguments))})"
        if call.pick:
            spills[symbol := f"table_{len(spills)}"] = Spill(text, *_size(call.function, call.arguments))
            if isinstance(call.pick, str):
                text = f'TSJ_VALUE(all({symbol}), "{call.pick}")'
            else:
                text = f"INDEX(all({symbol}), {call.pick[0]}, {call.pick[1]})"
        text += f"·{call.times}" if call.times != 1 else ""
        return f"{text}/({equation(call.over)})" if call.over else text

    return Live(equation(call), digits, cells, spills)


def pair(entry: published.Printed, links: Links | None = None) -> list[Live | Printed]:
    """Our value, to the printed digits or one more where it differs, and the printed one."""
    differs = entry.cause is not None
    try:
        printed = float(entry.printed)
    except ValueError:
        ours = live(entry.call, None, links)
        if entry.printed != "OK":
            return [ours, Printed(entry.printed, differs=differs)]
        # A comparison holds no verdict that could be taken for the design's.
        words = f'INDEX(["適", "不適"], MATCH({ours.equation}, ["OK", "NG"], 0))'
        return [Live(words, None, ours.cells), Printed("適")]
    return [live(entry.call, entry.decimals + differs, links), Printed(printed, entry.decimals, differs)]


def causes(entries: Iterable[published.Printed]) -> list[Note]:
    found: dict[published.Cause, dict[str, None]] = {}
    for entry in entries:
        if entry.cause:
            found.setdefault(entry.cause, {})[entry.case] = None
    cases = {cause: "、".join(at).replace("weak", "弱軸") for cause, at in found.items()}
    return [Note(f"相違（{at}）：{cause.ja}", f"Differs: {cause.en}") for cause, at in cases.items()]


def listing(table: published.Table, spans: Sequence[int]) -> Grid:
    """A row for each printed value."""
    headings = ["対象 Case", "項目 Quantity", OURS, THEIRS, "相違の原因 Cause of the difference"]
    rows: list[list[Live | Printed | str | None]] = []
    for entry in table.entries:
        cause = None
        if entry.cause:
            first = next(other for other in table.entries if other.cause == entry.cause)
            cause = (
                "\n".join(entry.cause[::-1])
                if first is entry
                else f"{first.case}、{first.quantity} の行と同じ As in that row"
            )
        rows.append([entry.case, entry.quantity, *pair(entry), cause])
    return Grid([headings], rows, spans)


def comparison(
    name: str,
    ja: str,
    en: str,
    source: str,
    sections: Sequence[Section],
    widths: Sequence[int],
    *,
    landscape: bool = False,
) -> Sheet:
    subtitle = f"{en}. A comparison, not a design check"
    return Sheet(
        name, ja, subtitle, source, sections, "table", has_plain_edition=False, widths=widths, landscape=landscape
    )
