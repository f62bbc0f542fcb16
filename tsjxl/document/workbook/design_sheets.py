"""The full design sheet of each type, for the mark and case that govern each of its checks."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from tsjxl.design import Action, Assessment, CalculatedPart, PartCheck, TypeResult
from tsjxl.document.workbook.design_page import DesignPage, design_page
from tsjxl.document.workbook.paper import Anchor
from tsjxl.equations import NOT_APPLICABLE
from tsjxl.methods import DURATION
from tsjxl.project import labels
from tsjxl.sheets import TITLE_FIELDS, Page
from tsjxl.workbook import Sheet, free_name

# A sheet may pass while its mark fails on another sheet, on a sum, or for want of a case.
_OF_THE_MARK = {"NG": "※この符号は不合格である", "UNCHECKED": "※この符号は入力に不備がある"}


class DesignSheet(NamedTuple):
    part: CalculatedPart
    action: Action | None  # None where the type has no forces, or no sound inputs
    anchor: Anchor
    blank: DesignPage
    values: Mapping[str, Any]
    results: Sheet  # of its formulas

    @property
    def page(self) -> Page:
        return self.anchor.page

    def typed(self) -> Sheet:
        return Sheet(self.results.name, self.blank.typed(self.values))

    def named_results(self) -> Sheet:
        """Those that another sheet may refer to."""
        named = Sheet(self.results.name)
        for row, column in self.blank.named_cells:
            named.constants.setdefault(column, {})[row] = self.results.constant(row, column)
        return named


class DesignSheets:
    """The summary reads each part's capacities from the first of its sheets."""

    def __init__(self, assessment: Assessment, *, plain: bool) -> None:
        self._assessment, self._plain = assessment, plain
        self._taken: list[str] = []
        self.all: list[DesignSheet] = []
        self.of_check: dict[PartCheck, DesignSheet] = {}
        self._first: dict[CalculatedPart, Page] = {}
        self._references: dict[tuple[CalculatedPart, str, str], str] = {}
        for result in assessment.types.values():
            for part in result.parts:
                self._add_part(part, result)

    def reference(self, part: CalculatedPart, symbol: str, duration: str) -> str:
        if (key := (part, symbol, duration)) not in self._references:
            places = design_page(part.method, self._assessment.durations, self._plain).places
            self._references[key] = self._first[part].reference(places[duration][symbol])
        return self._references[key]

    def _add_part(self, part: CalculatedPart, result: TypeResult) -> None:
        sheets = [self._sheet(part, action) for action in result.governing_actions(part)] or [self._sheet(part, None)]
        self.all += sheets
        for check in part.method.checks:
            action, _ = result.governing.get(PartCheck(part, check), (None, 0))
            self.of_check[PartCheck(part, check)] = next((s for s in sheets if s.action == action), sheets[0])
        self._first[part] = sheets[0].page

    def _sheet(self, part: CalculatedPart, action: Action | None) -> DesignSheet:
        assessment, method, name = self._assessment, part.method, part.part.type
        subject = f"{action.mark.name}（タイプ {name}、{action.case}）" if action else f"タイプ {name}"
        if action and (verdict := assessment.marks[action.mark.name].verdict) != "OK":
            subject += _OF_THE_MARK[verdict]
        project, designer, date = (
            assessment.building.title.get(field.ja) for field in (labels.NAME, labels.DESIGNER, labels.DATE)
        )
        values: dict[str, Any] = {**part.part.values, DURATION: action.duration if action else assessment.durations[0]}
        loads = action.acting.loads(method).items() if action else ()
        values |= {symbol: value for symbol, value in loads if part.at(values[DURATION])[symbol] != NOT_APPLICABLE}
        values |= zip(TITLE_FIELDS, (project, designer, subject, date), strict=True)
        self._taken.append(tab := free_name(name, self._taken, f" {method.name}"))
        blank = design_page(method, assessment.durations, self._plain)
        anchor = Anchor(f"{name}　{method.ja}", blank.filled(values, tab), level=1)
        return DesignSheet(part, action, anchor, blank, values, Sheet(tab, blank.results(values)))
