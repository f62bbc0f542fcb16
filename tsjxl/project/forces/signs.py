"""The sign of tension, where a program or the file's own words fix it."""

import re
from collections.abc import Iterable, Mapping, Sequence

from tsjxl._language import tr
from tsjxl.design import Fault
from tsjxl.tables import Row, TableError, folded

_FORCE = r"(?P<force>引っ?張り?|引抜き?|圧縮|tension|tensile|compression|compressive)(?:力|側| forces?)?"
_SIGN = r"(?P<sign>正|負|プラス|マイナス|positive|negative|[+−-])"
# The first form that is found is taken, since "+:引張 -:圧縮" holds "引張 -" too.
_FORMS = (
    re.compile(rf"{_SIGN}(?:の?値)?\)? ?(?:[がはを:=]| in | is | for ) ?{_FORCE}"),
    re.compile(
        rf"{_FORCE} ?(?:[がはを:=(]|is |are |as )? ?{_SIGN}(?=[とでに値側]|の値|方向|\W|$)(?! [^\W\d]*[^\x00-\x7f]$)"
    ),
)


def stated_sign(rows: Iterable[Row]) -> tuple[int, str] | None:
    """That of tension, and the words that give it.

    >>> from tsjxl.tables import Cell
    >>> texts = "※圧縮を正とする", "+:引張 -:圧縮", "N: compression is negative", "引張+せん断", "圧縮負担"
    >>> [found and found[0] for text in texts for found in [stated_sign([Row(1, [Cell(text)])])]]
    [-1, 1, 1, None, None]
    """
    for row in rows:
        if found := next(filter(None, (form.search(folded(row.line)) for form in _FORMS)), None):
            is_tension, is_plus = found["force"][0] in "引t", found["sign"] in ("正", "プラス", "positive", "+")
            return 1 if is_tension == is_plus else -1, row.line
    return None


def conflicts(fixed: Mapping[tuple[int, str], Sequence[str]], stated: int | None) -> list[Fault]:
    """`fixed` has the marks for each sign of tension and what fixes it. If no mark agrees, the table is refused."""
    found = []
    for (sign, source), marks in fixed.items():
        if stated and sign != stated:
            message = tr(
                "by {source} the sign of N is {sign}, and the project's 軸力の符号 says the opposite; "
                "correct it, or turn the sign in the mapping, as in -P",
                source=source,
                sign="引張が正" if sign > 0 else "圧縮が正",
            )
            if all(each != stated for each, _ in fixed):
                raise TableError(message)
            found += [Fault("sign", message, mark, cause=message) for mark in marks]
    return found
