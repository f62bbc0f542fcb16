"""An assessed building as a calculation document: its workbook and its PDF.

- `statements`: the conditions of a pass, the warnings and what is not checked, in words
- `pdf`: the PDF, which needs no office program
"""

from tsjxl.document.contents import Contents, Source
from tsjxl.document.record import Record, read_record, record_of
from tsjxl.document.revision import Revision, revision
from tsjxl.document.wording import Wording
from tsjxl.document.workbook import DocumentWorkbook, unconfirmed_ratios

__all__ = [
    "Contents",
    "DocumentWorkbook",
    "Record",
    "Revision",
    "Source",
    "Wording",
    "read_record",
    "record_of",
    "revision",
    "unconfirmed_ratios",
]
