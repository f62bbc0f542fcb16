"""Working with the tables that other functions spill."""

from typing import Annotated, Any

from tsjxl._language import tr
from tsjxl.calc import Quantity, checked
from tsjxl.calc.named import DOES_NOT_EXIST
from tsjxl.functions._cells import Grid, Table, is_error
from tsjxl.functions._declaration import Function


class _Symbol(Quantity):
    @property
    def allowed(self) -> str:
        return "a symbol in the table's first column, in the same letter case"

    @property
    def allowed_ja(self) -> str:
        return "表の1列目の記号（大文字と小文字を区別）"

    def check(self, name: str, value: Any) -> str:
        if not isinstance(value, str):
            raise self.refuse(name, value, wrong_kind=True)
        return value.strip()


_TABLE = Table("What a …_DETAIL function gives", "計算過程の表")
_SYMBOL = _Symbol("Symbol", "記号")


@checked
def _value_of(table: Annotated[Grid, _TABLE], symbol: Annotated[str, _SYMBOL]) -> Any:
    """VLOOKUP would take K2 for k2, and hand on "n/a" as text that outranks every number."""
    value = next((row[1] for row in table if row[0] == symbol), None)
    if value is None or is_error(value):
        raise _SYMBOL.refuse("symbol", symbol, wrong_kind=True)
    if value == DOES_NOT_EXIST:
        raise _SYMBOL.refuse("symbol", symbol, tr("a quantity that exists for these inputs"))
    return value


VALUE = Function(
    "TSJ_VALUE",
    _value_of,
    "One value out of a …_DETAIL table, by its symbol",
    "計算過程の表から記号で値を取り出します",
    ((("K1", 139.72), ("K2", 11.18)), "K2"),
)
