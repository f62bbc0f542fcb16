"""The replicas of the source's tables in the `band-plate` template."""

from collections.abc import Iterator
from typing import Any

from tsjxl.methods import Chart, Charts, Grid, Note, Section, Series, method_of
from tsjxl.sheets.published import band as paper
from tsjxl.sheets.templates._replica import OURS, THEIRS, causes, comparison, pair


def _rows() -> Iterator[list[Any]]:
    for row, (name, b, t, d, banded) in enumerate(paper.SPECIMENS):
        sizes = {"b": b, "t": t, "band_h": paper.BAND_H * banded, "band_t": paper.BAND_T * banded}
        links = {item: (row, column, None) for column, item in enumerate(sizes.items(), 1)}
        entries = (entry for entry in paper.TABLE_1.entries if entry.case == name)
        yield [name, *sizes.values(), d, *(cell for entry in entries for cell in pair(entry, links))]


_MEASURED = "、".join(f"{t:g} mm：{fy}" for t, fy in paper.MEASURED_FY.items())
# fmt: off
_COMPARISON = comparison("表-1", "論文の表-1 の再現", "Table 1 of the paper", method_of("band-plate/計算書").source, [
    Section("表-1 試験体一覧", "Table 1", [
        Grid(
            [["試験体名", ("梁フランジ", 2), ("バンドプレート", 2), "設計幅",
              (f"必要幅 D（σ_y = {paper.DESIGN_FY}）", 2),
              ("必要幅 D（実測の σ_y）", 2)], ["Specimen", "B", "t", "H", "t_b", "d", *[OURS, THEIRS] * 2]],
            list(_rows()),
            columns={"name": 0, "d": 5, "D": 6},
        ),
        *causes(paper.TABLE_1.entries),
        Note(f"単位は mm。S = {paper.WELD} は推定、L = {paper.WELD_LENGTH} は著者らの仮定。"
             f"実測の σy（表-2）は {_MEASURED} N/mm²。",
             "In mm. The weld size S is inferred, and L is the authors' assumption. "
             "Measured yield stresses are Table 2's."),
    ]),
    Section("必要幅と試験体の幅", "Required and provided width", [Charts([
        Chart("外ダイアフラム幅 Width of the diaphragm", "", "[mm]", [
            Series(f"必要幅 D（σy = {paper.DESIGN_FY}）Required", "name", "D", look="left bar"),
            Series("試験体の幅 d Provided", "name", "d", look="right bar"),
        ]),
    ], 330)]),
], (120, 70, 70, 70, 70, 80, 100, 100, 100, 100))

SHEETS = (_COMPARISON,)
