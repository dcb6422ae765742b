"""What Excel would offer to repair, from ECMA-376 and Excel's published limits."""

import re

from helpers import parts
from lxml import etree

# The sequence of CT_Worksheet, as far as rcxl uses it.
SHEET_ORDER = """sheetPr dimension sheetViews sheetFormatPr cols sheetData sheetProtection autoFilter
    mergeCells conditionalFormatting dataValidations hyperlinks printOptions pageMargins pageSetup
    headerFooter rowBreaks drawing""".split()  # noqa: SIM905
# All are older than Excel 2010, and LibreOffice has them too.
FUNCTIONS = {"ABS", "AND", "CONCATENATE", "COUNT", "IF", "IFERROR", "ISNUMBER", "LEFT", "MAX", "MIN", "NA"}
FUNCTIONS |= {"OR", "PI", "ROUND", "ROUNDDOWN", "ROUNDUP", "SQRT"}
_REFERENCE = re.compile(r"[a-z]{1,3}\d+|r\d*|c\d*|r\d*c\d*", re.IGNORECASE)


def assert_needs_no_repair(path):
    trees = {name: etree.fromstring(data) for name, data in parts(path).items()}
    book = trees["xl/workbook.xml"]
    tabs = [sheet.get("name") for sheet in book.iterfind(".//{*}sheet")]
    assert len({tab.lower() for tab in tabs}) == len(tabs)
    assert all(
        re.fullmatch(r"(?!')[^\[\]:*?/\\]{1,31}(?<!')", tab) and tab.lower() != "history" for tab in tabs
    )
    names = [(n.get("name").lower(), n.get("localSheetId")) for n in book.iterfind(".//{*}definedName")]
    assert len(set(names)) == len(names)
    assert all(re.fullmatch(r"[a-z_][\w.]*", name) and not _REFERENCE.fullmatch(name) for name, _ in names)
    for name, tree in trees.items():
        if name.startswith("xl/worksheets/sheet"):
            _assert_sheet(tree)
        for text in tree.iterfind(".//{*}is//{*}t"):
            preserved = text.get("{http://www.w3.org/XML/1998/namespace}space") == "preserve"
            assert not text.text or text.text == text.text.strip() or preserved


def _assert_sheet(sheet):
    order = [SHEET_ORDER.index(etree.QName(child).localname) for child in sheet]
    assert order == sorted(order)
    for cell in sheet.iterfind(".//{*}c"):
        assert [etree.QName(child).localname for child in cell] in ([], ["v"], ["is"], ["f", "v"])
        assert cell.get("t") != "e"
        if formula := cell.findtext("{*}f"):
            assert len(formula) < 8192
            assert cell.find("{*}v").text is not None or cell.get("t") == "str"
            assert all(len(text) <= 257 for text in re.findall(r'"[^"]*"', formula))
            called = set(re.findall(r"([A-Z][\w.]*)\(", re.sub(r'"[^"]*"', "", formula)))
            assert {name for name in called if not name.startswith("RC_")} <= FUNCTIONS
    for validation in sheet.iterfind(".//{*}dataValidation"):
        assert len(validation.findtext("{*}formula1")) <= 255
        assert len(validation.get("errorTitle", "")) <= 32
    setup = sheet.find("{*}pageSetup")
    widths = ("1", "2") if setup.get("orientation") == "landscape" else ("1",)  # a report's list takes two
    assert (setup.get("paperSize"), setup.get("fitToWidth", "1") in widths) == ("9", True)
    assert sheet.find("{*}sheetPr/{*}pageSetUpPr").get("fitToPage") == "1"
