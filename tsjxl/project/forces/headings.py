"""What each column of a table of forces holds."""

import functools
import re
from collections.abc import Collection, Iterable
from typing import NamedTuple

from tsjxl._language import tr
from tsjxl.methods import FORCES
from tsjxl.tables import (
    Fit,
    Headed,
    Row,
    TableError,
    conversion,
    find_heading,
    folded,
    force_unit,
    is_unit,
    listed,
    name_and_unit,
    normalised,
    quoted,
    unit_in,
)

# Of two columns in one role, the one whose word comes first here is taken.
_WORDS = {
    "mark": "符号 接合部符号 部材符号 mark jointmark membermark 記号",
    "case": "ケース 荷重ケース ケース名 荷重ケース名 荷重組合せ 荷重組み合わせ 組合せ 組み合わせ "
    "outputcase loadcasecombo casecombo loadcase case loadcombination combination combo lc 荷重 load",
    "member": "column beam brace pier spandrel link label frame member 部材 部材名 部材番号 joint node 節点 接合部 "
    "uniquename elem element 要素 要素番号",
    "storey": "story storey floor 階 層",
    "position": "station part location 位置 端 端部 材端",
    "step": "steptype stepnumber stepnum steplabel step stage component ステップ",
    "casetype": "casetype",
    "component": "成分 応力成分 応力の種類 応力種別 応力",
    "N": "n 軸力 軸方向力 axial axialforce p",
    "Q": "q せん断力 剪断力 せん断 shear shearforce v v2 shearz せん断z",
    "M": "m 曲げモーメント 曲げ モーメント moment bendingmoment m3 momenty 曲げy モーメントy",
    "Q_minor": "qminor 弱軸q 弱軸せん断力 v3 sheary せん断y",
    "M_minor": "mminor 弱軸m 弱軸曲げモーメント 弱軸曲げ m2 momentz 曲げz モーメントz",
    "T": "t torsion ねじり ねじりモーメント",
}
_ROLES = {word: (role, rank) for role, words in _WORDS.items() for rank, word in enumerate(words.split())}
_OF_THE_MESH = ("elem", "element")  # ETABS lists these beside the members that they divide
_APART = re.compile(r"[\s_:/()\[\]【】]+")
_JAPANESE = "|".join(word for force in FORCES for word in _WORDS[force].split() if word[-1] > "z")
_RUN_TOGETHER = (
    re.compile(rf"(?P<force>[NQM](?=[GPSWKLE][XYxy]?[+-]?$|[^\x00-\x7f])|{_JAPANESE})[-・]?(?P<case>.+)"),
    re.compile(rf"(?P<case>.+?)[-・]?(?P<force>(?<=[^\w]|[^\x00-\x7f])[NQM]|{_JAPANESE})"),
)
_CORNER = re.compile(r"(荷重)?ケース[ \\/]+符号|符号[ \\/]+(荷重)?ケース")  # it heads both the marks and the cases
_REMARKS = re.compile(r"備考|番号|通り|タイプ|種別|単位|^(no\.?|id|#|notes?|remarks?|type|units?)$")


class ForceColumn(NamedTuple):
    force: str  # N, Q or M; empty for a column that only a mapping can give to one of them
    case: str  # in a table with one column a case
    unit: str
    ours: str


class Plan(NamedTuple):
    """The columns by role, and those that hold forces."""

    roles: dict[str, list[int]]
    forces: dict[int, ForceColumn]


def _squeezed(text: str) -> str:
    return re.sub(r"[\s_./-]", "", folded(text))


@functools.lru_cache(maxsize=4096)
def _role(heading: str) -> tuple[str, int] | None:
    name = name_and_unit(heading)[0] if len(heading) < 100 else ""
    if name == "t":  # a thickness
        return None
    if found := _ROLES.get(_squeezed(name)):
        return found
    if _CORNER.fullmatch(name):
        return _ROLES["符号"]
    # In two languages, or with its symbol: "符号 Mark", "軸力 N", "せん断力Q".
    parts = re.findall(r"[^\x00-\x7f]+|[A-Za-z][\w /-]*", name, re.ASCII)
    each = [_ROLES.get(_squeezed(part)) for part in parts]
    if len(each) < 2:
        each = [_ROLES.get(_squeezed(part)) for part in _APART.split(name) if part]
    roles = {found and found[0] for found in each}
    return each[0] if len(roles) == 1 and not re.search(r"(?<![A-Za-z])\d", name) else None


def role_of(heading: str) -> str:
    return (_role(heading) or ("",))[0]


@functools.lru_cache(maxsize=4096)
def force_and_case(heading: str) -> tuple[str, str] | None:
    """Of a table with one column a case.

    >>> [force_and_case(heading) for heading in ("G+P N (kN)", "Q_K", "M(長期)", "NL", "短期せん断力", "No")]
    [('N', 'G+P'), ('Q', 'K'), ('M', '長期'), ('N', 'L'), ('Q', '短期'), None]
    """
    name = name_and_unit(heading)[0]
    live = re.fullmatch(r"P[\W_]*(.+)|(.+?)[\W_]*P\W*", name)  # P is the live load beside the word for a force
    if live and (force := role_of(live[1] or live[2])) in FORCES:
        return force, "P"
    if len(name) > 100 or role_of(heading):
        return None
    words = [word for word in _APART.split(name) if word]
    forces = [word for word in words if word != "P" and role_of(word) in FORCES]
    if len({role_of(word) for word in forces}) == 1:
        return role_of(forces[0]), " ".join(word for word in words if word not in forces)
    found = next(filter(None, (form.fullmatch(name) for form in _RUN_TOGETHER)), None)
    if found is None or (len(found["force"]) > 1 and not force_unit(name)):  # せん断強度 is no case's shear
        return None
    return role_of(found["force"]), found["case"].strip()


def names(text: str) -> list[str]:
    return [role] if (role := role_of(text)) else []


def fit(row: Row) -> Fit:
    roles = {role_of(text) for text in row.texts} - {""}
    by_case = {found for text in row.texts if (found := force_and_case(text))}
    has_forces = ("case" in roles and any(map(force_unit, row.texts))) or by_case or "component" in roles
    return Fit(bool(roles & {"mark", "member"} and has_forces), len(roles) + bool(by_case))


def _roles(headings: list[str]) -> dict[str, list[int]]:
    ranked = sorted((found[1], column, found[0]) for column, h in enumerate(headings) if (found := _role(h)))
    roles: dict[str, list[int]] = {}
    for _, column, role in ranked:
        roles.setdefault(role, []).append(column)
    own = [column for column in roles.get("member", ()) if _squeezed(headings[column]) not in _OF_THE_MESH]
    return roles | ({"member": own} if own else {})


def _unit(heading: str, ours: str, headings: Iterable[str]) -> str:
    unit = name_and_unit(heading)[1]
    if not unit and "(" in normalised(heading).replace("[", "(") and not (role_of(heading) or force_and_case(heading)):
        unit = unit_in(heading)
    if unit == "N" and re.search(r"軸(方向)?力 ?\(N\)$", normalised(heading)):
        others = {unit_in(other) for other in headings if other != heading and force_unit(other)} - {""}
        if others and others <= {"Q", "M"}:
            return ""
        if not any(re.match(r"N\b|Nm", other) for other in others):
            raise TableError(
                tr(
                    "in {heading}, N may be a symbol or the unit; write 軸力 N (kN) or 軸力 N (N)",
                    heading=quoted(heading),
                )
            )
    if conversion(unit, ours) is None:
        raise TableError(
            tr(
                "the column {heading} is in {unit}, which cannot be converted to {ours}; correct the heading",
                heading=quoted(heading),
                unit=quoted(unit),
                ours=ours,
            )
        )
    return unit


def _may_hold_numbers(headed: Headed, column: int) -> bool:
    """It does not if its first rows hold words alone."""
    texts = [text for row in headed.body[:100] if (text := row.at(column))]
    return not texts or any(re.search(r"\d", text) for text in texts)


def _component_column(headed: Headed) -> int | None:
    """The column that says which force a row holds."""
    for column in range(1, len(headed.headings)):
        texts = [text for row in headed.body[:100] if (text := row.at(column))]
        if (
            texts
            and role_of(headed.headings[column]) not in FORCES
            and sum(role_of(text) in FORCES for text in texts) > len(texts) / 2
        ):
            return column
    return None


def _refusal(headed: Headed) -> TableError:
    return TableError(
        tr(
            "it is no table of forces. The headings found are {found}. It needs 符号, ケース and N, Q or M; "
            "or 符号 and a column for each case and force, as in G_N and K_Q; "
            "or the headings of ETABS, SAP2000 or midas",
            found=listed(filter(None, headed.headings[:30])),
        )
    )


def plan_of(headed: Headed, aside: Collection[int], asked: Iterable[str]) -> Plan:
    """`aside` are the columns that the user has set aside, and `asked` the headings that the mapping names."""
    headings = ["" if column in aside else heading for column, heading in enumerate(headed.headings)]
    roles = _roles(headings)
    if not roles.keys() & {"mark", "member"}:
        raise _refusal(headed)
    for role in ("mark", "case"):
        first, *more = (headings[column] for column in roles.get(role, [0]))
        if any(_role(other) == _role(first) for other in more):
            raise TableError(tr("two columns are headed {heading}; keep one table to a sheet", heading=quoted(first)))
    keys = {column for role, columns in roles.items() if role not in (*FORCES, "component") for column in columns}
    free = [column for column, heading in enumerate(headings) if column not in keys and column not in aside]
    found: dict[int, tuple[str, str]] = {}
    roles.pop("component", None)
    if "case" in roles:
        found = {roles[force][0]: (force, "") for force in FORCES if force in roles}
    elif (component := _component_column(headed)) is not None:
        roles["component"] = [component]
        by_case = [c for c in free if c != component and headings[c] and not _REMARKS.search(folded(headings[c]))]
        return Plan(roles, {c: _case_column(headings[c]) for c in by_case if _may_hold_numbers(headed, c)})
    else:
        for column in free:
            stack = " ".join(name_and_unit(label)[0] for label in headed.stacks[column] if not _is_plain_unit(label))
            if (pair := force_and_case(stack)) and pair not in found.values():
                found[column] = pair
        if not found:
            raise _refusal(headed)
    forces = {
        c: ForceColumn(f, case, _unit(headings[c], FORCES[f], headings), FORCES[f]) for c, (f, case) in found.items()
    }
    wanted = {column for heading in asked for column in find_heading(heading, headings)}
    for column in free:
        name = name_and_unit(headings[column])[0]
        # A second K_N, or a K_O for K_Q, is a force too.
        cases = {*"GPSWK", *(case for _, case in found.values())}
        is_case = "case" not in roles and (force_and_case(name) or not cases.isdisjoint([name, *_APART.split(name)]))
        ours = force_unit(headings[column]) or FORCES.get(role_of(headings[column]))
        is_like = (ours or is_case or (not name and column > min(keys))) and _may_hold_numbers(headed, column)
        if column not in forces and (is_like or column in wanted):
            ours, unit = ours or "kN", name_and_unit(headings[column])[1]
            if column in wanted:
                unit = _unit(headings[column], ours, headings)
            forces[column] = ForceColumn("", "", unit if conversion(unit, ours) else "", ours)
    if not any(headings[column].strip() for column in forces):
        raise _refusal(headed)
    return Plan(roles, forces)


def _is_plain_unit(label: str) -> bool:
    return is_unit(label) and label != "N"


def _case_column(heading: str) -> ForceColumn:
    """A case's column in a table whose rows are the forces. It is read as it stands, and converted row by row."""
    case, unit = name_and_unit(heading)
    return ForceColumn("", case, unit, unit or "–")
