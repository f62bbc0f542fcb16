"""The one change of one input with which each failing mark of a type would pass."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from tsjxl.calc.clt.grades import GRADES
from tsjxl.design.choices import Choice, amount_of, choices_of, with_changes
from tsjxl.design.grades import proposed
from tsjxl.design.inputs import axis_of, shown
from tsjxl.design.loading import Loading
from tsjxl.design.model import Building
from tsjxl.design.parts import CalculatedPart
from tsjxl.design.ratios import Ratios, passes, type_ratios
from tsjxl.methods import GRADE


class Remedy(NamedTuple):
    symbol: str
    name: str  # the input's, in Japanese
    now: Any
    least: Any
    english_name: str

    @property
    def change(self) -> str:
        return f"{self.symbol}: {shown(self.now)} → {shown(self.least)}"

    @property
    def ja(self) -> str:
        return f"{self.name} {shown(self.now)} → {shown(self.least)}"


def remedies(building: Building, parts: Sequence[CalculatedPart], loading: Loading) -> dict[str, Remedy]:
    """By mark: the lightest value, of the first input that is enough by itself."""
    found: dict[str, Remedy] = {}
    names = [building.marks[number].name for number in loading.marks[loading.starts]]
    for choice in (*choices_of(parts, building.grades), *_legal_panels(parts)):
        for value, tried in _lightest_first(parts, choice):
            if len(found) == len(names):
                return found
            if all(passes(ratio) for ratio, _ in type_ratios(tried).values()):
                ratios = Ratios(tried, loading)
                worst = ratios.total[loading.greatest(ratios.total)].tolist()
                passing = [name for name, ratio in zip(names, worst, strict=True) if passes(ratio)]
                if not found.keys() >= {*passing} and not any(part.faults for part in tried):
                    remedy = Remedy(choice.symbol, choice.ja, choice.now, value, choice.en)
                    found = dict.fromkeys(passing, remedy) | found
    return found


def _lightest_first(parts: Sequence[CalculatedPart], choice: Choice) -> list[tuple[Any, list[CalculatedPart]]]:
    own = [part.part for part in parts]
    tried = ((value, with_changes(parts, choice.changes(value, own))) for value in choice.values)
    weighed = [(amount_of(each).weight, value, each) for value, each in tried]
    return [(value, each) for _, value, each in sorted((w for w in weighed if w[0] >= 0), key=lambda w: w[0])]


def _legal_panels(parts: Sequence[CalculatedPart]) -> Iterator[Choice]:
    """For a panel whose legal strengths are typed on the type: the JAS grades of its laminae, at their own proposed
    strengths. A strength for which there is no proposal stays as typed.
    """
    keys = [{key: symbol for symbol, key in part.method.graded.items()} for part in parts]
    legal = {
        number: part
        for number, (part, own) in enumerate(zip(parts, keys, strict=True))
        if "route" in own and not part.part.values.get(GRADE) and (axis := axis_of(part.part))
        if part.at()[own["route"]] == proposed(next(iter(GRADES)), axis).values["route"]
    }
    if not legal:
        return
    first = min(legal)
    laminae = [legal[first].at()[keys[first][key]] for key in ("e_out", "e_in")]
    typed = {key: part.part.values.get(symbol) for n, part in legal.items() for key, symbol in keys[n].items()}
    shear = {key: value for key, value in typed.items() if key.startswith("fs")}
    names = [name for name, grade in GRADES.items() if [grade.outer.e, grade.inner.e] == laminae]
    rows = [proposed(name, axis_of(part.part)) for name in names for part in legal.values()]
    rows = [row._replace(strengths={**row.strengths, **shear}) for row in rows]
    label = "CLT の等級（強度は案）", "CLT grade (proposed strengths)"
    yield Choice(GRADE, *label, typed["layup"], names, dict.fromkeys(legal, GRADE), rows)
