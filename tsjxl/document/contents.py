"""What a document is made from."""

from collections.abc import Mapping
from typing import NamedTuple

from tsjxl._language import Messages
from tsjxl.design import NAME, Assessment
from tsjxl.document.plain_style import in_print
from tsjxl.document.revision import Revision
from tsjxl.document.wording import Wording


class Source(NamedTuple):
    """A file that was read."""

    name: str
    sha256: str
    content: str = ""  # a digest that saving the file again does not change
    sheets: tuple[str, ...] = ()  # those that it is of, if not all


class Contents(NamedTuple):
    assessment: Assessment
    sources: Mapping[str, Source]
    revision: Revision | None
    messages: Messages
    say: Wording = Wording(english=False)

    @property
    def title(self) -> str:
        name = self.assessment.building.title.get(NAME, "")
        return f"{name}　{self.say('構造計算書', 'Structural calculations')}".strip()

    def message(self, text: str) -> str:
        """In the document's language, whatever the command's."""
        retold = self.messages.retold(text, japanese=not self.say.english)
        return retold if self.say.english else in_print(retold)
