"""Long tables: chosen columns as arrays, read by pandas. Only cells that are no plain numbers are read singly."""

import functools
import io
import unicodedata
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from itertools import islice
from math import nan
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from pandas.api.types import infer_dtype, union_categoricals

from tsjxl._language import tr
from tsjxl.calc import Number
from tsjxl.tables.asides import is_aside, is_ruled_line
from tsjxl.tables.delimited import fields_of, refuse_swallowed_rows
from tsjxl.tables.dittos import DITTO, nothing_above
from tsjxl.tables.grids import cell_of, row_at
from tsjxl.tables.harmless import figure_in
from tsjxl.tables.rows import is_repeat, no_rows, overflow, refuse_entries_above, refuse_other_headings
from tsjxl.tables.stacked import Headed
from tsjxl.tables.table import Cell, CellError, Fit, Grid, Rest, Row, Table, TableError
from tsjxl.tables.text import normalised, quoted
from tsjxl.tables.units import conversion
from tsjxl.tables.values import COMMA, POINT, Marks, decimal_marks, is_number, value_of, written_unit

Floats: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.int64]
Texts: TypeAlias = "pd.Categorical[str]"

_MOST_ASIDES = 20_000  # rows with no number that are looked at; any more stay as faulty entries
_SAMPLE = 2000  # plain numbers that are asked about the decimal mark


class Columns(NamedTuple):
    """The entries of a table. A number that is empty is NaN, and so is one that has a cause in `faults`."""

    rows: Integers  # as Excel or a text editor counts
    texts: dict[int, Texts]  # normalised; "" where empty
    numbers: dict[int, Floats]
    faults: dict[int, dict[int, str]]  # by column and row, worded as a `CellError`
    broken: dict[int, str]  # the rows of which no cell can be trusted
    asides: list[Row]
    written: dict[int, dict[int, str]]  # by column and row: the unit of a cell that has its own

    def only(self, kept: NDArray[np.bool_]) -> "Columns":
        return self._replace(
            rows=self.rows[kept],
            texts={column: each[kept] for column, each in self.texts.items()},
            numbers={column: each[kept] for column, each in self.numbers.items()},
        )


class _Raw(NamedTuple):
    rows: Integers
    texts: dict[int, Texts]
    plain: dict[int, Floats]
    odd: dict[int, dict[int, Cell]]  # by column and position: the cells that are neither empty nor plain numbers
    marks: Marks
    broken: dict[int, str]
    row_at: Callable[[int], Row]
    spoilt: dict[int, dict[int, str]]  # by column and row: the texts that a workbook's cell makes unfit


def categories(codes: NDArray[Any], labels: list[str]) -> Texts:
    """`labels[code]` for each code. Labels may repeat."""
    unique = np.array(labels, dtype=object)
    if (index := pd.Index(unique, dtype=object)).is_unique:
        return pd.Categorical.from_codes(codes.astype(np.int32, copy=False), index, validate=False)
    merged, unique = pd.factorize(unique)
    return pd.Categorical.from_codes(merged.astype(np.int32)[codes], pd.Index(unique, dtype=object), validate=False)


def same(text: str, count: int) -> Texts:
    return categories(np.zeros(count, np.int8), [text])


def _normalised(codes: NDArray[Any], unique: Any) -> Texts:
    whole = "".join(labels := list(unique))
    is_normal = whole.isprintable() and " " not in whole and unicodedata.is_normalized("NFKC", whole)
    return categories(codes, labels if is_normal else list(map(normalised, labels)))


def figures(texts: Texts) -> Floats:
    """The number that each text may hold, as `figure_in` finds it."""
    labels = texts.categories.to_numpy(object)
    values = _plain_numbers(labels, Marks())
    left = np.flatnonzero(np.isnan(values))
    values[left] = [figure_in(text) for text in labels[left]]
    found: Floats = values[texts.codes]
    return found


def groups(*parts: Any) -> Integers:
    """For each row, a number that it shares with the rows that are alike in all these texts or integers."""
    key = np.zeros(len(parts[0]), np.int64)
    for part in parts:
        codes = np.asarray(getattr(getattr(part, "array", part), "codes", part), np.int64)
        if (size := int(codes.max(initial=0)) + 1) > 1:
            key = (pd.factorize(key)[0] if key.max() > 2**31 else key) * size + codes
    return key


def repeats(*parts: Any) -> NDArray[np.bool_]:
    """Whether each row is like an earlier one in all of `parts`."""
    key = groups(*parts)
    if len(key) and key.max() < 4 * len(key) and np.bincount(key).max() < 2:  # the usual answer, found quickly
        return np.zeros(len(key), bool)
    return pd.Series(key, copy=False).duplicated().to_numpy()


def joined(parts: Sequence[Texts], count: int) -> Texts:
    """Row by row, the texts of `parts` with spaces between them."""
    whole = same("", count)
    for part in parts:
        left, right = list(whole.categories), list(part.categories)
        if left == [""]:
            whole = part
        elif right != [""]:
            codes, pairs = pd.factorize(whole.codes.astype(np.int64) * len(right) + part.codes)
            whole = categories(
                codes, [f"{left[p // len(right)]} {right[p % len(right)]}".strip() for p in pairs.tolist()]
            )
    return whole


def stacked(frames: Sequence[pd.DataFrame]) -> pd.DataFrame:
    """Frames of the same columns, one below another. pandas would turn unlike categories into a million strings."""
    if len(frames) == 1:
        return frames[0]
    return pd.DataFrame(
        {
            name: union_categoricals([frame[name] for frame in frames])
            if isinstance(kind, pd.CategoricalDtype)
            else np.concatenate([frame[name] for frame in frames])
            for name, kind in frames[0].dtypes.items()
        }
    )


def _is_plain_number(value: Any) -> bool:
    if type(value) is not Cell:
        return isinstance(value, float | int | np.number) and not isinstance(value, bool)
    return (
        type(value.value) in (int, float) and not value.problem and value.text[-1].isdigit() and " " not in value.text
    )


def _from_grid(
    headed: Headed, grid: Grid, texts: Collection[int], numbers: Collection[int], decimal: str | None
) -> _Raw:
    first = int(np.searchsorted(grid.numbers, headed.body[0].number))
    rows, columns = grid.numbers[first:], [column[first:] for column in grid.columns]
    plain, others = {}, {}
    for column in numbers:
        values = columns[column]
        if infer_dtype(values, skipna=False) in ("floating", "integer", "mixed-integer-float"):
            plain[column], others[column] = values.astype(np.float64), np.zeros(0, np.int64)
            continue
        is_plain = np.fromiter(map(_is_plain_number, values), bool, len(values))
        plain[column], others[column] = np.full(len(values), np.nan), np.flatnonzero(~is_plain)
        plain[column][is_plain] = [value.value if type(value) is Cell else value for value in values[is_plain]]
    written = {column: columns[column][others[column]] for column in numbers}
    sample = [cell.text for each in written.values() for cell in map(cell_of, each[:_SAMPLE]) if cell.value is None]
    sample += islice((t for each in written.values() for t in each if type(t) is str and COMMA in t), _SAMPLE)
    marks = Marks(decimal) if decimal else decimal_marks(sample, headed.table.separator)
    odd: dict[int, dict[int, Cell]] = {}
    for column, values in written.items():
        read = _plain_numbers(np.array([value if type(value) is str else "" for value in values], object), marks)
        plain[column][others[column]] = read
        left = zip(others[column][np.isnan(read)].tolist(), map(cell_of, values[np.isnan(read)]), strict=True)
        odd[column] = {position: cell for position, cell in left if not cell.empty}
    names, spoilt = {}, {}
    for column in texts:
        # Only a column of numbers can hold NaN, and pandas is slow to seek it among texts.
        codes, unique = pd.factorize(columns[column], use_na_sentinel=columns[column].dtype == object)
        if infer_dtype(unique, skipna=False) != "string":
            cells = list(map(cell_of, unique))
            unique = np.array([cell.text for cell in cells], object)
            faulty = [code for code, cell in enumerate(cells) if cell.problem and cell.text]
            spoilt[column] = {int(rows[at]): cells[codes[at]].problem for at in np.flatnonzero(np.isin(codes, faulty))}
        names[column] = _normalised(codes, unique)
    return _Raw(rows, names, plain, odd, marks, dict(grid.broken), lambda at: row_at(grid, first + at), spoilt)


def table_of_frame(frame: pd.DataFrame, fit: Callable[[Row], Fit]) -> Table:
    """Its entries are counted from 1. An index that has a name is a column."""
    if any(name is not None for name in frame.index.names):
        frame = frame.reset_index(drop=all(name in frame.columns for name in frame.index.names))
    if frame.empty:
        raise TableError(tr("it has no rows"))
    labels = [[Cell(str(label)) for label in frame.columns.get_level_values(n)] for n in range(frame.columns.nlevels)]
    *above, heading = (Row(number, cells) for number, cells in enumerate(labels, 1 - len(labels)))
    columns = [
        each.to_numpy() if isinstance(each.dtype, np.dtype) and each.dtype.kind in "fiu" else _objects(each)
        for _, each in frame.items()
    ]
    grid = Grid(np.arange(1, len(frame) + 1), columns, {})
    body = [row_at(grid, position) for position in range(min(len(frame), 30))]
    return Table("DataFrame", "", above, heading, body, fit(heading), rest=grid)


def _objects(column: "pd.Series[Any]") -> NDArray[Any]:
    values = np.asarray(column, object)
    if (kind := infer_dtype(values, skipna=False)) == "string":
        return values
    values = np.where(pd.isna(values), "", values)
    # What is neither a text nor a number, such as a list, cannot be compared.
    return values if kind == "floating" else np.array([v if np.isscalar(v) else str(v) for v in values], object)


def _survey(headed: Headed, data: bytes, first: int, last_is_read: bool) -> tuple[Integers, dict[int, str]]:
    """The line on which each record starts, and the records that are too wide."""
    table, width = headed.table, len(headed.headings)
    assert isinstance(table.rest, Rest)
    lines, broken, previous = list[int](), {}, list[str]()
    even = len({len(row.cells) for row in headed.body}) == 1
    text = islice(io.TextIOWrapper(io.BytesIO(data), "utf-8", newline=""), 1, None)
    for number, fields in fields_of(text, table.separator, first, spaced=table.rest.spaced):
        if lines and number > lines[-1] + 1:
            refuse_swallowed_rows(lines[-1], previous, table.separator, width)
        lines.append(number)
        previous = fields
        if len(fields) > width:
            usual = even and len(fields) == len(headed.body[0].cells) and not is_number(fields[width - 1])
            if problem := overflow(fields, width, shift_would_show=table.separator != "," or last_is_read or usual):
                broken[number] = problem
    if lines:
        refuse_swallowed_rows(lines[-1], previous, table.separator, width)
    return np.array(lines, np.int64), broken


def _parsed(headed: Headed, data: bytes, types: Mapping[int, Any], empty: Collection[int]) -> dict[int, NDArray[Any]]:
    assert isinstance(headed.table.rest, Rest)
    frame = pd.read_csv(
        io.BytesIO(data),
        sep=headed.table.separator,
        usecols=list(types),
        index_col=False,
        dtype={str(column): kind for column, kind in types.items()},
        keep_default_na=False,
        na_values={str(column): [""] for column in empty},
        skip_blank_lines=False,
        skipinitialspace=headed.table.rest.spaced,
    )
    return {column: frame.pop(str(column)).to_numpy(copy=True) for column in types}


def _from_text(
    headed: Headed, rest: Rest, texts: Collection[int], numbers: Collection[int], decimal: str | None
) -> _Raw:
    separator, width, first = headed.table.separator, len(headed.headings), headed.body[0].number
    # pandas takes the width from the first line, so that holds the columns' numbers.
    top = separator.join(map(str, range(width))).encode() + b"\n"
    data = top + memoryview(rest.data)[sum(map(len, islice(io.BytesIO(rest.data), first - 1))) :]
    if b"\0" in data:
        raise TableError(tr("it holds bytes that are not text; export it again"))
    starts = np.flatnonzero(np.frombuffer(data, np.uint8)[:-1] == ord("\n")) + 1
    rows, broken = first + np.arange(len(starts), dtype=np.int64), dict[int, str]()
    others = bytes(set(range(256)) - {ord(separator), ord("\n")})
    if b'"' in data or separator.encode() * width in data.translate(None, others):
        rows, broken = _survey(headed, data, first, width - 1 in numbers)

    def line_at(position: int) -> Row:
        after = rows[position + 1] - first if position + 1 < len(rows) else len(starts)
        text = data[starts[rows[position] - first] : starts[after] if after < len(starts) else None].decode()
        ((number, fields),) = fields_of([text], separator, int(rows[position]), spaced=rest.spaced)
        return Row(number, list(map(Cell, fields)))

    types: dict[int, Any] = dict.fromkeys(texts, object)  # as a category, pandas would read 007 as 7
    parsed, marks = {}, Marks()
    odd: dict[int, dict[int, Cell]] = {column: {} for column in numbers}
    sample = {row.at(column) for row in headed.body for column in numbers} - {""}
    if separator != ";" and decimal != COMMA and all(map(is_number, sample)):
        with suppress(ValueError):
            parsed = _parsed(headed, data, types | dict.fromkeys(numbers, np.float64), numbers)
    if not parsed:
        parsed = _parsed(headed, data, types | dict.fromkeys(numbers, object), ())
        for column in numbers:  # a decimal comma anywhere casts a doubt on every 1,200
            sample.update(parsed[column][:_SAMPLE], islice((t for t in parsed[column] if COMMA in t), _SAMPLE))
        marks = Marks(decimal) if decimal else decimal_marks(sample, separator)
        for column in numbers:
            written, parsed[column] = parsed[column], _plain_numbers(parsed[column], marks)
            cell = functools.cache(Cell)
            left = np.flatnonzero(np.isnan(parsed[column])).tolist()
            odd[column] = {position: cell(written[position]) for position in left if written[position].strip()}
    if any(len(each) != len(rows) for each in parsed.values()):
        raise TableError(tr("its quotation marks leave a doubt about where the rows end; export it again"))
    names = {column: _normalised(*pd.factorize(parsed.pop(column))) for column in texts}
    return _Raw(rows, names, parsed, odd, marks, broken, line_at, {})


def _plain_numbers(written: NDArray[np.object_], marks: Marks) -> Floats:
    """NaN for all that holds another mark than the table's, or any mark while that is in doubt."""
    other = {Marks(POINT): COMMA, Marks(COMMA): POINT}.get(marks)

    def number(text: str) -> float:
        if "_" in text or (other in text if other else POINT in text or COMMA in text):
            return nan
        try:
            return float(text.replace(COMMA, POINT))
        except ValueError:
            return nan

    return np.fromiter(map(number, written), np.float64, len(written))


def _read_cell(cell: Cell, quantity: Number, unit: str, marks: Marks) -> float | str:
    """The number, or why there is none. In Japanese tables ▲ and △ are minus signs."""
    text = cell.text.strip()
    try:
        value = value_of(
            cell._replace(text=f"-{text[1:].strip()}") if text[:1] in "▲△" else cell, quantity, unit, marks
        )
    except CellError as error:
        return str(error)
    if type(value) is float and np.isfinite(value):
        return value
    return tr("holds {text}, which is not a number", text=quoted(text))


def filled_down(values: NDArray[Any], is_ditto: NDArray[np.bool_]) -> NDArray[Any]:
    filled: NDArray[Any] = values[np.maximum.accumulate(np.where(is_ditto, 0, np.arange(len(values))))]
    return filled


def read_columns(
    headed: Headed,
    texts: Collection[int],
    numbers: Mapping[int, tuple[str, str]],
    fit: Callable[[Row], Fit],
    decimal: str | None = None,
    *,
    unread: Collection[int] = (),
    is_caption: Callable[[Row], object] = lambda row: False,
) -> Columns:
    """`numbers` gives each column's own unit and the unit wanted, to which it must convert.

    The `unread` columns come as texts too, but words in them make no entry. `is_caption` tells further asides.
    """
    if not headed.body:
        raise no_rows(headed)
    refuse_entries_above(headed, numbers)
    rest, wanted = headed.table.rest, list(dict.fromkeys([*texts, *unread]))
    assert rest
    if isinstance(rest, Grid):
        raw = _from_grid(headed, rest, wanted, numbers, decimal)
    else:
        raw = _from_text(headed, rest, wanted, numbers, decimal)
    for column in texts:
        spoilt = raw.spoilt.get(column, {})
        raw.broken.update({row: f"{quoted(headed.headings[column])} {cause}" for row, cause in spoilt.items()})
    written: dict[int, dict[int, str]] = {column: {} for column in numbers}
    faults: dict[int, dict[int, str]] = {column: {} for column in numbers}
    dittos = {column: np.zeros(len(raw.rows), bool) for column in numbers}
    has_number, has_text = np.zeros(len(raw.rows), bool), np.zeros(len(raw.rows), bool)
    for column, (unit, ours) in numbers.items():
        values, quantity = raw.plain[column], Number("", "", ours)
        factor = conversion(unit, ours)
        assert factor is not None
        values *= float(factor)
        odd = raw.odd[column] | {int(at): Cell(str(values[at])) for at in np.flatnonzero(np.isinf(values))}
        read = {cell: _read_cell(cell, quantity, unit, raw.marks) for cell in set(odd.values())}
        for position, cell in odd.items():
            value, has_text[position] = read[cell], True
            dittos[column][position] = cell.text.strip() in DITTO
            values[position] = np.nan if isinstance(value, str) else value
            if isinstance(value, str) and not dittos[column][position]:
                faults[column][int(raw.rows[position])] = value
            elif own := written_unit(cell.text.strip().lstrip("▲△")):
                written[column][int(raw.rows[position])] = own
        has_number |= ~np.isnan(values)
    has_remark = np.zeros(len(raw.rows), bool)
    for column, each in raw.texts.items() if not has_number.all() else ():
        is_filled = np.asarray(each != "")
        has_text |= is_filled if column in texts else ~np.isnan(figures(each))
        has_remark |= is_filled
    kept, asides = has_number | has_text, []
    for at in np.flatnonzero((has_text | has_remark) & ~has_number)[:_MOST_ASIDES]:
        row = raw.row_at(int(at))
        if is_caption(row):
            kept[at] = False
            asides.append(row)
            continue
        if is_ruled_line(row) or is_repeat(row, headed, numbers):
            kept[at] = False
            continue
        refuse_other_headings(row, headed, [*numbers, *texts][: max(2, len(numbers))], fit)
        if not has_text[at] or is_aside(row, numbers):
            kept[at] = False
            asides.append(row)
    if not kept.any():
        raise no_rows(headed)
    rows = raw.rows[kept]
    found = Columns(rows, {}, {}, faults, raw.broken, asides, written)
    for column, each in raw.texts.items():
        each = each[kept]
        is_ditto = np.asarray(each.categories.isin(DITTO))[each.codes]
        if is_ditto.any():
            each = categories(filled_down(each.codes, is_ditto), ["" if t in DITTO else t for t in each.categories])
        found.texts[column] = each
    for column, values in raw.plain.items():
        is_ditto = dittos[column][kept]
        found.numbers[column] = filled_down(values[kept], is_ditto) if is_ditto.any() else values[kept]
        if written[column] and is_ditto.any():  # 〃 repeats the unit too
            sources = zip(rows.tolist(), filled_down(rows, is_ditto).tolist(), strict=True)
            written[column] = {row: written[column][source] for row, source in sources if source in written[column]}
        if is_ditto[0]:
            faults[column][int(rows[0])] = nothing_above("〃")
    return found
