"""The factor on a member for which no rule could be read: the engineer gives it, for the long and the short term."""

from dataclasses import replace

from tsjxl.calc.standards.conditions import LONG, MEDIUM_LONG, MEDIUM_SHORT, SHORT
from tsjxl.equations import cases
from tsjxl.methods.common.allowable import AT_ULTIMATE, LAW
from tsjxl.methods.common.lines import EXAMPLE
from tsjxl.methods.model import DURATION, Input, Note, Step, argument


def _in(*terms: str) -> str:
    return " または ".join(f'{DURATION} = "{term}"' for term in terms)


BY_TERM = _in(LONG, MEDIUM_LONG, MEDIUM_SHORT, SHORT)
_FACTOR = argument("CLT_SPAN_RATIO", "factor")


# fmt: off
def inputs(ja: str, en: str) -> list[Input]:
    """Both are read under every term, so that one filled sheet serves them all."""
    return [
        Input(symbol, replace(_FACTOR, ja=f"{ja}の係数（{term}）", en=f"On {en}, {word} term"), example,
              EXAMPLE, "設計者が定める", used_if=BY_TERM, example_note=f"例の値は{LAW} 89条の木材の {share}")
        for symbol, term, word, example, share in (("c_L", LONG, "long", 0.366, "1.1/3"),
                                                   ("c_S", SHORT, "short", 0.666, "2/3"))
    ]


def factor(ja: str, en: str) -> Step:
    equation = cases((_in(LONG), "c_L·K_m"), (_in(MEDIUM_LONG), "min(1.3·c_L, c_S)·K_m"),
                     (_in(MEDIUM_SHORT), "0.8·c_S·K_m"), (_in(SHORT), "c_S·K_m"), (AT_ULTIMATE, "K_m"),
                     otherwise="k_d·K_m")
    return Step("k_t", f"{ja}の係数", f"Factor on {en}", equation, source=f"積雪時は{LAW}\n89条を準用", digits=3)


def note(ja: str, en: str) -> Note:
    """`ja` and `en` say why no rule applies."""
    return Note(f"{ja}ため、係数 cL、cS は設計者が定める。",
                f"{en}, so the factors cL and cS are for the engineer to set.", BY_TERM)
