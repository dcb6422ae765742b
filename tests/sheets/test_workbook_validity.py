"""The committed workbooks keep to the file format and to Excel 2016's functions."""

import openpyxl
import pytest
from helpers import WORKBOOKS
from workbook_rules import assert_needs_no_repair

from rcxl.sheets import style
from rcxl.sheets.templates import TEMPLATES


@pytest.mark.parametrize("path", sorted(WORKBOOKS.glob("[a-z]*.xlsx")), ids=lambda path: path.name)
def test_needs_no_repair(path):
    assert_needs_no_repair(path)


@pytest.mark.parametrize("name", TEMPLATES)
def test_inputs_are_shaded_named_and_validated(name):
    book = openpyxl.load_workbook(WORKBOOKS / name)
    for sheet in TEMPLATES[name]:
        for given in sheet.inputs:
            ((tab, address),) = book.defined_names[f"{sheet.key}_{given.name}"].destinations
            cell = book[tab][address.replace("$", "")]
            (rule,) = [rule for rule in book[tab].data_validations.dataValidation if cell.coordinate in rule]
            assert cell.fill.fgColor.rgb.endswith(style.SHADE)
            assert (cell.value, rule.type) == (given.value, "list" if given.choices else "decimal")
