"""A worksheet laid out in memory, and written through openpyxl in one pass."""

import datetime
import io
import math
import re
import zipfile
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Color, Font, PatternFill
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.pagebreak import Break
from openpyxl.writer.excel import ExcelWriter

from rcxl.sheets import style
from rcxl.sheets.style import Style
from rcxl.xlsx.addresses import address

ROW_HEIGHT = 14.0
CELL_TEXT_LIMIT = 32767
# A fixed date keeps generated files the same from run to run. Zip files know none earlier.
_NO_DATE = datetime.datetime(1980, 1, 1)
_A4 = (595.0, 842.0)
_MARGINS = (0.6, 0.6)  # at the sides, and above and below, in inches


class Formula(str):
    """Only this is written as a formula. Any other text stays text, whatever it starts with."""


class Run(NamedTuple):
    text: str
    subscript: bool = False
    foreign: bool = False


@dataclass
class Page:
    """`widths` are those of the printed columns; anything to their right is hidden working."""

    tab: str
    widths: Sequence[float]
    landscape: bool = False
    row: int = 0
    cells: dict[tuple[int, int], tuple[Any, Style]] = field(default_factory=dict)
    heights: dict[int, float] = field(default_factory=dict)
    merges: list[str] = field(default_factory=list)
    names: list[DefinedName] = field(default_factory=list)
    validations: list[DataValidation] = field(default_factory=list)
    highlights: list[tuple[str, str, str]] = field(default_factory=list)  # cells, condition, colour
    links: dict[tuple[int, int], str] = field(default_factory=dict)
    charts: list[Any] = field(default_factory=list)
    block_starts: list[int] = field(default_factory=list)  # the rows before which a page may break
    header_rows: tuple[int, int] | None = None

    def next_row(self, height: float = ROW_HEIGHT) -> int:
        self.row += 1
        self.heights[self.row] = height
        return self.row

    def start_block(self) -> None:
        if not self.block_starts or self.block_starts[-1] < self.row - 1:  # a heading stays with what follows
            self.block_starts.append(self.row + 1)

    def put(self, column: int, value: Any, look: Style = style.BODY, through: int = 0) -> str:
        """Fill a cell of the current row, merged up to the column `through`, and return its address."""
        self.cells[self.row, column] = value, look
        if through > column:
            self.cells |= {(self.row, other): (None, look) for other in range(column + 1, through + 1)}
            self.merges.append(f"{address(self.row, column)}:{address(self.row, through)}")
        return address(self.row, column)

    def line(self, value: Any, look: Style, height: float = ROW_HEIGHT) -> str:
        self.next_row(height)
        return self.put(1, value, look, len(self.widths))

    def note(self, text: str) -> None:
        self.line(text, style.NOTE, 12.0 * lines_needed(text, sum(self.widths) * 1.2) + 2)

    def title(self, english: str, german: str) -> None:
        self.line(english, style.TITLE, 24)
        self.line(german, style.SUBTITLE, 16)

    def heading(self, first: str, second: str, look: Style = style.HEADING) -> None:
        self.start_block()
        self.next_row(5)
        self.line([Run(first), Run(f" / {second}", foreign=True)] if second else first, look, 16)

    def name(self, name: str, column: int, comment: str = "") -> None:
        cell = f"{quote_sheetname(self.tab)}!${get_column_letter(column)}${self.row}"
        self.names.append(DefinedName(name, comment=comment or None, attr_text=cell))

    def page_breaks(self) -> list[int]:
        """The rows that end a printed page. None, if shrinking by a quarter saves the second page."""
        width, height = reversed(_A4) if self.landscape else _A4
        scale = min(1.0, (width - 144 * _MARGINS[0]) / points(sum(self.widths)))
        room = 0.96 * (height - 144 * _MARGINS[1]) / scale
        if sum(self.heights.values()) <= 1.3 * room:
            return []
        if self.header_rows:
            room -= self._height(self.header_rows[0], self.header_rows[1] + 1)
        breaks, top = [], 1
        for start, end in zip(self.block_starts, [*self.block_starts[1:], self.row + 1], strict=True):
            if start > top and self._height(top, end) > room:
                breaks.append(start - 1)
                top = start
        return breaks

    def _height(self, start: int, end: int) -> float:
        return sum(self.heights[row] for row in range(start, end))


def points(column_width: float) -> float:
    return column_width * 5.5


def lines_needed(text: str, characters: float) -> int:
    return max(1, math.ceil(len(text) / characters))


def new_workbook(title: str) -> Workbook:
    book = Workbook(write_only=True)
    book.properties.title, book.properties.creator = title, "rcxl"
    book.properties.created = book.properties.modified = _NO_DATE
    # Without the add-in, a full calculation on opening would turn every stored result into #NAME?.
    book.calculation.fullCalcOnLoad, book.calculation.calcId = None, 191029
    return book


def workbook_bytes(title: str, pages: Iterable[Page]) -> bytes:
    book = new_workbook(title)
    for page in pages:
        write_page(book, page)
    written, dated = io.BytesIO(), io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(written, "w")).save()
    with zipfile.ZipFile(written) as source, zipfile.ZipFile(dated, "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
    return dated.getvalue()


def new_sheet(
    book: Workbook,
    tab: str,
    widths: Sequence[float],
    *,
    landscape: bool,
    pages_tall: int = 0,
    index: int | None = None,
) -> Any:
    """A sheet that prints on A4, one page wide."""
    sheet: Any = book.create_sheet(tab, index)
    for column, width in enumerate(widths, start=1):
        sheet.column_dimensions[get_column_letter(column)].width = width
    sheet.sheet_view.showGridLines = False
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    setup, margins = sheet.page_setup, sheet.page_margins
    setup.paperSize, setup.orientation = 9, "landscape" if landscape else "portrait"
    setup.fitToWidth, setup.fitToHeight = 1, pages_tall
    margins.left = margins.right = _MARGINS[0]
    margins.top = margins.bottom = _MARGINS[1]
    margins.footer = margins.header = 0.3
    sheet.print_options.horizontalCentered = True
    for part, text in ((sheet.oddFooter.left, "rcxl · &A"), (sheet.oddFooter.right, "&P / &N")):
        part.text, part.font, part.size = text, f"{style.FONT},Regular", 8
    return sheet


def highlight(sheet: Any, cells: str, condition: str, colour: str) -> None:
    fill = PatternFill("solid", bgColor=style.TINTS[colour])
    sheet.conditional_formatting.add(
        cells, Rule("expression", dxf=DifferentialStyle(Font(color=colour), fill=fill), formula=[condition])
    )


def write_page(book: Workbook, page: Page, index: int | None = None) -> None:
    breaks = page.page_breaks()
    sheet = new_sheet(
        book, page.tab, page.widths, landscape=page.landscape, pages_tall=0 if breaks else 1, index=index
    )
    last_row, last_column = (max(place[axis] for place in page.cells) for axis in (0, 1))
    for column in range(len(page.widths) + 1, last_column + 1):
        sheet.column_dimensions[get_column_letter(column)].hidden = True
    # Over the hidden columns too: just outside the area, LibreOffice would print their numbers as ###.
    sheet.print_area = f"A1:{address(page.row, max(last_column, len(page.widths)))}"
    if page.header_rows:
        sheet.print_title_rows = "{}:{}".format(*page.header_rows)
        sheet.freeze_panes = f"A{page.header_rows[1] + 1}"
    for row, height in page.heights.items():
        sheet.row_dimensions[row].height = height
    for row in breaks:
        sheet.row_breaks.append(Break(id=row))
    for cells in page.merges:
        sheet.merged_cells.add(cells)
    for validation in page.validations:
        sheet.data_validations.append(validation)
    for cells, condition, colour in page.highlights:
        highlight(sheet, cells, condition, colour)
    for chart in page.charts:
        sheet.add_chart(chart)
    for name in page.names:
        book.defined_names.add(name)
    for row in range(1, last_row + 1):
        sheet.append([_page_cell(sheet, page, row, column) for column in range(1, last_column + 1)])


def _page_cell(sheet: Any, page: Page, row: int, column: int) -> Any:
    if (row, column) not in page.cells:
        return None
    cell = styled_cell(sheet, *page.cells[row, column])
    if (row, column) in page.links:
        cell.row, cell.column = row, column
        cell.hyperlink = Hyperlink(ref=address(row, column), location=page.links[row, column])
    return cell


def styled_cell(sheet: Any, value: Any, look: Style) -> Any:
    cell: Any = WriteOnlyCell(sheet)
    look.apply(cell)
    if isinstance(value, Formula):
        cell.value = f"={value}"
    elif isinstance(value, str):
        set_text(cell, value)
    else:
        cell.value = _rich_text(value, look) if isinstance(value, list) else value
    return cell


def set_text(cell: Any, text: str) -> None:
    """openpyxl would make a formula of `=…` and an error of `#N/A`, and refuses control characters."""
    cell.value = _storable(text)[:CELL_TEXT_LIMIT]
    cell.data_type = "s"


def _storable(text: str) -> str:
    """A reader takes _x000D_ for a character's code, unless its underscore is itself so coded."""
    legal = ILLEGAL_CHARACTERS_RE.sub(" ", text).replace("\ufffe", " ").replace("\uffff", " ")
    return re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", legal)


def _rich_text(runs: list[Run], look: Style) -> CellRichText:
    merged: list[Run] = []
    for run in runs:
        # Excel takes a run of nothing but spaces for damage.
        if merged and (run[1:] == merged[-1][1:] or not run.text.strip()):
            merged[-1] = merged[-1]._replace(text=merged[-1].text + run.text)
        elif run.text:
            merged.append(run)
    blocks = []
    for text, subscript, foreign in merged:
        font = InlineFont(
            rFont=style.FONT,
            sz=look.size + subscript,  # programs shrink a subscript more than print does
            b=look.bold and not foreign,
            i=look.italic or foreign,
            color=Color(style.GREY if foreign else look.colour),
            vertAlign="subscript" if subscript else None,
        )
        blocks.append(TextBlock(font, _storable(text)))
    return CellRichText(blocks)
