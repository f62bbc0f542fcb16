"""The unit of each column of forces. kN is assumed only where nothing in the file speaks of another."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping

from tsjxl._language import tr
from tsjxl.methods import FORCES
from tsjxl.tables import (
    Row,
    Table,
    TableError,
    Unit,
    contradicts,
    conversion,
    is_unit,
    normalised,
    parts_of,
    quoted,
    speaks_of_units,
    unit_of,
    units_in,
    units_in_rows,
)

Evidence = Mapping[str, Collection[Unit]]  # by the place that speaks of them
System = dict[str, str]  # for kN and for kN·m, the unit that stands in its place

_OURS = ("kN", "kN·m")
_STATEMENT = re.compile(
    r"(?:(?:^|[\s(\[【※])(?:応?力の)?(?:単位系?|units?)\s*[:=は]?\s*[(\[]?|[(\[【](?=[^()]*$|[^()]*\)$))([^()\[\]【】]+)\W*$",
    re.IGNORECASE,
)
_LABELS = re.compile(
    r"(軸|せん断)?力|(曲げ)?モーメント|曲げ|長さ|とする|\b(forces?|moments?|lengths?|and)\b", re.IGNORECASE
)
_OF_A_PART = re.compile(
    r"(軸力|せん断力?|曲げ|モーメント|\b[NQM]) ?の?$|断面|材料|寸法|強度|剛性|section|material", re.IGNORECASE
)
_OF_FORCES = re.compile(r"^$|[応反]力|force|reaction", re.IGNORECASE)
_AS_FORCES = {unit_of("t"): unit_of("tf"), unit_of("kg"): unit_of("kgf")}


def system_in(text: str, *, certain: bool = False) -> System:
    """Of a text that is a list of units and no more. Unless it is `certain`, "kN, mm" gives no moment: such tables
    mostly keep to kN·m.

    >>> system_in("tf, m"), system_in("力 kN、モーメント kN・cm"), system_in("kN, mm"), system_in("N は tf")
    ({'kN': 'tf', 'kN·m': 'tf·m'}, {'kN': 'kN', 'kN·m': 'kN・cm'}, {'kN': 'kN'}, {})
    """
    items = [item for item in re.split(r"[\s,、;:=。]+", _LABELS.sub(" ", normalised(text))) if item]
    if not all(map(is_unit, (item for item in items if item != "N"))):
        return {}
    force, moment, length = ({item for item in items if conversion(item, ours)} for ours in (*_OURS, "m"))
    if len(force) != 1 or len(moment) > 1:
        return {}
    if not moment and len(length) == 1 and (certain or {*map(str.lower, force | length)} != {"kn", "mm"}):
        moment = {f"{min(force)}·{min(length)}"}
    return {ours: min(found) for ours, found in zip(_OURS, (force, moment), strict=True) if found}


def _stated_in(row: Row) -> System:
    found = _STATEMENT.search(line := normalised(row.line))
    if not found or _OF_A_PART.search(subject := line[: found.start()].strip()):
        return {}
    if not speaks_of_units(line) and (found[1].strip() == "N" or not _OF_FORCES.search(subject)):
        return {}
    return system_in(found[1])


def of_forces(texts: Iterable[str]) -> list[Unit]:
    """Those that are of a force or a moment. A moment's speaks of the force's too."""
    own = [text for text in texts if text and any(conversion(text, ours) for ours in _OURS)]
    return [unit for text in own for unit in (unit_of(text), *parts_of(text)) if unit and unit.dimension[0]]


def in_another(table: Table) -> list[Unit]:
    """What another sheet's first rows say of the units of forces."""
    found: list[Unit] = []
    for row in (*table.above, table.heading, *table.body):
        if speaks_of_units(row.line):
            said = list(units_in(row.line, anywhere=True))
            found += said if any(unit.dimension[0] or unit.dimension[2] for unit in said) else ()
            continue
        for text in (normalised(text) for text in row.texts if not text[-1:].isdigit()):
            if text not in FORCES and not re.search(r"軸(方向)?力 ?\(N\)$", text):
                said = list(units_in(re.sub(", [CF]$", "", text), anywhere=False))  # "N, mm, C" of ETABS
                found += [*(unit for unit in said if unit.dimension[0] == 1), *of_forces([text] * is_unit(text))]
    return found


class Units:
    """Of one table. `evidence` is its own, and `elsewhere` that of the other sheets; both are sought only if needed."""

    def __init__(
        self,
        project: str,
        titles: Iterable[Row],
        among_rows: Iterable[Row],
        headed: Mapping[str, str],
        evidence: Callable[[], Evidence],
        elsewhere: Callable[[], Evidence],
    ) -> None:
        self._project, self._text = system_in(project, certain=True), project
        if project and len(self._project) < 2:
            raise TableError(
                tr('応力表の単位 must be a force and a length, as in "tf, m"; got {text}', text=quoted(project))
            )
        self._stated = {
            place: system for row in titles for place in units_in_rows([row], "") if (system := _stated_in(row))
        }
        self._among_rows = units_in_rows(among_rows, "", FORCES)
        self._headed, self._evidence, self._elsewhere = headed, evidence, elsewhere
        self.assumed: dict[str, str] = {}  # by heading
        self.found: set[tuple[str, str]] = set()  # our unit, and the one that the file or the project states for it
        for place, system in self._stated.items():
            for ours, unit in system.items():
                self._agree(place, unit, ours)

    def _agree(self, place: str, unit: str, ours: str) -> None:
        if ours in self._project and conversion(unit, ours) != conversion(self._project[ours], ours):
            raise self._conflict(place)

    def _conflict(self, place: str) -> TableError:
        return TableError(
            tr(
                "{place} states another unit than the project's 応力表の単位, {units}; correct one of them",
                place=place,
                units=quoted(self._text),
            )
        )

    def confirm(self, heading: str, unit: str, ours: str) -> None:
        """Of a column that states its unit."""
        self._agree(tr("the column {heading}", heading=quoted(heading)), unit, ours)
        self.found.add((ours, unit))
        titles = {place: of_forces([system["kN"]]) for place, system in self._stated.items()}
        beside = set(of_forces(self._headed.values()))
        doubts = [place for place, units in titles.items() if beside.isdisjoint(units) and ours in _OURS]
        doubts += [place for place, units in self._among_rows.items() if contradicts(_forces_only(units), unit)]
        if doubts:
            raise TableError(
                tr(
                    "{place} states another unit than the heading {heading}; correct one of them",
                    place=doubts[0],
                    heading=quoted(heading),
                )
            )

    def of_bare(self, heading: str, ours: str) -> str:
        """Of a column that states none, and holds something."""
        stated = [system[ours] for system in (self._project, *self._stated.values()) if ours in system]
        unit = stated[0] if stated else ours
        evidence = {tr("the column {heading}", heading=quoted(h)): of_forces([u]) for h, u in self._headed.items()}
        others = {} if self._stated else self._elsewhere()
        for place, units in (*evidence.items(), *self._evidence().items(), *others.items()):
            if ours in self._project:
                if contradicts(_forces_only(units), unit):
                    raise self._conflict(place)
            elif contradicts(units, unit):
                raise TableError(
                    tr(
                        "{place} states a unit other than {unit}, and the heading {heading} states none; "
                        "write each force's unit in its heading, or give 応力表の単位 in the project",
                        place=place,
                        unit=unit,
                        heading=quoted(heading),
                    )
                )
        self.assumed[heading] = unit
        if stated:
            self.found.add((ours, unit))
        return unit


def _forces_only(units: Iterable[Unit]) -> list[Unit]:
    """Older tables give forces in t or kg."""
    return [unit for unit in (_AS_FORCES.get(each) or each for each in units) if unit.dimension[0]]
