"""A deformed bar cast into the footing in place of the anchor bolt (§5.3.1(3), §5.4.1)."""

from typing import Annotated

from tsjxl.calc._inputs import Number, checked
from tsjxl.calc._problems import caution
from tsjxl.calc._shared import Curve, reaches
from tsjxl.calc.gj import tension
from tsjxl.calc.gj.knobs import REBAR_STRAIN, TESTED_REBAR

BOND_STRESS = 260  # N/mm² in the bar, from which it lost bond
TESTED_EMBEDMENT = 625  # mm, with a hook at its end
TESTED_YIELD = 393  # N/mm², on the mill sheet

Softening = Annotated[
    float,
    Number(
        "Stiffness once the bond is lost, over EA/L", "付着が切れた後の剛性の比", low=0.1, high=1, omitted=("1", "1")
    ),
]


@checked
def bond_load(d: tension.BoltDiameter) -> float:
    """260 N/mm² × A, kN: the load up to which the stiffness is EA/L.

    >>> round(bond_load(25.4), 1)
    131.7
    """
    return tension.bolt_load(d, BOND_STRESS)


@checked
def anchor_curve(
    d: tension.BoltDiameter, length: tension.BoltLength, fy: tension.AnchorYield, softening: Softening | None = None
) -> Curve:
    """EA/L to 260 N/mm², softer to yield, then level to 10% of the embedded length.

    The tested bar yielded, but pulled out before it broke, and was down to 80% of its peak at about 10%. So no
    hardening is counted. How much softer it became is only in a figure.
    """
    if d > TESTED_REBAR or fy > TESTED_YIELD or not reaches(length / d, TESTED_EMBEDMENT / TESTED_REBAR):
        caution(
            "The bar is thicker, stronger or less deeply embedded than the one tested: D25 of SD345, 625 mm, hooked",
            "実験の異形鉄筋（D25、SD345、埋込み 625 mm、フック付き）より太い、高強度、または埋込みが浅い条件です",
        )
    k, yielding = tension.bolt_stiffness(d, length), tension.bolt_load(d, fy)
    bonded = min(bond_load(d), yielding)
    if softening is None and bonded < yielding:
        caution(
            "The stiffness falls above 260 N/mm², by an amount that the text does not give",
            "260 N/mm² を超えると剛性が低下しますが、その程度は本文にありません",
        )
    at_yield = (bonded + (yielding - bonded) / (softening or 1)) / k
    return tuple(
        dict.fromkeys([(0.0, 0.0), (bonded / k, bonded), (at_yield, yielding), (REBAR_STRAIN * length, yielding)])
    )
