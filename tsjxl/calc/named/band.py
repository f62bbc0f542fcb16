"""External diaphragm with a band plate."""

from tsjxl.calc import band
from tsjxl.calc.named.rule import Rule, detail

_JOINT = (120, 9, 270, 4.5, 270, 50, 6, 270, 100)
_PROVIDED = (30, *_JOINT)

# fmt: off
RULES = (
    Rule("BAND_D", band.required_width, "Required width of the external diaphragm", "外ダイアフラムの必要幅",
         _JOINT, take="required", role="demand"),
    Rule("BAND_P", band.required_width, "Yield load of the beam flange", "梁フランジの降伏耐力", _JOINT, take="p"),
    Rule("BAND_PD", band.required_width, "Share of the diaphragm at the required width",
         "必要幅での外ダイアフラムの負担力", _JOINT, take="pd"),
    Rule("BAND_PB", band.required_width, "Share of the band plate", "バンドプレートの負担力", _JOINT, take="pb",
         role="resistance"),
    Rule("BAND_PW", band.required_width, "Share of the column web", "柱ウェブの負担力", _JOINT, take="pw",
         role="resistance"),
    Rule("BAND_DETAIL", band.required_width, "Every value behind BAND_D", "BAND_D の計算過程",
         _JOINT, take=detail, kind="table", source="eq. 2–6"),
    Rule("BAND_CAPACITY", band.check_width, "Yield capacity with a diaphragm of width d",
         "外ダイアフラム幅 d での接合部の降伏耐力", _PROVIDED, take="capacity", kind="capacity",
         capped_by=("BAND_P",),
         unchecked=("the flange yielding first (BAND_VERDICT), the column, the panel zone and the other welds",
                    "梁降伏先行（BAND_VERDICT）、柱、パネル、その他の溶接部")),
    Rule("BAND_VERDICT", band.check_width, "OK if the width d reaches the required width, else NG",
         "外ダイアフラム幅 d が必要幅以上なら OK、未満なら NG", _PROVIDED, take="verdict", kind="verdict"),
)
