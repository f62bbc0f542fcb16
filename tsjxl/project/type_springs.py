"""A project's springs as files: CSV, OpenSees materials, and a workbook to type or paste from."""

import csv
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import xlsxwriter

from tsjxl import springs as export
from tsjxl._language import later
from tsjxl.design import TypeSprings
from tsjxl.methods import DIRECTIONS
from tsjxl.sheets import styles
from tsjxl.tables import inert

AXIAL = "axial"
_SIDES = later(
    "Tension is positive. A type's tension and compression are one material. Any other curve acts alike both ways, "
    "and so does an axial one whose other side the type does not have."
)
_HEADING = {**styles.LABEL, "bold": True, "font_color": "#FFFFFF", "bg_color": styles.NAVY}
_TEXT = {**styles.TABLE_WORD, "num_format": "@"}

Row = Sequence[Any]


def materials_of(types: Sequence[TypeSprings], first_tag: int) -> list[tuple[TypeSprings, str, export.Material]]:
    """Each with its type and its direction."""
    found: list[tuple[TypeSprings, str, export.Material]] = []
    for each in types:
        curves = {spring.direction: spring for spring in each.springs}
        pulled, pushed = curves.pop("tension", None), curves.pop("compression", None)
        sides = {AXIAL: (one, pushed or one)} if (one := pulled or pushed) else {}
        for direction, (positive, negative) in (sides | {name: (s, s) for name, s in curves.items()}).items():
            loops = positive.hysteretic and len(negative.points) <= export.MOST_POINTS + 1
            name = f"{each.variant.name!r} {direction}"  # repr keeps any name on one line
            material = export.Material(first_tag + len(found), name, positive.points, negative.points, loops)
            found.append((each, direction, material))
    return found


def assumptions(materials: Sequence[export.Material]) -> list[str]:
    return [_SIDES if "--pair" in text else text for text in export.assumptions(materials)]


def write_opensees(types: Sequence[TypeSprings], first_tag: int, path: Path, book: str, *, tcl: bool) -> None:
    found = materials_of(types, first_tag)
    tags = [(mark.name, direction, material.tag) for each, direction, material in found for mark in each.variant.marks]
    last = ["", "# The material of each mark, by direction."]
    if tcl:
        last += [f"# {mark!r} {direction}: {tag}" for mark, direction, tag in tags]
    else:
        last += ["TAGS = {", *(f"    {(mark, direction)!r}: {tag}," for mark, direction, tag in tags), "}"]
    materials = [material for *_, material in found]
    export.write_opensees(materials, path, book, tcl=tcl, assumed=assumptions(materials), last=last)


def write_csv(types: Sequence[TypeSprings], path: Path) -> None:
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(("mark", "type", "direction", "displacement [mm]", "load [kN]"))
        writer.writerows(
            (inert(mark.name), inert(mark.type), spring.direction, *point)
            for each in types
            for mark in each.variant.marks
            for spring in each.springs
            for point in spring.points
        )


def _tables(types: Sequence[TypeSprings]) -> Iterator[tuple[str, Row, list[Row]]]:
    curves = [(each.variant.name, DIRECTIONS[s.direction].ja, s) for each in types for s in each.springs]
    most = max((len(spring.points) - 1 for *_, spring in curves), default=0)
    yield (
        "ばね",
        ["タイプ Type", "方向 Direction", "初期剛性 K1 [kN/mm]", "降伏耐力（第1折れ点）Py [kN]"]
        + [heading for n in range(1, most + 1) for heading in (f"δ{n} [mm]", f"P{n} [kN]")],
        [
            [name, ja, s.stiffness, s.yield_load, *(v for point in s.points[1:] for v in point)]
            for name, ja, s in curves
        ],
    )
    yield (
        "断面剛性",
        ["タイプ Type", "剛性 Stiffness", "値 Value", "単位 Unit"],
        [[each.variant.name, name, *stiffness] for each in types for name, stiffness in each.stiffnesses.items()],
    )
    allowables = [(each.variant.name, allowable) for each in types for allowable in each.allowables]
    yield (
        "許容耐力",
        [
            "タイプ Type",
            "計算法 Method",
            "検定 Check",
            "単位 Unit",
            *(allowables[0][1].by_duration if allowables else ()),
        ],
        [[name, each.method, each.ja, each.unit, *each.by_duration.values()] for name, each in allowables],
    )
    yield (
        "符号",
        ["符号 Mark", "階 Storey", "位置 Place", "タイプ Type"],
        [[*mark[:3], each.variant.name] for each in types for mark in each.variant.marks],
    )


def write_workbook(types: Sequence[TypeSprings], path: Path) -> None:
    """Plain tables, with the headings in the first row."""
    with xlsxwriter.Workbook(path, {"in_memory": True}) as book:
        heading, text, number = (
            book.add_format(dict(style)) for style in (_HEADING, _TEXT, styles.with_digits(styles.TABLE_VALUE, 2))
        )
        for name, headings, rows in _tables(types):
            sheet = book.add_worksheet(name)
            sheet.write_row(0, 0, headings, heading)
            sheet.set_row_pixels(0, 40)
            sheet.set_column_pixels(0, len(headings) - 1, 90)
            sheet.set_column_pixels(0, 3, 160)
            sheet.freeze_panes(1, 1)
            sheet.set_landscape()
            sheet.fit_to_pages(1, 0)
            for row, values in enumerate(rows, 1):
                for column, value in enumerate(values):
                    write, look = (sheet.write_string, text) if isinstance(value, str) else (sheet.write, number)
                    write(row, column, value, look)
