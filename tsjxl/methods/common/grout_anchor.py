"""What the grout joint's sheets say alike: their source, and the anchor."""

from tsjxl.calc.standards import law
from tsjxl.calc.steel import BARS
from tsjxl.equations import cases
from tsjxl.methods.common.allowable import AT_ULTIMATE, IN_LONG_TERM, LAW, OWN_FACTOR
from tsjxl.methods.common.lines import names_for
from tsjxl.methods.model import DURATION, NotChecked, Step

SOURCE = "事業報告書 第5章「性能確認実験と設計用特性の設定」（書名・発行者は不詳）"
ANCHOR_D = names_for("STEEL_BAR_D")
ANCHOR_FU, ANCHOR_MAX = names_for("STEEL_FU", "ABR", "SD"), names_for("STEEL_FU_MAX", "ABR", "SD")
BOLT_SIZES, REBAR_SIZES = ([name for name in BARS if name.startswith(kind)] for kind in "MD")
UPPER_BOUND_HINT = "リストにない鋼種は、上限値を数値で入力します。For a grade that is not listed, type the number."
ANCHORAGE = NotChecked(
    "基礎・梁側のアンカーの定着（コーン状破壊、付着、定着板、梁の金物）",
    "The anchor's hold in the foundation or beam: cone failure, bond, its plate, or the beam's fitting",
)
WITH_SHEAR = NotChecked("軸力とせん断力が同時に働く場合の相互作用", "Interaction of axial force with shear")


def is_a_listed_rebar(d: str) -> str:
    """The condition that the symbol `d` is the diameter of one of the D sizes."""
    return " または ".join(f"{d} = {bar.d:g}" for name, bar in BARS.items() if name.startswith("D"))


def allowable_load(area: str, hardens: str) -> Step:
    """T_a3, from `allowable_stress` on the symbol `area`, and the rupture load T_3.

    An anchor is meant to yield. So at 終局 one that the tests took to its peak, as `hardens` says, counts up to that.
    """
    equation = cases(
        (OWN_FACTOR, f"min(k_d·T_3, f_t·{area}/10³)"),
        (f"{AT_ULTIMATE} かつ {hardens}", f"σ_u·{area}/10³"),
        otherwise=f"f_t·{area}/10³",
    )
    return Step("T_a3", "アンカーの許容耐力", "Allowable load of the anchor", equation, "kN", f"{LAW} 90条, 96条", 1)


def allowable_stress(bolt: str, d: str) -> Step:
    """f_t of an anchor whose F is σ_y and whose diameter is `d`, and which is a bolt if that condition holds.

    The engineer's own k_d multiplies the rupture load, and this is then the yield stress that caps the result.
    """
    equation = cases(
        (OWN_FACTOR, "σ_y"),
        (bolt, "k_s·σ_y"),
        (f"({IN_LONG_TERM}) かつ {d} ≤ {law.THICKEST_FINE_BAR}", f"min(k_s·σ_y, {law.LONG_TERM_CAP['fine']})"),
        (IN_LONG_TERM, f"min(k_s·σ_y, {law.LONG_TERM_CAP['thick']})"),
        otherwise="σ_y",
    )
    ja, en = "アンカーの許容引張応力度", "Allowable stress of the anchor"
    by_law = (bolt, f"BSL_BOLT(σ_y, {DURATION})")
    call = cases((OWN_FACTOR, "σ_y"), by_law, otherwise=f"BSL_REBAR(σ_y, {DURATION}, {d})")
    return Step("f_t", ja, en, equation, "N/mm²", f"{LAW} 90条, 96条", 1, call)
