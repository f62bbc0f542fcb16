"""The seal of a calculation document, by which `check` finds any typed value that was changed since.

A hidden sheet keeps a checksum of the typed values in each row of each sheet, and the cover a digest of that. It shows
a slip or a quick edit. It is no signature: whoever runs `tsjxl design` again gets a sound seal.
"""

import base64
import hashlib
import json
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from tsjxl.workbook.stamp import PREFIX
from tsjxl.workbook.xlsx.model import Book, Sheet

SHEET, LABEL = "記録", "照合値"
_HEAD = "tsjxl document seal 1"
_IN_A_CELL = 32_000
_MOST_BYTES = 2**27

Files = Mapping[str, tuple[str, Sequence[str]]]  # by name: the digest of its content, and the sheets that this is of


class Seal(NamedTuple):
    rows: Mapping[str, Sequence[int]]  # by sheet
    files: Files
    digest: str


def _checksums(sheet: Sheet) -> dict[int, int]:
    """By row. They outlast another program's way of saving numbers and white space."""
    rows: dict[int, list[str]] = defaultdict(list)
    for _, held in sorted(sheet.constants.items()):
        for row, value in held.items():
            if type(value) is not str:
                rows[row].append(f"{float(f'{value:.15g}'):.12g}")
            elif not value.startswith(PREFIX) and not value.isspace() and value:
                rows[row].append(value)
    texts = ((row, "".join("|".join(values).split())) for row, values in sorted(rows.items()) if values[0] != LABEL)
    return {
        row: zlib.crc32((text if text.isprintable() else "".join(filter(str.isprintable, text))).encode())
        for row, text in texts
    }


def _digest(texts: Iterable[object]) -> str:
    return hashlib.sha256("".join(map(str, texts)).encode()).hexdigest()[:32]


def sealed(sheets: Iterable[Sheet], files: Files, record: Sequence[str]) -> tuple[list[str], str]:
    """The hidden sheet's second column, and the digest for the cover. `record` is its first column."""
    stated = {"rows": {sheet.name: list(_checksums(sheet).values()) for sheet in sheets}, "files": files}
    text = base64.b64encode(zlib.compress(json.dumps(stated).encode(), 1)).decode()
    cells = [_HEAD, *(text[start : start + _IN_A_CELL] for start in range(0, len(text), _IN_A_CELL))]
    return cells, _digest([*record, *cells])


def seal_of(book: Book) -> Seal | None:
    """None if it has none. One that is damaged seals nothing, and has no digest."""
    for sheet in book.sheets:
        if sheet.constant(1, 2) == _HEAD:
            record, cells = ([v for _, v in sorted(sheet.constants.get(column, {}).items())] for column in (1, 2))
            try:
                packed = base64.b64decode("".join(map(str, cells[1:])))
                stated = json.loads(zlib.decompressobj().decompress(packed, _MOST_BYTES))
                return Seal(stated["rows"], stated["files"], _digest([*record, *cells]))
            except (ValueError, KeyError, TypeError, zlib.error):
                return Seal({}, {}, "")
    return None


def changed_rows(sheet: Sheet, checksums: Sequence[int]) -> tuple[list[int], int]:
    """The rows that were not sealed as they are, and how many more have gone. A row may have moved."""
    left, changed = Counter(checksums), []
    for row, checksum in _checksums(sheet).items():
        if left[checksum]:
            left[checksum] -= 1
        else:
            changed.append(row)
    return changed, max(0, left.total() - len(changed))
