"""What a CLT panel's strength rests on: the legal value on the gross section, or the report's laminae."""

from dataclasses import replace

from tsjxl.calc import Number
from tsjxl.calc.clt.laminae import LAMINAE
from tsjxl.calc.clt.layups import LAYUPS
from tsjxl.equations import cases
from tsjxl.methods.common import allowable, layup, own_factors
from tsjxl.methods.common.layup import LAYUP
from tsjxl.methods.common.lines import alike, choice, names_for
from tsjxl.methods.method import Size
from tsjxl.methods.model import Block, Condition, Input, Limit, Note, Step, argument

SOURCE = "報告書 第5章「構造設計に用いる CLT・接合部の構造特性に関する検討」（書名は不詳）"

_ROUTES = ("ラミナ（研究値）", "告示の基準強度")
RESEARCH, LEGAL = (f'根拠 = "{route}"' for route in _ROUTES)
SHARED = alike("構成 θ h_0 E_out E_in b 根拠 F_b F_bk k_d K_m c_L c_S")
GRADED = {"構成": "layup", "E_out": "e_out", "E_in": "e_in", "根拠": "route", "F_bk": "fb_out"}
# A legal strength belongs to one layup. A research panel keeps its laminae.
SIZES = [
    Size(
        "構成",
        [name for name in LAYUPS if name.startswith(family)],
        f'{RESEARCH} かつ LEFT(構成, {len(family)}) = "{family}"',
    )
    for family in dict.fromkeys(listed.family for listed in LAYUPS.values())
]
NOTICE = "平13国交告1024"
_ABOVE_THE_TABLE = 10_000  # N/mm², where the next grade would begin
_BY_LAMINAE = f"{RESEARCH} または E_f < {_ABOVE_THE_TABLE}"  # on the legal route, the grade's own strength is a cap

# fmt: off
WIDTH = Input("b", argument("CLT_EI", "width"), 1000)
ROUTE = choice("根拠", "強度の根拠", "Basis of the strengths", *_ROUTES)
LAMINA_IN_BENDING = Input("F_b", argument("CLT_MB", "fb"), "L70", "表5.2.3",
                          "等級名のときは、表層ラミナの曲げ強さの下限値", names_for("CLT_LAMINA_FB"), used_if=RESEARCH)


def legal(symbol: str, ja: str, en: str, most: float = 100) -> Input:
    quantity = Number(f"Legal strength in {en}", f"{ja}の基準強度", "N/mm²", 0.05, most)
    return Input(symbol, quantity, None, note="この層構成と軸方向の値（全断面に対して）", used_if=LEGAL)


def factors(ja: str, en: str, example: str) -> list[Input]:
    """`ja` and `en` name what the engineer's own k_d multiplies."""
    return [*allowable.basis(ja, en, example=example), *own_factors.inputs("パネルの強さ", "the panel")]


def of_the_working_face(symbol: str, ja: str, en: str, field: str) -> Step:
    """The input `symbol`, held to the highest grade whose modulus the outermost working plies reach."""
    *higher, lowest = reversed(LAMINAE.values())
    graded = ((f"E_f ≥ {grade.e}", f"min({symbol}, {getattr(grade, field):g})") for grade in higher)
    equation = cases((f"E_f ≥ {_ABOVE_THE_TABLE}", symbol), *graded,
                     otherwise=f"min({symbol}, {getattr(lowest, field):g})")
    return Step(f"{symbol}e", f"有効な最外層の{ja}強度", f"{en} strength of the working face", equation, "N/mm²",
                "表5.2.3",
                1, words=f"E_f に見合うラミナ等級の下限値。研究値では {symbol} 以下")


BENDING: list[Block] = [
    Step("E_f", "最外層のヤング係数（低い方）", "Modulus of the softer working face",
         cases(("Σ(w_i) ≥ 1", "Σ(E_si) − max(E_si)"), otherwise="max(E_si)"), "N/mm²", digits=0),
    replace(of_the_working_face("F_b", "曲げ", "Bending", "fb"), used_if=_BY_LAMINAE),
    Step("M_b", "面外曲げ強さ（ラミナから）", "Bending strength, from the laminae", "F_be·Z_eff/10^6", "kN·m",
         "式5.2.5",
         call=f"CLT_MB({LAYUP}, F_be, b)", used_if=_BY_LAMINAE),
    Step("M_k", "面外曲げ強さ（基準強度から）", "Bending strength, from the legal value", "F_bk·(b·Σ(h_i)²/6)/10^6",
         "kN·m",
         "全断面", used_if=LEGAL),
    Step("M_u", "面外曲げ強さ（採用値）", "Bending strength used", cases((LEGAL, "min(M_k, M_b)"), otherwise="M_b"),
         "kN·m",
         result=True),
]
CAVEAT = Note("強度は研究値であり、法令に基づく検定には用いない。",
              "The strengths are research values, not legal ones.", RESEARCH)
FACTOR = own_factors.factor("パネルの強さ", "the panel")
REMARKS: list[Block] = [
    layup.FACE_GOVERNS,
    Limit("ラミナの等級", "Grade of the laminae", f"E_f ≥ {min(grade.e for grade in LAMINAE.values())}",
          "有効な最外層が L30 に満たない"),
    Limit("基準強度の妥当性", "The legal strength suits this axis", "M_k ≤ M_b",
          "基準強度がラミナによる強さを超える。軸と層構成の取違えの疑い", LEGAL),
    own_factors.note(f"CLT の許容応力度の告示（{NOTICE}）は確認できていない",
                  "The notice on CLT's allowable stresses was not read"),
    *allowable.BASIS_NOTES,
    Condition("強度は報告書のラミナ強度による研究値であり、告示の基準強度より高いと考えられる。法令に基づく検定には用いない。",
              "The strengths are research values from the report's laminae, and probably above the legal ones. They "
              "are not for a check under the law.", RESEARCH),
    Condition(f"基準強度は、この層構成、強度等級、軸について{NOTICE}号が定める値とする。",
              "The legal strengths are the notice's for this layup, grade and axis.", LEGAL),
]
