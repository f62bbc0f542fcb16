"""Each part of each type, worked for the marks and cases that govern its checks."""

from collections.abc import Iterator

from tsjxl.document import basis
from tsjxl.document.contents import Contents
from tsjxl.document.pdf.front import general_remarks
from tsjxl.document.pdf.markup import Content, Markup, call, prose
from tsjxl.document.pdf.method_pages import Pages
from tsjxl.document.pdf.results import anchors
from tsjxl.methods import Calculation, Method, Note


def calculations(contents: Contents) -> Iterator[Content]:
    """A type at other dimensions, or under other forces, prints only the lines that differ from its first working."""
    assessment, say = contents.assessment, contents.say
    cited = {method: n for n, methods in enumerate(basis.sources(assessment).values(), 1) for method in methods}
    said = set(general_remarks(assessment))

    def remark(note: Note) -> Content:
        """Each is printed once in the document."""
        is_new = Note(note.ja, note.en) not in said
        said.add(Note(note.ja, note.en))
        return prose(say.of(note)) if is_new else ""

    firsts: dict[tuple[str, Method], Calculation] = {}
    for result in assessment.types.values():
        for part in result.parts:
            title = f"{result.name}　{say.of(part.method)}　[{cited[part.method]}]"
            yield call("part", Markup(f"<{anchors(assessment)[part]}>"), title)
            if not (actions := result.governing_actions(part)):
                yield say(
                    "入力に不備があるか応力がないため、計算していない。", "It is not calculated: see the problems."
                )
            for action in actions:
                calculation, earlier = (
                    part.under(action.acting, action.duration),
                    firsts.get((result.variant.type, part.method)),
                )
                firsts.setdefault((result.variant.type, part.method), calculation)
                text = say("符号 ", "Mark ") + f"{action.mark.name}　{action.case}　{say.term(action.duration)}"
                text += say(
                    "　（このタイプの最初の計算と異なる行だけを示す）",
                    "  (only what differs from the type's first working)",
                ) * bool(earlier)
                verdict = assessment.marks[action.mark.name].verdict
                text += say("　※この符号は合格でない", "  This mark does not pass.") * (verdict != "OK")
                yield call("subheading", text)
                yield from Pages(calculation, say, remark, earlier).content()
