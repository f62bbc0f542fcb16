"""Lines that the walls, ties, connectors and timber members have in common."""

from dataclasses import replace
from typing import Any

from tsjxl.calc import NO_UNIT, Number
from tsjxl.calc.standards.members import MOST_SLENDER
from tsjxl.equations import cases
from tsjxl.methods.common.allowable import AIJ
from tsjxl.methods.common.lines import demand
from tsjxl.methods.forces import DEFORMATION, Load
from tsjxl.methods.model import Formerly, Input, Step

ASSUMED = "仮定 assumed"


def number(symbol: str, ja: str, en: str, unit: str, span: tuple[float, float], example: float, **more: Any) -> Input:
    return Input(symbol, Number(en, ja, unit or NO_UNIT, *span), example, **more)


def force(symbol: str, ja: str, en: str, example: float, load: Load, **more: Any) -> Input:
    """A table need not have a column for a minor force, or for a deformation."""
    unit = "mm" if load == DEFORMATION else "kN·m" if load.startswith(("moment", "torsion")) else "kN"
    formerly = Formerly(0) if load.endswith(("minor", DEFORMATION)) else None
    return replace(demand(symbol, ja, en, example, unit, load), formerly=formerly, **more)


def buckling_factor(symbol: str, slenderness: str, source: str = f"{AIJ} 式5.4") -> Step:
    """Beyond a column's limit the function would warn, even of a beam that has no compression."""
    beyond = f"3000/{slenderness}²"
    branches = (f"{slenderness} ≤ 30", "1"), (f"{slenderness} ≤ 100", f"1.3 − 0.01·{slenderness}")
    call = cases((f"{slenderness} ≤ {MOST_SLENDER}", f"AIJ_ETA({slenderness})"), otherwise=beyond)
    equation = cases(*branches, otherwise=beyond)
    return Step(symbol, "座屈低減率", "Buckling factor", equation, source=source, digits=3, call=call)
