"""The house style: black ink on white, a serif face, hairlines, and shading only where one types."""

import copy
import functools
import weakref
from dataclasses import dataclass, replace
from typing import Any, Literal

from openpyxl.styles import Alignment, Border, Font, PatternFill, Protection, Side
from openpyxl.utils.indexed_list import IndexedList

FONT = "Times New Roman"
INK, GREY, RULE = "1A1A1A", "5E5E5E", "B8B2A6"
BLUE, RED, GREEN, AMBER, VIOLET = "1F4E79", "A32015", "1E6B34", "8A5A00", "5B3A8C"
SHADE, PAPER = "FFF4CC", "F1EEE6"
TINTS = {GREEN: "DFEFDD", RED: "F8DAD5", AMBER: "FDE9C4", BLUE: "DEE9F4", VIOLET: "E8E0F3", GREY: "ECECEC"}


@dataclass(frozen=True)
class Style:
    size: float = 10
    bold: bool = False
    italic: bool = False
    colour: str = INK
    fill: str = ""
    align: Literal["general", "left", "center", "right"] = "left"
    vertical: Literal["top", "center", "bottom"] = "center"
    indent: int = 0
    wrap: bool = False
    shrink: bool = False
    number_format: str = "General"
    # Sides by their initials, out of "tblr"; a capital draws the side in ink, a small letter as a hairline.
    lines: str = ""
    locked: bool = True  # on a protected page

    def but(self, **changes: Any) -> "Style":
        return replace(self, **changes)

    def apply(self, cell: Any) -> None:
        """openpyxl looks each part up by a slow hash, so a workbook's cells of one style share the result."""
        known = _applied.setdefault(cell.parent.parent, {})
        if self not in known:
            cell.font, cell.fill, cell.alignment, cell.border, cell.protection = _parts(self)
            cell.number_format = self.number_format
            known[self] = cell._style
        cell._style = copy.copy(known[self])

    def become_default(self, book: Any) -> None:
        """openpyxl has no public way to replace its Calibri."""
        font = _parts(self)[0]
        book._fonts = IndexedList([font])
        book._named_styles["Normal"].font = font


_applied: weakref.WeakKeyDictionary[Any, dict[Style, Any]] = weakref.WeakKeyDictionary()


@functools.cache
def _parts(style: Style) -> tuple[Font, PatternFill, Alignment, Border, Protection]:
    def side(letter: str) -> Side:
        if letter.upper() in style.lines:
            return Side("thin", color=INK)
        return Side("thin", color=RULE) if letter in style.lines else Side()

    return (
        Font(name=FONT, size=style.size, bold=style.bold, italic=style.italic, color=style.colour),
        PatternFill("solid", fgColor=style.fill) if style.fill else PatternFill(),
        Alignment(
            style.align, style.vertical, wrap_text=style.wrap, shrink_to_fit=style.shrink, indent=style.indent
        ),
        Border(left=side("l"), right=side("r"), top=side("t"), bottom=side("b")),
        Protection(locked=style.locked),
    )


def decimals(digits: int, *, grouped: bool = False) -> str:
    return ("#,##0" if grouped else "0") + ("." + "0" * digits if digits else "")


BODY = Style()
# As a cell with no style at all looks. Columns are measured in its figures, so its face must be there.
PLAIN = Style(size=11, align="general", vertical="bottom")
TITLE = Style(size=15, bold=True)
SUBTITLE = Style(size=10.5, italic=True, colour=GREY, vertical="top")
HEADING = Style(size=11, bold=True, fill=PAPER, lines="TB")
SUBHEADING = Style(bold=True, vertical="bottom", lines="b")
SMALL = Style(size=8, colour=GREY)
NOTE = Style(size=9, italic=True, colour=GREY, wrap=True, vertical="top")
NUMBER = Style(align="right")
INPUT = Style(colour=BLUE, fill=SHADE, align="right", lines="tblr", shrink=True, locked=False)
WARNING = Style(size=9, bold=True, colour=RED, align="right")
COLUMN_HEAD = Style(bold=True, fill=PAPER, align="center", wrap=True, lines="TB")
LINK = Style(colour=BLUE)
