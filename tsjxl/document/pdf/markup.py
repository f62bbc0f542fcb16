"""Content as Typst code. A `str` is always text: it reaches Typst only inside a string, and is never read as markup."""

import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "\n": "\\n", "\t": " ", "\r": ""})
_SCRIPTS = re.compile(r"(?<=[A-Za-zΑ-ω′])_(\{[^}]*\}|[0-9A-Za-zα-ω]+)|\^(\d+(?:\.\d+)?)")


class Markup(NamedTuple):
    """An expression in Typst's code, and about how wide it is, in ems."""

    code: str
    width: float = 0


Content = str | Markup


def by_number(character: str) -> str:
    """What stands for a character that cannot be printed."""
    return f"[U+{ord(character):04X}]"


def quoted(text: str) -> str:
    r"""The text as a string of Typst's.

    >>> print(quoted('#a "$b$" \\ \x07'))
    "#a \"$b$\" \\ [U+0007]"
    """
    text = text.translate(_ESCAPES)
    if not text.isprintable():  # a character that turns the direction of writing could reverse a number
        text = "".join(by_number(c) if unicodedata.category(c) in ("Cc", "Cf", "Cs") else c for c in text)
    return f'"{text}"'


def code(content: Content) -> str:
    return quoted(content) if isinstance(content, str) else content.code


def width(content: Content) -> float:
    """Of its longest line, in ems. It errs high, since fonts differ from one machine to the next."""
    if not isinstance(content, str):
        return content.width
    if "\n" in content:
        return max(map(width, content.split("\n")))
    return sum(
        1 if c > "˿" or c in "MW@m%×" else 0.33 if c in " .,:;il()" else 0.72 if c.isupper() else 0.6 for c in content
    )


def call(function: str, *contents: Content, **named: object) -> Markup:
    """A function of Typst's or of `page.typ`. The named arguments are code."""
    arguments = [*(f"{name.replace('_', '-')}:{value}" for name, value in named.items()), *map(code, contents)]
    return Markup(f"{function}({','.join(arguments)})", sum(map(width, contents)))


def joined(contents: Iterable[Content], between: Content = "") -> Markup:
    parts = [part for content in contents if content != "" for part in (between, content) if part != ""]
    parts = parts[between != "" :]
    return Markup("{" + ";".join(map(code, parts)) + "}" if parts else '""', sum(map(width, parts)))


def array(contents: Iterable[Content]) -> Markup:
    return Markup("(" + "".join(f"{code(content)}," for content in contents) + ")")


def points(*lengths: float) -> Markup:
    """A length, or several as an array."""
    written = ",".join(f"{length:.2f}pt" for length in lengths)
    return Markup(written if len(lengths) == 1 else f"({written})")


def linked(anchor: str, content: Content) -> Content:
    """`anchor` is a label of our own making."""
    return call("link", Markup(f"<{anchor}>"), content) if anchor else content


def prose(text: str) -> Content:
    """A method's own words, in which F_e has a subscript and 10^6 a superscript."""
    pieces = _SCRIPTS.split(text)
    if len(pieces) == 1:
        return text
    kinds = (
        call(("", "sub", "super")[n % 3], piece.strip("{}")) if n % 3 else piece
        for n, piece in enumerate(pieces)
        if piece
    )
    return joined(kinds)
