"""Lag screw bolt in CLT."""

from tsjxl.calc import lsb
from tsjxl.calc.named.rule import Rule, curve_table, detail

_JOINT = (25, 150, 19, 325, 90)
BEYOND_THE_DOWEL = (
    "splitting, block shear, the reduction for a row, least distances and the steel parts",
    "割裂、集合型破壊、列の本数による低減、最小間隔、鋼材の各部",
)

# fmt: off
RULES = (
    Rule("EYT_FE", lsb.embedment_strength, "Embedment strength of a lamina", "ラミナの基準支圧強度",
         (25, 0.309), unit="N/mm²", source="eq. 5, 6", role="resistance"),
    Rule("EYT_PY", lsb.yield_load, "Yield load of one LSB in five equal plies, with a steel side plate",
         "鋼板添え板・等厚5プライの LSB 1本の降伏せん断耐力", _JOINT, take="py", kind="capacity",
         unchecked=BEYOND_THE_DOWEL),
    Rule("EYT_MODE", lsb.yield_load, "The yield mode that governs EYT_PY", "EYT_PY を決める降伏モード",
         _JOINT, take="mode", kind="text"),
    Rule("EYT_C", lsb.yield_load, "Joint coefficient C of the governing mode", "接合係数 C（各モードの最小値）",
         _JOINT, take="c", role="resistance"),
    Rule("EYT_MODE_PY", lsb.mode_load, "Load of one chosen yield mode", "指定した降伏モードの耐力",
         (25, 150, 19, 325, "3d"), unit="kN", source="eq. 1, Table 2", role="resistance"),
    Rule("EYT_DETAIL", lsb.yield_load, "Every value behind EYT_PY, with all eleven modes",
         "EYT_PY の計算過程（全11モード）", _JOINT, take=detail, kind="table", source="eq. 1–4, Table 2"),
    Rule("EYT_K", lsb.slip_stiffness, "Slip stiffness of one LSB, as tested", "LSB 1本のすべり剛性（実験値）",
         (25, 150), unit="kN/mm", source="Table 3", role="resistance"),
    Rule("EYT_CURVE", lsb.slip_curve, "Load–slip curve of one LSB", "LSB 1本の荷重すべり関係",
         (19.1, 25, 150, 90), take=curve_table, kind="curve", source="Table 3, §3"),
)
