"""Names in place of numbers."""

from collections.abc import Callable, Iterable, Sequence
from typing import Annotated, Any

from tsjxl.calc import steel
from tsjxl.calc._inputs import Choice, checked
from tsjxl.calc.clt import grades, joints, laminae, layups
from tsjxl.calc.named.rule import DOES_NOT_EXIST, Grid, Rule, column
from tsjxl.calc.standards import ties, timber


def _layup_rows() -> Iterable[Sequence[Any]]:
    yield "名称 Name", "層構成 Plies", "t [mm]", "外層 Outer E", "内層 Inner E", "出典 Source"
    for name, listed in layups.LAYUPS.items():
        plies = "".join("⊥" if grain else "∥" for grain in listed.directions)
        yield name, plies, listed.ply, listed.outer_e, listed.inner_e, listed.source


def _lamina_rows() -> Iterable[Sequence[Any]]:
    yield "等級 Grade", "E", "Fb 平均 mean", "Fb 下限 lower", "Ft 平均 mean", "Ft 下限 lower", "出典 Source"
    for grade, lamina in laminae.LAMINAE.items():
        yield grade, *lamina, "CLT report, Table 5.2.3"


def _steel_rows() -> Iterable[Sequence[Any]]:
    yield "鋼種 Grade", "F (t ≤ 40)", "F (t > 40)", "Fu", "Fu 上限 upper", "出典 Source"
    for name, grade in steel.GRADES.items():
        yield name, *grade


def _bar_rows() -> Iterable[Sequence[Any]]:
    yield "呼び名 Size", "d [mm]", "出典 Source"
    for name, bar in steel.BARS.items():
        yield name, *bar


def _joint_rows() -> Iterable[Sequence[Any]]:
    yield "Joint", "接合部", "含まれる調整率 Ratio included", "出典 Source"
    for name, joint in joints.JOINTS.items():
        yield name, joint.ja, joint.ratio, f"CLT report, Fig. {'5.4.8' if joint.reverse_stiffness else '5.4.9'}"


def _clt_grade_rows() -> Iterable[Sequence[Any]]:
    yield "等級 Grade", "軸 Axis", "Fc", "Ft", "Fb 面外 out", "Fb 面内 in", "出典 Source"
    for name in grades.GRADES:
        for axis in ("強軸", "弱軸"):
            proposed = grades.proposal(name, axis)
            yield name, axis, *(getattr(proposed, each) for each in grades.STRENGTHS), "未確認の案 unconfirmed proposal"


def _timber_rows() -> Iterable[Sequence[Any]]:
    yield "等級 Grade", "樹種 Species", "Fc", "Ft", "Fb", "出典 Source"
    for grade, kind in timber.KINDS.items():
        sawn = kind == timber.SAWN
        source = "平12建告1452" if sawn else "平13国交告1024, from secondary sources"
        for species in timber.SPECIES_NAMES if sawn else (None,):
            if values := timber.listed_values(grade, species):
                yield grade, species, values["Fc"], values["Ft"], values["Fb"], source


def _tie_rows() -> Iterable[Sequence[Any]]:
    yield "呼び Size", "Ab [mm²]", "Ae [mm²]", "出典 Source"
    for name, bolt in ties.BOLTS.items():
        yield name, bolt.shank, bolt.thread, "JIS B 1220, from makers' catalogues"


_LISTS: dict[str, tuple[str, Callable[[], Iterable[Sequence[Any]]]]] = {
    "layups": ("層構成", _layup_rows),
    "laminae": ("ラミナ", _lamina_rows),
    "steel": ("鋼種", _steel_rows),
    "bars": ("ボルト・鉄筋", _bar_rows),
    "joints": ("接合部", _joint_rows),
    "clt grades": ("CLT等級", _clt_grade_rows),
    "timber": ("等級", _timber_rows),
    "ties": ("引きボルト", _tie_rows),
}
_TOPIC = Choice("What to list", "一覧の種類", options=tuple((topic, (ja,)) for topic, (ja, _) in _LISTS.items()))


@checked
def _listing(topic: Annotated[str, _TOPIC]) -> Grid:
    return [[DOES_NOT_EXIST if cell is None else cell for cell in row] for row in _LISTS[topic][1]()]


_PANEL = ("L70-150-5",)

# fmt: off
RULES = (
    Rule("TSJ_LIST", _listing, "The names that the look-ups know, with their values and sources",
         "名称で引ける値と出典の一覧", ("steel",), kind="table"),
    Rule("CLT_LAYUP_T", layups.thicknesses, "Thickness of each ply of a named layup", "層構成の各層の厚さ",
         _PANEL, take=column, kind="table", unit="mm"),
    Rule("CLT_LAYUP_E", layups.moduli, "Lamina modulus of each ply of a named layup", "層構成の各層のヤング係数",
         _PANEL, take=column, kind="table", unit="N/mm²"),
    Rule("CLT_LAYUP_DIRECTION", layups.directions, "Grain of each ply of a named layup", "層構成の各層の繊維方向",
         ("JAS 5-7",), take=column, kind="table", unit="°"),
    Rule("STEEL_F", steel.design_strength, "Design strength F of a steel grade", "鋼材の基準強度 F",
         ("ABR490",), unit="N/mm²", role="resistance"),
    Rule("STEEL_FU", steel.tensile_strength, "Specified tensile strength of a steel grade", "鋼材の規格引張強さ",
         ("ABR490",), unit="N/mm²", role="resistance"),
    Rule("STEEL_FU_MAX", steel.upper_strength, "Upper-bound tensile strength of a steel grade",
         "鋼材の引張強さの上限値", ("ABR490",), unit="N/mm²"),
    Rule("STEEL_BAR_D", steel.bar_diameter, "Shank diameter of an ABR bolt, or nominal diameter of a rebar",
         "ABR アンカーボルトの軸径、または異形鉄筋の公称直径", ("M27",), unit="mm"),
)
