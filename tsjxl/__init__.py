"""Timber and steel joint calculations for spreadsheets."""

from typing import TYPE_CHECKING

from tsjxl._lazy import fetched_late

if TYPE_CHECKING:
    from tsjxl.api import Project, Result
    from tsjxl.design import ProjectError

__all__ = ["Project", "ProjectError", "Result"]
__version__ = "0.1.0"

if not TYPE_CHECKING:  # they bring pandas, which the worksheet functions do without
    __getattr__ = fetched_late(__name__, {"api": ("Project", "Result"), "design": ("ProjectError",)})
