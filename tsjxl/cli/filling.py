"""`tsjxl new --from`: from the files named to a filled workbook, and what to say about it."""

import glob
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from tsjxl._language import tr
from tsjxl.cli.console import stop
from tsjxl.sheets import carry, workbook
from tsjxl.sheets.build import NoPlainEdition
from tsjxl.sheets.filling import Typed
from tsjxl.workbook import Converter, Recalculation, Unreadable, limits, marks_in, needs_conversion, read_book
from tsjxl.workbook.engine import FormulaError

_RECORDS = "test-curve"


class Reading(NamedTuple):
    """How test records are to be read, as the command line has it."""

    columns: Sequence[str]
    units: Sequence[str]
    settings: Sequence[str]
    sheet: str | None
    encoding: str | None
    decimal: str | None


def files_named(arguments: Sequence[str], target: Path) -> list[Path]:
    """Each file once. Windows' shells leave wildcards to the program."""
    files: dict[Path, Path] = {}
    for argument in arguments:
        matches = [argument] if Path(argument).is_file() else sorted(glob.glob(argument.replace("[", "[[]")))  # noqa: PTH207
        paths = [path for path in map(Path, matches) if path.is_file() and not path.name.startswith("~$")]
        if not paths:
            stop(tr("there is no file {name}", name=argument))
        if target.exists() and any(map(target.samefile, paths)):
            stop(tr("{target} is read by --from, and is never replaced; choose another name with -o", target=target))
        files |= {path.resolve(): path for path in paths}
    return list(files.values())


def filled(template: str, files: Sequence[Path], reading: Reading, *, plain: bool) -> tuple[bytes, list[str]]:
    remarks: list[str] = []
    if template == _RECORDS:
        if plain:
            raise NoPlainEdition(template)
        inputs = _settings(reading.settings)
        found = (specimen for path in files for specimen in _specimens(path, reading, remarks))
        specimens = [replace(specimen, inputs={**specimen.inputs, **inputs}) for specimen in found]
        if len(units := {specimen.units for specimen in specimens}) > 1:
            stated = "; ".join(sorted(", ".join(unit or "?" for unit in pair) for pair in units))
            stop(tr("the records' units differ ({units}), so they cannot share a summary; see --unit", units=stated))
        data = workbook(template, carry.specimen_pages(specimens))
    else:
        olders = [older for path in files for older in _older_sheets(template, path, _opened(path), remarks)]
        try:
            carried = carry.carried_over(template, olders, plain=plain)
        except carry.NothingToCarry as error:
            stop(error)
        remarks += [f"{sheet}: {remark}" for sheet, remark in carried.remarks]
        data = workbook(template, carried.pages)
    return data, [*remarks, *_verdict_on(data)]


def _opened(path: Path) -> Recalculation:
    try:
        data = path.read_bytes()
        if suffix := needs_conversion(data):
            with closing(Converter()) as converter:
                data = converter.to_xlsx(data, suffix, limits.SECONDS_A_FILE)
        return Recalculation(read_book(data)).calculate()
    except (Unreadable, FormulaError) as error:
        stop(f"{path}: {error}")


def _older_sheets(template: str, path: Path, old: Recalculation, remarks: list[str]) -> list[carry.Older]:
    try:
        olders, left = carry.older_sheets(template, old)
    except carry.NothingToCarry as error:
        stop(f"{path}: {error}")
    names = ", ".join(older.form.sheet.name for older in olders)
    remarks.append(tr("{path}: read the inputs and the title block of {sheets}", path=path, sheets=names))
    remarks += [f"{sheet}: {remark}" for sheet, remark in left]
    return olders


def _specimens(path: Path, reading: Reading, remarks: list[str]) -> Iterator[carry.Specimen]:
    from tsjxl.tables import TableError, read_records

    if _is_template(path):
        for older in _older_sheets(_RECORDS, path, _opened(path), remarks):
            remarks += [f"{older.form.sheet.name}: {remark}" for remark in older.remarks]
            yield from filter(None, [carry.specimen_in(older)])
        return
    options = {"sheet": reading.sheet, "encoding": reading.encoding, "decimal": reading.decimal}
    try:
        records = read_records(path, columns=reading.columns, units=reading.units, **options)
    except TableError as error:
        stop(error)
    for name, displacement, load, _, sha256 in records:
        columns = {"displacement": displacement.heading, "load": load.heading}
        account = tr("{path}: {name}, {count} points; the displacement is {displacement!r} and the load {load!r}")
        remarks.append(account.format(path=path, name=name, count=len(load.values), **columns))
        source = f"{path.name}（SHA-256 {sha256[:12]}…）の列「{displacement.heading}」「{load.heading}」"
        yield carry.Specimen(name, displacement.values, load.values, source, (displacement.unit, load.unit))


def _is_template(path: Path) -> bool:
    try:
        return any(map(marks_in, read_book(path.read_bytes()).sheets))
    except Unreadable:  # the reader of records says what is wrong with it
        return False


def _settings(settings: Sequence[str]) -> dict[str, Typed]:
    inputs: dict[str, Typed] = {}
    for setting in settings:
        name, _, text = setting.partition("=")
        if name == "side" and text in ("1", "+1", "-1", "正側", "負側"):
            inputs["側"] = "負側" if text in ("-1", "負側") else "正側"
        elif name == "limit" and (limit := _positive(text)):
            inputs["δ_lim"] = limit
        else:
            stop(tr("--set takes side=1, side=-1, or limit= a displacement above 0; got {given!r}", given=setting))
    return inputs


def _positive(text: str) -> float | None:
    """A number, or a fraction such as 1/15, to the digits that its cell can print."""
    from fractions import Fraction

    try:
        return max(float(f"{float(Fraction(text)):.6g}"), 0) or None
    except (ValueError, ZeroDivisionError, OverflowError):
        return None


def _verdict_on(data: bytes) -> Iterator[str]:
    """Today's sheets check more than the older ones, and a record may have no answer. Say so at once."""
    from tsjxl.check.judge import check_workbook

    result = check_workbook(data)
    for finding in result.findings:
        yield f"{finding.place}: {finding.kind}: {finding.message}"
    if result.status != "pass":
        yield tr("The new workbook does not pass tsjxl check.")
