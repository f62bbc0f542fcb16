"""What a grout joint's compression and shear share."""

from tsjxl.equations import cases
from tsjxl.methods.common import allowable
from tsjxl.methods.common.lines import allowable_and_demand, through
from tsjxl.methods.model import Chart, Charts, Input, Step, argument

SLEEVE, KNOB = '形式 = "sleeve"', '形式 = "knob"'
KIND = Input("形式", argument("GJ_NU", "joint"), "スリーブ", words={"スリーブ": "sleeve", "コブ定着": "knob"})
BASIS = allowable.basis("終局耐力", "the ultimate strength")


# fmt: off
def spring_chart(displacement: str, strength: str, load: str) -> Charts:
    return Charts([Chart("荷重変位関係 Load and displacement", "δ [mm]", f"{load} [kN]", [
        through("接合部 Joint", "curve", (0, 0), (displacement, strength)),
        *allowable_and_demand(f"{load}_a", load, f"IF({displacement} > 0, {displacement}, 1)"),  # 0 if it is rigid
    ])], 340)


def tested_load(symbol: str, loads: dict[str, int], source: str) -> Step:
    return Step(symbol, "実験で確認された荷重", "Load that the tests reached",
                cases((SLEEVE, f"{loads['sleeve']}"), otherwise=f"{loads['knob']}"), "kN", source, 0)
