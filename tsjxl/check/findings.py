"""What a check finds, and the status that follows from it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import repeat
from typing import Any, Literal, NamedTuple

from tsjxl._language import tr
from tsjxl.workbook import Call, ErrorValue, Value

Kind = Literal["ng", "stale", "input", "error", "overwritten", "unsupported", "unreadable", "warning", "range"]
Status = Literal["pass", "fail", "unchecked", "skipped"]

FAILING: tuple[Kind, ...] = ("input", "error", "overwritten", "ng", "stale")
NOT_CHECKING: tuple[Kind, ...] = ("unreadable", "unsupported")
WARNINGS: tuple[Kind, ...] = ("warning", "range")
WORST_KIND_FIRST: tuple[Kind, ...] = (*FAILING, *NOT_CHECKING, *WARNINGS)
WORST_STATUS_FIRST: tuple[Status, ...] = ("fail", "unchecked", "pass", "skipped")


class Finding(NamedTuple):
    """`sheet` and `cell` are None in a finding about the whole file."""

    sheet: str | None
    cell: str | None
    kind: Kind
    message: str

    @property
    def place(self) -> str:
        return "!".join(part for part in (self.sheet, self.cell) if part)


class Label(NamedTuple):
    """What a finding is about: the joint's 符号 and the check's name, where the sheet gives them.

    Findings with one `copies` number come from one rule and one copied formula; 0 is a finding on its own.
    """

    mark: str = ""
    check: str = ""
    copies: int = 0
    ratio: float | None = None


class Verdict(NamedTuple):
    """A decision. `ratio` is demand over capacity, where it shows one; `of_load` is false if no load changes that."""

    sheet: str
    cell: str
    text: str
    ok: bool
    ratio: float | None
    mark: str = ""
    check: str = ""
    of_load: bool = True


class Waiver(NamedTuple):
    """A defined name by which the engineer set findings aside."""

    name: str
    cells: str
    findings: Sequence[Finding]


class InputFile(NamedTuple):
    """A file from which a document was made, and the cell that names it."""

    sheet: str
    cell: str
    name: str
    sha256: str
    content: str = ""  # a digest that saving it again does not change. An older document has none.
    sheets: Sequence[str] = ()  # those that this is of, if not all


_LISTS = {"findings": Finding, "calls": Call, "verdicts": Verdict}
_NO_LABEL = Label()


def _named(kind: type, rows: list[tuple[Any, ...]]) -> list[Any]:
    return list(map(tuple.__new__, repeat(kind), rows))


@dataclass
class Result:
    """The check of one workbook."""

    status: Status
    findings: Sequence[Finding] = ()
    calls: Sequence[Call] = field(default=(), repr=False)
    verdicts: Sequence[Verdict] = field(default=(), repr=False)
    waivers: Sequence[Waiver] = field(default=(), kw_only=True)
    labels: Mapping[Finding, Label] = field(default_factory=dict, kw_only=True, repr=False)
    made_from: Sequence[InputFile] = field(default=(), kw_only=True, repr=False)
    # Whether it holds a calculation or a verdict that no template wrote.
    home_made: bool = field(default=False, kw_only=True, repr=False)
    path: str = field(default="", kw_only=True)
    sha256: str | None = field(default=None, kw_only=True)

    def __getstate__(self) -> dict[str, Any]:
        """Plain tuples come from a worker several times as fast as named ones."""
        state = {name: list(map(tuple, getattr(self, name))) for name in _LISTS}
        labels = list(map(tuple, self.labels)), list(map(tuple, self.labels.values()))
        return self.__dict__ | state | {"labels": labels}

    def __setstate__(self, state: dict[str, Any]) -> None:
        lists = {name: _named(kind, state[name]) for name, kind in _LISTS.items()}
        labels = dict(zip(*map(_named, (Finding, Label), state["labels"]), strict=True))
        self.__dict__.update(state, **lists, labels=labels)

    def label(self, finding: Finding) -> Label:
        return self.labels.get(finding, _NO_LABEL)

    @property
    def only_calculates(self) -> bool:
        """It passed, but holds no verdict: nothing was judged."""
        return self.status == "pass" and not self.verdicts

    @property
    def passes_home_made(self) -> bool:
        return self.status == "pass" and self.home_made

    @property
    def has_warnings(self) -> bool:
        return any(finding.kind in WARNINGS for finding in self.findings)

    @property
    def unjudged(self) -> list[Verdict]:
        """The ratios above 1 that leave it unchecked, in the form of verdicts with no text."""
        labelled = ((finding, self.label(finding)) for finding in self.findings if finding.kind == "unsupported")
        return [
            Verdict(finding.sheet or "", finding.cell or "", "", False, label.ratio, label.mark, label.check)
            for finding, label in labelled
            if exceeds_one(label.ratio)
        ]

    def _rated(self) -> list[Verdict]:
        """A comfortable ratio is not shown for a workbook that did not pass: the worst may be one that is missing."""
        shown = (v for v in self.verdicts if v.ratio is not None and (self.status == "pass" or not v.ok))
        return [*shown, *self.unjudged]

    @property
    def governing(self) -> Verdict | None:
        """The worst ratio's verdict; a load's ratio goes before one of ductility or detailing."""
        rated = self._rated()
        loaded = [v for v in rated if v.of_load and (v.ok or exceeds_one(v.ratio))]  # not one that another check fails
        return max(loaded or rated, key=lambda v: (v.ratio, bool(v.check)), default=None)

    @property
    def worst_ratio(self) -> float | None:
        governing = self.governing
        return governing.ratio if governing else None

    @property
    def highest_ratio(self) -> float | None:
        """Of any kind, also of ductility or detailing."""
        return max((verdict.ratio or 0.0 for verdict in self._rated()), default=None)


def not_checked(kind: Kind, message: str) -> Result:
    return Result("unchecked", [Finding(None, None, kind, message)])


def status_of(findings: Iterable[Finding], strict: bool = False) -> Status:
    kinds = {finding.kind for finding in findings}
    if kinds.intersection(FAILING) or (strict and kinds.intersection(WARNINGS)):
        return "fail"
    return "unchecked" if kinds.intersection(NOT_CHECKING) else "pass"


def exit_status(results: Iterable[Result]) -> int:
    statuses = {result.status for result in results}
    return 1 if "fail" in statuses else 2 if "unchecked" in statuses or "pass" not in statuses else 0


def shown(value: Value) -> str:
    """A cell's value as a message quotes it."""
    if isinstance(value, float):
        return f"{value:.12g}"
    if isinstance(value, ErrorValue):
        return value
    if isinstance(value, str):
        return '"' + (value if len(value) <= 80 else value[:77] + "...") + '"'
    return tr("nothing") if value is None else str(value).upper()


def exceeds_one(ratio: float | None) -> bool:
    return ratio is not None and round(ratio, 12) > 1


def with_ratio(message: str, ratio: float | None) -> str:
    """A ratio that is a little above 1 must not read as 1.000."""
    if ratio is None:
        return message
    return tr(
        "{message} (ratio {ratio})", message=message, ratio=f"{ratio:.15g}" if 1 < ratio < 1.0005 else f"{ratio:.3f}"
    )
