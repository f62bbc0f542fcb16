"""The numbers that no force has taken. Each is harmless by its heading, or holds its mark back."""

from collections.abc import Iterator, Mapping

import numpy as np
from numpy.typing import NDArray

from tsjxl.design import NEGLIGIBLE
from tsjxl.project.forces.headings import Plan, role_of
from tsjxl.project.forces.programs import squeezed
from tsjxl.tables import Harmless, conversion, harmless, is_serial, written_unit
from tsjxl.tables.frames import Columns, figures

Flags = NDArray[np.bool_]
_ENDS = ("端", "端部", "材端")  # over numbers, they head the forces there


def to_look_at(plan: Plan) -> list[int]:
    """The columns that are not read, less those that the user or their program has accounted for."""
    known = {*plan.forces, *plan.aside, *plan.program.harmless, *(c for each in plan.roles.values() for c in each)}
    return [column for column in range(len(plan.words)) if column not in known]


def holds_something(columns: Columns, column: int) -> Flags:
    found: Flags = abs(columns.numbers[column]) > NEGLIGIBLE
    return found | np.isin(columns.rows, list(columns.faults[column])) if columns.faults[column] else found


def _unexplained(columns: Columns, column: int, heading: str) -> Flags:
    texts, role = columns.texts[column], role_of(heading)
    values = figures(texts)
    is_number: Flags = abs(values) > NEGLIGIBLE
    kind = harmless(heading) or {"member": Harmless.NAME, "storey": Harmless.NAME, "step": Harmless.NAME}.get(role)
    if role == "position" and squeezed(heading) not in _ENDS:
        kind = Harmless.SIZE
    if not (column or heading) and is_serial(values):
        kind = Harmless.NAME
    if kind in (None, Harmless.PROPERTY):
        return is_number
    # What a column holds may belie its heading: no name has a fraction, and no length is in kN.
    units = [unit for text in texts.categories if (unit := written_unit(text))]
    is_force = any(conversion(unit, ours) for unit in units for ours in ("kN", "kN·m"))
    finite = values[np.isfinite(values)]
    is_no_name = (finite % 1).any() or (role != "storey" and (finite < 0).any())
    return is_number & bool(is_force or (kind is Harmless.NAME and is_no_name))


def unread(columns: Columns, plan: Plan, is_read: Mapping[int, Flags]) -> Iterator[tuple[int, Flags]]:
    """Each column, with the rows in which it holds a number that is not accounted for."""
    for column, taken in is_read.items():
        if not taken.all():
            yield column, holds_something(columns, column) & ~taken
    # Beside the marks, these columns only tell rows apart, so a force under such a heading would be lost.
    roles = ("member", "storey", "position", "step") if "mark" in plan.roles and not plan.program.name else ()
    for column in (*to_look_at(plan), *(column for role in roles for column in plan.roles.get(role, ()))):
        yield column, _unexplained(columns, column, plan.words[column])
