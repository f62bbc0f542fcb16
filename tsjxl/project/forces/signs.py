"""The sign of tension, where a program or the file's own words fix it."""

import re
from collections.abc import Iterable, Mapping, Sequence

from tsjxl._language import tr
from tsjxl.design import Fault
from tsjxl.tables import Row, TableError, folded

_FORCE = r"(?P<force>引っ?張り?|引抜き?|圧縮|tension|tensile|compression|compressive)(?:力|側| forces?)?"
_SIGN = r"(?P<sign>正|負|プラス|マイナス|positive|negative|[+−-])"
_PLUS = r"(?<![^\s(:,、※])(?P<sign>\+)\)? ?"
# The earliest is taken, since "+:引張 -:圧縮" holds "引張 -" too.
_FORMS = (
    re.compile(rf"{_SIGN}(?:の?値)?\)? ?(?:[がはを:=]| in | is | for ) ?{_FORCE}"),
    re.compile(_PLUS + _FORCE),
    re.compile(rf"{_FORCE}(?! [+−-] \w) ?(?:[がはを:=(]|is |are |as )? ?{_SIGN}(?=[とでに値側]|の値|方向|\W|$)"),
)


def stated_sign(rows: Iterable[Row]) -> tuple[int, str] | None:
    """That of tension, and the words that give it.

    >>> from tsjxl.tables import Cell
    >>> texts = "※圧縮を正とする", "+:引張 -:圧縮", "(+)引張 (-)圧縮", "compression is negative"
    >>> texts += "引張+せん断", "せん断+引張", "圧縮負担", "圧縮 - A棟"
    >>> [found and found[0] for text in texts for found in [stated_sign([Row(1, [Cell(text)])])]]
    [-1, 1, 1, 1, None, None, None, None]
    """
    for row in rows:
        if matches := [found for form in _FORMS if (found := form.search(folded(row.line)))]:
            found = min(matches, key=lambda each: each.start())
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
