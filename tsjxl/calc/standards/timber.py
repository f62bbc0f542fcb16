"""Glulam and sawn timber by the name of the grade and the species."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Annotated, TypeVar

from tsjxl._language import tr
from tsjxl.calc._inputs import Choice, checked, refusal
from tsjxl.calc.standards import _timber_tables as tables
from tsjxl.calc.standards.wood import in_katakana

T = TypeVar("T")

SAWN, MIXED, UNIFORM = "sawn", "mixed glulam", "uniform glulam"
UNGRADED = "無等級"
_DIRECT = ("Fc", "Ft", "Fb", "Fb_width")


def _by_species(table: Mapping[str, T]) -> dict[str, T]:
    return {species: row for names, row in table.items() for species in names.split()}


def _glulam() -> Iterator[tuple[str, tuple[str, dict[str, float]]]]:
    """A name that stands in two tables means the weaker, which comes last. The plies after it name the other."""
    for e, columns in tables.UNIFORM_GLULAM.items():
        for plies, (fc, ft, fb) in zip((4, 3, 2), columns, strict=True):
            name, values = f"E{e}-F{round(10 * fb)}", dict(zip(_DIRECT, (fc, ft, fb, fb), strict=True), E=100.0 * e)
            yield name, (UNIFORM, values)
            yield f"{name}({plies}層)", (UNIFORM, values)
    for name, row in tables.MIXED_GLULAM.items():
        yield name, (MIXED, dict(zip(_DIRECT, row, strict=True), E=100.0 * int(name[1:].partition("-")[0])))


def _sawn() -> Iterator[tuple[str, str, tuple[float, ...]]]:
    """The grade, the species, and Fc, Ft, Fb and Fs."""
    visual = _by_species(tables.VISUAL)
    yield from ((UNGRADED, species, row) for species, row in _by_species(tables.UNGRADED).items())
    for grade, columns in tables.MACHINE.items():
        for species, strengths in _by_species(dict(zip(tables.MACHINE_SPECIES, columns, strict=True))).items():
            if strengths:
                yield grade, species, (*strengths, visual[species][0])
    for species, (fs, *uses) in visual.items():
        for use, classes in zip("甲乙", uses, strict=True):
            yield from ((f"{use}{number}", species, (*row, fs)) for number, row in enumerate(classes, 1))


_GLULAM = dict(_glulam())
_SAWN = {(grade, species): row for grade, species, row in _sawn()}
_SPECIES_VALUES = _by_species(tables.BY_SPECIES)
_UNGRADED_E = _by_species(tables.UNGRADED_E)
KINDS = {
    **{name: kind for name, (kind, _) in sorted(_GLULAM.items(), key=lambda item: (item[1][0], item[1][1]["Fb"]))},
    **{grade: SAWN for grade, _ in _SAWN},
}
SPECIES_NAMES = tuple(dict.fromkeys([*_SPECIES_VALUES, *(species for _, species in _SAWN)]))
_OTHER_NAMES = {
    UNGRADED: ("無等級材", "ungraded"),
    **{f"{use}{n}": (f"{use}種{n}級", f"{use}{n}級", f"{use}種構造材{n}級") for use in "甲乙" for n in (1, 2, 3)},
    "すぎ": ("杉", "sugi"),
    "ひのき": ("檜", "桧", "hinoki"),
    "からまつ": ("唐松", "karamatsu"),
    "あかまつ": ("赤松",),
    "くろまつ": ("黒松",),
    "べいまつ": ("米松", "Douglas fir"),
    "つが": ("栂",),
    "べいつが": ("米栂",),
    "べいすぎ": ("米杉",),
    "もみ": ("樅",),
    "スプルース": ("spruce",),
    "おうしゅうあかまつ": ("欧州赤松",),
}


@dataclass(frozen=True)
class _GradeChoice(Choice):
    """Too many names to list in a message."""

    @property
    def allowed(self) -> str:
        return 'a grade such as E105-F300, E70, 甲1, 乙2 or 無等級; TSJ_LIST("timber") has them all'

    @property
    def allowed_ja(self) -> str:
        return 'E105-F300、E70、甲1、乙2、無等級などの等級。一覧は TSJ_LIST("等級")'


GRADE = _GradeChoice("Grade", "等級", options=tuple((name, _OTHER_NAMES.get(name, ())) for name in KINDS))
SPECIES = Choice(
    "Species",
    "樹種",
    options=tuple((name, (name, in_katakana(name), *_OTHER_NAMES.get(name, ()))) for name in SPECIES_NAMES),
    omitted=("none, for a glulam's Fc, Ft, Fb and E", "集成材の Fc、Ft、Fb、E には不要"),
)
PROPERTY = Choice(
    "Which value",
    "強度の種類",
    options=(
        ("Fc", ("Fc", "圧縮")),
        ("Ft", ("Ft", "引張")),
        ("Fb", ("Fb", "曲げ", "Fb積層")),
        ("Fs", ("Fs", "せん断", "Fs積層")),
        ("Fcv", ("Fcv", "めり込み")),
        ("Fb_width", ("Fb_width", "Fb幅")),
        ("Fs_width", ("Fs_width", "Fs幅")),
        ("E", ("E", "ヤング係数")),
    ),
)
GradeName = Annotated[str, GRADE]
Species = Annotated[str, SPECIES]
Property = Annotated[str, PROPERTY]


def listed_values(grade: str, species: str | None) -> dict[str, float]:
    """Every value that the tables have for this grade and species, by the names of `PROPERTY`."""
    values = dict(zip(("Fs", "Fs_width", "Fcv"), _SPECIES_VALUES.get(species or "", ()), strict=False))
    if grade in _GLULAM:
        return values | _GLULAM[grade][1]
    if species is None or (grade, species) not in _SAWN:
        return {}
    fc, ft, fb, fs = _SAWN[grade, species]
    modulus = {"E": _UNGRADED_E[species]} if grade == UNGRADED and species in _UNGRADED_E else {}
    return values | modulus | {"Fc": fc, "Ft": ft, "Fb": fb, "Fb_width": fb, "Fs": fs, "Fs_width": fs}


@checked
def strength(grade: GradeName, property: Property, species: Species | None = None) -> float:
    """A reference strength, or the mean modulus E, N/mm². Fb and Fs are a usual beam's; `_width` is the other axis.

    >>> strength("E105-F300", "Fb"), strength("甲1", "Fc", "ヒノキ"), strength("E65-F225", "Fs", "すぎ")
    (30.0, 30.6, 2.7)
    """
    values = listed_values(grade, species)
    if property in values:
        return values[property]
    known = [name for name in SPECIES_NAMES if property in listed_values(grade, name)]
    if not known:
        raise refusal(strength, "property", property, tr("a value that is listed for {grade}", grade=grade))
    allowed = tr(
        "one whose {value} is listed for {grade}: {known}", value=property, grade=grade, known="、".join(known)
    )
    raise refusal(strength, "species", species, allowed)


@checked
def kind_of(grade: GradeName) -> str:
    """Sawn timber, or glulam of mixed grades (対称異等級構成) or of one grade (同一等級構成).

    >>> kind_of("E105-F300"), kind_of("E105-F300(3層)"), kind_of("E70")
    ('mixed glulam', 'uniform glulam', 'sawn')
    """
    return KINDS[grade]
