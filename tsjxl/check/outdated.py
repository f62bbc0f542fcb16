"""A document whose project or forces, in its own folder, have changed since it was written."""

import hashlib
from collections.abc import Iterable, Iterator
from pathlib import Path

from tsjxl._language import tr
from tsjxl.check.findings import Finding, InputFile


def changed_inputs(inputs: Iterable[InputFile], folder: Path) -> Iterator[Finding]:
    """An older document knows only the file's bytes, which any save changes. So there it is a warning."""
    for sheet, cell, name, sha256, content, sheets in inputs:
        data = _contents(folder, name)
        if data is None or hashlib.sha256(data).hexdigest() == sha256:
            continue
        from tsjxl.tables import content_digest

        if not content or content_digest(data, sheets) != content:
            message = tr("{name} has changed since this document was written; run tsjxl design again", name=name)
            yield Finding(sheet, cell, "stale" if content else "warning", message)


def _contents(folder: Path, name: str) -> bytes | None:
    """The name comes from a cell, so it is sought among the folder's files, and never made into a path."""
    try:
        return next((path.read_bytes() for path in folder.iterdir() if path.name == name and path.is_file()), None)
    except OSError:
        return None
