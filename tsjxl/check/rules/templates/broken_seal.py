"""A typed value of a calculation document that is no longer as `tsjxl design` wrote it.

Bad: 58 over a force of 83 in 検定一覧; another type's name; a strength on a design sheet.
Good: the document saved again by any program; a sheet of the reviewer's own.
"""

from collections.abc import Iterator

from tsjxl._language import tr
from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding
from tsjxl.workbook import cell_name, seal, stamp


def broken_seal(evidence: Evidence) -> Iterator[Finding]:
    covers = (form for form in evidence.forms if form.template == stamp.DOCUMENT and seal.LABEL in form.fields)
    cover, found = next(covers, None), seal.seal_of(evidence.book)
    if not (cover or found):
        return
    if not (cover and found and found.digest == cover.fields[seal.LABEL]):
        yield Finding(None, None, "overwritten", _again(tr("the document's seal was changed or removed")))
        return
    sheets = {sheet.name: sheet for sheet in evidence.book.sheets}
    typed_over = {(form.sheet.name, each.row) for form in evidence.forms for each in form.differences}
    for name, checksums in found.rows.items():
        if name not in sheets:
            yield Finding(None, None, "overwritten", _again(tr("the sheet {name} was removed or renamed", name=name)))
            continue
        changed, gone = seal.changed_rows(sheets[name], checksums)
        for row in (row for row in changed if (name, row) not in typed_over):
            yield Finding(name, cell_name(row, 1), "overwritten", _again(tr("a value in this row was changed")))
        if gone:
            yield Finding(name, None, "overwritten", _again(tr("{count} rows were removed or emptied", count=gone)))


def _again(what: str) -> str:
    return tr("{what}; change the project, and run tsjxl design again", what=what)
