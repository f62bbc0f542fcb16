"""A connector whose capacities are the engineer's own, from a catalogue or from tests."""

from typing import NamedTuple

from tsjxl.calc import Number, Text
from tsjxl.calc.standards.conditions import MEDIUM_SHORT, SHORT
from tsjxl.equations import cases
from tsjxl.methods import sketches
from tsjxl.methods.common import allowable
from tsjxl.methods.common.allowable import AIJ, AT_ULTIMATE, IN_LONG_TERM, OWN_FACTOR
from tsjxl.methods.common.lines import EXAMPLE, choice
from tsjxl.methods.forces import Load
from tsjxl.methods.member_lines import ASSUMED, force, number
from tsjxl.methods.method import Method, Size, Spring
from tsjxl.methods.model import DURATION, Check, Condition, Input, NotChecked, Note, Section, Step, argument, only_when

_BASES = ("許容耐力と曲線", "許容耐力と剛性", "許容耐力", "試験値")
_LISTED_CURVE, _LINEAR, _BARE, _TESTED = (f'根拠 = "{basis}"' for basis in _BASES)
_LISTED, _STIFF = '根拠 ≠ "試験値"', '根拠 ≠ "許容耐力"'
_CURVED, _UNCURVED = f"{_LISTED_CURVE} または {_TESTED}", f"{_LINEAR} または {_BARE}"
_DEFORMS = f"{AT_ULTIMATE} かつ ({_CURVED})"
_TAKEN, _NOT_TAKEN, _CONTACT = "負担する", "負担しない", "接触で伝える"
_OWN = "設計者の値\nengineer's own"
_FROM_TESTS = "test-curve の「まとめ」の下限値"


class _Way(NamedTuple):
    """One direction. `name` is the symbol of its choice, and `mark` the subscript of its values."""

    name: str
    en: str
    force: str
    mark: str
    load: Load
    words: tuple[str, ...]
    example: float  # of its force

    @property
    def taken(self) -> str:
        return f'{self.name} = "{_TAKEN}"'


_WAYS = (
    _Way("引張", "tension", "T", "t", "tension", (_TAKEN, _NOT_TAKEN), 20),
    _Way("圧縮", "compression", "C", "c", "compression", (_CONTACT, _TAKEN, _NOT_TAKEN), 0),
    _Way("せん断", "shear", "Q", "s", "shear", (_TAKEN, _NOT_TAKEN), 40),
    _Way("面外せん断", "minor shear", "Q_o", "o", "shear_minor", (_NOT_TAKEN, _TAKEN), 0),
)
_ANY = " または ".join(way.taken for way in _WAYS)


# fmt: off
def _values(way: _Way) -> Section:
    def capacity(symbol: str, ja: str, en: str, example: float, used_if: str, only_if: str = "") -> Input:
        return number(symbol, f"{way.name}の{ja}", f"{en}, {way.en}", "kN", (0.1, 10_000), example, source=EXAMPLE,
                      used_if=used_if, only_if=only_if, hint=_FROM_TESTS * (used_if != _LISTED))

    m = way.mark
    long_term = Number(f"Long-term capacity, {way.en}", f"{way.name}の長期許容耐力", "kN", 0.1, 10_000, or_zero=True)
    return Section(f"{way.name}（金物1個あたり）", f"One connector in {way.en}", [
        choice(way.name, f"{way.name}の扱い", f"Whether it takes {way.en}", *way.words),
        *only_when(way.taken, [
            Input(f"P_L{m}", long_term, 22, EXAMPLE, "長期に使えない金物は 0\n0 if it may take none", used_if=_LISTED,
                  only_if=f"P_L{m} ≤ P_S{m}"),
            capacity(f"P_S{m}", "短期許容耐力", "Short-term capacity", 40, _LISTED),
            capacity(f"P_y{m}", "降伏耐力", "Yield load", 45, _TESTED),
            capacity(f"P_u{m}", "終局耐力", "Ultimate load", 70, _CURVED, f"{_TESTED} または P_u{m} ≥ P_S{m}"),
            number(f"K_{m}", f"{way.name}の剛性", f"Stiffness, {way.en}", "kN/mm", (0.01, 1e6), 15, source=EXAMPLE,
                   used_if=_STIFF, hint=_FROM_TESTS),
            number(f"δ_u{m}", f"{way.name}の終局変位", f"Ultimate displacement, {way.en}", "mm", (0.01, 1000), 25,
                   source=EXAMPLE, used_if=_CURVED, only_if=f"δ_u{m} ≥ P_u{m}/K_{m}", hint=_FROM_TESTS),
        ]),
    ])


def _capacities(way: _Way) -> list[Step]:
    m = way.mark
    equation = cases((_DEFORMS, f"n·K_m·P_u{m}"), (_TESTED, f"n·k_w·P_0{m}"), (IN_LONG_TERM, f"n·K_m·P_L{m}"),
                     otherwise=f"n·K_m·k_S·P_S{m}")
    return only_when(way.taken, [
        Step(f"P_0{m}", f"{way.name}の基準耐力", f"Reference capacity, {way.en}", f"min(P_u{m}, 1.5·P_y{m})", "kN",
             f"{AIJ} 601.2", 1, f"AIJ_P0(P_u{m}, P_y{m})", used_if=_TESTED),
        Step(f"P_a{m}", f"許容{way.name}耐力", f"Allowable {way.en}", equation, "kN", _OWN, 1, result=True),
    ])


def _share(way: _Way) -> Step:
    """No force on no capacity is no failure."""
    return Step(f"r_{way.mark}", f"{way.name}の比", f"Share of the capacity in {way.en}",
                cases((f"{way.taken} かつ {way.force} > 0", f"{way.force}/P_a{way.mark}"), otherwise="0"), digits=3)


def _reach(way: _Way) -> Step:
    acts = f"r_{way.mark} > 0 または {' + '.join(f'r_{each.mark}' for each in _WAYS)} = 0"
    return Step(f"δ_{way.mark}", f"{way.name}の変形の限界", f"Limit in {way.en}", f"δ_u{way.mark}", "mm",
                used_if=f"{_DEFORMS} かつ {way.taken} かつ ({acts})")


def _springs(way: _Way) -> list[Spring]:
    m = way.mark
    return [
        Spring(way.load, f"CURVE_ELASTIC_PLASTIC(n·K_{m}, n·K_m·P_u{m}, δ_u{m})", f"{way.taken} かつ ({_CURVED})"),
        Spring(way.load, f"CURVE_ELASTIC_PLASTIC(n·K_{m}, n·K_m·P_S{m})", f"{way.taken} かつ {_LINEAR}"),
    ]


METHOD = Method(
    "connector/金物",
    "接合金物の検定",
    "Catalogue or tested connector",
    "設計者が示す認定書、カタログまたは試験成績書",
    [
        Section("接合部の形状", "Geometry", [sketches.connector()]),
        Section("金物", "Connector", [
            Input("認定", Text("Product, and its certificate or test report", "金物の名称と認定書・試験成績書"),
                  "（例）架空の金物、認定番号なし", EXAMPLE),
            choice("根拠", "与える値", "What is given", *_BASES,
                   note="「試験値」は test-curve の Py、Pu、K、δu\nTested values are test-curve's"),
            Input("n", Number("Connectors", "金物の数", "個", 1, 200, whole=True), 2),
            Input("p", argument("CONNECTOR_RATIO", "exponent"), 1,
                  note="1 は比の和。1 を超える値は認定書による\nAbove 1 only by the certificate"),
            number("W", "金物1個の質量", "Mass of one", "kg", (0, 1000), 2, note="数量の集計用\nOnly for quantities"),
        ]),
        *map(_values, _WAYS),
        Section("設計用応力", "Forces", [
            *(force(way.force, f"設計用{way.name}力", f"Design {way.en}", way.example, way.load, used_if=way.taken)
              for way in _WAYS),
            force("C_0", "接触で伝わる圧縮力", "Compression by contact", 0, "compression",
                  used_if=f'圧縮 = "{_CONTACT}"',
                  note="金物には働かない\nIt does not reach the connector"),
            force("δ", "終局時の変形", "Deformation at 終局", 0, "deformation", used_if=_DEFORMS,
                  note="0 のときは検定しない\nNot checked while 0"),
            *allowable.basis("短期許容耐力または基準耐力", "the short-term or reference capacity"),
        ]),
        Section("許容耐力", "Allowable capacities", [
            *only_when(_TESTED, [allowable.TIMBER_FACTOR]),
            Step("k_S", "短期許容耐力に乗じる係数", "Factor on the short-term capacity",
                 cases((f'{DURATION} = "{MEDIUM_SHORT}"', "0.8"), (OWN_FACTOR, "k_d"), otherwise="1"), source=ASSUMED,
                 digits=3, used_if=_LISTED),
            *(step for way in _WAYS for step in _capacities(way)),
            Note(f"耐力と剛性は設計者が示す資料の値であり、本ソフトは確認していない。試験値の扱いは{AIJ}（2026年版、"
                 "非公式の転記）による。応力の組合せの式は規準になく、仮定である。",
                 "The capacities and stiffnesses are from the engineer's documents, and tsjxl has not verified them. "
                 "Tested values follow AIJ's rules (2026, in an unofficial transcription). The interaction is "
                 "assumed."),
            Note(f"中長期には長期の値を用いる。曲線がないときは、終局にも{SHORT}の値を用いる。",
                 "中長期 takes the long-term value. Without a curve, 終局 takes the short-term one.", _LISTED),
            Note("長期許容耐力が 0 の方向に力が働くと、検定は計算不能（NG）となる。",
                 "A force on a capacity of 0 cannot be calculated, and so fails.",
                 f"{_LISTED} かつ ({IN_LONG_TERM}) かつ min({', '.join(f'P_L{way.mark}' for way in _WAYS)}) = 0"),
            *allowable.BASIS_NOTES,
        ]),
        Section("応力と耐力の比", "Each force over its capacity", [
            *map(_share, _WAYS),
            *map(_reach, _WAYS),
            Step("δ_a", "終局変位", "Ultimate displacement", f"min({', '.join(f'δ_{way.mark}' for way in _WAYS)})",
                 "mm",
                 _OWN, used_if=_DEFORMS),
            Note("変形は、力が働く方向の終局変位のうち最小のものと比べる。",
                 "The deformation is held against the least ultimate displacement of the directions that are loaded.",
                 _DEFORMS),
        ]),
        Section("検定", "Check", [
            *(Check(f"R_{n}", way.name, way.en.capitalize(), f"{way.force}/P_a{way.mark}",
                    f"{way.taken} かつ (P_a{way.mark} > 0 または {way.force} > 0)") for n, way in enumerate(_WAYS, 1)),
            Check("R_5", "組合せ", "Interaction", "(max(r_t, r_c)^p + r_s^p + r_o^p)^(1/p)", _ANY,
                  "CONNECTOR_RATIO(p, max(r_t, r_c), r_s, r_o)", ASSUMED),
            Check("R_6", "終局時の変形", "Deformation at 終局", "δ/δ_a", f"{_DEFORMS} かつ δ > 0", alone=True),
            NotChecked("曲げモーメントとねじり。資料の耐力に含まれない木材の割裂やせん断、基礎への定着。",
                       "Moments and torsion. Splitting or shear of the timber, and anchorage, where the capacities "
                       "leave them out."),
            NotChecked("終局時の変形（値または曲線が与えられていない）。",
                       "Deformation at 終局, since it or the curve is not given.",
                       f"{AT_ULTIMATE} かつ ({_UNCURVED} または δ = 0)"),
            Condition("木材、接合具、端距離と間隔は、資料の適用範囲内とする。力は各金物に等しく分かれる。",
                      "The timber, fasteners, distances and spacing are within the documents' range. The connectors "
                      "share the force equally."),
        ]),
    ],
    summary=("P_at", "P_as"),
    springs=[spring for way in _WAYS for spring in _springs(way)],
    sizes=[Size("n", range(1, 21))],
    steel_weight="n·W",
)
