"""The full design sheet of each type, for the mark and case that govern each of its checks."""

from collections import defaultdict, deque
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
        wanted = [
            (part, action, _values(assessment, part, action))
            for result in assessment.types.values()
            for part in result.parts
            for action in list(result.governing_actions(part)) or (None,)
        ]
        blanks = {part.method: design_page(part.method, assessment.durations, plain) for part, _, _ in wanted}
        results = {
            method: deque(blank.results(values for part, _, values in wanted if part.method is method))
            for method, blank in blanks.items()
        }
        self._of_part: dict[CalculatedPart, list[DesignSheet]] = defaultdict(list)
        self._references: dict[tuple[CalculatedPart, str, str], str] = {}
        self.all: list[DesignSheet] = []
        tabs: list[str] = []
        for part, action, values in wanted:
            name, method, blank = part.part.type, part.method, blanks[part.method]
            tabs.append(tab := free_name(name, tabs, f" {method.name}"))
            anchor = Anchor(f"{name}　{method.ja}", blank.filled(values, tab), level=1)
            self.all.append(DesignSheet(part, action, anchor, blank, values, Sheet(tab, results[method].popleft())))
            self._of_part[part].append(self.all[-1])

    def of_check(self, each: PartCheck, result: TypeResult) -> DesignSheet:
        action, _ = result.governing.get(each, (None, 0))
        sheets = self._of_part[each.part]
        return next((sheet for sheet in sheets if sheet.action == action), sheets[0])

    def reference(self, part: CalculatedPart, symbol: str, duration: str) -> str:
        if (key := (part, symbol, duration)) not in self._references:
            first = self._of_part[part][0]
            self._references[key] = first.page.reference(first.blank.places[duration][symbol])
        return self._references[key]


def _values(assessment: Assessment, part: CalculatedPart, action: Action | None) -> Mapping[str, Any]:
    name = part.part.type
    subject = f"{action.mark.name}（タイプ {name}、{action.case}）" if action else f"タイプ {name}"
    if action and (verdict := assessment.marks[action.mark.name].verdict) != "OK":
        subject += _OF_THE_MARK[verdict]
    project, designer, date = (
        assessment.building.title.get(field.ja) for field in (labels.NAME, labels.DESIGNER, labels.DATE)
    )
    values: dict[str, Any] = {**part.part.values, DURATION: action.duration if action else assessment.durations[0]}
    loads = action.acting.loads(part.method).items() if action else ()
    values |= {symbol: value for symbol, value in loads if part.at(values[DURATION])[symbol] != NOT_APPLICABLE}
    return values | dict(zip(TITLE_FIELDS, (project, designer, subject, date), strict=True))
