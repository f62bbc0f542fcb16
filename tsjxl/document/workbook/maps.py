"""検定比図 in cells: a plan of each storey and an elevation of each grid line. The lines are in order, not to scale."""

from collections.abc import Iterator, Mapping, Sequence
from statistics import fmean

from tsjxl.design import Assessment, MarkResult
from tsjxl.document.ratio_maps import in_order, place_in, ratio_text, storeys_upward
from tsjxl.document.workbook.paper import WORD, Column, Paper, Styled
from tsjxl.sheets import styles

SHEET = "検定比図"
_ACROSS = 9  # places side by side on a page
_WIDTHS = (84, *[128] * _ACROSS)
_MARK = {
    **styles.BASE,
    "font_size": 9,
    "align": "center",
    "shrink": True,
    "left": 1,
    "right": 1,
    "border_color": styles.RULE,
}
_LOOKS = {
    "OK": _MARK,
    "NG": {**_MARK, "bold": True, "font_color": "#FFFFFF", "bg_color": "#000000"},
    "UNCHECKED": {**_MARK, "bold": True, "bg_color": "#D9D9D9"},
}
_FIRST_LOOKS = {verdict: {**look, "top": 1} for verdict, look in _LOOKS.items()}
_LINE = {**styles.LABEL, "text_wrap": False, "shrink": True}

Stops = tuple[str | float, ...]  # a grid line, the two between which a member runs, or a coordinate
Figure = dict[str, dict[Stops, list[MarkResult]]]  # by the name of each row, and then across


def _name(stops: Stops) -> str:
    return "～".join(stop if isinstance(stop, str) else f"{stop:g}" for stop in stops) or "?"


def _ordered(every: set[Stops], known: Mapping[str, float]) -> list[Stops]:
    names = sorted({stop for stops in every for stop in stops if isinstance(stop, str)}, key=in_order)
    at = {name: known[name] if known.keys() >= {*names} else float(n) for n, name in enumerate(names)}
    return sorted(every, key=lambda stops: (fmean([at.get(s, s) for s in stops] or [-1e12]), _name(stops)))  # type: ignore[arg-type]


def _figures(assessment: Assessment) -> Iterator[tuple[str, Figure, list[Stops]]]:
    placed = [(r, place) for r in assessment.marks.values() if (place := place_in(r.mark.place))]
    axes = [_ordered({place[n] for _, place in placed}, assessment.building.grid) for n in (0, 1)]
    storeys = storeys_upward(result.mark.storey for result, _ in placed)
    plans: dict[str, Figure] = {storey: {_name(y): {} for y in reversed(axes[1])} for storey in storeys}
    lines: list[dict[Stops, Figure]] = [
        {stops: {storey: {} for storey in reversed(storeys)} for stops in axis if [*map(type, stops)] == [str]}
        for axis in axes
    ]
    for result, place in placed:
        plans[result.mark.storey][_name(place.y)].setdefault(place.x, []).append(result)
        for n in (n for n in (0, 1) if place[n] in lines[n] and result.mark.storey):
            lines[n][place[n]][result.mark.storey].setdefault(place[1 - n], []).append(result)
    yield from ((f"{storey} 伏図".strip(), figure, axes[0]) for storey, figure in plans.items())
    for n in (0, 1):
        yield from (
            (f"{_name(s)} 通り 軸組図", figure, axes[1 - n]) for s, figure in lines[n].items() if any(figure.values())
        )


def _label(result: MarkResult) -> str:
    if result.verdict == "UNCHECKED":
        return f"{result.mark.name} 未検定"
    return f"{result.mark.name} {ratio_text(result.ratio)}" + " NG" * (result.verdict == "NG")


def maps(assessment: Assessment, title: str, head: str, *, plain: bool) -> Paper | None:
    """None if no mark's place names a grid line."""
    if not (figures := list(_figures(assessment))):
        return None
    paper = Paper(SHEET, head, plain=plain, widths=_WIDTHS)
    paper.chapter(title, "Ratios on the plans and elevations")
    paper.paragraph(
        "各符号の検定比を、その位置に示す。不合格は黒地に白で NG と記す。通りは順に並べたもので、縮尺によらない。"
    )
    for name, figure, across in figures:
        for start in range(0, len(across), _ACROSS):
            _block(paper, name + "（続き）" * bool(start), figure, across[start : start + _ACROSS])
    return paper.end()


def _block(paper: Paper, title: str, figure: Figure, across: Sequence[Stops]) -> None:
    depths = {name: max(1, *(len(row.get(stops, ())) for stops in across)) for name, row in figure.items()}
    paper.subheading(title, keep=min(52 + 22 * sum(depths.values()), paper.page.room / 2))
    columns = [Column("", 1, _LINE), *[Column("", 1, WORD)] * len(across)]
    paper.listing([Column("", 1, _LINE)] * len(columns), [[None, *map(_name, across)]])
    for name, row in figure.items():
        paper.listing(
            columns, ([None if n else name, *(_cell(row.get(s, ()), n) for s in across)] for n in range(depths[name]))
        )
    paper.page.put(0, None, {**styles.BASE, "top": 1, "top_color": styles.RULE}, len(columns))
    paper.page.next_row(6)


def _cell(results: Sequence[MarkResult], number: int) -> Styled:
    looks = _LOOKS if number else _FIRST_LOOKS
    if number >= len(results):
        return Styled(None, looks["OK"])
    return Styled(_label(results[number]), looks[results[number].verdict])
