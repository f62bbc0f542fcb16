"""The results as one HTML page that needs no other file and runs no script."""

from collections.abc import Iterable, Iterator, Sequence
from html import escape

from tsjxl import __version__
from tsjxl._language import language
from tsjxl.check.findings import Kind, Result, Status
from tsjxl.check.reports.common import (
    KIND_NAMES,
    STATUS_NAMES,
    TONES,
    both,
    kinds_in,
    meaning_of_a_pass,
    now,
    overall,
    printable,
    ranked,
    ratio_text,
    tally,
    title,
    waiver_text,
    worst_first,
)
from tsjxl.check.reports.lines import lines_of

_MOST_VERDICTS = 20
_FULL_BAR = 1.5

_STYLE = """
:root { --fail: #b3261e; --unchecked: #8a5300; --pass: #1b6e3c; --skipped: #5f6368; --range: #35589a; --rule: #dadce0 }
* { box-sizing: border-box; print-color-adjust: exact }
body { font: 14px/1.55 "Yu Gothic UI", Meiryo, "Hiragino Sans", "Noto Sans CJK JP", sans-serif; color: #202124;
  background: #fff; max-width: 1120px; margin: 0 auto; padding: 24px 16px }
h1 { font-size: 22px; margin: 0 } h2 { font-size: 17px; margin: 32px 0 8px } h3 { font-size: 15px; margin: 0 }
.fail { --tone: var(--fail) } .unchecked { --tone: var(--unchecked) } .pass { --tone: var(--pass) }
.skipped { --tone: var(--skipped) } .range { --tone: var(--range) }
.note, th { color: #5f6368; font-size: 12px; font-weight: normal } .note { margin: 4px 0 }
.overall { background: var(--tone); color: #fff; padding: 12px 16px; border-radius: 6px; margin: 16px 0 8px }
.overall b { font-size: 20px; margin-right: 16px }
.tag { color: var(--tone); font-weight: bold; white-space: nowrap }
.scroll { overflow-x: auto } table { border-collapse: collapse; width: 100%; min-width: 640px }
th, td { text-align: left; vertical-align: top; padding: 5px 14px 5px 0; border-bottom: 1px solid var(--rule) }
th, small { white-space: nowrap } small { color: #5f6368 }
td, h3, .note { overflow-wrap: anywhere } tr { break-inside: avoid }
.count { text-align: right; white-space: nowrap } .place { width: 30% } .kind { width: 170px } .ratio { width: 210px }
a { color: inherit } code { font: 12px Consolas, monospace }
section { border-left: 4px solid var(--tone); padding-left: 14px; margin: 0 0 28px }
section table { margin-top: 8px }
.bar { display: inline-block; position: relative; width: 135px; height: 10px; background: #e8eaed; margin-right: 8px }
.bar i { display: block; height: 100%; background: var(--tone) }
.bar::after { content: ""; position: absolute; left: 66.67%; top: -3px; bottom: -3px; border-left: 1px solid #202124 }
"""


def render(results: Sequence[Result]) -> bytes:
    return "\n".join(_page(worst_first(results))).encode("utf-8")


def _text(text: str) -> str:
    return escape(printable(text))


def _status(status: Status) -> str:
    return f'<span class="tag {status}">{both(status, STATUS_NAMES[status])}</span>'


def _kind(kind: Kind) -> str:
    return f'<span class="tag {TONES[kind]}">{both(kind, KIND_NAMES[kind])}</span>'


def _bar(ratio: float | None, tone: str) -> str:
    if ratio is None:
        return ""
    width = 100 * min(max(ratio, 0) / _FULL_BAR, 1)
    return f'<span class="bar {tone}"><i style="width:{width:.1f}%"></i></span>{ratio_text(ratio)}'


def _table(columns: Sequence[tuple[str, str]], rows: Iterable[Sequence[object]]) -> Iterator[str]:
    """`columns` are each a heading and a class."""
    headings = "".join(f'<th class="{style}">{heading}</th>' for heading, style in columns)
    yield f'<div class="scroll"><table><thead><tr>{headings}</tr></thead><tbody>'
    for row in rows:
        cells = (f'<td class="{style}">{cell}</td>' for cell, (_, style) in zip(row, columns, strict=True))
        yield f"<tr>{''.join(cells)}</tr>"
    yield "</tbody></table></div>"


def _page(results: Sequence[Result]) -> Iterator[str]:
    status = overall(results)
    yield f'<!DOCTYPE html><html lang="{language() or "ja"}"><head><meta charset="utf-8">'
    yield '<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">'
    yield f"<title>tsjxl check: {tally(results)}</title><style>{_STYLE}</style></head><body>"
    yield f"<h1>{both('Workbook check', '計算書の検査結果')}</h1>"
    yield f'<p class="note">tsjxl {__version__} · {now()}</p>'
    yield f'<p class="overall {status}"><b>{both(status.upper(), STATUS_NAMES[status])}</b>{tally(results)}</p>'
    if meaning := meaning_of_a_pass(results):
        yield f"<p>{meaning}</p>"
    yield f"<h2>{both('Worst first', '一覧（悪い順）')}</h2>"
    yield from _table(
        [
            (both("Status", "結果"), ""),
            (both("Workbook", "ファイル"), ""),
            (both("Worst ratio", "最大検定比"), "ratio"),
            (both("Governing", "決定箇所"), ""),
            (both("Calls", "関数"), "count"),
            (both("Verdicts", "判定"), "count"),
            (both("Findings", "指摘"), ""),
        ],
        (
            (
                _status(result.status),
                f'<a href="#w{number}">{_text(result.path)}</a>',
                _bar(result.worst_ratio, result.status),
                _text(title(result.governing)),
                f"{len(result.calls):,}",
                f"{len(result.verdicts):,}",
                kinds_in(result),
            )
            for number, result in enumerate(results)
        ),
    )
    yield _note("The line marks a ratio of 1.0; ratios are rounded up.", "縦線は検定比 1.0、数値は切上げ。")
    yield f"<h2>{both('Details', '詳細')}</h2>"
    for number, result in enumerate(results):
        yield from _section(number, result)
    yield "</body></html>"


def _note(en: str, ja: str) -> str:
    return f'<p class="note">{both(en, ja)}</p>'


def _named(names: str, place: str) -> str:
    return f"{_text(names)} <small>{_text(place)}</small>" if names else _text(place)


def _section(number: int, result: Result) -> Iterator[str]:
    yield f'<section id="w{number}" class="{result.status}"><h3>{_status(result.status)} {_text(result.path)}</h3>'
    yield f'<p class="note">SHA-256 <code>{result.sha256 or "–"}</code></p>'
    if result.status == "skipped":
        yield _note("Nothing of tsjxl is in this workbook.", "tsjxl の関数もひな形も使われていません。")
    if result.only_calculates:
        yield _note("It holds no verdict: nothing was judged.", "判定の数式がなく、何も判定していません。")
    place = both("Joint and check", "符号・検定項目"), "place"
    if result.findings:
        yield from _table(
            [place, (both("Kind", "種別"), "kind"), (both("Finding", "指摘"), "")],
            (
                (_named(line.names, line.finding.place), _kind(line.finding.kind), _text(line.message))
                for line in lines_of(result)
            ),
        )
    for waiver in result.waivers:
        yield f'<p><span class="tag skipped">{both("waiver", "除外")}</span> {_text(waiver_text(result, waiver))}</p>'
    rated = [verdict for verdict in ranked(result) if verdict.ratio is not None]
    if rated:
        passed = "pass" if result.status == "pass" else "skipped"  # green only if the whole workbook passed
        yield from _table(
            [place, (both("Ratio", "検定比"), "ratio"), (both("Verdict", "判定"), "")],
            (
                (_named(title(v), f"{v.sheet}!{v.cell}"), _bar(v.ratio, passed if v.ok else "fail"), _text(v.text))
                for v in rated[:_MOST_VERDICTS]
            ),
        )
    if (count := len(rated)) > _MOST_VERDICTS:
        yield _note(f"The worst {_MOST_VERDICTS} of {count:,} ratios.", f"{count:,} 件中、悪い {_MOST_VERDICTS} 件。")
    yield "</section>"
