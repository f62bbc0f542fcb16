"""The pages of one method under one loading: its sketch, inputs, steps, checks, range and curves."""

from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import zip_longest

from tsjxl.calc import NO_UNIT, Choice, Text
from tsjxl.design import passes
from tsjxl.document.pdf import illustrations
from tsjxl.document.pdf.markup import Content, Markup, call, joined, points, prose
from tsjxl.document.pdf.mathematics import shown, symbol
from tsjxl.document.pdf.tables import PAGE_WIDTH, Row
from tsjxl.document.pdf.working import Working, is_named_in_words
from tsjxl.document.wording import Wording
from tsjxl.equations import Column, symbols_in
from tsjxl.methods import (
    DURATION,
    GRADE,
    Calculation,
    Charts,
    Check,
    Input,
    Limit,
    Note,
    Plies,
    PlySteps,
    Section,
    Step,
)
from tsjxl.methods.drawing import Drawing

_CHART = 190.0
_MANY_LIMITS = 8


def judged(passing: bool) -> Content:
    return "OK" if passing else call("failed", "NG")


def _unit(line: Input | Step, say: Wording) -> Content:
    """It is never broken over two lines."""
    unit = prose(say.term(line.unit).replace("¹·⁵", "^1.5"))
    return "" if line.unit in ("", NO_UNIT) else call("box", unit) if "/" in line.unit else unit


def _cited(source: str, say: Wording) -> Markup:
    """Broken between its words, if they are short enough."""
    words = (
        call("box", word) if 1 < len(word) < 7 and not word.isascii() else word for word in say.either(source).split()
    )
    return call("small", joined(words, " "))


def _with_unit(value: Content, line: Input | Step, say: Wording) -> Content:
    return joined([value, _unit(line, say)], " " * (line.unit != "°"))


class Pages:
    """The working of some `checks`. After `earlier` pages, only what differs from those, or was not on them."""

    def __init__(
        self,
        calculation: Calculation,
        checks: Collection[str],
        say: Wording,
        once: Callable[[Note], bool],
        earlier: "Pages | None" = None,
    ) -> None:
        """`once` tells whether a remark is still to be printed, and takes it that it now is."""
        self._values, self._method, self._say = calculation, calculation.method, say
        self._once, self._earlier = once, earlier
        self._working = Working(calculation, say)
        self._limits = [
            block
            for block in self._method.blocks
            if isinstance(block, Limit) and calculation.holds(block.used_if)
            if not (earlier and earlier._values.holds(block.used_if)) or self._differs(*symbols_in(block.holds))
        ]
        self._needed = self._reached(checks)

    def _reached(self, checks: Collection[str]) -> set[str]:
        """What the checks, the limits and the charts rest on, in the cases that apply."""
        working, method = self._working, self._method
        plotted = () if self._earlier else illustrations.equations_plotted(method)
        waiting = [*checks, *(name for each in plotted for name in working.read_in(each) if name in method.lines)]
        # A result of another route is printed for comparison; an aid to sizing, on which nothing rests, is not.
        waiting += [name for name in method.upstream(waiting) if getattr(method.lines.get(name), "result", False)]
        waiting += [name for limit in self._limits if not limit.words for name in symbols_in(limit.holds)]
        found: set[str] = set()
        while waiting:
            if (name := waiting.pop()) not in found and working.applies(name):
                found.add(name)
                waiting += working.read_by(name)
        found -= {check.symbol for check in method.checks if check.symbol not in checks}
        modes = (s for s, line in method.lines.items() if isinstance(line, Step) and line.digits is None)
        return found | {name for name in modes if working.applies(name) and working.read_by(name) <= found}

    def _differs(self, *names: str) -> bool:
        earlier = self._earlier
        return earlier is None or any(repr(earlier._values[name]) != repr(self._values[name]) for name in names)

    def _is_printed(self, line: Step | Check) -> bool:
        if line.symbol not in self._needed or isinstance(line, Check):
            return line.symbol in self._needed
        return not self._was_printed(line.symbol)

    def _was_printed(self, name: str) -> bool:
        earlier = self._earlier
        return bool(earlier and not self._differs(name) and (name in earlier._needed or earlier._was_printed(name)))

    def content(self) -> Iterator[Content]:
        blocks, values = self._method.blocks if self._earlier is None else (), self._values
        sketches = [
            *filter(None, (illustrations.sketch(b, values, self._say) for b in blocks if isinstance(b, Drawing)))
        ]
        every = [each for block in blocks if isinstance(block, Charts) for each in block.charts]
        every.sort(key=lambda each: each.series[0].look.endswith("bar"))  # the low ones last
        charts = [*filter(None, (illustrations.chart(each, values, self._say, _CHART) for each in every))]
        if (
            charts
            and len(self._limits) < _MANY_LIMITS
            and sum(each.width for each in sketches) + _CHART < PAGE_WIDTH - 12
        ):
            sketches.append(charts.pop(0))
        yield call("sketches", *sketches) if sketches else ""
        yield self._inputs()
        yield call("worked", *(cell for section in self._method.sections for cell in self._section(section)))
        yield self._range_beside(charts)

    def _inputs(self) -> Markup:
        """In two columns."""
        say, lines = self._say, self._method.lines.values()
        entries = [
            e for e in lines if isinstance(e, Input) and self._working.applies(e.symbol) and self._differs(e.symbol)
        ]
        # The user's own words may be long, and are never translated.
        texts = {e.symbol: self._values[e.symbol] for e in entries if isinstance(e.quantity, Text)}
        own = [
            joined([say.of(self._method.inputs[s]), text if type(text) is str else "–"], say("：", ": "))
            for s, text in texts.items()
        ]
        rows = [self._input(entry) for entry in entries if entry.symbol not in texts]
        half = (len(rows) + 1) // 2
        pairs = ([*left, *right] for left, right in zip_longest(rows[:half], rows[half:], fillvalue=("",) * 3))
        notes = [
            joined([self._symbol(entry) or say.of(entry), prose(say.either(entry.note))], say("：", ": "))
            for entry in entries
            if entry.note and entry.symbol != DURATION and self._once(Note(entry.symbol, entry.note))
        ]
        cells = call("given", say("入力", "Inputs"), *(cell for pair in pairs for cell in pair)) if rows else ""
        remarks = call("remark", joined(notes, say("　／　", "; "))) if notes else ""
        return call("together", joined([*own, cells, remarks]))

    def _symbol(self, entry: Input) -> Content:
        return shown(symbol(entry.symbol)) if not is_named_in_words(entry.symbol) else ""

    def _input(self, entry: Input) -> Row:
        """A name stands with the number that it gives. A source is that of the example's value alone."""
        say, typed, value = self._say, self._values.given.get(entry.symbol), self._values[entry.symbol]
        text: Content = _with_unit(self._working.result(entry.symbol), entry, say)
        if isinstance(typed, str) and type(value) is float and (entry.names or isinstance(entry.quantity, Choice)):
            word = say.term(typed)
            text = word if word == self._working.result(entry.symbol) else joined([word, say("：", ": "), text])
        cited = entry.source and not entry.load and (entry.example is None or typed == entry.example)
        source = say.either(entry.source) if cited else ""
        if entry.symbol in self._method.graded and self._values.given.get(GRADE):
            source = say("等級の表", "table of grades")
        name = joined([prose(say.of(entry)), call("small", source) if source else ""], " ")
        return name, self._symbol(entry), text

    def _section(self, section: Section) -> list[Content]:
        cells: list[Content] = []
        for block in section.blocks:
            match block:
                case Step() | Check() if self._is_printed(block):
                    cells += self._line(block)
                case PlySteps():
                    cells += self._plies(block.used, list(filter(self._is_printed, block.steps)))
                case Plies() if self._differs(*(c.symbol for c in block.columns)) and not self._is_tabled(block):
                    cells += self._plies([column.symbol for column in block.columns], [], alone=True)
        notes = (b for b in section.blocks if type(b) is Note and self._values.holds(b.when))
        if cells or not (self._earlier or any(isinstance(b, Step) for b in section.blocks)):
            is_an_aid = not cells and not any(isinstance(b, Input | Limit | Drawing) for b in section.blocks)
            remarks = [] if is_an_aid else [prose(self._say.of(note)) for note in notes if self._is_to_be_said(note)]
            cells += [call("across", call("remark", joined(remarks, Markup("linebreak()"))))] if remarks else []
        return [call("band", self._say.of(section)), *cells] if cells else []

    def _is_to_be_said(self, note: Note) -> bool:
        """One that depends on the numbers is said of each type of which it is true."""
        is_of_numbers = any(isinstance(self._method.lines.get(name), Step) for name in symbols_in(note.when))
        if is_of_numbers:
            return not (self._earlier and self._earlier._values.holds(note.when))
        return self._once(note)

    def _is_tabled(self, plies: Plies) -> bool:
        tables = (b for b in self._method.blocks if isinstance(b, PlySteps) and plies.columns[0].symbol in b.used)
        return any(step.symbol in self._needed for each in tables for step in each.steps)

    def _line(self, line: Step | Check) -> list[Content]:
        say, result = self._say, self._working.result(line.symbol)
        if isinstance(line, Check):
            passing = passes(self._values[line.symbol])
            last = joined([judged(passing), _cited(line.source, say) if line.source else ""], " ")
            result = joined([call("bold", result), " ≤ 1" if passing else " > 1" * isinstance(result, str)])
        else:
            last = _cited(line.source, say)
            result = _with_unit(call("bold", result) if line.result else result, line, say)
        return [prose(say.of(line)), self._working.equation(line), result, last]

    def _plies(self, used: Sequence[str], steps: Sequence[Step], *, alone: bool = False) -> list[Content]:
        """The equations, and then a table with a column for each ply."""
        say, working = self._say, self._working
        values = self._values[used[0]]
        if not (steps or alone) or type(values) is not Column or not values:
            return []
        cells: list[Content] = []
        for step in steps:
            cells += [prose(say.of(step)), working.of_plies(step), "", _cited(step.source, say)]
        lines = [
            line
            for name in (*used, *(step.symbol for step in steps))
            if not isinstance(line := working.lines[name], Check)
        ]
        headings = (
            joined(
                [
                    prose(say.of(line)) if isinstance(line, Input) else "",
                    shown(symbol(line.symbol)),
                    call("small", _unit(line, say)),
                ],
                " ",
            )
            if len(lines) < 8
            else joined([shown(symbol(line.symbol)), call("small", _unit(line, say))], Markup("linebreak()"))
            for line in lines
        )
        rows = (
            cell
            for ply in range(len(values))
            for cell in (str(ply + 1), *(working.result(s.symbol, ply) for s in lines))
        )
        return [*cells, call("across", call("plies", Markup(str(len(lines) + 1)), say("層", "Ply"), *headings, *rows))]

    def _range_beside(self, charts: Sequence[Markup]) -> Content:
        if not (limits := self._limits):
            return call("side-by-side", *charts)
        abreast = 1 if charts or len(limits) == 1 else 2
        wide = (PAGE_WIDTH - (_CHART + 8) * bool(charts)) / abreast
        cells = (cell for limit in limits for cell in self._limit(limit, wide))
        ranges = call("limits", self._say("適用範囲", "Range of the source"), Markup(str(abreast)), *cells)
        if len(charts) > 1 and len(limits) < _MANY_LIMITS:  # the room under a short table is used
            ranges, charts = joined([ranges, charts[-1]]), charts[:-1]
        return call("beside", points(wide, _CHART), ranges, joined(charts, Markup("parbreak()"))) if charts else ranges

    def _limit(self, limit: Limit, wide: float) -> Row:
        say, holds = self._say, limit.holds and self._values.holds(limit.holds)
        condition: Content = prose(say.term(limit.words))
        if limit.holds and not limit.words:
            condition = self._working.condition(limit.holds, (wide * 0.52 - 12) / 7.7)
        if not holds:
            condition = joined([condition, call("bold", prose(say.term(limit.warning)))], Markup("parbreak()"))
        return (
            prose(say.of(limit)),
            condition,
            say("範囲内", "within") if holds else call("doubtful", say("警告", "warning")),
        )
