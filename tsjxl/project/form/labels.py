"""The project workbook's sheets and labels. It is read by these, so rows and columns may move."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from tsjxl.methods import Input, Plies, Section
from tsjxl.project.combinations import DURATIONS, LOADS
from tsjxl.project.kinds import FORCES, Kind
from tsjxl.workbook.stamp import PROJECT_SHEET, PROJECT_SIGN

FORMAT_VERSION = 1
FORMAT = PROJECT_SIGN


class Field(NamedTuple):
    """A labelled cell, or a column of a table. `words` are its drop-down, with what each entry stands for."""

    ja: str
    en: str
    hint: str = ""
    words: Mapping[str, object] | None = None
    width: int = 130

    def word(self, meaning: object) -> str:
        return next(word for word, value in (self.words or {}).items() if value == meaning)


class Table(NamedTuple):
    name: str
    columns: tuple[Field, ...]


FRONT = PROJECT_SHEET
VERSION = Field("書式", "Format", "変更しない")
NAME, DESIGNER, DATE = Field("物件名", "Project"), Field("設計者", "Engineer"), Field("日付", "Date")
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
SIGN = Field(
    "軸力の符号", "Sign of N", "応力表の N の向き。既定値はない。単位は kN、kN·m", {"引張が正": 1, "圧縮が正": -1}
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
BASIS = (REGION, SIGN, LIVE_IN_STORM, IGNORED, *STATEMENTS)

SET_ASIDE = "対象外"
NATURES = (
    {f"{load} {name}": load for load, name in LOADS.items()} | {each: each for each in DURATIONS} | {SET_ASIDE: ""}
)
NATURE = Field("種類", "Nature", "G～K は令第82条で組み合わせる。組合せ済みのケースは荷重継続期間を選ぶ", NATURES)
FORCE_WORDS = {ja: force for force, (_, ja) in FORCES.items()}

MARKS = Table(
    "符号",
    (
        Field("符号", "Mark", "応力表の符号と同じにする"),
        Field("階", "Storey", width=70),
        Field("位置", "Place", width=220),
        Field("タイプ", "Type", "タイプのシートの見出しに書いた名前"),
        Field("別途検討", "Checked elsewhere", "この接合部では検定せず、別に検討する応力。読点で区切る", FORCE_WORDS),
    ),
)
CASES = Table(
    "荷重ケース",
    (
        Field("ケース", "Case", "応力表のケース名と同じにする"),
        NATURE,
        Field("説明", "Description", width=320),
    ),
)
FORCE_TABLE = Table(
    "応力",
    (
        Field("符号", "Mark", "--forces で表を渡すときは、このシートは読まれない"),
        Field("ケース", "Case"),
        *(Field(name, "", f"{ja} [{unit}]", width=90) for name, ja, unit in (
            ("N", "軸力", "kN"), ("Q", "せん断力", "kN"), ("M", "曲げモーメント", "kN·m"),
        )),
    ),
)  # fmt: skip
MEMBERS = Table(
    "部材対応",
    (
        Field("符号", "Mark", "ETABS・SAP2000・midas の表を読むときだけ使う。「-」は対象外の部材"),
        Field("部材", "Member", "ラベルまたは要素番号。* と ? が使える"),
        Field("階", "Storey", "解析モデルの階名。空欄はすべての階"),
        Field("位置", "Position", "I、J または測点。空欄はすべての位置"),
        Field("N", "Heading of N", "空欄は P または Axial。-P は符号を反転、0 は応力なし"),
        Field("Q", "Heading of Q", "空欄は V2 または Shear-z"),
        Field("M", "Heading of M", "空欄は M3 または Moment-y"),
    ),
)
MATERIALS = Table(
    "材料",
    (Field("材料", "Material", width=240), Field("規格", "Standard", width=300), Field("使用部位", "Use", width=300)),
)

# A sheet of types: a row an input, a column a type.
KEY, SYMBOL = "計算書", "記号"
TYPE_HEADINGS = ("項目", SYMBOL, "単位", "備考")


class Row(NamedTuple):
    entry: Input
    ply: int | None = None  # from 0

    @property
    def symbol(self) -> str:
        return self.entry.symbol if self.ply is None else f"{self.entry.symbol}[{self.ply + 1}]"


def rows_of(kind: Kind, section: Section) -> Iterator[Row]:
    for block in section.blocks:
        if isinstance(block, Input) and kind.is_typed(block):
            yield Row(block)
        elif isinstance(block, Plies):
            yield from (Row(column, ply) for ply in range(block.rows) for column in block.columns)
