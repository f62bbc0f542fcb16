"""Running Typst with this machine's fonts, so that no character comes out as an empty box."""

import functools
import re
import sys
import unicodedata
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from tsjxl._language import later, tr
from tsjxl.document.pdf.markup import array, by_number

if TYPE_CHECKING:
    import typst

# Gothic faces with Japanese forms of the kanji: those of Windows, of macOS and of Linux.
JAPANESE_FONTS = (
    *("Yu Gothic", "Meiryo", "BIZ UDPGothic", "MS PGothic", "MS Gothic"),
    *("Hiragino Kaku Gothic ProN", "Hiragino Sans", "Hiragino Kaku Gothic Pro"),
    *("Noto Sans CJK JP", "Noto Sans JP", "Source Han Sans JP", "Source Han Sans", "IPAexGothic", "IPAPGothic"),
    *("IPAGothic", "TakaoPGothic", "VL PGothic"),
)
_LATIN_FONTS = ("Segoe UI", "Helvetica Neue", "Arial", "Liberation Sans", "Libertinus Serif")  # Typst has the last
_HOW_TO_INSTALL = {
    "win32": later("add Japanese Supplemental Fonts under Optional features in the Settings of Windows"),
    "darwin": later("enable Hiragino Sans in Font Book"),
}
_ON_LINUX = later("install Noto Sans CJK JP (on Debian and Ubuntu, the package fonts-noto-cjk)")
_LACKING = re.compile(r'the text `"(.*)"` could not be displayed')
_ESCAPED = re.compile(r"\\u\{(\w+)\}")


class PdfError(Exception):
    """The PDF cannot be made on this machine. The message says what to do."""


class Pdf(NamedTuple):
    data: bytes
    warnings: list[str]


@functools.cache
def installed_fonts() -> "typst.Fonts":
    import typst

    return typst.Fonts()


def require_japanese_font() -> None:
    """It takes a moment, and so can come before the work."""
    if isinstance(_compiled('#"検定あア"'), set):
        advice = _HOW_TO_INSTALL.get(sys.platform, _ON_LINUX)
        raise PdfError(tr("the PDF needs a Japanese font, and this machine has none: {advice}", advice=tr(advice)))


def typeset(body: str) -> Pdf:
    """`body` is Typst markup that uses the functions of `page.typ`."""
    installed = {name.casefold() for name in installed_fonts().families()}
    fonts = [name for name in (*JAPANESE_FONTS, *_LATIN_FONTS) if name.casefold() in installed]
    page = Path(__file__).with_name("page.typ").read_text(encoding="utf-8")
    replaced: set[str] = set()
    while isinstance(result := _compiled(f"#let fonts = {array(fonts).code}\n{page}\n{body}"), set):
        if not result - replaced:
            raise PdfError(tr("the PDF cannot be typeset: {cause}", cause=" ".join(map(by_number, sorted(result)))))
        if any(unicodedata.east_asian_width(character) == "W" for character in result):
            require_japanese_font()
        body = body.translate({ord(character): by_number(character) for character in result})
        replaced |= result
    if not replaced:
        return Pdf(result, [])
    warning = tr(
        "no font on this machine has the characters {characters}, so the PDF gives their numbers; "
        "install a font that has them (IPAmj Mincho has the rare kanji of names), or type others",
        characters=" ".join(map(by_number, sorted(replaced))),
    )
    return Pdf(result, [warning])


def _compiled(source: str) -> bytes | set[str]:
    """The PDF, or else the characters that no font has. PDF/A, the format for archives, allows no empty box."""
    import typst

    try:
        return typst.compile(source.encode(), font_paths=installed_fonts(), pdf_standards="a-2b", pdf_tags=False)
    except typst.TypstError as error:
        texts = (
            _ESCAPED.sub(lambda found: chr(int(found[1], 16)), text) for text in _LACKING.findall(error.diagnostic)
        )
        if lacking := {character for text in texts for character in text if not character.isascii()}:
            return lacking
        raise PdfError(tr("the PDF cannot be typeset: {cause}", cause=error.message)) from None
