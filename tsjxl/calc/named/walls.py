"""CLT walls with their ties and connectors."""

from tsjxl.calc import connector
from tsjxl.calc.clt import grades, wall
from tsjxl.calc.named.rule import Rule, curve_table, detail
from tsjxl.calc.standards import ties

_TIE = (157, 235, 6000, 6, "短期")

# fmt: off
RULES = (
    Rule("CLT_GRADE_F", grades.proposed_strength, "Proposed strength of a CLT grade, which is unconfirmed",
         "CLT の等級の基準強度の案（未確認）", ("Mx60-5-5", "Fc"), unit="N/mm²", role="resistance"),
    Rule("CLT_GRADE_E", grades.modulus, "Young's modulus of a CLT grade, on the gross section",
         "CLT の等級の全断面に対するヤング係数", ("Mx60-5-5", "面外"), unit="N/mm²", role="resistance"),
    Rule("CLT_GRADE_DETAIL", grades.proposal, "Every proposed value of a CLT grade, for one axis",
         "CLT の等級の断面と基準強度の案（未確認）", ("Mx60-5-5",), take=detail, kind="table"),
    Rule("CLT_WALL_QU", wall.shear_strength, "Shear strength in plane", "面内せん断強さ", (150, 1000, 2.7),
         unit="kN", kind="capacity",
         unchecked=("axial force, bending, buckling and the joints", "軸力、曲げ、座屈、接合部")),
    Rule("CLT_WALL_LAMBDA", wall.slenderness, "The greater slenderness of a wall's two planes",
         "面外と面内のうち大きい方の細長比", (150, 1000, 3000), role="demand"),
    Rule("CLT_MAGNIFIER", wall.magnifier, "Factor by which compression magnifies a moment",
         "圧縮力による曲げモーメントの増大率", (250, 1000), source="CLT report, eq. 5.3.9", role="demand"),
    Rule("CLT_TIE_FORCE", wall.tie_force, "Tension in a wall's tie, from the wall's N and M",
         "壁の軸力と曲げモーメントによる引張材の引張力", (-40, 90, 900), unit="kN", role="demand"),
    Rule("CLT_CONTACT_K", wall.contact_stiffness, "Stiffness in compression by contact", "支圧による圧縮剛性",
         (37_500, 200, 150), unit="kN/mm", role="resistance"),
    Rule("CLT_CONTACT_CURVE", wall.contact_curve, "Load–displacement curve in compression by contact",
         "支圧による圧縮の荷重変位関係", (37_500, 200, 150, 6, 15), take=curve_table, kind="curve"),
    Rule("STEEL_ABR_AB", ties.bolt, "Area of an ABR bolt's shank", "ABR ボルトの軸部の断面積", ("M20",),
         take="shank", role="resistance"),
    Rule("STEEL_ABR_AE", ties.bolt, "Stress area of an ABR bolt's thread", "ABR ボルトのねじ部の有効断面積",
         ("M20",), take="thread", role="resistance"),
    Rule("STEEL_ABR_YIELD", ties.yield_load, "Yield load of an ABR bolt's thread", "ABR ボルトのねじ部の降伏耐力",
         ("M20", "ABR490"), unit="kN", source="JIS B 1220", kind="capacity",
         unchecked=("load duration, the washer, the timber and the anchorage", "荷重継続期間、座金、木材、定着部")),
    Rule("AIJ_BOLT_TENSION", ties.allowable_tension, "Allowable tension of a bolt with its washer",
         "座金を含むボルトの許容引張耐力", _TIE, take="pa", kind="capacity",
         unchecked=("bending of the washer, the timber behind it, and the anchorage",
                    "座金の曲げ、座金の先の木材のせん断と引張、定着部")),
    Rule("AIJ_BOLT_TENSION_MODE", ties.allowable_tension, 'What limits AIJ_BOLT_TENSION: "bolt" or "washer"',
         "AIJ_BOLT_TENSION の決定要因（bolt：ねじ部、washer：座金のめり込み）", _TIE, take="mode", kind="text"),
    Rule("AIJ_WASHER", ties.least_washer, "Least thickness, side or diameter of a washer", "座金の最小寸法",
         (16, "side"), unit="mm", source="Table 6.7", role="demand"),
    Rule("BSL_TIE_STRETCH", ties.stretch_ratio, "The stretch that route 2 asks of a tie, over what it gives",
         "ルート2の引張接合部の伸び量と伸び率の検定比", (450, "基礎", 12), source="告示611 第十", role="ratio"),
    Rule("CONNECTOR_RATIO", connector.interaction, "Combined ratio of a connector's forces",
         "接合金物の組合せ応力の検定比", (2, 0.3, 0.4), role="ratio"),
)
