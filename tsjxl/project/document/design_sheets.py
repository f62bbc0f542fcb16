"""The full design sheet of each type, for the mark and case that govern each of its checks."""

from typing import NamedTuple

from tsjxl.project.assessment import Action, Assessment, TypeResult
from tsjxl.project.document.paper import Anchor
from tsjxl.project.form import labels
from tsjxl.project.judging import Term
from tsjxl.project.rating import Rating
from tsjxl.sheets import TITLE_FIELDS, Page
from tsjxl.workbook import Recalculation, Sheet, free_name

# A sheet may pass while its mark fails on another sheet, on a sum, or for want of a case.
_OF_THE_MARK = {"NG": "※この符号は不合格である", "UNCHECKED": "※この符号は入力に不備がある"}


class DesignSheet(NamedTuple):
    rating: Rating
    action: Action | None  # None where the type has no forces, or no sound inputs
    anchor: Anchor
    values: Recalculation

    @property
    def page(self) -> Page:
        return self.anchor.page

    def saved(self) -> Sheet:
        """The sheet with values in place of its formulas, for the other sheets to read."""
        constants = {column: dict(held) for column, held in self.values.book.sheets[0].constants.items()}
        for cell in self.values.cells:
            constants.setdefault(cell.column, {})[cell.row] = cell.value
        return Sheet(self.page.sheet.name, constants)


class DesignSheets:
    """The summary reads each part's capacities from the first of its sheets."""

    def __init__(self, assessment: Assessment) -> None:
        self._stated, self._marks = assessment.project.title, assessment.marks
        self._taken: list[str] = []
        self.all: list[DesignSheet] = []
        self.of_term: dict[Term, DesignSheet] = {}
        self._first: dict[Rating, Page] = {}
        for result in assessment.types.values():
            for rating in result.ratings:
                self._add_part(rating, result)

    def reference(self, rating: Rating, symbol: str, duration: str) -> str:
        return self._first[rating].reference(rating.master.places[duration][symbol])

    def _add_part(self, rating: Rating, result: TypeResult) -> None:
        governing = {term: found for term, found in result.governing.items() if term.rating is rating}
        # A check that no force reaches needs no sheet of its own.
        actions = [action for action, ratio in governing.values() if ratio != 0]
        actions = actions or [action for action, _ in governing.values()][:1]
        distinct: list[Action | None] = [a for n, a in enumerate(actions) if a not in actions[:n]]
        sheets = [self._sheet(rating, action) for action in distinct or [None]]
        self.all += sheets
        for check in rating.kind.checks:
            action, _ = governing.get(Term(rating, check), (None, 0))
            self.of_term[Term(rating, check)] = next((s for s in sheets if s.action == action), sheets[0])
        self._first[rating] = sheets[0].page

    def _sheet(self, rating: Rating, action: Action | None) -> DesignSheet:
        sheet, name = rating.kind.sheet, rating.part.type
        subject = f"{action.mark.name}（タイプ {name}、{action.case}）" if action else f"タイプ {name}"
        if action and (verdict := self._marks[action.mark.name].verdict) != "OK":
            subject += _OF_THE_MARK[verdict]
        project, designer, date = (self._stated[field.ja] for field in (labels.NAME, labels.DESIGNER, labels.DATE))
        values = rating.inputs(action.forces, action.duration) if action else rating.inputs({}, rating.durations[0])
        values |= zip(TITLE_FIELDS, (project, designer, subject, date), strict=True)
        self._taken.append(tab := free_name(name, self._taken, f" {sheet.name}"))
        page = rating.master.filled(values, tab)
        return DesignSheet(
            rating, action, Anchor(f"{name}　{sheet.ja}", page, level=1), rating.master.calculated(values)
        )
