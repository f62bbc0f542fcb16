"""A drawing's coordinates, below the printed page: there a copied sheet takes them along."""

from functools import partial

from tsjxl.methods.drawing import Drawing, Length, Live, Pixels
from tsjxl.sheets import styles
from tsjxl.sheets.equations import Place, Scope, formula
from tsjxl.sheets.page import Content, Page

_LABEL_TEXT = 1  # the column; the named lengths are before it, and each pair of x and y after it


def _sum(length: Pixels, scope: Scope) -> str:
    """There are thousands, and they are too simple to need parsing."""
    in_cells = Pixels(length.constant, tuple((scope.reference(name), times) for name, times in length.terms))
    return str(in_cells).replace(" ", "").replace("·", "*").replace("−", "-")


def put_coordinates(page: Page, sketch: Drawing) -> list[tuple[Place, Place]]:
    """The x and y of each pen's line, and then of each label, whose text is in the column before its x."""
    page.next_row()
    page.put(0, "図の座標（印刷範囲外）Coordinates of the drawing", styles.ASIDE, page.printed_columns)
    page.next_row()
    top = page.row
    scope = Scope({**page.places, **{name: Place(top + n, 0) for n, name in enumerate(sketch.lengths)}})

    def content(value: Length | Live | str | None) -> Content:
        if isinstance(value, Live):
            return partial(formula, value.equation, scope)
        if isinstance(value, Pixels):
            return partial(_sum, value, scope) if value.terms else round(value.constant, 1)
        return round(value, 1) if isinstance(value, float) else value

    columns: list[list[Length | Live | str | None]] = [
        [Live(equation) for equation in sketch.lengths.values()],
        [Live(f'IFERROR({text.equation}, " ")') if isinstance(text, Live) else text for _, text, _ in sketch.labels],
        [x for (x, _), _, _ in sketch.labels],
        [y for (_, y), _, _ in sketch.labels],
    ]
    lines = []
    for strokes in sketch.strokes.values():
        points = [point for stroke in strokes for point in (*stroke, (None, None))][:-1]  # a gap lifts the pen
        lines.append((Place(top, len(columns), len(points)), Place(top, len(columns) + 1, len(points))))
        columns += [[point[axis] for point in points] for axis in (0, 1)]
    for index in range(max(map(len, columns))):
        for column, values in enumerate(columns):
            if index < len(values) and values[index] is not None:
                page.put(column, content(values[index]), styles.ASIDE)
        page.next_row(16)
    rows = range(top, top + len(sketch.labels))
    return lines + [(Place(row, _LABEL_TEXT + 1), Place(row, _LABEL_TEXT + 2)) for row in rows]
