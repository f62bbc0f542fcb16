"""The results as JSON."""

import json
from collections.abc import Sequence

from tsjxl import __version__
from tsjxl.check.findings import Finding, Result


def as_json(results: Sequence[Result]) -> str:
    """ASCII only, so that it means the same through a pipe in any code page."""
    return json.dumps({"version": __version__, "workbooks": list(map(_workbook, results))}, allow_nan=False)


def _workbook(result: Result) -> dict[str, object]:
    entry: dict[str, object] = {
        "path": result.path,
        "sha256": result.sha256,
        "status": result.status,
        "ratio": result.worst_ratio,
        "highest_ratio": result.highest_ratio,
        "calls": [call._asdict() for call in result.calls],
        "findings": [_finding(result, finding) for finding in result.findings],
    }
    if (governing := result.governing) and (governing.mark or governing.check):
        entry["governing"] = {key: getattr(governing, key) for key in ("mark", "check", "sheet", "cell")}
    if result.only_calculates:
        entry["judged"] = False
    if result.waivers:
        entry["waivers"] = [
            {"name": name, "cells": cells, "findings": [_finding(result, finding) for finding in findings]}
            for name, cells, findings in result.waivers
        ]
    return entry


def _finding(result: Result, finding: Finding) -> dict[str, object]:
    label = result.label(finding)
    return finding._asdict() | {key: name for key, name in (("mark", label.mark), ("check", label.check)) if name}
