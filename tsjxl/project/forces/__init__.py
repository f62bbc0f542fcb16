"""A table of forces as a frame of marks, cases and the six forces, with all that is wrong in it."""

from tsjxl.project.forces.reader import MOST_ROWS, Options, Reading, read_forces

__all__ = ["MOST_ROWS", "Options", "Reading", "read_forces"]
