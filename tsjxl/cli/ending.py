"""Ending any command with one line, and no temporary files, when it is interrupted or cannot write."""

import atexit
import os
import signal
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, NoReturn, TextIO

from tsjxl._language import tr
from tsjxl.cli.console import NOT_DONE, stop

_SIGNALS = ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK")  # each system has some of them
_TIME_TO_TIDY = 3  # seconds in which a second Ctrl-C does not cut the tidying short


class _Stream:
    """A standard stream that keeps its first write error for the end, so that the command still writes its files."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream
        self.error: OSError | None = None

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def _try(self, action: Callable[[], object]) -> None:
        try:
            action()
        except OSError as error:
            self.error = self.error or error
            with suppress(OSError):  # or Python would meet the error again as it flushes on exit
                os.dup2(os.open(os.devnull, os.O_WRONLY), self._stream.fileno())

    def write(self, text: str) -> int:
        self._try(lambda: self._stream.write(text))
        return len(text)

    def flush(self) -> None:
        self._try(self._stream.flush)


class _Interruption:
    """Notes the signal, since Typer swallows the KeyboardInterrupt without a word."""

    def __init__(self) -> None:
        self.signal, self._since = 0, 0.0
        for number in (getattr(signal, name) for name in _SIGNALS if hasattr(signal, name)):
            if signal.getsignal(number) != signal.SIG_IGN:  # as under nohup
                signal.signal(number, self._raise)

    def _raise(self, number: int, _frame: object) -> None:
        if not self.signal or time.monotonic() - self._since > _TIME_TO_TIDY:
            self.signal, self._since = number, time.monotonic()
            raise KeyboardInterrupt


@contextmanager
def own_temporary_folder() -> Iterator[None]:
    """For LibreOffice and the libraries that write workbooks, which leave their temporary files when they stop."""
    import tempfile

    try:
        folder = tempfile.TemporaryDirectory(prefix="tsjxl-", ignore_cleanup_errors=True)
    except OSError:  # most commands need none
        yield
        return
    with folder as tempfile.tempdir:
        os.environ.update(dict.fromkeys(("TMPDIR", "TEMP", "TMP"), folder.name))
        yield


def run_to_the_end(command: Callable[[], object]) -> NoReturn:
    ending: list[int] = []
    atexit.register(_leave_at_once, ending)  # the first to be registered is the last to run
    try:
        _run(command)
    except SystemExit as done:
        ending += [done.code or 0] if isinstance(done.code, int | None) else []
        raise


def _leave_at_once(status: list[int]) -> None:
    """Python would first take a million objects apart, one by one."""
    if status:
        for stream in filter(None, (sys.stdout, sys.stderr)):
            stream.flush()
        os._exit(status[0])


def _run(command: Callable[[], object]) -> NoReturn:
    interruption, streams = _Interruption(), {}
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is not None:
            streams[name] = _Stream(getattr(sys, name))
            setattr(sys, name, streams[name])
    report_unraisable = sys.unraisablehook

    def report_unless_known(unraisable: "sys.UnraisableHookArgs") -> None:
        """A half-written workbook complains again as it is thrown away."""
        if not (interruption.signal or status == NOT_DONE or isinstance(unraisable.exc_value, OSError)):
            report_unraisable(unraisable)

    status: object = 0
    sys.unraisablehook = report_unless_known
    try:
        try:
            command()
        except OSError as error:
            stop(error)
    except SystemExit as ending:
        status = ending.code
    except BaseException:
        if not interruption.signal:
            raise
    if output := streams.get("stdout"):
        output.flush()
    if interruption.signal:
        stop(tr("interrupted; the work was not finished"), 128 + interruption.signal)
    if output and output.error and status != NOT_DONE:
        from tsjxl._files import cause_of

        stop(tr("the output could not be printed: {cause}", cause=cause_of(output.error)))
    raise SystemExit(status)
