"""The workbook in a form that the engine reads rightly."""

import datetime
import re
import zipfile

from rcxl.errors import InputError
from rcxl.xlsx.book import Book
from rcxl.xlsx.package import Element, serialise

_DATE_CELL = re.compile(rb"""t=["']d["']""")
_STRICT = b"http://purl.oclc.org/ooxml/"
_TRANSITIONAL = {
    b"spreadsheetml/main": b"spreadsheetml/2006/main",
    b"officeDocument/relationships": b"officeDocument/2006/relationships",
}


def engine_name(sheet: str) -> str:
    """The engine always has a Sheet1, and confuses it with a sheet of that name in other letters."""
    return "Sheet1" if sheet.lower() == "sheet1" else sheet


def engine_copy(book: Book) -> bytes:
    with_dates = [sheet for sheet in book.sheets if _DATE_CELL.search(book.package.parts[sheet.part])]
    dated = [(cell, cell.findtext("{*}v", "")) for s in with_dates for cell in s.data.iterfind("*/*[@t='d']")]
    for cell, text in dated:
        _set_date(cell, "n", _serial(text, book.counts_from_1904))
    edited = [sheet for sheet in book.sheets if sheet.changed or sheet in with_dates]
    parts = book.package.parts | {sheet.part: serialise(sheet.root) for sheet in edited}
    for cell, text in dated:
        _set_date(cell, "d", text)
    parts[book.part] = _workbook_part(book)
    if _STRICT in parts[book.part]:
        for old, new in _TRANSITIONAL.items():
            usual = b"http://schemas.openxmlformats.org/" + new
            parts = {name: data.replace(_STRICT + old, usual) for name, data in parts.items()}
    return book.package.to_bytes(parts, zipfile.ZIP_STORED)


def _workbook_part(book: Book) -> bytes:
    """Without its LAMBDAs: the engine cannot call them, and the catalogue serves the RC_ ones."""
    root = book.package.parse(book.part)
    for sheet in root.iterfind("{*}sheets/{*}sheet"):
        sheet.set("name", engine_name(sheet.attrib["name"]))
    lambdas = {name.definition for name in book.names if name.is_lambda}
    for names in root.iterfind("{*}definedNames"):
        names[:] = [name for name in names if name.text not in lambdas]
    return serialise(root)


def _set_date(cell: Element, kind: str, text: str) -> None:
    cell.set("t", kind)
    for value in cell.iterfind("{*}v"):
        value.text = text


def _serial(text: str, from_1904: bool) -> str:
    """A Strict file writes dates and times as ISO 8601 does."""
    start = datetime.datetime(1904, 1, 1) if from_1904 else datetime.datetime(1899, 12, 30)
    whole = text if "-" in text[:5] else f"{start.date()}T{text.removeprefix('T') or '00:00'}"
    try:
        moment = datetime.datetime.fromisoformat(whole).replace(tzinfo=None)
    except ValueError:
        raise InputError(f"the workbook is damaged: a cell holds the date {text[:30]}") from None
    return repr((moment - start) / datetime.timedelta(1))
