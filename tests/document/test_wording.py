"""The English document: every word of a method that it can print, in any branch, has its English."""

import dataclasses
import re

from tsjxl.calc import Choice
from tsjxl.document.wording import JAPANESE, Wording
from tsjxl.methods import Input, every_method
from tsjxl.project.form import labels

say = Wording(english=True)
# The fields that the English document does not print as they stand.
NOT_PRINTED = {"ja", "symbol", "hint", "example_note", "formerly", "quantity", "names", "call", "key", "listed"}
NOT_PRINTED |= {
    "example",
    "sizes",
    "springs",
    "stiffnesses",
    "shared",
    "dimensions",
    "graded",
    "summary",
    "rows",
    "headings",
}
NOT_PRINTED |= {"example"}  # a choice is among its words, and the user's own text is never translated
EQUATIONS = {
    "equation",
    "used_if",
    "only_if",
    "holds",
    "when",
    "own_if",
    "of_a_wall",
    "is_a_wall",
    "choice",
    "steel_weight",
    "timber_volume",
}


def texts_of(thing, name=""):
    if isinstance(thing, str):
        yield from re.findall('"([^"]*)"', thing) if name in EQUATIONS or '"' in thing else [thing]
    elif dataclasses.is_dataclass(thing):
        yield from thing.choices if isinstance(thing, Input) and isinstance(thing.quantity, Choice) else ()
        for field in dataclasses.fields(thing):
            yield from () if field.name in NOT_PRINTED else texts_of(getattr(thing, field.name), field.name)
    elif isinstance(thing, list | tuple | dict):
        for item in thing:
            yield from texts_of(item, name)


def left_in_japanese():
    texts = [text for method in every_method() for text in (method.title, *texts_of(method))]
    texts += [*labels.NATURES, *(word for field in (labels.REGION, labels.SIGN) for word in field.words)]
    return {text: english for text in texts if JAPANESE.search(english := say.either(text))}


def test_every_word_of_every_method_has_its_english():
    assert left_in_japanese() == {}
