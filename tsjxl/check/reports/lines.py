"""Findings as lines for people: those of one copied formula are one line, which names their joints."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from tsjxl._language import tr
from tsjxl.check.findings import Finding, Label, Result
from tsjxl.check.reports.common import listed
from tsjxl.workbook import cell_name, cell_position

_MOST_NAMES = 8
_MOST_RANGES = 12


class Line(NamedTuple):
    """`finding` is the worst of the copies, `names` are its joint and check, and `others` tells of the rest."""

    finding: Finding
    names: str
    others: str

    @property
    def message(self) -> str:
        return self.finding.message + self.others


def lines_of(result: Result, findings: Sequence[Finding]) -> list[Line]:
    groups: dict[object, list[Finding]] = defaultdict(list)
    for finding in findings:
        groups[result.label(finding).copies or finding].append(finding)
    return [_line(result, copies) for copies in groups.values()]


def _line(result: Result, copies: list[Finding]) -> Line:
    worst = max(copies, key=lambda finding: result.label(finding).ratio or 0)
    label, rest = result.label(worst), [finding for finding in copies if finding is not worst]
    names = f"{label.mark} {label.check}".strip()
    if not rest:
        return Line(worst, names, "")
    cells, others = _some(_ranges(rest), _MOST_RANGES), dict.fromkeys(map(result.label, rest))
    if named := list(dict.fromkeys(filter(None, (_set_apart(other, label) for other in others)))):
        cells = f"{_some(named, _MOST_NAMES)} ({cells})"
    return Line(worst, names, tr("; and {count:,} more of this formula: {cells}", count=len(rest), cells=cells))


def _set_apart(label: Label, first: Label) -> str:
    return " ".join(own for own, theirs in zip(label[:2], first[:2], strict=True) if own and own != theirs)


def _some(items: list[str], most: int) -> str:
    return listed(items[:most]) + " …" * (len(items) > most)


def _ranges(findings: list[Finding]) -> list[str]:
    positions = sorted({cell_position(finding.cell or "A1")[::-1] for finding in findings})
    ranges = []
    for _, run in groupby(enumerate(positions), lambda item: (item[1][0], item[1][1] - item[0])):
        cells = [position for _, position in run]
        ranges.append(":".join(dict.fromkeys(cell_name(row, column) for column, row in (cells[0], cells[-1]))))
    return ranges
