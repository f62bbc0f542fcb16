"""The cover, and the chapters that come before any result."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, groupby

from tsjxl.design import STRENGTHS, Assessment, MarkResult, shown
from tsjxl.document import basis as rows
from tsjxl.document import statements
from tsjxl.document.contents import Contents
from tsjxl.document.pdf.markup import Content, Markup, array, call, joined, points, prose
from tsjxl.document.pdf.results import checks_named, linked_ratio
from tsjxl.document.pdf.tables import PAGE_WIDTH, Row, breakable, table
from tsjxl.document.ratio_maps import ratio_text
from tsjxl.document.wording import Wording
from tsjxl.methods import Note
from tsjxl.project import labels

_LINE_BREAK = Markup("linebreak()")
_TYPES = 96.0  # points, for the names of types beside a note


def cover(contents: Contents) -> Iterator[Content]:
    assessment, say = contents.assessment, contents.say
    marks = list(assessment.marks.values())
    yield Markup(f"v({70 if assessment.passed else 0}pt)")
    yield call(
        "masthead",
        say("構造計算書", "Structural calculations"),
        say("接合部・部材の検定", "Checks of joints and members"),
    )
    stated = ((say.of(field), assessment.building.title.get(field.ja, "")) for field in labels.TITLE_BLOCK)
    yield call("particulars", *(cell for row in stated for cell in row))
    omitted = len(statements.not_checked(assessment, say))
    of_types = (each.worst.ratio for each in assessment.types.values() if each.worst)
    figures = [
        (
            say("最大検定比", "Greatest ratio"),
            ratio_text(max((m.ratio for m in marks if m.ratio is not None), default=None)),
        ),
        (say("タイプの検定比", "Greatest of a type"), ratio_text(max(of_types, default=None))),
        (say("符号の数", "Marks"), f"{len(marks):,}"),
        (say("合格でない符号", "Not passing"), f"{sum(each.verdict != 'OK' for each in marks):,}"),
        (say("警告の数", "Warnings"), f"{len(statements.warnings(contents)):,}"),
    ]
    yield call("verdict", assessment.outcome, statements.outcome(assessment, say), *map(array, figures))
    if conditions := list(statements.conditions(assessment, say)):
        yield call("conditions", say("条件", "Conditions"), *conditions)
    notes = [
        say(
            f"総合判定は、未検定の {omitted} 項目を含まない（4章）。",
            f"The verdict leaves out the {omitted} items that chapter 4 lists as not checked.",
        ),
        say(
            "タイプの検定比は、靱性・縁距離など応力によらない検定の最大値である（6章）。",
            "A type's ratio is of the checks that take no force, such as ductility and distances (chapter 6).",
        ),
        *statements.caveats(assessment, say),
    ]
    yield call("lead", joined([say("※ ", "* ") + note for note in notes], _LINE_BREAK))
    if count := len(assessment.problems):
        text = say(f"入力の不備が {count} 件ある（4章）。", f"Chapter 4 lists the problems of the input ({count}).")
        yield call("block", call("failed", text))
    yield from _failures(assessment, say)
    if contents.sources:
        yield call("subheading", say("入力ファイルと SHA-256", "Input files and their SHA-256"))
        files = [(say.term(label), s.name, call("small", s.sha256 or "–")) for label, s in contents.sources.items()]
        yield table([], "<<<", files)


def _failures(assessment: Assessment, say: Wording) -> Iterator[Content]:
    """The worst mark of each type that fails."""
    failing: dict[str, list[MarkResult]] = {}
    for result in sorted(assessment.marks.values(), key=lambda each: -(each.ratio or float("inf"))):
        if result.verdict == "NG":
            failing.setdefault(result.mark.type, []).append(result)
    if not failing:
        return
    yield call("subheading", say("不合格のタイプと、その最大の符号", "The types that fail, each with its worst mark"))
    found: list[Row] = []
    for name, (worst, *others) in failing.items():
        remedy = assessment.remedies.get(worst.mark.name)
        change = "–"
        if remedy:
            change = f"{say(remedy.name, say.term(remedy.english_name))} {shown(remedy.now)} → {shown(remedy.least)}"
        check, ratio = checks_named(worst, say), linked_ratio(assessment, worst)
        found.append([name, str(1 + len(others)), worst.mark.name, worst.case or "–", check, ratio, change])
    headings = say(
        "タイプ 不合格の数 符号 ケース 検定項目 検定比 合格する最小の仕様", "Type Failing Mark Case Check Ratio Remedy"
    )
    yield table(headings.split(), "<><<<><", found)


def _merged(every: Iterable[Sequence[str]], column: int) -> list[Row]:
    """Rows that follow each other, and differ only in one column, become one."""
    groups = groupby(every, lambda row: (row[:column], row[column + 1 :]))
    return [[*before, ",  ".join(row[column] for row in alike), *after] for (before, after), alike in groups]


def basis(contents: Contents) -> Iterator[Content]:
    assessment, say = contents.assessment, contents.say
    yield table([], "<<", list(rows.stated(contents)))
    yield call("subheading", say("荷重ケース", "Load cases"))
    yield table(
        say("ケース 種類 説明", "Case Nature Description").split(), "<<<", _merged(rows.cases(assessment, say), 0)
    )
    if combined := list(rows.combinations(assessment, say)):
        yield call(
            "subheading",
            say("荷重の組合せ（建築基準法施行令 第82条第二号）", "Combinations (Enforcement Order, art. 82)"),
        )
        yield table(
            say("想定する状態 組合せ 荷重継続期間 タイプ", "State Combination Duration Types").split(),
            "<<<<",
            _merged(combined, 1),
        )
    yield call("subheading", say("検定の方法", "How a mark is checked"))
    yield call("enum", *(say(*rule) for rule in statements.RULES))


def materials(contents: Contents) -> Iterator[Content]:
    assessment, say = contents.assessment, contents.say
    if assessment.building.materials:
        yield table(list(map(say.of, labels.MATERIALS.columns)), "<<<", assessment.building.materials)
    if grades := list(rows.grades(assessment, say)):
        yield call(
            "subheading", say("CLT の基準強度（N/mm²、全断面に対して）", "Strengths of the CLT (N/mm², gross section)")
        )
        headings = [say("等級", "Grade"), say("軸", "Axis"), *(say(*names) for names in STRENGTHS.values())]
        yield table([*headings, say("確認先", "Checked in")], f"<<{'>' * len(STRENGTHS)}<", grades)
    if used := [[method, prose(name), *rest] for method, name, *rest in rows.materials(assessment, say)]:
        yield call("subheading", say("計算に用いた材料と強度", "Materials and strengths as calculated"))
        yield table(say("計算法 項目 材料 値 タイプ", "Method Item Material Value Types").split(), "<<<><", used)


def sources(contents: Contents) -> Iterator[Content]:
    """A remark that several methods of one source share, such as its caveat, stands here once."""
    assessment, say = contents.assessment, contents.say
    yield call(
        "lead",
        say(
            "耐力は次の規準と調査・研究の結果による（研究は、平成28年国土交通省告示第612号にいう特別な調査又は研究）。"
            "適用範囲は各計算で確かめた。適用条件は、設計と施工で満たすことを前提とする。",
            "The capacities rest on these standards and studies. Each calculation checks its source's range. The "
            "conditions of use are taken to be met in design and on site.",
        ),
    )
    own = set(assessment.building.source_titles.values())
    cited: dict[str, str] = {}
    for number, (source, methods) in enumerate(rows.sources(assessment).items(), 1):
        title = source if source in own else say.term(source)
        for other, reference in cited.items() if source not in own else ():
            title = title.replace(other, reference)
        cited[title] = f"[{number}] "
        yield call("subheading", f"[{number}] {title}")
        types = list(dict.fromkeys(name for use in methods.values() for name in use.types))
        conditions: dict[Note, dict[str, None]] = {}
        for use in methods.values():
            for condition, names in use.conditions.items():
                conditions.setdefault(condition, {}).update(dict.fromkeys(names))
        yield _by_types(conditions or {Note("適用条件はない。", "No conditions of use."): types}, say)
    if remarks := general_remarks(assessment):
        yield call("subheading", say("各計算に共通の注記", "Remarks on several calculations"))
        yield _by_types(remarks, say)


def _by_types(notes: Mapping[Note, Iterable[str]], say: Wording) -> Markup:
    """The notes of the same types stand together."""
    grouped: dict[str, list[Content]] = {}
    for note, types in notes.items():
        grouped.setdefault(say.listed(list(types)), []).append(prose(say.of(note)))
    rows = [(breakable(types, _TYPES), call("list", *texts, body_indent="3pt")) for types, texts in grouped.items()]
    return call("ruled", points(_TYPES, PAGE_WIDTH - _TYPES), Markup("(left,left),()"), *chain(*rows))


def general_remarks(assessment: Assessment) -> dict[Note, list[str]]:
    """Those that more than one method would print, with the types that they concern."""
    found: dict[Note, dict[tuple[str, str], None]] = {}
    for result in assessment.types.values():
        for part in result.parts if result.ratios else ():
            for note in (block for block in part.method.blocks if type(block) is Note):
                if any(part.at(action.duration).holds(note.when) for action in result.governing_actions(part)):
                    found.setdefault(Note(note.ja, note.en), {})[part.method.key, result.variant.type] = None
    shared = {note: uses for note, uses in found.items() if len({method for method, _ in uses}) > 1}
    return {note: list(dict.fromkeys(name for _, name in uses)) for note, uses in shared.items()}


def cautions(contents: Contents) -> Iterator[Content]:
    say, problems = contents.say, statements.problems(contents)
    for heading, lead, found in (
        (
            say("入力の不備", "Problems"),
            say(
                "次の不備がある間は、計算書も該当する符号も合格としない。",
                "Neither these marks nor the building can pass.",
            ),
            problems,
        ),
        (
            say("警告", "Warnings"),
            say(
                "出典の範囲の外にあるか、設計者の判断を要する。",
                "Beyond a source's range, or for the engineer to judge.",
            ),
            statements.warnings(contents),
        ),
        (
            say("未検定の項目", "Not checked"),
            say(
                "総合判定はこれらを含まず、設計者が別に検討する。ただし、同じタイプの計算法どうしの応力の組合せは、検定比の和で検定している。",
                "The verdict leaves these to the engineer. Forces that different methods of one type check are "
                "combined, though, by adding their ratios.",
            ),
            statements.not_checked(contents.assessment, say),
        ),
    ):
        yield call("subheading", heading + say(f"（{len(found)} 件）", f" ({len(found)})"))
        if found:
            of_methods = {
                block.ja.removesuffix("。") for r in contents.assessment.types.values() for _, block, _ in r.notices
            }
            numbered = [
                (str(n), who, prose(text) if text in of_methods else text) for n, (who, text) in enumerate(found, 1)
            ]
            yield call("lead", lead)
            yield table(["No.", say("タイプ・符号", "Types, marks"), say("内容", "What")], "><<", numbered)
