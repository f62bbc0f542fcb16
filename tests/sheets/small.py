"""Small sheets made for one test."""

from tsjxl.calc._inputs import Number
from tsjxl.methods import Check, Input, Section, Step
from tsjxl.sheets import Filling, calculate, lay_out
from tsjxl.sheets.model import Sheet


def entry(symbol, example=1, **more):
    return Input(symbol, Number(symbol, symbol, low=-1e9), example, **more)


def step(symbol, equation, **more):
    return Step(symbol, symbol, symbol, equation, **more)


def check(symbol, equation, **more):
    return Check(symbol, symbol, symbol, equation, **more)


def sheet_of(*blocks, kind="design"):
    summary = [step("one", "1"), step("two", "2")]
    return Sheet("s", "題", "Title", "出典", [Section("節", "Section", [*blocks, *summary])], kind, ("one", "two"))


class Printout:
    """A sheet with its values."""

    def __init__(self, sheet, inputs=(), *, template="lsb-joint", plain=True, **filling):
        self.page = lay_out(template, sheet, plain=plain, filling=Filling(dict(inputs), **filling))
        self._values = calculate([self.page])

    def at(self, row, column, *_):
        return self._values.value(self.page.sheet.name, row + 1, column + 1)

    def __getitem__(self, symbol):
        return self.at(*self.page.places[symbol])

    def figure(self, name):
        return self.at(*self.page.figures[name])

    @property
    def texts(self):
        """All the text on paper."""
        page = self.page
        cells = (at for at in sorted(page.cells) if at[0] < page.printed_rows and at[1] < page.printed_columns)
        return [text for at in cells if isinstance(text := self.at(*at), str) and text.strip()]

    def says(self, words):
        return any(words in text for text in self.texts)
