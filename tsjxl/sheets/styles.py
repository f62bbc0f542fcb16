"""The look of the sheets, as XlsxWriter's format properties."""

from collections.abc import Mapping
from typing import Any

Style = Mapping[str, Any]

# Both come with Windows and with Office for Mac.
TEXT_FONT, MATH_FONT = "Meiryo UI", "Times New Roman"
NAVY, GREY, RULE, PALE = "#1F3A5F", "#5F6B78", "#C3CBD4", "#EDF1F6"
RED, ORANGE, GREEN, BROWN = "#B3261E", "#C76A00", "#1B6B35", "#8A6534"

BASE: Style = {"font_name": TEXT_FONT, "font_size": 10, "valign": "vcenter", "font_color": "#000000"}
_RULED: Style = {**BASE, "bottom": 1, "bottom_color": RULE}
_BOXED: Style = {**BASE, "border": 1, "border_color": RULE}
_WRAPPED: Style = {"text_wrap": True, "align": "left"}

ENGLISH: Style = {**BASE, "font_size": 8, "font_color": GREY}
TITLE: Style = {**BASE, "font_size": 16, "bold": True, "font_color": NAVY}
SUBTITLE: Style = {**BASE, "font_color": GREY, "bottom": 2, "bottom_color": NAVY}
SECTION: Style = {**BASE, "font_size": 11, "bold": True, "font_color": "#FFFFFF", "bg_color": NAVY, "indent": 1}
SECTION_ENGLISH: Style = {**BASE, "font_size": 9, "font_color": "#FFFFFF"}
HEADING: Style = {**_RULED, "font_size": 8, "font_color": GREY, "bg_color": PALE, "align": "center"}
NAME: Style = {**_RULED, **_WRAPPED}
SYMBOL: Style = {**_RULED, "font_name": MATH_FONT, "font_size": 11.5, "align": "center"}
EQUATION: Style = {**SYMBOL, **_WRAPPED, "font_size": 11}
WORDS: Style = {**EQUATION, "font_size": 10}
NUMBERS: Style = {**EQUATION, "font_size": 9.5, "font_color": NAVY, "indent": 1}
REMARK: Style = {**_RULED, **_WRAPPED, "font_size": 8, "font_color": GREY}
SOURCE: Style = {**REMARK, "align": "center"}
VALUE: Style = {**_RULED, "align": "right", "shrink": True, "num_format": "General_ "}
RESULT: Style = {**VALUE, "bold": True, "bg_color": PALE}
TEXT_RESULT: Style = {**_RULED, "bold": True, "bg_color": PALE, "align": "center", "shrink": True}
UNIT: Style = {**_RULED, "font_size": 9, "align": "center", "shrink": True}
VERDICT: Style = {**_BOXED, "font_size": 11, "bold": True, "align": "center", "shrink": True}
NOTE: Style = {**BASE, **_WRAPPED, "font_size": 9}
NOTE_ENGLISH: Style = {**ENGLISH, **_WRAPPED, "valign": "top"}
HINT: Style = {**BASE, "font_size": 9, "font_color": "#0B3FB3"}
CAVEAT: Style = {**BASE, "font_size": 9, "align": "left", "shrink": True}
LINK: Style = {**CAVEAT, "font_color": "#0B3FB3", "underline": 1}
TAG: Style = {
    **BASE,
    "border": 2,
    "border_color": "#FFFFFF",
    "font_size": 9,
    "bold": True,
    "align": "center",
    "shrink": True,
}
INPUT: Style = {
    **_BOXED,
    "bg_color": "#FFF8D6",
    "font_color": "#0B3FB3",
    "align": "center",
    "shrink": True,
    "locked": False,
}
FIELD: Style = {**INPUT, "align": "left", "indent": 1}
DATE: Style = {**FIELD, "num_format": "yyyy/mm/dd"}
LABEL: Style = {**_BOXED, "font_size": 9, "bg_color": PALE, "align": "center", "text_wrap": True}
FIGURE: Style = {**_BOXED, "font_size": 12, "bold": True, "align": "center", "shrink": True}
TABLE_TEXT: Style = {**_BOXED, **_WRAPPED, "font_size": 9, "indent": 1}
TABLE_VALUE: Style = {**_BOXED, "font_size": 9, "align": "right", "shrink": True, "num_format": "General_ "}
TABLE_WORD: Style = {**TABLE_VALUE, "align": "center"}
TABLE_REMARK: Style = {**_BOXED, **_WRAPPED, "font_size": 7}
TABLE_BAND: Style = {**TABLE_TEXT, "bold": True, "bg_color": PALE}
PRINTED: Style = {**TABLE_VALUE, "font_color": GREY, "bg_color": "#F6F6F2"}
DIFFERS: Style = {**TABLE_VALUE, "font_color": ORANGE, "bold": True, "bg_color": "#FFF0DC"}
ASIDE: Style = {**BASE, "font_size": 8, "font_color": GREY, "shrink": True}
UNSEEN: Style = {**ASIDE, "num_format": ";;;"}

# Conditional formats may not change the font's name or size.
PASSED: Style = {"font_color": GREEN, "bg_color": "#DFF2E3"}
FAILED: Style = {"font_color": RED, "bg_color": "#FDE3E1"}
SET_ASIDE: Style = {"font_color": GREY}
TAKEN: Style = {"font_color": NAVY, "bg_color": PALE}
WARNED: Style = {"font_color": "#8A4B00", "bg_color": "#FFF0DC"}


def with_digits(style: Style, digits: int | None) -> Style:
    """A number format with so many decimals; a negative count asks for them in scientific notation."""
    if digits is None:
        return style
    decimals = "." + "0" * abs(digits) if digits else ""
    return {**style, "num_format": f"0{decimals}E+00_ " if digits < 0 else f"#,##0{decimals}_ "}


def bilingual(ja: str, en: str, style: Style = NAME) -> list[tuple[Style, str]]:
    return [(style, ja), (ENGLISH, f"\n{en}")]


TEXT_INPUT: Style = {**INPUT, "align": "left", "text_wrap": True, "shrink": False, "num_format": "@"}
