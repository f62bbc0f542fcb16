"""Tables whose columns are as wide as their contents need, and whose headings repeat on each page."""

import re
from collections.abc import Sequence

from tsjxl.document.pdf.markup import Content, Markup, array, call, code, points, width

PAGE_WIDTH = 500.0  # points, as in page.typ
_SIZE, _PADDING, _INDENT = 7.2, 6, 6
_MOSTLY, _SHORT = 0.95, 6  # a share of a column's texts; and ems, within which none is wrapped
_ALIGNMENTS = {"<": "left", "^": "center", ">": "right"}

Row = Sequence[Content]


def _widths(rows: Sequence[Row], alignments: str, room: float) -> list[float]:
    """Spare room is shared. Where there is too little, a column's few longest texts are the first to be wrapped."""
    wanted, usual = [], []
    for n, column in enumerate(zip(*rows, strict=True)):
        known = {cell: width(cell) for cell in set(column)}
        lengths = sorted(known[cell] for cell in column if cell != "") or [0]
        spare = _PADDING + 0.5 + _INDENT * (alignments[n - 1 : n + 1] == "><")
        wanted.append(lengths[-1] * _SIZE + spare)
        most = max(lengths[int(len(lengths) * _MOSTLY)], known[column[0]], min(lengths[-1], _SHORT))
        usual.append(most * _SIZE + spare if alignments[n] == "<" else wanted[-1])
    if (left := room - sum(wanted)) >= 0:
        return [each + left * (0.5 / len(wanted) + 0.5 * each / sum(wanted)) for each in wanted]
    if (left := room - sum(usual)) >= 0:
        return [low + (high - low) * left / (sum(wanted) - sum(usual)) for low, high in zip(usual, wanted, strict=True)]
    ascending = sorted(usual)
    widest = max((room - sum(ascending[:n])) / (len(usual) - n) for n in range(len(usual)))
    return [min(each, widest) for each in usual]


def breakable(content: Content, room: float, size: float = _SIZE) -> Content:
    """A word too long for its column may be broken anywhere."""
    if not isinstance(content, str) or (len(content) * size <= room - _PADDING):
        return content
    parts = re.split(r"([!-˿]+)", content)
    pieces = [
        piece for part in parts for piece in (part if width(part) * size > room - _PADDING and part < "˿" else [part])
    ]
    return content if len(pieces) == len(parts) else call("pieces", *pieces)


def table(headings: Row, alignments: str, rows: Sequence[Row], room: float = PAGE_WIDTH) -> Markup:
    """`alignments` has <, ^ or > for each column. Without headings, the first column is one of labels."""
    widths = _widths([headings, *rows] if headings else rows, alignments, room)
    cells = (breakable(cell, each) for row in rows for cell, each in zip(row, widths, strict=True))
    return call("ruled", points(*widths), _aligned(alignments), array(headings), *cells)


def listing(headings: Row, alignments: str, groups: Sequence[Sequence[Row]]) -> Markup:
    """A table of thousands of rows, in groups that stay together. It takes half the memory of Typst's own table."""
    widths = _widths([headings, *(row for group in groups for row in group)], alignments, PAGE_WIDTH)

    def line(row: Row) -> Markup:
        return Markup("(" + "".join(f"{code(breakable(c, each))}," for c, each in zip(row, widths, strict=True)) + ")")

    return call(
        "listing", points(*widths), _aligned(alignments), array(headings), *(array(map(line, g)) for g in groups)
    )


def _aligned(alignments: str) -> Markup:
    return array(Markup(_ALIGNMENTS[sign]) for sign in alignments)
