"""Opening a CSV file or a workbook."""

import hashlib
import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from tsjxl._language import tr
from tsjxl.tables.delimited import SEPARATORS, read_delimited
from tsjxl.tables.table import Fit, Row, Table, TableError
from tsjxl.tables.text import folded, listed, quoted

LARGEST_FILE = 50 * 2**20
LARGEST_LONG_FILE = 300 * 2**20
_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_NOT_TEXT = re.compile(rb"[\x01-\x08]|\0\0\0\0")


class Source(NamedTuple):
    tables: list[Table]  # one for each sheet that is not empty
    sha256: str


def _refuse_other_formats(data: bytes, suffix: str) -> None:
    if data.startswith(_COMPOUND_FILE) and "EncryptedPackage".encode("utf-16-le") in data:
        raise TableError(
            tr("it is encrypted; open it in Excel and save a copy with no password or protection label, or as CSV")
        )
    if re.match(rb"\W{0,4}ApName\W+Super ?Build", data[:100].replace(b"\0", b"")):
        raise TableError(
            tr(
                "it is an export of Super Build/SS7, whose tables tsjxl cannot read; "
                "copy the members' forces into a table headed 符号, ケース, N, Q, M"
            )
        )
    if data.startswith(_COMPOUND_FILE) or suffix in (".xlsb", ".ods"):
        raise TableError(tr("it has a password or is an .xls, .xlsb or .ods file; save it as .xlsx with no password"))
    if suffix in (".xlsx", ".xlsm") and not data.startswith(_ZIP) and _NOT_TEXT.search(data[:4096]):
        raise TableError(
            tr(
                "it is no workbook: it is damaged, or encrypted by security software; "
                "open it in Excel and save the table as CSV"
            )
        )


def _contents(path: Path, largest: int) -> bytes:
    if path.is_dir():
        raise TableError(tr("it is a folder; name a CSV or xlsx file"))
    if not path.is_file():
        raise TableError(tr("there is no such file"))
    if path.stat().st_size > largest:
        raise TableError(tr("it is larger than {size} MB; split the table", size=largest >> 20))
    return path.read_bytes()


def read_tables(
    path: Path,
    fit: Callable[[Row], Fit],
    *,
    data: bytes | None = None,
    encoding: str | None = None,
    most_rows: int | None = None,
    separators: str = SEPARATORS,
) -> Source:
    """`fit` finds the headings. With `most_rows`, a table's later rows are left for `frames.read_columns`.

    `data` is the file as it was read earlier.
    """
    data = data or _contents(path, LARGEST_LONG_FILE if most_rows else LARGEST_FILE)
    _refuse_other_formats(data, path.suffix.lower())
    if data.startswith(_ZIP):
        from tsjxl.tables.workbook import read_workbook

        tables = read_workbook(data, fit, whole=not most_rows)
    elif most_rows and max(data.count(b"\n"), data.count(b"\r")) > most_rows + 10:  # a few are titles and headings
        raise TableError(tr("it has more than {rows:,} rows; export fewer members, stations or cases", rows=most_rows))
    else:
        tables = [read_delimited(data, encoding, fit, separators, whole=not most_rows)]
        if most_rows:
            from tsjxl.tables.printed import tables_in

            tables = tables_in(tables[0], fit)
    return Source(tables, hashlib.sha256(data).hexdigest())


def sheet_named(tables: Sequence[Table], name: str) -> Table:
    if tables[0].separator:
        raise TableError(tr("--sheet is for a workbook, and this is a text file"))
    for table in tables:
        if folded(table.sheet) == folded(name):
            return table
    others = listed(table.sheet for table in tables)
    raise TableError(tr("it has no sheet {name} with anything on it, only {others}", name=quoted(name), others=others))
