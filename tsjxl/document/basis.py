"""What the calculation rests on, as rows for the workbook and the PDF: the basis, the materials and the sources."""

from collections.abc import Iterator
from typing import NamedTuple

from tsjxl.design import STRENGTHS, Assessment, CalculatedPart, finite, shown
from tsjxl.document.contents import Contents
from tsjxl.document.wording import Wording
from tsjxl.equations import NOT_APPLICABLE
from tsjxl.methods import FORCES, GRADE, Condition, Limit, Method, Plies
from tsjxl.project import labels

NONE = "–"
_MOST_CASES, _MOST_ROWS = 12, 4000
Row = tuple[str, ...]


def stated(contents: Contents) -> Iterator[Row]:
    assessment, say = contents.assessment, contents.say
    building = assessment.building
    yield from ((say.of(field), text) for field in labels.STATEMENTS if (text := building.title.get(field.ja)))
    if any(case.state for case in assessment.combinations):
        yield say.of(labels.REGION), say.term(labels.REGION.word(building.basis.heavy_snow))
    sign = say.term(labels.SIGN.word(building.basis.tension_sign))
    yield (
        say("応力の正負と単位", "Signs and units"),
        say(f"軸力は{sign}。N、Q は kN、M は kN·m", f"N: {sign}. Forces are in kN, and moments in kN·m"),
    )
    if notes := assessment.forces.notes:
        yield say("応力表の読み方", "How the forces were read"), "\n".join(map(contents.message, notes))
    if _too_many_to_print(assessment):
        yield (
            say("応力一覧", "List of the forces"),
            say(
                "量が多いため省く。表紙の SHA-256 の応力表による", "Too long to print; see the file named on the cover"
            ),
        )
    if directed := say.listed(assessment.loads.directed):
        yield (
            say("向きのあるケース", "Cases with a direction"),
            directed + say("（正負を反転しない）", " (not mirrored)"),
        )


def cases(assessment: Assessment, say: Wording) -> Iterator[Row]:
    for case in assessment.building.cases:
        spectrum = say("（スペクトル）", " (spectrum)") * case.spectrum
        yield case.name, say.term(labels.NATURE.word(case.nature)) + spectrum, case.remark


def combinations(assessment: Assessment, say: Wording) -> Iterator[Row]:
    """The state, the combination, its duration, and the types that take it with a factor on the earthquake."""
    raised: dict[float, list[str]] = {}
    for name in assessment.building.types:
        raised.setdefault(assessment.building.seismic_factors.get(name, 1), []).append(name)
    for case in (case for case in assessment.combinations if case.state):
        forms = {case.with_seismic_factor(factor).name: types for factor, types in sorted(raised.items())}
        for name, types in (forms or {case.name: []}).items():
            whose = say.listed(types) if len(forms) > 1 else say("すべて", "All")
            yield say.term(case.state), name, say.term(case.duration), whose


def grades(assessment: Assessment, say: Wording) -> Iterator[Row]:
    for grade in assessment.grades:
        strengths = (shown(grade.strengths.get(key)) or NONE for key in STRENGTHS)
        yield grade.name, say.term(grade.axis), *strengths, grade.checked or say("未確認", "Unconfirmed")


def materials(assessment: Assessment, say: Wording) -> Iterator[Row]:
    """The method, the input, the material's name, its value, and the types that have it."""
    used: dict[Row, dict[str, None]] = {}
    for result in assessment.types.values():
        for row in (row for part in result.parts for row in _materials(part, say)):
            used.setdefault(row, {})[result.variant.type] = None
    return ((*row, say.listed(list(types))) for row, types in used.items())


def _materials(part: CalculatedPart, say: Wording) -> Iterator[Row]:
    method, values = part.method, part.part.values
    from_a_grade = method.graded if values.get(GRADE) else ()
    named = {GRADE, "強度等級", "樹種", "鋼種", *(block.choice for block in method.blocks if isinstance(block, Plies))}
    if from_a_grade and GRADE not in method.typed:
        yield say.term(method.title), say("CLT の強度等級", "Grade of the CLT"), values[GRADE], NONE
    for symbol, entry in method.typed.items():
        if (entry.unit == "N/mm²" or symbol in named) and symbol in method.lines and symbol not in from_a_grade:
            typed, value = values.get(symbol), part.at()[symbol]
            if typed is not None and value != NOT_APPLICABLE:
                strength = f"{value:,.6g} {entry.unit}" if isinstance(value, float) and value == value else NONE
                yield say.term(method.title), say.of(entry), say.term(typed) if type(typed) is str else NONE, strength


class Use(NamedTuple):
    """Of one method."""

    types: list[str]
    limits: list[Limit]
    beyond: list[str]  # the types that have a warning
    unknown: list[str]  # those that were not calculated
    conditions: dict[Condition, list[str]]


def sources(assessment: Assessment) -> dict[str, dict[Method, Use]]:
    """Each publication once, with the use that is made of it. The engineer's own title replaces ours."""
    found: dict[str, dict[Method, Use]] = {}
    for result in assessment.types.values():
        name = result.variant.type
        for part in result.parts:
            source = assessment.building.source_titles.get(part.method.template, part.method.source)
            use = found.setdefault(source, {}).setdefault(part.method, Use([], [], [], [], {}))
            blocks = [block for own, block, _ in result.notices if own is part]
            lists = [use.types, *(use.conditions.setdefault(b, []) for b in blocks if isinstance(b, Condition))]
            lists += [use.beyond] * any(isinstance(b, Limit) for b in blocks) + [use.unknown] * (not result.governing)
            for names in lists:
                names += [name] * (name not in names)
            use.limits.extend([limit for limit in part.limits() if limit not in use.limits])
    return found


def _too_many_to_print(assessment: Assessment) -> bool:
    cases = sum(bool(case.nature) for case in assessment.building.cases)
    return cases > _MOST_CASES or len(assessment.forces.frame) > _MOST_ROWS


def forces_as_given(assessment: Assessment) -> tuple[list[str], list[tuple[str, str, list[float | None]]]]:
    """The cases, and a row for each mark and force. A table too large to print has none: it goes by its SHA-256."""
    frame, cases = assessment.forces.frame, [case.name for case in assessment.building.cases if case.nature]
    if _too_many_to_print(assessment):
        return cases, []
    given: dict[str, dict[tuple[str, str], dict[str, float]]]
    given = {mark.forces_of or mark.name: {} for mark in assessment.building.marks}
    for mark, point, step, case, *forces in frame[["mark", "point", "step", "case", *FORCES]].itertuples(index=False):
        for name, value in zip(FORCES, forces, strict=True) if mark in given and case in cases else ():
            given[mark].setdefault((f"{point} {step}".strip(), name), {})[case] = value
    return cases, [
        (f"{mark} {where}".strip(), name, [finite(values.get(case)) for case in cases])
        for mark, forces in given.items()
        for (where, name), values in forces.items()
        if any(values.values())
    ]
