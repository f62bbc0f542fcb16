"""The least that carries a load."""

from tsjxl.calc import sizing
from tsjxl.calc.named.rule import Rule

# fmt: off
RULES = (
    Rule("EYT_FEWEST", sizing.fewest_lsbs, "Fewest LSBs that carry a load", "荷重に対する LSB の必要本数",
         (45, 19.14, 0.66), role="demand"),
    Rule("HYBRID_FEWEST_RINGS", sizing.fewest_rings, "Fewest shear rings for an axial load",
         "軸力に対するシアリングの必要数", (100, 6, 125, 60, 150, 6000, 2400, 36, 407, 127, 0.66), role="demand"),
    Rule("HYBRID_FEWEST_RINGS_M", sizing.fewest_rings_in_bending, "Fewest shear rings for a moment",
         "曲げモーメントに対するシアリングの必要数", (3.7, 6, 125, 28, 150, 6000, 2400, 36, 433, 0.66, 2240),
         role="demand"),
    Rule("GJ_FEWEST_PINS", sizing.fewest_pins, "Fewest drift pins that keep an anchor ductile",
         "アンカーの靱性を確保するドリフトピンの必要本数",
         (237.7, 16, 64, 64, 190, 107, 150, 11, 9.22, 2.7, 27.2, 282.8, 407.2), role="demand"),
    Rule("CLT_THINNEST_SPAN", sizing.thinnest_for_span, "Name of the thinnest listed panel for a simple span",
         "単純支持スパンに対して最も薄いパネルの名称", ("L70", 3600, 4, 25, 1.2, 250, 0.35, 2), kind="text"),
    Rule("CLT_THINNEST_AXIAL", sizing.thinnest_for_load, "Name of the thinnest listed panel for an axial load",
         "軸力に対して最も薄いパネルの名称", ("L70", 150, 3000, 15, 25, 20, 0.66), kind="text"),
)
