"""Cases with several steps, and envelopes, whose extremes do not act together. It serves every layout."""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import product
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from tsjxl._language import tr
from tsjxl.design import Case, Fault
from tsjxl.methods import DEFORMATION
from tsjxl.project.forces.headings import VALUES, Plan, role_of
from tsjxl.project.forces.problems import named
from tsjxl.tables import quoted
from tsjxl.tables.frames import Columns, Texts, categories, groups, joined

_MAX, _MIN, _EITHER = "Max", "Min", "±"
_EXTREMES = {"max": _MAX, "最大": _MAX, "min": _MIN, "最小": _MIN, "all": _EITHER, "全": _EITHER, "全て": _EITHER}
_IN_THE_NAME = re.compile(
    r"(?P<stem>.+?) ?\((?P<bracketed>max|min|all|最大|最小|全て?)\)|(?:(?P<before>.+)[ _])?(?P<bare>max|min|最大|最小)",
    re.IGNORECASE,
)
_STANDING = ("G", "P", "S")  # a static case such as "Snow Max" is most likely one of these


def steps_of(columns: Columns, plan: Plan) -> Texts:
    parts = [columns.texts[column] for column in plan.roles.get("step", ())]
    for kind in (columns.texts[column] for column in plan.roles.get("casetype", ())):
        parts.append(categories(kind.codes, [_EITHER * ("respspec" in each.lower()) for each in kind.categories]))
    return joined(parts, len(columns.rows))


class _Name(NamedTuple):
    stem: str
    extreme: str = ""


class Envelopes:
    """midas and older ETABS put the extreme into the case's name: "ENV(max)", "ENV Max". The project may list either
    that or "ENV".
    """

    def __init__(self, names: Collection[str], cases: Sequence[Case] | None, *, typed: bool) -> None:
        """With `typed`, the table says of each case whether it is a spectrum."""
        self._cases, self.warnings = {case.name: case for case in cases or ()}, list[str]()
        found = {name: match for name in names if (match := _IN_THE_NAME.fullmatch(name))}
        split = {
            n: _Name(m["stem"] or m["before"] or "", _EXTREMES[(m["bracketed"] or m["bare"]).lower()])
            for n, m in found.items()
        }
        self._names: dict[str, _Name] = {}
        for name, (stem, extreme) in split.items():
            is_paired = extreme == _EITHER or {_Name(stem, _MAX), _Name(stem, _MIN)} <= {*split.values()}
            own = self._cases.get(name)
            is_static = own is not None and own.nature in _STANDING
            if is_paired or (stem in self._cases and not own) or (found[name]["bracketed"] and not is_static):
                self._names[name] = _Name(stem or "Max/Min", extreme)
            elif own and own.nature and not (is_static or own.spectrum or typed):
                message = tr(
                    "the case {case} is taken with its own sign only; if it is an envelope, give its other half, "
                    "and if it is a spectrum, say so on the sheet 荷重ケース",
                    case=quoted(name),
                )
                self.warnings.append(message)
        self._listed: dict[str, list[str]] = {}  # by stem: the names under which the project has it
        for name, (stem, _) in self._names.items():
            if name in self._cases:
                self._listed.setdefault(stem, [stem] * (stem in self._cases)).append(name)

    def stem(self, name: str) -> str:
        return self._names[name].stem if name in self._names else name

    def _as_listed(self, name: str) -> list[Case]:
        stem = self.stem(name)
        return [self._cases[each] for each in self._listed.get(stem, [stem]) if each in self._cases]

    def natures(self, name: str) -> set[str]:
        """Empty if the project lacks the case."""
        return {case.nature for case in self._as_listed(name)}

    def _step(self, name: str, step: str) -> str:
        """An extreme comes last, after the step that it is of. Forces that act together have it first instead."""
        words = [word for word in step.split() if word != "-"]
        extreme = self._names.get(name, _Name(name)).extreme
        is_spectrum = _EITHER in words or "(RS)" in name or any(case.spectrum for case in self._as_listed(name))
        own = next((word for word in words if word.lower() in _EXTREMES), "")
        extreme = extreme or _EXTREMES.get(own.lower(), "")
        words = [word for word in words if word not in (own, _EITHER)]
        if is_spectrum:
            return " ".join([*words, *["min"] * (extreme == _MIN), _EITHER])
        if extreme in (_MAX, _MIN) and any(role_of(word) in VALUES for word in words):
            return " ".join([extreme, *words])
        return " ".join([*words, extreme]).strip()

    def named_alike(self, frame: pd.DataFrame) -> pd.DataFrame:
        """Each envelope under one name, with its extremes as steps."""
        cases, steps = list(frame["case"].cat.categories), list(frame["step"].cat.categories)
        if steps == [""] and not any(self._step(name, "") for name in cases):
            return frame
        codes, unique = pd.factorize(
            frame["case"].cat.codes.to_numpy(np.int64) * len(steps) + frame["step"].cat.codes.to_numpy()
        )
        pairs = [(cases[pair // len(steps)], steps[pair % len(steps)]) for pair in unique.tolist()]
        stems = [self.stem(name) for name, _ in pairs]
        return frame.assign(case=categories(codes, stems), step=categories(codes, [self._step(*p) for p in pairs]))

    def as_listed(self, frame: pd.DataFrame) -> pd.DataFrame:
        """Where the project lists "ENV(max)" and "ENV(min)", each has every pairing."""
        if not self._listed:
            return frame
        names = [self._listed.get(stem, [stem]) for stem in frame["case"].cat.categories]
        counts = np.array(list(map(len, names)))
        codes = frame["case"].cat.codes.to_numpy()
        rows = np.repeat(np.arange(len(frame)), counts[codes])
        within = np.arange(len(rows)) - np.searchsorted(rows, rows)
        labels = [name for each in names for name in each]
        return frame.iloc[rows].assign(case=categories((counts.cumsum() - counts)[codes[rows]] + within, labels))


def _halves(faulty: pd.DataFrame) -> list[Fault]:
    return named(
        "envelope",
        faulty,
        lambda entry: tr(
            "the envelope {case} has only one of Max and Min; export both, or if it is a spectrum, "
            "say so on the sheet 荷重ケース",
            case=quoted(entry.case),
        ),
    )


def _corners(ends: dict[str, dict[str, Any]]) -> Iterator[tuple[dict[str, str], Any]]:
    """Each pairing, and the entries for which it is a new one."""
    differs = {force: abs(end["max"] - end["min"]) > 1e-9 for force, end in ends.items()}
    varying = [force for force in ends if differs[force].any()]
    for chosen in product(("max", "min"), repeat=len(varying)):
        corner = dict.fromkeys("NQM", "max") | dict(zip(varying, chosen, strict=True))
        lows = [differs[force] for force, end in corner.items() if end == "min"]
        yield corner, np.flatnonzero(np.logical_and.reduce([np.ones(len(differs["N"]), bool), *lows]))


def with_corners(frame: pd.DataFrame, in_use: Any) -> tuple[pd.DataFrame, list[Fault]]:
    """Any force may be at either extreme while another is at one of its own. A spectrum, or (all), has no sign."""
    labels, codes = list(frame["step"].cat.categories), frame["step"].cat.codes.to_numpy()
    if not any(word in (_MAX, _MIN, _EITHER) for label in labels for word in label.split()):
        return frame, []

    def having(word: str, at: int) -> Any:
        return np.array([label.split(" ")[at] == word for label in labels])[codes]

    is_high, is_low, is_either = (having(word, -1) for word in (_MAX, _MIN, _EITHER))
    is_extreme = is_high | is_low | is_either
    rest = categories(codes, [label.rpartition(" ")[0] for label in labels])
    entry = groups(frame["mark"], frame["point"], frame["case"])
    highs, lows = (having(word, 0) & ~is_extreme for word in (_MAX, _MIN))  # of forces that act together
    is_half = (highs & ~np.isin(entry, entry[lows])) | (lows & ~np.isin(entry, entry[highs]))
    key = pd.factorize(groups(entry, rest))[0]
    high, low, either = np.full((3, key.max() + 1), -1)
    for found, chosen in ((high, is_high), (low, is_low), (either, is_either)):
        found[key[chosen]] = np.flatnonzero(chosen)
    # Beside both extremes, (all) only repeats one of them.
    unsigned = (either >= 0) & ((high < 0) | (low < 0))
    high, low = np.where(unsigned, either, high), np.where(unsigned, either, low)
    is_half[np.maximum(high, low)[(high < 0) != (low < 0)]] = True
    kept = np.maximum(high, low) >= 0
    high, low, sign = np.where(high < 0, low, high)[kept], np.where(low < 0, high, low)[kept], 1 - 2 * unsigned[kept]
    values = {name: frame[name].to_numpy() for name in VALUES if name in frame}
    ends = {name: {"max": each[high], "min": each[low] * sign + 0} for name, each in values.items()}
    if DEFORMATION in ends:  # which one of the two may leave blank
        ends[DEFORMATION] = {"max": np.fmax(*ends[DEFORMATION].values()), "min": np.fmin(*ends[DEFORMATION].values())}
    corners, others = list(_corners(ends)), np.flatnonzero(~is_extreme)
    rows = np.concatenate([others, *(high[chosen] for _, chosen in corners)])
    columns = {name: frame[name].array[rows] for name in ("mark", "point", "case", "sheet", "row")}
    names = ["", *(", ".join(f"{force} {end}" for force, end in corner.items()) for corner, _ in corners)]
    pairing = np.repeat(np.arange(len(names)), [len(others), *(len(chosen) for _, chosen in corners)])
    own = np.where(is_extreme, rest.codes.astype(np.int32) + len(labels), codes)[rows]
    columns["step"] = joined([categories(own, [*labels, *rest.categories]), categories(pairing, names)], len(rows))
    for name, each in values.items():
        columns[name] = np.concatenate([each[others], *(ends[name][c.get(name, "max")][at] for c, at in corners)])
    return pd.DataFrame(columns, copy=False), _halves(frame[is_half & in_use])
