"""The design layer on a sheet: the load's duration, the timber's moisture, and each part's allowable capacity.

A sheet lists `basis(…)` among its inputs and the factors that it needs among its steps. Only those factors read the
duration, so a part's capacity is its strength times `k_w` or `k_s`.
"""

from collections.abc import Sequence
from dataclasses import replace

from tsjxl.calc.standards import joints, law, wood
from tsjxl.calc.standards.conditions import (
    DURATION_FACTORS,
    DURATION_OR_ULTIMATE,
    LONG_TERM,
    MOISTURE,
    SHORT,
    ULTIMATE,
)
from tsjxl.calc.steel import MODULUS
from tsjxl.equations import cases
from tsjxl.methods.common.lines import factor, further_demand
from tsjxl.methods.model import DURATION, OWN_NUMBERS, Check, Input, Note, Step

AIJ, LAW = "木質規準", "施行令"
OWN_FACTOR, BY_RULE = f'{DURATION} = "{OWN_NUMBERS}"', f'{DURATION} ≠ "{OWN_NUMBERS}"'
AT_ULTIMATE = f'{DURATION} = "{ULTIMATE}"'
IN_LONG_TERM = " または ".join(f'{DURATION} = "{term}"' for term in LONG_TERM)

_DURATIONS = replace(DURATION_OR_ULTIMATE, options=(*DURATION_OR_ULTIMATE.options, (OWN_NUMBERS, ("own",))))

# fmt: off
WETNESS = Input("K_m", replace(MOISTURE, en="Moisture factor", ja="使用環境（含水率影響係数）"), "通常", f"{AIJ} 601.2",
                words={"通常": 1, "断続的に湿潤": 0.8, "常時湿潤": 0.7, "施工時の含水率20%以上": 0.7})
TIMBER_FACTOR = Step(
    "k_w", "木材・木質接合部の係数", "Factor on timber and its joints",
    cases(*((f'{DURATION} = "{term}"', f"{kd:g}·K_m/3") for term, kd in DURATION_FACTORS.items()),
          (AT_ULTIMATE, "K_m"), otherwise="k_d·K_m"),
    source=f"{AIJ} 式6.2\n{LAW} 89条, 95条", digits=3,
    call=cases((OWN_FACTOR, "k_d·K_m"), (AT_ULTIMATE, "K_m"), otherwise=f"AIJ_KD({DURATION})·K_m/3"),
)
STEEL_FACTOR = Step(
    "k_s", "鋼材・ボルト・溶接の係数", "Factor on steel, bolts and welds",
    cases((IN_LONG_TERM, f"1/{law.SHORT_OVER_LONG}"), (OWN_FACTOR, "k_d"), otherwise="1"),
    source=f"{LAW} 90条, 92条,\n96条, 98条", digits=3,
    call=cases((OWN_FACTOR, "k_d"), otherwise=f"BSL_STEEL(235, {DURATION})/235"),
)
DEFORMATION = further_demand("δ", "終局時の接合部の変形", "Deformation of the joint, at 終局", "deformation", "mm",
                             note="0 のときは検定しない Not checked if 0", used_if=AT_ULTIMATE)
BASIS_NOTES = [
    Note("耐力に乗じた係数は設計者が定めた値であり、施行令や木質構造設計規準の係数ではない。",
         "The factor k_d is the engineer's own, and is not that of the law or of the AIJ standard.", OWN_FACTOR),
    Note(f"終局は材料強度と基準耐力に対する検定である。積雪時の木材の低減（{LAW} 95条）は含まない。",
         "終局 checks against material strengths and reference capacities, without the law's reduction of timber "
         "under snow.", AT_ULTIMATE),
]
AIJ_EDITION = Note(f"{AIJ}は日本建築学会「木質構造設計規準」2026年版で、非公式の転記による。"
                   "適用する版は設計者が確認する。",
                   "AIJ's rules (2026 edition) were read in an unofficial transcription. The engineer confirms the "
                   "edition that governs.")
# fmt: on


def basis(kind_ja: str, kind_en: str, *, timber: bool = True, example: str = SHORT) -> list[Input]:
    """The duration, the engineer's own k_d on the capacity that `kind` names, and for `timber` the moisture K_m."""
    note = f"「{OWN_NUMBERS}」のとき{kind_ja}に乗じる\nIf chosen above, on {kind_en}"
    own = replace(factor(1, kind_ja, kind_en), example=None, note=note, used_if=OWN_FACTOR)
    which = "中長期は G+P+0.7S、中短期は G+P+S\nThe two medium terms are for snow"
    return [Input(DURATION, _DURATIONS, example, f"{LAW} 82条", which), own, *[WETNESS] * timber]


def species(symbol: str = "樹種", example: str = "すぎ") -> Input:
    """A drop-down of groups and species, whose value is J1, J2 or J3."""
    words = {word: name for name, group in wood.GROUPS.items() for word in (name, *group.species)}
    listed = replace(wood.GROUP, options=tuple((name, ()) for name in wood.GROUPS))
    return Input(symbol, listed, example, f"{AIJ} 表6.1", words=words)


def of_group(field: str, symbol: str = "樹種") -> str:
    """The equation of the group's `density`, `embedment` (34, 30, 26) or `splitting` constant."""
    *first, (_, last) = ((f'{symbol} = "{name}"', f"{getattr(group, field):g}") for name, group in wood.GROUPS.items())
    return cases(*first, otherwise=last)


def row_factor(symbol: str, n: str, yield_mode: str) -> Step:
    """jKn. `n` and `yield_mode` are the symbols of the count in a row and of the mode's number, 1 to 4."""
    branches = [(f"{n} ≤ 2", "1")]
    for most, (first, middle, fourth) in list(joints.ROW_FACTORS.items())[1:]:
        within = f"{n} ≤ {most}"
        branches += [(f"{within} かつ {yield_mode} = 1", f"{first}"), (f"{within} かつ {yield_mode} = 4", f"{fourth}")]
        branches.append((within, f"{middle}"))
    return Step(
        symbol,
        "1列の本数による低減係数",
        "Reduction for a row",
        cases(*branches[:-1], otherwise=branches[-1][1]),
        source=f"{AIJ} 表6.9",
        call=f"AIJ_KN({n}, {yield_mode})",
        only_if=f"{n} ≤ {joints.LONGEST_ROW}",
        words=f"1列の本数 {n} と降伏モードから表により求める",
    )


def least_distance(name: str, angle: int = 0) -> tuple[str, str]:
    """The equation and the call of a distance in Table 6.10, for a dowel d loaded at 0° or 90° to the grain."""
    (along, across), _ = joints.DISTANCES[name]
    return f"{across if angle else along:g}·d", f'AIJ_DISTANCE(d, "{name}", {angle})'


def deformation_check(symbol: str, ultimate: str) -> Check:
    """`DEFORMATION` against the end of the joint's curve."""
    return Check(symbol, "終局変形", "Ultimate deformation", f"δ/{ultimate}", f"{AT_ULTIMATE} かつ δ > 0", alone=True)


def least_thickness(bearing: str) -> Step:
    """lλ of a steel dowel of diameter d, in timber whose bearing stiffness has that symbol."""
    equation = f"√(√(4·{MODULUS}·(π·d⁴/64)/({bearing}·d)))"
    return Step("l_λ", "下限厚さ", "Least thickness", equation, "mm", f"{AIJ} 式6.26", 1)


def joint_class(symbol: str, yield_mode: str, puj: str, puw: str) -> Step:
    """JA, JB or JC. The arguments are symbols."""
    equation = cases(
        (f"{yield_mode} = 1 または {puw} < {puj}", '"JC"'), (f"{yield_mode} = 4", '"JA"'), otherwise='"JB"'
    )
    call = f"AIJ_CLASS({yield_mode}, {puj}, {puw})"
    return Step(symbol, "接合種別", "Class of the joint", equation, source=f"{AIJ} 602.1", digits=None, call=call)


def timber_part(symbol: str, ja: str, en: str, strength: str, unit: str = "kN", digits: int = 1) -> Step:
    """A timber joint's reference capacity P0, or a timber member's strength, times `TIMBER_FACTOR`."""
    equation = f"k_w·{strength}"
    call = cases((f"{OWN_FACTOR} または {AT_ULTIMATE}", equation), otherwise=f"AIJ_PA({strength}, {DURATION}, K_m)")
    return Step(symbol, ja, en, equation, unit, f"{AIJ} 式6.2", digits, call if unit == "kN" else "")


def steel_part(symbol: str, ja: str, en: str, strength: str, unit: str = "kN", digits: int = 1) -> Step:
    """A steel part's strength at F (at F/√3 in shear and in a fillet weld), times `STEEL_FACTOR`."""
    return Step(symbol, ja, en, f"k_s·{strength}", unit, f"{LAW} 90条, 96条", digits)


def least_part(
    symbol: str, ja: str, en: str, parts: Sequence[tuple[str, str]], named: str, unit: str = "kN", digits: int = 1
) -> list[Step]:
    """The least of the (symbol, Japanese name) `parts`, and the step `named` that says which it is."""
    symbols = ", ".join(part for part, _ in parts)
    least = Step(symbol, ja, en, f"min({symbols})", unit, digits=digits, result=True)
    names = ", ".join(f'"{name}"' for _, name in parts)
    return [
        least,
        Step(named, f"{ja}の決定要因", "What sets it", f"argmin({symbols}, [{names}])", digits=None),
    ]
