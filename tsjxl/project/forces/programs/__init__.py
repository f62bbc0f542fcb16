"""One small reader for each analysis program."""

from collections.abc import Sequence

from tsjxl.project.forces.programs import csi, midas
from tsjxl.project.forces.programs.csi import holds_no_forces
from tsjxl.project.forces.programs.program import Program, squeezed

__all__ = ["Program", "holds_no_forces", "program_of", "squeezed"]


def program_of(title: str, headings: Sequence[str]) -> Program:
    return midas.program_of(title, headings) or csi.program_of(title, headings) or Program()
