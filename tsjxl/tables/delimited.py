"""Reading a CSV file. The encoding and the separator are those with which the headings can be found."""

import codecs
import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import islice

from tsjxl._language import later, tr
from tsjxl.tables.table import ROWS_SEARCHED, Cell, Fit, Rest, Row, Table, TableError, heading_among
from tsjxl.tables.text import quoted

SEPARATORS = ",\t;"
FORMS = {
    ",": later("{encoding}, commas"),
    "\t": later("{encoding}, tabs"),
    ";": later("{encoding}, semicolons"),
    " ": later("{encoding}, spaces"),
}
_HEAD = 2**18  # characters in which the headings are sought
_MARKS = {
    codecs.BOM_UTF8: "UTF-8",
    codecs.BOM_UTF32_LE: "UTF-32",  # before UTF-16, whose mark it begins with
    codecs.BOM_UTF32_BE: "UTF-32",
    codecs.BOM_UTF16_LE: "UTF-16",
    codecs.BOM_UTF16_BE: "UTF-16",
}


def _decodings(data: bytes, asked: str | None) -> list[tuple[str, str]]:
    """Each encoding that the bytes may be in, with their text."""
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    stated = marked or asked
    groups = [[stated]] if stated else [["UTF-8", "cp932"]]
    if not stated and b"\0" in data:
        groups += [["UTF-16-LE"], ["UTF-16-BE"]]
    found, furthest = [], 0
    for group in groups:
        for encoding in group:
            try:
                found.append((encoding, data.decode(encoding).lstrip("\ufeff").rstrip("\x1a")))
                break
            except UnicodeError as error:
                furthest = max(furthest, getattr(error, "start", 0))
            except LookupError:
                raise TableError(
                    tr("--encoding {encoding} is no encoding; try cp932, euc_jp or cp1252", encoding=encoding)
                ) from None
    if not found:
        line = data.count(b"\n", 0, furthest) + 1
        raise TableError(
            tr(
                'line {line} is not in the encoding {encoding}; save the file as "CSV UTF-8", or name its encoding, '
                "as in --encoding cp1252",
                line=line,
                encoding=stated or tr("UTF-8, cp932 (Shift JIS) or UTF-16"),
            )
        )
    return found


def fields_of(
    lines: Iterable[str], separator: str, first: int, *, spaced: bool, strict: bool = True
) -> Iterator[tuple[int, list[str]]]:
    """Each record, with the number of the line on which it starts."""
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=spaced, strict=strict)
    number = first
    try:
        for fields in reader:
            yield number, fields
            number = first + reader.line_num
    except csv.Error as error:
        if strict:
            raise TableError(
                tr(
                    "line {line} has a quotation mark that is not closed where its cell ends, or is not text ({error})",
                    line=number,
                    error=error,
                )
            ) from None


def _rows(text: str, separator: str, first: int = 1, *, spaced: bool, strict: bool = False) -> Iterator[Row]:
    """The rows from line `first`, less the empty ones."""
    lines = islice(io.StringIO(text, newline=""), first - 1, None)
    for number, fields in fields_of(lines, separator, first, spaced=spaced or separator == " ", strict=strict):
        if any(map(str.strip, fields)):
            yield Row(number, list(map(Cell, fields)))


def refuse_swallowed_rows(number: int, fields: Iterable[str], separator: str, width: int) -> None:
    """A stray pair of quotation marks, such as ditto marks, makes one cell of the rows between them."""
    for text in fields:
        if ("\n" in text or "\r" in text) and width > 1 and text.count(separator) >= width - 1:
            raise TableError(
                tr("the quotation mark on line {line} takes in the next line: {text}", line=number, text=quoted(text))
            )


def read_delimited(
    data: bytes, encoding: str | None, fit: Callable[[Row], Fit], separators: str, *, whole: bool
) -> Table:
    trials = []
    for name, text in _decodings(data, encoding):
        head = text[:_HEAD]
        for separator in (each for each in separators if each in head or each == separators[0]):
            for spaced in (True, False) if f"{separator} " in head else (False,):
                if top := list(islice(_rows(head, separator, spaced=spaced), ROWS_SEARCHED)):
                    index, how_well = heading_among(top, fit)
                    rank = (how_well, len(top[index].cells) if not how_well.named else 0, not spaced)
                    trials.append((rank, name, text, separator, top[: index + 1]))
    if not trials:
        raise TableError(tr("the file is empty"))
    (how_well, *_), name, text, separator, top = max(trials, key=lambda trial: trial[0])
    # Spaces after the separator are part of the text, unless the headings have them too.
    line = next(_rows(text[:_HEAD], separator, top[-1].number, spaced=False)).texts
    spaced = len(line) > 1 and all(field.startswith(" ") for field in line[1:] if field)
    rows = _rows(text if whole else text[:_HEAD], separator, top[-1].number, spaced=spaced, strict=whole)
    heading, *body = rows if whole else islice(rows, ROWS_SEARCHED)
    for row in body:
        refuse_swallowed_rows(row.number, row.texts, separator, len(heading.cells))
    notes = []
    if name == "cp932" and not encoding and (sample := re.search(r"[^\x00-\x7f]{1,12}", text)):
        notes.append(
            tr("Code page 932 gives the text {text}; if that is garbled, add --encoding.", text=quoted(sample[0]))
        )
    rest = None
    if not whole:
        rest = Rest(text.encode(errors="replace").replace(b"\r\n", b"\n").replace(b"\r", b"\n"), spaced, name)
    form = tr(FORMS[separator], encoding=name)
    return Table(form, separator, top[:-1], heading, body, how_well, tuple(notes), rest=rest)
