"""A template sheet from a later tsjxl.

Bad: marks of a format that this version does not know.
Good: marks of this format, or of any earlier one.
"""

from collections.abc import Iterator

from tsjxl import __version__
from tsjxl._language import tr
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding
from tsjxl.workbook import cell_name, stamp


def newer_format(evidence: Evidence) -> Iterator[Finding]:
    for number, columns in evidence.marks.items():
        for column, texts in columns.items():
            for row, text in texts.items():
                if (stamp.version_of(text) or 0) > stamp.FORMAT_VERSION:
                    message = tr(
                        "this sheet was made by a newer tsjxl than {version}; upgrade tsjxl to check it",
                        version=__version__,
                    )
                    yield Finding(evidence.book.sheets[number].name, cell_name(row, column), "unsupported", message)
                    return
