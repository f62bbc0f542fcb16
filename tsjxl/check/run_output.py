"""The workbook that `tsjxl run` writes. It holds values alone, so it is judged by its verdicts."""

from collections.abc import Iterator

from tsjxl._language import tr
from tsjxl.check.findings import WORST_KIND_FIRST, Finding, Kind, Label, Result, Verdict, shown, status_of, with_ratio
from tsjxl.functions import CATALOGUE
from tsjxl.workbook import Book, ErrorValue, Sheet, Value, cell_name, digest

_RECORD, _FUNCTION, _WARNING = "条件 Record", "関数 Function", "警告 Warning"


def judge_run_output(book: Book) -> Result | None:
    """None for any other workbook."""
    sheets = {sheet.name: sheet for sheet in book.sheets}
    record = sheets.get(_RECORD)
    if record is None or record.constant(1, 1) != _FUNCTION:
        return None
    function = str(record.constant(1, 2)).partition(":")[0]
    sheet = sheets.get(function)
    columns = {values.get(1): column for column, values in sorted(sheet.constants.items())} if sheet else {}
    if sheet is None or not {"result", "message"} <= columns.keys():
        message = tr(
            "tsjxl run wrote this workbook, but its sheet {sheet} or that sheet's results are gone", sheet=function
        )
        return Result("unchecked", [Finding(None, None, "unsupported", message)])
    answers = _Answers(sheet, function, columns)
    findings = [finding for row in answers.rows for finding in answers.findings(row)]
    findings += [
        Finding(_RECORD, cell_name(row, 2), "warning", str(record.constant(row, 2)))
        for row, heading in record.constants[1].items()
        if heading == _WARNING
    ]
    if status_of(findings) == "pass" and _was_edited(sheet, record):
        message = tr("the table was changed after tsjxl run wrote it, so its answers may not be its own; run it again")
        findings.append(Finding(sheet.name, None, "unsupported", message))
    return Result(status_of(findings), findings, (), answers.verdicts, labels=answers.labels)


def _was_edited(sheet: Sheet, record: Sheet) -> bool:
    """Whether a column of inputs is no longer there as it was. Rows may be sorted, and columns added."""
    written = (str(record.constant(row, 2)) for row, text in record.constants[1].items() if text == digest.HEADING)
    columns = sheet.constants.values()
    now = {digest.digest_of(value for row, value in column.items() if row > 1) for column in columns}
    return not now.issuperset(each for line in written for each in line.split())


class _Answers:
    def __init__(self, sheet: Sheet, function: str, columns: dict[Value, int]) -> None:
        self._sheet, self._function, self._columns = sheet, function, columns
        self.rows = sorted({row for values in sheet.constants.values() for row in values} - {1})
        self._rated = columns.get("verdict") == columns["message"] - 1
        self._judged = self._rated or (function in CATALOGUE and CATALOGUE[function].kind == "verdict")
        self.verdicts: list[Verdict] = []
        self.labels: dict[Finding, Label] = {}

    def findings(self, row: int) -> Iterator[Finding]:
        column = self._columns["verdict" if self._rated else "result"]
        verdict, first = self._sheet.constant(row, column), self._sheet.constant(row, 1)
        result, ratio, message = (
            self._sheet.constant(row, self._columns.get(n, 0)) for n in ("result", "ratio", "message")
        )
        ratio = ratio if self._rated and type(ratio) is float else None
        mark, place = first if type(first) is str else "", (self._sheet.name, cell_name(row, column))
        if verdict in ("OK", "NG"):
            ok = verdict == "OK" and (ratio or 0) <= 1 + 1e-12
            self.verdicts.append(Verdict(*place, verdict, ok, ratio, mark, self._function))
        if found := self._fault(verdict, result, ratio, message):
            finding = Finding(*place, *found)
            self.labels[finding] = Label(mark, self._function, -1 - WORST_KIND_FIRST.index(found[0]), ratio)
            yield finding

    def _fault(self, verdict: Value, result: Value, ratio: float | None, message: Value) -> tuple[Kind, str] | None:
        if verdict == "ERROR" or type(result) is ErrorValue:
            return "input", str(message or result or verdict)
        if (self._judged and str(verdict).startswith("NG")) or (ratio or 0) > 1 + 1e-12:
            return "ng", with_ratio(tr("the verdict is {text}", text="NG"), ratio)
        if result is None or (self._judged and verdict != "OK") or (self._rated and ratio is None):
            return "unsupported", tr("the row holds {value} in place of the answer of tsjxl run", value=shown(verdict))
        return ("range", str(message)) if message else None
