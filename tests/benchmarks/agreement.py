"""The engine against workbooks that Excel saved: `python -m tests.benchmarks.agreement FOLDER`.

For each folder inside it, it prints the share of formulas that are calculated, and the share of those that give the
saved value. It exits 1 if any does not, or if `tsjxl check --all` finds a file stale or unreadable.
"""

import argparse
import sys
from collections import Counter, defaultdict
from math import isclose
from pathlib import Path

from tsjxl.check.evidence import Evidence, saved_value
from tsjxl.check.judge import check_workbook
from tsjxl.workbook import Unreadable
from tsjxl.workbook.dependence import downstream
from tsjxl.workbook.engine import NOT_IMPLEMENTED
from tsjxl.workbook.engine.forms import FORMS
from tsjxl.workbook.engine.library import every_builtin
from tsjxl.workbook.recalculate import recalculate

MOST_SHOWN = 5


def agrees(ours, saved):
    if type(ours) is type(saved) is float:
        return isclose(ours, saved, rel_tol=1e-9, abs_tol=1e-12)
    return type(ours) is type(saved) and ours == saved


def hold(path, tally, held):
    """Count one workbook's formulas, and note the functions in those that agree."""
    data = path.read_bytes()
    kinds = {finding.kind for finding in check_workbook(data, everything=True).findings} & {"stale", "unreadable"}
    tally.update(files=1, refused=bool(kinds))
    if kinds:
        print(f"{path}: {', '.join(sorted(kinds))}")
    try:
        recalculation = recalculate(data)
    except Unreadable:
        return
    cells, uncalculated = recalculation.cells, Evidence(recalculation).uncalculated
    unsteady = downstream((cell for cell in cells if cell.shape.unsteady), cells, recalculation.reads)
    saved = {cell: value for cell in cells if (value := saved_value(recalculation, cell)) is not None}
    steady = [cell for cell in saved if cell not in unsteady]
    calculated = [cell for cell in steady if cell not in uncalculated]
    values = {cell: cell.value for cell in calculated}
    tally.update(formulas=len(steady), calculated=len(values))
    tally.update(agreeing=sum(agrees(value, saved[cell]) for cell, value in values.items()))
    # What only rests on a macro or on today's date can still be held against Excel, from the saved values it reads.
    for cell, value in recalculation.from_saved_values({c: v for c, v in saved.items() if c not in values}).items():
        if not (cell.shape.obstacle or cell.shape.unsteady or value is NOT_IMPLEMENTED):
            values[cell] = value
    differing = [cell for cell, value in values.items() if not agrees(value, saved[cell])]
    tally.update(compared=len(values), differing=len(differing))
    for shape in {cell.shape for cell in values.keys() - differing}:
        held.update(shape.functions)
    for cell in differing[:MOST_SHOWN]:
        place = "!".join(recalculation.place(cell))
        print(f"{path}: {place}: ={cell.formula.text} gives {values[cell]!r}, not {saved[cell]!r}")


def main():
    parser = argparse.ArgumentParser("python -m tests.benchmarks.agreement", description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    paths = sorted(folder.rglob("*.xls[xm]"))
    if not paths:
        parser.error(f"there is no .xlsx or .xlsm file in {folder}")
    tallies, held = defaultdict(Counter), set()
    for path in paths:
        hold(path, tallies["".join(path.relative_to(folder).parent.parts[:1]) or "."], held)
    total = sum(tallies.values(), Counter())
    print("| Folder | Files | Stale or unreadable | Formulas | Calculated | Of those, agree |\n" + "| --- " * 6 + "|")
    for name, tally in (*tallies.items(), ("All", total)):
        shares = (
            f"{tally[a] / (tally[b] or 1):.1%}" for a, b in (("calculated", "formulas"), ("agreeing", "calculated"))
        )
        print(f"| {name} | {tally['files']} | {tally['refused']} | {tally['formulas']:,} | {' | '.join(shares)} |")
    print(f"With those that follow from saved values, {total['differing']:,} of {total['compared']:,} disagree")
    print("Calculated, but not held against these files:", *sorted({*every_builtin(), *FORMS} - held))
    return total["refused"] or total["differing"]


if __name__ == "__main__":
    sys.exit(bool(main()))
