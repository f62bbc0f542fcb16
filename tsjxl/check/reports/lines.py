"""Findings as lines for people: those of one copied formula are one line, which names their joints."""

import re
from collections import defaultdict
from itertools import groupby
from typing import NamedTuple

from tsjxl._language import tr
from tsjxl.check.findings import Finding, Label, Result
from tsjxl.check.reports.common import gravest_first, listed
from tsjxl.workbook import cell_name, cell_position

_NUMBER = re.compile(r"(?<![A-Za-z\d])-?\d+(?:\.\d+)?")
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


def lines_of(result: Result) -> list[Line]:
    groups: dict[object, list[Finding]] = defaultdict(list)
    for finding in gravest_first(result):
        groups[result.label(finding).copies or finding].append(finding)
    return [_line(result, copies) for copies in groups.values()]


def _line(result: Result, copies: list[Finding]) -> Line:
    worst = copies[0] if result.label(copies[0]).ratio else _furthest_out(copies)
    label, rest = result.label(worst), [finding for finding in copies if finding is not worst]
    names = f"{label.mark} {label.check}".strip()
    if not rest:
        return Line(worst, names, "")
    cells, others = _some(_ranges(rest), _MOST_RANGES), dict.fromkeys(map(result.label, rest))
    if named := list(dict.fromkeys(filter(None, (_set_apart(other, label) for other in others)))):
        cells = f"{_some(named, _MOST_NAMES)} ({cells})"
    return Line(worst, names, tr("; and {count:,} more of this formula: {cells}", count=len(rest), cells=cells))


def _furthest_out(copies: list[Finding]) -> Finding:
    """Messages such as "d = 30 mm is above 26 mm" give a value, and then what it should be."""
    numbers = {message: list(map(float, _NUMBER.findall(message))) for message in {each.message for each in copies}}
    columns = list(zip(*numbers.values(), strict=False))
    at = next((position for position, values in enumerate(columns[:-1]) if len(set(values)) > 1), None)
    return (
        copies[0] if at is None else max(copies, key=lambda f: abs(numbers[f.message][at] - numbers[f.message][at + 1]))
    )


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
