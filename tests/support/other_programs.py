"""Programs that know nothing of rcxl. Each calculates a workbook, and gives a reader of its cells."""

import os
import shutil
import subprocess

import ironcalc
import pytest

from rcxl.xlsx.book import Book
from rcxl.xlsx.package import Package
from rcxl.xlsx.sheet import ErrorValue

ERROR = ErrorValue("any error")


def edited(data, changes):
    """With values typed into (sheet number, row, column), and with no stored result to fall back on."""
    book = Book(Package(data, "book"))
    for (number, *place), value in changes.items():
        sheet = book.sheets[number]
        sheet.clear(cell := sheet.cell(*place))
        sheet.store(cell, value)
    for sheet in book.sheets:
        for formula in sheet.formulas.values():
            for place in formula.area.cells() if formula.area else [None]:
                sheet.clear(sheet.cell(*place) if place else formula.cell)
    return book.package.to_bytes(book.changed_parts())


def in_calc(calc, path):
    calc.open(path)
    calc.recalculate()
    sheets = calc.sheets()

    def value(sheet, row, column):
        found = sheets[sheet][row - 1][column - 1]
        return ERROR if found is None else found

    return value


def in_gnumeric(path):
    if not shutil.which("ssconvert"):
        (pytest.fail if os.environ.get("RCXL_REQUIRE_CALC") else pytest.skip)("needs Gnumeric")
    out = path.with_suffix(".out.xlsx")
    environment = os.environ | {"LC_ALL": "C.UTF-8", "GSETTINGS_BACKEND": "memory"}
    subprocess.run(["ssconvert", "--recalc", path, out], check=True, capture_output=True, env=environment)
    return stored(out.read_bytes())


def stored(data):
    """The results that a file holds."""
    package = Package(data, "book")
    book = Book(package)
    shared = [
        "".join(item.itertext("{*}t", with_tail=False))
        for part in package.related(book.part, "sharedStrings")
        for item in package.parse(part)
    ]

    def value(sheet, row, column):
        cell = book.sheets[sheet].find(row, column)
        if cell is None:
            return ""
        kind, text = cell.get("t", "n"), cell.findtext("{*}v") or cell.findtext("{*}is/{*}t") or ""
        read = {"n": float, "b": float, "s": lambda _: shared[int(text)], "e": lambda _: ERROR}
        return read.get(kind, str)(text) if text else ""

    return value


def in_ironcalc(path):
    model = ironcalc.load_from_xlsx(str(path), "en", "UTC", "en")
    model.evaluate()

    def value(*place):
        is_error = model.get_cell_type(*place) == ironcalc.CellType.ErrorValue
        return ERROR if is_error else model.get_cell_value(*place)

    return value
