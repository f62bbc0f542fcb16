"""Writing an output so that a failure loses nothing and leaves nothing behind."""

import errno
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from tsjxl._language import later, tr

_OF_WRITING = {
    errno.ENOSPC: later("the disk is full"),
    errno.EDQUOT: later("the disk quota is used up"),
    errno.EFBIG: later("the file would be larger than is allowed"),
    errno.EROFS: later("the disk is read-only"),
}
_CAUSES = _OF_WRITING | {errno.EACCES: later("permission is denied"), errno.EPIPE: later("the pipe was closed")}


def cause_of(error: OSError) -> str:
    """Why the system refused, without its error number."""
    return tr(_CAUSES[error.errno]) if error.errno in _CAUSES else error.strerror or str(error)


def _write_error(error: BaseException | None, scratch: Path) -> OSError | None:
    """The failure to write that is behind an error. XlsxWriter and zipfile raise errors of their own over it."""
    while error is not None:
        if isinstance(error, OSError) and (error.errno in _OF_WRITING or str(error.filename) == str(scratch)):
            return error
        error = None if error.__suppress_context__ else error.__context__
    return None


def _not_written(target: Path, error: OSError) -> OSError:
    return type(error)(tr("{path} cannot be written: {cause}", path=target, cause=cause_of(error)))


def _taken(target: Path) -> FileExistsError:
    return FileExistsError(tr("{path} already exists; choose another name or add --force", path=target))


def _put_in_a_free_place(scratch: Path, target: Path) -> None:
    """Of two runs at once, only one can make the file. A link would do that in one step, but not on every disk."""
    target.touch(exist_ok=False)
    try:
        scratch.replace(target)
    except BaseException:
        target.unlink()
        raise


@contextmanager
def atomic_output(target: Path, *, overwrite: bool) -> Iterator[Path]:
    """Yield a scratch path beside `target`, which becomes `target` only if the block succeeds."""
    if target.is_dir():
        raise IsADirectoryError(tr("{path} is a folder; name a file", path=target))
    if target.exists() and not overwrite:
        raise _taken(target)
    if not target.parent.is_dir():
        raise FileNotFoundError(tr("the folder {path} does not exist", path=target.parent))
    # "~$" marks a file that folder checks pass over, as they do Excel's lock files.
    scratch = target.with_name(f"~${os.urandom(4).hex()}{target.suffix}")
    try:
        try:
            yield scratch
        except Exception as error:
            if failure := _write_error(error, scratch):
                raise _not_written(target, failure) from None
            raise
        try:
            scratch.replace(target) if overwrite else _put_in_a_free_place(scratch, target)
        except FileExistsError:
            raise _taken(target) from None
        except PermissionError:
            raise PermissionError(
                tr("{path} cannot be replaced; close it if it is open in Excel", path=target)
            ) from None
        except OSError as error:
            raise _not_written(target, error) from None
    finally:
        with suppress(OSError):  # it must not hide the first error
            scratch.unlink(missing_ok=True)
