"""A message as the document prints it. The terminal's Japanese is polite, and a calculation report's is plain."""

import re

_PLAIN = {
    "ありません": "ない",
    "あります": "ある",
    "しません": "しない",
    "りません": "らない",
    "ません": "ない",
    "してください": "すること",
    "直してください": "直すこと",
    "けてください": "けること",
    "えてください": "えること",
    "ててください": "てること",
    "ってください": "ること",
    "いてください": "くこと",
    "選んでください": "選ぶこと",
    "しました": "した",
    "します": "する",
    "ります": "る",
    "読みます": "読む",
    "読みました": "読んだ",
    "います": "いる",
    "せます": "せる",
    "えます": "える",
    "めます": "める",
    "です": "である",
}
_POLITE = re.compile('"([^"]*)"(?:, (?="))?|「[^」]*」|' + "|".join(sorted(_PLAIN, key=len, reverse=True)))


def in_print(message: str) -> str:
    """What is quoted is the user's own, and only gets Japanese brackets.

    >>> in_print('列 "N です", "Q" を読んでいません。0 と記入してください')
    '列「N です」「Q」を読んでいない。0 と記入すること'
    """
    plain = _POLITE.sub(
        lambda found: _PLAIN.get(found[0], found[0]) if found[1] is None else f"「{found[1]}」", message
    )
    return plain.replace(" 「", "「").replace("」 ", "」")
