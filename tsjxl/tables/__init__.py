"""From a user's table to typed columns. It knows encodings, headings and units, and nothing of what a table is for.

A reader takes these steps: `read_tables` opens a file and finds the headings, `with_headings` joins stacked rows of
them, `entries` sets captions and footnotes aside, and `value_of` reads a cell in the unit wanted. `tables.frames`,
which imports pandas, does the last two for long tables. `read_records` takes them all for load–deformation records.

- `frames`: long tables, column by column
- `grids`: a file's cells, before any headings are sought
"""

from tsjxl.tables.asides import unadorned
from tsjxl.tables.content import content_digest
from tsjxl.tables.dittos import DITTO
from tsjxl.tables.files import read_tables, sheet_named
from tsjxl.tables.harmless import Harmless, figure_in, first_unexplained, harmless, holds_figure, is_serial
from tsjxl.tables.headings import (
    as_option,
    find_heading,
    force_unit,
    is_heading,
    is_no_force,
    name_and_unit,
    no_such_heading,
    unit_in,
)
from tsjxl.tables.inert import inert
from tsjxl.tables.records import Record, read_records
from tsjxl.tables.rows import entries, is_total, refuse_entries_above
from tsjxl.tables.stacked import Headed, with_headings
from tsjxl.tables.stated_units import column_name, stated_units, units_in_notes, units_in_rows
from tsjxl.tables.table import Cell, CellError, Fit, Row, Table, TableError
from tsjxl.tables.text import folded, listed, normalised, quoted
from tsjxl.tables.units import (
    Unit,
    contradicts,
    conversion,
    is_no_unit,
    is_unit,
    parts_of,
    speaks_of_units,
    unbracketed,
    unit_of,
    units_in,
)
from tsjxl.tables.values import (
    COMMA,
    POINT,
    Marks,
    OtherMark,
    decimal_marks,
    is_number,
    tidied,
    unit_name,
    value_of,
    written_unit,
)

__all__ = [
    "COMMA",
    "DITTO",
    "POINT",
    "Cell",
    "CellError",
    "Fit",
    "Harmless",
    "Headed",
    "Marks",
    "OtherMark",
    "Record",
    "Row",
    "Table",
    "TableError",
    "Unit",
    "as_option",
    "column_name",
    "content_digest",
    "contradicts",
    "conversion",
    "decimal_marks",
    "entries",
    "figure_in",
    "find_heading",
    "first_unexplained",
    "folded",
    "force_unit",
    "harmless",
    "holds_figure",
    "inert",
    "is_heading",
    "is_no_force",
    "is_no_unit",
    "is_number",
    "is_serial",
    "is_total",
    "is_unit",
    "listed",
    "name_and_unit",
    "no_such_heading",
    "normalised",
    "parts_of",
    "quoted",
    "read_records",
    "read_tables",
    "refuse_entries_above",
    "sheet_named",
    "speaks_of_units",
    "stated_units",
    "tidied",
    "unadorned",
    "unbracketed",
    "unit_in",
    "unit_name",
    "unit_of",
    "units_in",
    "units_in_notes",
    "units_in_rows",
    "value_of",
    "with_headings",
    "written_unit",
]
