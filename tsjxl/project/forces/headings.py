"""What each column of a table of forces holds."""

import functools
import re
from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from tsjxl._language import tr
from tsjxl.methods import DEFORMATION, FORCES
from tsjxl.project.forces.programs import Program, program_of, squeezed
from tsjxl.tables import (
    Fit,
    Headed,
    Row,
    TableError,
    conversion,
    figure_in,
    find_heading,
    folded,
    harmless,
    is_no_unit,
    is_number,
    is_unit,
    listed,
    name_and_unit,
    normalised,
    quoted,
    unit_in,
)

VALUES = {**FORCES, DEFORMATION: "mm"}
# Of two columns in one role, the one whose word comes first here is taken.
_WORDS = {
    "mark": "符号 接合部符号 部材符号 mark jointmark membermark 記号",
    "case": "ケース 荷重ケース ケース名 荷重ケース名 荷重組合せ 荷重組み合わせ 組合せ 組み合わせ "
    "outputcase loadcasecombo casecombo loadcase case loadcombination combination combo lc 荷重 load",
    "member": "column beam brace pier spandrel link sectioncut label frame member 部材 部材名 部材番号 "
    "joint node 節点 接合部 uniquename elem element 要素 要素番号",
    "storey": "story storey floor 階 層",
    "position": "station part location 位置 端 端部 材端",
    "step": "stage ステージ stepnumber stepnum steplabel step ステップ steptype",
    "casetype": "casetype",
    "component": "成分 component 応力成分 応力の種類 応力種別 応力",
    "N": "n 軸力 軸方向力 axial axialforce p",
    "Q": "q せん断力 剪断力 せん断 shear shearforce v v2 shearz せん断z",
    "M": "m 曲げモーメント 曲げ モーメント moment bendingmoment m3 momenty 曲げy モーメントy",
    "Q_minor": "qminor 弱軸q 弱軸せん断力 v3 sheary せん断y",
    "M_minor": "mminor 弱軸m 弱軸曲げモーメント 弱軸曲げ m2 momentz 曲げz モーメントz",
    "T": "t torsion ねじり ねじりモーメント",
    DEFORMATION: "変形 変形量 deformation",
}
_ROLES = {word: (role, rank) for role, words in _WORDS.items() for rank, word in enumerate(words.split())}
_OF_THE_MESH = ("elem", "element")  # ETABS lists these beside the members that they divide
_NODES = ("joint", "node", "節点")
_APART = re.compile(r"[\s_:/()\[\]【】]+")
_JAPANESE = "|".join(word for force in FORCES for word in _WORDS[force].split() if word[-1] > "z")
_RUN_TOGETHER = (
    re.compile(rf"(?P<force>[NQM](?=[GPSWKLE][XYxy]?[+-]?$|[^\x00-\x7f])|{_JAPANESE})[-・]?(?P<case>.+)"),
    re.compile(rf"(?P<case>.+?)[-・]?(?P<force>(?<=[^\w]|[^\x00-\x7f])[NQM]|{_JAPANESE})"),
)
_CORNER = re.compile(r"(荷重)?ケース[ \\/]+符号|符号[ \\/]+(荷重)?ケース")  # it heads both the marks and the cases
_REMARKS = re.compile(r"備考|摘要|単位|notes?|remarks?|units?")  # left empty, they are no case that lacks its numbers


class ForceColumn(NamedTuple):
    force: str  # N, Q or M; empty for a column that only a mapping can give to one of them
    case: str  # in a table with one column a case
    unit: str
    ours: str


class Plan(NamedTuple):
    """The columns by role, and those that hold forces."""

    roles: dict[str, list[int]]
    forces: dict[int, ForceColumn]
    program: Program
    words: list[str]  # the headings as they were understood; empty where the user has set one aside
    aside: Collection[int]

    @property
    def usual(self) -> dict[str, int]:
        return {each.force: column for column, each in self.forces.items() if each.force}

    @property
    def is_by_row(self) -> bool:
        """Each row is of one case, which a column, a caption or the sheet's name gives."""
        return not any(each.case for each in self.forces.values())

    @property
    def ends_are_nodes(self) -> bool:
        return any(squeezed(self.words[column]) in _NODES for column in self.roles.get("position", ())[:1])


@functools.lru_cache(maxsize=4096)
def _role(heading: str) -> tuple[str, int] | None:
    name, unit = name_and_unit(heading) if len(heading) < 100 else ("", "")
    if name == "t":  # a thickness
        return None
    if found := _ROLES.get(squeezed(name)):
        is_in_a_force = is_unit(unit) and (conversion(unit, "kN") or conversion(unit, "kN·m"))
        return None if is_in_a_force and found[0] not in (*FORCES, "component") else found  # 荷重 (kN) is no case
    if _CORNER.fullmatch(name):
        return _ROLES["符号"]
    # In two languages, or with its symbol: "符号 Mark", "軸力 N", "せん断力Q".
    parts = re.findall(r"[^\x00-\x7f]+|[A-Za-z][\w /-]*", name, re.ASCII)
    each = [_ROLES.get(squeezed(part)) for part in parts]
    if len(each) < 2:
        each = [_ROLES.get(squeezed(part)) for part in _APART.split(name) if part]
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
    if len(name) > 100 or role_of(heading) or name.upper() in ("N/A", "#N/A"):
        return None
    words = [word for word in _APART.split(name) if word]
    forces = [word for word in words if word != "P" and role_of(word) in VALUES]
    if len({role_of(word) for word in forces}) == 1:
        return role_of(forces[0]), " ".join(word for word in words if word not in forces)
    found = next(filter(None, (form.fullmatch(name) for form in _RUN_TOGETHER)), None)
    if found is None or (len(found["force"]) > 1 and harmless(name)):  # せん断強度 is no case's shear
        return None
    return role_of(found["force"]), found["case"].strip()


def names(text: str) -> list[str]:
    return [role] if (role := role_of(text)) else []


def fit(row: Row) -> Fit:
    roles = {role_of(text) for text in row.texts} - {""}
    by_case = any(map(force_and_case, row.texts)) and not any(map(is_number, row.texts))
    has_more = sum(bool(text.strip()) for text in row.texts) > 2
    has_forces = ("case" in roles and has_more) or by_case or not roles.isdisjoint([*FORCES, "component"])
    return Fit(bool(roles & {"mark", "member"} and has_forces), len(roles) + by_case)


def _roles(headings: list[str]) -> dict[str, list[int]]:
    ranked = sorted((found[1], column, found[0]) for column, h in enumerate(headings) if (found := _role(h)))
    roles: dict[str, list[int]] = {}
    for _, column, role in ranked:
        roles.setdefault(role, []).append(column)
    for role in ("mark", "case"):
        first, *more = (headings[column] for column in roles.get(role, [0]))
        if any(_role(other) == _role(first) for other in more):
            raise TableError(tr("two columns are headed {heading}; keep one table to a sheet", heading=quoted(first)))
    words = {column: squeezed(headings[column]) for column in roles.get("member", ())}
    nodes = [column for column, word in words.items() if word in _NODES]
    if nodes and any(word not in (*_NODES, "label", "uniquename") for word in words.values()):
        roles.setdefault("position", nodes)  # beside a member, a node is one of its ends
        words = {column: word for column, word in words.items() if column not in nodes}
    if words:
        roles["member"] = [column for column, word in words.items() if word not in _OF_THE_MESH] or list(words)
    return {role: columns if role in ("member", "step", "position") else columns[:1] for role, columns in roles.items()}


def _unit(heading: str, ours: str, headings: Iterable[str]) -> str:
    unit = name_and_unit(heading)[1]
    if not unit and "(" in normalised(heading).replace("[", "(") and not (role_of(heading) or force_and_case(heading)):
        unit = unit_in(heading)
    unit = "" if is_no_unit(unit) else unit
    if unit == "N" and re.search(r"軸(方向)?力 ?\(N\)$", normalised(heading)):
        others = {unit_in(other) for other in headings if other != heading and role_of(other) in FORCES} - {""}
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
    return not texts or any(abs(figure_in(text)) >= 0 for text in texts)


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


def _is_of_steps(headed: Headed, column: int, heading: str) -> bool:
    texts = {folded(row.at(column)) for row in headed.body[:100]} - {"", "-"}
    return squeezed(heading) in ("component", "成分") or (bool(texts) and texts <= {"max", "min", "最大", "最小"})


def _refusal(headed: Headed) -> TableError:
    return TableError(
        tr(
            "it is no table of forces. The headings found are {found}. It needs 符号, ケース and N, Q or M; "
            "or 符号 and a column for each case and force, as in G_N and K_Q; "
            "or the headings of ETABS, SAP2000 or midas",
            found=listed(filter(None, headed.headings[:30])),
        )
    )


def _by_case(headed: Headed, free: Iterable[int]) -> dict[int, tuple[str, str]]:
    found: dict[int, tuple[str, str]] = {}
    for column in free:
        stack = " ".join(name_and_unit(label)[0] for label in headed.stacks[column] if not _is_plain_unit(label))
        if (pair := force_and_case(stack)) and pair[1] and pair not in found.values():
            found[column] = pair
    return found if any(force in FORCES for force, _ in found.values()) else {}


def _mapped(heading: str, ours: str, words: list[str]) -> ForceColumn:
    """What the column holds goes by its heading, if that tells, and otherwise by what is asked of it."""
    unit = name_and_unit(heading)[1]
    by_unit = next((each for each in VALUES.values() if is_unit(unit) and conversion(unit, each)), None)
    ours = VALUES.get(role_of(heading)) or by_unit or ours
    return ForceColumn("", "", _unit(heading, ours, words), ours)


def plan_of(headed: Headed, aside: Collection[int], asked: Mapping[str, str], *, has_case: bool) -> Plan:
    """`aside` are the columns that the user has set aside. `asked` are the headings that the mapping names, each with
    our unit. With `has_case`, a caption or the sheet's name can stand for a column of cases.
    """
    program = program_of(headed.table.title, headed.headings)
    words = ["" if column in aside else program.words.get(column, h) for column, h in enumerate(headed.headings)]
    roles = _roles(words)
    if not roles.keys() & {"mark", "member"}:
        raise _refusal(headed)
    found = {roles.pop(force)[0]: (force, "") for force in VALUES if force in roles}
    roles.pop("component", None)
    keys = {column for columns in roles.values() for column in columns}
    free = [column for column in range(len(words)) if column not in keys and column not in aside]
    component = _component_column(headed)
    if found or "case" in roles:
        # Such a column names the force that is extreme in its row, or the extreme itself.
        if steps := [c for c in free if c == component or _is_of_steps(headed, c, words[c])]:
            roles["step"] = [*roles.get("step", ()), *steps]
    elif component is not None:
        by_case = [c for c in free if c != component and words[c] and not harmless(words[c])]
        by_case = [c for c in by_case if not _REMARKS.fullmatch(folded(words[c])) and _may_hold_numbers(headed, c)]
        if not by_case:
            raise TableError(tr("no column holds the numbers of a case"))
        forces = {column: _case_column(words[column]) for column in by_case}
        return Plan(roles | {"component": [component]}, forces, program, words, aside)
    if "case" not in roles:
        pairs = _by_case(headed, free)
        is_stacked = any(len(headed.stacks[column]) > 1 for column in found)
        if pairs and (is_stacked or not has_case or len(pairs) > len(found)):
            found = pairs
        elif not has_case:
            raise _no_cases() if len(found) > 1 else _refusal(headed)
    forces = {c: ForceColumn(f, case, _unit(words[c], VALUES[f], words), VALUES[f]) for c, (f, case) in found.items()}
    wanted = {column: ours for heading, ours in asked.items() for column in find_heading(heading, headed.headings)}
    if "mark" not in roles and not any(each.case for each in forces.values()):
        others = wanted | dict(program.forces)
        forces |= {c: _mapped(words[c], ours, words) for c, ours in others.items() if c in free and c not in forces}
    if all(each.force == DEFORMATION for each in forces.values()):
        raise _refusal(headed)
    return Plan(roles, forces, program, words, aside)


def _no_cases() -> TableError:
    return TableError(
        tr("nothing says which load case the forces are of; add a column ケース, or name each sheet after its case")
    )


def _is_plain_unit(label: str) -> bool:
    return is_unit(label) and label != "N"


def _case_column(heading: str) -> ForceColumn:
    """A case's column in a table whose rows are the forces. It is read as it stands, and converted row by row."""
    case, unit = name_and_unit(heading)
    return ForceColumn("", case, unit, unit or "–")
