"""A workbook's load–displacement curves, as CSV and as OpenSees materials."""

import csv
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from tsjxl import __version__
from tsjxl._language import later, tr
from tsjxl.calc import Curve
from tsjxl.equations import calls_in
from tsjxl.functions import CATALOGUE
from tsjxl.methods import Step
from tsjxl.sheets import TEMPLATES, calculate, sheets_of
from tsjxl.sheets.carry import carried_over, typed_into
from tsjxl.tables.inert import inert
from tsjxl.workbook import Form, forms_in
from tsjxl.workbook.cells import Call
from tsjxl.workbook.recalculate import recalculate

ASSUMPTIONS = (
    later("Units are mm and kN."),
    later("Unloading retraces the curve, with no hysteresis: the sources give monotonic curves only."),
    later("A curve acts alike in both directions, which suits shear. --pair joins a tension and a compression curve."),
    later("Past its last point a spring has failed, and carries nothing from then on."),
)
_LOOPS = later(
    "The exception is GJ_KNOB_CURVE, whose tested loops had no slip. It unloads at its first stiffness, "
    "and reloads by Masing's rule, or toward its last peak where it is the tension side of a pair."
)
_HYSTERETIC = "GJ_KNOB_CURVE"
# OpenSees fails a spring on reaching its limit, and the last point itself must still hold.
_BEYOND_THE_END = 1 + 1e-6
_BACKBONE_TAGS = 100_000
MOST_POINTS = 3  # a side, in OpenSees' Hysteretic


class Spring(NamedTuple):
    call: Call
    points: Curve

    @property
    def name(self) -> str:
        return f"{self.call.sheet!r}!{self.call.cell} {self.call.function}"  # repr keeps any name on one line


class Material(NamedTuple):
    tag: int
    name: str
    positive: Curve
    negative: Curve
    hysteretic: bool = False


def calls_behind_plain_sheets(data: bytes) -> list[Call]:
    """The calls that each plain design sheet would make in the function edition, with the same inputs."""
    calls = []
    for form in forms_in(recalculate(data)):
        if form.plain and _has_a_curve(form):
            older = typed_into(form)
            older.remarks.clear()  # on what a new sheet would not take, which is nothing to a curve
            page = carried_over(form.template, [older], plain=False).pages[0]
            if older.remarks:  # such as a new input, which would hold the example's value
                message = tr(
                    "sheet {sheet} is from an older tsjxl; renew it with tsjxl new --from, or with tsjxl design"
                )
                raise ValueError(message.format(sheet=form.sheet.name))
            calls += calculate([page]).calls
    return calls


def _has_a_curve(form: Form) -> bool:
    sheets = sheets_of(form.template) if form.template in TEMPLATES else ()
    lines = (line for sheet in sheets if sheet.name == form.about.name for line in sheet.lines.values())
    called = {name for line in lines if isinstance(line, Step) and line.call for name, _ in calls_in(line.call)}
    return any(CATALOGUE[name].kind == "curve" for name in called & CATALOGUE.keys())


def springs_in(calls: Iterable[Call]) -> list[Spring]:
    """Each curve that was calculated, once a sheet however many formulas ask for it."""
    found: dict[tuple[str, str, Curve], Spring] = {}
    for call in calls:
        if CATALOGUE[call.function].kind == "curve" and isinstance(call.value, list):
            points = tuple((x, y) for x, y in call.value[1:])
            found.setdefault((call.sheet, call.function, points), Spring(call, points))
    return list(found.values())


def materials_of(springs: Sequence[Spring], pairs: Iterable[tuple[int, int]], first_tag: int = 1) -> list[Material]:
    """One for each spring, then one for each pair of spring numbers: tension, compression."""
    sides = [(spring.name, spring, spring) for spring in springs]
    for pulled, pushed in pairs:
        name = tr("spring {pulled} in tension, spring {pushed} in compression", pulled=pulled, pushed=pushed)
        sides.append((name, springs[pulled - 1], springs[pushed - 1]))
    materials = []
    for tag, (name, tension, compression) in enumerate(sides, first_tag):
        hysteretic = tension.call.function == _HYSTERETIC
        if hysteretic and len(compression.points) > MOST_POINTS + 1:
            raise ValueError(tr("{name}: a curve paired with GJ_KNOB_CURVE may have three segments at most", name=name))
        materials.append(Material(tag, name, tension.points, compression.points, hysteretic))
    return materials


def assumptions(materials: Sequence[Material]) -> list[str]:
    """What these materials assume, in English."""
    units, unloading, *rest = ASSUMPTIONS
    return [units, unloading, *[_LOOPS] * any(material.hysteretic for material in materials), *rest]


def write_csv(springs: Sequence[Spring], path: Path) -> None:
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(("spring", "sheet", "cell", "function", "displacement [mm]", "load [kN]"))
        for number, (call, points) in enumerate(springs, 1):
            writer.writerows((number, inert(call.sheet), call.cell, call.function, *point) for point in points)


def _three_points(curve: Curve) -> list[tuple[float, float]]:
    """The curve after its origin, with its first segment divided if that is needed to make three points."""
    (x, y), parts = curve[1], MOST_POINTS + 2 - len(curve)
    return [*((x * part / parts, y * part / parts) for part in range(1, parts)), *curve[1:]]


def _commands(material: Material) -> Iterator[tuple[object, ...]]:
    points = [*((-x, -y) for x, y in reversed(material.negative[1:])), *material.positive]
    displacements, loads = zip(*points, strict=True)
    backbone = _BACKBONE_TAGS + material.tag
    if not material.hysteretic:
        yield "ElasticMultiLinear", backbone, 0.0, "-strain", *displacements, "-stress", *loads
    elif material.positive == material.negative:
        yield "MultiLinear", backbone, *(value for point in material.positive[1:] for value in point)
    else:
        sides = ((1, material.positive), (-1, material.negative))
        peaks = (sign * value for sign, curve in sides for x, y in _three_points(curve) for value in (y, x))
        yield "Hysteretic", backbone, *peaks, 1.0, 1.0, 0.0, 0.0  # no pinching, and no damage
    low, high = (end * _BEYOND_THE_END for end in (displacements[0], displacements[-1]))
    yield "MinMax", material.tag, backbone, "-min", low, "-max", high


def write_opensees(
    materials: Sequence[Material],
    path: Path,
    book: str,
    *,
    tcl: bool,
    assumed: Sequence[str] = (),
    last: Sequence[str] = (),
) -> None:
    """`last` are lines for the file's end."""
    lines = [f"# Springs of {book!r}, written by tsjxl {__version__}. Run this after the model command."]
    lines += [f"# {assumption}" for assumption in assumed or assumptions(materials)]
    lines += [f"# Tags above {_BACKBONE_TAGS} are the curves inside the materials."]
    lines += [] if tcl else ["import openseespy.opensees as ops"]
    for material in materials:
        lines += ["", f"# Material {material.tag}: {material.name}"]
        for words in _commands(material):
            lines.append(f"uniaxialMaterial {' '.join(map(str, words))}" if tcl else f"ops.uniaxialMaterial{words!r}")
    path.write_text("\n".join([*lines, *last]) + "\n", encoding="utf-8")
