"""A connector whose capacities are the engineer's own, from a catalogue or from tests."""

from typing import Annotated

from tsjxl.calc._inputs import Number, checked

Exponent = Annotated[float, Number("Exponent of the interaction", "組合せの指数", low=1, high=2)]
First = Annotated[float, Number("Force over capacity, first direction", "第1方向の検定比", low=0, high=1e9)]
Second = Annotated[float, Number("Force over capacity, second direction", "第2方向の検定比", low=0, high=1e9)]
Third = Annotated[float, Number("Force over capacity, third direction", "第3方向の検定比", low=0, high=1e9)]


@checked
def interaction(exponent: Exponent, ratio1: First, ratio2: Second, ratio3: Third = 0) -> float:
    """(Σ ratio^p)^(1/p). The root keeps it in proportion to the forces, as any other ratio is.

    AIJ's standard has no equation for shear with tension: p = 1 adds the ratios, and a higher p needs a certificate.

    >>> interaction(2, 0.3, 0.4)
    0.5
    """
    return float(sum(ratio**exponent for ratio in (ratio1, ratio2, ratio3)) ** (1 / exponent))
