"""What a document remembers of its inputs and results, on a hidden sheet, for a later one to be compared with."""

import base64
import json
import zlib
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from tsjxl._language import tr
from tsjxl.design import KEYS, STRENGTHS, Assessment, ProjectError, shown
from tsjxl.methods import DEFORMATION, FORCES
from tsjxl.project import labels
from tsjxl.workbook import Unreadable, read_book
from tsjxl.workbook.seal import SHEET

_HEAD = "tsjxl document record 1"
_ALWAYS_KEPT = ["N", "Q", "M"]  # a record that names no columns has these
_IN_A_CELL = 32_000
_MOST_BYTES = 2**30


class Record(NamedTuple):
    inputs: dict[str, dict[str, str]]  # by subject, then by item
    marks: dict[str, dict[str, Any]]
    forces: pd.DataFrame
    # These are not kept.
    names: Mapping[tuple[str, str], str] = {}  # of the items that are symbols
    types: Mapping[str, str] = {}  # of the subjects that are a type's

    @property
    def columns(self) -> list[str]:
        return [str(name) for name in self.forces if name not in KEYS]


def record_of(assessment: Assessment) -> Record:
    """What a project leaves blank is not kept, so that an input which is new to the format is no change."""
    building, basis = assessment.building, assessment.building.basis
    stated = {
        labels.REGION.ja: labels.REGION.word(bool(basis.heavy_snow)),
        labels.SIGN.ja: labels.SIGN.word(basis.tension_sign),
        labels.UNITS.ja: basis.units,
        labels.LIVE_IN_STORM.ja: f"{basis.live_in_storm:g}",
        labels.IGNORED.ja: "、".join(basis.ignored),
    }
    inputs = {
        labels.FRONT: {**building.title, **stated},
        labels.CASES.name: {
            c.name: labels.NATURE.word(c.nature) + "（スペクトル）" * c.spectrum for c in building.cases
        },
        labels.MATERIALS.name: {f"{row[0]}（{row[2]}）": row[1] for row in building.materials},
        labels.MEMBERS.name: {
            " ".join(row[:4]).strip(): " ".join(
                f"{f}={getattr(row, f)}" for f in FORCES if f in "NQM" or getattr(row, f)
            )
            for row in building.members
        },
    }
    for grade in assessment.grades:
        strengths = {ja: shown(grade.strengths.get(key)) for key, (ja, _) in STRENGTHS.items()}
        inputs[grade.title] = strengths | {labels.GRADES.columns[-1].ja: grade.checked}
    names, types = dict[tuple[str, str], str](), dict[str, str]()
    for part in (part for parts in building.types.values() for part in parts):
        types[subject := f"{part.type}（{part.method.title}）"] = part.type
        inputs[subject] = {symbol: shown(value) for symbol, value in part.values.items()}
        inputs[subject][labels.FACTORS.columns[1].ja] = shown(building.seismic_factors.get(part.type))
        names |= {
            (subject, symbol): " ".join(dict.fromkeys((line.ja, symbol))) for symbol, line in part.method.lines.items()
        }
    marks, headings = {}, [field.ja for field in labels.MARKS.columns]
    for name, result in assessment.marks.items():
        mark = result.mark
        given = dict(
            zip(headings[1:], (*mark[1:4], "、".join(map(labels.ELSEWHERE.word, mark.elsewhere))), strict=False)
        )
        given |= {key: shown(value) for key, value in (*mark.dimensions, (headings[-1], mark.forces_of)) if value}
        marks[name] = {"given": given, "ratio": result.ratio, "verdict": result.verdict}
    frame = assessment.forces.frame
    acting = [name for name in (*FORCES, DEFORMATION) if name in _ALWAYS_KEPT or (name in frame and frame[name].any())]
    return Record(inputs, marks, frame[KEYS + acting], names, types)


def as_cells(record: Record) -> list[str]:
    """The forces are packed: as cells, a large table would take longer to write than all the rest."""
    frame = record.forces
    names = {key: list(frame[key].cat.categories) for key in KEYS}
    head = json.dumps(
        {"inputs": record.inputs, "marks": record.marks, "names": names, "rows": len(frame), "columns": record.columns}
    )
    columns = [frame[key].cat.codes.to_numpy("<i4") for key in KEYS]
    columns += [frame[key].to_numpy("<f8") for key in record.columns]
    packed = zlib.compress(b"".join([head.encode(), b"\n", *(column.tobytes() for column in columns)]), 1)
    text = base64.b64encode(packed).decode()
    return [_HEAD, *(text[start : start + _IN_A_CELL] for start in range(0, len(text), _IN_A_CELL))]


def read_record(data: bytes) -> Record:
    try:
        columns = (column for sheet in read_book(data).sheets for column in sheet.constants.values())
        cells = next([column[row] for row in sorted(column)] for column in columns if column.get(1) == _HEAD)
        packed = base64.b64decode("".join(map(str, cells[1:])))
        text, _, numbers = zlib.decompressobj().decompress(packed, _MOST_BYTES).partition(b"\n")
        head = json.loads(text)
        codes = np.frombuffer(numbers, "<i4", len(KEYS) * head["rows"])
        kept = head.get("columns", _ALWAYS_KEPT)
        values = np.frombuffer(numbers, "<f8", offset=codes.nbytes).reshape(len(kept), head["rows"])
        keys = zip(KEYS, codes.reshape(len(KEYS), head["rows"]), strict=True)
        named = {key: pd.Categorical.from_codes(each, head["names"][key]) for key, each in keys}
        return Record(head["inputs"], head["marks"], pd.DataFrame(named | dict(zip(kept, values, strict=True))))
    except Unreadable as error:
        raise ProjectError(str(error)) from None
    except (StopIteration, ValueError, KeyError, zlib.error):
        message = tr(
            "it is not a document that tsjxl design wrote, or its hidden sheet {sheet} was changed", sheet=SHEET
        )
        raise ProjectError(message) from None
