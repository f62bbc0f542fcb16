"""What a workbook says of itself, before any sheet is read: its sheets, settings, shared texts and number formats."""

import re
from datetime import datetime
from functools import partial
from typing import NamedTuple
from xml.etree.ElementTree import Element

from tsjxl._language import tr
from tsjxl.workbook.unreadable import Unreadable
from tsjxl.workbook.xlsx.package import NO_WORKBOOK, Package, local_name
from tsjxl.workbook.xlsx.worksheet import string_in, unescaped

_WITHOUT_CELLS = ("chartsheet", "dialogsheet", "xlMacrosheet", "xlIntlMacrosheet", "none")
_FONT = re.compile(rb"<rPr>(?:<[^<>]*/>)*</rPr>")
# Formats that a file names only by number (ECMA-376 part 1, 18.8.30). openpyxl lacks the dates of East Asian Excel.
_COMMONEST_FORMATS = {0: "General", 49: "@"}
_EAST_ASIAN_DATES = (*range(27, 37), *range(50, 59))


class ListedSheet(NamedTuple):
    name: str
    part: str  # empty for a sheet without cells, such as a chart
    is_hidden: bool


class Outline:
    def __init__(self, package: Package) -> None:
        self.package = package
        main = next((name for kind, name in package.related("").values() if kind == "officeDocument"), "")
        root = package.root(main) if main.endswith(".xml") else Element("none")
        if local_name(root.tag) != "workbook":
            raise Unreadable(tr(NO_WORKBOOK))
        self.sections = {local_name(section.tag): section for section in root}
        self._related = package.related(main) | {"": ("none", "")}  # an old VBA module is a sheet without a part
        self.parts = dict(self._related.values())  # by kind
        self.sheets = list(map(self._listed, self.sections["sheets"]))
        self.date1904 = self.is_set("workbookPr", "date1904")
        self.day_zero = datetime(1904, 1, 1) if self.date1904 else datetime(1899, 12, 30)

    def _listed(self, item: Element) -> ListedSheet:
        kind, part = self._related[next((value for key, value in item.items() if key.endswith("}id")), "")]
        is_hidden = item.get("state", "visible") != "visible"
        return ListedSheet(unescaped(item.attrib["name"]), "" if kind in _WITHOUT_CELLS else part, is_hidden)

    def setting(self, section: str, name: str) -> str | None:
        return self.sections[section].get(name) if section in self.sections else None

    def is_set(self, section: str, name: str, *, by_default: bool = False) -> bool:
        value = self.setting(section, name)
        return by_default if value is None else value in ("1", "true")

    def strings(self) -> list[str]:
        strings: list[str] = []
        part = self.parts.get("sharedStrings")
        for root, complete in self.package.growing(part, partial(_FONT.sub, b"")) if part else ():
            ready = slice(None if complete else -1)
            strings += map(string_in, root[ready])
            del root[ready]
        return strings

    def number_formats(self) -> list[str]:
        """Of each style that a cell can have."""
        part = self.parts.get("styles", "")
        lists = {local_name(each.tag): each for each in self.package.root(part)} if part in self.package else {}
        own = {int(item.attrib["numFmtId"]): item.attrib["formatCode"] for item in lists.get("numFmts", ())}
        numbers = [int(style.get("numFmtId", 0)) for style in lists.get("cellXfs", ())] or [0]
        return [own[number] if number in own else _built_in_format(number) for number in numbers]


def _built_in_format(number: int) -> str:
    if number in _COMMONEST_FORMATS:
        return _COMMONEST_FORMATS[number]
    from openpyxl.styles.numbers import BUILTIN_FORMATS  # slow to import

    return "yyyy/m/d" if number in _EAST_ASIAN_DATES else str(BUILTIN_FORMATS.get(number, "General"))
