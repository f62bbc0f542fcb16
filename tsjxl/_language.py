"""The language of messages. They are written in English, and gettext catalogues in `locale/ja` hold the Japanese.

The choice lives in the environment, so that workers and the hosts' Python processes inherit it.
"""

import functools
import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

VARIABLE = "TSJXL_LANG"

BY_THE_SYSTEM = "-system"  # after a language that nobody has asked for

_Retelling = Callable[[bool], str]  # given whether it is to be in Japanese
_ABOUT_AN_OPTION = re.compile(r"(?:; |, or |。|、または)[^;。]*--[a-z][^;。]*")
_listeners: list[dict[str, _Retelling]] = []


def language() -> str | None:
    """`ja` or `en`; None where nobody has chosen."""
    chosen = os.environ.get(VARIABLE, "").strip()[:2].lower()
    return chosen if chosen in ("ja", "en") else None


@functools.cache
def _japanese() -> dict[str, str]:
    import polib

    catalogues = sorted((Path(__file__).parent / "locale" / "ja").glob("*.po"))
    return {entry.msgid: entry.msgstr for path in catalogues for entry in polib.pofile(str(path)) if entry.translated()}


def tr(message: str, /, **values: object) -> str:
    """The message in the chosen language, with `values` in its named fields."""
    text = _japanese().get(message, message) if language() == "ja" else message
    text = text.format(**values) if values else text
    for said in _listeners:
        inner = {name: said[value] for name, value in values.items() if isinstance(value, str) and value in said}
        said[text] = functools.partial(_retold, message, values, inner)
    return text


def _retold(message: str, values: dict[str, object], inner: dict[str, _Retelling], japanese: bool) -> str:
    text = _ABOUT_AN_OPTION.sub("", _japanese().get(message, message) if japanese else message)
    return text.format(**values | {name: say(japanese) for name, say in inner.items()}) if values else text


class Messages:
    """Remembers how messages were made, so that a document can print them in its own language and in full."""

    def __init__(self) -> None:
        self._said: dict[str, _Retelling] = {}

    def copy(self) -> "Messages":
        other = Messages()
        other._said.update(self._said)
        return other

    @contextmanager
    def listening(self) -> Iterator[None]:
        _listeners.append(self._said)
        try:
            yield
        finally:
            _listeners.pop()

    def value(self, text: str, field: str) -> object:
        """What a message has in one of its named fields; None if it has no such field."""
        said = self._said.get(text)
        return said.args[1].get(field) if isinstance(said, functools.partial) and said.func is _retold else None

    def retold(self, text: str, *, japanese: bool) -> str:
        """Without any advice about the command line."""
        return self._said[text](japanese) if text in self._said else text


def abridged(short: str, whole: str) -> str:
    """`short` for the terminal, which a document prints as `whole`."""
    for said in _listeners:
        said[short] = lambda japanese: whole
    return short


def asks_for_english() -> bool:
    return language() == "en" and not os.environ[VARIABLE].endswith(BY_THE_SYSTEM)


def later(message: str, /) -> str:
    """Marks a constant for the catalogues. `tr` translates it where it is used."""
    return message


def either(en: str, ja: str) -> str:
    """For a message that is written in both languages: both, unless one has been chosen."""
    text = {"en": en, "ja": ja, None: f"{en} / {ja}"}[language()]
    for said in _listeners:
        said[text] = lambda japanese: ja if japanese else en
    return text
