"""A connector whose capacities are the engineer's own, from a catalogue or from tests."""

from typing import Annotated

from tsjxl.calc._inputs import Number, Several, aligned, checked
from tsjxl.calc._shared import Values, force

_FORCES = Several(Number("Force in each direction", "各方向の応力", "kN", -50_000, 50_000))
_CAPACITIES = Several(force("Capacity in each direction", "各方向の許容耐力"))
Exponent = Annotated[float, Number("Exponent of the interaction", "組合せの指数", low=1, high=2)]


@checked
def interaction(
    forces: Annotated[Values, _FORCES], capacities: Annotated[Values, _CAPACITIES], exponent: Exponent = 1
) -> float:
    """(Σ(|force|/capacity)^p)^(1/p). The root keeps it in proportion to the forces, as any other ratio is.

    AIJ's standard has no equation for shear with tension: p = 1 adds the ratios, and a higher p needs a certificate.

    >>> interaction([30, 20], [100, 50], 2)
    0.5
    """
    pairs = aligned(("forces", _FORCES, forces), ("capacities", _CAPACITIES, capacities))
    return float(sum((abs(load) / capacity) ** exponent for load, capacity in pairs) ** (1 / exponent))
