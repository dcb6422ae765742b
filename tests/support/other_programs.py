"""Programs that know nothing of rcxl. Each calculates a workbook, and gives a reader of its cells."""

import functools
import os
import shutil
import subprocess
import uuid

import ironcalc
import pytest

from rcxl.hosts.calc import calculate_bytes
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


def in_calc(calc, folder, data, changes):
    (path := folder / f"{uuid.uuid4().hex}.xlsx").write_bytes(edited(data, changes))
    calc.open(path)
    return open_in_calc(calc)


def open_in_calc(calc):
    sheets = calc.sheets()

    def value(sheet, row, column):
        found = sheets[sheet][row - 1][column - 1]
        return ERROR if found is None else found

    return value


def in_gnumeric(folder, data, changes):
    if not shutil.which("ssconvert"):
        (pytest.fail if os.environ.get("RCXL_REQUIRE_CALC") else pytest.skip)("needs Gnumeric")
    path, out = folder / "book.xlsx", folder / "out.xlsx"
    path.write_bytes(edited(data, changes))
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


@functools.lru_cache(1)
def _ironcalc_model(data, folder):
    """Kept, since it takes seconds to load every LAMBDA."""
    (folder / "book.xlsx").write_bytes(edited(data, {}))
    return ironcalc.load_from_xlsx(str(folder / "book.xlsx"), "en", "UTC", "en")


def in_ironcalc(folder, data, changes):
    """Earlier changes to the same workbook still hold."""
    model = _ironcalc_model(data, folder)
    updates = {float: model.update_cell_with_number, bool: model.update_cell_with_bool}
    for place, typed in changes.items():
        if typed is None:
            model.clear_cell_contents(*place)
        elif isinstance(typed, ErrorValue):
            model.set_user_input(*place, typed.code)
        else:
            updates.get(type(typed), model.update_cell_with_text)(*place, typed)
    model.evaluate()

    def value(*place):
        is_error = model.get_cell_type(*place) == ironcalc.CellType.ErrorValue
        return ERROR if is_error else model.get_cell_value(*place)

    return value


def in_rcxl_calc(folder, data, changes):
    return stored(calculate_bytes(edited(data, changes), "book").to_bytes())
