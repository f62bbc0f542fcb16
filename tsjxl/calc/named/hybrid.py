"""Glulam–steel hybrid member."""

from tsjxl.calc import hybrid
from tsjxl.calc.named.rule import Rule, detail

_SECTION = (6, 125, 45, 150, 6000)
_MEMBER = (*_SECTION, 2400, 45)
_COLUMN = (*_MEMBER, 407, 127)
_END = (6, 125, 407, 127)
_LATERAL = (6, 125, 28, 150, 6000, 2240)
_BEAM = (6, 125, 28, 150, 6000, 2400, 60, 433, 2240)
_ONE_MODE = ("the other ways of buckling (HYBRID_PCR)", "他の座屈モード（HYBRID_PCR）")

# fmt: off
RULES = (
    Rule("HYBRID_K", hybrid.slip_modulus, "Shear stiffness between plate and glulam, a unit length",
         "鋼板と集成材の単位長さあたりのせん断剛性", (2400, 3, 36), unit="N/mm per mm", source="eq. 21",
         role="resistance"),
    Rule("HYBRID_EI_D", hybrid.section, "Bending stiffness with the glulams apart",
         "集成材を別々とみなした曲げ剛性", _SECTION, take="ei_d", role="resistance"),
    Rule("HYBRID_EI_I", hybrid.section, "Bending stiffness with the glulams as one",
         "集成材を一体とみなした曲げ剛性", _SECTION, take="ei_i", role="resistance"),
    Rule("HYBRID_MU", hybrid.composite, "Stiffness factor μ", "等価曲げ剛性係数 μ", _MEMBER, take="mu"),
    Rule("HYBRID_EI", hybrid.composite, "Bending stiffness of the member, μ·EI_d", "ハイブリッド部材の曲げ剛性",
         _MEMBER, take="ei_c", role="resistance"),
    Rule("HYBRID_GLULAM_FORCE", hybrid.glulam_force,
         "Axial force in each glulam under a uniform load across the plate",
         "鋼板面外の等分布荷重による集成材1枚の軸力", (*_MEMBER, 1), unit="kN", source="eq. 10", role="demand"),
    Rule("HYBRID_LAMBDA_D", hybrid.slenderness, "Slenderness with the glulams apart",
         "集成材を別々とみなした細長比", (6, 28, 2240), take="apart"),
    Rule("HYBRID_LAMBDA_I", hybrid.slenderness, "Slenderness with the glulams as one",
         "集成材を一体とみなした細長比", (6, 28, 2240), take="as_one"),
    Rule("HYBRID_PCR_D", hybrid.euler_bounds, "Euler load with the glulams apart",
         "集成材を別々とみなしたオイラー荷重", (*_SECTION, 2400), take="pcr_d", role="resistance"),
    Rule("HYBRID_PCR_I", hybrid.euler_bounds, "Euler load with the glulams as one",
         "集成材を一体とみなしたオイラー荷重", (*_SECTION, 2400), take="pcr_i", role="resistance"),
    Rule("HYBRID_PYS", hybrid.plate_yield, "Yield load of the plate", "鋼板の降伏荷重",
         (6, 125, 407), unit="kN", source="eq. 2", role="resistance"),
    Rule("HYBRID_JOHNSON", hybrid.plate_end, "Buckling stress of the plate's free end",
         "鋼板端部の座屈応力度（Johnson の放物線式）", _END, take="stress", role="resistance"),
    Rule("HYBRID_PCR_END", hybrid.plate_end, "Buckling load of the plate's free end", "鋼板端部の局所座屈荷重",
         _END, take="pcr1", kind="capacity", unchecked=_ONE_MODE),
    Rule("HYBRID_PCR_OVERALL", hybrid.overall_buckling, "Overall buckling load", "全体座屈荷重",
         _MEMBER, unit="kN", source="eq. 17", kind="capacity", capped_by=("HYBRID_PCR_IN_PLANE",),
         unchecked=_ONE_MODE),
    Rule("HYBRID_PCR_IN_PLANE", hybrid.in_plane_buckling, "Buckling load in the plate's plane",
         "鋼板面内の座屈荷重", (*_SECTION, 2400), take="pcr3", kind="capacity", unchecked=_ONE_MODE),
    Rule("HYBRID_PCR", hybrid.compression, "Buckling load: the least of overall, end of plate and in plane",
         "圧縮耐力（全体座屈、端部の局所座屈、鋼板面内の座屈の最小値）", _COLUMN, take="pcr", kind="capacity",
         unchecked=("buckling between the rings, the rings' strength, bending and the end connections",
                    "シアリング間の座屈、シアリングの耐力、曲げとの組合せ、材端の接合部")),
    Rule("HYBRID_PCR_MODE", hybrid.compression, 'The mode of HYBRID_PCR: "overall", "end of plate" or "in plane"',
         "HYBRID_PCR の座屈モード（overall：全体、end of plate：端部、in plane：面内）", _COLUMN, take="mode",
         kind="text"),
    Rule("HYBRID_DETAIL", hybrid.compression, "Every value behind HYBRID_PCR", "HYBRID_PCR の計算過程",
         _COLUMN, take=detail, kind="table", source="eq. 2, 3, 11–19"),
    Rule("HYBRID_J_D", hybrid.lateral_bounds, "Torsion constant with the glulams apart",
         "集成材を別々とみなしたねじり定数", _LATERAL, take="j_d", role="resistance"),
    Rule("HYBRID_J_I", hybrid.lateral_bounds, "Torsion constant with the glulams as one",
         "集成材を一体とみなしたねじり定数", _LATERAL, take="j_i", role="resistance"),
    Rule("HYBRID_MCR_D", hybrid.lateral_bounds, "Lateral buckling moment with the glulams apart",
         "集成材を別々とみなした横座屈モーメント", _LATERAL, take="mcr_d", role="resistance"),
    Rule("HYBRID_MCR_I", hybrid.lateral_bounds, "Lateral buckling moment with the glulams as one",
         "集成材を一体とみなした横座屈モーメント", _LATERAL, take="mcr_i", role="resistance"),
    Rule("HYBRID_MPS", hybrid.plastic_moment, "Plastic moment of the plate", "鋼板の全塑性モーメント",
         (6, 125, 433), unit="kN·m", source="eq. 20", kind="capacity",
         unchecked=("lateral buckling (HYBRID_MCR) and shear", "横座屈（HYBRID_MCR）、せん断")),
    Rule("HYBRID_MCR", hybrid.bending, "Bending capacity: the lesser of lateral buckling and the plastic moment",
         "曲げ耐力（横座屈と鋼板の全塑性モーメントの小さい方）", _BEAM, take="mcr", kind="capacity",
         unchecked=("shear, deflection, the rings' strength, axial force and the end connections",
                    "せん断、たわみ、シアリングの耐力、軸力との組合せ、材端の接合部")),
    Rule("HYBRID_MCR_MODE", hybrid.bending, 'The mode of HYBRID_MCR: "lateral" or "plastic moment"',
         "HYBRID_MCR のモード（lateral：横座屈、plastic moment：全塑性）", _BEAM, take="mode", kind="text"),
    Rule("HYBRID_MCR_DETAIL", hybrid.bending, "Every value behind HYBRID_MCR", "HYBRID_MCR の計算過程",
         _BEAM, take=detail, kind="table", source="eq. 5, 6, 11–16, 20"),
)
