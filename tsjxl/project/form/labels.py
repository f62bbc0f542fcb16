"""The project workbook's sheets and labels. It is read by these, so rows and columns may move."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from tsjxl import design
from tsjxl.calc.clt.grades import GRADE as GRADE_NAMES
from tsjxl.design import AXES, DURATIONS, LOADS, STRENGTHS
from tsjxl.methods import DIRECTIONS, GRADE, KEYS, Input, Method, Plies, Section
from tsjxl.workbook.stamp import PROJECT_SHEET, PROJECT_SIGN

FORMAT_VERSION = 2
FORMAT = PROJECT_SIGN


@dataclass(frozen=True, eq=False)
class Field:
    """A labelled cell, or a column of a table. `words` are its drop-down, with what each entry stands for."""

    ja: str
    en: str
    hint: str = ""
    words: Mapping[str, object] | None = None
    width: int = 130
    unit: str | None = None  # of a number
    optional: bool = False  # a project of format 1 does not have it

    @property
    def heading(self) -> str:
        return f"{self.ja} [{self.unit}]" if self.unit else self.ja

    def word(self, meaning: object) -> str:
        return next((word for word, value in (self.words or {}).items() if value == meaning), "")


class Table(NamedTuple):
    name: str
    columns: tuple[Field, ...]
    keys: int = 1  # how many of its first columns tell its rows apart


FRONT = PROJECT_SHEET
VERSION = Field("書式", "Format", "変更しない")
NAME, DESIGNER, DATE = Field(design.NAME, "Project"), Field("設計者", "Engineer"), Field("日付", "Date")
TITLE_BLOCK = (
    NAME,
    Field("建設地", "Site"),
    Field("構造・規模", "Structure and size"),
    Field("設計事務所", "Office"),
    DESIGNER,
    Field("建築士登録番号", "Registration"),
    DATE,
)
REGION = Field("積雪の区域", "Snow region", "G・P・S・W・K の組合せが変わる", {"一般": False, "多雪区域": True})
SIGN = Field("軸力の符号", "Sign of N", "応力表の N の向き。既定値はない", {"引張が正": 1, "圧縮が正": -1})
UNITS = Field(
    "応力表の単位",
    "Units of the table of forces",
    "空欄のときは表に書かれた単位、それもなければ kN、kN·m",
    {each: each for each in ("kN, m", "kN, cm", "kN, mm", "N, mm", "N, m", "tf, m", "tf, cm", "kgf, cm", "kgf, m")},
    optional=True,
)
LIVE_IN_STORM = Field(
    "暴風時の積載荷重の割合", "Share of P against uplift in a storm", "転倒・引抜きの検討で見込む P の割合（0～1）"
)
IGNORED = Field("読まない列・シート", "Columns and sheets set aside", "応力表のうち検定に用いないもの。読点で区切る")
STATEMENTS = (
    Field("応力解析", "Frame analysis", "解析プログラムとモデル"),
    Field("準拠する基準", "Governing standards", "版は設計者が確認する"),
    Field("特記事項", "Remarks"),
)
BASIS = (REGION, SIGN, UNITS, LIVE_IN_STORM, IGNORED, *STATEMENTS)

SET_ASIDE, PROPOSED, LOCKED, YES = "対象外", "（案）", "固定", "○"
NATURES = (
    {f"{load} {name}": load for load, name in LOADS.items()} | {each: each for each in DURATIONS} | {SET_ASIDE: ""}
)
NATURE = Field(
    "種類",
    "Nature",
    "G～K は令第82条で組み合わせる。組合せ済みのケースは期間を選ぶ。（案）は選び直して確定する",
    NATURES,
    160,
)
TYPE = Field("タイプ", "Type", "タイプのシートの見出しに書いた名前")
ELSEWHERE = Field(
    "別途検討",
    "Checked elsewhere",
    "この接合部では検定せず、別に検討する応力。読点で区切る",
    {each.ja: name for name, each in DIRECTIONS.items()},
)
DIMENSIONS = (
    Field("長さ", "Length", "壁の長さ、スパン、材長。空欄はタイプの値", width=90, unit="mm", optional=True),
    Field("高さ", "Height", "壁の高さ、まぐさのせい。空欄はタイプの値", width=90, unit="mm", optional=True),
)

MARKS = Table(
    "符号",
    (
        Field("符号", "Mark", "応力表の符号と同じにする"),
        Field("階", "Storey", width=70),
        Field("位置", "Place", "X1-Y2、X1～X2-Y1 のように通りの名を書くと、検定比図に載る", width=220),
        TYPE,
        ELSEWHERE,
        *DIMENSIONS,
        Field(
            "応力の参照先",
            "Takes the forces of",
            "壁の N と M から引きボルトを検定するとき、その壁の符号",
            optional=True,
        ),
    ),
)
CASES = Table(
    "荷重ケース",
    (
        Field("ケース", "Case", "応力表のケース名と同じにする"),
        NATURE,
        Field("説明", "Description", width=320),
        Field(
            "スペクトル",
            "Response spectrum",
            "応答スペクトル解析など、応力に正負のないケース",
            {YES: True},
            90,
            optional=True,
        ),
    ),
)
FORCE_COLUMNS = {
    "N": Field("N", "", "軸力 [kN]", width=90, unit=""),
    "Q": Field("Q", "", "せん断力 [kN]", width=90, unit=""),
    "M": Field("M", "", "曲げモーメント [kN·m]", width=90, unit=""),
    "Q_minor": Field("弱軸Q", "", "弱軸（壁は面外）のせん断力 [kN]", width=90, unit="", optional=True),
    "M_minor": Field("弱軸M", "", "弱軸（壁は面外）の曲げモーメント [kN·m]", width=90, unit="", optional=True),
    "T": Field("T", "", "ねじりモーメント [kN·m]", width=90, unit="", optional=True),
}
FORCE_TABLE = Table(
    "応力",
    (
        Field("符号", "Mark", "--forces で表を渡すときは、このシートは読まれない"),
        Field("ケース", "Case"),
        *FORCE_COLUMNS.values(),
    ),
)
MEMBERS = Table(
    "部材対応",
    (
        Field("符号", "Mark", "ETABS・SAP2000・midas の表を読むときだけ使う。「-」は対象外の部材"),
        Field("部材", "Member", "ラベルまたは要素番号。* と ? が使える。「Label 3」のように列の見出しを前に置ける"),
        Field("階", "Storey", "解析モデルの階名。空欄はすべての階"),
        Field("位置", "Position", "I、J または測点。空欄はすべての位置"),
        Field("N", "Heading of N", "空欄は P または Axial。-P は符号を反転、0 は応力なし", width=90),
        Field("Q", "Heading of Q", "空欄は V2 または Shear-z", width=90),
        Field("M", "Heading of M", "空欄は M3 または Moment-y", width=90),
        Field("弱軸Q", "Heading of the minor Q", "空欄は V3 または Shear-y", width=90, optional=True),
        Field("弱軸M", "Heading of the minor M", "空欄は M2 または Moment-z", width=90, optional=True),
        Field("T", "Heading of T", "空欄は T または Torsion", width=90, optional=True),
    ),
    keys=10,
)
MATERIALS = Table(
    "材料",
    (Field("材料", "Material", width=240), Field("規格", "Standard", width=300), Field("使用部位", "Use", width=300)),
    keys=3,
)
_PROPOSED_IF_BLANK = "全断面に対する基準強度。空欄は未確認の案による"
GRADES = Table(
    "CLT等級",
    (
        Field(GRADE, "Grade", "Mx60-5-5、S60-3-3 など。タイプはこの名前で引く"),
        Field("軸", "Axis", "応力が表層の繊維方向なら強軸", {axis: axis for axis in AXES}, 60),
        *(
            Field(
                ja,
                en,
                "案はない。告示またはメーカーの表の値" if "せん断" in ja else _PROPOSED_IF_BLANK,
                None,
                140,
                "N/mm²",
            )
            for ja, en in STRENGTHS.values()
        ),
        Field("確認先", "Where it was checked", "強度を確かめた資料。空欄の間は未確認と印字される", width=300),
    ),
    keys=2,
)
FACTORS = Table(
    "割増し",
    (
        TYPE,
        Field(
            "地震時の割増し", "Factor on the seismic part", "告示611号のルート2。K の応力に乗じる（1 以上）", unit=""
        ),
    ),
)
CHOICES = Table(
    "サイズ候補",
    (
        Field("タイプ", "Type", "tsjxl size が変える範囲を狭める。* はすべてのタイプ"),
        Field("記号", "Symbol", "タイプのシートの記号。* はそのタイプのすべて"),
        Field("候補", "Values", f"読点で区切る。「{LOCKED}」は今の値のまま", width=320),
    ),
    keys=2,
)
GRID = Table(
    "通り芯",
    (
        Field("通り", "Grid line", "X1、Y1 など。書かなければ、検定比図の通りは等間隔になる"),
        Field("座標", "Coordinate", unit="mm"),
        Field("間隔", "Spacing", "座標のかわりに、ひとつ上の行の通りからの距離", unit="mm"),
    ),
)
SOURCES = Table(
    "出典",
    (
        Field(
            "計算法", "Method", "書名の分からない出典を補う", {k.partition("/")[0]: k.partition("/")[0] for k in KEYS}
        ),
        Field("書名", "Title", "著者、書名、発行年。計算書の文献に印字される", width=620),
    ),
)
MOVED = Table(
    "剛性の変更",
    (
        Field("タイプ", "Type", "tsjxl size が書く。応力が変われば読まれない。再解析しても応力が同じなら行を消す"),
        Field("剛性", "Stiffness"),
        Field("変更前", "Before", unit=""),
        Field("変更後", "After", unit=""),
        Field("単位", "Unit"),
        Field("応力の照合値", "Digest of the forces", width=170),
    ),
    keys=2,
)
TABLES = (MARKS, CASES, MATERIALS, MEMBERS, GRADES, FACTORS, CHOICES, GRID, SOURCES, MOVED)

# A sheet of types: a row an input, a column a type.
KEY, SYMBOL, UNIT = "計算書", "記号", "単位"
TYPE_HEADINGS = ("項目", SYMBOL, UNIT, "備考")
_GRADE_INPUT = Input(
    GRADE,
    GRADE_NAMES,
    None,
    note="シート「CLT等級」の等級。書くと構成・ヤング係数・根拠・基準強度はそこから入るので、空欄にする",
)


class Row(NamedTuple):
    entry: Input
    ply: int | None = None  # from 0

    @property
    def symbol(self) -> str:
        return self.entry.symbol if self.ply is None else f"{self.entry.symbol}[{self.ply + 1}]"

    @property
    def name(self) -> str:
        return self.entry.ja if self.ply is None else f"第{self.ply + 1}層 {self.entry.ja}"

    def value_in(self, values: Mapping[str, object]) -> object:
        value = values.get(self.entry.symbol, self.entry.formerly and self.entry.formerly.value)
        if self.ply is None:
            return value
        return value[self.ply] if isinstance(value, list | tuple) and self.ply < len(value) else None


def rows_of(method: Method, section: Section) -> Iterator[Row]:
    """A method that always names a CLT grade has no rows for what the grade gives."""
    for block in section.blocks:
        if isinstance(block, Input) and block.symbol in method.typed:
            if GRADE not in method.inputs and block.symbol == next(iter(method.graded), None):
                yield Row(_GRADE_INPUT)
            if GRADE not in method.inputs or block.symbol not in method.graded:
                yield Row(block)
        elif isinstance(block, Plies):
            yield from (Row(column, ply) for ply in range(block.rows) for column in block.columns)


def every_row(method: Method) -> dict[str, Row]:
    return {row.symbol: row for section in method.sections for row in rows_of(method, section)}
