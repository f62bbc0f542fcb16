"""Each part of each type, with each of its checks worked for the mark and case that govern it."""

from collections.abc import Iterator
from typing import NamedTuple

from tsjxl.design import Assessment, CalculatedPart, TypeResult
from tsjxl.document import basis
from tsjxl.document.contents import Contents
from tsjxl.document.pdf.front import general_remarks
from tsjxl.document.pdf.markup import Content, Markup, call
from tsjxl.document.pdf.method_pages import Pages
from tsjxl.document.pdf.results import anchors
from tsjxl.document.wording import Wording
from tsjxl.methods import DURATION, Calculation, Note


class _Loading(NamedTuple):
    name: str  # by which a later one refers to it
    heading: str
    calculation: Calculation
    checks: list[str]


def _loadings(assessment: Assessment, result: TypeResult, part: CalculatedPart, say: Wording) -> list[_Loading]:
    """A check on which no force acts is left out. One that takes none goes where it has its worst value."""
    found: list[_Loading] = []
    governing = {each.check.symbol: worst for each, worst in result.governing.items() if each.part is part}
    acting = {symbol: action for symbol, (action, ratio) in governing.items() if ratio != 0}
    for action in result.governing_actions(part):
        name = f"{action.mark.name} {action.case}"
        heading = say("符号 ", "Mark ") + f"{action.mark.name}　{action.case}　{say.term(action.duration)}"
        if assessment.marks[action.mark.name].verdict != "OK":
            heading += say("　※この符号は合格でない", "  This mark does not pass.")
        checks = [symbol for symbol in acting or governing if acting.get(symbol, action) == action]
        found.append(_Loading(name, heading, part.under(action.acting, action.duration), checks))
    for each, outcome in result.of_type.items() if found else ():
        symbol, worst = each.check.symbol, repr(outcome.ratio)
        if each.part is not part:
            continue
        if not any(repr(loading.calculation[symbol]) == worst for loading in found):
            for term in [term for term in part.durations if repr(part.at(term)[symbol]) == worst][:1]:
                heading = say("応力によらない検定　", "Checks that take no force, ") + say.term(term)
                found.append(_Loading(f"{result.name} {say.term(term)}", heading, part.at(term), []))
        next((one for one in found if repr(one.calculation[symbol]) == worst), found[0]).checks.append(symbol)
    return found


def calculations(contents: Contents) -> Iterator[Content]:
    """A type at other dimensions, a copy of a type, or other forces print only what differs from earlier pages."""
    assessment, say = contents.assessment, contents.say
    cited = {method: n for n, methods in enumerate(basis.sources(assessment).values(), 1) for method in methods}
    said = set(general_remarks(assessment))

    def once(note: Note) -> bool:
        is_new = Note(note.ja, note.en) not in said
        said.add(Note(note.ja, note.en))
        return is_new

    firsts: dict[tuple[object, ...], tuple[str, Pages]] = {}
    for result in assessment.types.values():
        for part in result.parts:
            title = f"{result.name}　{say.of(part.method)}　[{cited[part.method]}]"
            yield call("part", Markup(f"<{anchors(assessment)[part]}>"), title)
            if not (loadings := _loadings(assessment, result, part, say)):
                yield say(
                    "入力に不備があるか応力がないため、計算していない。", "It is not calculated: see the problems."
                )
            for name, heading, calculation, checks in loadings:
                # The first of the same duration has the same capacities, and so leaves least to print.
                kin = (result.variant.type, part.method), (repr(part.part.values), part.method)
                keys = [(*each, term) for term in (calculation.given[DURATION], "") for each in kin]
                earlier = next((firsts[key] for key in keys if key in firsts), None)
                pages = Pages(calculation, checks, say, once, earlier and earlier[1])
                for key in keys:
                    firsts.setdefault(key, (name, pages))
                if earlier:
                    heading += say(f"　（{earlier[0]} と同じ行は省く）", f"  (but for lines as in {earlier[0]})")
                yield call("subheading", heading)
                yield from pages.content()
