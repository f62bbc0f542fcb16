"""Reading tables of forces: a whole model's export, and a long DataFrame."""

import random

import numpy as np
import pandas as pd
import xlsxwriter

from tests.benchmarks.timing import interleaved, missed, seconds
from tsjxl.project import read_forces

FORCES = "Story,Column,Unique Name,Output Case,Case Type,Station,P,V2,V3,T,M2,M3,Element,Elem Station"
UNITS = ",,,,,m,kN,kN,kN,kN-m,kN-m,kN-m,,m"
OTHER = "Story,Label,Unique Name,Output Case,Case Type,Ux,Uy,Uz,Rx,Ry,Rz"


def write_model(path):
    """100 sheets and 200,000 rows, of which half are the forces of columns and beams."""
    chance = random.Random(0)

    def numbers():
        return [round(chance.uniform(-99, 99), 4) for _ in range(6)]

    def sheet(title, rows):
        page = book.add_worksheet(title[:31])
        for number, row in enumerate([[f"TABLE:  {title}"], *rows]):
            page.write_row(number, 0, row)

    with xlsxwriter.Workbook(path) as book:
        for kind, first in (("Column", 0), ("Beam", 5000)):
            rows = (
                [f"Story{n % 10}", f"{kind[0]}{n // 10}", str(n), f"L{case}", "LinStatic", at, *numbers(), str(n), at]
                for n in range(first, first + 1667)
                for case in range(10)
                for at in (0, 1.5, 3)
            )
            sheet(f"Element Forces - {kind}s", [FORCES.replace("Column", kind).split(","), UNITS.split(","), *rows])
        for table in range(98):
            rows = (["Story1", n, n, "L0", "LinStatic", *numbers()] for n in range(1020))
            sheet(f"Joint Displacements {table}", [OTHER.split(","), *rows])


def export(folder):
    write_model(path := folder / "model.xlsx")
    forces = read_forces(path)
    assert not forces.problems and len(forces.frame) == 100_020
    times = interleaved(
        lambda: read_forces(path), lambda: pd.read_excel(path, sheet_name=None, header=None, engine="calamine"), 3
    )
    slow = missed("a 100-sheet export, against pandas with calamine", *times, 1.5)
    frame = pd.DataFrame({"符号": [f"J{n // 5}" for n in range(100_000)], "ケース": list("GPSWK") * 20_000})
    frame[["N", "Q", "M"]] = np.random.default_rng(0).normal(size=(100_000, 3))
    least = min(seconds(lambda: read_forces(frame)) for _ in range(7))
    return missed("a DataFrame of 100,000 rows, against 0.08 s", least, 0.08, 1) | slow
