"""xlwings' custom add-in template with rcxl's configuration in it, made without Excel."""

import io
import sys
from importlib import metadata
from pathlib import Path

from python_calamine import CalamineError, CalamineWorkbook

from rcxl.errors import InputError
from rcxl.hosts.excel.vba import UDF_MODULE
from rcxl.hosts.stamp import read_stamp, stamp_text
from rcxl.xlsx.book import Book
from rcxl.xlsx.package import Package

# xlwings' VBA reads the sheet named after its constant PROJECT_NAME.
TEMPLATE_PROJECT, PROJECT = "myaddin", "rcxl"
_SHEET = f"{PROJECT}.conf"
_STAMP = "rcxl build"


def configuration() -> dict[str, str]:
    return {
        "Interpreter_Win": sys.executable,
        "UDF Modules": UDF_MODULE,
        # Else a numpy.py or rcxl folder beside any open workbook would be imported in place of ours.
        "Add_Workbook_To_PYTHONPATH": "false",
        _STAMP: stamp_text(),
    }


def configured_template() -> bytes:
    template = Path(str(metadata.distribution("xlwings").locate_file("xlwings/quickstart_addin.xlam")))
    book = Book(Package(template.read_bytes(), str(template)))
    (sheet,) = book.sheets
    for cell in sheet.data.iter(sheet.tag("c")):
        sheet.clear(cell)
    # The VBA reads down from A1 to the first blank cell.
    for row, entry in enumerate(configuration().items(), start=1):
        for column, text in enumerate(entry, start=1):
            sheet.store(sheet.cell(row, column), text)
    renamed = book.package.parts[book.part].replace(
        f'"_{TEMPLATE_PROJECT}.conf"'.encode(), f'"{_SHEET}"'.encode()
    )
    if _SHEET.encode() not in renamed:
        raise InputError("this version of xlwings has another add-in template; reinstall rcxl to get its own")
    return book.package.to_bytes(book.changed_parts() | {book.part: renamed})


def recorded_stamp(add_in: bytes) -> dict[str, str]:
    try:
        rows = CalamineWorkbook.from_filelike(io.BytesIO(add_in)).get_sheet_by_name(_SHEET).to_python()
    except CalamineError:
        return {}
    return read_stamp(" ".join(str(row[1]) for row in rows if len(row) > 1 and row[0] == _STAMP))
