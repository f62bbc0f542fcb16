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
    """A type at other dimensions, or under other forces, prints only the lines that differ from an earlier one."""
    assessment, say = contents.assessment, contents.say
    cited = {method: n for n, methods in enumerate(basis.sources(assessment).values(), 1) for method in methods}
    said = set(general_remarks(assessment))

    def remark(note: Note) -> Content:
        """Each is printed once in the document."""
        is_new = Note(note.ja, note.en) not in said
        said.add(Note(note.ja, note.en))
        return prose(say.of(note)) if is_new else ""

    firsts: dict[tuple[str, Method, str], tuple[str, Calculation]] = {}
    for result in assessment.types.values():
        for part in result.parts:
            title = f"{result.name}　{say.of(part.method)}　[{cited[part.method]}]"
            yield call("part", Markup(f"<{anchors(assessment)[part]}>"), title)
            if not (actions := result.governing_actions(part)):
                yield say(
                    "入力に不備があるか応力がないため、計算していない。", "It is not calculated: see the problems."
                )
            for action in actions:
                # The first of the same duration has the same capacities, and so leaves least to print.
                calculation, own = part.under(action.acting, action.duration), (result.variant.type, part.method)
                earlier = firsts.get((*own, action.duration)) or firsts.get((*own, ""))
                name = f"{action.mark.name} {action.case}"
                for duration in ("", action.duration):
                    firsts.setdefault((*own, duration), (name, calculation))
                text = say("符号 ", "Mark ") + f"{action.mark.name}　{action.case}　{say.term(action.duration)}"
                if earlier:
                    text += say(f"　（{earlier[0]} と異なる行だけを示す）", f"  (only what differs from {earlier[0]})")
                verdict = assessment.marks[action.mark.name].verdict
                text += say("　※この符号は合格でない", "  This mark does not pass.") * (verdict != "OK")
                yield call("subheading", text)
                yield from Pages(calculation, say, remark, earlier and earlier[1]).content()
