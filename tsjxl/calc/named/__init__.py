"""The calculations by name, as a method's equations call them. Each is also a worksheet function."""

from collections.abc import Mapping
from importlib import import_module
from types import MappingProxyType

from tsjxl.calc.named.rule import DOES_NOT_EXIST, Rule

__all__ = ["DOES_NOT_EXIST", "RULES", "TOPICS", "Rule"]

TOPICS = (
    "lsb",
    "dowel",
    "hybrid",
    "gj",
    "clt",
    "band",
    "standards",
    "members",
    "walls",
    "names",
    "sizing",
    "curves",
    "records",
)

RULES: Mapping[str, Rule] = MappingProxyType(
    {rule.name: rule for topic in TOPICS for rule in import_module(f"{__name__}.{topic}").RULES}
)
