"""Judging workbooks. `check_paths` is the call for users' own tests.

Inside, `judge` applies the `rules` to the `evidence` of one recalculated workbook, for which `analysis` follows the
capacities through its formulas. `batch` shares many workbooks among the cores, and `reports` writes the `findings` out.
These modules are offered whole:

- `findings`: what a check found
- `judge`: checking one workbook in this process
- `discover`, `batch` and `worker`: finding many workbooks, and checking them on every core
- `reports`, `reports.common`, `reports.lines` and `reports.data`: the results as files, words, lines and JSON
"""

import os
from typing import TYPE_CHECKING

from tsjxl._lazy import fetched_late
from tsjxl.workbook import SECONDS_A_FILE

if TYPE_CHECKING:
    from tsjxl.check.findings import Result
    from tsjxl.check.reports.common import kind_name

__all__ = ["check_paths", "kind_name"]

if not TYPE_CHECKING:
    __getattr__ = fetched_late(__name__, {"reports.common": ("kind_name",)})


def check_paths(
    *paths: str | os.PathLike[str], strict: bool = False, everything: bool = False, timeout: float = SECONDS_A_FILE
) -> list["Result"]:
    """Check workbooks, folders or patterns as `tsjxl check` does; `everything` is its `--all`.

    It gives a result for each workbook. Where it finds none it gives one that is unchecked, so that a test of all the
    results cannot pass on an empty folder.
    """
    from tsjxl._language import tr
    from tsjxl.check.batch import check_all
    from tsjxl.check.discover import discover
    from tsjxl.check.findings import not_checked

    results = check_all(discover(os.fspath(path) for path in paths), timeout, strict=strict, everything=everything)
    return results or [not_checked("unreadable", tr("no workbook was checked"))]
