"""Trying the add-in in a hidden Excel of our own, under the user's macro security.

No other Excel is touched. Ours is asked to quit, and is ended only if it hangs while it is still hidden.
"""

import threading
import time
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Literal

from tsjxl._language import tr
from tsjxl.functions import ERROR_CODES, Grid
from tsjxl.hosts.excel.registry import PROG_ID

SECONDS_FOR_ALL = 240  # longer than xlwings' DLL waits for Python
_SECONDS_TO_QUIT = 15

_AS_THE_USER_CHOSE = 2  # msoAutomationSecurityByUI; an automated Excel otherwise runs every macro
_METHOD_OR_GET, _PUT = 3, 4
_BUSY = {0x80010001, 0x8001010A, 0x800AC472}  # RPC_E_CALL_REJECTED, RPC_E_SERVERCALL_RETRYLATER, VBA_E_IGNORE
_ERROR_VALUES = {0x800A0000 + number - 2**32: text for text, number in ERROR_CODES.items()}


@dataclass
class Trial:
    """How far it came, and what Excel said on the way."""

    stage: Literal["start", "load", "calculate", "done"] = "start"
    hung: bool = False
    borrowed: bool = False  # a program that was already running answered, and was left alone
    error_code: int = 0
    error_text: str = ""
    version: str = ""
    folder: str = ""
    startup_folder: str = ""
    rows: Grid = field(default_factory=list)
    problem: str = ""
    problem_number: int = 0
    described: int = 0

    def quoted(self, detail: str) -> str:
        """With Excel's own words, if it gave any."""
        return tr("{detail}. Excel says: {words}", detail=detail, words=self.error_text) if self.error_text else detail


def try_out(addin: Path, workbook: Path, sheet: str) -> Trial:
    """Load `addin`, calculate `workbook`, and read `sheet`."""
    visit = _Visit()
    # In a thread, since a call to an Excel that waits behind a dialog never returns, even for Ctrl+C.
    thread = threading.Thread(target=visit.run, args=(addin, workbook, sheet), daemon=True)
    deadline = time.monotonic() + SECONDS_FOR_ALL
    thread.start()
    try:
        while thread.is_alive() and time.monotonic() < deadline:
            thread.join(0.1)
        return replace(visit.trial, hung=thread.is_alive() and not visit.finished)
    finally:
        visit.end(patiently=not thread.is_alive())


def _started_excel() -> Any:
    import pythoncom

    return pythoncom.CoCreateInstance(PROG_ID, None, pythoncom.CLSCTX_LOCAL_SERVER, pythoncom.IID_IDispatch)


def _code(error: Any) -> int:
    """The server's own, where it gave one."""
    return int(error.excepinfo[5] if error.excepinfo else error.hresult) & 0xFFFFFFFF


class _Visit:
    """Calls go straight to IDispatch, so that pywin32's cache of generated wrappers, often stale, plays no part."""

    def __init__(self) -> None:
        self.trial = Trial()
        self.finished = False
        self._given_up = threading.Event()
        self._window = 0
        self._process: Any = None  # a handle, which no later process can take over as it can a number

    def run(self, addin: Path, workbook: Path, sheet: str) -> None:
        import pythoncom
        import win32process

        pythoncom.CoInitialize()
        excel = None
        try:
            running = set(win32process.EnumProcesses())
            excel = _started_excel()
            if self._claim(excel, running):
                self._try(excel, addin, workbook, sheet)
        except pythoncom.com_error as error:
            self.trial.error_code = _code(error)
            if error.excepinfo and error.excepinfo[2]:
                self.trial.error_text = " ".join(error.excepinfo[2].split())
        finally:
            self.finished = True
            if self._window and not self.trial.borrowed:
                with suppress(pythoncom.com_error):
                    self._leave(excel, workbook)
            del excel
            pythoncom.CoUninitialize()

    def end(self, *, patiently: bool) -> None:
        import pywintypes
        import win32event
        import win32gui
        import win32process

        self._given_up.set()
        if process := self._process:
            waited = win32event.WaitForSingleObject(process, patiently * _SECONDS_TO_QUIT * 1000)
            if waited == win32event.WAIT_TIMEOUT and not win32gui.IsWindowVisible(self._window):
                with suppress(pywintypes.error):  # it has just ended
                    win32process.TerminateProcess(process, 1)

    def _claim(self, excel: Any, running: set[int]) -> bool:
        import pywintypes
        import win32api
        import win32con
        import win32process

        self._window = self._ask(excel, "Hwnd")
        _, number = win32process.GetWindowThreadProcessId(self._window)
        self.trial.borrowed = not self._window or number in running
        if not self.trial.borrowed:
            with suppress(pywintypes.error):
                self._process = win32api.OpenProcess(win32con.SYNCHRONIZE | win32con.PROCESS_TERMINATE, False, number)
        return not self.trial.borrowed

    def _try(self, excel: Any, addin: Path, workbook: Path, sheet: str) -> None:
        def macro(name: str) -> Any:
            return self._ask(excel, "Run", f"'{addin.name}'!{name}")

        trial = self.trial
        trial.version, trial.folder, trial.startup_folder = (
            self._ask(excel, name) for name in ("Version", "Path", "StartupPath")
        )
        self._set(excel, "AutomationSecurity", _AS_THE_USER_CHOSE)
        self._set(excel, "DisplayAlerts", False)
        books = self._ask(excel, "Workbooks")

        trial.stage = "load"
        self._ask(books, "Open", str(addin))  # an Excel that another program starts does not load XLSTART
        macro("TsjxlDescribed")  # where macros are off, the file opens all the same

        trial.stage = "calculate"
        sheets = self._ask(self._ask(books, "Open", str(workbook)), "Worksheets")
        self._ask(excel, "CalculateFull")
        rows = self._ask(self._ask(self._ask(sheets, "Item", sheet), "UsedRange"), "Value2")
        trial.rows = [[_ERROR_VALUES.get(cell, cell) for cell in row] for row in rows]
        trial.problem, trial.problem_number = macro("TsjxlLastProblem") or "", int(macro("TsjxlLastProblemNumber"))
        trial.described = int(macro("TsjxlDescribed"))
        trial.stage = "done"

    def _leave(self, excel: Any, workbook: Path) -> None:
        books = self._ask(excel, "Workbooks")
        for index in range(self._ask(books, "Count"), 0, -1):
            book = self._ask(books, "Item", index)
            if self._ask(book, "Name") == workbook.name:
                self._ask(book, "Close", False)
        if self._ask(books, "Count"):
            # Windows may hand a workbook that the user opens meanwhile to this Excel, which is then theirs.
            self._process = None
            for name in ("DisplayAlerts", "Visible", "UserControl"):
                self._set(excel, name, True)
        else:
            self._ask(excel, "Quit")

    def _set(self, target: Any, name: str, value: object) -> None:
        self._ask(target, name, value, how=_PUT)

    def _ask(self, target: Any, name: str, *arguments: object, how: int = _METHOD_OR_GET) -> Any:
        import pythoncom

        while True:
            try:
                return target.Invoke(target.GetIDsOfNames(name), 0, how, how != _PUT, *arguments)
            except pythoncom.com_error as error:
                if _code(error) not in _BUSY or self._given_up.wait(0.2):
                    raise
