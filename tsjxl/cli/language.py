"""Choosing the language of a command, before anything is printed or any worker is started."""

import os
import sys

from tsjxl._language import BY_THE_SYSTEM, VARIABLE, language, tr
from tsjxl.cli.console import stop

_OPTION = "--lang"
_WINDOWS_JAPANESE = 0x11  # LANG_JAPANESE, in the low ten bits of a language identifier


def choose(argv: list[str]) -> None:
    """Take `--lang` out of `argv`, wherever it stands. Programs read pipes and JSON, so those change only if asked."""
    asked = _taken_from(argv)
    if asked is not None:
        if asked not in ("ja", "en"):
            stop(tr("--lang takes ja or en, not {given!r}", given=asked))
        os.environ[VARIABLE] = asked
    elif language() is None and sys.stdout and sys.stdout.isatty() and not {"json", "--format=json"} & set(argv):
        os.environ[VARIABLE] = system_language().replace("en", f"en{BY_THE_SYSTEM}")


def _taken_from(argv: list[str]) -> str | None:
    asked, position = None, 1
    while position < len(argv) and argv[position] != "--":
        option, equals, value = argv[position].partition("=")
        if option == _OPTION:
            asked = value if equals else "".join(argv[position + 1 : position + 2])
            del argv[position : position + (1 if equals else 2)]
        else:
            position += 1
    return asked


def system_language() -> str:
    if sys.platform == "win32":
        import ctypes

        japanese = ctypes.windll.kernel32.GetUserDefaultUILanguage() & 0x3FF == _WINDOWS_JAPANESE
    else:
        settings = (os.environ.get(name) for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"))
        japanese = next(filter(None, settings), "").startswith("ja")
    return "ja" if japanese else "en"
