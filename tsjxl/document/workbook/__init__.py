"""The calculation document as a live workbook."""

from tsjxl.document.workbook.assembly import DocumentWorkbook
from tsjxl.document.workbook.confirmation import unconfirmed_ratios

__all__ = ["DocumentWorkbook", "unconfirmed_ratios"]
