"""A break in a copied column: a typed value, a missing formula, another row's reference, or a row of bare inputs.

It is a warning, and fails where the column's own formula would give NG. A table may also run across.

Bad: 31.89 typed among copies of =EYT_PY(B2,150,19,325,90).
Good: a row that only says 2階, or a row of totals.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from tsjxl._language import tr
from tsjxl.check.analysis.copies import area_at
from tsjxl.check.analysis.trees import is_relative, references
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding, shown
from tsjxl.check.neighbours import stride_of
from tsjxl.check.repairs import Repair, findings_for
from tsjxl.check.tables import Pattern, patterns_in, skeleton_of
from tsjxl.check.words import is_filler, mark_family, sets_aside
from tsjxl.workbook import Area, Cell, cell_name, cell_number, numbered_cell
from tsjxl.workbook.engine import Constant, Node, Reference, nodes_in

_WIDEST_GAP = 3
_MOST_VARIANTS = 4


class _Break(NamedTuple):
    """One that is only `unlike` its column may be a special case, and never fails. A `quiet` one may be harmless."""

    pattern: Pattern
    step: int
    flaw: str
    unlike: bool = False
    quiet: bool = False


def broken_copy(evidence: Evidence) -> Iterator[Finding]:
    patterns = patterns_in(evidence)
    rows: dict[object, dict[int, _Break]] = defaultdict(dict)
    for table in _tables(patterns):
        for found in table.breaks():
            key = found.pattern.model.sheet, found.pattern.down, found.step, found.unlike
            rows[key].setdefault(found.pattern.number(found.step), found)
    for unlike in (False, True):
        repairs = [_repair(evidence, row) for row in rows.values() if next(iter(row.values())).unlike == unlike]
        repairs = list({repair.blamed: repair for repair in repairs}.values())
        unjudged = {evidence.finding_at(min(row), "ng", "")[:2] for row in rows.values() if _lacks_inputs(row)}
        quiet = {evidence.finding_at(min(row), "ng", "")[:2] for row in rows.values() if row[min(row)].quiet}
        for finding in findings_for(evidence, repairs, warn=not unlike):
            if finding.kind == "warning" and finding[:2] in quiet:
                continue
            if unlike or (finding.kind == "warning" and finding[:2] in unjudged):
                finding = finding._replace(kind="warning" if unlike else "unsupported")
            yield finding


def _lacks_inputs(row: dict[int, _Break]) -> bool:
    """A bare row with a joint's mark, whose verdict the table's formulas cannot give for want of an input."""
    (pattern, step, *_), values = row[min(row)], row[min(row)].pattern.evidence.recalculation.runtime
    if not any(
        found.pattern.evidence.offers_verdict(found.pattern.model) and not all(found.pattern.given(step))
        for found in row.values()
    ):
        return False
    own = min(pattern.cells, key=lambda each: abs(each - step))
    marks = [[values.get(pattern.number(each, line)) for each in (own, step)] for line in range(1, pattern.line)]
    return any(type(a) is str and type(b) is str and a.rstrip("0123456789") == b.rstrip("0123456789") for a, b in marks)


def _repair(evidence: Evidence, row: dict[int, _Break]) -> Repair:
    models = {number: _nearest(found) for number, found in row.items()}
    trees = {number: evidence.analyser.tree(cell) for number, cell in models.items()}
    if not any(map(evidence.offers_verdict, models.values())) and not any(
        evidence.basis.holds(*numbered_cell(n)) for n in row
    ):
        trees |= _in_a_judged_row(evidence, list(row.values()))
    return Repair(min(row), row[min(row)].flaw, trees, models)


def _in_a_judged_row(evidence: Evidence, breaks: list[_Break]) -> dict[int, Node]:
    """No summary reaches a row beyond its range, so the row's inputs are tried in the place of another's."""
    typed: dict[int, Node] = {}
    for pattern, step, *_ in breaks:
        judged = pattern.step_of(area_at(pattern.model)) or 0
        for (sheet, line, offset), given in zip(pattern.inputs, pattern.given(step), strict=True):
            if given:
                value = evidence.recalculation.runtime.get(pattern.number(step + offset, line, sheet))
                typed[pattern.number(judged + offset, line, sheet)] = Constant(value)
    return typed


def _nearest(found: _Break) -> Cell:
    cells = found.pattern.cells
    return cells.get(found.step - 1) or cells.get(found.step + 1) or found.pattern.model


def _tables(patterns: list[Pattern]) -> Iterator["_Table"]:
    """Patterns that share a row make a table. One that is not copied joins a table, but makes none without headings."""
    owners: dict[object, list[Pattern]] = {}
    for pattern in sorted(patterns, key=lambda pattern: -len(pattern.cells)):
        sheet, down = pattern.model.sheet, pattern.down
        table = next((owners[sheet, down, step] for step in pattern.cells if (sheet, down, step) in owners), None)
        if table is None and len(pattern.cells) == 1 and not _is_under_headings(pattern):
            continue
        if table is None:
            table = []
            owners.update(dict.fromkeys(((sheet, down, step) for step in pattern.cells), table))
        table.append(pattern)
    for table in {id(table): table for table in owners.values()}.values():
        if table[0].down or len(table) > 1:
            yield _Table(table)


def _is_under_headings(pattern: Pattern) -> bool:
    model = pattern.model
    if not pattern.down:
        return False
    lines = [pattern.line, *(line for sheet, line, _ in pattern.inputs if sheet == model.sheet)]
    headings = (pattern.evidence.book.sheets[model.sheet].constant(model.row - 1, line) for line in lines)
    return len(lines) > 1 and all(type(heading) is str for heading in headings)


class _Table:
    def __init__(self, patterns: list[Pattern]) -> None:
        self._patterns, self._evidence = patterns, patterns[0].evidence
        self._values = self._evidence.recalculation.runtime
        self._steps: set[int] = set().union(*(pattern.cells for pattern in patterns))
        self._first = patterns[0]
        self._inputs = {
            key: kind for pattern in patterns for key, kind in pattern.inputs.items() if key[0] == pattern.model.sheet
        }

    def breaks(self) -> Iterator[_Break]:
        strays = self._strays() | self._far_strays()
        gaps = {step for pattern in self._patterns for step in (self._steps | strays) - pattern.cells.keys()}
        aside = set(filter(self._is_set_aside, gaps))
        for pattern in self._patterns:
            if len(pattern.cells) == 1 and not self._evidence.analyser.of_cell(pattern.model):
                continue
            for step in sorted((self._steps | strays) - pattern.cells.keys()):
                if found := self._break(pattern, step, step in strays):
                    yield found._replace(unlike=True) if step in aside else found
            yield from self._other_limits(pattern)

    def _is_set_aside(self, step: int) -> bool:
        """Words such as 別途検討 stand in place of one of its formulas."""
        numbers = (pattern.number(step) for pattern in self._patterns)
        typed = (self._values.get(number) for number in numbers if number not in self._values.cells)
        return any(type(value) is str and sets_aside(value) for value in typed)

    def _strays(self) -> set[int]:
        """The rows among and after the table's own that hold a joint's inputs, and none of its formulas."""
        found: set[int] = set()
        reach = max(
            _WIDEST_GAP, stride_of(step if step in self._steps else None for step in range(max(self._steps) + 1))
        )
        for way in (1, -1):
            for start in [step for step in self._steps if step + way not in self._steps]:
                step = last = start
                while (step := step + way) >= 1 and abs(step - last) <= reach and step not in self._steps:
                    held = [
                        (self._values.get(self._first.number(step, line)), kind, line)
                        for (_, line, _), kind in self._inputs.items()
                    ]
                    numbers = [line for value, kind, line in held if kind is float and type(value) is float]
                    if not numbers and sum(type(value) is str and kind is float for value, kind, _ in held) > 1:
                        break  # another table's headings
                    filled = sum(type(value) is kind for value, kind, _ in held)
                    if (
                        numbers
                        and filled >= len(held) / (2 if abs(step - last) == 1 else 1)
                        and self._is_a_joint(step, numbers)
                    ):
                        found.add(last := step)
                    elif numbers:
                        break
        return found

    def _far_strays(self) -> set[int]:
        """Rows anywhere on the sheet with a mark like the table's, and inputs that no formula reads."""
        first, values, evidence = self._first, self._values, self._evidence
        lines = [line for (_, line, offset), kind in self._inputs.items() if kind is float and not offset]
        if not (first.down and lines):
            return set()
        columns, own, found = evidence.book.sheets[first.model.sheet].constants, first.model.row, set()
        for marks in (columns.get(line, {}) for line in range(1, min(lines))):
            family, others = mark_family(marks.get(own)), marks.keys() - self._steps
            known = {marks.get(step) for step in self._steps} if others else set()
            for step in others if family else ():
                inputs = [first.number(step, line) for line in lines]
                if (
                    mark_family(marks[step]) == family
                    and self._carries_on(step, lines[0], is_new=marks[step] not in known)
                    and all(type(values.get(n)) is float and not any(evidence.dependents.of(n)) for n in inputs)
                ):
                    found.add(step)
        return found

    def _carries_on(self, step: int, line: int, *, is_new: bool) -> bool:
        """Under the table's heading with a new mark, or under that heading again, as on a second page."""
        column = self._evidence.book.sheets[self._first.model.sheet].constants.get(line, {})
        headings = [row for row, value in column.items() if type(value) is str]
        own, first = (max((row for row in headings if row < end), default=0) for end in (step, min(self._steps)))
        return is_new if own == first else column.get(own) == column.get(first)

    def _is_a_joint(self, step: int, lines: list[int]) -> bool:
        """Not a row of totals, nor of the columns' numbers, nor a constant that the whole table refers to."""
        evidence, first = self._evidence, self._first
        numbering = [self._values.get(first.number(step, line)) for line in range(min(lines), first.line + 2)]
        if stride_of(numbering) > 1:
            numbering = [value for value in numbering if value is not None]
        if len(numbering) > 2 and all(type(a) is float and b == a + 1 for a, b in pairwise(numbering)):
            return False
        if first.is_a_total(step, min(lines)):
            return False
        for number in (first.number(step, line) for line in lines):
            cell = self._values.cells.get(number)
            if cell and any(area.sheet == cell.sheet and first.step_of(area) != step for area in evidence.reads(cell)):
                return False
            sheet, row, column = numbered_cell(number)
            for dependent in evidence.dependents.of(number):
                if first.step_of(area_at(dependent)) != step and Area(
                    sheet, row, column, row, column
                ) in evidence.reads(dependent):
                    return False
        return True

    def _break(self, pattern: Pattern, step: int, stray: bool) -> _Break | None:
        evidence, number = self._evidence, pattern.number(step)
        cell, value = self._values.cells.get(number), self._values.get(number)
        inside = min(pattern.cells) < step < max(pattern.cells) if not pattern.inputs else False
        if cell and (cell.shape.reads or cell.shape.calls):
            return self._other_formula(pattern, step, cell)
        has_inputs = all(pattern.given(step)) if pattern.inputs else inside and step - 1 in pattern.cells
        dashed = type(value) is str and is_filler(value)
        if value is not None and not (dashed and evidence.offers_verdict(pattern.model)):
            if has_inputs and not dashed:
                return _Break(
                    pattern, step, tr("{value} is typed where the rest of the table has a formula", value=shown(value))
                )
            return None
        if stray and not any(pattern.number(step, other.line) in self._values.cells for other in self._patterns):
            return _Break(pattern, step, tr("the inputs are filled in, but the table's formulas were not copied here"))
        needed = evidence.offers_verdict(pattern.model) or evidence.basis.holds(*numbered_cell(number))
        if has_inputs and needed and not self._is_judged_as_a_group(pattern, step):
            return _Break(pattern, step, tr("the formula that the rest of the table has is missing here"))
        return None

    def _is_judged_as_a_group(self, pattern: Pattern, step: int) -> bool:
        """A verdict is not missed where all that it would read is tested, or is a test in place of a number."""
        if not self._evidence.offers_verdict(pattern.model):
            return False
        offset = step - (pattern.step_of(area_at(pattern.model)) or 0)
        down, across = (offset, 0) if pattern.down else (0, offset)
        tested = self._evidence.home_made.tested
        return all(
            tested.holds(a.sheet, a.top + down, a.left + across)
            or (
                self._tests_a_capacity(a.sheet, a.top + down, a.left + across)
                and not self._tests_a_capacity(a.sheet, a.top, a.left)
            )
            for a in pattern.moving(pattern.model) or [Area(0, 0, 0, 0, 0)]
        )

    def _tests_a_capacity(self, sheet: int, row: int, column: int) -> bool:
        cell = self._evidence.recalculation.cell(sheet, row, column)
        decision = self._evidence.decisions.get(cell) if cell else None
        return bool(decision and decision.of_capacity)

    def _other_formula(self, pattern: Pattern, step: int, cell: Cell) -> _Break | None:
        analyser = self._evidence.analyser
        own, model = analyser.tree(cell), analyser.tree(pattern.model)
        is_alike = skeleton_of(own) == skeleton_of(model)
        if is_alike and len(list(references(own))) == len(list(references(model))):
            moving = pattern.moving(pattern.model)
            for written, meant in zip(references(own), references(model), strict=True):
                for read, due in zip(analyser.areas(written, cell), analyser.areas(meant, cell), strict=False):
                    if analyser.areas(meant, pattern.model)[0] in moving and self._is_another_joints(
                        pattern, step, read, due
                    ):
                        flaw = tr(
                            "the formula reads {cell}, where its copies would read {due}",
                            cell=cell_name(read.top, read.left),
                            due=cell_name(due.top, due.left),
                        )
                        return _Break(pattern, step, flaw)
        if not all(pattern.given(step)) or pattern.is_a_total(step, pattern.line):
            return None
        flaw = tr("the formula differs from the rest of the table")
        # A number in place of one of the row's own cells, or another row's answer taken over.
        is_typed_in = (
            is_alike
            and len(pattern.moving(cell)) < len(pattern.moving(pattern.model))
            and any(
                isinstance(mine, Constant) and isinstance(theirs, Reference) and is_relative(theirs)
                for mine, theirs in zip(nodes_in(own), nodes_in(model), strict=False)
            )
        )
        areas = analyser.areas(own, cell) if isinstance(own, Reference) else []
        if is_typed_in or any(a.sheet == cell.sheet and pattern.step_of(a) in self._steps - {step} for a in areas):
            return _Break(pattern, step, flaw, quiet=True)
        if len(pattern.cells) >= max(len(self._steps) - 1, 2):
            return _Break(pattern, step, flaw, unlike=True)
        return None

    def _is_another_joints(self, pattern: Pattern, step: int, read: Area, due: Area) -> bool:
        same_line = (
            (read.left, read.right) == (due.left, due.right)
            if pattern.down
            else (read.top, read.bottom) == (due.top, due.bottom)
        )
        if read == due or read.sheet != due.sheet or not same_line:
            return False
        if self._values.get(cell_number(due.sheet, due.top, due.left)) in (None, ""):
            return False  # several rows share one joint's cell
        if due.sheet == pattern.model.sheet:
            return pattern.step_of(due) == step
        return len(pattern.cells) > 1 and not self._evidence.basis.holds(due.sheet, due.top, due.left)

    def _other_limits(self, pattern: Pattern) -> Iterator[_Break]:
        """One verdict among many whose limit was changed."""
        evidence = self._evidence
        if len(pattern.cells) < 3 or pattern.model.shape.calls or not evidence.home_made.analysis(pattern.model):
            return
        shapes = Counter(cell.shape for cell in pattern.cells.values())
        if len(shapes) > _MOST_VARIANTS:
            return
        trees: dict[Node, list[int]] = defaultdict(list)
        for step, cell in pattern.cells.items() if len(shapes) > 1 else ():
            trees[evidence.analyser.tree(cell)].append(step)
        if sorted(map(len, trees.values())) == [1, len(pattern.cells) - 1]:
            (step,) = min(trees.values(), key=len)
            yield _Break(pattern, step, tr("the formula differs from the rest of the table"), unlike=True)
