"""The files from which `tsjxl design` made a document, as its cover lists them."""

import re
from collections.abc import Iterator

from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import InputFile
from tsjxl.workbook import cell_name, seal, stamp

_SHA_256 = re.compile(r"[0-9a-f]{64}")


def input_files(evidence: Evidence) -> Iterator[InputFile]:
    files = found.files if (found := seal.seal_of(evidence.book)) else {}
    for sheet in (form.sheet for form in evidence.forms if form.template == stamp.DOCUMENT):
        columns = sorted(sheet.constants.items())
        labelled = (
            row for _, held in columns for row, value in held.items() if value in (stamp.PROJECT_FILE, stamp.FORCE_FILE)
        )
        for row in labelled:
            match [(column, held[row]) for column, held in columns if row in held]:
                case [_, (column, str(name)), (_, str(digest)), *_] if _SHA_256.fullmatch(digest):
                    yield InputFile(sheet.name, cell_name(row, column), name, digest, *files.get(name, ()))
