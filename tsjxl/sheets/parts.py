"""An XlsxWriter workbook that hands over its parts, without packing them."""

import io
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.packager import Packager


class _Packager(Packager):  # type: ignore[misc]
    def __init__(self, parts: dict[str, bytes]) -> None:
        super().__init__()
        self._parts = parts

    def _take_finished_parts(self) -> None:
        """At once: until then a part is thousands of small strings, ten times its size."""
        while self.filenames:
            file, name, _ = self.filenames.pop(0)
            self._parts[name] = file.getvalue().encode()
            file.close()

    def _filename(self, name: str) -> Any:
        self._take_finished_parts()
        return super()._filename(name)

    def _create_package(self) -> list[Any]:
        super()._create_package()
        self._take_finished_parts()
        return []


class UnpackedWorkbook(Workbook):  # type: ignore[misc]
    """`parts` has them by name, once it is closed."""

    def __init__(self, options: dict[str, Any]) -> None:
        super().__init__(io.BytesIO(), {"in_memory": True, **options})
        self.parts: dict[str, bytes] = {}

    def _get_packager(self) -> Any:
        return _Packager(self.parts)
