"""A table of forces as a frame of mark, case, N, Q and M, with all that is wrong in it."""

from tsjxl.project.forces.model import DEFORMATION, FORCES, MOST_ROWS, Forces, Member, Problem, SetAside
from tsjxl.project.forces.reader import read_forces

__all__ = ["DEFORMATION", "FORCES", "MOST_ROWS", "Forces", "Member", "Problem", "SetAside", "read_forces"]
