"""The document's chapters, in order, with their page numbers."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate, chain

from tsjxl.document import record
from tsjxl.document.contents import Contents
from tsjxl.document.workbook import basis, by_type, cautions, changes, force_table, front, maps, storeys, summary
from tsjxl.document.workbook.design_sheets import DesignSheets
from tsjxl.document.workbook.every_check import every_check
from tsjxl.document.workbook.paper import Anchor, Paper
from tsjxl.sheets import Page, book_of, styles, write
from tsjxl.sheets.equations import Place
from tsjxl.sheets.model import Sheet
from tsjxl.sheets.page import Cell
from tsjxl.workbook import Book, Recalculation, Value, seal
from tsjxl.workbook.stamp import EARLIER_FILE

BASIS, MATERIALS, RESEARCH = "1. 設計条件", "2. 使用材料", "3. 根拠とした研究と適用条件"
SUMMARY, STOREYS, TYPES = "4. 検定結果の一覧", "5. 階別の検定比", "6. タイプ別の耐力と決定符号"
CAUTIONS, SHEETS = "7. 警告と未検定の項目", "8. タイプ別の計算書"
MAPS, EVERY_CHECK = "付録 検定比図", "付録 全符号の全検定"
FORCES, CHANGES = "付録 応力一覧", "付録 前回からの変更"


class DocumentWorkbook:
    def __init__(self, contents: Contents, *, plain: bool) -> None:
        self._contents, assessment, head = contents, contents.assessment, contents.title
        self.sheets = DesignSheets(assessment, plain=plain)
        opening, closing = Paper(basis.SHEET, head, plain=plain), Paper(cautions.SHEET, head, plain=plain)
        basis.basis(opening, contents, BASIS)
        basis.materials(opening, contents, MATERIALS)
        basis.research(opening, contents, RESEARCH, CAUTIONS)
        cautions.cautions(closing, contents, CAUTIONS)
        types = by_type.ByType(assessment, self.sheets, self._ratio_of, TYPES, head, plain=plain)
        self.summary = summary.Summary(assessment, self.sheets, types.worst, SUMMARY, head, plain=plain)
        pictures = storeys.storeys(assessment, self.summary, STOREYS, head, plain=plain)
        chapters = [opening.end(), self.summary.paper, pictures, types.paper, closing.end()]
        makers = ((maps.maps, MAPS), (every_check, EVERY_CHECK), (force_table.force_table, FORCES))
        appendices = [paper for make, title in makers if (paper := make(assessment, title, head, plain=plain))]
        if contents.revision:
            appendices.append(Paper(changes.SHEET, head, plain=plain))
            changes.changes(appendices[-1], contents.revision, CHANGES, contents.sources[EARLIER_FILE].name)
            appendices[-1].end()
        designs = [sheet.anchor for sheet in self.sheets.all]
        listed = [
            *(anchor for paper in chapters for anchor in paper.anchors),
            *(Anchor(SHEETS, first.page) for first in designs[:1]),
            *designs,
            *(anchor for paper in appendices for anchor in paper.anchors),
        ]
        index, verdicts = front.table_of_contents(listed, self.sheets.all, types.sums, head, plain=plain)
        self._cover = front.Cover(contents, plain=plain)
        self._cover.results(self.summary, verdicts, len(designs) + len(types.sums), CAUTIONS)
        papers = [self._cover.sources(), index, *chapters]
        self.pages = [*(paper.page for paper in papers), *(a.page for a in designs), *(p.page for p in appendices)]
        first_pages = dict(zip(self.pages, accumulate((p.page_count for p in self.pages), initial=1), strict=False))
        for paper in papers:
            for place, (_, page, row, _) in paper.page_numbers:
                paper.page.cells[place[:2]].content = first_pages[page] + bisect_right(page.breaks, row)
        self._live, self._appendices = book_of([paper.page for paper in papers]).sheets, appendices
        self._results = {sheet.results.name: sheet.results for sheet in self.sheets.all}
        book = Book([*self._live, *(sheet.named_results() for sheet in self.sheets.all)])
        self._values = Recalculation(book, values_only=True).calculate()
        self._values.runtime.forget()

    def _ratio_of(self, mark: str) -> str:
        return self.summary.page.reference(self.summary.ratio(mark))

    def value(self, page: Page, place: Place) -> Value:
        return self._result(page.sheet.name, place.row + 1, place.column + 1)

    def _result(self, sheet: str, row: int, column: int) -> Value:
        results = self._results.get(sheet)
        return results.constant(row, column) if results else self._values.value(sheet, row, column)

    def saved(self) -> bytes:
        remembered = record.as_cells(record.record_of(self._contents.assessment))
        files = {s.name: (s.content, s.sheets) for s in self._contents.sources.values() if s.content}
        appendices = (book_of([paper.page]).sheets[0] for paper in self._appendices)  # one at a time, to spare memory
        typed = chain(self._live, appendices, (sheet.typed() for sheet in self.sheets.all))
        sealing, digest = seal.sealed(typed, files, remembered)
        self._cover.paper.page.cells[self._cover.seal[:2]].content = digest
        return write(self._contents.title, [*self.pages, _hidden(remembered, sealing)], self._result)


def _hidden(*columns: Sequence[str]) -> Page:
    page = Page(Sheet(seal.SHEET, "", "", "", (), kind="table"), [200] * len(columns), plain=True)
    page.hidden, page.printed_rows = True, 1
    for column, texts in enumerate(columns):
        page.cells |= {(row, column): Cell(text, styles.ASIDE) for row, text in enumerate(texts)}
    return page
