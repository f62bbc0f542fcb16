"""The formulas that keep a failed calculation from passing: the guard of each input, verdicts and warnings.

They are the same in both editions. Every other formula reads an input through its guard, so a blank never becomes
zero or a function's default.
"""

from collections.abc import Iterator, Sequence

from tsjxl.calc import Choice, Number, Quantity, Text
from tsjxl.calc.steel import THICKEST_AT_FULL_STRENGTH
from tsjxl.equations import NOT_APPLICABLE, WHEN, calls_in
from tsjxl.functions import CATALOGUE
from tsjxl.methods import Check, Input, Limit, Names, Step
from tsjxl.sheets.equations import Place, Scope, formula, literal
from tsjxl.sheets.look_ups import array, tabulated

# `tsjxl check` reports the texts that begin with these two.
WARNING, INPUT_ERROR = "警告", "入力エラー"
NOT_CALCULATED = "NG 計算不能"
ONLY_WITH_FUNCTIONS = "関数版のみ"
NO_PLY = "–"
EXAMPLE = "例示値 Example only"
IN_RANGE = "範囲内 In range"
_MOST_NESTED = 32  # IFs for a choice. Excel nests 64, and the guard adds its own.


def guarded(entry: Input, cell: Place, scope: Scope, *, plain: bool) -> str:
    """The value that an input stands for, or an error."""
    typed = Scope({"": cell}).reference("")
    if isinstance(entry.quantity, Choice):
        value = _chosen(entry, entry.quantity, typed)
    elif isinstance(entry.quantity, Text):
        value = f'IF(TRIM(SUBSTITUTE({typed}&"","\u3000",""))="",#VALUE!,{typed}&"")'
    else:
        otherwise = _looked_up(entry.names, typed, scope, plain) if entry.names else "#VALUE!"
        value = f"IF(ISNUMBER({typed}),IF({within_limits(entry.quantity, typed)},{typed},#NUM!),{otherwise})"
    if entry.only_if:
        # Another input's error is reported beside that input, and spreads from there.
        condition = _condition_on(entry.symbol, value if entry.names else typed, entry.only_if, scope)
        value = f"IF(IFERROR({condition},TRUE),{value},#NUM!)"
    value = f"IF(ISLOGICAL({typed}),#VALUE!,{value})"  # to LibreOffice TRUE is also the number 1
    if entry.used_if:
        return f"IF(IFERROR({formula(entry.used_if, scope)},FALSE),{value},{literal(NOT_APPLICABLE)})"
    return value


def is_coded(entry: Input) -> bool:
    """Whether a choice's values mean nothing to a reader, as "bolt" does, unlike an angle."""
    words = entry.choices if isinstance(entry.quantity, Choice) else {}
    in_words = entry.symbol[:1] > "\u3000" or any(isinstance(value, str) for value in words.values())
    return in_words and any(word != str(value) for word, value in words.items())


def chosen_word(entry: Input, value: str) -> str:
    words = {code: word for word, code in reversed(list(entry.choices.items()))}
    return (
        "".join(f"IF({value}={literal(code)},{literal(word)}," for code, word in words.items())
        + value
        + ")" * len(words)
    )


def _if_it_applies(condition: str, value: str, scope: Scope) -> str:
    return f"IF({formula(condition, scope)},{value},{literal(NOT_APPLICABLE)})" if condition else value


def _condition_on(symbol: str, value: str, condition: str, scope: Scope) -> str:
    """A cell cannot refer to itself, so the formula `value` stands for `symbol`."""
    marked = Scope({**scope.places, symbol: Place(2**20 - 1, 0)}, scope.within)
    return formula(condition, marked).replace(marked.reference(symbol), value)


def within_limits(quantity: Quantity, cell: str) -> str:
    assert isinstance(quantity, Number)
    whole = f",{cell}=INT({cell})" if quantity.whole else ""
    test = f"AND({cell}>={literal(quantity.low)},{cell}<={literal(quantity.high)}{whole})"
    return f"OR({cell}=0,{test})" if quantity.or_zero else test


def _is_one_of(cell: str, words: Sequence[str]) -> str:
    # As text, since an empty cell equals 0.
    return "OR(" + ",".join(f'{cell}&""={literal(word)}' for word in words) + ")"


def _chosen(entry: Input, quantity: Choice, cell: str) -> str:
    spellings: dict[float | str, list[str]] = {}
    for word, value in entry.choices.items():
        spellings.setdefault(value, []).append(word)
    for value, words in quantity.options:
        known = spellings.get(value, [])
        known += [word for word in (str(value), *words) if word not in known]
    if len(spellings) > _MOST_NESTED:
        values, every = zip(*((value, word) for value, words in spellings.items() for word in words), strict=True)
        # MATCH alone would take a * for a wildcard.
        return f'IFERROR(INDEX({array(values)},MATCH(TRUE,{array(every)}={cell}&"",0)),#VALUE!)'
    tests = "".join(f"IF({_is_one_of(cell, words)},{literal(value)}," for value, words in spellings.items())
    return tests + "#VALUE!" + ")" * len(spellings)


def _looked_up(names: Names, cell: str, scope: Scope, plain: bool) -> str:
    thickness = names.thickness and formula(names.thickness, scope)
    if not plain:
        call = f"{names.function}({cell},{thickness})" if thickness else f"{names.function}({cell})"
        return f"IF({_is_one_of(cell, names.listed)},{call},#VALUE!)"
    function = CATALOGUE[names.function]

    def value(name: str) -> str:
        thin = literal(function.evaluate(name).value)
        if not thickness:
            return thin
        thick = literal(function.evaluate(name, THICKEST_AT_FULL_STRENGTH + 1).value)
        return f"IF({thickness}>{THICKEST_AT_FULL_STRENGTH},{thick},{thin})"

    text = "".join(f"IF({cell}={literal(name)},{value(name)}," for name in names.listed)
    text += "#VALUE!" + ")" * len(names.listed)
    return f"IF({within_limits(function.arguments[1].quantity, thickness)},{text},#NUM!)" if thickness else text


def refusal_text(entry: Input) -> str:
    return f"{INPUT_ERROR} {entry.symbol.replace('_', '') or entry.ja}：{entry.allowed_ja}"


def is_example(example: float | str, typed: str) -> str:
    same = f"{typed}={literal(example)}"
    return f"IFERROR({f'AND(ISNUMBER({typed}),{same})' if example == 0 else same},FALSE)"  # an empty cell equals 0


def while_example(entry: Input, typed: str, value: str, text: str, otherwise: str = "") -> str:
    """`text` while an input that is in use holds the example's value."""
    if entry.example is None:  # then the text is about the quantity
        holds = f"ISNUMBER({value})"
    else:
        holds = is_example(entry.example, typed)
        holds = f"AND({holds},{in_use(value)})" if entry.used_if else holds
    return f"IF({holds},{literal(text or ' ')},{literal(otherwise or ' ')})"


def in_use(value: str) -> str:
    return f"IFERROR({value}<>{literal(NOT_APPLICABLE)},TRUE)"


def unless_passed_over(load: Input, typed: str, value: str, note: str) -> str:
    """A load of the user's that no check takes is a warning."""
    own = f"N({typed})<>0" + (f",N({typed})<>{literal(load.example)}" if load.example else "")
    warning = literal(f"{WARNING} {load.ja}は、この条件では検定されない")
    return f"IF(IFERROR(AND({value}={literal(NOT_APPLICABLE)},{own}),FALSE),{warning},{note})"


def remark(entry: Input, value: str, note: str) -> str:
    """Beside an input: why it is refused, or else the formula `note`."""
    return f"IF(ISERROR({value}),{literal(refusal_text(entry))},{note})"


def calculated(step: Step, scope: Scope, *, plain: bool) -> str:
    return _if_it_applies(step.used_if, _calculated(step, scope, plain), scope)


def ratio(check: Check, scope: Scope, *, plain: bool) -> str:
    """Times 1, so that a check is not set aside because a step that it takes was."""
    value = formula(check.call if check.call and not plain else check.equation, scope)
    return _if_it_applies(check.used_if, f"({value})*1" if check.used_if else value, scope)


def _calculated(step: Step, scope: Scope, plain: bool) -> str:
    if step.call and not plain:
        return formula(step.call, scope)
    if not step.equation:
        return tabulated(step.call, scope) or literal(ONLY_WITH_FUNCTIONS)
    value = formula(step.equation, scope, may_not_exist=step.may_not_exist)
    conditions = list(_limits_of_arguments(step.call, scope))
    if step.only_if:
        conditions.append(_condition_on(step.symbol, f"({value})", step.only_if, scope))
    return f"IF(AND({','.join(conditions)}),{value},#NUM!)" if conditions else value


def _limits_of_arguments(call: str, scope: Scope) -> Iterator[str]:
    """What the function would ask of arguments that are results of earlier steps. Inputs have their own guards."""
    for name, symbols in calls_in(call) if call and WHEN not in call else ():
        for argument, symbol in zip(CATALOGUE[name].arguments if name in CATALOGUE else (), symbols, strict=False):
            if symbol and scope.places[symbol].calculated and isinstance(argument.quantity, Number):
                yield within_limits(argument.quantity, scope.reference(symbol))


def _passes(ratio: str) -> str:
    return f"{ratio}>=0,ROUND({ratio},12)<=1"


def _set_aside(ratio: str) -> str:
    return f"IFERROR({ratio}={literal(NOT_APPLICABLE)},FALSE)"


def against_one(ratio: str) -> str:
    """The comparison that is true of a ratio."""
    return f'IF(ISNUMBER({ratio}),IF(ROUND({ratio},12)<=1,"≤ 1","> 1")," ")'


def verdict(check: Check, ratio: str) -> str:
    """Text outranks every number and an empty cell is 0, so the ratio must first be a number."""
    otherwise = literal(NOT_CALCULATED)
    if check.used_if:
        otherwise = f"IF({_set_aside(ratio)},{literal(NOT_APPLICABLE)},{otherwise})"
    return f'IF(ISNUMBER({ratio}),IF(AND({_passes(ratio)}),"OK","NG"),{otherwise})'


def verdict_of_all(ratios: Sequence[tuple[Check, str]], working: str) -> str:
    """OK when some check applies, each that does passes, and nothing in the range `working` is an error."""
    sound, passes = [f"SUMPRODUCT(--ISERROR({working}))=0"], []
    for check, cell in ratios:
        sound.append(f"OR(ISNUMBER({cell}),{_set_aside(cell)})" if check.used_if else f"ISNUMBER({cell})")
        passes.append(f"IF(ISNUMBER({cell}),AND({_passes(cell)}),TRUE)" if check.used_if else _passes(cell))
    if all(check.used_if for check, _ in ratios):
        sound.append(f"COUNT({','.join(cell for _, cell in ratios)})>0")
    return f'IF(AND({",".join(sound)}),IF(AND({",".join(passes)}),"OK","NG"),{literal(NOT_CALCULATED)})'


def holds(limit: Limit, scope: Scope) -> str:
    """Whether there is nothing to warn of."""
    test = formula(limit.holds, scope) if limit.holds else "FALSE"
    return f"IF({formula(limit.used_if, scope)},{test},TRUE)" if limit.used_if else test


def range_check(limit: Limit, scope: Scope) -> str:
    warning = literal(f"{WARNING} {limit.warning}")
    result = f"IF({formula(limit.holds, scope)},{literal(IN_RANGE)},{warning})" if limit.holds else warning
    return _if_it_applies(limit.used_if, result, scope)
