"""ETABS and SAP2000. A table's title says what it is, whatever its headings look like."""

import re
from collections.abc import Sequence

from tsjxl.project.forces.programs.program import Program, columns_named, in_global_axes, upward
from tsjxl.tables import Table, folded

_NAME = "ETABS/SAP2000"
_REACTIONS = re.compile(r"joint reactions.*")
_ON_REQUEST = re.compile(r"(joint reactions|section cut forces|element joint forces - (frame|link)).*")
_OF_NO_MEMBER = re.compile(r"design|story|diaphragm|hinge|area|shell|solid|plane|assign|load")
_OWN = "(frame|link)?elem(ent)?|elemstation|(global)?[xyz]|m[23]station"


def holds_no_forces(table: Table) -> bool:
    """One of the hundred other tables of a model. A title in other words than the program's is the user's own."""
    title, texts = folded(table.title), table.heading.texts
    if not title or not title.isascii() or _ON_REQUEST.fullmatch(title) or columns_named(texts, "符号|mark"):
        return False
    forces = columns_named(texts, "p|v2|m3|n|q|m")
    is_like = ("force" in title and forces) or (len(forces) > 1 and columns_named(texts, "outputcase"))
    return bool(_OF_NO_MEMBER.search(title)) or not is_like


def program_of(title: str, headings: Sequence[str]) -> Program | None:
    title, axial = folded(title), columns_named(headings, "p")
    has_its_words = columns_named(headings, "outputcase|loadcasecombo|casetype") or columns_named(headings, "v2")
    if not (title or (axial and has_its_words)):
        return None
    return Program(
        _NAME,
        harmless=columns_named(headings, _OWN) if title else columns_named(headings, ".*elem.*"),
        forces=in_global_axes(headings),
        tension=upward(headings) if _REACTIONS.fullmatch(title) else dict.fromkeys(axial, 1),
        on_request=bool(_ON_REQUEST.fullmatch(title)),
    )
