"""Write the reference pages. Run `python -m udf_docs.generate`; a test holds them current."""

from collections.abc import Iterable, Iterator, Sequence
from importlib import import_module
from itertools import groupby
from pathlib import Path
from statistics import fmean

from tsjxl.calc import NO_UNIT, Argument, shown
from tsjxl.calc.named import RULES, TOPICS
from tsjxl.equations import symbols_in
from tsjxl.functions import CATALOGUE, Function
from tsjxl.methods import DIRECTIONS, GRADE, Check, Method, Step, every_method
from tsjxl.sheets.published import TABLES, hybrid
from tsjxl.sheets.published.model import Printed

NOTICE = "<!-- Written by udf_docs/generate.py. -->"


def _table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> Iterator[str]:
    for row in (headings, ["---"] * len(headings), *rows):
        yield f"| {' | '.join(map(str, row))} |"
    yield ""


def _result(function: Function) -> str:
    value = function.evaluate(*function.example).value
    if isinstance(value, list):
        return f"a table of {len(value)} × {len(value[0])}"
    if isinstance(value, float):
        return f"{value:.5g}" if value < 1e5 else f"{value:,.0f}"
    return str(value)


def _default(argument: Argument) -> str:
    if argument.required:
        return "required"
    return shown(argument.default) if argument.default is not None else (argument.quantity.omitted or ["none"])[0]


def _family(arguments: tuple[Argument, ...], functions: Sequence[Function]) -> Iterator[str]:
    """Functions that take the same arguments."""
    yield f"### {', '.join(function.name for function in functions)}\n"
    yield f"`({', '.join(a.name if a.required else f'[{a.name}]' for a in arguments)})`\n"
    yield from _table(
        ("Function", "Result", "Unit", "Source", "Example"),
        ((f"`{f.name}`", f"{f.en}<br>{f.ja}", f.unit, f.source or NO_UNIT, _result(f)) for f in functions),
    )
    yield from _table(
        ("Argument", "Meaning", "Unit", "Allowed", "Default"),
        (
            (f"`{a.name}`", f"{a.quantity.en}<br>{a.quantity.ja}", a.quantity.unit, a.quantity.allowed, _default(a))
            for a in arguments
        ),
    )
    yield f"Example: `={functions[0].example_formula}`\n"


def function_reference() -> Iterator[str]:
    modules = (import_module(f"tsjxl.calc.named.{topic}") for topic in TOPICS)
    topics = {str(module.__doc__).rstrip("."): [CATALOGUE[rule.name] for rule in module.RULES] for module in modules}
    topics["Checks and tables"] = [f for name, f in CATALOGUE.items() if name not in (*RULES, "TSJ_WHY")]
    yield f"{NOTICE}\n# Function reference 関数一覧\n"
    yield "The [quick start](quickstart.md#what-a-function-takes) says how cells, ranges and errors are read."
    yield '"Allowed" catches impossible values and unit slips; the tested range is on each method\'s page.\n'
    yield from _table(
        ("Topic", "Functions"),
        (
            (
                f"[{title}](#{title.lower().replace(' ', '-').replace('–', '')})",
                " ".join(f"`{f.name}`" for f in members),
            )
            for title, members in topics.items()
        ),
    )
    why = CATALOGUE["TSJ_WHY"]
    yield f"`TSJ_WHY(function_name, arguments…)`: {why.en}. {why.ja}。Example: `={why.example_formula}`\n"
    for title, members in topics.items():
        yield f"## {title}\n"
        families: dict[object, list[Function]] = {}
        for function in members:
            key = [(a.name, a.quantity, a.default) for a in function.arguments]
            families.setdefault((*key, function.example), []).append(function)
        for functions in families.values():
            yield from _family(functions[0].arguments, functions)


def _ours(entry: Printed) -> str:
    value = entry.call.value
    return value if isinstance(value, str) else f"{value:.5g}"


def validation() -> Iterator[str]:
    entries = [entry for table in TABLES for entry in table.entries]
    yield f"{NOTICE}\n# Validation 検証\n"
    reproduced = sum(entry.agrees for entry in entries)
    yield (
        f"Of {len(entries)} values that the sources calculate, {reproduced} are reproduced to their printed digits.\n"
        "The rest are listed below with their causes. No formula or tolerance is fitted to a printed number.\n"
        "`pytest tests/validation` repeats the comparison and demonstrates the known causes.\n"
    )
    yield from _table(
        ("Method", "Table", "Values", "Reproduced"),
        ((t.method, t.title, len(t.entries), sum(entry.agrees for entry in t.entries)) for t in TABLES),
    )
    yield "## Values that differ\n"
    for method, tables in groupby(TABLES, lambda table: table.method):
        yield f"### {method}\n"
        yield from _table(
            ("Case", "Quantity", "Printed", "tsjxl", "Cause"),
            ((e.case, e.quantity, e.printed, _ours(e), e.cause.en) for t in tables for e in t.entries if e.cause),
        )
    yield _OTHER_SLIPS
    yield "## The hybrid member against its tests\n"
    yield (
        "**This is a calibration, not a validation.**\n"
        f"The ring stiffness of {hybrid.RING_STIFFNESS} kN/mm is fitted to the nine overall-buckling tests,\n"
        f"the end length of {hybrid.END_LENGTH} mm is back-calculated from the printed 226 kN,\n"
        f"and the length of {hybrid.LENGTH:,} mm is inferred.\n"
    )
    for specimens, call, name, unit in (
        (hybrid.COMPRESSION_TESTS, hybrid.pcr, "HYBRID_PCR", "kN"),
        (hybrid.BENDING_TESTS, hybrid.mcr, "HYBRID_MCR", "kN·m"),
    ):
        ratios = [specimen.tested / call(specimen).value for specimen in specimens]
        yield f"`{name}`: test/calculated is {min(ratios):.2f}–{max(ratios):.2f}, mean {fmean(ratios):.2f}.\n"
        yield from _table(
            (
                "Specimen",
                f"Test [{unit}]",
                "Observed mode",
                f"Calculated [{unit}]",
                "Calculated mode",
                "Test/calculated",
            ),
            (
                (s.name, s.tested, s.tested_mode, f"{call(s).value:.2f}", call(s, f"{name}_MODE").value, f"{ratio:.2f}")
                for s, ratio in zip(specimens, ratios, strict=True)
            ),
        )
    yield _INDEPENDENT


_OTHER_SLIPS = """## Where a source disagrees with itself

| Source | Printed | tsjxl |
| --- | --- | --- |
| Hybrid, eq. 11 and 15 | Damaged in our copy | Derived again from eq. 7–13 |
| Grout joint, mode c-2 | Planes of 266.0 and 267.2 kN in Fig. 5.3-5, of 246.7 kN in Fig. 5.4-4 | Any; default lowest |
| Grout joint, anchor | First break at 1.1F in §5.2.1, at F in §5.4.1 | F, with a factor |
| CLT, eq. 5.3.4c | 3000/λ, which jumps a hundredfold at λ = 100 | 3000/λ² |
"""

_INDEPENDENT = """## Independent methods

Each is a seeded test in `tests/calc`, `tests/validation`, `tests/sheets` or `tests/check`.

| Quantity | Compared with | Tolerance |
| --- | --- | --- |
| LSB Table 2, all 22 expressions | Each mode's equilibrium, solved numerically | 1e-6 |
| Any-layup yield load | Johansen's six modes | 1e-9 |
| Any-layup yield load | Table 2's least admissible expression | 1e-6 |
| Any-layup yield load, 60 random layups | Limit analysis by linear programming | 0.1% |
| The LSB sheet's ply-by-ply closed form | The any-layup yield load | 1e-9 |
| Hybrid μ; the glulam's axial force | Finite differences on the slip equation | 1e-6; 1e-5 |
| CLT EI, Z_eff; A_eff | Summing thin fibres | 1e-5; 0.1% |
| CLT third-point and uniform-load deflections | Virtual work | 1e-6 |
| CLT eccentric bowing | A boundary-value solver | 1e-5 |
| Tolerance factor k | SciPy's non-central t | 1e-6 |
| Each exported spring, and the grout joint's three parts in series | OpenSeesPy | 1e-6 |"""


def _method(method: Method) -> Iterator[str]:
    yield from (
        f"## {method.title}",
        "",
        f"`{method.key}`　{method.ja} / {method.en}",
        "",
        f"出典 Source: {method.source}",
    )
    forces = dict.fromkeys(DIRECTIONS[name].ja for name in DIRECTIONS if name in method.loads.values())
    sizes = dict.fromkeys([*[GRADE] * bool(method.graded), *(size.symbol for size in method.sizes)])
    springs = dict.fromkeys(
        [*(DIRECTIONS[s.direction].ja for s in method.springs), *(s.name for s in method.stiffnesses)]
    )
    dimensions = [f"{name} = {symbol}" for name, symbol in method.dimensions.items()]
    yield ""
    yield from _table(
        ["応力 Forces", "符号の寸法 A mark's dimensions", "サイズ Sizing", "ばね・剛性 Springs"],
        [["、".join(items) or "–" for items in (forces, dimensions, sizes, springs)]],
    )
    yield from _table(
        ["検定 Check", "式 Ratio", "根拠 Basis"],
        (
            (" / ".join(check.names), f"`{' ; '.join(check.equation.splitlines())}`", _basis(method, check))
            for check in method.checks
        ),
    )


def _basis(method: Method, check: Check) -> str:
    """Its own source, and those of the steps that it reads. The sheet has the source of every step."""
    lines = [check, *(method.lines.get(symbol) for symbol in sorted(symbols_in(check.equation)))]
    parts = [method.lines.get(s) for line in lines if isinstance(line, Step) for s in sorted(symbols_in(line.equation))]
    sources = (line.source for line in (*lines, *parts) if isinstance(line, Check | Step))
    return "、".join(dict.fromkeys(" ".join(source.split()) for source in sources if source)) or "–"


def method_reference() -> Iterator[str]:
    yield from (NOTICE, "# 計算法の一覧 Methods", "")
    yield "見出しは物件ブックのシート名です。式番号は各出典のもので、「仮定」は出典のない式です。"
    yield "A heading is the method's sheet in a project. Equation numbers are the source's; 仮定 is our assumption."
    yield ""
    for method in every_method():
        yield from _method(method)


PAGES = {"methods.md": method_reference, "functions.md": function_reference, "validation.md": validation}


def page(name: str) -> str:
    return "\n".join(PAGES[name]()).rstrip() + "\n"


if __name__ == "__main__":
    for name in PAGES:
        Path(__file__).with_name(name).write_text(page(name), encoding="utf-8", newline="\n")
