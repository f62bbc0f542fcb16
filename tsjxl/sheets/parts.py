"""An XlsxWriter workbook that hands over its parts, without packing them."""

import io
from collections.abc import Callable
from itertools import product
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.packager import Packager
from xlsxwriter.worksheet import Worksheet

_ValueAt = Callable[[int, int], Any]  # of a row and a column


class _Worksheet(Worksheet):  # type: ignore[misc]
    value_at: _ValueAt

    def _get_range_data(self, top: int, left: int, bottom: int, right: int) -> list[str | None]:
        """A chart saves the values that it shows, for viewers that do not calculate."""
        values = (self.value_at(*at) for at in product(range(top, bottom + 1), range(left, right + 1)))
        return [value if value is None or isinstance(value, str) else f"{value:.16g}" for value in values]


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

    def sheet(self, name: str, value_at: _ValueAt) -> Any:
        """A new sheet, whose charts get the values of its cells though it is not given them."""
        sheet = self.add_worksheet(name, _Worksheet)
        sheet.value_at = value_at
        return sheet

    def _get_packager(self) -> Any:
        return _Packager(self.parts)
