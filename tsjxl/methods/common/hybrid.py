"""What the methods of a glulam–steel hybrid member share."""

from tsjxl.calc.steel import MODULUS
from tsjxl.equations import cases
from tsjxl.methods.common import allowable, own_factors
from tsjxl.methods.common.allowable import BY_RULE
from tsjxl.methods.common.lines import INFERRED, STEEL_DENSITY, alike, plate_steel, steel_grades, through
from tsjxl.methods.method import Size, Stiffness
from tsjxl.methods.model import Condition, Grid, Input, Limit, Live, NotChecked, Points, Section, Series, Step, argument

SOURCE = "堀井・坂田・竹内・鈴木・中村 (2004)、日本建築学会構造系論文集 第584号、125–132"
_FITTED = "例の値は実験値への較正値 Fitted to the tests"
_DERIVED = "再誘導 rederived"
MEMBER = "t_s, b_s, h_w, b_w, E_w"
_TESTED_RINGS = range(3, 8)
SHARED = alike("t_s b_s σ_y E_s h_w b_w E_w L k_d K_m K_rc K_rt n K_b m")
SIZES = [
    Size("m", (*range(3, 13), 16, 20, 30, 40)),
    Size("h_w", (28, 35, 45, 60, 76, 90, 105, 120, 150)),
    Size("t_s", (6, 9, 12, 16, 19, 22)),
    Size("b_s", (125, 150, 175, 200, 250, 300)),  # no narrower than the members whose rings were tested
    Size("b_w", (150, 180, 210, 240, 270, 330)),
    steel_grades("σ_y", "SS400", "SM490"),
]
STEEL_WEIGHT, TIMBER_VOLUME = f"t_s·b_s·L·{STEEL_DENSITY}", "2·h_w·b_w·L/10^9"
AXIAL = "E_s·t_s·b_s/10³"  # kN: the load is put into the plate
STIFFNESSES = [Stiffness("EA", AXIAL, "kN"), Stiffness("EI", "EI_p", "kN·m²"), Stiffness("EI_minor", "μ·EI_d", "kN·m²")]


# fmt: off
def member(glulam: float) -> list[Input]:
    return [
        Input("t_s", argument("HYBRID_PCR", "ts"), 6, "図21"),
        Input("b_s", argument("HYBRID_PCR", "bs"), 125, "図21"),
        Input("σ_y", argument("HYBRID_PCR", "fy"), "SM490", "試験体の鋼種", names=plate_steel("t_s")),
        Input("E_s", argument("HYBRID_PCR", "es"), MODULUS),
        Input("h_w", argument("HYBRID_PCR", "hw"), glulam, "図21"),
        Input("b_w", argument("HYBRID_PCR", "bw"), 150, "図21"),
        Input("E_w", argument("HYBRID_PCR", "ew"), 6000, "表1"),
        Input("L", argument("HYBRID_PCR", "length"), 2400, INFERRED, example_note="例の値は試験体の耐力比から推定"),
    ]


def rings(example: int, load: str) -> list[Input | Step]:
    """The fewest comes from the table of `by_ring_count`."""
    enough = ((f"{load} ≤ allowed[{row}]", f"{count}") for row, count in enumerate(_TESTED_RINGS, 1))
    return [
        Input("K_rc", argument("HYBRID_K", "k_rc"), 36, "較正 fitted", example_note=_FITTED),
        Input("K_rt", argument("HYBRID_K", "k_rt"), 36, "較正 fitted", example_note=_FITTED),
        Input("n", argument("HYBRID_K", "bolts"), 0, "式(21)"),
        Input("K_b", argument("HYBRID_K", "k_b"), 0, "較正 fitted", example_note=_FITTED),
        Input("m", argument("HYBRID_K", "rings"), example, "式(21)"),
        Step("m_req", "シアリングの必要数", "Fewest rings", cases(*enough, otherwise='"7 でも不足"'), digits=0,
             result=True,
             words=f"許容耐力が {load} 以上となる最小の数。実験の範囲（3～7）から、後掲の表により選ぶ"),
    ]


_SLIP = "√(K·α)·{length}/2"
# 1 − sech x is written as tanh x · tanh(x/2), which loses no digits near K = 0.
MU = cases(("K = 0", "1"), otherwise="EI_i/{EI_d + 2·(EI_i − EI_d)·tanh(x)·tanh(x/2)/x²}")
_JOINT_STIFFNESS = "{(m − 1)·K_rc + K_rt + n·K_b}·10³/L"
_SECTION = [
    Step("A_w", "集成材1枚の断面積", "Area of one glulam", "h_w·b_w", "mm²", "式(3)", 0),
    Step("e", "集成材の重心間距離", "Between the glulams' centres", "h_w + t_s", "mm", "式(3)", 1),
    Step("EI_d", "別々とみなした曲げ剛性", "Stiffness, glulams apart", "(2·E_w·b_w·h_w³/12 + E_s·b_s·t_s³/12)/10^9",
         "kN·m²", "式(3)", call=f"HYBRID_EI_D({MEMBER}, E_s)"),
    Step("EI_i", "一体とみなした曲げ剛性", "Stiffness, glulams as one", "EI_d + (E_w·A_w·e²/2)/10^9", "kN·m²", "式(3)",
         call=f"HYBRID_EI_I({MEMBER}, E_s)"),
    Step("K", "単位長さあたりのせん断剛性", "Joint stiffness a unit length",
         cases(("m = 0", "n·K_b·10³/L"), otherwise=_JOINT_STIFFNESS), "N/mm/mm", "式(21)",
         call="HYBRID_K(L, m, K_rc, K_rt, n, K_b)"),
    Step("α", "すべりの係数", "Slip coefficient", "EI_i/(EI_d·E_w·A_w)", "1/N", f"式(11)\n{_DERIVED}", -3),
]
IN_PLANE = Step("EI_p", "鋼板面内の曲げ剛性", "Stiffness in the plate's plane",
                "(E_s·t_s·b_s³ + 2·E_w·h_w·b_w³)/12/10^9", "kN·m²", "すべりなし\nno slip")


def stiffness(length: str) -> list[Step]:
    """`length` is the symbol of the length that buckles in one half wave."""
    return [
        *_SECTION,
        Step("x", "無次元化した接合剛性", "Joint stiffness, without dimension", _SLIP.format(length=length),
             source="式(15)", digits=3),
        Step("μ", "等価曲げ剛性係数", "Stiffness factor", MU, source=f"式(15), (16)\n{_DERIVED}", digits=4,
             call=f"HYBRID_MU({MEMBER}, {length}, K, E_s)", result=True),
        IN_PLANE,
    ]


_LOADED = f"{MEMBER}, L, K, 1"
SHARES = Section("鋼板面外の等分布荷重（中央 1 kN·m）によるすべりと負担（参考）", "Slip and shares, a unit moment", [
    Step("Q_w", "中央の集成材1枚の軸力", "Force in a glulam, at mid-span", "(1 − 1/μ)·10³/e", "kN", "式(10), (13)",
         call=f"HYBRID_GLULAM_FORCE({_LOADED}, L/2, E_s)"),
    Step("M_w", "中央の集成材1枚の曲げモーメント", "Moment in a glulam, at mid-span",
         "(E_w·b_w·h_w³/12)/(μ·EI_d·10^9)", "kN·m", "式(12)", 3, call=f"HYBRID_MW({_LOADED}, L/2, E_s)"),
    Step("M_s", "中央の鋼板の曲げモーメント", "Moment in the plate, at mid-span", "(E_s·b_s·t_s³/12)/(μ·EI_d·10^9)",
         "kN·m", "式(12)", 4, call=f"HYBRID_MS({_LOADED}, L/2, E_s)"),
    Step("σ_w", "中央の集成材の外縁の応力度", "Stress at a glulam's outer face",
         "Q_w·10³/A_w + M_w·10^6/(b_w·h_w²/6)", "N/mm²", "式(9), (12)",
         call=f"HYBRID_GLULAM_STRESS({_LOADED}, L/2, E_s)"),
    Step("s", "材端のすべり", "Slip at the end",
         cases(("x < 0.001", "e·L/(6·EI_d·10³)"), otherwise="e·L·(x − tanh(x))/(2·x³·EI_d·10³)"), "mm", "式(7), (8)", 3,
         call=f"HYBRID_SLIP({_LOADED}, 0, E_s)"),
    Step("q_s", "材端の片面のせん断流", "Shear flow on each face, at the end", "K·s", "N/mm", "式(7)",
         call=f"HYBRID_SHEAR_FLOW({_LOADED}, 0, E_s)"),
    Step("Q_r", "材端のシアリング1個のせん断力", "Force on one end ring", "K_rc·s", "kN", "式(7), (8)",
         call=f"HYBRID_RING_FORCE({_LOADED}, K_rc, E_s)", used_if="m > 0"),
    Step("K_h", "鋼板面外のばね剛性", "Stiffness against a load across the plate", "384·μ·EI_d·10^6/(5·L³)", "kN/mm",
         "5.2 節", 3, call=f"HYBRID_KH({MEMBER}, L, K, E_s)"),
])
HELD = Limit("鋼板の幅", "Width of the plate", "b_s ≤ b_w", "鋼板が集成材より広く、縁が拘束されない")
STIFF = Limit("接合剛性", "Joint stiffness", "K ≤ 1000", "K が試験体の約10倍以上")
REMARKS = [
    own_factors.note("この部材の座屈に適用できる規定を確認できていない",
                  "No rule that we could read covers this member's buckling"),
    *allowable.BASIS_NOTES,
    Condition("許容耐力の算定では、鋼板の降伏応力度を基準強度 F とする。",
              "For an allowable load, the plate's yield stress is its F.", BY_RULE),
    Condition("シアリングは等間隔に、材の両端を含めて配置し、ボルトで2枚の集成材を鋼板に締め付ける。力は鋼板に加える。",
              "The rings are evenly spaced with one at each end, and bolts hold both glulams to the plate. The load is "
              "put into the plate."),
    Condition("シアリングの剛性は、使用する接合の実験による。",
              "The ring stiffness comes from tests of the joint that is used."),
    Condition("Krc = 36 kN/mm は、論文の全体座屈の実験9体（2/5 縮尺）に合わせた較正値であり、実測値ではない。",
              "Krc = 36 kN/mm is fitted to the paper's nine tests that buckled overall, at 2/5 scale. It was not "
              "measured.", "K_rc = 36"),
    NotChecked("シアリング、その溶接、集成材のめり込みと割裂の耐力。",
               "The strength of the rings and their welds, and the glulam's bearing and splitting around them."),
    NotChecked("この計算での軸力と曲げの組合せ（論文の範囲外）、鋼板の面外に加わる荷重、"
               "圧縮と曲げでのボルト孔による断面欠損、材端の接合部。",
               "Axial force with bending in this calculation, which the paper does not cover; loads across the "
               "plate; the bolt holes in compression and bending; the end connections."),
]


def by_ring_count(length: str, strength: str, heading: str, equation: str, allowed: str, unit: str, digits: int
                  ) -> Section:
    """`equation` gives the strength that depends on the rings from μ′, and `allowed` the capacity from that."""
    row = [Live(_JOINT_STIFFNESS.replace("m", "m′")), Live(_SLIP.format(length=length).replace("K", "K_j"), 3),
           Live(MU.replace("K", "K_j").replace("x", "x′"), 4), Live(equation, digits), Live(allowed, digits)]
    grid = Grid([["m", "K [N/mm/mm]", "x", "μ", f"{heading} {strength} [{unit}]", f"許容耐力 [{unit}]"]],
                [[Live(f"{count}", 0), *row] for count in _TESTED_RINGS], (1, 2, 2, 3, 2, 2),
                {"m′": 0, "K_j": 1, "x′": 2, "μ′": 3, "strength": 4, "allowed": 5})
    return Section("シアリングの数と許容耐力（参考）", "Capacity by number of rings, for reference", [grid])


def slenderness(length: str) -> list[Step]:
    return [
        Step(f"λ_{kind}", f"{ja}とみなした細長比", f"Slenderness, glulams {en}", f"{length}/({depth}/√12)",
             source=f"表7\n{INFERRED}", digits=0, call=f"HYBRID_LAMBDA_{kind.upper()}(t_s, h_w, {length})")
        for kind, ja, en, depth in (("d", "別々", "apart", "h_w"), ("i", "一体", "as one", "(t_s + 2·h_w)"))
    ]


def proportions(ratio: str, span: tuple[float, float]) -> Limit:
    return Limit("部材のプロポーション", "Proportions of the member", f"{span[0]} ≤ {ratio} ≤ {span[1]}",
                 "部材のプロポーションが試験体の範囲外")


def against_stiffness(length: str, name: str, capacity: str, lower: str, upper: str, dot: str) -> list[Series]:
    reach = "max(3·K, 200/(α·L²))"  # far enough to show the curve level off
    sweep = Points({"j": [(n / 20) ** 2 for n in range(21)], "K′": f"j·{reach}",
                    "x": _SLIP.format(length=length).replace("K", "K′"), "μ": MU.replace("K", "K′"),
                    "capacity": capacity})
    return [
        Series(name, "K′", "capacity", sweep),
        through(f"{upper.replace('_cr', 'cr-')} 一体", "other bound", (0, upper), (reach, upper)),
        through(f"{lower.replace('_cr', 'cr-')} 別々", "bound", (0, lower), (reach, lower)),
        through("本部材 This member", "dot", ("K", dot)),
    ]
