"""The PDF's chapters, in order."""

from collections.abc import Callable, Iterable

from tsjxl import __version__
from tsjxl.document.contents import Contents
from tsjxl.document.pdf import appendices, front, results
from tsjxl.document.pdf.calculations import calculations
from tsjxl.document.pdf.markup import Content, Markup, call, code
from tsjxl.document.pdf.typesetting import Pdf, typeset

Chapter = Callable[[Contents], Iterable[Content]]

_CHAPTERS: list[tuple[str, str, Chapter]] = [
    ("設計条件", "Design basis", front.basis),
    ("使用材料", "Materials", front.materials),
    ("文献と適用条件", "Sources, and their conditions of use", front.sources),
    ("警告と未検定の項目", "Problems, warnings, and what is not checked", front.cautions),
    ("検定比図", "Ratios on the plans and elevations", results.maps),
    ("タイプ別の耐力と決定符号", "Capacities and governing marks, by type", results.by_type),
    ("全符号の検定", "Every check of every mark", results.every_mark),
    ("タイプ別の計算", "Calculations, by type", calculations),
]
_APPENDICES: list[tuple[str, str, Chapter]] = [
    ("付録 前回からの変更", "Appendix: changes since the earlier document", appendices.changes),
    ("付録 応力一覧", "Appendix: the forces as given", appendices.forces),
]


def pdf_of(contents: Contents) -> Pdf:
    say = contents.say
    parts = [*front.cover(contents), Markup("pagebreak()"), call("contents", say("目次", "Contents"))]
    for number, (ja, en, chapter) in enumerate(_CHAPTERS, 1):
        parts += [call("heading", f"{number}.  {say(ja, en)}"), *chapter(contents)]
    for ja, en, chapter in _APPENDICES:
        if body := list(chapter(contents)):
            parts += [call("heading", say(ja, en)), *body]
    setting = call("report.with", contents.title, say("ja", "en"), f"tsjxl {__version__}")
    return typeset("\n".join([f"#show: {setting.code}", *(f"#{code(part)}\n" for part in parts if part != "")]))
