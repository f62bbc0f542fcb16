"""The words of verdicts, as people write them. They serve where a formula rests on no capacity that we know."""

import re
import unicodedata
from functools import lru_cache

from tsjxl.workbook.engine import Shape

_NG = r"(?<![a-z0-9])(?:n[. /]?g(?![a-z0-9]|\s*=\s*\d)\.?|no good|not ok|not good)|不可(?![欠逆能避分視])|不合格|不適"
_OK = r"(?<![a-z0-9])o\.?k(?![a-z0-9])|合格|適合"
_CROSSES = "×✕✖✗✘❌☓╳"
_WORD = re.compile(f"(?P<ng>{_NG})|{_OK}")
# A tally or an all-clear, such as "NG 0件" or "no NG", is not itself an NG.
_NONE_FOLLOWS = re.compile(
    r"\s*(?:の?(?:箇所|項目|部材|接合部|判定|もの)|数|件数|count)?[はが]?\s*[:=]?\s*(?:なし|無し?|ありません|ない$|none|0\s*(?:件|箇所|個|/|$))"
)
_LEGEND = re.compile(rf"(?:{_OK})\s*(?:[/・]|or)\s*(?:{_NG})")
# These are verdicts only on their own or before a remark: 105×105 and "out of plane" are not.
_LONE_NG = re.compile(
    rf"\W*?(?:[{_CROSSES}](?!\s*[0-9a-z])|(?:out|fail|failed|アウト|否)\s*(?:$|[(:!]))|.*[→⇒:]\s*[{_CROSSES}]$"
)
_LONE_OK = re.compile(r"[○◯〇◎✓✔]|(?:可|適|pass|passed)\s*(?:$|\()")
_PLAIN_NG = re.compile(r"(?<![a-z0-9])n[. /]?g(?![a-z0-9])|no good|not ok|not good|不合格")
_ANY_NG = re.compile(rf"(?<![a-z])ng(?![a-z])|[{_CROSSES}]|^(?:out|fail)\b")
_ANY_OK = re.compile(r"(?<![a-z])ok(?![a-z])|[○◯〇◎]")
_ELSEWHERE = re.compile(
    r"対象外|別途|別紙|別添|参照|省略|不要|欠番|該当(?:なし|せず)|同じ|同上|〃|による"
    r"|\b(?:n/?a|see|same as|not (?:applicable|used))\b"
)
_UNIT = re.compile(r"(?:(?<=[(\[])|^(?=..))(k?n(?:[·・/]?m+2?)?|[cm]?m[23]?|tf?|kgf?|%|°|本|個|枚)(?=[)\]]|$)")
# With only these a formula joins or counts, and what it says does not hang on any test.
_UNDECIDING = frozenset(
    ["CONCAT", "CONCATENATE", "COUNT", "COUNTA", "COUNTIF", "COUNTIFS", "SUM", "SUMPRODUCT", "MAX", "MIN", "ROUND"]
)


def folded(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold().strip()


@lru_cache(maxsize=4096)
def says_ok(text: str) -> bool | None:
    """True for an OK, False for an NG, and None for text that is neither.

    >>> [says_ok(text) for text in ("O.K.", "ＮＧ（曲げ）", "1.08 > 1.0 … N.G.", "105×105", "bending")]
    [True, False, False, None, None]
    """
    text = _LEGEND.sub("", folded(text))
    words = list(_WORD.finditer(text))
    for word in words:
        denied = text[: word.start()].endswith("no ") or _NONE_FOLLOWS.match(text, word.end())
        remark_on_ok = not words[0]["ng"] and "(" in text[words[0].end() : word.start()].rpartition(")")[2]
        if word["ng"] and not denied and not remark_on_ok:
            return False
    if _LONE_NG.match(text):
        return False
    return True if words or _LONE_OK.match(text) else None


def is_plain_ng(text: str) -> bool:
    """An NG that can mean nothing else, as × and 不可 can."""
    return says_ok(text) is False and bool(_PLAIN_NG.search(folded(text)))


@lru_cache(maxsize=4096)
def branch_says_ok(text: str) -> bool | None:
    """The same for one branch of a choice, where no legend or dimension can be mistaken for it."""
    if says_ok(text) is False or (_ANY_NG.search(folded(text)) and not _NONE_FOLLOWS.search(folded(text))):
        return False
    return True if says_ok(text) or _ANY_OK.search(folded(text)) else None


def is_bare_verdict(text: str) -> bool:
    """A verdict with no other words, but perhaps its limit, as one is typed into a cell."""
    bare = folded(text).strip("→⇒…・.()!:- ")
    bare = re.sub(r"^[\d\s.<>=≦≧≤≥%…・→⇒∴]+(?=[^\d\s.])", "", bare) if bare[:1] in "<>=≦≧≤≥∴" else bare
    return says_ok(bare) is not None and bool(
        _WORD.fullmatch(bare) or len(bare) == 1 or bare in ("pass", "fail", "out")
    )


def is_filler(value: object) -> bool:
    """Nothing, or a dash or the like that stands for nothing."""
    return not value or (type(value) is str and not folded(value).strip("-‐–—―−ー─/*・. "))


@lru_cache(maxsize=4096)
def has_an_ok(shape: Shape) -> bool:
    return any(map(branch_says_ok, shape.texts))


@lru_cache(maxsize=4096)
def chooses(shape: Shape) -> bool:
    """Whether a formula chooses its text, unlike a heading such as ="NG: "&COUNTIF(…), or =A1."""
    functions = shape.functions - _UNDECIDING
    return bool(functions - {"TEXT"}) or (bool(functions) and any(";" in text for text in shape.texts))


@lru_cache(maxsize=4096)
def offers_verdict(shape: Shape) -> bool:
    """Whether a formula has a verdict among its own words, whatever it gives now."""
    return bool(shape.obstacle or chooses(shape)) and any(says_ok(text) is not None for text in shape.texts)


def sets_aside(text: str) -> bool:
    """Whether words say that a row is not checked here."""
    return bool(_ELSEWHERE.search(folded(text)))


def is_total(label: object) -> bool:
    """Whether a row's label says that it sums its table up."""
    return type(label) is str and bool(
        re.search(r"(?<!設)計$|[件個]数|最大|最小|平均|\b(?:total|sum|max|min|mean|average|count)", folded(label))
    )


@lru_cache(maxsize=4096)
def units_in(label: str) -> frozenset[str]:
    """
    >>> sorted(units_in("Q1 [kN]") | units_in("階高（mm）") | units_in("N") | units_in("X(+)"))
    ['kn', 'mm']
    """
    return frozenset(_UNIT.findall(folded(label)))
