"""A force that is picked by its mark, and is missed because the mark is written another way.

Bad: =MAXIFS(L:L,K:K,A3), where A3 is J2 and one of its rows has Ｊ２ in full width or "J2 " with a space.
Good: the same, where the rows that it leaves are those of other joints.
"""

from collections import defaultdict
from collections.abc import Iterator

from tsjxl._language import tr
from tsjxl.check.analysis.copies import positions
from tsjxl.check.analysis.trees import children, head
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding, shown
from tsjxl.check.repairs import Repair, findings_for
from tsjxl.check.words import folded
from tsjxl.workbook import Area, cell_number
from tsjxl.workbook.engine import Constant, Node, Reference, nodes_in

# By function, where its pairs of a range and a criterion begin.
_FIRST_PAIR = {"MAXIFS": 1, "MINIFS": 1, "SUMIFS": 1, "SUMIF": 0}
_MAY_PICK = frozenset([*_FIRST_PAIR, "SUMPRODUCT", "MAX", "SUM", "FILTER", "AGGREGATE"])
# Each trial recalculates every formula that picks. More spellings than this are one habit, and are mended together.
_MOST_TRIED_APART = 8
_DASHES = str.maketrans("‐–—―−ー", "-" * 6)


def missed_key(evidence: Evidence) -> list[Finding]:
    # By the spelling and the key that is meant, the cells that have it.
    misspelt = defaultdict[tuple[str, str], dict[int, Node]](dict)
    for area, sought in _sought(evidence).items():
        exact, alike = {key.casefold() for key in sought}, {_loosely(key): key for key in sorted(sought)}
        for at in positions(evidence.recalculation, [area]):
            held = evidence.analyser.evaluator.held(*at)
            if type(held) is str and held.casefold() not in exact and (key := alike.get(_loosely(held))):
                misspelt[held, key][cell_number(*at)] = Constant(key)
    repairs = [Repair(min(cells), _flaw(*spellings), cells, if_ok="warning") for spellings, cells in misspelt.items()]
    if len(repairs) > _MOST_TRIED_APART:
        repairs = [repairs[0]._replace(trees={number: key for each in repairs for number, key in each.trees.items()})]
    return findings_for(evidence, repairs)


def _flaw(held: str, key: str) -> str:
    return tr("{text} is not found as {key}, so its row is left out", text=shown(held), key=shown(key))


def _loosely(key: str) -> str:
    return "".join(folded(key).split()).translate(_DASHES)


def _sought(evidence: Evidence) -> dict[Area, set[str]]:
    """The words that are looked for in each range of keys."""
    analyser, sought = evidence.analyser, defaultdict[Area, set[str]](set)
    for run in evidence.runs if evidence.deciding else ():
        if run.first.shape.functions.isdisjoint(_MAY_PICK) or not evidence.home_made.tested.share_of(run):
            continue
        for keys, criterion in _pairs(analyser.tree(run.first)):
            if isinstance(keys, Reference) and any(area[1:3] != area[3:] for area in analyser.areas(keys, run.first)):
                values = analyser.evaluator.evaluate_down(criterion, run.cells)
                for area in analyser.areas_read(keys, run):
                    sought[area].update(value for value in values if type(value) is str and value.strip())
    return sought


def _pairs(tree: Node) -> Iterator[tuple[Node, Node]]:
    for node in nodes_in(tree):
        if head(node) in _FIRST_PAIR:
            parts = children(node)[_FIRST_PAIR[head(node)] :]
            yield from zip(parts[::2], parts[1::2], strict=False)
        elif head(node) == "=":
            left, right = children(node)
            yield from ((left, right), (right, left))
