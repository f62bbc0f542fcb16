"""Every kind of joint or member. To add one, write its module and add its line here."""

import functools
from importlib import import_module

from tsjxl.methods.method import Method

# A method's key is its template and its sheet's name. Each module is loaded when its method is first needed.
_MODULES = {
    "lsb-joint/計算書": "lsb",
    "lsb-joint/任意の層構成": "layered_dowel",
    "hybrid-member/圧縮": "hybrid_column",
    "hybrid-member/曲げ": "hybrid_beam",
    "gj-joint/引張": "grout_tension",
    "gj-joint/圧縮": "grout_compression",
    "gj-joint/せん断": "grout_shear",
    "gj-joint/コブ定着": "grout_knobs",
    "clt-panel/面外": "clt_floor",
    "clt-panel/座屈": "clt_buckling",
    "clt-panel/接合部": "clt_joint",
    "band-plate/計算書": "band_plate",
    "clt-wall/壁": "clt_wall",
    "tie-bolt/引張": "tie_bolt",
    "connector/金物": "connector",
    "timber-member/梁・柱": "timber_member",
}
KEYS = tuple(_MODULES)


@functools.cache
def method_of(key: str) -> Method:
    method: Method = import_module(f"tsjxl.methods.{_MODULES[key]}").METHOD
    if method.key != key:
        raise LookupError(f"the method {method.key} is listed as {key}")
    return method


def every_method() -> list[Method]:
    return [method_of(key) for key in KEYS]
