"""検定比図: where each mark's ratio goes on the plans and the elevations. Nothing is drawn here."""

from tsjxl.document.ratio_maps.labels import LETTERING, Box, Label, Spot, ems, ratio_text
from tsjxl.document.ratio_maps.maps import GridLine, RatioMap, RatioMaps, ratio_maps, storeys_upward
from tsjxl.document.ratio_maps.places import in_order, place_in

__all__ = [
    "LETTERING",
    "Box",
    "GridLine",
    "Label",
    "RatioMap",
    "RatioMaps",
    "Spot",
    "ems",
    "in_order",
    "place_in",
    "ratio_maps",
    "ratio_text",
    "storeys_upward",
]
