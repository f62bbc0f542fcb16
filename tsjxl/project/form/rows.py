"""A building as the fields and the rows of its workbook."""

from collections.abc import Sequence
from typing import Any

from tsjxl.design import STRENGTHS, Building, shown
from tsjxl.project.form import labels
from tsjxl.project.form.labels import Field, Table


def fields_of(building: Building) -> dict[Field, Any]:
    basis = building.basis
    return {field: building.title.get(field.ja) or None for field in (*labels.TITLE_BLOCK, *labels.STATEMENTS)} | {
        labels.REGION: labels.REGION.word(basis.heavy_snow),
        labels.SIGN: labels.SIGN.word(basis.tension_sign),
        labels.UNITS: basis.units,
        labels.LIVE_IN_STORM: basis.live_in_storm,
        labels.IGNORED: "、".join(basis.ignored),
        labels.VERSION: f"{labels.FORMAT}{labels.FORMAT_VERSION}",
    }


def tables_of(building: Building) -> list[tuple[Table, Sequence[Sequence[Any]]]]:
    usual = [field.ja for field in labels.DIMENSIONS]
    others = list(dict.fromkeys(key for mark in building.marks for key, _ in mark.dimensions if key not in usual))
    marks = [
        [
            *mark[:4],
            "、".join(map(labels.ELSEWHERE.word, mark.elsewhere)),
            *map(dict(mark.dimensions).get, usual),
            mark.forces_of,
            *map(dict(mark.dimensions).get, others),
        ]
        for mark in building.marks
    ]
    inputs = (Field(symbol, "", width=90, unit="mm", optional=True) for symbol in others)
    natures = (
        (labels.NATURE.word(c.nature) if c.nature or not c.proposed else "") + labels.PROPOSED * c.proposed
        for c in building.cases
    )
    moved = building.outdated
    rows: list[Sequence[Sequence[Any]]] = [
        marks,
        [
            (c.name, nature, c.remark, labels.YES * c.spectrum)
            for c, nature in zip(building.cases, natures, strict=True)
        ],
        building.materials,
        building.members,
        [(g.name, g.axis, *map(g.strengths.get, STRENGTHS), g.checked) for g in building.grades],
        list(building.seismic_factors.items()),
        [(*key, "、".join(map(shown, values)) or labels.LOCKED) for key, values in building.choices.items()],
        [(*line, None) for line in building.grid.items()],
        list(building.source_titles.items()),
        [(*spring, moved.forces) for spring in moved.springs] if moved else [],
    ]
    tables = labels.MARKS._replace(columns=(*labels.MARKS.columns, *inputs)), *labels.TABLES[1:]
    return list(zip(tables, rows, strict=True))
