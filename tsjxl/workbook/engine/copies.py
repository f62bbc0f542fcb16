"""Translating a formula only once: for its copies down a column, on copied sheets and in other workbooks."""

import re
from collections import Counter
from functools import lru_cache
from itertools import zip_longest

from tsjxl._language import language
from tsjxl.workbook.cells import LAST_ROW
from tsjxl.workbook.engine._formualizer import tokens
from tsjxl.workbook.engine.references import Place
from tsjxl.workbook.engine.scope import Scope
from tsjxl.workbook.engine.shape import Shape
from tsjxl.workbook.engine.syntax import corners, split_qualifier
from tsjxl.workbook.engine.translate import Extent, translate

_MOST_KEPT = 100_000
_RELATIVE_ROW = re.compile(r"(?<![$0-9])([0-9]+)")
_NUMBER = re.compile(r"[0-9]{1,20}(?:\.[0-9]+)?")
_DIGITS = re.compile(r"[0-9]{1,20}")
_FIXED_CELL = re.compile(r"'[^']+'!\$[A-Z]+\$[0-9]+")
_SHORTEST_SERIES = 50


class _Original:
    """A translated formula, which can tell whether another is its copy."""

    __slots__ = ("_offsets", "_pattern", "row", "shape", "text")

    def __init__(self, text: str, row: int, shape: Shape) -> None:
        self.text, self.row, self.shape = text, row, shape
        self._pattern = ""
        self._offsets: list[int] = []

    def is_copied(self, text: str, row: int) -> bool:
        """The numbers are compared first, as a pattern is slow to make."""
        numbers = zip(_DIGITS.findall(self.text), _DIGITS.findall(text), strict=False) if not self._pattern else ()
        return all(a == b or int(b) - int(a) == row - self.row for a, b in numbers) and self.copied_to(row) == text

    def copied_to(self, row: int) -> str:
        if not self._pattern:
            self._pattern, self._offsets = _copy_pattern(self.text, self.row)
        if self._offsets == [0]:
            return self._pattern.format(row)
        return self._pattern.format(*map(row.__add__, self._offsets))


@lru_cache(maxsize=20_000)
def _copy_pattern(text: str, row: int) -> tuple[str, list[int]]:
    """A format string with a field for each relative row, and the offset of each field."""
    parts: list[str] = []
    fields: dict[int, str] = {}
    for token in tokens(text):
        between, rows = _around_rows(*token)
        for piece, number in zip_longest(between, rows):
            parts.append(piece.replace("{", "{{").replace("}", "}}"))
            if number is not None:
                parts.append(fields.setdefault(number - row, f"{{{len(fields)}}}"))
    return "".join(parts), list(fields)


class _Series:
    """Copies of a formula that differ in the numbers typed into them, as a program writes a schedule."""

    def __init__(self, text: str, place: Place, scope: Scope, extent: Extent) -> None:
        pattern = []
        # For each group of the pattern: a relative row's offset, or None for a number.
        groups: list[int | None] = []
        for piece, is_reference in tokens(text):
            if _NUMBER.fullmatch(piece) and not is_reference:
                pattern.append(f"({_NUMBER.pattern})")
                groups.append(None)
            else:
                between, rows = _around_rows(piece, is_reference)
                pattern.append("([0-9]+)".join(map(re.escape, between)))
                groups += [row - place.row for row in rows]
        self._pattern = re.compile("".join(pattern))
        self._rows = [(group, offset) for group, offset in enumerate(groups) if offset is not None]
        self._numbers = [group for group, offset in enumerate(groups) if offset is None]
        self._shape = translate(text, Place(*place), scope, extent, series=True)  # trials tell shapes by their places
        self._usable = (
            _serves_copies(self._shape) and len(self._shape.numbers) == len(self._numbers) and "{" not in text
        )

    def shape_of(self, text: str, row: int) -> Shape | None:
        match = self._pattern.fullmatch(text) if self._usable else None
        if match is None:
            return None
        groups = match.groups()
        for group, offset in self._rows:
            if int(groups[group]) != row + offset:
                return None
        return self._shape.with_numbers(tuple([float(groups[group]) for group in self._numbers]))


@lru_cache(maxsize=50_000)
def _around_rows(token: str, is_reference: bool) -> tuple[list[str], list[int]]:
    """The text before, between and after a token's relative rows, and those rows."""
    cells = split_qualifier(token)[1] if is_reference else ""
    if not corners(cells):
        return [token], []
    first, *rest = _RELATIVE_ROW.split(cells)
    return [token.removesuffix(cells) + first, *rest[1::2]], list(map(int, rest[::2]))


class Translations:
    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._known: dict[tuple[object, ...], Shape] = {}
        self._alike: dict[object, _Original] = {}
        # In each column, the formula whose copy was last met.
        self._above: dict[object, _Original] = {}
        self._unlike: Counter[object] = Counter()
        self._series: dict[object, _Series] = {}

    def own(self, text: str, sheet: int, row: int, column: int, extent: Extent) -> Shape:
        """The shape of a formula that is written for its own cell."""
        if (above := self._above.get(column_key := (sheet, column, extent))) and above.copied_to(row) == text:
            return above.shape
        if shape := self._known.get((text, sheet, row, column, extent)):
            return shape
        if shape := self._known.get((text, column_key)):
            return shape
        likeness = sheet, column, extent, text.encode().translate(None, b"0123456789")
        original = self._alike.get(likeness)
        if original and original.is_copied(text, row):
            self._above[column_key] = original
            return original.shape
        series = self._series.get(likeness)
        if series and (shape := series.shape_of(text, row)):
            return shape
        place = Place(sheet, row, column, row, column)
        if elsewhere := self._known.get((text, row, column, extent)):
            shape = elsewhere.on_sheet(sheet)
        else:
            shape = translate(text, place, self._scope, extent)
            if shape.portable:
                self._keep((text, row, column, extent), shape)
        self._keep((text, sheet, row, column, extent), shape)
        if _FIXED_CELL.fullmatch(text) and _serves_copies(shape):  # such links may take turns down a column
            self._keep((text, column_key), shape)
        elif _serves_copies(shape):
            self._alike[likeness] = _Original(text, row, shape)
            self._unlike[likeness] += 1
            if self._unlike[likeness] == _SHORTEST_SERIES:
                self._series[likeness] = _Series(text, place, self._scope, extent)
        return shape

    def shared(self, text: str, place: Place) -> Shape:
        key = text, place.sheet, place.column, place.written_row, place.written_column
        shape = self._known.get(key) or translate(text, place, self._scope)
        if _serves_copies(shape):
            self._keep(key, shape)
        return shape

    def _keep(self, key: tuple[object, ...], shape: Shape) -> None:
        if len(self._known) > _MOST_KEPT:
            for kept in (self._known, self._alike, self._above, self._unlike, self._series):
                kept.clear()
        self._known[key] = shape


def _serves_copies(shape: Shape) -> bool:
    # An obstacle's message quotes its own cell's text, and A1# means another array in each row.
    if shape.obstacle or "ANCHORARRAY" in shape.functions:
        return False
    return all(span.top_fixed or abs(span.top) < LAST_ROW // 2 for span in shape.reads)  # none wraps around the edge


def translations_in(scope: Scope) -> Translations:
    if scope.values_only:
        return Translations(scope)
    return _translations_in(scope, language())  # an obstacle's message is part of a shape


@lru_cache(maxsize=16)
def _translations_in(scope: Scope, _: str | None) -> Translations:
    return Translations(scope)
