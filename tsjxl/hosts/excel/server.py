"""The COM server that xlwings' DLL starts for the add-in, under the class id on its command line."""

import sys
from importlib import import_module
from typing import Any

# xlwings loads each of these that it finds, for tables and pictures that no function of ours takes or gives.
_UNUSED = ("pandas", "polars", "matplotlib", "plotly", "PIL")


def loaded() -> Any:
    """xlwings, with the functions. In any other process it keeps those packages, which a user may need."""
    hidden = [name for name in _UNUSED if name not in sys.modules]
    sys.modules.update(dict.fromkeys(hidden))  # type: ignore[arg-type]  # None makes an import fail
    try:
        from tsjxl._xlwings import xlwings
    finally:
        for name in hidden:
            del sys.modules[name]
    import_module("tsjxl.udf")  # now, so that a server that answers is one that can calculate
    return xlwings


if __name__ == "__main__":
    loaded().serve(sys.argv[1])
