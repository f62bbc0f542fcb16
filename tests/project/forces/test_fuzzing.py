"""A file that is cut short or garbled gives forces or a clear error, and never a traceback."""

import random
from contextlib import suppress

import pytest

from tests.project.forces import test_layouts, test_programs
from tsjxl.design import Case, Member
from tsjxl.tables import TableError

SAMPLES = [*test_layouts.LAYOUTS.values(), *test_programs.SAMPLES]
PIECES = [
    *',;\t\n"-.()※〃 \0',
    "",
    "Max",
    "(all)",
    "N",
    "Q",
    "合計",
    "1e999",
    "単位: tf",
    "TABLE:  ",
    "ケース",
    "符号",
    "0",
]


def garbled(text, chance):
    for _ in range(chance.randint(1, 4)):
        at, lines = chance.randrange(len(text) + 1), text.split("\n")
        chance.shuffle(lines) if chance.random() < 0.3 else lines.pop(chance.randrange(len(lines)))
        changed = text[:at] + chance.choice(PIECES) + text[at + chance.choice([0, 1, 5]) :]
        text = chance.choice([text[:at], "\n".join(lines), changed, changed, changed])
    return text


def garbled_rows(rows, chance):
    cells = [
        [
            chance.choice([None, 7, *(piece for piece in PIECES if piece != "\0")]) if chance.random() < 0.05 else c
            for c in row
        ]
        for row in rows
    ]
    return [row for row in cells if chance.random() > 0.1]


@pytest.mark.parametrize("seed", range(6))
def test_garbled_tables(read, tmp_path, seed):
    chance = random.Random(seed)
    for _ in range(80):
        sample = chance.choice(SAMPLES)
        if isinstance(sample, dict):
            table = {name: garbled_rows(rows, chance) for name, rows in sample.items()}
        else:
            table = garbled(sample, chance) if isinstance(sample, str) else sample[: chance.randrange(len(sample))]
        members = [[], [Member("A", "1", position="J", Q="V3")], [Member("A", "*", N="-FZ", M="0")], [Member("-", "*")]]
        cases = [None, [Case("G", "G"), Case("K", "K", spectrum=True), Case("E(max)", "")]]
        with suppress(TableError):
            forces = read(table, members=chance.choice(members), cases=chance.choice(cases))
            assert forces.problems or forces.frame[["N", "Q", "M"]].notna().all(axis=None), table


def test_damaged_workbooks(read, tmp_path):
    read(test_layouts.LAYOUTS["a workbook"])
    data, chance = (tmp_path / "応力.xlsx").read_bytes(), random.Random(0)
    for _ in range(60):
        at = chance.randrange(len(data))
        with suppress(TableError):
            read(chance.choice([data[:at], data[:at] + chance.randbytes(8) + data[at + 8 :]]))
