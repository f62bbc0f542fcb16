"""The project workbook and the tables of forces, to a building and back.

- `forces`: reading a table of forces
- `starting`: a project from the engineer's own files
- `type_springs`: a project's springs as files
"""

from tsjxl.project.example import example_workbook, leftovers
from tsjxl.project.forces import read_forces
from tsjxl.project.form import labels
from tsjxl.project.form.reading import opened, read_project, sheets_read, version_of
from tsjxl.project.form.updating import held_by_formulas, updated
from tsjxl.project.form.writing import write_project

__all__ = [
    "example_workbook",
    "held_by_formulas",
    "labels",
    "leftovers",
    "opened",
    "read_forces",
    "read_project",
    "sheets_read",
    "updated",
    "version_of",
    "write_project",
]
