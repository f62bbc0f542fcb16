"""A building in memory: combining its forces, assessing and sizing its types, and giving their springs.

It knows no file, cell or page.
"""

from tsjxl.design.assessment import OUTCOMES, Assessment
from tsjxl.design.combinations import DURATIONS, LOADS, Combination, combinations
from tsjxl.design.doubts import EXAMPLE
from tsjxl.design.force_table import KEYS, NEGLIGIBLE, Absence, Fault, FaultKind, Forces, Member, SetAside
from tsjxl.design.grades import AXES, STRENGTHS, Grade, proposed
from tsjxl.design.inputs import as_number, as_typed, assumptions, folded, grade_named, method_named, shown, values_of
from tsjxl.design.loading import Action
from tsjxl.design.model import (
    NAME,
    Basis,
    Building,
    Case,
    Mark,
    MovedSpring,
    Outdated,
    Part,
    Problem,
    ProjectError,
    listed,
)
from tsjxl.design.outcomes import CheckOutcome, finite, outcome_of
from tsjxl.design.parts import CalculatedPart
from tsjxl.design.ratios import PartCheck, passes
from tsjxl.design.remedies import Remedy
from tsjxl.design.results import MarkResult, Share, TypeResult, described, named
from tsjxl.design.single import check_one, duration_named
from tsjxl.design.sizing import SizedType, Sizing, size
from tsjxl.design.springs import TypeSpring, TypeSprings, springs_of

__all__ = [
    "AXES",
    "DURATIONS",
    "EXAMPLE",
    "KEYS",
    "LOADS",
    "NAME",
    "NEGLIGIBLE",
    "OUTCOMES",
    "STRENGTHS",
    "Absence",
    "Action",
    "Assessment",
    "Basis",
    "Building",
    "CalculatedPart",
    "Case",
    "CheckOutcome",
    "Combination",
    "Fault",
    "FaultKind",
    "Forces",
    "Grade",
    "Mark",
    "MarkResult",
    "Member",
    "MovedSpring",
    "Outdated",
    "Part",
    "PartCheck",
    "Problem",
    "ProjectError",
    "Remedy",
    "SetAside",
    "Share",
    "SizedType",
    "Sizing",
    "TypeResult",
    "TypeSpring",
    "TypeSprings",
    "as_number",
    "as_typed",
    "assumptions",
    "check_one",
    "combinations",
    "described",
    "duration_named",
    "finite",
    "folded",
    "grade_named",
    "listed",
    "method_named",
    "named",
    "outcome_of",
    "passes",
    "proposed",
    "shown",
    "size",
    "springs_of",
    "values_of",
]
