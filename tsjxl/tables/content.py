"""A digest of what a file of tables holds, which saving it again, in any program, does not change."""

import hashlib
import io
import re
from collections.abc import Collection, Iterator
from contextlib import suppress
from typing import Any

from tsjxl.workbook import Book, Recalculation, Unreadable, read_book
from tsjxl.workbook.engine import FormulaError

_PIECE = 2**20
_LARGEST_CALCULATED = 2**21  # bytes. A larger workbook is a program's export, and goes by its saved values.


def content_digest(data: bytes, sheets: Collection[str] = (), book: Book | None = None) -> str:
    """Of these `sheets` of a workbook, or of all. It is empty for a file that cannot be read.

    `book` is that workbook, if it has been read already.
    """
    digest = hashlib.sha256()
    if not data.startswith(b"PK"):
        for piece in _pieces(data):
            digest.update(_plain_text(piece))
        return digest.hexdigest()[:32]
    try:
        for name, rows in _sheets(data, book):
            if name in sheets or not sheets:
                lines = ("|".join(_written(value) for value in row if value not in (None, "")) for row in rows)
                digest.update("\n".join([name, *filter(None, lines)]).encode(errors="replace"))
    except (Unreadable, FormulaError):
        return ""
    return digest.hexdigest()[:32]


def _written(value: Any) -> str:
    return f"{float(f'{value:.15g}'):.12g}" if isinstance(value, int | float) else "".join(str(value).split())


def _sheets(data: bytes, book: Book | None) -> Iterator[tuple[str, list[list[Any]]]]:
    if len(data) > _LARGEST_CALCULATED:
        from python_calamine import CalamineError, CalamineWorkbook

        with suppress(CalamineError):
            values = CalamineWorkbook.from_filelike(io.BytesIO(data))
            yield from ((name, values.get_sheet_by_name(name).to_python()) for name in values.sheet_names)
        return
    book = book or read_book(data)
    calculated = Recalculation(book).calculate() if any(sheet.formulas for sheet in book.sheets) else None
    for sheet in book.sheets:
        cells = {(row, column): value for column, held in sheet.constants.items() for row, value in held.items()}
        if calculated:
            cells |= {(f.row, f.column): calculated.value(sheet.name, f.row, f.column) for f in sheet.formulas}
        rows: dict[int, list[Any]] = {}
        for (row, column), value in sorted(cells.items()):
            rows.setdefault(row, []).extend([f"@{column}", value] if value not in (None, "") else ())
        yield sheet.name, list(rows.values())


def _pieces(data: bytes) -> Iterator[bytes]:
    """Whole lines in UTF-8, a few at a time, to spare memory."""
    for encoding in ("utf-16",) if data[:2] in (b"\xff\xfe", b"\xfe\xff") else ("utf-8-sig", "cp932"):
        with suppress(UnicodeDecodeError):
            data = data.decode(encoding).encode()
            break
    file = io.BytesIO(data)
    while piece := file.read(_PIECE) + file.readline():
        yield piece


def _plain_text(data: bytes) -> bytes:
    """Without quotation marks, spaces round a field, needless zeros, empty fields at a line's end, or empty lines."""
    data = b"\n" + data.translate(None, b'"\r') + b"\n"
    if b" " in data:
        data = re.sub(rb" +(?=[,;\t\n ])|(?<=[,;\t\n]) +", b"", data)
    # Read backward, a number's needless zeros come first, and so do a line's empty fields.
    data = re.sub(rb"0(?<![0-9]0)0*(?=[0-9]*\.)\.?", b"", data[::-1])
    return re.sub(rb"\n[,;\t\n]+", b"\n", data)[::-1][1:]
