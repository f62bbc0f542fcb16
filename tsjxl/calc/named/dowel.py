"""Dowel yield in any layup."""

from tsjxl.calc import dowel
from tsjxl.calc.named.lsb import BEYOND_THE_DOWEL
from tsjxl.calc.named.rule import Rule, column, detail, headed

_JOINT = (25, 325, 30, (9.5, 9.5, 19, 9.5, 19))
_CUT = (30, (0, 0, 90, 0, 90, 0, 0), 150, 19, 90)
_METHOD = "limit analysis"

# fmt: off
RULES = (
    Rule("EYT_LAYERED_PY", dowel.yield_load,
         "Exact yield load of one shear plane, for any plies; with no side member a thick plate clamps the dowel",
         "任意の層構成の1面せん断の降伏耐力（側材を省略すると厚い鋼板添え板）", _JOINT, take="py", kind="capacity",
         unchecked=BEYOND_THE_DOWEL),
    Rule("EYT_LAYERED_MODE", dowel.yield_load, "The yield mode of EYT_LAYERED_PY", "EYT_LAYERED_PY の降伏モード",
         _JOINT, take="mode", kind="text"),
    Rule("EYT_LAYERED_DETAIL", dowel.yield_load, "Every value behind EYT_LAYERED_PY", "EYT_LAYERED_PY の計算過程",
         _JOINT, take=detail, kind="table", source=_METHOD),
    Rule("EYT_SLOTTED_PY", dowel.slotted_yield_load,
         "Yield load of a pin through a slotted-in plate; give the plies of one half, from the plate",
         "鋼板挿入型のピン1本の降伏耐力（片側の層を鋼板側から入力）", (16, 235, (9.5, 30, 30), (21, 10.5, 21)),
         unit="kN", source=_METHOD, kind="capacity", unchecked=BEYOND_THE_DOWEL),
    Rule("EYT_LAYERED_PRESSURE", dowel.pressure_blocks, "Bearing pressure along the dowel at yield",
         "降伏時の支圧応力分布", _JOINT, take=headed("始点 From [mm]", "終点 To [mm]", "支圧応力 Pressure [N/mm²]"),
         kind="table", source=_METHOD),
    Rule("EYT_LAYERED_PRESSURE_AT", dowel.pressure_at, "Bearing pressure at yield at one place on the dowel",
         "降伏時の、指定した位置の支圧応力", (75, *_JOINT), unit="N/mm²", source=_METHOD),
    Rule("EYT_PLY_T", dowel.embedded_plies, "Thickness of each ply that the dowel reaches, for EYT_LAYERED_PY",
         "埋込み長さで切った各層の厚さ（EYT_LAYERED_PY 用）", _CUT,
         take=lambda plies: column(t for t, _ in plies), kind="table", unit="mm"),
    Rule("EYT_PLY_FE", dowel.embedded_plies, "Strength of each ply that the dowel reaches, for EYT_LAYERED_PY",
         "埋込み長さで切った各層の、加力方向の支圧強度（EYT_LAYERED_PY 用）", _CUT,
         take=lambda plies: column(fe for _, fe in plies), kind="table", unit="N/mm²", source="eq. 3, 4"),
)
