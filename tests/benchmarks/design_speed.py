"""`tsjxl design` against a process that only reads its table of forces with pandas.

Run with `python -m tests.benchmarks design`.
"""

from dataclasses import replace
from itertools import cycle, islice
from statistics import median

import numpy as np
import pandas as pd

from tests.benchmarks.check_speed import peak_gigabytes
from tests.benchmarks.timing import PYTHON, TSJXL, process, seconds
from tsjxl.design import Case
from tsjxl.project.example import example_forces, example_project
from tsjxl.project.forces import MOST_ROWS
from tsjxl.project.form.writing import write_project

MARKS, TYPES, CASES = 2_000, 20, 50
TOO_MANY = MOST_ROWS + 100  # a few more lines are let through, for titles and headings
RUNS = 3


def write_job(folder, cases):
    """The example's types again and again, and its marks under shares of their own G + P + K, so that all pass."""
    example = example_project()
    models = list(islice(cycle(example.types), TYPES))
    parts = [replace(part, type=f"T{n}") for n, model in enumerate(models) for part in example.types[model]]
    alike = [next(mark for mark in example.marks if mark.type == model) for model in models]
    marks = [alike[n % TYPES]._replace(name=f"M{n}", storey=f"{n * 10 // MARKS + 1}F", type=f"T{n % TYPES}")
             for n in range(MARKS)]  # fmt: skip
    names = [f"C{n}" for n in range(cases)]
    listed = [Case(name, duration) for name, duration in zip(names, cycle(("長期", "中長期", "中短期", "短期")))]
    (folder / "project.xlsx").write_bytes(write_project(replace(example, parts=parts, marks=marks, cases=listed)))
    given = pd.DataFrame(example_forces(), columns=["符号", "ケース", "N", "Q", "M"])
    totals = given[given["ケース"].isin(["G", "P", "K"])].groupby("符号")[["N", "Q", "M"]].sum()
    forces = np.tile(totals.loc[[mark.name for mark in alike]].to_numpy(), (MARKS // TYPES * cases, 1))
    table = pd.DataFrame(
        (forces * np.random.default_rng(0).uniform(0.05, 0.45, forces.shape)).round(3), columns=[*"NQM"]
    )
    table.insert(0, "ケース", np.repeat(names, MARKS))
    table.insert(0, "符号", np.tile([mark.name for mark in marks], cases))
    table.to_csv(folder / "forces.csv", index=False)
    files = [folder / "project.xlsx", "--forces", folder / "forces.csv", "-o", folder / "document.xlsx"]
    return [*TSJXL, "design", *files, "--force"]


def design(folder):
    table, command = folder / "forces.csv", write_job(folder, CASES)
    reading = [*PYTHON, "-c", "import sys, pandas; pandas.read_csv(sys.argv[1])", table]
    pairs = [(seconds(process(reading)), seconds(process(command))) for _ in range(RUNS)]
    read, small = map(median, zip(*pairs, strict=True))
    write_job(folder, 10 * CASES)
    large, peak = seconds(process(command)), peak_gigabytes(command)
    heading, row = table.read_text(encoding="utf-8").splitlines(keepends=True)[:2]
    table.write_text(heading + row * TOO_MANY, encoding="utf-8")
    refusal = seconds(process(command, (2,)))
    rows = MARKS * CASES
    print(f"design, {rows:,} rows: {small:.1f} s; pandas reads them in {read:.2f} s: {small / read:.1f}× (at most 15×)")
    print(f"design, {10 * rows:,} rows: {large:.1f} s: {large / small:.1f}× that (at most 12×)")
    print(f"its peak memory: {f'{peak:.2f} GB' if peak else 'not measured here'} (under 1 GB)")
    print(f"refusing {TOO_MANY:,} rows: {refusal:.1f} s")
    return int(small > 15 * read or large > 12 * small or (peak or 0) >= 1)
