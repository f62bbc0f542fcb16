"""A building: `assess`, `design`, `size` and the PDF, against a process that only reads its forces with pandas.

Run with `python -m tests.benchmarks design sizing pdf`.
"""

from dataclasses import replace
from itertools import cycle, islice

import numpy as np
import pandas as pd

import tsjxl
from tests.benchmarks.check_speed import peak_gigabytes
from tests.benchmarks.timing import PYTHON, ROOT, TSJXL, interleaved, missed, process, seconds
from tsjxl.design import Case
from tsjxl.project import read_project
from tsjxl.project.forces import MOST_ROWS
from tsjxl.project.form.writing import write_project

MARKS, TYPES, CASES = 2_000, 20, 50
TOO_MANY = MOST_ROWS + 100  # a few more lines are let through, for titles and headings
RUNS = 3
FIRST_EXAMPLE = ROOT / "tests" / "stored" / "project-1" / "project.xlsx"  # of nine types


def write_job(folder, cases=CASES, types=TYPES):
    """The first example's types again and again, and its marks under shares of their G + P + K, so all pass."""
    example = read_project(FIRST_EXAMPLE.read_bytes())
    models = list(islice(cycle(example.types), types))
    parts = [replace(part, type=f"T{n}") for n, model in enumerate(models) for part in example.types[model]]
    alike = [next(mark for mark in example.marks if mark.type == model) for model in models]
    marks = [alike[n % types]._replace(name=f"M{n}", storey=f"{n * 10 // MARKS + 1}F", type=f"T{n % types}")
             for n in range(MARKS)]  # fmt: skip
    names = [f"C{n}" for n in range(cases)]
    listed = [Case(name, duration) for name, duration in zip(names, cycle(("長期", "中長期", "中短期", "短期")))]
    (folder / "project.xlsx").write_bytes(write_project(replace(example, parts=parts, marks=marks, cases=listed)))
    given = pd.read_excel(FIRST_EXAMPLE, sheet_name="応力")
    totals = given[given["ケース"].isin(["G", "P", "K"])].groupby("符号")[["N", "Q", "M"]].sum()
    forces = np.tile(totals.loc[[alike[n % types].name for n in range(MARKS)]].to_numpy(), (cases, 1))
    table = pd.DataFrame(
        (forces * np.random.default_rng(0).uniform(0.05, 0.45, forces.shape)).round(3), columns=[*"NQM"]
    )
    table.insert(0, "ケース", np.repeat(names, MARKS))
    table.insert(0, "符号", np.tile([mark.name for mark in marks], cases))
    table.to_csv(folder / "forces.csv", index=False)
    files = [folder / "project.xlsx", "--forces", folder / "forces.csv", "-o", folder / "document.xlsx"]
    return [*TSJXL, "design", *files, "--force"]


def reading(folder):
    return process([*PYTHON, "-c", "import sys, pandas; pandas.read_csv(sys.argv[1])", folder / "forces.csv"])


def in_memory(folder):
    return tsjxl.Project.read(folder / "project.xlsx"), pd.read_csv(folder / "forces.csv")


def too_big(name, command, most):
    peak = peak_gigabytes(command)
    print(f"{name}: {f'{peak:.2f} GB' if peak else 'memory is not measured here'} (under {most} GB)")
    return (peak or 0) >= most


def design(folder):
    large = write_job(folder, types=100)
    misses = [too_big("design, 100 types, first run", large, 0.4), too_big("design, 100 types", large, 0.4)]
    command = write_job(folder)
    project, forces = in_memory(folder)
    misses.append(missed("assess", *interleaved(lambda: project.assess(forces).marks, reading(folder), RUNS), 0.5))
    example = [*TSJXL, "design", FIRST_EXAMPLE, "-o", folder / "example.xlsx", "--force"]
    for name, job, target in (("the example of 9 types", example, 4), ("20 types", command, 7)):
        first, read = interleaved(process(job, TSJXL_CACHE=""), reading(folder), RUNS)
        print(
            f"design, {name}, with nothing kept from an earlier run: {first:.3f} s / {read:.3f} s = {first / read:.2f}"
        )
        process(job)()
        small, read = interleaved(process(job), reading(folder), 3 * RUNS)
        misses.append(missed(f"design, {name}", small, read, target))
    write_job(folder, 10 * CASES)
    misses.append(missed("design, ten times the cases, against that", seconds(process(command)), small, 12))
    misses.append(too_big("design, ten times the cases", command, 1))
    heading, row = (folder / "forces.csv").read_text(encoding="utf-8").splitlines(keepends=True)[:2]
    (folder / "forces.csv").write_text(heading + row * TOO_MANY, encoding="utf-8")
    print(f"refusing {TOO_MANY:,} rows: {seconds(process(command, (2,))):.1f} s")
    return any(misses)


def sizing(folder):
    write_job(folder)
    project, forces = in_memory(folder)
    times = interleaved(lambda: project.size(forces), lambda: project.assess(forces).marks, RUNS)
    return missed("size, against assess", *times, 10)


def pdf(folder):
    """What the PDF adds to the example's run, against LibreOffice's print of the same document."""
    process([*TSJXL, "new", "project", "-o", folder / "example.xlsx"])()
    plain = [*TSJXL, "design", folder / "example.xlsx", "-o", folder / "a.xlsx", "--force"]
    with_pdf, without = interleaved(process([*plain, "--pdf", folder / "a.pdf"]), process(plain), RUNS)
    office = seconds(process([*TSJXL, "export", folder / "a.xlsx", "-o", folder / "office.pdf"]))
    slow = missed("the example's PDF, against LibreOffice's", with_pdf - without, office, 0.25)
    return too_big("the PDF of 2,000 marks", [*write_job(folder), "--pdf", folder / "b.pdf"], 1) or slow
