"""A panel's layup, chosen by name or typed ply by ply, and its section values."""

from tsjxl.calc import Choice
from tsjxl.calc.clt import layups
from tsjxl.equations import cases
from tsjxl.methods.common.lines import names_for
from tsjxl.methods.model import OWN_NUMBERS, Block, Input, Limit, Note, Plies, PlySteps, Section, Step, argument

MOST_PLIES = 9
COLUMNS = ("h_i", "E_pi", "θ_i")
LAYUP = ", ".join(COLUMNS)
_PATTERN = 'LEFT(構成, 3) = "JAS"'
_OWN = f'構成 = "{OWN_NUMBERS}"'
_GRAINS = {"0": 0, "90": 90}


def _listed(name: str) -> list[tuple[str, str, str]]:
    """The thickness, modulus and grain of each ply, as equations: a JAS pattern has only its grains."""
    listed = layups.LAYUPS[name]
    outer, inner = 2000, 1000  # they only tell the outer layers from the inner
    moduli = layups.moduli(name, outer, inner)
    return [
        (
            f"{listed.ply or 'h_0'}",
            f"{listed.outer_e or 'E_out'}" if modulus == outer else f"{listed.inner_e or 'E_in'}",
            "90 − θ" if grain else "θ",
        )
        for modulus, grain in zip(moduli, listed.directions, strict=True)
    ]


# fmt: off
def layup_inputs(example: str, axis: Input, *, moduli: bool) -> list[Block]:
    """`axis` is the input θ, the angle between the load or span and the plies at the face."""
    pattern = example.startswith("JAS")
    laminae = names_for("CLT_LAMINA_E")
    columns = [
        Input("h_i", argument("CLT_EI", "t"), ()),
        Input("E_pi", argument("CLT_EI", "e", en="Modulus along its grain"), (), names=laminae),
        Input("θ_i", argument("CLT_EI", "direction", ja="応力に対する繊維方向", en="Grain, to the stress"), (),
              words=_GRAINS),
    ]
    kept = slice(None, None, 1 if moduli else 2)
    return [
        Input("構成", Choice("Layup", "層構成"), example, "表5.2.1, 5.2.2\nJAS 3079" if moduli else "JAS 3079",
              hint=f"名称を選ぶか、「{OWN_NUMBERS}」として下の表に入力します。A name, or own plies in the table below.",
              words={name: name for name in (*layups.LAYUPS, OWN_NUMBERS)}),
        axis,
        Input("h_0", argument("CLT_LAYUP_T", "ply"), 30 if pattern else None, used_if=_PATTERN),
        *(Input(f"E_{symbol}", argument("CLT_LAYUP_E", name), None, note="等級名のときは表5.2.3 の値", names=laminae,
                used_if=_PATTERN)
          for symbol, name in (("out", "outer_e"), ("in", "inner_e")) if moduli),
        Plies(columns[kept], MOST_PLIES, _OWN, "構成",
              {name: [ply[kept] for ply in _listed(name)] for name in layups.LAYUPS}),
    ]


def axis_input(example: str, ja: str, en: str, words: dict[str, int]) -> Input:
    return Input("θ", argument("CLT_LAYUP_DIRECTION", "axis", ja=ja, en=en), example,
                 used_if=f'構成 ≠ "{OWN_NUMBERS}"', words=words)


def panel_inputs() -> list[Block]:
    axis = axis_input("強軸", "応力の方向", "Strong or weak axis", {"強軸": 0, "弱軸": 90})
    return layup_inputs("L70-150-5", axis, moduli=True)


_PLY_STEPS = [
    Step("E_i", "応力方向のヤング係数", "Modulus along the stress", cases(("θ_i = 0", "E_pi"), otherwise="0"), "N/mm²",
         "表5.2.1", 0),
    Step("x_i", "上面から層の中心までの距離", "Depth of the ply's centre", "Σ_above(h_i) + h_i/2", "mm", "表5.2.1"),
    Step("EA_i", "軸剛性", "Axial stiffness", "E_i·b·h_i/10^6", "MN", "式5.2.1", 1),
    Step("ES_i", "上面まわりの一次モーメント", "First moment about the top face", "EA_i·x_i", "kN·m", "表5.2.1", 0),
    Step("EI_Ai", "層自身の曲げ剛性", "The ply's own stiffness", "EA_i·h_i²/12/10³", "kN·m²", "式5.2.1", 1),
    Step("EI_Bi", "中立軸まわりの付加剛性", "Parallel-axis stiffness", "EA_i·(x_i − x_n)²/10³", "kN·m²", "式5.2.1", 1),
    Step("w_i", "層の区分（0.5 は有効な最外層）", "1 inside, 0.5 at a working face",
         cases(("Σ_above(E_i) > 0 かつ Σ_below(E_i) > 0", "1"), ("E_i > 0", "0.5"), otherwise="0"), source="式5.2.2",
         digits=1),
    Step("Ey_i", "ヤング係数 × 縁までの距離", "Modulus times the farther edge", "E_i·(abs(x_i − x_n) + h_i/2)/10³",
         "kN/mm", "式5.2.6", 1),
    Step("Ey_si", "同、最外層のみ", "The same, at the faces only", cases(("w_i = 0.5", "Ey_i"), otherwise="0"), "kN/mm",
         "式5.2.6", 1),
    Step("E_si", "有効な最外層のヤング係数", "Modulus, at the working faces only",
         cases(("w_i = 0.5", "E_i"), otherwise="0"), "N/mm²", digits=0),
    Step("c_i", "連続する直交層", "1 where cross plies are adjacent",
         cases(("w_i = 1 かつ θ_i + prev(θ_i) = 180", "1"), otherwise="0"), source="5.2.2.2", digits=0),
]
WORKING_THICKNESS = Step("h_wi", "有効な厚さ", "Working thickness", cases(("w_i > 0", "h_i"), otherwise="0"), "mm",
                         "式5.2.10", 1)
FACE_GOVERNS = Limit("最大の曲げ応力度の位置", "Place of the highest bending stress", "max(Ey_i) ≤ max(Ey_si)",
                     "内層の曲げ応力度が表層を上回る（式5.2.6 は表層のみ）")


def section() -> list[Section]:
    return [
        Section("各層の曲げ剛性", "Each ply in bending", [
            PlySteps(COLUMNS, _PLY_STEPS),
            Note("表5.2.1 と同じく、直交層は E = 0 とし、表面の直交層は無視する。",
                 "As in Table 5.2.1, cross plies have E = 0 and those at a face are left out."),
        ]),
        Section("曲げの断面性能", "Section values in bending", [
            Step("x_n", "上面から中立軸までの距離", "Depth of the neutral axis", "Σ(ES_i)/Σ(EA_i)", "mm", "表5.2.1"),
            Step("EI_eff", "有効曲げ剛性", "Bending stiffness", "Σ(EI_Ai) + Σ(EI_Bi)", "kN·m²", "式5.2.1", 1,
                 call=f"CLT_EI({LAYUP}, b)", result=True),
            Step("Z_eff", "有効断面係数", "Section modulus", "EI_eff·10^6/max(Ey_si)", "mm³", "式5.2.6", 0,
                 call=f"CLT_ZEFF({LAYUP}, b)"),
        ]),
    ]
