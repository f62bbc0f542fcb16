"""The calculation document as a PDF, typeset with Typst from the assessed building and its methods."""

from tsjxl.document.pdf.assembly import pdf_of
from tsjxl.document.pdf.typesetting import PdfError, require_japanese_font

__all__ = ["PdfError", "pdf_of", "require_japanese_font"]
