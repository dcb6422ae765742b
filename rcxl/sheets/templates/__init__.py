"""The template workbooks. A new one is a module with a list `SHEETS`, and a line here."""

from collections.abc import Sequence

from rcxl.hosts.calc import calculate_bytes
from rcxl.sheets.builder import lay_out
from rcxl.sheets.page import Page, workbook_bytes
from rcxl.sheets.spec import Sheet
from rcxl.sheets.templates import axial, column, double, floor, functions, rectangle, safety, tbeam, tension

TEMPLATES: dict[str, Sequence[Sheet]] = {
    "rectangle.xlsx": rectangle.SHEETS,
    "axial.xlsx": axial.SHEETS,
    "tbeam.xlsx": tbeam.SHEETS,
    "double.xlsx": double.SHEETS,
    "tension.xlsx": tension.SHEETS,
    "floor.xlsx": floor.SHEETS,
    "column.xlsx": column.SHEETS,
    "safety.xlsx": safety.SHEETS,
}


def template_workbooks() -> dict[str, bytes]:
    """Each file's name and bytes, with its results stored."""
    pages = {name: [lay_out(sheet) for sheet in sheets] for name, sheets in TEMPLATES.items()}
    return {
        name: _calculated(name, its) for name, its in (pages | {"functions.xlsx": functions.pages()}).items()
    }


def _calculated(name: str, pages: list[Page]) -> bytes:
    calculation = calculate_bytes(workbook_bytes(f"rcxl: {name.removesuffix('.xlsx')}", pages), name)
    if calculation.problems:
        raise RuntimeError(f"{name} does not calculate: {calculation.problems[0]}")
    return calculation.to_bytes()
