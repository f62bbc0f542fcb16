"""What a building must state before any mark can be checked, and the marks whose type is not there."""

from collections.abc import Iterator

from tsjxl._language import tr
from tsjxl.design.combinations import LOADS
from tsjxl.design.model import Building, Problem, listed


def refusals(building: Building) -> Iterator[str]:
    natures, basis = {case.nature for case in building.cases}, building.basis
    if not building.marks:
        yield tr("the project has no marks; list them on the sheet 符号")
    if not basis.tension_sign:
        yield tr("軸力の符号 must be one of 引張が正, 圧縮が正; it has no default")
    if unknown := [case.name for case in building.cases if case.proposed and not case.nature]:
        yield tr("choose the 種類 of these cases on the sheet 荷重ケース: {cases}", cases=listed(unknown))
    elif not any(natures):
        yield tr("the project has no load case, or every one is set aside")
    if not natures.isdisjoint(LOADS):
        if basis.heavy_snow is None:
            yield tr("on the sheet 物件, 積雪の区域 must be one of 一般, 多雪区域")
        if "G" not in natures:
            yield tr("P, S, W and K are combined with G, and no load case is a G")
        if basis.heavy_snow and "S" not in natures:
            yield tr("a heavy-snow region needs a load case S")


def missing_types(building: Building) -> Iterator[Problem]:
    known, having = {part.type for part in building.parts}, dict[str, list[str]]()
    for mark in (mark for mark in building.marks if mark.type not in known):
        having.setdefault(mark.type, []).append(mark.name)
    for name, marks in having.items():
        unknown = tr('no sheet of types has the type "{type}" of: {marks}', type=name, marks=listed(marks))
        yield Problem("type", unknown if name else tr("the type is blank for: {marks}", marks=listed(marks)), (*marks,))
