"""midas, in English and Japanese. Its tables have no titles, so each is known by its headings."""

from collections.abc import Sequence

from tsjxl.project.forces.programs.program import Program, columns_named, in_global_axes, upward
from tsjxl.tables import name_and_unit

_NAME = "midas"


def program_of(title: str, headings: Sequence[str]) -> Program | None:
    def named(pattern: str) -> list[int]:
        return columns_named(headings, pattern)

    if not named("load|荷重"):
        return None
    element, node = named("elem|要素") or named("no|番号"), named("node|節点")
    ends = (*named("(force|軸?力)i端?"), *named("(force|軸?力)j端?"))
    if element and len(ends) == 2:  # trusses
        unit = name_and_unit(headings[ends[0]])[1]
        words = {element[0]: "Elem", ends[0]: f"Axial ({unit})" if unit else "Axial", ends[1]: "Part"}
        return Program(_NAME, words, tension={ends[0]: 1}, ends=ends)
    if element and named("(shear|moment|せん断|曲げ|モーメント)[yz]"):  # beams, or links, whose ends are nodes
        return Program(_NAME, {element[0]: "Link" if node else "Elem"}, tension=dict.fromkeys(named("axial|軸力"), 1))
    if node and named("fz"):  # reactions
        return Program(_NAME, forces=in_global_axes(headings), tension=upward(headings))
    return None
