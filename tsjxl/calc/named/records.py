"""From a test record to design values."""

from tsjxl.calc import records, tolerance
from tsjxl.calc.named.rule import Rule, detail, headed

_RECORD = ((0, 2, 0, -2, 0, 2, 6, 15, 30), (0, 40, 0, -40, 0, 36, 80, 100, 70))
_RESULTS = ((232, 247, 242, 283, 262, 268),)

# fmt: off
RULES = (
    Rule("TEST_ENVELOPE", records.envelope, "Envelope of a test record on one side, as magnitudes",
         "実験記録の包絡線（負側は絶対値）", _RECORD, take=headed("変位 δ", "荷重 P"), kind="table"),
    Rule("TEST_PMAX", records.peak_load, "Highest load on one side", "最大荷重", _RECORD, role="resistance"),
    Rule("TEST_LOAD_AT", records.load_at, "Load on the envelope at a displacement", "指定した変位での包絡線の荷重",
         (*_RECORD, 4), role="resistance"),
    Rule("TEST_DISPLACEMENT_AT", records.displacement_at, "Displacement at a calculated strength",
         "計算耐力に達したときの変位", (*_RECORD, 60)),
    Rule("TEST_SECANT_AT", records.secant_at, "Secant stiffness at a displacement", "指定した変位での割線剛性",
         (*_RECORD, 1)),
    Rule("TEST_SECANT_SHARE", records.secant_at_share, "Secant stiffness at a share of Pmax",
         "最大荷重の指定した割合での割線剛性", (*_RECORD, 0.8)),
    Rule("TEST_PY", records.elastic_plastic, "Yield load of the elasto-plastic evaluation", "降伏耐力 Py",
         _RECORD, take="py", role="resistance"),
    Rule("TEST_K", records.elastic_plastic, "Initial stiffness of the elasto-plastic evaluation", "初期剛性 K",
         _RECORD, take="k", role="resistance"),
    Rule("TEST_DU", records.elastic_plastic, "Ultimate displacement δu", "終局変位 δu", _RECORD, take="ultimate",
         role="resistance"),
    Rule("TEST_PU", records.elastic_plastic, "Ultimate load of the elasto-plastic model", "終局耐力 Pu",
         _RECORD, take="pu", role="resistance"),
    Rule("TEST_MU", records.elastic_plastic, "Ductility μ", "塑性率 μ", _RECORD, take="mu", role="resistance"),
    Rule("TEST_DS", records.elastic_plastic, "Structural characteristic factor Ds", "構造特性係数 Ds",
         _RECORD, take="ds"),
    Rule("TEST_DETAIL", records.elastic_plastic, "Every value of the elasto-plastic construction",
         "完全弾塑性モデルの作図過程", _RECORD, take=detail, kind="table", source="完全弾塑性モデル"),
    Rule("TEST_TOLERANCE_K", tolerance.tolerance_factor, "Factor k of a lower tolerance limit",
         "下側許容限界の係数 k", (6,)),
    Rule("TEST_LOWER_5", tolerance.lower_limit, "5% lower tolerance limit at 75% confidence",
         "信頼水準 75% の 5% 下限値", _RESULTS, role="resistance"),
    Rule("TEST_LOWER_50", tolerance.lower_limit_of_median, "50% lower tolerance limit at 75% confidence",
         "信頼水準 75% の 50% 下限値", _RESULTS, role="resistance"),
)
