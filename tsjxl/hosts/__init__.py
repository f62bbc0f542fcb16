"""Getting the functions into Excel and LibreOffice, and diagnosis.

It loads no compiled package, so that `doctor` can say which is missing. These modules are offered whole:

- `excel` and `libreoffice`: installing the functions in each, and the links that `doctor` checks
- `office`: finding LibreOffice, and converting files with it
"""

from tsjxl.hosts.interpreter import links as python_links
from tsjxl.hosts.links import Link, until_broken

__all__ = ["HostError", "Link", "python_links", "until_broken"]


class HostError(Exception):
    """Something could not be done with a spreadsheet program. The message says why, and what to do."""
