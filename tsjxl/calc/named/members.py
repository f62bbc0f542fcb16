"""Glulam and sawn members."""

from tsjxl.calc.named.rule import Rule
from tsjxl.calc.standards import members, timber

_STRESS = "N/mm²"

# fmt: off
RULES = (
    Rule("TIMBER_F", timber.strength, "Reference strength of glulam or sawn timber, by grade",
         "集成材・製材の等級別の基準強度", ("E105-F300", "Fb"), unit=_STRESS, source="告示1452, 告示1024",
         role="resistance"),
    Rule("TIMBER_KIND", timber.kind_of, 'What a grade is: "sawn", "mixed glulam" or "uniform glulam"',
         "等級の材の種類（sawn：製材、mixed glulam：異等級集成材、uniform glulam：同一等級集成材）", ("E105-F300",),
         kind="text"),
    Rule("AIJ_KZ", members.size_factor, "Size factor Kz in bending", "曲げの寸法効果係数 Kz", (600, "集成材"),
         source="eq. 402.2", role="resistance"),
    Rule("AIJ_ETA", members.eta, "Buckling factor η", "座屈低減率 η", (70,), source="eq. 5.4", role="resistance"),
    Rule("AIJ_FK", members.glulam_buckling, "Buckling strength of glulam whose E0.05 is known",
         "ヤング係数の下限値が分かる集成材の座屈強度", (65, 23.2, 9000), unit=_STRESS, source="eq. 5.5",
         role="resistance"),
    Rule("AIJ_LK", members.stepped_length, "Buckling length of a member whose halves carry different forces",
         "材の両半分で圧縮力が異なる場合の座屈長さ", (4000, 100, 60), unit="mm", source="eq. 5.9", role="demand"),
    Rule("AIJ_LE", members.lateral_length, "Effective length for lateral buckling", "有効横座屈長さ",
         (4000, "中央集中荷重"), unit="mm", source="Table 5.4", role="demand"),
    Rule("AIJ_CB", members.lateral_factor, "Lateral buckling factor Cb", "横座屈補正係数 Cb", (8000, 100, 500),
         source="eq. 5.15, 5.16", role="resistance"),
    Rule("AIJ_ZE", members.bending_modulus, "Effective section modulus at a notch", "切欠きのある材の有効断面係数",
         (120, 300, 60, "製材"), unit="mm³", source="eq. 5.12", role="resistance"),
    Rule("AIJ_AE_SHEAR", members.shear_area, "Effective area in shear at a notched support",
         "支点に切欠きのある材のせん断の有効断面積", (120, 300, 60), unit="mm²", source="eq. 5.14",
         role="resistance"),
    Rule("AIJ_AE_TENSION", members.tension_area, "Effective area in tension at a notch or a hole",
         "切欠きや孔のある引張材の有効断面積", (120, 240, 0, 60), unit="mm²", source="502.1, 502.2",
         role="resistance"),
    Rule("AIJ_BEARING", members.bearing_strength, "Bearing strength, at any angle to the grain",
         "任意の角度のめり込みの基準強度", (17.7, 6, 45), unit=_STRESS, source="402.3", role="resistance"),
    Rule("AIJ_CREEP", members.creep, "Creep factor on the deflection", "クリープ変形係数", (50,),
         source="Table 404.1", role="demand"),
    Rule("AIJ_FREQUENCY", members.frequency, "Natural frequency of a simple beam", "単純梁の固有振動数",
         (3000, 772, 2.4), unit="Hz", source="504.2, commentary"),
    Rule("BSL_CHAR", members.char_depth, "Char depth of a column or beam", "柱・はりの燃えしろ", ("45分", "集成材"),
         unit="mm", source="告示1901, 1902, 1358, 195", role="demand"),
)
