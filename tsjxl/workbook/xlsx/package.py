"""The zip file around a workbook, and the limits on its size."""

import io
import posixpath
import zipfile
from collections.abc import Callable, Iterator
from urllib.parse import unquote
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from tsjxl._language import later, tr
from tsjxl.workbook import limits
from tsjxl.workbook.older_formats import UNPACKS_TOO_LARGE, is_encrypted
from tsjxl.workbook.unreadable import Unreadable

NO_WORKBOOK = later("the file is not an .xlsx workbook, whatever its name; save it from Excel as .xlsx")
_CHUNK = 2**18
_SHORTEST_CELL = len("<c><v>1</v></c>")


def local_name(tag: str) -> str:
    """A tag without its namespace, which differs between ordinary and Strict files."""
    return tag.rpartition("}")[2]


class Package:
    def __init__(self, data: bytes, most_bytes: int | None = None) -> None:
        """`most_bytes` is how much it may unpack to."""
        if not data:
            raise Unreadable(tr("the file is empty; copy it again, or restore it from a backup"))
        if is_encrypted(data):
            raise Unreadable(
                tr("the file is encrypted with a password; save a copy without the password, and check that")
            )
        if not data.startswith(b"PK"):
            raise Unreadable(tr(NO_WORKBOOK))
        self._zip = zipfile.ZipFile(io.BytesIO(data))
        self._parts = {part.filename.replace("\\", "/").lstrip("/").lower(): part for part in self._zip.infolist()}
        # zipfile never unpacks more than a part declares. Pictures are never unpacked at all.
        unpacked = sum(part.file_size for name, part in self._parts.items() if "/media/" not in name)
        self._most = self._allowance = most_bytes or limits.MOST_UNPACKED_BYTES
        self._spend(unpacked)
        self._allowance = self._most

    def _spend(self, size: int) -> None:
        self._allowance -= size
        if self._allowance < 0:
            raise Unreadable(tr(UNPACKS_TOO_LARGE, most=self._most >> 20))

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._parts

    def _part(self, name: str) -> zipfile.ZipInfo:
        if name not in self:
            raise ValueError(tr("its part {part} is missing", part=name))
        return self._parts[name.lower()]

    def _chunks(self, name: str) -> Iterator[bytes]:
        with self._zip.open(self._part(name)) as stream:
            while chunk := stream.read(_CHUNK):
                yield chunk

    def read(self, name: str) -> bytes:
        self._spend(self._part(name).file_size)
        return self._zip.read(self._part(name))

    def refuse_too_many_cells(self, sheets: list[str]) -> None:
        """Count the cells that hold something, without parsing them."""
        size = sum(self._parts[name.lower()].file_size for name in sheets if name in self)
        if size < limits.MOST_CELLS * _SHORTEST_CELL:
            return
        cells = 0
        for name in sheets:
            for chunk in self._chunks(name):
                cells += chunk.count(b"</c>") + chunk.count(b":c>")
                refuse_cells(cells)

    def growing(self, name: str, thinned: Callable[[bytes], bytes] = bytes) -> Iterator[tuple[Element, bool]]:
        """A part's root as it is parsed, and whether it is complete. The caller drops what it has used.

        `thinned` may take something out of each piece first. It is given an empty piece at the end.
        """
        builder = ElementTree.TreeBuilder()
        holder = builder.start("holder", {})
        parser = ElementTree.XMLParser(target=builder)
        self._spend(self._part(name).file_size)
        for chunk in self._chunks(name):
            if not len(holder) and b"<!DOCTYPE" in chunk:
                raise ValueError(tr("{part} has a document type, which no workbook has", part=name))
            parser.feed(thinned(chunk))
            if len(holder):
                yield holder[0], False
        parser.feed(thinned(b""))
        parser.close()
        yield holder[0], True

    def root(self, name: str) -> Element:
        *_, (root, _) = self.growing(name)
        return root

    def related(self, name: str) -> dict[str, tuple[str, str]]:
        """The parts that a part refers to: for each id, the kind and the name. Links to other files are left out."""
        folder, file = posixpath.split(name)
        listing = posixpath.join(folder, "_rels", f"{file}.rels")
        return {
            item.attrib["Id"]: (
                item.attrib["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, unquote(item.attrib["Target"]))).lstrip("/"),
            )
            for item in (self.root(listing) if listing in self else ())
            if item.get("TargetMode") != "External"
        }


def refuse_cells(count: int) -> None:
    if count > limits.MOST_CELLS:
        raise Unreadable(
            tr(
                "it has more than the limit of {most:,} filled cells; split it into smaller workbooks",
                most=limits.MOST_CELLS,
            )
        )
