"""An equation as a Japanese calculation prints it. The author's own brackets and spacing are kept.

>>> printed('種類 = "bolt" のとき Σ_above(h_i) + abs(x)\\nそれ以外 "剛"', {"種類": {"ボルト": "bolt"}})
'種類が「ボルト」のとき\\u3000Σ_{j<i} h_j + |x|\\nそれ以外\\u3000剛'
"""

import re
from collections.abc import Callable, Mapping

from tsjxl.equations.parsing import OTHERWISE, WHEN

Words = Mapping[str, Mapping[str, float | str]]  # for the symbol of each choice, its entries and their values

SYMBOL = r"[^\W\d²³⁴](?:[^\W²³⁴]|′)*"
ROUNDED = {"⌈": "（切上げ）", "⌊": "（切捨て）"}
_BRACKET_OR_COMMA = re.compile(r'"[^"]*"|[][(){},]')
_TOKEN = re.compile(rf'"[^"]*"|[\d.]+(?:e-?\d+)?|(?P<name>{SYMBOL})(?:(?P<call>\()|\[\d+\])?')
_NO_SYMBOLS = ("π", "かつ", "または")
_CHOICE = re.compile(rf'(?<![^ (])(?<![+−] )({SYMBOL}) ([=≠]) ("[^"]*"|−?[\d.]+)(?=$|\)| かつ| または)')


def branches(equation: str) -> list[tuple[str, str]]:
    """The condition and the value of each case. The last has no condition."""
    *first, last = equation.split("\n")
    return [*((line.partition(WHEN)[0], line.partition(WHEN)[2]) for line in first), ("", last.removeprefix(OTHERWISE))]


def rewritten(text: str, symbol: Callable[[str], str], call: Callable[[str, list[str], str], str | None]) -> str:
    """`call` gets a function's name, its arguments and the text after it, and gives None to leave the function be."""
    result, position = "", 0
    while found := _TOKEN.search(text, position):
        result += text[position : found.start()]
        position = found.end()
        if found["call"]:
            arguments, end = _arguments(text, position)
            replacement = call(found["name"], arguments, text[end:])
            result += found[0] if replacement is None else replacement
            position = position if replacement is None else end
        else:
            result += symbol(found[0]) if found["name"] and found[0] not in _NO_SYMBOLS else found[0]
    return result + text[position:]


def _arguments(text: str, start: int) -> tuple[list[str], int]:
    """The arguments that begin at `start`, and the position after their closing bracket."""
    arguments, depth = [], 0
    for sign in _BRACKET_OR_COMMA.finditer(text, start):
        if not depth and sign[0] in ",)":
            arguments.append(text[start : sign.start()].strip())
            start = sign.end()
            if sign[0] == ")":
                return arguments, start
        elif len(sign[0]) == 1:
            depth += (sign[0] in "([{") - (sign[0] in ")]}")
    raise SyntaxError(f"a bracket is not closed in {text}")


def rounding_in_words(value: str) -> str:
    whole = re.fullmatch(r"([⌈⌊])([^⌈⌊]*)[⌉⌋]", value)
    return whole[2] + ROUNDED[whole[1]] if whole else value


def printed(equation: str, words: Words) -> str:
    looked_up: list[str] = []

    def value(text: str) -> str:
        return rounding_in_words(_value(text, looked_up))

    *first, (_, last) = branches(equation)
    lines = [f"{_joined(condition(test, words), 'のとき')}\u3000{value(text)}" for test, text in first]
    lines.append(f"それ以外\u3000{value(last)}" if first else value(last))
    if "⌈" in "".join(lines):
        lines.append("⌈ ⌉ は整数への切上げ")
    if looked_up:
        lines.append(_joined(", ".join(dict.fromkeys(looked_up)), "は、表の該当する行の値"))
    return "\n".join(lines)


def condition(text: str, words: Words) -> str:
    if "\n" in text:
        *first, (_, last) = branches(text)
        lines = (f"{_joined(condition(test, words), 'のとき')}\u3000{condition(then, words)}" for test, then in first)
        return "\n".join([*lines, f"それ以外\u3000{condition(last, words)}"])

    def chosen(found: re.Match[str]) -> str:
        symbol, relation, value = found.groups()
        entries = [word for word, code in words.get(symbol, {}).items() if _is(code, value)]
        # A number is kept where it says more than a word, or where several entries share it.
        if value[0] != '"' and (len(entries) != 1 or entries[0] == value):
            return found[0]
        word = entries[0] if entries else value.strip('"')
        return _joined(symbol, f"が「{word}」{'以外' * (relation == '≠')}")

    text = re.sub(rf"({SYMBOL}) = 2·⌈\1/2⌉", lambda found: _joined(found[1], "は偶数"), text)
    text = re.sub(
        rf'LEFT\(({SYMBOL}), \d+\) ([=≠]) "([^"]*)"',
        lambda found: _joined(found[1], f"が「{found[3]}…」{'以外' * (found[2] == '≠')}"),
        text,
    )
    text = _CHOICE.sub(chosen, text)
    for repeated in (
        r"(\S+ ?が)((?:「[^」]*」)+) または \1(?=「[^」]*」(?!以外))",
        r"(\S+ ?が)((?:「[^」]*」)+)以外 かつ \1(?=「[^」]*」以外)",
    ):
        while re.search(repeated, text):
            text = re.sub(repeated, r"\1\2", text)
    text = re.sub(r"\((\S+ ?が(?:「[^」]*」)+)\)", r"\1", text)
    return re.sub(r"(?<=[」外数]) (?=かつ|または)", "", _value(text, []))


def _is(code: float | str, written: str) -> bool:
    if written[0] == '"':
        return code == written.strip('"')
    return code == float(written.replace("−", "-"))


def _joined(text: str, japanese: str) -> str:
    """Latin letters are set apart from the Japanese that follows."""
    return text + " " * (text[-1] < "\u3000") + japanese


def _value(text: str, looked_up: list[str]) -> str:
    def call(name: str, arguments: list[str], after: str) -> str | None:
        first, *others = parts = [_value(argument, looked_up) for argument in arguments]
        match name:
            case "Σ" if others:
                return f"({' + '.join(parts)})" if text != f"Σ({', '.join(arguments)})" else " + ".join(parts)
            case "Σ":
                return f"(Σ{first})" if after[:1] in tuple("²³⁴^") else f"Σ{first}"
            case "Σ_above" | "Σ_below":
                return f"Σ_{{j{'<' if name == 'Σ_above' else '>'}i}} {_of_ply(first, 'j')}"
            case "prev":
                return _of_ply(first, "i−1")
            case "abs":
                return f"|{first}|"
            case "count":
                return f"（{_joined(first, 'の個数')}）"
            case "INDEX" if re.fullmatch(SYMBOL, first):
                looked_up.append(first)
                return first
            case "argmin" | "argmax":
                among = ", ".join(part for part in parts if part[0] != "[")
                return _joined(among, f"のうち{'最小' if name == 'argmin' else '最大'}となるもの")
        return None

    def symbol(name: str) -> str:
        column, _, number = name.removesuffix("]").partition("[")
        return _of_ply(column, number) if number else name

    return rewritten(text, symbol, call).replace('"', "")


def _of_ply(symbol: str, index: str) -> str:
    """`EI_Ai` of another ply than the i-th."""
    letters, _, subscript = symbol.partition("_")
    subscript = subscript.removesuffix("i") + index
    return f"{letters}_{subscript}" if subscript.isalnum() else f"{letters}_{{{subscript}}}"
