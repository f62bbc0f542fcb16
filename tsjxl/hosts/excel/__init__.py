"""Excel for Windows: an add-in whose functions call `tsjxl.udf` through xlwings' COM server."""

from typing import TYPE_CHECKING

from tsjxl._lazy import fetched_late

if TYPE_CHECKING:
    from tsjxl.hosts.excel.addin import build, xlwings_dll_folder
    from tsjxl.hosts.excel.doctor import links
    from tsjxl.hosts.excel.installation import addin_path, install, no_excel, on_windows, remove

__all__ = ["addin_path", "build", "install", "links", "no_excel", "on_windows", "remove", "xlwings_dll_folder"]

_MODULES = {
    "addin": ("build", "xlwings_dll_folder"),
    "doctor": ("links",),
    "installation": ("addin_path", "install", "no_excel", "on_windows", "remove"),
}

if not TYPE_CHECKING:
    __getattr__ = fetched_late(__name__, _MODULES)
