"""LibreOffice Calc: Basic functions that hand each call to the Python in which tsjxl is installed.

LibreOffice's own Python is not used. It may be missing or older than 3.11, it has no numpy on Windows or macOS, and
on Linux it fails to start when a virtual environment comes first on PATH.
"""

from typing import TYPE_CHECKING

from tsjxl._lazy import fetched_late

if TYPE_CHECKING:
    from tsjxl.hosts.libreoffice.doctor import links
    from tsjxl.hosts.libreoffice.printing import print_workbook
    from tsjxl.hosts.libreoffice.profile import (
        NO_FREE_EVENT,
        binds_on_load,
        install,
        module_path,
        remove,
        usual_profile,
    )

__all__ = [
    "NO_FREE_EVENT",
    "binds_on_load",
    "install",
    "links",
    "module_path",
    "print_workbook",
    "remove",
    "usual_profile",
]

_MODULES = {
    "doctor": ("links",),
    "printing": ("print_workbook",),
    "profile": ("NO_FREE_EVENT", "binds_on_load", "install", "module_path", "remove", "usual_profile"),
}

if not TYPE_CHECKING:
    __getattr__ = fetched_late(__name__, _MODULES)
