"""The add-in's VBA, and the texts on its sheet. The VBA is ASCII, since its project is in code page 1252."""

import re
from collections.abc import Iterable
from enum import IntEnum
from importlib.resources import files
from textwrap import wrap

from tsjxl._language import tr
from tsjxl.functions import CATALOGUE, ERROR_CODES, Function
from tsjxl.hosts import HostError

ADDIN_FILE = "tsjxl.xlam"
CONFIG_SHEET = "tsjxl.conf"
UDF_MODULE = "tsjxl.udf"
FIRST_HELP_ROW = 10
# -P keeps Excel's current folder off Python's import path. The DLL fills in $(CLSID).
PYTHON_FLAGS = ("-P",)
SERVER_ARGUMENTS = f"{' '.join(PYTHON_FLAGS)} -m {__package__}.server $(CLSID)"

# VBA takes 1,023 characters in a line, and 24 continuations.
_WIDTH = 110


class Failure(IntEnum):
    """The numbers of the errors that the VBA raises when it cannot reach Python. Doctor puts them into words."""

    DLL_NOT_LOADED = 1001
    PYTHON_NOT_STARTED = 1002
    PYTHON_NOT_REACHED = 1003


def modules(xlwings_module: str) -> dict[str, str]:
    """The source of each module, given that of xlwings' own."""
    written = {
        file.name.partition(".")[0]: file.read_text(encoding="ascii")
        for file in sorted((files(__package__) / "vba").iterdir(), key=lambda file: file.name)
    }
    made = {
        "xlwings": _declarations(xlwings_module),
        "Catalogue": _catalogue(),
        "Functions": "Option Explicit\n\n" + "\n".join(map(_wrapper, CATALOGUE.values())),
    }
    return {name: "\r\n".join(source.splitlines()) + "\r\n" for name, source in (written | made).items()}


def help_rows() -> list[list[str]]:
    """What Wizard.bas reads."""
    return [
        [
            function.name,
            language,
            str(len(function.arguments)),
            function.help(language),
            *(function.argument_help(argument, language) for argument in function.arguments),
        ]
        for function in CATALOGUE.values()
        for language in ("en", "ja")
    ]


def _declarations(source: str) -> str:
    """xlwings' licence and its declarations of its DLL, without its procedures, several of which open dialogs."""
    found = re.search(r"^#Const App.*?^Public Const XLWINGS_VERSION[^\r\n]*", source, re.MULTILINE | re.DOTALL)
    if not found or "XLPyDLLActivateAuto" not in found[0]:
        raise HostError(tr("this version of xlwings has VBA that tsjxl does not know; install tsjxl again with pip"))
    shared = re.sub(
        r"(?:Private )?(Const XLPyDLLName|Declare (?:PtrSafe )?Function LoadLibrary)", r"Public \1", found[0]
    )
    return f"Option Explicit\nOption Private Module\n{shared}"


def _catalogue() -> str:
    names = "\n".join(f'        listed = listed & " {line}"' for line in wrap(" ".join(CATALOGUE), _WIDTH))
    errors = "\n".join(f'        Case "{text}": ErrorNumber = {number}' for text, number in ERROR_CODES.items())
    failures = "\n".join(f"Public Const {failure.name} As Long = {failure.value}" for failure in Failure)
    return f"""Option Explicit
Option Private Module

Public Const ADDIN_FILE As String = "{ADDIN_FILE}"
Public Const CONFIG_SHEET As String = "{CONFIG_SHEET}"
Public Const UDF_MODULE As String = "{UDF_MODULE}"
Public Const SERVER_ARGUMENTS As String = "{SERVER_ARGUMENTS}"
Public Const FIRST_HELP_ROW As Long = {FIRST_HELP_ROW}
{failures}

' Each name has a space on both sides.
Public Function FunctionNames() As String
    Static listed As String
    If listed = "" Then
{names}
        listed = listed & " "
    End If
    FunctionNames = listed
End Function

Public Function ErrorNumber(ByVal errorText As String) As Long
    Select Case errorText
{errors}
    End Select
End Function
"""


def _wrapper(function: Function) -> str:
    declared = _listed(("" if a.required else "Optional\0") + a.name for a in function.arguments)
    passed = _listed(argument.name for argument in function.arguments)
    return (
        f"Public Function {function.name}({declared}) As Variant\n"
        f'    {function.name} = CallPython("{function.name}", Array({passed}))\n'
        "End Function\n"
    )


def _listed(items: Iterable[str]) -> str:
    return " _\n        ".join(wrap(", ".join(items), _WIDTH)).replace("\0", " ")
