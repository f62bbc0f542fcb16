"""A building from Python: read or build it, assess it, write its document, give its springs, and size it."""

import gc
import hashlib
import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from tsjxl import design, project
from tsjxl._files import atomic_output
from tsjxl._language import Messages, asks_for_english, tr
from tsjxl.design import Basis, Building, Case, Mark, Member, Part, ProjectError
from tsjxl.methods import DIRECTIONS
from tsjxl.project import labels
from tsjxl.tables import TableError, content_digest, normalised
from tsjxl.workbook import stamp, uncollected

if TYPE_CHECKING:
    from tsjxl.document import Contents, Revision, Source

File = str | os.PathLike[str]
Table = File | pd.DataFrame | None
Advance = Callable[[float], object]  # it is told what share of the work is done


@contextmanager
def _about(path: object) -> Iterator[None]:
    try:
        yield
    except ProjectError as error:
        raise ProjectError(*(f"{path}: {cause}" for cause in error.args)) from None
    except TableError as error:  # which names its file
        raise ProjectError(str(error)) from None


@contextmanager
def _hinting_at_a_table(of_its_own_sheet: bool) -> Iterator[None]:
    try:
        yield
    except TableError as error:
        if of_its_own_sheet:
            raise TableError(tr("{cause}. If the forces are in another file, give --forces", cause=error)) from None
        raise


def _name(value: object) -> str:
    return normalised(design.shown(value))


class Project:
    """Types, marks and load cases. `Project.read` takes them from a workbook, and the `add_…` methods one by one.

    Whatever cannot be used raises `ProjectError`. `tension_sign` is that of a tensile N in the tables of forces.
    """

    def __init__(
        self,
        name: str = "",
        *,
        tension_sign: int = 1,
        heavy_snow: bool = False,
        live_in_storm: float = 1,
        units: str = "",
    ) -> None:
        if tension_sign not in (1, -1) or not 0 <= live_in_storm <= 1:
            raise ProjectError(tr("tension_sign must be 1 or -1, and live_in_storm from 0 to 1"))
        basis = Basis(tension_sign, bool(heavy_snow), live_in_storm, units=units)
        self._building = Building({labels.NAME.ja: name}, basis, [], [], [])
        self._file: tuple[Path, bytes] | None = None
        self._as_read: Building | None = None
        self._messages = Messages()
        self._sizing: design.Sizing | None = None

    @classmethod
    def read(cls, path: File) -> "Project":
        """A project workbook, of any format."""
        found = cls()
        found._file = Path(path), Path(path).read_bytes()
        with _about(path), found._messages.listening(), uncollected():
            found._building = found._as_read = project.read_project(found._file[1])
        return found

    @staticmethod
    def example_inputs(method: str) -> dict[str, Any]:
        """Every input of a method by its symbol, with the value of its template's example, to start a type from."""
        found = design.method_named(method)
        return {
            row.entry.symbol: row.entry.example
            for row in labels.every_row(found).values()
            if row.entry.symbol in found.typed
        }

    def _add(self, **more: Any) -> "Project":
        whole = {name: getattr(self._building, name) for name in more}
        added = {n: {**whole[n], **new} if isinstance(new, dict) else [*whole[n], new] for n, new in more.items()}
        self._building = replace(self._building, **added)  # type: ignore[arg-type]
        return self

    def add_type(
        self, name: str, method: str, inputs: Mapping[str, Any] | None = None, *, seismic_factor: float = 1, **more: Any
    ) -> "Project":
        """One method of a type, such as "gj-joint/引張". Call it again with the same name to add another method.

        The inputs go by their symbols or their labels. One that is left out is blank, and never the example's.
        """
        found, name = design.method_named(method), _name(name)
        if not name or any((part.type, part.method) == (name, found) for part in self._building.parts):
            raise ProjectError(
                tr('the type "{type}" needs a name, and can have {method} once', type=name, method=found.key)
            )
        if not 1 <= seismic_factor <= 10:
            raise ProjectError(tr("seismic_factor must be from 1 to 10"))
        part = Part(name, found, design.values_of(found, {**(inputs or {}), **more}))
        return self._add(parts=part, seismic_factors={name: seismic_factor} if seismic_factor != 1 else {})

    def add_mark(
        self,
        name: str,
        type: str,
        storey: str = "",
        place: str = "",
        *,
        elsewhere: Sequence[str] = (),
        member: str | None = None,
        forces_of: str = "",
        **dimensions: float,
    ) -> "Project":
        """`elsewhere` are forces that you check by other means, such as "compression". `member` is its name in an
        analysis program's table. The dimensions, in mm, are `length`, `height` or the symbol of an input.
        """
        name, words = _name(name), {word: key for key, each in DIRECTIONS.items() for word in (key, each.ja)}
        if not name or any(mark.name == name for mark in self._building.marks):
            raise ProjectError(
                tr("mark {mark} is listed twice; on each storey too it needs a name of its own", mark=name)
            )
        aside = [elsewhere] if isinstance(elsewhere, str) else elsewhere
        if not words.keys() >= {*aside}:
            raise ProjectError(tr("elsewhere takes only {words}", words=", ".join(DIRECTIONS)))
        usual = {field.en.lower(): field.ja for field in labels.DIMENSIONS}
        given = {usual.get(key, key): float(value) for key, value in dimensions.items()}
        own = tuple((key, given[key]) for key in dict.fromkeys([*usual.values(), *given]) if key in given)
        texts = design.shown(storey), design.shown(place), _name(type)
        self._add(marks=Mark(name, *texts, tuple(words[word] for word in aside), own, _name(forces_of)))
        return self if member is None else self._add(members=Member(name, _name(member)))

    def add_case(self, name: str, kind: str, remark: str = "", *, spectrum: bool = False) -> "Project":
        """`kind` is G, P, S, W or K; the duration of a case that is already combined, such as 短期; or 対象外."""
        natures = {word: nature for whole, nature in labels.NATURES.items() for word in (whole, *whole.split())}
        nature, name = natures.get(design.duration_named(kind) or kind), _name(name)
        if nature is None or not name or any(case.name == name for case in self._building.cases):
            message = tr(
                "a case needs a name of its own, and one of the kinds {kinds}", kinds=", ".join(labels.NATURES)
            )
            raise ProjectError(message)
        return self._add(cases=Case(name, nature, remark, spectrum))

    def add_grade(self, name: str, axis: str = "強軸", *, checked: str = "", **strengths: float) -> "Project":
        """A CLT grade's strengths, N/mm²: fs_in and fs_out, and any of fc, ft, fb_out and fb_in that are not to be the
        proposed ones. It is unconfirmed until `checked` says where they were checked.
        """
        grade = design.grade_named(name, axis, {key: float(value) for key, value in strengths.items()}, checked)
        if strengths.keys() - design.STRENGTHS.keys() or any(g.title == grade.title for g in self._building.grades):
            raise ProjectError(tr("a grade is added once, with the strengths {keys}", keys=", ".join(design.STRENGTHS)))
        return self._add(grades=grade)

    def narrow(self, type: str, symbol: str, values: Sequence[Any] = ()) -> "Project":
        """The values that `size` may give an input. With none it stays as it is. "*" is every type, or every input."""
        return self._add(choices={(_name(type), symbol): tuple(map(design.as_number, values))})

    @property
    def types(self) -> dict[str, dict[str, dict[str, Any]]]:
        """A copy of each type's inputs, by method."""
        found: dict[str, dict[str, dict[str, Any]]] = {}
        for part in self._building.parts:
            found.setdefault(part.type, {})[part.method.key] = dict(part.values)
        return found

    @property
    def marks(self) -> pd.DataFrame:
        """mark, storey, place and type."""
        return pd.DataFrame([mark[:4] for mark in self._building.marks], columns=["mark", "storey", "place", "type"])

    def assess(
        self, forces: Table = None, *, encoding: str | None = None, decimal: str | None = None, advance: Advance = str
    ) -> "Result":
        """Check every mark under every case. `forces` is a file, a DataFrame, or nothing for the sheet 応力."""
        building, messages = self._building, self._messages.copy()
        path, data = None if forces is None or isinstance(forces, pd.DataFrame) else Path(forces), b""
        is_own = forces is None or bool(
            path and self._file and path.exists() and path.resolve() == self._file[0].resolve()
        )
        if is_own and not self._file:
            raise ProjectError(tr("this project has no workbook, and so no sheet 応力; give it a table of forces"))
        if is_own and self._file:
            path, data = self._file
        with messages.listening(), uncollected():
            with _about(path or "DataFrame"), _hinting_at_a_table(is_own):
                table = project.read_forces(
                    path or forces,  # type: ignore[arg-type]
                    data=data,
                    sheet=labels.FORCE_TABLE.name if is_own else None,
                    members=building.members,
                    ignore=building.basis.ignored,
                    encoding=encoding,
                    decimal=decimal,
                    units=building.basis.units,
                    tension_sign=building.basis.tension_sign,
                    cases=building.cases,
                )
            assessment = design.Assessment(building, table, advance)
            assessment.warnings += project.leftovers(building, table.frame)
        file = self._file if self._as_read is building else None
        return Result(assessment, messages, file, None if is_own else path or "DataFrame", self._file)

    def _type_springs(self) -> list[design.TypeSprings]:
        return design.springs_of(self._building)

    def springs(self) -> pd.DataFrame:
        """A row for each point of each mark's curves, from the origin: mark, type, direction, displacement (mm) and
        load (kN). Both are magnitudes, in compression too. It needs no forces.
        """
        rows = (
            (mark.name, mark.type, spring.direction, *point)
            for each in self._type_springs()
            for mark in each.variant.marks
            for spring in each.springs
            for point in spring.points
        )
        return pd.DataFrame(rows, columns=["mark", "type", "direction", "displacement", "load"])

    def stiffnesses(self) -> pd.DataFrame:
        """A row for each stiffness of each member's section: mark, type, stiffness (EA, EI …), value and unit."""
        rows = (
            (mark.name, mark.type, name, *stiffness)
            for each in self._type_springs()
            for mark in each.variant.marks
            for name, stiffness in each.stiffnesses.items()
        )
        return pd.DataFrame(rows, columns=["mark", "type", "stiffness", "value", "unit"])

    def size(
        self,
        forces: Table = None,
        *,
        limit: float = 1,
        split: Mapping[str, int] | None = None,
        encoding: str | None = None,
        decimal: str | None = None,
        advance: Advance = str,
    ) -> "Project":
        """A new project with the lightest of each type that passes within `limit`. `split` divides types into so many
        sizes. A type for which nothing passes stays as it is, and the new project's `sizing` says why.
        """
        assessment = self.assess(forces, encoding=encoding, decimal=decimal)._assessment
        fixed = set(project.held_by_formulas(self._file[1])) if self._file else ()
        sized = Project()
        with uncollected():
            sized._sizing = design.size(assessment, limit, split, fixed, advance)
        sized._building, sized._file, sized._messages = sized._sizing.building, self._file, self._messages
        return sized

    @property
    def sizing(self) -> pd.DataFrame:
        """Of a project that `size` gave, a row for each type: type, marks, changes, ratio, obstacle, and its steel
        (kg) and timber (m³) before and after.
        """
        rows = (
            (
                each.name,
                len(each.marks),
                {s: (a, b) for s, a, b in each.changes},
                each.ratio,
                each.obstacle,
                *each.before,
                *each.after,
            )
            for each in (self._sizing.types if self._sizing else ())
        )
        amounts = ["steel_before", "timber_before", "steel", "timber"]
        return pd.DataFrame(rows, columns=["type", "marks", "changes", "ratio", "obstacle", *amounts])

    def analysed(self) -> "Project":
        """Say that the analysis has been run with the present springs, in case its forces come out just as before."""
        self._building = replace(self._building, outdated=None)
        return self

    def _saved(self) -> bytes:
        return project.updated(self._file[1], self._building) if self._file else project.write_project(self._building)

    def save(self, path: File, *, overwrite: bool = False) -> None:
        """As a project workbook. One that was read keeps its other sheets, its forces and its notes."""
        if Path(path).suffix.lower() != ".xlsx":
            raise ProjectError(tr("the name {path} must end in {suffix}", path=path, suffix=".xlsx"))
        with atomic_output(Path(path), overwrite=overwrite) as scratch:
            scratch.write_bytes(self._saved())


class Result:
    """What `Project.assess` has found."""

    def __init__(
        self,
        assessment: design.Assessment,
        messages: Messages,
        project_file: tuple[Path, bytes] | None,
        forces_file: Path | str | None,
        workbook: tuple[Path, bytes] | None,
    ) -> None:
        """`project_file` is the `workbook` if nothing changed since. With no `forces_file` the forces are its own."""
        self._assessment, self._messages = assessment, messages
        self._project_file, self._forces_file, self._workbook = project_file, forces_file, workbook

    @property
    def passed(self) -> bool:
        """Whether every mark is OK, and there is no problem."""
        return self._assessment.passed

    @property
    def outcome(self) -> str:
        """ "pass", "conditional" where something is set aside or unconfirmed, or "fail"."""
        return self._assessment.outcome

    @property
    def problems(self) -> list[str]:
        return [problem.message for problem in self._assessment.problems]

    @property
    def warnings(self) -> list[str]:
        return self._assessment.every_warning()

    @property
    def marks(self) -> pd.DataFrame:
        """A row for each mark: mark, type, check, case, ratio, verdict (OK, NG or UNCHECKED), storey and place."""
        rows = (
            (
                r.mark.name,
                r.mark.type,
                design.named(r.governing),
                r.case,
                r.ratio,
                r.verdict,
                r.mark.storey,
                r.mark.place,
            )
            for r in self._assessment.marks.values()
        )
        columns = ["mark", "type", "check", "case", "ratio", "verdict", "storey", "place"]
        return pd.DataFrame(rows, columns=columns).astype({"ratio": float})

    @property
    def checks(self) -> pd.DataFrame:
        """A row for each check of each mark, in its own worst case: also demand, capacity, unit, clause, the part that
        governs, and the method. Where ratios are added, only `marks` has their sum.
        """
        rows = [
            {"mark": result.mark.name, "type": result.mark.type, **design.described(outcome, result)}
            for result in self._assessment.marks.values()
            for outcome in result.checks
        ]
        columns = ["mark", "type", "check", "case", "ratio", "verdict", "demand", "capacity", "unit", "clause", "part"]
        frame = pd.DataFrame(rows, columns=[*columns, "method", "duration"])
        return frame.astype(dict.fromkeys(("ratio", "demand", "capacity"), float))

    def write(
        self,
        xlsx: File | None = None,
        pdf: File | None = None,
        *,
        since: File | None = None,
        plain: bool = False,
        overwrite: bool = False,
    ) -> None:
        """The calculation document, as a workbook, a PDF or both. `since` is an earlier one, to list the changes."""
        outputs = {suffix: Path(path) for suffix, path in ((".pdf", pdf), (".xlsx", xlsx)) if path}
        inputs = [self._workbook and self._workbook[0], self._forces_file]
        refuse_bad_outputs(outputs, [path for path in inputs if isinstance(path, Path)])
        with ExitStack() as stack:
            scratches = {
                key: stack.enter_context(atomic_output(path, overwrite=overwrite)) for key, path in outputs.items()
            }
            _, files = self._documents(since=Path(since) if since else None, plain=plain, pdf=bool(pdf))
            for suffix, scratch in scratches.items():
                scratch.write_bytes(files[suffix])

    def _sources(self) -> "dict[str, Source]":
        from tsjxl.document import Source

        sources, forces, sha256 = {}, self._forces_file, self._assessment.forces.sha256
        if self._project_file:
            path, data = self._project_file
            sheets = project.sheets_read(data, with_forces=forces is None)
            sources[stamp.PROJECT_FILE] = Source(
                path.name,
                hashlib.sha256(data).hexdigest(),
                content_digest(data, sheets, project.opened(data).book),
                sheets,
            )
        if isinstance(forces, Path):
            data = forces.read_bytes() if forces.is_file() else b""
            is_as_read = hashlib.sha256(data).hexdigest() == sha256
            sources[stamp.FORCE_FILE] = Source(forces.name, sha256, content_digest(data) if is_as_read else "changed")
        else:
            own = f"{self._workbook[0].name} のシート「応力」" if self._workbook else ""
            sources[stamp.FORCE_FILE] = Source(forces or own, sha256)
        return sources

    def _documents(
        self, *, since: Path | None, plain: bool, pdf: bool, advance: Advance = str
    ) -> "tuple[Contents, dict[str, bytes]]":
        """The workbook is made even for a PDF alone, since its formulas confirm each ratio."""
        from tsjxl import document

        assessment = self._assessment
        with self._messages.listening(), uncollected():
            sources, earlier = self._sources(), None
            if since:
                with _about(since):
                    earlier = document.read_record(data := since.read_bytes())
                sources[stamp.EARLIER_FILE] = document.Source(since.name, hashlib.sha256(data).hexdigest())
            for _ in range(2):
                changes: Revision | None = earlier and document.revision(earlier, document.record_of(assessment))
                contents = document.Contents(assessment, sources, changes, self._messages)
                workbook = document.DocumentWorkbook(contents, plain=plain)
                if not (doubts := list(document.unconfirmed_ratios(assessment, workbook))):
                    break
                for doubt in doubts:
                    assessment.add(doubt)
            advance(0.5)
            files = {".xlsx": workbook.saved()}
        if pdf:
            from tsjxl.document.pdf import PdfError, pdf_of

            del workbook
            gc.collect()  # Typst needs the memory
            advance(0.7)
            try:
                files[".pdf"], warnings = pdf_of(contents._replace(say=document.Wording(asks_for_english())))
            except PdfError as error:
                raise ProjectError(str(error)) from None
            assessment.warnings += warnings
        return contents, files


def refuse_bad_outputs(outputs: Mapping[str, Path], inputs: Sequence[Path]) -> None:
    """`outputs` are by the ending that each must have."""
    for suffix, path in outputs.items():
        if path.suffix.lower() != suffix and not path.is_dir():
            raise ProjectError(tr("the name {path} must end in {suffix}", path=path, suffix=suffix))
        if path.exists() and any(each.exists() and path.samefile(each) for each in inputs):
            raise ProjectError(tr("{path} is an input, and is never overwritten; name another document", path=path))
