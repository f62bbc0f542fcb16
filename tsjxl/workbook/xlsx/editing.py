"""A copy of a workbook with some cells set and some sheets added. All else, pictures and notes too, stays as it is."""

import io
import re
import zipfile
from collections.abc import Mapping, Sequence
from html import escape
from xml.etree import ElementTree

from tsjxl._language import tr
from tsjxl.workbook.cells import cell_name, cell_position
from tsjxl.workbook.unreadable import Unreadable
from tsjxl.workbook.xlsx.package import Package, local_name

At = tuple[int, int]  # a row and a column, from 1

_ROW = re.compile(r"<row\b([^>]*?)(?:/>|>(.*?)</row>)", re.DOTALL)
_CELL = re.compile(r"<c\b([^>]*?)(?:/>|>.*?</c>)", re.DOTALL)
_SHEET_DATA = re.compile(r"<sheetData\s*/>|<sheetData>(.*)</sheetData>", re.DOTALL)
_NOT_XML = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)|[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_SHEET_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"
_STYLE_LISTS = {"fonts": "fontId", "fills": "fillId", "borders": "borderId"}


def _attribute(name: str, tag: str) -> str:
    found = re.search(rf"""\s{name}=["']([^"']*)""", tag.partition(">")[0])
    return found[1] if found else ""


def _cell(at: At, value: object, style: str) -> str:
    start = f'<c r="{cell_name(*at)}"' + f' s="{style}"' * bool(style)
    if isinstance(value, int | float):
        return f"{start}><v>{value:.15g}</v></c>"
    text = escape(_NOT_XML.sub(lambda sign: f"_x{ord(sign[0]):04X}_", str(value or "")), quote=False)
    return f'{start} t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>' if text else f"{start}/>"


def _renumbered(xml: str, attribute: str, offset: int) -> str:
    return re.sub(rf' ({attribute})="(\d+)"', lambda found: f' {found[1]}="{int(found[2]) + offset}"', xml)


class EditedCopy:
    def __init__(self, data: bytes) -> None:
        self._data, self._changed = data, dict[str, str | None]()
        self._zip, package = zipfile.ZipFile(io.BytesIO(data)), Package(data)
        self._names = {name.replace("\\", "/").lstrip("/").lower(): name for name in self._zip.namelist()}
        self._main = next(part for kind, part in package.related("").values() if kind == "officeDocument")
        related = package.related(self._main)
        self._kinds = dict(related.values())
        self.sheets = {
            each.attrib["name"]: related[next(v for key, v in each.attrib.items() if local_name(key) == "id")][1]
            for each in package.root(self._main).iter()
            if local_name(each.tag) == "sheet"
        }
        folder, _, file = self._main.rpartition("/")
        self._folder, self._relations = folder, f"{folder}/_rels/{file}.rels"

    def _text(self, part: str) -> str:
        name = self._names.get(part.lower(), part)
        return self._changed.get(name) or self._zip.read(name).decode("utf-8-sig")

    def _put(self, part: str, text: str | None) -> None:
        self._changed[self._names.get(part.lower(), part)] = text

    def _insert(self, part: str, before: str, text: str) -> None:
        head, found, tail = self._text(part).rpartition(before)
        if not found:
            raise self._unusual()
        self._put(part, head + text + found + tail)

    def _unusual(self) -> Unreadable:
        return Unreadable(tr("the workbook is saved in a form that cannot be edited; save it again with Excel"))

    def merged(self, sheet: str) -> list[tuple[At, At]]:
        areas = re.findall(r"""mergeCell\s+ref=["']([A-Z]+\d+):([A-Z]+\d+)""", self._text(self.sheets[sheet]))
        return [(cell_position(first), cell_position(last)) for first, last in areas]

    def set_cells(self, sheet: str, values: Mapping[At, object], like: Mapping[At, At]) -> None:
        """A cell that is new takes the look of the one that it is `like`."""
        xml = self._text(self.sheets[sheet])
        if not (data := _SHEET_DATA.search(xml)):
            raise self._unusual()
        starts, rows = dict[int, str](), dict[int, dict[int, str]]()
        for attributes, inside in _ROW.findall(data[1] or ""):
            cells = [(_attribute("r", cell[0]), cell[0]) for cell in _CELL.finditer(inside)]
            if not (number := _attribute("r", attributes)) or not all(name for name, _ in cells):
                raise self._unusual()
            starts[int(number)] = re.sub(r"""\sspans=["'][^"']*["']""", "", attributes)
            rows[int(number)] = {cell_position(name)[1]: cell for name, cell in cells}
        for (row, column), value in values.items():
            model = like.get((row, column), (row, column))
            own = rows.setdefault(row, {}).get(column, "")
            if re.search(r"<f\b[^>]*\sref=", own):  # other cells take their formula from this one
                raise self._unusual()
            rows[row][column] = _cell(
                (row, column), value, _attribute("s", own or rows.get(model[0], {}).get(model[1], ""))
            )
        written = (
            "<row{}>{}</row>".format(starts.get(row, f' r="{row}"'), "".join(c for _, c in sorted(cells.items())))
            for row, cells in sorted(rows.items())
        )
        head = re.sub(r"<dimension\b[^>]*/>", "", xml[: data.start()])
        self._put(self.sheets[sheet], f"{head}<sheetData>{''.join(written)}</sheetData>{xml[data.end() :]}")

    def add_sheets(self, donor: "EditedCopy", names: Sequence[str]) -> None:
        """Sheets of values alone, from a workbook that XlsxWriter wrote. They come last."""
        first_style = self._add_styles(donor._text(donor._kinds["styles"]))
        texts = re.findall(r"<si>(.*?)</si>", donor._text(donor._kinds["sharedStrings"]), re.DOTALL)
        for name in names:
            xml = donor._text(donor.sheets[name]).replace(' tabSelected="1"', "")
            xml = _renumbered(xml, "s|style", first_style)
            xml = re.sub(r't="s"><v>(\d+)</v>', lambda found: f't="inlineStr"><is>{texts[int(found[1])]}</is>', xml)
            number = 1 + max(map(int, re.findall(r"""sheetId=["'](\d+)""", self._text(self._main))))
            part = self.sheets[name] = f"{self._folder}/worksheets/added{number}.xml"
            self._put(part, xml)
            self._insert(
                "[Content_Types].xml", "</Types>", f'<Override PartName="/{part}" ContentType="{_SHEET_TYPE}"/>'
            )
            kind, target = f"{_RELATIONS}/worksheet", f"worksheets/added{number}.xml"
            relation = f'<Relationship Id="added{number}" Type="{kind}" Target="{target}"/>'
            self._insert(self._relations, "</Relationships>", relation)
            entry = f'<sheet xmlns:r="{_RELATIONS}" name="{escape(name)}" sheetId="{number}" r:id="added{number}"/>'
            self._insert(self._main, "</sheets>", entry)

    def _add_styles(self, theirs: str) -> int:
        """It gives the number that the first of them then has."""
        part = self._kinds["styles"]
        counts = {local_name(each.tag): len(each) for each in ElementTree.fromstring(self._text(part))}
        for name in (*_STYLE_LISTS, "cellXfs"):
            (count, added), *_ = re.findall(rf'<{name} count="(\d+)"[^>]*>(.*?)</{name}>', theirs, re.DOTALL)
            if name == "cellXfs":
                added = re.sub(r'numFmtId="\d{3}"', 'numFmtId="0"', added)
                for own, key in _STYLE_LISTS.items():
                    added = _renumbered(added, key, counts[own])
            self._insert(part, f"</{name}>", added)
            total = f'<{name} count="{counts[name] + int(count)}"'
            self._put(part, re.sub(rf"""<{name}\s+count=["']\d+["']""", total, self._text(part), count=1))
        return counts["cellXfs"]

    def saved(self) -> bytes:
        if not self._changed:
            return self._data
        # Excel then works out the order of calculation again, and every formula's value.
        self._put(self._main, re.sub(r"""calcId=["']\d+["']""", 'calcId="1"', self._text(self._main)))
        if chain := self._kinds.get("calcChain"):
            for part in ("[Content_Types].xml", self._relations):
                self._put(part, re.sub(r"<[^<>]*calcChain[^<>]*/>", "", self._text(part)))
            self._put(chain, None)
        target = io.BytesIO()
        with zipfile.ZipFile(target, "w") as package:
            for name in dict.fromkeys([*self._zip.namelist(), *self._changed]):
                if (content := self._changed[name] if name in self._changed else self._zip.read(name)) is not None:
                    package.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
        return target.getvalue()
