"""The drawings of the design sheets, to scale and dimensioned. Each reads its sheet's symbols."""

from tsjxl.methods.sketches.band import band_plate
from tsjxl.methods.sketches.dowels import dowel_layout, layered_dowel, lsb
from tsjxl.methods.sketches.grout import grout_compression, grout_shear, grout_tension, knobs
from tsjxl.methods.sketches.hybrid_member import hybrid
from tsjxl.methods.sketches.members import connector, shear_wall, tie_bolt, timber_member
from tsjxl.methods.sketches.panels import clt_floor, clt_joint, clt_wall

__all__ = [
    "band_plate",
    "clt_floor",
    "clt_joint",
    "clt_wall",
    "connector",
    "dowel_layout",
    "grout_compression",
    "grout_shear",
    "grout_tension",
    "hybrid",
    "knobs",
    "layered_dowel",
    "lsb",
    "shear_wall",
    "tie_bolt",
    "timber_member",
]
