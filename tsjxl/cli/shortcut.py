"""Running a command that is typed in the usual way without Typer's parser, which takes a tenth of a second to load."""

import inspect
import sys
from collections.abc import Callable, Sequence
from enum import Enum
from pathlib import Path
from typing import Any, get_args

import typer


def exit_if_plain(command: Callable[..., None], words: Sequence[str]) -> None:
    """Help, a mistake, or anything unusual in the `words` is left to Typer."""
    try:
        given = _arguments(command, words)
    except (LookupError, StopIteration, TypeError, ValueError):
        return
    try:
        command(**given)
    except typer.Exit as ending:
        sys.exit(ending.exit_code)
    sys.exit(0)


def _arguments(command: Callable[..., None], words: Sequence[str]) -> dict[str, Any]:
    signature, positional, options = inspect.signature(command), [], dict[str, tuple[str, Any]]()
    for name, parameter in signature.parameters.items():
        annotation, info = get_args(parameter.annotation)
        kind = (get_args(annotation) or [annotation])[0]
        if kind not in (bool, str, Path) and not issubclass(kind, Enum):
            raise TypeError(name)
        if isinstance(info, typer.models.ArgumentInfo):
            positional.append((name, kind))
        else:  # inside Annotated, an option's first spelling lands in `default`
            spellings = [each for each in (info.default, *(info.param_decls or ())) if isinstance(each, str)]
            options |= dict.fromkeys(spellings or [f"--{name.replace('_', '-')}"], (name, kind))
    given, rest = {}, iter(words)
    for word in rest:
        name, kind = options[word] if word.startswith("-") else positional.pop(0)
        value = next(rest) if word.startswith("-") and kind is not bool else word
        given[name] = kind(value)
    return dict(signature.bind(**given).arguments)
