"""A type's inputs as the engineer types them, and as its method gets them."""

import functools
import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from tsjxl._language import either, tr
from tsjxl.calc import Choice, Text
from tsjxl.calc.clt.grades import GRADE as GRADE_NAMES
from tsjxl.calc.clt.grades import GRADES
from tsjxl.design.grades import AXES, Grade, proposed
from tsjxl.design.model import Part, ProjectError
from tsjxl.methods import GRADE, KEYS, Calculation, Input, Method, method_of, title_of

_NUMBER = re.compile(r"[+-]?(\d{1,3}(,\d{3})+|\d*)(\.\d+)?")


@functools.lru_cache(maxsize=8192, typed=True)
def folded(value: object) -> str:
    """For comparing words, whatever their width, spaces and capitals."""
    text = "" if value is None else f"{value:.15g}" if isinstance(value, float) else str(value)
    return "".join(unicodedata.normalize("NFKC", text).replace("−", "-").split()).casefold()


def as_number(value: Any) -> Any:
    """A number that was typed as text, as with the Japanese keyboard on. Anything else is left for a guard."""
    if not isinstance(value, str) or "²" in value or "³" in value:
        return float(value) if type(value) is int else value
    text = unicodedata.normalize("NFKC", value).replace("−", "-").strip()
    return float(text.replace(",", "")) if _NUMBER.fullmatch(text) and any(map(str.isdigit, text)) else value


def as_typed(entry: Input | None, value: Any) -> Any:
    """The entry of the input's list that is meant, or else the number. Without an `entry` it is a CLT grade."""
    if isinstance(value, list | tuple):
        return tuple(as_typed(entry, each) for each in value)
    if entry and isinstance(entry.quantity, Text):
        return value
    words: Any = GRADES if entry is None else entry.names.listed if entry.names else ()
    words = entry.choices if entry and isinstance(entry.quantity, Choice) else words
    return next((word for word in words if folded(word) == folded(value)), as_number(value))


def shown(value: object) -> str:
    """An input as it was typed.

    >>> shown((30.0, 12.5, None)), shown(None)
    ('30, 12.5', '')
    """
    if isinstance(value, Sequence) and not isinstance(value, str):
        return ", ".join(map(shown, value)).rstrip(", ")
    return "" if value is None else f"{value:.10g}" if isinstance(value, float) else str(value)


def method_named(name: object) -> Method:
    """By its key, such as gj-joint/引張, or by the tab of its types, such as GJ 引張."""
    templates = [key.partition("/")[0] for key in KEYS]
    for key, template in zip(KEYS, templates, strict=True):
        if folded(name) in map(folded, (key, title_of(key), *[template] * (templates.count(template) == 1))):
            return method_of(key)
    raise ProjectError(tr('there is no method "{name}"; choose one of {keys}', name=name, keys=", ".join(KEYS)))


def values_of(method: Method, given: Mapping[str, Any]) -> dict[str, Any]:
    """The inputs by their symbols, from their symbols or their labels. Any other name is an error."""
    by_label = {folded(name): symbol for symbol, entry in method.typed.items() for name in (entry.ja, entry.en)}
    values: dict[str, Any] = {}
    for name, value in given.items():
        symbol = name if name in method.typed or (name == GRADE and method.graded) else by_label.get(folded(name))
        if symbol is None or symbol in values:
            message = tr(
                '"{name}" is given twice, or is no input of {method}, whose inputs are {symbols}',
                name=name,
                method=method.key,
                symbols=", ".join(method.typed),
            )
            raise ProjectError(message)
        is_one_ply = symbol in method.columns and not isinstance(value, list | tuple)
        values[symbol] = as_typed(method.typed.get(symbol), (value,) if is_one_ply else value)
    return values


def grade_named(name: Any, axis: Any, strengths: Mapping[str, Any], checked: str = "") -> Grade:
    """A normal strength that is not given is the proposed one."""
    name, axis = as_typed(None, name), next((each for each in AXES if folded(each) == folded(axis)), None)
    if name not in GRADES or axis is None:
        allowed = either(GRADE_NAMES.allowed, GRADE_NAMES.allowed_ja)
        raise ProjectError(tr("a CLT grade must be {allowed}, and its axis 強軸 or 弱軸", allowed=allowed))
    given = {key: value for key, value in strengths.items() if value is not None}
    return Grade(name, axis, {**proposed(name, axis).strengths, **given}, checked)


def axis_of(part: Part) -> str:
    angle = part.method.inputs["θ"].spellings.get(folded(part.values.get("θ")))
    return next((axis for axis, own in AXES.items() if own == angle), "")


def grade_of(part: Part, grades: Sequence[Grade]) -> Grade | None:
    """The row of the project's grades that the part names, for the part's axis."""
    if not (part.method.graded and part.values.get(GRADE)):
        return None
    return next((g for g in grades if (g.name, g.axis) == (part.values[GRADE], axis_of(part))), None)


def completed(part: Part, grade: Grade | None) -> dict[str, Any]:
    """Its own values, with its grade's and with those that an older project lacks."""
    older = {symbol: entry.formerly.value for symbol, entry in part.method.typed.items() if entry.formerly}
    given = grade.values if grade else {}
    return {**older, **part.values, **{symbol: given[key] for symbol, key in part.method.graded.items() if grade}}


def grade_faults(part: Part, grade: Grade | None) -> Iterator[str]:
    names = {"type": part.type, "sheet": part.method.title, "grade": shown(part.values.get(GRADE))}
    if part.method.graded and names["grade"] and grade is None and axis_of(part):
        yield tr(
            "type {type}, sheet {sheet}: the sheet CLT等級 has no row for {grade} on the axis {axis}",
            **names,
            axis=axis_of(part),
        )
    given = completed(part, grade) if grade else {}
    if typed := [s for s in part.method.graded if grade and part.values.get(s) not in (None, given[s])]:
        yield tr(
            "type {type}, sheet {sheet}: {symbols} comes from the grade {grade}; leave it blank",
            **names,
            symbols=", ".join(typed),
        )


def assumptions(part: Part) -> Iterator[str]:
    """What is taken for the inputs that an older project does not have."""
    for symbol, entry in part.method.typed.items():
        if symbol not in part.values and entry.formerly and entry.formerly.ja:
            if entry.used_if and Calculation(part.method, completed(part, None)).of(entry.used_if) == 0:
                continue
            yield tr(
                "type {type}, sheet {sheet}: the project has no row for {symbol} ({name}), so {assumed}",
                type=part.type,
                sheet=part.method.title,
                symbol=symbol,
                name=either(entry.en, entry.ja),
                assumed=either(entry.formerly.en, entry.formerly.ja),
            )
