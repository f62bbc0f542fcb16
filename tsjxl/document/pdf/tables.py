"""Tables whose columns are as wide as their contents need, and whose headings repeat on each page."""

import re
from collections.abc import Sequence

from tsjxl.document.pdf.markup import Content, Markup, array, call, code, points, width

PAGE_WIDTH = 500.0  # points, as in page.typ
_SIZE, _PADDING = 7.2, 6
_ALIGNMENTS = {"<": "left", "^": "center", ">": "right"}

Row = Sequence[Content]


def _widths(rows: Sequence[Row], room: float) -> list[float]:
    """Spare room is shared. Where there is too little, only the widest columns give way."""
    wanted = [max(map(width, set(column))) * _SIZE + _PADDING for column in zip(*rows, strict=True)]
    if (spare := room - sum(wanted)) >= 0:
        return [each + spare * (0.5 / len(wanted) + 0.5 * each / sum(wanted)) for each in wanted]
    ascending = sorted(wanted)
    most = max((room - sum(ascending[:n])) / (len(wanted) - n) for n in range(len(wanted)))
    return [min(each, most) for each in wanted]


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
    widths = _widths([headings, *rows] if headings else rows, room)
    cells = (breakable(cell, each) for row in rows for cell, each in zip(row, widths, strict=True))
    return call("ruled", points(*widths), _aligned(alignments), array(headings), *cells)


def listing(headings: Row, alignments: str, groups: Sequence[Sequence[Row]]) -> Markup:
    """A table of thousands of rows, in groups that stay together. It takes half the memory of Typst's own table."""
    widths = _widths([headings, *(row for group in groups for row in group)], PAGE_WIDTH)

    def line(row: Row) -> Markup:
        return Markup("(" + "".join(f"{code(breakable(c, each))}," for c, each in zip(row, widths, strict=True)) + ")")

    return call(
        "listing", points(*widths), _aligned(alignments), array(headings), *(array(map(line, g)) for g in groups)
    )


def _aligned(alignments: str) -> Markup:
    return array(Markup(_ALIGNMENTS[sign]) for sign in alignments)
