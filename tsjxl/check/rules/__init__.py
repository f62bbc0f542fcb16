"""The rules. Each is a function of the `Evidence` that yields findings, in a file named for what it finds."""

from collections.abc import Callable, Iterable

from tsjxl.check.evidence import Evidence
from tsjxl.check.findings import Finding
from tsjxl.check.rules import templates
from tsjxl.check.rules.bad_input import bad_input
from tsjxl.check.rules.best_for_worst import best_for_worst
from tsjxl.check.rules.broken_copy import broken_copy
from tsjxl.check.rules.cannot_fail import cannot_fail
from tsjxl.check.rules.doubled_key import doubled_key
from tsjxl.check.rules.empty_demand import empty_demand
from tsjxl.check.rules.error_value import error_value
from tsjxl.check.rules.failed_verdict import failed_verdict
from tsjxl.check.rules.favourable_rounding import favourable_rounding
from tsjxl.check.rules.hidden_error import hidden_error
from tsjxl.check.rules.lax_limit import lax_limit
from tsjxl.check.rules.lost_sign import lost_sign
from tsjxl.check.rules.missed_key import missed_key
from tsjxl.check.rules.not_calculated import not_calculated
from tsjxl.check.rules.number_as_text import number_as_text
from tsjxl.check.rules.short_look_up import short_look_up
from tsjxl.check.rules.short_range import short_range
from tsjxl.check.rules.skipped_row import skipped_row
from tsjxl.check.rules.stale_value import stale_value
from tsjxl.check.rules.text_compared import text_compared
from tsjxl.check.rules.typed_verdict import typed_verdict
from tsjxl.check.rules.unjudged_ratio import unjudged_ratio
from tsjxl.check.rules.untested_input import untested_input

Rule = Callable[[Evidence], Iterable[Finding]]

# What is wrong as it stands.
FAULTS: tuple[Rule, ...] = (
    failed_verdict,
    bad_input,
    error_value,
    hidden_error,
    text_compared,
    not_calculated,
    stale_value,
    untested_input,
    *templates.RULES,
)
# What may hide an NG. Where several of these find something in one row, the first is reported.
HIDDEN_FAILURES: tuple[Rule, ...] = (
    broken_copy,
    short_range,
    short_look_up,
    missed_key,
    doubled_key,
    number_as_text,
    skipped_row,
    lost_sign,
    favourable_rounding,
    best_for_worst,
    lax_limit,
    typed_verdict,
    unjudged_ratio,
    cannot_fail,
    empty_demand,
)
