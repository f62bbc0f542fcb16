"""Remarks. Rows cannot come and go with the inputs, so the notes that apply move up into a run's first rows."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations
from typing import NamedTuple

from tsjxl.methods import Condition, Hint, NotChecked, Note
from tsjxl.sheets import styles
from tsjxl.sheets.equations import formula, literal
from tsjxl.sheets.lines import cell_at
from tsjxl.sheets.page import Content, Page
from tsjxl.workbook.stamp import Role

TAGS: dict[type[Note], str] = {NotChecked: "未検定", Condition: "適用条件"}
LONGEST_RUN = 10  # so that no formula outgrows Excel's


class Run(NamedTuple):
    """Consecutive notes, of which the first may not apply."""

    notes: Sequence[Note]


def note_line(page: Page, note: Note) -> None:
    """One that always applies."""
    note = _as_printed(page, note)
    if type(note) in TAGS:
        _rows(page, TAGS[type(note)], note.ja, note.en, [note])
    else:
        page.put(0, styles.bilingual(note.ja, note.en, styles.NOTE), styles.NOTE, page.printed_columns)
        page.next_row(page.heights[page.row] + 3)


def run(page: Page, block: Run) -> None:
    """Cells beside the page count the notes that apply, up to each."""
    notes = [_as_printed(page, note) for note in block.notes]
    counts: list[str] = []
    for n, note in enumerate(notes):
        count = partial(_count, page, note, counts[-1:])
        counts.append(cell_at(page.put(page.aside + n, count, styles.UNSEEN)))

    def nth(slot: int, texts: Sequence[str]) -> str:
        tests = [f"IF({count}>{slot},{literal(text)}," for count, text in zip(counts, texts, strict=True)][slot:]
        return "".join(tests) + '" "' + ")" * len(tests)

    for slot in range(_most_at_once(page, notes)):
        tags, ja, en = zip(*((TAGS.get(type(note), ""), note.ja, note.en) for note in notes), strict=True)
        tag = partial(nth, slot, tags) if tags[0] else None
        _rows(page, tag, partial(nth, slot, ja), partial(nth, slot, en), notes[slot:])


def _as_printed(page: Page, note: Note) -> Note:
    ja, en = (page.in_prose(text) + stop * (text[-1:] not in stop) for text, stop in ((note.ja, "。"), (note.en, ".")))
    return replace(note, ja="※ " * (type(note) not in TAGS) + ja, en=en)


def _count(page: Page, note: Note, before: Sequence[str]) -> str:
    """What is left unchecked stays on the page when its condition cannot be calculated."""
    own = f"IFERROR(IF({formula(note.when, page.scope)},1,0),{int(type(note) in TAGS)})" if note.when else "1"
    return "+".join([*before, own])


def _most_at_once(page: Page, notes: Sequence[Note]) -> int:
    """Notes on different values of one symbol exclude each other."""

    def choices(note: Note) -> Iterator[tuple[object, ...]]:
        for part in note.when.split(" かつ ") if "または" not in note.when else ():
            if found := re.fullmatch(r'(\w+) ([=≠]) (?:"([^"]*)"|(\d+))', part):
                symbol, relation, word, number = found.groups()
                yield symbol, relation, int(number) if number else page.words.get(symbol, {}).get(word, word)

    def exclusive(one: tuple[object, ...], other: tuple[object, ...]) -> bool:
        return one[0] == other[0] and "=" in (one[1], other[1]) and (one[1] == other[1]) != (one[2] == other[2])

    def compatible(some: Sequence[Note]) -> bool:
        return not any(exclusive(*pair) for pair in combinations([each for note in some for each in choices(note)], 2))

    return next((n for n in range(len(notes), 1, -1) if any(map(compatible, combinations(notes, n)))), 1)


def _rows(page: Page, tag: Content, ja: Content, en: Content, candidates: Sequence[Note]) -> None:
    first = 1 if tag else 0
    span = page.printed_columns - first
    if tag:
        page.mark(page.put(0, tag, styles.TAG, rows=2), Role("notice"))
    for note in candidates:
        page.put(first, ja, {**styles.NOTE, "valign": "bottom", "indent": first}, span, fit=note.ja)
    page.next_row(0)
    for note in candidates:
        page.put(first, en, {**styles.NOTE_ENGLISH, "indent": first}, span, fit=note.en)
    page.next_row(0)


def hint_line(page: Page, hint: Hint) -> None:
    page.put(page.aside + 2, f"{hint.ja}  {hint.en}", styles.HINT)
    page.next_row(17)
