"""Grout joint for CLT walls."""

from tsjxl.calc.gj import bearing, by_aij, joint, knobs, pins, rebar, tension
from tsjxl.calc.named.rule import Rule, curve_table, detail

_GROUP = (10, 27.2, 37.6, 1)
_BLOCK = (10, 16, 64, 64, 190, 107, 150, 11, 9.22, 2.7)
_PLATE = (9, 25, 25, 64, 64, 258.5)
_LOADS = (246.7, 407.2, 237.7)
_ANCHOR = (24.85, 800, 325, 490)
_CURVE = (139.72, 927.4, 246.7, 407.2, *_ANCHOR)
_JOINT = (*_BLOCK, 27.2, 37.6, 1, 9, 25, 25, 258.5, 24, 100, 900, *_ANCHOR)

_BEYOND_PINS = (
    "the reduction for a row, block shear, least distances, the plate and the bolts",
    "1列の本数による低減、集合型破壊、端距離・縁距離、挿入鋼板、ボルト",
)
_BEYOND_BLOCK = ("least distances, the pins, the plate and the bolts", "端距離・縁距離、ドリフトピン、挿入鋼板、ボルト")
_BEYOND_PLATE = ("bearing at the holes, the weld, the timber and the bolts", "孔の支圧、溶接、木材、ボルト")
_BEYOND_T1 = ("least distances, the weld, the tie bolt and the anchor", "端距離・縁距離、溶接、羽子板ボルト、アンカー")
_BEYOND_BOLT = ("the thread, the anchorage and the other parts of the joint", "ねじ部、定着部、接合部のその他の部位")
_BEYOND_TJ = (
    "yield of the anchor, its thread and anchorage, least distances and the weld",
    "アンカーの降伏・ねじ部・定着部、端距離・縁距離、溶接",
)
_BEYOND_NU = ("buckling of the wall, and bearing on what is under it", "壁の座屈、基礎・梁の支圧")
_BEYOND_KEY = ("the concrete and the CLT around the key", "せん断キー周囲のコンクリートと CLT")

# fmt: off
RULES = (
    Rule("GJ_DP_PY", pins.pin_strength, "Yield load of the drift-pin group", "ドリフトピン接合部の降伏耐力",
         (10, 27.2), take="py", kind="capacity", unchecked=_BEYOND_PINS),
    Rule("GJ_DP_RUPY", pins.pin_strength, "Ultimate load of the pins, ru·Py", "終局強度比による耐力 ruPy",
         (10, 27.2), take="ru_py", kind="capacity", unchecked=_BEYOND_PINS),
    Rule("GJ_DP_K", pins.group_stiffness, "Initial stiffness of the drift-pin group",
         "ドリフトピン接合部の初期剛性", _GROUP, take="k1", role="resistance"),
    Rule("GJ_DP_K2", pins.group_stiffness, "Stiffness of the drift-pin group after yield",
         "ドリフトピン接合部の二次剛性", _GROUP, take="k2", role="resistance"),
    Rule("GJ_DP_CURVE", tension.pin_curve, "Load–displacement curve of the drift-pin group, with K2 after yield",
         "ドリフトピン接合部の荷重変位関係（降伏後は K2）", (83.83, 176.9, 163.2), take=curve_table, kind="curve",
         source="Fig. 5.3-5"),
    Rule("GJ_PUG", pins.block_shear, "Block shear strength of the CLT, for two staggered rows",
         "千鳥2列配置の CLT 集合型破壊耐力", _BLOCK, take="pug", kind="capacity", unchecked=_BEYOND_BLOCK),
    Rule("GJ_PUG_MODE", pins.block_shear, "The mode of GJ_PUG: b, c-1 or c-2", "GJ_PUG の破壊モード",
         _BLOCK, take="mode", kind="text"),
    Rule("GJ_PUG_P1", pins.block_shear, "Block shear, mode b", "破壊モード b の耐力", _BLOCK, take="p1",
         role="resistance"),
    Rule("GJ_PUG_P2", pins.block_shear, "Block shear, mode c-1", "破壊モード c-1 の耐力", _BLOCK, take="p2",
         role="resistance"),
    Rule("GJ_PUG_P3", pins.block_shear, "Block shear, mode c-2", "破壊モード c-2 の耐力", _BLOCK, take="p3",
         role="resistance"),
    Rule("GJ_PUG_DETAIL", pins.block_shear, "Every value behind GJ_PUG", "GJ_PUG の計算過程",
         _BLOCK, take=detail, kind="table", source="Fig. 5.3-2, 5.3-5"),
    Rule("GJ_PUW", by_aij.block_shear, "Block shear on the same planes by AIJ's rule, which is only indicative",
         "同じ破断面に規準の式を準用した CLT 集合型破壊耐力", _BLOCK, unit="kN", source="AIJ eq. 6.18",
         kind="capacity", unchecked=_BEYOND_BLOCK),
    Rule("GJ_DISTANCE_RATIO", by_aij.distance_ratio, "Highest ratio of a least distance to the one given",
         "ドリフトピンの間隔・端距離・縁距離の検定比（最大値）", (16, 112, 64, 190, 107), source="AIJ Table 6.10",
         role="ratio"),
    Rule("GJ_PLATE_AREA", pins.plate, "Least area of the inserted plate", "挿入鋼板の最小断面積",
         _PLATE, take="area", role="resistance"),
    Rule("GJ_PLATE_PUS", pins.plate, "Yield or rupture load of the inserted plate, according to plate_f",
         "挿入鋼板の降伏または破断耐力", _PLATE, take="load", kind="capacity", unchecked=_BEYOND_PLATE),
    Rule("GJ_PLATE_DETAIL", pins.plate, "Every value behind GJ_PLATE_PUS", "GJ_PLATE_PUS の計算過程",
         _PLATE, take=detail, kind="table", source="Fig. 5.3-5"),
    Rule("GJ_T1", pins.group_strength, "Strength of the pin joint", "ドリフトピン接合部耐力 T1",
         (246.7, 326.4, 282.8), take="t1", kind="capacity", unchecked=_BEYOND_T1),
    Rule("GJ_T1_MODE", pins.group_strength, 'What limits T1: "block shear", "pins" or "plate"',
         "T1 を決める破壊形式（block shear：集合型、pins：ピン、plate：鋼板）",
         (246.7, 326.4, 282.8), take="mode", kind="text"),
    Rule("GJ_BOLT_AREA", tension.bolt_area, "Area of a bolt's shank", "ボルトの軸断面積",
         (24.85,), unit="mm²", source="Fig. 5.4-4", role="resistance"),
    Rule("GJ_BOLT_T", tension.bolt_load, "Yield or rupture load of a bolt or bar, according to f",
         "ボルトの降伏または破断耐力", (24.85, 490), unit="kN", source="Fig. 5.4-4", kind="capacity",
         unchecked=_BEYOND_BOLT),
    Rule("GJ_BOLT_K", tension.bolt_stiffness, "Axial stiffness of a bolt or bar, EA/L", "ボルトの軸剛性",
         (24.85, 800), unit="kN/mm", source="§5.4.1", role="resistance"),
    Rule("GJ_KJ", tension.joint_stiffness, "Tensile stiffness of the joint", "GJ 接合部全体の引張剛性",
         (139.72, 927.4, 124.28), unit="kN/mm", source="§5.4.1", role="resistance"),
    Rule("GJ_TJ", tension.joint_strength, "Ultimate tensile strength of the joint", "GJ 接合部全体の終局引張耐力",
         _LOADS, take="tj", kind="capacity", unchecked=_BEYOND_TJ),
    Rule("GJ_TJ_MODE", tension.joint_strength, 'The part that limits Tj: "pin joint", "tie bolt" or "anchor"',
         "Tj を決める部位（pin joint：DP接合部、tie bolt：羽子板ボルト、anchor：アンカー）",
         _LOADS, take="mode", kind="text"),
    Rule("GJ_DUCTILITY", tension.ductility,
         "OK if T1 and T2 reach the anchor's rupture load T3, at its specified or its upper-bound strength",
         "T1 と T2 がアンカーの破断耐力 T3（規格値または上限値）以上なら OK",
         _LOADS, take="verdict", kind="verdict"),
    Rule("GJ_DUCTILITY_RATIO", tension.ductility, "T3 over the lesser of T1 and T2", "靱性確保の検定比",
         _LOADS, take="ratio", role="ratio"),
    Rule("GJ_DETAIL", joint.tension_joint, "The whole joint in tension, as the report's calculation sheet",
         "GJ 接合部の引張特性の計算過程", _JOINT, take=detail, kind="table", source="Fig. 5.4-4, §5.4.1"),
    Rule("GJ_ANCHOR_CURVE", tension.anchor_curve, "Load–displacement curve of the anchor alone",
         "アンカー単体の荷重変位関係", _ANCHOR, take=curve_table, kind="curve", source="§5.2.1, §5.4.1"),
    Rule("GJ_TENSION_CURVE", tension.tension_curve, "Load–displacement curve of the joint in tension",
         "GJ 接合部全体の引張の荷重変位関係", _CURVE, take=lambda curve: curve_table(curve.points), kind="curve",
         source="§5.4.1"),
    Rule("GJ_TENSION_MODE", tension.tension_curve, 'How the tension curve ends: "ductile" or "brittle"',
         "引張の破壊性状（ductile：靱性的、brittle：脆性的）", _CURVE, take="mode", kind="text"),
    Rule("GJ_REBAR_BOND", rebar.bond_load, "Load up to which a rebar anchor keeps its bond and its stiffness",
         "異形鉄筋アンカーの付着が切れ、剛性が低下し始める荷重", (25.4,), unit="kN", source="§5.3.1(3)"),
    Rule("GJ_REBAR_CURVE", rebar.anchor_curve, "Load–displacement curve of a rebar anchor in the footing",
         "基礎に定着した異形鉄筋アンカーの荷重変位関係", (25.4, 625, 345, 0.5), take=curve_table, kind="curve",
         source="§5.3.1(3)"),
    Rule("GJ_KNOBS", knobs.knobs_needed, "Number of knobs that anchor a bar", "コブ定着の必要箇所数",
         (295.9, 50), source="§5.2.2", role="demand"),
    Rule("GJ_KNOB_K", knobs.knob_stiffness, "Stiffness of the knobs alone; GJ_KNOB_KJ is the joint's",
         "コブだけの剛性（接合部全体は GJ_KNOB_KJ）",
         (6,), unit="kN/mm", source="§5.2.2", role="resistance"),
    Rule("GJ_KNOB_KJ", knobs.joint_stiffness, "Stiffness of a joint anchored by knobs, EA/Le",
         "コブ定着接合部全体の引張剛性 EA/Le", (25.4, 625), unit="kN/mm", source="§5.3.1(2)", role="resistance"),
    Rule("GJ_KNOB_CURVE", knobs.rebar_curve, "Load–displacement curve of a rebar held by knobs, without slip",
         "異形鉄筋のコブ定着接合部の荷重変位関係（スリップなし）", (25.4, 625, 345, 490), take=curve_table,
         kind="curve", source="§5.3.1(2), Fig. 5.3-6"),
    Rule("GJ_NU", bearing.compressive_strength, "Ultimate compressive strength", "終局圧縮耐力",
         (12.42, 30000), unit="kN", source="§5.3.2", kind="capacity", unchecked=_BEYOND_NU),
    Rule("GJ_KCLT", bearing.panel_stiffness, "Compressive stiffness if all were solid CLT",
         "全断面 CLT と仮定した圧縮剛性", (6400, (60000, 45000, 30000), (668, 200, 100)),
         unit="kN/mm", source="§5.3.2", role="resistance"),
    Rule("GJ_KJNT", bearing.compression_stiffness,
         'Compressive stiffness of the joint, or the text "rigid" once k_tst reaches k_clt',
         "接合部の圧縮剛性（k_tst が k_clt 以上なら文字列 rigid）", (338.4, 200), unit="kN/mm", source="§5.3.2"),
    Rule("GJ_COMPRESSION_CURVE", bearing.compression_curve, "Load–displacement curve of the joint in compression",
         "GJ 接合部の圧縮の荷重変位関係", (489, 1000, 6), take=curve_table, kind="curve", source="§5.4.2"),
    Rule("GJ_KEY_Q", bearing.key_strength, "Strength of the grout shear key; count one end of a wall only",
         "グラウトせん断キーの耐力（壁の片端のみ算入）", (100, 7050, 506.7), unit="kN", source="§5.3.3",
         kind="capacity", unchecked=_BEYOND_KEY),
    Rule("GJ_SHEAR_CURVE", bearing.shear_curve,
         "Load–displacement curve of the joint in shear; count one end of a wall only",
         "GJ 接合部のせん断の荷重変位関係（壁の片端のみ算入）", (40, 200), take=curve_table, kind="curve",
         source="§5.4.3"),
    Rule("GJ_SHEAR_K", bearing.shear_test, "Shear stiffness of the tested joint", "実験の接合部のせん断剛性",
         ("knob",), take="k", role="resistance"),
    Rule("GJ_SHEAR_TEST_DETAIL", bearing.shear_test, "What the tested joint did in shear", "せん断実験の結果",
         ("knob",), take=detail, kind="table", source="§5.3.3"),
    Rule("GJ_SHEAR_TEST_CURVE", bearing.tested_shear_curve, "A shear curve that lies under the tested one",
         "せん断実験の結果を下回る荷重変位関係", ("knob",), take=curve_table, kind="curve", source="§5.3.3"),
)
