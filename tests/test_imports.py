"""A package is used only through what its `__init__` offers."""

import ast
import re
from importlib import import_module
from pathlib import Path

SOURCE = Path(__file__).parents[1] / "tsjxl"
FILES = {".".join(path.relative_to(SOURCE).with_suffix("").parts): path for path in SOURCE.rglob("*.py")}
MODULES = {name.removesuffix(".__init__") for name in FILES}


def is_offered(package, module):
    """A module is offered whole by `__all__`, or by a line of the docstring such as "- `cells`: addresses"."""
    if package == "calc":  # its modules are the published Python interface
        return not any(name.startswith("_") for name in module.split("."))
    init = import_module(f"tsjxl.{package}")
    heads = re.findall(r"^- (`.*?`):", init.__doc__, re.MULTILINE)
    return module in {*getattr(init, "__all__", ()), *re.findall(r"`([\w.]+)`", " ".join(heads))}


def trespasses(user, source):
    """The modules of other packages that `source` imports, and that are not offered."""
    for node in ast.walk(ast.parse(source)):
        for alias in node.names if isinstance(node, ast.Import | ast.ImportFrom) else ():
            top, _, name = (f"{node.module}.{alias.name}" if hasattr(node, "module") else alias.name).partition(".")
            package, _, module = (name if name in MODULES else name.rpartition(".")[0]).partition(".")
            if top == "tsjxl" and module and package != user and not is_offered(package, module):
                yield f"{package}.{module}"


def test_no_package_reaches_into_another():
    found = []
    for name, path in FILES.items():
        user = name.partition(".")[0].replace("__main__", "cli")
        found += [(name, m) for m in trespasses(user, path.read_text(encoding="utf-8"))]
    assert found == []


def test_each_way_of_reaching_in_is_seen():
    source = """
import tsjxl.hosts.links
from tsjxl.hosts import HostError, diagnosis, office
from tsjxl.hosts.excel import install
from tsjxl.calc.lsb import anything
from tsjxl.cli.console import stop
def late():
    from tsjxl.calc._inputs import Number
"""
    assert set(trespasses("cli", source)) == {"hosts.links", "hosts.diagnosis", "calc._inputs"}
