"""The document's language. The methods give most of their words in both; `english.toml` has the English of the rest."""

import functools
import re
import tomllib
from pathlib import Path
from typing import NamedTuple, Protocol

_JAPANESE = "\u3000-\u9fff\uff01-\uff5e"
JAPANESE = re.compile(f"[{_JAPANESE}]")
# "推定 inferred", or an English sentence on a line of its own.
_IN_BOTH = (  # slow to compile, and only the PDF needs it
    rf"(?s)(.*?[{_JAPANESE}][^{_JAPANESE}]*?)(?:\s*\n| {{2,}}| (?=[A-Za-z][a-z']+\b|[A-Z]+ [a-z]))"
    rf"([^{_JAPANESE}]*[a-z]{{3}}[^{_JAPANESE}]*)"
)
_SIGNS = str.maketrans(
    {
        "（": " (",
        "）": ") ",
        "、": ", ",
        "。": ". ",
        "：": ": ",
        "／": "/",
        "～": "–",
        "・": ", ",
        "「": " “",
        "」": "” ",
    }
    | {"＋": " + ", "\u3000": " "}
)


class Named(Protocol):
    @property
    def ja(self) -> str: ...
    @property
    def en(self) -> str: ...


class Wording(NamedTuple):
    english: bool

    def __call__(self, ja: str, en: str) -> str:
        return en if self.english else ja

    def of(self, named: Named) -> str:
        return in_english(named.en) if self.english else named.ja

    def term(self, japanese: str) -> str:
        """A word or sentence of a method's. A user's own text must never come this way."""
        return in_english(japanese) if self.english else japanese

    def either(self, text: str) -> str:
        """A method's text that may be in Japanese, or in Japanese and then in English.

        >>> [Wording(english).either("5.4.1\\n推定 inferred") for english in (False, True)]
        ['5.4.1 推定', '5.4.1 inferred']
        """
        if found := re.fullmatch(_IN_BOTH, text):
            before, _, _ = found[1].rpartition("\n")
            is_a_line_of_both = "\n" not in text[len(before) + 1 :]
            text = f"{before * is_a_line_of_both} {found[2]}" if self.english else found[1]
        return self.term(" ".join(text.split()))

    def listed(self, items: "list[str]") -> str:
        return self("、", ", ").join(items)


@functools.cache
def _catalogue() -> tuple[dict[str, str], re.Pattern[str]]:
    english: dict[str, str] = tomllib.loads(Path(__file__).with_name("english.toml").read_text(encoding="utf-8"))
    return english, re.compile("|".join(map(re.escape, sorted(english, key=len, reverse=True))))


@functools.cache
def in_english(text: str) -> str:
    """Each phrase that the catalogue has, the longest first. Any other stays in Japanese.

    >>> in_english("木質規準 式6.2、表6.9")
    'AIJ eq. 6.2, Table 6.9'
    """
    if not JAPANESE.search(text):
        return text
    english, phrases = _catalogue()
    text = phrases.sub(lambda found: f" {english[found[0]]} ", text).translate(_SIGNS)
    return re.sub(r"(?<=[(“]) | (?=[),.:”](?!\d))", "", " ".join(text.split()))
