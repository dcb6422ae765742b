"""Small workbooks from a dictionary of cells, and the cases of tests/data/formulas.json."""

import json

import xlsxwriter
from helpers import DATA, edit_part, parts, write_parts

import rcxl
from rcxl.functions import CATALOGUE

CASES = json.loads((DATA / "formulas.json").read_text(encoding="utf-8"))
SHEET = "xl/worksheets/sheet1.xml"


def write_cells(path, cells, *, names=None, sheet="Main", setup=""):
    """A cell is a value or a formula, or a formula and its stored result. {=…} is an array formula."""
    with xlsxwriter.Workbook(path) as book:
        main = book.add_worksheet(sheet)
        if setup.startswith("table Bars"):
            columns = [{"header": cells["A1"]}, {"header": cells["B1"]}]
            main.add_table("A1:B4", {"name": "Bars", "total_row": True, "columns": columns})
        for reference, content in cells.items():
            name, _, cell = reference.rpartition("!")
            home = book.get_worksheet_by_name(name or sheet) or book.add_worksheet(name)
            formula, stored = content if isinstance(content, tuple) else (content, 0)
            if str(formula).startswith("{="):
                home.write_array_formula(cell if ":" in cell else f"{cell}:{cell}", formula, None, stored)
            elif str(formula).startswith("="):
                home.write_formula(cell, formula, None, stored)
            else:
                home.write(cell, content)
        for name, definition in (names or {}).items():
            book.define_name(name, definition)
        if setup.startswith("row 3 hidden"):
            main.set_row(2, options={"hidden": True})
        if setup.endswith("(filter)"):
            main.autofilter("A1:A4")
            main.filter_column_list("A", [10, 30])
    return path


def write_case(path, case):
    setup = case.get("setup", "")
    write_cells(path, case["cells"], sheet=case.get("sheet", "Main"), setup=setup)
    if "shared formula" in setup:
        edit_part(path, SHEET, "<f>A1*2</f>", '<f t="shared" ref="B1:B2" si="0">A1*2</f>')
        edit_part(path, SHEET, "<f>A2*2</f>", '<f t="shared" si="0"/>')
    return as_strict(path) if "Strict" in setup else path


def as_strict(path):
    contents = parts(path)
    for old, new in (
        ("spreadsheetml/2006/main", "spreadsheetml/main"),
        ("officeDocument/2006/relationships", "officeDocument/relationships"),
    ):
        usual, strict = f"http://schemas.openxmlformats.org/{old}", f"http://purl.oclc.org/ooxml/{new}"
        contents = {name: data.replace(usual.encode(), strict.encode()) for name, data in contents.items()}
    write_parts(path, contents)
    return path


def as_calculated(path):
    """As a spreadsheet program leaves a file: with no request to calculate it on loading."""
    edit_part(path, "xl/workbook.xml", ' fullCalcOnLoad="1"', "")
    return path


def calls_with_blanks(separator):
    """Examples with the blank Z1 for their last, optional arguments; and their values without those."""
    calls = {}
    for function in CATALOGUE.values():
        spare = len(function.arguments) - len(function.example)
        example = [value for value in function.example if value is not None]
        if function.arguments[-1].name == "units" and not spare and example[-1] == "kg-cm":
            example, spare = example[:-1], 1
        if spare > 0 and not function.variadic and len(example) + spare == len(function.arguments):
            typed = [*(json.dumps(value, ensure_ascii=False) for value in example), *["Z1"] * spare]
            formula = f"={function.name}({separator.join(typed)})"
            calls[formula] = getattr(rcxl, function.python_name)(*example)
    return calls
