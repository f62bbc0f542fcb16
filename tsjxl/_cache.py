"""Keeping, from one run of the command to the next, what depends on nothing but tsjxl's own source.

Nothing of a user's goes into it. A file that is missing, damaged or made by other source is made again.
"""

import functools
import hashlib
import os
import pickle
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar, cast

from tsjxl._files import atomic_output

VARIABLE = "TSJXL_CACHE"  # names another folder; if it is empty, nothing is kept
_SUFFIX = ".tsjxl-cache"
_DIGEST_BYTES = 32
_DAYS_KEPT = 30

_Kept = TypeVar("_Kept")
_in_use = False


def use_the_cache() -> None:
    """Only the command does. A program that imports tsjxl may have altered it, which its source would not show."""
    global _in_use
    _in_use = True


def kept(key: str, make: Callable[[], _Kept]) -> _Kept:
    folder = _folder() if _in_use else None
    if folder is None:
        return make()
    name = hashlib.sha256(_source_digest() + key.encode()).hexdigest()[:32]
    path = folder / f"{name}{_SUFFIX}"
    with suppress(OSError):
        data = path.read_bytes()
        if data[:_DIGEST_BYTES] == hashlib.sha256(name.encode() + data[_DIGEST_BYTES:]).digest():
            return cast(_Kept, pickle.loads(data[_DIGEST_BYTES:]))
    made = make()
    with suppress(OSError):
        folder.mkdir(0o700, parents=True, exist_ok=True)
        with atomic_output(path, overwrite=True) as scratch:
            data = pickle.dumps(made)
            scratch.write_bytes(hashlib.sha256(name.encode() + data).digest() + data)
        for old in folder.glob(f"*{_SUFFIX}"):
            if time.time() - old.stat().st_mtime > _DAYS_KEPT * 86_400:
                old.unlink()
    return made


def _folder() -> Path | None:
    if VARIABLE in os.environ:
        return Path(os.environ[VARIABLE]) if os.environ[VARIABLE] else None
    import platformdirs

    return platformdirs.user_cache_path("tsjxl", appauthor=False)


@functools.cache
def _source_digest() -> bytes:
    digest = hashlib.sha256(sys.version.encode())
    for folder, inner, names in os.walk(Path(__file__).parent):
        inner[:] = sorted(set(inner) - {"__pycache__"})
        for name in sorted(names):
            digest.update(name.encode() + Path(folder, name).read_bytes())
    return digest.digest()
