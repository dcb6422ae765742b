"""Calculation sheets that hold values instead of formulas, for reports."""

from collections.abc import Sequence

from rcxl.hosts.calc import ErrorValue, calculate_bytes
from rcxl.sheets import builder, style
from rcxl.sheets.page import Formula, Page, workbook_bytes
from rcxl.sheets.spec import Sheet


def frozen_pages(sheets: Sequence[Sheet]) -> list[Page]:
    pages = [builder.lay_out(sheet) for sheet in sheets]
    if not pages:
        return []
    calculation = calculate_bytes(workbook_bytes("", pages), "the members' calculations")
    for index, page in enumerate(pages):
        page.names, page.validations, page.protected = [], [], False
        for place, (value, look) in page.cells.items():
            if isinstance(value, Formula):
                value = calculation.value(index, *place)
                value = None if isinstance(value, ErrorValue) or value == "" else value
            if look.fill == style.SHADE:  # it would invite typing, and nothing here follows
                value, look = float(f"{value:.7g}") if isinstance(value, float) else value, look.but(fill="")
            page.cells[place] = value, look
    return pages
