"""Load–displacement curves."""

from tsjxl.calc import curves
from tsjxl.calc.named.rule import Rule, curve_table

_BOLT = ((0, 0), (6.6, 137), (19.9, 179), (62.1, 179))

# fmt: off
RULES = (
    Rule("CURVE_LOAD", curves.load_at, "Load on a curve at a displacement",
         "荷重変位関係上の、指定した変位での荷重",
         (_BOLT, 10), unit="kN"),
    Rule("CURVE_DISPLACEMENT", curves.displacement_at, "Displacement at which a curve first reaches a load",
         "荷重変位関係上の、指定した荷重に初めて達する変位", (_BOLT, 150), unit="mm"),
    Rule("CURVE_ELASTIC_PLASTIC", curves.elastic_plastic, "An elastic curve, with a plateau if it is given",
         "弾性または完全弾塑性の荷重変位関係", (139.72, 246.7), take=curve_table, kind="curve"),
    Rule("CURVE_SERIES", curves.in_series, "Two to four curves in series", "2～4本の荷重変位関係の直列合成",
         (_BOLT, ((0, 0), (2, 250))), take=curve_table, kind="curve"),
)
